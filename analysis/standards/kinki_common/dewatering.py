"""第2章 第8節 水替工: the inflow to an excavation that is taken as one well in an unconfined aquifer.

Lengths are in m, the permeability k in m/s, and inflows in m3/s. Heads count up from the impermeable layer.
"""

from analysis.record.formula import PI, ln, sqrt
from analysis.standards.kinki_common import SOURCE
from analysis.text import Text

METHODS = SOURCE.at(Text("表2-8-1 p. 2-119", "table 2-8-1, p. 2-119"))
MIN_PERMEABILITY = 1e-5
"""In tighter soil, submersible pumps and deep wells are unsuitable (不適)."""

FULL_WELL = SOURCE.at(Text("第8節 4-4 p. 2-121", "§8 4-4, p. 2-121"))


def equal_area_radius(area: float) -> float:
    """r0 (仮想井戸半径), from the excavation's area in plan."""
    return sqrt(area / PI)


def sichardt_radius(drawdown: float, k: float) -> float:
    """R (影響半径). The drawdown is H - h0."""
    return 3000 * drawdown * sqrt(k)


def full_well_inflow(k: float, head: float, inner_head: float, influence: float, radius: float) -> float:
    """Q of a well that reaches the impermeable layer (完全貫入). The manual writes the logarithm as 2.3 log10."""
    return PI * k * (head**2 - inner_head**2) / ln(influence / radius)


WELL_BASE = SOURCE.at(Text("第8節 4-4 p. 2-122", "§8 4-4, p. 2-122"))


def base_inflow(k: float, radius: float, drawdown: float) -> float:
    """Q of a well that draws through its base alone (井底からのみ排水)."""
    return 4 * k * radius * drawdown
