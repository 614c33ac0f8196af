"""The closed areas of one layer, with their holes. Lengths are metres."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np
import shapely
from shapely import Polygon

from analysis.space import Array
from cadplug.model import many
from cadplug.model.groups import connected, share_edge
from cadplug.model.mesh import TOUCH, merge
from cadplug.readers.drawing.linework import ClutterError, Linework, chained, figures, mended, pairs, rings, segments_of
from cadplug.readers.drawing.nesting import Outline, nested

_SPECK = 0.07
"""An outline smaller than this is the dot of a bar, an arrowhead or a letter."""
_SYMBOL = 2.5
"""The longest outline of a symbol."""
_MAX_PARTS = 12


def outlines(strokes: Sequence[Array]) -> tuple[list[Outline], bool]:
    """Every closed area that strokes make, once; and whether they were too dense for their crossings to be followed."""
    sizes = np.array([np.ptp(points, axis=0).max() if is_closed(points) else -1 for points in strokes])
    drawn = [
        Outline(polygon, (index,))
        for index in np.flatnonzero(sizes > _SPECK).tolist()
        for polygon in _valid(Polygon(strokes[index][:-1]))
    ]
    drawn = _unique(drawn)
    loose = [*np.flatnonzero(sizes < 0).tolist()]
    loose += _reached(parts := _without_symbols(drawn), [strokes[index] for index in loose])
    work, indices = segments_of([strokes[index] for index in loose] or [np.zeros((2, 2))]), np.array(loose)
    joined: list[Outline] = []
    with suppress(ClutterError):
        joined += _abutting(parts)
    try:
        work = mended(work)
        (traced, noded), dense = figures(work.segments), False
    except ClutterError:
        traced, noded, dense = rings(work.segments), [], True
    return nested(_unique([*drawn, *joined, *_faces(work, indices, traced, noded)])), dense


def _without_symbols(drawn: Sequence[Outline]) -> list[Outline]:
    """Outlines less the small round ones, such as the circles round bar marks, which are part of no section."""
    polygons = [outline.polygon for outline in drawn]
    symbols = (shapely.get_num_coordinates(polygons) > 60) & (shapely.length(polygons) < _SYMBOL)
    return [outline for outline, symbol in zip(drawn, symbols, strict=True) if not symbol]


def outlines_across(strokes: Sequence[Array], layers: Sequence[int]) -> list[Outline]:
    """The areas that open strokes of several layers close end to end. `layers` numbers each stroke's."""
    with suppress(ClutterError):
        if len(indices := chained(np.array([(points[0], points[-1]) for points in strokes]), np.array(layers))):
            work = mended(segments_of([strokes[index] for index in indices]))
            return nested(_unique(list(_faces(work, indices, rings(work.segments), []))))
    return []


def is_closed(points: Array) -> bool:
    """Whether a stroke ends where it began."""
    return len(points) > 3 and math.dist(points[0], points[-1]) < 1e-5


def _valid(polygon: Polygon) -> list[Polygon]:
    """A polygon, or the lobes of one that crosses itself."""
    if polygon.is_valid:
        return [polygon]
    parts = shapely.get_parts(shapely.get_parts(shapely.make_valid(polygon)))
    return [part for part in parts if isinstance(part, Polygon)]


def _reached(drawn: Sequence[Outline], loose: Sequence[Array]) -> list[int]:
    """The closed strokes that loose lines come up to, and may close further faces with."""
    if not (drawn and loose):
        return []
    ends = many.points([points[at] for points in loose for at in (0, -1)])
    borders = shapely.get_exterior_ring([outline.polygon for outline in drawn])
    near = shapely.STRtree(borders).query_nearest(ends, max_distance=0.02, all_matches=False)[1]
    return sorted({drawn[index].strokes[0] for index in near})


def _abutting(drawn: Sequence[Outline]) -> Iterator[Outline]:
    """The unions of closed outlines that share edges, such as a stem and a base drawn as two rectangles."""
    polygons = np.array([outline.polygon for outline in drawn])
    first, second = pairs(shapely.get_exterior_ring(polygons), "dwithin", TOUCH) if drawn else ((), ())
    for group in connected(zip(first, second, strict=True)):
        if len(group) <= _MAX_PARTS:
            for union, parts in _unions(polygons[group]):
                yield Outline(
                    union, tuple(sorted(drawn[group[i]].strokes[0] for i in parts)), tuple(polygons[group][parts])
                )


def _unions(faces: np.ndarray) -> Iterator[tuple[Polygon, list[int]]]:
    faces = shapely.make_valid(faces, method="structure", keep_collapsed=False)  # a traced face may touch itself
    links = [(a, b) for a in range(len(faces)) for b in range(a) if share_edge(faces[a], faces[b])]
    for group in connected(links):
        if isinstance(union := merge(faces[group]), Polygon) and not union.is_empty:
            yield union, group


def _faces(
    work: Linework, indices: np.ndarray, traced: Sequence[np.ndarray], noded: Sequence[np.ndarray]
) -> Iterator[Outline]:
    """The faces of each figure and their unions, with the strokes that bound them."""
    shapes: list[tuple[Polygon, tuple[Polygon, ...], bool]] = []
    for number, figure in enumerate((*traced, *noded)):
        lengths, crossed = shapely.length(figure), number >= len(traced)
        real = shapely.area(figure) > TOUCH * lengths
        shapes += [(face, (), crossed) for face in figure[real & (lengths > 4 * _SPECK)]]
        if 1 < len(faces := figure[real]) <= _MAX_PARTS and lengths.sum() > 4 * _SPECK:
            shapes += [(union, tuple(faces[parts]), crossed) for union, parts in _unions(faces)]
    if not shapes:
        return
    borders = shapely.get_exterior_ring([shape for shape, _, _ in shapes])
    corners, owners = shapely.get_coordinates(borders, return_index=True)
    edges = owners[1:] == owners[:-1]
    middles = many.points((corners[1:] + corners[:-1])[edges] / 2)
    nearest = shapely.STRtree(many.lines(work.segments)).query_nearest(middles, all_matches=False)[1]
    bounding = np.split(nearest, np.cumsum(np.bincount(owners[1:][edges]))[:-1])
    polygons = shapely.simplify(many.polygons(borders), TOUCH / 6)
    for polygon, used, (_, parts, crossed) in zip(polygons, bounding, shapes, strict=True):
        strokes = tuple(sorted(set(indices[work.owners[used]].tolist())))
        yield Outline(polygon, strokes, parts, float(work.gaps[used].max()), crossed)


def _unique(found: Sequence[Outline]) -> list[Outline]:
    """The first of each set of outlines that lie on one another."""
    if not found:
        return []
    shells = many.polygons(shapely.get_exterior_ring([outline.polygon for outline in found]))
    traits = np.c_[shapely.bounds(shells), shapely.area(shells) ** 0.5, shapely.bounds(shapely.centroid(shells))[:, :2]]
    # The offset keeps round numbers away from the edges of the rounding.
    firsts = np.unique(np.round(traits * 500 + 0.237), axis=0, return_index=True)[1]
    return [found[index] for index in np.sort(firsts)]
