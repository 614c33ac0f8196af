"""A worked example: the RC segments of a sewer tunnel, 3.4 m across, in a Level 2 earthquake.

It follows four standards (1-1), and seldom says which gives a formula. The rules that it attributes stand in those
standards' modules, and the others here. A clause is a heading's number, such as "6-4(2)".
"""

from analysis.source import Document
from analysis.text import Text

SOURCE = Document(
    short=Text("シールド計算例", "Shield Example"),
    title=Text(
        "二次覆工一体型RCセグメント（外径 3400mm）の設計 耐震計算例",
        "Design of RC Segments with an Integral Secondary Lining (3400 mm): Seismic Worked Example",
    ),
    publisher=Text("記載なし", "not stated"),
    edition=Text("版の記載なし", "edition not stated"),
    sort="example",
)
