"""`inspect`, `init` and `schema`."""

import json
import os
import sys
from argparse import Namespace
from collections import Counter
from pathlib import Path

from analysis.errors import InputError
from analysis.inputs import meanings
from analysis.text import Text, join
from cadplug import api
from cadplug.cli.ground import describe_ground
from cadplug.cli.terminal import NOTE, Terminal
from cadplug.files.errors import error_at
from cadplug.files.single import write_new, write_sealed
from cadplug.kinds import KINDS, Kind
from cadplug.outputs.inspection import FoundStructure, Inspection, inspection_data, with_keys
from cadplug.project import template
from cadplug.project.paths import fold
from cadplug.project.problems import fixed_by
from cadplug.recognise.found import Findings
from cadplug.recognise.reading import read_model
from cadplug.recognise.survey import survey

_LISTED = 30


def inspect(options: Namespace, terminal: Terminal) -> int:
    """List what a model or a ground file holds. JSON is for programs, and is English unless `--lang` is given."""
    language = (options.lang or "en") if options.json else terminal.language
    inspection = api.inspect(
        options.model, unit=options.unit, preview=options.preview, sheet=options.sheet, lang=language
    )
    if options.json:
        print(json.dumps(inspection_data(inspection), indent=1))
    elif inspection.ground:
        describe_ground(terminal, inspection.ground, inspection.notes)
    else:
        _describe(terminal, inspection)
        if options.preview:
            terminal.say(_wrote(options.preview))
    return 0


def _wrote(path: Path) -> Text:
    return Text(f"{path} を出力した", f"Wrote {path}")


def _describe(terminal: Terminal, inspection: Inspection) -> None:
    for note in inspection.notes:
        terminal.say(NOTE, note)
    count, skipped = len(inspection.structures), inspection.skipped
    recognised = f"構造物を {count} 基認識した。長さの単位は m。" if count else "認識できる構造物はない。"
    terminal.say(Text(recognised, f"{count} structure(s) found. Lengths are in metres."))
    for found in inspection.structures:
        _describe_structure(terminal, found, KINDS[found.kind])
    if skipped:
        terminal.say(Text(f"\n対象外 {len(skipped)} 件:", f"\n{len(skipped)} skipped:"))
    if len(skipped) <= _LISTED:
        for each in skipped:
            terminal.say(f"{each.name} [{each.id}]:", each.reason, indent=2)
        return
    for reason, number in Counter(each.reason for each in skipped).most_common(_LISTED):
        terminal.say(f"{number:>5} x", reason, indent=2)
    terminal.say(Text("個々の要素は --json で表示できる。", "Use --json to list each."), indent=2)


def _describe_structure(terminal: Terminal, found: FoundStructure, kind: Kind) -> None:
    """In Japanese, each key has its label beside it."""
    varies = Text("（断面が変化する）", "(the section varies)") if found.varies else ""
    head = join(Text(f"{kind.title.ja} {kind.name}", kind.name), found.name, f"[{found.id}]", varies, separator="  ")
    terminal.say(join("\n", head, separator=""))
    declared = meanings(kind.geometry) if terminal.language == "ja" else {}
    for key, value in found.geometry.items():
        label = terminal.padded(declared[key].label, 30) if key in declared else ""
        terminal.say(label, f"{key:<23} {value}", indent=2)
    for note in found.notes:
        terminal.say(NOTE, note, indent=2)


def init(options: Namespace, terminal: Terminal) -> int:
    """Write a project file for a model."""
    target: Path = options.out / "project.toml" if options.out.is_dir() else options.out
    if os.path.lexists(target):
        raise error_at(
            target,
            "すでにあるので変更しない。-o で別の名前を指定するか、削除すること",
            "exists already and is left as it is; name another file with -o, or delete it",
        )
    if not (options.model or options.kind):
        raise InputError(
            Text(
                "init にはモデルを指定する。モデルがなければ --kind で種類を指定すること",
                "init needs a model, or --kind for a project without one",
            )
        )
    findings, model = Findings((), ()), None
    if options.model:
        findings = survey(read_model(options.model, options.unit), options.kind)
        model = _seen_from(target.resolve().parent, options.model.resolve()).as_posix()
    if not (findings.structures or options.kind):
        raise _nothing_found(findings).within(str(options.model))
    text = template(
        findings, model, options.unit, options.kind, standard=options.standard, language=options.lang or "ja"
    )
    write_new(target, text.encode("utf-8"))
    for note in findings.notes:
        terminal.say(NOTE, with_keys(note))
    for name in dict.fromkeys(
        [*(found.kind for found in findings.structures), *options.kind] if options.standard else ()
    ):
        if fold(options.standard) not in KINDS[name].conditions.standards:
            uncovered = Text(
                "は基準の対象外なので、すべての条件を記入する。", "is not covered by the standard; fill in all of it."
            )
            terminal.say(NOTE, name, uncovered)
    count = len(findings.structures)
    ja, en = (f"構造物 {count} 基の ", f" for {count} structure(s)") if count else ("", "")
    terminal.say(
        Text(
            f"{ja}{target} を作成した。設計条件を記入してから実行する: cadplug run {target}",
            f"Wrote {target}{en}. Fill in its site data, then: cadplug run {target}",
        )
    )
    return 0


def _nothing_found(findings: Findings) -> InputError:
    fixes = join(
        Text("理由は `cadplug inspect` で表示できる。", "`cadplug inspect` says why."),
        *map(with_keys, findings.notes),
        Text(
            "型枠支保工を設計するなら --kind falsework を付けること",
            "For the falsework under its concrete, add --kind falsework",
        ),
    )
    return InputError(fixed_by(Text("認識できる構造物がない", "holds no structure that cadplug knows"), fixes))


def _seen_from(folder: Path, file: Path) -> Path:
    """A relative path, so that the two can be moved together, unless they share no more than a drive."""
    return Path(os.path.relpath(file, folder)) if folder.parts[:2] == file.parts[:2] else file


def schema(options: Namespace, terminal: Terminal) -> int:
    """Print the JSON Schema of the project file, or save it. It is UTF-8 whatever the terminal's code page."""
    from cadplug.project.schema import schema_text

    content = schema_text().encode("utf-8")
    if options.out:
        for note in write_sealed(options.out, content, "json", rb'"title":\s*"cadplug project"'):
            terminal.say(NOTE, note)
        terminal.say(_wrote(options.out))
    else:
        sys.stdout.flush()
        sys.stdout.buffer.write(content)
    return 0
