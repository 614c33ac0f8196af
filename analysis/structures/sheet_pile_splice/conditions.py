"""The steel, the welding and the cover plates of a splice. Sizes are in mm."""

from typing import Literal, Self

from pydantic import model_validator

from analysis.basis import StructureConditions
from analysis.errors import InputError
from analysis.inputs import Input, field
from analysis.standards.example_temporary_works.sheet_pile_splice import MAX_SITE_FACTOR
from analysis.standards.kinki_common.sheet_pile_splice import FLAT, SITE_WELDS, UPRIGHT
from analysis.text import Text

FACES = {"inside": Text("ウェブ内側", "inside the web"), "outside": Text("ウェブ外側", "outside the web")}
SHAPES = {"diamond": Text("菱形", "diamond"), "rectangular": Text("矩形", "rectangle")}


class Plate(Input):
    """A cover plate (補強板) of SM490A on the web. Sizes that are left out are selected automatically."""

    face: Literal["inside", "outside"] = field("取付面", "Face of the web", default="inside", choices=FACES)
    shape: Literal["diamond", "rectangular"] = field("形状", "Shape", default="diamond", choices=SHAPES)
    width: float | None = field("幅", "Width", "mm", "b_p", default=None, ge=50, le=500)
    thickness: float | None = field("板厚", "Thickness", "mm", "t_p", default=None, ge=6, le=40)
    length: float | None = field("長さ", "Length", "mm", "l_p", default=None, ge=50, le=3000)
    fillet: float | None = field("すみ肉サイズ", "Fillet size", "mm", "S", default=None, ge=4, le=25)


class Conditions(StructureConditions):
    """With no plates specified, one is selected, or one on each face where one is not enough."""

    grade: Literal["SY295", "SY390"] = field("鋼矢板の材質", "Grade of the pile", default="SY295")
    site_factor: float = field(
        "現場溶接の低減率",
        "Site weld over shop weld",
        "-",
        "κ",
        default=FLAT,
        source=SITE_WELDS,
        ge=UPRIGHT,
        le=MAX_SITE_FACTOR,
    )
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
            raise InputError(
                Text(
                    '2 枚の補強板が同じ面にある。一方の face を "inside"、他方を "outside" とすること',
                    'two plates lie on one face; set face = "outside" on one of them',
                ),
                "plates",
            )
        return self
