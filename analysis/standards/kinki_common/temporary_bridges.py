"""第6節 仮橋: temporary bridges for site traffic ("work", 工事用) and for public traffic ("public", 一般供用).

Forces in kN, lengths in m.
"""

from analysis.record.formula import cos, greatest
from analysis.standards.kinki_common import SOURCE

IMPACT_FACTOR = SOURCE.at("4-2 p. 2-95")
WORK_IMPACT = 0.3


def public_impact(span: float) -> float:
    """i = 20/(50 + L) (衝撃係数)."""
    return 20 / (50 + span)


EARTHQUAKE = SOURCE.at("4-3 p. 2-95")
SEISMIC_COEFFICIENTS = {"work": 0.0, "public": 0.2}
"""水平震度. It depends on neither the zone nor the ground."""

PANELS = SOURCE.at("7-2 p. 2-99")
STEEL_PANEL_WEIGHT = 2.0
"""Of steel deck panels 2 or 3 m long, table 2-6-1, kN/m2."""

GIRDERS = SOURCE.at("§8 p. 2-99")
"""A simple span, under the sum of the greatest forces from dead and live load. Figure 2-6-3 gives the span."""

DEFLECTION = SOURCE.at("§9 p. 2-99")
"""The limits and the formulas are those of a road deck."""

BEARERS = SOURCE.at("§10 p. 2-100")
"""A bearer that is loaded between its piles is held to the girders' limits of deflection."""

BOLTS = SOURCE.at("§11 p. 2-101")

SIDE_FORCE = SOURCE.at("§12 p. 2-101")
"""Under the T load, a tenth of all live load (全活荷重) acts across a row of piles, table 2-6-2."""
BRACING = SOURCE.at("§12 pp. 2-101, 102")


def tie_force(side_force: float) -> float:
    """The thrust in a horizontal tie (水平継材), with one on each face of the piles: formula 2-6-6 times A."""
    return side_force / 2


def diagonal_force(side_force: float, pairs: float, slope: float) -> float:
    """The thrust in a diagonal (斜材) that lies `slope` degrees from the horizontal: formula 2-6-7 times A."""
    return side_force / (pairs * cos(slope))


BEARING = SOURCE.at("15-1 p. 2-103")
SAFETY_FACTORS = {"work": 2.0, "public": 3.0}
"""On a pile's bearing capacity without an earthquake, table 2-6-3."""

BUCKLING = SOURCE.at("15-2 p. 2-103")
"""A pile that stands out of the ground may buckle under its load."""

LATERAL_LOAD = SOURCE.at("15-2 pp. 2-104, 105")
"""A pile takes an equal share of the side force, as Chang's pile: formulas 2-6-8 to 2-6-16."""


def semi_infinite_embedment(beta: float) -> float:
    """3/β, the embedment from which a pile is semi-infinite (半無限弾性体)."""
    return 3 / beta


BUCKLING_LENGTH = SOURCE.at("15-2 pp. 2-106, 107")


def length_below_tie(height: float, braced: float, beta: float) -> float:
    """l2 of figure 2-6-12: from the horizontal tie, `braced` below the head, to 1/β below the ground."""
    return greatest(height - braced, 0) + 1 / beta
