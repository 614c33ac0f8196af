"""The whole calculation: each method's forces, then one set of bars that satisfies them all."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import NamedTuple

from analysis.concrete.allowable import LARGEST_BAR
from analysis.design import Design
from analysis.record import Note, Record
from analysis.record.blocks import Topic
from analysis.structures.box_culvert import concrete, scope, waivers, water
from analysis.structures.box_culvert.bars import barrel as barrel_bars
from analysis.structures.box_culvert.bars import bending, choice, cutoff, details, stirrups
from analysis.structures.box_culvert.bars.cage import Cage
from analysis.structures.box_culvert.bars.marks import Schedule
from analysis.structures.box_culvert.conditions import Conditions
from analysis.structures.box_culvert.frame import Study
from analysis.structures.box_culvert.geometry import ENDS, Geometry, Wing
from analysis.structures.box_culvert.givens import state
from analysis.structures.box_culvert.materials import Materials
from analysis.structures.box_culvert.road import cases as road
from analysis.structures.box_culvert.seismic import forces as seismic
from analysis.structures.box_culvert.seismic import section as seismic_section
from analysis.structures.box_culvert.skew import forces as skew
from analysis.structures.box_culvert.skew.dimensions import portals
from analysis.structures.box_culvert.wings import checks as wing
from analysis.structures.box_culvert.wings import forces as wing_forces
from analysis.structures.box_culvert.wings.bars import WingBars, WingCage
from analysis.structures.box_culvert.wings.pressure import WingPressure
from analysis.text import Text, join

_BARREL = ("*_slab*", "*_wall*")
_TOPICS = (
    Topic(
        Text("函体 コンクリートの曲げ圧縮応力度", "Barrel: concrete stress"),
        tuple(f"{m}.concrete_stress" for m in _BARREL),
    ),
    Topic(Text("函体 鉄筋の引張応力度", "Barrel: steel stress"), tuple(f"{m}.steel_stress" for m in _BARREL)),
    Topic(Text("函体 せん断", "Barrel: shear"), (*(f"{m}shear_stress" for m in _BARREL), "*.stirrup_area")),
    Topic(Text("支持力", "Bearing"), ("road.bearing*",)),
    Topic(Text("浮上り", "Uplift"), ("road.uplift",)),
    Topic(Text("ウイングの応力度", "Wings: stresses"), ("*wing.*_stress",)),
)


@dataclass(frozen=True, kw_only=True)
class Culvert(Design):
    """A checked box culvert.

    Attributes:
        families: For each bar mark, the job of its bars, such as "top_outer" or "wing_main".
        wing_letters: The letter that starts the marks of each wing that has bars.
        cross_section_checked: Whether the transverse bars were designed for any load.
    """

    geometry: Geometry
    conditions: Conditions
    cage: Cage
    families: Mapping[str, str]
    wing_letters: Mapping[Wing, str]
    cross_section_checked: bool


class _Demanding(NamedTuple):
    """A study and the record of its checks: a scratch one for a portal that only mirrors the other."""

    study: Study
    record: Record
    demands: list[list[bending.Demand]]


def design(geometry: Geometry, conditions: Conditions, record: Record) -> Culvert:
    """Check a culvert by every method that `conditions` asks for, selecting the bars that it does not specify."""
    built = _check(record, geometry, conditions)
    waivers.review(record, geometry, conditions, built, _check)
    schedule = Schedule(conditions.detailing)
    barrel_bars.place(schedule, built.cage, built.stops, built.ties)
    for letter, found in built.wings:
        WingBars(built.cage, found).place(schedule, letter)
    bars, families = schedule.close()
    if any(max(bar.lengths) > 1000 * conditions.detailing.stock_length for bar in bars):
        text = Text(
            "定尺を超える鉄筋がある。継手を別途設けること。",
            "Some bars are longer than stock and need splices, which are not drawn.",
        )
        record.note(Note.WARNING, text)
    return Culvert(
        geometry=geometry,
        record=record,
        parts=tuple(concrete.parts(geometry, conditions.materials.strength)),
        bars=bars,
        conditions=conditions,
        cage=built.cage,
        families=families,
        wing_letters={found.wing: letter for letter, found in built.wings},
        cross_section_checked=bool(conditions.road or conditions.skew),
    )


def _check(record: Record, geometry: Geometry, conditions: Conditions) -> waivers.Built:
    named = state(record, geometry, conditions)
    record.highlight(*_TOPICS)
    pressures = wing_forces.pressures(geometry, conditions)
    analysed = _studies(record, geometry, conditions, named, pressures)
    forces = seismic.analyse(record, geometry, conditions, named) if conditions.seismic else None
    along_axis = partial(seismic_section.passes, forces=forces, conditions=conditions) if forces else None
    record.settle()
    studies = [
        _Demanding(
            study, own, [bending.demands(study.frame.members, each, conditions.materials) for each in study.envelopes]
        )
        for study, own in analysed
    ]
    demands = [demand for each in studies for envelope in each.demands for demand in envelope]
    cage = choice.choose(record, geometry, conditions, demands, along_axis)
    cuts, _, stops, ties = _check_cross_section(record, cage, conditions, studies)
    if forces:
        seismic_section.check(record, cage, forces, conditions)
    record.settle()
    wings = _wings(record, cage, conditions, pressures)
    if studies:
        scope.review_bars(record, cage, [layout for _, found in wings for layout in (found.main, found.corner)])
    return waivers.Built(cage, [cut for each in cuts for cut in each], stops, ties, wings)


def _portal_record(record: Record, geometry: Geometry, number: int) -> tuple[Record, str]:
    """Where the first or second portal's results go, and what their keys start with."""
    return (Record() if number and geometry.point_symmetric else record), "start." * number


def _studies(
    record: Record,
    geometry: Geometry,
    conditions: Conditions,
    named: Conditions,
    pressures: Mapping[Wing, WingPressure],
) -> list[tuple[Study, Record]]:
    studies = []
    if conditions.road:
        studies.append((road.study(record, geometry, conditions, named), record))
    if conditions.skew:
        skew.note_method(record, geometry, conditions)
        for number, portal in enumerate(portals(geometry)):
            own, key = _portal_record(record, geometry, number)
            inputs = named if own is record else conditions
            studies.append((skew.study(own, geometry, conditions, inputs, portal, pressures, key), own))
    if (conditions.skew or pressures) and geometry.point_symmetric:
        text = Text(
            "起点側の坑口は終点側と点対称である。終点側の計算を示し、鉄筋は両方を満たす。",
            "The start portal is the far one turned round. The far one is shown, and the bars satisfy both.",
        )
        record.note(Note.ASSUMPTION, text)
    return studies


class _Details(NamedTuple):
    """What follows from the main bars: each study's cut-offs and shears, and what satisfies them all."""

    cuts: list[list[cutoff.Cut]]
    shears: list[list[list[stirrups.Shear]]]
    stops: cutoff.Stops
    ties: stirrups.Stirrups | None


def _detail(cage: Cage, materials: Materials, studies: Sequence[Study]) -> _Details:
    cuts = [cutoff.cuts(cage, materials, study) for study in studies]
    stops = cutoff.combine(cut for found in cuts for cut in found)
    shears = [
        [stirrups.analyse(cage, materials, stops, study.frame.members, envelope) for envelope in study.envelopes]
        for study in studies
    ]
    ties = stirrups.choose(cage, materials, (shear for found in shears for envelope in found for shear in envelope))
    return _Details(cuts, shears, stops, ties)


def _check_cross_section(record: Record, cage: Cage, conditions: Conditions, studies: Sequence[_Demanding]) -> _Details:
    materials = conditions.materials
    with record.section(Text("配筋と構造細目", "Bars and details")):
        details.list_layouts(record, cage)
        details.check(record, cage, cross_section=bool(studies))
        if not studies:
            record.skip("cross_section", Text("横断方向の応力度", "Stresses in the cross section"), _UNDESIGNED)
    record.settle()
    laid_out = cache(lambda: _detail(cage, materials, [each.study for each in studies]))  # a search may stop sooner
    for number, (study, own, demands) in enumerate(studies):
        if own is not record:
            continue
        with record.section(join(study.name, Text("断面照査", "the members"), separator=Text("：", ": "))):
            record.say(_METHOD)
            for index, (envelope, points) in enumerate(zip(study.envelopes, demands, strict=True)):
                title = envelope.name if len(study.envelopes) > 1 else ""
                with record.section(join(title, Text("曲げ応力度", "Bending"), separator=Text(" ", ": "))):
                    bending.check(record, cage, materials, envelope, points, study.itemised)
                record.settle()
                with record.section(join(title, Text("せん断応力度", "Shear"), separator=Text(" ", ": "))):
                    stirrups.check(record, cage, materials, envelope, laid_out().shears[number][index], laid_out().ties)
                record.settle()
            cutoff.report(record, cage, materials, study, laid_out().cuts[number], laid_out().stops)
    if ties := laid_out().ties:
        with record.section(Text("スターラップの構造細目", "Details of the stirrups")):
            stirrups.check_fit(record, cage, ties)
    return laid_out()


_UNDESIGNED = Text(
    "横断方向は照査していない。図面の横断方向の鉄筋は指定値または最小の配筋であり、荷重に対して設計したものではない。",
    "The cross section is not checked. Its bars are as given or the lightest, and are not designed for any load.",
).changed_by("road")
_METHOD = Text(
    "曲げは、コンクリートの引張を無視した幅 1 m の弾性断面で照査する。軸力は部材厚の中心に作用させ、"
    "圧縮鉄筋は壁の端部でのみ考慮する。"
    "せん断は τm = S/(b·d) ≦ τa = Ce·Cpt·CN·τa1（CN = 1 + N·h/(6·|M|) ≦ 2）を部材の全長で照査する。"
    "表にない支間部は端部より余裕がある。",
    "Bending is checked on the cracked elastic section, 1 m wide, with the axial force at mid-depth. Compression bars "
    "count only at the ends of walls. Shear must keep τm = S/(b d) within τa = Ce Cpt CN τa1, where "
    "CN = 1 + N h/(6 |M|), at most 2, all along each member; a span that is not listed is no worse than its ends.",
)


def _wings(
    record: Record, cage: Cage, conditions: Conditions, pressures: Mapping[Wing, WingPressure]
) -> list[tuple[str, WingCage]]:
    """Check each wing; return the letter of its marks, which twins share, and its bars."""
    g, bars = cage.geometry, conditions.bars
    if not pressures:
        if g.wing_walls:
            reason = Text(
                "盛土の条件がないため、ウイングは照査も配筋もしていない。別途設計すること。",
                "The fill is not described, so the wings are neither checked nor reinforced. Design them apart.",
            ).changed_by("fill")
            record.skip("wing", Text("ウイング", "Wing walls"), reason)
            record.proviso("wing", reason)
        return []
    wing_forces.note_method(record, conditions)
    wings = []
    for number, portal in enumerate(p for p in map(g.portal, ENDS) if p.long_wing or p.short_wing):
        own, key = _portal_record(record, g, number)
        sides = (
            ("short", portal.short_wing, bars.short_wing_corner),
            ("long", portal.long_wing, bars.long_wing_corner),
        )
        for index, (side, each, corner) in enumerate(sides):
            if each:
                support, name = _wing_support(cage, conditions, each), f"{key}wing.{side}_side"
                with own.section(each.name):
                    found = wing.design(own, pressures[each], support, conditions, corner, name)
                record.settle()
                wings.append(("ABCE"[index + 2 * (own is record and number)], found))
    return wings


def _wing_support(cage: Cage, conditions: Conditions, each: Wing) -> wing.WingSupport:
    """The corner bars lie just inside the wall's outer main bars, and are taken to be of the largest standard size."""
    wall, found = cage.geometry.wall_thickness(each.side), water.groundwater(cage.geometry, conditions)
    inset = max(cage.centre("left", group) + cage.diameter(group) / 2 for group in ("top_outer", "bottom_outer"))
    depth = max(1000 * wall - inset - LARGEST_BAR / 2, 500 * wall)
    return wing.WingSupport(cage, wall, depth, found is not None and found.level > each.top - each.root_height)
