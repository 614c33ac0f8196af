"""What frame falsework under a voided slab is designed from."""

from typing import Literal, Self

from pydantic import model_validator

from analysis.errors import InputError
from analysis.inputs import Input, field
from analysis.standards.example_temporary_works import falsework as example
from analysis.standards.kinki_common import falsework as manual
from analysis.steel.members import STRESS
from analysis.structures.falsework.loads import PRESSURE
from analysis.text import Text

_SS400_SHEAR = manual.ALLOWABLE_STEEL["SS400"][1]


class Tube(Input):
    """A square steel tube; the defaults are those of 100 x 100 x 3.2 in steel of 400 N/mm2."""

    size: float = field("角鋼管の辺長", "Side of the tube", "mm", "D", default=100.0, ge=40, le=300)
    wall: float = field("板厚", "Wall thickness", "mm", "t_w", default=3.2, ge=1.5, le=16)
    section_modulus: float = field(
        "断面係数",
        "Section modulus",
        "cm3",
        "Z",
        default=example.BEARER_SECTION_MODULUS,
        source=example.BEARER,
        ge=0.01,
        le=2000,
    )
    second_moment: float = field(
        "断面二次モーメント",
        "Second moment",
        "cm4",
        "I",
        default=example.BEARER_SECOND_MOMENT,
        source=example.BEARER,
        ge=0.01,
        le=30000,
    )
    bending: float = field(
        "許容曲げ応力度",
        "Allowable bending",
        STRESS,
        "σ_a",
        default=example.TUBE_STRESS,
        source=example.SLAB_STRESSES,
        ge=0.1,
        le=240,
    )
    shear: float = field(
        "許容せん断応力度",
        "Allowable shear",
        STRESS,
        "τ_a",
        default=_SS400_SHEAR,
        source=manual.STEEL_GRADES,
        ge=0.1,
        le=140,
    )

    @model_validator(mode="after")
    def _properties_fit_the_sizes(self) -> Self:
        sharp = (self.size**4 - (self.size - 2 * self.wall) ** 4) / 12 / 1e4
        if self.second_moment > 1.005 * sharp or self.section_modulus > 1.005 * sharp * 20 / self.size:
            raise InputError(
                Text(
                    "second_moment か section_modulus が、この size と wall の角鋼管の値より大きい。"
                    "4 つとも指定すること",
                    "second_moment or section_modulus is more than this size and wall have; give all four",
                ),
                "second_moment" if self.second_moment > 1.005 * sharp else "section_modulus",
            )
        return self


class SlabFalsework(Input):
    """Rows of frames under the soffit and under each overhang. Counts that are left out are selected automatically."""

    concrete: Literal["solid", "averaged"] = field(
        "コンクリート荷重の取り方",
        "Concrete load",
        default="solid",
        choices={"solid": ("充腹断面", "solid section"), "averaged": ("長さ方向の平均", "averaged along the span")},
    )
    pitch: float = field("枠のピッチ", "Pitch of the frames", "m", "a", default=0.914, ge=0.3, le=1.85)
    frame_width: float = field("底版部の枠の幅", "Width of a soffit frame", "m", "b_0", default=0.914, ge=0.4, le=2)
    frames: int | None = field("底版部の枠数", "Frames under the soffit", default=None, ge=1, le=200)
    tiers: int | None = field("底版部の段数", "Tiers under the soffit", default=None, ge=1, le=25)
    overhang_frame_width: float = field(
        "張出し部の枠の幅", "Width of an overhang frame", "m", "b_1", default=1.219, ge=0.4, le=2
    )
    overhang_frames: int | None = field("張出し部の枠数 (片側)", "Frames under one overhang", default=None, ge=1, le=20)
    overhang_tiers: int | None = field("張出し部の段数", "Tiers under an overhang", default=None, ge=1, le=25)
    tier_weight: float = field(
        "枠 1 段の重量",
        "Weight of a tier",
        PRESSURE,
        "q_t",
        default=example.TIER_WEIGHT,
        source=example.SLAB_FRAMES,
        ge=0,
        le=2,
    )
    capacity: float = field(
        "枠 1 組の許容荷重",
        "Capacity of a frame",
        "kN",
        "P_a",
        default=example.FRAME_CAPACITY,
        source=example.FRAMES,
        ge=0.1,
        le=200,
    )
    bearer: Tube = field("大引", "Bearer", default=Tube())
