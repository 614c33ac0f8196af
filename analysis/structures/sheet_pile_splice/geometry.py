"""The sheet pile that is spliced."""

from typing import Self

from pydantic import model_validator

from analysis.errors import InputError
from analysis.inputs import Dimensions, field
from analysis.standards.example_temporary_works.sheet_pile_splice import BUTT_WELDS
from analysis.steel.sheet_piles import SheetPileName, sheet_pile
from analysis.text import Text


class Geometry(Dimensions):
    """The pile, and the butt weld of one sheet, which leaves out the interlocks."""

    section: SheetPileName = field("鋼矢板の型式", "Sheet pile")
    weld_area: float | None = field(
        "突合せ溶接の断面積 (1 枚)", "Area of the butt weld", "mm2", "A_w", default=None, ge=1000, le=20000
    )
    weld_second_moment: float | None = field(
        "突合せ溶接の断面二次モーメント (1 枚)", "Second moment of the weld", "cm4", "I_w", default=None, ge=500, le=1e5
    )

    @model_validator(mode="after")
    def _weld_is_known(self) -> Self:
        if self.section not in BUTT_WELDS and None in (self.weld_area, self.weld_second_moment):
            raise InputError(
                Text(
                    f"{self.section} 1 枚の weld_area (mm2) と weld_second_moment (cm4) を製造者の資料から指定すること",
                    f"give weld_area (mm2) and weld_second_moment (cm4) of one {self.section} from its maker",
                ),
                "weld_second_moment" if self.weld_area else "weld_area",
            )
        pile, (area, second_moment) = sheet_pile(self.section), self.weld
        if area > pile.sheet_area or second_moment * 1e4 > pile.ix * pile.width / 1000:
            raise InputError(
                Text(
                    "weld_area と weld_second_moment は鋼矢板 1 枚の値を超えられない。1 枚当りの値を指定すること",
                    "weld_area and weld_second_moment cannot exceed those of one sheet; give them per sheet",
                ),
                "weld_area" if area > pile.sheet_area else "weld_second_moment",
            )
        if second_moment * 1e4 > area * pile.height**2:
            raise InputError(
                Text(
                    "weld_second_moment が、weld_area のすべてを鋼矢板の外縁に置いた場合の値より大きい",
                    "weld_second_moment is more than weld_area could have at the very edge of the sheet",
                ),
                "weld_second_moment",
            )
        return self

    @property
    def weld(self) -> tuple[float, float]:
        """Its area in mm2, and its second moment about the wall's axis in cm4."""
        area, second_moment = BUTT_WELDS.get(self.section, (0.0, 0.0))
        return self.weld_area or area, self.weld_second_moment or second_moment
