"""Selects the members of a road deck, checks them, and gives the loads on the piles."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from analysis.design import Design
from analysis.inputs import with_values
from analysis.record import Note, Record
from analysis.record.blocks import Topic
from analysis.source import GEOMETRY, STATICS
from analysis.standards.kinki_common import temporary_bridges as manual
from analysis.steel.members import lightest
from analysis.steel.sections import Section
from analysis.structures.road_deck.checks import (
    BEARERS,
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
from analysis.traffic.girder import state_selected

_KEY_CHECKS = (
    Topic(Text("覆工受桁の曲げ", "Girders in bending"), ("girder.bending_stress",)),
    Topic(Text("覆工受桁のせん断", "Girders in shear"), ("girder.shear_stress",)),
    Topic(Text("覆工受桁のたわみ", "Deflection of the girders"), ("girder.deflection",)),
    Topic(Text("桁受の曲げ", "Bearers in bending"), ("bearer.*.bending_stress",)),
    Topic(Text("桁受のせん断", "Bearers in shear"), ("bearer.wall.shear_stress", "bearer.intermediate.shear_stress")),
    Topic(Text("桁受の取付ボルト", "Bolts of the bearers"), ("bearer.*.bolts.*_stress",)),
)


@dataclass(frozen=True, kw_only=True)
class RoadDeck(Design):
    """A checked deck, with the loads that it puts on the wall: kN on one pile, and kN per metre."""

    layout: DeckLayout
    pile_load: float
    wall_load: float


def design(geometry: Geometry, conditions: Conditions, record: Record) -> RoadDeck:
    """Select the members that are not specified, then check them all."""
    layout = _select(geometry, conditions)
    with record.section(Text("設計条件", "Design conditions")):
        record.figure(Text("路面覆工の断面", "Section of the deck"), layout)
        unused = ("intermediate_pile_spacing",) if geometry.spans == 1 else ()
        sizes = record.given(geometry, Text("形状寸法", "Dimensions"), omit=unused)
        given = _state_conditions(record, layout)
        sizes = _state_span(record, sizes, layout.setback)
    reactions = check_members(record, sizes, given, layout)
    supports = supports_of(sizes, given)
    with record.section(Text("杭と土留め壁に作用する荷重", "Loads on the piles and the wall")):
        label = Text("土留め壁 1 m 当り", "Per metre of wall")
        per_metre = record.let(
            "n_w", reactions.one_span / sizes.girder_spacing, "kN/m", label, "bearer.wall.line_load", source=STATICS
        )
        loads = [pile_load(record, one, sizes.girder_spacing, r) for one, r in zip(supports, reactions, strict=False)]
        if layout.intermediate:
            _leave_piles(record, layout.head_depth(layout.intermediate), math.ceil(loads[1]))
    state_departures(record, layout)
    _state_limits(record)
    record.highlight(*_KEY_CHECKS)
    return RoadDeck(
        geometry=geometry,
        record=record,
        parts=layout.parts,
        layout=layout,
        pile_load=float(loads[0]),
        wall_load=float(per_metre),
    )


def _state_conditions(record: Record, layout: DeckLayout) -> Conditions:
    """Print the conditions that this deck uses, and return them with their numbers as symbols."""
    conditions = layout.conditions
    if not record.detailed:
        return conditions
    given = record.given(conditions, omit=("bearer", "steel"))
    unused = ["wall", "intermediate"]
    if layout.geometry.wall_type != "sheet-pile":
        unused.append("pit_sheets")
    if not any(seat.bolts for seat in layout.seats):
        unused += ["bolt", "bolt_shear"]
    named: dict[str, object] = {"bearer": record.given(conditions.bearer, Text("桁受", "Bearers"), omit=unused)}
    members = [(Text("覆工受桁", "Girder"), conditions.girder.section, layout.girder)]
    for (key, _, bearer, _), seat in zip(supports_of(layout.geometry, conditions), layout.seats, strict=True):
        omit = ("bolt_count", "channels") if seat.section.shape == "H" else ()
        named[key] = record.given(bearer, BEARERS[key], omit=omit)
        members.append((BEARERS[key], bearer.section, seat.section))
    named["steel"] = record.given(conditions.steel, Text("鋼材", "Steel"), omit=("compression", "max_slenderness"))
    state_selected(record, members)
    return with_values(given, named)


def _state_span(record: Record, geometry: Geometry, setback: float) -> Geometry:
    """The geometry with the span that the girders are checked for."""
    if not setback:
        record.keep("girder.span", geometry.span, "m")
        return geometry
    record.say(
        Text(
            "土留め側の桁受は壁の頭部に載る H形鋼なので、支間はその中心までとする。",
            "The wall bearer is an H section on the wall's head, so the span reaches to its centre.",
        )
    )
    setback = record.let("e", setback, "m", Text("桁受の中心までの距離", "On to the bearer's centre"), source=GEOMETRY)
    span = record.let(
        "L_d",
        design_span(geometry, setback),
        "m",
        Text("設計支間", "Design span"),
        "girder.span",
        source=manual.GIRDERS,
    )
    return with_values(geometry, {"span": span})


def _select(geometry: Geometry, conditions: Conditions) -> DeckLayout:
    """A channel seats the girders at the wall's face. An H section lies on its centre line, which lengthens them."""
    bearers = conditions.bearer.wall.candidates
    layout = _members(geometry, conditions, bearers, 0.0)
    if layout.wall.section.shape == "H" and (setback := geometry.to_wall_centre):
        return _members(geometry, conditions, [section for section in bearers if section.shape == "H"], setback)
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
    section = lightest(
        rows, lambda trial, section: check_support(trial, support, spacing, conditions, reactions, section)
    )
    return Seat(
        section,
        support.bearer.count(section),
        check_support(Record(), support, spacing, conditions, reactions, section),
    )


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
