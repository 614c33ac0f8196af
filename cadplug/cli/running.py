"""`run`, and its summary on the terminal."""

from argparse import Namespace
from collections import Counter

from analysis.record.numbers import ratio_text
from cadplug import api
from cadplug.cli.terminal import progress_bar, say
from cadplug.outputs.results import Results, StructureResult

_IN_FULL, _LISTED, _FILES = 5, 100, 6


def run(options: Namespace) -> int:
    """Check a project."""
    with progress_bar("Checking") as progress:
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
    _summarise(results)
    return results.exit_code


def _summarise(results: Results) -> None:
    structures = results.structures
    designs: dict[int | str, list[StructureResult]] = {}
    for structure in structures:
        designs.setdefault(structure.number or structure.id, []).append(structure)
    for alike in designs.values():
        if len(designs) <= _LISTED or alike[0].standing != "ok":
            _describe(alike[0], len(alike) - 1, in_full=len(designs) <= _IN_FULL)
    if len(structures) > 1:
        count = Counter(structure.standing for structure in structures)
        passes = f"{count['ok']} OK" + f", {count['conditional']} conditional" * bool(count["conditional"])
        say(f"{len(structures)} structures: {passes}, {count['ng']} NG, {count['not_checked']} not checked")
    for note in results.notes:
        say(f"Note: {note}")
    top = results.files[-1].parent
    crowded = {
        folder: n
        for folder, n in Counter(path.parent for path in results.files).items()
        if n > _FILES and folder != top
    }
    say("Wrote:")
    for path in results.files:
        if path.parent not in crowded:
            say(f"  {path}")
    for folder, files in crowded.items():
        say(f"  {folder} ({files} files)")


def _describe(structure: StructureResult, others: int, *, in_full: bool) -> None:
    worst = structure.governing
    why = structure.error or (f"{worst.label} ({worst.key}), ratio {ratio_text(worst.ratio)}" if worst else "")
    more = f" and {others} like it" if others else ""
    say(f"{structure.name or structure.id}{more} ({structure.kind}): {why}", structure.standing)
    for proviso in structure.conditional if in_full or structure.verdict == "ok" else ():
        say(f"    {'condition' if structure.verdict == 'ok' else 'also open'}: {proviso.text}")
    if not in_full:
        return
    failed = [check for check in structure.checks if check.verdict == "ng"]
    for check in failed[:12]:
        remedy = f", superseded by {check.superseded_by}" if check.superseded_by else ""
        say(f"    fails: {check.key}, {check.reason or f'ratio {ratio_text(check.ratio)}'}{remedy}")
    if failed[12:]:
        say(f"    and {len(failed) - 12} more; see the report")
    for note in structure.notes:
        if note.sort == "warning":
            say(f"    warning: {note.text}")
