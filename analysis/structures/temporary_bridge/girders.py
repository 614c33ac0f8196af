"""The girders (主桁) and cross beams (横桁) of a temporary bridge."""

from typing import NamedTuple

from analysis.errors import InputError
from analysis.record import Record
from analysis.record.formula import greatest, least
from analysis.steel.sections import Section
from analysis.structures.temporary_bridge.conditions import BridgeTraffic, Conditions
from analysis.structures.temporary_bridge.distribution import distribute
from analysis.structures.temporary_bridge.geometry import Geometry
from analysis.text import Text
from analysis.traffic.bearer import Fixing, Rules, Seated, check_bearer
from analysis.traffic.girder import (
    DEFLECTION,
    MOMENT,
    SHEAR,
    Forces,
    check_deflection,
    check_stresses,
    dead_forces,
    stiffness,
)
from analysis.traffic.loads import LANE, place_wheels, show, span_factor, wheel_row
from analysis.traffic.moving import greatest_reaction
from analysis.traffic.ties import Girders

KERB_CLEARANCE = 0.25
"""From the edge of the deck to the nearest wheel, m."""
BOLT_SHEAR = 90.0
"""On the thread of an ordinary bolt, before the increase, N/mm2."""


class Reactions(NamedTuple):
    """Of one line of girders, kN: a span's dead load, the T load, and the greatest from one and from two spans."""

    dead: float
    t_load: float
    one_span: float
    both_spans: float
    impact: float


def vehicles_abreast(geometry: Geometry, traffic: BridgeTraffic) -> int:
    """As many as the carriageway holds."""
    vehicles = int((geometry.width - traffic.footway) / LANE + 1e-9)
    if vehicles < 1:
        raise InputError(f"traffic.footway leaves less than the {LANE} m that a vehicle needs; make it narrower")
    return vehicles


def lever_rule(record: Record, geometry: Geometry, traffic: BridgeTraffic) -> float:
    """The wheels on the worse of an inner and an outer girder."""
    vehicles, spacing = vehicles_abreast(geometry, traffic), float(geometry.girder_spacing)
    first = KERB_CLEARANCE - geometry.overhang
    outer = sum(share * max(0.0, 1 - (first + x) / spacing) for x, share in wheel_row(vehicles))
    caption = Text(f"中桁への輪荷重の分配 ({vehicles} 台)", f"Wheels of {vehicles} vehicle(s) on an inner girder")
    inner = show(record, caption, place_wheels(greatest_reaction, spacing, vehicles), "-")
    return greatest(inner, record.let("n_o", outer, "-", Text("外桁が受ける輪数", "Wheels on an outer girder")))


def check_girder(record: Record, geometry: Geometry, conditions: Conditions, girders: Girders) -> Reactions:
    """Dead load with the worse of the T and L loads."""
    span, girder, traffic = geometry.span, conditions.girder, conditions.traffic
    with record.section(Text("死荷重", "Dead load")):
        dead = dead_forces(record, girder, girders, span, geometry.girder_spacing)
        rigidity = stiffness(record, conditions.steel, girders.section.ix)
    with record.section(Text("T荷重", "T load")):
        impact = conditions.standard_impact(span) if traffic.impact is None else traffic.impact
        impact = record.let("i", impact, "-", Text("衝撃係数", "Impact factor"), "girder.impact")
        axle, axle_sag = _t_load(record, geometry, traffic, impact, rigidity)
    with record.section(Text("L荷重", "L load")):
        lane, lane_sag = _l_load(record, geometry, traffic, impact, rigidity)
    with record.section(Text("応力度", "Stresses")):
        moment = record.let("M", dead.moment + greatest(axle.moment, lane.moment), "kN*m", MOMENT, "girder.moment")
        shear = record.let("S", dead.shear + greatest(axle.shear, lane.shear), "kN", SHEAR, "girder.shear")
        check_stresses(record, girder, girders, conditions.steel, span, Forces(moment, shear))
    with record.section(Text("たわみ", "Deflection")):
        check_deflection(record, "girder", girder, span, greatest(axle_sag, lane_sag))
    with record.section(Text("橋脚上の反力", "Reaction on a pier")):
        label = Text("主桁 1 列の最大反力", "Greatest reaction of one line of girders")
        both = 2 * dead.shear + greatest(_l_reaction(record, geometry, traffic, impact), axle.shear)
        return Reactions(
            dead.shear, axle.shear, shear, record.let("R_max", both, "kN", label, "girder.reaction"), impact
        )


def _t_load(
    record: Record, geometry: Geometry, traffic: BridgeTraffic, impact: float, rigidity: float
) -> tuple[Forces, float]:
    span, key = geometry.span, "girder.t_load"
    wheels = traffic.wheels_per_girder or lever_rule(record, geometry, traffic)
    wheels = record.let("n_w", wheels, "-", Text("主桁 1 本が受ける輪数", "Wheels on one girder"), "girder.wheels")
    load = traffic.wheel_load * wheels * span_factor(record, span)
    load = record.let("P_T", load, "kN", Text("主桁 1 本の T荷重", "T load on one girder"))
    moment = record.let("M_T", load * span / 4 * (1 + impact), "kN*m", MOMENT, f"{key}.moment")
    shear = record.let("S_T", load * (1 + impact), "kN", SHEAR, f"{key}.shear")
    sag = record.let("δ_T", load * span**3 * 1000 / (48 * rigidity), "mm", DEFLECTION, f"{key}.deflection", digits=2)
    return Forces(moment, shear), sag


def _l_load(
    record: Record, geometry: Geometry, traffic: BridgeTraffic, impact: float, rigidity: float
) -> tuple[Forces, float]:
    """p1 stands about midspan for moment and deflection, and against the support for shear."""
    span, spacing, key = geometry.span, geometry.girder_spacing, "girder.l_load"
    p1, p2 = traffic.moment_load, traffic.lane_load
    d = record.let(
        "d", least(traffic.loaded_length, span), "m", Text("支間内の p1 の載荷長", "Length of p1 on the span")
    )
    moment = (p1 * d * (2 * span - d) + p2 * span**2) / 8 * spacing * (1 + impact)
    shear = (traffic.shear_load * d * (span - d / 2) / span + p2 * span / 2) * spacing * (1 + impact)
    sag = (p1 * d * (8 * span**3 - 4 * d**2 * span + d**3) + 5 * p2 * span**4) * spacing * 1000 / (384 * rigidity)
    forces = Forces(
        record.let("M_L", moment, "kN*m", MOMENT, f"{key}.moment"),
        record.let("S_L", shear, "kN", SHEAR, f"{key}.shear"),
    )
    return forces, record.let("δ_L", sag, "mm", DEFLECTION, f"{key}.deflection", digits=2)


def _l_reaction(record: Record, geometry: Geometry, traffic: BridgeTraffic, impact: float) -> float:
    """Both spans loaded, with p1 centred on the pier."""
    span = geometry.span
    a = record.let(
        "a", least(traffic.loaded_length / 2, span), "m", Text("片側の p1 の載荷長", "Length of p1 on each side")
    )
    per_metre = 2 * (traffic.shear_load * a * (span - a / 2) / span + traffic.lane_load * span / 2)
    reaction = per_metre * geometry.girder_spacing * (1 + impact)
    return record.let("R_L", reaction, "kN", Text("L荷重による反力", "Reaction to the L load"), "pile.l_load_reaction")


def fixing(conditions: Conditions) -> Fixing:
    """The bolts. On their shanks they are allowed only the steel's own shear."""
    bolts, steel = conditions.bolts, conditions.steel
    if bolts.area == "shank":
        return Fixing(bolts.size, steel.allowable_shear, threaded=False)
    return Fixing(bolts.size, BOLT_SHEAR * steel.increase, threaded=True)


def check_cross_beam(record: Record, geometry: Geometry, conditions: Conditions, loads: Reactions, row: Section) -> int:
    """The cross beam under the girders that stand between piles or beyond them; returns its bolts."""
    unit = distribute(geometry).beam
    unit = unit._replace(
        moment=record.let(
            "m", unit.moment, "m", Text("全主桁の単位荷重による曲げモーメント", "Moment under unit girder loads")
        ),
        shear=record.let("v", unit.shear, "-", Text("全主桁の単位荷重によるせん断力", "Shear under unit girder loads")),
        flexure=record.let(
            "f_δ", unit.flexure, "m3", Text("全主桁の単位荷重によるたわみ × EI", "EI times the deflection under them")
        ),
    )
    seated = Seated(loads.one_span, loads.both_spans, loads.dead, loads.impact)
    rules = Rules(conditions.steel, conditions.girder, fixing(conditions))
    return check_bearer(record, "cross_beam", conditions.cross_beam, row, seated, unit, rules)
