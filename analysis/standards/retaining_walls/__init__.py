"""道路土工 擁壁工指針 (2012), as the Hyogo manual restates it."""

from analysis.source import Document
from analysis.text import Text

SOURCE = Document(
    short=Text("擁壁工指針", "Retaining Wall Guideline"),
    title=Text("道路土工 擁壁工指針", "Road Earthworks: Retaining Wall Guideline"),
    publisher=Text("日本道路協会", "Japan Road Association"),
    edition=Text("平成24年7月", "July 2012"),
)
