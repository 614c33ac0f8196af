"""Chapter 1: reinforced concrete in general."""

from typing import Final

from analysis.standards.kinki_common import SOURCE

BAR_SIZES = SOURCE.at("p. 1-18")
"""Table 1-1-3, of JIS G 3112."""

DEFORMED_BARS = {
    10: (9.53, 71.33, 0.560),
    13: (12.7, 126.7, 0.995),
    16: (15.9, 198.6, 1.56),
    19: (19.1, 286.5, 2.25),
    22: (22.2, 387.1, 3.04),
    25: (25.4, 506.7, 3.98),
    29: (28.6, 642.4, 5.04),
    32: (31.8, 794.2, 6.23),
    35: (34.9, 956.6, 7.51),
    38: (38.1, 1140.0, 8.95),
    41: (41.3, 1340.0, 10.5),
    51: (50.8, 2027.0, 15.9),
}
"""異形棒鋼 from D10: the nominal diameter in mm, the nominal area in mm2, and the mass in kg/m."""

STRENGTH = SOURCE.at("p. 1-47")

DESIGN_STRENGTH = 24.0
"""σck (設計基準強度) of ordinary reinforced concrete, in N/mm2."""

STEEL_GRADE = SOURCE.at("p. 1-48")

GRADE: Final = "SD345"
"""Of all bars (鉄筋の材質)."""

BENDING = SOURCE.at("p. 1-51")
"""Table 1-3-3, for substructures, walls and others."""


def bending_stress(strength: float) -> float:
    """σca (許容曲げ圧縮応力度), a third of σck."""
    return strength / 3


STOCK = SOURCE.at("p. 1-53")

STOCK_LENGTH = 12.0
"""m, the longest bar (定尺)."""

COVER = SOURCE.at("p. 1-54")

MIN_COVER = 40.0
"""mm of clear cover (かぶり) in a top slab or a wall."""

MIN_BASE_COVER = 70.0
"""The same in a bottom slab."""

LAPS = SOURCE.at("pp. 1-55, 1-56")
"""The length of a lap by bond, with the bond stress below and the basic tension, which is for anchorages too."""

BOND_STRESS = 1.6
"""τ0a (許容付着応力度) in N/mm2, at σck = 24."""

STEEL = SOURCE.at("p. 1-56")
"""Table 1-4-4, for SD345. It gives no increase for an earthquake."""

TENSION, HARSH_TENSION, BASIC_TENSION = 180.0, 160.0, 200.0
"""σsa in N/mm2: of an ordinary member, of one that is wetted and dried (厳しい環境下), and the basic value (基本値)."""
