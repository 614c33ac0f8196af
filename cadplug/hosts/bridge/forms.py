"""The condition models as descriptions of forms.

The JSON Schema cannot serve: it joins the labels and the unit into one text, and requires nothing.
"""

from collections.abc import Mapping
from typing import Any

from analysis.record.numbers import unit_text
from cadplug.kinds import Kind
from cadplug.project.header import Title, structure_slot
from cadplug.project.slots import Slot, table_slot
from cadplug.project.spellings import RELEASED

Field = dict[str, Any]

_SIGNS = {"gt": ">", "ge": "≧", "lt": "<", "le": "≦"}


def title_form() -> list[Field]:
    """The fields of the report's cover."""
    return _fields(table_slot(Title).keys, None)


def kind_form(kind: Kind) -> Field:
    """A kind's title and fields: its name, its conditions, then its dimensions. The selection stands for `select`."""
    keys = dict(structure_slot(kind).keys)
    name, geometry = _field("name", keys.pop("name"), ""), _field("geometry", keys.pop("geometry"), None)
    geometry |= {"optional": False, "fields": [each | {"required": False} for each in geometry["fields"]]}
    conditions = _fields({key: slot for key, slot in keys.items() if key not in ("kind", "select")}, None)
    usual = kind.conditions.usual
    return {
        "title": kind.title,
        "recognised": kind.source == "recognised",
        "fields": [name, *(each | {"usual": each["key"] in usual} for each in conditions), geometry],
    }


def _fields(keys: Mapping[str, Slot], default: Any) -> list[Field]:
    return [_field(key, slot, getattr(default, key, slot.default)) for key, slot in keys.items() if not slot.hidden]


def _field(key: str, slot: Slot, default: Any) -> Field:
    """Its `sort` is table, rows, named (rows under keys of the user's choice), list, choice, file or text."""
    meaning, row, value = slot.meaning, slot.item or slot.named, slot.item or slot
    field = {"key": key, "label": meaning.label, "unit": unit_text(meaning.unit), "required": slot.required}
    if slot.keys:
        optional = default is None and not slot.required
        return field | {"sort": "table", "optional": optional, "fields": _fields(slot.keys, default)}
    if row and row.keys:
        return field | {"sort": "rows" if slot.item else "named", "fields": _fields(row.keys, None)}
    choices = [*value.choices, *((True, False) if bool in value.types else ())]
    chosen = choices and len(slot.types) == 1
    return field | {
        "sort": "list" if slot.item else "choice" if chosen else "file" if key == "file" else "text",
        "default": default if isinstance(default, str | int | float | tuple | None) else str(default),
        "choices": choices,
        "names": dict(meaning.choices),
        "range": _range(value.limits),
        "example": value.example,
        "hint": meaning.hint,
        "released_key": RELEASED.get(key),
        "unverified": meaning.unverified,
    }


def _range(limits: Mapping[str, float]) -> str:
    if limits.keys() == {"ge", "le"}:
        return f"{limits['ge']:.10g} – {limits['le']:.10g}"
    return ", ".join(f"{_SIGNS[name]} {limit:.10g}" for name, limit in limits.items())
