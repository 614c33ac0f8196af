"""The inclination of the earth thrust (壁面摩擦角). Angles are in degrees."""

import math

from analysis.record.formula import atan, cos, sin
from analysis.source import customary
from analysis.standards.hyogo_roads import SOURCE as HYOGO
from analysis.standards.retaining_walls import SOURCE

TABLE = SOURCE.at("p. 99", via=HYOGO.at("p. 3-13"))
"""On concrete, `on_concrete`. On a virtual back, the virtual slope β' (仮想のり面傾斜角), at most φ."""


def on_concrete(phi: float, *, seismic: bool) -> float:
    """δ between soil and concrete: 2φ/3, and φ/2 in an earthquake."""
    return phi / 2 if seismic else 2 * phi / 3


SEISMIC_VIRTUAL_BACK = SOURCE.at("p. 109", via=HYOGO.at("p. 3-13"))

SLOPE_IN_EARTHQUAKE = customary(
    "慣用（地震時も常時と同じ β'、安全側）",
    "customary: β' in an earthquake too, on the safe side",
    "method.wall_friction",
)

BEYOND_THE_FORMULA = customary("慣用（β' + θ ≥ φ では δE = φ）", "customary: δE = φ once β' + θ ≥ φ", "wall_friction")


def auxiliary_angle(phi: float, theta: float, beta: float) -> float:
    """Δ, from sinΔ = sin(β' + θ)/sinφ. `theta` is atan kh (地震合成角), and β' + θ is less than φ."""
    return math.degrees(math.asin(sin(beta + theta) / sin(phi)))


def seismic_friction(phi: float, theta: float, beta: float, auxiliary: float) -> float:
    """δE on a virtual back (土と土) under the virtual slope `beta`, with Δ of `auxiliary_angle`."""
    turn = theta + auxiliary - beta
    return atan(sin(phi) * sin(turn) / (1 - sin(phi) * cos(turn)))


def on_virtual_back(phi: float, theta: float, beta: float) -> float:
    """δE for any slope. Where Δ has no value it is φ, which the manual does not say: see `BEYOND_THE_FORMULA`."""
    return phi if beta + theta >= phi else seismic_friction(phi, theta, beta, auxiliary_angle(phi, theta, beta))
