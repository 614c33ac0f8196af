"""What a recogniser is given."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from analysis.text import Words
from cadplug.model import many
from cadplug.model.body import Body
from cadplug.model.flat import Circle, Dimension, Label, Line, Region, Window
from cadplug.model.groups import bundles, connected, neighbours
from cadplug.model.mesh import SHAPE_FAULTS
from cadplug.model.prism import Prism, prism_of
from cadplug.model.skipped import Skipped


@dataclass(frozen=True, eq=False, kw_only=True)
class Model:
    """A model in metres, free of CAD types. An IFC model has bodies; a drawing has regions, circles, lines and texts.

    Attributes:
        unit: Metres per length unit of the file.
        schema: The IFC schema name as the file had it, or the drawing's format, such as "DXF R2018".
        ifc: The open `ifcopenshell.file`, else None. Its schema differs from `schema` if it had to be relabelled.
        source: The bytes of the IFC file, where it was read from any.
        skipped: The elements that could not be read, or that are no candidates for structures.
        notes: What was assumed or repaired in reading it.
    """

    unit: float
    schema: str
    ifc: Any = field(default=None, repr=False)
    source: bytes | None = field(default=None, repr=False)
    bodies: tuple[Body, ...] = field(default=(), repr=False)
    regions: tuple[Region, ...] = field(default=(), repr=False)
    circles: tuple[Circle, ...] = field(default=(), repr=False)
    lines: tuple[Line, ...] = field(default=(), repr=False)
    texts: tuple[Label, ...] = field(default=(), repr=False)
    dimensions: tuple[Dimension, ...] = field(default=(), repr=False)
    skipped: tuple[Skipped, ...] = ()
    notes: tuple[Words, ...] = ()
    read_terrain: Callable[[], tuple[Body, ...]] = field(default=tuple, repr=False)
    read_railings: Callable[[], tuple[Body, ...]] = field(default=tuple, repr=False)

    @cached_property
    def terrain(self) -> tuple[Body, ...]:
        """The ground, as solids or open surfaces. It is among the `skipped`, and is read only when asked for."""
        return self.read_terrain()

    @cached_property
    def prisms(self) -> tuple[Prism, ...]:
        """Each body that has a near-level axis, then each bundle of bodies that lie side by side along one."""
        found = []
        for body in self.bodies:
            try:
                found.append(prism_of([body]))
            except SHAPE_FAULTS:
                continue
        return (*filter(None, found), *bundles(self.neighbours))

    @cached_property
    def neighbours(self) -> Mapping[Body, list[Body]]:
        """For each body, the others that touch it, judged by their heights and the convex hulls of their plans."""
        return neighbours(self.bodies)

    def touching(self, bodies: Iterable[Body]) -> list[Body]:
        """The other bodies that are neighbours of any of these."""
        own = dict.fromkeys(bodies)
        return list(dict.fromkeys(other for body in own for other in self.neighbours[body] if other not in own))

    @cached_property
    def _plans(self) -> tuple[tuple[Body, ...], shapely.STRtree]:
        bodies = (*self.bodies, *self.read_railings())
        return bodies, shapely.STRtree([body.plan for body in bodies])

    def over_or_under(self, bodies: Sequence[Body], distance: float) -> list[Body]:
        """The other bodies whose plan hulls come within a distance of these, railings included, at any level."""
        every, tree = self._plans
        near = set(tree.query([body.plan for body in bodies], "dwithin", distance)[1].tolist())
        return [every[index] for index in sorted(near) if every[index] not in bodies]

    def clusters(self, bodies: Iterable[Body] | None = None) -> list[list[Body]]:
        """Some bodies, or all, in groups that hang together. A lone body is a group of one."""
        own = dict.fromkeys(self.bodies if bodies is None else bodies)
        return connected((body, other) for body in own for other in (body, *self.neighbours[body]) if other in own)

    @cached_property
    def _region_tree(self) -> shapely.STRtree:
        return shapely.STRtree([region.polygon for region in self.regions])

    def regions_near(self, area: shapely.Geometry, distance: float = 0.0) -> list[Region]:
        """The regions of any layer that come within a distance of an area."""
        return [self.regions[index] for index in sorted(self._region_tree.query(area, "dwithin", distance))]

    @cached_property
    def _line_tree(self) -> shapely.STRtree:
        return shapely.STRtree([line.path for line in self.lines])

    def lines_near(self, area: shapely.Geometry, distance: float = 0.0) -> list[Line]:
        """The open lines of any layer that come within a distance of an area."""
        return [self.lines[index] for index in sorted(self._line_tree.query(area, "dwithin", distance))]

    @cached_property
    def _circle_tree(self) -> shapely.STRtree:
        return shapely.STRtree(many.points(np.reshape([circle.centre for circle in self.circles], (-1, 2))))

    def circles_near(self, area: shapely.Geometry, distance: float = 0.0) -> list[Circle]:
        """The circles and arcs whose centres lie within a distance of an area."""
        return [self.circles[index] for index in sorted(self._circle_tree.query(area, "dwithin", distance))]

    @cached_property
    def _text_tree(self) -> shapely.STRtree:
        return shapely.STRtree([shapely.Point(text.at) for text in self.texts])

    def texts_near(self, area: shapely.Geometry, distance: float = 0.0) -> list[Label]:
        """The texts that stand within a distance of an area."""
        return [self.texts[index] for index in sorted(self._text_tree.query(area, "dwithin", distance))]


def window_of(things: Iterable[Body] | Iterable[Region | Circle | Line | Label]) -> Window:
    """The `Found.window` round bodies or drawn items."""
    windows = [thing.bounds[:, :2].ravel().tolist() if isinstance(thing, Body) else thing.window for thing in things]
    left, bottom, right, top = zip(*windows, strict=True)
    return min(left), min(bottom), max(right), max(top)
