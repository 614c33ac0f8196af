"""Editing an IFC model as STEP text, beside the same edit through ifcopenshell, by CPU time.

Both start from the open model and end with the file's bytes. The entities are those that a real run adds.
"""

import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import ifcopenshell

import cadplug
from benchmarks.commands import walls
from cadplug.enrich.author import revised_model
from cadplug.files.step import DERIVED, Token, enum, typed
from cadplug.recognise.reading import read_model

_TURNS = 3


class Timing(NamedTuple):
    """The best CPU seconds of each way."""

    entities: int
    text: float
    library: float

    def __str__(self) -> str:
        ratio = self.library / self.text
        return f"{self.entities:,} entities {ratio:.1f} times as fast ({self.text:.2f} s beside {self.library:.2f} s)"


class _Entity(NamedTuple):
    """One to add. `forms` has the type of each attribute, such as "ENUMERATION"."""

    number: int
    category: str
    attributes: list[Any]
    forms: list[str]


class _Reference(NamedTuple):
    number: int


class _Typed(NamedTuple):
    category: str
    value: Any


def beside_ifcopenshell(folder: Path, count: int = 100) -> tuple[Timing, Timing]:
    """Adding the results and bars of some walls, as a first run does, and removing them, as a second run does."""
    walls(folder, count)
    cadplug.run(folder, folder / "out", only="ifc", jobs=1)
    plain, enriched = folder / "walls.ifc", folder / "out" / "model.ifc"
    own = {entity.id() for entity in ifcopenshell.open(plain)}
    file: Any = ifcopenshell.open(enriched)
    added = [_described(file.by_id(number)) for number in sorted({entity.id() for entity in file} - own)]
    whole = len(own) + len(added)
    adding = [_best(way, plain, added, whole) for way in (_add_as_text, _add_by_library)]
    removing = [_best(way, enriched, added, len(own)) for way in (_remove_as_text, _remove_by_library)]
    return Timing(len(added), *adding), Timing(len(added), *removing)


def _best(edit: Callable[[Any, Sequence[_Entity]], bytes], path: Path, added: Sequence[_Entity], left: int) -> float:
    seconds = []
    for _ in range(_TURNS):
        model = read_model(path)
        start = time.process_time()
        content = edit(model, added)
        seconds.append(time.process_time() - start)
    if (found := sum(1 for _ in ifcopenshell.file.from_string(content.decode()))) != left:
        raise RuntimeError(f"{edit.__name__} left {found} entities, not {left}")
    return min(seconds)


def _described(entity: Any) -> _Entity:
    def plain(value: Any) -> Any:
        if isinstance(value, ifcopenshell.entity_instance):
            return _Reference(value.id()) if value.id() else _Typed(value.is_a(), value.wrappedValue)
        return list(map(plain, value)) if isinstance(value, tuple) else value

    places = range(len(entity))
    return _Entity(
        entity.id(), entity.is_a(), [plain(entity[at]) for at in places], [*map(entity.attribute_type, places)]
    )


def _resolved(value: Any, entity: Callable[[int], Any], wrapped: Callable[[str, Any], Any]) -> Any:
    if type(value) is list:
        return [_resolved(item, entity, wrapped) for item in value]
    if type(value) is _Reference:
        return entity(value.number)
    return wrapped(*value) if type(value) is _Typed else value


def _add_as_text(model: Any, added: Sequence[_Entity]) -> bytes:
    author = revised_model(model, ())
    made: dict[int, Token] = {}

    def entity(number: int) -> Token:
        return made.get(number) or Token(f"#{number}")

    def written(value: Any, form: str) -> Any:
        if form == "DERIVED":
            return DERIVED
        return enum(value) if value and form == "ENUMERATION" else _resolved(value, entity, typed)

    for number, category, attributes, forms in added:
        made[number] = author.make(category, *map(written, attributes, forms))
    return author.content()


def _add_by_library(model: Any, added: Sequence[_Entity]) -> bytes:
    file, made = model.ifc, dict[int, Any]()

    def entity(number: int) -> Any:
        return made[number] if number in made else file.by_id(number)

    for number, category, attributes, _ in added:
        made[number] = file.create_entity(category, *_resolved(attributes, entity, file.create_entity))
    return str(file.to_string()).encode()


def _remove_as_text(model: Any, _: Sequence[_Entity]) -> bytes:
    """This one must also find them."""
    return revised_model(model, ()).content()


def _remove_by_library(model: Any, added: Sequence[_Entity]) -> bytes:
    """Each goes before those that it uses, so that no list of references has to be mended."""
    file = model.ifc
    for each in reversed(added):
        file.remove(file.by_id(each.number))
    return str(file.to_string()).encode()
