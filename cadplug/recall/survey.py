"""What an IFC model holds: its solids' structures, those that an earlier run stored, and the user's bars."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from analysis.text import Text
from cadplug.model import Body, Model
from cadplug.project import Entry
from cadplug.readers.ifc import read_bodies
from cadplug.recall.findings import Recalled
from cadplug.recall.former import former_drawings, former_logs
from cadplug.recall.omissions import with_omissions
from cadplug.recall.solids import ModelledBars, modelled_bars
from cadplug.recall.stored import Stored, fingerprint, frame_of, generated, read_stored
from cadplug.recognise.found import Findings, Found, Station
from cadplug.recognise.recogniser import recogniser_of
from cadplug.recognise.survey import survey


def findings_in(model: Model, entries: Sequence[Entry]) -> Findings:
    """`survey`, with the structures that the model's solids do not show, and with its bars as conditions."""
    stored = read_stored(model.ifc, sources_only=True)
    findings = _with_stored(model, stored, entries) if stored else survey(model, {entry.kind.name for entry in entries})
    bars = modelled_bars(model.ifc, model.unit)
    unplaced = Text(
        f"モデルの鉄筋要素 {bars.unplaced} 個は形状または位置を読み取れず、照査していない。要素は残した。",
        f"{bars.unplaced} bar element(s) of the model have no readable shape or place. They are kept, and not checked.",
    )
    structures = tuple(_with_bars(model, bars, findings.structures, entries))
    return replace(findings, structures=structures, notes=findings.notes + (unplaced,) * bool(bars.unplaced))


def members_edited(model: Model, stored: Stored, elements: Iterable[object]) -> bool:
    """Whether the solids that we made for a structure are no longer what they were."""
    frame = frame_of(stored)
    now = fingerprint([frame.to_local(body.vertices) for body in read_bodies(model, elements)])
    return len(now) != len(stored.basis.members) or not np.allclose(now, stored.basis.members, rtol=1e-9, atol=1e-3)


def is_measured(model: Model, stored: Stored) -> bool:
    """Whether its elements are to be measured: the user's own, or our concrete once it has been edited."""
    return not stored.drawn or (stored.basis.concrete and members_edited(model, stored, stored.elements))


def _with_stored(model: Model, stored: Sequence[Stored], entries: Sequence[Entry]) -> Findings:
    measured = [each for each in stored if is_measured(model, each)]
    ours, wanted = {element.GlobalId for element in generated(model.ifc)}, {id for each in measured for id in each.ids}
    bodies = [body for body in model.bodies if body.id in wanted or body.id not in ours]
    wanted -= {body.id for body in bodies}
    bodies += read_bodies(model, (e for each in measured for e in each.elements if e.GlobalId in wanted))
    findings = survey(replace(model, bodies=tuple(bodies)), {entry.kind.name for entry in entries})

    named = {id for entry in entries if (selector := entry.selector) for id in np.atleast_1d(selector.id).tolist()}
    seen = {(found.kind, id) for found in findings.structures for id in (found.id, *found.elements)}
    reasons = {skipped.id: skipped.reason for skipped in findings.skipped}
    more: dict[tuple[str, str], Found] = {}
    is_own = set(measured)
    for each in stored:
        anchor = each.basis.anchor
        if each in is_own:
            if not named.isdisjoint(each.ids) and seen.isdisjoint((each.kind, id) for id in each.ids):
                more[each.kind, each.ids[0]] = _lost(each, next(filter(None, map(reasons.get, each.ids)), None))
        elif anchor and anchor.modelled:
            if anchor.id in named and (anchor.kind, anchor.id) not in seen:
                lost = replace(_lost(each, reasons.get(anchor.id)), id=anchor.id, kind=anchor.kind, elements=())
                more.setdefault((anchor.kind, anchor.id), Recalled(**vars(lost)))
        elif anchor or each.id in named:
            found = _recalled(each)
            more.setdefault((found.kind, found.id), found)
    redrawn = [_redrawn(each) for each in stored if each not in is_own and members_edited(model, each, each.elements)]
    notes = (*findings.notes, *redrawn, *former_logs(stored, entries), *former_drawings(stored))
    structures = with_omissions(model, [*findings.structures, *more.values()], stored, is_own)
    return replace(findings, structures=tuple(structures), notes=notes)


def _redrawn(stored: Stored) -> Text:
    return Text(
        f"本プログラムが作成した {stored.id} の部材への編集は読み取らず、保存された寸法から作り直した。",
        f"Edits to the members that cadplug drew for {stored.id} are not read; they were drawn again as stored.",
    )


def _lost(stored: Stored, reason: Text | None) -> Found:
    """A structure that was checked, and whose elements no longer make one."""
    anchor = stored.basis.anchor
    name, kind = (anchor.name, anchor.kind) if anchor else ("", stored.kind)
    label, why = name or stored.ids[0], Text(f"（{reason.ja}）", f" ({reason.en})") if reason else Text("", "")
    error = Text(
        f"{label} を {kind} として認識できなくなった{why.ja}。形状を直すか、`cadplug inspect` で確かめること",
        f"{label} is no longer recognised as a {kind}{why.en}; mend its shape, or see `cadplug inspect`",
    )
    return Found(
        id=stored.ids[0],
        name=name,
        kind=stored.kind,
        geometry={},
        frame=frame_of(stored),
        elements=stored.ids,
        error=error,
    )


def _recalled(stored: Stored) -> Recalled:
    anchor, frame = stored.basis.anchor, frame_of(stored)
    if anchor is None:
        return Recalled(id=stored.id, name="", kind=stored.kind, geometry={}, frame=frame)
    return Recalled(
        id=anchor.id,
        name=anchor.name,
        kind=anchor.kind,
        geometry=anchor.geometry,
        frame=frame,
        layers=anchor.layers,
        window=anchor.window,
        conditions=anchor.conditions,
        stations=tuple(Station(*station) for station in anchor.stations),
        notes=tuple(anchor.text(*note) for note in anchor.notes),
        warnings=tuple(anchor.text(*warning) for warning in anchor.warnings),
    )


def _with_bars(
    model: Model, bars: ModelledBars, structures: Sequence[Found], entries: Sequence[Entry]
) -> Iterator[Found]:
    if not len(bars.legs) and not len(bars.shapeless):
        yield from structures
        return
    from cadplug.recall.layouts import with_bars

    bodies = {body.id: body for body in model.bodies}
    for found in structures:
        entry = _entry_of(found, entries)
        if entry and recogniser_of(entry.kind).reinforced and found.elements and not found.error:
            own: list[Body] = [bodies[id] for id in found.elements if id in bodies]
            own = own or read_bodies(model, map(model.ifc.by_guid, found.elements))
            corners = found.frame.to_local(np.concatenate([body.vertices for body in own]))
            found = with_bars(found, entry, bars, np.array([corners.min(axis=0), corners.max(axis=0)]))
        yield found


def _entry_of(found: Found, entries: Sequence[Entry]) -> Entry | None:
    """The entry that a structure falls under. One with a selector comes before one without."""
    alike = [(entry, entry.selector) for entry in entries if entry.kind.name == found.kind]
    claims = [entry for entry, selector in alike if selector and selector.matches(found)]
    return next(iter(claims or [entry for entry, selector in alike if selector is None]), None)
