"""The pieces of a part in a view's frame: how each looks by itself, and where the picture plane cuts it."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from analysis.design import Part, Piece
from analysis.space import Array, Frame
from drawings.canvas.projection import Depths, flat

HAIR = 1e-4
_SHARP = math.cos(math.radians(20))


class Look(NamedTuple):
    """A piece by itself: the area that it hides, its edges in view, and those that it hides itself."""

    cover: BaseGeometry
    seen: BaseGeometry
    unseen: BaseGeometry


def ends(points: Array, pieces: Sequence[Piece], frame: Frame) -> Array:
    """Points of an outline on both end faces of each piece, shaped (pieces, 2, points, 3)."""
    rows = np.array(
        [(*piece.frame.origin, *piece.frame.x, *piece.frame.y, piece.length, *piece.skew) for piece in pieces]
    )
    origin, across, along, length, skew = np.split(rows.reshape(-1, 12), [3, 6, 9, 10], axis=1)
    x, z = points.T
    y = (length * (0, 1))[..., None] + skew[..., None] * x
    on_outline = origin[:, None] + x[:, None] * across[:, None] + z[:, None] * np.cross(across, along)[:, None]
    return frame.to_local(on_outline[:, None] + y[..., None] * along[:, None, None])


def reaching(part: Part, frame: Frame, depths: Depths) -> list[tuple[float, Piece, Array]]:
    """The pieces that reach between two depths, each with its least depth and the `ends` of its outer ring."""
    faces = ends(_rings(part.outline)[0], part.pieces, frame)
    near, far = faces[..., 1].min(axis=(1, 2)), faces[..., 1].max(axis=(1, 2))
    return [(float(near[i]), part.pieces[i], faces[i]) for i in np.nonzero((near < depths[1]) & (far > depths[0]))[0]]


def looks(part: Part, frame: Frame, depths: Depths) -> Iterator[tuple[float, Look]]:
    """The depth and look of each piece; of those that cover each other exactly, only of the nearest."""
    shown: set[bytes] = set()
    known: dict[object, tuple[Look, Array]] = {}
    for depth, piece, faces in sorted(reaching(part, frame, depths), key=lambda found: found[0]):
        if (picture := (faces[..., ::2].round(4) + 0.0).tobytes()) not in shown:
            shown.add(picture)
            pose, corner = (piece.frame.x, piece.frame.y, piece.length, piece.skew), faces[0, 0, ::2]
            if pose not in known:
                known[pose] = _look(part.outline, piece, frame), corner
            yield depth, _moved(known[pose][0], corner - known[pose][1])


def _moved(look: Look, by: Array) -> Look:
    return Look(*shapely.transform(list(look), lambda points: points + by))


@lru_cache(maxsize=256)
def _rings(outline: shapely.Polygon) -> list[Array]:
    return [shapely.get_coordinates(ring) for ring in (outline.exterior, *outline.interiors)]


def _hull(points: Array) -> BaseGeometry:
    return shapely.LineString([*points.tolist(), points[0]]).convex_hull


@lru_cache(maxsize=256)
def _edges(outline: shapely.Polygon, sight: complex) -> list[tuple[int, int, bool]]:
    """The long edges that show for a line of sight across the prism: ring, vertex, and whether it is in view."""
    edges, inside = [], outline.buffer(-HAIR / 10)
    for number, ring in enumerate(_rings(outline)):
        points = [complex(x, z) for x, z in ring[:-1].tolist()]
        for i, point in enumerate(points):
            before, after = point - points[i - 1], points[(i + 1) % len(points)] - point
            sharp = (before * after.conjugate()).real < _SHARP * abs(before) * abs(after)
            if sharp or (before / sight).imag * (after / sight).imag <= 0:
                eye = point - 1000 * sight
                ray = shapely.LineString([(point.real, point.imag), (eye.real, eye.imag)])
                edges.append((number, i, not ray.intersects(inside)))
    return edges


def _look(outline: shapely.Polygon, piece: Piece, frame: Frame) -> Look:
    across, along, up = (piece.frame.axes @ frame.y).round(6).tolist()
    first, last = zip(*(ends(ring, [piece], frame)[0, ..., ::2] for ring in _rings(outline)), strict=True)
    facing = (along - piece.skew[0] * across, piece.skew[1] * across - along)
    seen: list[Array] = []
    unseen: list[Array] = []
    if not (across or up):
        shadow: BaseGeometry = shapely.Polygon(first[0], first[1:])
    elif max(map(abs, facing)) <= 1e-6:
        shadow = _hull(np.vstack([first[0], last[0]]))
    else:
        sides = map(_hull, np.stack([first[0][:-1], first[0][1:], last[0][1:], last[0][:-1]], axis=1))
        caps = [shapely.make_valid(shapely.Polygon(face[0], face[1:])) for face in (first, last)]
        shadow = shapely.union_all([area for area in (*sides, *caps) if area.area > 1e-10], grid_size=1e-6)
    if across or up:
        for ring, i, in_view in _edges(outline, complex(across, up)):
            (seen if in_view else unseen).append(np.array([first[ring][i], last[ring][i]]))
        for face, cosine in zip((first, last), facing, strict=True):
            (seen if cosine > 0 else unseen).extend(face if abs(cosine) > 1e-6 else ())
    seen += [shapely.get_coordinates(line) for line in shapely.get_parts(shadow.boundary)]
    cover = shadow.buffer(-HAIR / 10, join_style="mitre")
    return Look(cover, shapely.MultiLineString(seen), shapely.MultiLineString(unseen))


def slices(part: Part, frame: Frame) -> Iterator[BaseGeometry]:
    """The areas in which the picture plane cuts a part."""
    for _, piece, faces in reaching(part, frame, (-1e-9, 1e-9)):
        start, end = faces[..., 1]
        if (start * end <= 1e-12).all() and (start != end).all():
            shell, *holes = (flat(_crossings(*ends(ring, [piece], frame)[0])) for ring in _rings(part.outline))
            yield shapely.Polygon(shell, holes)
            continue
        corners = ends(_triangles(part.outline), [piece], frame)[0]
        for points in np.concatenate(corners.reshape(2, -1, 3, 3), axis=1):
            before, behind = np.nonzero((points[:, None, 1] <= 1e-9) & (points[None, :, 1] > 1e-9))
            if len(before):
                yield _hull(_crossings(points[before], points[behind])[:, ::2])


def _crossings(a: Array, b: Array) -> Array:
    """Where the lines from a to b pass through the picture plane."""
    return np.asarray(a + (b - a) * (a[:, 1] / (a[:, 1] - b[:, 1]))[:, None])


@lru_cache(maxsize=64)
def _triangles(outline: shapely.Polygon) -> Array:
    """The corners of triangles that fill an outline, three by three."""
    triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(outline))
    return np.vstack([shapely.get_coordinates(triangle)[:3] for triangle in triangles])
