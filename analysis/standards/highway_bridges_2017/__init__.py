"""道路橋示方書・同解説 (2017), as the Hyogo manual restates it. A clause begins with its volume."""

from analysis.source import Document
from analysis.text import Text

SOURCE = Document(
    short=Text("道示 H29", "Highway Bridges 2017"),
    title=Text("道路橋示方書・同解説", "Specifications for Highway Bridges"),
    publisher=Text("日本道路協会", "Japan Road Association"),
    edition=Text("平成29年11月", "November 2017"),
)
