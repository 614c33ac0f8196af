"""Chapter 2, section 1, 4: soil values where tests are lacking (仮設構造物に用いる土質定数)."""

from analysis.standards.kinki_common import SOURCE

WEIGHTS = SOURCE.at("4-1, p. 2-9")
"""γw below, and that a soil under water weighs 9 kN/m3 less than it does moist."""

WATER_WEIGHT = 10.0
"""γw in kN/m3, of fresh water."""

COHESION = SOURCE.at("4-3, p. 2-10")


def cohesion(n_value: float) -> float:
    """c of clay (粘性土の粘着力) in kN/m2: half of an unconfined strength of N/80 N/mm2."""
    return n_value / 0.16
