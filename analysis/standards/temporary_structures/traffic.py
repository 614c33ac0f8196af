"""Vehicles on road decks and temporary bridges (自動車荷重). Forces in kN, lengths in m."""

from analysis.record.formula import least
from analysis.standards import kinki_common
from analysis.standards.temporary_structures import SOURCE

_KINKI = kinki_common.SOURCE

T_LOAD = SOURCE.at("pp. 32-34", via=_KINKI.at("5-3 p. 2-12"))
"""Figure 2-1-5 of the manual."""
WHEEL_LOAD = 100.0
TRACK = 1.75
LANE = 2.75
"""The width that one vehicle occupies."""

SPAN_FACTOR = SOURCE.at("p. 139", via=_KINKI.at("5-3 p. 2-13"))
SHORT_SPAN = 4.0
MAX_SPAN = 15.0
"""Beyond about this, the loads and the method need a study of their own."""


def span_factor(span: float) -> float:
    """The factor on the T load's effects under the B live load, for following vehicles (連行荷重): table 2-1-11."""
    return least(span / 32 + 0.875, 1.5) if span > SHORT_SPAN else 1.0


CROWD_LOAD = SOURCE.at("pp. 32-34", via=_KINKI.at("5-3 p. 2-13"))
CROWD = 5.0
"""群集荷重 on a footway, kN/m2."""

HORIZONTAL_LOAD = SOURCE.at("pp. 32-34", via=_KINKI.at("5-3 p. 2-13"))
BRAKING = 0.1
"""Of braking and starting vehicles, over their vertical load."""
