"""The conditions of an earthquake along the axis."""

from typing import Literal, Self

from pydantic import model_validator

from analysis.concrete import allowable
from analysis.inputs import field
from analysis.soil.seismic import Earthquake


class Seismic(Earthquake):
    """The response displacement method along the axis (下水道施設の耐震対策指針と解説)."""

    pull_out_limit: float = field("許容抜出し量", "Allowable pull-out of a joint", "mm", "u_a", gt=0, le=1000)
    joint_spacing: float | None = field(
        "継手間隔（省略時は延長）", "Joint spacing, if not the length", "m", "L_s", default=None, ge=1, le=200
    )
    manhole_depth: float | None = field(
        "マンホールの深さ", "Depth of the manhole", "m", "h'", default=None, gt=0, le=100
    )
    bend_angle_limit: float | None = field(
        "許容屈曲角", "Allowable bend at the manhole", "rad", "θ_a", default=None, gt=0, le=0.2
    )
    steel_stress: float | None = field(
        "鉄筋の許容応力度の基本値（省略時は鉄筋の種類から）",
        "Basic allowable steel stress, if not from the grade",
        "N/mm2",
        "σ_sa",
        default=None,
        ge=80,
        le=300,
    )
    stress_factor: float = field(
        "許容応力度の割増し係数",
        "Factor on allowable stresses",
        "-",
        "k_E",
        default=allowable.SEISMIC_INCREASE,
        ge=1,
        le=1.7,
    )
    member_factor: float = field(
        "部材係数（レベル2）", "Member factor, for Level 2", "-", "γ_b", default=1.0, unverified=True, ge=1, le=2
    )
    joint_factors: Literal["larger", "fitted", "exact"] = field(
        "断面力低減係数",
        "Joint factors",
        choices={"larger": ("大きい方", "the larger"), "fitted": ("近似式", "fitted"), "exact": ("厳密解", "exact")},
        default="larger",
    )
    tension: bool = field("軸引張力も照査する", "Also check axial tension", default=True)

    @model_validator(mode="after")
    def _manhole(self) -> Self:
        if (self.manhole_depth is None) != (self.bend_angle_limit is None):
            raise ValueError("manhole_depth and bend_angle_limit go together; give both or neither")
        return self
