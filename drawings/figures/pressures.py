"""Pressure diagrams (側圧分布図): the pressures on a wall side by side, with an ordinate at each corner."""

import math
from collections.abc import Sequence
from itertools import pairwise

from analysis.record.charts import Pressure, PressureDiagram
from analysis.record.numbers import unit_text
from analysis.text import Text, Words, join
from drawings.canvas.graphics import Path
from drawings.canvas.style import FINE, LOAD, REACTION, STRATUM, TEXT, tint
from drawings.canvas.view import PAPER, View
from drawings.figures.charts import GRID, ROW, corners, spread, wrapped

_WIDTH = 128.0
"""Of all the columns, mm. The depths stand to their left and the names of the levels to their right."""
_FIGURES = 13.0
"""The room beside each column for its ordinates, mm."""
_HEADROOM = 5.0
_WIDEST, _NARROWEST = 55.0, 9.0
_LOWEST, _TALLEST, _PER_METRE = 45.0, 170.0, 7.0


def pressure_view(diagram: PressureDiagram) -> View:
    """All pressures share one scale, but for a resistance that would dwarf the loads: its heading gives its own."""
    view, pressures = View(scale=PAPER), diagram.pressures
    marked = {round(one.depths[i], 3) for one in pressures if not one.smooth for i in corners(one.values, one.depths)}
    ends = [depth for one in pressures for depth in (one.depths[0], one.depths[-1])]
    depths = sorted(marked | {round(depth, 3) for depth in (0.0, *ends, *(level for level, _ in diagram.levels))})
    extent = max(depths[-1] - depths[0], 1e-3)
    down = min(max(_LOWEST, min(_PER_METRE * extent, 85.0), 1.3 * ROW * len(depths)), _TALLEST) / extent
    shrinks, across = _scales(pressures)
    sizes = [
        max(_size(one) * across / shrink, _NARROWEST) + _FIGURES for one, shrink in zip(pressures, shrinks, strict=True)
    ]
    _depths(view, depths, down, sum(sizes))
    left = 0.0
    for one, shrink, width in zip(pressures, shrinks, sizes, strict=True):
        behind = -min(0.0, *one.values) * across / shrink
        _column(view, one, left + width - behind if one.resisting else left + behind, across / shrink, down)
        scale = Text(f"縮尺 1/{shrink}", f"at 1/{shrink} scale") if shrink > 1 else ""
        heading = join(one.label, f"({unit_text(diagram.unit)})", scale, separator="\n")
        wrapped(view, (left + width / 2, _HEADROOM - depths[0] * down), heading, width)
        left += width
    _levels(view, diagram.levels, down, left)
    return view


def _size(pressure: Pressure) -> float:
    return max(0.0, *pressure.values) - min(0.0, *pressure.values)


def _scales(pressures: Sequence[Pressure]) -> tuple[list[int], float]:
    """How many times smaller each is drawn, and the mm of one unit."""
    sizes = [_size(one) for one in pressures]
    loads = max((size for size, one in zip(sizes, pressures, strict=True) if not one.resisting), default=0.0)
    resistance = max((size for size, one in zip(sizes, pressures, strict=True) if one.resisting), default=0.0)
    shrink = max(1, math.ceil(resistance / (1.5 * loads) - 0.25)) if loads else 1
    shrinks = [shrink if one.resisting else 1 for one in pressures]
    drawn = [size / each for size, each in zip(sizes, shrinks, strict=True)]
    room = _WIDTH - _FIGURES * len(pressures)
    return shrinks, min(room / (sum(drawn) or 1.0), _WIDEST / (max(drawn) or 1.0))


def _column(view: View, pressure: Pressure, wall: float, across: float, down: float) -> None:
    side, pen = (-1, REACTION) if pressure.resisting else (1, LOAD)
    values, depths = pressure.values, pressure.depths
    points = [(wall + side * across * value, -down * depth) for value, depth in zip(values, depths, strict=True)]
    view.polygon([(wall, points[0][1]), *points, (wall, points[-1][1])], pen._replace(width=FINE), tint(pen.colour))
    view.line(points, pen)
    peak = max(range(len(values)), key=lambda i: abs(values[i]))
    for i in [peak] if pressure.smooth else corners(values, depths):
        view.line([(wall, points[i][1]), points[i]], pen._replace(width=FINE))
        under_a_step = i > 0 and abs(depths[i] - depths[i - 1]) < 1e-6
        view.label(points[i], f"{values[i]:.2f}", (side, -1 if under_a_step else 1), pen)


def _depths(view: View, depths: Sequence[float], down: float, width: float) -> None:
    """The depth of each corner, on the left. Of two that print alike, one is enough."""
    shown = [depths[0], *(b for a, b in pairwise(depths) if f"{a:.2f}" != f"{b:.2f}")]
    heights = [-down * depth for depth in shown]
    rules = [Path(GRID, [complex(-1, y), complex(width, y)]) for y in heights]
    view.later(lambda plot: plot.add(*rules, faint=True))
    for depth, y, at in zip(shown, heights, spread(heights, 0.85 * ROW), strict=True):
        view.line([(-1, y), (-3, at)], TEXT)
        view.text((-3.5, at), f"{depth:z.2f}", "right")
    wrapped(view, (-7, _HEADROOM + heights[0]), Text("深さ\n(m)", "Depth\n(m)"), 14)


def _levels(view: View, levels: Sequence[tuple[float, Words]], down: float, width: float) -> None:
    levels = sorted(levels, key=lambda level: level[0])
    heights = [-down * depth for depth, _ in levels]
    for (_, words), y, at in zip(levels, heights, spread(heights, 0.85 * ROW), strict=True):
        view.line([(-1, y), (width, y)], STRATUM)
        view.line([(width, y), (width + 2, at)], TEXT)
        view.text((width + 2.5, at), words, "left")
