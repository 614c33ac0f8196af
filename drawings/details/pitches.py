"""The rows of dimensions that place the bars of a plan or an elevation: their pitches, and their laps."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from analysis.concrete.bars import Bar
from analysis.space import Array
from analysis.text import Text
from drawings.canvas.dimensions import Side
from drawings.canvas.graphics import Box
from drawings.canvas.view import View

_LAP_SIDE: dict[Side, Side] = {"left": "above", "right": "below", "above": "left", "below": "right"}
_MAX_LAP_ENDS = 24

Legs = Sequence[tuple[Bar, Sequence[tuple[Array, Array]]]]
"""For each mark, the ends of the longest leg of each of its lines in the view."""


class _Run(NamedTuple):
    """A straight bar that stands at `station` and runs square to that axis from `start` to `end`."""

    station: float
    start: float
    end: float
    mark: str


def dimension_bars(view: View, legs: Legs, sides: Sequence[Side], edges: Box) -> None:
    """On each side, a row for each set of bars that point at it. Marks of one size and purpose are one set."""
    for side in sides:
        axis = 1 if side in ("left", "right") else 0
        rows: dict[tuple[float, ...], list[str]] = {}
        laps: set[float] = set()
        for diameter, runs in _sets(legs, axis):
            lines = _lines(runs, 1.2 * diameter)
            if len(lines) > 1:
                marks = rows.setdefault(tuple(line[0].station for line in lines), [])
                marks += dict.fromkeys(run.mark for run in runs)
            laps |= {
                at
                for line in lines
                for a, b in pairwise(line)
                if a.start < b.start < a.end < b.end
                for at in (b.start, a.end)
            }
        for stations, marks in rows.items():
            names = ", ".join(marks) if len(marks) < 4 else f"{marks[0]}…{marks[-1]}"
            view.pitches(side, [*stations, *_ends(edges, axis)], caption=f"({names})")
        if 0 < len(laps) <= _MAX_LAP_ENDS:
            view.dims(_LAP_SIDE[side], [*laps, *_ends(edges, 1 - axis)], caption=Text("(継手)", "(laps)"))


def _ends(edges: Box, axis: int) -> tuple[float, ...]:
    return (edges[axis], edges[axis + 2]) if edges.width else ()


def _sets(legs: Legs, axis: int) -> list[tuple[float, list[_Run]]]:
    sets: dict[object, tuple[float, list[_Run]]] = {}
    for bar, ends in legs:
        if bar.role not in ("shear", "spacer"):
            runs = sets.setdefault((bar.size, bar.role, bar.name), (bar.size.number / 1000, []))[1]
            for a, b in ((a.round(4).tolist(), b.round(4).tolist()) for a, b in ends):
                if abs(a[axis] - b[axis]) < 2e-4:
                    runs.append(_Run(a[axis], min(a[1 - axis], b[1 - axis]), max(a[1 - axis], b[1 - axis]), bar.mark))
    return list(sets.values())


def _lines(runs: Sequence[_Run], beside: float) -> list[list[_Run]]:
    """Bars that continue each other, each lying no further than `beside` from the one that it laps."""
    lines: list[list[_Run]] = []
    for run in sorted(runs):
        if not lines or run.station - lines[-1][-1].station > beside:
            lines.append([])
        lines[-1].append(run)
    return [sorted(line, key=lambda run: run.start) for line in lines]
