"""Selects the members of a temporary bridge, and checks them from the girders down."""

from dataclasses import dataclass

from analysis.design import Design
from analysis.inputs import with_values
from analysis.record import Note, Record
from analysis.record.blocks import Topic
from analysis.record.formula import greatest
from analysis.source import SPECIFIED, STATICS
from analysis.standards.example_temporary_works import decks_and_bridges as example
from analysis.standards.temporary_structures import decking
from analysis.standards.temporary_structures.traffic import BRAKING
from analysis.steel.bolts import check_bolts
from analysis.steel.members import lightest
from analysis.steel.sections import WIDE_FLANGES, Section, section
from analysis.structures.temporary_bridge import bracing
from analysis.structures.temporary_bridge.conditions import Conditions
from analysis.structures.temporary_bridge.departures import state_departures, waivers
from analysis.structures.temporary_bridge.distribution import distribute
from analysis.structures.temporary_bridge.geometry import Geometry
from analysis.structures.temporary_bridge.girders import Reactions, check_cross_beam, check_girder, fixing
from analysis.structures.temporary_bridge.givens import state_conditions
from analysis.structures.temporary_bridge.layout import BridgeLayout, head_depth
from analysis.structures.temporary_bridge.piers import Above, check_piers
from analysis.text import Text
from analysis.traffic.girder import leave_panels
from analysis.traffic.scope import MIN_PILE, reaches
from analysis.waivers import weigh

_PILES = tuple(member for member in WIDE_FLANGES if reaches(member, MIN_PILE))
_CROSS_BEAM = Text("横桁", "Cross beams")
_KEY_CHECKS = (
    Topic(Text("主桁の応力度", "Stresses of the girders"), ("girder.*_stress",)),
    Topic(Text("主桁のたわみ", "Deflection of the girders"), ("girder.deflection",)),
    Topic(_CROSS_BEAM, ("cross_beam.bending_stress", "cross_beam.shear_stress", "cross_beam.deflection")),
    Topic(Text("ボルト", "Bolts"), ("*bolts.*_stress",)),
    Topic(Text("綾構", "Bracing"), ("bracing.*.axial_stress",)),
    Topic(Text("杭の支持力", "Bearing of the piles"), ("pier_*.bearing",)),
    Topic(Text("杭の根入れ長", "Embedment of the piles"), ("pier_*.embedment",)),
    Topic(Text("杭の座屈と応力度", "Buckling and stresses of the piles"), ("pier_*_ratio", "pier_*_stress")),
)


@dataclass(frozen=True, kw_only=True)
class TemporaryBridge(Design):
    """A checked bridge."""

    layout: BridgeLayout


def design(geometry: Geometry, conditions: Conditions, record: Record) -> TemporaryBridge:
    """Select the members and embedments that are not specified, then check them all."""
    layout = _select(geometry, conditions)
    with record.section(Text("設計条件", "Design conditions")):
        sizes, given = state_conditions(record, layout)
    reactions = _check(record, sizes, given, layout)
    state_departures(record, layout, reactions)
    bolts = {"bolts.seat_count": layout.seat_bolts, "cross_beam.bolt_count": layout.cross_beam_bolts}
    lax = waivers(layout, example.BRAKING_HEIGHT + head_depth(layout.girder, layout.cross_beam))
    weigh(record, with_values(conditions, bolts), lax, lambda trial, strict: _check(trial, geometry, strict, layout))
    _state_limits(record, conditions)
    record.highlight(*_KEY_CHECKS)
    return TemporaryBridge(geometry=geometry, record=record, parts=layout.parts, layout=layout)


def _check(record: Record, geometry: Geometry, conditions: Conditions, layout: BridgeLayout) -> Reactions:
    with record.section(Text("主桁", "Girders")):
        reactions = check_girder(record, geometry, conditions, layout.framing)
        leave_panels(record)
    with record.section(Text("主桁の取付ボルト", "Bolts at the girder seats")):
        _check_seat(record, conditions, reactions)
    with record.section(_CROSS_BEAM):
        if distribute(geometry).beam.shear:
            check_cross_beam(record, geometry, conditions, reactions, layout.cross_beam)
        else:
            _tie_only(record, layout.cross_beam)
    with record.section(Text("綾構 (斜材・水平継材)", "Bracing of the piers")):
        side = bracing.side_forces(record, geometry, conditions, reactions)
        bracing.check_braces(record, geometry, conditions, side.greater, layout.tiers, layout.brace)
    above = Above(reactions, side, layout.girder, layout.cross_beam, layout.brace)
    check_piers(record, geometry, conditions, above, layout.pile, layout.embedments)
    return reactions


def _select(geometry: Geometry, conditions: Conditions) -> BridgeLayout:
    girders = lightest(
        conditions.girder.options(geometry.span, geometry.girder_spacing),
        lambda trial, one: check_girder(trial, geometry, conditions, one),
    )
    reactions = check_girder(Record(), geometry, conditions, girders)
    beam, bolts = section(conditions.cross_beam.section or decking.MIN_SECTION["cross_tie"]), 0
    if distribute(geometry).beam.shear:
        beam = lightest(
            conditions.cross_beam.candidates,
            lambda trial, member: check_cross_beam(trial, geometry, conditions, reactions, member),
        )
        bolts = check_cross_beam(Record(), geometry, conditions, reactions, beam)
    side = bracing.side_forces(Record(), geometry, conditions, reactions)
    tiers = [bracing.tier(geometry, pier.height, beam) for pier in geometry.piers]
    brace = lightest(
        bracing.candidates(conditions),
        lambda trial, member: bracing.check_braces(trial, geometry, conditions, side.greater, tiers, member),
    )
    above = Above(reactions, side, girders.section, beam, brace)
    pile = lightest(
        (section(conditions.pile.section),) if conditions.pile.section else _PILES,
        lambda trial, member: check_piers(trial, geometry, conditions, above, member),
    )
    embedments = check_piers(Record(), geometry, conditions, above, pile)
    seat = _check_seat(Record(), conditions, reactions)
    return BridgeLayout(geometry, conditions, girders, beam, brace, pile, embedments, seat, bolts)


def _check_seat(record: Record, conditions: Conditions, reactions: Reactions) -> int:
    force, label = conditions.traffic.braking * reactions.t_load, Text("制動による水平力", "Braking force")
    source = example.SEAT_BOLTS if conditions.traffic.braking == BRAKING else SPECIFIED
    if conditions.seismic_coefficient:
        source = STATICS
        force = greatest(force, conditions.seismic_coefficient * 2 * reactions.dead)
        label = Text("制動または地震による水平力", "Braking or seismic force")
    force = record.let("H", force, "kN", label, "seat_bolts.shear", source=source)
    size, allowable, threaded, clause = fixing(conditions)
    return check_bolts(
        record,
        "seat_bolts",
        force,
        size,
        allowable,
        count=conditions.bolts.seat_count,
        threaded=threaded,
        source=clause,
    )


def _tie_only(record: Record, member: Section) -> None:
    record.skip(
        "cross_beam",
        _CROSS_BEAM,
        Text(
            f"すべての主桁の直下に杭があるので、横桁 {member.label.ja} は曲げを受けないつなぎ材とする。",
            f"A pile stands under every girder, so the cross beam {member.label.en} only ties the pile heads.",
        ),
    )


def _state_limits(record: Record, conditions: Conditions) -> None:
    if not conditions.seismic_coefficient:
        text = Text("地震時の照査 (設計水平震度を 0 としたため)。", "The earthquake, as the seismic coefficient is 0.")
        record.note(Note.NOT_COVERED, text.changed_by("seismic_coefficient"))
    record.note(
        Note.ASSUMPTION,
        Text(
            "どの橋脚も両側に最大支間を受けるものとし、杭の直上の主桁は杭頭に直接載るものとする。",
            "Every pier carries the longest span on both sides, and a girder over a pile bears on its head.",
        ),
    )
    record.note(
        Note.ASSUMPTION,
        Text(
            "橋軸直角方向は、綾構により杭頭固定とする。綾構は桁を架ける前に取り付けること。",
            "Across the bridge the bracing fixes the pile heads. Fit it before the girders are laid.",
        ),
    )
    record.note(
        Note.NOT_COVERED,
        Text(
            "高欄、橋台、綾構と横継材の取付け部、風・流水・洗掘、クレーンなどの重機荷重。",
            "Railings, abutments, the joints of bracing and cross ties, wind, current and scour, "
            "and cranes and other plant.",
        ),
    )
