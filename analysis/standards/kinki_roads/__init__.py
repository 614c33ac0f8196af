"""近畿地方整備局 設計便覧（案） 道路編: chapters 2 earthworks, 3 walls, 5 box culverts and 10 foundations."""

from analysis.source import Document
from analysis.text import Text

SOURCE = Document(
    short=Text("近畿便覧 道路編", "Kinki Manual, Roads"),
    title=Text("設計便覧（案） 第3編 道路編", "Design Manual (draft), Part 3: Roads"),
    publisher=Text("国土交通省 近畿地方整備局", "Kinki Regional Development Bureau, MLIT"),
    edition=Text("平成24年4月", "April 2012"),
    sort="manual",
)
