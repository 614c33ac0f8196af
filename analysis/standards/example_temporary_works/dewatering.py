"""5. 水替工: what the example adds to the Kinki manual's well. Lengths are in m, and the permeability k in m/s."""

from analysis.record.formula import sqrt
from analysis.standards.example_temporary_works import SOURCE

INFLUENCE = SOURCE.at("5-3")
"""The radius of influence is the larger of Kusakin's and Sichardt's."""


def kusakin_radius(drawdown: float, head: float, k: float) -> float:
    """R (影響半径); `head` is the aquifer's depth. It follows the example's numbers, since its symbols leave out s."""
    return 575 * drawdown * sqrt(head * k)


INFLOW = SOURCE.at("5-4")


def penetration_factor(well_length: float, radius: float, inner_head: float) -> float:
    """A partly penetrating well's share (不完全貫入) of a full well's inflow. Its length counts from the lowered water.

    The manual (p. 2-122) takes the fourth root of the second term, which gives up to 16 % less.
    """
    return sqrt((well_length + 0.5 * radius) / inner_head) * sqrt((2 * inner_head - well_length) / inner_head)


PUMPS = SOURCE.at("5-5")
PUMP_EFFICIENCY = 0.7


def pumps_required(inflow: float, efficiency: float, discharge: float) -> float:
    """N (ポンプ台数) before it is rounded up. The inflow and one pump's discharge have the same unit."""
    return inflow / (efficiency * discharge)
