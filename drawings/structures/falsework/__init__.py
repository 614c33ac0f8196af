"""The general arrangement of falsework."""

from itertools import accumulate, pairwise

from shapely import Polygon

from analysis.structures.falsework import Falsework, Geometry
from analysis.structures.falsework.frames.design import Bay, timber_sizes
from analysis.structures.falsework.layout import Layout
from analysis.structures.falsework.truss.overhanging import Overhanging
from analysis.text import Text, Words
from drawings.canvas import style
from drawings.canvas.projection import FRONT, PLAN_ALONG, SIDE
from drawings.canvas.view import View
from drawings.details import parts, steelwork
from drawings.figures import draw
from drawings.sheets.layout import Aligned, Drawing, Item


def sheets(falsework: Falsework) -> list[Drawing]:
    """Section, elevation, plan and the materials."""
    layout = falsework.layout
    items: list[Item] = [
        Aligned([[_elevation(layout), _section(layout)], [_plan(layout), None]]),
        *steelwork.materials(layout.parts, layout.fittings),
        steelwork.notes(falsework, *layout.remarks),
    ]
    return [Drawing("VS", Text(f"{layout.title.ja}一般図", layout.title.en), items)]


def _side(geometry: Geometry) -> Polygon:
    """The concrete from the side, with a level top."""
    top, length = float(geometry.thickness), float(geometry.length)
    return Polygon([(0, 0), (length, top - (geometry.tip_thickness or top)), (length, top), (0, top)])


def _base(view: View, layout: Layout) -> None:
    """The ground under falsework that stands on it."""
    if layout.standing:
        view.ground([(view.extent.left - 0.3, layout.chains.z[0]), (view.extent.right + 0.3, layout.chains.z[0])])


def _section(layout: Layout, title: Words = steelwork.SECTION) -> View:
    view = View(title)
    view.polygon(layout.geometry.outline, style.OUTLINE, style.CONCRETE)
    parts.project(view, layout.parts, FRONT)
    _base(view, layout)
    if layout.standing:
        parts.name(view, layout.parts, FRONT)
    half = layout.geometry.full_width / 2
    view.dims("above", [-half, -layout.geometry.width / 2, layout.geometry.width / 2, half], total=True)
    view.pitches("below", layout.chains.x, total=True)
    view.dims("right", [*layout.chains.z, layout.geometry.thickness])
    return view


def _elevation(layout: Layout, title: Words = steelwork.ELEVATION) -> View:
    view = View(title)
    view.polygon(_side(layout.geometry), style.OUTLINE, style.CONCRETE)
    parts.project(view, layout.parts, SIDE)
    if rise := layout.geometry.thickness - (layout.geometry.tip_thickness or layout.geometry.thickness):
        length = float(layout.geometry.length)
        view.polygon([(0, 0), (length, 0), (length, rise)], style.SECONDARY)
        view.label((0.75 * length, 0.3 * rise), Text("型枠と受け材", "Form and props"))
    _base(view, layout)
    if not layout.standing:
        parts.name(view, layout.parts, SIDE)
        face = layout.chains.y[0] + layout.parts[-1].outline.bounds[1]
        low, high = layout.chains.z[0] - 0.6, layout.chains.z[1] + 0.5
        view.rectangle((face - 0.4, low), (face, high), style.SECONDARY, style.CONCRETE)
        view.leader((face - 0.2, low + 0.1), Text("橋脚", "Pier"), (1, -1))
    view.dims("above", [0, layout.geometry.length])
    view.pitches("below", layout.chains.y, total=True)
    view.dims("left", [*layout.chains.z, layout.geometry.thickness])
    return view


def _plan(layout: Layout) -> View:
    view = View(steelwork.PLAN)
    half = layout.geometry.full_width / 2
    parts.project(view, (part for part in layout.parts if part.role != "brace" or not layout.standing), PLAN_ALONG)
    view.rectangle((0, -half), (layout.geometry.length, half), style.HIDDEN)
    view.pitches("below", layout.chains.y)
    view.pitches("left", layout.chains.x)
    return view


@draw.register
def _figure(layout: Layout) -> View:
    view = _section(layout, "") if layout.standing else _elevation(layout, "")
    view.fit = (110, 110)
    return view


@draw.register
def _bay(bay: Bay) -> Aligned:
    """Two bays of a layout, across and along, with the symbols of the formulas."""
    width, grid = bay
    (wide, joist), (broad, stringer) = ([size / 1000 for size in timber_sizes(n)] for n in (grid.joist, grid.stringer))
    top, foot = -joist - stringer, -joist - stringer - 0.7
    legs, rows = [0, width, width + grid.gap, 2 * width + grid.gap], [0, grid.pitch, 2 * grid.pitch]
    joists = [number * grid.joist_spacing for number in range(int(rows[-1] / grid.joist_spacing + 1e-6) + 1)]
    cross, side = View(steelwork.SECTION, fit=(70, 40)), View(steelwork.ELEVATION, fit=(70, 40))
    cross.rectangle((-0.2, -joist), (legs[-1] + 0.2, 0), style.MEMBER)
    side.rectangle((-0.2, top), (rows[-1] + 0.2, -joist), style.MEMBER)
    for x in legs:
        cross.rectangle((x - broad / 2, top), (x + broad / 2, -joist), style.MEMBER, style.CONCRETE)
    for y in joists:
        side.rectangle((y - wide / 2, -joist), (y + wide / 2, 0), style.MEMBER, style.CONCRETE)
    for view, places in ((cross, legs), (side, rows)):
        for at in places:
            view.line([(at, top), (at, foot)], style.MEMBER)
    for left, right in (legs[:2], legs[2:]):
        cross.line([(left, top - 0.15), (right, top - 0.15)], style.MEMBER)
    cross.leader((width / 2, 0), Text("横バタ", "Joist"), (1, 1))
    side.leader((1.5 * grid.pitch, top), Text("縦バタ", "Stringer"), (0.3, -1))
    cross.dim((0, foot), (width, foot), -5, "b0")
    cross.dim((width, foot), (legs[2], foot), -5, "b")
    side.dim((0, foot), (grid.pitch, foot), -5, "a")
    side.dim((0, 0), (grid.joist_spacing, 0), 5, "c")
    return Aligned([[cross, side]])


@draw.register
def _loaded(beam: Overhanging) -> View:
    """The main girder on its jacks, with the symbols of the formulas."""
    view, stations = View(fit=(110, 35), metres=True), list(accumulate(map(float, beam[:3]), initial=0.0))
    heights = [0.15 * stations[-1] * float(load) / float(beam.root) for load in beam[3:]]
    tops = list(zip(stations[1:], heights, strict=True))
    view.polygon([(stations[1], 0), *tops, (stations[-1], 0)], style.LOAD, style.tint(style.LOAD.colour))
    view.line([(0, 0), (stations[-1], 0)])
    for number, (top, load) in enumerate(zip(tops, beam[3:], strict=True), 1):
        view.label(top, f"w{number} = {load:.1f}", "above", style.LOAD)
    for x in stations[::2]:
        view.support((x, 0))
    for name, (start, end) in zip("abc", pairwise(stations), strict=True):
        if end - start > 0.001:
            view.dim((start, 0), (end, 0), -11, f"{name} = <>")
    return view


@draw.register
def _concrete(geometry: Geometry) -> View:
    view, half = View(fit=(110, 45)), geometry.full_width / 2
    if geometry.tip_thickness:
        view.polygon(_side(geometry), style.OUTLINE, style.CONCRETE)
        view.dims("above", [0, geometry.length])
        view.dims("right", [geometry.thickness - geometry.tip_thickness, geometry.thickness])
    else:
        view.polygon(geometry.outline, style.OUTLINE, style.CONCRETE)
        view.dims("below", [-half, -geometry.width / 2, geometry.width / 2, half], total=True)
    view.dims("left", [0, geometry.thickness])
    return view
