"""The standards that a temporary bridge can be designed to."""

from analysis.basis import Requirement, Rule, Standard
from analysis.standards.example_temporary_works import decks_and_bridges as example
from analysis.standards.kinki_common import temporary_bridges as manual
from analysis.standards.temporary_structures import steel, traffic
from analysis.text import Text
from analysis.traffic.basis import DOCUMENTS, girder_checks, girder_rules

_USE = ("use",)

ROAD = Standard(
    documents=DOCUMENTS,
    rules=(
        *girder_rules(manual.DEFLECTION),
        Rule("steel.increase", {"work": steel.INCREASE}, steel.STRUCTURAL_STEEL, by=_USE),
        Rule("steel.increase", {"public": example.PUBLIC_INCREASE}, example.PUBLIC_BRIDGE, by=_USE),
        Rule("steel.compression", steel.TENSION, steel.STRUCTURAL_STEEL),
        Rule("seismic_coefficient", manual.SEISMIC_COEFFICIENTS, manual.EARTHQUAKE, by=_USE),
        # A public bridge's impact depends on its span, so the calculation works it out.
        Rule("traffic.impact", {"work": manual.WORK_IMPACT}, manual.IMPACT_FACTOR, by=_USE),
        Rule("traffic.braking", traffic.BRAKING, traffic.HORIZONTAL_LOAD),
        Rule("pile.installation.safety_factor", manual.SAFETY_FACTORS, manual.BEARING, by=_USE),
    ),
    required=(
        *girder_checks(manual.GIRDERS, manual.DEFLECTION),
        Requirement(
            Text("横桁 (桁受) の応力度とたわみ", "Stresses and deflection of the cross beams"),
            ("cross_beam.bending_stress", "cross_beam.shear_stress", "cross_beam.deflection"),
            manual.BEARERS,
            Text("直下に杭のない主桁がある場合", "where a girder has no pile under it"),
        ),
        Requirement(
            Text("横桁の取付ボルト", "Bolts of the cross beams"),
            ("cross_beam.bolts.shear_stress",),
            manual.BOLTS,
            Text("主桁を受ける横桁が溝形鋼の場合", "where channels carry girders"),
        ),
        Requirement(
            Text("斜材・水平継材", "Diagonals and horizontal ties"), ("bracing.*.axial_stress",), manual.BRACING
        ),
        Requirement(Text("杭の支持力", "Bearing of the piles"), ("pier_*.bearing",), manual.BEARING),
        Requirement(Text("杭の根入れ長", "Embedment of the piles"), ("pier_*.embedment",), manual.LATERAL_LOAD),
        Requirement(
            Text("押込み力による杭の座屈", "Buckling of the piles"), ("pier_*.vertical.axial_stress",), manual.BUCKLING
        ),
        Requirement(
            Text("軸力と曲げを受ける杭", "Piles under axial force and bending"),
            ("pier_*.sway.buckling_ratio",),
            manual.BUCKLING_LENGTH,
        ),
        Requirement(
            Text("地震時の杭", "Piles in an earthquake"),
            ("pier_*.transverse.*.interaction_ratio",),
            manual.EARTHQUAKE,
            Text("一般供用の場合", "for public traffic"),
        ),
    ),
)
