"""The rebar sheet of the segments (セグメント配筋図)."""

import math
from collections.abc import Sequence

import numpy as np

from analysis.concrete.bars import Bar
from analysis.space import Array, Point
from analysis.structures.segment_ring import RingDesign
from analysis.structures.segment_ring.cage import Cage
from analysis.structures.segment_ring.layout import RingLayout, Segment
from analysis.text import Text, join
from drawings.canvas import style
from drawings.canvas.view import View
from drawings.details.bending import bending_diagrams
from drawings.details.schedules import bar_schedule
from drawings.sheets.layout import Aligned, Drawing, Item
from drawings.sheets.table import Notes
from drawings.structures.segment_ring.shapes import ORIGIN, faces, joint

_FINE_BAR = style.BAR._replace(width=style.MEDIUM)


def rebar_drawing(design: RingDesign) -> Drawing:
    """Each segment type in section and unrolled, then what the bender needs."""
    items: list[Item] = []
    for segment in design.layout.segments:
        alone = RingLayout((segment._replace(centres=(0.0,)),), (0.0,), design.layout.width)
        outer, inner, outer_hoop, inner_hoop, anchor = bars = design.cage.bars(alone)
        plans = (
            _unrolled(
                design,
                segment,
                Text("外面", "outer face"),
                design.geometry.outer_diameter / 2,
                (outer, outer_hoop, anchor),
            ),
            _unrolled(
                design,
                segment,
                Text("内面", "inner face"),
                design.geometry.inner_diameter / 2 + design.conditions.protective_layer,
                (inner, inner_hoop),
            ),
        )
        items.append(Aligned([[_side(design, segment, bars)], *([plan] for plan in plans)]))
    rings = len(design.layout.keys)
    notes = [
        Text(f"鉄筋表の本数は {rings} リング分である。", f"The schedule counts the bars of {rings} ring(s)."),
        Text(
            "展開図の周方向の寸法は、その面（内面は防食層を除く）に沿う値である。",
            "Round the ring, an unrolled face is measured along that face; the inner one lies behind the protective "
            "layer.",
        ),
        Text(
            "アンカー筋と継手金物の接合、および金物まわりの補強は製作図による。",
            "How the anchor bars join the connectors, and the bars round the fittings, follow the maker's drawings.",
        ),
    ]
    section = cross_section(design.cage, View(Text("標準断面図", "Typical section"), fit=(250, 100)))
    items += [section, bending_diagrams(design.bars), bar_schedule(design.bars), Notes(Text("注記", "Notes"), notes)]
    return Drawing("RB", Text("セグメント配筋図", "Segment reinforcement"), items)


def _title(segment: Segment, view: Text) -> Text:
    return join(Text(f"{segment.name} セグメント", f"Segment {segment.name}"), view, separator=Text(" ", ", "))


def _points(line: Array) -> list[Point]:
    return [(x, y) for x, y in line.tolist()]


def _side(design: RingDesign, segment: Segment, bars: Sequence[Bar]) -> View:
    """The segment cut at mid-width, with the nearest bar of each curved mark."""
    view, half = View(_title(segment, Text("断面図", "section"))), segment.angle / 2
    faces(view, design, -half, half, style.FORM)
    for angle in (-half, half):
        joint(view, design, angle, style.FORM)
    middle = design.layout.width / 2
    for bar in bars:
        lines = list(bar.lines())
        if np.ptp(lines[0][:, 1]) > middle:  # a hoop, cut along its longest leg
            dots = [_points(line[None, len(line) // 2, ::2])[0] for line in lines]
            view.dots(dots, bar.size.diameter / 1000)
            targets = [dots[i : i + 2] for i in (len(dots) // 3, len(dots) // 2, 0)]
        else:
            level = min((line[0, 1] for line in lines), key=lambda y: abs(y - middle))
            shown = [line[:, ::2] for line in lines if abs(line[0, 1] - level) < 1e-6]
            for line in shown:
                view.line(_points(line), style.BAR)
            targets = [[spot] for spot in _spots(shown[-1])]
        view.mark(targets, bar.mark, str(bar.size))
    view.angle(ORIGIN, 90 - half, 90 + half, radius=design.geometry.outer_diameter / 2, offset=22)
    return view


def _spots(line: Array) -> list[Point]:
    """A few points along a line for its mark."""
    along = np.r_[0, np.hypot(*np.diff(line, axis=0).T).cumsum()]
    shares = along[-1] * np.array([0.44, 0.7, 0.3, 0.58])
    return _points(np.column_stack([np.interp(shares, along, values) for values in line.T]))


def _unrolled(design: RingDesign, segment: Segment, face: Text, radius: float, bars: Sequence[Bar]) -> View:
    """Main bars, hoops and any anchors, thrown onto one face."""
    view, width = View(_title(segment, face)), design.layout.width
    (a, b), (c, d) = ([math.radians(angle) * radius for angle in segment.edges(at)] for at in (0, 1))
    view.polygon([(a, 0), (b, 0), (d, width), (c, width)], style.FORM)
    for number, bar in enumerate(bars):
        lines = [np.column_stack([radius * np.arctan2(line[:, 0], line[:, 2]), line[:, 1]]) for line in bar.lines()]
        runs = [np.array([line.min(axis=0), line.max(axis=0)]) for line in lines]
        for run in runs:
            view.line(_points(run), _FINE_BAR if number == 1 else style.BAR)
        view.mark([[spot] for run in (runs[-1], runs[0]) for spot in _spots(run)], bar.mark, f"{len(runs)}-{bar.size}")
        if number == 0:
            view.pitches("left", [0, *(run[0, 1] for run in runs), width], total=True)
        elif number == 1:
            view.pitches("below", [a, *(run[0, 0] for run in runs), b], total=True)
    if any(segment.skews):
        view.dims("above", [(c, width), (d, width)])
    return view


def cross_section(cage: Cage, view: View) -> View:
    """A segment across its width, with the outer face on top."""
    geometry, width = cage.geometry, cage.geometry.width
    top, bore = geometry.outer_diameter / 2, geometry.inner_diameter / 2
    bottom = bore + cage.conditions.protective_layer
    view.rectangle((0, bottom), (width, top), style.FORM)
    if bottom > bore:
        view.rectangle((0, bore), (width, bottom), style.THIN, style.CONCRETE)
        view.leader((0.85 * width, (bore + bottom) / 2), Text("防食層", "Protective layer"), "below")
    outer, inner, *hoops, _ = cage.marks(Segment("", 180.0, (0.0,)))
    for mark, group, radius, side in (
        (outer, cage.outer, cage.radii[0], "above"),
        (inner, cage.inner, cage.radii[1], "below"),
    ):
        dots = [(y, radius) for y in cage.across(group)]
        view.dots(dots, group.size.diameter / 1000)
        view.leader(dots[1], join(mark.name, str(group)), (0, 1) if side == "above" else (0, -1))
    for mark in hoops:
        view.line(_points(mark.rows[0].shape.line[:, 1:]), _FINE_BAR)
    _, y, z = hoops[0].rows[0].shape.corners[2]
    view.leader((y + 0.6 * width, z), Text(f"配力筋 {hoops[0].size}", f"Hoops {hoops[0].size}"), "above")
    view.pitches("below", [0, *cage.across(cage.inner), width], total=True)
    if cage.outer.count != cage.inner.count:
        view.pitches("above", [0, *cage.across(cage.outer), width])
    view.dims("left", [bore, bottom, *cage.radii, top], total=True)
    return view
