"""道路土工 仮設構造物工指針 (1999), as the Kinki manual restates it."""

from analysis.source import Document
from analysis.text import Text

SOURCE = Document(
    short=Text("仮設構造物工指針", "Temporary Structures Guideline"),
    title=Text("道路土工 仮設構造物工指針", "Road Earthworks: Temporary Structures Guideline"),
    publisher=Text("日本道路協会", "Japan Road Association"),
    edition=Text("平成11年3月", "March 1999"),
)
