"""設計便覧（案） 共通編, 第3章 付属資料, 第2節 設計計算例: worked examples of temporary structures.

The text names neither publisher nor edition. It is taken for the Kinki manual's, whose chapter 2 sends the reader to
a chapter 3 of that name for the site splice of sheet piles. A clause is a heading's number, such as "3-1-7".
"""

from analysis.source import Document
from analysis.text import Text

SOURCE = Document(
    short=Text("近畿便覧 計算例", "Kinki Manual, Examples"),
    title=Text(
        "設計便覧（案） 第1編 土木工事共通編 第3章 付属資料 第2節 設計計算例",
        "Design Manual (draft), Part 1: Common, Chapter 3: Appendix, Section 2: Worked Examples",
    ),
    publisher=Text("国土交通省 近畿地方整備局", "Kinki Regional Development Bureau, MLIT"),
    edition=Text("版の記載なし", "edition not stated"),
    sort="example",
)
