"""The manual's rules for the site splice of a sheet pile (鋼矢板の現場継手)."""

from analysis.standards.kinki_common import SOURCE
from analysis.text import Text

SITE_WELDS = SOURCE.at(Text("第1節 7 解説2) p. 2-23", "§1 7, note 2, p. 2-23"))
FLAT = 0.8
"""A weld's share of the steel's allowable stress, where it is made downhand before the pile is pitched."""
UPRIGHT = 0.5
"""The same, where it is made on the driven pile (現場建込み溶接)."""

STAGGERING = SOURCE.at(Text("第2節 2-2(3) p. 2-54", "§2 2-2(3), p. 2-54"))
MIN_STAGGER = 1.0
"""The least difference in level between the splices of neighbouring sheets, m."""
