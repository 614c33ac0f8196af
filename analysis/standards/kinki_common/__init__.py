"""近畿地方整備局 設計便覧（案） 共通編: chapter 1 is general, chapter 2 temporary structures."""

from analysis.source import Document
from analysis.text import Text

SOURCE = Document(
    short=Text("近畿便覧 共通編", "Kinki Manual, Common"),
    title=Text("設計便覧（案） 第1編 土木工事共通編", "Design Manual (draft), Part 1: Common"),
    publisher=Text("国土交通省 近畿地方整備局", "Kinki Regional Development Bureau, MLIT"),
    edition=Text("平成24年4月", "April 2012"),
    sort="manual",
)
