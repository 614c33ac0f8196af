"""Charts: curves on ruled axes, and diagrams against depth."""

import math
from collections.abc import Iterable, Sequence
from itertools import cycle, pairwise
from typing import NamedTuple, Self

from analysis.record.charts import Chart, Series
from analysis.space import Point
from analysis.text import Words, localise
from drawings.canvas.graphics import Dot, Label, Path
from drawings.canvas.lettering import text_width, wrap
from drawings.canvas.plot import Plot
from drawings.canvas.style import DIAGRAM, FIGURE_TEXT, FINE, LOAD, REACTION, STRATUM, TEXT, Pen, tint
from drawings.canvas.view import PAPER, Stage, View
from drawings.sheets.layout import Aligned

_PENS = (DIAGRAM, LOAD, REACTION, *(DIAGRAM._replace(colour=colour) for colour in ("#b26a00", "#6a3d9a", "#444444")))
GRID = TEXT._replace(colour="#cfcfcf")
ROW = 1.45 * FIGURE_TEXT


class Axis(NamedTuple):
    """Round values from `low` to `high`, over `length` mm; a negative length runs downwards."""

    low: float
    high: float
    step: float
    length: float

    @classmethod
    def over(cls, values: Iterable[float], length: float, pitch: float) -> Self:
        """An axis that holds the values, with ticks at least `pitch` mm apart."""
        finite = [value for value in values if math.isfinite(value)] or [0.0]
        low, high = min(finite), max(finite)
        if high - low <= 1e-9 * max(1.0, abs(high)):
            low, high = min(low, 0.0), max(high, 0.0) if abs(high) > 1e-9 else 1.0
        decade = 10 ** math.floor(math.log10((high - low) * pitch / abs(length)))
        for step in (decade * factor for factor in (1, 2, 5, 10, 20)):
            first, last = math.floor(low / step + 1e-6), math.ceil(high / step - 1e-6)
            if last - first <= max(2, abs(length) / pitch):
                break
        return cls(first * step, last * step, step, length)

    def at(self, value: float) -> float:
        """Where a value lies, in mm."""
        return (value - self.low) / (self.high - self.low) * self.length

    @property
    def ticks(self) -> list[tuple[float, str]]:
        """The place and the figure of each tick."""
        decimals = max(0, -math.floor(math.log10(self.step) + 1e-9))
        values = (self.low + i * self.step for i in range(round((self.high - self.low) / self.step) + 1))
        return [(self.at(value), f"{value:z.{decimals}f}") for value in values]


def spread(wanted: list[float], pitch: float) -> list[float]:
    """Falling heights, pushed down where they would come closer than `pitch`."""
    placed: list[float] = []
    for y in wanted:
        placed.append(min(y, placed[-1] - pitch) if placed else y)
    return placed


def corners(values: Sequence[float], places: Sequence[float]) -> list[int]:
    """Where an outline of straight lines starts, ends, kinks or steps, unless its value there is zero."""
    points = list(zip(values, places, strict=True))
    kept = [i for i, point in enumerate(points) if not i or math.dist(point, points[i - 1]) > 1e-3]

    def straight(before: int, here: int, after: int) -> bool:
        (a, start), (value, place), (b, end) = points[before], points[here], points[after]
        return abs((value - a) * (end - start) - (b - a) * (place - start)) <= 1e-4 * abs(end - start)

    inner = [
        here for before, here, after in zip(kept, kept[1:], kept[2:], strict=False) if not straight(before, here, after)
    ]
    return [i for i in dict.fromkeys([*kept[:1], *inner, *kept[-1:]]) if abs(values[i]) >= 0.005]


def charts_views(charts: Sequence[Chart], depth_height: float = 80.0) -> Aligned:
    """Charts side by side: up to five that share a depth axis, and others in pairs."""
    shared = all(chart.depth for chart in charts)
    rows = math.ceil(len(charts) / (5 if shared else 2))
    across = math.ceil(len(charts) / rows)
    if shared:
        width, height = min(80.0, 148 / across - 10), depth_height
    else:
        width, height = (125.0, 65.0) if across == 1 else (60.0, 55.0)
    views = []
    for i, chart in enumerate(charts):
        ys = [y for one in (charts if shared else [chart]) for y in _values(one, vertical=True)]
        xs = _values(chart, vertical=False)
        digits = len(f"{max(map(abs, xs), default=0):.0f}") + 2
        x_axis = Axis.over(xs, width, max(9.0, 0.6 * FIGURE_TEXT * digits + 2))
        y_axis = Axis.over(ys, -height if chart.depth else height, 7.0)
        views.append(_chart(chart, x_axis, y_axis, first=not shared or i % across == 0, alone=len(charts) == 1))
    return Aligned([views[i : i + across] for i in range(0, len(views), across)])


def _values(chart: Chart, *, vertical: bool) -> list[float]:
    values = [float(value) for series in chart.series for value in (series.y if vertical else series.x)]
    if vertical != chart.depth and any(series.style in ("area", "load") for series in chart.series):
        values.append(0.0)
    return values + [level for level, _ in chart.levels if vertical]


def wrapped(view: View, at: Point, words: Words, width: float, direction: int = 1) -> None:
    """Centred text no wider than `width` mm, stacked upwards from a point, or downwards for a direction of -1."""

    def step(plot: Plot) -> None:
        lettering = plot.lettering("\n".join(wrap(localise(words, plot.language), width / plot.text)))
        plot.add(*lettering.labels(plot.at(at) + 0.5j * direction * lettering.size.imag))

    view.later(step)


def _axes(view: View, chart: Chart, x_axis: Axis, y_axis: Axis, *, first: bool) -> None:
    width, height, outward = x_axis.length, y_axis.length, 1 if chart.depth else -1
    rules = [Path(GRID, [complex(x), complex(x, height)]) for x, _ in x_axis.ticks]
    rules += [Path(GRID, [y * 1j, complex(width, y)]) for y, _ in y_axis.ticks]
    view.later(lambda plot: plot.add(*rules, faint=True))
    view.rectangle((0, 0), (width, height), TEXT)
    if x_axis.low < 0 < x_axis.high:
        view.line([(x_axis.at(0), 0), (x_axis.at(0), height)], TEXT)
    if y_axis.low < 0 < y_axis.high and not chart.depth:
        view.line([(0, y_axis.at(0)), (width, y_axis.at(0))], TEXT)
    for x, figure in x_axis.ticks:
        view.text((x, 3.0 * outward), figure)
    wrapped(view, (width / 2, 5.6 * outward), chart.x_label, width + 4, outward)
    if first:
        for y, figure in y_axis.ticks:
            view.text((-1.2, y), figure, "right")
        view.text(
            (-4.2 - FIGURE_TEXT * max(text_width(figure) for _, figure in y_axis.ticks), height / 2),
            chart.y_label,
            angle=90,
        )


def _chart(chart: Chart, x_axis: Axis, y_axis: Axis, *, first: bool, alone: bool) -> View:
    view = View(scale=PAPER)
    _axes(view, chart, x_axis, y_axis, first=first)
    pens = [
        pen._replace(dash="DASHED") if series.style == "dashed" else pen
        for series, pen in zip(chart.series, cycle(_PENS))
    ]
    for series, pen in zip(chart.series, pens, strict=True):
        _series(view, series, pen, x_axis, y_axis, depth=chart.depth)
    levels = [(y_axis.at(level), words) for level, words in chart.levels]
    for y, _ in levels:
        view.line([(0, y), (x_axis.length, y)], STRATUM)
    if first and not (alone and chart.depth and _named_beside(view, levels, x_axis.length, -y_axis.length)):
        for y, words in levels:
            view.label((x_axis.length, y), words, (-1, 1))
    if len(chart.series) > 1:
        named = [(series, pen) for series, pen in zip(chart.series, pens, strict=True) if series.label]
        view.later(lambda plot: _legend(plot, named, x_axis.length), Stage.ROW)
    return view


def _named_beside(view: View, levels: list[tuple[float, Words]], right: float, height: float) -> bool:
    """Name the levels to the right of the frame, if one has no room over its line and all have room there."""
    levels = sorted(levels, key=lambda level: -level[0])
    ys = [y for y, _ in levels]
    if len(ys) * ROW > height or all(upper - lower >= ROW for upper, lower in pairwise([0.0, *ys])):
        return False
    for (y, words), shown in zip(levels, spread(ys, ROW), strict=True):
        view.line([(right, y), (right + 4, shown)], TEXT)
        view.text((right + 5, shown), words, "left")
    return True


def _series(view: View, series: Series, pen: Pen, x_axis: Axis, y_axis: Axis, *, depth: bool) -> None:
    pairs = [(float(x), float(y)) for x, y in zip(series.x, series.y, strict=True) if math.isfinite(x + y)]
    points = [(x_axis.at(x), y_axis.at(y)) for x, y in pairs]
    if series.style == "points":
        view.dots(points, 1.4, pen)
    elif series.style in ("area", "load") and points:
        feet = [(x_axis.at(0), y) if depth else (x, y_axis.at(0)) for x, y in (points[0], points[-1])]
        view.polygon([feet[0], *points, feet[1]], pen._replace(width=FINE), tint(pen.colour))
        view.line(points, pen)
        values = [x if depth else y for x, y in pairs]
        size = max(map(abs, values))
        if series.style == "load":
            for index in corners(values, [y if depth else x for x, y in pairs]):
                view.label(points[index], f"{values[index]:.2f}", (1, 0) if depth else (0, 1), pen)
            return
        for sign, value in ((1, max(values)), (-1, min(values))):
            if sign * value > 0.005 * size:
                figure = f"{value:.{1 if size >= 100 else 2 if size >= 1 else 3}f}"
                view.label(points[values.index(value)], figure, (sign, 0) if depth else (0, sign), pen)
    else:
        view.line(points, pen)


def _legend(plot: Plot, entries: Sequence[tuple[Series, Pen]], width: float) -> None:
    x, y = 0.0, plot.box.bottom - 1.2 * plot.text
    for series, pen in entries:
        lines = wrap(" ".join(plot.lettering(series.label).lines), (width - 3) / plot.text)
        length = 7 + text_width(lines[0]) * plot.text
        if x and (x + length > width or len(lines) > 1):
            x, y = 0.0, y - 1.4 * plot.text
        key = (
            Dot(pen, complex(x + 2.5, y), 0.7)
            if series.style == "points"
            else Path(pen, [complex(x, y), complex(x + 5, y)])
        )
        plot.add(
            key,
            *(
                Label(TEXT, line, complex(x + 6, y - 1.4 * plot.text * i), plot.text, align="left")
                for i, line in enumerate(lines)
            ),
        )
        x, y = x + length + 3 + width * (len(lines) > 1), y - 1.4 * plot.text * (len(lines) - 1)
