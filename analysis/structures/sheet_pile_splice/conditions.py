"""What a sheet pile splice is designed from. Sizes are in mm."""

from typing import Literal, Self

from pydantic import model_validator

from analysis.basis import StructureConditions
from analysis.inputs import Dimensions, Input, field
from analysis.steel.sheet_piles import SheetPileName, sheet_pile
from analysis.text import Text

FACES = {"inside": Text("ウェブ内側", "inside the web"), "outside": Text("ウェブ外側", "outside the web")}
SHAPES = {"diamond": Text("菱形", "diamond"), "rectangular": Text("矩形", "rectangle")}
FLAT, UPRIGHT = 0.8, 0.5
"""A site weld's share of the allowable stress, made lying down and on a driven pile: Kinki manual, table 2-1-18."""
_KNOWN_WELDS = {"SP-III": (5600.0, 6467.0)}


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
        if self.section not in _KNOWN_WELDS and None in (self.weld_area, self.weld_second_moment):
            raise ValueError(f"give weld_area (mm2) and weld_second_moment (cm4) of one {self.section} from its maker")
        pile, (area, second_moment) = sheet_pile(self.section), self.weld
        if area > pile.sheet_area or second_moment * 1e4 > pile.ix * pile.width / 1000:
            raise ValueError("weld_area and weld_second_moment cannot exceed those of one sheet; give them per sheet")
        if second_moment * 1e4 > area * pile.height**2:
            raise ValueError("weld_second_moment is more than weld_area could have at the very edge of the sheet")
        return self

    @property
    def weld(self) -> tuple[float, float]:
        """Its area in mm2, and its second moment about the wall's axis in cm4."""
        area, second_moment = _KNOWN_WELDS.get(self.section, (0.0, 0.0))
        return self.weld_area or area, self.weld_second_moment or second_moment


class Plate(Input):
    """A cover plate (補強板) of SM490A on the web. Sizes left open are chosen."""

    face: Literal["inside", "outside"] = field("取付面", "Face of the web", default="inside", choices=FACES)
    shape: Literal["diamond", "rectangular"] = field("形状", "Shape", default="diamond", choices=SHAPES)
    width: float | None = field("幅", "Width", "mm", "b_p", default=None, ge=50, le=500)
    thickness: float | None = field("板厚", "Thickness", "mm", "t_p", default=None, ge=6, le=40)
    length: float | None = field("長さ", "Length", "mm", "l_p", default=None, ge=50, le=3000)
    fillet: float | None = field("すみ肉サイズ", "Fillet size", "mm", "S", default=None, ge=4, le=25)


class Conditions(StructureConditions):
    """With no plates given, one is chosen, or one on each face where one is not enough."""

    grade: Literal["SY295", "SY390"] = field("鋼矢板の材質", "Grade of the pile", default="SY295")
    site_factor: float = field("現場溶接の低減率", "Site weld over shop weld", "-", "κ", default=FLAT, ge=0.5, le=0.9)
    welding: Literal["flat", "upright"] | None = field(
        "溶接の条件",
        "Welding position",
        default=None,
        choices={
            "flat": ("建込み前に下向きで溶接", "flat, before the pile is pitched"),
            "upright": ("現場建込み溶接", "upright, on the driven pile"),
        },
    )
    plates: tuple[Plate, ...] = field("補強板", "Cover plates", default=(), max_length=2)

    @model_validator(mode="after")
    def _one_plate_to_a_face(self) -> Self:
        if len({plate.face for plate in self.plates}) < len(self.plates):
            raise ValueError('two plates lie on one face; set face = "outside" on one of them')
        return self
