"""Broken references. The parser drops them without a word, and the geometry library ends the process on one."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from typing import Any

from ifcopenshell import entity_instance, ifcopenshell_wrapper

from analysis.text import Text
from cadplug.readers.faults import ElementError

_DEEPEST = 400
_SHAPING = (
    "IfcGeometricRepresentationItem",
    "IfcTopologicalRepresentationItem",
    "IfcMappedItem",
    "IfcProfileDef",
    "IfcRepresentation",
    "IfcRepresentationMap",
    "IfcProductRepresentation",
    "IfcObjectPlacement",
)
_NARROWER = {("IfcAxis2PlacementLinear", 0): ("IfcPointByDistanceExpression",)}
"""Where a rule of the schema allows fewer classes than an attribute's type does."""


class Soundness:
    """Remembers the entities of one file that have passed."""

    def __init__(self, file: Any) -> None:
        self._schema = file.schema_identifier
        self._passed: set[int] = set()

    def require(self, entity: Any, above: frozenset[int] = frozenset()) -> None:
        """Raise `ElementError` if a reference under an entity is missing, of the wrong class, or circular."""
        if entity is None or (key := entity.id()) in self._passed or not key:
            return
        if key in above or len(above) > _DEEPEST:
            raise ElementError(Text(f"#{key} が自分自身を参照している", f"#{key} refers to itself"))
        for index, name, classes, optional in _references(self._schema, entity.is_a()):
            if (value := entity[index]) is None and optional:
                continue
            targets = list(_flat(value))
            if not (targets or optional) or not all(_is_one_of(target, classes) for target in targets):
                raise ElementError(
                    Text(f"#{key} の {name} がないか、正しくない", f"the {name} of #{key} is missing or wrong")
                )
            for target in targets:
                self.require(target, above | {key})
        self._passed.add(key)


def maimed(file: Any, broken: Iterable[int]) -> list[Any]:
    """The elements whose shape or place hangs on entities that have lost a reference."""
    waiting = []
    for number in broken:
        with suppress(RuntimeError):
            waiting.append(file.by_id(number))
    waiting = [entity for entity in waiting if _is_one_of(entity, _SHAPING) or _is_shapeless(entity)]
    seen = {entity.id(): entity for entity in waiting}
    while waiting:
        entity = waiting.pop()
        users = [link.RelatingBuildingElement for link in getattr(entity, "VoidsElements", ())]
        if not entity.is_a("IfcProduct"):
            users += file.get_inverse(entity)
        fresh = {
            user.id(): user for user in users if _is_one_of(user, (*_SHAPING, "IfcProduct")) and user.id() not in seen
        }
        seen |= fresh
        waiting += fresh.values()
    return [entity for _, entity in sorted(seen.items()) if entity.is_a("IfcElement")]


def _is_shapeless(entity: Any) -> bool:
    return bool(entity.is_a("IfcProduct") and not (entity.Representation and entity.ObjectPlacement))


def _flat(value: Any) -> Iterator[Any]:
    if isinstance(value, tuple):
        for member in value:
            yield from _flat(member)
    else:
        yield value


def _is_one_of(value: Any, classes: tuple[str, ...]) -> bool:
    return isinstance(value, entity_instance) and any(map(value.is_a, classes))


@cache
def _references(schema: str, category: str) -> list[tuple[int, str, tuple[str, ...], bool]]:
    """The attributes of a class that hold entities: index, name, the classes allowed, and whether it may be unset."""
    declaration: Any = ifcopenshell_wrapper.schema_by_name(schema).declaration_by_name(category)
    attributes = zip(declaration.all_attributes(), declaration.derived(), strict=True)
    return [
        (index, attribute.name(), classes, attribute.optional())
        for index, (attribute, derived) in enumerate(attributes)
        if not derived and (classes := _NARROWER.get((category, index)) or _classes(attribute.type_of_attribute()))
    ]


def _classes(kind: Any) -> tuple[str, ...]:
    while aggregate := kind.as_aggregation_type():
        kind = aggregate.type_of_element()
    return _members(named.declared_type(), alone=True) if (named := kind.as_named_type()) else ()


def _members(declaration: Any, *, alone: bool = False) -> tuple[str, ...]:
    if choice := declaration.as_select_type():
        return tuple(name for member in choice.select_list() for name in _members(member))
    return (declaration.name(),) if declaration.as_entity() or not alone else ()
