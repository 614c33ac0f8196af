"""The piles of a temporary bridge: bearing, and Chang's pile under traffic, temperature and earthquake."""

from typing import NamedTuple

from analysis.record import Note, Record
from analysis.record.formula import greatest, least
from analysis.soil import chang
from analysis.soil import temporary_pile_bearing as bearing
from analysis.source import GEOMETRY, SPECIFIED, STATICS, customary, derived
from analysis.standards.example_temporary_works import decks_and_bridges as example
from analysis.standards.kinki_common import temporary_bridges as manual
from analysis.standards.temporary_structures import pile_bearing
from analysis.standards.temporary_structures import steel as allowable
from analysis.steel import members
from analysis.steel.members import STRESS, Axis, Steel
from analysis.steel.sections import Section
from analysis.structures.temporary_bridge.added_loads import Added
from analysis.structures.temporary_bridge.conditions import Conditions
from analysis.structures.temporary_bridge.distribution import distribute
from analysis.structures.temporary_bridge.geometry import Geometry
from analysis.structures.temporary_bridge.girders import Reactions
from analysis.text import Text
from analysis.traffic.girder import MOMENT, stiffness

_TIP_BULB = 3  # the soil that carries a tip, in widths of the pile
_FRICTION_PILE = Text(
    "先端またはその下の杭幅の 3 倍の深さが粘性土の杭は、先端支持力を見込まず摩擦杭とした。",
    "A pile with clay at its tip, or three widths below it, is a friction pile without tip resistance.",
)
_NO_TIP = customary("摩擦杭とする扱い", "taken as a friction pile")
_SHARED = derived("主桁と杭の配置から算定", "from the positions of girders and piles")
_AS_BUILT = derived("橋脚の表による", "from the table of piers")
_FIXITY = derived("深さ 1/β で固定された柱", "a column fixed at a depth of 1/β")
_ALONG = Text("橋軸方向 (杭頭自由、制動時)", "Along the bridge (free head, braking)")
_ACROSS = Text("橋軸直角方向 (杭頭固定、地震時)", "Across the bridge (fixed head, earthquake)")
_AT_REST = Text("橋軸直角方向 (杭頭固定、死荷重のみ)", "Across the bridge (fixed head, dead load only)")
_SWAY = Text("橋軸直角方向 (杭頭固定、活荷重時)", "Across the bridge (fixed head, traffic)")
_HORIZONTAL = Text("水平力", "Horizontal force")
_VERTICAL = Text("鉛直力", "Vertical force")
_LENGTH = Text("有効座屈長", "Buckling length")


class Case(NamedTuple):
    """One direction of loading, as far as it is the same for every pier."""

    axis: Axis
    rigidity: float
    beta: float
    vertical: float
    axial_stress: float
    horizontal: float


class PileLoads(NamedTuple):
    """What every pier is checked for.

    `lever` is the braking force's height above the pile heads, and `sway` a pile's share of the traffic's side force.
    """

    reaction: float
    along: Case
    across: Case
    required_embedment: float
    lever: float
    sway: float


def pile_loads(
    record: Record,
    geometry: Geometry,
    conditions: Conditions,
    girder: Reactions,
    lever: float,
    side: float,
    section: Section,
) -> PileLoads:
    """The forces on the most loaded pile of a pier, and its characteristic values. `side` acts on the whole row."""
    section.describe(record)
    girders = conditions.pile.girders_carried or distribute(geometry).pile
    label, source = (
        Text("杭 1 本が受ける主桁の本数", "Girders carried by one pile"),
        SPECIFIED if conditions.pile.girders_carried else _SHARED,
    )
    girders = record.let("n_g", girders, "-", label, source=source)
    reaction = record.let(
        "R", girders * girder.both_spans, "kN", Text("最大鉛直力", "Greatest load"), "pile.reaction", source=STATICS
    )
    dead = record.let("R_d", girders * 2 * girder.dead, "kN", Text("死荷重反力", "Dead load"), source=STATICS)
    quake = conditions.seismic_coefficient * dead
    with record.section(_ALONG):
        braking = conditions.traffic.braking * girders * girder.t_load
        braking = greatest(braking, quake) if quake else braking
        along = _case(record, "pile.longitudinal", conditions, section, "x", dead + girders * girder.t_load, braking)
        label = Text("半無限長の杭となる根入れ長", "Embedment of a semi-infinite pile")
        required = record.let(
            "D_min",
            manual.semi_infinite_embedment(along.beta),
            "m",
            label,
            "pile.longitudinal.required_embedment",
            source=manual.LATERAL_LOAD,
        )
        label = Text("杭頭から制動荷重までの高さ", "Braking height above the pile heads")
        source = example.PILES if conditions.traffic.braking_height is None else SPECIFIED
        lever = record.let("h_0", lever, "m", label, source=source)
    with record.section(_across(conditions)):
        across = _case(record, "pile.transverse", conditions, section, "y", dead, quake)
    with record.section(_SWAY):
        sway = side / record.symbol("n_p", len(geometry.pile_lines))
        sway = record.let("H_0", sway, "kN", _HORIZONTAL, "pile.sway.horizontal_force", source=manual.LATERAL_LOAD)
    return PileLoads(reaction, along, across, required, lever, sway)


def _across(conditions: Conditions) -> Text:
    return _ACROSS if conditions.seismic_coefficient else _AT_REST


def _plus(load: float, *more: float) -> float:
    """A sum whose formula leaves out the terms that are nothing."""
    for term in filter(None, more):
        load = load + term
    return load


def _loaded(record: Record, key: str, case: Case, section: Section, *more: float) -> Case:
    """The case of one pier, with what that adds to the load at the pile's head."""
    if not any(more):
        return case
    vertical = record.let("N_p", _plus(case.vertical, *more), "kN", _VERTICAL, f"{key}.axial_force", source=STATICS)
    return case._replace(vertical=vertical, axial_stress=members.axial_stress(record, key, section, vertical))


def _case(
    record: Record, key: str, conditions: Conditions, section: Section, axis: Axis, vertical: float, horizontal: float
) -> Case:
    vertical = record.let("N", vertical, "kN", _VERTICAL, f"{key}.axial_force", source=example.PILES)
    horizontal = record.let("H", horizontal, "kN", _HORIZONTAL, f"{key}.horizontal_force", source=STATICS)
    rigidity = stiffness(record, conditions.steel, section.ix if axis == "x" else section.iy)
    width = record.symbol("D", section.width / 1000, "m")
    beta = chang.characteristic_value(conditions.pile.subgrade_modulus, width, rigidity)
    label = Text("杭の特性値", "Characteristic value")
    beta = record.let("β", beta, "1/m", label, f"{key}.characteristic_value", digits=4, source=manual.LATERAL_LOAD)
    return Case(axis, rigidity, beta, vertical, members.axial_stress(record, key, section, vertical), horizontal)


def check_embedment(
    record: Record, key: str, conditions: Conditions, loads: PileLoads, added: Added, section: Section, embedment: float
) -> None:
    """Bearing on the rectangle that encloses the section, and the length that Chang's solution needs."""
    ground, pile = conditions.ground, conditions.pile
    label = Text("根入れ長", "Embedment")
    embedment = record.let("D_f", embedment, "m", label, f"{key}.embedment", source=_AS_BUILT)
    record.check(
        f"{key}.embedment", label, embedment, loads.required_embedment, "m", at_least=True, source=manual.LATERAL_LOAD
    )
    ground.require(down_to=embedment, purpose=Text("杭の支持力の計算", "the bearing capacity of the pile"))
    under = ground.layer_at(min(embedment + _TIP_BULB * section.width / 1000, ground.depth))
    if "clay" in (ground.layer_at(embedment).kind, under.kind):
        tip_n = record.let(
            "N", 0.0, "-", Text("先端のN値 (粘性土では見込まない)", "N at the tip, none in clay"), source=_NO_TIP
        )
        record.note(Note.ASSUMPTION, _FRICTION_PILE)
    elif pile.tip_n == "at_tip":
        label = Text("先端位置のN値", "N at the tip")
        tip_n = record.let("N", ground.layer_at(embedment).n_value, "-", label, digits=1, source=example.PILES)
    else:
        tip_n = bearing.tip_n_value(record, ground, embedment)
    area = record.let(
        "A_p",
        record.symbol("a", section.height / 1000, "m") * record.symbol("b", section.width / 1000, "m"),
        "m2",
        Text("先端面積", "Tip area"),
        digits=4,
        source=pile_bearing.ENCLOSING_RECTANGLE,
    )
    shaft = bearing.Shaft(0.0, embedment, 2 * (section.height + section.width) / 1000)
    how = pile.installation
    safety = how.safety_factor or record.symbol("n", conditions.standard_safety_factor)
    factors = bearing.Installation.model_construct(
        tip_factor=how.tip_factor, shaft_factor=how.shaft_factor, safety_factor=safety
    )
    clauses = {pile_bearing.SAFETY_FACTOR: pile_bearing.CAPACITY, conditions.standard_safety_factor: manual.BEARING}
    source = clauses.get(float(safety), SPECIFIED)
    capacity = bearing.allowable_capacity(record, key, ground, factors, tip_n, area, [shaft], safety_source=source)
    record.keep(f"{key}.allowable_bearing_capacity", capacity, "kN")
    load = _plus(loads.reaction, added.traffic)
    if added.earthquake:
        load = greatest(load, loads.across.vertical + added.earthquake)
    if added.weight:
        load = load + added.weight + record.symbol("w_p", section.weight, "kN/m") * embedment
    load = record.let("P_p", load, "kN", Text("杭の押込み力", "Load on the pile"), f"{key}.load", source=STATICS)
    record.check(f"{key}.bearing", Text("支持力", "Bearing"), load, capacity, "kN", source=source)


def check_shaft(
    record: Record,
    key: str,
    span: float,
    height: float,
    braced: float,
    conditions: Conditions,
    loads: PileLoads,
    added: Added,
    section: Section,
) -> None:
    """The pile above and near the ground, in both directions. Its bracing ends `braced` m below its head."""
    height, steel = record.symbol("h", height, "m"), conditions.steel
    with record.section(_ALONG):
        case = _loaded(record, f"{key}.longitudinal", loads.along, section, added.weight)
        along, across = _check_along(record, key, span, height, conditions, loads._replace(along=case), section)
    with record.section(_across(conditions)):
        name = f"{key}.transverse"
        case = _loaded(record, name, loads.across, section, added.weight, added.earthquake)
        moment = _head_moment(record, name, case.horizontal, case.beta, height)
        free = height + chang.fixed_head_moment_depth(case.beta, height)
        free = record.let("l", free, "m", _LENGTH, f"{name}.buckling_length", source=example.PILES)
        sway = conditions.pile.buckling_factor * free  # along the bridge, the head is free
        _check_stability(record, name, steel, section, case, moment, (free, sway), 0.0)
    with record.section(_SWAY):
        load = _plus(loads.reaction, added.weight, added.traffic)
        load = record.let("N_p", load, "kN", _VERTICAL, f"{key}.sway.axial_force", source=STATICS)
        _check_sway(record, f"{key}.sway", height, braced, along, steel, loads._replace(reaction=load), section)
    with record.section(Text("最大鉛直力による座屈", "Buckling under the greatest load")):
        load = record.let("N_p", _plus(loads.reaction, added.weight), "kN", _VERTICAL, source=STATICS)
        members.check_column(record, f"{key}.vertical", section, steel, load, across)


def _head_moment(record: Record, key: str, force: float, beta: float, height: float) -> float:
    return record.let(
        "M", chang.fixed_head_moment(force, beta, height), "kN*m", MOMENT, f"{key}.moment", source=manual.LATERAL_LOAD
    )


def _check_sway(
    record: Record,
    key: str,
    height: float,
    braced: float,
    along: float,
    steel: Steel,
    loads: PileLoads,
    section: Section,
) -> None:
    """The greatest load with the traffic's side force. The pile is fixed 1/β below the ground."""
    beta = loads.across.beta
    moment = _head_moment(record, key, loads.sway, beta, height)
    upper = record.let(
        "l_1",
        braced,
        "m",
        Text("杭頭から水平継材まで", "From the head to the horizontal tie"),
        source=GEOMETRY,
    )
    lower = manual.length_below_tie(height, upper, beta)
    lower = record.let(
        "l_2",
        lower,
        "m",
        Text("水平継材から仮想固定点まで", "From that tie to the point of fixity"),
        source=manual.BUCKLING_LENGTH,
    )
    length = record.let(
        "l", greatest(upper, lower), "m", _LENGTH, f"{key}.buckling_length", source=manual.BUCKLING_LENGTH
    )
    whole = greatest(record.symbol("l_a", along, "m"), height + 1 / record.symbol("β_x", loads.along.beta, "1/m"))
    whole = record.let(
        "l_x",
        whole,
        "m",
        Text("橋軸方向の有効座屈長", "Buckling length along the bridge"),
        source=manual.BUCKLING_LENGTH,
    )
    members.check_beam_column(
        record, key, section, steel, loads.reaction, moment, in_plane=length, out_of_plane=whole, axis="y"
    )


def _check_along(
    record: Record, key: str, span: float, height: float, conditions: Conditions, loads: PileLoads, section: Section
) -> tuple[float, float]:
    """Returns the buckling lengths along the bridge and across it, where the bracing fixes the head."""
    case, pile, name = loads.along, conditions.pile, f"{key}.longitudinal"
    movement = record.symbol("α", example.EXPANSION * 1e6) / 10**6 * span * conditions.temperature_change
    movement = record.let(
        "Δ",
        movement,
        "m",
        Text("温度変化による主桁の伸び", "Thermal movement of a span"),
        digits=5,
        source=example.PILES,
    )
    thermal = chang.free_head_force(movement, case.beta, case.rigidity, height)
    thermal = record.let(
        "H_t",
        thermal,
        "kN",
        Text("温度変化による水平力", "Thermal force"),
        f"{key}.thermal_force",
        source=example.PILES,
    )
    force = (
        record.let("H_s", case.horizontal + thermal, "kN", _HORIZONTAL, source=STATICS)
        if pile.combine_temperature
        else case.horizontal
    )
    lever = record.let(
        "h_s", height + loads.lever, "m", Text("地盤面からの作用高さ", "Height of the force"), source=STATICS
    )
    moment = record.let(
        "M",
        chang.free_head_moment(force, case.beta, lever),
        "kN*m",
        MOMENT,
        f"{name}.moment",
        source=manual.LATERAL_LOAD,
    )
    label = Text("最大曲げモーメントの深さ", "Depth of the greatest moment")
    depth = record.let("l_m", chang.free_head_moment_depth(case.beta, lever), "m", label, source=chang.THEORY)
    length = pile.buckling_factor * (height + depth)
    source = example.PILES if pile.buckling_factor == 1 else pile.source_of("buckling_factor")
    length = record.let("l", length, "m", _LENGTH, f"{name}.buckling_length", source=source)
    unbraced = height + depth if pile.lateral_buckling else 0.0
    across = least(length, height + 1 / record.symbol("β_y", loads.across.beta, "1/m"))
    across = record.let(
        "l_y",
        across,
        "m",
        Text("橋軸直角方向の有効座屈長", "Buckling length across the bridge"),
        source=_FIXITY,
    )
    _check_stability(record, name, conditions.steel, section, case, moment, (length, across), unbraced)
    return length, across


def _check_stability(
    record: Record,
    key: str,
    steel: Steel,
    section: Section,
    case: Case,
    moment: float,
    lengths: tuple[float, float],
    unbraced: float,
) -> None:
    """Buckling in the plane of bending and out of it, over `lengths`."""
    bending = members.bending_stress(record, key, section, moment, axis=case.axis)
    allowed_bending = members.allowable_bending(record, key, section, steel, unbraced)
    in_plane = members.slenderness(record, section, lengths[0], case.axis)
    out_of_plane = members.slenderness(record, section, lengths[1], "y" if case.axis == "x" else "x")
    label = Text("許容オイラー座屈応力度", "Allowable Euler stress")
    euler, source = allowable.slender_column(in_plane) * steel.increase, example.PILES
    if euler > allowable.euler_stress(in_plane):  # with the increase, in the most slender piles
        euler, source = allowable.euler_stress(in_plane), allowable.BEAM_COLUMN
    euler = record.let("σ_ea", euler, STRESS, label, f"{key}.allowable_euler_stress", source=source)
    for name, title, ratio in (
        (f"{key}.in_plane", Text("作用面内", "In plane"), in_plane),
        (f"{key}.out_of_plane", Text("作用面外", "Out of plane"), out_of_plane),
    ):
        with record.section(title):
            allowed = members.allowable_compression(record, name, steel, ratio)
            members.check_interaction(
                record, f"{name}.interaction_ratio", case.axial_stress, allowed, bending, allowed_bending, euler
            )
