"""Example 1-5: soil values from a borehole."""

from analysis.record.formula import sqrt
from analysis.standards.example_temporary_works import SOURCE

STRENGTH = SOURCE.at("1-5-2")
"""The formula below, and that clay counts no friction and alluvial sand no cohesion."""

MIN_N = 5.0
"""The formula holds above this N."""


def friction_angle(n_value: float) -> float:
    """φ of sand (せん断抵抗角) in degrees.

    The example calls this the former formula. The manual's own, on p. 2-9, is 4.8 ln N1 + 21.
    """
    return 15 + sqrt(15 * n_value)
