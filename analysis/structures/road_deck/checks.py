"""The girders and bearers of a road deck."""

from typing import NamedTuple

from analysis.record import Record
from analysis.record.formula import greatest
from analysis.source import STATICS
from analysis.standards.example_temporary_works import decks_and_bridges as example
from analysis.standards.kinki_common import road_decks
from analysis.standards.temporary_structures import decking
from analysis.steel.sections import Section
from analysis.structures.road_deck.conditions import Conditions, DeckTraffic
from analysis.structures.road_deck.geometry import Geometry
from analysis.structures.road_deck.layout import DeckLayout
from analysis.text import Text
from analysis.traffic.bearer import Bearer, Fixing, Influences, Rules, Seated, check_bearer
from analysis.traffic.girder import (
    MOMENT,
    SHEAR,
    Forces,
    check_deflection,
    check_stresses,
    dead_forces,
    leave_panels,
    stiffness,
)
from analysis.traffic.loads import place_wheels, show, span_factor, state_vehicles
from analysis.traffic.moving import greatest_moment, greatest_reaction, greatest_shear, place_evenly
from analysis.traffic.ties import Girders

BEARERS = {
    "bearer.wall": Text("土留め側の桁受", "Wall bearer"),
    "bearer.intermediate": Text("中間杭部の桁受", "Intermediate bearer"),
}
_WORST_MOMENT = Text("最大曲げモーメントを生じる載荷", "Loads placed for the greatest moment")
_WORST_SHEAR = Text("最大せん断力を生じる載荷", "Loads placed for the greatest shear")


class Live(NamedTuple):
    """Live-load effects with impact. `reaction` is that of two spans together."""

    moment: float
    shear: float
    reaction: float


def live_forces(record: Record, geometry: Geometry, traffic: DeckTraffic) -> Live:
    """Each effect from its worse traffic direction."""
    state_vehicles(record)
    factor = span_factor(record, geometry.span)
    label = Text("衝撃を含む輪荷重", "Wheel load with impact")
    wheel = record.let(
        "P_i", traffic.wheel_load * factor * (1 + traffic.impact), "kN", label, source=traffic.source_of("impact")
    )
    cases = []
    if traffic.direction != "along":
        with record.section(Text("進行方向が桁と直角の場合", "Traffic across the girders")):
            cases.append(_across(record, geometry, wheel))
    if traffic.direction != "across":
        with record.section(Text("進行方向が桁と平行の場合", "Traffic along the girders")):
            cases.append(_along(record, geometry, traffic, wheel))
    return cases[0] if len(cases) == 1 else Live(*(greatest(a, b) for a, b in zip(*cases, strict=True)))


def _across(record: Record, geometry: Geometry, wheel: float) -> Live:
    """The row of wheels moves along the girder."""
    span, key = float(geometry.span), "girder.traffic_across"
    influence = show(record, _WORST_MOMENT, place_wheels(greatest_moment, span), "m")
    moment = record.let("M_1", wheel * influence, "kN*m", MOMENT, f"{key}.moment", source=STATICS)
    influence = show(record, _WORST_SHEAR, place_wheels(greatest_shear, span), "-")
    shear = record.let("S_1", wheel * influence, "kN", SHEAR, f"{key}.shear", source=STATICS)
    if geometry.spans == 1:
        return Live(moment, shear, shear)
    label = Text("中間支点の最大反力", "Greatest reaction between two spans")
    influence = show(record, label, place_wheels(greatest_reaction, span), "-")
    return Live(moment, shear, record.let("R_1", wheel * influence, "kN", label, f"{key}.reaction", source=STATICS))


def _along(record: Record, geometry: Geometry, traffic: DeckTraffic, wheel: float) -> Live:
    """The panels share the row between girders by the lever rule, and one girder's share moves along it."""
    key = "girder.traffic_along"
    caption = Text("覆工板による輪荷重の分配", "Wheels shared between girders by the panels")
    wheels = show(record, caption, place_wheels(greatest_reaction, float(geometry.girder_spacing)), "-")
    label = Text("合成荷重 (衝撃を除く)", "Load on one girder, without impact")
    record.let("P_g", traffic.wheel_load * wheels, "kN", label, f"{key}.wheel_load", source=example.VEHICLES_ABREAST)
    moment = record.let("M_2", wheel * wheels * geometry.span / 4, "kN*m", MOMENT, f"{key}.moment", source=STATICS)
    shear = record.let("S_2", wheel * wheels, "kN", SHEAR, f"{key}.shear", source=STATICS)
    return Live(moment, shear, shear)


def check_girder(record: Record, geometry: Geometry, conditions: Conditions, live: Live, girders: Girders) -> Seated:
    """Stresses and deflection of one section with its ties."""
    span, girder = geometry.span, conditions.girder
    with record.section(Text("断面力", "Section forces")):
        dead = dead_forces(record, girder, girders, span, geometry.girder_spacing)
        moving = record.let(
            "M_l", live.moment, "kN*m", Text("活荷重による曲げモーメント", "Live-load moment"), source=STATICS
        )
        moment = record.let("M", dead.moment + moving, "kN*m", MOMENT, "girder.moment", source=road_decks.GIRDERS)
        shear = record.let("S", dead.shear + live.shear, "kN", SHEAR, "girder.shear", source=road_decks.GIRDERS)
        both: float = shear
        if geometry.spans > 1:
            label = Text("中間支点の反力", "Reaction between two spans")
            both = record.let("R_m", 2 * dead.shear + live.reaction, "kN", label, "girder.reaction", source=STATICS)
    with record.section(Text("応力度", "Stresses")):
        check_stresses(record, girder, girders, conditions.steel, span, Forces(moment, shear))
    with record.section(Text("たわみ", "Deflection")):
        rigidity = stiffness(record, conditions.steel, girders.section.ix)
        label = Text("衝撃を除く活荷重の曲げモーメント", "Live-load moment without impact")
        static = record.let("M_0", moving / (1 + conditions.traffic.impact), "kN*m", label, source=STATICS)
        sag = decking.deflection_from_moment(static, span, rigidity)
        check_deflection(record, "girder", girder, span, sag)
    return Seated(shear, both, dead.shear, conditions.traffic.impact)


class Support(NamedTuple):
    """A line of bearers on piles `span` apart."""

    key: str
    title: Text
    bearer: Bearer
    span: float


def supports_of(geometry: Geometry, conditions: Conditions) -> list[Support]:
    """The wall's line of bearers, and that of the intermediate piles if there are any."""
    bearers = conditions.bearer
    supports = [Support("bearer.wall", Text("土留め側", "At the wall"), bearers.wall, geometry.wall_pile_spacing)]
    if geometry.spans > 1:
        title, span = Text("中間杭部", "At the intermediate piles"), geometry.intermediate_pile_spacing
        supports.append(Support("bearer.intermediate", title, bearers.intermediate, span))
    return supports


def check_members(record: Record, geometry: Geometry, conditions: Conditions, layout: DeckLayout) -> Seated:
    """The girders and the bearers as they are built. Returns the girders' reactions."""
    with record.section(Text("覆工受桁", "Girders")):
        with record.section(Text("活荷重", "Live load")):
            live = live_forces(record, geometry, conditions.traffic)
        reactions = check_girder(record, geometry, conditions, live, layout.framing)
        leave_panels(record)
    with record.section(Text("桁受", "Bearers")):
        for support, seat in zip(supports_of(geometry, conditions), layout.seats, strict=True):
            with record.section(support.title):
                check_support(record, support, geometry.girder_spacing, conditions, reactions, seat.section)
    return reactions


def check_support(
    record: Record, support: Support, spacing: float, conditions: Conditions, reactions: Seated, section: Section
) -> int:
    """A bearer as a simple span under girder reactions in any position; returns its bolts."""
    key, _, bearer, span = support
    moment = show(record, _WORST_MOMENT, place_evenly(greatest_moment, span, spacing)._replace(symbol="R"), "m", "m")
    shear = show(record, _WORST_SHEAR, place_evenly(greatest_shear, span, spacing)._replace(symbol="R"), "-", "v")
    unit = Influences(moment, shear, 5 * moment * record.symbol("l", span, "m") ** 2 / 48, span, span / 2)
    basic, source = conditions.bearer.bolt_shear, conditions.bearer.source_of("bolt_shear")
    fixing = Fixing(conditions.bearer.bolt, basic * conditions.steel.increase, threaded=True, source=source)
    bolts = check_bearer(
        record, key, bearer, section, reactions, unit, Rules(conditions.steel, conditions.girder, fixing)
    )
    if bolts:
        for name in ("bolts_required", "bolt_count"):
            record.keep(f"{key}.{name}", *record.values[f"{key}.bolts.{name}"])
        record.keep("bearer.bolt_capacity", *record.values[f"{key}.bolts.bolt_capacity"])
    return bolts


def pile_load(record: Record, support: Support, spacing: float, reaction: float) -> float:
    """The greatest load on one pile, from the bearers on both sides of it."""
    with record.section(support.title):
        label = Text("杭 1 本が受ける桁の本数", "Girders carried by one pile")
        placed = place_evenly(greatest_reaction, support.span, spacing)
        ordinates = (record.symbol(f"η_{n}", placed.ordinate(x)) for n, (x, _) in enumerate(placed.loads, 1))
        remark = Text("η は杭の反力の影響線縦距", "η: influence ordinates of the pile's reaction")
        girders = record.let("n_g", sum(ordinates), "-", label, remark=remark, source=STATICS)
        label = Text("杭 1 本の荷重", "Load on one pile")
        return record.let("N", reaction * girders, "kN", label, f"{support.key}.pile_load", source=STATICS)
