"""道路橋示方書・同解説 (2002), as the Kinki manual restates it. A clause begins with its volume."""

from analysis.source import Document
from analysis.text import Text

SOURCE = Document(
    short=Text("道示 H14", "Highway Bridges 2002"),
    title=Text("道路橋示方書・同解説", "Specifications for Highway Bridges"),
    publisher=Text("日本道路協会", "Japan Road Association"),
    edition=Text("平成14年3月", "March 2002"),
)
