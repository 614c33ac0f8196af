"""The search for the worst trial wedge (試行くさび), in plain numbers. The wall's foot is the origin."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from analysis.record.formula import atan
from analysis.soil.pressure import wedge_thrust, wedges
from analysis.space import Array, Point
from analysis.standards.retaining_walls.wall_friction import on_virtual_back


class Fill(NamedTuple):
    """The moist, submerged and saturated unit weights of the fill, and the surcharge on it."""

    moist: float
    submerged: float
    saturated: float
    surcharge: float

    def weights(self, area: float, submerged: float, loaded: float) -> tuple[float, float]:
        """A wedge's effective weight, and its whole weight with the water in it."""
        dry = self.moist * (area - submerged if submerged else area) + self.surcharge * loaded
        if not submerged:
            return dry, dry
        return dry + self.submerged * submerged, dry + self.saturated * submerged


class Problem(NamedTuple):
    """One plane in one case.

    Attributes:
        loaded: The stretches of x under the surcharge.
        crest: The back of the stem's crest.
        level_from: x of the slope's shoulder, or of the plane where that is further back. Infinite without a shoulder.
        flattest: The slope of the surface's last leg. Every slip line is steeper.
        delta: None where the wall friction is the slope β' of the fill.
    """

    surface: tuple[Point, ...]
    loaded: tuple[tuple[float, float], ...]
    crest: Point
    level_from: float
    water: float
    flattest: float
    fill: Fill
    phi: float
    alpha: float
    delta: float | None
    kh: float
    seismic_friction: bool


class Trial(NamedTuple):
    """A wedge whose slip line rises at `omega` and meets the ground at `exit`."""

    thrust: float
    omega: float
    area: float
    submerged: float
    loaded: float
    delta: float
    exit: Point


@lru_cache(maxsize=4096)  # the candidates of a search share most of their planes
def worst_wedge(problem: Problem) -> tuple[Trial, tuple[Trial, ...]] | None:
    """The greatest thrust, to a twentieth of a degree, and the wedges around it. None if it grows without end."""
    coarse = _trials(problem, np.arange(math.floor(problem.flattest) + 1.0, 90.0))
    angles = max(coarse).omega + np.arange(-19, 20) / 20
    fine = _trials(problem, angles[(angles > problem.flattest + 1e-6) & (angles < 90)])
    if (worst := max(fine)) is fine[0]:
        return None
    near = (trial for trial in coarse if 1 <= abs(trial.omega - worst.omega) <= 4)
    return worst, tuple(sorted([worst, *near], key=lambda trial: trial.omega))


def _virtual_slope(problem: Problem, reach: float, rise: float) -> float:
    """β' (仮想のり面傾斜角): from the crest to the middle of the wedge's level top or else to the slip's exit."""
    x, z = problem.crest
    return atan((rise - z) / ((reach + min(reach, problem.level_from)) / 2 - x))


def _trials(problem: Problem, angles: Array) -> list[Trial]:
    surface, stretches, _, _, water, _, fill, phi, alpha, delta, kh, seismic_friction = problem
    trials = []
    found = wedges(surface, angles, water)
    for omega, area, submerged, reach, rise in zip(*(column.tolist() for column in found), strict=True):
        loaded = sum((min(reach, end) - start for start, end in stretches if reach > start), 0.0)
        effective, whole = fill.weights(area, submerged, loaded)
        friction = min(phi, _virtual_slope(problem, reach, rise)) if delta is None else delta
        if delta is None and seismic_friction:
            friction = on_virtual_back(phi, atan(kh), friction)
        theta = kh and atan(kh * whole / effective)
        steep = abs(omega - phi - alpha - friction) >= 89
        thrust = 0.0 if steep else wedge_thrust(effective, omega, phi, friction, alpha, theta)
        trials.append(Trial(thrust, omega, area, submerged, loaded, friction, (reach, rise)))
    return trials
