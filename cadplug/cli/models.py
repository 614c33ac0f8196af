"""`inspect`, `init` and `schema`."""

import json
import os
import sys
from argparse import Namespace
from collections import Counter
from pathlib import Path

from analysis.errors import InputError
from analysis.text import localise
from cadplug import api
from cadplug.cli.ground import describe_ground
from cadplug.cli.terminal import say
from cadplug.files.single import write_new, write_sealed
from cadplug.outputs.inspection import Inspection, inspection_data
from cadplug.project import template
from cadplug.recognise.found import Findings
from cadplug.recognise.reading import read_model
from cadplug.recognise.survey import survey

_LISTED = 30


def inspect(options: Namespace) -> int:
    """List what a model or a ground file holds."""
    inspection = api.inspect(options.model, unit=options.unit, preview=options.preview, sheet=options.sheet)
    if options.json:
        print(json.dumps(inspection_data(inspection), indent=1))
        return 0
    if inspection.ground:
        describe_ground(inspection.ground, inspection.notes)
        return 0
    _describe(inspection)
    if options.preview:
        say(f"Wrote {options.preview}")
    return 0


def _describe(inspection: Inspection) -> None:
    for note in inspection.notes:
        say(f"Note: {note}")
    say(f"{len(inspection.structures)} structure(s) found. Lengths are in metres.")
    for found in inspection.structures:
        say(f"\n{found.kind}  {found.name}  [{found.id}]" + "  (the section varies)" * found.varies)
        for key, value in found.geometry.items():
            say(f"  {key:<24}{value}")
        for note in found.notes:
            say(f"  Note: {note}")
    skipped = inspection.skipped
    if skipped:
        say(f"\n{len(skipped)} skipped:")
    if len(skipped) <= _LISTED:
        for each in skipped:
            say(f"  {each.name} [{each.id}]: {each.reason}")
        return
    for reason, count in Counter(each.reason for each in skipped).most_common(_LISTED):
        say(f"  {count:>5} x {reason}")
    say("  Use --json to list each.")


def init(options: Namespace) -> int:
    """Write a project file for a model."""
    target: Path = options.out / "project.toml" if options.out.is_dir() else options.out
    if os.path.lexists(target):
        raise InputError(f"{target}: exists already and is left as it is; name another file with -o, or delete it")
    if not (options.model or options.kind):
        raise InputError("init needs a model, or --kind for a project without one")
    findings, model = Findings((), ()), None
    if options.model:
        findings = survey(read_model(options.model, options.unit), options.kind)
        model = _seen_from(target.resolve().parent, options.model.resolve()).as_posix()
    notes = [localise(note, "en") for note in findings.notes]
    if not (findings.structures or options.kind):
        cures = ["`cadplug inspect` says why.", *notes, "For the falsework under its concrete, add --kind falsework"]
        raise InputError(f"{options.model}: holds no structure that cadplug knows; {' '.join(cures)}")
    write_new(target, template(findings, model, options.unit, options.kind).encode("utf-8"))
    for note in notes:
        say(f"Note: {note}")
    found = f" for {len(findings.structures)} structure(s)" if findings.structures else ""
    say(f"Wrote {target}{found}. Fill in its site data, then: cadplug run {target}")
    return 0


def _seen_from(folder: Path, file: Path) -> Path:
    """A relative path, so that the two can be moved together, unless they share no more than a drive."""
    return Path(os.path.relpath(file, folder)) if folder.parts[:2] == file.parts[:2] else file


def schema(options: Namespace) -> int:
    """Print the JSON Schema of the project file, or save it. It is UTF-8 whatever the terminal's code page."""
    from cadplug.project.schema import schema_text

    content = schema_text().encode("utf-8")
    if options.out:
        for note in write_sealed(options.out, content, "json", rb'"title":\s*"cadplug project"'):
            say(f"Note: {note.en}")
        say(f"Wrote {options.out}")
    else:
        sys.stdout.flush()
        sys.stdout.buffer.write(content)
    return 0
