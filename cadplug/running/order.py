"""What a run is to write."""

from dataclasses import dataclass

from analysis.text import Language
from cadplug.project import Title

OUTPUTS = ("results", "report", "word", "drawings", "quantities", "ifc")
SHEET_FORMATS = ("dxf", "r12", "p21", "sfc")


@dataclass(frozen=True, kw_only=True)
class Order:
    """What a run is to write.

    Attributes:
        split: Each design gets a report of its own.
        draws_last: The work leaves the sheets undrawn, so that they can be drawn while the report is typeset.
            It holds only for a single design that is worked out in this process.
    """

    outputs: frozenset[str]
    language: Language
    title: Title
    sheet_formats: tuple[str, ...] = ("dxf",)
    split: bool = False
    several: bool = False
    draws_last: bool = False

    @property
    def reports(self) -> bool:
        """Whether any report is wanted."""
        return not self.outputs.isdisjoint(("report", "word"))
