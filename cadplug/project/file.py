"""A whole project: from a file or from data, with the settings of the command line."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from analysis.errors import InputError
from analysis.text import Language, Text
from cadplug.files.errors import error_at
from cadplug.kinds import KINDS, Kind
from cadplug.project.cleaning import Cleaner
from cadplug.project.entry import Entry
from cadplug.project.header import FORMAT, Header, Title, beside, structure_slot
from cadplug.project.optimisation import Optimisation
from cadplug.project.paths import fold
from cadplug.project.problems import UNKNOWN_KEY, Problem, did_you_mean, fixed_by, quoted, refusal
from cadplug.project.slots import table_slot
from cadplug.project.suggestions import meant_keys, nearest
from cadplug.project.syntax import Source, read_toml, read_value
from cadplug.project.validation import explain
from cadplug.readers.decoding import decode, narrow, read_bytes

MAX_BYTES = 5_000_000


@dataclass(frozen=True, kw_only=True)
class Project:
    """A project that has been read.

    Attributes:
        model: Its model's path. That the file exists is not checked, since a run may name another.
        inputs: Every file that was read for it.
        named_model: The model that the project file names, which stays the user's when a run takes another.
    """

    path: Path
    model: Path | None
    model_unit: str | None
    language: Language
    title: Title
    optimise: Optimisation
    entries: tuple[Entry, ...]
    inputs: tuple[Path, ...]
    named_model: Path | None = None

    @property
    def files(self) -> list[Path]:
        """Every file that belongs to it, and that no output may replace."""
        return [*self.inputs, *filter(None, (self.model, self.named_model))]


def load(path: Path, settings: Sequence[str] = ()) -> Project:
    """Read a project file, or the `project.toml` of a folder. Each setting is `PATH=VALUE`."""
    if path.suffix.lower() in (".ifc", ".ifczip", ".dxf", ".dwg", ".jww"):
        raise error_at(
            path,
            f"モデルであり、プロジェクトファイルではない。`cadplug init {path}` で作成すること",
            f"is a model, not a project file; make one with `cadplug init {path}`",
        )
    if path.is_dir():
        path /= "project.toml"
    data, source = read_toml(decode(read_bytes(path, MAX_BYTES), path), path)
    return _project(data, source, settings, (path,))


def parse(data: Mapping[str, Any], origin: Path, settings: Sequence[str] = ()) -> Project:
    """Take the data of a project file. `origin` is the file or folder that messages name and paths start from."""
    return _project(data, Source(origin), settings, ())


def dumps(data: Mapping[str, Any]) -> str:
    """The data of a project as TOML. Keys whose value is None are left out."""
    import tomli_w

    def plain(value: Any) -> Any:
        if isinstance(value, Mapping):
            return {key: plain(item) for key, item in value.items() if item is not None}
        return [plain(item) for item in value] if type(value) in (list, tuple) else value

    return tomli_w.dumps(plain(data), indent=2)


def _project(data: Mapping[str, Any], source: Source, settings: Sequence[str], inputs: tuple[Path, ...]) -> Project:
    header = _header({key: value for key, value in data.items() if fold(key) != "structure"}, source)
    entries = _entries([value for key, value in data.items() if fold(key) == "structure"], source)
    for setting in settings:
        entries = _apply(setting, entries)
    entries = [entry.with_ground().with_standard() for entry in entries]
    if problems := [problem for entry in entries for problem in entry.problems()]:
        raise refusal(source, problems)
    model = beside(source.path, header.model) if header.model else None
    return Project(
        path=source.path,
        model=model,
        named_model=model,
        model_unit=header.model_unit,
        language=header.language,
        title=header.title,
        optimise=header.optimise,
        entries=tuple(entries),
        inputs=tuple(dict.fromkeys([*inputs, *(path for entry in entries for path in entry.inputs)])),
    )


def _header(data: Mapping[str, Any], source: Source) -> Header:
    root = table_slot(Header)
    cleaner = Cleaner(root)
    cleaned = cleaner.clean(data, root)
    version = cleaned.get("format", FORMAT)
    if isinstance(version, int | float) and version > FORMAT:
        text = Text(
            f"= {version} は、この cadplug が読める書式 {FORMAT} より新しい。cadplug を更新すること",
            f"= {version} is newer than this cadplug, which reads format {FORMAT}; update cadplug",
        )
        raise refusal(source, [Problem(("format",), text)])
    if cleaner.problems:
        raise refusal(source, [_misplaced(problem) for problem in cleaner.problems])
    try:
        return Header.model_validate(cleaned)
    except ValidationError as error:
        raise refusal(source, explain(error, root, cleaned)) from None


def _misplaced(problem: Problem) -> Problem:
    """An unknown key at the top may be a misspelt `structure`, or a table that belongs to one."""
    word = str(problem.steps[0])
    if len(problem.steps) > 1 or not problem.unknown:
        return problem
    if nearest(word, ["structure"]):
        return problem._replace(text=fixed_by(UNKNOWN_KEY, did_you_mean("[[structure]]")))
    if meant_keys(problem.steps, root := table_slot(Header), root):
        return problem
    fix = Text(
        f"構造物の項目であれば [[structure]] の下に書くこと（テーブルは [structure.{word}]）",
        f"if it is a structure's, put it below [[structure]] (a table as [structure.{word}])",
    )
    return problem._replace(text=fixed_by(problem.text, fix))


def _entries(groups: list[Any], source: Source) -> list[Entry]:
    tables = [table for group in groups for table in (group if isinstance(group, list | tuple) else [group])]
    if len(groups) > 1:
        raise error_at(
            source.path,
            "[[structure]] の綴りが揃っていない。すべて小文字で書くこと",
            "[[structure]] is spelt in several ways; write each in lower case",
        )
    if not tables or not all(isinstance(table, Mapping) for table in tables):
        raise error_at(
            source.path,
            "[[structure]] がない。追加するか、`cadplug init MODEL` で作成すること",
            "has no [[structure]] table; add one, or start from `cadplug init MODEL`",
        )
    entries, problems = [], []
    for index, table in enumerate(tables):
        kind = _kind(table)
        if isinstance(kind, Problem):
            problems.append(kind.under("structure", index))
            continue
        cleaner = Cleaner(structure_slot(kind))
        entries.append(Entry(kind, cleaner.clean(table, cleaner.root), source, index))
        problems += [_at_top(problem).under("structure", index) for problem in cleaner.problems]
    if problems:
        raise refusal(source, problems)
    return entries


def _at_top(problem: Problem) -> Problem:
    """A key of the header that was typed below a table belongs to that table, as TOML has it."""
    if problem.unknown and problem.steps[-1] in Header.model_fields:
        return problem._replace(
            text=Text(
                "はここには書けない。ファイルの先頭（どのテーブルよりも上）に移すこと",
                "is an unknown key here; move it to the top of the file, above every table",
            )
        )
    return problem


def _kind(table: Mapping[str, Any]) -> Kind | Problem:
    typed = next((value for key, value in table.items() if fold(key) == "kind"), None)
    known = Text(f"種類は {', '.join(KINDS)}", f"the kinds are {', '.join(KINDS)}")
    if typed is None:
        return Problem(("kind",), fixed_by(Text("がない", "is missing"), known))
    for kind in KINDS.values():
        if isinstance(typed, str) and fold(typed) in (fold(kind.name), fold(kind.title.ja)):
            return kind
    near = nearest(typed, KINDS) if isinstance(typed, str) else None
    shown = f"= {quoted(typed)} " if isinstance(typed, str) else ""
    unknown = Text(f"{shown}という種類はない", f"{shown}is an unknown kind")
    return Problem(("kind",), fixed_by(unknown, did_you_mean(f'"{near}"') if near else known))


def _apply(setting: str, entries: list[Entry]) -> list[Entry]:
    """Apply `PATH=VALUE` to the structures that have the path. If none has, the first says why."""
    at = narrow(setting).find("=")
    if at < 0 or not setting[at + 1 :].strip():
        raise InputError(
            Text(
                f"--set {setting}: --set geometry.height=3.2 のように「パス=値」の形で書くこと",
                f"--set {setting}: write PATH=VALUE, as in --set geometry.height=3.2",
            )
        )
    path, value = setting[:at], read_value(setting[at + 1 :])
    takers = [entry.index for entry in entries if entry.has(path)] or [0]
    return [entry.with_settings({path: value}) if entry.index in takers else entry for entry in entries]
