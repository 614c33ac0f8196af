"""`run`, and its summary on the terminal."""

from argparse import Namespace
from collections import Counter

from analysis.text import Text, join
from cadplug import api
from cadplug.cli.terminal import COMMA, CONDITION, NOTE, WARNING, WROTE, Terminal, ratio_words
from cadplug.kinds import KINDS
from cadplug.outputs.inspection import with_keys
from cadplug.outputs.results import CheckResult, Results, StructureResult

_IN_FULL, _LISTED, _FILES, _FAILURES = 5, 100, 6, 12


def run(options: Namespace, terminal: Terminal) -> int:
    """Check a project."""
    with terminal.progress_bar(Text("照査中", "Checking")) as progress:
        results = api.run(
            options.project,
            options.out,
            model=options.model,
            settings=options.set,
            only=options.only,
            lang=options.lang,
            unit=options.unit,
            sheets=options.sheets,
            jobs=options.jobs,
            progress=progress,
        )
    _summarise(terminal, results)
    _list_files(terminal, results)
    return results.exit_code


def _summarise(terminal: Terminal, results: Results) -> None:
    structures = results.structures
    designs: dict[int | str, list[StructureResult]] = {}
    for structure in structures:
        designs.setdefault(structure.number or structure.id, []).append(structure)
    for alike in designs.values():
        if len(designs) <= _LISTED or alike[0].standing != "ok":
            _describe(terminal, alike[0], len(alike) - 1, in_full=len(designs) <= _IN_FULL)
    if len(structures) > 1:
        count = Counter(structure.standing for structure in structures)
        ok, resting, ng, left = (count[each] for each in ("ok", "conditional", "ng", "not_checked"))
        tally = join(
            Text(f"OK {ok} 基", f"{ok} OK"),
            Text(f"条件付きOK {resting} 基", f"{resting} conditional") if resting else "",
            Text(f"NG {ng} 基、未照査 {left} 基", f"{ng} NG, {left} not checked"),
            separator=COMMA,
        )
        terminal.say(Text(f"全 {len(structures)} 基:", f"{len(structures)} structures:"), tally)
    for note in results.notes:
        terminal.say(NOTE, with_keys(note))


def _list_files(terminal: Terminal, results: Results) -> None:
    counts, top = Counter(path.parent for path in results.files), results.files[-1].parent
    crowded = {folder: count for folder, count in counts.items() if count > _FILES and folder != top}
    terminal.say(WROTE)
    for path in results.files:
        if path.parent not in crowded:
            terminal.say(str(path), indent=2)
    for folder, count in crowded.items():
        terminal.say(Text(f"{folder}（{count} ファイル）", f"{folder} ({count} files)"), indent=2)


def _describe(terminal: Terminal, structure: StructureResult, others: int, *, in_full: bool) -> None:
    name, kind, worst = structure.name or structure.id, KINDS[structure.kind], structure.governing
    more = Text(f" ほか同形 {others} 基", f" and {others} like it") if others else Text("", "")
    named = Text(f"{kind.without_key(name)}{more.ja}（{kind.title.ja}）:", f"{name}{more.en} ({kind.name}):")
    terminal.say(named, structure.error or (_check(worst) if worst else ""), verdict=structure.standing)
    for proviso in structure.conditional if in_full or structure.verdict == "ok" else ():
        terminal.say(
            CONDITION if structure.verdict == "ok" else Text("未解決:", "also open:"), with_keys(proviso.text), indent=4
        )
    if not in_full:
        return
    failed = [check for check in structure.checks if check.verdict == "ng" and not check.superseded_by]
    for check in failed[:_FAILURES]:
        terminal.say(Text("NG:", "fails:"), _check(check), indent=4)
    if rest := len(failed[_FAILURES:]):
        terminal.say(Text(f"ほか {rest} 件は計算書に示す", f"and {rest} more; see the report"), indent=4)
    for note in structure.notes:
        if note.sort == "warning":
            terminal.say(WARNING, with_keys(note.text), indent=4)


def _check(check: CheckResult) -> Text:
    return join(join(check.label, f"({check.key})"), check.reason or ratio_words(check.ratio), separator=COMMA)
