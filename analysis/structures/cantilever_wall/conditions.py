"""The design conditions of a wall. Levels are measured up from the underside of the base."""

from collections.abc import Mapping
from typing import Any, Literal, Self

from pydantic import ModelWrapValidatorHandler, model_validator

from analysis.basis import StructureConditions
from analysis.concrete import allowable
from analysis.concrete.detailing import Detailing
from analysis.concrete.rebar import LayoutInput
from analysis.inputs import Input, field
from analysis.soil.ground import Ground
from analysis.structures.cantilever_wall import subsoil as borehole
from analysis.structures.cantilever_wall.materials import Materials


class Backfill(Input):
    """The soil behind the wall. Its surface starts at the crest."""

    unit_weight: float = field("湿潤単位体積重量", "Moist unit weight", "kN/m3", "γ", ge=5, le=26)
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
            raise ValueError("slope_height and berm_width need a slope_angle; give it, or remove them")
        if (self.submerged_unit_weight or 0) >= self.unit_weight:
            raise ValueError("submerged_unit_weight must be less than unit_weight")
        if (self.saturated_unit_weight or self.unit_weight) < self.unit_weight:
            raise ValueError("saturated_unit_weight must not be less than unit_weight")
        return self


class Foundation(Input):
    """The ground under the base."""

    friction_coefficient: float = field("底面の摩擦係数", "Base friction coefficient", "-", "μ", gt=0, le=1)
    allowable_bearing: float = field("許容支持力度（常時）", "Allowable bearing", "kN/m2", "q_a", ge=10, le=10000)
    seismic_allowable_bearing: float | None = field(
        "許容支持力度（地震時）", "Allowable bearing, seismic", "kN/m2", "q_aE", default=None, ge=10, le=15000
    )
    adhesion: float = field("底面の付着力", "Base adhesion", "kN/m2", "c_B", default=0.0, ge=0, le=1000)
    depth: float | None = field(
        "底面の深度（ground の地表から）",
        "Depth of the underside below the top of ground",
        "m",
        default=None,
        ge=0,
        le=50,
    )

    @property
    def counted_adhesion(self) -> float:
        """No adhesion goes with a friction coefficient that was taken from the table."""
        return self.adhesion if "friction_coefficient" in self.model_fields_set else 0.0


class Loads(Input):
    """Surcharge and earthquake. A seismic coefficient of 0 leaves the seismic cases out."""

    surcharge: float = field("上載荷重", "Surcharge", "kN/m2", "q", ge=0, le=300)
    seismic_coefficient: float = field("設計水平震度", "Seismic coefficient", "-", "k_h", ge=0, le=0.6)
    seismic_surcharge: float | None = field(
        "上載荷重（地震時）", "Surcharge, seismic", "kN/m2", "q_E", default=None, ge=0, le=300
    )
    surcharge_over_heel: bool = field("かかと版上への載荷も照査", "Also with the surcharge over the heel", default=True)
    surcharge_on_slope: bool = field("のり面にも載荷", "Surcharge on the face of the slope too", default=True)
    beside_road_or_houses: bool | None = field(
        "道路・鉄道・家屋に面する", "Beside a road, a railway or houses", default=None
    )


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
    unit_weight: float = field("水の単位体積重量", "Unit weight of water", "kN/m3", "γ_w", default=10.0, ge=9.5, le=11)


class WallFriction(Input):
    """Wall friction angles. Left open: the slope β' of the fill on the virtual back; 2φ/3 and φ/2 on the stem."""

    virtual_back: float | None = field("仮想背面（常時）", "Virtual back", "deg", "δ", default=None, ge=0, le=50)
    seismic_virtual_back: float | None = field(
        "仮想背面（地震時）", "Virtual back, seismic", "deg", "δ_E", default=None, ge=0, le=50
    )
    stem: float | None = field("たて壁（常時）", "Stem", "deg", "δ", default=None, ge=0, le=50)
    seismic_stem: float | None = field("たて壁（地震時）", "Stem, seismic", "deg", "δ_E", default=None, ge=0, le=50)


class Limits(Input):
    """The limits of stability, of the steel ratio and of the cover in the ground."""

    sliding: float = field("滑動安全率（常時）", "Sliding factor", "-", "F_sa", default=1.5, ge=1, le=4)
    seismic_sliding: float = field(
        "滑動安全率（地震時）", "Sliding factor, seismic", "-", "F_sa", default=1.2, ge=1, le=4
    )
    eccentricity_divisor: float = field(
        "許容偏心量 B/n の n（常時）", "n of the limit B/n", "-", default=6.0, ge=3, le=12
    )
    seismic_eccentricity_divisor: float = field(
        "許容偏心量 B/n の n（地震時）", "n of the limit B/n, seismic", "-", default=3.0, ge=2.5, le=12
    )
    least_steel_ratio: float = field("最小鉄筋比", "Least steel ratio", "-", "p_min", default=0.002, ge=0, le=0.01)
    greatest_steel_ratio: float = field(
        "最大鉄筋比", "Greatest steel ratio", "-", "p_max", default=0.02, ge=0.01, le=0.06
    )
    buried_cover: float = field(
        "最小純かぶり（底版・水中の部材）",
        "Least clear cover, in the base and under water",
        "mm",
        default=allowable.LEAST_BURIED_COVER,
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
    """Main bars; those left open are chosen. Covers run from the face to the main bar's centre."""

    stem: LayoutInput | None = field("たて壁背面", "Stem, back face", default=None)
    stem_front: LayoutInput | None = field("たて壁前面", "Stem, front face", default=None)
    heel: LayoutInput | None = field("底版上面（かかと版）", "Base, top face (heel)", default=None)
    toe: LayoutInput | None = field("底版下面（つま先版）", "Base, bottom face (toe)", default=None)
    stem_cover: float = field("たて壁の芯かぶり", "Stem cover", "mm", "d'", default=100.0, ge=40, le=300)
    top_cover: float = field("底版上面の芯かぶり", "Base top cover", "mm", "d'", default=110.0, ge=40, le=300)
    bottom_cover: float = field("底版下面の芯かぶり", "Base bottom cover", "mm", "d'", default=110.0, ge=40, le=300)
    end_cover: float = field(
        "端部のかぶり", "Cover at ends and tips", "mm", default=100.0, unverified=True, ge=40, le=200
    )


class UChannel(Input):
    """A U-channel cast in one with the wing walls of a sluice. It has the wall's height and base thickness."""

    length: float = field("U型水路の長さ", "Channel length", "m", "L_u", gt=0, le=100)
    clear_width: float = field("内空幅", "Clear width", "m", "B_i", gt=0, le=30)
    wall_thickness: float = field("側壁厚", "Wall thickness", "m", "t_u", gt=0, le=3)
    wings: int = field("翼壁の数", "Number of wing walls", "-", default=2, ge=1, le=4)
    axis_height: float | None = field("函軸の高さ", "Height of the conduit axis", "m", "y_0", default=None, ge=0, le=20)
    check_flotation: bool = field("浮上りを照査", "Check flotation", default=True)
    flotation_factor: float = field("浮上り安全率", "Flotation factor", "-", "F_ua", default=4 / 3, ge=1, le=2)


class SheetPile(Input):
    """A cut-off sheet pile under the base. The defaults are a wide type III of SY295, per metre of wall."""

    n_value: float = field("地盤の N 値", "SPT N of the ground", "-", "N", ge=1, le=100)
    sheet_width: float = field("矢板1枚の幅", "Width of one sheet", "m", "b_s", default=0.6, ge=0.2, le=1.5)
    second_moment: float = field("断面二次モーメント", "Second moment", "m4/m", "I", default=3.24e-4, ge=1e-6, le=1e-2)
    section_modulus: float = field("断面係数", "Section modulus", "m3/m", "Z", default=1.8e-3, ge=1e-5, le=2e-2)
    modulus: float = field("ヤング係数", "Young's modulus", "kN/m2", "E", default=2e8, ge=1.9e8, le=2.2e8)
    allowable_stress: float = field("許容応力度", "Allowable stress", "N/mm2", "σ_a", default=180.0, ge=50, le=400)
    allowable_displacement: float = field(
        "許容変位量", "Allowable displacement", "mm", "δ_a", default=15.0, unverified=True, ge=1, le=100
    )
    head_embedment: float = field("底版への埋込み長", "Length inside the base", "m", "l_0", default=0.1, ge=0, le=1)
    length_for_every_case: bool = field(
        "必要な全ケースで根入れ長を確保", "Length for every case that needs it", default=True
    )


_FROM_THE_GROUND = (
    ("foundation", "friction_coefficient", borehole.friction_coefficient),
    ("sheet_pile", "n_value", borehole.pile_n_value),
)


class Conditions(StructureConditions):
    """Everything about a wall but its dimensions."""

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

    @model_validator(mode="wrap")
    @classmethod
    def _from_the_ground(cls, data: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        """Take from `ground` what is not typed. Those values count as defaults."""
        try:
            ground = Ground.model_validate(data["ground"])
            depth = float(data["foundation"]["depth"])
        except (KeyError, TypeError, ValueError):
            return validate(data)  # There is no ground, or the fields' own validation names the fault.
        taken = [
            (table, key, rule)
            for table, key, rule in _FROM_THE_GROUND
            if isinstance(data.get(table), Mapping) and key not in data[table] and 0 <= depth <= 50
        ]
        conditions = validate(
            {**data, **{table: {**data[table], key: rule(ground, depth)} for table, key, rule in taken}}
        )
        for table, key, _ in taken:
            getattr(conditions, table).model_fields_set.discard(key)
        return conditions

    @model_validator(mode="after")
    def _suited_to_the_materials(self) -> Self:
        """Stresses and laps that are left open follow from strength and grade, and still count as defaults."""
        grade, steel = self.detailing.grade, self.detailing.steel
        materials = self.materials.suited_to(steel)
        for name in ("steel_stress", "seismic_steel_stress") if self.loads.seismic_coefficient else ("steel_stress",):
            if getattr(materials, name) > steel.yield_point:
                raise ValueError(f"materials.{name} is over the yield point of {grade}; lower it, or remove it")
        vars(self).update(materials=materials, detailing=self.detailing.suited_to(materials.concrete_strength))
        return self

    @model_validator(mode="after")
    def _placed_in_the_ground(self) -> Self:
        if (self.ground is None) != (self.foundation.depth is None):
            raise ValueError("ground and foundation.depth go together; give both, or neither")
        return self

    @model_validator(mode="after")
    def _friction_within_the_soil(self) -> Self:
        for name, angle in self.wall_friction:
            if (angle or 0) > self.backfill.friction_angle:
                raise ValueError(f"wall_friction.{name} exceeds backfill.friction_angle; lower it")
        return self
