"""Entities that every part of the writer needs, in the schema and the units of one file."""

import datetime
import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import chain
from typing import Any

from analysis.space import Frame
from cadplug.enrich.earlier import PROGRAM, Earlier, earlier_data
from cadplug.enrich.revision import Revision
from cadplug.files.step import DERIVED, Step, Token, enum, global_id, number_of, reference, typed
from cadplug.model import Model
from cadplug.version import __version__

_LONGEST_LABEL = 255
_EMPTY = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('ViewDefinition [DesignTransferView]'),'2;1');
FILE_NAME('model.ifc','{date}T00:00:00',(''),(''),'{program}','{program}','');
FILE_SCHEMA(('IFC4'));
ENDSEC;
DATA;
ENDSEC;
END-ISO-10303-21;
"""


class Author(Step):
    """Adds entities to the text of `file`, an open model or None, whose length unit is `unit` metres."""

    def __init__(self, file: Any, unit: float, revision: Revision, earlier: Earlier) -> None:
        super().__init__(revision.taken)
        self.file, self.unit, self.revision, self._earlier = file, unit, revision, earlier
        self.schema: str = "IFC4" if file is None else file.schema
        self.old = self.schema == "IFC2X3"
        self.salt = next((str(project.GlobalId) for project in self._all("IfcProject")), "")
        self._directions: dict[tuple[float, ...], Token] = {}
        self._taken = set(revision.exchange.global_ids)
        self.housed = set(earlier.housed)
        """The GlobalIds of elements to come that a relationship of the user's holds already."""
        self.bodies: dict[Token, Token] = {}
        """The body of each representation that `shaped` has made."""
        self._roots: dict[str, Token] = {}
        self._held: set[Token] = set()

    def content(self) -> bytes:
        """The whole file."""
        return self.revision.content(self.entities, {guid: number_of(name) for guid, name in self._roots.items()})

    def _all(self, category: str) -> Sequence[Any]:
        return () if self.file is None else list(self.file.by_type(category))

    def root(self, category: str, seed: str, name: str | None, description: str | None, *attributes: Any) -> Token:
        """An entity with a GlobalId. In one project, the same seed gives the same GlobalId."""
        return self.identified(self.global_id(category, seed), category, name, description, *attributes)

    def identified(self, guid: str, category: str, name: str | None, *attributes: Any) -> Token:
        """An entity with a given GlobalId. It takes the place of any that had it and was removed."""
        self._taken.add(guid)
        self._roots[guid] = made = self.make(category, guid, self.history, name and label(name), *attributes)
        if guid in self.housed:
            self._held.add(made)
        return made

    def global_id(self, category: str, seed: str) -> str:
        """One that the file does not have yet."""
        while (guid := global_id(f"{self.salt} {category} {seed}")) in self._taken:
            seed += "+"
        return guid

    @cached_property
    def history(self) -> Token | None:
        """IFC2X3 needs one on everything. It has no date, so that the same input gives the same file."""
        if not self.old:
            return None
        maker = self.make("IfcOrganization", None, PROGRAM, None, None, None)
        user = self.make("IfcPersonAndOrganization", self.make("IfcPerson", None, "Unknown", *[None] * 6), maker, None)
        return self.make("IfcOwnerHistory", user, self._application(maker), None, enum("NOCHANGE"), *[None] * 3, 0)

    def _application(self, maker: Token) -> Token:
        """No two may have the same name and version, or the same identifier."""
        present = [each for each in self._all("IfcApplication") if not self.revision.lacks(each)]
        if ours := [each for each in present if each.ApplicationFullName == PROGRAM]:
            return reference(ours[0])
        identifier = PROGRAM
        while any(each.ApplicationIdentifier == identifier for each in present):
            identifier += "+"
        return self.make("IfcApplication", maker, __version__, PROGRAM, identifier)

    @cached_property
    def context(self) -> Token:
        """The context of 3D bodies."""
        contexts = self._all("IfcGeometricRepresentationContext")
        for wanted, name in (("ContextIdentifier", "Body"), ("ContextType", "Model")):
            for context in contexts:
                if getattr(context, wanted) == name and context.ContextType != "Plan":
                    return reference(context)
        return self.make("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self.origin, None)

    @cached_property
    def site(self) -> Token | None:
        """What contains an element that has no nearer container."""
        return next(map(reference, self._all("IfcSite") or self._all("IfcSpatialStructureElement")), None)

    @cached_property
    def area_unit(self) -> float:
        """Square metres per area unit of the file."""
        if self.file is None:
            return 1.0
        from ifcopenshell.util.unit import calculate_unit_scale

        try:
            return float(calculate_unit_scale(self.file, "AREAUNIT"))
        except (AttributeError, LookupError, TypeError):
            return 1.0

    @cached_property
    def kilogram(self) -> Token:
        """Masses name their unit, since a project's own may be grams or none."""
        return self.si_unit("MASSUNIT", "KILO", "GRAM")

    @cached_property
    def origin(self) -> Token:
        """The placement that moves nothing."""
        return self.make("IfcAxis2Placement3D", self.point((0, 0, 0)), None, None)

    def si_unit(self, sort: str, prefix: str | None, name: str) -> Token:
        """An IfcSIUnit."""
        return self.make("IfcSIUnit", DERIVED, enum(sort), prefix and enum(prefix), enum(name))

    def coordinates(self, metres: Iterable[float]) -> list[float]:
        """In the file's unit, to a hundredth of a micrometre."""
        return [round(float(value), 8) / self.unit for value in metres]

    def point(self, metres: Iterable[float]) -> Token:
        """An IfcCartesianPoint."""
        return self.make("IfcCartesianPoint", self.coordinates(metres))

    def direction(self, ratios: tuple[float, ...]) -> Token:
        """An IfcDirection, shared by all that point the same way."""
        if ratios not in self._directions:
            self._directions[ratios] = self.make("IfcDirection", [round(float(ratio), 12) for ratio in ratios])
        return self._directions[ratios]

    def axes(self, frame: Frame) -> Token:
        """An IfcAxis2Placement3D."""
        return self.make(
            "IfcAxis2Placement3D", self.point(frame.origin), self.direction(frame.z), self.direction(frame.x)
        )

    def body(self, sort: str, items: Sequence[Token]) -> Token:
        """A body representation."""
        return self.make("IfcShapeRepresentation", self.context, "Body", sort, items)

    def shaped(self, frame: Frame, body: Token) -> tuple[Token, Token]:
        """An element's placement, in the model's own coordinates, and its representation."""
        placement = self.make("IfcLocalPlacement", None, self.axes(frame))
        shape = self.make("IfcProductDefinitionShape", None, None, [body])
        self.bodies[shape] = body
        return placement, shape

    def properties(self, name: str, seed: str, values: Mapping[str, Any], elements: Sequence[Token]) -> None:
        """One property set, shared by the elements."""
        if values and elements:
            items = [
                self.make("IfcPropertySingleValue", label(key), None, _nominal(value), None)
                for key, value in values.items()
            ]
            self.define("IfcPropertySet", f"{seed} {name}", [name, None], items, elements)

    def contain(self, elements: Sequence[Token], seed: str, neighbours: Sequence[Any]) -> None:
        """Put new elements into the container of their first neighbour or of its assembly, else into the site."""
        wholes = (*neighbours[:1], *(link.RelatingObject for first in neighbours[:1] for link in first.Decomposes))
        containers = (link.RelatingStructure for whole in wholes for link in getattr(whole, "ContainedInStructure", ()))
        elements = [element for element in elements if element not in self._held]
        if elements and (container := next(map(reference, filter(None, containers)), self.site)):
            self.root("IfcRelContainedInSpatialStructure", seed, None, None, elements, container)

    def define(
        self, category: str, seed: str, head: Sequence[Any], items: Sequence[Token], elements: Sequence[Token]
    ) -> None:
        """Attach a property or quantity set, with the items that the user has added to it.

        Args:
            head: Its attributes from the name up to the items.
        """
        guid = self.global_id(category, seed)
        items = [*items, *map(reference, self._earlier.additions.get(guid, ()))]
        definition = self.identified(guid, category, head[0], *head[1:], items)
        self.root("IfcRelDefinesByProperties", seed, None, None, elements, definition)


def _nominal(value: Any) -> Token | None:
    if value is None or isinstance(value, Token):
        return value
    if isinstance(value, str):
        return typed("IfcLabel" if len(value) <= _LONGEST_LABEL else "IfcText", value)
    category = {bool: "IfcBoolean", int: "IfcInteger"}.get(type(value), "IfcReal")
    return typed(category, value) if math.isfinite(value) else None


def label(text: str) -> str:
    """Text short enough for an IfcLabel."""
    return text[:_LONGEST_LABEL]


def revised_model(model: Model, keep: Collection[str]) -> Author:
    """The author of an IFC model less an earlier run's data. Our elements with the GlobalIds in `keep` stay."""
    revision = Revision(model.source or model.ifc.to_string().encode())
    earlier = earlier_data(model.ifc, keep)
    revision.remove(earlier.entities, earlier.links, spared=chain.from_iterable(earlier.additions.values()))
    return Author(model.ifc, model.unit, revision, earlier)


def new_model(name: str, seed: str) -> Author:
    """The author of an IFC4 model in millimetres, which has a project and a site so far."""
    empty = _EMPTY.format(date=datetime.date.today(), program=f"{PROGRAM} {__version__}")
    author = Author(None, 0.001, Revision(empty.encode()), Earlier())
    sizes = (("LENGTHUNIT", "MILLI", "METRE"), ("AREAUNIT", None, "SQUARE_METRE"), ("VOLUMEUNIT", None, "CUBIC_METRE"))
    units = [
        author.si_unit(*unit) for unit in (*sizes, ("PLANEANGLEUNIT", None, "RADIAN"), ("MASSUNIT", "KILO", "GRAM"))
    ]
    world = author.context
    author.context = author.make(
        "IfcGeometricRepresentationSubContext", "Body", "Model", *[DERIVED] * 4, world, None, enum("MODEL_VIEW"), None
    )
    author.salt = global_id(f"{name} {seed}")
    assigned = author.make("IfcUnitAssignment", units)
    project = author.make("IfcProject", author.salt, None, label(name) or "cadplug", *[None] * 4, [world], assigned)
    placement = author.make("IfcLocalPlacement", None, author.origin)
    author.site = author.root("IfcSite", "", "Site", None, None, placement, None, None, enum("ELEMENT"), *[None] * 5)
    author.root("IfcRelAggregates", "", None, None, project, [author.site])
    del author.origin  # the bars get their own, which goes when they do
    return author
