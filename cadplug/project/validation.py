"""pydantic's findings as problems in plain words."""

import re
from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from analysis.errors import InputError
from analysis.text import Text, Words, join
from cadplug.project.paths import Steps, find
from cadplug.project.problems import Problem, choices_of, did_you_mean, fixed_by, quoted, refused, unfilled, written
from cadplug.project.slots import Slot
from cadplug.project.suggestions import nearest

_LONG, _LONGER = 100, 10  # where a length may be so many metres, so many times its limit is no slip of the unit
_BOUNDS = {
    "gt": Text("{} より大きく", "more than {}"),
    "ge": Text("{} 以上", "at least {}"),
    "lt": Text("{} 未満", "less than {}"),
    "le": Text("{} 以下", "at most {}"),
}
_LIST, _TABLE = Text("[ ] で囲んだリスト", "a list in [ ]"), Text("キーを持つテーブル", "a table of keys")
_TYPES = {
    "finite": Text("有限の数値", "a finite number"),
    "float": Text("単位やカンマのない数値", "a number, without a unit or a comma"),
    "int": Text("整数", "a whole number"),
    "bool": Text("true か false", "true or false"),
    "string": Text("引用符で囲んだ文字列", "text in quotes"),
    "tuple": _LIST,
    "list": _LIST,
    "model": _TABLE,
    "dict": _TABLE,
}


def explain(error: ValidationError, root: Slot, data: Mapping[str, Any], *, partial: bool = False) -> list[Problem]:
    """One problem for each place.

    Args:
        partial: `data` may yet be completed from a model, so only faults of single values count.
    """
    found: dict[Steps, list[tuple[ErrorDetails, Slot]]] = {}
    for detail in error.errors(include_url=False):
        if located := _locate(detail["loc"], root, data):
            found.setdefault(located[0], []).append((detail, located[1]))
    outer = {steps[:length] for steps in found for length in range(len(steps))}
    problems: list[Problem] = []
    for steps, details in found.items():
        detail, slot = min(details, key=lambda pair: pair[0]["type"].endswith(("_type", "_parsing", "literal_error")))
        whole = detail["type"] == "value_error" and isinstance(detail["input"], Mapping)
        absent = detail["type"] in ("missing", "union_tag_not_found")
        if steps in outer or (partial and (whole or absent)):
            continue
        if detail["type"].startswith("union_tag"):
            tag = detail["ctx"]["discriminator"].strip("'")
            steps, slot = (*steps, tag), slot.keys.get(tag, slot)
            detail = {**detail, "type": "literal_error", "input": find(data, steps)}
        if absent:
            problems += unfilled(steps, slot)
        elif isinstance(raised := detail.get("ctx", {}).get("error"), InputError):
            problems.append(refused(steps, raised))
        else:
            problems.append(Problem(steps, _fault(detail, slot)))
    return problems


def must_be(value: Any, wanted: Words) -> Text:
    """What a value should have been."""
    ja, en = join(wanted)
    return Text(
        f"= {quoted(value)} は使えない。{ja}{' ' * ja[-1].isascii()}とすること", f"= {quoted(value)} must be {en}"
    )


def _locate(location: Steps, slot: Slot, data: Any) -> tuple[Steps, Slot] | None:
    """The path without pydantic's labels of union members; None for a member that the user did not choose."""
    steps: Steps = ()
    labelled = False
    for step in location:
        chosen = slot.chosen(find(data, steps))
        if len(slot.tables) > 1 and not labelled:
            member = str(step).rstrip("]").rpartition(" ")[2]
            if any(table.__name__ == member for table in slot.tables if table not in chosen.tables):
                return None
            labelled = True
        elif inner := chosen.child(step):
            steps, slot, labelled = (*steps, step), inner, False
    return steps, slot


def _fault(detail: ErrorDetails, slot: Slot) -> Text:
    kind, value, choices = detail["type"], detail["input"], [written(choice) for choice in slot.choices]
    if kind.endswith(("too_short", "too_long")):
        return _wrong_size(detail)
    if kind.startswith(("greater", "less")):
        limits = {**slot.limits, **detail.get("ctx", {})}
        return fixed_by(must_be(value, _range(limits, slot)), _slip_of_unit(value, slot, limits, detail["loc"]))
    if kind == "literal_error":
        near = nearest(str(value), map(str, slot.choices))
        return fixed_by(must_be(value, choices_of(slot)), did_you_mean(f'"{near}"') if near else "")
    if wanted := _TYPES.get(kind.partition("_")[0]):
        return must_be(value, join(wanted, *choices, separator=Text("、または ", ", or ")))
    shown, why = quoted(value), detail["msg"].removeprefix("Value error, ")
    return Text(f"= {shown} は使えない ({why})", f"= {shown} is refused: {why}")


def _wrong_size(detail: ErrorDetails) -> Text:
    """The limit that a text or a list breaks."""
    limits, size = detail["ctx"], len(detail["input"])
    ja, en = Text("文字", "character(s)") if detail["type"].startswith("string") else Text("項目", "item(s)")
    limit = limits.get("min_length", limits.get("max_length"))
    bound = Text("以上", "at least") if "min_length" in limits else Text("以下", "at most")
    return Text(
        f"は {size} {ja}ある。{limit} {ja}{bound.ja}とすること", f"must hold {bound.en} {limit} {en}, and has {size}"
    )


def _range(limits: Mapping[str, Any], slot: Slot) -> Text:
    unit = slot.meaning.unit.strip("-")
    bounds = [(words, f"{limits[name]:.10g}") for name, words in _BOUNDS.items() if name in limits]
    ja = " ".join(words.ja.format(f"{number} {unit}".strip()) for words, number in bounds)
    en = " and ".join(words.en.format(number) for words, number in bounds)
    return Text(re.sub("大きく$", "大きい値", ja), f"{en} {unit}".strip())


def _slip_of_unit(value: Any, slot: Slot, limits: Mapping[str, Any], location: Steps) -> Words:
    unit = slot.meaning.unit
    if unit not in ("m", "mm") or not isinstance(value, int | float) or not 0 < abs(value) < 1e12:
        return ""
    (ja, en), meant = (("mm", "millimetres"), value / 1000) if unit == "m" else (("m", "metres"), value * 1000)
    lowest, highest = limits.get("ge", limits.get("gt", 0)), limits.get("le", limits.get("lt", meant))
    is_length = unit == "m" and any(str(step).endswith("length") for step in location)
    if is_length and _LONG <= highest < value <= _LONGER * highest:
        return Text(
            "長い構造物は目地などで分けて照査すること", "check a longer structure in parts, such as between its joints"
        )
    if lowest <= meant <= highest:
        return Text(f"{ja} 単位の値であれば {meant:g} と書く", f"if that is in {en}, write {meant:g}")
    return ""
