"""Typed data as plain JSON data in the declared spelling."""

import re
from collections.abc import Mapping
from datetime import date, time
from typing import Any

from pydantic import BaseModel

from analysis.text import Text
from cadplug.project.paths import BLANK, Steps, fold
from cadplug.project.problems import Problem, choices_of, unfilled, unknown_key
from cadplug.project.slots import Slot
from cadplug.project.validation import must_be
from cadplug.readers.decoding import narrow

_NUMBER = re.compile(r"[+-]?(?:[0-9]{1,20}(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]{1,3})?")
_DEEPEST = 12
_ANYTHING = Slot((object,))


class Cleaner:
    """Cleans values against their slots, and gathers what cannot be cleaned. Suggestions come from `root`."""

    def __init__(self, root: Slot) -> None:
        self.root = root
        self.problems: list[Problem] = []

    def clean(self, value: Any, slot: Slot, steps: Steps = ()) -> Any:
        """The value with its keys, choices and numbers as declared."""
        if len(steps) > _DEEPEST:
            self.problems.append(
                Problem(steps, Text("は入れ子が深すぎる。括弧を確かめること", "is nested too deep; check the brackets"))
            )
            return None
        if isinstance(value, Mapping):
            return self._table(value, slot.chosen(value), steps)
        if type(value) in (list, tuple):
            return [self.clean(item, slot.item or _ANYTHING, (*steps, index)) for index, item in enumerate(value)]
        if isinstance(value, bool) and {float, int} & set(slot.types) and bool not in slot.types:
            self.problems.append(Problem(steps, must_be(value, Text("数値", "a number"))))
        elif isinstance(value, bool) and any(type(choice) is int for choice in slot.choices):
            self.problems.append(Problem(steps, must_be(value, choices_of(slot))))
        return _scalar(value, slot)

    def _table(self, table: Mapping[Any, Any], slot: Slot, steps: Steps) -> dict[str, Any]:
        cleaned = {}
        for word, value in table.items():
            key = slot.key(str(word)) if slot.keys and not slot.named else str(word)
            if key is None:
                self.problems.append(unknown_key((*steps, str(word)), slot, self.root))
            elif key in cleaned:
                self.problems.append(
                    Problem((*steps, key), Text("が重複している。一つにすること", "is given twice; keep one"))
                )
            elif value is not None:
                cleaned[key] = self.clean(value, slot.child(key) or _ANYTHING, (*steps, key))
        return cleaned


def _scalar(value: Any, slot: Slot) -> Any:
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, int | float):
        if isinstance(value, int) and abs(value) > 10**20:
            return float("inf")
        return str(value) if str in slot.types and not {float, int} & set(slot.types) else value
    text = value.isoformat() if isinstance(value, date | time) else str(value)
    plain = narrow(text).strip()
    if plain == BLANK:
        return BLANK
    if {float, int} & set(slot.types) and _NUMBER.fullmatch(plain):
        return int(plain) if plain.lstrip("+-").isdigit() else float(plain)
    choices = (*slot.choices, *((True, False) if bool in slot.types else ()))
    named = [word for word, label in slot.meaning.choices.items() if _bare(label.ja) == _bare(plain)]
    meant = named[0] if len(named) == 1 else plain
    return next((choice for choice in choices if fold(str(choice)) == fold(meant)), text)


def _bare(label: str) -> str:
    """A choice's Japanese label, which may stand for it, without its spaces and what is in brackets."""
    return re.sub(r"_|\(.*\)", "", fold(label))


def blanks(value: Any, slot: Slot, steps: Steps = ()) -> list[Problem]:
    """The places of cleaned data that still hold the template's question mark."""
    if isinstance(value, dict | list):
        inside = value.items() if isinstance(value, dict) else enumerate(value)
        chosen = slot.chosen(value)
        return [found for step, item in inside for found in blanks(item, chosen.child(step) or slot, (*steps, step))]
    return list(unfilled(steps, slot)) if value == BLANK else []


def completed(value: Any, slot: Slot) -> Any:
    """Cleaned data in which a table that is typed in part keeps the rest of its default."""
    if not isinstance(value, Mapping) or not slot.tables:
        return value
    slot = slot.chosen(value)
    table = {key: completed(item, slot.child(key) or _ANYTHING) for key, item in value.items()}
    if isinstance(slot.default, BaseModel) and type(slot.default) in slot.tables:
        return {name: getattr(slot.default, name) for name in slot.default.model_fields_set} | table
    return table
