"""The candidates of one structure: every combination of the values that may vary."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import Any, NamedTuple

from pydantic import ValidationError

from analysis.errors import InputError
from analysis.inputs import Dimensions, Input
from analysis.text import Text
from cadplug.plan import Structure
from cadplug.project import Entry, Project
from cadplug.project.paths import Steps, dotted, find, put, split
from cadplug.project.problems import Refusal
from cadplug.project.slots import table_slot
from cadplug.project.validation import explain

MAX_CANDIDATES = 200_000
_RANGE = ("min", "max", "step")

Choice = tuple[int, ...]
"""The index of a value on each axis."""


class Axis(NamedTuple):
    """Values that one path takes in turn, or several together."""

    paths: tuple[Steps, ...]
    values: Sequence[Any]


def bounds(project: Project) -> dict[str, list[Any]]:
    """The values of each key of `[optimise.vary]`."""
    place = f"{project.path}, optimise.vary"
    found = {key: _values(given, f"{place}: {key}") for key, given in _flattened(project.optimise.vary)}
    for path in (path for key in found for path in _paths(key)):
        if not any(entry.has(path) for entry in project.entries):
            _reworded(project.entries[0], path, 0, place)
    return found


def _paths(key: str) -> list[str]:
    return [path.strip() for path in key.split(",")]


def _flattened(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """TOML reads a dotted key without quotes as nested tables."""
    for key, value in table.items():
        if isinstance(value, Mapping) and value and not value.keys() & _RANGE:
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def _values(given: Any, place: str) -> list[Any]:
    if not isinstance(given, Mapping):
        if given == []:
            raise InputError(
                Text(
                    f"{place} に候補がない。値を並べるか、{{ min, max, step }} を書くこと",
                    f"{place} has no value to try; list some, or give {{ min, max, step }}",
                )
            )
        return given if isinstance(given, list) else [given]
    least, most, step = numbers = [given.get(key, math.nan) for key in _RANGE]
    if len(given) != len(_RANGE) or not all(type(n) in (int, float) and math.isfinite(n) for n in numbers):
        raise InputError(
            Text(
                f"{place} には {{ min = 0.3, max = 0.6, step = 0.05 }} のように 3 つの数値を書くこと",
                f"{place} needs three numbers, as in {{ min = 0.3, max = 0.6, step = 0.05 }}",
            )
        )
    if step <= 0 or most < least:
        raise InputError(
            Text(
                f"{place} に候補がない。step を正、max を min 以上とすること",
                f"{place} holds no value; make step positive and max at least min",
            )
        )
    if (most - least) / step > MAX_CANDIDATES:
        raise InputError(
            Text(
                f"{place} の候補が {MAX_CANDIDATES:,} 個を超える。step を大きくすること",
                f"{place} has more than {MAX_CANDIDATES:,} values; take a larger step",
            )
        )
    return [round(least + n * step, 9) for n in range(math.floor((most - least) / step + 1e-6) + 1)]


def _reworded(entry: Entry, path: str, value: Any, place: str) -> tuple[Steps, Any]:
    """A path and its value in their declared spelling."""
    try:
        changed = replace(entry, changed=()).with_settings({path: value})
    except Refusal as error:
        problem = error.problems[0]
        raise InputError(problem.sentence(problem.steps[2:]), "optimise.vary").within(place) from None
    return changed.changed[0], find(changed.data, changed.changed[0])


class Grid:
    """The user's ranges that suit the structure's kind or, if there are none, the kind's own.

    Attributes:
        entry: The structure's entry, without its geometry and with its bars and members left open.
    """

    def __init__(self, structure: Structure, ranges: Mapping[str, Sequence[Any]]) -> None:
        self.kind, self.present, self._conditions = (
            structure.entry.kind,
            structure.sections[0].geometry,
            structure.conditions,
        )
        self.search = self.kind.search
        usual = self.search.ranges(self.present, structure.conditions)
        own = {key: values for key, values in ranges.items() if all(map(structure.entry.has, _paths(key)))}
        self.specified = bool(own)
        whole = self.present.model_dump(mode="json", exclude_none=True)
        filled = structure.entry.with_settings({"geometry": whole})
        self.axes = [_axis(filled, key, values) for key, values in (own or usual).items()]
        self.size = math.prod(len(axis.values) for axis in self.axes)
        if self.size > MAX_CANDIDATES:
            raise InputError(
                Text(
                    f"候補が {self.size:,} 個あり、{MAX_CANDIDATES:,} 個を超える。"
                    "optimise.vary を絞るか、刻みを粗くすること",
                    f"its {self.size:,} candidates are more than {MAX_CANDIDATES:,}; narrow optimise.vary, or take "
                    "larger steps",
                )
            )
        reopened = self.search.reopened
        self.entry = structure.entry.with_settings(dict.fromkeys(("geometry", *reopened)))
        self._whole = whole
        self._measured = {key: value for key, value in whole.items() if f"geometry.{key}" not in reopened}
        self._shown = {path: value for path, value in structure.shown.items() if path not in reopened}
        self._known: dict[str, Input] = {}

    def choices(self) -> Iterator[Choice]:
        """Every candidate."""
        return product(*(range(len(axis.values)) for axis in self.axes))

    def candidate(self, choice: Choice) -> tuple[Dimensions, Input, dict[str, Any]]:
        """Its geometry, its conditions, and those of the conditions' values that the search has set.

        Raises:
            InputError: It cannot be built.
        """
        specified: dict[str, Any] = {}
        settings = {}
        for (paths, values), index in zip(self.axes, choice, strict=True):
            for steps in paths:
                if steps[0] == "geometry":
                    key = str(steps[1])
                    specified[key] = put(specified.get(key, self._whole.get(key)), steps[2:], values[index])
                else:
                    settings[dotted(steps)] = values[index]
        try:
            geometry = self.kind.geometry.merge(self._measured, specified)
        except ValidationError as error:
            first, *_ = explain(error, table_slot(self.kind.geometry), {**self._measured, **specified})
            raise InputError(first.sentence(first.steps)) from None
        settings = {**self.search.following(self.present, geometry, self._conditions), **settings}
        if (name := repr(settings)) not in self._known:
            self._known[name] = self.entry.with_values(settings).conditions(self._shown)
        return geometry, self._known[name], settings


def _axis(entry: Entry, key: str, values: Sequence[Any]) -> Axis:
    first, *others = _paths(key)
    if any(len(split(path)) < 2 and path.casefold() == "geometry" for path in _paths(key)):
        raise InputError(
            Text(
                'optimise.vary: "geometry.base_width" のように寸法を一つ指定すること',
                'optimise.vary: name one dimension, as in "geometry.base_width"',
            )
        )
    cleaned = [_reworded(entry, first, value, "optimise.vary") for value in values]
    paths = (cleaned[0][0], *(_reworded(entry, path, values[0], "optimise.vary")[0] for path in others))
    return Axis(paths, [value for _, value in cleaned])
