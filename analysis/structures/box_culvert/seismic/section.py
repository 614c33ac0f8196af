"""The whole section under the seismic forces along the axis, with the longitudinal bars as they are placed."""

from collections.abc import Iterable, Iterator
from itertools import pairwise, starmap
from typing import NamedTuple

from analysis.concrete import stresses
from analysis.concrete.section import Section, Stresses, Ultimate
from analysis.record import Note, Record
from analysis.record.blocks import Cell
from analysis.soil.seismic import BeamForces
from analysis.source import customary
from analysis.standards.example_seismic_box import STRESS_INCREASE, STRESS_INCREASE_SOURCE, TEE_SECTION_SOURCE
from analysis.structures.box_culvert.bars.cage import Cage
from analysis.structures.box_culvert.conditions import Conditions
from analysis.structures.box_culvert.frame import Place
from analysis.structures.box_culvert.seismic.forces import TITLE
from analysis.text import Text, join

_OPPOSITE: dict[Place, Place] = {"left": "right", "right": "left", "top": "bottom", "bottom": "top"}
_NAMES = {
    "left": Text("水平面内 左側壁が圧縮", "Horizontal, left wall compressed"),
    "right": Text("水平面内 右側壁が圧縮", "Horizontal, right wall compressed"),
    "top": Text("鉛直面内 頂版が圧縮", "Vertical, top slab compressed"),
    "bottom": Text("鉛直面内 底版が圧縮", "Vertical, bottom slab compressed"),
}
_SPECIFIED_INCREASE = customary("指定した割増し係数", "specified increase", "seismic.stress_factor")
_ULTIMATE = customary(
    "慣用式（等価応力ブロックによる終局耐力）",
    "customary: ultimate strength by a stress block",
    "seismic.member_factor",
)
_HEADING = join(TITLE, Text("断面照査", "the section"), separator=Text("：", ": "))
_TEE = Text(
    "軸圧縮時は、圧縮側の部材を突縁（幅 B、厚さ t）、これに直交する部材の合計を腹部（幅 bw）とする T 形断面とし、"
    "反対側の部材の鉄筋だけを考慮する。軸力はコンクリート断面の図心に作用させる。",
    "In compression the section is a T: the compressed member is its flange (B by t), those square to it together its "
    "web (bw), and only the opposite member's bars count. The axial force acts at the centroid of the concrete.",
)
_HOLLOW = Text(
    "軸引張時は、中空断面とすべての軸方向鉄筋を考慮する。",
    "In tension it is the hollow section with every longitudinal bar.",
)
_STRENGTH = Text(
    "レベル2の断面照査は、中空断面とすべての軸方向鉄筋について、"
    "偏心量が等しい終局耐力（応力ブロック 0.85 f'c × 0.8 x、終局ひずみ 0.0035）と比べる。",
    "At Level 2 the hollow section with every longitudinal bar is compared with its ultimate strength at the same "
    "eccentricity (a block of 0.85 f'c over 0.8 x, ultimate strain 0.0035).",
).changed_by("seismic.member_factor")
_NO_TENSION = Text(
    "軸力は圧縮だけを照査する。地震動は同じ大きさの引張力も生じさせ、鉄筋応力度ははるかに大きくなる。",
    "Only axial compression is checked. The wave causes as much tension, which stresses the bars far more.",
).changed_by("seismic.tension")


class Case(NamedTuple):
    """Bending that compresses one member, with the axial force in one direction at the section's centroid."""

    key: str
    name: Text
    section: Section
    moment: float
    axial: float

    @property
    def bar_area(self) -> float:
        """mm2, of all the bars that count."""
        return sum(area for area, _ in self.section.layers)

    def stresses(self, n: float) -> Stresses:
        """Cracked and elastic."""
        return self.section.stresses(self.moment, self.axial, n, self.section.centroid)


def _section(cage: Cage, compressed: Place, tee: bool) -> Section:
    """From the compressed face down: the hollow section with every bar, or its T with the opposite member's bars."""
    g, across = cage.geometry, compressed in ("left", "right")
    if across:
        edges, solid, hollow = (
            [x for faces in g.wall_faces for x in faces],
            g.outer_height,
            g.top_thickness + g.bottom_thickness,
        )
    else:
        edges = [0.0, g.bottom_thickness, g.outer_height - g.top_thickness, g.outer_height]
        solid, hollow = g.outer_width, sum(g.wall_thicknesses)
    edges = edges if compressed in ("left", "bottom") else edges[::-1]
    strips = [(1000 * (hollow if i % 2 else solid), 1000 * abs(b - a)) for i, (a, b) in enumerate(pairwise(edges))]
    if tee:
        strips = [strips[0], (1000 * hollow, 1000 * abs(edges[-1] - edges[1]))]
    areas: dict[float, float] = {}
    for layer in cage.longitudinal:
        if not tee or layer.place == _OPPOSITE[compressed]:
            for point in layer.points:
                depth = round(1000 * abs(point[not across] - edges[0]), 3)
                areas[depth] = areas.get(depth, 0.0) + layer.layout.size.area
    return Section(strips, [(area, depth) for depth, area in areas.items()])


def _cases(cage: Cage, forces: BeamForces, conditions: Conditions) -> Iterator[Case]:
    quake = conditions.seismic
    assert quake
    for in_tension in (False, True)[: 1 + quake.tension]:
        for place in _OPPOSITE:
            across = place in ("left", "right")
            key = f"section.{'horizontal' if across else 'vertical'}.{place}_compressed" + ".tension" * in_tension
            name = join(
                _NAMES[place], Text("軸引張", "axial tension") if in_tension else "", separator=Text("、", ", ")
            )
            moment = forces.horizontal_moment if across else forces.vertical_moment
            section = _section(cage, place, tee=quake.level == 1 and not in_tension)
            yield Case(key, name, section, float(moment), float(-forces.axial if in_tension else forces.axial))


def _capacity(case: Case, conditions: Conditions) -> tuple[float, float, float]:
    """Mu and Nu at the case's eccentricity, and the share of them in use, with the member factor."""
    assert conditions.seismic
    strengths = (conditions.materials.strength, conditions.yield_strength)
    found = Ultimate(case.section, *strengths, about=case.section.centroid).capacity(case.moment, case.axial)
    return float(found.moment), float(found.axial), conditions.seismic.member_factor * float(found.ratio)


def passes(cage: Cage, forces: BeamForces, conditions: Conditions) -> bool:
    """Whether `check` finds nothing wrong."""
    return stresses.passes(lambda trial: check(trial, cage, forces, conditions))


def check(record: Record, cage: Cage, forces: BeamForces, conditions: Conditions) -> None:
    """Allowable stresses at Level 1, ultimate strength at Level 2."""
    quake = conditions.seismic
    assert quake
    with record.section(_HEADING):
        (_check_stresses if quake.level == 1 else _check_strength)(record, _cases(cage, forces, conditions), conditions)
        if not quake.tension:
            record.note(Note.CHOICE, _NO_TENSION)
            record.skip("section.tension", Text("軸引張力", "Axial tension"), _NO_TENSION)


def _check_stresses(record: Record, cases: Iterable[Case], conditions: Conditions) -> None:
    quake, materials = conditions.seismic, conditions.materials
    assert quake
    record.say(_TEE)
    if quake.tension:
        record.say(_HOLLOW)
    factor = record.symbol("k_E", quake.stress_factor)
    source = STRESS_INCREASE_SOURCE if quake.stress_factor == STRESS_INCREASE else _SPECIFIED_INCREASE
    concrete = factor * record.symbol("σ_ca", materials.compression, "N/mm2")
    label = Text("コンクリートの許容応力度", "Allowable concrete stress")
    concrete = record.let("σ_caE", concrete, "N/mm2", label, "section.allowable_concrete_stress", source=source)
    steel = factor * record.symbol("σ_sa", conditions.seismic_steel_stress, "N/mm2")
    label = Text("鉄筋の許容応力度", "Allowable steel stress")
    steel = record.let("σ_saE", steel, "N/mm2", label, "section.allowable_steel_stress", source=source)
    found: Iterable[tuple[Case, Stresses]] = ((case, case.stresses(materials.modular_ratio)) for case in cases)
    if record.detailed:
        found = list(found)
        head = [
            "",
            "M'\nkN·m",
            "P'\nkN",
            "B\nmm",
            "t\nmm",
            "bw\nmm",
            "H\nmm",
            "As\nmm²",
            "x\nmm",
            "σc\nN/mm²",
            "σs\nN/mm²",
        ]
        method = stresses.CRACKED_SECTION if quake.tension else TEE_SECTION_SOURCE
        record.table(
            Text("応力度", "Stresses"), head, starmap(_row, found), [0, 1, 1, 0, 0, 0, 0, 1, 1, 2, 2], source=method
        )
    limits = stresses.Limits(concrete, steel, source)
    for case, each in found:
        if each.state == "cracked":
            record.keep(f"{case.key}.neutral_axis", each.neutral_axis, "mm")
        stresses.check_stresses(record, case.key, each.concrete, each.steel, limits, case.name)


def _row(case: Case, found: Stresses) -> list[Cell]:
    (flange, thickness), (web, _), *_ = case.section.strips
    shape = flange, thickness, web, case.section.height, case.bar_area
    axis = found.neutral_axis if found.state == "cracked" else None
    return [case.name, case.moment, case.axial, *shape, axis, found.concrete, found.steel]


def _check_strength(record: Record, cases: Iterable[Case], conditions: Conditions) -> None:
    record.note(Note.UNVERIFIED, _STRENGTH)
    record.say(_STRENGTH)
    found: Iterable[tuple[Case, tuple[float, float, float]]] = ((case, _capacity(case, conditions)) for case in cases)
    if record.detailed:
        found = list(found)
        head = ["", "M'\nkN·m", "P'\nkN", "As\nmm²", "Mu\nkN·m", "Nu\nkN", "γb·M'/Mu"]
        rows: Iterator[list[Cell]] = (
            [case.name, case.moment, case.axial, case.bar_area, *capacity] for case, capacity in found
        )
        record.table(Text("終局耐力", "Ultimate strength"), head, rows, [0, 1, 1, 1, 1, 1, 3], source=_ULTIMATE)
    for case, (moment, _, ratio) in found:
        record.keep(f"{case.key}.ultimate_moment", moment, "kN*m")
        record.check(f"{case.key}.strength", case.name, ratio, 1.0, "-", source=_ULTIMATE)
