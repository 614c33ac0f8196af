"""A view: geometry in metres and annotation in mm of paper, described once and drawn at any scale."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import IntEnum
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from analysis.space import Point
from analysis.text import Language, Words
from drawings.canvas import dimensions, labels, style, symbols
from drawings.canvas.bands import Band
from drawings.canvas.dimensions import OUTWARD, Side
from drawings.canvas.graphics import ALIGN_SHARE, Align, Arc, Box, Dot, Fill, Path, Plate, heading, unit
from drawings.canvas.plot import Plot
from drawings.canvas.style import Pen

PAPER = 1000.0
"""The `scale` of a view whose coordinates are mm on paper."""

Area = BaseGeometry | Sequence[Point]
Direction = Side | Point | None


class Stage(IntEnum):
    """The order of drawing. What can move comes later, and finds room among what cannot."""

    FILL = 0
    LINE = 1
    DIMENSION = 2
    LABEL = 3
    LEADER = 4
    ROW = 5


def _direction(toward: Direction) -> complex:
    if toward is None:
        return 0j
    return complex(OUTWARD[toward]) if isinstance(toward, str) else complex(*toward)


def _polygons(area: Area) -> Iterator[list[Sequence[Point]]]:
    """The rings of each polygon, outer ring first."""
    if not isinstance(area, BaseGeometry):
        yield [area]
        return
    for part in shapely.get_parts(area):
        if isinstance(part, shapely.Polygon) and not part.is_empty:
            yield [shapely.get_coordinates(ring)[:-1].tolist() for ring in (part.exterior, *part.interiors)]


class View:
    """One titled picture. Points are (x, y) in metres with y up; offsets and sizes are mm; angles are degrees.

    Args:
        title: Printed above it, with its scale.
        scale: A fixed denominator. By default it shares the scale of its drawing.
        fit: The mm that its geometry may take. On a sheet this makes it a detail with a scale of its own.
        metres: Dimensions read in metres instead of mm.
    """

    def __init__(
        self, title: Words = "", *, scale: float | None = None, fit: Point | None = None, metres: bool = False
    ) -> None:
        self.title, self.scale, self.fit, self.metres = title, scale, fit, metres
        self._steps: list[tuple[Stage, Callable[[Plot], object]]] = []
        self._points: list[complex] = []
        self._rows: list[Side] = []

    @property
    def extent(self) -> Box:
        """Around the geometry so far, in metres."""
        return Box.around(self._points)

    def later(self, step: Callable[[Plot], object], stage: Stage = Stage.LINE, over: Iterable[Point] = ()) -> None:
        """Draw something once the scale is known. `over` holds the points of the structure that it covers."""
        self._steps.append((stage, step))
        self._points.extend(complex(x, y) for x, y in over)

    def least_size(self, scale: float, text: float) -> complex:
        """The width and height that it takes at least, found without drawing it."""
        across = sum(side in ("left", "right") for side in self._rows)
        extent, rows = self.extent, complex(across, len(self._rows) - across)
        return complex(extent.width, extent.height) * 1000 / scale + rows * dimensions.ROW_PITCH * text

    def plate(self, scale: float, language: Language, text: float) -> Plate:
        """The view without its title, drawn at 1:`scale` with text `text` mm high."""
        plot = Plot(scale, language, text, metres=self.metres)
        for _, step in sorted(self._steps, key=lambda step: step[0]):
            step(plot)
        return plot.plate()

    # Geometry

    def line(self, points: Iterable[Point], pen: Pen = style.OUTLINE, *, closed: bool = False) -> None:
        """Straight lines through points."""
        path = list(points)
        if len(path) > 1:
            self.later(lambda plot: plot.add(Path(pen, [plot.at(point) for point in path], closed)), over=path)

    def polygon(self, area: Area, pen: Pen | None = style.OUTLINE, fill: str = "") -> None:
        """Corner points or shapely polygons, outlined unless `pen` is None, and filled with a colour "#rrggbb"."""
        for rings in _polygons(area):
            if fill:
                self._fill(rings, style.HATCH._replace(colour=fill))
            for ring in rings if pen else ():
                self.line(ring, pen or style.OUTLINE, closed=True)

    def _fill(self, rings: Sequence[Sequence[Point]], pen: Pen) -> None:
        self.later(lambda plot: plot.add(Fill(pen, [[*map(plot.at, ring)] for ring in rings])), Stage.FILL, rings[0])

    def rectangle(self, a: Point, b: Point, pen: Pen | None = style.OUTLINE, fill: str = "") -> None:
        """An upright rectangle between opposite corners."""
        self.polygon([a, (b[0], a[1]), b, (a[0], b[1])], pen, fill)

    def hatch(self, area: Area, angle: float = 45.0, pitch: float = 2.0) -> None:
        """Fine parallel lines over an area."""
        polygons = list(_polygons(area))

        def step(plot: Plot) -> None:
            for rings in polygons:
                symbols.hatch(plot, [[*map(plot.at, ring)] for ring in rings], angle, pitch)

        self.later(step, over=(point for rings in polygons for point in rings[0]))

    def arc(self, centre: Point, radius: float, start: float = 0, end: float = 360, pen: Pen = style.OUTLINE) -> None:
        """An arc of `radius` metres, anticlockwise; by default a circle."""
        end = end if end > start else end + 360
        rim = [(p.real, p.imag) for p in Arc(pen, complex(*centre), radius, start, end).points]
        self.later(lambda plot: plot.add(Arc(pen, plot.at(centre), radius * 1000 / plot.scale, start, end)), over=rim)

    def dots(self, points: Sequence[Point], diameter: float = 0.0, pen: Pen = style.BAR) -> None:
        """Filled circles of a `diameter` in metres, but never too small to see."""

        def step(plot: Plot) -> None:
            radius = max(0.15 * plot.text, diameter * 500 / plot.scale)
            plot.add(*(Dot(pen, plot.at(point), radius) for point in points))

        self.later(step, over=points)

    # Text

    def text(
        self, at: Point, words: Words, align: Align = "centre", angle: float = 0, height: float | None = None
    ) -> None:
        """Text that stays exactly where it is put. Prefer `label`, which cannot overlap."""

        def step(plot: Plot) -> None:
            lettering = plot.lettering(words, height)
            centre = plot.at(at) + heading(angle) * lettering.size.real * (0.5 - ALIGN_SHARE[align])
            plot.add(*lettering.labels(centre, style.TEXT, angle, align))

        self.later(step)

    def label(self, at: Point, words: Words, toward: Direction = None, pen: Pen = style.TEXT) -> None:
        """Text on a point, or beside it `toward` a side or a vector. It moves if it must."""
        self.later(lambda plot: labels.beside(plot, plot.at(at), words, _direction(toward), pen), Stage.LABEL)

    def leader(self, at: Point, words: Words, toward: Direction = None, *, others: Sequence[Point] = ()) -> None:
        """A note on a line from a point, or from one of `others` if that has more room."""
        points = [at, *others]
        self.later(lambda plot: labels.leader(plot, [*map(plot.at, points)], words, _direction(toward)), Stage.LEADER)

    def mark(self, targets: Sequence[Sequence[Point]], mark: str, words: Words = "", toward: Direction = None) -> None:
        """A circled mark with a line to each point of one of the `targets`: whichever has room."""

        def step(plot: Plot) -> None:
            labels.bar_mark(plot, [[*map(plot.at, target)] for target in targets], mark, words, _direction(toward))

        self.later(step, Stage.LEADER)

    # Dimensions. In any of their texts "<>" stands for the measured value.

    def dim(self, a: Point, b: Point, offset: float = 7.0, text: Words = "") -> None:
        """The distance from a to b, `offset` mm to the left of that direction; negative for the right."""
        self.later(lambda plot: dimensions.aligned(plot, plot.at(a), plot.at(b), offset, text), Stage.DIMENSION)

    def dims(
        self,
        side: Side,
        stations: Iterable[float | Point],
        texts: Sequence[Words] = (),
        *,
        total: bool = False,
        caption: Words = "",
    ) -> None:
        """The next row of dimensions outside the view, and with `total` a further row for their sum.

        A station is a coordinate along that side, or a point that its extension line starts from.
        Stations may repeat and come in any order, unless `texts` gives a text for each bay.
        """
        axis = 1 if side in ("left", "right") else 0
        given = [(at[axis], at) if isinstance(at, Sequence) else (float(at), None) for at in stations]
        bays = [(a, b, text) for (a, b), text in zip(pairwise(given), texts, strict=True)] if texts else []
        given.sort(key=lambda station: station[0])
        kept = given[:1] + [b for a, b in pairwise(given) if b[0] - a[0] >= 5e-4]
        wording = [text for a, b, text in sorted(bays, key=lambda bay: bay[0][0]) if abs(b[0] - a[0]) >= 5e-4]
        if len(kept) < 2:
            return

        def reserve(plot: Plot) -> None:
            for start in (plot.at(point) for _, point in kept if point):
                plot.keep_clear([start, start + 1000 * OUTWARD[side]])

        def step(plot: Plot) -> None:
            places = [plot.at(point) if point else at * 1000 / plot.scale for at, point in kept]
            dimensions.row(plot, side, places, wording, caption)

        self._rows.append(side)
        self.later(reserve)
        self.later(step, Stage.ROW)
        if total and len(kept) > 2:
            self.dims(side, [kept[0][0], kept[-1][0]])

    def pitches(self, side: Side, stations: Iterable[float], *, total: bool = False, caption: Words = "") -> None:
        """A row of dimensions in which equal bays read as "20@250=5000"."""
        ordered = sorted(stations)
        ends, texts = dimensions.pitch_runs(ordered[:1] + [b for a, b in pairwise(ordered) if b - a >= 5e-4])
        self.dims(side, ends, texts, total=total, caption=caption)

    def radius(
        self, centre: Point, radius: float, angle: float = 45, text: Words = "", *, diameter: bool = False
    ) -> None:
        """The radius, or the diameter, of a circle."""

        def step(plot: Plot) -> None:
            rim = plot.at(centre) + heading(angle) * radius * 1000 / plot.scale
            dimensions.radial(plot, plot.at(centre), rim, text, diameter=diameter)

        self.later(step, Stage.DIMENSION)

    def angle(
        self, vertex: Point, start: float, end: float, text: Words = "", *, radius: float = 0, offset: float = 12
    ) -> None:
        """The angle anticlockwise between two directions, on an arc `offset` mm outside `radius` metres."""

        def step(plot: Plot) -> None:
            dimensions.angular(plot, plot.at(vertex), start, end, radius * 1000 / plot.scale + offset, text)

        self.later(step, Stage.DIMENSION)

    # Signs

    def _caption(self, at: Point, shift: complex, words: Words, toward: complex, pen: Pen) -> None:
        """A label at `shift` text heights from a point."""
        self.later(lambda plot: labels.beside(plot, plot.at(at) + shift * plot.text, words, toward, pen), Stage.LABEL)

    def level(self, at: Point, words: Words, toward: Direction = "right") -> None:
        """A level mark."""
        self.later(lambda plot: symbols.level(plot, plot.at(at)), over=[at])
        self._caption(at, 0.8j + 0.4 * _direction(toward), words, _direction(toward), style.TEXT)

    def water(self, at: Point, words: Words = "W.L.", toward: Direction = "right") -> None:
        """A water level mark."""
        self.later(lambda plot: symbols.water(plot, plot.at(at)), over=[at])
        self._caption(at, 0.8j + 0.4 * _direction(toward), words, _direction(toward), style.WATER)

    def ground(self, points: Sequence[Point]) -> None:
        """A ground surface."""
        self.later(lambda plot: symbols.ground(plot, [*map(plot.at, points)]), over=points)

    def support(self, at: Point, kind: symbols.Support = "pin", toward: Direction = "below") -> None:
        """A pin, roller, fixed end or spring."""
        self.later(lambda plot: symbols.support(plot, plot.at(at), kind, _direction(toward)), over=[at])

    def arrow(self, tip: Point, direction: Point, words: Words = "", length: float = 11, pen: Pen = style.LOAD) -> None:
        """A force that acts in a direction on a point, labelled at its tail."""
        back = -unit(complex(*direction))
        self.later(lambda plot: symbols.arrow(plot, plot.at(tip) + back * length, plot.at(tip), pen), over=[tip])
        self.later(lambda plot: labels.beside(plot, plot.at(tip) + back * length, words, back, pen), Stage.LABEL)

    def moment(self, at: Point, words: Words = "", pen: Pen = style.LOAD, *, clockwise: bool = True) -> None:
        """A couple."""
        self.later(lambda plot: symbols.moment(plot, plot.at(at), pen, clockwise=clockwise), over=[at])
        self._caption(at, 1.5j, words, 1j, pen)

    def pressure(
        self,
        points: Sequence[Point],
        values: Sequence[float],
        mm_per_unit: float,
        toward: Direction = None,
        *,
        words: Words = "",
        gap: float = 1.0,
        digits: int | None = 2,
        pen: Pen = style.LOAD,
    ) -> None:
        """A load on a line, drawn `gap` mm off it `toward` a side (default: the line's left), with arrows onto it.

        Its end and extreme values are printed to `digits` decimals, or not at all for None.
        """
        self._band(Band(points, values, mm_per_unit, _direction(toward), words, digits, pen, gap, arrows=True))

    def diagram(
        self,
        points: Sequence[Point],
        values: Sequence[float],
        mm_per_unit: float,
        toward: Direction = None,
        *,
        words: Words = "",
        digits: int | None = 1,
        pen: Pen = style.DIAGRAM,
    ) -> None:
        """Section forces along a member, straight or curved. Positive values lie `toward` a side (default: left)."""
        self._band(Band(points, values, mm_per_unit, _direction(toward), words, digits, pen))

    def _band(self, band: Band) -> None:
        self.later(band.outline, over=band.points)
        self.later(band.figures, Stage.LABEL)
