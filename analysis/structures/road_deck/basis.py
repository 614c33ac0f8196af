"""The standards that a road deck can be designed to."""

from analysis.basis import Requirement, Rule, Standard
from analysis.standards.kinki_common import road_decks
from analysis.standards.temporary_structures import decking, pile_bearing, steel
from analysis.text import Text
from analysis.traffic.basis import DOCUMENTS, girder_checks, girder_rules

BOLT_SHEAR = steel.HIGH_STRENGTH_BOLT.shear / steel.INCREASE
"""Of F10T, before the increase, N/mm2."""

ROAD = Standard(
    documents=DOCUMENTS,
    rules=(
        *girder_rules(decking.DEFLECTION),
        Rule("traffic.impact", road_decks.IMPACT, road_decks.IMPACT_FACTOR),
        Rule("steel.increase", steel.INCREASE, steel.STRUCTURAL_STEEL),
        Rule("bearer.bolt_shear", BOLT_SHEAR, steel.BOLTS),
    ),
    required=(
        *girder_checks(road_decks.GIRDERS, decking.DEFLECTION),
        Requirement(
            Text("桁受の応力度", "Stresses of the bearers"),
            ("bearer.*.bending_stress", "bearer.wall.shear_stress", "bearer.intermediate.shear_stress"),
            decking.BEARERS,
        ),
        Requirement(
            Text("桁受の取付ボルト", "Bolts of the bearers"),
            ("bearer.*.bolts.shear_stress",),
            decking.BEARER_BOLTS,
            Text("桁受が溝形鋼の場合", "where a bearer is a channel"),
        ),
        Requirement(
            Text("中間杭の支持力", "Bearing of the intermediate piles"),
            ("intermediate_pile",),
            pile_bearing.CAPACITY,
            Text("2 径間以上の場合", "with two spans or more"),
        ),
    ),
)
