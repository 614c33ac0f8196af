"""Signs of a fixed size on paper: levels, water, ground, hatching, supports and forces."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

import shapely

from drawings.canvas.graphics import Arc, Box, Fill, Path, heading, unit
from drawings.canvas.plot import Plot
from drawings.canvas.style import FINE, GROUND, HATCH, MEDIUM, TEXT, WATER, Pen

Support = Literal["pin", "roller", "fixed", "spring"]


def level(plot: Plot, at: complex, pen: Pen = TEXT) -> None:
    """The triangle that stands on a level."""
    size = 0.8 * plot.text
    plot.add(Path(pen, [at, at + size * heading(60), at + size * heading(120)], closed=True))
    plot.add(Path(pen, [at - size, at + size]))


def water(plot: Plot, at: complex) -> None:
    """The sign of a water level."""
    level(plot, at, WATER)
    for step in (1, 2, 3):
        middle, half = at - 0.22j * step * plot.text, (0.7 - 0.18 * step) * plot.text
        plot.add(Path(WATER._replace(width=FINE), [middle - half, middle + half]))


def ground(plot: Plot, points: Sequence[complex]) -> None:
    """A ground line, with tufts of hatching on its lower side."""
    plot.add(Path(GROUND, points))
    size, pen = 0.55 * plot.text, GROUND._replace(width=FINE)
    for a, b in pairwise(points if points[0].real <= points[-1].real else points[::-1]):
        along, tufts = unit(b - a), math.ceil(abs(b - a) / 60) if abs(b - a) > 5 * size else 0
        for i in range(tufts):
            middle = a + (b - a) * (i + 0.5) / tufts
            for step in (0.0, 0.5, 1.0):
                left, right = middle - along * size * step, middle + along * size * (step + 0.2)
                plot.add(Path(pen, [left, left + along * size * (-1 - 1j)]))
                plot.add(Path(pen, [right, right + along * size * (1 - 1j)]))


def hatch(plot: Plot, rings: Sequence[Sequence[complex]], angle: float, pitch: float) -> None:
    """Parallel lines over an area."""
    along = heading(angle)
    turned = [[point / along for point in ring] for ring in rings]
    shell, *holes = ([(point.real, point.imag) for point in ring] for ring in turned)
    box = Box.around(turned[0])
    steps = range(math.ceil(box.bottom / pitch), math.ceil(box.top / pitch))
    rules = shapely.MultiLineString([[(box.left, i * pitch), (box.right, i * pitch)] for i in steps])
    for line in shapely.get_parts(shapely.make_valid(shapely.Polygon(shell, holes)).intersection(rules)):
        if line.length:
            plot.add(Path(HATCH, [complex(x, y) * along for x, y in line.coords]), faint=True)


def support(plot: Plot, at: complex, kind: Support, toward: complex) -> None:
    """A support whose base lies in the direction `toward`."""
    step, pen = unit(toward) * plot.text, TEXT._replace(width=MEDIUM)
    if kind == "spring":
        coils = [complex(0.4 + 0.2 * i, 0.3 * (-1) ** i) for i in range(5)]
        plot.add(Path(pen, [at + step * point for point in (0, 0.3, *coils, 1.3, 1.6)]))
    elif kind != "fixed":
        plot.add(Path(pen, [at, at + step * (0.9 + 0.55j), at + step * (0.9 - 0.55j)], closed=True))
    base = at + step * {"pin": 0.9, "roller": 1.2, "fixed": 0.0, "spring": 1.6}[kind]
    plot.add(Path(pen, [base - step * 0.7j, base + step * 0.7j]))
    if kind == "fixed":
        plot.add(*(Path(TEXT, [base + step * 0.35j * i, base + step * (0.35j * i + 0.4 - 0.3j)]) for i in range(-2, 3)))


def _head(plot: Plot, tip: complex, direction: complex, pen: Pen, size: float) -> None:
    plot.add(Fill(pen, [[tip, tip - direction * size * heading(16), tip - direction * size * heading(-16)]]))


def arrow(plot: Plot, tail: complex, tip: complex, pen: Pen) -> None:
    """A force."""
    plot.add(Path(pen, [tail, tip]))
    _head(plot, tip, unit(tip - tail), pen, min(abs(tip - tail), plot.text * (0.5 if pen.width <= FINE else 0.85)))


def moment(plot: Plot, at: complex, pen: Pen, *, clockwise: bool) -> None:
    """A couple around a point."""
    radius = 1.5 * plot.text
    plot.add(Arc(pen, at, radius, -30, 210))
    end, onward = (heading(-30), heading(-105)) if clockwise else (heading(210), heading(285))
    _head(plot, at + radius * end + onward * 0.3 * plot.text, onward, pen, 0.85 * plot.text)
