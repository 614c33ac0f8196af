"""What is wrong with a project, in words that name the place and the cure."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from difflib import get_close_matches
from typing import Any, NamedTuple

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from analysis.errors import InputError
from cadplug.project.paths import Steps, dotted, find, fold
from cadplug.project.slots import Slot
from cadplug.project.syntax import Source

_MOST = 40  # problems named in one message
_LONG, _LONGER = 100, 10  # where a length may be so many metres, so many times its limit is no slip of the unit
_REFUSED = "is refused: "
_BOUNDS = {"gt": "more than", "ge": "at least", "lt": "less than", "le": "at most"}
_TYPES = {
    "finite": "must be a finite number",
    "float": "must be a number, without a unit or a comma",
    "int": "must be a whole number",
    "bool": "must be true or false",
    "string": "must be text in quotes",
    "tuple": "must be a list in [ ]",
    "list": "must be a list in [ ]",
    "model": "must be a table of keys",
    "dict": "must be a table of keys",
}


class Problem(NamedTuple):
    """One fault. `origin` says where the value came from, if not from the file."""

    steps: Steps
    text: str
    missing: bool = False
    origin: str = ""

    def under(self, *steps: str | int) -> "Problem":
        """The same fault, seen from a table further out."""
        return self._replace(steps=(*steps, *self.steps))


class Refusal(InputError):
    """An error that keeps its problems, so that a form can show each beside its field."""

    problems: Sequence[Problem] = ()


def refusal(source: Source, problems: Sequence[Problem]) -> InputError:
    """One error for all the problems, whose paths start at the top of the file."""
    problems = list(dict.fromkeys(problems))
    named = sorted(problems, key=lambda problem: problem.missing)[:_MOST]
    wrong, missing = [], []
    for problem, line in zip(named, source.lines([problem.steps for problem in named]), strict=True):
        steps, place = problem.steps, f"line {line}" if line else ""
        if len(steps) > 1 and steps[0] == "structure" and isinstance(steps[1], int):
            place = place or f"structure {int(steps[1]) + 1}"
            steps = steps[2:]
        place = problem.origin or place
        text = f"{dotted(steps)} {problem.text}" if steps else problem.text.removeprefix(_REFUSED)
        if problem.missing:
            missing.append(f"  {place}: {text}" if place else f"  {text}")
        else:
            wrong.append(f"{source.path}, {place}: {text}" if place else f"{source.path}: {text}")
    if missing:
        wrong += [f"{source.path}: still to be filled in:", *missing]
    if len(problems) > _MOST:
        wrong.append(f"  and {len(problems) - _MOST} more")
    error = Refusal("\n".join(wrong))
    error.problems = problems
    return error


def written(value: Any) -> str:
    """A value as a project file has it, on one line."""
    if isinstance(value, float):
        return repr(float(value))
    if isinstance(value, Mapping):
        pairs = ", ".join(f"{key} = {written(item)}" for key, item in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    if type(value) in (list, tuple):
        return "[" + ", ".join(map(written, value)) + "]"
    return json.dumps(value if isinstance(value, int) else str(value), ensure_ascii=False).replace("\x7f", "\\u007f")


def quoted(value: Any) -> str:
    """A value in a message."""
    text = written(value)
    return text if len(text) <= 60 else text[:57] + "..."


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word that was probably meant."""
    folded = {fold(name): name for name in known}
    word = fold(word[:80])
    close = get_close_matches(word, folded, 1, 0.75) or [name for name in folded if word in name.split("_")]
    close = close or get_close_matches(word, folded, 1, 0.65)
    return folded[close[0]] if close else None


def unknown_key(steps: Steps, table: Slot, root: Slot) -> Problem:
    """A key that its table does not have, with the near one here or in another table."""
    word = str(steps[-1])
    here = [name for name, slot in table.keys.items() if not slot.hidden]
    others = [path for path, _ in root.walk() if path[-1] not in here]
    same = [dotted(path) for path in others if fold(str(path[-1])) == fold(word)]
    if same:
        cure = f"did you mean {' or '.join(same[:4])}?"
    elif near := nearest(word, here):
        cure = f"did you mean {dotted((*steps[:-1], near))}?"
    elif near := nearest(word, (str(path[-1]) for path in others)):
        cure = f"did you mean {' or '.join([dotted(path) for path in others if path[-1] == near][:4])}?"
    else:
        cure = f"the keys here are {', '.join(here)}" if here else f"{dotted(steps[:-1])} has no keys"
    return Problem((*steps[:-1], quoted(word).strip('"')), f"is an unknown key; {cure}")


def unfilled(steps: Steps, slot: Slot) -> Iterator[Problem]:
    """A value that is still to be given; for a table, each value that it needs."""
    needed = [(name, inner) for name, inner in slot.keys.items() if inner.required]
    for name, inner in needed:
        yield from unfilled((*steps, name), inner)
    if not needed:
        label, unit = slot.meaning.label, slot.meaning.unit.strip("-")
        facts = (f"{label.ja} {label.en}".strip(), unit, " or ".join(map(written, slot.choices)))
        yield Problem(steps, f"({', '.join(filter(None, facts))})", missing=True)


def explain(error: ValidationError, root: Slot, data: Mapping[str, Any], *, partial: bool = False) -> list[Problem]:
    """pydantic's findings in plain words, one for each place.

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
        problems += unfilled(steps, slot) if absent else [Problem(steps, _fault(detail, slot))]
    return problems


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


def _fault(detail: ErrorDetails, slot: Slot) -> str:
    kind, value, context = detail["type"], detail["input"], detail.get("ctx", {})
    if kind in ("value_error", "assertion_error"):
        return f"{_REFUSED}{context['error']}"
    if kind.endswith(("too_short", "too_long")):
        return _wrong_size(detail)
    if kind.startswith(("greater", "less")):
        return f"= {quoted(value)} {_out_of_range(value, slot, context, detail['loc'])}"
    if kind == "literal_error":
        near = nearest(str(value), map(str, slot.choices))
        hint = f'; did you mean "{near}"?' if near else ""
        return f"= {quoted(value)} must be {' or '.join(map(written, slot.choices))}{hint}"
    rule = _TYPES.get(kind.partition("_")[0], _REFUSED + detail["msg"])
    return f"= {quoted(value)} {rule}{''.join(f', or {written(choice)}' for choice in slot.choices)}"


def _wrong_size(detail: ErrorDetails) -> str:
    """The limit that a text or a list breaks."""
    limits, what = detail["ctx"], "character(s)" if detail["type"].startswith("string") else "item(s)"
    bound = f"at least {limits['min_length']}" if "min_length" in limits else f"at most {limits['max_length']}"
    return f"must hold {bound} {what}, and has {len(detail['input'])}"


def _out_of_range(value: Any, slot: Slot, broken: Mapping[str, Any], location: Steps) -> str:
    limits, unit = {**slot.limits, **broken}, slot.meaning.unit.strip("-")
    bounds = " and ".join(f"{words} {limits[name]:.10g}" for name, words in _BOUNDS.items() if name in limits)
    text = f"must be {bounds} {unit}".strip()
    if unit in ("m", "mm") and isinstance(value, int | float) and 0 < abs(value) < 1e12:
        other, meant = ("millimetres", value / 1000) if unit == "m" else ("metres", value * 1000)
        lowest, highest = limits.get("ge", limits.get("gt", 0)), limits.get("le", limits.get("lt", meant))
        is_length = unit == "m" and any(str(step).endswith("length") for step in location)
        if is_length and _LONG <= highest < value <= _LONGER * highest:
            text += "; check a longer structure in parts, such as between its joints"
        elif lowest <= meant <= highest:
            text += f"; if that is in {other}, write {meant:g}"
    return text
