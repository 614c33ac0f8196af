"""Selects the members of a road deck, checks them, and gives the loads on the piles."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from analysis.design import Design
from analysis.inputs import with_values
from analysis.record import Note, Record
from analysis.steel.members import lightest
from analysis.steel.sections import Section
from analysis.structures.road_deck.checks import (
    Support,
    check_girder,
    check_members,
    check_support,
    live_forces,
    pile_load,
    supports_of,
)
from analysis.structures.road_deck.conditions import Conditions
from analysis.structures.road_deck.departures import state_departures
from analysis.structures.road_deck.geometry import Geometry
from analysis.structures.road_deck.layout import DeckLayout, Seat, design_span
from analysis.text import Text, join
from analysis.traffic.bearer import Seated


@dataclass(frozen=True, kw_only=True)
class RoadDeck(Design):
    """A checked deck, with the loads that it puts on the wall: kN on one pile, and kN per metre."""

    layout: DeckLayout
    pile_load: float
    wall_load: float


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
    reactions = check_members(record, sizes, given, layout)
    supports = supports_of(sizes, given)
    with record.section(Text("杭と土留め壁に作用する荷重", "Loads on the piles and the wall")):
        label = Text("土留め壁 1 m 当り", "Per metre of wall")
        per_metre = record.let("n_w", reactions.one_span / sizes.girder_spacing, "kN/m", label, "bearer.wall.line_load")
        loads = [pile_load(record, one, sizes.girder_spacing, r) for one, r in zip(supports, reactions, strict=False)]
        if layout.intermediate:
            _leave_piles(record, layout.head_depth(layout.intermediate), math.ceil(loads[1]))
    state_departures(record, layout)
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


def _choose(geometry: Geometry, conditions: Conditions) -> DeckLayout:
    """A channel seats the girders at the wall's face. An H section lies on its centre line, which lengthens them."""
    bearers = conditions.bearer.wall.candidates
    layout = _members(geometry, conditions, bearers, 0.0)
    if layout.wall.section.shape == "H" and (setback := geometry.to_wall_centre):
        return _members(geometry, conditions, [row for row in bearers if row.shape == "H"], setback)
    return layout


def _members(given: Geometry, conditions: Conditions, wall_bearers: Sequence[Section], setback: float) -> DeckLayout:
    geometry = with_values(given, {"span": design_span(given, setback)})
    live = live_forces(Record(), geometry, conditions.traffic)
    girder = lightest(
        conditions.girder.options(geometry.span, geometry.girder_spacing),
        lambda trial, one: check_girder(trial, geometry, conditions, live, one),
    )
    reactions = check_girder(Record(), geometry, conditions, live, girder)
    choices = zip(
        supports_of(geometry, conditions), (wall_bearers, conditions.bearer.intermediate.candidates), strict=False
    )
    wall, *inner = (_seat(one, rows, geometry.girder_spacing, conditions, reactions) for one, rows in choices)
    return DeckLayout(given, conditions, girder, wall, inner[0] if inner else None, setback)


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
