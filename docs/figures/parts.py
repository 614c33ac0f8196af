"""What the figures share."""

from collections.abc import Sequence
from typing import NamedTuple

from analysis.space import Point
from drawings.canvas import labels, style, symbols
from drawings.canvas.graphics import Arc, Dot, Path, heading, unit
from drawings.canvas.plot import Plot
from drawings.canvas.view import Direction, Stage, View
from drawings.figures import draw
from drawings.sheets.layout import Aligned

AXIS = style.WATER
STEEL = "#c9ced4"
_ARROW, _ORIGIN = 9.0, 1.1  # mm
_CROSS = (_ORIGIN * heading(45), _ORIGIN * heading(135))


class Figure(NamedTuple):
    """Rows of views of one kind of structure."""

    kind: str
    rows: Sequence[Sequence[View | None]]


@draw.register
def _(figure: Figure) -> Aligned:
    return Aligned(figure.rows)


def axes(view: View, right: str, up: str, at: Point = (0.0, 0.0)) -> None:
    """The origin and two axes. The third is a dot where it points at the reader, and a cross where it points away."""
    (third,) = set("xyz") - {right, up}
    towards_reader = right + up in "xyzx"

    def arrows(plot: Plot) -> None:
        origin = plot.at(at)
        plot.add(Arc(AXIS, origin, _ORIGIN))
        if towards_reader:
            plot.add(Dot(AXIS, origin, _ORIGIN / 3))
        else:
            plot.add(*(Path(AXIS, [origin - ray, origin + ray]) for ray in _CROSS))
        for direction in (1, 1j):
            symbols.arrow(plot, origin + _ORIGIN * direction, origin + _ARROW * direction, AXIS)

    def names(plot: Plot) -> None:
        origin = plot.at(at)
        labels.beside(plot, origin + _ARROW, right, heading(-45), AXIS)
        labels.beside(plot, origin + _ARROW * 1j, up, heading(135), AXIS)
        labels.beside(plot, origin, third, heading(225), AXIS)

    view.later(arrows, over=[at])
    view.later(names, Stage.DIMENSION)


def steel(view: View, a: Point, b: Point) -> None:
    """A steel member, as a bar between opposite corners."""
    view.rectangle(a, b, style.MEMBER, STEEL)


def short(view: View, a: Point, b: Point, offset: float, key: str, toward: Direction) -> None:
    """A dimension too short for its key, which stands on a leader. The view needs a scale of its own."""
    assert view.scale
    start, end = complex(*a), complex(*b)
    middle = (start + end) / 2 + 1j * unit(end - start) * offset * view.scale / 1000
    view.dim(a, b, offset, " ")
    view.leader((middle.real, middle.imag), key, toward)
