"""Upright bodies that stand round a rectangle, or along both sides of a trench."""

from collections.abc import Iterator, Sequence
from itertools import product
from statistics import median
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from analysis.space import Array, Frame
from cadplug.model import Body
from cadplug.model.body import Extrusion
from cadplug.model.groups import connected
from cadplug.recognise.excavation import hints

SHORTEST = 3.0
THICKEST = 1.55
WIDEST_PITCH = 3.0
WIDEST_TRENCH = 40.0
_SAME_HEAD = 0.3


class Upright(NamedTuple):
    """A pile, a panel, or a whole ring of wall. `breadth` and `length` are those of its plan."""

    body: Body
    foot: BaseGeometry
    breadth: float
    length: float
    toe: float
    head: float

    @property
    def is_pile(self) -> bool:
        """Narrow in plan both ways."""
        return self.length <= 0.75 or self.length < min(2 * self.breadth, THICKEST)


class Enclosure(NamedTuple):
    """Walls whose inner faces lie at ±`half` in `frame`, which has y along the longer side and the model's own z.

    `pitch` is the widest spacing of the piles, or None for a continuous wall.
    """

    frame: Frame
    half: tuple[float, float]
    thickness: float
    pitch: float | None
    walls: list[Upright]
    lagging: list[Upright]
    inside: list[Upright]
    open_ends: bool

    @property
    def head(self) -> float:
        """The level of the wall's top."""
        return median(wall.head for wall in self.walls)

    @property
    def toe(self) -> float:
        """The level of its shallowest toe."""
        return max(wall.toe for wall in self.walls)


def words_of(body: Body) -> str:
    """All that a body is called."""
    return " ".join((body.name, body.role, body.layer, body.profile.name if body.profile else ""))


def level_cut(body: Body) -> BaseGeometry:
    """Its plan at half its height."""
    return body.cut(Frame((0.0, 0.0, float(body.bounds[:, 2].mean())), (1.0, 0.0, 0.0), (0.0, 0.0, -1.0)))


def _sizes(shapes: Sequence[BaseGeometry]) -> Array:
    """The breadth and the length of each."""
    boxes = shapely.oriented_envelope(shapes)
    quarter, area = shapely.length(boxes) / 4, shapely.area(boxes)
    spread = np.sqrt(np.maximum(quarter**2 - area, 0))
    return np.column_stack([quarter - spread, quarter + spread])


def uprights(bodies: Sequence[Body]) -> Iterator[Upright]:
    """The bodies that are tall and thin, or tall and hollow."""
    tall = [body for body in bodies if body.bounds[1, 2] - body.bounds[0, 2] >= SHORTEST]
    for body, (breadth, length) in zip(
        tall, _sizes([body.plan for body in tall]).tolist() if tall else (), strict=True
    ):
        toe, head = body.bounds[:, 2].tolist()
        if breadth <= THICKEST:
            yield Upright(body, body.plan, breadth, length, toe, head)
            continue
        swept_up = isinstance(piece := body.pieces[0], Extrusion) and abs(piece.direction[2]) > 0.999
        if swept_up or hints.EARTH_RETAINING.search(words_of(body)):
            foot = level_cut(body)
            if not foot.is_empty and not foot.intersects(body.plan.centroid):
                yield Upright(body, foot, breadth, length, toe, head)


def groups(standing: Sequence[Upright]) -> Iterator[list[Upright]]:
    """Those that stand near each other with their heads level, and facing rows of piles in pairs."""
    if not standing:
        return
    feet, heads = [one.foot for one in standing], np.array([one.head for one in standing])
    first, second = shapely.STRtree(feet).query(feet, "dwithin", WIDEST_PITCH)
    level = np.abs(heads[first] - heads[second]) <= _SAME_HEAD
    found = [
        [standing[i] for i in group]
        for group in connected(zip(first[level].tolist(), second[level].tolist(), strict=True))
    ]
    hulls = [shapely.GeometryCollection([one.foot for one in group]).convex_hull for group in found]
    rows = []
    for group, hull, (breadth, length) in zip(found, hulls, _sizes(hulls).tolist(), strict=True):
        if breadth > THICKEST:
            yield group
        elif length > 3 and (
            (len(group) > 3 and group[0].is_pile) or hints.EARTH_RETAINING.search(words_of(group[0].body))
        ):
            rows.append((group, hull))
    while rows:
        group, hull = rows.pop()
        facing = [row for row in rows if abs(row[0][0].head - group[0].head) <= _SAME_HEAD and _face(hull, row[1])]
        if facing:
            nearest = min(facing, key=lambda row: hull.distance(row[1]))
            rows = [row for row in rows if row is not nearest]
            yield group + nearest[0]


def _face(one: BaseGeometry, other: BaseGeometry) -> bool:
    """Whether two rows are opposite sides of a rectangle."""
    if one.distance(other) > WIDEST_TRENCH:
        return False
    both = shapely.union(one, other).convex_hull
    return bool(_sizes([both])[0, 0] > THICKEST and both.area > 0.9 * shapely.oriented_envelope(both).area)


class _Side(NamedTuple):
    face: float
    thickness: float
    pitch: float | None


def enclose(group: Sequence[Upright]) -> Enclosure | None:
    """The rectangle that a group stands round; None if it is no rectangle."""
    piles = [one.toe for one in group if one.is_pile]
    boards = [
        len(piles) > 5 and not one.is_pile and one.breadth < 0.2 and one.toe > median(piles) + 0.5 for one in group
    ]
    lagging = [one for one, board in zip(group, boards, strict=True) if board]
    rest = [one for one, board in zip(group, boards, strict=True) if not board]
    corners = shapely.get_coordinates(shapely.oriented_envelope(shapely.GeometryCollection([one.foot for one in rest])))
    if len(corners) < 5:
        return None
    centre, edges = corners[:4].mean(axis=0), np.diff(corners[:3], axis=0)
    reach = np.linalg.norm(edges, axis=1) / 2
    axes = edges / (2 * reach[:, None])
    sides = {}
    for axis, sign in product((0, 1), (1, -1)):
        basis = np.column_stack([axes[1 - axis], sign * axes[axis]])
        feet = shapely.transform([one.foot for one in rest], lambda xy, basis=basis: (xy - centre) @ basis)  # type: ignore[misc]
        sides[axis, sign] = _side(feet, float(reach[1 - axis]), float(reach[axis]))
    built = [side for side in sides.values() if side]
    open_axes = [axis for axis in (0, 1) if not sides[axis, 1] and not sides[axis, -1]]
    if len(built) != 4 - 2 * len(open_axes) or len({side.pitch is None for side in built}) != 1:
        return None
    faces = {place: side.face if side else float(reach[place[0]]) for place, side in sides.items()}
    half = [(faces[axis, 1] + faces[axis, -1]) / 2 for axis in (0, 1)]
    middle = centre + sum(axes[axis] * (faces[axis, 1] - faces[axis, -1]) / 2 for axis in (0, 1))
    local = [(shapely.get_coordinates(one.foot) - middle) @ axes.T for one in rest]
    within = [bool((np.abs(points) < np.subtract(half, 0.05)).all()) for points in local]
    if open_axes and any(flag and not one.is_pile for one, flag in zip(rest, within, strict=True)):
        return None
    long = 1 if half[1] > half[0] + 1e-3 or (half[1] > half[0] - 1e-3 and abs(axes[1, 1]) > abs(axes[0, 1])) else 0
    dx, dy = (axes[long] * np.sign(axes[long][np.abs(axes[long]).argmax()])).tolist()
    return Enclosure(
        Frame((float(middle[0]), float(middle[1]), 0.0), (dy, -dx, 0.0), (dx, dy, 0.0)),
        (half[1 - long], half[long]),
        min(side.thickness for side in built),
        max((side.pitch for side in built if side.pitch), default=None),
        [one for one, flag in zip(rest, within, strict=True) if not flag],
        lagging,
        [one for one, flag in zip(rest, within, strict=True) if flag],
        bool(open_axes),
    )


def _side(feet: NDArray[np.object_], half_length: float, reach: float) -> _Side | None:
    """The wall along y = `reach`, if it runs the whole way."""
    band = half_length - min(THICKEST, 0.6 * half_length)
    parts = shapely.get_parts(shapely.clip_by_rect(feet, -band, reach - min(THICKEST, 0.8 * reach), band, reach + 1))
    boxes = shapely.bounds(parts[shapely.area(parts) > 0]).reshape(-1, 4)
    boxes = boxes[boxes[:, 3] > reach - 0.5]
    if not len(boxes):
        return None
    face = float(boxes[:, 1].min())
    boxes = boxes[boxes[:, 0].argsort()]
    gaps = np.append(boxes[:, 0], band) - np.maximum.accumulate(np.append(-band, boxes[:, 2]))
    if gaps.max() < 0.12:
        return _Side(face, reach - face, None)
    whole = shapely.bounds(feet)
    piles = whole[(whole[:, 3] > reach - 0.5) & (whole[:, 1] > face - 0.05) & (whole[:, 2] - whole[:, 0] < THICKEST)]
    centres = ((piles[:, 0] + piles[:, 2]) / 2).tolist()
    pitch = hints.widest_gap(centres)
    if (
        pitch is None
        or pitch > WIDEST_PITCH + 1e-3
        or max(half_length - max(centres), half_length + min(centres)) > pitch + 1
    ):
        return None
    return _Side(face, reach - face, pitch)
