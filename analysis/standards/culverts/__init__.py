"""道路土工 カルバート工指針 (2010), as the Hyogo and Kinki manuals restate it."""

from analysis.source import Document
from analysis.text import Text

SOURCE = Document(
    short=Text("カルバート工指針", "Culvert Guideline"),
    title=Text("道路土工 カルバート工指針", "Road Earthworks: Culvert Guideline"),
    publisher=Text("日本道路協会", "Japan Road Association"),
    edition=Text("平成22年3月", "March 2010"),
)
