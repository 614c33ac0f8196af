"""The conditions of the road method."""

from typing import Literal

from analysis.inputs import Input, field
from analysis.standards.culverts import loads, scope


class Road(Input):
    """The ordinary road culvert (道路土工 カルバート工指針)."""

    pavement_thickness: float = field(
        "舗装厚（土かぶりに含む）", "Pavement, as part of the cover", "m", "h_p", ge=0, le=2
    )
    allowable_bearing: float = field("許容支持力度", "Allowable bearing pressure", "kN/m2", "q_a", gt=0, le=5000)
    water_depth: float | None = field(
        "地下水位（路面からの深さ）",
        "Groundwater below the road",
        "m",
        "z_w",
        hint=("なければ省略", "if any"),
        default=None,
        ge=0,
        le=200,
    )
    pavement_unit_weight: float = field(
        "舗装の単位体積重量", "Unit weight of pavement", "kN/m3", "γ_p", default=22.5, unverified=True, ge=15, le=26
    )
    submerged_unit_weight: float | None = field(
        "土の水中単位体積重量",
        "Submerged fill",
        "kN/m3",
        "γ'",
        hint=("省略時は γ − 9", "if not γ - 9"),
        default=None,
        ge=1,
        le=16,
    )
    water_unit_weight: float = field(
        "水の単位体積重量", "Unit weight of water", "kN/m3", "γ_w", default=10.0, ge=9.5, le=10.5
    )
    foundation: Literal["ordinary", "firm", "soft", "improved", "piles"] | None = field(
        "基礎の支持条件",
        "Foundation",
        hint=("省略時は良好な地盤", "if not on good ground"),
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
        "伸縮継手の間隔",
        "Joint spacing",
        "m",
        hint=("省略時は 15 m 未満に等分", "if not equal blocks of under 15 m"),
        default=None,
        ge=1,
        le=500,
    )
    vertical_factor: float | None = field(
        "鉛直土圧係数",
        "Vertical pressure factor",
        "-",
        "α",
        hint=("省略時は基礎と土かぶりから", "if not from the foundation"),
        default=None,
        ge=1,
        le=2,
    )
    rear_wheel: float = field(
        "後輪荷重", "Rear wheel", "kN", "P_r", default=loads.REAR_WHEEL, source=loads.WHEELS, ge=0, le=300
    )
    front_wheel: float = field(
        "前輪荷重", "Front wheel", "kN", "P_f", default=loads.FRONT_WHEEL, source=loads.WHEELS, ge=0, le=300
    )
    impact: float = field(
        "衝撃係数", "Impact factor", "-", "i", default=loads.IMPACT_FACTOR, source=loads.IMPACT, ge=0, le=1
    )
    reduction: float | None = field(
        "断面力の低減係数",
        "Reduction of the rear wheel",
        "-",
        "β",
        hint=("省略時は土かぶりと内空幅から", "if not from cover and span"),
        default=None,
        ge=0.5,
        le=1,
    )
    surcharge: float = field(
        "活荷重による載荷重",
        "Live surcharge",
        "kN/m2",
        "q",
        default=loads.UNIFORM_LOAD,
        source=loads.LOADS,
        ge=0,
        le=100,
    )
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
        "斜め端部を斜め方向の支間で照査する", "Check a skewed end on the span along it", default=True, source=scope.SKEW
    )
    rigid_zones: bool = field(
        "剛域を考慮し、部材端を壁面で照査する", "Use rigid zones, and check the ends at the faces", default=False
    )
    uplift_safety: float = field(
        "浮上りの所要安全率", "Safety factor against uplift", "-", "F_sa", default=1.2, unverified=True, ge=1, le=3
    )
