"""The straight strokes of a drawing, and the rows that they form."""

from collections.abc import Iterator
from typing import NamedTuple, Self

import numpy as np
import shapely

from analysis.space import Array
from cadplug.model import Model
from cadplug.model.flat import Line, Region

TRUE = 0.003
"""Coordinates this near, in metres, are the same."""


class Row(NamedTuple):
    """All the level strokes at one height: from where to where they reach, and how much of that they cover."""

    at: float
    start: float
    end: float
    covered: float


class Strokes(NamedTuple):
    """Rows of (x0, y0, x1, y1), with x0 <= x1, and the index of the item that each belongs to."""

    ends: Array
    owner: Array

    @classmethod
    def of(cls, items: list[Region | Line]) -> Self:
        """The strokes of outlines and lines."""
        points, index = shapely.get_coordinates([path_of(item) for item in items], return_index=True)
        joined = index[1:] == index[:-1]
        return cls(_ordered(np.hstack([points[:-1], points[1:]])[joined]), index[1:][joined].astype(float))

    def turned(self) -> "Strokes":
        """With x and y exchanged."""
        return Strokes(_ordered(self.ends[:, [1, 0, 3, 2]]), self.owner)

    def where(self, wanted: Array) -> "Strokes":
        """Those picked by a mask."""
        return Strokes(self.ends[wanted.astype(bool)], self.owner[wanted.astype(bool)])

    def meeting(self, left: float, bottom: float, right: float, top: float) -> Array:
        """A mask of those that reach into a window."""
        x0, y0, x1, y1 = self.ends.T
        return np.asarray((x1 >= left) & (x0 <= right) & (np.maximum(y0, y1) >= bottom) & (np.minimum(y0, y1) <= top))

    def within(self, left: float, bottom: float, right: float, top: float) -> "Strokes":
        """Those that reach into a window."""
        return self.where(self.meeting(left, bottom, right, top))

    def level(self) -> "Strokes":
        """Those that run along x."""
        x0, y0, x1, y1 = self.ends.T
        return self.where((np.abs(y1 - y0) < TRUE / 3) & (x1 - x0 > 0.02))

    def rows(self, gap: float = np.inf, start: float = -np.inf, end: float = np.inf) -> Iterator[Row]:
        """The level strokes between two x, from the bottom up. A row breaks where a gap is wider than `gap`."""
        ends = self.level().ends
        ends = ends[(ends[:, 2] > start) & (ends[:, 0] < end)]
        ends = ends[ends[:, 1].argsort()]
        for same in np.split(ends, np.flatnonzero(np.diff(ends[:, 1]) > TRUE / 3) + 1) if len(ends) else ():
            row = None
            for a, b in sorted(same[:, ::2].clip(start, end).tolist()):
                if row and a - row.end > gap:
                    yield row
                    row = None
                row = row or Row(float(same[0, 1]), a, a, 0.0)
                row = Row(row.at, row.start, max(row.end, b), row.covered + max(0.0, b - max(a, row.end)))
            if row:
                yield row

    def spanning(self, start: float, end: float) -> list[Row]:
        """The rows that run from one wall to the other, or from wale to wale."""
        return [
            row
            for row in self.rows(start=start, end=end)
            if max(row.start - start, end - row.end) < 0.6 and row.covered > 0.7 * (row.end - row.start) > 0.3
        ]


def path_of(item: Region | Line) -> shapely.LineString:
    """The line that is drawn."""
    return item.path if isinstance(item, Line) else item.polygon.exterior


def _ordered(ends: Array) -> Array:
    return np.where(ends[:, :1] > ends[:, 2:3], ends[:, [2, 3, 0, 1]], ends)


def drawn_items(model: Model) -> list[Region | Line]:
    """The outlines and the unbroken lines."""
    return [
        *(region for region in model.regions if not region.parts),
        *(line for line in model.lines if not line.dashed),
    ]
