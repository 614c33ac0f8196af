"""The loads on a box culvert (荷重). Lengths are in m, forces in kN and pressures in kN/m2, positive onto the box."""

from analysis.standards.culverts import SOURCE
from analysis.standards.kinki_roads import culverts as kinki

LOADS = SOURCE.at("pp. 62, 97, 101", via=kinki.table("5-3-1", 6))
"""The table of earth pressures and live loads."""

AT_REST = 0.5
"""The coefficient of earth pressure at rest (静止土圧係数), k."""


def vertical_earth_pressure(alpha: float, overburden: float) -> float:
    """Pvd = α γ h1 (鉛直土圧), where `overburden` is γ h1 at the top of the box."""
    return alpha * overburden


def horizontal_pressure(k: float, vertical: float) -> float:
    """Phd = k γ hi of the earth (水平土圧), or k q of a live load; `vertical` is γ hi or q."""
    return k * vertical


VERTICAL_FACTOR = SOURCE.at("p. 98", via=kinki.table("5-3-2", 6))
_VERTICAL_FACTORS = ((4, 1.6), (3, 1.5), (2, 1.35), (1, 1.2), (0, 1.0))  # from each h/B0
DEEP_COVER, TALL_CELL = 10.0, 3.0


def resists_settlement(h: float, inner_height: float, *, good_ground: bool, rigid_support: bool) -> bool:
    """Whether the upper half of the table of α applies under a cover h.

    Args:
        h: The earth cover.
        inner_height: Of the opening.
        good_ground: A spread foundation on good or replaced ground.
        rigid_support: Piles, or a stiff improvement about as wide as the box.
    """
    return rigid_support or (good_ground and h >= DEEP_COVER and inner_height > TALL_CELL)


def vertical_factor(h: float, outer_width: float, *, resists: bool) -> float:
    """α (鉛直土圧係数), by the cover h over the outer width B0. It is 1 where the box settles with the embankment."""
    return next(alpha for ratio, alpha in _VERTICAL_FACTORS if h / outer_width + 1e-9 >= ratio) if resists else 1.0


WHEELS = SOURCE.at("p. 62", via=kinki.clause(3, "1-2", 7))
REAR_WHEEL, FRONT_WHEEL = 100.0, 25.0
"""The T load (T荷重)."""
VEHICLE_WIDTH = 2.75
"""車両占有幅."""
CONTACT_LENGTH = 0.2
"""接地幅, along the span."""


def line_load(wheel: float, i: float) -> float:
    """Pl+i in kN per metre of barrel, of an axle with two such wheels and the impact factor i."""
    return 2 * wheel * (1 + i) / VEHICLE_WIDTH


IMPACT = SOURCE.at("p. 63", via=kinki.table("5-3-3", 7))
IMPACT_FACTOR = 0.3
"""i (衝撃係数) of a box under less than 4 m of cover. From there the table gives 0."""

WHEEL_PRESSURE = SOURCE.at("p. 101", via=kinki.clause(3, "1-2(1)", 7))


def spread(h: float) -> float:
    """W1 (活荷重の分布幅): the contact length, spread at 45 degrees through the cover h."""
    return 2 * h + CONTACT_LENGTH


def rear_pressure(line: float, beta: float, width: float) -> float:
    """Pvl of the rear wheels' line load over its spread, with the reduction β."""
    return line * beta / width


REDUCTION = SOURCE.at("p. 103", via=kinki.table("5-3-4", 8))
THIN_COVER, WIDE_CELL = 1.0, 4.0
REDUCED = 0.9


def reduction(h: float, inner_width: float) -> float:
    """β (断面力の低減係数) under the cover h."""
    return 1.0 if h <= THIN_COVER and inner_width >= WIDE_CELL else REDUCED


UNIFORM = SOURCE.at("p. 102", via=kinki.clause(3, "1-2(2)", 8))
UNIFORM_FROM = 4.0
"""The cover from which the live load is uniform."""
UNIFORM_LOAD = 10.0

FRONT_PRESSURE = SOURCE.at("p. 102", via=kinki.clause(3, "1-2(3)", 8))
WHEELBASE = 6.0
"""It gives the manuals' loaded width W2 = B/2 + h - 5.9, with the rear wheel at mid-span."""


def front_pressure(line: float, width: float) -> float:
    """Pvl' of the front wheels' line load over its spread. It takes no reduction."""
    return line / width


SIDE_PRESSURE = SOURCE.at("pp. 112-113", via=kinki.figure("5-3-4(b)", 9))
"""The load case with 10 kN/m2 beside the box, which presses on its walls, and no live load on it."""

WATER = SOURCE.at("pp. 66-67", via=kinki.clause(3, "1-3", 9))
"""Below the groundwater, the section carries the water's pressure and the box is checked for uplift."""
