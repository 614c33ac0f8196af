"""下水道施設の耐震対策指針と解説 (2014), as far as the shield tunnel example attributes a rule to it."""

import math

from analysis.source import Document
from analysis.standards.example_shield_tunnel import SOURCE as EXAMPLE
from analysis.standards.sewer_seismic_2006 import SOURCE as EARLIER
from analysis.text import Text

SOURCE = Document(
    short=Text("下水道耐震指針2014", "Sewer Seismic Guideline 2014"),
    title=EARLIER.title,
    publisher=EARLIER.publisher,
    edition=Text("2014年版", "2014"),
)

CRITERIA_SOURCE = SOURCE.at("", via=EXAMPLE.at("1-3"))
"""Level 1 is checked by allowable stress, and Level 2 at the ultimate limit state (耐震照査指標)."""

LEVEL_2_VELOCITY_SOURCE = SOURCE.at("", via=EXAMPLE.at("3-3"))
"""The example names the guideline under this curve, though its 1-2 credits the same curve to 共同溝設計指針."""
LEVEL_2_START, LEVEL_2_CORNER = (0.1, 0.08), (0.7, 0.8)
"""(Ts in s, Sv in m/s). The curve is straight between them on log-log axes, and flat beyond the corner."""
LEVEL_2_SLOPE = math.log(LEVEL_2_CORNER[1] / LEVEL_2_START[1]) / math.log(LEVEL_2_CORNER[0] / LEVEL_2_START[0])
"""The slope a of the straight part."""


def level_2_velocity(t_s: float, slope: float = LEVEL_2_SLOPE) -> float:
    """Sv (設計応答速度) at Level 2, m/s, for a Ts of 0.1 s or more."""
    if t_s >= LEVEL_2_CORNER[0]:
        return LEVEL_2_CORNER[1]
    velocity: float = LEVEL_2_START[1] * (t_s / LEVEL_2_START[0]) ** slope
    return velocity
