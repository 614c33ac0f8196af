"""The example's table of allowable stresses (1-3) and its constants (6-4), in N/mm2."""

from analysis.standards.example_shield_tunnel import SOURCE

ALLOWABLE_SOURCE = SOURCE.at("1-3")
"""The normal state's allowable stresses. The table has one row for each material."""

CONCRETE_STRENGTH, CONCRETE_BENDING, CONCRETE_SHEAR = 42.0, 16.0, 0.73
BAR_GRADE, BAR_ALLOWABLE = "SD345", 200.0
CONNECTOR_YIELD, CONNECTOR_ALLOWABLE = 320.0, 190.0
"""Of a cone connector in ductile iron, FCD500."""

CONSTANTS_SOURCE = SOURCE.at("6-4(1)")
STEEL_MODULUS = 210_000.0
PARTIAL_FACTOR = 1.0
"""Every material, member and structure factor (安全係数) at Level 2."""
