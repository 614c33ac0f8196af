"""What a project says about a culvert besides its shape."""

from collections.abc import Mapping
from typing import Any, ClassVar, Literal, Self

from pydantic import ValidationInfo, field_validator, model_validator

from analysis.basis import StructureConditions
from analysis.concrete import allowable
from analysis.concrete.detailing import Detailing
from analysis.concrete.rebar import LayoutInput
from analysis.inputs import Input, field
from analysis.soil.ground import Ground
from analysis.soil.seismic import Earthquake
from analysis.structures.box_culvert.materials import Materials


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


class Bars(Input):
    """Layouts such as "D16@250". One left open is chosen: the lightest standard layout that passes."""

    top_outer: LayoutInput | None = field(
        "頂版・側壁上部の外側主鉄筋", "Outer bars, top slab and upper walls", default=None
    )
    top_inner: LayoutInput | None = field("頂版の内側主鉄筋", "Inner bars, top slab", default=None)
    bottom_outer: LayoutInput | None = field(
        "底版・側壁下部の外側主鉄筋", "Outer bars, bottom slab and lower walls", default=None
    )
    bottom_inner: LayoutInput | None = field("底版の内側主鉄筋", "Inner bars, bottom slab", default=None)
    wall_inner: LayoutInput | None = field("側壁の内側主鉄筋", "Inner bars, walls", default=None)
    middle_wall: LayoutInput | None = field("中壁の主鉄筋", "Both faces of middle walls", default=None)
    slab_distribution: LayoutInput | None = field("頂版・底版の配力鉄筋", "Longitudinal bars, slabs", default=None)
    wall_distribution: LayoutInput | None = field("側壁・中壁の配力鉄筋", "Longitudinal bars, walls", default=None)
    longitudinal_count: int | None = field(
        "配力鉄筋の本数（1部材1段当り、ピッチより優先）",
        "Longitudinal bars in each layer of each member, in place of their pitch",
        default=None,
        ge=2,
        le=400,
    )
    stirrups: LayoutInput | None = field(
        "スターラップ（延長方向ピッチ）", "Stirrups, with their pitch along the barrel", default=None
    )
    stirrup_spacing: float = field(
        "スターラップの部材軸方向間隔の上限",
        "Widest spacing of stirrups along a member",
        "mm",
        "a",
        default=250.0,
        ge=75,
        le=300,
    )
    wing: LayoutInput | None = field("ウイング背面の主鉄筋", "Main bars of the wings", default=None)
    long_wing_corner: LayoutInput | None = field(
        "長辺側ウイングの隅角部鉄筋", "Corner bars, wing on the long side", default=None
    )
    short_wing_corner: LayoutInput | None = field(
        "短辺側ウイングの隅角部鉄筋", "Corner bars, wing on the short side", default=None
    )
    cover_to: Literal["main", "distribution", "surface"] = field(
        "かぶりの測り方",
        "Cover is measured to",
        choices={
            "main": ("主鉄筋中心", "the main bar's centre"),
            "distribution": ("配力鉄筋中心", "the longitudinal bar's centre"),
            "surface": ("純かぶり", "the nearest surface"),
        },
        default="main",
    )
    cover: float = field("かぶり（頂版・壁）", "Cover, top slab and walls", "mm", default=100.0, ge=20, le=250)
    bottom_cover: float = field("かぶり（底版）", "Cover, bottom slab", "mm", default=110.0, ge=20, le=250)
    least_bottom_cover: float = field(
        "底版の最小純かぶり",
        "Least clear cover, bottom slab",
        "mm",
        default=allowable.LEAST_BURIED_COVER,
        ge=10,
        le=200,
    )
    wing_cover: float = field(
        "ウイングのかぶり（主鉄筋中心）", "Cover of wings, to the bar's centre", "mm", default=100.0, ge=40, le=250
    )
    cut_off: bool = field(
        "ピッチ 150 mm 以下の主鉄筋を1本おきに定着する",
        "Stop every second main bar where the pitch is 150 mm or less",
        default=True,
    )
    least_ratio: float = field(
        "最小鉄筋比（対 b·d）", "Least main steel, of b d", "%", default=0.2, unverified=True, ge=0, le=1
    )
    distribution_share: float = field(
        "主鉄筋に対する配力鉄筋・圧縮鉄筋の比",
        "Least distribution and compression steel, as a share of the main",
        "-",
        default=1 / 6,
        ge=0,
        le=1,
    )


class Road(Input):
    """The ordinary road culvert (道路土工 カルバート工指針)."""

    pavement_thickness: float = field(
        "舗装厚（土かぶりに含む）", "Pavement, as part of the cover", "m", "h_p", ge=0, le=2
    )
    allowable_bearing: float = field("許容支持力度", "Allowable bearing pressure", "kN/m2", "q_a", gt=0, le=5000)
    water_depth: float | None = field(
        "地下水位（路面から、なければ省略）",
        "Groundwater below the road, if any",
        "m",
        "z_w",
        default=None,
        ge=0,
        le=200,
    )
    pavement_unit_weight: float = field(
        "舗装の単位体積重量", "Unit weight of pavement", "kN/m3", "γ_p", default=22.5, ge=15, le=26
    )
    submerged_unit_weight: float | None = field(
        "土の水中単位体積重量（省略時は γ − 9）",
        "Submerged fill, if not γ - 9",
        "kN/m3",
        "γ'",
        default=None,
        ge=1,
        le=16,
    )
    water_unit_weight: float = field(
        "水の単位体積重量", "Unit weight of water", "kN/m3", "γ_w", default=10.0, ge=9.5, le=10.5
    )
    foundation: Literal["ordinary", "firm", "soft", "improved", "piles"] | None = field(
        "基礎（省略時は良好な地盤）",
        "Foundation, if not on good ground",
        choices={
            "ordinary": ("通常の地盤（盛土とともに沈下する）", "ordinary ground, which settles with the embankment"),
            "firm": ("良好な地盤・置換基礎", "good or replaced ground"),
            "soft": ("軟弱地盤", "soft ground"),
            "improved": ("函体幅程度の剛性の高い地盤改良", "stiff improvement about as wide as the box"),
            "piles": ("杭", "piles"),
        },
        default=None,
    )
    joint_spacing: float | None = field(
        "伸縮継手の間隔（省略時は 15 m 以下に等分）",
        "Joint spacing, if not equal blocks of up to 15 m",
        "m",
        default=None,
        ge=1,
        le=500,
    )
    vertical_factor: float | None = field(
        "鉛直土圧係数（省略時は基礎と土かぶりから）",
        "Vertical pressure factor, if not from the foundation",
        "-",
        "α",
        default=None,
        ge=1,
        le=2,
    )
    rear_wheel: float = field("後輪荷重", "Rear wheel", "kN", "P_r", default=100.0, ge=0, le=300)
    front_wheel: float = field("前輪荷重", "Front wheel", "kN", "P_f", default=25.0, ge=0, le=300)
    impact: float = field("衝撃係数", "Impact factor", "-", "i", default=0.3, ge=0, le=1)
    reduction: float | None = field(
        "断面力の低減係数（省略時は土かぶりと内空幅から）",
        "Reduction of the rear wheel, if not from cover and span",
        "-",
        "β",
        default=None,
        ge=0.5,
        le=1,
    )
    surcharge: float = field("活荷重による載荷重", "Live surcharge", "kN/m2", "q", default=10.0, ge=0, le=100)
    inner_load: float = field(
        "内空の荷重（支持力の照査のみ）",
        "Load inside the cells, for bearing only",
        "kN/m2",
        "q_i",
        default=0.0,
        ge=0,
        le=300,
    )
    wheel_beside_walls: bool = field(
        "後輪を壁際を含む全幅に移動載荷する", "Move the rear wheel across the box, walls included", default=True
    )
    skewed_ends: bool = field(
        "斜め端部を斜め方向の支間で照査する", "Check a skewed end on the span along it", default=True
    )
    rigid_zones: bool = field(
        "剛域を考慮し、部材端を壁面で照査する", "Use rigid zones, and check the ends at the faces", default=False
    )
    uplift_safety: float = field(
        "浮上りの所要安全率", "Safety factor against uplift", "-", "F_sa", default=1.2, unverified=True, ge=1, le=3
    )


class Skew(Input):
    """The Japan Highway method for a skewed culvert (ボックスカルバート標準設計図集, 1999)."""

    half_length: float | None = field(
        "剛体とする長さ（省略時は延長の 1/2）",
        "Length of the rigid body, if not half the barrel",
        "m",
        "L_0",
        default=None,
        ge=1,
        le=250,
    )
    live_pressure: float = field(
        "活荷重による水平荷重", "Live side pressure", "kN/m2", "p_HL", default=5.0, ge=0, le=50
    )
    shear_modulus: float = field(
        "せん断地盤反力係数", "Tangential subgrade modulus", "kN/m3", "k_s", default=10.0, gt=0, le=1e7
    )
    wall_ratio: float = field("側壁の kh/ks", "kh/ks on the walls", "-", "β", default=2.0, ge=0.5, le=20)
    base_ratio: float = field("底面の kv/ks", "kv/ks under the base", "-", "β_0", default=4.0, ge=0.5, le=20)
    coupling: Literal["exact", "published"] = field(
        "係数 K14 の底面三角形部",
        "K14 over the base triangle",
        choices={"exact": ("厳密な積分", "integrated"), "published": ("計算例による", "as published")},
        default="exact",
    )
    wing_shadow: Literal["larger", "geometric"] = field(
        "長さ B1",
        "The length B1",
        choices={
            "larger": ("大きい方の式", "the larger form"),
            "geometric": ("ウイング先端の角まで", "to the wing tip's corner"),
        },
        default="larger",
    )
    secondary_depth: Literal["both", "local", "matrix"] = field(
        "二次土圧の Hm",
        "Hm of the secondary pressure",
        choices={
            "both": ("両方", "both"),
            "local": ("断面位置の値", "the section's"),
            "matrix": ("係数マトリクスの値", "the matrix's"),
        },
        default="both",
    )
    wall_foot: Literal["as_top", "published"] = field(
        "側壁下端の剛域",
        "Rigid zone at a wall's foot",
        choices={"as_top": ("上端と同じ規則", "by the top's rule"), "published": ("計算例による", "as published")},
        default="as_top",
    )


class WingLoads(Input):
    """Three T-25 vehicles abreast on the fill behind a wing, and the fill that loads it at rest."""

    rear_wheel: float = field("後輪荷重", "Rear wheel", "kN", "T_r", default=100.0, ge=0, le=300)
    front_wheel: float = field("前輪荷重", "Front wheel", "kN", "T_f", default=25.0, ge=0, le=300)
    wheel_lines: tuple[float, ...] = field(
        "のり肩から車輪中心までの距離",
        "Wheel lines, from the crest",
        "m",
        default=(0.0, 1.75, 2.75, 4.5, 5.5, 7.25),
        max_length=12,
    )
    force_factor: float = field(
        "断面力の割増係数", "Factor on the forces per metre", "-", "α_w", default=1.2, ge=1, le=2
    )
    spread: Literal["to_root", "free"] = field(
        "輪荷重の分布幅",
        "Spread of a wheel",
        choices={"to_root": ("付根で止める", "cut off at the root"), "free": ("止めない", "free")},
        default="to_root",
    )
    wheel_position: Literal["worst", "published"] = field(
        "後輪の位置",
        "Place of the rear wheels",
        choices={"worst": ("最も不利な位置", "the worst"), "published": ("計算例による", "as published")},
        default="worst",
    )
    fill_height: float | None = field(
        "静止土圧の上載荷重とする盛土高（省略時は土かぶりとのり面勾配から）",
        "Fill above a wing that loads it at rest, if not from the cover and the slope",
        "m",
        "h_s",
        default=None,
        ge=0,
        le=50,
    )
    shift_cut_off: bool = field("定着位置を有効高だけずらす", "Shift the cut-off by the effective depth", default=True)

    @model_validator(mode="after")
    def _on_the_road(self) -> Self:
        if not all(0 <= line <= 50 for line in self.wheel_lines):
            raise ValueError("wheel_lines must lie 0 to 50 m behind the crest")
        return self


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
