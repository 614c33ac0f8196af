"""What a pier adds to the load on its piles: its own weight, and the couple that resists a side force."""

import math
from typing import NamedTuple

from analysis.record import Record
from analysis.record.formula import least
from analysis.soil import chang
from analysis.source import GEOMETRY, STATICS
from analysis.steel.sections import Section
from analysis.structures.temporary_bridge.bracing import SideForces, tier
from analysis.structures.temporary_bridge.conditions import Conditions
from analysis.structures.temporary_bridge.geometry import Geometry
from analysis.structures.temporary_bridge.layout import head_depth
from analysis.text import Text


class Members(NamedTuple):
    """The sections of the girders and of a pier."""

    girder: Section
    cross_beam: Section
    brace: Section
    pile: Section


class Added(NamedTuple):
    """On one pile, kN: the pier's weight above the ground, and the couples of the traffic and of the earthquake."""

    weight: float = 0.0
    traffic: float = 0.0
    earthquake: float = 0.0


def own_weight(
    record: Record, key: str, geometry: Geometry, conditions: Conditions, steel: Members, height: float
) -> float:
    """The pile above the ground, with one bay of the cross beam, of both ties and of both diagonals."""
    if not conditions.pile.own_weight:
        return 0.0
    bay, (top, bottom) = geometry.pile_bay, tier(geometry, height, steel.cross_beam)
    diagonal, bay = record.symbol("l_d", math.hypot(bay, bottom - top), "m"), record.symbol("l", bay, "m")
    beam = conditions.cross_beam.count(steel.cross_beam) * record.symbol("w_c", steel.cross_beam.weight, "kN/m") * bay
    bracing = 2 * (bay + diagonal) * record.symbol("w_b", steel.brace.weight, "kN/m")
    frame = record.let(
        "W_b",
        beam + bracing,
        "kN",
        Text("横桁と綾構の自重 (杭 1 本当り)", "Cross beam and bracing, on one pile"),
        source=STATICS,
    )
    weight = record.symbol("w_p", steel.pile.weight, "kN/m") * record.symbol("h", height, "m") + frame
    return record.let(
        "W",
        weight,
        "kN",
        Text("地盤面より上の自重", "Own weight above the ground"),
        f"{key}.own_weight",
        source=STATICS,
    )


def couples(
    record: Record,
    key: str,
    geometry: Geometry,
    steel: Members,
    height: float,
    side: SideForces,
    lever: float,
    beta: float,
) -> tuple[float, float]:
    """Of the traffic, `lever` above the pile heads, and of the earthquake, at the road. The outer piles take them.

    The piles are held against turning at the horizontal tie, so by Chang's solution their moment there is that of a
    shear (h + 1/β)/2 below it, where h is the tie's height.
    """
    height, braced = (
        record.symbol("h", height, "m"),
        record.symbol("l_1", tier(geometry, height, steel.cross_beam).bottom, "m"),
    )
    label = Text("杭頭から反曲点まで", "From the heads to the point of contraflexure")
    below = record.let("h_c", (height + least(braced, height) + 1 / beta) / 2, "m", label, source=chang.THEORY)
    base = record.let(
        "B_p", 2 * geometry.pile_lines[-1], "m", Text("両端の杭の間隔", "Between the outer piles"), source=GEOMETRY
    )
    label = Text("活荷重の水平荷重による軸力増分", "Added by the traffic's side force")
    traffic = record.let(
        "ΔN_l", side.traffic * (lever + below) / base, "kN", label, f"{key}.sway.overturning_force", source=STATICS
    )
    if not side.earthquake:
        return traffic, 0.0
    quake = side.earthquake * (record.symbol("h_e", head_depth(steel.girder, steel.cross_beam), "m") + below) / base
    label = Text("地震による軸力増分", "Added by the earthquake")
    return traffic, record.let("ΔN_e", quake, "kN", label, f"{key}.transverse.overturning_force", source=STATICS)
