"""The piers of a temporary bridge, one after another: their embedment, bearing and piles."""

import math
from typing import NamedTuple

from analysis.record import Record
from analysis.standards.example_temporary_works.decks_and_bridges import BRAKING_HEIGHT
from analysis.steel.members import lightest
from analysis.steel.sections import Section
from analysis.structures.temporary_bridge import bracing, piles
from analysis.structures.temporary_bridge.added_loads import Added, Members, couples, own_weight
from analysis.structures.temporary_bridge.conditions import Conditions
from analysis.structures.temporary_bridge.geometry import DEEPEST_EMBEDMENT, Geometry
from analysis.structures.temporary_bridge.girders import Reactions
from analysis.structures.temporary_bridge.layout import head_depth
from analysis.text import Text

EMBEDMENT_STEP = 0.5


class Above(NamedTuple):
    """What stands on the piles: the girders' reactions, the row's side forces, and the members."""

    reactions: Reactions
    side: bracing.SideForces
    girder: Section
    cross_beam: Section
    brace: Section


def check_piers(
    record: Record,
    geometry: Geometry,
    conditions: Conditions,
    above: Above,
    section: Section,
    embedments: tuple[float, ...] = (),
) -> tuple[float, ...]:
    """Returns the embedment of each pier. Unless they are given, those not specified are selected."""
    if (lever := conditions.traffic.braking_height) is None:
        lever = BRAKING_HEIGHT + record.symbol("h_e", head_depth(above.girder, above.cross_beam), "m")
    with record.section(Text("杭に作用する力", "Forces on a pile")):
        loads = piles.pile_loads(record, geometry, conditions, above.reactions, lever, above.side.traffic, section)
    if not embedments:
        chosen = {
            height: _min_embedment(
                conditions,
                loads,
                _added(Record(), "pier", geometry, conditions, above, loads, section, height),
                section,
            )
            for height in {pier.height for pier in geometry.piers if not pier.embedment}
        }
        embedments = tuple(pier.embedment or chosen[pier.height] for pier in geometry.piers)
    for number, (pier, embedment) in enumerate(zip(geometry.piers, embedments, strict=True), 1):
        with record.section(
            Text(f"橋脚 P{number} (高さ {pier.height:g} m)", f"Pier P{number} ({pier.height:g} m high)")
        ):
            key = f"pier_{number}"
            added = _added(record, key, geometry, conditions, above, loads, section, pier.height)
            with record.section(Text("根入れと支持力", "Embedment and bearing")):
                piles.check_embedment(record, key, conditions, loads, added, section, embedment)
            braced = bracing.tier(geometry, pier.height, above.cross_beam).bottom
            piles.check_shaft(record, key, geometry.span, pier.height, braced, conditions, loads, added, section)
    return embedments


def _added(
    record: Record,
    key: str,
    geometry: Geometry,
    conditions: Conditions,
    above: Above,
    loads: piles.PileLoads,
    section: Section,
    height: float,
) -> Added:
    if not (conditions.pile.own_weight or conditions.pile.overturning):
        return Added()
    steel = Members(above.girder, above.cross_beam, above.brace, section)
    with record.section(Text("杭に加わる軸力", "Further load on a pile")):
        weight = own_weight(record, key, geometry, conditions, steel, height)
        if not conditions.pile.overturning:
            return Added(weight)
        return Added(weight, *couples(record, key, geometry, steel, height, above.side, loads.lever, loads.across.beta))


def _min_embedment(conditions: Conditions, loads: piles.PileLoads, added: Added, section: Section) -> float:
    """The shortest that passes, within the soil that is known."""
    conditions.ground.require(down_to=EMBEDMENT_STEP, purpose=Text("杭の設計", "the piles"))
    last = math.floor(min(conditions.ground.depth, DEEPEST_EMBEDMENT) / EMBEDMENT_STEP + 1e-9)
    first = min(math.ceil(loads.required_embedment / EMBEDMENT_STEP), last)
    return lightest(
        [step * EMBEDMENT_STEP for step in range(first, last + 1)],
        lambda trial, depth: piles.check_embedment(trial, "pier", conditions, loads, added, section, depth),
    )
