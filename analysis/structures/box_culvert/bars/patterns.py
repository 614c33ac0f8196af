"""The bars that lie in the cross section, as polylines in (x, z).

Bars that lap or cross lie side by side along the barrel, each in its own lane one diameter wide.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from analysis.concrete.allowable import WIDEST_PITCH
from analysis.concrete.rebar import distribution_layout
from analysis.space import Point
from analysis.structures.box_culvert.bars.cage import Cage
from analysis.structures.box_culvert.bars.cutoff import Stops
from analysis.structures.box_culvert.bars.marks import Family, run_length
from analysis.structures.box_culvert.geometry import ENDS
from analysis.text import Text

Slab = Literal["top", "bottom"]

_SLABS: tuple[Slab, Slab] = ("top", "bottom")
_LETTERS = {"top": "S", "bottom": "F"}
_NAMES = {
    "top_outer": Text("頂版外側・隅角部主鉄筋", "Top slab and corners, outer"),
    "top_inner": Text("頂版内側主鉄筋", "Top slab, inner"),
    "bottom_outer": Text("底版外側・隅角部主鉄筋", "Bottom slab and corners, outer"),
    "bottom_inner": Text("底版内側主鉄筋", "Bottom slab, inner"),
    "wall_inner": Text("側壁内側主鉄筋", "Walls, inner"),
    "middle_wall": Text("中壁主鉄筋", "Middle walls"),
}
_TAIL = 12  # diameters beyond a right-angled hook


class Pattern(NamedTuple):
    """One bar of the section, repeated at its family's spacing. A `between` bar lies midway between the others."""

    family: Family
    points: Sequence[Point]
    radius: float
    lane: int
    between: bool = False


class _Slab(NamedTuple):
    """A slab's frame of reference: its outer face, the way into the box along z, and its bars' lane."""

    name: Slab
    face: float
    inwards: int
    thickness: float
    lane: int

    def at(self, depth: float) -> float:
        return self.face + self.inwards * depth


def patterns(cage: Cage, stops: Stops) -> Iterator[Pattern]:
    """Every main and haunch bar of one cross section."""
    g = cage.geometry
    slabs = (_Slab("top", g.outer_height, -1, g.top_thickness, 0), _Slab("bottom", 0.0, 1, g.bottom_thickness, 1))
    for slab in slabs:
        yield from _outer(cage, stops, slab)
        yield from _inner(cage, stops, slab)
        if slab.name == "top":
            yield from _walls(cage, slabs)
    for slab in slabs:
        yield from _haunches(cage, slab)


def _family(cage: Cage, group: str, letter: str, every: int = 1) -> Family:
    layout = cage.layouts[group]
    return Family(group, letter, _NAMES[group], "main", layout.size, every * layout.spacing)


def _spliced(cage: Cage, pattern: Pattern, joints: Sequence[float]) -> Iterator[Pattern]:
    """A bar across the slab: whole if stock allows, else lapped at these x."""
    points = list(pattern.points)
    stretch = max(math.hypot(1, cage.geometry.slope(end)) for end in ENDS)  # of the set along a skewed end
    if run_length([(stretch * x, z) for x, z in points]) <= cage.detailing.stock_length or not joints:
        yield pattern
        return
    z, lap = points[len(points) // 2][1], cage.anchorage(pattern.family.key) / 2
    for number, (start, end) in enumerate(pairwise([-math.inf, *joints, math.inf])):
        piece = [(start - lap, z), *(point for point in points if start < point[0] < end), (end + lap, z)]
        piece = [point for point in piece if math.isfinite(point[0])]
        lane = pattern.lane + number % 2 * (1 if pattern.lane else -1)
        yield pattern._replace(points=piece[::-1] if end == math.inf else piece, lane=lane)


def _outer(cage: Cage, stops: Stops, slab: _Slab) -> Iterator[Pattern]:
    """Round both corners, to lap in the middle of the walls; every second bar may be two corner bars."""
    g, group, end = cage.geometry, f"{slab.name}_outer", _SLABS.index(slab.name)
    x, z = g.outer_width / 2 - cage.centre("left", group) / 1000, slab.at(cage.centre(slab.name, group) / 1000)
    other = f"{_SLABS[1 - end]}_outer"
    furthest = g.outer_height - cage.centre(_SLABS[1 - end], other) / 1000
    lap = max(cage.anchorage(group), cage.anchorage(other))
    foot = slab.at(min(abs(cage.lap_level - slab.face) + lap / 2, furthest))
    node, radius = slab.at(slab.thickness / 2), cage.radius(group)
    legs = [stops.get((f"{side}_wall", True, end)) for side in ("left", "right")]
    arms = [stops.get((f"{slab.name}_slab", True, side)) for side in (0, 1)]
    halved = any(stop is not None for stop in (*legs, *arms))
    family = _family(cage, group, _LETTERS[slab.name], 1 + halved)
    joints = [(a + b) / 2 for (_, a), (b, _) in pairwise(g.wall_faces)]
    whole = Pattern(family, [(-x, foot), (-x, z), (x, z), (x, foot)], radius, slab.lane)
    yield from _spliced(cage, whole, joints)
    if not halved:
        return
    left, right = (foot if leg is None else node + slab.inwards * leg for leg in legs)
    if arms[0] is None or arms[1] is None:
        yield from _spliced(
            cage, whole._replace(points=[(-x, left), (-x, z), (x, z), (x, right)], between=True), joints
        )
        return
    (a, b), (c, d) = g.wall_faces
    yield whole._replace(points=[(-x, left), (-x, z), ((a + b) / 2 + arms[0], z)], between=True)
    yield whole._replace(points=[(x, right), (x, z), ((c + d) / 2 - arms[1], z)], between=True)


def _within_bend(cage: Cage, outer: str, inner: str, distance: float) -> float:
    """How far inside an outer bar's straight line an inner bar must turn, at this distance from the corner."""
    radius = cage.radius(outer)
    bulge = radius - math.sqrt(radius**2 - min(max(radius - distance, 0.0), radius) ** 2)
    return bulge + (cage.diameter(outer) + cage.diameter(inner)) / 2000


def _hook(cage: Cage, group: str, room: float) -> tuple[float, float]:
    """The radius of a right-angled hook, and its leg."""
    radius = cage.detailing.hook(cage.diameter(group)) / 1000
    return radius, min(radius + _TAIL * cage.diameter(group) / 1000, room)


def _inner(cage: Cage, stops: Stops, slab: _Slab) -> Iterator[Pattern]:
    """Hooked into both walls; every second bar may stop short of them."""
    g, group, outer = cage.geometry, f"{slab.name}_inner", f"{slab.name}_outer"
    depth = slab.thickness - cage.centre(slab.name, group) / 1000
    inset = _within_bend(cage, outer, group, depth - cage.centre(slab.name, outer) / 1000)
    inset += cage.centre("left", outer) / 1000
    radius, tail = _hook(cage, group, g.inner_height)
    z, whole, short = slab.at(depth), [], []
    for end, (way, wall) in enumerate(((-1, g.left_wall_thickness), (1, g.right_wall_thickness))):
        x = way * (g.outer_width / 2 - min(inset, max(wall - cage.centre("left", "wall_inner") / 1000, wall / 2)))
        hook = [(x, z + slab.inwards * tail), (x, z)][::-way]
        stop = stops.get((f"{slab.name}_slab", False, end))
        whole += hook
        short += hook if stop is None else [(way * (g.outer_width / 2 - wall / 2 - stop), z)]
    family = _family(cage, group, _LETTERS[slab.name], 1 if short == whole else 2)
    joints = [(a + b) / 2 for a, b in g.wall_faces[1:-1]]
    yield from _spliced(cage, Pattern(family, whole, radius, slab.lane), joints)
    if short != whole:
        yield Pattern(family, short, radius, slab.lane, between=True)


def _walls(cage: Cage, slabs: Sequence[_Slab]) -> Iterator[Pattern]:
    """Each face of a wall that looks into a cell, hooked towards that cell in both slabs."""
    g = cage.geometry
    for index, faces in enumerate(g.wall_faces):
        middle = 0 < index < g.cells
        group = "middle_wall" if middle else "wall_inner"
        cover = cage.centre("middle" if middle else "left", group) / 1000
        radius, tail = _hook(cage, group, g.inner_width / 2)
        levels = []
        for slab in slabs:
            outer = f"{slab.name}_outer"
            distance = math.inf if middle else faces[1] - faces[0] - cover - cage.centre("left", outer) / 1000
            depth = cage.centre(slab.name, outer) / 1000 + _within_bend(cage, outer, group, distance)
            deepest = slab.thickness - cage.centre(slab.name, f"{slab.name}_inner") / 1000
            levels.append(slab.at(min(depth, max(deepest, slab.thickness / 2))))
        for way, face in zip((-1, 1), faces, strict=True):
            if 0 <= index + way <= g.cells:
                x, (top, bottom) = face - way * cover, levels
                points = [(x + way * tail, top), (x, top), (x, bottom), (x + way * tail, bottom)]
                yield Pattern(_family(cage, group, "W"), points, radius, -1)


def _haunches(cage: Cage, slab: _Slab) -> Iterator[Pattern]:
    """Parallel to each haunch, from the far layer of the wall to that of the slab."""
    g, outer = cage.geometry, f"{slab.name}_outer"
    width, height = g.haunch(slab.name)
    if not width:
        return
    main = cage.layouts[outer]
    size = distribution_layout(main).size
    pitch = main.spacing * max(WIDEST_PITCH // main.spacing, 1)
    family = Family("haunch", "H", Text("ハンチ筋", "Haunch bars"), "haunch", size, pitch)
    clear = (main.size.number + size.number) / 2000
    cover, slant = cage.centre("left", "wall_inner") / 1000, math.hypot(width, height)
    reach = 1 - cover * slant / (width * height)  # the bar is u / width + v / height = reach, from the cell's corner
    into_slab = max(slab.thickness - cage.centre(slab.name, outer) / 1000 - clear, 0.0)
    for index, faces in enumerate(g.wall_faces):
        into_wall = max(faces[1] - faces[0] - cage.centre("left", outer) / 1000 - clear, 0.0)
        ends = [(-into_wall, height * (reach + into_wall / width)), (width * (reach + into_slab / height), -into_slab)]
        if ends[1][0] < 0.1 - into_wall:
            continue
        ends = _shortened(ends, g.inner_width / 2, g.inner_height / 2)
        for way, face in zip((-1, 1), faces, strict=True):
            if 0 <= index + way <= g.cells:
                points = [(face + way * u, slab.at(slab.thickness + v)) for u, v in ends]
                yield Pattern(family, points, 0.0, 1 - slab.lane)


def _shortened(ends: Sequence[Point], across: float, up: float) -> list[Point]:
    """A falling line, cut where it passes these limits; the bar of a very flat or steep haunch would go on and on."""
    (u0, v0), (u1, v1) = ends
    shares = (max((v0 - up) / (v0 - v1), 0.0), min((across - u0) / (u1 - u0), 1.0))
    return [(u0 + share * (u1 - u0), v0 + share * (v1 - v0)) for share in shares]
