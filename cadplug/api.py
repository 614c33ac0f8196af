"""`inspect` and `run` from Python."""

import datetime
import os
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Executor
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from analysis.errors import InputError
from analysis.text import LANGUAGES, Language, Text
from cadplug.files.errors import error_at
from cadplug.model import Model
from cadplug.outputs.inspection import Inspection, inspection_of, inspection_of_log
from cadplug.outputs.results import Results
from cadplug.project import Project, load
from cadplug.project.problems import unknown_choice
from cadplug.recognise.reading import read_model
from cadplug.recognise.survey import survey
from cadplug.running.order import OUTPUTS, SHEET_FORMATS, Order
from cadplug.running.pipeline import execute

StrPath = str | os.PathLike[str]


def inspect(
    model: StrPath,
    *,
    unit: str | None = None,
    preview: StrPath | None = None,
    sheet: str | None = None,
    lang: Language = "en",
) -> Inspection:
    """Find the structures of an IFC model or a drawing, or the layers of a soil table or a borehole log.

    Args:
        unit: The file's length unit ("mm", "cm", "m", "in", "ft"), where it states none or a wrong one.
        preview: A PNG, SVG, PDF or DXF file to draw the findings into.
        sheet: The sheet of a workbook that has layers on several.
        lang: "ja" or "en", for the notes, the reasons and the preview.

    Raises:
        InputError: The file cannot be read.
    """
    from cadplug.readers.ground import read_log
    from cadplug.readers.ground.formats import is_ground_file

    _refuse_language(lang)
    if is_ground_file(Path(model)):
        if unit is not None or preview is not None:
            raise error_at(
                str(model),
                "地盤データは単位を自ら持つ。--unit と --preview を外すこと",
                "is ground data, which states its own units; leave out --unit and --preview",
            )
        return inspection_of_log(read_log(Path(model), sheet or ""), lang)
    if sheet is not None:
        raise error_at(
            str(model),
            "地盤データのブックではない。--sheet を外すこと",
            "is no workbook of ground data; leave out --sheet",
        )
    read = read_model(Path(model), unit)
    findings = survey(read)
    if preview is not None:
        from cadplug.outputs.preview import preview as draw

        if Path(preview).exists() and Path(preview).samefile(model):
            raise error_at(
                str(preview),
                "モデルそのものを上書きしてしまう。確認図には別のファイル名を指定すること",
                "is the model and would be overwritten; name another file for the preview",
            )
        findings = replace(findings, notes=(*findings.notes, *draw(read, findings, Path(preview), lang)))
    return inspection_of(findings, lang)


def run(
    project: StrPath,
    out: StrPath = "out",
    *,
    model: StrPath | None = None,
    settings: Mapping[str, Any] | Iterable[str] = (),
    only: str | Iterable[str] | None = None,
    lang: Language | None = None,
    unit: str | None = None,
    sheets: str | Iterable[str] = "dxf",
    jobs: int = 1,
    executor: Executor | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Results:
    """Check a project's structures and write the outputs. A design that fails is a result, not an error.

    Args:
        project: A project file, its folder, or an IFC model that an earlier run enriched.
        out: The folder to write to.
        model: A model to use in place of the project's.
        settings: Values by path, as {"geometry.height": 3.2} or ["geometry.height=3.2"].
        only: The outputs to write, of results, report, word, drawings, quantities and ifc. All by default.
        lang: "ja" or "en"; by default the project's.
        unit: The model's length unit, where it states none or a wrong one.
        sheets: The formats of the sheets, of dxf, r12, p21 and sfc.
        jobs: The number of worker processes; 0 for as many as help. More than one needs the usual
            `if __name__ == "__main__":` guard in a script.
        executor: Does the work in place of those processes.
        progress: Called with the number of designs done, and the number of all.

    Raises:
        InputError: Bad input. Nothing has been written.
    """
    outputs = OUTPUTS if only is None else _chosen(only, OUTPUTS, "--only")
    forms = _chosen(sheets, SHEET_FORMATS, "--sheets")
    if {"p21", "sfc"} & set(forms) and not find_spec("ezsxf"):
        raise InputError(
            Text(
                'SXF の出力には追加機能が必要である。pip install "cadplug[sxf]" で導入すること',
                'SXF sheets need an extra; install it with: pip install "cadplug[sxf]"',
            )
        )
    _refuse_language(lang)
    if jobs < 0:
        raise InputError(
            Text(
                f"--jobs: {jobs} は負である。プロセス数か、自動とする 0 を指定すること",
                f"--jobs: {jobs} is negative; give the number of processes, or 0 for as many as help",
            )
        )
    loaded, read = open_project(Path(project), None if model is None else Path(model), settings, unit)
    order = replace(order_for(loaded, outputs, lang), sheet_formats=forms)
    return execute(loaded, read, order, Path(out), processes=jobs, executor=executor, progress=progress)


def open_project(
    path: Path, model: Path | None, settings: Mapping[str, Any] | Iterable[str], unit: str | None
) -> tuple[Project, Model | None]:
    """A project file, or the project that an enriched IFC carries, with its settings applied; and its model if any."""
    if path.suffix.lower() in (".ifc", ".ifczip") and not path.is_dir():
        from cadplug.recall.project import carried_project, open_enriched

        read, stored = open_enriched(path, None if model else unit)
        if model is not None:
            read = read_model(model, unit)
        if read.ifc is None:
            raise error_at(
                str(model),
                f"{path} の条件を適用できるのは IFC モデルだけである。プロジェクトファイルを使うこと",
                f"only an IFC model can take the conditions of {path}; use a project file",
            )
        project = carried_project(path, read, stored, setting_texts(settings))
        return replace(project, model=model or path, model_unit=unit if model else unit or project.model_unit), read
    project = load(path, setting_texts(settings))
    if model is not None:
        project = replace(project, model=model)
    elif unit is None:
        unit = project.model_unit
    return replace(project, model_unit=unit), read_model(project.model, unit) if project.model else None


def order_for(project: Project, outputs: Iterable[str], language: Language | None = None) -> Order:
    """What to write for a project. One with no date of its own is dated today."""
    title = project.title.model_copy(update={"date": project.title.date or datetime.date.today().isoformat()})
    return Order(outputs=frozenset(outputs), language=language or project.language, title=title)


def setting_texts(settings: Mapping[str, Any] | Iterable[str]) -> list[str]:
    """Settings as `PATH=VALUE`."""
    if isinstance(settings, Mapping):
        return [f"{path}={_toml(value)}" for path, value in settings.items()]
    return [settings] if isinstance(settings, str) else list(settings)


def _refuse_language(lang: str | None) -> None:
    if lang not in (None, *LANGUAGES):
        raise InputError(
            Text(
                f"--lang: {lang!r} は使えない。ja か en を指定すること",
                f"--lang: {lang!r} is not a language of the outputs; give ja or en",
            )
        )


def _toml(value: Any) -> str:
    import json

    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_toml(str(key))} = {_toml(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_toml, value))}]"
    return json.dumps(value, ensure_ascii=False) if isinstance(value, str | bool) else str(value)


def _chosen(names: str | Iterable[str], known: tuple[str, ...], option: str) -> tuple[str, ...]:
    chosen = [name.strip().lower() for name in (names.split(",") if isinstance(names, str) else names) if name.strip()]
    for name in chosen:
        if name not in known:
            raise unknown_choice(name, known).within(option)
    return tuple(dict.fromkeys(chosen))
