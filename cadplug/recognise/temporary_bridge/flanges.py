"""H sections drawn from the side, where the lines of the flanges split each member into three strips."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely

from cadplug.model import Region, window_of
from cadplug.model.flat import fills_box

_THICKEST = 0.07  # flange, m
_DEPTHS = (0.1, 1.0)  # between the flanges, m
_TRUE = 0.002


def is_member(region: Region) -> bool:
    """Whether it is a rectangle, as a straight member or a strip of one is from the side."""
    return fills_box(region.outline, 0.01)


def whole_members(regions: Sequence[Region]) -> list[Region]:
    """The regions, with each level or upright web and the flange on either side of it as one rectangle."""
    strips = [region for region in regions if min(region.size) < _THICKEST and is_member(region)]
    if len(strips) < 2:
        return list(regions)
    tree = shapely.STRtree([strip.polygon for strip in strips])
    members: dict[Region, Region] = {}
    taken: set[Region] = set()
    for web in regions:
        if _DEPTHS[0] < min(web.size) < _DEPTHS[1] and is_member(web):
            near = [strips[index] for index in tree.query(web.polygon, "dwithin", _TRUE)]
            if len(flanges := list(_flanges(web, near))) == 2:
                members[web] = _joined([web, *flanges])
                taken.update(flanges)
    return [members.get(region, region) for region in regions if region not in taken]


def _flanges(web: Region, near: Sequence[Region]) -> Iterator[Region]:
    """The strip that lies along the whole of each long side."""
    width, height = web.size
    own, along = web.polygon.bounds, int(height > width)
    for side, facing in ((1 - along, 3 - along), (3 - along, 1 - along)):
        for strip in near:
            other = strip.polygon.bounds
            edges = ((along, along), (along + 2, along + 2), (side, facing))
            if all(abs(own[a] - other[b]) < _TRUE for a, b in edges):
                yield strip
                break


def _joined(strips: Sequence[Region]) -> Region:
    return replace(
        strips[0],
        polygon=shapely.box(*shapely.total_bounds([strip.polygon for strip in strips])),
        elements=tuple(dict.fromkeys(element for strip in strips for element in strip.elements)),
        window=window_of(strips),
    )
