"""The bars that a project specifies, and their covers."""

from typing import Literal

from analysis.concrete import allowable
from analysis.concrete.rebar import LayoutInput
from analysis.inputs import Input, field
from analysis.standards import example_skew_culvert as example
from analysis.standards import structure_design_manual as manual
from analysis.standards.culverts import members
from analysis.standards.kinki_roads.culverts import CLEAR_COVERS


class Bars(Input):
    """Layouts such as "D16@250". One that is left out is selected: the lightest standard layout that passes."""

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
        "配力鉄筋の本数（1部材1段当り）",
        "Longitudinal bars in each layer of each member",
        hint=("ピッチより優先", "in place of their pitch"),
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
        source=manual.COVERS,
    )
    cover: float = field(
        "かぶり（頂版・壁）",
        "Cover, top slab and walls",
        "mm",
        default=manual.COVER,
        source=manual.COVERS,
        ge=20,
        le=250,
    )
    bottom_cover: float = field(
        "かぶり（底版）", "Cover, bottom slab", "mm", default=manual.BOTTOM_COVER, source=manual.COVERS, ge=20, le=250
    )
    min_bottom_cover: float = field(
        "底版の最小純かぶり",
        "Minimum clear cover, bottom slab",
        "mm",
        default=allowable.MIN_BURIED_COVER,
        source=CLEAR_COVERS,
        ge=10,
        le=200,
    )
    wing_cover: float = field(
        "ウイングのかぶり（主鉄筋中心）",
        "Cover of wings, to the bar's centre",
        "mm",
        default=example.WING_COVER,
        source=example.WING_STRESSES,
        ge=40,
        le=250,
    )
    cut_off: bool = field(
        "ピッチ 150 mm 以下の主鉄筋を1本おきに定着する",
        "Stop every second main bar where the pitch is 150 mm or less",
        default=True,
    )
    min_ratio: float = field(
        "最小鉄筋比（対 b·d）", "Minimum main steel, of b d", "%", default=0.2, unverified=True, ge=0, le=1
    )
    distribution_share: float = field(
        "主鉄筋に対する配力鉄筋・圧縮鉄筋の比",
        "Minimum distribution and compression steel, as a share of the main",
        "-",
        default=members.DISTRIBUTION_SHARE,
        source=members.DISTRIBUTION,
        ge=0,
        le=1,
    )
