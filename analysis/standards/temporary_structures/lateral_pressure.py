"""Earth and water pressures on an earth retaining wall (土圧および水圧).

Pressures and stresses are in kN/m2, unit weights in kN/m3 and depths in m. Every pressure is a positive magnitude.
"""

from typing import NamedTuple

from analysis.record.formula import greatest, sqrt
from analysis.standards.kinki_common import SOURCE as KINKI
from analysis.standards.temporary_structures import SOURCE
from analysis.text import Text

GROUND_LOAD = SOURCE.at("pp. 32-34", via=KINKI.at("5-3 p. 2-13"))
SURCHARGE = 10.0
"""q (地表面での上載荷重), outside the works. Plant or buildings close to the wall may call for more."""

# The conventional method (慣用法)

CONVENTIONAL = SOURCE.at("pp. 35-38", via=KINKI.at("5-5 p. 2-14"))
MIN_CLAY_COEFFICIENT = 0.3
"""The active pressure of clay is at least this times Σγh, without the surcharge (主働土圧の下限値)."""


def active_pressure(Ka: float, stress: float, c: float) -> float:
    """Pa (主働土圧), where `stress` is the effective overburden with q. Cohesion can make it negative."""
    return Ka * stress - 2 * c * sqrt(Ka)


def passive_pressure(Kp: float, stress: float, c: float) -> float:
    """Pp (受働土圧), where `stress` is the effective vertical stress below the excavation base."""
    return Kp * stress + 2 * c * sqrt(Kp)


APPARENT = SOURCE.at("pp. 35-38", via=KINKI.at("5-5 pp. 2-14, 15"))
SHALLOWEST, FULL_DEPTH = 3.0, 5.0
"""The depth at which the table of a starts, and that from which a is 1."""
SAND, FIRM_CLAY, SOFT_CLAY = 2.0, 4.0, 6.0
"""The factors for the ground (地質による係数): b of sand, and c of clay with N over 5 and up to 5."""
SOFT_N = 5.0
CLASS_SHARE = 0.5
"""The share of the ground down to the virtual support that makes it clay, and that of the clay that makes it soft."""


def depth_factor(H: float) -> float:
    """a (掘削深さによる係数), for an excavation depth H of 3 m or more."""
    return 1.0 if H >= FULL_DEPTH else (H - 1) / 4


def apparent_pressure(a: float, b: float, gamma: float) -> float:
    """p (断面決定用土圧), from the ground's factor b and its mean unit weight down to the virtual support."""
    return a * b * gamma


MEAN_WEIGHT = SOURCE.at("pp. 35-38", via=KINKI.at("5-5 pp. 2-15, 16"))


def surcharge_height(q: float, gamma: float) -> float:
    """The height above the ground (換算高さ) from which the apparent pressure starts under a surcharge q."""
    return q / gamma


# The elasto-plastic method (弾塑性法)

ELASTOPLASTIC = SOURCE.at("pp. 39-42", via=KINKI.at(Text("5-6 pp. 2-16～19", "5-6 pp. 2-16 to 19")))
WALL_FRICTION_SHARE = 1 / 3
"""δ over φ, in Coulomb's passive coefficient."""


class ClayClass(NamedTuple):
    """A row of the coefficients of clay. They take earth and water together."""

    min_n: float
    Kac1_at_surface: float
    Kac1_fall: float
    min_Kac1: float
    Kac2: float
    K0c: float


CLAY_CLASSES = (
    ClayClass(8, 0.5, 0.01, 0.3, 0.5, 0.5),
    ClayClass(4, 0.6, 0.01, 0.4, 0.6, 0.6),
    ClayClass(2, 0.7, 0.025, 0.5, 0.7, 0.7),
    ClayClass(0, 0.8, 0.025, 0.6, 0.8, 0.8),
)
"""Tables 2-1-13 and 2-1-14 of the manual."""


def clay_class(N: float) -> ClayClass:
    """The row of a clay with this N value."""
    return next(row for row in CLAY_CLASSES if row.min_n <= N)


def Kac1(clay: ClayClass, H: float) -> float:
    """The active coefficient of clay (主働側圧係数) on the weight above an excavation base at the depth H."""
    return greatest(clay.Kac1_at_surface - clay.Kac1_fall * H, clay.min_Kac1)


def clay_active_pressure(Kac1: float, Kac2: float, above: float, below: float) -> float:
    """pa of clay (主働側圧), from the total stress `above` the excavation base, with q, and that `below` it."""
    return Kac1 * above + Kac2 * below


def at_rest_pressure(K0: float, stress: float, water: float) -> float:
    """p0 (静止側圧) on the excavated side, from the total stress and the pore pressure, which is 0 in clay."""
    return K0 * (stress - water) + water


PORE_WATER = SOURCE.at("pp. 39-42", via=KINKI.at("5-6 p. 2-19"))
"""Water seeps round the toe in ground that is all sand. With clay above or below, it is hydrostatic."""


def seepage_gradient(Hw: float, D: float) -> float:
    """i, where a head Hw seeps round an embedment D in sand. Water pushes 1 - i times behind and 1 + i in front."""
    return Hw / (Hw + 2 * D)
