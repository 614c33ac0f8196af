"""A program's sample report: a cast-in-place sewer culvert in a Level 1 earthquake along its axis.

Its only applicable standard (1-1) is the sewerage seismic guideline of 2006, and `sewer_seismic_2006` holds the
formulas that it restates. What stands here is the example's own choice. A clause is a heading's number.
"""

from analysis.source import Document
from analysis.text import Text

SOURCE = Document(
    short=Text("ボックス計算例", "Box Example"),
    title=Text(
        "下水道耐震計算（ボックス縦方向） 現場打ちボックスカルバート 出力例",
        "Seismic Design of Sewers (Box, Longitudinal): Cast-in-Place Box Culvert, Sample Output",
    ),
    publisher=Text("記載なし", "not stated"),
    edition=Text("2006年11月版", "November 2006"),
    sort="example",
)

STRESS_INCREASE = 1.5
"""The factor on the allowable stresses of concrete and bars at Level 1 (地震時割増し係数)."""
STRESS_INCREASE_SOURCE = SOURCE.at("1-5")

TEE_SECTION_SOURCE = SOURCE.at(Text("5章", "ch. 5"))
"""Under axial compression the box is checked as a singly reinforced T, against the increased allowable stresses."""
