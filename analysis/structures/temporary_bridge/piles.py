"""The piles of a temporary bridge: bearing, and Chang's pile under traffic, temperature and earthquake."""

from typing import NamedTuple

from analysis.record import Note, Record
from analysis.record.formula import atan_rad, greatest, least
from analysis.soil import chang
from analysis.soil import temporary_pile_bearing as bearing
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

EXPANSION = 1.2e-5
ENDLESS = 3
"""βL from which a pile acts as an endless one."""
_TIP_BULB = 3  # the soil that carries a tip, in widths of the pile
_FRICTION_PILE = Text(
    "先端またはその下の杭幅の 3 倍の深さが粘性土の杭は、先端支持力を見込まず摩擦杭とした。",
    "A pile with clay at its tip, or three widths below it, is a friction pile without tip resistance.",
)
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
    row: Section,
) -> PileLoads:
    """The forces on the most loaded pile of a pier, and its characteristic values. `side` acts on the whole row."""
    row.describe(record)
    girders = conditions.pile.girders_carried or distribute(geometry).pile
    girders = record.let("n_g", girders, "-", Text("杭 1 本が受ける主桁の本数", "Girders carried by one pile"))
    reaction = record.let("R", girders * girder.both_spans, "kN", Text("最大鉛直力", "Greatest load"), "pile.reaction")
    dead = record.let("R_d", girders * 2 * girder.dead, "kN", Text("死荷重反力", "Dead load"))
    quake = conditions.seismic_coefficient * dead
    with record.section(_ALONG):
        braking = conditions.traffic.braking * girders * girder.t_load
        braking = greatest(braking, quake) if quake else braking
        along = _case(record, "pile.longitudinal", conditions, row, "x", dead + girders * girder.t_load, braking)
        label = Text("半無限長の杭となる根入れ長", "Embedment of an endless pile")
        required = record.let("D_min", ENDLESS / along.beta, "m", label, "pile.longitudinal.required_embedment")
        lever = record.let("h_0", lever, "m", Text("杭頭から制動荷重までの高さ", "Braking height above the pile heads"))
    with record.section(_across(conditions)):
        across = _case(record, "pile.transverse", conditions, row, "y", dead, quake)
    with record.section(_SWAY):
        sway = side / record.symbol("n_p", len(geometry.pile_lines))
        sway = record.let("H_0", sway, "kN", _HORIZONTAL, "pile.sway.horizontal_force")
    return PileLoads(reaction, along, across, required, lever, sway)


def _across(conditions: Conditions) -> Text:
    return _ACROSS if conditions.seismic_coefficient else _AT_REST


def _plus(load: float, *more: float) -> float:
    """A sum whose formula leaves out the terms that are nothing."""
    for term in filter(None, more):
        load = load + term
    return load


def _loaded(record: Record, key: str, case: Case, row: Section, *more: float) -> Case:
    """The case of one pier, with what that adds to the load at the pile's head."""
    if not any(more):
        return case
    vertical = record.let("N_p", _plus(case.vertical, *more), "kN", _VERTICAL, f"{key}.axial_force")
    return case._replace(vertical=vertical, axial_stress=members.axial_stress(record, key, row, vertical))


def _case(
    record: Record, key: str, conditions: Conditions, row: Section, axis: Axis, vertical: float, horizontal: float
) -> Case:
    vertical = record.let("N", vertical, "kN", _VERTICAL, f"{key}.axial_force")
    horizontal = record.let("H", horizontal, "kN", _HORIZONTAL, f"{key}.horizontal_force")
    rigidity = stiffness(record, conditions.steel, row.ix if axis == "x" else row.iy)
    width = record.symbol("D", row.width / 1000, "m")
    beta = chang.characteristic_value(conditions.pile.subgrade_modulus, width, rigidity)
    label = Text("杭の特性値", "Characteristic value")
    beta = record.let("β", beta, "1/m", label, f"{key}.characteristic_value", digits=4)
    return Case(axis, rigidity, beta, vertical, members.axial_stress(record, key, row, vertical), horizontal)


def check_embedment(
    record: Record, key: str, conditions: Conditions, loads: PileLoads, added: Added, row: Section, embedment: float
) -> None:
    """Bearing on the rectangle that encloses the section, and the length that Chang's solution needs."""
    ground, pile = conditions.ground, conditions.pile
    label = Text("根入れ長", "Embedment")
    embedment = record.let("D_f", embedment, "m", label, f"{key}.embedment")
    record.check(f"{key}.embedment", label, embedment, loads.required_embedment, "m", at_least=True)
    ground.require(down_to=embedment, purpose="the bearing capacity of the pile")
    under = ground.layer_at(min(embedment + _TIP_BULB * row.width / 1000, ground.depth))
    if "clay" in (ground.layer_at(embedment).kind, under.kind):
        tip_n = record.let("N", 0.0, "-", Text("先端のN値 (粘性土では見込まない)", "N at the tip, none in clay"))
        record.note(Note.ASSUMPTION, _FRICTION_PILE)
    elif pile.tip_n == "at_tip":
        label = Text("先端位置のN値", "N at the tip")
        tip_n = record.let("N", ground.layer_at(embedment).n_value, "-", label, digits=1)
    else:
        tip_n = bearing.tip_n_value(record, ground, embedment)
    area = record.let(
        "A_p",
        record.symbol("H", row.height / 1000, "m") * record.symbol("B", row.width / 1000, "m"),
        "m2",
        Text("先端面積", "Tip area"),
        digits=4,
    )
    shaft = bearing.Shaft(0.0, embedment, 2 * (row.height + row.width) / 1000)
    how = pile.installation
    safety = how.safety_factor or record.symbol("n", conditions.standard_safety_factor)
    factors = bearing.Installation.model_construct(
        tip_factor=how.tip_factor, shaft_factor=how.shaft_factor, safety_factor=safety
    )
    capacity = bearing.allowable_capacity(record, key, ground, factors, tip_n, area, [shaft])
    record.keep(f"{key}.allowable_bearing_capacity", capacity, "kN")
    load = _plus(loads.reaction, added.traffic)
    if added.earthquake:
        load = greatest(load, loads.across.vertical + added.earthquake)
    if added.weight:
        load = load + added.weight + record.symbol("w_p", row.weight, "kN/m") * embedment
    load = record.let("P_p", load, "kN", Text("杭の押込み力", "Load on the pile"), f"{key}.load")
    record.check(f"{key}.bearing", Text("支持力", "Bearing"), load, capacity, "kN")


def check_shaft(
    record: Record,
    key: str,
    span: float,
    height: float,
    braced: float,
    conditions: Conditions,
    loads: PileLoads,
    added: Added,
    row: Section,
) -> None:
    """The pile above and near the ground, in both directions. Its bracing ends `braced` m below its head."""
    height, steel = record.symbol("h", height, "m"), conditions.steel
    with record.section(_ALONG):
        case = _loaded(record, f"{key}.longitudinal", loads.along, row, added.weight)
        along, across = _check_along(record, key, span, height, conditions, loads._replace(along=case), row)
    with record.section(_across(conditions)):
        name = f"{key}.transverse"
        case = _loaded(record, name, loads.across, row, added.weight, added.earthquake)
        moment = _head_moment(record, name, case.horizontal, case.beta, height)
        free = height + atan_rad(1 / (case.beta * height)) / case.beta
        free = record.let("l", free, "m", _LENGTH, f"{name}.buckling_length")
        sway = conditions.pile.buckling_factor * free  # along the bridge, the head is free
        _check_stability(record, name, steel, row, case, moment, (free, sway), 0.0)
    with record.section(_SWAY):
        load = _plus(loads.reaction, added.weight, added.traffic)
        load = record.let("N_p", load, "kN", _VERTICAL, f"{key}.sway.axial_force")
        _check_sway(record, f"{key}.sway", height, braced, along, steel, loads._replace(reaction=load), row)
    with record.section(Text("最大鉛直力による座屈", "Buckling under the greatest load")):
        load = record.let("N_p", _plus(loads.reaction, added.weight), "kN", _VERTICAL)
        members.check_column(record, f"{key}.vertical", row, steel, load, across)


def _head_moment(record: Record, key: str, force: float, beta: float, height: float) -> float:
    return record.let("M", force * (1 + beta * height) / (2 * beta), "kN*m", MOMENT, f"{key}.moment")


def _check_sway(
    record: Record, key: str, height: float, braced: float, along: float, steel: Steel, loads: PileLoads, row: Section
) -> None:
    """The greatest load with the traffic's side force. The pile is fixed 1/β below the ground."""
    beta = loads.across.beta
    moment = _head_moment(record, key, loads.sway, beta, height)
    upper = record.let("l_1", braced, "m", Text("杭頭から水平継材まで", "From the head to the horizontal tie"))
    lower = greatest(height - upper, 0) + 1 / beta
    lower = record.let("l_2", lower, "m", Text("水平継材から仮想固定点まで", "From that tie to the point of fixity"))
    length = record.let("l", greatest(upper, lower), "m", _LENGTH, f"{key}.buckling_length")
    whole = greatest(record.symbol("l_a", along, "m"), height + 1 / record.symbol("β_x", loads.along.beta, "1/m"))
    whole = record.let("l_x", whole, "m", Text("橋軸方向の有効座屈長", "Buckling length along the bridge"))
    members.check_beam_column(
        record, key, row, steel, loads.reaction, moment, in_plane=length, out_of_plane=whole, axis="y"
    )


def _check_along(
    record: Record, key: str, span: float, height: float, conditions: Conditions, loads: PileLoads, row: Section
) -> tuple[float, float]:
    """Returns the buckling lengths along the bridge and across it, where the bracing fixes the head."""
    case, pile, name = loads.along, conditions.pile, f"{key}.longitudinal"
    movement = record.symbol("α", EXPANSION * 1e6) / 10**6 * span * conditions.temperature_change
    movement = record.let("Δ", movement, "m", Text("温度変化による主桁の伸び", "Thermal movement of a span"), digits=5)
    thermal = 3 * case.rigidity * case.beta**3 * movement / ((1 + case.beta * height) ** 3 + 0.5)
    thermal = record.let("H_t", thermal, "kN", Text("温度変化による水平力", "Thermal force"), f"{key}.thermal_force")
    force = (
        record.let("H_s", case.horizontal + thermal, "kN", _HORIZONTAL) if pile.combine_temperature else case.horizontal
    )
    lever = record.let("h_s", height + loads.lever, "m", Text("地盤面からの作用高さ", "Height of the force"))
    moment = record.let("M", chang.free_head_moment(force, case.beta, lever), "kN*m", MOMENT, f"{name}.moment")
    label = Text("最大曲げモーメントの深さ", "Depth of the greatest moment")
    depth = record.let("l_m", chang.free_head_moment_depth(case.beta, lever), "m", label)
    length = record.let("l", pile.buckling_factor * (height + depth), "m", _LENGTH, f"{name}.buckling_length")
    unbraced = height + depth if pile.lateral_buckling else 0.0
    across = least(length, height + 1 / record.symbol("β_y", loads.across.beta, "1/m"))
    across = record.let("l_y", across, "m", Text("橋軸直角方向の有効座屈長", "Buckling length across the bridge"))
    _check_stability(record, name, conditions.steel, row, case, moment, (length, across), unbraced)
    return length, across


def _check_stability(
    record: Record,
    key: str,
    steel: Steel,
    row: Section,
    case: Case,
    moment: float,
    lengths: tuple[float, float],
    unbraced: float,
) -> None:
    """Buckling in the plane of bending and out of it, over `lengths`. σea is a slender column's, below Euler's."""
    bending = members.bending_stress(record, key, row, moment, axis=case.axis)
    allowed_bending = members.allowable_bending(record, key, row, steel, unbraced)
    in_plane = members.slenderness(record, row, lengths[0], case.axis)
    out_of_plane = members.slenderness(record, row, lengths[1], "y" if case.axis == "x" else "x")
    label = Text("許容オイラー座屈応力度", "Allowable Euler stress")
    euler = 1.2e6 / (6700 + in_plane**2) * steel.increase
    euler = record.let("σ_ea", euler, STRESS, label, f"{key}.allowable_euler_stress")
    for name, title, ratio in (
        (f"{key}.in_plane", Text("作用面内", "In plane"), in_plane),
        (f"{key}.out_of_plane", Text("作用面外", "Out of plane"), out_of_plane),
    ):
        with record.section(title):
            allowed = members.allowable_compression(record, name, steel, ratio)
            members.check_interaction(
                record, f"{name}.interaction_ratio", case.axial_stress, allowed, bending, allowed_bending, euler
            )
