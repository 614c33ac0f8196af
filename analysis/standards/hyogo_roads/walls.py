"""Chapter 3: what the manual adds to the guideline for cantilever walls."""

from analysis.standards.hyogo_roads import SOURCE
from analysis.text import Text

SURCHARGE = SOURCE.at(Text("p. 3-31（重力式擁壁の値を準用）", "p. 3-31, as for gravity walls"))

TRAFFIC_SURCHARGE = 10.0
"""kN/m2 of 載荷重 where vehicles bear on a wall. The manual prints it for gravity and leaning walls."""

COVER = SOURCE.at("p. 3-35")

STEM_COVER = 100.0
"""mm from the face to the centre of the main bars (芯かぶり)."""

BASE_COVER = 110.0
"""The same in the base."""

MIN_CLEAR_COVER = 40.0
"""mm of clear cover (純かぶり)."""

MIN_BURIED_COVER = 70.0
"""The same in the base, and in any member that is buried or below the groundwater."""

BARS = SOURCE.at("p. 3-15")
"""Main bars of D13 to D32, a sixth of their area across them and in compression, and the length of a lap."""
