"""A checked structure as a host shows it: printed checks, the verdict of each solid, and the bars in place."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, cast

from analysis.concrete.bars import Bar, Shape
from analysis.record.blocks import Check
from analysis.record.numbers import ratio_text, unit_text
from analysis.space import Frame
from analysis.text import Language, Text, localise
from cadplug.enrich import properties
from cadplug.outputs.checked import Checked
from cadplug.outputs.report.notation import compared
from cadplug.outputs.results import CheckResult

_APART = 1e-5  # metres within which two points of a centre line are one
_FLAT = 0.02  # radians below which a bend is drawn straight
_DIFFERS = Text(
    "入力値がソリッドと異なる。この結果はソリッドのものではないため、OK の色を付けず、鉄筋も表示しない。",
    "Typed values differ from the solids. The result is not theirs, so they are not coloured OK and get no bars.",
)
_NO_CAGE = Text(
    "断面が変化する、または平面で曲がるため、鉄筋は表示しない。",
    "It varies in section or bends in plan, so no bars are shown.",
)


def outcome(checked: Checked, keys: Mapping[str, str], language: Language) -> dict[str, Any]:
    """`keys` has the host's key of each GlobalId. Lengths are in metres, in the host's coordinates."""
    structure, result, built = checked.structure, checked.result, checked.built
    anchor = structure.anchor
    notes = [note.text for note in result.notes if note.sort == "warning"]
    bars: list[dict[str, Any]] = []
    if structure.differs:
        notes.append(localise(_DIFFERS, language))
    elif built and built.bars and anchor and (len(structure.sections) > 1 or anchor.curved):
        notes.append(localise(_NO_CAGE, language))
    elif built and anchor:
        bars = [_bar(bar, anchor.frame.carry(built.frame)) for bar in built.bars]
    return {
        "entry": structure.entry.index,
        "name": structure.name or localise(structure.entry.kind.title, language),
        "kind": result.kind,
        "verdict": result.verdict,
        "conditional": [proviso.text for proviso in result.conditional],
        "ratio": ratio_text(result.governing and result.governing.ratio),
        "notes": [*filter(None, [result.error]), *dict.fromkeys(notes)],
        "checks": [_check(check) for check in result.checks],
        "solids": [keys[guid] for guid in anchor.elements] if anchor else [],
        "colours": {keys[guid]: verdict for guid, verdict in _verdicts(checked).items()},
        "bars": bars,
    }


def _check(check: CheckResult) -> dict[str, Any]:
    numbers = "" if check.demand is None or check.limit is None else " ".join(compared(cast("Check", check)))
    return {
        "key": check.key,
        "label": check.label,
        "numbers": numbers and f"{numbers} {unit_text(check.unit)}".strip(),
        "ratio": ratio_text(check.ratio),
        "verdict": "superseded" if check.superseded_by else check.verdict,
        "reason": check.reason,
    }


def _verdicts(checked: Checked) -> dict[str, str]:
    """Each element's verdict, as the enriched IFC has it. A proviso, or an unseen failure, falls on all."""
    structure = checked.structure
    if not structure.found or structure.entry.kind.source != "recognised":
        return {}
    verdicts = {}
    parts = {guid: key for key, guids in structure.found.parts.items() for guid in guids}
    for guid in structure.found.elements:
        values = properties.design_values(checked, parts.get(guid, ""))
        verdicts[guid] = (properties.as_modelled(values, _DIFFERS) if structure.differs else values)["Verdict"]
    unseen = checked.result.verdict == "ng" and "ng" not in verdicts.values()
    passed = "conditional" if checked.result.conditional else "ok"
    return {guid: "ng" if unseen else passed if verdict == "ok" else verdict for guid, verdict in verdicts.items()}


def _bar(bar: Bar, frame: Frame) -> dict[str, Any]:
    rows = [{"line": list(_segments(row.shape)), "places": list(row.placements())} for row in bar.rows]
    return {"label": f"{bar.mark} {bar.count}-{bar.size}×{bar.length}", "role": bar.role, "frame": frame, "rows": rows}


def _segments(shape: Shape) -> Iterator[list[list[float]]]:
    """A centre line as straights of two points and arcs of three."""
    here = list(shape.corners[0])
    for bend, arc in zip(shape.bends, shape.arcs(), strict=True):
        start, middle, end = arc.tolist()
        if math.dist(here, start) > _APART:
            yield [here, start]
            here = start
        if math.dist(here, end) > _APART:
            yield [here, end] if bend.angle < _FLAT else [here, middle, end]
            here = end
    if math.dist(here, shape.corners[-1]) > _APART:
        yield [here, list(shape.corners[-1])]
