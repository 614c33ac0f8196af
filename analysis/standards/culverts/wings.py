"""Parallel wings (パラレルウイング). Lengths are in m."""

from analysis.standards.culverts import SOURCE
from analysis.standards.kinki_roads import culverts as kinki

SHAPE = SOURCE.at("p. 134", via=kinki.clause(10, "2", 30))
MIN_THICKNESS = 0.3
"""A wing is also no thicker than the wall that holds it."""
MAX_LENGTH = 8.0
MAX_LENGTH_RATIO = 1.5
"""L ≤ 1.5 H. The manuals do not say which height H is."""

CANTILEVER = SOURCE.at("p. 134", via=kinki.clause(10, "3", 30))
"""A wing is a cantilever from the barrel, as wide as its root. It carries earth at rest, with none in front."""

WALL_BARS = SOURCE.at("pp. 134-136", via=kinki.clause(10, "4", 30))
MIN_WALL_BAR_LENGTH = 2.0
"""Of the bars that strengthen the wall for a wing's moment (補強鉄筋), which figure 5-10-5 draws 2 to 3 m long."""
