"""The girders (主桁) and cross beams (横桁) of a temporary bridge."""

from typing import NamedTuple

from analysis.errors import InputError
from analysis.record import Record
from analysis.record.formula import greatest, least
from analysis.source import SPECIFIED, STATICS, customary
from analysis.standards.example_temporary_works import decks_and_bridges as example
from analysis.standards.kinki_common import temporary_bridges as manual
from analysis.standards.temporary_structures import decking
from analysis.standards.temporary_structures import steel as allowable
from analysis.standards.temporary_structures.traffic import LANE
from analysis.steel.sections import Section
from analysis.structures.temporary_bridge.conditions import BridgeTraffic, Conditions
from analysis.structures.temporary_bridge.distribution import distribute
from analysis.structures.temporary_bridge.geometry import Geometry
from analysis.text import Text
from analysis.traffic.bearer import Fixing, Rules, Seated, check_bearer
from analysis.traffic.diagram import LoadedBeam, Spread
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
from analysis.traffic.loads import place_wheels, show, span_factor, state_vehicles, wheel_row
from analysis.traffic.moving import greatest_reaction
from analysis.traffic.ties import Girders

"""Of a step that repeats one of the design conditions."""
KERB_CLEARANCE = 0.25
"""From the edge of the deck to the nearest wheel, m."""
_OUTER_WHEEL = customary("車輪位置の慣用値 (端から 0.25 m)", "customary wheel position, 0.25 m from the edge")
BOLT_SHEAR = allowable.ORDINARY_BOLT.shear / allowable.INCREASE
"""On the thread of an ordinary bolt, before the increase, N/mm2."""
_BETWEEN_PILES = Text(
    "横桁は杭の間を単純ばり、外側の杭より外を片持ちばりとする。杭の直上の主桁は横桁に載荷しない。",
    "The cross beam is a simple span between piles, and a cantilever beyond them. "
    "A girder over a pile does not load it.",
)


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
        raise InputError(
            Text(
                f"車道の幅が車両 1 台分の {LANE} m に満たない。traffic.footway を狭くすること",
                f"traffic.footway leaves less than the {LANE} m that a vehicle needs; make it narrower",
            ),
            "traffic.footway",
        )
    return vehicles


def lever_rule(record: Record, geometry: Geometry, traffic: BridgeTraffic) -> float:
    """The wheels on the worse of an inner and an outer girder."""
    vehicles, spacing = vehicles_abreast(geometry, traffic), float(geometry.girder_spacing)
    first = KERB_CLEARANCE - geometry.overhang
    near = [(first + x, share) for x, share in wheel_row(vehicles) if first + x < spacing]
    outer = sum(
        share * (1 - record.symbol(f"x_{n}", x, "m") / geometry.girder_spacing) for n, (x, share) in enumerate(near, 1)
    )
    state_vehicles(record)
    caption = Text(f"中桁への輪荷重の分配 ({vehicles} 台)", f"Wheels of {vehicles} vehicle(s) on an inner girder")
    inner = show(record, caption, place_wheels(greatest_reaction, spacing, vehicles), "-")
    label, remark = (
        Text("外桁が受ける輪数", "Wheels on an outer girder"),
        Text("x は外桁から車輪まで", "x: from it to a wheel"),
    )
    return greatest(inner, record.let("n_o", outer, "-", label, remark=remark, source=_OUTER_WHEEL))


def check_girder(record: Record, geometry: Geometry, conditions: Conditions, girders: Girders) -> Reactions:
    """Dead load with the worse of the T and L loads."""
    span, girder, traffic = geometry.span, conditions.girder, conditions.traffic
    with record.section(Text("死荷重", "Dead load")):
        dead = dead_forces(record, girder, girders, span, geometry.girder_spacing)
        rigidity = stiffness(record, conditions.steel, girders.section.ix)
    with record.section(Text("T荷重", "T load")):
        impact = conditions.standard_impact(span) if traffic.impact is None else traffic.impact
        source = manual.IMPACT_FACTOR if impact == conditions.standard_impact(span) else SPECIFIED
        label = Text("衝撃係数", "Impact factor")
        impact = record.let("i", impact, "-", label, "girder.impact", source=source)
        axle, axle_sag = _t_load(record, geometry, traffic, impact, rigidity)
    with record.section(Text("L荷重", "L load")):
        lane, lane_sag = _l_load(record, geometry, traffic, impact, rigidity)
    with record.section(Text("応力度", "Stresses")):
        moment = record.let(
            "M",
            dead.moment + greatest(axle.moment, lane.moment),
            "kN*m",
            MOMENT,
            "girder.moment",
            source=manual.GIRDERS,
        )
        shear = record.let(
            "S", dead.shear + greatest(axle.shear, lane.shear), "kN", SHEAR, "girder.shear", source=manual.GIRDERS
        )
        check_stresses(record, girder, girders, conditions.steel, span, Forces(moment, shear))
    with record.section(Text("たわみ", "Deflection")):
        check_deflection(record, "girder", girder, span, greatest(axle_sag, lane_sag), manual.DEFLECTION)
    with record.section(Text("橋脚上の反力", "Reaction on a pier")):
        label = Text("主桁 1 列の最大反力", "Greatest reaction of one line of girders")
        both = 2 * dead.shear + greatest(_l_reaction(record, geometry, traffic, impact), axle.shear)
        return Reactions(
            dead.shear,
            axle.shear,
            shear,
            record.let("R_max", both, "kN", label, "girder.reaction", source=example.PIER_REACTION),
            impact,
        )


def _t_load(
    record: Record, geometry: Geometry, traffic: BridgeTraffic, impact: float, rigidity: float
) -> tuple[Forces, float]:
    span, key = geometry.span, "girder.t_load"
    wheels = traffic.wheels_per_girder or lever_rule(record, geometry, traffic)
    label = Text("主桁 1 本が受ける輪数", "Wheels on one girder")
    source = SPECIFIED if traffic.wheels_per_girder else example.VEHICLES_ABREAST
    wheels = record.let("n_w", wheels, "-", label, "girder.wheels", source=source)
    load = traffic.wheel_load * wheels * span_factor(record, span)
    load = record.let("P_T", load, "kN", Text("主桁 1 本の T荷重", "T load on one girder"), source=example.GIRDERS)
    moment = record.let("M_T", load * span / 4 * (1 + impact), "kN*m", MOMENT, f"{key}.moment", source=example.GIRDERS)
    shear = record.let("S_T", load * (1 + impact), "kN", SHEAR, f"{key}.shear", source=example.GIRDERS)
    sag = record.let(
        "δ_T",
        decking.deflection_under_one_load(load, span, rigidity),
        "mm",
        DEFLECTION,
        f"{key}.deflection",
        digits=2,
        source=manual.DEFLECTION,
    )
    return Forces(moment, shear), sag


def _l_load(
    record: Record, geometry: Geometry, traffic: BridgeTraffic, impact: float, rigidity: float
) -> tuple[Forces, float]:
    """p1 stands about midspan for moment and deflection, and against the support for shear."""
    span, spacing, key = geometry.span, geometry.girder_spacing, "girder.l_load"
    p1, p2 = traffic.moment_load, traffic.lane_load
    d = record.let(
        "d",
        least(traffic.loaded_length, span),
        "m",
        Text("支間内の p1 の載荷長", "Length of p1 on the span"),
        source=STATICS,
    )
    if record.detailed:
        spreads = Spread("p2·s", 0.0, span, p2 * spacing), Spread("p1M·s", (span - d) / 2, (span + d) / 2, p1 * spacing)
        caption = Text(
            "曲げモーメントとたわみを求める L荷重 (主桁 1 本当り)", "L load on one girder, for moment and deflection"
        )
        record.figure(caption, LoadedBeam((0.0, span), spreads=spreads))
    moment = (p1 * d * (2 * span - d) + p2 * span**2) / 8 * spacing * (1 + impact)
    shear = (traffic.shear_load * d * (span - d / 2) / span + p2 * span / 2) * spacing * (1 + impact)
    sag = (p1 * d * (8 * span**3 - 4 * d**2 * span + d**3) + 5 * p2 * span**4) * spacing * 1000 / (384 * rigidity)
    forces = Forces(
        record.let("M_L", moment, "kN*m", MOMENT, f"{key}.moment", source=STATICS),
        record.let("S_L", shear, "kN", SHEAR, f"{key}.shear", source=STATICS),
    )
    return forces, record.let("δ_L", sag, "mm", DEFLECTION, f"{key}.deflection", digits=2, source=STATICS)


def _l_reaction(record: Record, geometry: Geometry, traffic: BridgeTraffic, impact: float) -> float:
    """Both spans loaded, with p1 centred on the pier."""
    span = geometry.span
    a = record.let(
        "a",
        least(traffic.loaded_length / 2, span),
        "m",
        Text("片側の p1 の載荷長", "Length of p1 on each side"),
        source=example.PIER_REACTION,
    )
    per_metre = 2 * (traffic.shear_load * a * (span - a / 2) / span + traffic.lane_load * span / 2)
    reaction = per_metre * geometry.girder_spacing * (1 + impact)
    return record.let(
        "R_L",
        reaction,
        "kN",
        Text("L荷重による反力", "Reaction to the L load"),
        "pile.l_load_reaction",
        source=example.PIER_REACTION,
    )


def fixing(conditions: Conditions) -> Fixing:
    """The bolts. On their shanks they are allowed only the steel's own shear."""
    bolts, steel = conditions.bolts, conditions.steel
    if bolts.area == "shank":
        return Fixing(bolts.size, steel.allowable_shear, threaded=False, source=example.SEAT_BOLTS)
    return Fixing(bolts.size, BOLT_SHEAR * steel.increase, threaded=True, source=allowable.BOLTS)


def check_cross_beam(
    record: Record, geometry: Geometry, conditions: Conditions, loads: Reactions, section: Section
) -> int:
    """The cross beam under the girders that stand between piles or beyond them; returns its bolts."""
    if record.detailed:
        caption = Text("横桁に載る主桁の単位荷重", "Unit loads of the girders on the cross beam")
        record.figure(caption, LoadedBeam(tuple(geometry.pile_lines), tuple(geometry.girder_lines)))
        record.say(_BETWEEN_PILES)
    unit = distribute(geometry).beam
    unit = unit._replace(
        moment=record.let(
            "m",
            unit.moment,
            "m",
            Text("単位荷重の曲げモーメント", "Moment under unit girder loads"),
            source=STATICS,
        ),
        shear=record.let(
            "v",
            unit.shear,
            "-",
            Text("単位荷重のせん断力", "Shear under unit girder loads"),
            source=STATICS,
        ),
        flexure=record.let(
            "f_δ",
            unit.flexure,
            "m3",
            Text("単位荷重のたわみ × EI", "EI times the deflection under them"),
            source=STATICS,
        ),
    )
    seated = Seated(loads.one_span, loads.both_spans, loads.dead, loads.impact)
    rules = Rules(conditions.steel, conditions.girder, fixing(conditions))
    return check_bearer(record, "cross_beam", conditions.cross_beam, section, seated, unit, rules)
