"""The soil, the loads and the water of a wall. Levels are measured up from the underside of the base."""

from collections.abc import Mapping
from typing import Any, Literal, Self

from pydantic import model_validator

from analysis.errors import InputError
from analysis.inputs import Input, field
from analysis.soil.fill import Fill
from analysis.standards import example_sluice_wall as example
from analysis.standards.retaining_walls import bearing_ground
from analysis.text import Text

_WITH_ROAD = ('standard = "road" のとき、値を表から定める', 'With standard = "road", it selects the values')


class Backfill(Fill):
    """The soil behind the wall. Its surface starts at the crest."""

    friction_angle: float = field("せん断抵抗角", "Friction angle", "deg", "φ", ge=15, le=50)
    submerged_unit_weight: float | None = field(
        "水中単位体積重量", "Submerged unit weight", "kN/m3", "γ'", default=None, ge=1, le=16
    )
    saturated_unit_weight: float | None = field(
        "飽和単位体積重量", "Saturated unit weight", "kN/m3", "γ_sat", default=None, ge=10, le=27
    )
    slope_angle: float = field("のり面の傾斜角", "Slope of the surface", "deg", "β", default=0.0, ge=0, le=60)
    slope_height: float | None = field("のり面の高さ", "Height of the slope", "m", "H_s", default=None, gt=0, le=50)
    berm_width: float = field("天端背後の平場幅", "Level strip before the slope", "m", default=0.0, ge=0, le=50)

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if not self.slope_angle and (self.slope_height or self.berm_width):
            raise InputError(
                Text(
                    "slope_height と berm_width には slope_angle が必要である。指定するか、両方を削除すること",
                    "slope_height and berm_width need a slope_angle; give it, or remove them",
                ),
                "slope_angle",
            )
        if (self.submerged_unit_weight or 0) >= self.unit_weight:
            raise InputError(
                Text(
                    "submerged_unit_weight は unit_weight より小さくすること",
                    "submerged_unit_weight must be less than unit_weight",
                ),
                "submerged_unit_weight",
            )
        if (self.saturated_unit_weight or self.unit_weight) < self.unit_weight:
            raise InputError(
                Text(
                    "saturated_unit_weight は unit_weight 以上とすること",
                    "saturated_unit_weight must not be less than unit_weight",
                ),
                "saturated_unit_weight",
            )
        return self


class Foundation(Input):
    """The ground under the base."""

    soil: bearing_ground.GroundClass | None = field(
        "支持地盤の種類",
        "Class of the bearing ground",
        default=None,
        hint=_WITH_ROAD,
        choices=bearing_ground.GROUND_CLASSES,
    )
    friction_coefficient: float = field("底面の摩擦係数", "Base friction coefficient", "-", "μ", gt=0, le=1)
    allowable_bearing: float = field("許容支持力度（常時）", "Allowable bearing", "kN/m2", "q_a", ge=10, le=10000)
    seismic_allowable_bearing: float | None = field(
        "許容支持力度（地震時）", "Allowable bearing, seismic", "kN/m2", "q_aE", default=None, ge=10, le=15000
    )
    adhesion: float = field("底面の付着力", "Base adhesion", "kN/m2", "c_B", default=0.0, ge=0, le=1000)
    depth: float | None = field(
        "底面の深度（柱状図の地表から）",
        "Depth of the underside below the top of the soil column",
        "m",
        default=None,
        ge=0,
        le=50,
    )

    @property
    def tabled_friction(self) -> bool:
        """Whether μ is the table's, for a class or for a borehole's layer."""
        return self.provenance("friction_coefficient").origin != "specified"

    @property
    def counted_adhesion(self) -> float:
        """No adhesion goes with a friction coefficient that was taken from the table."""
        return 0.0 if self.adhesion and self.tabled_friction else self.adhesion


class Loads(Input):
    """Surcharge and earthquake. A seismic coefficient of 0 leaves the seismic cases out."""

    surcharge: float = field("上載荷重", "Surcharge", "kN/m2", "q", ge=0, le=300)
    zone: Literal["A", "B", "C"] | None = field("地域区分", "Seismic zone", default=None, hint=_WITH_ROAD)
    ground_type: Literal["I", "II", "III"] | None = field(
        "耐震設計上の地盤種別",
        "Seismic ground type",
        default=None,
        hint=_WITH_ROAD,
        choices={"I": ("I 種", "type I"), "II": ("II 種", "type II"), "III": ("III 種", "type III")},
    )
    seismic_level: Literal[1, 2, "none"] | None = field(
        "照査する地震動",
        "Ground motion checked",
        default=None,
        hint=(
            "重要度 1 の擁壁は 2。重要度 2 は 1、高さ 8 m 以下なら none も可",
            "2 for a wall of importance 1. For importance 2, 1 or, up to 8 m, none",
        ),
        choices={"1": ("レベル1", "level 1"), "2": ("レベル2", "level 2"), "none": ("照査しない", "none")},
    )
    seismic_coefficient: float = field("設計水平震度", "Seismic coefficient", "-", "k_h", ge=0, le=0.6)
    seismic_surcharge: float | None = field(
        "上載荷重（地震時）", "Surcharge, seismic", "kN/m2", "q_E", default=None, ge=0, le=300
    )
    surcharge_over_heel: bool = field("かかと版上への載荷も照査", "Also with the surcharge over the heel", default=True)
    surcharge_on_slope: bool = field("のり面にも載荷", "Surcharge on the face of the slope too", default=True)
    beside_road_or_houses: bool | None = field(
        "道路・鉄道・家屋に面する", "Beside a road, a railway or houses", default=None
    )

    @model_validator(mode="before")
    @classmethod
    def _names_a_whole_earthquake(cls, data: Any) -> Any:
        if not isinstance(data, Mapping) or data.get("seismic_level") == "none":
            return data
        missing = [name for name in ("zone", "ground_type", "seismic_level") if data.get(name) is None]
        if 0 < len(missing) < 3:
            raise InputError(
                Text(
                    f"設計水平震度は zone、ground_type、seismic_level から決まる。{'、'.join(missing)} も指定すること。"
                    '地震時を照査しない場合は seismic_level = "none" とする',
                    f"zone, ground_type and seismic_level go together; give {' and '.join(missing)} too, "
                    'or seismic_level = "none" for no seismic check',
                ),
                missing[0],
            )
        return data


class Water(Input):
    """Water levels. The seismic ones are the normal ones unless given."""

    back_level: float = field("背面水位", "Back water level", "m", "h_b", ge=0, le=20)
    front_level: float = field("前面水位", "Front water level", "m", "h_f", default=0.0, ge=0, le=20)
    seismic_back_level: float | None = field(
        "背面水位（地震時）", "Back water level, seismic", "m", "h_bE", default=None, ge=0, le=20
    )
    seismic_front_level: float | None = field(
        "前面水位（地震時）", "Front water level, seismic", "m", "h_fE", default=None, ge=0, le=20
    )
    unit_weight: float = field(
        "水の単位体積重量",
        "Unit weight of water",
        "kN/m3",
        "γ_w",
        default=example.WATER_WEIGHT,
        source=example.CONDITIONS,
        ge=9.5,
        le=11,
    )
