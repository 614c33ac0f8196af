"""Shear by allowable stresses (せん断応力度の照査), with the highway bridge code's corrections.

Lengths are in mm, forces in kN, moments in kN*m and stresses in N/mm2. The guideline calls for the corrections;
their figures are customary values that were not read in the code itself, and cite `TABLES`.
"""

import numpy as np
from numpy.typing import ArrayLike

from analysis.source import customary
from analysis.space import Array
from analysis.standards.retaining_walls import concrete as guideline

CORRECTIONS = guideline.STRESSES
"""That τa1 is corrected for the effective depth, the steel ratio and axial compression."""

TABLES = customary(
    "慣用値（補正係数 Ce・Cpt の表を線形補間）",
    "customary tables of Ce and Cpt, interpolated",
    "flat_shear_stress",
    "materials.shear_stress",
)

PEAK = 1.15
"""The largest shear stress over the mean: 1/j, with a lever arm of d/1.15."""

_DEPTHS = ((300, 1000, 3000, 5000, 10000), (1.4, 1.0, 0.7, 0.6, 0.5))
_STEEL_PERCENTS = ((0.1, 0.2, 0.3, 0.5, 1.0), (0.7, 0.9, 1.0, 1.2, 1.5))


def depth_factor(d: float) -> float:
    """Ce, for the effective depth."""
    return float(np.interp(d, *_DEPTHS))


def depth_factors(depths: ArrayLike) -> Array:
    """Ce, for many effective depths."""
    return np.asarray(np.interp(np.asarray(depths, dtype=float), *_DEPTHS))


def steel_factor(percent: ArrayLike) -> Array:
    """Cpt, for the tension steel ratio pt in per cent."""
    return np.asarray(np.interp(np.asarray(percent, dtype=float), *_STEEL_PERCENTS))


def axial_factor(moment: ArrayLike, axial: ArrayLike, height: float) -> Array:
    """CN = 1 + M0 / |M| within 1 to 2, where M0 = N h / 6 just decompresses a rectangle; N is compression."""
    decompression = np.multiply(axial, height / 6000)
    return np.asarray(1 + np.clip(decompression / np.maximum(np.abs(moment), 1e-12), 0, 1))


def stirrup_area(shear: float, concrete_share: float, spacing: float, steel_limit: float, d: float) -> float:
    """Aw in mm2, of one set of stirrups square to the member (スターラップ) at `spacing` along it."""
    return PEAK * (shear - concrete_share) * 10**3 * spacing / (steel_limit * d)
