"""The source of a limit or a count that a project may specify for itself."""

from functools import cache

from analysis.inputs import Input, meanings
from analysis.source import CUSTOMARY, Source, derived

SPECIFIED = derived("設計条件の指定値", "as specified")
SELECTED = derived("自動選定", "selected automatically")


def limit_source(table: Input, name: str) -> Source:
    """The clause behind a field's default, as long as the field has that value."""
    default, source = _declared(type(table), name)
    return source if getattr(table, name) == default else SPECIFIED


def count_source(specified: object) -> Source:
    """Whether a count or a section was specified, or left out to be selected."""
    return SPECIFIED if specified else SELECTED


@cache
def _declared(model: type[Input], name: str) -> tuple[object, Source]:
    return model.model_fields[name].default, meanings(model)[name].source or CUSTOMARY
