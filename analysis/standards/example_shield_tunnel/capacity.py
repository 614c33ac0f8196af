"""Sections 6-4 and 6-5: the ultimate capacity of a segment, and by the same formulas that of a joint.

Lengths are in mm, strengths in N/mm2 and forces in kN. An axial force is positive in compression.
"""

from analysis.record.formula import Symbol, Traced, greatest, least
from analysis.standards.example_shield_tunnel import SOURCE

BENDING_SOURCE = SOURCE.at("6-4(1)")
JOINT_BENDING_SOURCE = SOURCE.at("6-5(1)")
ULTIMATE_STRAIN = 0.0035
BLOCK_INTENSITY, BLOCK_DEPTH = 0.85, 0.8
"""The stress block (等価応力ブロック) is 0.85 f'cd over 0.8 x."""

SHEAR_SOURCE = SOURCE.at("6-4(2)")
JOINT_SHEAR_SOURCE = SOURCE.at("6-5(2)")

_THIRD = 1 / Symbol(3.0, "3", 0)


def _cbrt(x: float) -> float:
    root: float = x ** (_THIRD if isinstance(x, Traced) else 1 / 3)
    return root


def f_vcd(f_cd: float) -> float:
    """The shear strength fvcd of concrete, at most 0.72."""
    return least(0.2 * _cbrt(f_cd), 0.72)


def beta_d(d: float) -> float:
    """βd (有効高の係数), at most 1.5."""
    return least((1000 / d) ** 0.25, 1.5)


def beta_p(a_s: float, b_w: float, d: float) -> float:
    """βp (引張鉄筋比の係数), at most 1.5. As is in mm2."""
    return least(_cbrt(100 * a_s / (b_w * d)), 1.5)


def decompression_moment(n_d: float, h: float, y_1: float) -> float:
    """M0 = (N'd / Ac) Ic / y1 of a rectangle, in kN*m. y1 runs from the compressed face to the centroid."""
    return n_d * h**2 / (12 * y_1) / 1000


def beta_n(m_0: float, m_d: float) -> float:
    """βn (軸力の係数), from 0 to 2. M0 has the sign of N'd, and Md is positive."""
    return least(1 + m_0 / m_d, 2) if m_0 >= 0 else greatest(1 + 2 * m_0 / m_d, 0)


def v_cd(beta_d: float, beta_p: float, beta_n: float, f_vcd: float, b_w: float, d: float, gamma_b: float) -> float:
    """Vcd, the shear capacity of the concrete (コンクリート負担分)."""
    return beta_d * beta_p * beta_n * f_vcd * b_w * d / (1000 * gamma_b)


def v_sd(a_w: float, f_wyd: float, spacing: float, d: float, gamma_b: float) -> float:
    """Vsd (せん断補強鋼材負担分) of bars square to the axis, with z = d / 1.15. Their strength counts up to 400."""
    return a_w * least(f_wyd, 400) / spacing * d / 1.15 / (1000 * gamma_b)
