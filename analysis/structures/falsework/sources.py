"""Where a limit, a count or a section came from, when a project may specify it for itself."""

from analysis.record import Record
from analysis.source import SPECIFIED, Source, derived
from analysis.steel.sections import Section
from analysis.text import Text

SELECTED = derived("自動選定", "selected automatically")
_SECTION_SELECTED = Text("断面は自動選定による。", "The section was selected automatically.")


def count_source(specified: object) -> Source:
    """Whether a count was specified, or left out to be selected."""
    return SPECIFIED if specified else SELECTED


def describe(record: Record, section: Section, specified: object) -> None:
    """Print a member's section, and say so if it was selected."""
    section.describe(record)
    if not specified:
        record.say(_SECTION_SELECTED)
