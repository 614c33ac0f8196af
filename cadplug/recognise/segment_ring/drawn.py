"""Tunnel sections in a drawing: concentric circles, each made of circles, arcs or polylines."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import shapely

from analysis.space import Array
from analysis.text import Text, Words
from cadplug.model import Circle, Line, Model, Region, window_of
from cadplug.model.groups import connected
from cadplug.model.skipped import Skipped
from cadplug.recognise.found import Found
from cadplug.recognise.hollows import is_cage
from cadplug.recognise.segment_ring.fit import CLOSE, SHARPEST, fit_circle
from cadplug.recognise.segment_ring.rules import KIND, WIDEST_PLAIN, WIDTHS, division, objection, seen_from_above

_NO_FACE = re.compile(
    r"DIM|BMK|CENT|REBAR|CLEARANCE|EXCAV|GROUT|STR-STR\d|寸法|中心|図心|鉄筋|限界|掘削|裏込", re.IGNORECASE
)
"""The layers of circles that are no face of the concrete."""
_WIDTH = re.compile(
    r"(?:(?:セグメント|リング)幅|(?:RING|SEGMENT) WIDTH)\s*B?\s*[=:]?\s*(\d[\d,]{0,4}\.?\d{0,3})", re.IGNORECASE
)
_SMALLEST, _LARGEST = 0.2, 12.0  # radii worth a look, in metres


class Arc(NamedTuple):
    """Part of a circle, anticlockwise from `start` in degrees, and the drawn item that it comes from."""

    item: Circle | Line | Region
    centre: tuple[float, float]
    radius: float
    start: float
    sweep: float


class Round(NamedTuple):
    """Arcs that together go round."""

    radius: float
    arcs: list[Arc]

    @property
    def layers(self) -> set[str]:
        """Where they are drawn."""
        return {arc.item.layer for arc in self.arcs}


def drawn_rings(model: Model) -> Iterator[Found | Skipped]:
    """Each ring, and each near miss."""
    for arcs in _concentric(list(_arcs(model))):
        rounds = _faces(list(_rounds(arcs)))
        if len(rounds) < 2:
            continue
        outer, inner, first = rounds[0].radius, rounds[-1].radius, rounds[0].arcs[0]
        disc = shapely.Point(max(rounds[0].arcs, key=lambda arc: arc.sweep).centre)
        joints = _joints(
            np.array(disc.coords[0]), rounds, model.lines_near(disc, outer), model.regions_near(disc, outer)
        )
        divided, items = division(joints) if joints else {}, [arc.item for face in rounds for arc in face.arcs]
        words = " ".join([*(text.text for text in model.texts_near(disc, 2 * outer)), *rounds[0].layers])
        reason = objection(2 * outer, 2 * inner, segmented=bool(divided), words=words)
        if not (reason or divided) and is_cage(model, disc.buffer(inner, quad_segs=32)):
            reason = Text(
                "杭のような、鉄筋を描いた円形の充実断面である",
                "a solid round section, such as a pile's, with its cage of bars",
            )
        if reason or (not divided and seen_from_above(words)):
            yield Skipped(
                first.item.id,
                reason
                or Text(
                    "記入された文字から、立坑、杭またはタンクの平面図と判断した",
                    "by its text, this ring is the plan of a shaft, a pile or a tank",
                ),
                first.item.layer,
            )
            continue
        along, notes = _along(model, disc, outer)
        if len(rounds) > 2:
            listed = ", ".join(f"{2 * face.radius:.3f}" for face in rounds)
            notes.append(
                Text(
                    f"同心円（直径 {listed} m）のうち、最大を外径、最小を仕上がり内径とした。",
                    f"Of the circles {listed} m across, the largest is taken as the outer face and the smallest as the "
                    "finished bore.",
                )
            )
        yield Found(
            id=first.item.id,
            name="",
            kind=KIND,
            geometry={"outer_diameter": round(2 * outer, 4), "inner_diameter": round(2 * inner, 4), **divided, **along},
            elements=tuple(dict.fromkeys(item.id for item in items)),
            layers=tuple(dict.fromkeys(item.layer for item in items)),
            window=window_of(items),
            notes=tuple(notes),
        )


def _arcs(model: Model) -> Iterator[Arc]:
    """The true arcs, and then those that polylines and chains of lines draw as chords."""
    for circle in model.circles:
        if _SMALLEST < circle.radius < _LARGEST and not circle.dashed and not _NO_FACE.search(circle.layer):
            yield Arc(circle, circle.centre, circle.radius, circle.start, circle.sweep)
    exact = {circle.id for circle in model.circles}
    items: list[Region | Line] = [
        region for region in model.regions if exact.isdisjoint(region.elements[:1]) or len(region.elements) > 1
    ]
    items += [line for line in model.lines if line.id not in exact]
    paths = np.array([item.path if isinstance(item, Line) else item.polygon.exterior for item in items], dtype=object)
    for index in np.flatnonzero((shapely.get_num_points(paths) >= 4) & (shapely.length(paths) > _SMALLEST)).tolist():
        item, points = items[index], shapely.get_coordinates(paths[index])
        chorded = isinstance(item, Line) or (len(points) > 8 and not exact.issuperset(item.elements))
        if chorded and not item.dashed and not _NO_FACE.search(item.layer):
            yield from filter(None, (_fitted(item, run) for run in _smooth_runs(points)))


def _smooth_runs(points: Array) -> list[Array]:
    """The stretches of a polyline between its corners. A closed one is opened at a corner."""
    points = points[np.r_[True, np.abs(np.diff(points, axis=0)).max(axis=1) > 1e-9]]
    steps = np.diff(points @ (1, 1j))
    corners = np.flatnonzero(np.abs(np.angle(steps / np.roll(steps, 1))) > SHARPEST)
    if len(corners) and math.dist(points[0], points[-1]) < 1e-6:
        points, corners = np.concatenate([points[corners[0] : -1], points[: corners[0] + 1]]), corners - corners[0]
    cuts = sorted({0, *corners.tolist(), len(points) - 1})
    return [points[a : b + 1] for a, b in pairwise(cuts) if b - a >= 2]


def _fitted(item: Line | Region, points: Array) -> Arc | None:
    centre, radius, miss = fit_circle(points)
    if miss > CLOSE and len(points) > 8:  # where a line cuts a chord, its vertex lies within the circle
        for _ in range(3):
            reach = np.hypot(*(points - centre).T)
            centre, radius, miss = fit_circle(points[reach >= np.quantile(reach, 0.3)])
        miss = max(miss, float(np.abs(np.hypot(*(points - centre).T) - radius).max()) - 0.01 * radius)
    if miss > CLOSE or not _SMALLEST < radius < _LARGEST:
        return None
    angles = np.degrees(np.unwrap(np.angle((points - centre) @ (1, 1j))))
    return Arc(item, (float(centre[0]), float(centre[1])), radius, float(angles.min()), float(np.ptp(angles)))


def _concentric(arcs: Sequence[Arc]) -> Iterator[list[Arc]]:
    if len(arcs) < 2:
        return
    spots: dict[tuple[int, int], list[Arc]] = {}
    for arc in arcs:
        spots.setdefault((round(arc.centre[0] / CLOSE), round(arc.centre[1] / CLOSE)), []).append(arc)
    cells, points = list(spots.values()), shapely.points(list(spots))
    first, second = shapely.STRtree(points).query(points, "dwithin", 3)
    for group in connected(zip(first.tolist(), second.tolist(), strict=True)):
        if len(found := [arc for cell in sorted(group) for arc in cells[cell]]) > 1:
            yield found


def _rounds(arcs: list[Arc]) -> Iterator[Round]:
    """The circles that arcs of one centre make, from the outside in."""
    groups: list[list[Arc]] = []
    for arc in sorted(arcs, key=lambda arc: -arc.radius):
        if not groups or groups[-1][-1].radius - arc.radius > CLOSE:
            groups.append([])
        groups[-1].append(arc)
    degrees = np.arange(0.5, 360)
    for group in groups:
        if np.any([(degrees - arc.start) % 360 <= arc.sweep for arc in group], axis=0).mean() > 0.9:
            best = max(group, key=lambda arc: (isinstance(arc.item, Circle), arc.sweep))
            yield Round(best.radius, [best, *(arc for arc in group if arc is not best)])


def _faces(rounds: list[Round]) -> list[Round]:
    """The circles of the lining. A larger one, alone on its layer, is something else, and so is a much smaller one."""
    counts = Counter(layer for face in rounds for layer in face.layers)
    paired = (i for i, face in enumerate(rounds) if any(counts[layer] > 1 for layer in face.layers))
    for start in range(next(paired, 0), len(rounds) - 1):
        if len(faces := [face for face in rounds[start:] if face.radius > 0.59 * rounds[start].radius]) > 1:
            return faces
    return []


def _joints(centre: Array, rounds: list[Round], lines: list[Line], regions: list[Region]) -> list[float]:
    """The angles, clockwise from the crown, of the strokes that run from the outer face to one within."""
    paths: list[shapely.Geometry] = [line.path for line in lines if not line.dashed and not _NO_FACE.search(line.layer)]
    paths += [region.polygon.exterior for region in regions if len(region.elements) == 1 and not region.dashed]
    points, owners = shapely.get_coordinates(paths, return_index=True)
    spots = (points - centre) @ (1j, 1)
    strokes = np.stack([spots[:-1], spots[1:]], axis=1)[owners[:-1] == owners[1:]]
    near, far = np.sort(np.abs(strokes), axis=1).T
    slack = 0.02 + 0.005 * rounds[0].radius
    spanning = (np.abs(far - rounds[0].radius) < slack) & (
        np.abs(near[:, None] - [r.radius for r in rounds[1:]]).min(axis=1) < slack
    )
    strokes = strokes[spanning & (far - near > np.maximum(0.05, 0.8 * np.abs(strokes[:, 0] - strokes[:, 1])))]
    bearings = np.sort(np.degrees(np.angle((strokes / np.abs(strokes)).sum(axis=1))) % 360)
    if not len(bearings):
        return []
    starts = np.flatnonzero(np.diff(bearings, prepend=bearings[-1] - 360) > 2)  # the two sides of a gap are one joint
    if not len(starts):
        return []
    sides = np.split(np.exp(1j * np.radians(np.roll(bearings, -starts[0]))), starts[1:] - starts[0])
    return [float(np.degrees(np.angle(side.sum())) % 360) for side in sides]


def _along(model: Model, centre: shapely.Point, radius: float) -> tuple[dict[str, Any], list[Words]]:
    """The ring's width and the tunnel's length, from a side view or a plan in line with the section, or from a text."""
    found: dict[str, Any] = {}
    notes: list[Words] = []
    for axis, view in ((0, Text("側面図", "side view")), (1, Text("平面図", "plan"))):
        if not found and (spans := _view(model, centre, radius, axis)):
            width, length = float(np.median([b - a for a, b in spans])), spans[-1][1] - spans[0][0]
            found["length"] = round(length, 3)
            if WIDTHS[0] <= round(width, 3) <= (WIDTHS[1] if len(spans) > 1 else WIDEST_PLAIN):
                found["width"] = round(width, 3)
            notes.append(
                Text(
                    f"管軸方向の寸法は{view.ja}から読んだ。",
                    f"Its dimensions along the axis were read from the {view.en}.",
                )
            )
    written = {
        match[1]: text.text for text in model.texts_near(centre, 4 * radius) if (match := _WIDTH.search(text.text))
    }
    if len(written) == 1:
        ((number, text),) = written.items()
        width = float(number.replace(",", ""))
        width = width / 1000 if width > 100 else width
        if WIDTHS[0] <= width <= WIDTHS[1] and width != found.get("width"):
            found["width"] = width
            notes.append(
                Text(f"セグメント幅は注記「{text}」から読んだ。", f'Its width was read from the text "{text}".')
            )
    return found, notes


def _view(model: Model, centre: shapely.Point, radius: float, axis: int) -> list[tuple[float, float]]:
    """Where each ring starts and ends, if rectangles as high as the section stand in one unbroken row beside it."""
    level, reach = centre.coords[0][1 - axis], np.eye(2)[axis] * 200
    spans = set()
    for region in model.regions_near(shapely.LineString([centre.coords[0] - reach, centre.coords[0] + reach])):
        low, high = np.reshape(region.polygon.bounds, (2, 2))
        across = abs(low[1 - axis] - level + radius) + abs(high[1 - axis] - level - radius)
        apart = not low[axis] < centre.coords[0][axis] < high[axis]
        if across < 2 * CLOSE and apart and not region.parts and region.outline.area > 0.99 * np.prod(high - low):
            spans.add((round(float(low[axis]), 4), round(float(high[axis]), 4)))
    row = sorted(a for a in spans if not any(a != b and a[0] <= b[0] and b[1] <= a[1] for b in spans))
    return row if all(abs(b[0] - a[1]) < 0.02 for a, b in pairwise(row)) else []
