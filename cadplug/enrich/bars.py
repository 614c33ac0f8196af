"""Bars as IfcReinforcingBar: one element for each mark, with its shape mapped to every place."""

import math
from itertools import pairwise

from analysis.concrete.bars import Bar, Shape
from analysis.space import Frame
from analysis.text import Language, localise
from cadplug.enrich.author import Author
from cadplug.files.step import Token, enum, typed
from cadplug.recall.stored import BAR_QUANTITIES

_ROLES = {"main": "MAIN", "shear": "SHEAR", "ring": "RING"}
_APART = 1e-5  # metres within which two points of a centre line are one
_MIN_BEND = 0.02  # radians; three points of a flatter arc do not fix its centre


class BarWriter:
    """Bars of one shape and size share their solid, and identical structures the items that place them."""

    def __init__(self, author: Author, language: Language) -> None:
        self.author, self.language = author, language
        self._items: dict[int, list[Token]] = {}
        self._maps: dict[tuple[Shape, float], Token] = {}
        self._operators: dict[Frame, Token] = {}

    def write(self, bar: Bar, frame: Frame, seed: str) -> Token:
        """One mark, with its quantities as totals."""
        author, seed = self.author, f"{seed} {bar.mark}"
        if id(bar) not in self._items:
            self._items[id(bar)] = self._mapped(bar)
        length = bar.length / 1000 / author.unit
        element = author.root(
            "IfcReinforcingBar",
            seed,
            bar.mark,
            f"{localise(bar.name, self.language)} {bar.count}-{bar.size}×{bar.length}",
            bar.role,
            *author.shaped(frame, author.body("MappedRepresentation", self._items[id(bar)])),
            bar.mark,
            bar.grade,
            bar.size.number / 1000 / author.unit,
            bar.size.area / 1e6 / author.area_unit,
            length,
            enum(_ROLES.get(bar.role, "USERDEFINED")),
            enum("TEXTURED"),
        )
        count, formula = bar.count if author.schema == "IFC4X3" else float(bar.count), [] if author.old else [None]
        quantities = [
            author.make("IfcQuantityCount", "Count", None, None, count, *formula),
            author.make("IfcQuantityLength", "Length", None, None, bar.count * length, *formula),
            author.make("IfcQuantityWeight", "Weight", None, author.kilogram, bar.mass, *formula),
        ]
        author.define("IfcElementQuantity", seed, [BAR_QUANTITIES, None, None], quantities, [element])
        return element

    def _mapped(self, bar: Bar) -> list[Token]:
        make, items = self.author.make, []
        for row in bar.rows:
            source = self._map(row.shape, bar.size.diameter)
            items += [make("IfcMappedItem", source, self._operator(frame)) for frame in row.placements()]
        return items

    def _map(self, shape: Shape, diameter: float) -> Token:
        if (key := (shape, diameter)) not in self._maps:
            author = self.author
            body = author.body("AdvancedSweptSolid", [self._solid(shape, diameter / 2000 / author.unit)])
            self._maps[key] = author.make("IfcRepresentationMap", author.origin, body)
        return self._maps[key]

    def _operator(self, frame: Frame) -> Token:
        if frame not in self._operators:
            author = self.author
            x, y, z = map(author.direction, (frame.x, frame.y, frame.z))
            self._operators[frame] = author.make(
                "IfcCartesianTransformationOperator3D", x, y, author.point(frame.origin), None, z
            )
        return self._operators[frame]

    def _solid(self, shape: Shape, radius: float) -> Token:
        """IFC2X3 has no indexed curve, so its bends are chords; its parameters span the whole curve."""
        author = self.author
        if shape.radii and not author.old:
            return author.make("IfcSweptDiskSolid", self._curve(shape), radius, None, None, None)
        line = shape.line.tolist()
        points = [author.point(line[0]), *(author.point(b) for a, b in pairwise(line) if math.dist(a, b) > _APART)]
        span = (0.0, len(points) - 1.0) if author.old else (None, None)
        return author.make("IfcSweptDiskSolid", author.make("IfcPolyline", points), radius, None, *span)

    def _curve(self, shape: Shape) -> Token:
        author = self.author
        points, segments = [list(shape.corners[0])], []

        def straight_to(point: list[float]) -> None:
            if math.dist(points[-1], point) > _APART:
                points.append(point)
                segments.append(typed("IfcLineIndex", (len(points) - 1, len(points))))

        for bend, arc in zip(shape.bends, shape.arcs(), strict=True):
            start, middle, end = arc.tolist()
            straight_to(start)
            if bend.angle < _MIN_BEND or not bend.radius:
                straight_to(end)
            else:
                points += [middle, end]
                segments.append(typed("IfcArcIndex", (len(points) - 2, len(points) - 1, len(points))))
        straight_to(list(shape.corners[-1]))
        tags = [None] if author.schema == "IFC4X3" else []
        listed = author.make("IfcCartesianPointList3D", [author.coordinates(point) for point in points], *tags)
        return author.make("IfcIndexedPolyCurve", listed, segments, False)
