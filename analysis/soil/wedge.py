"""The trial wedge method (試行くさび法), per metre of wall. Angles are in degrees, and the wall's foot is the origin.

A wall searches to a twentieth of a degree, and prints the wedges around the worst:

    problem = Problem(surface, Weights(19, 10, 20, surcharge=10), phi=30, delta=None, loaded=((2, inf),), crest=crest)
    worst, near = worst_wedge(problem)

A culvert's wing tries whole degrees, and takes the horizontal part of the thrust:

    worst, _ = worst_wedge(Problem(surface, Weights(19), phi=30, delta=10), whole_degrees=True)
    weight, horizontal = 19 * worst.area, worst.horizontal
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from analysis.record.formula import cos, sin
from analysis.source import derived
from analysis.space import Array, Point
from analysis.standards.retaining_walls.wall_friction import on_virtual_back

TRIAL_WEDGE = derived("試行くさび法", "trial wedge method")


class Weights(NamedTuple):
    """The fill's moist, submerged and saturated unit weights in kN/m3, and the surcharge on it in kN/m2."""

    moist: float
    submerged: float = 0.0
    saturated: float = 0.0
    surcharge: float = 0.0

    def of_wedge(self, area: float, submerged: float, loaded: float) -> tuple[float, float]:
        """The effective weight and the whole weight, water included, of a `Trial` with these measures."""
        dry = self.moist * (area - submerged if submerged else area) + self.surcharge * loaded
        if not submerged:
            return dry, dry
        return dry + self.submerged * submerged, dry + self.saturated * submerged


class Problem(NamedTuple):
    """One back of a wall in one load case, in plain floats.

    Attributes:
        surface: As `wedges` takes it.
        delta: The wall friction. None where it is the fill's virtual slope β' (仮想のり面傾斜角), at most φ.
        alpha: The back from the vertical, positive where soil rests on it.
        water: The water level above the foot.
        loaded: The stretches of x under the surcharge.
        flattest: The slope of the surface's last leg. Every slip line is steeper.
        crest: Where β' starts: the back of the wall's crest.
        level_from: For β', x of the slope's shoulder, or of the back where that is further. Infinite without one.
        seismic_friction: β' gives way to the wall guideline's δE, which follows from it.
    """

    surface: tuple[Point, ...]
    weights: Weights
    phi: float
    delta: float | None
    alpha: float = 0.0
    kh: float = 0.0
    water: float = 0.0
    loaded: tuple[tuple[float, float], ...] = ()
    flattest: float = 0.0
    crest: Point = (0.0, 0.0)
    level_from: float = math.inf
    seismic_friction: bool = False


class Trial(NamedTuple):
    """A wedge whose slip line rises at `omega` and meets the ground at `exit`.

    `submerged` is the part of `area` below the water, and `loaded` the length under the surcharge.
    """

    thrust: float
    omega: float
    area: float
    submerged: float
    loaded: float
    delta: float
    exit: Point
    horizontal: float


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


@lru_cache(maxsize=4096)  # the candidates of a search share most of their planes
def worst_wedge(problem: Problem, *, whole_degrees: bool = False) -> tuple[Trial, tuple[Trial, ...]] | None:
    """The wedge of the greatest thrust, and it among those within 4°. None if the thrust grows without end."""
    coarse = _trials(problem, np.arange(math.floor(problem.flattest) + 1.0, 90.0))
    tried, at = coarse, _greatest(coarse)
    if not whole_degrees:
        angles = coarse[1, at] + np.arange(-19, 20) / 20
        tried = _trials(problem, angles[(angles > problem.flattest + 1e-6) & (angles < 90)])
        at = _greatest(tried)
    if at == 0:
        return None
    apart = np.abs(coarse[1] - tried[1, at])
    worst, *near = (
        Trial(thrust, omega, area, wet, loaded, delta, (x, z), thrust * math.cos(math.radians(problem.alpha + delta)))
        for thrust, omega, area, wet, loaded, delta, x, z in (
            tried[:, at].tolist(),
            *coarse[:, (apart >= 1) & (apart <= 4)].T.tolist(),
        )
    )
    return worst, tuple(sorted([worst, *near], key=lambda trial: trial.omega))


def _greatest(trials: Array) -> int:
    """The column of the greatest thrust; of equals, the steepest."""
    return len(trials[0]) - 1 - int(trials[0, ::-1].argmax())


def _trials(problem: Problem, angles: Array) -> Array:
    """`Weights.of_wedge` and `wedge_thrust` for many angles at once: a column for each, in the order of `Trial`."""
    phi, weights = problem.phi, problem.weights
    _, area, submerged, reach, rise = wedges(problem.surface, angles, problem.water)
    loaded = np.zeros_like(area)
    for start, end in problem.loaded:
        loaded += np.maximum(np.minimum(reach, end) - start, 0.0)
    if problem.delta is None:  # β' runs to the middle of the wedge's level top, or else to the slip line's exit
        (x, z), middle = problem.crest, (reach + np.minimum(reach, problem.level_from)) / 2
        delta = np.minimum(phi, np.degrees(np.arctan((rise - z) / (middle - x))))
        if problem.seismic_friction:
            seismic_angle = math.degrees(math.atan(problem.kh))
            delta = np.array([on_virtual_back(phi, seismic_angle, beta) for beta in delta.tolist()])
    else:
        delta = np.full_like(area, problem.delta)
    dry = weights.moist * (area - submerged) + weights.surcharge * loaded
    effective, slip = dry + weights.submerged * submerged, np.radians(angles - phi)
    if problem.kh:
        theta = np.arctan(problem.kh * (dry + weights.saturated * submerged) / effective)
        push = effective * np.sin(slip + theta) / np.cos(theta)
    else:
        push = effective * np.sin(slip)
    turn = angles - phi - problem.alpha - delta
    thrust = np.where(np.abs(turn) >= 89, 0.0, push / np.cos(np.radians(turn)))
    return np.array([thrust, angles, area, submerged, loaded, delta, reach, rise])
