"""The figures of falsework in the report."""

from itertools import accumulate, pairwise

from analysis.structures.falsework import Geometry
from analysis.structures.falsework.frames.conditions import timber_sizes
from analysis.structures.falsework.frames.design import Bay
from analysis.structures.falsework.layout import FalseworkLayout
from analysis.structures.falsework.truss.frame import POST, STRUT, TIE, LoadedTruss
from analysis.structures.falsework.truss.overhanging import Overhanging
from analysis.text import Text, join
from drawings.canvas import style
from drawings.canvas.view import View
from drawings.details import steelwork
from drawings.figures import draw
from drawings.sheets.layout import Aligned
from drawings.structures.falsework.general import elevation, section, side_outline


@draw.register
def _figure(layout: FalseworkLayout) -> View:
    view = section(layout, "") if layout.standing else elevation(layout, "")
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
    view, stations = View(fit=(135, 45), metres=True), list(accumulate(map(float, beam[:3]), initial=0.0))
    heights = [0.2 * stations[-1] * float(load) / float(beam.root) for load in beam[3:]]
    tops = list(zip(stations[1:], heights, strict=True))
    view.polygon([(stations[1], 0), *tops, (stations[-1], 0)], style.LOAD, style.tint(style.LOAD.colour))
    view.line([tops[1], (stations[2], 0)], style.LOAD)
    view.line([(0, 0), (stations[-1], 0)])
    for number, (top, load) in enumerate(zip(tops, beam[3:], strict=True), 1):
        view.label(top, f"w{number} = {load:.2f}", "above", style.LOAD)
    for x in stations[::2]:
        view.support((x, 0))
    view.label((0, 0), "A", "above")
    view.label((stations[2], 0), "B", (1, 1))
    for name, (start, end) in zip("abc", pairwise(stations), strict=True):
        if end - start > 0.001:
            view.dim((start, 0), (end, 0), -11, f"{name} = <>")
    return view


@draw.register
def _truss(loaded: LoadedTruss) -> View:
    """One truss, with the loads of the jacks and the forces in its members."""
    truss, jacks, forces = loaded
    view, width, height = View(fit=(90, 50), metres=True), float(truss.width), float(truss.height)
    places = float(truss.main_girder.inner_jack), float(truss.main_girder.outer_jack)
    view.line([(max(width, places[1]), 0), (0, 0), (0, -height), (width, 0)])
    for name, x, load in zip("AB", places, jacks, strict=True):
        view.arrow((x, 0), (0, -1), f"R{name} = {load:.1f}")
    view.label((width / 2, 0), join(TIE, f"T = {forces.tension:.1f}"), "below")
    view.leader((width / 2, -height / 2), join(STRUT, f"Ns = {forces.strut:.1f}"), (1, -1))
    view.leader((0, -height / 2), join(POST, f"Np = {forces.post:.1f}"), (-1, 1))
    view.dims("below", [0, places[0], width, places[1]])
    view.dims("right", [-height, 0])
    return view


@draw.register
def _concrete(geometry: Geometry) -> View:
    view, half = View(fit=(110, 45)), geometry.full_width / 2
    if geometry.tip_thickness:
        view.polygon(side_outline(geometry), style.OUTLINE, style.CONCRETE)
        view.dims("above", [0, geometry.length])
        view.dims("right", [geometry.thickness - geometry.tip_thickness, geometry.thickness])
    else:
        view.polygon(geometry.outline, style.OUTLINE, style.CONCRETE)
        view.dims("below", [-half, -geometry.width / 2, geometry.width / 2, half], total=True)
    view.dims("left", [0, geometry.thickness])
    return view
