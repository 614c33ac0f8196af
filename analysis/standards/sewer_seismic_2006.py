"""下水道施設の耐震対策指針と解説 (2006), as far as the box culvert example attributes a rule to it."""

from analysis.source import Document
from analysis.standards.example_seismic_box import SOURCE as EXAMPLE
from analysis.text import Text

SOURCE = Document(
    short=Text("下水道耐震指針2006", "Sewer Seismic Guideline 2006"),
    title=Text(
        "下水道施設の耐震対策指針と解説", "Guideline and Commentary for the Seismic Design of Sewerage Facilities"
    ),
    publisher=Text("日本下水道協会", "Japan Sewage Works Association"),
    edition=Text("2006年版", "2006"),
)


LEVEL_1_VELOCITY = 0.24
"""Sv (設計応答速度) at Level 1 in zone A, m/s. The example reads it off the guideline's graph at Ts = 0.883 s."""
LEVEL_1_VELOCITY_SOURCE = SOURCE.at("", via=EXAMPLE.at("1-12, 2-4"))
