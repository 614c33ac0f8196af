"""The wall's length, and its checks: stress, displacement, bearing and lagging."""

from collections.abc import Mapping
from typing import NamedTuple

from analysis.record import Note, Record
from analysis.record.formula import greatest, least, round_up, sqrt
from analysis.soil.temporary_pile_bearing import Shaft, allowable_capacity, tip_n_value
from analysis.steel.members import STRESS, check_shear
from analysis.steel.sections import Section, match_sizes
from analysis.structures.excavation import seepage
from analysis.structures.excavation.conditions import FLOOR_CHECKS, SY295
from analysis.structures.excavation.curves import Peaks
from analysis.structures.excavation.geometry import Geometry
from analysis.structures.excavation.pit import Pit, Stage
from analysis.structures.excavation.wall import Wall
from analysis.text import Text, Words

LENGTH = Text("壁長", "Wall length")
WALL_STRESS = Text("壁の応力度", "Stress of the wall")
DISPLACEMENT = Text("壁の変位", "Displacement of the wall")
LEAST_EMBEDMENTS = {"sheet-pile": 3.0, "soldier-pile": 1.5}
CANTILEVER_EMBEDMENT = 3.0
"""A cantilever is embedded as deep as it stands high, or this deep, m."""
SUPPORTED_DISPLACEMENT, CANTILEVER_DISPLACEMENT = 300.0, 0.03
"""Allowed: in mm, and as a share of the depth."""
LEAST_SEAT = 40.0
"""Of a board on a flange, mm."""


class Burden(NamedTuple):
    """What the supports put on the wall vertically, kN per metre of wall: their weight, and the pull of anchors."""

    weight: float = 0.0
    pull: float = 0.0


class Boards(NamedTuple):
    """The lagging: mm thick, m long."""

    thickness: float
    length: float


def least_embedment(geometry: Geometry, depth: float) -> float:
    """最小根入れ長 of a pit this deep, m."""
    usual = LEAST_EMBEDMENTS[geometry.wall_type]
    return usual if geometry.strut_depths else max(usual, min(depth, CANTILEVER_EMBEDMENT))


def usual_displacement(depth: float, supported: bool) -> float:
    """許容変位量, mm."""
    return SUPPORTED_DISPLACEMENT if supported else CANTILEVER_DISPLACEMENT * depth * 1e3


def adopt_length(
    record: Record, pit: Pit, toes: Mapping[Stage, float | None], length: float | None, further: Mapping[Words, float]
) -> float:
    """The wall's length: as given, else the next step beyond the deepest toe that anything asks for.

    `further` holds the toes of other cases than the stages' own. Where the layers end above a balance, the wall
    stops with them, and fails.
    """
    rules = pit.conditions.wall
    shortest = rules.least_embedment or least_embedment(pit.geometry, pit.depth)
    asked: dict[Words, float | None] = {stage.title: toe for stage, toe in toes.items()}
    asked[Text("最小根入れ長", "Least embedment")] = pit.depth + shortest
    if boiling := seepage.boiling_toe(record, pit, max(toe or 0.0 for toe in asked.values())):
        asked[FLOOR_CHECKS["boiling"]] = boiling
    asked |= further
    record.table("", [Text("条件", "Asked by"), Text("壁先端の深さ\nm", "Depth of the toe\nm")], asked.items(), 3)
    label = Text("必要な壁先端の深さ", "Toe needed")
    deepest = record.let(
        "z_t", max(toe or 0.0 for toe in asked.values()), "m", label, pit.key("wall.required_toe_depth")
    )
    depth, head = record.symbol("H", pit.depth, "m"), record.symbol("z_0", pit.head, "m")
    label = Text("必要根入れ長", "Embedment needed")
    needed = record.let("d_req", deepest - depth, "m", label, pit.key("wall.required_embedment"))
    label = Text("必要な壁長", "Length needed")
    rounded = record.let(
        "L_req", round_up(deepest - head, rules.length_step), "m", label, pit.key("wall.required_length")
    )
    if length is None:
        safe = round_up(seepage.safest_boiling_toe(pit, float(deepest)) - pit.head, float(rules.length_step))
        wanted = [pit.depth + min(shortest, LEAST_EMBEDMENTS[pit.geometry.wall_type]), boiling or 0.0]
        if None not in toes.values():
            wanted += [toe or 0.0 for stage, toe in toes.items() if not stage.supports]
        length = min(max(float(rounded), safe), max(pit.ground.depth, *wanted) - pit.head)
    adopted = record.let("L", float(length), "m", LENGTH, pit.key("wall.length"))
    label = Text("根入れ長", "Embedment")
    embedment = record.let("d", head + adopted - depth, "m", label, pit.key("wall.embedment"))
    pit.require_soil(pit.head + float(adopted), "the toe of the wall")
    if None in toes.values() and embedment >= needed:
        record.skip(pit.check_key("wall.embedment"), label, UNSOLVED)
    else:
        record.check(pit.check_key("wall.embedment"), label, embedment, needed, "m", at_least=True)
    return float(adopted)


def weight_of(pit: Pit, row: Section) -> float:
    """kN/m of a member."""
    if not pit.conditions.bearing.bare_weights:
        return row.weight
    return (match_sizes(row.height, row.width, row.web, row.flange, row.shape) or row).mass / 100


def check_bearing(record: Record, pit: Pit, wall: Wall, length: float, burden: Burden) -> float:
    """Check the wall as a pile under deck, anchors and weights; return the axial force that its stress takes."""
    deck, rules, row = pit.conditions.deck, pit.conditions.bearing, wall.section
    strip = record.symbol("s_p", wall.strip, "m")
    carried = 0.0
    if deck:
        if isinstance(row, Section):
            share = deck.reaction * greatest(strip / deck.spacing, 1)
        else:
            sheets = record.symbol("n", rules.deck_sheets) * record.symbol("W", row.width / 1e3, "m")
            share = deck.reaction / least(deck.spacing, sheets)
            record.note(Note.ASSUMPTION, deck_seat(rules.deck_sheets))
        carried = record.let("N_d", share, "kN", Text("路面覆工の荷重", "From the road deck"), "bearing.deck_load")
    if burden.pull:
        pull = record.symbol("ΣRtanθ", burden.pull, "kN/m") * strip
        pull = record.let("N_a", pull, "kN", Text("アンカー力の鉛直成分", "From the anchors"), "bearing.anchor_load")
        carried = carried + pull if carried else pull
    per_metre = record.symbol("w", weight_of(pit, row) if isinstance(row, Section) else row.weight, "kN/m")
    label = Text("壁の自重", "Weight of the wall")
    own = record.let("W_1", per_metre * record.symbol("L", length, "m"), "kN", label, pit.key("bearing.pile_weight"))
    hung = record.symbol("Σw", burden.weight, "kN/m") * strip
    hung = record.let(
        "W_2", hung, "kN", Text("支保工の自重", "Weight of the supports"), pit.key("bearing.bracing_weight")
    )
    total = carried + own + hung if carried else own + hung
    force = record.let("N_0", total, "kN", Text("鉛直力", "Vertical load"), pit.key("bearing.axial_force"))
    allowed = _capacity(record, pit, wall, pit.head + length)
    record.check(pit.check_key("wall.bearing"), Text("鉛直支持力", "Bearing"), force, allowed, "kN")
    for used, note in zip(
        (rules.bare_weights, rules.friction_above_head, not rules.own_weight_in_stress), _CHOICES, strict=True
    ):
        if used:
            record.note(Note.CHOICE, note)
    return float(force if rules.own_weight_in_stress else carried)


def _capacity(record: Record, pit: Pit, wall: Wall, toe: float) -> float:
    rules, row = pit.conditions.bearing, wall.section
    measured = rules.tip_n_values
    if measured and abs(toe - (rules.tip_depth or 0.0)) > 0.25:
        record.note(Note.WARNING, _MEASURED_ELSEWHERE)
        measured = ()
    tip_n = tip_n_value(record, pit.ground, toe, measured)
    if isinstance(row, Section):
        height, width = row.height / 1e3, row.width / 1e3
        top = 0.0 if rules.friction_above_head else max(pit.head, 0.0)
        area = record.symbol("h", height, "m") * record.symbol("b", width, "m")
        shafts = [Shaft(top, pit.depth, height + width), Shaft(pit.depth, toe, 2 * (height + width))]
    else:
        record.note(Note.ASSUMPTION, _SHEET_BEARING)
        area, shafts = record.symbol("A", row.area / 1e6, "m2"), [Shaft(pit.depth, toe, 2.0)]
    return allowable_capacity(record, pit.key("bearing"), pit.ground, rules, tip_n, area, shafts)


def check_stress(record: Record, pit: Pit, wall: Wall, peaks: Peaks, axial: float) -> None:
    """Check the envelope of all stages for bending and, in a soldier pile, shear."""
    row, rules, steel = wall.section, pit.conditions.wall, pit.conditions.steel
    label = Text("全段階の最大曲げモーメント", "Greatest moment of all stages")
    moment = record.let("M", peaks.moment, "kN*m", label, pit.key("wall.moment"))
    label = Text("全段階の最大せん断力", "Greatest shear of all stages")
    shear = record.let("S", peaks.shear, "kN", label, pit.key("wall.shear"))
    modulus = record.symbol("Z", row.zx, "mm3")
    stress = moment * 1e6 / (rules.modulus_factor * modulus if pit.watertight else modulus)
    if axial:
        stress = stress + record.symbol("N", axial, "kN") * 1e3 / record.symbol("A", row.area, "mm2")
    stress = record.let("σ", stress, STRESS, WALL_STRESS, pit.key("wall.steel_stress"))
    allowed = pit.allowed(rules.sheet_pile_stress, SY295) if pit.watertight else steel.allowable_stress
    record.check(pit.check_key("wall.steel_stress"), WALL_STRESS, stress, allowed, STRESS)
    if isinstance(row, Section):
        check_shear(record, pit.check_key("wall.").rstrip("."), row, steel, shear)


def check_displacement(record: Record, pit: Pit, displacement: float) -> None:
    """Check the greatest displacement of all stages, mm."""
    rules = pit.conditions.wall
    moved = record.let("δ", displacement, "mm", DISPLACEMENT, pit.key("wall.displacement"))
    usual = usual_displacement(record.symbol("H", pit.depth, "m"), bool(pit.geometry.strut_depths))
    label = Text("許容変位量", "Allowable displacement")
    limit = record.let(
        "δ_a", rules.allowable_displacement or usual, "mm", label, pit.key("wall.allowable_displacement")
    )
    record.check(pit.check_key("wall.displacement"), DISPLACEMENT, moved, limit, "mm")


def check_lagging(record: Record, pit: Pit, wall: Wall, pressure: float) -> Boards:
    """Boards (横矢板) as simple beams between the flanges, per metre of height."""
    rules = pit.conditions.lagging
    load = record.let("p", pressure, "kN/m2", Text("横矢板に作用する土圧", "Pressure on the lagging"))
    clear = record.symbol("s_p", wall.strip, "m") - record.symbol("b", wall.width, "m")
    span = record.let("l", clear, "m", Text("支間", "Span"))
    moment = record.let("M", load * span**2 / 8, "kN*m", Text("曲げモーメント", "Moment"), "lagging.moment")
    shear = record.let("S", load * span / 2, "kN", Text("せん断力", "Shear"), "lagging.shear")
    label = Text("必要板厚", "Thickness needed")
    needed = record.let("t_req", sqrt(6e3 * moment / rules.bending), "mm", label, "lagging.required_thickness")
    chosen = rules.thickness or round_up(greatest(needed, shear / rules.shear, rules.least_thickness), 5)
    label = Text("板厚", "Thickness")
    thickness = record.let("t", chosen, "mm", label, "lagging.thickness")
    record.check("lagging.thickness", label, thickness, max(needed, rules.least_thickness), "mm", at_least=True)
    label = Text("せん断応力度", "Shear stress")
    stress = record.let("τ", shear / thickness, STRESS, label, "lagging.shear_stress")
    record.check("lagging.shear_stress", label, stress, rules.shear, STRESS)
    length = record.let(
        "l_b", span + 2 * greatest(thickness, LEAST_SEAT) / 1e3, "m", Text("板の長さ", "Length"), "lagging.length"
    )
    return Boards(float(thickness), float(length))


def deck_seat(sheets: int) -> Text:
    """What the bearers of a deck must do on sheet piles."""
    return Text(
        f"覆工受桁 1 本の反力は鋼矢板 {sheets} 枚で分担する (桁受けが片側のみなら 2 枚、両側または頭部なら 4 枚まで)。",
        f"{sheets} sheets share one deck girder: up to 2 under a bearer on one face, 4 with one on each or on top.",
    )


UNSOLVED = Text("解が得られない掘削段階があるため照査できない。", "It cannot be checked, as a stage has no solution.")
_CHOICES = (
    Text(
        "bearing.bare_weights により、自重は付属品を除く生材の質量 × 10 N/kg とした。",
        "With bearing.bare_weights, members weigh what their bare sections do at 10 N/kg, without fittings.",
    ),
    Text(
        "bearing.friction_above_head により、周面摩擦は杭頭ではなく地表面から算入した。",
        "With bearing.friction_above_head, shaft friction counts from the ground, not from the pile head.",
    ),
    Text(
        "bearing.own_weight_in_stress = false により、壁の応力度に自重を含めない。",
        "With bearing.own_weight_in_stress = false, the wall's stress leaves out its own and its supports' weight.",
    ),
)
_MEASURED_ELSEWHERE = Text(
    "壁先端が bearing.tip_depth と異なるため、実測N値ではなく地層のN値を用いた。",
    "The toe is not at bearing.tip_depth, so the layers' N is used in place of bearing.tip_n_values.",
)
_SHEET_BEARING = Text(
    "鋼矢板の支持力は、先端を鋼材の純断面積、周面を根入れ部の両面として求めた。",
    "Sheet piles bear on their steel area at the tip and on both faces of the embedment.",
)
