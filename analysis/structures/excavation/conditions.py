"""What the project says of an excavation: its ground, its loads and the rules to apply."""

from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import Field, model_validator

from analysis.basis import Standard, StructureConditions
from analysis.errors import InputError
from analysis.inputs import Input, field
from analysis.soil.ground import Ground
from analysis.soil.temporary_pile_bearing import Installation
from analysis.source import customary
from analysis.standards.example_temporary_works import earth_retaining as example
from analysis.standards.kinki_common import earth_retaining as kinki
from analysis.standards.temporary_structures import (
    elastoplastic_method,
    excavation_base,
    lateral_pressure,
    support_members,
    wall_design,
)
from analysis.standards.temporary_structures import steel as steel_rules
from analysis.steel.members import STRESS, Steel
from analysis.structures.excavation.basis import STANDARDS
from analysis.structures.excavation.support_conditions import Anchors, Bracing, Ties
from analysis.text import Text

SY295 = steel_rules.SHEET_PILE_STRESSES["SY295"].bending
"""The allowable stress of the usual sheet pile, N/mm2."""
HEAD_DEPTH = customary("壁天端より上の地盤の高さの目安", "usual limit of the soil above a wall", "wall.max_head_depth")

BaseCheck = Literal["boiling", "piping", "heaving", "uplift"]
BASE_CHECKS: dict[str, Text] = {
    "boiling": Text("ボイリング", "Boiling"),
    "piping": Text("パイピング", "Piping"),
    "heaving": Text("ヒービング", "Heaving"),
    "uplift": Text("盤ぶくれ", "Uplift of a clay excavation base"),
}


class Deck(Input):
    """The load of a road deck (路面覆工) on the wall head."""

    reaction: float = field("覆工受桁 1 本の反力", "Reaction of one deck girder", "kN", "R_d", ge=0, le=5000)
    spacing: float = field("覆工受桁の間隔", "Spacing of the deck girders", "m", "s_d", ge=0.3, le=10)


class Cofferdam(Input):
    """A single wall standing in open water (一重締切). The soil layers start at the bed, `geometry.depth` down."""

    water_depths: tuple[Annotated[float, Field(gt=0, le=20)], ...] = field(
        "水深 (ケースごと)", "Water depth of each case", "m", min_length=1, max_length=20
    )


class WallRules(Input):
    """Limits and factors of the wall. Those not specified follow from its type."""

    sheet_pile_stress: float = field(
        "鋼矢板の許容応力度",
        "Allowable stress of a sheet pile",
        STRESS,
        "σ_a",
        default=SY295,
        source=steel_rules.SHEET_PILES,
        ge=100,
        le=400,
    )
    stiffness_factor: float = field(
        "鋼矢板の断面二次モーメントの有効率",
        "Share of a sheet pile's I",
        "-",
        "α_I",
        default=wall_design.STIFFNESS_SHARE,
        source=wall_design.SECTION,
        ge=0.2,
        le=1,
    )
    modulus_factor: float = field(
        "鋼矢板の断面係数の有効率",
        "Share of a sheet pile's Z",
        "-",
        "α_Z",
        default=wall_design.MODULUS_SHARE,
        source=wall_design.SECTION,
        ge=0.2,
        le=1,
    )
    allowable_displacement: float | None = field(
        "許容変位量", "Allowable displacement", "mm", default=None, ge=1, le=1000
    )
    min_embedment: float | None = field("最小根入れ長", "Least embedment", "m", default=None, ge=0.5, le=10)
    length_step: float = field(
        "壁長の丸め単位",
        "Step of the wall length",
        "m",
        "Δl",
        default=kinki.LENGTH_STEP,
        source=kinki.EMBEDMENT,
        ge=0.1,
        le=1,
    )
    max_head_depth: float = field(
        "壁天端より上の地盤の高さの上限", "Most soil above the wall head", "m", default=1.5, ge=0, le=3, unverified=True
    )
    first_stage: bool = field("支保工設置前の自立時を照査", "Check the stage before the first support", default=True)


class PressureRules(Input):
    """The pressures of the conventional method."""

    min_clay_coefficient: float = field(
        "粘性土の主働土圧の下限係数",
        "Least active coefficient of clay",
        "-",
        default=lateral_pressure.MIN_CLAY_COEFFICIENT,
        source=lateral_pressure.CONVENTIONAL,
        ge=0,
        le=1,
    )
    apparent_factor: float | None = field(
        "断面決定用土圧の地質による係数", "Ground factor of the apparent pressure", "-", default=None, ge=1, le=12
    )
    clay_rise: float = field(
        "粘性土地盤の土圧が 0 から増加する区間 / 掘削深さ",
        "Share of the depth over which clay's apparent pressure rises from 0",
        "-",
        default=0.0,
        ge=0,
        le=0.4,
    )
    pile_width_factor: float | None = field(
        "親杭の土圧作用幅 / フランジ幅", "Loaded width of a pile, in flanges", "-", default=None, ge=1, le=3
    )
    worst_case: bool = field(
        "水位低下時・地盤区分の境界・各段階の反力も照査",
        "Also check dry ground, both classes of ground and each stage's reaction",
        default=True,
    )
    small_excavation: bool = field(
        "掘削深さ 3 m 以下はランキン土圧でも部材を照査",
        "Up to 3 m deep, also check the members under Rankine's pressures",
        default=False,
    )


class Bearing(Installation):
    """The wall as a pile. `tip_n_values` count upwards from `tip_depth`, and hold only for a toe at that depth."""

    tip_depth: float | None = field("実測N値の先端深さ", "Depth of the measured N", "m", default=None, gt=0, le=80)
    tip_n_values: tuple[Annotated[float, Field(ge=0, le=300)], ...] = field(
        "先端から上方 2 m の実測N値", "N measured over the 2 m above it", "-", default=()
    )
    deck_sheets: int = field(
        "覆工受桁 1 本の反力を分担する鋼矢板の枚数",
        "Sheets that share one deck girder",
        "-",
        default=wall_design.DECK_SHEETS,
        source=wall_design.DECK_SHARE,
        ge=1,
        le=10,
    )
    friction_above_head: bool = field("杭頭より上の周面摩擦を算入", "Count friction above the head", default=False)
    own_weight_in_stress: bool = field("応力度に自重を算入", "Count own weight in the stress", default=True)
    bare_weights: bool = field("自重は生材の質量 × 10 N/kg", "Weigh bare sections at 10 N/kg", default=False)

    @model_validator(mode="after")
    def _placed(self) -> Self:
        if self.tip_n_values and self.tip_depth is None:
            raise InputError(
                Text("tip_n_values が始まる深さを指定すること", "say at which depth tip_n_values start"), "tip_depth"
            )
        return self


class LaggingRules(Input):
    """The timber between soldier piles (横矢板)."""

    bending: float = field(
        "木材の許容曲げ応力度",
        "Allowable bending of timber",
        STRESS,
        "σ_a",
        default=support_members.LAGGING_TIMBER.bending,
        source=support_members.TIMBER,
        gt=0,
        le=30,
    )
    shear: float = field(
        "木材の許容せん断応力度",
        "Allowable shear of timber",
        STRESS,
        "τ_a",
        default=support_members.LAGGING_TIMBER.shear,
        source=support_members.TIMBER,
        gt=0,
        le=5,
    )
    min_thickness: float = field(
        "最小板厚", "Least thickness", "mm", "t_min", default=kinki.MIN_LAGGING, source=kinki.LAGGING, ge=10, le=200
    )
    thickness: float | None = field("板厚", "Thickness", "mm", default=None, ge=10, le=300)


class BaseStabilityRules(Input):
    """The stability of the excavation base (掘削底面の安定)."""

    boiling_safety: float = field(
        "ボイリングの安全率",
        "Safety on boiling",
        "-",
        "F_a",
        default=excavation_base.BOILING_SAFETY,
        source=excavation_base.BOILING,
        ge=1,
        le=3,
    )
    heaving_safety: float = field(
        "ヒービングの安全率",
        "Safety on heaving",
        "-",
        default=excavation_base.HEAVING_SAFETY,
        source=excavation_base.HEAVING,
        ge=1,
        le=3,
    )
    uplift_safety: float = field(
        "盤ぶくれの安全率",
        "Safety on uplift",
        "-",
        default=excavation_base.UPLIFT_SAFETY,
        source=excavation_base.UPLIFT,
        ge=1,
        le=3,
    )
    boiling_net_weight: bool = field(
        "ボイリングの水中単位体積重量を γ - γw とする", "Take γ - γw against boiling", default=False
    )
    heaving_cohesion_only: bool = field(
        "ヒービングのすべり円は粘着力のみで抵抗", "Only cohesion resists heaving", default=False
    )
    cutoff: float = field(
        "遮水とみなす粘性土への根入れ",
        "Depth in clay that seals the toe",
        "m",
        default=1.0,
        ge=0,
        le=10,
        unverified=True,
    )
    waive: tuple[BaseCheck, ...] = field("省略する照査", "Checks waived", default=(), choices=BASE_CHECKS)
    earlier_stages: bool = field(
        "途中の掘削段階の底面も照査", "Check the excavation bases of the earlier stages too", default=True
    )


class Staging(Input):
    """The elasto-plastic method (弾塑性法)."""

    element_length: float = field("要素長", "Element length", "m", default=0.05, ge=0.001, le=0.25)
    tightness: float = field(
        "切ばりのゆるみの係数",
        "Tightness of the struts",
        "-",
        "α",
        default=elastoplastic_method.JACKED,
        source=elastoplastic_method.SPRINGS,
        ge=0.3,
        le=1,
    )
    preloads: tuple[Annotated[float, Field(ge=0, le=3000)], ...] = field(
        "プレロード (壁 1 m 当り、段ごと)", "Preload of each level, per metre of wall", "kN", default=()
    )
    water_floor: bool = field(
        "粘性土の側圧の下限を静水圧とする", "Clay pushes at least as its water does", default=True
    )
    both_water_pressures: bool = field(
        "先端を回る浸透がある場合とない場合の両方を照査",
        "Check both with and without seepage round the toe",
        default=False,
    )
    elastic_toe: bool = field(
        "壁先端の地盤が弾性であることを照査", "Check that the soil at the toe is elastic", default=False
    )
    min_elastic_ratio: float = field(
        "弾性領域率の下限",
        "Least elastic share",
        "-",
        default=example.MIN_ELASTIC_SHARE,
        source=example.ELASTIC_ZONE,
        ge=0,
        le=1,
    )


class Conditions(StructureConditions):
    """The conditions of an excavation (山留め)."""

    standards: ClassVar[Mapping[str, Standard]] = STANDARDS

    surcharge: float = field("上載荷重", "Surcharge", "kN/m2", "q", ge=0, le=500)
    method: Literal["conventional", "elastoplastic"] = field(
        "計算法",
        "Method",
        default="conventional",
        choices={"conventional": ("慣用法", "conventional"), "elastoplastic": ("弾塑性法", "elasto-plastic")},
    )
    overdig: float = field(
        "余掘り",
        "Dig below a support before it goes in",
        "m",
        default=wall_design.OVERDIG,
        source=wall_design.OVERDIGGING,
        ge=0.1,
        le=3,
    )
    overdigs: tuple[Annotated[float, Field(ge=0.1, le=3)], ...] = field(
        "段ごとの余掘り", "Overdig of each level", "m", default=()
    )
    ground: Ground = field("地盤", "Ground")
    drained: bool = field(
        "排水工の設計により地下水位を低下", "The water table is drawn down by a dewatering design", default=False
    )
    deck: Deck | None = field("路面覆工の荷重", "Road deck", default=None)
    cofferdam: Cofferdam | None = field("仮締切", "Cofferdam", default=None)
    steel: Steel = field("鋼材", "Steel", default=Steel.model_construct())
    wall: WallRules = field("土留め壁", "Wall", default=WallRules.model_construct())
    pressure: PressureRules = field("慣用法の土圧", "Conventional pressures", default=PressureRules.model_construct())
    staging: Staging = field("弾塑性法", "Elasto-plastic method", default=Staging.model_construct())
    floor: BaseStabilityRules = field(
        "掘削底面の安定", "Stability of the excavation base", default=BaseStabilityRules.model_construct()
    )
    bearing: Bearing = field("鉛直支持力", "Bearing", default=Bearing.model_construct())
    lagging: LaggingRules = field("横矢板", "Lagging", default=LaggingRules.model_construct())
    bracing: Bracing = field("腹起し・切ばり・火打ち", "Bracing", default=Bracing.model_construct())
    anchors: Anchors | None = field("グラウンドアンカー", "Ground anchors", default=None)
    ties: Ties = field("タイロッド", "Tie rods", default=Ties.model_construct())

    @staticmethod
    def needed_by(measured: Mapping[str, Any]) -> tuple[str, ...]:
        """The optional tables that a model's excavation cannot do without."""
        return ("anchors",) if measured.get("support_type") == "anchor" else ()
