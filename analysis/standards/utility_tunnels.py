"""共同溝設計指針, as the two seismic examples restate it. Neither names its edition."""

from analysis.source import Document
from analysis.standards.example_seismic_box import SOURCE as BOX_EXAMPLE
from analysis.standards.example_shield_tunnel import SOURCE as TUNNEL_EXAMPLE
from analysis.text import Text

SOURCE = Document(
    short=Text("共同溝指針", "Utility Tunnel Guideline"),
    title=Text("共同溝設計指針", "Design Guideline for Utility Tunnels"),
    publisher=Text("日本道路協会", "Japan Road Association"),
    edition=Text("計算例に版の記載なし", "not stated in the examples"),
)

PERIOD_FACTOR = 1.25
"""Ts / TG: the natural period (固有周期) allows for the ground's strain in an earthquake."""
PERIOD_FACTOR_SOURCE = SOURCE.at("", via=TUNNEL_EXAMPLE.at("3-2"))

SPRING_FACTORS = (1.0, 1.0, 3.0)
"""C1, C2 and C3 in Kgi = Ci Gs: along the axis, across it, and vertically. Tests may give others."""
SPRING_FACTORS_SOURCE = SOURCE.at("", via=TUNNEL_EXAMPLE.at("3-6"))

JOINT_FACTORS_SOURCE = SOURCE.at("", via=BOX_EXAMPLE.at(Text("1-5, 4章", "1-5, ch. 4")))
MIN_LEVEL_1_JOINT_FACTOR = 0.1


def axial_joint_factor(length: float) -> float:
    """ξ1 (断面力低減係数), by which flexible joints lessen the axial force. The wavelength L is in m."""
    factor: float = 900 * length**-1.8
    return factor


def horizontal_joint_factor(length: float, lambda_2: float) -> float:
    """ξ2, for bending in plan. λ2 is in 1/m."""
    factor: float = 1.16 * 10**6 * length**-3.8 + 890 * lambda_2**3.7
    return factor


def vertical_joint_factor(length: float, lambda_3: float) -> float:
    """ξ3, for bending in elevation. λ3 is in 1/m."""
    factor: float = 5.31 * 10**5 * length**-3.7 + 145 * lambda_3**2.9
    return factor
