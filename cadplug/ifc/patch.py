"""Checking and enriching a model that another program has open."""

from pathlib import Path
from typing import Any

import ifcopenshell

from analysis.errors import InputError
from analysis.text import Text
from cadplug.api import order_for
from cadplug.enrich.writer import enriched_ifc
from cadplug.outputs.results import Results
from cadplug.project import load
from cadplug.readers.drawing.scale import UNITS
from cadplug.readers.models import from_ifc
from cadplug.recall.project import carried_project
from cadplug.recall.stored import read_stored
from cadplug.running.pipeline import check_all, findings_for


def enriched_copy(file: Any, project_path: Path | None, settings: list[str]) -> tuple[Any, Results]:
    """An enriched copy of an open `ifcopenshell.file`, checked by a project file or by the conditions it carries."""
    if project_path:
        project = load(project_path, settings)
        model = from_ifc(file, UNITS.get(project.model_unit or ""))
    elif stored := read_stored(file):
        model = from_ifc(file, UNITS.get(stored[0].basis.unit or ""))
        project = carried_project(Path("the open model"), model, stored, settings)
    else:
        raise InputError(
            Text(
                "モデルに設計条件が保存されていない。プロジェクトファイルを指定すること（`cadplug init` で作成できる）",
                "the model carries no conditions; give the path of a project file, which `cadplug init` starts",
            )
        )
    structures, _, order = check_all(project, findings_for(project, model), order_for(project, ["ifc"]))
    content = enriched_ifc(model, structures, project.title, order.language)
    results = Results(structures=tuple(each.result for each in structures))
    return ifcopenshell.file.from_string(content.decode("utf-8")), results
