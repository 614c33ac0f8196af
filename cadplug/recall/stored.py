"""What an enriched model stores about each structure, so that it can be checked again with no other file."""

import json
import zlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import numpy as np
from pydantic import TypeAdapter, ValidationError

from analysis.errors import InputError
from analysis.space import HOME, Array, Frame, Vector
from analysis.text import Bilingual, Language, Text
from cadplug.files.step import is_sealed

FORMAT = 1
RULES = 1
"""Counts the releases that corrected results or changed defaults. See `former.py` before raising it."""
PREFIX = "Cadplug_"
DESIGN, CONDITIONS, CHECKS = "Cadplug_Design", "Cadplug_Conditions", "Cadplug_Checks"
SOURCE, GENERATED = "Cadplug_Source", "Cadplug_Generated"
BAR_QUANTITIES = "Qto_ReinforcingElementBaseQuantities"
OWN_NAMES = {
    DESIGN: {
        *("Verdict", "GoverningRatio", "GoverningCheck", "StructureVerdict", "Structure", "Kind", "Reason"),
        *("Designation", "Conditional", "ConditionalReasons"),
    },
    SOURCE: {"Format", "Program", "Structure", "Entry", "Basis"},
    GENERATED: {"Format", "Structure"},
    BAR_QUANTITIES: {"Count", "Length", "Weight"},
}
"""What we write into the sets whose names are fixed. Anything else in them is the user's."""


@dataclass(frozen=True, kw_only=True)
class Anchor:
    """The `Found` that a structure was measured from, or that it stands over.

    Attributes:
        modelled: It was found among this model's elements, not in a drawing.
        omissions: Those that only a drawing showed: key, Japanese, English and `unless`.
        keys: What `Text.changed_by` gave its notes, warnings and omissions, by their English.
    """

    id: str
    name: str
    kind: str
    modelled: bool
    geometry: dict[str, Any]
    conditions: dict[str, Any]
    stations: tuple[tuple[float, dict[str, Any]], ...] = ()
    layers: tuple[str, ...] = ()
    window: tuple[float, float, float, float] | None = None
    notes: tuple[tuple[str, str], ...] = ()
    curved: bool = False
    unread_bars: bool = False
    warnings: tuple[tuple[str, str], ...] = ()
    omissions: tuple[tuple[str, str, str, tuple[str, ...]], ...] = ()
    keys: dict[str, tuple[str, ...]] = field(default_factory=dict)

    def text(self, ja: str, en: str) -> Text:
        """One of its messages, with the keys that it had."""
        return Text(ja, en).changed_by(*self.keys.get(en, ()))


@dataclass(frozen=True, kw_only=True)
class Basis:
    """All but the conditions that a check rested on. New fields need defaults, since older files lack them.

    Attributes:
        entry: The position of its `[[structure]]` in the project.
        unit: The length unit that was given in place of the model's own.
        frame: Where it stood in the model.
        across: The design's x, in the axes of the element that `anchor` names, or else of our own elements.
        shown: The conditions that the model or a neighbour gave.
        conditions: The `digest` of `Cadplug_Conditions` as it was written.
        members: The `fingerprint` of the solids that we made.
        concrete: Those solids are the structure's concrete, which can be measured again after an edit.
        bars: Of the bars that we made, the number of marks, of bars, and the sum of the marks' diameters in mm.
        ratio: The governing one of the whole structure.
        doubt: Why the verdict may not be that of the modelled elements.
        omissions: The keys of all that stood on it, carried it or hung from it.
        conditional: The key and the text of each thing that its pass rests on.
        rules: The `RULES` of the program that checked it.
        wordings: The Japanese and the English of each message that the model holds in one language.
    """

    entry: int
    title: dict[str, str]
    language: Language
    unit: str | None = None
    anchor: Anchor | None = None
    frame: tuple[Vector, Vector, Vector] = HOME
    across: Vector | None = None
    shown: dict[str, Any] = field(default_factory=dict)
    conditions: int = 0
    members: tuple[float, ...] = ()
    concrete: bool = False
    bars: tuple[int, ...] = (0, 0, 0)
    ratio: float | None = None
    doubt: str | None = None
    omissions: tuple[str, ...] = ()
    conditional: tuple[tuple[str, str], ...] = ()
    rules: int = 0
    wordings: tuple[tuple[str, str], ...] = ()

    def bilingual(self, message: object) -> Bilingual:
        """A stored message as it reads, with its other language if that was stored too."""
        if isinstance(message, Bilingual):
            return message
        for ja, en in self.wordings:
            if message in (ja, en):
                return Bilingual.of(Text(ja, en), "en" if message == en else "ja")
        return Bilingual.of(str(message), self.language)


@dataclass(frozen=True, kw_only=True, eq=False)
class Stored:
    """One structure of an earlier run.

    Attributes:
        entry: Its `[[structure]]` table, without a selector.
        conditions: Its `Cadplug_Conditions` as they are now, less the dimensions.
        designs: The `Cadplug_Design` of each element.
        elements: Those that carry it.
        drawn: Those are elements that we made.
    """

    id: str
    entry: dict[str, Any]
    basis: Basis
    conditions: Mapping[str, Any]
    drawn: bool
    elements: list[Any] = field(default_factory=list)
    designs: list[dict[str, Any]] = field(default_factory=list)

    @property
    def kind(self) -> str:
        """The name of its kind."""
        return str(self.entry.get("kind", ""))

    @property
    def ids(self) -> tuple[str, ...]:
        """The GlobalIds of `elements`."""
        return tuple(str(element.GlobalId) for element in self.elements)

    @property
    def outdated(self) -> bool:
        """Whether it was checked before the latest corrections."""
        return self.basis.rules < RULES

    @property
    def conditions_edited(self) -> bool:
        """Whether someone has changed a value of `Cadplug_Conditions`."""
        return bool(self.conditions) and digest(self.conditions) != self.basis.conditions


def digest(conditions: Mapping[str, Any]) -> int:
    """A number that changes with any of the conditions, and not with the last digits that a program saves."""
    return zlib.crc32(json.dumps(sorted(as_saved(dict(conditions)).items()), default=str).encode("ascii"))


def as_saved(value: Any) -> Any:
    """A value without the last digits of its numbers, which programs round."""
    if isinstance(value, dict):
        return {key: as_saved(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(as_saved, value))
    return f"{value:.9g}" if type(value) in (int, float) else value


def fingerprint(corners: Sequence[Array]) -> tuple[float, ...]:
    """The number, sums and sums of squares of the corners of solids. An edit of the solids changes them."""
    if not corners:
        return ()
    points = np.concatenate(corners)
    return len(points), *np.r_[points.sum(axis=0), np.square(points).sum(axis=0)].round(6).tolist()


def owners(file: Any, wanted: Callable[[str], bool]) -> Iterator[tuple[Any, list[Any]]]:
    """The property and quantity sets with certain names, each with the objects that have it."""
    for definition in file.by_type("IfcPropertySetDefinition"):
        if wanted(str(definition.Name)):
            yield definition, objects_of(definition)


def links_of(definition: Any) -> Sequence[Any]:
    """The relationships that attach a property or quantity set."""
    return getattr(definition, "DefinesOccurrence", None) or getattr(definition, "PropertyDefinitionOf", ())


def objects_of(definition: Any) -> list[Any]:
    """The objects that have a property or quantity set."""
    return [each for link in links_of(definition) for each in link.RelatedObjects or ()]


def values_of(definition: Any) -> dict[str, Any]:
    """The single values of a property set."""
    items = (item for item in getattr(definition, "HasProperties", None) or () if item.is_a("IfcPropertySingleValue"))
    return {str(item.Name): getattr(item.NominalValue, "wrappedValue", None) for item in items}


def generated(file: Any) -> dict[Any, str]:
    """The elements that a run made, with the id of their structure. A copy of one is the user's."""
    made: dict[Any, str] = {}
    for definition, elements in owners(file, GENERATED.__eq__):
        structure = str(values_of(definition).get("Structure"))
        made |= {element: structure for element in elements if is_sealed(element.GlobalId)}
    return made


def read_stored(file: Any, *, sources_only: bool = False) -> list[Stored]:
    """The structures that a model carries, in the order of their project.

    Args:
        sources_only: For a run that has its conditions already: leave out the other sets, and what is damaged.

    Raises:
        InputError: A later cadplug wrote them, or they are damaged.
    """
    sets: dict[Any, dict[str, dict[str, Any]]] = {}
    for definition, elements in owners(file, ({SOURCE} if sources_only else {SOURCE, CONDITIONS, DESIGN}).__contains__):
        values = values_of(definition)
        if definition.Name == CONDITIONS:
            values = {path: value for path, value in values.items() if not path.startswith("geometry.")}
        for element in elements:
            sets.setdefault(element, {})[definition.Name] = values
    ours = generated(file) if sets else {}
    structures: dict[tuple[Any, ...], Stored] = {}
    for element, own in sets.items():
        if source := own.get(SOURCE):
            key = (element in ours, *map(str, source.values()), digest(own.get(CONDITIONS, {})))
            if key not in structures:
                try:
                    structures[key] = _stored(element, own, drawn=element in ours)
                except (KeyError, ValidationError):
                    if sources_only:
                        continue
                    ja, en = _place(element)
                    damaged = Text(
                        f"{ja} が壊れている。このモデルを --model に指定して、プロジェクトファイルを実行すること",
                        f"{en} is damaged; run the project file with this model as its --model",
                    )
                    raise InputError(damaged) from None
            structures[key].elements.append(element)
            structures[key].designs.extend([own[DESIGN]] if DESIGN in own else [])
    return sorted(structures.values(), key=lambda stored: stored.basis.entry)


@cache
def _readers() -> tuple[TypeAdapter[dict[str, Any]], TypeAdapter[Basis]]:
    return TypeAdapter(dict[str, Any]), TypeAdapter(Basis)


def _place(element: Any) -> Text:
    named = f"{element.Name or ''} [{element.GlobalId}]"
    return Text(f"{named} の {SOURCE}", f"{SOURCE} of {named}")


def _stored(element: Any, sets: Mapping[str, dict[str, Any]], *, drawn: bool) -> Stored:
    source, (entry, basis) = sets[SOURCE], _readers()
    if isinstance(version := source["Format"], int | float) and version > FORMAT:
        ja, en = _place(element)
        later = Text(
            f"{ja} は形式 {version} だが、この cadplug が読めるのは形式 {FORMAT} までである。cadplug を更新すること",
            f"{en} has format {version}, and this cadplug reads {FORMAT}; update cadplug",
        )
        raise InputError(later)
    return Stored(
        id=str(source["Structure"]),
        entry=entry.validate_json(source["Entry"]),
        basis=basis.validate_json(source["Basis"]),
        conditions=sets.get(CONDITIONS, {}),
        drawn=drawn,
    )


def frame_of(stored: Stored) -> Frame:
    """Where a structure stood when it was checked."""
    return Frame(*stored.basis.frame)
