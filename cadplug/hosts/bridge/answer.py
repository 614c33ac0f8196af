"""The two requests of a host: what its solids are, and their check."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from analysis.errors import InputError
from analysis.text import Language, localise
from cadplug.api import order_for
from cadplug.hosts.bridge.forms import kind_form, title_form
from cadplug.hosts.bridge.outcome import outcome
from cadplug.hosts.bridge.solids import model_of
from cadplug.kinds import KINDS
from cadplug.outputs.checked import Checked
from cadplug.project import parse
from cadplug.project.paths import dotted, split
from cadplug.project.problems import Refusal
from cadplug.recognise.survey import survey
from cadplug.running.order import OUTPUTS
from cadplug.running.pipeline import execute

Send = Callable[[Mapping[str, Any]], None]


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
    document = Path(request["document"])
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
        send({"problems": _problems(error, request["language"])})
        raise
    send({"structures": [outcome(each, keys, project.language) for each in checked], "notes": results.notes})


def _problems(error: InputError, language: Language) -> Sequence[Mapping[str, Any]]:
    """The fields that an error is about."""
    return [
        {
            "path": (*each.steps, *each.inner),
            "text": localise(each.text, language).removeprefix("= ").removeprefix("は"),
            "missing": each.missing,
        }
        for each in (error.problems if isinstance(error, Refusal) else ())
    ]
