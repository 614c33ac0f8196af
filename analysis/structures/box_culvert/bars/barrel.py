"""Placing the barrel's bars along its length. At a skewed end they are cut to it, and one set runs along it."""

import math
from collections.abc import Sequence
from functools import cache
from itertools import pairwise

from analysis.concrete.bars import Shape
from analysis.space import Point, Vector
from analysis.structures.box_culvert.bars.cage import Cage
from analysis.structures.box_culvert.bars.cutoff import Stops
from analysis.structures.box_culvert.bars.marks import Family, Schedule, bent, run_length
from analysis.structures.box_culvert.bars.patterns import Pattern, patterns
from analysis.structures.box_culvert.bars.stirrups import Stirrups
from analysis.structures.box_culvert.frame import FrameMember
from analysis.structures.box_culvert.geometry import ENDS, End
from analysis.text import Text, join

_SHORTEST = 0.5  # m: what a skewed end leaves of a bar is not placed if it is shorter
_CLEAR = 0.05  # m along the barrel from the bars of an end to the next
_LONGITUDINAL = {
    "top": ("S", Text("頂版配力鉄筋", "Top slab, longitudinal")),
    "bottom": ("F", Text("底版配力鉄筋", "Bottom slab, longitudinal")),
    "left": ("W", Text("側壁配力鉄筋", "Walls, longitudinal")),
    "right": ("W", Text("側壁配力鉄筋", "Walls, longitudinal")),
    "middle": ("W", Text("中壁配力鉄筋", "Middle walls, longitudinal")),
}


class Run:
    """The length of the barrel that bars may use: between two lines y = offset + slope x."""

    def __init__(self, cage: Cage) -> None:
        g = cage.geometry
        self.lane = max(cage.diameter(group) for group in cage.layouts if "distribution" not in group) / 1000
        self.cover = max(cage.centre("left", "top_outer") / 1000, cage.detailing.min_cover / 1000 + self.lane / 2)
        self.middle, self.length = g.length / 2, g.length
        self.slopes = (g.slope("start"), g.slope("end"))

    def edge(self, end: End, x: float, lane: float | None = None) -> float:
        """The y of the cover at an end or, for a lane from -1 to 2, of that end's bars."""
        slope = self.slopes[end == "end"]
        inset = self.cover + (0.0 if lane is None else self.lane * (2 - lane if end == "end" else 1 + lane))
        inset *= math.hypot(1, slope)
        return slope * x + (self.length - inset if end == "end" else inset)

    def grid(self, pitch: float, shift: float, low: float, high: float) -> list[float]:
        """The y between two limits, at a pitch from the middle of the barrel."""
        origin = self.middle + shift
        return [
            origin + i * pitch
            for i in range(math.ceil((low - origin) / pitch), math.floor((high - origin) / pitch) + 1)
        ]


def place(schedule: Schedule, cage: Cage, stops: Stops, stirrups: Stirrups | None) -> None:
    """Add every bar of the barrel."""
    run = Run(cage)
    for pattern in patterns(cage, stops):
        _repeat(schedule, run, pattern)
    _longitudinal(schedule, run, cage)
    if stirrups:
        for member in stirrups.members:
            _stirrups(schedule, run, cage, member, stirrups)


def _flat(points: Sequence[Point], radius: float, slope: float = 0.0) -> Shape:
    return bent([(x, slope * x, z) for x, z in points], radius)


def _repeat(schedule: Schedule, run: Run, pattern: Pattern) -> None:
    family, points, radius, lane, between = pattern
    extent = (min(x for x, _ in points), max(x for x, _ in points))
    starts = [run.edge("start", x, lane) + _CLEAR for x in extent]
    ends = [run.edge("end", x, lane) - _CLEAR for x in extent]
    pitch = family.spacing / 1000
    grid = run.grid(pitch, lane * run.lane + between * pitch / 2, min(starts), max(ends))
    low, high = max(starts), min(ends)
    whole = [y for y in grid if low <= y <= high]
    skewed = []
    for end, slope, square in zip(ENDS[::-1], run.slopes, (low - _CLEAR, high + _CLEAR), strict=True):
        if slope and family.role == "main" and not between:
            skewed.append((slope, run.edge(end, 0.0, lane)))
        elif not between:
            whole.append(square)
    schedule.add(family, _flat(points, radius), [(0.0, y, 0.0) for y in sorted(whole)])
    along = family._replace(name=join(family.name, Text("（端部）", ", along the end"), separator=""), spacing=0)
    for slope, y in skewed:
        schedule.add(along, _flat(points, radius, slope), [(0.0, y, 0.0)])
    for y in (y for y in grid if not low <= y <= high and family.role == "main"):
        for piece in _clipped(points, radius, *_reach(extent, starts, ends, y)):
            schedule.add(family, _flat(piece, radius), [(0.0, y, 0.0)], varying=True)


def _reach(extent: Point, starts: Sequence[float], ends: Sequence[float], y: float) -> Point:
    """The part of `extent` that lies within both ends at y."""
    left, right = extent
    for first, last in ((y - starts[0], y - starts[1]), (ends[0] - y, ends[1] - y)):
        if max(first, last) < 0:
            return math.inf, -math.inf
        if min(first, last) < 0:
            crossing = extent[0] + (extent[1] - extent[0]) * first / (first - last)
            left, right = (max(left, crossing), right) if first < 0 else (left, min(right, crossing))
    return left, right


def _clipped(points: Sequence[Point], radius: float, left: float, right: float) -> list[list[Point]]:
    """What is left between two x of a bar with level and upright legs, each piece from an uncut end if it has one."""
    pieces: list[list[Point]] = []
    for (a, z0), (b, z1) in pairwise(points):
        start, end = (min(max(a, left), right), z0), (min(max(b, left), right), z1)
        trimmed = (start[0], end[0]) != (a, b)
        if left > right or (trimmed and abs(end[0] - start[0]) < radius + 0.01):
            continue
        if pieces and pieces[-1][-1] == start:
            pieces[-1].append(end)
        else:
            pieces.append([start, end])
    kept = (piece for piece in pieces if run_length(piece) >= _SHORTEST)
    return [piece if piece[0] in (points[0], points[-1]) else piece[::-1] for piece in kept]


def _longitudinal(schedule: Schedule, run: Run, cage: Cage) -> None:
    rows: dict[tuple[Family, float], list[Vector]] = {}
    lapped = cache(cage.detailing.lapped)
    for layer in cage.longitudinal:
        size, (letter, name) = layer.layout.size, _LONGITUDINAL[layer.place]
        spacing = 0 if cage.settings.longitudinal_count else layer.layout.spacing
        family = Family(
            f"{layer.place.replace('left', 'wall').replace('right', 'wall')}_distribution",
            letter,
            name,
            "distribution",
            size,
            spacing,
        )
        level = layer.place in ("top", "bottom")
        for number, (x, z) in enumerate(layer.points):
            aside = size.number / 1000 * (1 if 2 * number < len(layer.points) else -1)
            pieces = lapped(run.edge("start", x), run.edge("end", x), size, staggered=number % 2 == 1)
            for index, (start, end) in enumerate(pieces):
                shift = aside * (index % 2)
                at = (x + shift, start, z) if level else (x, start, z + shift)
                rows.setdefault((family, round(end - start, 4)), []).append(at)
    tapered = run.slopes[0] != run.slopes[1]
    for (family, length), offsets in rows.items():
        varying = tapered and length < cage.detailing.stock_length
        schedule.add(family, Shape(((0.0, 0.0, 0.0), (0.0, length, 0.0))), offsets, varying=varying)


def _stirrups(schedule: Schedule, run: Run, cage: Cage, member: FrameMember, stirrups: Stirrups) -> None:
    """Single legs round both main layers: a semicircular hook at the outer one and a right angle at the inner."""
    layout = stirrups.layout
    diameter, radius = layout.size.number / 1000, cage.detailing.hook(layout.size.number) / 1000
    faces = [(member.thickness - diameter) / 2 - cover / 1000 for cover in stirrups.covers(cage, member)]
    outer, inner = faces[0], -faces[1]
    if outer - inner < 2 * radius - 1e-9:  # their check of fit has failed
        return
    tail = max(outer - radius - max(8 * diameter, 0.12), inner + diameter)
    profile = [(tail, radius), (outer, radius), (outer, -radius), (inner, -radius), (inner, 12 * diameter)]
    corners = [(0.0, y, member.sign * n) if member.is_slab else (member.sign * n, y, 0.0) for n, y in profile]
    (x0, z0), offsets = member.ends[0], []
    for station in stirrups.stations[member.key]:
        x, z = (x0 + station, z0) if member.is_slab else (x0, z0 - station)
        sides = (x - member.thickness / 2, x + member.thickness / 2) if not member.is_slab else (x,)
        low = max(run.edge("start", side) for side in sides) + radius
        high = min(run.edge("end", side) for side in sides) - 12 * diameter
        offsets += [(x, y, z) for y in run.grid(layout.spacing / 1000, 0.0, low, high)]
    part = "wall" if not member.is_slab else member.place
    name = join(
        Text("スターラップ", "Stirrups"),
        member.name if member.is_slab else Text("壁", "Walls"),
        separator=Text(" ", ": "),
    )
    schedule.add(
        Family(f"{part}_stirrup", "T", name, "shear", layout.size, layout.spacing), bent(corners, radius), offsets
    )
