"""The girders (覆工受げた) and bearers (けた受け) of a road deck, and the smallest members of decks and bridges."""

from analysis.record.formula import least
from analysis.standards import kinki_common
from analysis.standards.temporary_structures import SOURCE

_KINKI = kinki_common.SOURCE

MIN_SECTIONS = SOURCE.at("p. 137", via=_KINKI.at("§3 p. 2-91"))
MIN_SECTION = {
    "girder": "H-250x250x9x14",
    "cross_tie": "C-300x90x9x13",
    "bearer": "C-250x90x9x13",
    "brace": "L-100x100x10",
    "pile": "H-300x300x10x15",
}
"""部材の最小断面, table 2-5-1."""

DEFLECTION = SOURCE.at("p. 142", via=_KINKI.at("5-2 p. 2-91"))
"""Under live load without impact. The manual's rule says dead load, but its formulas and its section 6 say live."""
DEFLECTION_RATIO = 400.0
MAX_DEFLECTION = 25.0
"""In mm."""


def allowable_deflection(span: float, ratio: float = DEFLECTION_RATIO, cap: float = MAX_DEFLECTION) -> float:
    """許容たわみ in mm, of a span in m."""
    return least(span * 1000 / ratio, cap)


def deflection_under_one_load(load: float, span: float, stiffness: float) -> float:
    """δ = P l³/(48 EI) in mm, from kN, m and kN·m2."""
    return load * span**3 * 1000 / (48 * stiffness)


def deflection_from_moment(moment: float, span: float, stiffness: float) -> float:
    """δ in mm under several loads: that of the uniform load W0 = 8 M/l² (等値等分布荷重), from kN·m, m and kN·m2."""
    return 5 * moment * span**2 * 1000 / (48 * stiffness)


BEARERS = SOURCE.at("p. 143", via=_KINKI.at("5-5 p. 2-92"))
"""A simple span between piles, under its own weight and the girders' greatest reactions in their worst position."""

BEARER_BOLTS = SOURCE.at("p. 144", via=_KINKI.at("5-6 p. 2-92"))
"""They carry the bearer's greatest reaction."""

LOAD_ON_WALL = SOURCE.at("pp. 66-67", via=_KINKI.at("8-7 pp. 2-39, 40"))
SHEETS_BESIDE_CHANNEL, SHEETS_UNDER_H = 2, 4
"""The sheet piles that share one girder's reaction."""
