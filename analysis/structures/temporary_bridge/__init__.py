"""Temporary bridges (仮橋) for site or public traffic: H girders on rows of H piles."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from analysis.calculation import Calculation
from analysis.design import Design
from analysis.inputs import with_values
from analysis.record import Note, Record
from analysis.record.formula import greatest
from analysis.steel.bolts import check_bolts
from analysis.steel.members import lightest
from analysis.steel.sections import WIDE_FLANGES, Section, section
from analysis.structures.temporary_bridge import bracing, piles
from analysis.structures.temporary_bridge.conditions import DEEPEST_EMBEDMENT, Conditions, Geometry
from analysis.structures.temporary_bridge.deck import Reactions, check_cross_beam, check_girder, fixing
from analysis.structures.temporary_bridge.departures import state_departures, waivers
from analysis.structures.temporary_bridge.distribution import distribute
from analysis.structures.temporary_bridge.layout import Layout, head_depth
from analysis.structures.temporary_bridge.pier import Added, Members, couples, own_weight
from analysis.text import Text
from analysis.traffic.girder import leave_panels
from analysis.traffic.scope import LEAST_PILE, reaches
from analysis.waivers import weigh

__all__ = ["CALCULATION", "Conditions", "Geometry", "TemporaryBridge", "design"]

BRAKING_HEIGHT = 1.8
"""Above the road, m."""
EMBEDMENT_STEP = 0.5
_TIE = "C-300x90x9x13"
_PILES = tuple(row for row in WIDE_FLANGES if reaches(row, LEAST_PILE))
_CROSS_BEAM = Text("横桁", "Cross beams")


class _Above(NamedTuple):
    """What stands on the piles: the girders' reactions, the row's side forces, and the members."""

    reactions: Reactions
    side: bracing.SideForces
    girder: Section
    cross_beam: Section
    brace: Section


@dataclass(frozen=True, kw_only=True)
class TemporaryBridge(Design):
    """A checked bridge."""

    layout: Layout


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


def _check(record: Record, geometry: Geometry, conditions: Conditions, layout: Layout) -> Reactions:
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
    above = _Above(reactions, side, layout.girder, layout.cross_beam, layout.brace)
    _check_piers(record, geometry, conditions, above, layout.pile, layout.embedments)
    return reactions


def _choose(geometry: Geometry, conditions: Conditions) -> Layout:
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
    above = _Above(reactions, side, girders.section, beam, brace)
    pile = lightest(
        (section(conditions.pile.section),) if conditions.pile.section else _PILES,
        lambda trial, row: _check_piers(trial, geometry, conditions, above, row),
    )
    embedments = _check_piers(Record(), geometry, conditions, above, pile)
    seat = _check_seat(Record(), conditions, reactions)
    return Layout(geometry, conditions, girders, beam, brace, pile, embedments, seat, bolts)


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


def _check_piers(
    record: Record,
    geometry: Geometry,
    conditions: Conditions,
    above: _Above,
    row: Section,
    embedments: tuple[float, ...] = (),
) -> tuple[float, ...]:
    """Returns the embedment of each pier. Unless they are given, those that are open are chosen."""
    typed = conditions.traffic.braking_height
    lever = BRAKING_HEIGHT + head_depth(above.girder, above.cross_beam) if typed is None else typed
    with record.section(Text("杭に作用する力", "Forces on a pile")):
        loads = piles.pile_loads(record, geometry, conditions, above.reactions, lever, above.side.traffic, row)
    if not embedments:
        chosen = {
            height: _least_embedment(
                conditions, loads, _added(Record(), "pier", geometry, conditions, above, loads, row, height), row
            )
            for height in {pier.height for pier in geometry.piers if not pier.embedment}
        }
        embedments = tuple(pier.embedment or chosen[pier.height] for pier in geometry.piers)
    for number, (pier, embedment) in enumerate(zip(geometry.piers, embedments, strict=True), 1):
        with record.section(
            Text(f"橋脚 P{number} (高さ {pier.height:g} m)", f"Pier P{number} ({pier.height:g} m high)")
        ):
            key = f"pier_{number}"
            added = _added(record, key, geometry, conditions, above, loads, row, pier.height)
            with record.section(Text("根入れと支持力", "Embedment and bearing")):
                piles.check_embedment(record, key, conditions, loads, added, row, embedment)
            braced = bracing.tier(geometry, pier.height, above.cross_beam).bottom
            piles.check_shaft(record, key, geometry.span, pier.height, braced, conditions, loads, added, row)
    return embedments


def _added(
    record: Record,
    key: str,
    geometry: Geometry,
    conditions: Conditions,
    above: _Above,
    loads: piles.PileLoads,
    row: Section,
    height: float,
) -> Added:
    if not (conditions.pile.own_weight or conditions.pile.overturning):
        return Added()
    steel = Members(above.girder, above.cross_beam, above.brace, row)
    with record.section(Text("杭に加わる軸力", "Further load on a pile")):
        weight = own_weight(record, key, geometry, conditions, steel, height)
        if not conditions.pile.overturning:
            return Added(weight)
        return Added(weight, *couples(record, key, geometry, steel, height, above.side, loads.lever, loads.across.beta))


def _least_embedment(conditions: Conditions, loads: piles.PileLoads, added: Added, row: Section) -> float:
    """The shortest that passes, within the soil that is known."""
    conditions.ground.require(down_to=EMBEDMENT_STEP, purpose="the piles")
    last = math.floor(min(conditions.ground.depth, DEEPEST_EMBEDMENT) / EMBEDMENT_STEP + 1e-9)
    first = min(math.ceil(loads.required_embedment / EMBEDMENT_STEP), last)
    return lightest(
        [step * EMBEDMENT_STEP for step in range(first, last + 1)],
        lambda trial, depth: piles.check_embedment(trial, "pier", conditions, loads, added, row, depth),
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


CALCULATION = Calculation(Geometry, Conditions, design)
