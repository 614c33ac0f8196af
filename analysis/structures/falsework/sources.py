"""Where a limit, a count or a section came from, when a project may specify it for itself."""

from functools import cache

from analysis.inputs import Input, meanings
from analysis.record import Record
from analysis.source import CUSTOMARY, Source, derived
from analysis.steel.sections import Section
from analysis.text import Text

SPECIFIED = derived("設計条件の指定値", "as specified")
SELECTED = derived("自動選定", "selected automatically")
_SECTION_SELECTED = Text("断面は自動選定による。", "The section was selected automatically.")


def limit_source(table: Input, name: str) -> Source:
    """The clause behind a field's default, as long as the field has that value."""
    default, source = _declared(type(table), name)
    return source if getattr(table, name) == default else SPECIFIED


def count_source(specified: object) -> Source:
    """Whether a count was specified, or left out to be selected."""
    return SPECIFIED if specified else SELECTED


def describe(record: Record, section: Section, specified: object) -> None:
    """Print a member's section, and say so if it was selected."""
    section.describe(record)
    if not specified:
        record.say(_SECTION_SELECTED)


@cache
def _declared(model: type[Input], name: str) -> tuple[object, Source]:
    return model.model_fields[name].default, meanings(model)[name].source or CUSTOMARY
