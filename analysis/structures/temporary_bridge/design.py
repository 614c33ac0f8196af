"""Selects the members of a temporary bridge, and checks them from the girders down."""

from dataclasses import dataclass

from analysis.design import Design
from analysis.inputs import with_values
from analysis.record import Note, Record
from analysis.record.formula import greatest
from analysis.steel.bolts import check_bolts
from analysis.steel.members import lightest
from analysis.steel.sections import WIDE_FLANGES, Section, section
from analysis.structures.temporary_bridge import bracing
from analysis.structures.temporary_bridge.conditions import Conditions
from analysis.structures.temporary_bridge.departures import state_departures, waivers
from analysis.structures.temporary_bridge.distribution import distribute
from analysis.structures.temporary_bridge.geometry import Geometry
from analysis.structures.temporary_bridge.girders import Reactions, check_cross_beam, check_girder, fixing
from analysis.structures.temporary_bridge.layout import BridgeLayout, head_depth
from analysis.structures.temporary_bridge.piers import BRAKING_HEIGHT, Above, check_piers
from analysis.text import Text
from analysis.traffic.girder import leave_panels
from analysis.traffic.scope import LEAST_PILE, reaches
from analysis.waivers import weigh

_TIE = "C-300x90x9x13"
_PILES = tuple(row for row in WIDE_FLANGES if reaches(row, LEAST_PILE))
_CROSS_BEAM = Text("横桁", "Cross beams")


@dataclass(frozen=True, kw_only=True)
class TemporaryBridge(Design):
    """A checked bridge."""

    layout: BridgeLayout


def design(geometry: Geometry, conditions: Conditions, record: Record) -> TemporaryBridge:
    """Choose the members and embedments that are open, then check them all."""
    layout = _choose(geometry, conditions)
    with record.section(Text("設計条件", "Design conditions")):
        record.figure(Text("仮橋の側面と断面", "Elevation and section of the bridge"), layout)
        sizes = record.given(geometry, Text("形状寸法", "Dimensions"))
        record.table(
            Text("橋脚", "Piers"),
            ["No.", Text("高さ\nm", "Height\nm"), Text("根入れ長\nm", "Embedment\nm")],
            ([f"P{n + 1}", pier.height, layout.embedments[n]] for n, pier in enumerate(geometry.piers)),
        )
        given = record.given(conditions, Text("地震と温度", "Earthquake and temperature"), omit=("ground",))
        conditions.ground.describe(record)
    reactions = _check(record, sizes, given, layout)
    state_departures(record, layout, reactions)
    bolts = {"bolts.seat_count": layout.seat_bolts, "cross_beam.bolt_count": layout.cross_beam_bolts}
    lax = waivers(layout, BRAKING_HEIGHT + head_depth(layout.girder, layout.cross_beam))
    weigh(record, with_values(conditions, bolts), lax, lambda trial, strict: _check(trial, geometry, strict, layout))
    _state_limits(record, conditions)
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


def _choose(geometry: Geometry, conditions: Conditions) -> BridgeLayout:
    girders = lightest(
        conditions.girder.options(geometry.span, geometry.girder_spacing),
        lambda trial, one: check_girder(trial, geometry, conditions, one),
    )
    reactions = check_girder(Record(), geometry, conditions, girders)
    beam, bolts = section(conditions.cross_beam.section or _TIE), 0
    if distribute(geometry).beam.shear:
        beam = lightest(
            conditions.cross_beam.candidates,
            lambda trial, row: check_cross_beam(trial, geometry, conditions, reactions, row),
        )
        bolts = check_cross_beam(Record(), geometry, conditions, reactions, beam)
    side = bracing.side_forces(Record(), geometry, conditions, reactions)
    tiers = [bracing.tier(geometry, pier.height, beam) for pier in geometry.piers]
    brace = lightest(
        bracing.candidates(conditions),
        lambda trial, row: bracing.check_braces(trial, geometry, conditions, side.greater, tiers, row),
    )
    above = Above(reactions, side, girders.section, beam, brace)
    pile = lightest(
        (section(conditions.pile.section),) if conditions.pile.section else _PILES,
        lambda trial, row: check_piers(trial, geometry, conditions, above, row),
    )
    embedments = check_piers(Record(), geometry, conditions, above, pile)
    seat = _check_seat(Record(), conditions, reactions)
    return BridgeLayout(geometry, conditions, girders, beam, brace, pile, embedments, seat, bolts)


def _check_seat(record: Record, conditions: Conditions, reactions: Reactions) -> int:
    force, label = conditions.traffic.braking * reactions.t_load, Text("制動による水平力", "Braking force")
    if conditions.seismic_coefficient:
        force = greatest(force, conditions.seismic_coefficient * 2 * reactions.dead)
        label = Text("制動または地震による水平力", "Braking or seismic force")
    force = record.let("H", force, "kN", label, "seat_bolts.shear")
    size, allowable, threaded = fixing(conditions)
    return check_bolts(
        record, "seat_bolts", force, size, allowable, count=conditions.bolts.seat_count, threaded=threaded
    )


def _tie_only(record: Record, row: Section) -> None:
    record.skip(
        "cross_beam",
        _CROSS_BEAM,
        Text(
            f"すべての主桁の直下に杭があるので、横桁 {row.label.ja} は曲げを受けないつなぎ材とする。",
            f"A pile stands under every girder, so the cross beam {row.label.en} only ties the pile heads.",
        ),
    )


def _state_limits(record: Record, conditions: Conditions) -> None:
    if not conditions.seismic_coefficient:
        text = Text("地震時の照査 (設計水平震度を 0 としたため)。", "The earthquake, as the seismic coefficient is 0.")
        record.note(Note.NOT_COVERED, text)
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
