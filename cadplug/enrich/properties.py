"""The property sets of a checked structure."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from analysis.record.blocks import Verdict
from analysis.record.numbers import ratio_text
from analysis.text import Language, Text, Words, keys_of, localise
from cadplug.files.step import typed
from cadplug.outputs.checked import Checked
from cadplug.outputs.report.document import CONDITIONAL
from cadplug.outputs.results import CheckResult, ProvisoResult, StructureResult
from cadplug.project.values import flat
from cadplug.recall.findings import Recalled, RecalledOmission, Reinforced
from cadplug.recall.stored import FORMAT, Anchor, Basis
from cadplug.recognise.found import Found
from cadplug.version import __version__


def design_values(checked: Checked, part: str = "") -> dict[str, Any]:
    """`Cadplug_Design`: the verdict of the checks whose keys start with `part`, or of all where it has none."""
    result = checked.result
    own = [check for check in result.checks if part and f"{check.key}.".startswith(part.rstrip(".") + ".")]
    worst = _worst(own) if own else result.governing
    values = {
        "Verdict": worst.verdict if worst else "not_checked",
        "GoverningRatio": worst and worst.ratio,
        "GoverningCheck": worst and worst.key,
        "StructureVerdict": result.verdict,
        "Structure": result.id,
        "Kind": result.kind,
    }
    reason = result.error or (own[0].reason if own and not worst else None)
    return values | ({"Reason": typed("IfcText", reason)} if reason else {})


def as_modelled(values: Mapping[str, Any], reason: Text) -> dict[str, Any]:
    """The same for an element that is not what was checked. The design's OK is not that element's."""
    verdict: Verdict = "ng" if values["Verdict"] == "ng" else "not_checked"
    return {**values, "Verdict": verdict, "Reason": typed("IfcText", reason.en)}


def provisos_of(result: StructureResult) -> tuple[ProvisoResult, ...]:
    """What a pass rests on. A failure rests on nothing."""
    return result.conditional if result.verdict == "ok" else ()


def with_provisos(values: Mapping[str, Any], result: StructureResult, language: Language) -> dict[str, Any]:
    """`Cadplug_Design` with the reasons of a conditional pass, and its mark if the element itself passes."""
    if not (provisos := provisos_of(result)):
        return dict(values)
    mark = {"Conditional": localise(CONDITIONAL, language)} if values["Verdict"] == "ok" else {}
    reasons = "\n".join(dict.fromkeys(proviso.text for proviso in provisos))
    return {"Verdict": values["Verdict"], **mark, "ConditionalReasons": typed("IfcText", reasons), **values}


def _worst(checks: Sequence[CheckResult]) -> CheckResult | None:
    live = (check for check in checks if not check.superseded_by and check.verdict != "not_checked")
    return max(live, key=lambda check: (check.verdict == "ng", check.ratio or 0.0), default=None)


def geometry_values(checked: Checked) -> dict[str, Any]:
    """The dimensions that were checked, which `Cadplug_Conditions` shows too."""
    return dict(flat(checked.result.geometry, "geometry."))


def check_values(checked: Checked) -> dict[str, Any]:
    """`Cadplug_Checks`: each check's verdict and ratio."""
    return {
        check.key: f"{check.verdict} {ratio_text(check.ratio)}"
        + f" superseded by {check.superseded_by}" * bool(check.superseded_by)
        for check in checked.result.checks
    }


def source_values(checked: Checked, basis: Basis) -> dict[str, Any]:
    """`Cadplug_Source`: all that it takes to check the structure again, and to tell that it has changed."""
    entry = {key: value for key, value in checked.structure.entry.data.items() if key != "select"}
    return {
        "Format": FORMAT,
        "Program": f"cadplug {__version__}",
        "Structure": checked.result.id,
        "Entry": typed("IfcText", json.dumps(entry)),
        "Basis": typed("IfcText", json.dumps(basis, default=vars)),
    }


def anchor_of(found: Found, *, modelled: bool) -> Anchor:
    """A finding as it is stored. What a model shows is read afresh each time, so only a drawing's notes are kept."""
    from_drawing = not modelled and not isinstance(found, Recalled)
    drawn = [each for each in found.omissions if from_drawing or isinstance(each, RecalledOmission)]
    messages = [*(() if modelled else (*found.notes, *found.warnings)), *(each.text for each in drawn)]
    return Anchor(
        id=found.id,
        name=found.name,
        kind=found.kind,
        modelled=modelled,
        geometry=dict(found.geometry),
        conditions=dict(found.conditions),
        stations=tuple((distance, dict(geometry)) for distance, geometry in found.stations),
        layers=found.layers,
        window=found.window,
        notes=() if modelled else tuple(map(_both, found.notes)),
        curved=found.curved,
        unread_bars=isinstance(found, Reinforced) and found.unread,
        warnings=() if modelled else tuple(map(_both, found.warnings)),
        omissions=tuple((key, *_both(text), unless) for key, text, unless in drawn),
        keys={localise(message, "en"): keys_of(message) for message in messages if keys_of(message)},
    )


def wordings_of(result: StructureResult, doubt: Text | None) -> tuple[tuple[str, str], ...]:
    """Both languages of the messages that `status` may have to give for a structure."""
    unchecked = [check.reason for check in result.checks] if result.verdict == "not_checked" else []
    messages = (*(proviso.text for proviso in provisos_of(result)), doubt, result.error, *unchecked)
    return tuple(dict.fromkeys(_both(message) for message in messages if message))


def _both(words: Words) -> tuple[str, str]:
    return localise(words, "ja"), localise(words, "en")
