"""`optimise`, and what it prints."""

from argparse import Namespace
from collections.abc import Iterator, Sequence

from analysis.design import Design
from analysis.errors import InputError
from analysis.record import Check, Note
from analysis.record.blocks import standing
from analysis.record.numbers import ratio_text
from analysis.text import localise
from cadplug.api import open_project
from cadplug.cli.terminal import progress_bar, say
from cadplug.kinds import KINDS
from cadplug.optimising.better import Better
from cadplug.optimising.saving import earlier_search, save
from cadplug.optimising.study import Study, studies
from cadplug.outputs.quantities import quantities_of
from cadplug.plan import plan
from cadplug.project.paths import dotted
from cadplug.project.problems import written
from cadplug.project.values import same
from cadplug.running.pipeline import findings_for

_GOVERNING = 3


def optimise(options: Namespace) -> int:
    """Search every structure that can be searched. The status is 1 if one of them is left without a sound design."""
    project, model = open_project(options.project, options.model, options.set, options.unit)
    findings = findings_for(project, model)
    structures = plan(project, findings)
    with progress_bar("Searching") as progress:
        found, left = studies(project, structures, options.jobs, progress)
    if not found:
        kinds = ", ".join(name for name, kind in KINDS.items() if kind.searched)
        raise InputError(left[0][1] if left else f"{project.path}: has nothing to search; the kinds are {kinds}")
    better, out = Better(project, structures, found), options.out or project.path.parent
    files, notes = save(better, model, findings, out) if better.studies else ((), earlier_search(project, out))
    for study in found:
        _describe(study)
    for structure, reason in left:
        say(f"{structure.label}: not searched. {reason}", "not_checked")
    _total(found)
    for note in notes:
        say(f"Note: {note.en}")
    say("Wrote:" if files else "Nothing better was found, so nothing was written.")
    for path in files:
        say(f"  {path}")
    return int(bool(left) or any(_kept(study).record.verdict != "ok" for study in found))


def _kept(study: Study) -> Design:
    return study.better or study.present


def _describe(study: Study) -> None:
    grid, outcome, kept = study.grid, study.outcome, _kept(study)
    names = ", ".join(structure.label for structure in study.structures[:3]) + ", …" * (len(study.structures) > 3)
    now = f"{study.cost(study.present):,.0f}"
    if study.present.record.verdict != "ok":
        now += f" (fails {_check(study.present.record.governing)})"
    if study.better:
        result = f"{now} -> {study.cost(kept):,.0f}, {_saving(study.cost(study.present), study.cost(kept))}"
    else:
        result = f"{now}; {'no cheaper candidate passes' if study.best else 'no candidate passes'}"
    provisos = dict.fromkeys([*study.structures[0].provisos, *kept.record.provisos])
    say(f"{names} ({grid.kind.name}): {result}", standing(kept.record.verdict, provisos))
    refused = sum(outcome.refused.values())
    say(
        f"    candidates in {'your' if grid.typed else 'the default'} ranges: {grid.size:,}; {outcome.calculated:,} "
        f"calculated, {grid.size - outcome.calculated - refused:,} surely dearer, {refused:,} refused"
    )
    for line in _changes(study) if study.better else _obstacle(study):
        say(f"    {line}")
    if kept.record.verdict == "ok":
        passed = [each for each in kept.record.checks if each.verdict == "ok" and not each.key.startswith("detailing.")]
        for check in sorted(passed, key=lambda check: -(check.ratio or 0))[:_GOVERNING]:
            say(f"    governs: {_check(check)}")
    for proviso in provisos:
        say(f"    condition: {localise(proviso.text, 'en')}")
    for sort, text in kept.record.notes:
        if sort is Note.WARNING:
            say(f"    warning: {localise(text, 'en')}")


def _changes(study: Study) -> Iterator[str]:
    old, new = (design.geometry.model_dump(mode="json") for design in (study.present, _kept(study)))
    values = study.values()
    for key, value in new.items():
        value = values.pop(f"geometry.{key}", value)
        if not same(value, old[key], 0.0) and value not in (None, []):
            yield f"geometry.{key}: {'open' if old[key] in (None, []) else written(old[key])} -> {written(value)}"
    yield from (f"{path} = {written(value)}" for path, value in values.items())


def _obstacle(study: Study) -> Iterator[str]:
    outcome = study.outcome
    if obstacle := outcome.obstacle:
        yield f"in the way: {obstacle.check.key}, which {obstacle.count:,} of them fail"
        at = zip(study.grid.axes, obstacle.choice, strict=True)
        values = ", ".join(f"{dotted(axis.paths[0])} = {written(axis.values[index])}" for axis, index in at)
        yield f"nearest miss: {_check(obstacle.check)}{f', with {values}' if values else ''}"
    if outcome.refused and not study.best:
        yield f"most often refused because: {outcome.refused.most_common(1)[0][0]}"


def _check(check: Check | None) -> str:
    assert check is not None
    return f"{check.key}, {localise(check.reason, 'en') or f'ratio {ratio_text(check.ratio)}'}"


def _saving(old: float, new: float) -> str:
    share = f" ({abs(old - new) / old:.1%})" if old else ""
    return f"{'saving' if new <= old else 'dearer by'} {abs(old - new):,.0f}{share}"


def _total(found: Sequence[Study]) -> None:
    old = sum(study.cost(study.present) * len(study.structures) for study in found)
    new = sum(study.cost(_kept(study)) * len(study.structures) for study in found)
    if (count := sum(len(study.structures) for study in found)) > 1:
        say(f"{count} structures: {old:,.0f} -> {new:,.0f}, {_saving(old, new)}")
    prices = found[0].prices
    used = dict.fromkeys(amount.item for study in found for amount in quantities_of(_kept(study)))
    if assumed := [item for item in used if item not in prices.model_fields_set]:
        listed = ", ".join(f"{item} {getattr(prices, item, 0):,.0f}" for item in assumed)
        say(f"Note: these unit prices are placeholders; give yours under [optimise.prices]: {listed}")
