"""The whole section under the seismic forces along the axis, with the longitudinal bars as they are placed."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from analysis.concrete.section import Section, Stresses, Ultimate
from analysis.record import Note, Record
from analysis.soil.seismic import BeamForces
from analysis.source import customary, derived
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
_CRACKED = derived("ひび割れ断面の弾性理論", "elastic theory of the cracked section")
_SPECIFIED_INCREASE = customary("指定した割増し係数", "specified increase", "seismic.stress_factor")
_ULTIMATE = customary(
    "慣用式（等価応力ブロックによる終局耐力）",
    "customary: ultimate strength by a stress block",
    "seismic.member_factor",
)


class Case(NamedTuple):
    """Bending that compresses one member, with the axial force in one direction at the section's centroid."""

    key: str
    name: Text
    section: Section
    moment: float
    axial: float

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
    """Whether `check` would find nothing wrong."""
    quake, materials = conditions.seismic, conditions.materials
    assert quake
    if quake.level == 2:
        return all(_capacity(case, conditions)[2] <= 1 for case in _cases(cage, forces, conditions))
    found = (case.stresses(materials.modular_ratio) for case in _cases(cage, forces, conditions))
    return all(
        max(s.concrete / materials.compression, s.steel / conditions.seismic_steel_stress) <= quake.stress_factor
        for s in found
    )


def check(record: Record, cage: Cage, forces: BeamForces, conditions: Conditions) -> None:
    """Allowable stresses at Level 1, ultimate strength at Level 2."""
    quake = conditions.seismic
    assert quake
    with record.section(join(TITLE, Text("断面照査", "the section"), separator=Text("：", ": "))):
        cases = list(_cases(cage, forces, conditions))
        (_check_stresses if quake.level == 1 else _check_strength)(record, cases, conditions)
        if not quake.tension:
            reason = Text(
                "軸力は圧縮だけを照査する。地震動は同じ大きさの引張力も生じさせ、鉄筋応力度ははるかに大きくなる。",
                "Only axial compression is checked. The wave causes as much tension, which stresses the bars far more.",
            ).changed_by("seismic.tension")
            record.note(Note.CHOICE, reason)
            record.skip("section.tension", Text("軸引張力", "Axial tension"), reason)


def _check_stresses(record: Record, cases: list[Case], conditions: Conditions) -> None:
    quake, materials = conditions.seismic, conditions.materials
    assert quake
    record.say(
        Text(
            "軸圧縮時は、圧縮側の部材を突縁、これに直交する部材の合計を腹部とする T 形断面とし、"
            "反対側の部材の鉄筋だけを考慮する。"
            "軸引張時は、中空断面とすべての軸方向鉄筋を考慮する。軸力はコンクリート断面の図心に作用させる。",
            "In compression the section is a T: the compressed member is its flange, those square to it together its "
            "web, and only the opposite member's bars count. In tension it is the hollow section with every "
            "longitudinal bar. The axial force acts at the centroid of the concrete.",
        )
    )
    factor = record.symbol("k_E", quake.stress_factor)
    source = STRESS_INCREASE_SOURCE if quake.stress_factor == STRESS_INCREASE else _SPECIFIED_INCREASE
    limits = [
        record.let(
            f"{symbol}E",
            factor * record.symbol(symbol, basic, "N/mm2"),
            "N/mm2",
            label,
            f"section.allowable_{key}",
            source=source,
        )
        for symbol, basic, label, key in (
            (
                "σ_ca",
                materials.compression,
                Text("コンクリートの許容応力度", "Allowable concrete stress"),
                "concrete_stress",
            ),
            (
                "σ_sa",
                conditions.seismic_steel_stress,
                Text("鉄筋の許容応力度", "Allowable steel stress"),
                "steel_stress",
            ),
        )
    ]
    found = [(case, case.stresses(materials.modular_ratio)) for case in cases]
    head = ["", "M'\nkN·m", "P'\nkN", "B\nmm", "t\nmm", "bw\nmm", "H\nmm", "As\nmm²", "x\nmm", "σc\nN/mm²", "σs\nN/mm²"]
    rows = (
        [
            *(
                case.name,
                case.moment,
                case.axial,
                *case.section.strips[0],
                case.section.strips[1][0],
                case.section.height,
            ),
            sum(area for area, _ in case.section.layers),
            *(stresses.neutral_axis if stresses.state == "cracked" else None, stresses.concrete, stresses.steel),
        ]
        for case, stresses in found
    )
    record.table(
        Text("応力度", "Stresses"),
        head,
        rows,
        [0, 1, 1, 0, 0, 0, 0, 1, 1, 2, 2],
        source=_CRACKED if quake.tension else TEE_SECTION_SOURCE,
    )
    for case, stresses in found:
        if stresses.state == "cracked":
            record.keep(f"{case.key}.neutral_axis", stresses.neutral_axis, "mm")
        for quantity, symbol, stress, limit in zip(
            ("concrete_stress", "steel_stress"), ("σc", "σs"), (stresses.concrete, stresses.steel), limits, strict=True
        ):
            record.keep(f"{case.key}.{quantity}", stress, "N/mm2")
            record.check(
                f"{case.key}.{quantity}",
                join(case.name, symbol, separator=Text(" ", ": ")),
                stress,
                limit,
                "N/mm2",
                source=source,
            )


def _check_strength(record: Record, cases: list[Case], conditions: Conditions) -> None:
    method = Text(
        "レベル2の断面照査は、中空断面とすべての軸方向鉄筋について、"
        "偏心量が等しい終局耐力（応力ブロック 0.85 f'c × 0.8 x、終局ひずみ 0.0035）と比べる。",
        "At Level 2 the hollow section with every longitudinal bar is compared with its ultimate strength at the same "
        "eccentricity (a block of 0.85 f'c over 0.8 x, ultimate strain 0.0035).",
    )
    record.note(Note.UNVERIFIED, method.changed_by("seismic.member_factor"))
    record.say(method)
    found = [(case, _capacity(case, conditions)) for case in cases]
    head = ["", "M'\nkN·m", "P'\nkN", "As\nmm²", "Mu\nkN·m", "Nu\nkN", "γb·M'/Mu"]
    rows = (
        [case.name, case.moment, case.axial, sum(area for area, _ in case.section.layers), *capacity]
        for case, capacity in found
    )
    record.table(Text("終局耐力", "Ultimate strength"), head, rows, [0, 1, 1, 1, 1, 1, 3], source=_ULTIMATE)
    for case, (moment, _, ratio) in found:
        record.keep(f"{case.key}.ultimate_moment", moment, "kN*m")
        record.check(f"{case.key}.strength", case.name, ratio, 1.0, "-", source=_ULTIMATE)
