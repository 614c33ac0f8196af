"""Active earth pressure on a wall: Coulomb, Mononobe-Okabe and the trial wedge. Angles are in degrees."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from analysis.errors import InputError
from analysis.record.formula import atan, cos, greatest, sin, sqrt
from analysis.space import Array, Point


def wall_friction(phi: float, *, seismic: bool) -> float:
    """δ between soil and concrete."""
    return phi / 2 if seismic else 2 * phi / 3


def seismic_soil_friction(phi: float, theta: float, beta: float) -> float:
    """δE on a virtual back under a slope of `beta`. It is φ once that slope cannot stand at the seismic angle."""
    if beta + theta >= phi:
        return phi
    turn = theta - beta + math.degrees(math.asin(sin(beta + theta) / sin(phi)))
    return atan(sin(phi) * sin(turn) / (1 - sin(phi) * cos(turn)))


def coulomb(phi: float, delta: float, alpha: float) -> float:
    """Coulomb's active coefficient (主働土圧係数) under level ground.

    Args:
        phi: Friction angle of the soil.
        delta: Wall friction angle (壁面摩擦角).
        alpha: The wall's back from the vertical, positive where soil rests on it.
    """
    root = sqrt(sin(phi + delta) * sin(phi) / (cos(alpha + delta) * cos(alpha)))
    return cos(phi - alpha) ** 2 / (cos(alpha) ** 2 * cos(alpha + delta) * (1 + root) ** 2)


def mononobe_okabe(phi: float, delta: float, alpha: float, theta: float) -> float:
    """The seismic active coefficient under level ground; `theta` is atan kh (地震合成角).

    Where theta exceeds phi, sin(phi - theta) is taken as 0.
    """
    if alpha + delta + theta >= 90:
        raise InputError("wall friction, batter and seismic angle add up to 90 degrees or more; lower one of them")
    root = sqrt(sin(phi + delta) * greatest(sin(phi - theta), 0) / (cos(alpha + delta + theta) * cos(alpha)))
    return cos(phi - alpha - theta) ** 2 / (cos(theta) * cos(alpha) ** 2 * cos(alpha + delta + theta) * (1 + root) ** 2)


class Wedges(NamedTuple):
    """Soil wedges behind a wall, one for each slip angle ω from the horizontal.

    `area` is the whole wedge and `submerged` its part below the water; the slip line meets the ground at
    (`reach`, `rise`) from the wall's foot.
    """

    angle: Array
    area: Array
    submerged: Array
    reach: Array
    rise: Array


def wedges(surface: Sequence[Point], angles: Array, water: float = 0.0) -> Wedges:
    """The wedges of the trial wedge method (試行くさび法).

    Args:
        surface: The ground line from the top of the wall's back onwards, with the wall's foot as origin and x
            into the fill. Its last leg goes on for ever, and every slip line must meet it.
        angles: The slip angles to try.
        water: The water level above the foot, not above the top of the back.
    """
    points = np.array(surface, dtype=float)
    cosine, sine = np.cos(np.radians(angles)), np.sin(np.radians(angles))
    above = points[:, 1, None] * cosine - points[:, 0, None] * sine
    beyond = above[1:] <= 0
    beyond[-1] = True
    leg, each = beyond.argmax(axis=0), np.arange(len(angles))
    share = above[leg, each] / (above[leg, each] - above[leg + 1, each])
    reach, rise = (points[leg] + share[:, None] * (points[leg + 1] - points[leg])).T
    fans = np.concatenate([[0.0], np.cumsum(points[1:, 0] * points[:-1, 1] - points[1:, 1] * points[:-1, 0])])
    area = (fans[leg] + reach * points[leg, 1] - rise * points[leg, 0]) / 2
    submerged = water**2 / 2 * (cosine / sine - points[0, 0] / points[0, 1])
    return Wedges(angles, area, submerged, reach, rise)


def wedge_thrust(weight: float, omega: float, phi: float, delta: float, alpha: float, theta: float) -> float:
    """The thrust that holds a wedge of this effective weight on a slip line at `omega`; `theta` is 0 at rest."""
    if not theta:
        return weight * sin(omega - phi) / cos(omega - phi - alpha - delta)
    return weight * sin(omega - phi + theta) / (cos(theta) * cos(omega - phi - alpha - delta))
