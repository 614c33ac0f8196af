"""What `standard = "road"` gives earth retaining works: 道路土工 仮設構造物工指針, as the Kinki manual restates it."""

from analysis.basis import Requirement, Rule, Standard
from analysis.source import derived
from analysis.standards import kinki_common, temporary_structures
from analysis.standards.kinki_common import earth_retaining as kinki
from analysis.standards.kinki_common import ground_anchors
from analysis.standards.kinki_common.steel import MODULUS, YOUNGS_MODULUS
from analysis.standards.temporary_structures import (
    elastoplastic_method,
    excavation_base,
    lateral_pressure,
    pile_bearing,
    small_excavations,
    steel,
    support_members,
    wall_design,
)
from analysis.text import Text

STRICTER = (
    Rule("pressure.small_excavation", True, small_excavations.PRESSURES),
    Rule("staging.both_water_pressures", True, lateral_pressure.PORE_WATER),
    Rule("staging.elastic_toe", True, elastoplastic_method.EMBEDMENT),
    Rule("floor.boiling_net_weight", True, excavation_base.BOILING),
    Rule("floor.heaving_cohesion_only", True, excavation_base.HEAVING),
    Rule("bracing.crossing_factor", support_members.CROSSING_FACTOR, support_members.LATERAL_BUCKLING),
)
"""Where the standard asks for more than the defaults do. Of each, a lower value is the laxer one."""

_RULES = (
    *STRICTER,
    Rule("surcharge", 0.0, derived("水面には上載荷重がない", "open water carries no surcharge"), within="cofferdam"),
    Rule("surcharge", lateral_pressure.SURCHARGE, lateral_pressure.GROUND_LOAD),
    Rule("overdig", wall_design.OVERDIG, wall_design.OVERDIGGING),
    Rule("steel.increase", steel.INCREASE, steel.STRUCTURAL_STEEL),
    Rule("steel.modulus", MODULUS, YOUNGS_MODULUS),
    Rule("wall.sheet_pile_stress", steel.SHEET_PILE_STRESSES["SY295"].bending, steel.SHEET_PILES),
    Rule("wall.stiffness_factor", wall_design.STIFFNESS_SHARE, wall_design.SECTION),
    Rule("wall.modulus_factor", wall_design.MODULUS_SHARE, wall_design.SECTION),
    Rule("wall.length_step", kinki.LENGTH_STEP, kinki.EMBEDMENT),
    Rule("pressure.min_clay_coefficient", lateral_pressure.MIN_CLAY_COEFFICIENT, lateral_pressure.CONVENTIONAL),
    Rule("staging.tightness", elastoplastic_method.JACKED, elastoplastic_method.SPRINGS),
    Rule("floor.boiling_safety", excavation_base.BOILING_SAFETY, excavation_base.BOILING),
    Rule("floor.heaving_safety", excavation_base.HEAVING_SAFETY, excavation_base.HEAVING),
    Rule("floor.uplift_safety", excavation_base.UPLIFT_SAFETY, excavation_base.UPLIFT),
    Rule("bearing.safety_factor", pile_bearing.SAFETY_FACTOR, pile_bearing.CAPACITY),
    Rule("bearing.deck_sheets", wall_design.DECK_SHEETS, wall_design.DECK_SHARE),
    Rule("lagging.bending", support_members.LAGGING_TIMBER.bending, support_members.TIMBER),
    Rule("lagging.shear", support_members.LAGGING_TIMBER.shear, support_members.TIMBER),
    Rule("lagging.min_thickness", kinki.MIN_LAGGING, kinki.LAGGING),
    Rule("bracing.wale_thermal", support_members.THERMAL_FORCE, support_members.TEMPERATURE),
    Rule("bracing.strut_thermal", support_members.THERMAL_FORCE, support_members.TEMPERATURE),
    Rule("bracing.bolt_shear", steel.ORDINARY_BOLT.shear, steel.BOLTS),
    Rule("bracing.bolt_bearing", steel.ORDINARY_BOLT.bearing, steel.BOLTS),
    Rule("anchors.safety_factor", ground_anchors.PULL_OUT_SAFETY, ground_anchors.BOND, within="anchors"),
    Rule("ties.allowable_stress", support_members.TIE_RODS["SS400"][0], support_members.ALLOWABLES),
)

SEEPAGE = Text("鋼矢板の先端を回る浸透があるとき", "where water seeps round sheet piles")
CLAY = Text("掘削底面以深に粘性土があるとき", "over clay")
AQUIFER = Text("粘性土の下に被圧帯水層があるとき", "over a confined aquifer")
LOADED = Text("路面覆工やアンカーの鉛直荷重を受けるとき", "under a road deck or anchors")
LAGGED = Text("親杭横矢板", "with soldier piles")
SUPPORTED = Text("支保工があるとき", "with supports")
STRUTTED = Text("切ばり式", "with struts")
BRACED = Text("火打ちがあるとき", "with corner braces")
DECKED_POSTS = Text("路面覆工の下に中間杭があるとき", "with posts under a road deck")
ANCHORED = Text("アンカー式", "with ground anchors")
TIED = Text("控え杭タイロッド式", "with tie rods")
STAGED = Text("弾塑性法", "in the elasto-plastic method")

_REQUIRED = (
    Requirement(Text("根入れ長", "Embedment"), ("wall.*embedment",), kinki.MIN_EMBEDMENT),
    Requirement(Text("土留め壁の応力度", "Stress of the wall"), ("wall.*steel_stress",), wall_design.STRESS),
    Requirement(Text("土留め壁の変位", "Displacement of the wall"), ("wall.*displacement",), wall_design.DISPLACEMENT),
    Requirement(
        Text("根入れ部の弾性領域", "Elastic zone of the embedment"),
        ("wall.*elastic_toe", "wall.*elastic_ratio"),
        elastoplastic_method.EMBEDMENT,
        STAGED,
    ),
    Requirement(Text("鉛直支持力", "Bearing"), ("wall.*bearing",), pile_bearing.CAPACITY, LOADED),
    Requirement(Text("ボイリング", "Boiling"), ("boiling.*", "floor.*boiling"), excavation_base.BOILING, SEEPAGE),
    Requirement(Text("パイピング", "Piping"), ("piping.*", "floor.*piping"), excavation_base.PIPING, SEEPAGE),
    Requirement(Text("ヒービング", "Heaving"), ("heaving.*", "floor.*heaving"), excavation_base.HEAVING, CLAY),
    Requirement(Text("盤ぶくれ", "Uplift"), ("uplift.*", "floor.*uplift"), excavation_base.UPLIFT, AQUIFER),
    Requirement(Text("横矢板", "Lagging"), ("lagging*",), kinki.LAGGING, LAGGED),
    Requirement(Text("腹起し", "Wales"), ("wale.*",), kinki.WALE, SUPPORTED),
    Requirement(Text("切ばり", "Struts"), ("strut.*",), kinki.STRUT, STRUTTED),
    Requirement(Text("火打ち", "Corner braces"), ("corner_brace.*",), kinki.BRACE, BRACED),
    Requirement(Text("中間杭", "Intermediate posts"), ("post",), kinki.POSTS, DECKED_POSTS),
    Requirement(Text("アンカー力と定着長", "Anchor force and bond"), ("anchor.*",), ground_anchors.BOND, ANCHORED),
    Requirement(
        Text("アンカーを含む全体の安定", "Overall stability"),
        ("overall_stability",),
        ground_anchors.OVERALL_STABILITY,
        ANCHORED,
    ),
    Requirement(Text("タイロッド", "Tie rods"), ("tie.*",), support_members.ALLOWABLES, TIED),
    Requirement(Text("控え杭", "Anchor piles"), ("anchor_pile.*",), kinki.ANCHOR_PILE, TIED),
)

STANDARDS = {
    "road": Standard(documents=(temporary_structures.SOURCE, kinki_common.SOURCE), rules=_RULES, required=_REQUIRED)
}
