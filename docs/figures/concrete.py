"""Walls, culverts and rings. The outlines of walls and culverts come from their own `Geometry`."""

import math

from shapely import Polygon

from analysis.space import Point
from analysis.structures.box_culvert.geometry import Geometry as Box
from analysis.structures.box_culvert.geometry import WingSize
from analysis.structures.cantilever_wall.geometry import Geometry as Wall
from analysis.structures.segment_ring.layout import arc_points
from docs.figures.parts import AXIS, Figure, axes, short
from drawings.canvas import style
from drawings.canvas.view import View

_TENSION = style.LOAD._replace(width=style.BOLD, dash="DASHED")


def wall() -> Figure:
    """The section, with every batter, haunch and taper."""
    g = Wall(
        height=7.5,
        base_width=12.0,
        base_thickness=2.4,
        toe_length=2.8,
        front_batter=1.8,
        stem_thickness=2.2,
        back_batter=1.8,
        heel_length=3.4,
        toe_tip_thickness=1.5,
        heel_tip_thickness=1.5,
        toe_haunch_width=1.0,
        toe_haunch_height=1.4,
        heel_haunch_width=1.0,
        heel_haunch_height=1.4,
    )
    view = View(scale=100)
    view.polygon(g.corners, fill=style.CONCRETE)
    (toe_tip, toe_foot, toe_head, front), (heel_tip, heel_foot, heel_head, back) = g.front, g.back
    toe_root, heel_root = (g.toe_length, g.base_thickness), (g.heel_start, g.base_thickness)
    view.line([toe_foot, toe_root, toe_head], style.STRATUM)
    view.line([heel_foot, heel_root, heel_head], style.STRATUM)
    view.ground([back, (g.base_width, g.height)])
    view.label((10.6, 6.4), "Backfill")
    view.label((1.4, 6.4), "Front")
    widths = ["toe_length", "front_batter", "stem_thickness", "back_batter", "heel_length"]
    view.dims("above", [toe_tip, toe_root, front, back, heel_root, heel_tip], widths)
    view.line([toe_root, heel_root], style.STRATUM)
    short(view, toe_foot, (toe_root[0], toe_foot[1]), -5, "toe_haunch_width", (1, -1))
    short(view, (heel_root[0], heel_foot[1]), heel_foot, -5, "heel_haunch_width", (-1, -1))
    view.dim((6.0, 0.0), (6.0, g.base_thickness), 0.01, "base_thickness")
    short(view, toe_root, (toe_root[0], toe_head[1]), 12, "toe_haunch_height", (-1, 1))
    short(view, heel_root, (heel_root[0], heel_head[1]), -12, "heel_haunch_height", (1, 1))
    view.line([toe_head, (toe_root[0], toe_head[1])], style.THIN)
    view.line([heel_head, (heel_root[0], heel_head[1])], style.THIN)
    short(view, (0.0, 0.0), toe_tip, 6, "toe_tip_thickness", (-1, 1))
    short(view, (g.base_width, 0.0), heel_tip, -4, "heel_tip_thickness", (1, 1))
    view.dim((0.0, 0.0), (0.0, g.height), 34, "height")
    view.line([(0.0, g.height), front], style.THIN)
    view.dims("below", [(0.0, 0.0), (g.base_width, 0.0)], ["base_width"])
    axes(view, "x", "z")
    return Figure("cantilever-wall", [[view]])


def wall_signs() -> Figure:
    """The loads of the stability checks, and the face of each member that a positive moment stretches."""
    g = Wall(height=4.0, base_width=4.6, stem_thickness=0.6, base_thickness=0.6, toe_length=1.3, heel_length=2.7)
    loads, members = View("Stability", scale=100), View("Members", scale=100)
    for view in (loads, members):
        view.polygon(g.corners, style.FORM, style.CONCRETE)
    point, reach, middle = (4.4, 2.4), 1.0, g.base_width / 2
    loads.arrow(point, (0, -1), "V")
    loads.arrow(point, (-1, 0), "H")
    loads.dim((0.0, point[1]), point, 0.01, "x")
    loads.line([(0.0, 0.0), (0.0, point[1])], style.THIN)
    loads.dim((point[0], 0.0), point, 0.01, "y")
    loads.arrow((reach, 0.0), (0, 1), "", 5, style.REACTION)
    loads.line([(middle, 0.6), (middle, -0.7)], style.CENTRE)
    loads.dims("below", [(0.0, 0.0), (reach, -0.5), (middle, -0.5)], ["d", "e"])
    gap, top = 0.12, g.base_thickness
    for a, b, name, toward in (
        ((g.heel_start + gap, top + 3 * gap), (g.heel_start + gap, g.height), "Stem: back", (1, 0)),
        ((g.heel_start + 3 * gap, top + gap), (g.base_width, top + gap), "Heel: top", (0, 1)),
        ((0.0, -gap), (g.toe_length, -gap), "Toe: underside", (0, -1)),
    ):
        members.line([a, b], _TENSION)
        members.label(((a[0] + b[0]) / 2, (a[1] + b[1]) / 2), name, toward, style.LOAD)
    return Figure("cantilever-wall", [[loads, members]])


def culvert_section() -> Figure:
    """Two cells, seen along y."""
    g = Box(
        inner_width=5.6,
        inner_height=5.0,
        top_thickness=0.8,
        bottom_thickness=0.8,
        left_wall_thickness=0.8,
        right_wall_thickness=0.8,
        cells=2,
        top_haunch=0.9,
        bottom_haunch=0.9,
    )
    view = View(scale=115)
    view.polygon(g.outline, fill=style.CONCRETE)
    faces = [x for pair in g.wall_faces for x in pair]
    low, high = g.bottom_thickness, g.bottom_thickness + g.inner_height
    widths = ["left_wall_thickness", "inner_width", "middle_wall_thickness", "inner_width", "right_wall_thickness"]
    view.dims("above", faces, widths)
    outside = -g.outer_width / 2
    short(view, (outside, 0.0), (outside, low), 4, "bottom_thickness", (-1, -1))
    view.dim((outside, low), (outside, high), 4, "inner_height")
    short(view, (outside, high), (outside, g.outer_height), 4, "top_thickness", (-1, -1))
    left, right, size = faces[1], faces[4], g.top_haunch
    view.dim((left, high - size), (left + size, high - size), -5, "top_haunch")
    view.dim((left, low + size), (left + size, low + size), 5, "bottom_haunch")
    view.line([(left + size, high), (left + size, high - size)], style.THIN)
    view.line([(left + size, low), (left + size, low + size)], style.THIN)
    short(view, (right - size, high - size), (right - size, high), 3, "top_haunch_height", (-1, -1))
    short(view, (right - size, low), (right - size, low + size), 3, "bottom_haunch_height", (-1, 1))
    for z in (low + size, high - size):
        view.line([(right - size, z), (right, z)], style.THIN)
    axes(view, "x", "z")
    return Figure("box-culvert", [[view]])


def culvert_plan() -> Figure:
    """Two different skews and four wings, one of them flared; and a wing's back."""
    sizes = [WingSize(end=end, side=side) for end in ("start", "end") for side in ("left", "right")]
    g = Box(
        inner_width=5.6,
        inner_height=2.6,
        top_thickness=0.4,
        bottom_thickness=0.4,
        left_wall_thickness=0.4,
        right_wall_thickness=0.4,
        length=7.0,
        skew_angle=70.0,
        start_skew_angle=78.0,
        wing_length=2.4,
        wing_thickness=0.5,
        wing_root_height=3.4,
        wing_tip_height=2.6,
        wing_haunch=0.7,
        wings=(sizes[0], WingSize(end="start", side="right", angle=120.0), *sizes[2:]),
    )
    plan, back, half = View("Plan", scale=110), View("Wing", scale=110), g.outer_width / 2
    wings = {(wing.end, wing.side): wing for wing in g.wing_walls}
    start = [(x, g.face("start", x)) for x in (-half, half)]
    end = [(x, g.face("end", x)) for x in (-half, half)]
    for wing in wings.values():
        plan.polygon([wing.at(*point) for point in wing.plan], style.FORM, style.CONCRETE)
    plan.polygon([*start, *reversed(end)], fill=style.CONCRETE)
    plan.dim((0.0, 0.0), (0.0, g.length), 0.01, "length")
    plan.angle(end[0], 270, 270 + g.skew_angle, "skew_angle", offset=15)
    plan.angle(start[1], 90, 90 + g.portal("start").angle, "start_skew_angle", offset=14)
    plan.leader((-half, 4.2), 'skew_side = "left"', "left")
    plan.label((1.0, g.face("end", 1.0) + 0.2), "Far end", "above")
    plan.label((-1.2, g.face("start", -1.2) - 0.2), "Start", "below")
    wing = wings["end", "right"]
    plan.dim(wing.at(0), wing.at(wing.length), 10, "wing_length")
    short(plan, wing.at(wing.length, wing.thickness), wing.at(wing.length), 3, "wing_thickness", (-1, -2))
    wing = wings["start", "left"]
    tip = wing.at(wing.haunch_length)
    plan.dim(tip, (-half, tip[1]), 12, "wing_haunch")
    wing = wings["start", "right"]
    plan.angle(wing.at(0), 90 - wing.angle, 90, "wings.angle", offset=12)
    axes(plan, "x", "y")
    top, root, tip_height = 6.0, wing.root_height, wing.tip_height
    back.polygon([(0, top), (0, top - root), (2.0, top - tip_height), (2.0, top)], fill=style.CONCRETE)
    back.dims("left", [(0.0, top - root), (0.0, top)], ["wing_root_height"])
    back.dims("right", [(2.0, top - tip_height), (2.0, top)], ["wing_tip_height"])
    return Figure("box-culvert", [[plan, back]])


def _round(radius: float, angle: float) -> Point:
    """The point at an angle clockwise from the crown."""
    return radius * math.sin(math.radians(angle)), radius * math.cos(math.radians(angle))


def _lining(view: View, outer: float, inner: float) -> None:
    rings = [arc_points(radius, 0, 360) for radius in (outer, inner)]
    view.polygon(Polygon(rings[0], rings[1:]), None, style.CONCRETE)
    for radius in (outer, inner):
        view.arc((0, 0), radius, pen=style.FORM)


def ring() -> Figure:
    """A ring with its key to the right of the crown, and two rings from above."""
    outer, inner, key, joints = 3.0, 2.5, 45.0, (30.0, 60.0, 130.0, 195.0, 255.0, 320.0)
    section, above = View("Section", scale=110), View("Key segment from above", scale=110)
    _lining(section, outer, inner)
    for angle in joints:
        section.line([_round(inner, angle), _round(outer, angle)], style.FORM)
    section.label(_round((outer + inner) / 2, key), "K")
    section.angle((0, 0), 90 - key, 90, "key_positions", radius=outer, offset=6)
    section.angle((0, 0), 90 - joints[2], 90 - joints[1], "segment_angles", radius=outer, offset=4)
    section.dims("below", [(-inner, 0.0), (inner, 0.0)], ["inner_diameter"])
    section.dims("below", [(-outer, 0.0), (outer, 0.0)], ["outer_diameter"])
    axes(section, "x", "z")
    near, far = -1.2, 1.2
    above.rectangle((-2.4, near), (2.4, far), style.FORM, style.CONCRETE)
    for side in (-1, 1):
        above.line([(side * 0.6, near), (side * 1.5, far)], style.FORM)
    above.label((0, 0), "K")
    above.dims("right", [near, far], ["width"])
    above.dim((0.6, far), (1.5, far), 5, "joint_tapers (+)")
    above.dim((-1.5, far), (-0.6, far), 5, "joint_tapers (−)")
    for side in (-1, 1):
        above.line([(side * 0.6, near), (side * 0.6, far)], style.STRATUM)
    above.arrow((-2.9, far), (0, 1), "y", 12, AXIS)
    return Figure("segment-ring", [[section, above]])


def frame_signs() -> Figure:
    """The faces that a positive moment stretches in a box and a ring, and the positive forces on a piece of either."""
    box, circle, piece = (View(title, scale=100) for title in ("Culvert", "Ring", "Piece of a top slab or crown"))
    box.rectangle((-2.4, -1.3), (2.4, 1.3))
    box.line([(0, -1.3), (0, 1.3)])
    box.line([(2.25, 1.15), (2.25, -1.15), (0.3, -1.15)], _TENSION)
    box.line([(0.3, 1.15), (2.25, 1.15)], _TENSION)
    box.rectangle((-2.25, -1.15), (-0.15, 1.15), _TENSION)
    circle.arc((0, 0), 1.3)
    circle.arc((0, 0), 1.15, pen=_TENSION)
    nodes = [_round(1.3, angle) for angle in (0, 30, 60)]
    circle.dots(nodes, 0.14)
    for number, node in enumerate(nodes, 1):
        circle.label(node, str(number), node)
    piece.rectangle((-0.8, -0.3), (0.8, 0.3), style.FORM, style.CONCRETE)
    piece.line([(-0.8, -0.42), (0.8, -0.42)], _TENSION)
    for side in (-1, 1):
        piece.arrow((side * 2.3, 0.0), (-side, 0), "N", 5)
        piece.arrow((side * 0.95, -side * 0.5), (0, -side), "S", 10)
        piece.moment((side * 1.7, 0.0), "M", clockwise=side < 0)
    return Figure("box-culvert", [[box, circle, piece]])
