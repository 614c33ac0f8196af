"""第2章 第7節 支保工: the manual's own rules for falsework. Those of the ordinance are in `safety_ordinance`."""

from analysis.record.formula import cos, sin
from analysis.standards.kinki_common import SOURCE
from analysis.text import Text

LOADS = SOURCE.at(Text("第7節 3 p. 2-107", "§7 3, p. 2-107"))
"""Falsework carries the concrete, the formwork, its own weight, a live load and a horizontal load."""

DEAD_LOAD = SOURCE.at(Text("第7節 3-2 p. 2-107", "§7 3-2, p. 2-107"))
FORMWORK = 0.6
"""Steel forms and their battens (型枠重量), kN/m2. The clause prints kN/m3, and its commentary kN/m2."""
PLAIN_CONCRETE, REINFORCED_CONCRETE = 23.0, 24.5
"""Unit weights, kN/m3."""

WORKING_LOAD = 3.0
"""Workers, equipment, heaped concrete and impact (活荷重), kN/m2: §7 3-3."""

SLOPING_FORM = SOURCE.at(Text("表2-7-1 p. 2-108", "table 2-7-1, p. 2-108"))


def slope_force(vertical: float, slope: float) -> float:
    """The horizontal load of a form that slopes by so many degrees, in the unit of the vertical load."""
    return vertical * cos(slope) * sin(slope)


TIMBER_BEARING = SOURCE.at(Text("表2-7-3 参考値 p. 2-112", "table 2-7-3, for reference, p. 2-112"))
ACROSS_THE_GRAIN = {"pine": 2.45, "cedar": 1.96, "oak": 4.41, "chestnut": 3.43}
"""Allowable compression across the grain (めり込み) of the ordinance's timbers, N/mm2."""

STEEL_GRADES = SOURCE.at(Text("表2-7-4 p. 2-113", "table 2-7-4, p. 2-113"))
ALLOWABLE_STEEL = {"SS400": (163.0, 93.0), "STK400": (157.0, 89.0), "STK490": (210.0, 120.0), "STK500": (237.0, 135.0)}
"""In bending and in shear by the ordinance, N/mm2. SS400 is up to 16 mm thick."""
STK400_STRENGTH = 235.0
"""Its F, N/mm2."""

LATERAL_BUCKLING = SOURCE.at(Text("第7節 6(2) p. 2-114", "§7 6(2), p. 2-114"))
"""A beam takes the lower of the ordinance's bending stress and the one that lateral buckling allows."""

CROSS_BEAM = SOURCE.at(Text("第7節 7-1 p. 2-117", "§7 7-1, p. 2-117"))
"""A triangular truss's cross beam (横桁) is a simple span between the main girders."""
MAIN_GIRDER = SOURCE.at(Text("第7節 7-2 p. 2-117", "§7 7-2, p. 2-117"))
"""Its main girder (主桁) is a simple span with an overhang, on the jacks."""
TIE = SOURCE.at(Text("第7節 7-3 p. 2-117", "§7 7-3, p. 2-117"))
"""The beam under the jacks (ジャッキ受け桁) is a simple span on the post and the strut."""
STRUT = SOURCE.at(Text("第7節 7-4 p. 2-117", "§7 7-4, p. 2-117"))


def strut_force(reaction: float, slope: float) -> float:
    """The thrust in a strut (方杖) that rises at so many degrees, from its vertical reaction."""
    return reaction / sin(slope)
