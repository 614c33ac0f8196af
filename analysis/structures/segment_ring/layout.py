"""How a ring is divided into segments, and where the rings lie. The axis is y; angles are degrees from the crown."""

import math
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from shapely import Polygon

from analysis.concrete import designation
from analysis.design import Part, Piece
from analysis.record import Note, Record
from analysis.space import Array, Frame
from analysis.structures.segment_ring.conditions import Conditions
from analysis.structures.segment_ring.geometry import Geometry
from analysis.text import Text

_MAX_RINGS = 100  # that get bars unless asked: a long tunnel's bars would swamp its model
_SEGMENT_ARC = 3.5  # m, about the longest piece that is handled in a tunnel


class Segment(NamedTuple):
    """One type of segment.

    Attributes:
        angle: What it spans at mid-width.
        centres: The middle of each piece of this type, from the middle of the key.
        skews: How far its anticlockwise and its clockwise edge turn from one side of the ring to the other.
    """

    name: str
    angle: float
    centres: tuple[float, ...]
    skews: tuple[float, float] = (0.0, 0.0)

    def edges(self, across: float) -> tuple[float, float]:
        """The angles of its edges from its middle, at a share of the width from 0 to 1."""
        return -self.angle / 2 + self.skews[0] * (across - 0.5), self.angle / 2 + self.skews[1] * (across - 0.5)


class RingLayout(NamedTuple):
    """The segment types of one ring, and the position of the key in each ring."""

    segments: tuple[Segment, ...]
    keys: tuple[float, ...]
    width: float

    def frames(self, segment: Segment) -> list[Frame]:
        """For each piece of a type in every ring, the axes in which its middle is at the crown."""
        return [turned(key + centre, i * self.width) for i, key in enumerate(self.keys) for centre in segment.centres]


def turned(angle: float, along: float = 0.0) -> Frame:
    """Axes turned clockwise about the tunnel's axis and moved along it."""
    return Frame((0.0, along, 0.0), (math.cos(math.radians(angle)), 0.0, -math.sin(math.radians(angle))))


def arc_points(radius: float, start: float, end: float) -> Array:
    """(x, z) along an arc, at most two degrees apart."""
    angles = np.radians(np.linspace(start, end, math.ceil(abs(end - start) / 2) + 1))
    return np.column_stack([radius * np.sin(angles), radius * np.cos(angles)])


def lay_out(record: Record, geometry: Geometry, conditions: Conditions) -> RingLayout:
    """The layout that the geometry gives; what it leaves out is filled in as is customary, and noted."""
    angles = geometry.segment_angles
    if angles is None:
        count = geometry.segments or max(5, math.ceil(math.pi * geometry.outer_diameter / _SEGMENT_ARC) + 1)
        plain = 360 / (count - 2 / 3)
        angles = (plain / 3, *[plain] * (count - 1))
        text = Text(
            f"セグメントの割付けは {count} 分割で、K を他の 1/3 の大きさとした。照査には影響しない。",
            f"The ring is drawn as {count} segments, with a key a third the size of the others. No check depends on "
            "it.",
        )
        record.note(Note.ASSUMPTION, text.changed_by("geometry.segment_angles"))
    pitch = 360 / conditions.ring_bolts.count
    stagger = pitch * max(1, round(angles[0] / pitch))
    positions = geometry.key_positions or (stagger, -stagger)
    if geometry.key_positions is None:
        text = Text(
            "K セグメントは頂部の左右に交互に置く千鳥組とした。",
            "The rings are staggered, with the key on either side of the crown in turn.",
        )
        record.note(Note.ASSUMPTION, text.changed_by("geometry.key_positions"))
    modelled = max(1, math.floor((geometry.length or 0.0) / geometry.width + 0.02))
    rings = geometry.rings or min(modelled, _MAX_RINGS)
    if rings < modelled or geometry.length is None:
        text = Text(f"鉄筋と数量は {rings} リング分である。", f"The bars and quantities are those of {rings} ring(s).")
        record.note(Note.ASSUMPTION, text.changed_by("geometry.rings"))
    radius = (geometry.outer_diameter + geometry.inner_diameter) / 4
    skews = [math.degrees(taper / radius) for taper in geometry.joint_tapers or [0.0] * len(angles)]
    keys = tuple(positions[i % len(positions)] for i in range(rings))
    return RingLayout(_types(angles, skews), keys, geometry.width)


def _types(angles: tuple[float, ...], skews: list[float]) -> tuple[Segment, ...]:
    """A for the plain segments, B on either side of the key, and K; equal pieces share a type."""
    ends = list(accumulate(angles, initial=-angles[0] / 2))
    kinds: dict[tuple[str, float, tuple[float, float]], list[float]] = {}
    for i, angle in enumerate(angles):
        letter = {0: "K", 1: "B", len(angles) - 1: "B"}.get(i, "A")
        edges = skews[i], skews[(i + 1) % len(angles)]
        kinds.setdefault((letter, round(angle, 3), edges), []).append(ends[i] + angle / 2)
    segments = []
    for kind in sorted(kinds, key=lambda kind: kind[0]):
        same = [other for other in kinds if other[0] == kind[0]]
        name = kind[0] if len(same) == 1 else f"{kind[0]}{same.index(kind) + 1}"
        segments.append(Segment(name, kind[1], tuple(kinds[kind]), kind[2]))
    return tuple(segments)


def parts_of(geometry: Geometry, conditions: Conditions, layout: RingLayout) -> tuple[Part, ...]:
    """The concrete of each segment type, with its protective layer. A tapered one is a prism of its mean angle."""
    outer, inner, parts = geometry.outer_diameter / 2, geometry.inner_diameter / 2, []
    for segment in layout.segments:
        half, frames = segment.angle / 2, layout.frames(segment)
        outline = Polygon([*arc_points(inner, -half, half), *arc_points(outer, half, -half)])
        mould = 2 * outline.area + geometry.width * (inner * math.radians(segment.angle) + 2 * (outer - inner))
        parts.append(
            Part(
                key="",
                name=Text(f"{segment.name} セグメント", f"Segment {segment.name}"),
                role="segment",
                material="concrete",
                outline=outline,
                pieces=tuple(Piece(frame, geometry.width) for frame in frames),
                designation=designation(conditions.materials.concrete_strength),
                formwork=mould * len(frames),
            )
        )
    return tuple(parts)
