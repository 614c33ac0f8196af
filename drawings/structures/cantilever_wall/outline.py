"""The concrete of a wall as its sheets and figures all show it."""

from analysis.space import Frame
from analysis.structures.cantilever_wall import Geometry, WallDesign
from analysis.text import Text, Words
from drawings.canvas.style import Pen
from drawings.canvas.view import View

SECTION = Text("断面図", "Section")
FROM_FRONT = Frame(x=(0.0, -1.0, 0.0), y=(1.0, 0.0, 0.0))
FROM_ABOVE = Frame(x=(0.0, -1.0, 0.0), y=(0.0, 0.0, -1.0))
"""It stays in projection with `FROM_FRONT`, and has the backfill at the top."""


def finest(design: WallDesign) -> int:
    """The least denominator of the scale: 1:20 is the custom, but a low wall would be lost on the sheet."""
    return 10 if design.geometry.height < 2 else 20


def length_of(design: WallDesign) -> float:
    """The length that was detailed."""
    return design.parts[0].pieces[0].length


def dimension_section(view: View, wall: Geometry) -> None:
    """Every width and height of the section."""
    foot = wall.base_thickness
    front, back = (wall.toe_length, foot), (wall.heel_start, foot)
    if wall.front_batter or wall.back_batter:
        view.dims("above", [front, wall.front[-1], wall.back[-1], back])
    else:
        view.dims("above", [wall.front[-1], wall.back[-1]])
    haunches = (wall.toe_length - wall.toe_haunch_width, wall.heel_start + wall.heel_haunch_width)
    if wall.toe_haunch_width or wall.heel_haunch_width:
        view.dims("below", [0.0, *haunches, wall.toe_length, wall.heel_start, wall.base_width])
    view.dims("below", [0.0, wall.toe_length, wall.heel_start, wall.base_width], total=True)
    toe_levels = [0.0, wall.base_top(0.0), foot, foot + wall.toe_haunch_height, wall.height]
    view.dims("left", toe_levels, total=True)
    if wall.heel_haunch_height or wall.base_top(wall.base_width) != wall.base_top(0.0):
        view.dims("right", [0.0, wall.base_top(wall.base_width), foot, foot + wall.heel_haunch_height])


def elevation(title: Words, wall: Geometry, length: float, pen: Pen, *, back: bool = False) -> View:
    """One side, with a line at each break of its surface."""
    view = View(title)
    view.rectangle((-length, 0.0), (0.0, wall.height), pen)
    for z in sorted({z for _, z in (wall.back if back else wall.front)[:-1]}):
        view.line([(-length, z), (0.0, z)], pen)
    return view


def plan(title: Words, wall: Geometry, length: float, pen: Pen, breaks: list[float], inner: Pen) -> View:
    """The base from above, with a line at each of `breaks`."""
    view = View(title)
    view.rectangle((-length, 0.0), (0.0, wall.base_width), pen)
    for x in sorted({round(x, 6) for x in breaks if 1e-6 < x < wall.base_width - 1e-6}):
        view.line([(-length, x), (0.0, x)], inner)
    return view
