"""The project and the model with the better designs in them. Both are checked again before they are written."""

import math
import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from analysis.errors import InputError
from cadplug.api import order_for
from cadplug.enrich.reshape import Change, reshaped_ifc
from cadplug.enrich.writer import enriched_ifc
from cadplug.model import Model
from cadplug.optimising.search import cost
from cadplug.optimising.study import Study
from cadplug.outputs.checked import Checked
from cadplug.plan import Structure
from cadplug.project import Entry, Project, dumps, parse
from cadplug.project.header import FORMAT
from cadplug.project.values import same
from cadplug.readers.ifc import read_ifc
from cadplug.recognise.found import Findings
from cadplug.running.pipeline import check_all, findings_for

_TYPED_IF_OFF_BY = 1e-4  # m
_AS_SEARCHED = 1e-3  # of the cost


class Better:
    """A project's structures, of which those in `studies` have a better design."""

    def __init__(self, project: Project, structures: Sequence[Structure], studies: Sequence[Study]) -> None:
        self.project, self.structures = project, structures
        self.studies = {structure.id: study for study in studies if study.better for structure in study.structures}

    def files(
        self, model: Model | None, findings: Findings | None, folder: Path, name: str, model_name: str
    ) -> dict[str, bytes]:
        """The better project and model, under those names.

        The better project takes its dimensions from the better model where that is the user's IFC and reads back
        as the same designs. Otherwise it keeps the old model, and types the new dimensions.
        """
        project = self.project
        content = None
        if model and model.ifc:
            content = reshaped_ifc(model, list(self._changes()), project.language)
            with suppress(InputError):
                anew = findings_for(project, read_ifc(content, model.unit))
                data = self._data(model_name, anew, as_built=True)
                if self._checked(data, anew):
                    return {name: dumps(data).encode(), model_name: content}
        data = self._data(_relative(project.model, folder) if project.model else None, findings, as_built=False)
        if not (checked := self._checked(data, findings)):
            raise RuntimeError("the better project does not give the designs that the search found")
        content = content or enriched_ifc(None, checked, project.title, project.language)
        return {name: dumps(data).encode(), model_name: content}

    def _changes(self) -> Iterator[Change]:
        for structure in self.structures:
            if (study := self.studies.get(structure.id)) and study.better:
                yield Change(structure.id, structure.name, structure.found, study.frame, study.better.parts)

    def _data(self, model: str | None, findings: Findings | None, *, as_built: bool) -> dict[str, Any]:
        project = self.project
        shown = {(found.id, found.kind): found.geometry for found in findings.structures} if findings else {}
        for found in findings.structures if findings else ():
            shown |= {(element, found.kind): found.geometry for element in found.elements}
        return {
            "format": FORMAT,
            "model": model,
            "model_unit": project.model_unit,
            "language": project.language,
            "title": project.title.model_dump(exclude_defaults=True) or None,
            "optimise": project.optimise.model_dump(exclude_unset=True) or None,
            "structure": [table for entry in project.entries for table in self._tables(entry, shown, as_built)],
        }

    def _tables(
        self, entry: Entry, shown: Mapping[tuple[str, str], Mapping[str, Any]], as_built: bool
    ) -> Iterator[Mapping[str, Any]]:
        """An entry, split where its structures now differ."""
        own = [structure for structure in self.structures if structure.entry.index == entry.index]
        if not any(structure.id in self.studies for structure in own):
            yield entry.data
            return
        groups: dict[str, tuple[Mapping[str, Any], list[Structure]]] = {}
        for structure in own:
            study = self.studies.get(structure.id)
            table = _table(study, shown.get((structure.id, entry.kind.name), {}), as_built) if study else entry.data
            groups.setdefault(repr(table), (table, []))[1].append(structure)
        for table, alike in groups.values():
            ids = [structure.id for structure in alike if structure.found]
            named = {"name": alike[0].name} if len(alike) == 1 and entry.name else {}
            yield {**table, **named, **({"select": {"id": ids}} if ids and (entry.selector or len(groups) > 1) else {})}

    def _checked(self, data: Mapping[str, Any], findings: Findings | None) -> list[Checked]:
        """The better project's structures; none unless each better design is there, and passes at its cost."""
        project = parse(data, self.project.path)
        checked = check_all(project, findings, order_for(project, ["ifc"]))[0]
        results = {
            id: each.result
            for each in checked
            for id in (each.structure.id, *(each.structure.found.elements if each.structure.found else ()))
            if each.structure.entry.kind.searched
        }
        for id, study in self.studies.items():
            assert study.better is not None
            result = results.get(id)
            if result is None or result.verdict != "ok" or len(checked) != len(self.structures):
                return []
            if not math.isclose(cost(result.quantities, study.prices), study.cost(study.better), rel_tol=_AS_SEARCHED):
                return []
        return checked


def _table(study: Study, shown: Mapping[str, Any], as_built: bool) -> Mapping[str, Any]:
    """The better design's entry. It types only the dimensions that the model does not show."""
    assert study.better is not None
    entry, geometry = study.grid.entry.with_values(study.values()), study.better.geometry
    defaults = {name: field.default for name, field in type(geometry).model_fields.items()}
    wanted = geometry.model_dump(mode="json", exclude_none=True, exclude_defaults=as_built) | entry.specified_geometry
    specified = {
        key: value for key, value in wanted.items() if not same(value, shown.get(key, defaults[key]), _TYPED_IF_OFF_BY)
    }
    return entry.with_settings({"geometry": specified or None}).data


def _relative(path: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(path, folder)).as_posix()
    except ValueError:  # another drive
        return path.resolve().as_posix()
