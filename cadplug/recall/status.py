"""Which structures of a model are unchecked, failing, or changed since their check. Nothing is calculated."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, NamedTuple

import numpy as np

from analysis.text import Bilingual, Text, join
from cadplug.model import Model
from cadplug.project.values import same
from cadplug.recall.project import UNCHANGED, open_enriched, stored_project
from cadplug.recall.stored import CONDITIONS, Anchor, Stored, frame_of, generated
from cadplug.recall.survey import findings_in, members_edited
from cadplug.recognise.found import Found

State = Literal["ok", "failing", "changed", "unchecked"]

_MOVED = 0.002  # metres, and as much over ten metres
_OUTDATED = Text(
    "この照査は cadplug の計算が修正される前のものであり、やり直す必要がある",
    "this check predates corrections to cadplug's calculations, and should be run again",
)
_ORPHANED = Text(
    "要素またはその設計条件がなくなり、その構造物のために作成した鉄筋や部材だけが残っている",
    "its elements or their conditions are gone, and the bars or members made for it are left",
)
_NONE = Text("なし", "none")


class Status(NamedTuple):
    """One structure. `verdict` and `ratio` are those of its last check, if it has had one.

    Attributes:
        reasons: Why it has its status. Each is a `Bilingual` that reads as English, or as it was stored.
        conditional: The `key` and the `text` of each thing that its last pass rested on.
        outdated: Its last check predates corrections to the calculations.
    """

    id: str
    name: str
    kind: str
    status: State
    verdict: str | None = None
    ratio: float | None = None
    reasons: tuple[str, ...] = ()
    elements: tuple[str, ...] = ()
    conditional: tuple[dict[str, str], ...] = ()
    outdated: bool = False


def statuses(path: Path, unit: str | None = None) -> list[Status]:
    """The status of every structure that a model holds or has held."""
    model, stored = open_enriched(path, unit)
    entries = stored_project(path, model, stored)[0].entries if stored else ()
    structures = findings_in(model, entries).structures
    owners = {(found.kind, id): found for found in structures for id in (found.id, *found.elements)}
    made: dict[str, list[Any]] = {}
    for element, structure in generated(model.ifc).items():
        made.setdefault(structure, []).append(element)

    listed, taken = [], set()
    for each in stored:
        anchor = each.basis.anchor
        kind, ids = (
            (anchor.kind, (anchor.id,)) if anchor and each.drawn else (each.kind, (*each.ids, *[each.id] * each.drawn))
        )
        mine = {found.id: found for id in ids if (found := owners.get((kind, id)))}
        taken |= {(each.kind, id) for id in (each.id, *each.ids, *mine)}
        if each.drawn:
            listed.append(_status(model, each, next(iter(mine.values()), None), made.get(each.id, [])))
            continue
        for found in mine.values():
            copied = not anchor or anchor.id not in (found.id, *found.elements)
            listed.append(_copy(each, found) if copied else _status(model, each, found, made.get(each.id, [])))
    for found in structures:
        if taken.isdisjoint((found.kind, id) for id in (found.id, *found.elements)):
            listed.append(Status(found.id, found.name, found.kind, "unchecked", elements=found.elements))
    for id in sorted(made.keys() - {each.id for each in stored} - {each.id for each in listed}):
        left = tuple(element.GlobalId for element in made[id])
        listed.append(Status(id, "", "", "changed", reasons=(Bilingual.of(_ORPHANED, "en"),), elements=left))
    return listed


def _copy(stored: Stored, found: Found) -> Status:
    copied = Text(
        f"別の要素 {stored.id} の照査結果が複写されている", f"it carries the results of another element, {stored.id}"
    )
    reason = Bilingual.of(found.error or copied, "en")
    return Status(found.id, found.name, found.kind, "changed", reasons=(reason,), elements=found.elements)


def _status(model: Model, stored: Stored, found: Found | None, made: Sequence[Any]) -> Status:
    anchor, designs = stored.basis.anchor, stored.designs
    reasons = [Bilingual.of(change, "en") for change in _changes(model, stored, found, made)]
    verdict = next((design.get("StructureVerdict") for design in designs), None)
    worst = max(designs, key=lambda design: (design.get("Verdict") == "ng", _ratio(design) or 0.0), default={})
    state: State = "changed"
    if not reasons:
        state = "failing" if verdict == "ng" else "ok" if verdict == "ok" and not stored.basis.doubt else "unchecked"
        why = {
            "ok": stored.outdated and Bilingual.of(_OUTDATED, "en"),
            "failing": worst.get("GoverningCheck"),
            "unchecked": stored.basis.doubt or worst.get("Reason"),
        }
        reasons = [stored.basis.bilingual(reason) for reason in [why.get(state)] if reason]
    name = str(stored.entry.get("name") or (anchor.name if anchor else ""))
    elements = found.elements if found and not stored.drawn else stored.ids
    listed = Status(stored.id, name, stored.kind, state, verdict, stored.basis.ratio, tuple(reasons), elements)
    conditional = tuple({"key": key, "text": stored.basis.bilingual(text)} for key, text in stored.basis.conditional)
    return listed._replace(conditional=conditional, outdated=stored.outdated)


def _ratio(design: Mapping[str, Any]) -> float | None:
    ratio = design.get("GoverningRatio")
    return float(ratio) if isinstance(ratio, int | float) else None


def _changes(model: Model, stored: Stored, found: Found | None, made: Sequence[Any]) -> Iterator[Text]:
    anchor = stored.basis.anchor
    if anchor and anchor.modelled:
        if found is None:
            yield Text("寸法を読み取った要素がなくなっている", "what it was measured from is gone")
        elif not found.error:
            yield from _remeasured(stored, anchor, found)
        elif anchor.geometry:
            yield found.error
    attached = {each.key for each in found.omissions} ^ set(stored.basis.omissions) if found else set()
    if attached and found and not found.error and not stored.outdated:
        keys = ", ".join(sorted(attached))
        yield Text(
            f"モデルにあって照査に含めていないものが変わっている（{keys}）",
            f"what the model shows at it and the check leaves out has changed ({keys})",
        )
    if stored.conditions_edited:
        yield Text(f"{CONDITIONS} が編集されている", f"{CONDITIONS} was edited")
    bars = [element for element in made if element.is_a("IfcReinforcingBar")]
    if members_edited(model, stored, [element for element in made if not element.is_a("IfcReinforcingBar")]):
        yield Text(
            "cadplug が作成した部材が編集、移動または削除されている",
            "the solids that cadplug drew were edited, moved or deleted",
        )
    if _tally(bars, model.unit) != stored.basis.bars:
        yield Text(
            "cadplug が配置した鉄筋が編集または削除されている", "the bars that cadplug placed were edited or deleted"
        )


def _remeasured(stored: Stored, anchor: Anchor, found: Found) -> Iterator[Text]:
    for before, after in ((anchor.geometry, found.geometry), (anchor.conditions, found.conditions)):
        for key in {**before, **after}:
            if not same(before.get(key), after.get(key), UNCHANGED):
                old, new = (str(values[key]) if key in values else _NONE for values in (before, after))
                yield join(f"{key}:", old, "->", new)
    if not same(anchor.stations, found.stations, UNCHANGED) or anchor.curved != found.curved:
        yield Text("延長方向の形状が変わっている", "its shape along its length has changed")
    if anchor.unread_bars != getattr(found, "unread", False):
        yield Text("モデルの鉄筋が変わっている", "its modelled bars have changed")
    if (np.abs(np.subtract(frame_of(stored), found.frame)).max(axis=1) * (1, 10, 10)).max() > _MOVED:
        yield Text("位置が変わっている", "it has moved")


def _tally(bars: Sequence[Any], unit: float) -> tuple[int, ...]:
    shapes = (shape for bar in bars if bar.Representation for shape in bar.Representation.Representations)
    diameters = sum(round((bar.NominalDiameter or 0) * unit * 1000) for bar in bars)
    return len(bars), sum(len(shape.Items) for shape in shapes), diameters
