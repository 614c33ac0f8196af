"""Where the main bars of a structure are read: each layer, at the sections that the design checks."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from analysis.inputs import Dimensions
from analysis.space import Point

_CLEAR = 0.05  # metres from a corner of the concrete
_SHORTEST = 0.4  # metres; a shorter member has no bars of its own to read
_PAST_BENDS = 0.5  # metres from the outside of a frame, where the bend of a corner bar has ended
_FURTHER = (0.5, 0.7, 0.85)  # shares of a member's length at which its bars may have been cut off
_TIP = 0.3  # metres from a member's end, within which they end anyway


class Probe(NamedTuple):
    """A line through a member in the section (x, z), from one face to the other, and the y that it stands for."""

    near: Point
    far: Point
    span: tuple[float, float]


class Face(NamedTuple):
    """One layer of main bars: the paths of its layout, its cover at each probe, and conditions that go with them.

    Attributes:
        further: Where the design takes the layer to run on.
    """

    layout: str
    probes: list[tuple[str, Probe]]
    implies: Mapping[str, Any] = {}
    further: Sequence[Probe] = ()


def wall_faces(measured: Mapping[str, Any], checked: Dimensions) -> Iterator[Face]:
    """Each member is read at its root and again further on, past any starter bars."""
    from analysis.structures.cantilever_wall.geometry import Geometry

    mirrored = isinstance(checked, Geometry) and checked.mirrored
    wall = Geometry.merge(measured, {"mirrored": mirrored})

    def probe(*ends: Point) -> Probe:
        near, far = ((wall.base_width - x if mirrored else x, z) for x, z in ends)
        return Probe(near, far, (0.0, wall.length or 0.0))

    def face(layout: str, cover: str, start: float, room: float, at: Callable[[float], Probe]) -> Face:
        read = (_CLEAR, _CLEAR + min(1.0, room / 3)) if room > _SHORTEST else ()
        further = [at(start + share * room) for share in _FURTHER if (1 - share) * room > _TIP]
        return Face(f"bars.{layout}", [(f"bars.{cover}", at(start + step)) for step in read], further=further)

    def back(z: float) -> Probe:
        return probe((wall.back_face(z), z), (wall.front_face(z), z))

    def front(z: float) -> Probe:
        return probe((wall.front_face(z), z), (wall.back_face(z), z))

    # The toe runs against x, so its distances are negative, and a probe stands at their size.
    def top(x: float) -> Probe:
        return probe((abs(x), wall.base_top(abs(x))), (abs(x), 0))

    def bottom(x: float) -> Probe:
        return probe((abs(x), 0), (abs(x), wall.base_top(abs(x))))

    foot = wall.base_thickness + max(wall.toe_haunch_height, wall.heel_haunch_height)
    heel = wall.heel_start + wall.heel_haunch_width, wall.heel_length - wall.heel_haunch_width
    toe = wall.toe_haunch_width - wall.toe_length, wall.toe_length - wall.toe_haunch_width
    yield face("stem", "stem_cover", foot, wall.height - foot, back)
    yield face("stem_front", "stem_cover", foot, wall.height - foot, front)
    yield face("heel", "top_cover", *(heel if heel[1] > _SHORTEST else toe), top)
    yield face("toe", "bottom_cover", *(toe if toe[1] > _SHORTEST else heel), bottom)


def culvert_faces(measured: Mapping[str, Any], _: Dimensions) -> Iterator[Face]:
    """Inner bars are read at mid-span, and outer bars on both sides of each corner and over middle walls."""
    from analysis.structures.box_culvert.geometry import Geometry

    box = Geometry.merge(measured, {})
    height, half, walls = box.outer_height, box.outer_width / 2, box.wall_faces
    span = (abs(box.slope("start")) * half, box.length - abs(box.slope("end")) * half)

    def face(group: str, lines: list[tuple[Point, Point]]) -> Face:
        under = (a[0] == b[0] and min(a[1], b[1]) == 0 for a, b in lines)
        covers = ["bars.bottom_cover" if bottom else "bars.cover" for bottom in under]
        probes = [(cover, Probe(*line, span)) for cover, line in zip(covers, lines, strict=True)]
        return Face(f"bars.{group}", probes, {"bars.cover_to": "main"})

    spans = [(left[1] + right[0]) / 2 for left, right in pairwise(walls)]
    supports = [
        max(walls[0][1], _PAST_BENDS - half),
        *(x for wall in walls[1:-1] for x in wall),
        min(walls[-1][0], half - _PAST_BENDS),
    ]
    sides = (walls[0], walls[-1][::-1])
    for slab, outside, inside, level in (
        ("top", height, height - box.top_thickness, height - max(box.top_thickness, _PAST_BENDS)),
        ("bottom", 0.0, box.bottom_thickness, max(box.bottom_thickness, _PAST_BENDS)),
    ):
        yield face(f"{slab}_inner", [((x, inside), (x, outside)) for x in spans])
        corners = [((x, outside), (x, inside)) for x in supports] + [((a, level), (b, level)) for a, b in sides]
        yield face(f"{slab}_outer", corners)
    z = box.bottom_thickness + box.inner_height / 2
    yield face("wall_inner", [((b, z), (a, z)) for a, b in sides])
    if box.cells > 1:
        yield face("middle_wall", [((a, z), (b, z)) for wall in walls[1:-1] for a, b in (wall, wall[::-1])])
