"""Chapters 2 to 5: the ground, and the tunnel as a beam along its axis. Units are m and kN; angles are in radians.

The formulas for the ground and for the forces of the beam are those of `example_seismic_box`.
"""

import math

from analysis.record.formula import PI, cos_rad, cosh, sin_rad
from analysis.standards.example_shield_tunnel import SOURCE

BASE_CLAY_N, BASE_SAND_N, BASE_VELOCITY = 25, 50, 300.0
"""The N, or the Vs in m/s, from which a layer is the seismic base (工学基盤面), by 2-2(2)."""

CHARACTERISTIC_PERIOD_SOURCE = SOURCE.at("3-1")
SHEAR_MODULUS_SOURCE = SOURCE.at("3-4")
WAVELENGTH_SOURCE = SOURCE.at("3-5")

STIFFNESS_SOURCE = SOURCE.at("4-3, 4-4")


def ring_stiffness(ea: float, width: float) -> float:
    """Ks (セグメントの軸剛性) in kN/m, of one ring."""
    return ea / width


def tension_rigidity(ea: float, k_s: float, k_j: float) -> float:
    """(EA)T (等価軸引張剛性): the ring Ks and all its bolts Kj, as springs in series."""
    return ea / (k_s / k_j + 1)


def neutral_axis_constant(k_j: float, k_s: float) -> float:
    """What φ + cot φ equals, where φ is the angle from the tube's centre line to a bent joint's neutral axis."""
    constant: float = PI * (0.5 + k_j / k_s)
    return constant


def tension_bending_rigidity(ei: float, phi: float) -> float:
    """(EI)T (等価引張曲げ剛性), with the bolts on the tension side."""
    rigidity: float = cos_rad(phi) ** 3 / (cos_rad(phi) + (PI / 2 + phi) * sin_rad(phi)) * ei
    return rigidity


DISPLACEMENT_SOURCE = SOURCE.at("5-1")
FORCES_SOURCE = SOURCE.at("5-2")
SUPERPOSITION_SOURCE = SOURCE.at("5-3")


def shear_force(moment: float, length: float) -> float:
    """Q = α 8π³ EI U / L³, by way of the moment of the same plane."""
    shear: float = 2 * PI * moment / length
    return shear


CORRECTION_SOURCE = SOURCE.at("5-4")


def tension_zone_residual(
    eta: float, length: float, lambda_c: float, lambda_t: float, alpha_c: float, alpha_t: float
) -> float:
    """Zero at the half length η of the zone in tension, which lies between 0 and L'/4. `length` is L'.

    It is the example's equation times cos(2π η / L'), which keeps it finite.
    """
    k = math.tau / length
    slip = (
        alpha_t * math.tanh(lambda_t * eta) / lambda_t + alpha_c * math.tanh(lambda_c * (length / 2 - eta)) / lambda_c
    )
    return k * slip * math.cos(k * eta) - (alpha_t - alpha_c) * math.sin(k * eta)


def beta_c(eta: float, length: float, lambda_c: float) -> float:
    """βC (補正係数), the largest compression over P'C."""
    return 1 + cos_rad(2 * PI * eta / length) / cosh(lambda_c * (length / 2 - eta))


def beta_t(
    eta: float, length: float, lambda_t: float, ea_t: float, alpha_t: float, ea_c: float, alpha_c: float
) -> float:
    """βT, the largest tension over P'C. The example multiplies P'T by it, which counts the rigidities twice."""
    return ea_t * alpha_t / (ea_c * alpha_c) * (1 - cos_rad(2 * PI * eta / length) / cosh(lambda_t * eta))


STRESS_SOURCE = SOURCE.at("5-5(1)")


def segment_stress(p: float, area: float, m: float, inertia: float, diameter: float) -> float:
    """The compression at the outer face of the tube, in N/mm2."""
    return (p / area + m / inertia * diameter / 2) / 1000


def bolt_force(m: float, width: float, ei: float, phi: float, radius: float, k_j: float) -> float:
    """The tension fj that bending puts on the outermost bolt, whose own stiffness is kj."""
    force: float = m * width / ei * PI * sin_rad(phi) / cos_rad(phi) ** 3 * radius * (1 + sin_rad(phi)) * k_j
    return force


LEVEL_2_LIMITS_SOURCE = SOURCE.at("5-5(2)")
"""The segments' compression is held against f'ck. Beside the bolts stand two strengths, of which yield is the lower."""

ELONGATION_SOURCE = SOURCE.at("5-5(3)")


def ring_elongation(p: float, k_s: float, k_j: float) -> float:
    """δt (伸び) of one ring with its joint, in mm."""
    return 1000 * (p / k_s + p / k_j)
