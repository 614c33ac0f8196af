"""An excavation's drawn section: two walls of one length, open at the bottom, with its base between them."""

from collections.abc import Iterator
from math import atan2, cos, degrees, radians
from typing import NamedTuple

import shapely

from cadplug.model import Model
from cadplug.recognise.excavation import hints
from cadplug.recognise.excavation.strokes import TRUE, Row, Strokes

SHORTEST = 3.0
_THICKEST = 1.25
_MAX_POSTS = 4


class Bar(NamedTuple):
    """An anchor or a tie: its height at the wall's face, its slope, and its two ends' distances behind that face."""

    at: float
    angle: float
    start: float
    end: float
    diameter: float | None

    @property
    def length(self) -> float:
        """Along its axis."""
        return (self.end - self.start) / cos(radians(self.angle))


class Cut(NamedTuple):
    """`left` and `right` are the walls' inner faces; `struts` hold the height of each axis and the drawn depth."""

    left: float
    right: float
    thickness: float
    toe: float
    head: float
    base: float | None
    struts: list[tuple[float, float]]
    strokes: Strokes

    def bars(self) -> list[Bar]:
        """The anchors or ties behind the right wall, or else the left, from the top down."""
        for face, sign in ((self.right, 1), (self.left, -1)):
            edges = []
            for x0, y0, x1, y1 in self.strokes.ends.tolist():
                (near, y), (far, end) = sorted((((x0 - face) * sign, y0), ((x1 - face) * sign, y1)))
                angle = degrees(atan2(y - end, far - near))
                through = near < (self.thickness + TRUE if angle > 5 else self.thickness - TRUE)
                at = y + (y - end) * near / (far - near or 1)
                if (
                    near > -1.2
                    and through
                    and far > 2.5
                    and -0.5 < angle < 55
                    and (self.base or self.toe) + 0.1 < at < self.head - 0.05
                ):
                    edges.append(Bar(at, angle, near, far, None))
            if edges:
                return [_bar(run) for run in hints.runs(edges, lambda edge: -edge.at, 0.2)]
        return []

    def ground(self, below: float) -> float | None:
        """The highest line that leaves a wall outwards, near its head and above `below`."""
        heights = [
            row.at
            for start, end in (
                (self.left - self.thickness - 1.5, self.left - self.thickness),
                (self.right + self.thickness, self.right + self.thickness + 1.5),
            )
            for row in self.strokes.within(start, max(self.head - 1, below), end, self.head + 2).rows(
                start=start, end=end
            )
            if row.covered > 0.8
        ]
        return max(heights, default=None)


def _bar(edges: list[Bar]) -> Bar:
    """The axis between the two edges of a rod."""
    upper, lower = edges[0], edges[-1]
    thick = 1e3 * (upper.at - lower.at) * cos(radians(upper.angle))
    at, angle, start, end = ((a + b) / 2 for a, b in zip(upper[:4], lower[:4], strict=True))
    return Bar(at, angle, start, end, round(thick) if thick >= 10 else None)


def cuts(model: Model, strokes: Strokes) -> Iterator[Cut]:
    """Each pair of walls. Posts of the same length may stand between them."""
    tall = [row for row in strokes.turned().rows(TRUE) if row.covered >= SHORTEST]
    for same_toe in hints.runs(tall, lambda row: row.start, 0.02):
        for alike in hints.runs(same_toe, lambda row: row.end, 0.02):
            walls = hints.runs(alike, lambda row: row.at, _THICKEST)
            if len(walls) < 2:
                continue
            band = strokes.within(walls[0][0].at - 60, alike[0].start - 10, walls[-1][-1].at + 60, alike[0].end + 2)
            while len(walls) > 1:
                tries = (
                    (index, _cut(model, band, walls[0], walls[index]))
                    for index in range(min(_MAX_POSTS + 1, len(walls) - 1), 0, -1)
                )
                index, cut = next(((index, cut) for index, cut in tries if cut), (0, None))
                walls = walls[index + 1 :]
                if cut:
                    yield cut


def _cut(model: Model, band: Strokes, first: list[Row], second: list[Row]) -> Cut | None:
    left, right, toe, head = first[-1].at, second[0].at, first[0].start, first[0].end
    thickness = left - first[0].at
    wall_like = thickness < TRUE or 0.12 < thickness <= _THICKEST  # one line or two, but no rod
    if abs(second[-1].at - right - thickness) > 0.02 or not wall_like or right - left > 60:
        return None
    inside = band.within(left + TRUE, toe - TRUE, right - TRUE, head - 0.02)
    rows = [row for row in inside.spanning(left, right) if row.covered > 0.8 * (right - left - 1)]
    if not rows or not toe + 0.5 < rows[0].at < head - 0.9:
        return None
    x0, _, x1, _ = (level := inside.level()).ends.T
    passing = level.ends[(x0 < left - thickness - 0.3) | (x1 > right + thickness + 0.3), 1]
    rows = [row for row in rows if not (abs(passing - row.at) < TRUE).any()] or rows[-1:]  # not soil layers or water

    def called_strut(edges: list[Row]) -> bool:
        texts = model.texts_near(shapely.box(left, edges[0].at - 0.4, right, edges[-1].at + 0.8))
        return any(hints.STRUT.search(text.text) for text in texts)

    lowest, *upper = hints.runs(rows, lambda row: row.at, 0.55)
    struts = [edges for edges in upper if _depth(edges) > 0.14 or called_strut(edges)]
    base: float | None = lowest[0].at
    touches = max(lowest[0].start - left, right - lowest[0].end) < 0.1
    like_a_strut = (
        not touches or called_strut(lowest) or any(abs(_depth(edges) - _depth(lowest)) < TRUE for edges in struts)
    )
    if _depth(lowest) > 0.14 and like_a_strut:
        base, struts = None, [lowest, *struts]
    levels = [((edges[0].at + edges[-1].at) / 2, _depth(edges)) for edges in reversed(struts)]
    return Cut(left, right, thickness, toe, head, base, levels, band.within(left - 60, toe - 10, right + 60, head + 2))


def _depth(edges: list[Row]) -> float:
    return edges[-1].at - edges[0].at
