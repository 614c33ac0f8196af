"""The general arrangement of a temporary bridge."""

from analysis.design import Part
from analysis.space import Frame
from analysis.structures.temporary_bridge import TemporaryBridge
from analysis.structures.temporary_bridge.layout import BridgeLayout
from analysis.text import Text, Words
from analysis.traffic.girder import PANEL_DEPTH
from analysis.traffic.ties import TIE
from drawings.canvas import style
from drawings.canvas.projection import EVERYTHING, FRONT, PLAN_ALONG, SIDE, Depths
from drawings.canvas.view import View
from drawings.details import parts, steelwork
from drawings.sheets.layout import Aligned, Drawing, Item


def general_arrangement(bridge: TemporaryBridge) -> Drawing:
    """Elevation, plan, the section at the tallest pier, the cross beam's seat and the materials."""
    layout, geometry, conditions = bridge.layout, bridge.layout.geometry, bridge.layout.conditions
    size, abreast = conditions.bolts.size, conditions.cross_beam.count(layout.cross_beam)
    title = Text("横桁取付詳細", "Cross beam seat")
    seat = steelwork.seat_detail(
        title, layout.cross_beam, abreast, layout.pile.height / 1000, layout.cross_beam_bolts, size
    )
    beam_ends = 2 * (len(geometry.pile_lines) - 1) * abreast * len(geometry.piers)
    bolts: list[tuple[Words, str, int]] = [
        (Text("主桁取付ボルト", "Girder seat bolt"), size, 2 * layout.seat_bolts * len(layout.parts[0].pieces)),
        (Text("横桁取付ボルト", "Cross beam bolt"), size, layout.cross_beam_bolts * beam_ends),
    ]
    remarks = [
        Text(
            f"主桁は各端を {size} {layout.seat_bolts} 本で固定する。",
            f"Fix each girder end with {layout.seat_bolts} {size}.",
        ),
        *steelwork.bracing_remark(conditions.girder.unbraced_length),
    ]
    items: list[Item] = [
        Aligned([[elevation(layout), section(layout)], [_plan(layout), None]]),
        seat,
        *steelwork.materials(bridge.parts, bolts),
        steelwork.notes(bridge, *remarks),
    ]
    return Drawing("VS", Text("仮橋一般図", "Temporary bridge"), items)


def _levels(layout: BridgeLayout, number: int) -> tuple[float, float, float]:
    """Of a pier's heads, its ground and its feet."""
    ground = layout.head_level - layout.geometry.piers[number].height
    return layout.head_level, ground, ground - layout.embedments[number]


def _project(view: View, layout: BridgeLayout, frame: Frame, depths: Depths = EVERYTHING) -> None:
    """The bracing is drawn lightly over the rest, so that the piles keep their whole outlines."""
    parts.project(view, (part for part in layout.parts if not _is_bracing(part)), frame, depths)
    parts.project(view, filter(_is_bracing, layout.parts), frame, depths, pen=style.SECONDARY)


def _is_bracing(part: Part) -> bool:
    return part.key.startswith("bracing.")


def elevation(layout: BridgeLayout) -> View:
    """The bridge from its side, with the ground at each pier."""
    view = View(steelwork.ELEVATION)
    _project(view, layout, SIDE)
    for number, y in enumerate(layout.piers):
        head, ground, foot = _levels(layout, number)
        view.ground([(y - 1, ground), (y + 1, ground)])
        view.dim((y + 0.5, ground), (y + 0.5, head), -4)
        view.dim((y + 0.5, foot), (y + 0.5, ground), -4)
        view.label((y, foot), f"P{number + 1}", "below")
    for y in set(layout.supports) - set(layout.piers):
        view.support((y, -PANEL_DEPTH - layout.girder.height / 1000))
    view.dims("above", layout.supports, total=True)
    return view


def section(layout: BridgeLayout) -> View:
    """Across the bridge at its tallest pier."""
    geometry = layout.geometry
    number = max(range(len(geometry.piers)), key=lambda n: geometry.piers[n].height)
    view = View(Text(f"断面図 (P{number + 1})", f"Section at P{number + 1}"))
    near = (layout.piers[number] - 0.7, layout.piers[number] + 0.7)
    _project(view, layout, FRONT, near)
    head, ground, foot = _levels(layout, number)
    half = geometry.width / 2
    if geometry.overhang > 0.01:
        view.rectangle((-half, -PANEL_DEPTH), (half, 0), style.SECONDARY)
    view.ground([(-half - 1, ground), (half + 1, ground)])
    parts.name(view, layout.parts[:-1], FRONT, near)
    view.pitches("above", geometry.girder_lines)
    view.dims("above", [-half, half])
    view.pitches("below", geometry.pile_lines)
    view.dims("right", [0, head, ground, foot])
    view.dims("left", [head, head - layout.tiers[number].bottom])
    return view


def _plan(layout: BridgeLayout) -> View:
    view = View(Text("平面図 (覆工板を除く)", "Plan, without the panels"))
    parts.project(view, (part for part in layout.parts[:-1] if not _is_bracing(part)), PLAN_ALONG)
    parts.name(view, (part for part in layout.parts if part.key == "cross_tie"), PLAN_ALONG)
    view.dims("below", layout.supports)
    if layout.ties:
        view.pitches("above", sorted([*layout.supports, *layout.ties]), caption=TIE)
    view.pitches("left", layout.geometry.girder_lines)
    return view
