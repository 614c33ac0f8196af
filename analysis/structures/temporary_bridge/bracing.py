"""The diagonals and horizontal ties (綾構) of the piers."""

from collections.abc import Sequence
from typing import NamedTuple

from analysis.record import Note, Record
from analysis.record.formula import atan, greatest, sqrt
from analysis.source import GEOMETRY, SPECIFIED, STATICS, customary
from analysis.standards.example_temporary_works import decks_and_bridges as example
from analysis.standards.kinki_common import temporary_bridges as manual
from analysis.standards.temporary_structures.traffic import BRAKING, CROWD, CROWD_LOAD
from analysis.steel.members import check_column, slenderness_limit
from analysis.steel.sections import ANGLES, WIDE_FLANGES, Section, section
from analysis.structures.temporary_bridge.conditions import Conditions
from analysis.structures.temporary_bridge.geometry import Geometry
from analysis.structures.temporary_bridge.girders import Reactions, vehicles_abreast
from analysis.text import Text
from analysis.traffic.loads import span_factor, wheel_row
from analysis.traffic.scope import MIN_BRACE, reaches

DIAGONAL, HORIZONTAL = Text("斜材", "Diagonal"), Text("水平継材", "Horizontal tie")
SHALLOWEST, DEEPEST = 1.0, 2.0
"""Of the braced tier, m."""
GROUND_CLEARANCE = 0.2
_CANDIDATES = tuple(member for member in (*ANGLES, *WIDE_FLANGES) if reaches(member, MIN_BRACE))
_THRUST = Text("1 本の軸力", "Force in each")
_LIMIT = slenderness_limit("bracing.max_slenderness")
_PART_OF_THE_TRAFFIC = customary(
    "慣用の扱い (3 台目からは 1/2、群集荷重を除く)", "customary: further vehicles at half, and no crowd", "standard"
)
_BURIED = Text(
    "低い橋脚では綾構が地盤面より下になる。布掘りして取り付け、埋め戻すこと。",
    "At a low pier the bracing reaches below the ground. Fit it in a trench, and backfill that.",
)


class Tier(NamedTuple):
    """The top of a pier's diagonals and its horizontal tie, in m below the pile heads."""

    top: float
    bottom: float


class SideForces(NamedTuple):
    """Across one row of piles, kN: of the traffic, of the earthquake, and the greater."""

    traffic: float
    earthquake: float
    greater: float


def tier(geometry: Geometry, height: float, cross_beam: Section) -> Tier:
    """Under the cross beam, and as deep as the piles are far apart where the ground leaves room."""
    top = cross_beam.height / 1000 if cross_beam.shape == "C" else 0.0
    return Tier(top, top + max(SHALLOWEST, min(geometry.pile_bay, DEEPEST, height - top - GROUND_CLEARANCE)))


def candidates(conditions: Conditions) -> tuple[Section, ...]:
    """The specified section, or else angles before H sections."""
    return (section(conditions.bracing.section),) if conditions.bracing.section else _CANDIDATES


def side_forces(record: Record, geometry: Geometry, conditions: Conditions, girder: Reactions) -> SideForces:
    """A share of the vehicles across the bridge, and the inertia of two half spans."""
    live = _traffic_force(record, geometry, conditions)
    quake, force = 0.0, live
    if conditions.seismic_coefficient:
        quake = conditions.seismic_coefficient * record.symbol("n_b", len(geometry.girder_lines)) * 2 * girder.dead
        quake = record.let(
            "H_e", quake, "kN", Text("地震による水平荷重", "Side force of the earthquake"), source=STATICS
        )
        force = greatest(live, quake)
    label = Text("杭列に作用する水平荷重", "Side force on a row of piles")
    return SideForces(live, quake, record.let("H", force, "kN", label, "bracing.horizontal_force", source=STATICS))


def _traffic_force(record: Record, geometry: Geometry, conditions: Conditions) -> float:
    """A standard counts all live load. Without one, vehicles count as on a girder, and the footway is empty."""
    traffic = conditions.traffic
    vehicles = vehicles_abreast(geometry, traffic)
    if conditions.standard:
        wheels, source = 2.0 * vehicles, manual.SIDE_FORCE
        remark = Text(f"車道に {vehicles} 台を全載", f"{vehicles} vehicle(s) abreast, all in full")
    else:
        wheels, source = sum(share for _, share in wheel_row(vehicles)), example.VEHICLES_ABREAST
        remark = Text(
            f"車道に {vehicles} 台、3 台目からは 1/2", f"{vehicles} vehicle(s) abreast; from the third, at half"
        )
    whole = conditions.standard or (wheels == 2 * vehicles and not traffic.footway)
    label = Text("杭列に載る輪数", "Wheels over a row of piles")
    wheels = record.let("Σa", wheels, "-", label, digits=1, remark=remark, source=source)
    factor = span_factor(record, geometry.span)
    force = traffic.braking * traffic.wheel_load * wheels * factor
    if conditions.standard and traffic.footway:
        crowd = record.symbol("q_c", CROWD, "kN/m2") * traffic.footway * geometry.span
        crowd = record.let("W_c", crowd, "kN", Text("歩道の群集荷重", "Crowd on the footway"), source=CROWD_LOAD)
        force = traffic.braking * (traffic.wheel_load * wheels * factor + crowd)
    source = SPECIFIED if traffic.braking != BRAKING else manual.SIDE_FORCE if whole else _PART_OF_THE_TRAFFIC
    return record.let("H_l", force, "kN", Text("活荷重による水平荷重", "Side force of the traffic"), source=source)


def check_braces(
    record: Record, geometry: Geometry, conditions: Conditions, force: float, tiers: Sequence[Tier], member: Section
) -> None:
    """As struts, in the deepest tier. One diagonal of each bay's pair is in compression."""
    steel = conditions.steel.model_copy(update={"max_slenderness": conditions.bracing.max_slenderness})
    bay = record.symbol("l", geometry.pile_bay, "m")
    depth = record.symbol("h_b", max(bottom - top for top, bottom in tiers), "m")
    member.describe(record)
    if any(one.bottom > pier.height for one, pier in zip(tiers, geometry.piers, strict=True)):
        record.note(Note.ASSUMPTION, _BURIED)
    with record.section(HORIZONTAL):
        remark = Text("杭の両面に 1 本ずつ", "one on either face of the piles")
        thrust = record.let(
            "N", manual.tie_force(force), "kN", _THRUST, "bracing.tie.axial_force", remark=remark, source=manual.BRACING
        )
        check_column(record, "bracing.tie", member, steel, thrust, bay, limit=_LIMIT)
    with record.section(DIAGONAL):
        slope = record.let("α", atan(depth / bay), "deg", Text("斜材の傾き", "Slope of the diagonals"), source=GEOMETRY)
        pairs = record.let(
            "n", len(geometry.pile_lines) - 1, "-", Text("斜材の組数", "Pairs of diagonals"), digits=0, source=GEOMETRY
        )
        thrust = record.let(
            "N",
            manual.diagonal_force(force, pairs, slope),
            "kN",
            _THRUST,
            "bracing.diagonal.axial_force",
            source=manual.BRACING,
        )
        length = record.let(
            "l_d", sqrt(bay**2 + depth**2), "m", Text("斜材の長さ", "Length of a diagonal"), source=GEOMETRY
        )
        check_column(record, "bracing.diagonal", member, steel, thrust, length, limit=_LIMIT)
