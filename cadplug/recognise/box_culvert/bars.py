"""Where the modelled bars of a culvert are read."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Any

from analysis.inputs import Dimensions
from analysis.space import Point
from cadplug.recognise.bar_faces import Face, Probe

_PAST_BENDS = 0.5  # metres from the outside of a frame, where the bend of a corner bar has ended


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
