"""兵庫県 土木技術管理規程集 道路Ⅰ編: chapters 3 walls and 5 box culverts."""

from analysis.source import Document
from analysis.text import Text

SOURCE = Document(
    short=Text("兵庫県規程集", "Hyogo Manual"),
    title=Text("土木技術管理規程集 道路Ⅰ編", "Civil Engineering Rules: Roads I"),
    publisher=Text("兵庫県", "Hyogo Prefecture"),
    edition=Text("平成30年以降の版", "2018 or later"),
    sort="manual",
)
