"""The elasto-plastic method (弾塑性法): its embedment, its model and its springs."""

from analysis.record.formula import cos, least
from analysis.standards.kinki_common import SOURCE as KINKI
from analysis.standards.temporary_structures import SOURCE

EMBEDMENT = SOURCE.at("pp. 95-96", via=KINKI.at("2 p. 2-70"))
"""The longest of 1.2 balance depths, and what bearing, the base, an elastic zone at the toe and the minimum need."""
MODEL = SOURCE.at("pp. 97-101", via=KINKI.at("3 p. 2-72"))
"""A finite beam on elasto-plastic soil, whose supports act from their preceding displacement (先行変位)."""

SUBGRADE = SOURCE.at("pp. 102-108", via=KINKI.at("4 p. 2-76"))
LOADED_WIDTH = 10.0
"""BH (換算載荷幅) of any wall, m."""


def wall_factor(spacing: float, flange: float) -> float:
    """η, on the subgrade modulus of piles at this spacing. It is 1 in a continuous wall."""
    return least(spacing / flange, 4.0)


SPRINGS = SOURCE.at("pp. 102-108", via=KINKI.at("4 p. 2-77"))
MIN_TIGHTNESS, JACKED = 0.5, 1.0
"""The range of α (切ばりのゆるみを表す係数). Struts that are jacked tight take its upper end."""


def strut_spring(alpha: float, A: float, E: float, length: float, s: float) -> float:
    """Ks in kN/m per metre of wall. A in mm2, E in N/mm2, the strut's length and spacing s in m."""
    return alpha * 2 * A * E / (1e3 * length * s)


def anchor_spring(A: float, E: float, angle: float, free_length: float, s: float) -> float:
    """Ka, horizontal, in kN/m per metre of wall. A in mm2, E in N/mm2, the inclination in degrees, lengths in m."""
    return E * A * cos(angle) ** 2 / (1e3 * (free_length * s))
