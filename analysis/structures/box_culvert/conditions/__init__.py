"""What a project says about a culvert besides its shape."""

from collections.abc import Mapping
from typing import Any, ClassVar, Self

from pydantic import ValidationInfo, field_validator, model_validator

from analysis.basis import Standard, StructureConditions
from analysis.concrete import allowable
from analysis.concrete.allowable import Sourced
from analysis.concrete.detailing import Detailing
from analysis.concrete.materials import require_within_yield, with_defaults
from analysis.errors import InputError
from analysis.inputs import Input, field
from analysis.soil import fill as soil
from analysis.soil.ground import Ground
from analysis.source import derived
from analysis.standards.culverts import loads
from analysis.standards.retaining_walls.bearing_ground import GROUND_CLASSES, GroundClass
from analysis.structures.box_culvert.basis import ROAD
from analysis.structures.box_culvert.conditions.bars import Bars
from analysis.structures.box_culvert.conditions.road import Road
from analysis.structures.box_culvert.conditions.seismic import Seismic
from analysis.structures.box_culvert.conditions.skew import Skew
from analysis.structures.box_culvert.conditions.wings import WingLoads
from analysis.structures.box_culvert.materials import Materials
from analysis.text import Text

_AS_THE_ROAD = derived("道路カルバートの活荷重に合わせる", "as the road culvert's live load")


class Fill(soil.Fill):
    """The embankment round the culvert. Only wings need its friction angle."""

    unit_weight: float = field("単位体積重量", "Unit weight", "kN/m3", "γ", ge=10, le=26)
    at_rest: float = field(
        "静止土圧係数", "Coefficient at rest", "-", "K_0", default=loads.AT_REST, source=loads.LOADS, ge=0.2, le=1
    )
    slope: float | None = field(
        "のり面勾配 1:n",
        "Side slope 1:n",
        "-",
        "n",
        default=None,
        hint=("斜角とウイングに用いる", "for skew and wings"),
        ge=0.3,
        le=5,
    )


class Foundation(Input):
    """The ground under the base, by its class. It gives the road method its allowable bearing."""

    soil: GroundClass = field(
        "支持地盤の種類",
        "Class of the bearing ground",
        hint=('standard = "road" のとき', 'With standard = "road"'),
        choices=GROUND_CLASSES,
    )


class Conditions(StructureConditions):
    """Each of the tables `road`, `skew` and `seismic` asks for that method. One set of bars satisfies them all."""

    standards: ClassVar[Mapping[str, Standard]] = {"road": ROAD}
    usual: ClassVar[tuple[str, ...]] = ("fill", "road", "road.water_depth")

    earth_cover: float = field("土かぶり", "Earth cover", "m", "D", ge=0, le=50)
    fill: Fill | None = field("盛土", "Fill", default=None)
    foundation: Foundation | None = field("支持地盤", "Bearing ground", default=None)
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
        traffic = {"live_pressure": loads.horizontal_pressure(fill.at_rest, road.surcharge)}
        traffic |= {"rear_wheel": road.rear_wheel, "front_wheel": road.front_wheel}
        heavier = (name for name, load in traffic.items() if load > getattr(table, name, load))
        return with_defaults(table, {name: Sourced(traffic[name], _AS_THE_ROAD) for name in heavier})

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
        specified = self.seismic.steel_stress if self.seismic else None
        return specified or min(self.detailing.steel.basic, allowable.STEEL["SD345"].basic)

    @model_validator(mode="before")
    @classmethod
    def _classes_have_their_standard(cls, data: Any) -> Any:
        if not isinstance(data, Mapping) or data.get("standard") is not None:
            return data
        for table in ("fill", "foundation"):
            given, key = data.get(table), f"{table}.soil"
            if (given.get("soil") if isinstance(given, Mapping) else getattr(given, "soil", None)) is not None:
                raise InputError(
                    Text(
                        f'{key} から値を決めるのは standard = "road" だけである。この基準を選ぶか、'
                        "区分を削除して値を指定すること",
                        f'{key} selects values only with standard = "road"; choose it, '
                        "or remove the class and give the values",
                    ),
                    key,
                )
        return data

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if not (self.road or self.skew or self.seismic):
            raise _no_method(self.standard)
        if (self.road or self.skew) and self.fill is None:
            raise InputError(
                Text(
                    "road と skew の計算には盛土 fill が必要である。unit_weight とともに加えること",
                    "the road and skew methods need the table fill; add it with its unit_weight",
                ),
                "fill",
            )
        if self.skew and self.fill and self.fill.slope is None:
            raise InputError(
                Text(
                    "斜角の計算には fill.slope が必要である。盛土ののり面勾配 1:n の n を与えること",
                    "the skew method needs fill.slope; give n of the embankment's 1:n",
                ),
                "fill.slope",
            )
        if self.seismic and self.ground is None:
            raise InputError(
                Text(
                    "耐震計算には地盤 ground が必要である。地層またはボーリングを加えること",
                    "the seismic method needs ground; add its layers or a borehole",
                ),
                "ground",
            )
        return self

    @model_validator(mode="after")
    def _suited_to_the_bars(self) -> Self:
        grade, quake = self.detailing.grade, self.seismic
        self.materials.require_within_yield(grade, "steel_stress", increase=allowable.SEISMIC_INCREASE)
        if quake and quake.level == 1:
            require_within_yield("seismic.steel_stress", self.seismic_steel_stress, grade, quake.stress_factor)
        vars(self)["materials"] = self.materials.suited_to(self.detailing.steel)
        return self


def _no_method(standard: str | None) -> InputError:
    if standard:
        text = Text(
            "支持地盤の種類 foundation.soil か、許容支持力度 road.allowable_bearing を与えること",
            "give the class of the bearing ground, foundation.soil, or its road.allowable_bearing",
        )
        return InputError(text, "foundation.soil")
    text = Text(
        "計算法の指定がない。road、skew、seismic のうち1つ以上を加えること",
        "no method is asked for; add one or more of the tables road, skew and seismic",
    )
    return InputError(text, "road")
