"""土木構造物設計マニュアル（案） 土工構造物・橋梁編 (1999), as the Kinki manual restates it for box culverts."""

from analysis.source import Document
from analysis.standards.kinki_roads import culverts as kinki
from analysis.text import Text

SOURCE = Document(
    short=Text("設計マニュアル", "Structures Manual"),
    title=Text(
        "土木構造物設計マニュアル（案） 土工構造物・橋梁編",
        "Design Manual for Civil Structures (draft): Earthworks and Bridges",
    ),
    publisher=Text("全日本建設技術協会", "Japan Construction Engineers' Association"),
    edition=Text("平成11年11月", "November 1999"),
)

THICKNESS = SOURCE.at("p. 29", via=kinki.table("5-3-10", 13))
MIN_THICKNESS, THICKNESS_STEP = 0.3, 0.1
"""In m, of a member that is cast in place (最小部材厚)."""

COVERS = SOURCE.at("pp. 30-31", via=kinki.table("5-3-11", 14))
COVER, BOTTOM_COVER = 100.0, 110.0
"""In mm to the centre of the main bars: of the top slab and the walls, and of the bottom slab."""
