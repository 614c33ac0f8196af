"""One `[[structure]]` of a project."""

import os
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import reduce
from pathlib import Path
from types import MappingProxyType
from typing import Any

from pydantic import BaseModel, ValidationError

from analysis.basis import Standard, StructureConditions, no_such_standard
from analysis.errors import InputError
from analysis.inputs import Dimensions, Origin, Provenance
from analysis.text import Text, join
from cadplug.kinds import Kind
from cadplug.project.cleaning import Cleaner, blanks, completed
from cadplug.project.header import Selector, beside, structure_slot
from cadplug.project.paths import BLANK, Steps, dotted, find, leaves, put, split
from cadplug.project.problems import Problem, Refusal, refusal, refused, structure_place, unknown_key
from cadplug.project.slots import Slot, table_slot
from cadplug.project.syntax import Source
from cadplug.project.validation import explain

_COMMON = ("kind", "name", "select", "geometry")
_NOTHING: Mapping[str, Any] = MappingProxyType({})


@dataclass(frozen=True)
class Entry:
    """Conditions for structures of one kind. They are validated once the model has had its say.

    Attributes:
        data: The whole `[[structure]]` table as clean JSON data, which `parse` and `dumps` take back. Do not change it.
        index: Its position in the project, from 0.
        inputs: The ground files that were read into `data`.
        changed: The paths whose values do not come from the file.
        changed_in: Where they come from instead.
    """

    kind: Kind
    data: Mapping[str, Any]
    source: Source = field(repr=False)
    index: int = 0
    inputs: tuple[Path, ...] = ()
    changed: tuple[Steps, ...] = ()
    changed_in: str = ""
    _validated: list[StructureConditions] = field(default_factory=list, repr=False, compare=False)

    @property
    def place(self) -> Text:
        """Where it stands, for messages."""
        return join(f"{self.source.path},", structure_place(self.index), f"({self.name or self.kind.name})")

    @property
    def name(self) -> str:
        """The name specified for it, or an empty string."""
        return str(self.data.get("name", ""))

    @property
    def selector(self) -> Selector | None:
        """None if it applies to every structure of its kind."""
        return Selector.model_validate(self.data["select"]) if "select" in self.data else None

    @property
    def specified_geometry(self) -> dict[str, Any]:
        """The dimensions specified under `geometry`."""
        return dict(self.data.get("geometry", {}))

    @property
    def table(self) -> dict[str, Any]:
        """The specified conditions. They refer to no file."""
        return {key: value for key, value in self.data.items() if key not in _COMMON}

    def geometry(self, measured: Mapping[str, Any], origin: Origin = "model") -> Dimensions:
        """The dimensions: those of the model or another `origin`, and the specified ones, which win."""
        specified = self.specified_geometry
        try:
            taken = dict.fromkeys(measured.keys() - specified.keys(), Provenance(origin))
            return self.kind.geometry.merge(measured, specified).traced(taken)
        except ValidationError as error:
            problems = explain(error, table_slot(self.kind.geometry), {**measured, **specified})
            raise self._refusal((problem.under("geometry") for problem in problems), measured=True) from None

    def conditions(self, shown: Mapping[str, Any] = _NOTHING, related: Collection[str] = ()) -> StructureConditions:
        """The conditions. `shown` holds the model's by dotted path, or a `related` structure's; specified ones win."""
        if shown:
            return self._conditions(shown, related)
        if not self._validated:
            self._validated.append(self._conditions(shown))
        return self._validated[0]

    def refusing(self, error: InputError) -> Refusal:
        """An error about one of its structures, with its place in front and its key among the problems."""
        problem = refused(("structure", self.index), error)
        placed = Refusal(join(self.place, problem.sentence(()), separator=": "), error.path)
        placed.problems = [problem]
        return placed

    def has(self, path: str) -> bool:
        """Whether a structure of its kind has a place for the path."""
        return not isinstance(self._resolve(path), Problem)

    def with_values(self, values: Mapping[str, Any]) -> "Entry":
        """A copy with other values at dotted paths, which may start with `geometry`. None takes a value out."""
        return self.with_settings(values).with_ground()

    def with_settings(self, values: Mapping[str, Any], origin: str = "--set") -> "Entry":
        """`with_values`, leaving `ground.file` unread. Messages say that the values come from `origin`."""
        cleaner = Cleaner(structure_slot(self.kind))
        data, changed = self.data, []
        for path, value in values.items():
            resolved = self._resolve(path)
            if isinstance(resolved, Problem):
                cleaner.problems.append(resolved)
                continue
            steps, slot = resolved
            changed.append(steps)
            try:
                data = _with(data, steps, cleaner.clean(value, slot, steps))
            except IndexError as error:
                beyond = Text(
                    f"は存在しない。リストは {error} 項目で、番号は 0 から数える。"
                    "項目数を変えるならリスト全体を書くこと",
                    f"does not exist: the project's list has {error} item(s), counted from 0; "
                    "give the whole list to change that",
                )
                cleaner.problems.append(Problem(steps, beyond))
        if cleaner.problems:
            raise self._refusal(problem._replace(origin=origin) for problem in cleaner.problems)
        kept = self._validated if all(steps[0] in _COMMON for steps in changed) else []
        paths = tuple(dict.fromkeys((*self.changed, *changed)))
        return replace(self, data=data, changed=paths, changed_in=origin, _validated=kept)

    def with_ground(self) -> "Entry":
        """A copy in which `ground.file` is replaced by its content. Layers and water still blank give way to it."""
        file = find(self.data, ("ground", "file"))
        if not isinstance(file, str) or file in ("", BLANK):
            return self
        from cadplug.readers.ground import read_log

        ground = {key: value for key, value in self.data["ground"].items() if key not in ("file", "sheet")}
        blank = all(value == BLANK for _, value in leaves(ground.get("layers", [])))
        changed = {steps[:2] for steps in self.changed}
        if blank or (("ground", "file") in changed and ("ground", "layers") not in changed):
            ground.pop("layers", None)
        if ground.get("water_depth") == BLANK:
            del ground["water_depth"]
        if "layers" in ground:
            both = Text(
                "は ground.file と併用できない。層の値は ground.override.2.cohesion = 30 のように変更する",
                "cannot stand beside ground.file; change the file's layers as in ground.override.2.cohesion = 30",
            )
            raise self._refusal([Problem(("ground", "layers"), both)])
        path = beside(self.source.path, file)
        if ("ground", "file") in changed and not os.path.lexists(path):
            path = beside(Path(), file)
        log = read_log(path, str(self.data["ground"].get("sheet", "")))
        ground["log"] = log.model_dump(mode="json", exclude_defaults=True)
        return replace(self, data={**self.data, "ground": ground}, inputs=(*self.inputs, path), _validated=[])

    def with_standard(self) -> "Entry":
        """A copy in which a value that is still blank gives way to the standard's, where that has one."""
        basis = self._basis
        paths = [rule.path for rule in basis.rules if find(self.data, split(rule.path)) == BLANK] if basis else []
        if not basis or not paths:
            return self
        _, supplied = basis.supply(_without(self.data, paths))
        return replace(self, data=_without(self.data, supplied.keys() & paths), _validated=[])

    def problems(self) -> list[Problem]:
        """What is wrong whatever the model shows, by paths from the top of the file."""
        root = structure_slot(self.kind)
        problems = [self._with_class(problem) for problem in blanks(self.data, root)]
        if isinstance(name := self.data.get("standard"), str) and name != BLANK and not self._basis:
            problems.append(refused((), no_such_standard(name, self.kind.conditions.standards)))
        found = _faults(self.kind.conditions, completed(self.table, table_slot(self.kind.conditions)), partial=True)
        for key, model in (("geometry", self.kind.geometry), ("select", Selector)):
            if key in self.data:
                found += [fault.under(key) for fault in _faults(model, self.data[key], partial=key == "geometry")]
        if not isinstance(self.data.get("name", ""), str):
            found.append(Problem(("name",), Text("は引用符で囲んだ文字列とすること", "must be text in quotes")))
        blank = {problem.steps[:length] for problem in problems for length in range(len(problem.steps) + 1)}
        return self._placed([*problems, *(problem for problem in found if problem.steps not in blank)])

    @property
    def _basis(self) -> Standard | None:
        return self.kind.conditions.standards.get(str(self.data.get("standard")))

    def _conditions(self, shown: Mapping[str, Any], related: Collection[str] = ()) -> StructureConditions:
        root, table = table_slot(self.kind.conditions), self.table
        taken = {}
        for path, value in shown.items():
            if find(table, steps := split(path)) is None:
                table = put(table, steps, value)
                taken[path] = Provenance("related" if path in related else "model")
        whole = completed(table, root)
        defaults = {dotted(steps): Provenance("default") for steps, _ in leaves(whole) if find(table, steps) is None}
        try:
            return self.kind.conditions.model_validate(whole).traced(taken | defaults)
        except ValidationError as error:
            problems = [self._with_class(problem) for problem in explain(error, root, whole)]
            raise self._refusal(problems, measured=bool(shown)) from None

    def _with_class(self, problem: Problem) -> Problem:
        """A missing value that the chosen standard could supply, with the keys from which it would."""
        for rule in self._basis.rules if self._basis and problem.missing else ():
            wanted = ", ".join(path for path in rule.by if find(self.data, split(path)) is None)
            if rule.path == dotted(problem.steps) and wanted:
                instead = Text(f"または {wanted} を指定する", f"or give {wanted}")
                return problem._replace(text=join(problem.text, instead))
        return problem

    def _resolve(self, path: str) -> tuple[Steps, Slot] | Problem:
        """A path in its declared spelling, and its slot."""
        root = slot = structure_slot(self.kind)
        steps: Steps = ()
        for word in split(path):
            step = word if isinstance(word, int) and slot.item else slot.key(str(word)) or str(word)
            inner = slot.child(step)
            if inner is None and slot.item:
                item = dotted((*steps, 0, word))
                return Problem(
                    steps,
                    Text(f"はリストである。{item} のように番号を付けること", f"is a list; name an item, as in {item}"),
                )
            if inner is None:
                return unknown_key((*steps, step), slot, root)
            steps, slot = (*steps, step), inner
        if steps in ((), ("kind",)):
            return Problem(
                steps,
                Text(
                    "は変更できない。geometry.height=3.2 のように条件か寸法を指定すること",
                    "cannot be set; name a condition or a dimension, as in geometry.height=3.2",
                ),
            )
        return steps, slot

    def _placed(self, problems: Iterable[Problem], *, measured: bool = False) -> list[Problem]:
        placed = []
        for problem in problems:
            origin = problem.origin
            if any((*problem.steps, *problem.inner)[: len(steps)] == steps for steps in self.changed):
                origin = self.changed_in
            elif measured and not problem.missing and problem.steps[1:] and find(self.data, problem.steps) is None:
                origin = join(
                    structure_place(self.index), Text("（モデルの値）", ", as the model shows it"), separator=""
                )
            placed.append(problem._replace(origin=origin).under("structure", self.index))
        return placed

    def _refusal(self, problems: Iterable[Problem], *, measured: bool = False) -> InputError:
        return refusal(self.source, self._placed(problems, measured=measured))


def _without(data: Mapping[str, Any], paths: Iterable[str]) -> Mapping[str, Any]:
    return reduce(lambda rest, path: _with(rest, split(path), None), paths, data)


def _with(data: Mapping[str, Any], steps: Steps, value: Any) -> Any:
    """`put`, except that None takes a key out, and that an item of a list that is not specified cannot be set."""
    if isinstance(steps[-1], int) and not isinstance(find(data, steps[:-1]), list):
        raise IndexError(0)
    if value is not None or isinstance(steps[-1], int):
        return put(data, steps, value)
    table = find(data, steps[:-1])
    if not isinstance(table, Mapping):
        return data
    return put(data, steps[:-1], {key: item for key, item in table.items() if key != steps[-1]})


def _faults(model: type[BaseModel], data: Any, *, partial: bool) -> list[Problem]:
    try:
        model.model_validate(data)
    except ValidationError as error:
        return explain(error, table_slot(model), data, partial=partial)
    return []
