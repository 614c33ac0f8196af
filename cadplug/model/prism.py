"""The section of one or several bodies, cut square to their axis."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from analysis.space import Array, Frame, vector
from cadplug.model.body import Body, Extrusion
from cadplug.model.curve import straightened
from cadplug.model.mesh import PARALLEL, TOUCH, Mesh, Shape, directions, merge, tidy

_MAX_STATIONS = 24
_JOINT = 0.04
_THINNEST = 0.02
"""An irregular solid thinner than this, such as a bent bar or a surface, has no section worth cutting."""


class Cut(NamedTuple):
    """The section at a distance from the start, as (x, z) of the prism's frame. It may be in pieces, or empty."""

    distance: float
    shape: Shape


class End(NamedTuple):
    """The plane y = distance + across·x + up·z."""

    distance: float
    across: float = 0.0
    up: float = 0.0


@dataclass(frozen=True, eq=False, kw_only=True)
class Prism:
    """Bodies that run along one axis.

    Attributes:
        frame: x across, y along and z up, from the lower left corner of the section's bounds. y = 0 is where
            the start face crosses the middle of those bounds.
        shape: Its usual section as (x, z): the one that holds over the greatest length, else the middle one.
        length: Between its end faces, at the middle of the section. Wings beyond them do not count.
        ends: The planes of its start and end faces.
        stations: Empty if the section is constant. Else the cuts at both ends and on each side of each change,
            taken parallel to the end faces.
        curved: It bends in plan. It was measured along its curve, and `frame` lies along its chord.
    """

    bodies: tuple[Body, ...]
    frame: Frame
    shape: Shape
    length: float
    ends: tuple[End, End]
    stations: tuple[Cut, ...] = ()
    curved: bool = False

    @property
    def polygon(self) -> Polygon:
        """The usual section, or its greatest piece if it is not in one."""
        return self.shape if isinstance(self.shape, Polygon) else max(self.shape.geoms, key=lambda part: part.area)

    @property
    def skews(self) -> tuple[float, float]:
        """The angle in plan between the axis and each end, in degrees: under 90 where the +x side lies ahead."""
        start, end = (math.degrees(math.atan2(1, end.across)) for end in self.ends)
        return start, end

    @property
    def gradient(self) -> float:
        """The rise of its axis over its run, without a sign."""
        x, y, z = self.frame.y
        return abs(z) / math.hypot(x, y)

    @property
    def ids(self) -> tuple[str, ...]:
        """The ids of its bodies."""
        return tuple(body.id for body in self.bodies)

    @cached_property
    def parts(self) -> dict[Body, Shape]:
        """Each body's own section at its middle, in this frame."""
        lean = self.ends[0][1:]
        spans = {body: self.frame.to_local(body.vertices) @ (-lean[0], 1, -lean[1]) for body in self.bodies}
        return {body: body.cut(self.frame, 0.5003 * y.min() + 0.4997 * y.max(), lean) for body, y in spans.items()}

    def cut(self, distance: float) -> Shape:
        """The section square to the axis at any y, also beyond the ends."""
        return cut(self.bodies, self.frame, End(distance))


def cut(bodies: Sequence[Body], frame: Frame, plane: End) -> Shape:
    """The joint section of bodies on a plane of a frame, as (x, z)."""
    return merge(piece.cut(frame, plane.distance, plane[1:]) for body in bodies for piece in body.pieces)


def prism_of(bodies: Sequence[Body], direction: Array | None = None) -> Prism | None:
    """The prism of any bodies, along their own axis or a given one; None if they have no near-level axis."""
    if direction is None:
        own = bodies[0].directions if len(bodies) == 1 else directions([body.mesh for body in bodies])
        if not own:
            return None
        direction = own[0]
        if len(bodies) == 1 and (curved := _curved(bodies[0], direction)):
            return curved
    x, y, z = direction.tolist()
    level = math.hypot(x, y)
    frame = Frame(vector(bodies[0].vertices[0]), (y / level, -x / level, 0.0), (x, y, z)) if level > 0.1 else None
    frame = frame or Frame.along(bodies[0].vertices[0], bodies[0].vertices[0] + direction)
    return _swept(tuple(bodies), frame) or _measured(tuple(bodies), frame)


def _curved(body: Body, direction: Array) -> Prism | None:
    if isinstance(body.pieces[0], Extrusion) or not (mesh := straightened(body.mesh, direction)):
        return None
    straight = replace(body, pieces=(mesh,))
    if not (straight.directions and (prism := prism_of([straight], straight.directions[0]))):
        return None
    # The facets of a curve move each section about by a millimetre or two.
    shape = _cornered(prism.shape)
    cuts = tuple(Cut(at, _cornered(section)) for at, section in prism.stations)
    steady = all(same(shape, section, 2.5 * TOUCH) for _, section in cuts)
    return replace(prism, bodies=(body,), shape=shape, stations=() if steady else cuts, curved=True)


def _cornered(shape: Shape) -> Shape:
    return tidy(shapely.transform(shape, lambda points: points - shape.bounds[:2]).simplify(TOUCH))


def _swept(bodies: tuple[Body, ...], frame: Frame) -> Prism | None:
    """Extrusions along the axis that share their ends need no cutting."""
    axes, sections, spans = frame.axes, [], []
    for piece in (piece for body in bodies for piece in body.pieces):
        if not (isinstance(piece, Extrusion) and (swept := piece.along(axes[1]))):
            return None
        (ux, uy, uz), (vx, vy, vz), (_, run, _) = (swept.basis[:3] @ axes.T).tolist()
        x, y, z = (axes @ (swept.basis[3] - frame.origin)).tolist()
        if abs(spread := ux * vz - uz * vx) < 1e-12:
            return None
        across, up = (uy * vz - uz * vy) / spread, (ux * vy - uy * vx) / spread
        spans.append((y + min(run, 0) - across * x - up * z, abs(run), across, up))
        if math.dist(spans[0], spans[-1]) > TOUCH / 4:
            return None
        outer, *holes = (ring @ ((ux, uz), (vx, vz)) + (x, z) for ring in swept.rings)
        sections.append(Polygon(outer, holes))
    start, length, across, up = spans[0]
    return _settled(bodies, frame, merge(sections), (End(start, across, up), End(start + length, across, up)), [])


def _measured(bodies: tuple[Body, ...], frame: Frame) -> Prism | None:
    whole = Mesh.joined([body.mesh for body in bodies])
    mesh = Mesh(frame.to_local(whole.vertices), whole.faces)
    sizes = np.linalg.norm(mesh.areas, axis=1)
    centres = mesh.vertices[mesh.faces].mean(axis=1)
    low, high = mesh.vertices[:, 1].min(), mesh.vertices[:, 1].max()
    middle = float(0.5003 * low + 0.4997 * high)
    shape = cut(bodies, frame, End(middle))
    facing = np.abs(mesh.areas[:, 1]) > 0.3 * sizes
    inside = shapely.contains_xy(shape, centres[:, 0], centres[:, 2])

    def far_end(side: int) -> End:
        """The end on one side. A joint or a step, beyond which the section carries on, is not yet the end."""
        chosen = facing & (side * (centres[:, 1] - middle) > 0)
        while plane := _end_plane(mesh, centres, chosen, inside):
            chosen = chosen & (side * (centres @ (-plane.across, 1, -plane.up) - plane.distance) > _JOINT)
            beyond = plane._replace(distance=plane.distance + side * _JOINT)
            if not (chosen.any() and _carries_on(shape, cut(bodies, frame, beyond))):
                return plane
        return End(high if side > 0 else low)

    start, end = far_end(-1), far_end(1)
    after, before = (mesh.vertices @ (-plane.across, 1, -plane.up) - plane.distance for plane in (start, end))
    on_end = (np.abs(after[mesh.faces]) < TOUCH).all(axis=1) | (np.abs(before[mesh.faces]) < TOUCH).all(axis=1)
    changing = ~on_end & (np.abs(mesh.areas[:, 1]) > 0.1 * PARALLEL * sizes)
    if not changing.any():
        if after[mesh.vertices[:, 1] > middle].min() < TOUCH or before[mesh.vertices[:, 1] < middle].max() > -TOUCH:
            shape = cut(bodies, frame, _between(start, end, 0.5))
        return _settled(bodies, frame, shape, (start, end), [])
    if 2 * sum(piece.mesh.volume for body in bodies for piece in body.pieces) < _THINNEST * sizes.sum():
        return None
    corners = np.unique(mesh.faces[changing])
    shares = after[corners] / np.maximum(after[corners] - before[corners], TOUCH)
    cuts = [
        Cut(at, cut(bodies, frame, _between(start, end, at)))
        for at in _stations(shares, mesh.vertices[corners], high - low)
    ]
    usual = _usual(cuts)
    shape = cut(bodies, frame, _between(start, end, 0.5003)) if usual is None else usual
    return _settled(bodies, frame, shape, (start, end), [] if all(same(shape, c.shape) for c in cuts) else cuts)


def _carries_on(section: Shape, beyond: Shape) -> bool:
    """Whether a cut is still the same structure, and not its wings or its apron."""
    if not (isinstance(section, Polygon) and isinstance(beyond, Polygon)) or beyond.is_empty or section.is_empty:
        return False
    own, other = (np.ptp(np.reshape(shape.bounds, (2, 2)), axis=0) for shape in (section, beyond))
    return len(section.interiors) == len(beyond.interiors) and bool((other > 0.4 * own).all())


def _end_plane(mesh: Mesh, centres: Array, chosen: np.ndarray, inside: np.ndarray) -> End | None:
    """The plane in which the chosen faces cover most of the section."""
    if (chosen & inside).any():
        chosen = chosen & inside
    if not chosen.any():
        return None
    areas, centres = mesh.areas[chosen], centres[chosen]
    weights = np.abs(areas[:, 1])
    leading = np.argsort(-weights)[:60]
    normals = areas[leading] / areas[leading, 1:2]
    distances = (normals * centres[leading]).sum(axis=1)
    best = ((np.abs(normals @ centres.T - distances[:, None]) < TOUCH) @ weights).argmax()
    return End(float(distances[best]), -float(normals[best, 0]), -float(normals[best, 2]))


def _between(start: End, end: End, share: float) -> End:
    return End(*(a + share * (b - a) for a, b in zip(start, end, strict=True)))


def _stations(shares: Array, corners: Array, length: float) -> list[float]:
    """Where to cut, as shares of the length: just inside both ends of each stretch between corners.

    Of many stretches it takes the longest, and those on either side of the highest, lowest and widest places.
    """
    step = min(TOUCH / length, 0.01)
    marks = np.unique(np.concatenate([[0.0, 1.0], shares.clip(0, 1)]))
    stretches = [(a, b) for a, b in pairwise(marks.tolist()) if b - a > 3 * step]
    if not stretches:
        return [step + (1 - 2 * step) * place / _MAX_STATIONS for place in range(_MAX_STATIONS + 1)]
    chosen = {stretches[0], stretches[-1], *sorted(stretches, key=lambda span: span[0] - span[1])[:_MAX_STATIONS]}
    place = np.searchsorted([start for start, _ in stretches], shares - 3 * step)
    for size in (corners[:, 0], corners[:, 2]):
        low, high = np.full(len(stretches) + 1, np.inf), np.full(len(stretches) + 1, -np.inf)
        np.minimum.at(low, place, size)
        np.maximum.at(high, place, size)
        widest = int((high - low).argmax())
        for at in (widest, place[size.argmax()], place[size.argmin()]):
            chosen.update(stretches[max(at - 1, 0) : at + 1])
    return [at for a, b in sorted(chosen) for at in (a + step / 2, b - step / 2)]


def same(first: Shape, second: Shape, tolerance: float = TOUCH) -> bool:
    """Whether two sections agree within a distance."""
    if first.is_empty or second.is_empty:
        return first.is_empty and second.is_empty
    near = abs(first.area - second.area) < tolerance * first.length
    return near and bool(shapely.hausdorff_distance(first, second) < tolerance)


def _usual(cuts: Sequence[Cut]) -> Shape | None:
    """The section that holds unchanged over the greatest length, if that is a fair share of the whole."""
    totals: list[tuple[float, Shape]] = []
    for here, ahead in pairwise(cuts):
        if not here.shape.is_empty and same(here.shape, ahead.shape):
            known = next((index for index, (_, shape) in enumerate(totals) if same(shape, here.shape)), None)
            total, shape = (0.0, here.shape) if known is None else totals.pop(known)
            totals.append((total + ahead.distance - here.distance, shape))
    total, usual = max(totals, key=lambda pair: pair[0], default=(0.0, None))
    return usual if total > 0.2 else None


def _settled(
    bodies: tuple[Body, ...], frame: Frame, shape: Shape, ends: tuple[End, End], cuts: Sequence[Cut]
) -> Prism | None:
    """The prism with its origin moved to the corner of its section. `cuts` lie at shares of the length."""
    if shape.is_empty:
        return None
    left, bottom, right, top = shape.bounds
    start, end = (e.distance + e.across * (left + right) / 2 + e.up * (bottom + top) / 2 for e in ends)
    if end - start < TOUCH:
        return None
    first, last = (e._replace(distance=e.distance + e.across * left + e.up * bottom - start) for e in ends)

    def moved(section: Shape) -> Shape:
        return shapely.transform(section, lambda points: points - (left, bottom))

    return Prism(
        bodies=bodies,
        frame=frame._replace(origin=vector(frame.to_world((left, start, bottom)))),
        shape=moved(shape),
        length=end - start,
        ends=(first, last),
        stations=tuple(Cut(at * (end - start), moved(section)) for at, section in cuts),
    )
