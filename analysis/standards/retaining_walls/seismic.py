"""The earthquake that a wall is checked for (地震の影響), by the seismic coefficient method (震度法)."""

from analysis.standards.hyogo_roads import SOURCE as HYOGO
from analysis.standards.retaining_walls import SOURCE

COEFFICIENT = SOURCE.at("p. 96", via=HYOGO.at("p. 3-13"))

STANDARD_COEFFICIENTS = {
    1: {"I": 0.12, "II": 0.15, "III": 0.18},
    2: {"I": 0.16, "II": 0.20, "III": 0.24},
}
"""kh0 (設計水平震度の標準値), by the level of the ground motion and the ground type (地盤種別)."""


def seismic_coefficient(zone_factor: float, standard_coefficient: float) -> float:
    """kh (設計水平震度), from cz and kh0. It is not rounded."""
    return zone_factor * standard_coefficient


PERFORMANCE = SOURCE.at("pp. 88-89", via=HYOGO.at("p. 3-12"))

MAX_HEIGHT_UNCHECKED = 8.0
"""m. Up to it, a wall that holds under normal loads is deemed to have performance 2 in level 1, and 3 in level 2."""
