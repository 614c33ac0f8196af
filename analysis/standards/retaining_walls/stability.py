"""The limits on a wall as a rigid body (安定条件)."""

from analysis.standards.hyogo_roads import SOURCE as HYOGO
from analysis.standards.retaining_walls import SOURCE

LIMITS = SOURCE.at("pp. 110-123", via=HYOGO.at("p. 3-14"))

ECCENTRICITY_DIVISOR = 6.0
"""Overturning (転倒): e ≤ B/6 under normal loads."""

SEISMIC_ECCENTRICITY_DIVISOR = 3.0
"""e ≤ B/3 in an earthquake."""

SLIDING_FACTOR = 1.5
"""Sliding (滑動): the least factor of safety under normal loads."""

SEISMIC_SLIDING_FACTOR = 1.2
"""The same in an earthquake."""

SEISMIC_BEARING_FACTOR = 1.5
"""Bearing (支持): q ≤ qa under normal loads, and q ≤ 1.5 qa in an earthquake."""

USUAL_HEIGHTS = SOURCE.at("pp. 27-28", via=HYOGO.at("p. 3-6"))

MAX_CANTILEVER_HEIGHT = 10.0
"""m, about the greatest at which a cantilever wall (片持ばり式擁壁) is used."""
