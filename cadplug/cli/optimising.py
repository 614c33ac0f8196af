"""`optimise`, and what it prints."""

from argparse import Namespace
from collections.abc import Iterator, Sequence

from analysis.design import Design
from analysis.errors import InputError
from analysis.record import Check, Note
from analysis.record.blocks import standing
from analysis.text import Text, Words, join, localise
from cadplug.api import open_project
from cadplug.cli.terminal import COMMA, CONDITION, NOTE, WARNING, WROTE, Terminal, ratio_words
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


def optimise(options: Namespace, terminal: Terminal) -> int:
    """Search every structure that can be searched. The status is 1 if one of them is left without a sound design."""
    project, model = open_project(options.project, options.model, options.set, options.unit)
    findings = findings_for(project, model)
    structures = plan(project, findings)
    with terminal.progress_bar(Text("探索中", "Searching")) as progress:
        found, left = studies(project, structures, options.jobs, progress)
    if not found:
        raise left[0][1] if left else _nothing_to_search().within(str(project.path))
    better, out = Better(project, structures, found), options.out or project.path.parent
    files, notes = save(better, model, findings, out) if better.studies else ((), earlier_search(project, out))
    for study in found:
        _describe(terminal, study)
    for structure, error in left:
        terminal.say(
            f"{structure.label}:", Text("探索していない。", "not searched."), error.text, verdict="not_checked"
        )
    _total(terminal, found)
    for note in notes:
        terminal.say(NOTE, note)
    nothing = Text("より良い設計がないため、何も出力していない。", "Nothing better was found, so nothing was written.")
    terminal.say(WROTE if files else nothing)
    for path in files:
        terminal.say(str(path), indent=2)
    return int(bool(left) or any(_kept(study).record.verdict != "ok" for study in found))


def _nothing_to_search() -> InputError:
    kinds = ", ".join(name for name, kind in KINDS.items() if kind.searched)
    return InputError(Text(f"探索の対象がない。対象の種類は {kinds}", f"has nothing to search; the kinds are {kinds}"))


def _kept(study: Study) -> Design:
    return study.better or study.present


def _describe(terminal: Terminal, study: Study) -> None:
    kind, record = study.grid.kind, _kept(study).record
    names = ", ".join(structure.label for structure in study.structures[:3]) + ", …" * (len(study.structures) > 3)
    provisos = dict.fromkeys([*study.structures[0].provisos, *record.provisos])
    named = Text(f"{names}（{kind.title.ja}）:", f"{names} ({kind.name}):")
    terminal.say(named, _costs(study), verdict=standing(record.verdict, provisos))
    for line in (_candidates(study), *(_changes(study) if study.better else _obstacle(study))):
        terminal.say(line, indent=4)
    if record.verdict == "ok":
        passed = [each for each in record.checks if each.verdict == "ok" and not each.key.startswith("detailing.")]
        for check in sorted(passed, key=lambda check: -(check.ratio or 0))[:_GOVERNING]:
            terminal.say(Text("決定する照査:", "governs:"), _check(check), indent=4)
    for proviso in provisos:
        terminal.say(CONDITION, proviso.text, indent=4)
    for sort, text in record.notes:
        if sort is Note.WARNING:
            terminal.say(WARNING, text, indent=4)


def _costs(study: Study) -> Text:
    old, new = study.cost(study.present), study.cost(_kept(study))
    now = join(f"{old:,.0f}")
    if study.present.record.verdict != "ok":
        ja, en = _check(study.present.record.governing)
        now = join(now, Text(f"（NG: {ja}）", f"(fails {en})"))
    if study.better:
        return join(now, f"-> {new:,.0f},", _saving(old, new))
    cheaper = Text("これより安い候補は照査を満たさない", "no cheaper candidate passes")
    return join(now, cheaper if study.best else Text("照査を満たす候補がない", "no candidate passes"), separator="; ")


def _candidates(study: Study) -> Text:
    size, calculated, refused = study.grid.size, study.outcome.calculated, sum(study.outcome.refused.values())
    dearer, (ja, en) = (
        size - calculated - refused,
        Text("指定", "your") if study.grid.specified else Text("既定", "the default"),
    )
    return Text(
        f"{ja}の範囲の候補 {size:,} 件: 計算 {calculated:,}、明らかに高価 {dearer:,}、不成立 {refused:,}",
        f"candidates in {en} ranges: {size:,}; {calculated:,} calculated, "
        f"{dearer:,} surely dearer, {refused:,} refused",
    )


def _changes(study: Study) -> Iterator[Words]:
    old, new = (design.geometry.model_dump(mode="json") for design in (study.present, _kept(study)))
    values = study.values()
    for key, value in new.items():
        value = values.pop(f"geometry.{key}", value)
        if not same(value, old[key], 0.0) and value not in (None, []):
            before = Text("自動選定", "automatic") if old[key] in (None, []) else written(old[key])
            yield join(f"geometry.{key}:", before, "->", written(value))
    yield from (f"{path} = {written(value)}" for path, value in values.items())


def _obstacle(study: Study) -> Iterator[Words]:
    outcome = study.outcome
    if obstacle := outcome.obstacle:
        (ja, en), count = _named(obstacle.check), f"{obstacle.count:,}"
        yield Text(f"障害: {ja}。{count} 件が満たさない", f"in the way: {en}, which {count} of them fail")
        at = zip(study.grid.axes, obstacle.choice, strict=True)
        values = ", ".join(f"{dotted(axis.paths[0])} = {written(axis.values[index])}" for axis, index in at)
        miss = join(Text("最も惜しい候補:", "nearest miss:"), _check(obstacle.check))
        yield join(miss, Text(f"（{values}）", f", with {values}") if values else "", separator="")
    if outcome.refused and not study.best:
        yield join(Text("不成立の主な理由:", "most often refused because:"), outcome.refused.most_common(1)[0][0])


def _named(check: Check) -> Text:
    return Text(f"{localise(check.label, 'ja')} ({check.key})", check.key)


def _check(check: Check | None) -> Text:
    assert check is not None
    return join(_named(check), check.reason or ratio_words(check.ratio), separator=COMMA)


def _saving(old: float, new: float) -> Text:
    amount = f"{abs(old - new):,.0f}" + (f" ({abs(old - new) / old:.1%})" if old else "")
    return Text(f"{amount} の減", f"saving {amount}") if new <= old else Text(f"{amount} の増", f"dearer by {amount}")


def _total(terminal: Terminal, found: Sequence[Study]) -> None:
    old = sum(study.cost(study.present) * len(study.structures) for study in found)
    new = sum(study.cost(_kept(study)) * len(study.structures) for study in found)
    if (count := sum(len(study.structures) for study in found)) > 1:
        terminal.say(Text(f"全 {count} 基:", f"{count} structures:"), f"{old:,.0f} -> {new:,.0f},", _saving(old, new))
    prices = found[0].prices
    used = dict.fromkeys(amount.item for study in found for amount in quantities_of(_kept(study)))
    if assumed := [item for item in used if item not in prices.model_fields_set]:
        placeholders = Text(
            "次の単価は仮の値である。実際の単価は [optimise.prices] に指定すること:",
            "these unit prices are placeholders; give yours under [optimise.prices]:",
        )
        terminal.say(NOTE, placeholders, ", ".join(f"{item} {getattr(prices, item, 0):,.0f}" for item in assumed))
