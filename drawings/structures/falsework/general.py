"""The general arrangement of falsework (支保工一般図)."""

from shapely import Polygon

from analysis.structures.falsework import Falsework, Geometry
from analysis.structures.falsework.layout import FalseworkLayout
from analysis.text import Text, Words
from drawings.canvas import style
from drawings.canvas.projection import FRONT, PLAN_ALONG, SIDE
from drawings.canvas.view import View
from drawings.details import parts, steelwork
from drawings.sheets.layout import Aligned, Drawing, Item


def sheets(falsework: Falsework) -> list[Drawing]:
    """Section, elevation, plan and the materials."""
    layout = falsework.layout
    items: list[Item] = [
        Aligned([[elevation(layout), section(layout)], [_plan(layout), None]]),
        *steelwork.materials(layout.parts, layout.fittings),
        steelwork.notes(falsework, *layout.remarks),
    ]
    return [Drawing("VS", Text(f"{layout.title.ja}一般図", layout.title.en), items)]


def side_outline(geometry: Geometry) -> Polygon:
    """The concrete from the side, with a level top."""
    top, length = float(geometry.thickness), float(geometry.length)
    return Polygon([(0, 0), (length, top - (geometry.tip_thickness or top)), (length, top), (0, top)])


def _base(view: View, layout: FalseworkLayout) -> None:
    """The ground under falsework that stands on it."""
    if layout.standing:
        view.ground([(view.extent.left - 0.3, layout.chains.z[0]), (view.extent.right + 0.3, layout.chains.z[0])])


def section(layout: FalseworkLayout, title: Words = steelwork.SECTION) -> View:
    """Across the concrete."""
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


def elevation(layout: FalseworkLayout, title: Words = steelwork.ELEVATION) -> View:
    """Along the concrete."""
    view = View(title)
    view.polygon(side_outline(layout.geometry), style.OUTLINE, style.CONCRETE)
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


def _plan(layout: FalseworkLayout) -> View:
    view = View(steelwork.PLAN)
    half = layout.geometry.full_width / 2
    parts.project(view, (part for part in layout.parts if part.role != "brace" or not layout.standing), PLAN_ALONG)
    view.rectangle((0, -half), (layout.geometry.length, half), style.HIDDEN)
    view.pitches("below", layout.chains.y)
    view.pitches("left", layout.chains.x)
    return view
