"""道路編 第5章 ボックスカルバート: its clauses, and the rules for which it names no other document."""

from analysis.source import Source
from analysis.standards.kinki_roads import SOURCE
from analysis.text import Text


def table(number: str, page: int) -> Source:
    """A table of the chapter, on its printed page 5-`page`."""
    return SOURCE.at(Text(f"表{number} p. 5-{page}", f"table {number}, p. 5-{page}"))


def figure(number: str, page: int) -> Source:
    """A figure of the chapter, on its printed page 5-`page`."""
    return SOURCE.at(Text(f"図{number} p. 5-{page}", f"fig. {number}, p. 5-{page}"))


def clause(section: int, number: str, page: int) -> Source:
    """A numbered heading within a section (節) of the chapter, on its printed page 5-`page`."""
    ja, en = f"{section}節{number}", f"§{section} {number}".strip()
    return SOURCE.at(Text(f"{ja} p. 5-{page}", f"{en}, p. 5-{page}"))


SHEAR_SECTION = figure("5-3-5", 11)
SHEAR_OFFSET = 0.5
"""From the face of the crossing member to the section that is checked for shear, in thicknesses."""

CLEAR_COVERS = clause(3, "4-4", 14)
"""40 mm in the top slab and the walls, and 70 mm in the bottom slab."""

BARE_CORNER = clause(3, "7", 17)
BARE_CORNER_FACTOR = 3 / 4
"""On the concrete's allowable stress at a corner without haunch (ハンチの省略)."""
