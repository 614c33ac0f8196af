"""What a project says about a culvert besides its shape."""

from collections.abc import Mapping
from typing import Any, ClassVar, Self

from pydantic import ValidationInfo, field_validator, model_validator

from analysis.basis import StructureConditions
from analysis.concrete import allowable
from analysis.concrete.detailing import Detailing
from analysis.inputs import Input, field
from analysis.soil.ground import Ground
from analysis.structures.box_culvert.bars.conditions import Bars
from analysis.structures.box_culvert.materials import Materials
from analysis.structures.box_culvert.road.conditions import Road
from analysis.structures.box_culvert.seismic.conditions import Seismic
from analysis.structures.box_culvert.skew.conditions import Skew
from analysis.structures.box_culvert.wings.conditions import WingLoads


class Fill(Input):
    """The embankment round the culvert."""

    unit_weight: float = field("単位体積重量", "Unit weight", "kN/m3", "γ", ge=10, le=26)
    at_rest: float = field("静止土圧係数", "Coefficient at rest", "-", "K_0", default=0.5, ge=0.2, le=1)
    friction_angle: float | None = field(
        "内部摩擦角（ウイング用）", "Friction angle, for wings", "deg", "φ", default=None, ge=15, le=50
    )
    slope: float | None = field(
        "のり面勾配 1:n（斜角・ウイング用）", "Side slope 1:n, for skew and wings", "-", "n", default=None, ge=0.3, le=5
    )


class Conditions(StructureConditions):
    """Each of the tables `road`, `skew` and `seismic` asks for that method. One set of bars satisfies them all."""

    usual: ClassVar[tuple[str, ...]] = ("fill", "road", "road.water_depth")

    earth_cover: float = field("土かぶり", "Earth cover", "m", "D", ge=0, le=50)
    fill: Fill | None = field("盛土", "Fill", default=None)
    road: Road | None = field("道路カルバートの設計条件", "Road culvert", default=None)
    skew: Skew | None = field("斜角の設計条件", "Skew", default=None)
    seismic: Seismic | None = field("縦方向の耐震設計条件", "Earthquake along the axis", default=None)
    ground: Ground | None = field("地盤（深度は路面から）", "Ground, from the road down", default=None)
    wing_loads: WingLoads = field("ウイングの設計条件", "Wings", default=WingLoads(), validate_default=True)
    materials: Materials = field("材料と許容応力度", "Materials and allowable stresses", default=Materials())
    bars: Bars = field("配筋", "Bars", default=Bars())
    detailing: Detailing = field("構造細目", "Detailing", default=Detailing(), validate_default=True)

    @field_validator("skew", "wing_loads")
    @classmethod
    def _traffic_of_the_road(cls, table: Input | None, info: ValidationInfo) -> Input | None:
        """Heavier traffic on the road raises these tables' defaults. The values stay defaults."""
        road, fill = info.data.get("road"), info.data.get("fill")
        if not (table and road and fill):
            return table
        loads = {"live_pressure": fill.at_rest * road.surcharge}
        loads |= {"rear_wheel": road.rear_wheel, "front_wheel": road.front_wheel}
        left_open = (name for name in type(table).model_fields if name in loads and name not in table.model_fields_set)
        raised = {name: max(getattr(table, name), loads[name]) for name in left_open}
        return table.model_construct(set(table.model_fields_set), **dict(table) | raised)

    @field_validator("detailing")
    @classmethod
    def _laps_of_the_materials(cls, detailing: Detailing, info: ValidationInfo) -> Detailing:
        return detailing.suited_to(info.data.get("materials", Materials()).strength)

    @staticmethod
    def needed_by(measured: Mapping[str, Any]) -> tuple[str, ...]:
        """What a project must also give for a culvert of this shape."""
        return ("fill.friction_angle", "fill.slope") if any(key.startswith("wing") for key in measured) else ()

    @property
    def yield_strength(self) -> float:
        """Of the bars, in N/mm2: the number in their grade."""
        return self.detailing.steel.yield_point

    @property
    def seismic_steel_stress(self) -> float:
        """The basic allowable stress of the longitudinal bars: as given, else the grade's, up to that of SD345."""
        typed = self.seismic.steel_stress if self.seismic else None
        return typed or min(self.detailing.steel.basic, allowable.STEEL["SD345"].basic)

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if not (self.road or self.skew or self.seismic):
            raise ValueError("no method is asked for; add one or more of the tables road, skew and seismic")
        if (self.road or self.skew) and self.fill is None:
            raise ValueError("the road and skew methods need the table fill; add it with its unit_weight")
        if self.skew and self.fill and self.fill.slope is None:
            raise ValueError("the skew method needs fill.slope; give n of the embankment's 1:n")
        if self.seismic and self.ground is None:
            raise ValueError("the seismic method needs ground; add its layers or a borehole")
        grade = self.detailing.grade
        if allowable.SEISMIC_INCREASE * self.materials.steel_stress > self.yield_strength:
            raise ValueError(f"materials.steel_stress is over two thirds of the yield point of {grade}; lower it")
        quake = self.seismic
        if quake and quake.level == 1 and self.seismic_steel_stress * quake.stress_factor > self.yield_strength:
            raise ValueError(f"seismic.steel_stress times stress_factor is over the yield point of {grade}; lower it")
        return self
