"""The bars of the segments (鉄筋かご), in metres."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from analysis.concrete.bars import Bar, BarRole, Row, Shape
from analysis.concrete.rebar import BarSize
from analysis.errors import InputError
from analysis.space import Vector
from analysis.structures.segment_ring.conditions import BarGroup, Conditions
from analysis.structures.segment_ring.geometry import Geometry
from analysis.structures.segment_ring.layout import RingLayout, Segment, turned
from analysis.text import Text

_EDGE = 0.025  # the minimum clear distance of a bar from the side and end faces, which carry the seals
_GAP = 25.0  # mm, the minimum clear gap between main bars


class Mark(NamedTuple):
    """Bars of one mark in one segment whose middle is at the crown."""

    size: BarSize
    role: BarRole
    name: Text
    rows: list[Row]
    spacing: int = 0


@dataclass(frozen=True)
class Cage:
    """Main bars round each face, and pairs of hoops that enclose them from either face."""

    geometry: Geometry
    conditions: Conditions
    outer: BarGroup
    inner: BarGroup

    @property
    def radii(self) -> tuple[float, float]:
        """Of the outer and the inner main bars."""
        geometry, bars = self.geometry, self.conditions.bars
        inside = geometry.inner_diameter / 2 + self.conditions.protective_layer
        return geometry.outer_diameter / 2 - bars.outer_cover / 1e3, inside + bars.inner_cover / 1e3

    @property
    def height(self) -> float:
        """Of the segment without its protective layer, in mm."""
        bars = self.conditions.bars
        return 1e3 * (self.radii[0] - self.radii[1]) + bars.outer_cover + bars.inner_cover

    @property
    def clear_cover(self) -> float:
        """Of the hoops, in mm, not counting the protective layer."""
        bars = self.conditions.bars
        main = min(bars.outer_cover - self.outer.size.diameter / 2, bars.inner_cover - self.inner.size.diameter / 2)
        return main - bars.hoop_size.diameter

    @property
    def fits(self) -> bool:
        """Whether concrete can pass between the main bars."""
        return all(
            1e3 * float(np.diff(self.across(group)).min()) - group.size.diameter >= max(_GAP, group.size.diameter)
            for group in (self.outer, self.inner)
        )

    def across(self, group: BarGroup) -> list[float]:
        """Where main bars lie across the width: at an even pitch, and clear of the hoops' bends."""
        width = self.geometry.width
        edge = max(width / group.count / 2, self._side + self._bend)
        return [float(y) for y in np.linspace(edge, width - edge, group.count)]

    def bars(self, layout: RingLayout) -> tuple[Bar, ...]:
        """The schedule of all rings. A mark is the segment's type and a number."""
        schedule = []
        for segment in layout.segments:
            frames = layout.frames(segment)
            for number, mark in enumerate(self.marks(segment), 1):
                rows = [
                    Row(row.shape, row.offsets, [frame.carry(own) for frame in frames for own in row.frames])
                    for row in mark.rows
                ]
                name = f"{segment.name}{'-' * (len(segment.name) > 1)}{number}"
                schedule.append(
                    self.conditions.detailing.bar(name, mark.size, mark.role, mark.name, rows, mark.spacing)
                )
        return tuple(schedule)

    def marks(self, segment: Segment) -> list[Mark]:
        """The bars of one segment."""
        names = Text("外側主鉄筋", "Outer main bar"), Text("内側主鉄筋", "Inner main bar")
        main = []
        for group, radius, name in zip((self.outer, self.inner), self.radii, names, strict=True):
            across = self.across(group)
            main.append(
                Mark(
                    group.size, "ring", name, self._arcs(segment, radius, across), round(1e3 * (across[1] - across[0]))
                )
            )
        return [*main, *self._hoops(segment), self._anchors(segment)]

    @property
    def _margin(self) -> float:
        return max(_EDGE, self.conditions.detailing.min_cover / 1e3)

    @property
    def _side(self) -> float:
        """From a side face to the hoops' centre line."""
        return self._margin + self.conditions.bars.hoop_size.number / 2e3

    @property
    def _hoop_radii(self) -> tuple[float, float]:
        hoop, (outer, inner) = self.conditions.bars.hoop_size.diameter, self.radii
        return outer + (self.outer.size.diameter + hoop) / 2e3, inner - (self.inner.size.diameter + hoop) / 2e3

    @property
    def _bend(self) -> float:
        top, bottom = self._hoop_radii
        return min(self.conditions.detailing.hook(self.conditions.bars.hoop_size.number) / 1e3, (top - bottom) / 2)

    def _span(self, segment: Segment, radius: float, y: float, inset: float = 0.0) -> tuple[float, float]:
        """The angles between which a bar at this radius and place across the width keeps its cover."""
        start, end = segment.edges(y / self.geometry.width)
        clear = math.degrees((self._margin + 0.005 + inset) / radius)
        if end - start < 3 * clear:
            raise InputError(
                Text(
                    f"{segment.name} セグメントが短く、鉄筋を配置できない。"
                    "geometry.segment_angles と joint_tapers を確認すること",
                    f"segment {segment.name} is too short to hold bars; check geometry.segment_angles and joint_tapers",
                ),
                "geometry.segment_angles",
            )
        return start + clear, end - clear

    def _arcs(self, segment: Segment, radius: float, across: list[float]) -> list[Row]:
        """Curved bars from end to end: one row, or one for each bar where the segment tapers."""
        groups = [[y] for y in across] if any(segment.skews) else [across]
        return [Row(_arc(radius, *self._span(segment, radius, ys[0])), [(0.0, y, 0.0) for y in ys]) for ys in groups]

    def _hoops(self, segment: Segment) -> Iterator[Mark]:
        bars, width, (top, bottom) = self.conditions.bars, self.geometry.width, self._hoop_radii
        size, near, far = bars.hoop_size, self._side, width - self._side
        spans = [self._span(segment, bottom, y, size.number / 1e3) for y in (0.0, width)]
        start, end = max(span[0] for span in spans), min(span[1] for span in spans)
        if end <= start:
            raise InputError(
                Text(
                    f"{segment.name} セグメントの継手の傾きが大きく、配力筋を配置できない。傾きを確認すること",
                    f"segment {segment.name} tapers too much for hoops across it; check geometry.joint_tapers",
                ),
                "geometry.joint_tapers",
            )
        reach = math.radians(end - start) * (top + bottom) / 2
        bays = max(1, math.ceil(1e3 * reach / bars.hoop_spacing - 1e-9))
        frames = [turned(float(angle)) for angle in np.linspace(start, end, bays + 1)]
        tail = min(self._bend + 12 * size.number / 1e3, (far - near) / 2 - 0.01)
        for side, own, other, name in (
            (1, top, bottom, Text("外側配力筋", "Outer hoop")),
            (-1, bottom, top, Text("内側配力筋", "Inner hoop")),
        ):
            outline = ((near + tail, other), (near, other), (near, own), (far, own), (far, other), (far - tail, other))
            shape = Shape(tuple((0.0, y, z) for y, z in outline), (self._bend,) * 4)
            row = Row(shape, [(side * size.diameter / 2e3, 0.0, 0.0)], frames)
            yield Mark(
                size, "shear" if bars.hoops_carry_shear else "distribution", name, [row], round(1e3 * reach / bays)
            )

    def _anchors(self, segment: Segment) -> Mark:
        """Straight bars behind the connectors of both ends; in a short segment they join into one."""
        joint, width, name = self.conditions.joint, self.geometry.width, Text("アンカー筋", "Anchor bar")
        size, radius = joint.anchors.size, self.geometry.outer_diameter / 2 - joint.anchor_depth / 1e3
        across = []
        for i, group in enumerate(np.array_split(np.arange(joint.anchors.count), joint.connectors)):
            middle = width * (i + 0.5) / joint.connectors
            across += [middle + (j - (len(group) - 1) / 2) * 3 * size.number / 1e3 for j in range(len(group))]
        if min(across) < self._side + (size.number + self.conditions.bars.hoop_size.number) / 2e3:
            raise InputError(
                Text(
                    "アンカー筋がセグメント幅に収まらない。径を太くして本数を減らすこと",
                    "joint.anchors do not fit across the ring's width; use fewer, larger bars",
                ),
                "joint.anchors",
            )
        spans, length = [self._span(segment, radius, y) for y in across], joint.anchor_length / 1e3
        sweep = math.degrees(length / radius)
        if min(end - start for start, end in spans) < 2.1 * sweep:
            return Mark(size, "ring", name, self._arcs(segment, radius, across))
        frames = [
            turned(angle, y)
            for y, (start, end) in zip(across, spans, strict=True)
            for angle in (start + sweep / 2, end - sweep / 2)
        ]
        if (
            radius * (1 - math.cos(math.radians(sweep / 2))) > size.number / 2e3
        ):  # a straight bar would stray from its depth
            return Mark(size, "ring", name, [Row(_arc(radius, -sweep / 2, sweep / 2), frames=frames)])
        level = math.sqrt(radius**2 - length**2 / 4)
        return Mark(
            size, "main", name, [Row(Shape(((-length / 2, 0.0, level), (length / 2, 0.0, level))), frames=frames)]
        )


def _arc(radius: float, start: float, end: float) -> Shape:
    """A bar curved between two angles: one bend that uses up both its legs, or two for a long one."""

    def point(reach: float, angle: float) -> Vector:
        return reach * math.sin(math.radians(angle)), 0.0, reach * math.cos(math.radians(angle))

    bends = math.ceil((end - start) / 120)
    step = (end - start) / bends
    corners = [point(radius / math.cos(math.radians(step / 2)), start + (i + 0.5) * step) for i in range(bends)]
    return Shape((point(radius, start), *corners, point(radius, end)), (radius,) * bends)
