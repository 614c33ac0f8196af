"""Cross ties (横継材): channels between neighbouring girders, which hold their top flanges against buckling."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from analysis.design import Part
from analysis.space import Vector
from analysis.standards.temporary_structures import decking
from analysis.steel.sections import Section, piece, section
from analysis.text import Text

TIE = Text("横継材", "Cross tie")
USUAL_INTERVAL = 5.0
CLOSEST_INTERVAL = 2.0
"""Rows are first tried down to the usual interval, and only where no section then passes down to the closest, m."""
SHORTEST_TIED = 1.0
"""A flange that is held at shorter intervals is held by the panels and not by ties, m."""
_CHANNELS = tuple(
    map(section, (decking.MIN_SECTION["cross_tie"], "C-250x90x9x13", "C-200x80x7.5x11", "C-100x50x5x7.5"))
)


class Girders(NamedTuple):
    """The girders as designed: their section, and the rows of ties that divide each span evenly."""

    section: Section
    ties: int = 0

    @property
    def tie(self) -> Section:
        """The minimum section or, between shallow girders, the deepest channel that fits inside the flanges."""
        clear = self.section.height - 2 * self.section.flange
        return next((member for member in _CHANNELS if member.height <= clear), _CHANNELS[-1])

    def stations(self, start: float, end: float) -> list[float]:
        """Where the rows of a span lie."""
        return [start + (end - start) * number / (self.ties + 1) for number in range(1, self.ties + 1)]

    def tie_parts(self, webs: Iterable[tuple[Vector, Vector]]) -> tuple[Part, ...]:
        """The ties, if any, between pairs of points on the middle of the girders' top faces."""
        if not self.ties:
            return ()
        drop = (self.section.flange + self.tie.height / 2) / 1000
        pieces = []
        for (x0, y0, z), (x1, y1, _) in webs:
            clear = self.section.web / 2000 / math.hypot(x1 - x0, y1 - y0)
            dx, dy = (x1 - x0) * clear, (y1 - y0) * clear
            pieces.append(piece((x0 + dx, y0 + dy, z - drop), (x1 - dx, y1 - dy, z - drop)))
        return (self.tie.part("cross_tie", TIE, "brace", pieces),)


def rows_for(span: float, interval: float) -> int:
    """The fewest rows that leave no more than an interval between them."""
    return max(0, math.ceil(span / interval - 1e-9) - 1)


def options(sections: Sequence[Section], span: float, spacing: float, unbraced: float | None) -> list[Girders]:
    """In the order to try them: by their steel with ties at the usual interval or wider, then with ever more rows."""
    if unbraced is not None:
        return [Girders(member, rows_for(span, unbraced) if unbraced >= SHORTEST_TIED else 0) for member in sections]
    usual = rows_for(span, USUAL_INTERVAL)
    found = (Girders(member, ties) for member in sections for ties in range(rows_for(span, CLOSEST_INTERVAL) + 1))
    return sorted(
        found, key=lambda one: (max(one.ties, usual), one.section.mass * span + one.ties * one.tie.mass * spacing)
    )
