"""What a project says about a segment ring."""

from typing import Literal, Self

from pydantic import model_validator

from analysis.basis import StructureConditions
from analysis.concrete import materials as concrete
from analysis.concrete.detailing import Detailing
from analysis.concrete.rebar import SIZES, SizeInput
from analysis.errors import InputError
from analysis.inputs import Input, field
from analysis.soil.ground import Ground
from analysis.soil.seismic import Earthquake
from analysis.standards.example_shield_tunnel.cross_section import ELEMENTS, FRAME_SOURCE
from analysis.standards.example_shield_tunnel.materials import CONSTANTS_SOURCE, PARTIAL_FACTOR, STEEL_MODULUS
from analysis.standards.shield_tunnels import MAX_STRESS_INCREASE, STRESS_INCREASE_SOURCE
from analysis.text import Text


class Loads(Input):
    """The normal loads (常時荷重)."""

    surcharge: float = field("上載荷重", "Surcharge", "kN/m2", "p_0", ge=0, le=1000)
    lateral_coefficient: float = field("側方土圧係数", "Lateral pressure coefficient", "-", "λ", ge=0.2, le=1)
    subgrade_modulus: float = field("地盤反力係数", "Subgrade modulus", "kN/m3", "k", ge=0, le=1e6)
    soil_and_water: Literal["by soil", "apart", "together"] = field(
        "土と水の扱い",
        "Soil and water",
        choices={
            "by soil": ("土質による", "by the soil"),
            "apart": ("土水分離", "apart"),
            "together": ("土水一体", "together"),
        },
        default="by soil",
    )
    vertical: Literal["by soil", "loosening", "overburden"] = field(
        "鉛直土圧の考え方",
        "Rule for the vertical earth pressure",
        choices={
            "by soil": ("土質による", "by the soil"),
            "loosening": ("緩み土圧", "loosening pressure"),
            "overburden": ("全土被り圧", "full overburden"),
        },
        default="by soil",
    )
    earth_pressure: float | None = field(
        "鉛直土圧",
        "Vertical earth pressure",
        "kN/m2",
        "p_e",
        default=None,
        hint=("省略時は計算値", "calculated if left out"),
        gt=0,
        le=5000,
    )
    min_loosening: float = field(
        "緩み高さの下限（外径の倍数）",
        "Minimum loosened height, in diameters",
        "-",
        "n_D",
        default=2.0,
        unverified=True,
        ge=1,
        le=5,
    )
    low_water_depth: float | None = field(
        "低水位の深さ", "Depth of the lowest water table", "m", "z_wl", default=None, ge=0, le=300
    )
    uplift_safety: float = field(
        "浮上りの所要安全率", "Safety factor against uplift", "-", "F_sa", default=1.2, unverified=True, ge=1, le=3
    )


class Materials(concrete.Materials):
    """The segment's concrete and steel. The bars' grade is in `detailing`."""

    concrete_stress_key = "concrete_allowable"

    concrete_strength: float = field("コンクリートの設計基準強度", "Concrete strength", "N/mm2", "f'_ck", ge=21, le=80)
    concrete_modulus: float = field(
        "コンクリートのヤング係数", "Concrete modulus", "N/mm2", "E_c", ge=20_000, le=60_000
    )
    concrete_allowable: float = field("許容曲げ圧縮応力度", "Allowable compression", "N/mm2", "σ_ca", ge=5, le=30)
    shear_allowable: float = field("許容せん断応力度", "Allowable shear stress", "N/mm2", "τ_a", ge=0.2, le=1.5)
    steel_allowable: float = field("鉄筋の許容応力度", "Allowable bar stress", "N/mm2", "σ_sa", ge=100, le=300)
    steel_modulus: float = field(
        "鉄筋のヤング係数",
        "Steel modulus",
        "N/mm2",
        "E_s",
        default=STEEL_MODULUS,
        source=CONSTANTS_SOURCE,
        ge=190_000,
        le=215_000,
    )
    modular_ratio: float = field(
        "応力度計算のヤング係数比", "Modular ratio for stresses", "-", "n", default=15.0, ge=4, le=20
    )
    seismic_increase: float = field(
        "レベル1の許容応力度の割増し",
        "Increase of allowable stresses at Level 1",
        "-",
        "k_E",
        default=MAX_STRESS_INCREASE,
        source=STRESS_INCREASE_SOURCE,
        ge=1,
        le=MAX_STRESS_INCREASE,
    )
    unit_weight: float = field(
        "セグメントの単位体積重量", "Unit weight of the segment", "kN/m3", "γ_RC", default=26.0, ge=20, le=30
    )
    protective_unit_weight: float = field(
        "防食層の単位体積重量", "Unit weight of the protective layer", "kN/m3", "γ_p", default=23.5, ge=5, le=30
    )


class BarGroup(Input):
    """Bars of one size across the width of a ring."""

    count: int = field("本数", "Number", ge=2, le=40)
    size: SizeInput = field("径", "Size")

    @property
    def area(self) -> float:
        """mm2 per ring."""
        return self.count * self.size.area

    def __str__(self) -> str:
        return f"{self.count}-{self.size}"


class Bars(Input):
    """The segment's bars. Main bars that are left out are selected automatically."""

    outer: BarGroup | None = field("外側主鉄筋（1 リング当り）", "Outer main bars of a ring", default=None)
    inner: BarGroup | None = field("内側主鉄筋（1 リング当り）", "Inner main bars of a ring", default=None)
    outer_cover: float = field(
        "外側主鉄筋の中心かぶり", "Cover to the outer bars' centre", "mm", "d_1", default=40.0, ge=20, le=200
    )
    inner_cover: float = field(
        "内側主鉄筋の中心かぶり（防食層を除く）",
        "Cover to the inner bars' centre, less the protective layer",
        "mm",
        "d_2",
        default=40.0,
        ge=20,
        le=200,
    )
    hoop_size: SizeInput = field("配力筋の径", "Size of the distribution hoops", default=SIZES[10])
    hoop_spacing: float = field(
        "配力筋の最大間隔", "Largest pitch of the hoops", "mm", "s", default=200.0, ge=50, le=400
    )
    hoops_carry_shear: bool = field("配力筋をせん断補強筋とする", "Count the hoops as shear bars", default=False)


class RingBolts(Input):
    """The joints between rings (リング継手)."""

    count: int = field("本数", "Number in a ring", "", "n_b", ge=4, le=200)
    stiffness: float = field("1 本の引張ばね定数", "Tensile stiffness of one", "kN/m", "k_j", ge=5000, le=1e7)
    area: float = field("有効断面積", "Effective area of one", "mm2", "A_n", ge=50, le=5000)
    shank_area: float | None = field("軸部断面積", "Area of the shank", "mm2", "A_b", default=None, ge=50, le=5000)
    allowable: float = field("許容引張応力度", "Allowable stress", "N/mm2", "σ_Ba", ge=50, le=600)
    yield_strength: float = field("降伏点", "Yield point", "N/mm2", "f_By", ge=200, le=1200)
    allowable_opening: float | None = field(
        "許容目開き量", "Allowable joint opening", "mm", "δ_a", default=None, gt=0, le=50
    )


class Joint(Input):
    """The joint between two segments of a ring (セグメント継手): connectors held by anchor bars."""

    anchors: BarGroup = field("アンカー筋（継手 1 面当り）", "Anchor bars of one joint face")
    anchor_depth: float = field(
        "外縁からアンカー筋までの距離", "Depth of the anchors below the outer face", "mm", "d_b", ge=20, le=1500
    )
    anchor_length: float = field("アンカー筋の長さ", "Length of an anchor bar", "mm", "l_a", ge=100, le=2000)
    connectors: int = field("継手金物の数", "Connectors of one joint face", "", "m_b", ge=1, le=8)
    connector_area: float = field(
        "継手金物 1 個の有効断面積", "Effective area of one connector", "mm2", "A_M", ge=50, le=20_000
    )
    connector_allowable: float = field(
        "継手金物の許容引張応力度", "Allowable stress of a connector", "N/mm2", "σ_Ma", ge=50, le=600
    )
    connector_yield: float = field("継手金物の降伏点", "Yield point of a connector", "N/mm2", "f_My", ge=150, le=1200)
    connector_strength: float = field(
        "継手金物の引張強さ", "Tensile strength of a connector", "N/mm2", "f_Mu", ge=200, le=1400
    )
    level_2_limit: Literal["yield", "tensile strength"] = field(
        "レベル2の金物とアンカー筋の制限値",
        "Level 2 limit of connectors and anchors",
        choices={"yield": ("降伏点", "yield point"), "tensile strength": ("引張強さ", "tensile strength")},
        default="yield",
    )

    @model_validator(mode="after")
    def _stresses_in_order(self) -> Self:
        if not self.connector_allowable <= self.connector_yield <= self.connector_strength:
            raise InputError(
                Text(
                    "connector_allowable、connector_yield、connector_strength は、この順に大きくすること",
                    "connector_allowable, connector_yield and connector_strength must rise in that order",
                ),
                "connector_allowable",
            )
        return self


class RingModel(Input):
    """The ring of uniform rigidity (修正慣用計算法)."""

    rigidity_ratio: float = field("曲げ剛性の有効率", "Bending rigidity ratio", "-", "η", ge=0.3, le=1)
    moment_transfer: float = field("曲げモーメントの割増率", "Moment transfer ratio", "-", "ζ", ge=0, le=0.6)
    elements: int = field(
        "フレームの分割数", "Elements of the frame", default=ELEMENTS, source=FRAME_SOURCE, ge=24, le=144, multiple_of=4
    )


def _partial_factor(ja: str, en: str, symbol: str) -> float:
    factor: float = field(ja, en, "-", symbol, default=PARTIAL_FACTOR, source=CONSTANTS_SOURCE, ge=1, le=2)
    return factor


class Factors(Input):
    """The partial safety factors of the Level 2 check (安全係数)."""

    concrete: float = _partial_factor("材料係数（コンクリート）", "Concrete", "γ_c")
    steel: float = _partial_factor("材料係数（鉄筋）", "Steel", "γ_s")
    bending: float = _partial_factor("部材係数（曲げ・軸力）", "Member, bending with axial force", "γ_b")
    axial: float = _partial_factor("部材係数（軸力の上限）", "Member, upper limit of axial force", "γ_bN")
    concrete_shear: float = _partial_factor("部材係数（せん断、コンクリート）", "Member, shear of concrete", "γ_bc")
    steel_shear: float = _partial_factor("部材係数（せん断、鉄筋）", "Member, shear of bars", "γ_bs")
    structure: float = _partial_factor("構造物係数", "Structure", "γ_i")


class SegmentDetailing(Detailing):
    """Detailing for precast segments, whose cover is thin."""

    min_cover: float = field("最小純かぶり", "Minimum clear cover", "mm", default=13.0, unverified=True, ge=10, le=200)


class Conditions(StructureConditions):
    """Everything about a ring but its dimensions."""

    axis_depth: float = field("トンネル中心の深さ", "Depth of the axis", "m", "z_0", ge=-200, le=200)
    protective_layer: float = field(
        "防食層の厚さ",
        "Protective layer inside the segment",
        "m",
        "t_p",
        hint=("なければ 0", "0 if there is none"),
        ge=0,
        le=0.5,
    )
    ground: Ground = field("地盤", "Ground")
    earthquake: Earthquake = field("地震動", "Earthquake")
    loads: Loads = field("常時荷重", "Normal loads")
    materials: Materials = field("材料", "Materials")
    ring: RingModel = field("リングの解析モデル", "Ring model")
    bars: Bars = field("配筋", "Bars", default=Bars())
    ring_bolts: RingBolts = field("リング継手", "Ring bolts")
    joint: Joint = field("セグメント継手", "Segment joint")
    factors: Factors = field("安全係数", "Partial factors", default=Factors())
    detailing: SegmentDetailing = field("構造細目", "Detailing", default=SegmentDetailing())

    @model_validator(mode="after")
    def _low_water_is_low(self) -> Self:
        low, table = self.loads.low_water_depth, self.ground.water_depth
        if low is not None and (table is None or low < table):
            raise InputError(
                Text(
                    "低水位が、最高水位である ground.water_depth より上にある",
                    "loads.low_water_depth lies above ground.water_depth, which is the highest water table",
                ),
                "loads.low_water_depth",
            )
        return self

    @property
    def yield_strength(self) -> float:
        """Of the bars, in N/mm2: the number in their grade."""
        return self.detailing.steel.yield_point

    @property
    def tensile_strength(self) -> float:
        """The minimum tensile strength of the bars' grade in JIS G 3112, in N/mm2."""
        return {"SD295": 440.0, "SD345": 490.0, "SD390": 560.0, "SD490": 620.0}[self.detailing.grade]
