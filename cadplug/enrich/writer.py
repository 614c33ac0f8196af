"""The user's model with our results, bars and members in it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from analysis.concrete.bars import Bar
from analysis.design import Part
from analysis.space import HOME, Frame, vector
from analysis.text import Language, Text
from cadplug.enrich import properties
from cadplug.enrich.author import Author, new_model, revised_model
from cadplug.enrich.bars import BarWriter
from cadplug.enrich.parts import corners_of, write_part
from cadplug.files.step import Token, reference
from cadplug.model import Model
from cadplug.outputs.checked import Checked
from cadplug.plan import Structure
from cadplug.project import Title
from cadplug.project.values import condition_values
from cadplug.readers.drawing.scale import UNITS
from cadplug.recall.findings import Recalled, Reinforced
from cadplug.recall.stored import (
    CHECKS,
    CONDITIONS,
    DESIGN,
    FORMAT,
    GENERATED,
    RULES,
    SOURCE,
    Basis,
    digest,
    fingerprint,
)
from cadplug.recognise.found import Found

_GAP = 5.0  # metres between structures that no IFC model places


def enriched_ifc(model: Model | None, structures: Sequence[Checked], title: Title, language: Language) -> bytes:
    """`model.ifc`: the model under its own schema name, or a new IFC4 model where there is none in IFC.

    An earlier run's data is replaced. The open model is left as it is.
    """
    if model is None or model.ifc is None:
        author = new_model(title.project, repr([(each.result.id, each.result.geometry) for each in structures]))
    else:
        read = {guid for each in structures if (found := each.structure.anchor) for guid in found.elements}
        author = revised_model(model, read)
    common = Basis(entry=0, title=title.model_dump(), language=language, unit=_given_unit(author), rules=RULES)
    writer = _Writer(author, common)
    for checked in structures:
        writer.write(checked)
    return author.content()


def _given_unit(author: Author) -> str | None:
    """The name of the unit that the model was read in, if it states another."""
    if author.file is None:
        return None
    from cadplug.readers.ifc import stated_unit

    if stated_unit(author.file) == author.unit:
        return None
    return next((name for name, metres in UNITS.items() if metres == author.unit), None)


class _Writer:
    def __init__(self, author: Author, common: Basis) -> None:
        self.author, self.common = author, common
        self.bars = BarWriter(author, common.language)
        self._frames: dict[str, Frame] = {}
        self._free = 0.0

    def write(self, checked: Checked) -> None:
        author, seed = self.author, checked.result.id
        groups = self._modelled(checked.structure)
        doubt = None if checked.result.error else _doubt(checked.structure)
        for key, elements in groups.items():
            values = properties.design_values(checked, key)
            values = properties.as_modelled(values, doubt) if doubt else values
            self._judge(checked, f"{seed} {key}", values, list(map(reference, elements)))
        own = [element for elements in groups.values() for element in elements]
        parts, bars = _lacking(checked, set(groups))
        frame = self._frame(checked).carry(checked.built.frame if checked.built else HOME)
        members = [member for part in parts for member in self._members(checked, part, frame)]
        members = members if own or members else [self._stand_in(checked)]
        self._describe(checked, list(map(reference, own)) or members, parts, bars)
        made = [*members, *(self.bars.write(bar, frame, seed) for bar in bars)]
        author.properties(GENERATED, seed, {"Format": FORMAT, "Structure": seed}, made)
        author.contain(made, seed, own)

    def _judge(self, checked: Checked, seed: str, values: Mapping[str, Any], elements: Sequence[Token]) -> None:
        values = properties.with_provisos(values, checked.result, self.common.language)
        self.author.properties(DESIGN, seed, values, elements)

    def _in_model(self, found: Found | None) -> bool:
        return self.author.file is not None and found is not None and not isinstance(found, Recalled)

    def _modelled(self, structure: Structure) -> dict[str, list[Any]]:
        """The model's own elements of a structure, by the key of the part that they are."""
        found = structure.found
        if found is None or not self._in_model(found) or structure.entry.kind.source != "recognised":
            return {}
        keys = dict.fromkeys(found.elements or (found.id,), "")
        keys |= {guid: key for key, guids in found.parts.items() for guid in guids}
        groups: dict[str, list[Any]] = {}
        for guid, key in keys.items():
            groups.setdefault(key, []).append(self.author.file.by_guid(guid))
        return groups

    def _members(self, checked: Checked, part: Part, frame: Frame) -> list[Token]:
        seed = f"{checked.result.id} made"
        elements = write_part(self.author, part, frame, seed, checked.structure.name, self.common.language)
        values = properties.design_values(checked, part.key) | {"Designation": part.designation}
        self._judge(checked, f"{seed} {part.key}", values, elements)
        return elements

    def _stand_in(self, checked: Checked) -> Token:
        """An element without a shape, to hold the results of a structure that has no parts."""
        seed, name = checked.result.id, checked.structure.label
        element = self.author.root("IfcBuildingElementProxy", seed, name, None, checked.result.kind, *[None] * 4)
        self._judge(checked, seed, properties.design_values(checked), [element])
        return element

    def _describe(self, checked: Checked, carriers: list[Token], parts: Sequence[Part], bars: Sequence[Bar]) -> None:
        author, structure, seed = self.author, checked.structure, checked.result.id
        conditions = condition_values(structure.conditions)
        anchor, frame = structure.anchor, self._frame(checked)
        design = checked.built.frame if checked.built else HOME
        doubt = _doubt(structure) if self._in_model(structure.found) else None
        basis = replace(
            self.common,
            entry=structure.entry.index,
            anchor=properties.anchor_of(anchor, modelled=self._in_model(anchor)) if anchor else None,
            frame=frame,
            shown=structure.shown,
            conditions=digest(conditions),
            members=fingerprint([design.to_world(corners_of(part)) for part in parts]),
            concrete=bool(parts) and all(part.material == "concrete" for part in parts),
            bars=(len(bars), sum(bar.count for bar in bars), sum(bar.size.number for bar in bars)),
            ratio=checked.result.governing.ratio if checked.result.governing else None,
            omissions=tuple(each.key for each in anchor.omissions) if anchor else (),
            conditional=properties.provisos_of(checked.result),
            doubt=doubt.en if doubt else None,
            wordings=properties.wordings_of(checked.result, doubt),
        )
        if checked.built and anchor and self._in_model(anchor):
            from cadplug.recall.solids import axes_of

            across = axes_of(author.file.by_guid(anchor.id)) @ frame.carry(design).x
            basis = replace(basis, across=vector(across.round(6)))
        elif checked.built:
            basis = replace(basis, across=HOME.x)
        author.properties(CONDITIONS, seed, properties.geometry_values(checked) | conditions, carriers)
        author.properties(CHECKS, seed, properties.check_values(checked), carriers)
        author.properties(SOURCE, seed, properties.source_values(checked, basis), carriers)

    def _frame(self, checked: Checked) -> Frame:
        """Where the model has it; else in a row along x, with what stands over a structure in that one's place."""
        structure = checked.structure
        if self.author.file is not None and structure.anchor:
            return structure.anchor.frame
        key = structure.host.id if structure.host else structure.id
        if key not in self._frames:
            low, high = _extent(checked)
            self._frames[key] = Frame((self._free - low, 0.0, 0.0)) if self._frames else HOME
            self._free = self._frames[key].origin[0] + high + _GAP
        return self._frames[key]


def _doubt(structure: Structure) -> Text | None:
    """Why the verdict of the design may not be that of the modelled elements."""
    if structure.differs:
        return Text("この要素と異なる指定値で照査した", "checked with specified values that differ from this element")
    if isinstance(structure.found, Reinforced) and structure.found.unread:
        return Text(
            "モデルの鉄筋を配筋として読み取れず、別の鉄筋で照査した",
            "its modelled bars could not be read as a layout, so other bars were checked",
        )
    return None


def _lacking(checked: Checked, modelled: set[str]) -> tuple[list[Part], Sequence[Bar]]:
    """The parts and bars to add to the `modelled` parts. No straight cage fits what bends, slants or varies."""
    built, structure, found = checked.built, checked.structure, checked.structure.found
    if built is None or (modelled and found and (not found.takes_bars or len(structure.sections) > 1)):
        return [], ()
    bars = built.bars
    if isinstance(found, Reinforced):
        if _doubt(structure):
            return [], ()
        bars = [bar for bar in bars if not found.has(bar, built.frame)]
    modelled = set() if structure.differs else modelled

    def shown(part: Part) -> bool:
        whole = bool(modelled) and ("" in modelled or not part.key)
        return part.key in modelled or (part.material == "concrete" and whole)

    return [part for part in built.parts if part.pieces and not shown(part)], bars


def _extent(checked: Checked) -> tuple[float, float]:
    """The least and greatest x of a design's parts."""
    corners = [corners_of(part) for part in checked.built.parts if part.pieces] if checked.built else []
    xs = checked.built.frame.to_world(np.concatenate(corners))[:, 0] if checked.built and corners else np.zeros(1)
    return float(xs.min()), float(xs.max())
