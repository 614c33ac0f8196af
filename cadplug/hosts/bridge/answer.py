"""The two requests of a host: what its solids are, and their check."""

import re
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from analysis.errors import InputError
from analysis.text import localise
from cadplug.api import order_for
from cadplug.hosts.bridge.forms import kind_form, title_form
from cadplug.hosts.bridge.outcome import outcome
from cadplug.hosts.bridge.solids import model_of
from cadplug.kinds import KINDS
from cadplug.outputs.checked import Checked
from cadplug.project import Project, parse
from cadplug.project.paths import dotted, split
from cadplug.project.problems import Refusal
from cadplug.recognise.survey import survey
from cadplug.running.pipeline import execute
from cadplug.running.work import OUTPUTS

Send = Callable[[Mapping[str, Any]], None]

_PATH = re.compile(r"^[a-z]+(?= is refused)|[a-z_]+(?:\.[a-z_0-9]+|\[\d+\])+|[a-z]+(?:_[a-z]+)+")
_ENTRY = re.compile(r", structure (\d+) ?")


def describe(request: Mapping[str, Any], send: Send) -> None:
    """Send the structures among the `solids`, the reasons for the rest, and every kind's form."""
    model, keys = model_of(Path(request["document"]).stem, request["identity"], request["solids"])
    findings = survey(model)
    structures = [
        {
            "id": found.id,
            "name": found.name,
            "kind": found.kind,
            "solids": [keys[guid] for guid in found.elements],
            "shown": {f"geometry.{key}": value for key, value in found.geometry.items()}
            | {dotted(split(path)): value for path, value in found.conditions.items()},
        }
        for found in findings.structures
    ]
    send(
        {
            "structures": structures,
            "notes": [
                *(f"{each.name}: {localise(each.reason, request['language'])}" for each in findings.skipped),
                *(localise(note, request["language"]) for note in findings.notes),
            ],
            "kinds": {name: kind_form(kind) for name, kind in KINDS.items()},
            "title": title_form(),
        }
    )


def check(request: Mapping[str, Any], send: Send) -> None:
    """Run a `project` on the `solids` and write every output to `folder`. Send progress, then the structures.

    Raises:
        InputError: As `run` does, after sending the fields that are at fault.
    """
    document, project = Path(request["document"]), None
    checked: list[Checked] = []
    try:
        project = parse(request["project"], document)
        model, keys = model_of(document.stem, request["identity"], request["solids"])
        results = execute(
            project,
            model,
            order_for(project, OUTPUTS),
            Path(request["folder"]),
            progress=lambda done, total: send({"progress": [done, total]}),
            on_checked=checked.extend,
        )
    except InputError as error:
        send({"problems": _problems(error, project)})
        raise
    send({"structures": [outcome(each, keys, project.language) for each in checked], "notes": results.notes})


def _problems(error: InputError, project: Project | None) -> Sequence[Mapping[str, Any]]:
    """The fields that an error is about. A calculation's own refusal names them only in its text."""
    if isinstance(error, Refusal):
        return [
            {"path": each.steps, "text": each.text.removeprefix("= "), "missing": each.missing}
            for each in error.problems
        ]
    text, number = str(error), _ENTRY.search(str(error))
    if not project or not number:
        return []
    entry = project.entries[int(number[1]) - 1]
    text = text[number.end() :].removeprefix(f"({entry.name or entry.kind.name})").lstrip(": ")
    paths = (path for word in dict.fromkeys(_PATH.findall(text)) for path in (word, f"geometry.{word}"))
    return [
        {"path": ("structure", entry.index, *split(path)), "text": text, "missing": False}
        for path in paths
        if entry.has(path)
    ]
