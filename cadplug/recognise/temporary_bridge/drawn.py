"""A temporary bridge drawn as a cross-section and an elevation, with closed members and a ground line."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from shapely import LineString

from analysis.steel.sections import Section, match_outline, match_sizes
from analysis.text import Text
from cadplug.model import Model, Region, window_of
from cadplug.model.skipped import Skipped
from cadplug.recognise.found import Found
from cadplug.recognise.temporary_bridge.flanges import is_member, whole_members
from cadplug.recognise.temporary_bridge.frame import (
    TOLERANCE,
    WIDEST_BAY,
    NotABridgeError,
    Row,
    distinct,
    name_sections,
    read_bridge,
)


class _Box(NamedTuple):
    region: Region
    left: float
    bottom: float
    right: float
    top: float

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def section(self) -> Section | None:
        thin = (
            0.14 < self.height < 1 and self.width < 0.51 and self.region.outline.area < 0.4 * self.width * self.height
        )
        return match_outline(self.region.outline) if thin else None


def drawn_bridges(model: Model) -> Iterator[Found | Skipped]:
    """The bridge of a sheet. With several cross-sections or elevations, it is not known which belong together."""
    members = whole_members([region for region in model.regions if not region.parts])
    boxes = [_Box(region, *region.polygon.bounds) for region in members]
    piles = [box for box in boxes if 0.14 < box.width < 0.51 and box.height > 1 and is_member(box.region)]
    levels: dict[float, list[_Box]] = defaultdict(list)
    for box in boxes if len(piles) >= 3 else ():
        if (row := box.section) and row.shape == "H":
            levels[round(box.bottom, 2)].append(box)
    cuts = [girders for girders in levels.values() if _abreast(girders) and len(_under(piles, girders)) >= 2]
    cuts = [cut for cut in cuts if not any(_carries(boxes, cut, other[0].height) for other in cuts if other is not cut)]
    if len(cuts) != 1:
        return
    try:
        yield _read(model, boxes, piles, cuts[0])
    except NotABridgeError as miss:
        yield from miss.skipped([cuts[0][0].region])


def _abreast(beams: Sequence[_Box]) -> bool:
    """Whether cut beams are as close as girders. A plan shows piles as such cuts too, a span apart."""
    lines = distinct(box.middle for box in beams)
    return len(lines) >= 2 and lines[1] - lines[0] <= WIDEST_BAY


def _carries(boxes: Sequence[_Box], beams: Sequence[_Box], depth: float) -> bool:
    """Whether girders of a depth, seen from the side, lie on some cut beams. Those are then cross beams."""
    resting = (box for box in boxes if abs(box.bottom - beams[0].top) < TOLERANCE and _is_side(box, depth))
    return any(box.left - TOLERANCE < beam.middle < box.right + TOLERANCE for box in resting for beam in beams)


def _is_side(box: _Box, depth: float) -> bool:
    return box.width > 1.8 and abs(box.height - depth) < 0.003 and is_member(box.region)


def _under(piles: Sequence[_Box], girders: Sequence[_Box]) -> list[_Box]:
    """The piles whose heads are at the girders' underside, or a cross beam below it."""
    left, right, level = min(box.left for box in girders), max(box.right for box in girders), girders[0].bottom
    under = (box for box in piles if left - 1 < box.middle < right + 1 and -TOLERANCE < level - box.top < 1)
    return sorted(under, key=lambda box: box.middle)


def _read(model: Model, boxes: Sequence[_Box], piles: Sequence[_Box], cut: Sequence[_Box]) -> Found:
    across = _under(piles, cut)
    others = [box for box in piles if box not in across and box.height > 4]
    sides: dict[float, list[_Box]] = defaultdict(list)
    lines = distinct(box.middle for box in cut)
    for box in boxes:
        between = lines[0] < box.middle < lines[-1] and abs(box.bottom - cut[0].bottom) < TOLERANCE
        if _is_side(box, cut[0].height) and not between and not _under(across, [box]):
            sides[round(box.bottom, 2)].append(box)
    elevations = [girders for girders in sides.values() if _under(others, girders)]
    if len(elevations) != 1:
        raise NotABridgeError
    girders = elevations[0]
    piers = _under(others, girders)
    middle = (lines[0] + lines[-1]) / 2
    deck = [box for box in boxes if abs(box.bottom - cut[0].top) < TOLERANCE and _over(box, lines[0], lines[-1])]
    reach = max([lines[-1] - middle, *(max(middle - box.left, box.right - middle) for box in deck)])
    ends = min(box.left for box in girders), max(box.right for box in girders)
    rows = [Row(box.middle, box.top, box.bottom, _ground(model, box)) for box in piers]
    if all(row.ground is None for row in rows):
        raise NotABridgeError(
            Text(
                "仮桟橋に似ているが、杭を横切る地盤線がない",
                "it is like a temporary bridge, but no ground line crosses its piles",
            )
        )
    reading = read_bridge(lines, distinct(box.middle for box in across), 2 * reach, ends, rows)
    seats = [box for box in boxes if abs(box.top - girders[0].bottom) < TOLERANCE and box.width < 0.51 and box.section]
    cross = [[box for box in seats if abs(box.middle - row.at) < 0.6] for row in rows]
    conditions, notes = name_sections(
        {
            "girder": [box.section for box in cut],
            "cross_beam": [box.section for beams in cross for box in beams],
            "pile": [match_sizes(box.width * 1000, across[0].width * 1000) for box in piers],
        }
    )
    if all(cross):
        conditions["cross_beam.channels"] = min(2, *map(len, cross))
    regions = [box.region for box in (*cut, *deck, *across, *girders, *piers, *(box for row in cross for box in row))]
    return Found(
        id=regions[0].id,
        name="",
        kind="temporary-bridge",
        geometry=reading.geometry,
        elements=tuple(dict.fromkeys(element for region in regions for element in region.elements)),
        layers=tuple(dict.fromkeys(region.layer for region in regions)),
        window=window_of(regions),
        conditions=conditions,
        notes=(*reading.notes, *notes),
    )


def _over(box: _Box, left: float, right: float) -> bool:
    return box.left < right + TOLERANCE and box.right > left - TOLERANCE and box.height < 0.5


def _ground(model: Model, pile: _Box) -> float | None:
    """The lowest unbroken line that crosses a pile and runs on well beyond it: a river's bed rather than its water."""
    axis = LineString([(pile.middle, pile.bottom + 1), (pile.middle, pile.top - 0.5)])
    lines = (line.path for line in model.lines if not line.dashed and line.path.intersects(axis))
    wide = (path for path in lines if path.bounds[0] < pile.left - 0.5 and path.bounds[2] > pile.right + 0.5)
    return min((path.intersection(axis).bounds[1] for path in wide), default=None)
