"""The plan that goes with a drawn section: the rectangle that is as wide as the section's gap."""

from collections.abc import Iterator, Sequence
from itertools import product
from math import dist
from statistics import fmean
from typing import Any, NamedTuple

import numpy as np

from analysis.space import Point
from cadplug.recognise.excavation import hints
from cadplug.recognise.excavation.strokes import TRUE, Row, Strokes

_ZONE = 0.75
"""The wall and its wale lie within this distance of the inner face, m."""


class Plan(NamedTuple):
    """The inner faces as (x0, y0, x1, y1), and how far inside them the wales reach."""

    box: tuple[float, float, float, float]
    wale: float
    strokes: Strokes

    @property
    def sizes(self) -> tuple[float, float]:
        """Along x and along y."""
        return self.box[2] - self.box[0], self.box[3] - self.box[1]

    def turned(self) -> "Plan":
        """With x and y exchanged."""
        left, bottom, right, top = self.box
        return Plan((bottom, left, top, right), self.wale, self.strokes.turned())

    def struts(self) -> list[float]:
        """The offsets from the bottom face of the struts that run along x."""
        left, bottom, right, top = self.box
        clear = self.wale + 0.2
        rows = self.strokes.within(left, bottom + clear, right, top - clear).spanning(left, right)
        return [(edges[0].at + edges[-1].at) / 2 - bottom for edges in hints.runs(rows, lambda row: row.at, 0.55)]

    def rods(self) -> list[float]:
        """The y of the anchors or ties that leave the left or the right wall."""
        left, bottom, right, top = self.box
        for start, end in ((right + _ZONE, right + 2.5), (left - 2.5, left - _ZONE)):
            rows = self.strokes.within(start, bottom + TRUE, end, top - TRUE).rows(start=start, end=end)
            whole = [row for row in rows if row.covered > 0.95 * (end - start)]
            if len(bars := hints.runs(whole, lambda row: row.at, 0.3)) > 1:
                return [(edges[0].at + edges[-1].at) / 2 for edges in bars]
        return []

    def brace_leg(self) -> float | None:
        """How far from the corners the braces meet the wales, if every corner has one."""
        x0, y0, x1, y1 = self.strokes.within(*self.box).ends.T
        slanting = (x1 - x0 > 0.4) & (np.abs(np.abs(y1 - y0) - (x1 - x0)) < 0.05 * (x1 - x0))
        legs: list[float] = []
        for x, y in product(self.box[::2], self.box[1::2]):
            ends = np.abs(np.array([[x0 - x, y0 - y], [x1 - x, y1 - y]]))
            cuts = (
                slanting
                & (ends.min(axis=1) < self.wale + 0.4).all(axis=0)
                & (ends[0].argmin(axis=0) != ends[1].argmin(axis=0))
            )
            if not cuts.any():
                return None
            edges = hints.runs(ends[:, :, cuts].sum(axis=1).mean(axis=0).tolist(), float, 0.8)[0]
            legs.append((edges[0] + edges[-1]) / 2 - self.wale)
        return min(legs)

    def layout(self, support_type: str) -> dict[str, Any]:
        """The geometry keys that the plan shows of the supports."""
        upright = self if self.sizes[1] >= self.sizes[0] else self.turned()
        if support_type != "strut":
            gaps = [hints.widest_gap(view.rods()) for view in (upright, upright.turned())]
            return {"strut_spacing": max(filter(None, gaps), default=None)}
        cross, lengthwise = upright.struts(), upright.turned().struts()
        if not cross and not lengthwise:
            return {}
        return hints.strut_layout(cross, lengthwise, max(self.sizes), min(self.sizes)) | {"brace_leg": self.brace_leg()}


def find_plan(strokes: Strokes, gap: float, near: Point) -> Plan | None:
    """The best rectangle with two sides `gap` apart, whichever way it lies; of equals, the one nearest a point."""
    found = list(_rectangles(strokes, gap))
    found += [(score, plan.turned()) for score, plan in _rectangles(strokes.turned(), gap)]
    best = max(found, key=lambda entry: (entry[0], -dist(entry[1].box[:2], near)), default=None)
    return best[1] if best else None


def _rectangles(strokes: Strokes, gap: float) -> Iterator[tuple[float, Plan]]:
    """Those whose bottom and top faces are `gap` apart, scored by how alike their four walls are drawn."""
    rows = [row for row in strokes.rows(3.0) if row.end - row.start >= 1.0]
    heights = np.array([row.at for row in rows])

    def around(row: Row, height: float, reach: float) -> list[Row]:
        others = rows[np.searchsorted(heights, height - reach) : np.searchsorted(heights, height + reach)]
        return [other for other in others if _overlap(row, other) > 0.6]

    for low in rows:
        for high in around(low, low.at + gap, TRUE):
            pattern = [row.at - low.at for row in around(low, low.at, _ZONE)]
            alike = _likeness(pattern, [high.at - row.at for row in around(high, high.at, _ZONE)])
            if alike < 0.6:
                continue
            ends = [_end(strokes, x, sign, (low.at, high.at), pattern) for x, sign in ((low.start, 1), (low.end, -1))]
            if ends[0] and ends[1] and ends[1][1] - ends[0][1] >= 1.0:
                box = (ends[0][1], low.at, ends[1][1], high.at)
                near = strokes.within(box[0] - 3, box[1] - 3, box[2] + 3, box[3] + 3)
                yield (
                    round(fmean((alike, ends[0][0], ends[1][0])) * min(len(pattern), 3), 2),
                    Plan(box, max(pattern), near),
                )


def _end(strokes: Strokes, x: float, inward: int, faces: Point, pattern: Sequence[float]) -> tuple[float, float] | None:
    """How like the sides the end wall near `x` is drawn, and where its inner face is."""
    columns = strokes.within(x - 2.5, faces[0], x + 2.5, faces[1]).turned().rows(start=faces[0], end=faces[1])
    long = [column.at for column in columns if column.end - column.start > 0.5 * (faces[1] - faces[0])]
    scores = [
        (_likeness(pattern, [inward * (other - at) for other in long if abs(other - at) < _ZONE]), -abs(at - x), at)
        for at in long
        if -2 < inward * (at - x) < 1.6
    ]
    best = max(scores, default=None)
    return (best[0], best[2]) if best and best[0] >= 0.5 else None


def _overlap(a: Row, b: Row) -> float:
    return (min(a.end, b.end) - max(a.start, b.start)) / max(a.end - a.start, b.end - b.start)


def _likeness(a: Sequence[float], b: Sequence[float]) -> float:
    """The share of two sets of offsets that the other has too."""
    near = np.abs(np.subtract.outer(a, b)) < TRUE
    return float(near.any(axis=0).sum() + near.any(axis=1).sum()) / (len(a) + len(b))
