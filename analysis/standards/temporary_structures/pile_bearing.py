"""Vertical bearing capacity of H piles and sheet piles (山留め壁および中間杭の支持力)."""

from analysis.record.formula import least
from analysis.standards import kinki_common
from analysis.standards.temporary_structures import SOURCE

_KINKI = kinki_common.SOURCE

CAPACITY = SOURCE.at("pp. 66-76", via=_KINKI.at("8-5 p. 2-33"))
SAFETY_FACTOR = 2.0
SOFT_N = 2.0
"""Up to this N a layer gives no friction, unless it is clay of tested cohesion."""


def allowable_capacity(ultimate: float, safety_factor: float) -> float:
    """Ra (許容鉛直支持力) of a pile whose own weight is small, in the unit of Ru."""
    return ultimate / safety_factor


RESISTANCES = SOURCE.at("pp. 66-76", via=_KINKI.at("8-5 p. 2-34"))
MAX_TIP_N = 40
MAX_SAND_N = 50.0
MAX_CLAY_FRICTION = 150.0
TIP_ZONE = 2.0
"""The length above the tip over which N is averaged, and that below it in which a weaker layer decides, m."""


def tip_n(at_tip: float, above: float) -> float:
    """先端地盤のN値, from N1 at the tip and the mean N2 over the 2 m above it."""
    return (at_tip + above) / 2


def tip_pressure(alpha: float, n_value: float) -> float:
    """qd = 200 α N (先端地盤の極限支持力度), kN/m2, with N at most 40."""
    return 200 * alpha * (least(n_value, MAX_TIP_N) if n_value > MAX_TIP_N else n_value)


def sand_friction(n_value: float) -> float:
    """f/β = 2 N (最大周面摩擦力度), kN/m2, with N at most 50."""
    return 2 * min(n_value, MAX_SAND_N)


def clay_friction(n_value: float, cohesion: float | None) -> float:
    """f/β = c or, without it, 10 N; at most 150 kN/m2."""
    return min(10 * n_value if cohesion is None else cohesion, MAX_CLAY_FRICTION)


INSTALLATION = SOURCE.at("pp. 66-76", via=_KINKI.at("8-5 p. 2-35"))
INSTALLATION_FACTORS = {
    "driven": (1.0, 1.0),
    "vibrated": (1.0, 0.9),
    "jacked": (1.0, 1.0),
    "prebored, filled with sand": (0.0, 0.5),
    "prebored, tip driven": (1.0, 1.0),
}
"""α on the tip and β on the shaft, tables 2-1-31 and 2-1-32."""

THIN_LAYER = INSTALLATION
"""薄層支持: with less than `TIP_ZONE` of the bearing layer below the tip, N is that of the layer beneath."""

ENCLOSING_RECTANGLE = SOURCE.at("pp. 66-76", via=_KINKI.at("8-5 p. 2-36"))
"""The tip area and the perimeter of an H pile are those of the rectangle around it, figure 2-1-23."""
