"""What a document keeps of its checks: for each structure a group, with its conditions, results and bars."""

from __future__ import annotations

import json
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, Iterator, NamedTuple

from . import bars, colours, solids
from .colours import HIDDEN, OUTPUT, READ_ONLY
from .words import Refused, say, verdict_word

FORMAT = 1
_DATA = "CadplugRecord"


class Record(NamedTuple):
    """A checked structure."""

    group: Any
    data: dict[str, Any]

    @property
    def holders(self) -> set[str]:
        """The names of the objects that it was measured from."""
        return set(self.data["fingerprints"])

    @property
    def verdict(self) -> str:
        """Its verdict as of the last `refresh`, or "changed"."""
        return str(self.group.Verdict)

    @property
    def standing(self) -> str:
        """Its verdict, or "conditional" for a pass that rests on something."""
        return "conditional" if self.verdict == "ok" and self.data.get("conditional") else self.verdict

    def file(self, name: str) -> Path | None:
        """One of its outputs, if that is still there: beside the document, or else where it was written."""
        saved = self.group.Document.FileName
        folders = [Path(saved).parent / self.data["beside"]] if saved and self.data["beside"] else []
        paths = (folder / name for folder in (*folders, Path(self.data["folder"])))
        return next((path for path in paths if path.is_file()), None)


def of(document: Any) -> list[Record]:
    """A document's records, the oldest first.

    Raises:
        Refused: One is damaged, or from a later version.
    """
    found = []
    for thing in document.findObjects("App::DocumentObjectGroup"):
        if _DATA in thing.PropertiesList:
            data = None
            with suppress(ValueError):
                data = json.loads(getattr(thing, _DATA))
            if not isinstance(data, dict) or data.get("format") != FORMAT:
                fix = say(
                    "新しい cadplug の結果か、壊れている。cadplug を更新するか、これを削除する。",
                    "is from a newer cadplug, or damaged; update cadplug, or delete it",
                )
                raise Refused(f"{thing.Label}: {fix}")
            found.append(Record(thing, data))
    return found


def behind(document: Any, things: list[Any]) -> list[Record]:
    """The records that these objects are, or are the bars or the solids of."""
    names = {thing.Name for thing in things}
    return [
        record
        for record in of(document)
        if names & {record.group.Name, *record.holders, *(member.Name for member in record.group.Group)}
    ]


def new_folder(document: Any) -> Path:
    """Each check has a folder of its own, so that after an undo the verdict and the report still agree."""
    saved, stamp = Path(document.FileName), time.strftime("%Y%m%d-%H%M%S")
    top = saved.with_name(f"{saved.stem}-cadplug") if document.FileName else Path(tempfile.mkdtemp(prefix="cadplug-"))
    while (top / stamp).exists():
        stamp += "+"
    return top / stamp


def store(
    document: Any, request: dict[str, Any], reply: dict[str, Any], fingerprints: dict[str, list[list[float]]]
) -> None:
    """Put a check into the document, in place of earlier ones of the same solids, as one step to undo."""
    project, folder = request["project"], Path(request["folder"])
    earlier = of(document)
    with _step(document, say("照査", "Check")):
        for structure in reply["structures"]:
            keys = structure["solids"] or [solid["key"] for solid in request["solids"]]
            entry = project["structure"][structure["entry"]]
            data = {
                **{key: structure[key] for key in ("name", "kind", "verdict", "ratio", "checks", "colours")},
                "format": FORMAT,
                "conditional": structure.get("conditional", []),
                "notes": [*structure["notes"], *reply["notes"]],
                "solids": keys,
                "fingerprints": {name: fingerprints[name] for name in map(solids.holder, keys)},
                "conditions": {key: value for key, value in entry.items() if key not in ("kind", "select")},
                "title": project["title"],
                "folder": str(folder),
                "beside": f"{folder.parent.name}/{folder.name}" if document.FileName else "",
            }
            for old in [old for old in earlier if _replaces(data, old)]:
                earlier.remove(old)
                _remove(old)
            _add(document, data, structure["bars"])
        refresh(document)


def _replaces(data: dict[str, Any], old: Record) -> bool:
    rivals = data["kind"] == old.data["kind"] or (data["colours"] and old.data["colours"])
    return bool(rivals and old.holders & set(data["fingerprints"]))


def _add(document: Any, data: dict[str, Any], marks: list[dict[str, Any]]) -> None:
    group = document.addObject("App::DocumentObjectGroup", "Cadplug")
    group.addProperty("App::PropertyString", _DATA, "cadplug", "Conditions and results", HIDDEN | OUTPUT)
    group.addProperty("App::PropertyString", "Verdict", "cadplug", "The verdict of the check", READ_ONLY | OUTPUT)
    group.Group = [bars.add(document, bar, data["name"]) for bar in marks]
    setattr(group, _DATA, json.dumps({**data, "bars": [member.Name for member in group.Group]}))
    group.purgeTouched()


def _own_bars(record: Record) -> list[Any]:
    """Not what the user may have dragged into its group."""
    return [member for member in record.group.Group if member.Name in record.data["bars"]]


def _remove(record: Record) -> None:
    document = record.group.Document
    for name in [thing.Name for thing in (*_own_bars(record), record.group)]:
        document.removeObject(name)


def clear(document: Any, records: list[Record]) -> None:
    """Take checks out of the document, as one step to undo. Their files stay."""
    with _step(document, say("照査結果の消去", "Clear checks")):
        for record in records:
            _remove(record)
        refresh(document)


@contextmanager
def _step(document: Any, name: str) -> Iterator[None]:
    document.openTransaction(f"cadplug: {name}")
    try:
        yield
    except BaseException:
        document.abortTransaction()
        raise
    document.commitTransaction()


def refresh(document: Any) -> None:
    """Make labels and colours tell the truth: a verdict holds only while its solids are as they were checked."""
    verdicts: dict[str, str] = {}
    caged: set[str] = set()
    records = of(document)
    now = solids.fingerprints(document, {name for record in records for name in record.holders})
    for record in records:
        holds = all(solids.unchanged(then, now[name]) for name, then in record.data["fingerprints"].items())
        _announce(record, record.data["verdict"] if holds else "changed")
        for key, verdict in record.data["colours"].items():
            verdicts[key] = _worst([verdict if holds else "changed", verdicts.get(key, "ok")])
        if holds and record.data["bars"]:
            caged |= record.holders
    _colour(document, verdicts, {name for name in map(solids.holder, verdicts) if now[name]}, caged)


def _colour(document: Any, verdicts: dict[str, str], checked: set[str], caged: set[str]) -> None:
    """An object is as bad as its worst solid. Nothing that is made from a checked one may look checked itself."""
    heirs = [(heir, source) for source in map(document.getObject, checked) for heir in source.InListRecursive]
    links = {heir.Name for heir, _ in heirs if colours.is_link(heir) and heir.Document.Name == document.Name}
    for thing in document.Objects:
        if thing.Name in checked:
            own = [verdicts.get(key, "not_checked") for key in solids.keys_of(thing)]
            colours.paint(thing, _worst(own), thing.Name in caged)
        elif thing.Name in links:
            colours.paint(thing, "not_checked", False)
        elif colours.painted(thing):
            colours.restore(thing)
    for heir, source in heirs:
        colours.disinherit(heir, source)


def _worst(verdicts: list[str]) -> str:
    return min(verdicts, key=list(colours.COLOURS).index)


def _announce(record: Record, verdict: str) -> None:
    group = record.group
    if group.Verdict != verdict:
        group.Verdict = verdict
        group.Label = f"{record.data['name']} [{verdict_word(record.standing)}]"
        for member in _own_bars(record):
            member.Visibility = verdict != "changed"
        group.purgeTouched()
