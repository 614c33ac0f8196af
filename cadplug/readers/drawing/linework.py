"""Loose lines as closed outlines: duplicates dropped, overshoots trimmed and gaps closed. Lengths are metres."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from analysis.errors import InputError
from analysis.space import Array
from analysis.text import Text
from cadplug.model import many
from cadplug.model.groups import connected
from cadplug.readers import limits

Indices = NDArray[np.intp]

GAP = 0.02
"""The widest gap that is closed."""
_OVERSHOOT = 0.15
_EXACT = 1e-5
_BUSIEST, _MAX_MEETINGS = 4, 200
"""Lines that meet so many others on average, and so often in all, are a grid or a pattern and not an outline."""
_MAX_NODED = 5000
"""So many lines that all hang together are a map."""
_OVERLAPS = Text("1 レイヤの外形線どうしの重なりの数", "overlaps between the outlines of one layer")


class ClutterError(InputError):
    """Things meet one another too often for each meeting to be looked at."""


class Linework(NamedTuple):
    """Straight segments, with the stroke that each came from and the gap that was closed at its ends."""

    segments: Array
    owners: Indices
    gaps: Array


def pairs(things: np.ndarray, predicate: str, distance: float | None = None) -> tuple[Indices, Indices]:
    """The ordered pairs of things that satisfy a predicate.

    Raises:
        ClutterError: Too many of their boxes overlap. That is found out before it takes time or memory.
    """
    tree, count = shapely.STRtree(things), 0
    if len(things) ** 2 > 2 * limits.CROSSINGS:
        boxes = shapely.box(*(shapely.bounds(things) + np.array([-1, -1, 1, 1]) * (distance or 0)).T)
        for chunk in np.array_split(boxes, min(len(things), 1 + len(things) ** 2 // (4 * limits.CROSSINGS))):
            if (count := count + (tree.query(chunk).shape[1] - len(chunk)) // 2) > limits.CROSSINGS:
                raise ClutterError(limits.too_large(count, limits.CROSSINGS, _OVERLAPS))
    first, second = tree.query(things, predicate, distance)  # type: ignore[call-overload]
    return first[first != second], second[first != second]


def segments_of(strokes: Sequence[Array]) -> Linework:
    """Strokes as segments, each once."""
    points, counts = np.concatenate(strokes), np.array([len(each) for each in strokes])
    starts = np.delete(np.arange(len(points)), np.cumsum(counts) - 1)
    owners = np.repeat(np.arange(len(strokes)), counts - 1)
    return _distinct(Linework(points[np.c_[starts, starts + 1]], owners, np.zeros(len(owners))))


def mended(work: Linework) -> Linework:
    """Segments whose ends coincide wherever they were meant to."""
    return _distinct(_welded(_distinct(_cornered(work))))


def _nodes(segments: Array) -> tuple[Array, Indices, Indices]:
    """The distinct ends, the node of each end, and how many ends each node has."""
    keys = np.ascontiguousarray(np.round(segments.reshape(-1, 2) / _EXACT)).view(complex).ravel()
    _, first, node, degree = np.unique(keys, return_index=True, return_inverse=True, return_counts=True)
    return segments.reshape(-1, 2)[first], node, degree


def _distinct(work: Linework) -> Linework:
    points, node, _ = _nodes(work.segments)
    low, high = np.sort(node.reshape(-1, 2), axis=1).T
    kept = np.sort(np.unique(low * len(points) + high, return_index=True)[1])
    kept = kept[low[kept] != high[kept]]
    return Linework(points[node.reshape(-1, 2)[kept]], work.owners[kept], work.gaps[kept])


def _loose(segments: Array) -> tuple[Indices, Array, Array, Array]:
    """The ends that meet no other: their indices, places, outward directions, and the lengths of their segments."""
    _, node, degree = _nodes(segments)
    loose, ends = np.flatnonzero(degree[node] == 1), segments.reshape(-1, 2)
    outwards = ends[loose] - ends[loose ^ 1]
    lengths = np.hypot(*outwards.T)
    return loose, ends[loose], outwards / lengths[:, None], lengths


def _cornered(work: Linework) -> Linework:
    """Loose ends moved along their own lines to the corner that two of them miss."""
    loose, ends, outwards, lengths = _loose(work.segments)
    a, b = pairs(many.points(ends), "dwithin", 1.5 * _OVERSHOOT)
    sines = _cross(outwards[a], outwards[b])
    angled = np.abs(sines) > 0.1
    a, b, sines = a[angled], b[angled], sines[angled]
    own, other = (_cross(ends[b] - ends[a], outwards[side]) / sines for side in (b, a))
    reach = np.minimum(_OVERSHOOT, 0.4 * lengths)
    fits = np.flatnonzero((np.maximum(own, other) < GAP) & (own > -reach[a]) & (other > -reach[b]))
    fits = fits[np.argsort((np.abs(own) + np.abs(other))[fits], kind="stable")]
    best = fits[np.unique(a[fits], return_index=True)[1]]
    return _shifted(work, loose[a[best]], ends[a[best]] + own[best, None] * outwards[a[best]], own[best])


def _welded(work: Linework) -> Linework:
    """The ends still loose moved onto a node nearby: one where lines already meet, else the first of their own."""
    points, node, degree = _nodes(work.segments)
    loose = np.flatnonzero(degree[node] == 1)
    spots = many.points(points[node[loose]])
    target = node[loose]
    first, second = pairs(spots, "dwithin", GAP)
    for group in connected(zip(first.tolist(), second.tolist(), strict=True)):
        target[group] = target[group[0]]
    firm = np.flatnonzero(degree > 1)
    near, anchor = shapely.STRtree(many.points(points[firm])).query_nearest(spots, GAP, all_matches=False)
    target[near] = firm[anchor]
    gaps = np.hypot(*(points[target] - points[node[loose]]).T)
    close = gaps <= GAP
    return _shifted(work, loose[close], points[target[close]], gaps[close])


def _shifted(work: Linework, ends: Indices, places: Array, closed: Array) -> Linework:
    segments, gaps = work.segments.copy(), work.gaps.copy()
    segments.reshape(-1, 2)[ends] = places
    np.maximum.at(gaps, ends // 2, closed)
    return Linework(segments, work.owners, gaps)


def _cross(a: Array, b: Array) -> Array:
    return np.asarray(a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0])


def figures(segments: Array) -> tuple[list[np.ndarray], list[np.ndarray]]:
    """The faces that segments close, figure by figure: first those closed end to end, then those closed at all.

    End to end, an outline stays whole although a centre line, a ground line or a joint cuts across it.
    """
    loose, ends, outwards, _ = _loose(segments)
    stretched = segments.copy()
    stretched.reshape(-1, 2)[loose] = ends + GAP * outwards
    lines, reaching = many.lines(segments), many.lines(stretched)
    first, second = pairs(reaching, "dwithin", _EXACT)
    meetings = np.bincount(first, minlength=len(segments))
    traced, noded = [], []
    for group in connected(zip(first[first < second].tolist(), second[first < second].tolist(), strict=True)):
        if len(group) < 3 or (count := int(meetings[group].sum()) // 2) < len(group):  # a tree closes nothing
            continue
        traced.append(shapely.get_parts(shapely.polygonize(lines[group])))
        one_ring = len(traced[-1]) == 1 and (meetings[group] == 2).all()
        plain = count < _MAX_MEETINGS or (2 * count < _BUSIEST * len(group) and len(group) < _MAX_NODED)
        if plain and not one_ring:
            crossed = shapely.union_all(reaching[group], grid_size=5 * _EXACT)
            noded.append(shapely.get_parts(shapely.polygonize([crossed])))
    return traced, noded


def rings(segments: Array) -> list[np.ndarray]:
    """The faces that segments close end to end, each as a figure of its own. No crossing is looked at."""
    return list(shapely.get_parts(shapely.polygonize(many.lines(segments)))[:, None])


def chained(ends: Array, groups: Indices) -> Indices:
    """Of strokes, given by their two ends, those in closed chains that pass from one group to another."""
    spots = many.points(ends.reshape(-1, 2))
    here, there = pairs(spots, "dwithin", GAP)
    first, second = here // 2, there // 2
    kept = np.ones(len(ends), dtype=bool)
    for _ in range(4):
        live = (first != second) & kept[first] & kept[second]
        kept &= np.bincount(here[live], minlength=len(spots)).reshape(-1, 2).all(axis=1)
    live &= kept[first] & kept[second]
    chains = connected(zip(first[live].tolist(), second[live].tolist(), strict=True))
    return np.array([index for chain in chains if np.ptp(groups[chain]) for index in chain], dtype=np.intp)
