"""The conditions of an earthquake along the axis."""

from typing import ClassVar, Literal, Self

from pydantic import model_validator

from analysis.errors import InputError
from analysis.inputs import field
from analysis.soil.seismic import Earthquake
from analysis.soil.seismic.citations import BOX_CULVERT, Citations
from analysis.soil.seismic.earthquake import period_factor_field, spring_factor_field
from analysis.standards.example_seismic_box import STRESS_INCREASE, STRESS_INCREASE_SOURCE
from analysis.text import Text


class Seismic(Earthquake):
    """The response displacement method along the axis (下水道施設の耐震対策指針と解説)."""

    table: ClassVar[str] = "seismic"
    citations: ClassVar[Citations] = BOX_CULVERT

    period_factor: float = period_factor_field(BOX_CULVERT)
    axial_spring_factor: float = spring_factor_field(BOX_CULVERT, 1)
    horizontal_spring_factor: float = spring_factor_field(BOX_CULVERT, 2)
    vertical_spring_factor: float = spring_factor_field(BOX_CULVERT, 3)
    pull_out_limit: float = field("許容抜出し量", "Allowable pull-out of a joint", "mm", "u_a", gt=0, le=1000)
    joint_spacing: float | None = field(
        "継手間隔", "Joint spacing", "m", "L_s", default=None, hint=("省略時は延長", "if not the length"), ge=1, le=200
    )
    manhole_depth: float | None = field(
        "マンホールの深さ", "Depth of the manhole", "m", "h'", default=None, gt=0, le=100
    )
    bend_angle_limit: float | None = field(
        "許容屈曲角", "Allowable bend at the manhole", "rad", "θ_a", default=None, gt=0, le=0.2
    )
    steel_stress: float | None = field(
        "鉄筋の許容応力度の基本値",
        "Basic allowable steel stress",
        "N/mm2",
        "σ_sa",
        default=None,
        hint=("省略時は鉄筋の種類から", "if not from the grade"),
        ge=80,
        le=300,
    )
    stress_factor: float = field(
        "許容応力度の割増し係数",
        "Factor on allowable stresses",
        "-",
        "k_E",
        default=STRESS_INCREASE,
        source=STRESS_INCREASE_SOURCE,
        ge=1,
        le=1.7,
    )
    member_factor: float = field(
        "部材係数",
        "Member factor",
        "-",
        "γ_b",
        default=1.0,
        hint=("レベル2で用いる", "for Level 2"),
        unverified=True,
        ge=1,
        le=2,
    )
    joint_factors: Literal["larger", "fitted", "exact"] = field(
        "断面力低減係数",
        "Joint factors",
        choices={"larger": ("大きい方", "the larger"), "fitted": ("近似式", "fitted"), "exact": ("厳密解", "exact")},
        default="larger",
    )
    tension: bool = field("軸引張力の照査", "Check of axial tension", default=True)

    @model_validator(mode="after")
    def _manhole(self) -> Self:
        if (self.manhole_depth is None) != (self.bend_angle_limit is None):
            raise InputError(
                Text(
                    "manhole_depth と bend_angle_limit は、両方を指定するか、両方とも省略すること",
                    "manhole_depth and bend_angle_limit go together; give both or neither",
                ),
                "manhole_depth" if self.manhole_depth is None else "bend_angle_limit",
            )
        return self

    @property
    def unused(self) -> tuple[str, ...]:
        """Level 1 has no member factor, and Level 2 no allowable stress."""
        return (*super().unused, *(("member_factor",) if self.level == 1 else ("steel_stress", "stress_factor")))
