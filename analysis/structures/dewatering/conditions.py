"""What dewatering is designed from. Depths count from the ground."""

from typing import Literal, Self

from pydantic import model_validator

from analysis.basis import StructureConditions
from analysis.inputs import Dimensions, Input, field

MOST_ASPECT = 10.0


class Geometry(Dimensions):
    """The pit."""

    plan_length: float = field("掘削の長さ", "Length of the pit", "m", "a", ge=0.5, le=500)
    plan_width: float = field("掘削の幅", "Width of the pit", "m", "b", ge=0.5, le=500)
    depth: float = field("掘削深さ", "Depth of the pit", "m", "z_e", gt=0, le=60)

    @model_validator(mode="after")
    def _like_a_well(self) -> Self:
        if max(self.plan_length / self.plan_width, self.plan_width / self.plan_length) > MOST_ASPECT:
            raise ValueError(
                f"plan_length and plan_width differ more than {MOST_ASPECT:g} times, so the pit is a trench and not "
                "one well; dewater it in shorter lengths"
            )
        return self


class Pump(Input):
    """One pump. A count left open is chosen."""

    discharge: float = field("ポンプ 1 台の吐出量", "Discharge of a pump", "m3/min", "q", gt=0, le=100)
    efficiency: float = field("ポンプ効率", "Efficiency", "-", "η", default=0.7, gt=0, le=1)
    head: float | None = field("全揚程", "Rated head", "m", "H_p", default=None, gt=0, le=300)
    count: int | None = field("ポンプの台数", "Pumps", default=None, ge=1, le=200)


class Conditions(StructureConditions):
    """One unconfined aquifer on an impermeable layer."""

    water_depth: float = field("地下水位", "Depth of the water table", "m", "z_w", ge=0, le=200)
    pit_water_depth: float | None = field(
        "土留めの設計に用いた地下水位", "Water table in the design of the wall", "m", "z_wp", default=None, ge=0, le=200
    )
    impermeable_depth: float = field("不透水層の深さ", "Depth of the impermeable layer", "m", "z_i", gt=0, le=300)
    permeability: float = field("透水係数", "Permeability", "m/s", "k", ge=1e-8, le=1e-2)
    target_depth: float | None = field("計画水位", "Depth of the lowered water", "m", "z_t", default=None, gt=0, le=100)
    well_length: float = field(
        "内水位以深の井戸の長さ", "Well below the lowered water", "m", "t", default=0.0, ge=0, le=100
    )
    equivalent_radius: Literal["perimeter", "area"] = field(
        "仮想井戸半径の求め方",
        "Equivalent well by",
        default="perimeter",
        choices={"perimeter": ("等周長", "equal perimeter"), "area": ("等面積", "equal area")},
        unverified=True,
    )
    pump: Pump = field("ポンプ", "Pump")

    @model_validator(mode="after")
    def _water_above_the_base(self) -> Self:
        if self.water_depth >= self.impermeable_depth:
            raise ValueError("water_depth must be less than impermeable_depth; both count down from the ground")
        return self
