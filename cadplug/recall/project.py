"""The project that an enriched model carries."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from analysis.errors import InputError
from cadplug.files.errors import error_at
from cadplug.kinds import KINDS
from cadplug.model import Model
from cadplug.project import Entry, Project, parse
from cadplug.project.cleaning import Cleaner
from cadplug.project.header import structure_slot
from cadplug.project.paths import find, split
from cadplug.project.values import condition_values, same
from cadplug.recall.former import less_former_defaults, less_former_readings
from cadplug.recall.solids import axes_of
from cadplug.recall.stored import CONDITIONS, Stored, digest, read_stored
from cadplug.recall.survey import findings_in, is_measured
from cadplug.recognise.found import Found
from cadplug.recognise.reading import read_model

UNCHANGED = 0.0005
"""Measured dimensions are given to the millimetre, and any other one is a change."""


def open_enriched(path: Path, unit: str | None) -> tuple[Model, list[Stored]]:
    """An IFC model, in the unit that it was checked in, and the structures that it carries."""
    model = read_model(path, unit)
    if model.ifc is None:
        raise error_at(
            path,
            "図面であり、照査結果は保存されていない。`cadplug run` が出力した model.ifc を指定すること",
            "is a drawing, which carries no checks; name the model.ifc that `cadplug run` wrote",
        )
    try:
        stored = read_stored(model.ifc)
    except InputError as error:
        raise error.within(str(path)) from None
    if unit is None and stored and stored[0].basis.unit:
        return open_enriched(path, stored[0].basis.unit)
    return model, stored


def carried_project(path: Path, model: Model, stored: Sequence[Stored], settings: Sequence[str] = ()) -> Project:
    """The project as it was run, with what has been edited since: dimensions, bars and `Cadplug_Conditions`."""
    if not stored:
        raise error_at(
            path,
            f"cadplug で照査していないため、設計条件が保存されていない。`cadplug init {path}` "
            "でプロジェクトファイルを作り、記入して実行すること",
            "carries no conditions, since cadplug has not checked it; make a project file with `cadplug init "
            f"{path}`, fill it in and run that",
        )
    project, entries = stored_project(path, model, stored)
    if any(
        each.conditions_edited or _may_yield(model, each, entry) for each, entry in zip(stored, entries, strict=True)
    ):
        found = findings_in(model, project.entries).structures
        owners = {(each.kind, id): each for each in found for id in each.elements if not each.error}
        for number, each in enumerate(stored):
            now = next(filter(None, (owners.get((each.kind, id)) for id in _selected(model, each))), None)
            values = (_outdated(model, each, entries[number], now) if now else {}) | _edits(path, each, entries[number])
            entries[number] = entries[number].with_values(values)
    elif not settings:
        return project
    return _project(path, model, stored, [entry.data for entry in entries], settings)[0]


def stored_project(path: Path, model: Model, stored: Sequence[Stored]) -> tuple[Project, list[Entry]]:
    """The project as it was run, and the entry of each structure."""
    return _project(path, model, stored, [each.entry for each in stored], ())


def _project(
    path: Path, model: Model, stored: Sequence[Stored], tables: Sequence[Mapping[str, Any]], settings: Sequence[str]
) -> tuple[Project, list[Entry]]:
    """Structures with the same conditions share an entry, which selects them by their elements."""
    plain = [{key: value for key, value in table.items() if key != "select"} for table in tables]
    keys = [(each.basis.entry, json.dumps(table)) for each, table in zip(stored, plain, strict=True)]
    shared = dict(zip(keys, plain, strict=True))
    for key, each in zip(keys, stored, strict=True):
        if ids := _selected(model, each):
            shared[key].setdefault("select", {"id": []})["id"] += ids
    for table in shared.values():
        _require_whole(path, table)
    first = stored[0].basis
    data = {"language": first.language, "title": first.title, "structure": list(shared.values())}
    project = replace(parse(data, path, settings), model=path, model_unit=first.unit, inputs=(path,))
    entries = dict(zip(shared, project.entries, strict=True))
    return project, [entries[key] for key in keys]


def _require_whole(path: Path, table: Mapping[str, Any]) -> None:
    """A model comes from other people, and must not make us open a file of its choosing."""
    if (kind := KINDS.get(str(table.get("kind")))) is None:
        raise error_at(
            path,
            f"不明な種類 {table.get('kind')!r} の構造物がある。cadplug を更新すること",
            f"holds a structure of the unknown kind {table.get('kind')!r}; update cadplug",
        )
    cleaner = Cleaner(structure_slot(kind))
    if find(cleaner.clean(table, cleaner.root), ("ground", "file")):
        raise error_at(
            path,
            "保存された設計条件が地盤ファイルを指定している。地盤ファイルはプロジェクトファイルで指定し、"
            "それを実行すること",
            "its stored conditions name a ground file; name it in a project file, and run that",
        )


def _selected(model: Model, stored: Stored) -> tuple[str, ...]:
    """The ids that find a structure again: of its own elements, else of what it was measured from."""
    if is_measured(model, stored):
        return stored.ids
    if stored.basis.anchor:
        return (stored.basis.anchor.id,)
    return (stored.id,) if stored.kind in KINDS and KINDS[stored.kind].source != "specified" else ()


def _may_yield(model: Model, stored: Stored, entry: Entry) -> bool:
    """Whether the model may show something that was specified, or have two sides to mix up."""
    anchor = stored.basis.anchor
    return is_measured(model, stored) or bool(anchor and anchor.modelled and entry.specified_geometry)


def _outdated(model: Model, stored: Stored, entry: Entry, now: Found) -> dict[str, Any]:
    """A specified value gives way once the model shows another than it did. Our own concrete showed that value."""
    anchor = stored.basis.anchor
    before = _shown(anchor.geometry, anchor.conditions) if anchor and anchor.modelled else {}
    after = _shown(now.geometry, now.conditions)
    edited = {path for path, value in after.items() if not same(value, before.get(path), UNCHANGED)}
    values: dict[str, Any] = {path: None for path in edited if find(entry.data, split(path)) is not None}
    if edited and stored.basis.across and entry.has("geometry.mirrored"):
        # The longer side is taken for the heel, and an edit must not move the backfill to the other side.
        turned = bool(axes_of(model.ifc.by_guid(now.id)) @ now.frame.x @ np.array(stored.basis.across) < -0.5)
        if turned or "mirrored" in entry.specified_geometry:
            values["geometry.mirrored"] = turned
    return values


def _shown(geometry: Mapping[str, Any], conditions: Mapping[str, Any]) -> dict[str, Any]:
    return {f"geometry.{key}": value for key, value in geometry.items()} | dict(conditions)


def _edits(path: Path, stored: Stored, entry: Entry) -> dict[str, Any]:
    """The values of `Cadplug_Conditions` that someone has changed or added."""
    if not stored.conditions_edited:
        return {}
    before = condition_values(entry.conditions(stored.basis.shown))
    differing = {
        key: _unpacked(value)
        for key, value in stored.conditions.items()
        if digest({key: value}) != digest({key: before.get(key)})
    }
    edits = less_former_readings(stored, less_former_defaults(stored, differing), before)
    try:
        edited = entry.with_settings(edits, CONDITIONS)
        _require_whole(path, edited.data)
        edited.conditions(stored.basis.shown)
    except InputError as error:
        ja, en = error.text
        raise error_at(
            path,
            f"[{stored.ids[0]}] の {CONDITIONS} が編集されており、使用できない。{ja}",
            f"{CONDITIONS} of [{stored.ids[0]}] was edited, and cannot be used. {en}",
        ) from None
    return edits


def _unpacked(value: Any) -> Any:
    """Lists are stored as JSON."""
    try:
        return json.loads(value) if isinstance(value, str) and value.startswith("[") else value
    except (ValueError, RecursionError):
        return value
