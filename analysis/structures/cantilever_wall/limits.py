"""A wall's limits, each with the clause that it comes from. A value that departs from its clause cites none."""

from functools import cache

from analysis.foundations.spread_footing import Limit
from analysis.inputs import Input, meanings
from analysis.source import CUSTOMARY, Source, derived

SPECIFIED = derived("設計条件による", "as specified")


def limit(table: Input, name: str) -> Limit:
    """An input as a limit, citing the standard that supplied it or the clause that confirms its default."""
    value = getattr(table, name)
    if name in table.model_fields_set and (source := table.provenance(name).source):
        return Limit(value, source)
    default, source = _declared(type(table), name)
    return Limit(value, source if value == default else SPECIFIED)


@cache
def _declared(table: type[Input], name: str) -> tuple[object, Source]:
    return table.model_fields[name].default, meanings(table)[name].source or CUSTOMARY
