"""A singly reinforced rectangle in pure bending (単鉄筋長方形断面), by the closed forms that reports print.

Lengths are in mm, areas in mm2, moments in kN·m, forces in kN and stresses in N/mm2.
With axial force or a second layer of bars, use `analysis.concrete.section`.
"""

from analysis.record.formula import sqrt


def neutral_axis_ratio(n: float, p: float) -> float:
    """k (中立軸比), from the modular ratio and the steel ratio."""
    return sqrt(2 * n * p + (n * p) ** 2) - n * p


def lever_arm_ratio(k: float) -> float:
    """j (応力中心距離比), the lever arm over the effective depth."""
    return 1 - k / 3


def concrete_stress(moment: float, k: float, j: float, b: float, d: float) -> float:
    """σc at the compressed face."""
    return 2 * moment * 10**6 / (k * j * b * d**2)


def steel_stress(moment: float, area: float, j: float, d: float) -> float:
    """σs; with the allowable stress in place of `area`, the area required."""
    return moment * 10**6 / (area * j * d)


def mean_shear_stress(shear: float, b: float, d: float) -> float:
    """τm (平均せん断応力度)."""
    return shear * 10**3 / (b * d)
