"""Views of any bars: sections, faces and the assembly diagram. The family draws the concrete and picks the bars."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import median
from typing import cast

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from analysis.concrete.bars import Bar
from analysis.space import Array, Frame, Point
from analysis.text import Text, Words
from drawings.canvas.dimensions import Side
from drawings.canvas.graphics import Box
from drawings.canvas.projection import EVERYTHING, FRONT, Depths
from drawings.canvas.style import BAR, Pen
from drawings.canvas.view import View
from drawings.details.pitches import dimension_bars

_HAIR = 2e-4
_LONGEST_HOOK = 0.35
_ALONG_BAR = (0.5, 0.3, 0.7, 0.15, 0.85)
_NEAR_ENDS = (0.42, 0.61, 0.21, 0.79, 0.11, 0.89, 0.07, 0.93, 0.04, 0.96, 0.015, 0.985)
_ASSEMBLY = Text("主鉄筋組立図", "Assembly of main bars")


@dataclass(frozen=True)
class Trace:
    """What a view shows of one mark: lines, and dots where bars are cut or seen end on."""

    bar: Bar
    lines: Sequence[Array]
    dots: Sequence[Point]

    @cached_property
    def geometry(self) -> BaseGeometry:
        """Its lines as one."""
        owners = np.repeat(np.arange(len(self.lines)), [len(line) for line in self.lines])
        lines = np.asarray(shapely.linestrings(np.vstack(self.lines), indices=owners))
        return cast("BaseGeometry", shapely.multilinestrings(lines))


def _local(bar: Bar, frame: Frame) -> Iterator[Array]:
    """For each row, its centre lines in the view's frame, shaped (bars, points, 3)."""
    return (frame.to_local(row.lines()) for row in bar.rows)


def _distinct(lines: Iterable[Array]) -> list[Array]:
    """Lines of a picture, each once, and without needless points."""
    once = {(line.round(4) + 0.0).tobytes(): line for line in lines}
    return [line if len(line) == 2 else _straightened(line) for line in once.values()]


def _straightened(line: Array) -> Array:
    run = line - line[0]
    far = run[np.abs(run).sum(axis=1).argmax()]
    if np.abs(run @ (far[1], -far[0])).max() <= _HAIR * np.hypot(*far):
        return line[[(run @ far).argmin(), (run @ far).argmax()]]
    return shapely.get_coordinates(shapely.simplify(shapely.linestrings(line), _HAIR))


def _points(points: Iterable[Sequence[float]]) -> list[Point]:
    return sorted({(round(x, 4), round(z, 4)) for x, z in points})


def _cut(bar: Bar, frame: Frame, reach: float) -> Trace:
    dots: list[list[float]] = []
    lying: list[tuple[float, float, Array]] = []
    for lines in _local(bar, frame):
        starts, ends = lines[:, :-1], lines[:, 1:]
        run = ends - starts
        steep = np.abs(run[..., 1]) > 0.6 * np.linalg.norm(run, axis=2)
        spans = np.ptp(lines, axis=1)
        shown = np.hypot(spans[:, 0], spans[:, 2])
        in_plane = (spans[:, 1] < 0.75 * shown) | ((spans[:, 1] < _LONGEST_HOOK) & (shown > 0.03))
        crossing = steep & ((starts[..., 1] <= 0) != (ends[..., 1] <= 0)) & ~in_plane[:, None]
        dots += (starts[crossing] - run[crossing] * (starts[crossing][:, 1] / run[crossing][:, 1])[:, None])[
            :, ::2
        ].tolist()
        away = np.maximum(0.0, np.maximum(lines[..., 1].min(axis=1), -lines[..., 1].max(axis=1)))
        lying += [(away[i], spans[i, 1], lines[i, :, ::2]) for i in np.nonzero(in_plane & (away <= reach))[0]]
    if lying and (len(bar.rows) > 2 or any(len(row.frames) > 2 for row in bar.rows)):
        nearest = min(away for away, _, _ in lying)
        lying = [entry for entry in lying if entry[0] <= nearest + 0.002]
    return Trace(bar, _distinct(line for _, _, line in lying), _points(dots))


def _seen(bar: Bar, frame: Frame, depths: Depths) -> Trace:
    """Copies that lie alike at one depth are worked out once, and moved."""
    known: dict[bytes, list[Array]] = {}
    shown: dict[bytes, Array] = {}
    for lines in _local(bar, frame):
        starts = lines[:, :1] * (1, 0, 1)
        for start, line in zip(starts[..., ::2], (lines - starts).round(7) + 0.0, strict=True):
            if (form := line.tobytes()) not in known:
                known[form] = _distinct(_within(line, depths))
            for piece in (piece + start for piece in known[form]):
                shown[(piece.round(4) + 0.0).tobytes()] = piece
    end_on = {
        key: piece[0].tolist() for key, piece in shown.items() if len(piece) == 2 and math.dist(*piece.tolist()) < 0.005
    }
    return Trace(bar, [piece for key, piece in shown.items() if key not in end_on], _points(end_on.values()))


def _within(line: Array, depths: Depths) -> list[Array]:
    """The stretches of a centre line around its points between two depths, each run on to where it leaves them."""
    depth = line[:, 1]
    inside = np.concatenate([[False], (depth >= depths[0]) & (depth <= depths[1]), [False]])
    stretches = []
    for first, after in np.nonzero(np.diff(inside))[0].reshape(-1, 2).tolist():
        stretch = line[max(first - 1, 0) : after + 1].copy()
        for end, neighbour in ((0, 1), (-1, -2)):
            if excess := stretch[end, 1] - min(max(stretch[end, 1], depths[0]), depths[1]):
                stretch[end] += (stretch[neighbour] - stretch[end]) * excess / (stretch[end, 1] - stretch[neighbour, 1])
        stretches.append(stretch[:, ::2])
    return stretches


def _clipped(trace: Trace, window: BaseGeometry | None) -> Trace:
    if window is None:
        return trace
    pieces = (
        piece
        for line in trace.lines
        for piece in shapely.get_parts(shapely.clip_by_rect(shapely.LineString(line), *window.bounds))
    )
    lines = [shapely.get_coordinates(piece) for piece in pieces if piece.length and piece.intersects(window)]
    return Trace(trace.bar, lines, [dot for dot in trace.dots if shapely.intersects_xy(window, *dot)])


def _draw(view: View, trace: Trace, pen: Pen) -> None:
    for line in trace.lines:
        view.line(line.tolist(), pen)
    if trace.dots:
        view.dots(trace.dots, trace.bar.size.diameter / 1000, pen)


def _longest_leg(line: Array) -> tuple[Array, Array]:
    i = int(np.hypot(*np.diff(line, axis=0).T).argmax()) if len(line) > 2 else 0
    return line[i], line[i + 1]


def _groups(dots: Sequence[Point], gap: float) -> list[list[Point]]:
    """Dots that follow each other no more than `gap` apart."""
    groups: list[list[Point]] = []
    for dot in dots:
        near = [group for group in groups if any(math.dist(dot, other) <= gap for other in group[::-1])]
        groups = [group for group in groups if group not in near] + [
            [other for group in near for other in group] + [dot]
        ]
    return groups


def _spaced(count: int) -> list[int]:
    """A few indices, the middle one first."""
    return list(dict.fromkeys(int(share * count) for share in _ALONG_BAR))


def _label(bar: Bar, *, pitch: bool) -> str:
    return f"{bar.size}@{bar.spacing}" if pitch and bar.spacing else str(bar.size)


def _mark_lines(view: View, trace: Trace, others: Sequence[Trace], words: Words, edges: Box | None = None) -> None:
    """Point at the mark where no other mark's line runs; in a mesh, near its `edges`, where a label has room."""
    count = len(trace.lines)
    picked = dict.fromkeys([*_spaced(count), 0, count - 1])
    lines = np.array([shapely.LineString(trace.lines[i]) for i in picked])
    shares = _NEAR_ENDS if edges else _ALONG_BAR + _NEAR_ENDS
    spots = shapely.line_interpolate_point(lines, np.array(shares)[:, None], normalized=True).ravel()
    rivals = [other.geometry for other in others if other is not trace and other.lines]
    clear = shapely.distance(spots[:, None], rivals).min(axis=1) if rivals else np.ones(len(spots))
    points = shapely.get_coordinates(spots[clear >= min(0.08 if edges else 0.03, 0.7 * clear.max())]).tolist()
    if edges:
        points.sort(key=lambda p: round(min(p[0] - edges[0], p[1] - edges[1], edges[2] - p[0], edges[3] - p[1]), 1))
    chosen: list[Point] = []
    for x, z in points:
        if len(chosen) < 6 and all(math.dist((x, z), other) > 0.2 for other in chosen):
            chosen.append((x, z))
    view.mark([[point] for point in chosen], trace.bar.mark, words)


def _mark_dots(view: View, trace: Trace, *, pitch: bool) -> None:
    """Point at two neighbours of each row of dots. Marks that alternate, as lapped bars do, show no pitch."""
    dots, spacing = np.array([complex(*dot) for dot in trace.dots]), trace.bar.spacing / 1000
    gaps = np.sort(np.abs(dots - dots[:, None]), axis=1)[:, 1:2]
    usual = median(gaps.ravel().tolist()) if gaps.size else spacing
    words = _label(trace.bar, pitch=pitch and usual < 1.2 * spacing)
    groups = _groups(trace.dots, 1.3 * max(spacing or 0.3, min(usual, 2 * spacing)))
    for group in groups if len(groups) <= 4 else groups[:1]:
        pairs = [sorted(group, key=lambda dot: math.dist(dot, group[i]))[:2] for i in _spaced(len(group))]
        view.mark(pairs, trace.bar.mark, words)


def section(
    view: View,
    bars: Iterable[Bar],
    frame: Frame = FRONT,
    *,
    reach: float = 0.5,
    window: BaseGeometry | None = None,
    marks: bool = True,
    pen: Pen = BAR,
) -> list[Trace]:
    """Cut at a frame's picture plane: dots for the bars that cross it, lines for those that lie within `reach` m of it.

    `window` is the area of the view to keep, where the plane cuts more than is wanted.
    """
    traces = [_clipped(_cut(bar, frame, reach), window) for bar in bars]
    for trace in traces:
        _draw(view, trace, pen)
        if marks and trace.lines:
            _mark_lines(view, trace, traces, _label(trace.bar, pitch=True))
        elif marks and trace.dots:
            _mark_dots(view, trace, pitch=True)
    return [trace for trace in traces if trace.lines or trace.dots]


def face(
    view: View,
    bars: Iterable[Bar],
    frame: Frame,
    depths: Depths = EVERYTHING,
    *,
    sides: Sequence[Side] = ("below", "left"),
    window: BaseGeometry | None = None,
    marks: bool = True,
    pen: Pen = BAR,
) -> list[Trace]:
    """A plan or elevation of what lies between two depths, with marks, and rows of pitches on the given `sides`.

    Draw the concrete first: the pitches run to the edges of what the view already holds.
    """
    edges = view.extent
    traces = [_clipped(_seen(bar, frame, depths), window) for bar in bars]
    for trace in traces:
        _draw(view, trace, pen)
        if marks and trace.lines:
            _mark_lines(view, trace, traces, _label(trace.bar, pitch=False), edges)
        elif marks and trace.dots:
            _mark_dots(view, trace, pitch=False)
    legs = [(trace.bar, [_longest_leg(line) for line in trace.lines]) for trace in traces]
    dimension_bars(view, legs, sides, edges)
    return [trace for trace in traces if trace.lines or trace.dots]


def assembly(
    bars: Iterable[Bar],
    frame: Frame = FRONT,
    title: Words = _ASSEMBLY,
    *,
    reach: float = 0.5,
) -> View:
    """The bars that lie in a section, drawn apart where they lap so that each can be followed from end to end."""
    traces = [trace for bar in bars if (trace := _cut(bar, frame, reach)).lines]
    view, parted = View(title), []
    placed: list[Array] = []
    if not traces:
        return view
    everything = np.vstack([line for trace in traces for line in trace.lines])
    middle, step = (
        (everything.min(axis=0) + everything.max(axis=0)) / 2,
        max(0.03, 0.012 * np.ptp(everything, axis=0).max()),
    )
    for trace in traces:
        lines = []
        for line in trace.lines:
            outward = np.where((line.min(axis=0) + line.max(axis=0)) / 2 < middle - _HAIR, -step, step)
            lines.append(_drawn_apart(line, placed, outward))
            placed.append(lines[-1])
        parted.append(Trace(trace.bar, lines, []))
    for trace in parted:
        _draw(view, trace, BAR)
        _mark_lines(view, trace, parted, str(trace.bar.size))
    return view


def _drawn_apart(line: Array, placed: Sequence[Array], step: Array) -> Array:
    """A bar moved out, or else in, until it runs along no other. It never passes over one on the way."""
    taken = shapely.MultiLineString(list(placed)).buffer(0.6 * abs(step[0]), quad_segs=2)
    for sense in (1, -1):
        before = math.inf
        for moved in (line + sense * step * i for i in range(5)):
            shared = shapely.LineString(moved).intersection(taken).length
            if shared < 4 * abs(step[0]):
                return np.asarray(moved)
            if shared > before + abs(step[0]):
                break
            before = shared
    return line
