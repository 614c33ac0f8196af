"""The wall's length, and its checks: stress, displacement, bearing and lagging."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from analysis.record import Note, Record
from analysis.record.formula import greatest, least, round_up
from analysis.soil.temporary_pile_bearing import Shaft, allowable_capacity, tip_n_value
from analysis.source import GEOMETRY, SPECIFIED, Source, customary, derived
from analysis.standards.kinki_common import earth_retaining as kinki
from analysis.standards.temporary_structures import elastoplastic_method, excavation_base, pile_bearing, wall_design
from analysis.steel.members import STRESS, check_shear
from analysis.steel.sections import Section, match_sizes
from analysis.structures.excavation import seepage, working
from analysis.structures.excavation.conditions import BASE_CHECKS, SY295
from analysis.structures.excavation.curves import Peaks
from analysis.structures.excavation.geometry import Geometry
from analysis.structures.excavation.site import Site, Stage
from analysis.structures.excavation.wall import Wall
from analysis.text import Text, Words

LENGTH = Text("壁長", "Wall length")
TOE = Text("壁の先端", "the toe of the wall")
WALL_STRESS = Text("壁の応力度", "Stress of the wall")
DISPLACEMENT = Text("壁の変位", "Displacement of the wall")


class VerticalLoad(NamedTuple):
    """What the supports put on the wall vertically, kN per metre of wall: their weight, and the pull of anchors."""

    weight: float = 0.0
    pull: float = 0.0


class Lagging(NamedTuple):
    """The lagging: mm thick, m long."""

    thickness: float
    length: float


def min_embedment(geometry: Geometry, depth: float) -> float:
    """最小根入れ長 of an excavation this deep, m."""
    usual = kinki.MIN_EMBEDMENTS[geometry.wall_type]
    return usual if geometry.strut_depths else max(usual, wall_design.min_cantilever_embedment(depth))


def adopt_length(
    record: Record, site: Site, toes: Mapping[Stage, float | None], length: float | None, further: Mapping[Words, float]
) -> float:
    """The wall's length: as given, else the next step beyond the deepest toe that anything asks for.

    `further` holds the toes of other cases than the stages' own. Where the layers end above a balance, the wall
    stops with them, and fails.
    """
    rules = site.conditions.wall
    shortest = rules.min_embedment or min_embedment(site.geometry, site.depth)
    asked: dict[Words, float | None] = {stage.title: toe for stage, toe in toes.items()}
    asked[_SHORTEST] = site.depth + shortest
    if boiling := seepage.boiling_toe(record, site, max(toe or 0.0 for toe in asked.values())):
        asked[BASE_CHECKS["boiling"]] = boiling
    asked |= further
    governing = max(asked, key=lambda name: asked[name] or 0.0)
    source = _OF_ALL_CASES if governing in further else _embedment_rule(site, governing)
    record.table("", [Text("条件", "Asked by"), Text("壁先端の深さ\nm", "Depth of the toe\nm")], asked.items(), 3)
    label = Text("必要な壁先端の深さ", "Toe needed")
    deepest = record.let(
        "z_t",
        max(toe or 0.0 for toe in asked.values()),
        "m",
        label,
        site.key("wall.required_toe_depth"),
        source=source,
        remark=Text("上表の最大値", "the deepest in the table"),
    )
    depth, head = record.symbol("H", site.depth, "m"), record.symbol("z_0", site.head, "m")
    label = Text("必要根入れ長", "Embedment needed")
    needed = record.let("d_req", deepest - depth, "m", label, site.key("wall.required_embedment"), source=GEOMETRY)
    label = Text("必要な壁長", "Length needed")
    rounded = record.let(
        "L_req",
        round_up(deepest - head, rules.length_step),
        "m",
        label,
        site.key("wall.required_length"),
        source=rules.source_of("length_step"),
    )
    if length is None:
        safe = round_up(seepage.safest_boiling_toe(site, float(deepest)) - site.head, float(rules.length_step))
        wanted = [site.depth + min(shortest, kinki.MIN_EMBEDMENTS[site.geometry.wall_type]), boiling or 0.0]
        if None not in toes.values():
            wanted += [toe or 0.0 for stage, toe in toes.items() if not stage.supports]
        length = min(max(float(rounded), safe), max(site.ground.depth, *wanted) - site.head)
    adopted = record.let("L", float(length), "m", LENGTH, site.key("wall.length"), source=working.ADOPTED)
    label = Text("根入れ長", "Embedment")
    embedment = record.let("d", head + adopted - depth, "m", label, site.key("wall.embedment"), source=GEOMETRY)
    site.require_soil(site.head + float(adopted), TOE)
    if None in toes.values() and embedment >= needed:
        record.skip(site.check_key("wall.embedment"), label, UNSOLVED)
    else:
        record.check(site.check_key("wall.embedment"), label, embedment, needed, "m", at_least=True, source=source)
    return float(adopted)


def _embedment_rule(site: Site, governing: Words) -> Source:
    if governing == _SHORTEST and site.conditions.wall.min_embedment:
        return SPECIFIED
    if site.conditions.method == "elastoplastic":
        return elastoplastic_method.EMBEDMENT
    if governing == BASE_CHECKS["boiling"]:
        return excavation_base.BOILING
    if site.geometry.strut_depths and governing != site.stages[0].title:
        return kinki.MIN_EMBEDMENT
    longer = min_embedment(site.geometry, site.depth) > wall_design.min_cantilever_embedment(site.depth)
    return kinki.MIN_EMBEDMENT if governing == _SHORTEST and longer else wall_design.CANTILEVER


def weight_of(site: Site, section: Section) -> float:
    """kN/m of a member."""
    if not site.conditions.bearing.bare_weights:
        return section.weight
    return (
        match_sizes(section.height, section.width, section.web, section.flange, section.shape) or section
    ).mass / 100


def check_bearing(
    record: Record, site: Site, wall: Wall, length: float, vertical_loads: Sequence[VerticalLoad]
) -> float:
    """Check the wall as a pile under deck, anchors and weights; return the axial force that its stress takes."""
    deck, rules, section = site.conditions.deck, site.conditions.bearing, wall.section
    strip = record.symbol("s_p", wall.strip, "m")
    carried = 0.0
    if deck:
        source = wall_design.DECK_SHARE
        if isinstance(section, Section):
            share = deck.reaction * greatest(strip / deck.spacing, 1)
        else:
            sheets = record.symbol("n", rules.deck_sheets) * record.symbol("W", section.width / 1e3, "m")
            share = deck.reaction / least(deck.spacing, sheets)
            record.note(Note.ASSUMPTION, deck_seat(rules.deck_sheets))
            if rules.deck_sheets > wall_design.MAX_DECK_SHEETS:
                source = SPECIFIED
            elif section.width > wall_design.MAX_DECK_SHEET_WIDTH:
                source = _WIDE_SHEETS
        carried = record.let(
            "N_d",
            share,
            "kN",
            Text("路面覆工の荷重", "From the road deck"),
            "bearing.deck_load",
            source=source,
        )
    if any(vertical_load.pull for vertical_load in vertical_loads):
        pull = _of_the_levels(record, "V", [vertical_load.pull for vertical_load in vertical_loads]) * strip
        pull = record.let(
            "N_a",
            pull,
            "kN",
            Text("アンカー力の鉛直成分", "From the anchors"),
            "bearing.anchor_load",
            source=wall_design.VERTICAL_LOAD,
            remark=Text("V は各段の R tan θ", "V is R tan θ of each level"),
        )
        carried = carried + pull if carried else pull
    per_metre = record.symbol("w", weight_of(site, section) if isinstance(section, Section) else section.weight, "kN/m")
    label = Text("壁の自重", "Weight of the wall")
    own = record.let(
        "W_1",
        per_metre * record.symbol("L", length, "m"),
        "kN",
        label,
        site.key("bearing.pile_weight"),
        source=wall_design.VERTICAL_LOAD,
    )
    hung = _of_the_levels(record, "w", [vertical_load.weight for vertical_load in vertical_loads]) * strip
    hung = record.let(
        "W_2",
        hung,
        "kN",
        Text("支保工の自重", "Weight of the supports"),
        site.key("bearing.bracing_weight"),
        source=wall_design.VERTICAL_LOAD,
        remark=Text("w は各段の壁 1 m 当りの重量", "w is what each level weighs per metre of wall"),
    )
    total = carried + own + hung if carried else own + hung
    force = record.let(
        "N_0",
        total,
        "kN",
        Text("鉛直力", "Vertical load"),
        site.key("bearing.axial_force"),
        source=wall_design.VERTICAL_LOAD,
    )
    allowed = _capacity(record, site, wall, site.head + length)
    record.check(
        site.check_key("wall.bearing"),
        Text("鉛直支持力", "Bearing"),
        force,
        allowed,
        "kN",
        source=pile_bearing.CAPACITY,
    )
    for used, note in zip(
        (rules.bare_weights, rules.friction_above_head, not rules.own_weight_in_stress), _CHOICES, strict=True
    ):
        if used:
            record.note(Note.CHOICE, note)
    return float(force if rules.own_weight_in_stress else carried)


def _of_the_levels(record: Record, symbol: str, loads: Sequence[float]) -> float:
    """The sum of a load that each level puts on a metre of wall."""
    if not 0 < len(loads) <= working.MAX_TERMS:
        return record.symbol(f"Σ{symbol}", sum(loads), "kN/m")
    return sum(record.symbol(f"{symbol}_{number}", load, "kN/m") for number, load in enumerate(loads, 1))


def _capacity(record: Record, site: Site, wall: Wall, toe: float) -> float:
    rules, section = site.conditions.bearing, wall.section
    measured = rules.tip_n_values
    if measured and abs(toe - (rules.tip_depth or 0.0)) > 0.25:
        record.note(Note.WARNING, _MEASURED_ELSEWHERE)
        measured = ()
    tip_n = tip_n_value(record, site.ground, toe, measured)
    if isinstance(section, Section):
        height, width = section.height / 1e3, section.width / 1e3
        top = 0.0 if rules.friction_above_head else max(site.head, 0.0)
        area = record.symbol("h", height, "m") * record.symbol("b", width, "m")
        shafts = [Shaft(top, site.depth, height + width), Shaft(site.depth, toe, 2 * (height + width))]
    else:
        record.note(Note.ASSUMPTION, _SHEET_BEARING)
        area, shafts = record.symbol("A", section.area / 1e6, "m2"), [Shaft(site.depth, toe, 2.0)]
    return allowable_capacity(record, site.key("bearing"), site.ground, rules, tip_n, area, shafts)


def check_stress(record: Record, site: Site, wall: Wall, peaks: Peaks, axial: float) -> None:
    """Check the envelope of all stages for bending and, in a soldier pile, shear."""
    section, rules, steel = wall.section, site.conditions.wall, site.conditions.steel
    label = Text("全段階の最大曲げモーメント", "Greatest moment of all stages")
    moment = record.let("M", peaks.moment, "kN*m", label, site.key("wall.moment"), source=working.GREATEST)
    label = Text("全段階の最大せん断力", "Greatest shear of all stages")
    shear = record.let("S", peaks.shear, "kN", label, site.key("wall.shear"), source=working.GREATEST)
    modulus, area = record.symbol("Z", section.zx, "mm3"), record.symbol("A", section.area, "mm2")
    effective = rules.modulus_factor * modulus if site.watertight else modulus
    stress = wall_design.stress(moment, effective, record.symbol("N", axial, "kN"), area)
    stress = record.let("σ", stress, STRESS, WALL_STRESS, site.key("wall.steel_stress"), source=wall_design.STRESS)
    allowed = site.allowed(rules.sheet_pile_stress, SY295) if site.watertight else steel.allowable_stress
    source = site.stress_source(rules, "sheet_pile_stress") if site.watertight else site.steel_source
    record.check(site.check_key("wall.steel_stress"), WALL_STRESS, stress, allowed, STRESS, source=source)
    if isinstance(section, Section):
        check_shear(record, site.check_key("wall.").rstrip("."), section, steel, shear)


def check_displacement(record: Record, site: Site, displacement: float) -> None:
    """Check the greatest displacement of all stages, mm."""
    rules = site.conditions.wall
    moved = record.let("δ", displacement, "mm", DISPLACEMENT, site.key("wall.displacement"), source=working.GREATEST)
    usual = wall_design.allowable_displacement(
        record.symbol("H", site.depth, "m"), supported=bool(site.geometry.strut_depths)
    )
    source = SPECIFIED if rules.allowable_displacement else wall_design.DISPLACEMENT
    label = Text("許容変位量", "Allowable displacement")
    limit = record.let(
        "δ_a",
        rules.allowable_displacement or usual,
        "mm",
        label,
        site.key("wall.allowable_displacement"),
        source=source,
    )
    record.check(site.check_key("wall.displacement"), DISPLACEMENT, moved, limit, "mm", source=source)


def check_lagging(record: Record, site: Site, wall: Wall, pressure: float) -> Lagging:
    """Lagging (横矢板) as simple beams between the flanges, per metre of height."""
    rules = site.conditions.lagging
    load = record.let(
        "p",
        pressure,
        "kN/m2",
        Text("横矢板に作用する土圧", "Pressure on the lagging"),
        remark=Text("全段階の最大値", "the greatest of all stages"),
    )
    clear = record.symbol("s_p", wall.strip, "m") - record.symbol("b", wall.width, "m")
    span = record.let("l", clear, "m", Text("支間", "Span"))
    moment = record.let("M", load * span**2 / 8, "kN*m", Text("曲げモーメント", "Moment"), "lagging.moment")
    shear = record.let("S", load * span / 2, "kN", Text("せん断力", "Shear"), "lagging.shear")
    label = Text("必要板厚", "Thickness needed")
    needed = record.let(
        "t_req", kinki.lagging_thickness(moment, rules.bending), "mm", label, "lagging.required_thickness"
    )
    chosen = rules.thickness or round_up(greatest(needed, shear / rules.shear, rules.min_thickness), 5)
    label = Text("板厚", "Thickness")
    thickness = record.let("t", chosen, "mm", label, "lagging.thickness", source=working.ADOPTED)
    record.check(
        "lagging.thickness",
        label,
        thickness,
        max(needed, rules.min_thickness),
        "mm",
        at_least=True,
        source=kinki.LAGGING if needed >= rules.min_thickness else rules.source_of("min_thickness"),
    )
    label = Text("せん断応力度", "Shear stress")
    stress = kinki.lagging_shear_stress(shear, thickness)
    record.require(
        "lagging.shear_stress",
        "τ",
        stress,
        rules.shear,
        STRESS,
        label,
        source=rules.source_of("shear"),
    )
    length = record.let(
        "l_b", span + 2 * kinki.lagging_seat(thickness) / 1e3, "m", Text("板の長さ", "Length"), "lagging.length"
    )
    return Lagging(float(thickness), float(length))


def deck_seat(sheets: int) -> Text:
    """What the bearers of a deck must do on sheet piles."""
    return Text(
        f"覆工受桁 1 本の反力は鋼矢板 {sheets} 枚で分担する (桁受けが片側のみなら 2 枚、両側または頭部なら 4 枚まで)。",
        f"{sheets} sheets share one deck girder: up to 2 under a bearer on one face, 4 with one on each or on top.",
    ).changed_by("bearing.deck_sheets")


UNSOLVED = Text("解が得られない掘削段階があるため照査できない。", "It cannot be checked, as a stage has no solution.")
_WIDE_SHEETS = customary(
    "幅 500 mm までの鋼矢板の分担枚数を準用", "as for sheets up to 500 mm wide", "bearing.deck_sheets"
)
_SHORTEST = Text("最小根入れ長", "Least embedment")
_OF_ALL_CASES = derived("各条件の必要根入れの最大値", "the deepest toe of the cases")
_CHOICES = (
    Text(
        "自重は、付属品を除く生材の質量 × 10 N/kg とした。",
        "Members weigh what their bare sections do at 10 N/kg, without fittings.",
    ).changed_by("bearing.bare_weights"),
    Text(
        "周面摩擦は、杭頭ではなく地表面から算入した。", "Shaft friction counts from the ground, not from the pile head."
    ).changed_by("bearing.friction_above_head"),
    Text(
        "壁の応力度には、壁と支保工の自重を含めていない。",
        "The wall's stress leaves out its own and its supports' weight.",
    ).changed_by("bearing.own_weight_in_stress"),
)
_MEASURED_ELSEWHERE = Text(
    "壁先端がN値を実測した深さと異なるため、実測値ではなく地層のN値を用いた。",
    "The toe is not at the depth where N was measured, so the layers' N is used in its place.",
).changed_by("bearing.tip_depth", "bearing.tip_n_values")
_SHEET_BEARING = Text(
    "鋼矢板の支持力は、先端を鋼材の純断面積、周面を根入れ部の両面として求めた。",
    "Sheet piles bear on their steel area at the tip and on both faces of the embedment.",
)
