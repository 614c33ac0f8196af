"""The diagonals and horizontal ties (綾構) of the piers, by 近畿地整 設計便覧, pp. 2-101 and 2-102."""

from collections.abc import Sequence
from typing import NamedTuple

from analysis.record import Note, Record
from analysis.record.formula import atan, cos, greatest, sqrt
from analysis.steel.members import check_column
from analysis.steel.sections import ANGLES, WIDE_FLANGES, Section, section
from analysis.structures.temporary_bridge.conditions import Conditions
from analysis.structures.temporary_bridge.geometry import Geometry
from analysis.structures.temporary_bridge.girders import Reactions, vehicles_abreast
from analysis.text import Text
from analysis.traffic.loads import span_factor, wheel_row
from analysis.traffic.scope import LEAST_BRACE, reaches

DIAGONAL, HORIZONTAL = Text("斜材", "Diagonal"), Text("水平継材", "Horizontal tie")
SHALLOWEST, DEEPEST = 1.0, 2.0
"""Of the braced tier, m."""
GROUND_CLEARANCE = 0.2
_CANDIDATES = tuple(row for row in (*ANGLES, *WIDE_FLANGES) if reaches(row, LEAST_BRACE))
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
    """The given section, or else angles before H sections."""
    return (section(conditions.bracing.section),) if conditions.bracing.section else _CANDIDATES


def side_forces(record: Record, geometry: Geometry, conditions: Conditions, girder: Reactions) -> SideForces:
    """A share of the vehicles across the bridge, and the inertia of two half spans."""
    traffic = conditions.traffic
    wheels = sum(share for _, share in wheel_row(vehicles_abreast(geometry, traffic)))
    wheels = record.let("Σa", wheels, "-", Text("杭列に載る輪数", "Wheels over a row of piles"), digits=1)
    live = traffic.braking * traffic.wheel_load * wheels * span_factor(record, geometry.span)
    live = record.let("H_l", live, "kN", Text("活荷重による水平荷重", "Side force of the traffic"))
    quake, force = 0.0, live
    if conditions.seismic_coefficient:
        quake = conditions.seismic_coefficient * record.symbol("n_b", len(geometry.girder_lines)) * 2 * girder.dead
        quake = record.let("H_e", quake, "kN", Text("地震による水平荷重", "Side force of the earthquake"))
        force = greatest(live, quake)
    label = Text("杭列に作用する水平荷重", "Side force on a row of piles")
    return SideForces(live, quake, record.let("H", force, "kN", label, "bracing.horizontal_force"))


def check_braces(
    record: Record, geometry: Geometry, conditions: Conditions, force: float, tiers: Sequence[Tier], row: Section
) -> None:
    """As struts, in the deepest tier. One diagonal of each bay's pair is in compression."""
    steel = conditions.steel.model_copy(update={"most_slenderness": conditions.bracing.most_slenderness})
    bay = record.symbol("l", geometry.pile_bay, "m")
    depth = record.symbol("h_b", max(bottom - top for top, bottom in tiers), "m")
    row.describe(record)
    if any(one.bottom > pier.height for one, pier in zip(tiers, geometry.piers, strict=True)):
        record.note(Note.ASSUMPTION, _BURIED)
    with record.section(HORIZONTAL):
        label = Text("1 本の軸力 (杭の両面に 1 本ずつ)", "Force in each, one on either face of the piles")
        thrust = record.let("N", force / 2, "kN", label, "bracing.tie.axial_force")
        check_column(record, "bracing.tie", row, steel, thrust, bay)
    with record.section(DIAGONAL):
        slope = record.let("α", atan(depth / bay), "deg", Text("斜材の傾き", "Slope of the diagonals"))
        pairs = record.let("n", len(geometry.pile_lines) - 1, "-", Text("斜材の組数", "Pairs of diagonals"), digits=0)
        label = Text("1 本の軸力", "Force in each")
        thrust = record.let("N", force / (pairs * cos(slope)), "kN", label, "bracing.diagonal.axial_force")
        length = record.let("l_d", sqrt(bay**2 + depth**2), "m", Text("斜材の長さ", "Length of a diagonal"))
        check_column(record, "bracing.diagonal", row, steel, thrust, length)
