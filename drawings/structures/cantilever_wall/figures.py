"""The figures of a wall's report."""

from collections.abc import Sequence
from itertools import groupby, pairwise

from analysis.plane import clip
from analysis.space import Point
from analysis.structures.cantilever_wall import Geometry
from analysis.structures.cantilever_wall.figures import Force, LoadFigure, Pressure, SectionFigure, Stretch
from analysis.text import Text, Words, join, localise
from drawings.canvas import labels, style
from drawings.canvas.plot import Plot
from drawings.canvas.view import Stage, View
from drawings.structures.cantilever_wall.outline import dimension_section

_WIDEST_DIAGRAM, _TALLEST_DIAGRAM = 26.0, 14.0
_TOWARD = {"back": (1.0, 0.0), "front": (-1.0, 0.0), "under": (0.0, -1.0), "over": (0.0, 1.0)}
_FORCE = style.DIAGRAM._replace(width=style.BOLD)
_WATER = ("Water", "Uplift")


def _surface_to(surface: Sequence[Point], end: float) -> list[Point]:
    """The ground line as far as x = `end`. Its last leg goes on for ever."""
    legs = list(pairwise(surface))
    (x0, z0), (x1, z1) = next((leg for leg in legs if end <= leg[1][0]), legs[-1])
    return [*(point for point in surface[:-1] if point[0] < end), (end, z0 + (z1 - z0) * (end - x0) / (x1 - x0))]


def _joined(stretches: Sequence[Stretch]) -> list[Stretch]:
    """Stretches that touch, as one."""
    runs: list[Stretch] = []
    for start, stop in stretches:
        runs.append((runs.pop()[0] if runs and runs[-1][1] == start else start, stop))
    return runs


def section_figure(figure: SectionFigure) -> View:
    """The dimensioned section in its ground."""
    wall, view = figure.geometry, View(fit=(95, 70))
    size = max(wall.height, wall.base_width)
    end = min(max(wall.base_width, figure.surface[-2][0]) + 0.4 * size, wall.base_width + 3 * size)
    ground = _surface_to(figure.surface, end)
    view.polygon(wall.corners, fill=style.CONCRETE)
    view.ground(ground)
    runs = _joined([(start, min(stop, end)) for start, stop in figure.loaded if figure.surcharge and start < end])
    for start, stop in runs:
        beyond = (point for point in _surface_to(figure.surface, stop) if point[0] > start)
        loaded = [_surface_to(figure.surface, start)[-1], *beyond]
        words = f"q = {figure.surcharge:g} kN/m²" if stop == runs[-1][1] else ""
        view.pressure(loaded, [1.0] * len(loaded), 4.0, "above", words=words, gap=0.0, digits=None)
    for i, (name, side, z) in enumerate(figure.water):
        face = wall.back_face if side == "back" else wall.front_face
        near = face(z) if z > wall.base_thickness else wall.base_width * (side == "back")
        far = end if side == "back" else -0.35 * size
        view.line([(near, z), (far, z)], style.WATER._replace(width=style.FINE))
        at = near + (far - near) * (0.15, 0.6)[i % 2]
        view.water((at, z), join(name, f"{z:.3f} m"), "right" if side == "back" else "left")
    dimension_section(view, wall)
    return view


def load_figure(figure: LoadFigure) -> View:
    """The section with its pressures in kN/m2, its forces and its construction lines."""
    wall = figure.geometry
    if (top := figure.up_to) is None:
        view, ends = View(fit=(90, 56)), [point for _, *points in figure.lines for point in points]
        reach = max(x for x, _ in (*ends, (wall.base_width, 0.0), figure.surface[0]))
        ground = _surface_to(figure.surface, reach + 0.01)
        view.polygon(wall.corners, fill=style.CONCRETE)
        view.ground(ground)
        top = ground[-1][1]
    else:
        view = View(fit=(90, 26))
        view.polygon(clip(wall.corners, 1, top, -1), fill=style.CONCRETE)
    for words, start, end in figure.lines:
        view.line([start, end], style.CENTRE._replace(width=style.MEDIUM))
        _name_line(view, words, start, end, wall)
    for side, group in groupby(sorted(figure.pressures, key=lambda p: p.side), lambda p: p.side):
        _pressures(view, list(group), wall, top, _scale(figure.pressures, upright=side in ("back", "front")))
    for force in figure.forces:
        view.arrow(force.at, (-force.horizontal, -force.vertical), force.label, 15, _FORCE)
    if figure.pressures:
        view.later(lambda plot: _legend(plot, figure.forces), Stage.ROW)
    return view


def _name_line(view: View, words: Words, start: Point, end: Point, wall: Geometry) -> None:
    """A line through the concrete is named at its end; one through the soil, along it."""
    if start[1] == end[1]:
        view.leader(end, words, (1, 1))
    elif max(start[1], end[1]) <= wall.base_thickness:
        view.label(end, words, "above")
    else:
        view.label((0.35 * start[0] + 0.65 * end[0], 0.35 * start[1] + 0.65 * end[1]), words, "left")


def _scale(pressures: Sequence[Pressure], *, upright: bool) -> float:
    """mm per kN/m2, common to the diagrams that stand the same way."""
    values = [abs(p) for one in pressures if (one.side in ("back", "front")) == upright for _, p in one.ordinates]
    return (_WIDEST_DIAGRAM if upright else _TALLEST_DIAGRAM) / (max(values, default=0.0) or 1.0)


def _pressures(view: View, pressures: Sequence[Pressure], wall: Geometry, top: float, scale: float) -> None:
    """The diagrams of one side, each beyond the one before."""
    gap = 2.0
    for label, side, ordinates in pressures:
        line = {"back": wall.base_width, "front": 0.0, "under": 0.0, "over": top}[side]
        upright, values = side in ("back", "front"), [value for _, value in ordinates]
        if any(values):
            points = [(line, at) if upright else (at, line) for at, _ in ordinates]
            wet = localise(label, "en") in _WATER
            pen = style.WATER if wet else style.REACTION if side == "under" else style.LOAD
            view.pressure(points, values, scale, _TOWARD[side], words=label, gap=gap, pen=pen)
            short = ordinates[-1][0] - ordinates[0][0] < wall.base_width / 3  # its name then needs a row of its own
            gap += max(values) * scale + (13.0 if upright else 11.0 if short else 6.0)


def _legend(plot: Plot, forces: Sequence[Force]) -> None:
    """The forces' components and the unit of the pressures, at the lower right."""
    lines = [join(f.label, f"V = {f.vertical:.2f} kN", f"H = {f.horizontal:.2f} kN", separator="\n") for f in forces]
    words = join(*lines, Text("圧力: kN/m²", "Pressures: kN/m²"), separator="\n")
    labels.beside(plot, complex(plot.box.right, plot.box.bottom), words, 1 + 1j, style.TEXT)
