"""Room on sheets for the plates of a drawing, in reading order."""

from collections.abc import Sequence
from itertools import product

from drawings.canvas.graphics import Box
from drawings.sheets.sheet import ROOM, TITLE_BLOCK

GAP = 14.0

Footprint = Sequence[Box]
"""The boxes that a plate takes."""
Page = dict[int, complex]
"""For each footprint on one sheet, by its index, how far it moves to its place."""


def packed(footprints: Sequence[Footprint]) -> list[Page] | None:
    """As few sheets as reading by rows or by columns gives. None if a footprint fits no sheet."""
    attempts = [_filled(footprints, by_rows=by_rows) for by_rows in (True, False)]
    return min((pages for pages in attempts if pages is not None), key=len, default=None)


def _hull(boxes: Sequence[Box]) -> Box:
    return Box.around([corner for box in boxes for corner in box.corners])


def _taken(page: Page, footprints: Sequence[Footprint]) -> list[Box]:
    return [box.moved(move) for i, move in page.items() for box in footprints[i]]


def _filled(footprints: Sequence[Footprint], *, by_rows: bool) -> list[Page] | None:
    pages: list[Page] = []
    for i, footprint in enumerate(footprints):
        fresh: Page = {}
        for page in (*pages, fresh):
            if (move := _place(footprint, [TITLE_BLOCK, *_taken(page, footprints)], by_rows=by_rows)) is not None:
                page[i] = move
                break
        else:
            return None
        if fresh:
            pages.append(fresh)
    return pages


def _place(footprint: Footprint, taken: Sequence[Box], *, by_rows: bool) -> complex | None:
    """The move to the first free place, from the top left."""
    hull = _hull(footprint)
    xs = sorted(x for x in {ROOM.left, *(box.right + GAP for box in taken)} if x + hull.width <= ROOM.right)
    ys = sorted(
        (y for y in {ROOM.top, *(box.bottom - GAP for box in taken)} if y - hull.height >= ROOM.bottom), reverse=True
    )
    for x, y in ((x, y) for y, x in product(ys, xs)) if by_rows else product(xs, ys):
        move = complex(x - hull.left, y - hull.top)
        if not any(any(map(box.moved(move).grown(GAP - 1e-6).overlaps, taken)) for box in footprint):
            return move
    return None


def spread(page: Page, footprints: Sequence[Footprint]) -> Page:
    """The plates moved apart, to share out the room that packing left at the right and the bottom."""
    hulls = {i: _hull(footprints[i]).moved(move) for i, move in page.items()}
    used = _hull(list(hulls.values()))
    across, down = ROOM.right - used.right, ROOM.bottom - used.bottom
    for x_share, y_share in ((1.0, 1.0), (1.0, 0.5), (0.5, 1.0), (0.5, 0.5), (1.0, 0.0), (0.0, 1.0)):
        moved = {
            i: page[i]
            + x_share * across * (0.4 + 0.5 * (hull.left - used.left) / used.width)
            + y_share * down * (0.3 + 0.4 * (used.top - hull.top) / used.height) * 1j
            for i, hull in hulls.items()
        }
        boxes = [(-1, TITLE_BLOCK), *((i, box.moved(moved[i])) for i in moved for box in footprints[i])]
        if not any(i < j and a.grown(GAP / 2).overlaps(b) for (i, a), (j, b) in product(boxes, boxes)):
            return moved
    return page
