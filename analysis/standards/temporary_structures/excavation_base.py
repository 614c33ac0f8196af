"""The stability of the excavation base (掘削底面の安定). Lengths in m, pressures in kN/m2, unit weights in kN/m3."""

from analysis.record.formula import greatest
from analysis.standards.kinki_common import SOURCE as KINKI
from analysis.standards.temporary_structures import SOURCE

BOILING = SOURCE.at("pp. 78-80", via=KINKI.at("9-2 p. 2-42"))
BOILING_SAFETY = 1.2


def width_factor(B: float, ld: float) -> float:
    """λ1 (掘削幅に関する補正係数), from the short side B and the embedment ld."""
    return greatest(1.3 + 0.7 * (B / ld) ** -0.45, 1.5)


PLAN_SHAPE = SOURCE.at("pp. 78-80", via=KINKI.at("9-2 p. 2-43"))


def plan_factor(L: float, B: float) -> float:
    """λ2 (平面形状に関する補正係数), from the long side and the short."""
    return 0.95 + 0.09 * (L / B + 0.37) ** -2


def excess_pore_pressure(shape: float, gamma_w: float, hw: float) -> float:
    """u (平均過剰間隙水圧) at the toe under a head hw, where `shape` is λ1 λ2.

    The guideline caps it at γw hw, which only a very narrow trench reaches. The cap is left out, on the safe side.
    """
    return shape * 1.57 * gamma_w * hw / 4


def boiling_safety(buoyant_weight: float, ld: float, u: float) -> float:
    """Fs. The guideline takes the buoyant weight as γ - γw."""
    return buoyant_weight * ld / u


PIPING = SOURCE.at("p. 82", via=KINKI.at("9-5 p. 2-45"))


def required_seepage_path(hw: float) -> float:
    """The shortest path (浸透流路長) down the back of the wall and up its front. Gravel behind adds nothing."""
    return 2 * hw


HEAVING = SOURCE.at("pp. 83-85", via=KINKI.at("9-3 p. 2-43"))
MAX_STABILITY_NUMBER = 3.14
"""From this Nb on, the slip circles must be checked."""
HEAVING_SAFETY = 1.2


def stability_number(overburden: float, c: float) -> float:
    """Nb (安定数), from γH above the excavation base and the cohesion near it."""
    return overburden / c


def resisting_moment(x: float, strength: float) -> float:
    """Mr in kN·m per metre, of a circle of radius x about the lowest strut. `strength` is ∫c dθ along it."""
    return x**2 * strength


def driving_moment(x: float, overburden: float, q: float) -> float:
    """Md in kN·m per metre: W x/2, where W = x (γH + q)."""
    return (overburden + q) * x**2 / 2


UPLIFT = SOURCE.at("p. 86", via=KINKI.at("9-4 p. 2-44"))
UPLIFT_SAFETY = 1.1
"""On the weight of the soil over a confined aquifer, against its water pressure (盤ぶくれ)."""
