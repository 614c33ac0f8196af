"""What triangular truss falsework (三角トラス) is designed from. Distances count from the post."""

from typing import Literal, Self

from pydantic import model_validator

from analysis.errors import InputError
from analysis.inputs import Input, field
from analysis.source import customary
from analysis.standards.example_temporary_works import falsework as example
from analysis.steel.bolts import BoltSize
from analysis.steel.members import STRESS, Steel
from analysis.steel.sections import HName, SectionName
from analysis.text import Text


class CrossBeam(Input):
    """Beams under the formwork, on the two main girders."""

    section: HName | None = field("鋼材", "Section", default=None)
    spacing: float = field("横桁の間隔", "Spacing", "m", "s", default=1.0, ge=0.2, le=2)
    span: float = field("横桁の支間 (主桁の間隔)", "Span between the main girders", "m", "l_c", ge=0.5, le=12)
    length: float | None = field("横桁の長さ", "Length", "m", "L_c", default=None, ge=0.5, le=15)
    weight: float | None = field("横桁の自重", "Weight", "kN/m", "w_c", default=None, gt=0, le=10)
    depth_factor: float = field(
        "設計コンクリート厚と最大厚の比", "Depth carried over the greatest", "-", "k_t", default=1.0, ge=0.5, le=1
    )
    max_deflection: float = field(
        "許容たわみ",
        "Allowable deflection",
        "mm",
        "δ_a",
        default=example.CROSS_BEAM_DEFLECTION,
        source=example.CROSS_BEAM,
        ge=0.01,
        le=100,
    )

    @model_validator(mode="after")
    def _reaches(self) -> Self:
        if self.length and self.length < self.span:
            raise InputError(Text("length は span 以上とすること", "length cannot be less than span"), "length")
        return self


class MainGirder(Input):
    """A girder on two jacks above each truss."""

    section: HName | None = field("鋼材", "Section", default=None)
    inner_jack: float = field("内側ジャッキの位置", "Inner jack", "m", "x_A", ge=0, le=20)
    outer_jack: float = field("外側ジャッキの位置", "Outer jack", "m", "x_B", ge=0.01, le=20)
    concrete_start: float = field("コンクリートの付け根の位置", "Root of the concrete", "m", "x_0", ge=0, le=20)
    weight: float | None = field("主桁の自重", "Weight", "kN/m", "w_g", default=None, gt=0, le=10)
    max_deflection: float = field(
        "許容たわみ",
        "Allowable deflection",
        "mm",
        "δ_a",
        default=example.MAIN_GIRDER_DEFLECTION,
        source=example.MAIN_GIRDER,
        ge=0.01,
        le=100,
    )
    overhang: Literal["rotating", "built_in"] = field(
        "突出部のたわみの求め方",
        "Deflection of the tip",
        default="rotating",
        choices={"rotating": ("支点の回転を考慮", "with the jack's rotation"), "built_in": ("固定端", "built in")},
    )

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if not self.inner_jack <= self.concrete_start < self.outer_jack:
            raise InputError(
                Text(
                    "コンクリートの付け根はジャッキの間に置くこと: inner_jack <= concrete_start < outer_jack",
                    "the concrete must start between the jacks: inner_jack <= concrete_start < outer_jack",
                ),
                "concrete_start",
            )
        return self


class Fasteners(Input):
    """The bolts of the joints and the anchors in the pier. Counts that are left out are selected automatically."""

    size: BoltSize = field("ボルトの呼び", "Bolt", default="M22")
    shear: float = field(
        "ボルトの許容せん断応力度",
        "Allowable shear of a bolt",
        STRESS,
        "τ_b",
        default=example.BOLT_SHEAR,
        source=example.BOLTS,
        ge=1,
        le=200,
    )
    anchor_shear: float = field(
        "アンカーの許容せん断応力度",
        "Allowable shear of an anchor",
        STRESS,
        "τ_an",
        default=example.ANCHOR_SHEAR,
        source=example.ANCHORS,
        ge=1,
        le=200,
    )
    anchor_tension: float = field(
        "アンカーの許容引張応力度",
        "Allowable tension of an anchor",
        STRESS,
        "σ_an",
        default=120.0,
        ge=1,
        le=400,
        source=customary("慣用値（アンカーの引張）", "customary tension of anchors", "truss.bolts.anchor_tension"),
    )
    upper: int | None = field("上部取付ボルトの本数", "Upper bolts", default=None, ge=1, le=200)
    lower: int | None = field("下部取付ボルトの本数", "Lower bolts", default=None, ge=1, le=200)
    anchors: int | None = field("せん断アンカーの本数", "Anchors in shear", default=None, ge=1, le=200)
    tension_anchors: int | None = field("引張アンカーの本数", "Anchors in tension", default=None, ge=1, le=200)


class TrussFalsework(Input):
    """Two trusses on the face of a pier, under a cantilever. Sections that are left out are selected automatically."""

    width: float = field("トラスの幅", "Width of a truss", "m", "b_t", ge=0.5, le=15)
    height: float = field("トラスの高さ", "Height of a truss", "m", "h_t", ge=0.5, le=15)
    tie: HName | None = field("受桁", "Tie", default=None)
    strut: HName | None = field("方杖", "Strut", default=None)
    post: HName | None = field("垂直材", "Post", default=None)
    diagonal: SectionName | None = field("水平斜材", "Plan diagonal", default=None)
    diagonal_slenderness: float = field(
        "水平斜材の細長比の上限",
        "Greatest l/r of a diagonal",
        "-",
        "λ_a",
        default=200.0,
        ge=50,
        le=200,
        unverified=True,
    )
    own_weight: bool = field("トラスの自重の考慮", "Allow for the trusses' weight", default=True)
    post_factor: float = field(
        "垂直材とアンカーの荷重倍率",
        "Factor on the load of post and anchors",
        "-",
        "m",
        default=example.POST_FACTOR,
        source=example.POST,
        ge=1,
        le=4,
    )
    tied_through: bool = field("反対側のトラスとの緊結", "Tied through the pier to an opposite truss", default=False)
    cross_beam: CrossBeam = field("横桁", "Cross beam")
    main_girder: MainGirder = field("主桁", "Main girder")
    bolts: Fasteners = field("ボルト (割増し前)", "Bolts, before the increase", default=Fasteners())
    steel: Steel = field("鋼材", "Steel", default=Steel())

    @model_validator(mode="after")
    def _inner_jack_on_the_truss(self) -> Self:
        if self.main_girder.inner_jack >= self.width:
            raise InputError(
                Text(
                    "main_girder.inner_jack は width より小さくし、ジャッキを垂直材と方杖の間に置くこと",
                    "main_girder.inner_jack must be less than width, so that it stands between post and strut",
                ),
                "main_girder.inner_jack",
            )
        return self
