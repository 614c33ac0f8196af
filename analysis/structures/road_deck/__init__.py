"""Road decking (路面覆工) over an excavation: girders under moving T loads, their bearers, and the bolts."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from analysis.calculation import Calculation, Hosted
from analysis.design import Design
from analysis.inputs import with_values
from analysis.record import Note, Record
from analysis.record.formula import round_up
from analysis.steel.members import lightest
from analysis.steel.sections import Section, section
from analysis.steel.sheet_piles import sheet_pile
from analysis.structures.road_deck.checks import Support, check_girder, check_support, live_forces, pile_load
from analysis.structures.road_deck.conditions import BOLT_SHEAR, WIDEST_PILE_SPACING, Conditions, Geometry
from analysis.structures.road_deck.layout import Layout, Seat, design_span
from analysis.text import Text, join
from analysis.traffic.bearer import Seated
from analysis.traffic.girder import girder_waivers, leave_panels
from analysis.traffic.loads import IMPACT
from analysis.traffic.scope import LEAST_BEARER, LEAST_GIRDER, hold_to_least, light_vehicle, state_range
from analysis.waivers import Waiver, at_least, at_most, weigh

__all__ = ["CALCULATION", "Conditions", "Geometry", "RoadDeck", "borrow", "design", "hand_over"]

LEVEL_TOLERANCE = 0.05
"""Between the wall's head and the level that the deck needs, m."""
_BEARERS = {
    "bearer.wall": Text("土留め側の桁受", "Wall bearer"),
    "bearer.intermediate": Text("中間杭部の桁受", "Intermediate bearer"),
}


@dataclass(frozen=True, kw_only=True)
class RoadDeck(Design):
    """A checked deck, with the loads that it puts on the wall: kN on one pile, and kN per metre."""

    layout: Layout
    pile_load: float
    wall_load: float


def borrow(pit: Mapping[str, Any]) -> dict[str, Any]:
    """The deck's dimensions from the pit's: girders cross its width, and the wall bearers span between its piles.

    Intermediate piles stand one to each strut.
    """
    names = {
        "plan_width": "span",
        "plan_length": "length",
        "pile_spacing": "wall_pile_spacing",
        "head_depth": "wall_head_depth",
        "wall_type": "wall_type",
    }
    if pit.get("support_type", "strut") == "strut" and 1 <= (pit.get("strut_spacing") or 0) <= WIDEST_PILE_SPACING:
        names["strut_spacing"] = "intermediate_pile_spacing"
    taken = {ours: pit[theirs] for theirs, ours in names.items() if pit.get(theirs) is not None}
    if "span" in taken:
        taken["pit_width"] = taken["span"]
    if name := pit.get("wall_section"):
        depth = 2 * sheet_pile(name).height if pit.get("wall_type") == "sheet-pile" else section(name).height
        taken["wall_thickness"] = depth / 1000
    return taken


def hand_over(deck: RoadDeck) -> dict[str, Any]:
    """The excavation's deck load: a soldier pile takes the reaction, and so many sheet piles share it."""
    return {
        "deck.reaction": round_up(deck.pile_load, 0.001),
        "deck.spacing": round(deck.pile_load / deck.wall_load, 4),
        "bearing.deck_sheets": deck.layout.sheets,
    }


def take_over(pit: Any) -> dict[str, Any]:
    """The sheets over which the excavation's conditions spread a girder, which a project may have typed."""
    return {"bearer.pit_sheets": pit.bearing.deck_sheets}


def design(geometry: Geometry, conditions: Conditions, record: Record) -> RoadDeck:
    """Choose the members that are open, then check them all."""
    layout = _choose(geometry, conditions)
    with record.section(Text("設計条件", "Design conditions")):
        record.figure(Text("路面覆工の断面", "Section of the deck"), layout)
        unused = ("intermediate_pile_spacing",) if geometry.spans == 1 else ()
        sizes = record.given(geometry, Text("形状寸法", "Dimensions"), omit=unused)
        on_sheets = geometry.wall_type == "sheet-pile"
        given = record.given(conditions if on_sheets else with_values(conditions, {"bearer.pit_sheets": None}))
        sizes = _state_span(record, sizes, layout.setback)
    reactions = _check(record, sizes, given, layout)
    supports = _supports(sizes, given)
    with record.section(Text("杭と土留め壁に作用する荷重", "Loads on the piles and the wall")):
        label = Text("土留め壁 1 m 当り", "Per metre of wall")
        per_metre = record.let("n_w", reactions.one_span / sizes.girder_spacing, "kN/m", label, "bearer.wall.line_load")
        loads = [pile_load(record, one, sizes.girder_spacing, r) for one, r in zip(supports, reactions, strict=False)]
        if layout.intermediate:
            _leave_piles(record, layout.head_depth(layout.intermediate), math.ceil(loads[1]))
    _state_departures(record, layout)
    _compare_levels(record, layout)
    _compare_sheets(record, layout)
    _state_limits(record)
    return RoadDeck(
        geometry=geometry,
        record=record,
        parts=layout.parts,
        layout=layout,
        pile_load=float(loads[0]),
        wall_load=float(per_metre),
    )


def _state_span(record: Record, geometry: Geometry, setback: float) -> Geometry:
    """The geometry with the span that the girders are checked for (p. 2-99)."""
    if not setback:
        record.keep("girder.span", geometry.span, "m")
        return geometry
    record.say(
        Text(
            "土留め側の桁受は壁の頭部に載る H形鋼なので、支間はその中心までとする。",
            "The wall bearer is an H section on the wall's head, so the span reaches to its centre.",
        )
    )
    setback = record.let("e", setback, "m", Text("桁受の中心までの距離", "On to the bearer's centre"))
    span = record.let("L_d", design_span(geometry, setback), "m", Text("設計支間", "Design span"), "girder.span")
    return with_values(geometry, {"span": span})


def _check(record: Record, geometry: Geometry, conditions: Conditions, layout: Layout) -> Seated:
    with record.section(Text("覆工受桁", "Girders")):
        with record.section(Text("活荷重", "Live load")):
            live = live_forces(record, geometry, conditions.traffic)
        reactions = check_girder(record, geometry, conditions, live, layout.framing)
        leave_panels(record)
    with record.section(Text("桁受", "Bearers")):
        for support, seat in zip(_supports(geometry, conditions), layout.seats, strict=True):
            with record.section(support.title):
                check_support(record, support, geometry.girder_spacing, conditions, reactions, seat.section)
    return reactions


def _supports(geometry: Geometry, conditions: Conditions) -> list[Support]:
    bearers = conditions.bearer
    supports = [Support("bearer.wall", Text("土留め側", "At the wall"), bearers.wall, geometry.wall_pile_spacing)]
    if geometry.spans > 1:
        title, span = Text("中間杭部", "At the intermediate piles"), geometry.intermediate_pile_spacing
        supports.append(Support("bearer.intermediate", title, bearers.intermediate, span))
    return supports


def _choose(geometry: Geometry, conditions: Conditions) -> Layout:
    """A channel seats the girders at the wall's face. An H section lies on its centre line, which lengthens them."""
    bearers = conditions.bearer.wall.candidates
    layout = _members(geometry, conditions, bearers, 0.0)
    if layout.wall.section.shape == "H" and (setback := geometry.to_wall_centre):
        return _members(geometry, conditions, [row for row in bearers if row.shape == "H"], setback)
    return layout


def _members(given: Geometry, conditions: Conditions, wall_bearers: Sequence[Section], setback: float) -> Layout:
    geometry = with_values(given, {"span": design_span(given, setback)})
    live = live_forces(Record(), geometry, conditions.traffic)
    girder = lightest(
        conditions.girder.options(geometry.span, geometry.girder_spacing),
        lambda trial, one: check_girder(trial, geometry, conditions, live, one),
    )
    reactions = check_girder(Record(), geometry, conditions, live, girder)
    choices = zip(
        _supports(geometry, conditions), (wall_bearers, conditions.bearer.intermediate.candidates), strict=False
    )
    wall, *inner = (_seat(one, rows, geometry.girder_spacing, conditions, reactions) for one, rows in choices)
    return Layout(given, conditions, girder, wall, inner[0] if inner else None, setback)


def _seat(support: Support, rows: Sequence[Section], spacing: float, conditions: Conditions, reactions: Seated) -> Seat:
    row = lightest(rows, lambda trial, row: check_support(trial, support, spacing, conditions, reactions, row))
    return Seat(row, support.bearer.count(row), check_support(Record(), support, spacing, conditions, reactions, row))


def _leave_piles(record: Record, head: float, load: int) -> None:
    reason = Text(
        f"杭頭を GL-{head:.3f} m とし、1 本当り {load} kN に対して別に設計すること。",
        f"Design them for {load} kN each, with their heads {head:.3f} m down.",
    )
    record.skip("intermediate_pile", Text("中間杭", "Intermediate piles"), reason)
    unchecked = Text(
        "覆工を支える中間杭の支持力と座屈は照査していない。",
        "The intermediate piles that carry the deck are not checked for bearing or buckling. ",
    )
    record.proviso("intermediate_pile", join(unchecked, reason, separator=""))


def _state_departures(record: Record, layout: Layout) -> None:
    """From the manual's range, its least members and its rules."""
    geometry, conditions = with_values(layout.geometry, {"span": layout.span}), layout.conditions
    state_range(record, geometry.span, conditions.traffic.wheel_load)
    hold_to_least(record, "girder", Text("覆工受桁", "The girder"), layout.girder, LEAST_GIRDER)
    bolts = {}
    for (key, name), seat in zip(_BEARERS.items(), layout.seats, strict=False):
        hold_to_least(record, key, name, seat.section, LEAST_BEARER)
        bolts[f"{key}.bolt_count"] = seat.bolts
    built = with_values(conditions, bolts)
    weigh(record, built, _waivers(layout), lambda trial, strict: _check(trial, geometry, strict, layout))


def _waivers(layout: Layout) -> Iterator[Waiver]:
    conditions = layout.conditions
    if conditions.traffic.direction != "both":
        yield Waiver(
            "traffic.direction",
            "both",
            Text("自動車の進行方向を一方向に限った", "Traffic runs one way only"),
            Text("他の方向に車両が走行しないよう規制すること。", "Keep vehicles from running the other way."),
        )
    yield from light_vehicle(conditions)
    yield from at_least(conditions, "traffic.impact", IMPACT)
    yield from girder_waivers(conditions, conditions.girder, layout.girder)
    yield from at_most(conditions, "bearer.bolt_shear", BOLT_SHEAR)
    for key, _, bearer, span in _supports(layout.geometry, conditions):
        yield from bearer.waivers(key, _BEARERS[key], span)


def _compare_levels(record: Record, layout: Layout) -> None:
    head, needed = layout.geometry.wall_head_depth, layout.head_depth(layout.wall)
    record.keep("bearer.wall.head_depth", needed, "m")
    if head is not None and abs(head - needed) > LEVEL_TOLERANCE:
        record.note(
            Note.WARNING,
            Text(
                f"路面を地表面に合わせるには壁の天端を GL-{needed:.3f} m とする必要があるが、GL-{head:.3f} m にある。",
                f"A deck flush with the ground needs the wall's head {needed:.3f} m down, but it is {head:.3f} m down.",
            ),
        )


def _compare_sheets(record: Record, layout: Layout) -> None:
    taken, sheets = layout.conditions.bearer.pit_sheets, layout.sheets
    if layout.geometry.wall_type == "sheet-pile" and taken is not None and taken > sheets:
        record.proviso(
            "bearer.pit_sheets",
            Text(
                f"この桁受で桁 1 本の反力を分担できる鋼矢板は {sheets} 枚だが、土留めは {taken} 枚として計算している。"
                f"土留めを {sheets} 枚で照査するか、桁受の取付け方を改めること。",
                f"This bearer spreads a girder over {sheets} sheet piles, but the pit is checked with {taken}. "
                f"Check the pit with {sheets}, or seat the girders in another way.",
            ),
        )


def _state_limits(record: Record) -> None:
    record.note(
        Note.ASSUMPTION,
        Text(
            "桁受は支点ごとに継いだ単純ばりとする。どの桁も最大反力を同時に及ぼすものとする。",
            "A bearer is a simple span between supports, under every girder's greatest reaction at once.",
        ),
    )
    record.note(
        Note.NOT_COVERED,
        Text(
            "埋設物の吊り防護、制動荷重などの水平力、横継材の取付け部、支点部ウェブの局部座屈。",
            "Hung utilities, braking and other horizontal loads, the joints of cross ties, and web crippling.",
        ),
    )


CALCULATION = Calculation(
    Geometry, Conditions, design, hosted=Hosted(borrow=borrow, hand_over=hand_over, take_over=take_over)
)
