"""What only examples 1-1 to 1-5 show of earth retaining works (山留め). Forces in kN, lengths in m, EI in kN·m2."""

from analysis.record.formula import greatest
from analysis.standards.example_temporary_works import SOURCE

STRUT = SOURCE.at("1-1-7")
STRUT_LOAD = 5.0
"""The vertical load on a strut with its own weight, kN/m."""

ANCHOR = SOURCE.at("1-1-8")
BARS = {"D32": (32.0, 868.0, 750.0), "D36": (36.0, 1100.0, 949.0)}
"""Deformed prestressing bars (異形PC鋼棒): the diameter in mm, the ultimate load and the yield load."""
BORE = 0.115
WALE_GAP, WALE_OFFSET, HEAD_OFFSET = 0.6, 0.372, 0.504
"""Between the two wales, and from one of them to the anchor: at their face, and at the head of the pedestal."""
PLATE_THICKNESS = 12.0
"""Of each of a pedestal's two plates, mm."""


def pedestal_forces(P: float, a: float, span: float) -> tuple[float, float]:
    """The moment and shear of a pedestal (台座) that spans the wales, under a horizontal force P at `a` from one."""
    b = span - a
    return P * a * b / span, P * greatest(a, b) / span


BOILING = SOURCE.at("1-2-1")
"""It takes the buoyant weight of the earth pressures, γ - 9, for boiling too."""

BRACED_DISPLACEMENT = SOURCE.at("1-2-3")


def displacement_span(H: float, virtual_support: float, top: float) -> float:
    """From the top strut to a soil spring half-way between the excavation base and the virtual support."""
    return H + virtual_support / 2 - top


def span_deflection(w: float, span: float, EI: float) -> float:
    """δ1 in mm, under the span's mean load w in kN/m."""
    return 5e3 * w * span**4 / (384 * EI)


def spring_deflection(w: float, span: float, K: float) -> float:
    """δ2 in mm: half of what the soil spring K, in kN/m, gives under its reaction."""
    return 1e3 * (w * span / 2) / (2 * K)


BRACE_JOINT = SOURCE.at("1-2-7")
"""A corner brace takes the thermal force too. Its bolts take N/√2, and the flanges bear on them."""

TIED_DISPLACEMENT = SOURCE.at("1-4-3")


def tied_deflection(M: float, span: float, EI: float) -> float:
    """δ in mm, under the uniform load that has the same greatest moment M."""
    return 5e3 * M * span**2 / (48 * EI)


ANCHOR_PILE_DISTANCE = SOURCE.at("1-4-7")
"""The active wedge from the virtual support and the passive one from 1/β down the pile do not meet below the tie."""
TIE_WALE = SOURCE.at("1-4-8")
TIE_ROD = SOURCE.at("1-4-9")

ELASTIC_ZONE = SOURCE.at("1-5-5")
MIN_ELASTIC_SHARE = 0.5
"""Of the embedment (弾性領域率). The example takes it from a guideline for car parks, where it is for clay of N ≥ 8."""
