"""The unit weight of timber (木材の単位体積重量)."""

from analysis.standards import kinki_common
from analysis.standards.temporary_structures import SOURCE
from analysis.text import Text

UNIT_WEIGHTS = SOURCE.at("p. 32", via=kinki_common.SOURCE.at(Text("表2-1-9 p. 2-12", "table 2-1-9, p. 2-12")))
TIMBER_WEIGHT = 8.0
"""kN/m3, where the actual weight is not known."""
