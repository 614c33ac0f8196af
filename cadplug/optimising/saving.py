"""Where the better project and its model are written. They belong together, so both are replaced or neither."""

import os
from itertools import count
from pathlib import Path

from analysis.text import Text
from cadplug.files.folder import Folder, Leaving, numbered, output_folder
from cadplug.files.ledger import Ledger
from cadplug.files.outputs import moved_aside
from cadplug.model import Model
from cadplug.optimising.better import Better
from cadplug.project import Project
from cadplug.recognise.found import Findings


def save(
    better: Better, model: Model | None, findings: Findings | None, out: Path
) -> tuple[tuple[Path, ...], list[Text]]:
    """Write the pair under the first names that cost nobody a file. Returns the paths, and notes on what was there."""
    project = better.project
    with output_folder(out, [project.path, *project.files]) as folder:
        names = _free_names(project, folder, Ledger(out))
        for name, content in better.files(model, findings, out, *names).items():
            folder.add(name, content)
        with folder.locked() as ledger:
            outcome = folder.commit([Leaving(name) for name in names if ledger.may_replace(name)], ledger)
    notes = list(moved_aside(outcome))
    if names != _names(project, 1):
        notes.append(_left(project, out))
    return outcome.files, notes


def earlier_search(project: Project, out: Path) -> list[Text]:
    """For a search that writes nothing: a note on what an earlier one left."""
    return [_left(project, out)] if any(os.path.lexists(out / name) for name in _names(project, 1)) else []


def _left(project: Project, out: Path) -> Text:
    there = ", ".join(str(out / name) for name in _names(project, 1) if os.path.lexists(out / name))
    return Text(
        f"今回の探索の結果ではないが、そのまま残した: {there}", f"Left as it is, and not from this search: {there}"
    )


def _names(project: Project, number: int) -> tuple[str, str]:
    tag = numbered("optimised", number)
    return f"{project.path.stem}-{tag}.toml", f"{project.model.stem if project.model else 'model'}-{tag}.ifc"


def _free_names(project: Project, folder: Folder, ledger: Ledger) -> tuple[str, str]:
    """A model without its project is left too: another project, or a renamed one, may name it."""

    def are_free(names: tuple[str, str]) -> bool:
        if not any(os.path.lexists(folder.path / name) for name in names):
            return True
        return all(ledger.may_replace(name) and not folder.is_input(name) for name in names)

    return next(filter(are_free, (_names(project, number) for number in count(1))))
