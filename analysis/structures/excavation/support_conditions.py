"""What the project says of the supports: bracing, ground anchors and tie rods."""

from typing import Self

from pydantic import model_validator

from analysis.errors import InputError
from analysis.inputs import Input, Provenance, field
from analysis.standards.example_temporary_works import earth_retaining as example
from analysis.standards.kinki_common import ground_anchors
from analysis.standards.temporary_structures import steel as steel_rules
from analysis.standards.temporary_structures import (
    support_members,
)
from analysis.steel.bolts import BoltSize
from analysis.steel.members import STRESS
from analysis.steel.sections import SectionName
from analysis.text import Text

SS400_ROD = support_members.TIE_RODS["SS400"][0]
BOLT_SHEAR, BOLT_BEARING = steel_rules.ORDINARY_BOLT
"""The allowable stresses of the usual tie rod and bolt, N/mm2."""
GROUT_BOND = ground_anchors.BOND_STRESSES["deformed"][24]
"""That of the bond of a deformed bar in grout of 24 N/mm2."""


class Bracing(Input):
    """Wales, struts and corner braces. Spans and load widths not specified follow from the layout in plan."""

    wale_thermal: float = field(
        "腹起しの温度軸力",
        "Thermal force in a wale",
        "kN",
        "ΔN",
        default=support_members.THERMAL_FORCE,
        source=support_members.TEMPERATURE,
        ge=0,
        le=2000,
    )
    strut_thermal: float = field(
        "切ばり・火打ちの温度軸力",
        "Thermal force in a strut or brace",
        "kN",
        "ΔN",
        default=support_members.THERMAL_FORCE,
        source=support_members.TEMPERATURE,
        ge=0,
        le=2000,
    )
    strut_load: float = field(
        "切ばりの鉛直荷重 (自重を含む)",
        "Vertical load on a strut",
        "kN/m",
        "w",
        default=example.STRUT_LOAD,
        source=example.STRUT,
        ge=0,
        le=50,
    )
    bolt: BoltSize = field("火打ちのボルト", "Bolts of a corner brace", default="M22", source=example.BRACE_JOINT)
    bolt_count: int | None = field("ボルト本数", "Bolts at each end", "-", default=None, ge=2, le=40)
    bolt_shear: float = field(
        "ボルトの許容せん断応力度",
        "Allowable bolt shear",
        STRESS,
        default=BOLT_SHEAR,
        source=steel_rules.BOLTS,
        gt=0,
        le=400,
    )
    bolt_bearing: float = field(
        "許容支圧応力度",
        "Allowable bolt bearing",
        STRESS,
        "σ_pa",
        default=BOLT_BEARING,
        source=steel_rules.BOLTS,
        gt=0,
        le=500,
    )

    crossing_factor: float = field(
        "中間杭のない交点間の水平方向座屈長の倍率",
        "Factor on a strut's lateral buckling length between crossings with no post",
        "-",
        default=1.0,
        ge=1,
        le=2.5,
        unverified=True,
    )
    long_span: float | None = field("長辺の腹起しの支間", "Span of a long wale", "m", default=None, ge=0.5, le=30)
    short_span: float | None = field("短辺の腹起しの支間", "Span of a short wale", "m", default=None, ge=0.5, le=30)
    long_width: float | None = field(
        "長辺の腹起しの軸力分担幅", "Width loading a long wale axially", "m", default=None, gt=0, le=30
    )
    short_width: float | None = field(
        "短辺の腹起しの軸力分担幅", "Width loading a short wale axially", "m", default=None, gt=0, le=30
    )
    strut_span: float | None = field(
        "切ばりの鉛直方向座屈長", "Vertical buckling length of a strut", "m", default=None, ge=0.5, le=60
    )
    strut_lateral_span: float | None = field(
        "切ばりの水平方向座屈長", "Lateral buckling length of a strut", "m", default=None, ge=0.5, le=60
    )
    brace_width: float | None = field("火打ちの分担幅", "Width loading a corner brace", "m", default=None, gt=0, le=30)


class Tendon(Input):
    """The steel of a ground anchor. For strands, `diameter` is their apparent perimeter over π."""

    name: str = field("テンドン", "Tendon")
    diameter: float = field("径", "Diameter", "mm", "d", ge=10, le=150)
    ultimate: float = field("引張荷重", "Ultimate load", "kN", "T_us", gt=0, le=10000)
    proof: float = field("降伏荷重", "Yield load", "kN", "T_ys", gt=0, le=10000)


_BARS = tuple(
    Tendon.model_construct(name=name, diameter=diameter, ultimate=ultimate, proof=proof).traced(
        dict.fromkeys(Tendon.model_fields, Provenance("default", example.ANCHOR))
    )
    for name, (diameter, ultimate, proof) in example.BARS.items()
)


class Anchors(Input):
    """Ground anchors, each on a pedestal (台座) across two wales that rest on brackets."""

    skin_friction: float = field("アンカー体の周面摩擦抵抗", "Skin friction of the bond", "kN/m2", "τ", ge=20, le=3000)
    bore: float = field("削孔径", "Bore", "m", "D", default=example.BORE, source=example.ANCHOR, ge=0.05, le=0.4)
    safety_factor: float = field(
        "引抜きの安全率",
        "Safety on pulling out",
        "-",
        "F_s",
        default=ground_anchors.PULL_OUT_SAFETY,
        source=ground_anchors.BOND,
        ge=1,
        le=4,
    )
    bond_stress: float = field(
        "グラウトの許容付着応力度",
        "Allowable grout bond",
        STRESS,
        "τ_ba",
        default=GROUT_BOND,
        source=ground_anchors.BOND,
        gt=0,
        le=3,
    )
    tendons: tuple[Tendon, ...] = field("テンドンの候補", "Tendons to choose from", default=_BARS, min_length=1)
    wale_gap: float = field(
        "上下の腹起しの間隔",
        "Distance between the two wales",
        "m",
        "e",
        default=example.WALE_GAP,
        source=example.ANCHOR,
        ge=0.25,
        le=1.5,
    )
    wale_offset: float = field(
        "腹起し面でのアンカー位置",
        "Anchor from one wale, at the wales",
        "m",
        "a_w",
        default=example.WALE_OFFSET,
        source=example.ANCHOR,
        gt=0,
        le=1.5,
    )
    head_offset: float = field(
        "台座頭部でのアンカー位置",
        "Anchor from one wale, at its head",
        "m",
        "a_p",
        default=example.HEAD_OFFSET,
        source=example.ANCHOR,
        gt=0,
        le=1.5,
    )
    plate_thickness: float = field(
        "台座の板厚 (2 枚)",
        "Thickness of the two pedestal plates",
        "mm",
        "t",
        default=example.PLATE_THICKNESS,
        source=example.ANCHOR,
        ge=6,
        le=60,
    )
    plate_height: float | None = field(
        "台座の高さ (曲げ)", "Plate height in bending", "mm", default=None, ge=50, le=800
    )
    plate_shear_height: float | None = field(
        "台座の高さ (せん断)", "Plate height in shear", "mm", default=None, ge=50, le=800
    )
    bracket: SectionName | None = field("ブラケットの斜材", "Bracket strut", default=None)
    bracket_spacing: float | None = field("ブラケット間隔", "Bracket spacing", "m", default=None, ge=0.3, le=5)
    lower_wale: bool = field(
        "下側の腹起しを鉛直分力で照査", "Check the lower wale for the vertical force", default=True
    )

    @model_validator(mode="after")
    def _between_the_wales(self) -> Self:
        if max(self.wale_offset, self.head_offset) >= self.wale_gap:
            raise InputError(
                Text(
                    "wale_offset と head_offset は wale_gap より小さくすること",
                    "wale_offset and head_offset must be less than wale_gap",
                ),
                "wale_gap",
            )
        return self


class Ties(Input):
    """Tie rods, each to an anchor pile (控え杭) of its own."""

    allowable_stress: float = field(
        "タイロッドの許容応力度",
        "Allowable stress of a rod",
        STRESS,
        "σ_a",
        default=SS400_ROD,
        source=support_members.ALLOWABLES,
        gt=0,
        le=600,
    )
    soil_modulus: float | None = field(
        "控え杭位置の変形係数", "Soil modulus at the anchor piles", "kN/m2", "αE_0", default=None, ge=500, le=1e6
    )
