"""Excavations, what stands over them, and the other temporary works. The proportions serve the labels."""

import math
from itertools import product

from analysis.steel.sheet_piles import sheet_pile
from analysis.structures.falsework.geometry import Geometry as Concrete
from analysis.structures.falsework.geometry import Strip
from docs.figures.parts import STEEL, Figure, axes, short, steel
from drawings.canvas import style
from drawings.canvas.view import View


def excavation_section() -> Figure:
    """Struts between two walls; and one wall with a tie rod and an anchor, which no design has together."""
    half, depth, head, toe, levels = 2.4, 5.6, 0.7, 7.6, (2.2, 4.0)
    struts, rods = View("Struts", scale=110), View("Ties or anchors", scale=110)
    for side in (-1, 1):
        steel(struts, (side * half, -head), (side * (half + 0.2), -toe))
        struts.ground([(side * (half + 0.2), -head), (side * (half + 0.6), 0.0), (side * (half + 1.2), 0.0)])
    struts.ground([(-half, -depth), (half, -depth)])
    struts.line([(-half - 0.6, 0.0), (half + 0.6, 0.0)], style.STRATUM)
    for level in levels:
        steel(struts, (-half, 0.1 - level), (half, -0.1 - level))
        struts.dims("left", [(-half, -level), (-half - 1.2, 0.0)], ["strut_depths"])
    struts.dims("left", [(-half, -depth), (-half - 1.2, 0.0)], ["depth"])
    wall = half + 0.2
    struts.dims("right", [(wall, -toe), (wall, -head), (half + 1.2, 0.0)], ["wall_length", "head_depth"])
    struts.dims("below", [(-half, -toe), (half, -toe)], ["plan_width"])
    axes(struts, "x", "z")
    pile, tie, slope, length = 4.0, -0.8, math.radians(30), 4.4
    steel(rods, (-0.1, 0.0), (0.1, -toe))
    steel(rods, (pile - 0.1, tie + 0.4), (pile + 0.1, -3.7))
    rods.ground([(0.1, 0.0), (pile + 0.6, 0.0)])
    rods.ground([(-1.0, -depth), (-0.1, -depth)])
    rods.line([(-0.3, tie), (pile + 0.1, tie)], style.BAR)
    rods.dims("above", [(0.0, 0.0), (pile, tie + 0.4)], ["rod_lengths"])
    rods.dims("right", [(pile, -3.7), (pile, tie)], ["anchor_pile_length"])
    start = (-0.3, -4.2)
    end = (start[0] + length * math.cos(slope), start[1] - length * math.sin(slope))
    rods.line([start, end], style.BAR)
    rods.line([start, (2.6, start[1])], style.THIN)
    rods.dim(start, end, -6, "rod_lengths")
    rods.angle(start, -30, 0, " ", offset=20)
    rods.label((2.0, -4.8), "anchor_angle", "right")
    return Figure("excavation", [[struts, rods]])


def excavation_plan() -> Figure:
    """Soldier piles, struts both ways and corner braces. The rectangle is the walls' inner faces."""
    x, y, leg, cross, lengthwise = 4.0, 3.9, 1.6, (-1.3, 1.3), -1.3
    view = View(scale=110)
    view.rectangle((-x, -y), (x, y))
    piles = [-3.2 + 1.6 * number for number in range(5)]
    for at, side in product(piles, (-1, 1)):
        steel(view, (side * x, at - 0.1), (side * (x + 0.2), at + 0.1))
        steel(view, (at - 0.1, side * y), (at + 0.1, side * (y + 0.2)))
    for at in cross:
        steel(view, (-x, at - 0.06), (x, at + 0.06))
    steel(view, (lengthwise - 0.06, -y), (lengthwise + 0.06, y))
    for i, j in product((-1, 1), repeat=2):
        view.line([(i * x, j * (y - leg)), (i * (x - leg), j * y)], style.MEMBER)
    for at in cross:
        view.dims("left", [(-x, -y), (-x, at)], ["strut_offsets"])
    view.dims("left", [(-x, -y), (-x, y)], ["plan_length"])
    view.dims("below", [(-x, -y), (lengthwise, -y)], ["long_strut_offsets"])
    view.dims("below", [(-x, -y), (x, -y)], ["plan_width"])
    view.dims("right", [(x, at) for at in cross], ["strut_spacing"])
    view.dim((x - leg, y), (x, y), 7, "brace_leg")
    view.dim((piles[0], y + 0.2), (piles[1], y + 0.2), 5.2, "pile_spacing")
    axes(view, "x", "y")
    return Figure("excavation", [[view]])


def bridge() -> Figure:
    """A pier, and two spans with one abutment."""
    heads, ground, tips = -0.9, -3.1, -6.2
    pier, side = View("Section", scale=110), View("Elevation", scale=110)
    steel(pier, (-2.5, 0.0), (2.5, -0.15))
    for x in (-2.2, 0.0, 2.2):
        steel(pier, (x - 0.1, -0.15), (x + 0.1, -0.65))
    steel(pier, (-2.4, -0.65), (2.4, heads))
    for x in (-1.6, 1.6):
        steel(pier, (x - 0.1, heads), (x + 0.1, tips))
    pier.ground([(-2.5, ground), (2.5, ground)])
    pier.dim((-2.2, -0.15), (0.0, -0.15), 15, "girder_spacing")
    pier.dim((-2.5, 0.0), (2.5, 0.0), 21, "width")
    pier.dims("below", [(-1.6, tips), (1.6, tips)], ["pile_spacing"])
    pier.dims("left", [(-1.7, tips), (-2.5, ground), (-2.4, heads)], ["piers.embedment", "piers.height"])
    axes(pier, "x", "z")
    supports = (0.0, 2.6, 6.2)
    steel(side, (0.0, 0.0), (supports[1], -0.65))
    steel(side, (supports[1], 0.0), (supports[2], -0.65))
    side.rectangle((-0.4, -0.65), (0.3, -1.5), style.FORM, style.CONCRETE)
    for y in supports[1:]:
        steel(side, (y - 0.15, -0.65), (y + 0.15, heads))
        steel(side, (y - 0.1, heads), (y + 0.1, tips))
    side.ground([(0.3, -1.3), (1.6, ground), (6.8, ground)])
    side.leader((0.0, -1.5), "abutments = 1", (0.2, -1))
    side.dims("below", [(0.0, tips), *((y, tips) for y in supports[1:])], ["span_lengths"] * 2)
    side.dim((supports[1], 0.0), (supports[2], 0.0), 6, "span")
    axes(side, "y", "z")
    return Figure("temporary-bridge", [[pier, side]])


def road_deck() -> Figure:
    """Two spans, in section and in plan."""
    span, half, reach, head = 4.0, 3.8, 2.7, -0.9
    section, plan = View("Section", scale=110), View("Plan", scale=110)
    for side in (-1, 1):
        steel(section, (0.0, 0.0), (side * span, -0.6))
        steel(section, (side * (span - 0.15), -0.6), (side * (span + 0.15), head))
        steel(section, (side * half, head), (side * (2 * span - half), -2.2))
        section.ground([(side * (span + 0.2), 0.0), (side * (span + 1.0), 0.0)])
    steel(section, (-0.15, -0.6), (0.15, -2.2))
    section.dims("below", [(-half, -2.2), (half, -2.2), (2 * span - half, -2.2)], ["pit_width", "wall_thickness"])
    short(section, (-span - 0.2, head), (-span - 0.2, 0.0), 6, "wall_head_depth", (-1, -1))
    axes(section, "x", "z")
    girders = (-reach, -reach / 3, reach / 3, reach)
    for y in girders:
        steel(plan, (-span, y - 0.06), (span, y + 0.06))
    for x, piles in ((-span, (-1.8, 0.0, 1.8)), (0.0, (-reach, reach)), (span, (-1.8, 0.0, 1.8))):
        plan.line([(x, -reach), (x, reach)], style.MEMBER)
        for y in piles:
            steel(plan, (x - 0.15, y - 0.15), (x + 0.15, y + 0.15))
    short(plan, (-span / 2, girders[1]), (-span / 2, girders[2]), -8, "girder_spacing", (-1, 1))
    plan.dims("left", [(-span, -reach), (-span, reach)], ["length"])
    short(plan, (span, 0.0), (span, 1.8), -5, "wall_pile_spacing", (1, 1))
    plan.dim((0.0, -reach), (0.0, reach), -16, " ")
    plan.leader((1.76, 2.2), "intermediate_pile_spacing", (1, 2))
    plan.dims("below", [(x, -reach) for x in (-span, 0.0, span)], ["span"] * 2)
    axes(plan, "x", "y")
    return Figure("road-deck", [[section], [plan]])


def falsework() -> Figure:
    """A voided deck with one strip to each overhang, and a tapering cantilever."""
    strip = Strip(width=2.6, outer_depth=0.4, inner_depth=0.9)
    g = Concrete(thickness=1.6, width=5.6, length=8.0, voids=2, void_diameter=1.0, overhang=(strip,))
    section, side = View("Section", scale=110), View("Elevation of a cantilever", scale=110)
    top, half, tip, base = g.thickness, g.width / 2, g.full_width / 2, -1.6
    section.polygon(g.outline, style.FORM, style.CONCRETE)
    for x in (-half, -half / 3, half / 3, half):
        section.line([(x, 0.0), (x, base)], style.MEMBER)
    section.ground([(-tip, base), (tip, base)])
    section.dim((-tip, top), (-half, top), 6, "overhang.width")
    section.dim((half / 2 - 0.5, top / 2), (half / 2 + 0.5, top / 2), 13, "void_diameter")
    section.dims("left", [(-tip, base), (-half, 0.0), (-tip, top)], ["height", "thickness"])
    short(section, (tip, top - strip.outer_depth), (tip, top), -3, "overhang.outer_depth", (1, 1))
    short(section, (half, top - strip.inner_depth), (half, top), 0.01, "overhang.inner_depth", (1, -2))
    section.dims("below", [(-half, base), (half, base)], ["width"])
    axes(section, "x", "z")
    root, end = -g.length / 2, g.length / 2
    side.polygon([(root, 0.0), (end, 0.9), (end, top), (root, top)], style.FORM, style.CONCRETE)
    side.dim((root, 0.0), (root, top), 8, "thickness")
    short(side, (end, 0.9), (end, top), -3, "tip_thickness", (1, 1))
    side.dims("below", [(root, 0.0), (end, 0.9)], ["length"])
    axes(side, "y", "z", (root, 0.0))
    return Figure("falsework", [[section], [side]])


def dewatering() -> Figure:
    """The excavation as a plain box."""
    x, y, depth = 1.8, 1.6, 1.6
    plan, section = View("Plan", scale=110), View("Section", scale=110)
    plan.rectangle((-x, -y), (x, y))
    plan.dims("below", [(-x, -y), (x, -y)], ["plan_width"])
    plan.dims("left", [(-x, -y), (-x, y)], ["plan_length"])
    axes(plan, "x", "y")
    section.line([(-x, 0.0), (-x, -depth), (x, -depth), (x, 0.0)])
    section.line([(-x, 0.0), (x, 0.0)], style.STRATUM)
    for side in (-1, 1):
        section.ground([(side * x, 0.0), (side * (x + 0.8), 0.0)])
    section.dims("right", [(x, -depth), (x + 0.8, 0.0)], ["depth"])
    axes(section, "x", "z")
    return Figure("dewatering", [[plan, section]])


def splice() -> Figure:
    """One sheet from above, and its joint."""
    pile = sheet_pile("SP-III")
    half, web = pile.width / 2000, pile.height / 1000
    plan, joint = View("Plan", scale=8), View("Elevation", scale=8)
    plan.polygon(pile.outline, style.MEMBER, STEEL)
    plan.line([(-half - 0.03, 0.0), (half + 0.03, 0.0)], style.CENTRE)
    plan.leader((0.06, web), "section", (1, 1))
    plan.label((half, 0.0), "Axis of the wall", "below")
    axes(plan, "x", "y")
    joint.rectangle((-half, -0.12), (half, 0.12), style.MEMBER)
    joint.line([(-half, 0.0), (half, 0.0)])
    joint.label((-half / 2, 0.0), "Butt weld", "above")
    axes(joint, "x", "z")
    return Figure("sheet-pile-splice", [[plan, joint]])
