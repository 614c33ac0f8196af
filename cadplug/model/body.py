"""The elements of a 3D model, in metres and in the model's own coordinates."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, cast

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from analysis.space import Array, Frame, Vector, vector
from cadplug.model import many
from cadplug.model.mesh import (
    GRID,
    PARALLEL,
    SHAPE_FAULTS,
    STEEPEST,
    Mesh,
    Shape,
    cross,
    directions,
    forwards,
    merge,
    triangulate,
)

_SQUARE = np.array([(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)])


class Profile(NamedTuple):
    """The named section of a member.

    Attributes:
        shape: The IFC class, such as "IfcIShapeProfileDef".
        sizes: Its length attributes in metres, by their IFC names, such as "OverallDepth".
    """

    name: str
    shape: str
    sizes: Mapping[str, float]


@dataclass(frozen=True, eq=False)
class Extrusion:
    """An outline swept in a straight line.

    Attributes:
        rings: The outline and then its holes, each as (u, v) points without the closing one.
        basis: As rows: where u and v point, the whole sweep, and the origin.
    """

    rings: tuple[Array, ...]
    basis: Array

    @cached_property
    def vertices(self) -> Array:
        """The points of the first face, then those of the last."""
        start = np.concatenate(self.rings) @ self.basis[:2] + self.basis[3]
        return np.concatenate([start, start + self.basis[2]])

    @cached_property
    def length(self) -> float:
        """The length of the sweep."""
        return math.hypot(*self.basis[2].tolist())

    @cached_property
    def direction(self) -> Array:
        """The unit vector of the sweep."""
        return np.asarray(self.basis[2] / self.length)

    @cached_property
    def outline(self) -> Polygon:
        """The swept area, in (u, v)."""
        return Polygon(self.rings[0], self.rings[1:])

    @cached_property
    def mesh(self) -> Mesh:
        """Its surface."""
        points = np.concatenate(self.rings)
        count, start, faces = len(points), 0, []
        for ring in self.rings:
            here = start + np.arange(len(ring))
            if shapely.is_ccw(shapely.linearrings(ring)) != (start == 0):
                here = here[::-1]
            ahead = np.roll(here, -1)
            faces += [np.c_[here, ahead, ahead + count], np.c_[here, ahead + count, here + count]]
            start += len(ring)
        cap = triangulate(points, self.outline)
        return Mesh(self.vertices, np.concatenate([*faces, cap[:, ::-1], cap + count]))

    @cached_property
    def guises(self) -> tuple["Extrusion", ...]:
        """Itself and, if it is a box, the same solid as swept along each of its other two edges."""
        if len(self.rings) > 1 or len(self.rings[0]) != 4:
            return (self,)
        a, b, c, d = self.vertices[:4]
        if np.abs(a + c - b - d).max() > 1e-7:
            return (self,)
        edges = np.array([b - a, d - a, self.basis[2], a])
        return self, Extrusion((_SQUARE,), edges[[1, 2, 0, 3]]), Extrusion((_SQUARE,), edges[[2, 0, 1, 3]])

    def along(self, direction: Array) -> "Extrusion | None":
        """The same solid as swept along a direction, if it can be."""
        if abs(self.direction @ direction) > 1 - 1e-9:
            return self
        return next((guise for guise in self.guises[1:] if abs(guise.direction @ direction) > 1 - 1e-9), None)

    def cut(self, frame: Frame, distance: float = 0.0, lean: tuple[float, float] = (0.0, 0.0)) -> Shape:
        """As `Mesh.cut`."""
        if (swept := self.along(np.array(frame.y))) and swept is not self:
            return swept.cut(frame, distance, lean)
        local = frame.to_local(self.vertices)
        flat, half = local[:, ::2], len(local) // 2
        first, last = (local[:, 1] - distance - flat @ lean).reshape(2, half)
        if min(first.min(), last.min()) > 0 or max(first.max(), last.max()) < 0:
            return Polygon()
        if not (first * last < 0).all():
            return self.mesh.cut(frame, distance, lean)
        points = flat[:half] + (first / (first - last))[:, None] * (flat[half:] - flat[:half])
        outer, *holes = np.split(points, np.cumsum([len(ring) for ring in self.rings[:-1]], dtype=int))
        return Polygon(outer, holes)


Piece = Extrusion | Mesh


@dataclass(frozen=True, eq=False, kw_only=True)
class Body:
    """One element. Its name, class and layer are hints; its shape decides what it is.

    Attributes:
        id: Its GlobalId.
        category: Its IFC class, such as "IfcWall".
        role: Its predefined type and object type, such as "STRUT", where it has any.
        pieces: The solids that it is made of.
    """

    id: str
    name: str
    category: str
    role: str = ""
    layer: str = ""
    profile: Profile | None = None
    pieces: tuple[Piece, ...] = field(repr=False)

    @cached_property
    def vertices(self) -> Array:
        """All its corners. Cheaper than `mesh`."""
        return np.concatenate([piece.vertices for piece in self.pieces])

    @cached_property
    def mesh(self) -> Mesh:
        """Its surface."""
        return Mesh.joined([piece.mesh for piece in self.pieces])

    @cached_property
    def bounds(self) -> Array:
        """Its least and its greatest (x, y, z), as two rows."""
        return np.array([self.vertices.min(axis=0), self.vertices.max(axis=0)])

    @cached_property
    def plan(self) -> BaseGeometry:
        """The convex hull of its plan."""
        return cast(BaseGeometry, shapely.convex_hull(shapely.linestrings(self.vertices[:, :2])))

    @property
    def footprint(self) -> BaseGeometry:
        """Its true plan, which for a curved or hollow body is less than `plan`, and is slower to find."""
        with suppress(*SHAPE_FAULTS):
            lying = self.mesh.faces[np.abs(self.mesh.areas[:, 2]) > GRID]
            shadow = shapely.union_all(many.polygons(self.mesh.vertices[lying][:, :, :2]), grid_size=GRID)
            if whole := merge(shapely.get_parts(shadow)):
                return whole
        return self.plan

    @cached_property
    def breadth(self) -> float:
        """The shorter side of the least rectangle round its plan."""
        corners = shapely.get_coordinates(shapely.oriented_envelope(self.plan))
        return float(min(np.hypot(*np.diff(corners[:3], axis=0).T), default=0.0))

    @cached_property
    def box(self) -> tuple[Frame, Vector]:
        """A tight box round it: a frame at its centre with y along its longest side, and its three sizes.

        The frame's z is as near to upright as it can be, so a beam measures (width, length, depth).
        """
        points = self.vertices - self.vertices[0]
        axes = min((_tight_axes(points, line) for line in self._lines()), key=lambda a: np.ptp(points @ a.T, 0).prod())
        local = points @ axes.T
        along = int(np.ptp(local, axis=0).argmax())
        up = max((index for index in range(3) if index != along), key=lambda index: abs(axes[index, 2]))
        y = axes[along] * np.sign(axes[along, 2]) if abs(axes[along, 2]) > 0.9 else forwards(axes[along])
        centre = self.vertices[0] + (local.min(axis=0) + local.max(axis=0)) / 2 @ axes
        frame = Frame.along(centre, centre + y, axes[up] if axes[up, 2] >= 0 else -axes[up])
        return frame, vector(np.ptp(points @ frame.axes.T, axis=0))

    def _lines(self) -> list[Array]:
        """Directions that its box may have: upright, those it was swept in, or those of its greatest faces."""
        if isinstance(piece := self.pieces[0], Extrusion):
            return [piece.direction, np.array([0.0, 0.0, 1.0])]
        sizes = np.linalg.norm(self.mesh.areas, axis=1)
        greatest = [self.mesh.areas[index] / sizes[index] for index in np.argsort(-sizes)[:3] if sizes[index]]
        return [np.array([0.0, 0.0, 1.0]), *greatest]

    @property
    def axis(self) -> tuple[Vector, Vector]:
        """The two ends of its centre line, along its longest side; the lower end first if it stands upright."""
        frame, (_, length, _) = self.box
        start, end = frame.to_world([(0, -length / 2, 0), (0, length / 2, 0)])
        return vector(start), vector(end)

    @cached_property
    def directions(self) -> list[Array]:
        """The near-level directions that it runs in, the best first. A pile or a post has none."""
        piece = self.pieces[0]
        if len(self.pieces) == 1 and isinstance(piece, Extrusion):
            level = abs(piece.direction[2]) < STEEPEST
            if level and (len(piece.rings) > 1 or len(piece.rings[0]) > 4):
                return [forwards(piece.direction)]
            if not level and piece.length > 4 * np.ptp(self.vertices[:, :2], axis=0).max():
                return []
            if len(piece.guises) > 1:
                edges = sorted(piece.guises, key=lambda guise: -guise.length)
                return [forwards(edge.direction) for edge in edges if abs(edge.direction[2]) < STEEPEST]
        try:
            return directions([piece.mesh for piece in self.pieces])
        except SHAPE_FAULTS:
            return []

    def runs_along(self, direction: Array) -> bool:
        """Whether a direction is one of its own."""
        return any(abs(own @ direction) > 1 - 25 * PARALLEL**2 for own in self.directions)

    def cut(self, frame: Frame, distance: float = 0.0, lean: tuple[float, float] = (0.0, 0.0)) -> Shape:
        """The cut by the plane y = distance + lean·(x, z) of a frame, seen along y, as (x, z). It may be empty."""
        return merge(piece.cut(frame, distance, lean) for piece in self.pieces)


def _tight_axes(points: Array, line: Array) -> Array:
    """The axes of the least box round points that has one side along a line."""
    frame = Frame.along((0, 0, 0), line).axes
    flat = points @ frame[::2].T
    corners = shapely.get_coordinates(shapely.oriented_envelope(shapely.linestrings(flat)))
    side = (corners[1] - corners[0]) @ frame[::2] if len(corners) > 1 else frame[0]
    side = side / np.linalg.norm(side)
    return np.array([side, frame[1], cross(side, frame[1])])
