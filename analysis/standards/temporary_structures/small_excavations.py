"""Supported excavations up to 3 m deep (小規模土留め), whose members take Rankine's pressures."""

from analysis.standards.kinki_common import SOURCE as KINKI
from analysis.standards.temporary_structures import SOURCE

MAX_DEPTH = 3.0
"""m."""

PRESSURES = SOURCE.at("pp. 157-158", via=KINKI.at("3-3 p. 2-68"))
"""Those of the embedment also load the wall and its supports."""

DESIGN = SOURCE.at("pp. 159-160", via=KINKI.at("3-4 p. 2-69"))
"""With those pressures, wall and supports are designed as in the conventional method."""


def min_virtual_support(H: float) -> float:
    """仮想支持点の最小位置 below the excavation base, m: half of the minimum embedment, which is half the depth H."""
    return H / 4
