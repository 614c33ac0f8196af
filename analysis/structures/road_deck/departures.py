"""Where a deck departs from the manual's range and rules, or from the excavation under it."""

from collections.abc import Iterator

from analysis.inputs import with_values
from analysis.record import Note, Record
from analysis.standards.kinki_common.road_decks import IMPACT
from analysis.structures.road_deck.basis import BOLT_SHEAR
from analysis.structures.road_deck.checks import BEARERS, check_members, supports_of
from analysis.structures.road_deck.layout import DeckLayout
from analysis.text import Text
from analysis.traffic.girder import girder_waivers
from analysis.traffic.scope import (
    MIN_BEARER,
    MIN_GIRDER,
    hold_to_minimum,
    light_vehicle,
    state_range,
    warn_of_light_ties,
)
from analysis.waivers import Waiver, at_least, at_most, weigh

LEVEL_TOLERANCE = 0.05
"""Between the wall's head and the level that the deck needs, m."""


def state_departures(record: Record, layout: DeckLayout) -> None:
    """From the manual's range, its minimum members and its rules, and from the wall as it is designed."""
    geometry, conditions = with_values(layout.geometry, {"span": layout.span}), layout.conditions
    state_range(record, geometry.span, conditions.traffic.wheel_load)
    hold_to_minimum(record, "girder", Text("覆工受桁", "The girder"), layout.girder, MIN_GIRDER)
    if conditions.standard:
        warn_of_light_ties(record, layout.framing)
    bolts = {}
    for (key, name), seat in zip(BEARERS.items(), layout.seats, strict=False):
        hold_to_minimum(record, key, name, seat.section, MIN_BEARER)
        bolts[f"{key}.bolt_count"] = seat.bolts
    built = with_values(conditions, bolts)
    weigh(record, built, _waivers(layout), lambda trial, strict: check_members(trial, geometry, strict, layout))
    _compare_levels(record, layout)
    _compare_sheets(record, layout)


def _waivers(layout: DeckLayout) -> Iterator[Waiver]:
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
    for key, _, bearer, span in supports_of(layout.geometry, conditions):
        yield from bearer.waivers(key, BEARERS[key], span)


def _compare_levels(record: Record, layout: DeckLayout) -> None:
    head, needed = layout.geometry.wall_head_depth, layout.head_depth(layout.wall)
    record.keep("bearer.wall.head_depth", needed, "m")
    if head is not None and abs(head - needed) > LEVEL_TOLERANCE:
        record.note(
            Note.WARNING,
            Text(
                f"路面を地表面に合わせるには壁の天端を GL-{needed:.3f} m とする必要があるが、GL-{head:.3f} m にある。",
                f"A deck flush with the ground needs the wall's head {needed:.3f} m down, but it is {head:.3f} m down.",
            ).changed_by("geometry.wall_head_depth"),
        )


def _compare_sheets(record: Record, layout: DeckLayout) -> None:
    taken, sheets = layout.conditions.bearer.pit_sheets, layout.sheets
    if layout.geometry.wall_type == "sheet-pile" and taken is not None and taken > sheets:
        record.proviso(
            "bearer.pit_sheets",
            Text(
                f"この桁受で桁 1 本の反力を分担できる鋼矢板は {sheets} 枚だが、土留めは {taken} 枚として計算している。"
                f"土留めを {sheets} 枚で照査するか、桁受の取付け方を改めること。",
                f"This bearer spreads a girder over {sheets} sheet piles, but the wall is checked with {taken}. "
                f"Check the wall with {sheets}, or seat the girders in another way.",
            ).changed_by("bearer.pit_sheets"),
        )
