"""The design conditions of a wall."""

from collections.abc import Mapping
from typing import Any, ClassVar, Literal, Self

from pydantic import ModelWrapValidatorHandler, model_validator

from analysis.basis import Standard, StructureConditions
from analysis.concrete.allowable import Sourced
from analysis.concrete.detailing import Detailing
from analysis.concrete.materials import with_defaults
from analysis.concrete.rebar import LayoutInput
from analysis.errors import InputError
from analysis.inputs import Input, Origin, Provenance, field
from analysis.soil.ground import Ground
from analysis.standards import example_sluice_wall as example
from analysis.standards.hyogo_roads import walls as hyogo
from analysis.standards.retaining_walls import bearing_ground, stability
from analysis.structures.cantilever_wall import borehole
from analysis.structures.cantilever_wall.basis import STANDARDS
from analysis.structures.cantilever_wall.materials import Materials
from analysis.structures.cantilever_wall.site_conditions import Backfill, Foundation, Loads, Water
from analysis.structures.cantilever_wall.sluice_conditions import SheetPile, UChannel
from analysis.text import Text


class WallFriction(Input):
    """Wall friction angles. Those that are not specified follow `Method.wall_friction`."""

    virtual_back: float | None = field("仮想背面（常時）", "Virtual back", "deg", "δ", default=None, ge=0, le=50)
    seismic_virtual_back: float | None = field(
        "仮想背面（地震時）", "Virtual back, seismic", "deg", "δ_E", default=None, ge=0, le=50
    )
    stem: float | None = field("たて壁（常時）", "Stem", "deg", "δ", default=None, ge=0, le=50)
    seismic_stem: float | None = field("たて壁（地震時）", "Stem, seismic", "deg", "δ_E", default=None, ge=0, le=50)


class Limits(Input):
    """The limits of stability, of the steel ratio and of the cover in the ground."""

    sliding: float = field(
        "滑動安全率（常時）",
        "Sliding factor",
        "-",
        "F_sa",
        default=stability.SLIDING_FACTOR,
        source=stability.LIMITS,
        ge=1,
        le=4,
    )
    seismic_sliding: float = field(
        "滑動安全率（地震時）",
        "Sliding factor, seismic",
        "-",
        "F_sa",
        default=stability.SEISMIC_SLIDING_FACTOR,
        source=stability.LIMITS,
        ge=1,
        le=4,
    )
    eccentricity_divisor: float = field(
        "許容偏心量 B/n の n（常時）",
        "n of the limit B/n",
        "-",
        default=stability.ECCENTRICITY_DIVISOR,
        source=stability.LIMITS,
        ge=3,
        le=12,
    )
    seismic_eccentricity_divisor: float = field(
        "許容偏心量 B/n の n（地震時）",
        "n of the limit B/n, seismic",
        "-",
        default=stability.SEISMIC_ECCENTRICITY_DIVISOR,
        source=stability.LIMITS,
        ge=2.5,
        le=12,
    )
    seismic_bearing_factor: float = field(
        "許容支持力度の割増し係数（地震時）",
        "Factor on the allowable bearing, seismic",
        "-",
        default=stability.SEISMIC_BEARING_FACTOR,
        source=stability.LIMITS,
        ge=1,
        le=2,
    )
    min_steel_ratio: float = field(
        "最小鉄筋比",
        "Minimum steel ratio",
        "-",
        "p_min",
        default=example.MIN_STEEL_RATIO,
        source=example.STRESSES,
        ge=0,
        le=0.01,
    )
    max_steel_ratio: float = field(
        "最大鉄筋比",
        "Maximum steel ratio",
        "-",
        "p_max",
        default=example.MAX_STEEL_RATIO,
        source=example.STRESSES,
        ge=0.01,
        le=0.06,
    )
    buried_cover: float = field(
        "最小純かぶり（底版・水中の部材）",
        "Minimum clear cover, in the base and under water",
        "mm",
        default=hyogo.MIN_BURIED_COVER,
        source=hyogo.COVER,
        ge=10,
        le=200,
    )


class Method(Input):
    """Where practice differs. A pass that needs a less safe choice is conditional."""

    earth_pressure: Literal["auto", "wedge"] = field(
        "土圧式",
        "Earth pressure",
        default="auto",
        choices={
            "auto": ("クーロン（のり面は試行くさび）", "Coulomb, or wedge if sloping"),
            "wedge": ("試行くさび", "Trial wedge"),
        },
    )
    wall_friction: Literal["slope", "road", "sluice"] = field(
        "壁面摩擦角のとり方（常時・地震時）",
        "Wall friction, normal and seismic",
        default="slope",
        choices={
            "slope": ("仮想背面 β'・β'、たて壁 2φ/3・φ/2", "virtual back β', β'; stem 2φ/3, φ/2"),
            "road": ("仮想背面 β'・δE、たて壁 2φ/3・φ/2", "virtual back β', δE; stem 2φ/3, φ/2"),
            "sluice": ("仮想背面 β'・φ/2、たて壁 φ/3・0", "virtual back β', φ/2; stem φ/3, 0"),
        },
    )
    wedge_at_third: bool = field("試行くさび土圧を H/3 に作用", "Wedge thrust at a third of the height", default=False)
    round_apparent_coefficient: bool = field(
        "見かけ震度を小数2桁に丸める", "Round the apparent kh to 0.01", default=False
    )
    buoyant_as_temporary: bool = field(
        "常時（浮力あり）に地震時の安定条件を適用",
        "Seismic stability limits for the normal buoyant case",
        default=False,
    )
    adhesion_on_full_width: bool = field("付着力を底版全幅に考慮", "Adhesion on the whole base width", default=False)
    heel_moment_from_stem: bool = field(
        "かかと版の曲げモーメントをたて壁基部の値で制限", "Heel moment limited to the stem's", default=False
    )
    flat_shear_stress: bool = field(
        "許容せん断応力度を補正せず上限値とする", "Allowable shear without Ce and Cpt", default=False
    )
    check_level_fill: bool = field("のり面がない状態の安定も照査", "Also stability without the slope", default=True)
    hydrodynamic_pressure: bool = field("前面の地震時動水圧を考慮", "Hydrodynamic pressure in front", default=False)


class Bars(Input):
    """Main bars; those not specified are selected automatically. Covers run from the face to the main bar's centre."""

    stem: LayoutInput | None = field("たて壁背面", "Stem, back face", default=None)
    stem_front: LayoutInput | None = field("たて壁前面", "Stem, front face", default=None)
    heel: LayoutInput | None = field("底版上面（かかと版）", "Base, top face (heel)", default=None)
    toe: LayoutInput | None = field("底版下面（つま先版）", "Base, bottom face (toe)", default=None)
    stem_cover: float = field(
        "たて壁の芯かぶり", "Stem cover", "mm", "d'", default=hyogo.STEM_COVER, source=hyogo.COVER, ge=40, le=300
    )
    top_cover: float = field(
        "底版上面の芯かぶり", "Base top cover", "mm", "d'", default=hyogo.BASE_COVER, source=hyogo.COVER, ge=40, le=300
    )
    bottom_cover: float = field(
        "底版下面の芯かぶり",
        "Base bottom cover",
        "mm",
        "d'",
        default=hyogo.BASE_COVER,
        source=hyogo.COVER,
        ge=40,
        le=300,
    )
    end_cover: float = field(
        "端部のかぶり", "Cover at ends and tips", "mm", default=100.0, unverified=True, ge=40, le=200
    )


_CORNER = {"corner_radius": Sourced(Detailing().corner_radius, example.BAR_LENGTHS)}
_CLASSES = ("backfill.soil", "foundation.soil", "loads.zone", "loads.ground_type", "loads.seismic_level")
_FROM_THE_GROUND = (
    ("foundation", "friction_coefficient", borehole.friction_coefficient, bearing_ground.FRICTION),
    ("sheet_pile", "n_value", borehole.pile_n_value, None),
)


class Conditions(StructureConditions):
    """Everything about a wall but its dimensions."""

    standards: ClassVar[Mapping[str, Standard]] = STANDARDS

    backfill: Backfill = field("裏込め土", "Backfill")
    foundation: Foundation = field("基礎地盤", "Foundation")
    ground: Ground | None = field("地層（摩擦係数と矢板の N 値用）", "Ground, for μ and the pile's N", default=None)
    loads: Loads = field("荷重", "Loads")
    water: Water | None = field("水位（底版下面から）", "Water, from the underside of the base", default=None)
    wall_friction: WallFriction = field("壁面摩擦角", "Wall friction", default=WallFriction())
    materials: Materials = field("使用材料と許容応力度", "Materials and allowable stresses", default=Materials())
    limits: Limits = field("安定条件と鉄筋比", "Limits", default=Limits())
    method: Method = field("計算方法", "Method", default=Method())
    bars: Bars = field("配筋", "Bars", default=Bars())
    detailing: Detailing = field("構造細目", "Detailing", default=Detailing())
    u_channel: UChannel | None = field("U型水路", "U-channel", default=None)
    sheet_pile: SheetPile | None = field("しゃ水矢板", "Cut-off sheet pile", default=None)
    default_length: float = field(
        "モデルに長さがない場合のブロック長", "Length where the model shows none", "m", default=10.0, ge=0.5, le=300
    )

    def origin(self, key: str) -> Origin:
        """Where the value at a key such as "loads.surcharge" came from."""
        table, name = key.split(".")
        inputs: Input = getattr(self, table)
        return inputs.provenance(name).origin

    @model_validator(mode="wrap")
    @classmethod
    def _from_the_ground(cls, data: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        """Take from `ground` what is neither specified nor given by a class."""
        try:
            ground = Ground.model_validate(data["ground"])
            depth = float(data["foundation"]["depth"])
        except (KeyError, TypeError, ValueError):
            return validate(data)  # There is no ground, or the fields' own validation names the fault.
        filled, taken = dict(data), {}
        for table, key, rule, source in _FROM_THE_GROUND:
            given = data.get(table)
            if isinstance(given, Mapping) and key not in given and not given.get("soil") and 0 <= depth <= 50:
                filled[table] = {**given, key: rule(ground, depth)}
                taken[f"{table}.{key}"] = Provenance("borehole", source)
        conditions = validate(filled)
        vars(conditions).update(vars(conditions.traced(taken)))  # a constructor discards a validator's copy
        return conditions

    @model_validator(mode="before")
    @classmethod
    def _classes_have_their_standard(cls, data: Any) -> Any:
        if not isinstance(data, Mapping) or data.get("standard") not in (None, "sluice"):
            return data
        for key in _CLASSES:
            table, name = key.split(".")
            given = data.get(table)
            if (given.get(name) if isinstance(given, Mapping) else getattr(given, name, None)) is not None:
                raise InputError(
                    Text(
                        f'{key} から値を決めるのは standard = "road" だけである。'
                        "この基準を選ぶか、区分を削除して値を指定すること",
                        f'{key} selects values only with standard = "road"; choose it, '
                        "or remove the class and give the values",
                    ),
                    key,
                )
        return data

    @model_validator(mode="after")
    def _suited_to_the_materials(self) -> Self:
        """Stresses and laps that nobody gave follow from strength and grade, and still count as defaults."""
        materials = self.materials.suited_to(self.detailing.steel)
        used = ("steel_stress", "seismic_steel_stress") if self.loads.seismic_coefficient else ("steel_stress",)
        materials.require_within_yield(self.detailing.grade, *used)
        detailing = with_defaults(self.detailing.suited_to(materials.concrete_strength), _CORNER)
        vars(self).update(materials=materials, detailing=detailing)
        return self

    @model_validator(mode="after")
    def _placed_in_the_ground(self) -> Self:
        if (self.ground is None) != (self.foundation.depth is None):
            raise InputError(
                Text(
                    "ground と foundation.depth は、両方を指定するか、両方を省くこと",
                    "ground and foundation.depth go together; give both, or neither",
                ),
                "foundation.depth",
            )
        return self

    @model_validator(mode="after")
    def _friction_within_the_soil(self) -> Self:
        for name, angle in self.wall_friction:
            if (angle or 0) > self.backfill.friction_angle:
                raise InputError(
                    Text(
                        f"wall_friction.{name} が backfill.friction_angle を超えている。小さくすること",
                        f"wall_friction.{name} exceeds backfill.friction_angle; lower it",
                    ),
                    f"wall_friction.{name}",
                )
        return self
