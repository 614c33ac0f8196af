"""What the road standard gives decks and bridges alike."""

from analysis.basis import Requirement, Rule
from analysis.source import Source
from analysis.standards import kinki_common, temporary_structures
from analysis.standards.kinki_common import temporary_bridges
from analysis.standards.kinki_common.steel import MODULUS, YOUNGS_MODULUS
from analysis.standards.temporary_structures import decking, traffic
from analysis.text import Text

DOCUMENTS = (temporary_structures.SOURCE, kinki_common.SOURCE)


def girder_rules(deflection: Source) -> tuple[Rule, ...]:
    """The wheel load, the panels, the steel and the limits of deflection, which the clause `deflection` gives."""
    return (
        Rule("traffic.wheel_load", traffic.WHEEL_LOAD, traffic.T_LOAD),
        Rule("girder.panel_weight", temporary_bridges.STEEL_PANEL_WEIGHT, temporary_bridges.PANELS),
        Rule("girder.deflection_ratio", decking.DEFLECTION_RATIO, deflection),
        Rule("girder.max_deflection", decking.MAX_DEFLECTION, deflection),
        Rule("steel.modulus", MODULUS, YOUNGS_MODULUS),
    )


def girder_checks(stresses: Source, deflection: Source) -> tuple[Requirement, ...]:
    """The checks of a girder, by the clauses that ask for them."""
    return (
        Requirement(Text("桁の曲げ応力度", "Bending stress of the girders"), ("girder.bending_stress",), stresses),
        Requirement(Text("桁のせん断応力度", "Shear stress of the girders"), ("girder.shear_stress",), stresses),
        Requirement(Text("桁のたわみ", "Deflection of the girders"), ("girder.deflection",), deflection),
    )
