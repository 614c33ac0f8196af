"""設計便覧（案） 共通編, 第3章 付属資料, 第2節 設計計算例: worked examples of temporary structures.

The text names neither publisher nor edition, but it and the Kinki manual's chapter 2 refer to each other. Page 2-54
sends the reader to 第3章 附属資料 for the calculation of a site splice, which is 6-1 here. Example 1-5 sends the reader
to 第2章 第1節 4-2, by the titles that the manual has there.

A clause is a heading's number, such as "3-1-7".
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
