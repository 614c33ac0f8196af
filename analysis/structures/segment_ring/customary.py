"""The rules of practice that the ring relies on and that no document at hand prints, each with its source."""

import math

from analysis.record.formula import greatest, least, sqrt, tan
from analysis.soil.ground import Layer
from analysis.source import customary

LOOSENING_SOURCE = customary(
    "慣用式（Terzaghi の緩み土圧）",
    "customary: Terzaghi's loosening pressure",
    "loads.vertical",
    "loads.earth_pressure",
)
MIN_LOOSENING_SOURCE = customary(
    "緩み土圧の慣用の下限", "customary lower limit of the loosening pressure", "loads.min_loosening"
)
SPECIFIED_PRESSURE_SOURCE = customary("指定値による", "as specified", "loads.earth_pressure")


def loosened_half_width(diameter: float, friction_angle: float) -> float:
    """B1 (緩み幅の半分) in m, where the zone spreads from the ring's sides. The angle is in degrees."""
    return diameter / 2 / tan((45 + friction_angle / 2) / 2)


def loosening_stress(
    top: float, weight: float, cohesion: float, angle: float, height: float, half_width: float
) -> float:
    """Terzaghi's vertical stress in kN/m2 at the bottom of a layer, from that at its `top`, with K0 = 1."""
    rate = tan(angle) / half_width
    carried = -math.expm1(-rate * height) / rate if rate else height
    return max(0.0, (weight - cohesion / half_width) * carried + top * math.exp(-rate * height))


RING_LOADS_SOURCE = customary(
    "慣用計算法の荷重", "loads of the customary ring method", "loads.lateral_coefficient", "loads.subgrade_modulus"
)


def springline_displacement(p_v: float, p_h1: float, p_h2: float, radius: float, rigidity: float, k: float) -> float:
    """δ (側部の水平変位) in m, outwards, against the subgrade modulus k. The self-weight does not count."""
    return greatest((2 * p_v - p_h1 - p_h2) * radius**4 / (24 * (rigidity + 0.0454 * k * radius**4)), 0.0)


UPLIFT_SOURCE = customary("慣用の安全率", "customary safety factor", "loads.uplift_safety")
COVER_SOURCE = customary("慣用の最小かぶり", "customary minimum cover", "detailing.min_cover")

HOOPS_SOURCE = customary(
    "慣用式（せん断補強筋とその上限）", "customary: shear bars and their upper limit", "bars.hoops_carry_shear"
)


def allowable_shear_with_hoops(tau_a: float, a_w: float, sigma_sa: float, width: float, spacing: float) -> float:
    """The hoops' share and half of the concrete's, in N/mm2: from τa up to three times that."""
    return least(greatest(tau_a, tau_a / 2 + a_w * sigma_sa / (width * spacing)), 3 * tau_a)


def web_crushing(f_cd: float, width: float, depth: float, gamma_b: float) -> float:
    """Vwcd (斜め圧縮破壊耐力) in kN. Lengths are in mm."""
    return least(1.25 * sqrt(f_cd), 7.8) * width * depth / (1000 * gamma_b)


STRONG_CONCRETE = 50.0
"""N/mm2, the strength above which concrete is more brittle."""
STRONG_CONCRETE_SOURCE = customary(
    "慣用式（高強度コンクリートの応力ブロック）",
    "customary: stress block of strong concrete",
    "materials.concrete_strength",
)


def strong_stress_block(strength: float) -> tuple[float, float, float]:
    """The ultimate strain of strong concrete, and its block's share of f'cd and of the neutral axis's depth."""
    strain = (155 - strength) / 30_000
    return strain, 1 - 0.003 * strength, 0.52 + 80 * strain


STEEL_ALLOWABLES = {"SD295": 180.0, "SD345": 200.0, "SD390": 220.0, "SD490": 260.0}
"""N/mm2, of the bars of a segment."""
BOLT_SHARE, CONNECTOR_SHARE = 1 / 2, 2 / 3
"""The most that an allowable stress is of the yield point."""
REACTION_PER_BLOW = 2500.0
"""kN/m3, the most subgrade modulus that each blow of N stands for."""
IN_SAND = ((30, 0.45, 50_000.0), (15, 0.55, 30_000.0), (0, 0.6, 10_000.0))
IN_CLAY = ((25, 0.45, 50_000.0), (8, 0.55, 30_000.0), (4, 0.65, 10_000.0), (2, 0.75, 5_000.0), (0, 0.85, 0.0))
"""From each N upwards, the largest customary λ and k (kN/m3)."""
MIN_RIGIDITY = 0.6
USUAL_TRANSFER, MAX_TRANSFER = 0.3, 0.5
"""The customary range of η and ζ."""


def concrete_allowables(strength: float) -> tuple[float, float]:
    """In bending and in shear, N/mm2, of a segment's concrete: 16 and 0.73 at a strength of 42."""
    return min(strength / 3 + 2, strength * 16 / 42), round(0.73 * math.cbrt(strength / 42), 2)


def customary_ground(layer: Layer) -> tuple[float, float]:
    """The largest λ and k that a layer is usually given. Rock presses like the densest sand, and has no limit on k."""
    if layer.kind == "rock":
        return IN_SAND[0][1], math.inf
    _, lateral, reaction = next(
        row for row in (IN_CLAY if layer.kind == "clay" else IN_SAND) if layer.n_value >= row[0]
    )
    return lateral, min(reaction, REACTION_PER_BLOW * layer.n_value)
