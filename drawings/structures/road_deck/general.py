"""The general arrangement of a road deck."""

import math

from analysis.structures.road_deck import RoadDeck
from analysis.structures.road_deck.geometry import PILE_DEPTH
from analysis.structures.road_deck.layout import DeckLayout
from analysis.text import Text, Words
from analysis.traffic.girder import PANEL_DEPTH
from analysis.traffic.ties import TIE
from drawings.canvas import style
from drawings.canvas.projection import FRONT, PLAN_ALONG, SIDE
from drawings.canvas.view import View
from drawings.details import parts, steelwork
from drawings.sheets.layout import Drawing, Item

_SHEET_PILE = Text("鋼矢板", "Sheet pile")
_BOLTS = Text(
    "ボルトの本数は、桁受 1 本の 1 支間の片端当りを示す。両側に支間がある取付点ではその 2 倍とする。",
    "Bolts are shown for one end of one span of one bearer; a fixing between two spans takes twice as many.",
)
_EVERY_SHEET = Text(
    "土留め側の桁受は、接するすべての鋼矢板に取り付けること。",
    "Fix the wall bearer to every sheet pile that it touches.",
)
_SCHEMATIC = Text(
    "土留め壁と杭は模式図である。位置は山留めの図面による。",
    "Walls and piles are schematic; the excavation's drawing places them.",
)


def general_arrangement(deck: RoadDeck) -> Drawing:
    """Plan, sections, the bearers' seats and the materials."""
    layout, geometry, size = deck.layout, deck.layout.geometry, deck.layout.conditions.bearer.bolt
    seats = [(Text("桁受詳細 (土留め側)", "Wall bearer"), layout.wall, 2, layout.wall_fixings)]
    on_sheets = geometry.wall_type == "sheet-pile"
    if layout.intermediate:
        title = Text("桁受詳細 (中間杭部)", "Intermediate bearer")
        seats.append((title, layout.intermediate, geometry.spans - 1, geometry.intermediate_pile_spacing))
    piles = ((geometry.wall_depth, _SHEET_PILE if on_sheets else steelwork.PILE), (PILE_DEPTH, steelwork.PILE))
    details = [
        steelwork.seat_detail(title, *seat[:2], depth, seat.bolts, size, name)
        for (title, seat, _, _), (depth, name) in zip(seats, piles, strict=False)
    ]
    bolts = sum(2 * (len(layout.piles(span)) - 1) * lines * seat.abreast * seat.bolts for _, seat, lines, span in seats)
    remarks: list[Words] = [
        *[_BOLTS] * bool(bolts),
        *[_EVERY_SHEET] * on_sheets,
        _SCHEMATIC,
        *steelwork.bracing_remark(layout.conditions.girder.unbraced_length),
    ]
    items: list[Item] = [
        _plan(layout),
        section(layout, steelwork.SECTION),
        _elevation(layout),
        *details,
        *steelwork.materials(deck.parts, [(Text("高力ボルト", "High-strength bolt"), f"{size} F10T", bolts)]),
        steelwork.notes(deck, *remarks),
    ]
    return Drawing("VS", Text("路面覆工一般図", "Road deck"), items)


def _plan(layout: DeckLayout) -> View:
    view = View(Text("平面図 (覆工板を除く)", "Plan, without the panels"))
    steel = layout.parts[:-1]
    parts.project(view, steel, PLAN_ALONG)
    parts.name(view, steel, PLAN_ALONG)
    for x in layout.supports:
        at_wall = x in (layout.supports[0], layout.supports[-1])
        spacing = layout.geometry.wall_pile_spacing if at_wall else layout.geometry.intermediate_pile_spacing
        across, half = -_pile_axis(layout, x), _pile_depth(layout, x) / 2
        if at_wall and layout.geometry.wall_type == "sheet-pile":
            view.rectangle((layout.girders[0], across - half), (layout.girders[-1], across + half), style.HIDDEN)
            continue
        for y in layout.piles(spacing):
            view.rectangle((y - half, across - half), (y + half, across + half), style.HIDDEN)
    view.pitches("above", layout.girders, total=True)
    if layout.intermediate:
        caption = Text("中間杭", "Intermediate piles")
        view.pitches("below", layout.piles(layout.geometry.intermediate_pile_spacing), caption=caption)
    view.dims("left", layout.supports, total=True)
    if layout.ties:
        view.pitches("right", sorted([*layout.supports, *layout.ties]), caption=TIE)
    return view


def _pile_depth(layout: DeckLayout, line: float) -> float:
    return layout.geometry.wall_depth if line in (layout.supports[0], layout.supports[-1]) else PILE_DEPTH


def _pile_axis(layout: DeckLayout, line: float) -> float:
    """A wall's piles stand behind the channels that are bolted to them."""
    behind = layout.wall.section.shape == "C" and line in (layout.supports[0], layout.supports[-1])
    return line + math.copysign(layout.geometry.wall_depth / 2, line) * behind


def section(layout: DeckLayout, title: Words) -> View:
    """Across the excavation. Without a title it is sized for the report."""
    view = View(title, fit=None if title else (125, 50))
    lines, seat = layout.supports, layout.seat_level
    parts.project(view, layout.parts, FRONT)
    parts.project(view, (part for part in layout.parts if part.key == "cross_tie"), FRONT)  # as cut between two girders
    bottom = seat - max(one.section.height for one in layout.seats) / 1000
    for x in lines:
        bearer = layout.wall if x in (lines[0], lines[-1]) else layout.intermediate or layout.wall
        middle, head = _pile_axis(layout, x), -layout.head_depth(bearer)
        half = _pile_depth(layout, x) / 2
        view.rectangle((middle - half, bottom - 0.7), (middle + half, head), style.SECONDARY)
    view.ground([(lines[0] - 1, 0), (lines[0] - 0.2, 0)])
    view.ground([(lines[-1] + 0.2, 0), (lines[-1] + 1, 0)])
    parts.name(view, layout.parts, FRONT)
    view.dims("below", lines, total=True)
    view.dims("left", [0, -PANEL_DEPTH, seat, bottom])
    return view


def _elevation(layout: DeckLayout) -> View:
    view = View(steelwork.ELEVATION)
    parts.project(view, layout.parts, SIDE)
    view.pitches("above", layout.girders)
    spacing = layout.geometry.wall_pile_spacing * 1000
    label = Text(f"桁受の取付間隔 {spacing:.0f} 以下", f"Bearer fixed every {spacing:.0f} or less")
    if layout.geometry.wall_type == "sheet-pile":
        label = Text("桁受は接する鋼矢板ごとに取付", "Bearer fixed to each sheet that it touches")
    view.leader((0, layout.seat_level - layout.wall.section.height / 1000), label, (1, -1))
    return view
