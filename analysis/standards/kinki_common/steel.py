"""Steel in temporary structures: what the manual says beside the guideline's allowable stresses. Stresses in N/mm2."""

from analysis.standards.kinki_common import SOURCE

YOUNGS_MODULUS = SOURCE.at("§6 p. 2-20")
MODULUS = 2.0e5

WEB_SHEAR = SOURCE.at("7-3 p. 2-25")


def shear_stress(shear: float, web_area: float) -> float:
    """τ = S/Aw (せん断応力度), from S in kN and Aw in mm2."""
    return shear * 1e3 / web_area


YIELD_POINTS = SOURCE.at("p. 2-113")


def yield_point(thickness: float) -> float:
    """降伏点 of SS400 that is `thickness` mm thick, table 2-7-4."""
    return 245.0 if thickness <= 16 else 235.0 if thickness <= 40 else 215.0
