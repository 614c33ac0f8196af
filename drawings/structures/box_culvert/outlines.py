"""The concrete and its dimensions, as both the sheets and the report show them."""

import math

from analysis.space import Point
from analysis.structures.box_culvert.geometry import ENDS, Geometry, Wing
from analysis.text import Text
from drawings.canvas import style
from drawings.canvas.view import View


def section_dimensions(view: View, g: Geometry, cover: float | None = None) -> None:
    """Members and cells, their sums, the haunches and, over it all, the ground."""
    half, top = g.outer_width / 2, g.outer_height
    levels = [0.0, g.bottom_thickness, top - g.top_thickness, top]
    if cover:
        view.ground([(-half - 0.5, top + cover), (half + 0.5, top + cover)])
    view.dims("below", [(x, 0.0) for faces in g.wall_faces for x in faces], total=True)
    view.dims("left", [(-half, z) for z in levels])
    view.dims("left", [0.0, top, top + (cover or 0.0)])
    x = g.wall_faces[0][1]
    for (width, height), z, way in ((g.haunch("top"), levels[2], -1), (g.haunch("bottom"), levels[1], 1)):
        if width:
            size = f"{1000 * width:.0f}×{1000 * height:.0f}"
            view.leader((x + width / 2, z + way * height / 2), Text(f"ハンチ {size}", f"Haunch {size}"), (1, way))


def from_above(point: Point) -> Point:
    """A plan position as a plan shows it, with the barrel's axis across the sheet."""
    return point[1], -point[0]


def corners(g: Geometry, x: float) -> list[Point]:
    """Where the line at x meets the start and the far end, in a plan."""
    return [from_above((x, g.face(end, x))) for end in ENDS[::-1]]


def plan_outline(view: View, g: Geometry, *, walls: bool = True, pen: style.Pen = style.OUTLINE) -> None:
    """The barrel from above, with its walls hidden below the slab."""
    half = g.outer_width / 2
    view.polygon([*corners(g, -half), *corners(g, half)[::-1]], pen)
    for x in [x for faces in g.wall_faces for x in faces][1:-1] if walls else ():
        view.line(corners(g, x), style.HIDDEN)


def plan(view: View, g: Geometry) -> None:
    """The barrel and its wings from above, with lengths and skews."""
    half = g.outer_width / 2
    plan_outline(view, g)
    view.line([(-0.6, 0.0), (g.length + 0.6, 0.0)], style.CENTRE)
    for wing in g.wing_walls:
        view.polygon([from_above(wing.at(*point)) for point in wing.plan])
        root, tip = from_above(wing.at(0)), from_above(wing.at(wing.length))
        view.dim(*((root, tip) if (wing.side == "left") == (wing.end == "end") else (tip, root)), offset=9)
    for end in ENDS:
        if slope := g.slope(end):
            at, angle = (g.face(end, 0.0), 0.0), math.degrees(math.atan2(1, -slope))
            start, stop = (0.0, angle) if angle < 90 else (angle, 180.0)
            turn = 180 * ((angle < 90) == (end == "end"))
            view.angle(at, start + turn, stop + turn, offset=10)
    if any(g.slope(end) for end in ENDS):
        view.dims("above", [*corners(g, -half), *(y for y, _ in corners(g, half))])
    view.dims("below", [(0.0, 0.0), (g.length, 0.0)])
    view.dims("left", [-half, half])


def wing_elevation(view: View, wing: Wing, way: int = 1, pen: style.Pen = style.OUTLINE) -> None:
    """A wing's back, from its root at x = 0 towards `way`, at its true height."""
    tip, top = way * wing.length, wing.top
    view.polygon([(0.0, top), (tip, top), (tip, top - wing.tip_height), (0.0, top - wing.root_height)], pen)
    if leg := wing.haunch_length:
        view.line([(way * leg, top), (way * leg, top - wing.height(leg))], style.THIN)


def wing_dimensions(view: View, wing: Wing, way: int = 1) -> None:
    """Of `wing_elevation`."""
    tip, top = way * wing.length, wing.top
    view.dims("above", [(x, top) for x in (0.0, way * wing.haunch_length, tip)], total=True)
    view.dims("left" if way > 0 else "right", [top - wing.root_height, top])
    view.dims("right" if way > 0 else "left", [top - wing.root_height, (tip, top - wing.tip_height), (tip, top)])
