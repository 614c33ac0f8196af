"""The bracket trusses of triangular truss falsework: tie, strut and post, and the diagonals between the two."""

import math
from typing import NamedTuple

from analysis.record import Record
from analysis.record.formula import atan, greatest, sqrt, tan
from analysis.source import GEOMETRY
from analysis.standards.example_temporary_works import falsework as example
from analysis.standards.kinki_common import falsework as manual
from analysis.standards.safety_ordinance import HORIZONTAL_LOAD, POST_RATIO
from analysis.standards.temporary_structures.steel import STRUCTURAL_STEEL
from analysis.steel import members
from analysis.steel.members import COMBINED, STRESS, lightest
from analysis.steel.sections import ANGLES, WIDE_FLANGES, Section, section
from analysis.structures.falsework import ordinance
from analysis.structures.falsework.sources import describe
from analysis.structures.falsework.truss.conditions import TrussFalsework
from analysis.text import Text
from analysis.traffic.scope import MIN_BRACE, reaches

TIE, STRUT, POST = Text("受桁", "Tie"), Text("方杖", "Strut"), Text("垂直材", "Post")
DIAGONAL = Text("水平斜材", "Plan diagonal")
_DIAGONALS = tuple(member for member in (*ANGLES, *WIDE_FLANGES) if reaches(member, MIN_BRACE))

Jacks = tuple[float, float]
"""The loads on the inner and the outer jack, kN."""
_STRUT_LIMIT = members.slenderness_limit("truss.steel.max_slenderness")
_DIAGONAL_LIMIT = members.slenderness_limit("truss.diagonal_slenderness")


class Forces(NamedTuple):
    """In one truss: the vertical reactions of strut and post, the tie's pull, moment and shear, and the axial loads."""

    on_strut: float
    on_post: float
    tension: float
    moment: float
    shear: float
    strut: float
    post: float


class Members(NamedTuple):
    """The sections of a truss, and of the diagonals between the ties."""

    tie: Section
    strut: Section
    post: Section
    diagonal: Section


class LoadedTruss(NamedTuple):
    """One truss under its jacks, for its figure."""

    truss: TrussFalsework
    jacks: Jacks
    forces: Forces


def design_frame(record: Record, truss: TrussFalsework, jacks: Jacks) -> tuple[Members, Forces]:
    """Select the sections that are not specified, then check them."""
    sections = _select(truss, jacks)
    with record.section(Text("部材力", "Member forces")):
        forces = _forces(record, truss, jacks, sections.tie, sections.strut)
        record.figure(
            Text("トラスの荷重と部材力 (kN)", "Loads and forces of a truss, kN"), LoadedTruss(truss, jacks, forces)
        )
    with record.section(TIE):
        describe(record, sections.tie, truss.tie)
        _check_tie(record, truss, forces, sections.tie)
    with record.section(STRUT):
        describe(record, sections.strut, truss.strut)
        _check_strut(record, truss, forces, sections.strut)
    with record.section(POST):
        describe(record, sections.post, truss.post)
        _check_post(record, truss, forces, sections.post)
    with record.section(DIAGONAL):
        describe(record, sections.diagonal, truss.diagonal)
        _check_diagonal(record, truss, jacks, sections.diagonal)
    return sections, forces


def panels(truss: TrussFalsework) -> int:
    """The diagonals that zigzag between the two ties, none longer along them than across."""
    return math.ceil(truss.width / truss.cross_beam.span - 1e-9)


def _select(truss: TrussFalsework, jacks: Jacks) -> Members:
    """The tie and the strut load each other with their weights, so each is selected again until neither changes."""
    ties, struts, posts = ((section(name),) if name else WIDE_FLANGES for name in (truss.tie, truss.strut, truss.post))

    def under(tie: Section, strut: Section) -> Forces:
        return _forces(Record(), truss, jacks, tie, strut)

    def pair(strut: Section) -> tuple[Section, Section]:
        tie = lightest(ties, lambda on, member: _check_tie(on, truss, under(member, strut), member))
        return tie, lightest(struts, lambda on, member: _check_strut(on, truss, under(tie, member), member))

    tie, strut = pair(tried := struts[0])
    while strut.mass > tried.mass:
        tie, strut = pair(tried := strut)
    forces = under(tie, strut)
    diagonals = (section(truss.diagonal),) if truss.diagonal else _DIAGONALS
    return Members(
        tie,
        strut,
        lightest(posts, lambda on, member: _check_post(on, truss, forces, member)),
        lightest(diagonals, lambda on, member: _check_diagonal(on, truss, jacks, member)),
    )


def _forces(record: Record, truss: TrussFalsework, jacks: Jacks, tie: Section, strut: Section) -> Forces:
    """The tie is a beam on the post and the strut. Half of the strut's weight goes to each of its ends."""
    (inner, outer), width, a, b = jacks, truss.width, truss.main_girder.inner_jack, truss.main_girder.outer_jack
    label = Text("ジャッキによる方杖の鉛直反力", "Vertical reaction of the strut to the jacks")
    on_strut = record.let("R_j", (inner * a + outer * b) / width, "kN", label, source=manual.TIE)
    total, label = inner + outer, Text("ジャッキによる垂直材側の反力", "Reaction at the post to the jacks")
    near = record.let("R_n", total - on_strut, "kN", label, source=manual.TIE)
    moment = greatest(abs(near * a), outer * (b - width) if b > width else on_strut * (width - b))
    shear, on_post = greatest(abs(near), abs(near - inner), outer if b > width else on_strut), near
    if truss.own_weight:
        length, each = record.symbol("l_t", max(width, b), "m"), record.symbol("w_t", tie.weight, "kN/m")
        chord = record.let("G_t", each * length, "kN", Text("受桁の自重", "Weight of the tie"))
        raker = record.symbol("w_s", strut.weight, "kN/m") * sqrt(width**2 + truss.height**2)
        raker = record.let("G_s", raker, "kN", Text("方杖の自重", "Weight of the strut"))
        outward = chord * length / (2 * width)
        on_strut, on_post, total = on_strut + outward + raker / 2, near + chord - outward, total + chord + raker
        moment, shear = moment + each * greatest(width, 2 * (length - width)) ** 2 / 8, shear + outward
    label = Text("方杖の鉛直反力", "Vertical reaction of the strut")
    on_strut = record.let("R_s", on_strut, "kN", label, "truss.strut_reaction")
    label = Text("垂直材側の鉛直反力", "Vertical reaction at the post")
    on_post = record.let("R_p", on_post, "kN", label, "truss.post_reaction")
    angle = record.let(
        "θ", atan(truss.height / width), "deg", Text("方杖の傾き", "Slope of the strut"), source=GEOMETRY
    )
    label = Text("受桁の引張力", "Pull in the tie")
    tension = record.let("T", on_strut / tan(angle), "kN", label, "truss.tie.axial_force")
    moment = record.let("M", moment, "kN*m", Text("受桁の曲げモーメント", "Moment in the tie"), "truss.tie.moment")
    shear = record.let("S", shear, "kN", Text("受桁のせん断力", "Shear in the tie"), "truss.tie.shear")
    label = Text("方杖の軸力", "Thrust in the strut")
    thrust = manual.strut_force(on_strut, angle)
    thrust = record.let("N_s", thrust, "kN", label, "truss.strut.axial_force", source=manual.STRUT)
    label = Text("垂直材とアンカーの設計荷重", "Design load of the post and the anchors")
    post, source = greatest(truss.post_factor * total, on_strut), truss.source_of("post_factor")
    post = record.let("N_p", post, "kN", label, "truss.post.axial_force", source=source)
    return Forces(on_strut, on_post, tension, moment, shear, thrust, post)


def _check_tie(record: Record, truss: TrussFalsework, forces: Forces, member: Section) -> None:
    key, steel = "truss.tie", truss.steel
    unbraced = max(float(truss.width), 2 * float(truss.main_girder.outer_jack - truss.width))
    members.check_bending(record, key, member, steel, forces.moment, unbraced=unbraced)
    area, modulus = record.symbol("A", member.area, "mm2"), record.symbol("Z_x", member.zx, "mm3")
    stress = forces.tension * 1000 / area + forces.moment * 10**6 / modulus
    stress = record.let("σ", stress, STRESS, COMBINED, f"{key}.combined_stress", source=example.TIE)
    record.check(f"{key}.combined_stress", COMBINED, stress, steel.allowable_stress, STRESS, source=STRUCTURAL_STEEL)
    members.check_shear(record, key, member, steel, forces.shear)
    ordinance.check_beam(record, key, member, "combined_stress")


def _check_strut(record: Record, truss: TrussFalsework, forces: Forces, member: Section) -> None:
    length = math.hypot(truss.width, truss.height)
    members.check_column(record, "truss.strut", member, truss.steel, forces.strut, length, limit=_STRUT_LIMIT)
    ordinance.check_strut(record, "truss.strut", member, length)


def _check_post(record: Record, truss: TrussFalsework, forces: Forces, member: Section) -> None:
    members.check_column(record, "truss.post", member, truss.steel, forces.post, truss.height, limit=_STRUT_LIMIT)
    ordinance.check_strut(record, "truss.post", member, truss.height)


def _check_diagonal(record: Record, truss: TrussFalsework, jacks: Jacks, member: Section) -> None:
    """The one next to the pier takes the whole horizontal load across the trusses."""
    key, across = "truss.diagonal", truss.cross_beam.span
    force = record.symbol("k", POST_RATIO) * 2 * (jacks[0] + jacks[1])
    force = record.let(
        "H", force, "kN", Text("水平荷重", "Horizontal load"), "truss.horizontal_force", source=HORIZONTAL_LOAD
    )
    length = sqrt(across**2 + (truss.width / record.symbol("n", panels(truss))) ** 2)
    length = record.let("l_d", length, "m", Text("斜材の長さ", "Length of a diagonal"), source=GEOMETRY)
    thrust = record.let("N", force * length / across, "kN", Text("斜材の軸力", "Force in it"), f"{key}.axial_force")
    steel = truss.steel.model_copy(update={"max_slenderness": truss.diagonal_slenderness})
    members.check_column(record, key, member, steel, thrust, length, limit=_DIAGONAL_LIMIT)
    ordinance.check_strut(record, key, member, length)
