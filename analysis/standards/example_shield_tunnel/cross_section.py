"""Sections 6 to 6-2 and 6-6: the ring as a frame, its seismic loads and its joints. Units are m and kN."""

from analysis.record.formula import PI, sin_rad, tan
from analysis.standards.example_shield_tunnel import SOURCE
from analysis.text import Text

FRAME_SOURCE = SOURCE.at(Text("6章", "ch. 6"))
ELEMENTS = 36


def bending_rigidity(eta: float, modulus: float, thickness: float) -> float:
    """ηEI (覆工の曲げ剛性) of a strip 1 m wide."""
    return eta * modulus * thickness**3 / 12


SPRINGS_SOURCE = SOURCE.at("6-2(1)")
DRY_POISSON_RATIO, SUBMERGED_POISSON_RATIO = 0.45, 0.5
"""Of alluvium and diluvium, above and below the water table (表6-2-1)."""


def poisson_ratio(h_w: float, h: float) -> float:
    """νD (動的ポアソン比), the mean over a surface ground of depth H whose water table lies Hw down."""
    return (DRY_POISSON_RATIO * h_w + SUBMERGED_POISSON_RATIO * (h - h_w)) / h


def dynamic_modulus(nu: float, g_s: float) -> float:
    """ED (動的変形係数), kN/m2."""
    return 2 * (1 + nu) * g_s


def normal_spring(e_d: float, nu: float, radius: float) -> float:
    """Kh (法線方向の地盤バネ定数), kN/m3."""
    return 3 * e_d / ((1 + nu) * (5 - 6 * nu) * radius)


def tangential_spring(k_h: float) -> float:
    """The example's Ks (接線方向の地盤バネ定数), kN/m3."""
    return k_h / 3


DISPLACEMENT_SOURCE = SOURCE.at("6-2(2)")
SKIN_SHEAR_SOURCE = SOURCE.at("6-2(3)")
NODAL_LOADS_SOURCE = SOURCE.at("6-2(4)")


def free_field_shear(g_s: float, h: float, s_v: float, t_s: float, z: float) -> float:
    """The skin shear τ (周面せん断力) at the depth z, in kN/m2, before the soil's strength caps it."""
    amplitude: float = g_s / (PI * h) * s_v * t_s
    return amplitude * sin_rad(PI * z / (2 * h))


def max_skin_shear(cohesion: float, effective_stress: float, friction_angle: float) -> float:
    """τmax, the soil's strength under its effective overburden. The angle is in degrees."""
    return cohesion + effective_stress * tan(friction_angle)


def segment_moment_share(zeta: float) -> float:
    """What a segment takes of the uniform ring's moment, with the transfer ratio ζ (曲げモーメント割増率)."""
    return 1 + zeta


def joint_moment_share(zeta: float) -> float:
    """What a joint takes of it."""
    return 1 - zeta


CONNECTOR_SOURCE = SOURCE.at("6-6")
"""A joint is a singly reinforced section. Connectors and anchor bars are held against their tensile strength."""


def connector_tension(m: float, n: float, x: float, depth: float) -> float:
    """Pb in kN, from M and the compression N of one ring; x and the anchors' depth are in mm.

    The example multiplies by the ring's width too, though its forces are already those of a ring.
    """
    return (1000 * m - x * n) / depth
