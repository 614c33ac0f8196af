"""Chang's semi-infinite pile (半無限長の杭) in ground of constant subgrade modulus. Forces in kN, lengths in m.

The force acts `height` above the ground. `stiffness` is EI in kN·m2, and `beta` the characteristic value in 1/m.
"""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from analysis.mechanics.roots import root
from analysis.record.formula import PI, atan_rad, exp, sqrt
from analysis.source import derived
from analysis.standards.kinki_common.subgrade import deformation_modulus as deformation_modulus
from analysis.standards.kinki_common.subgrade import subgrade_modulus as subgrade_modulus

THEORY = derived("弾性床上のはり（Chang の式）", "beam on an elastic foundation (Chang)")
"""The source of a step for which no clause gives the formula."""
_MIN_BETA, _MAX_BETA = 1e-3, 1e2


def characteristic_value(subgrade: float, width: float, stiffness: float) -> float:
    """β (特性値) in 1/m of a pile of this width and bending stiffness EI."""
    beta: float = (subgrade * width / (4 * stiffness)) ** 0.25
    return beta


def converged_beta(subgrade_for: Callable[[float], float], width: float, stiffness: float) -> float:
    """The β that agrees with its own kh, where kh depends on β through the loaded width or the depth 1/β."""
    width, stiffness = float(width), float(stiffness)

    def excess(log_beta: float) -> float:
        beta = characteristic_value(float(subgrade_for(math.exp(log_beta))), width, stiffness)
        return math.log(min(max(beta, _MIN_BETA), _MAX_BETA)) - log_beta

    return math.exp(root(excess, math.log(_MIN_BETA), math.log(_MAX_BETA), 1e-10))


def free_head_moment(force: float, beta: float, height: float = 0.0) -> float:
    """The greatest moment of a pile with a free head, loaded `height` above the ground."""
    if not height:
        return 0.3224 * force / beta
    t = 1 + 2 * beta * height
    return force / (2 * beta) * sqrt(t**2 + 1) * exp(-atan_rad(1 / t))


def free_head_moment_depth(beta: float, height: float = 0.0) -> float:
    """The depth below the ground of that moment."""
    return atan_rad(1 / (1 + 2 * beta * height)) / beta if height else PI / (4 * beta)


def free_head_displacement(force: float, beta: float, stiffness: float, height: float = 0.0) -> float:
    """The displacement at ground level."""
    return ((1 + beta * height) * force if height else force) / (2 * stiffness * beta**3)


def free_head_rotation(force: float, beta: float, stiffness: float, height: float = 0.0) -> float:
    """The slope at ground level, rad."""
    return (1 + 2 * beta * height) * force / (2 * stiffness * beta**2)


def free_head_shear(force: float, beta: float, height: float = 0.0) -> float:
    """The greatest shear: at ground level or, where the soil pressure changes sign, below the greatest moment."""
    lever = float(beta) * float(height)
    x = math.atan2(1 + lever, lever)
    return force * max(1.0, math.exp(-x) * ((1 + 2 * lever) * math.sin(x) - math.cos(x)))


def free_head_force(displacement: float, beta: float, stiffness: float, height: float) -> float:
    """The force that moves a free head by `displacement`, where it acts."""
    return 3 * stiffness * beta**3 * displacement / ((1 + beta * height) ** 3 + 0.5)


def free_head_curves(
    force: float, beta: float, stiffness: float, height: float, depths: NDArray[np.float64]
) -> tuple[NDArray[np.float64], NDArray[np.float64], NDArray[np.float64]]:
    """Displacement, moment and shear at depths below the ground. At ground level they are positive, -H h and -H."""
    x, lever = beta * depths, beta * height
    cos, sin = force * np.exp(-x) * np.cos(x), force * np.exp(-x) * np.sin(x)
    displacement = ((1 + lever) * cos - lever * sin) / (2 * stiffness * beta**3)
    return displacement, -(lever * cos + (1 + lever) * sin) / beta, (1 + 2 * lever) * sin - cos


def fixed_head_moment(force: float, beta: float, height: float) -> float:
    """The moment at a head that cannot turn, which is the greatest."""
    return force * (1 + beta * height) / (2 * beta)


def fixed_head_moment_depth(beta: float, height: float) -> float:
    """The depth of the greatest moment below the ground, under a fixed head that stands above it."""
    return atan_rad(1 / (beta * height)) / beta
