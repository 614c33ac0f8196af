"""Chapter 1, sections 3 and 4: reinforced concrete in general."""

from analysis.standards.kinki_common import SOURCE

STRENGTH = SOURCE.at("p. 1-47")

DESIGN_STRENGTH = 24.0
"""σck (設計基準強度) of ordinary reinforced concrete, in N/mm2."""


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
