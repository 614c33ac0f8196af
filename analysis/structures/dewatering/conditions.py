"""The groundwater and the pumps. Depths count from the ground."""

from typing import Literal, Self

from pydantic import model_validator

from analysis.basis import StructureConditions
from analysis.errors import InputError
from analysis.inputs import Input, field
from analysis.standards.example_temporary_works.dewatering import PUMP_EFFICIENCY, PUMPS
from analysis.text import Text

MAX_PUMPS = 200


class Pump(Input):
    """One pump. A count that is left out is selected automatically."""

    discharge: float = field("ポンプ 1 台の吐出量", "Discharge of a pump", "m3/min", "q", gt=0, le=100)
    efficiency: float = field("ポンプ効率", "Efficiency", "-", "η", default=PUMP_EFFICIENCY, source=PUMPS, gt=0, le=1)
    head: float | None = field("全揚程", "Rated head", "m", "H_p", default=None, gt=0, le=300)
    count: int | None = field("ポンプの台数", "Pumps", default=None, ge=1, le=MAX_PUMPS)


class Conditions(StructureConditions):
    """One unconfined aquifer on an impermeable layer."""

    water_depth: float = field("地下水位", "Depth of the water table", "m", "z_w", ge=0, le=200)
    pit_water_depth: float | None = field(
        "土留めの設計に用いた地下水位", "Water table in the design of the wall", "m", "z_wp", default=None, ge=0, le=200
    )
    impermeable_depth: float = field("不透水層の深さ", "Depth of the impermeable layer", "m", "z_i", gt=0, le=300)
    permeability: float = field("透水係数", "Permeability", "m/s", "k", ge=1e-8, le=1e-2)
    target_depth: float | None = field(
        "計画水位",
        "Depth of the lowered water",
        "m",
        "z_t",
        default=None,
        hint=("省略すると掘削底面", "the excavation base if left out"),
        gt=0,
        le=100,
    )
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
    def _water_above_the_impermeable_layer(self) -> Self:
        if self.water_depth >= self.impermeable_depth:
            raise InputError(
                Text(
                    "water_depth は impermeable_depth より小さくすること。どちらも地表面からの深さである",
                    "water_depth must be less than impermeable_depth; both count down from the ground",
                ),
                "water_depth",
            )
        return self
