"""The horizontal subgrade modulus of temporary walls and piles (水平方向地盤反力係数).

Section 3 (walls) and section 6 (bridge piles) give the same formula, and differ in the loaded width.
"""

from analysis.standards.kinki_common import SOURCE

OF_WALLS = SOURCE.at("p. 2-76")
OF_PILES = SOURCE.at("15-2 pp. 2-105, 106")
PLATE = 0.3
"""Diameter of the loading plate that subgrade moduli refer to, m."""


def deformation_modulus(n_value: float) -> float:
    """E0 = 2800 N (地盤の変形係数), kN/m2. Its α is 1."""
    return 2800 * n_value


def subgrade_modulus(modulus: float, loaded_width: float) -> float:
    """kH in kN/m3, from αE0 in kN/m2 and the equivalent loaded width BH (換算載荷幅) in m."""
    subgrade: float = modulus / PLATE * (loaded_width / PLATE) ** -0.75
    return subgrade


def pile_loaded_width(width: float, beta: float) -> float:
    """BH = √(D/β) of a pile `width` m wide, formula 2-6-14."""
    loaded: float = (width / beta) ** 0.5
    return loaded
