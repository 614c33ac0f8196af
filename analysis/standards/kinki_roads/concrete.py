"""Chapters 3 and 5: the concrete of the standard designs, and details of bars. Stresses are in N/mm2."""

from analysis.standards.kinki_roads import SOURCE
from analysis.text import Text

STANDARD_DESIGNS = SOURCE.at("p. 3-8")
"""The mean shear stress of the standard designs (標準設計), and reinforced concrete of σck = 18. Each is by σck."""

MEAN_SHEAR_STRESS = {18: 0.33, 24: 0.39}
"""The allowable mean shear stress (平均せん断応力度), which takes no corrections."""
BENDING_STRESS = {18: 6.0}
REINFORCED_SHEAR_STRESS = {18: 1.5}
BOND_STRESS = {18: 1.2}

FULL_STEEL_STRENGTH = 21
"""In concrete of σck = 18, the bars' allowable stress is reduced by 18/21."""

MAIN_BARS = SOURCE.at("p. 5-15")

STANDARD_SIZES = {250: (13, 16, 19, 22, 25, 29, 32), 125: (22, 25, 29, 32)}
"""The sizes of main bars (主鉄筋) that are standard at each pitch in mm."""

INCREASE = SOURCE.at(Text("計算例 pp. 3-37, 3-43", "examples, pp. 3-37, 3-43"))
"""For a wall's concrete, where the chapter's examples apply it. For a culvert's it is a rule, on p. 5-10."""

SEISMIC_INCREASE = 1.5
"""The factor on allowable stresses in an earthquake (地震時の割増し)."""

BAR_LENGTHS = SOURCE.at("p. 5-16")
"""The three rules below, with σsa = 200 and τ0a = 1.6 for a lap. Chapter 3 has the lap too, on p. 3-9."""

LAP_SHIFT = 25
"""The diameters by which the ends of neighbouring laps are set apart."""

CORNER_RADIUS = 10.5
"""Of a bar's centre line at a frame corner (ラーメン隅角部の曲げ半径), in diameters. It is rounded up to 10 mm."""


def lap_length(steel_stress: float, bond_stress: float, diameter: float) -> float:
    """la (重ね継手長) in mm, from σsa, τ0a and the bar's φ in mm. It is then rounded up to 10 mm."""
    return steel_stress * diameter / (4 * bond_stress)
