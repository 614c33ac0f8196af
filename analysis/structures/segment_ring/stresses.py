"""Working stresses of the ring: the allowable stress checks, and the connectors and anchor bars of a joint."""

from typing import Literal, NamedTuple

import numpy as np

from analysis.concrete.section import Stresses
from analysis.mechanics.frame import Forces
from analysis.record import Note, Record
from analysis.record.formula import greatest, least
from analysis.structures.segment_ring.conditions import Conditions
from analysis.structures.segment_ring.ring import check_points
from analysis.structures.segment_ring.sections import PLACE_HEAD, POINT_NAMES, RingSection, place, worst
from analysis.text import Text, join

State = Literal["normal", "level_1", "level_2"]
_STATE_NAMES = {
    "normal": Text("常時", "normal"),
    "level_1": Text("レベル1", "Level 1"),
    "level_2": Text("レベル2", "Level 2"),
}


class Stressed(NamedTuple):
    """A section with its forces per ring and its stresses at every element end."""

    member: RingSection
    state: State
    forces: Forces
    points: dict[str, int]
    stresses: list[Stresses]

    def label(self, ja: str, en: str) -> Text:
        """The name of a check in this state."""
        state = _STATE_NAMES[self.state]
        return self.member.case.titled(Text(f"{ja}（{state.ja}）", f"{en}, {state.en}"))


def stressed(member: RingSection, conditions: Conditions, state: State, per_metre: Forces) -> Stressed:
    """The cracked elastic section at every element end, with the axial force at mid-depth."""
    forces, n = member.share(per_metre), conditions.materials.modular_ratio
    pairs = zip(forces.moment.tolist(), forces.axial.tolist(), strict=True)
    return Stressed(
        member, state, forces, check_points(per_metre), [member.section.stresses(m, a, n) for m, a in pairs]
    )


def check_allowable(record: Record, found: Stressed, conditions: Conditions) -> None:
    """Check concrete, bars and shear; keeps `ring.<state>.<section>.*`. `check_connectors` checks the anchors."""
    member, forces, materials = found.member, found.forces, conditions.materials
    key, name = f"{member.case.scope}.{found.state}.{member.key}", member.name
    limits = [materials.concrete_allowable, materials.steel_allowable, materials.shear_allowable]
    if found.state != "normal":
        limits = [
            record.let(
                symbol,
                materials.seismic_increase * limit,
                "N/mm2",
                Text("割増した許容応力度", "Increased allowable stress"),
            )
            for symbol, limit in zip(("σ'_ca", "σ'_sa", "τ'_a"), limits, strict=True)
        ]
    concrete = np.array([stress.concrete for stress in found.stresses])
    steel = np.array([max(map(abs, stress.layers)) for stress in found.stresses])
    depths = np.array([member.tension_bars(moment)[1] for moment in forces.moment.tolist()])
    shear = 1150 * np.abs(forces.shear) / (member.width * depths)
    shown = [(POINT_NAMES[point], end) for point, end in found.points.items()]
    shown += [
        (Text(f"{symbol} 最大", f"Largest {symbol}"), worst(v))
        for symbol, v in (("σc", concrete), ("σs", steel), ("τ", shear))
    ]
    member.explain(record)
    record.table(
        join(name, found.label("応力度", "stresses"), separator=Text("の", ": ")),
        [
            Text("位置", "Point"),
            PLACE_HEAD,
            "M\nkN·m",
            "N\nkN",
            "Q\nkN",
            "x\nmm",
            "σc\nN/mm²",
            "|σs|\nN/mm²",
            "τ\nN/mm²",
        ],
        (
            [
                point,
                place(i, forces),
                forces.moment[i],
                forces.axial[i],
                forces.shear[i],
                _axis(found.stresses[i]),
                concrete[i],
                steel[i],
                shear[i],
            ]
            for point, i in shown
        ),
        [0, 0, 3, 3, 3, 1, 2, 1, 3],
    )
    record.say(
        Text(
            "コンクリートの引張を無視した弾性断面による。x は圧縮縁から中立軸までの距離で、"
            "全断面が圧縮または引張のときは示さない。",
            "The section is elastic and its concrete takes no tension. x runs from the compressed face to the neutral "
            "axis, where that lies within the section.",
        )
    )

    def check(quantity: str, ja: str, en: str, demand: float, limit: float) -> None:
        record.keep(f"{key}.{quantity}", demand, "N/mm2")
        record.check(f"{key}.{quantity}", found.label(f"{name.ja}の{ja}", f"{name.en}: {en}"), demand, limit, "N/mm2")

    check(
        "concrete_stress",
        "コンクリート応力度",
        "concrete stress",
        record.symbol("σ_c", concrete.max(), "N/mm2"),
        limits[0],
    )
    if member.key == "segment":
        check("steel_stress", "鉄筋応力度", "bar stress", record.symbol("σ_s", steel.max(), "N/mm2"), limits[1])
    end, b = worst(shear), record.symbol("b", member.width, "mm")
    tau = 1.15 * record.symbol("Q", abs(forces.shear[end]), "kN") * 1000 / (b * record.symbol("d", depths[end], "mm"))
    tau, limit = record.let("τ", tau, "N/mm2", Text("最大せん断応力度", "Largest shear stress"), digits=3), limits[2]
    if member.hoops is not None:
        legs, pitch = record.symbol("A_w", member.hoops[0], "mm2"), record.symbol("s", member.hoops[1], "mm")
        helped = least(greatest(limit, limit / 2 + legs * limits[1] / (b * pitch)), 3 * limit)
        limit = record.let(
            "τ_aw", helped, "N/mm2", Text("せん断補強筋を含む許容せん断応力度", "Allowable shear stress with the hoops")
        )
        record.note(
            Note.UNVERIFIED,
            Text(
                "せん断補強筋がある場合の上限（許容応力度の 3 倍、斜め圧縮破壊耐力）と、"
                "コンクリートの負担を半分とする扱い。",
                "With shear bars: the upper limits (three times the allowable stress, and crushing of the web), and "
                "halving the concrete's share.",
            ),
        )
    check("shear_stress", "せん断応力度", "shear stress", tau, limit)


def check_connectors(record: Record, found: Stressed, conditions: Conditions) -> None:
    """Check the connectors (継手金物) and their anchor bars under the largest pull at any element end."""
    joint, scope = conditions.joint, found.member.case.scope
    key = scope if found.state == "level_2" else f"{scope}.{found.state}"
    areas = {
        "connector": record.symbol("m_b", joint.connectors) * joint.connector_area,
        "anchor": record.symbol("A_sb", joint.anchors.area, "mm2"),
    }
    quiet = Record()
    pulls = [_pulls(quiet, found, end) for end in range(len(found.stresses))]
    simple, balanced = pulls[found.points["max_moment"]]
    record.keep(f"{key}.connector.neutral_axis", _axis(found.stresses[found.points["max_moment"]]) or 0.0, "mm")
    for method, pull in (("", simple), (".equilibrium", balanced)):
        record.keep(f"{key}.connector{method}.tension", pull, "kN")
        for part, area in areas.items():
            record.keep(f"{key}.{part}{method}.steel_stress", 1000 * pull / area, "N/mm2")
    end = worst([max(pair) for pair in pulls])
    at = place(end, found.forces)
    record.say(
        Text(
            f"アンカー筋を引張鉄筋とする単鉄筋断面として、引張力が最大となる要素端（要素 / 節点 = {at}）で照査する。"
            "慣用の略算式は力の釣合いを満たさず過小になることがあるので、釣合いによる値との大きい方をとる。",
            "The joint is a section whose only bars are the anchors, checked where they pull hardest (element / node "
            f"{at}). The customary short formula is not in equilibrium and can fall short, so the larger of it and the "
            "force from equilibrium is taken.",
        )
    )
    pull = record.let(
        "T",
        greatest(*_pulls(record, found, end)),
        "kN",
        Text("継手の引張力", "Pull on the joint"),
        f"{key}.connector.governing.tension",
    )
    names = (
        found.label("継手金物の応力度", "Stress in the connectors"),
        found.label("アンカー筋の応力度", "Stress in the anchor bars"),
    )
    for (part, area), symbol, label, limit in zip(
        areas.items(), ("σ_M", "σ_sb"), names, _connector_limits(record, conditions, found.state), strict=True
    ):
        stress = record.let(symbol, 1000 * pull / area, "N/mm2", label, f"{key}.{part}.governing.steel_stress")
        record.check(f"{key}.{part}.governing.steel_stress", label, stress, limit, "N/mm2")


def _pulls(record: Record, found: Stressed, end: int) -> tuple[float, float]:
    """The anchors' tension in kN by the customary formula, and by equilibrium."""
    stress, moment = found.stresses[end], float(found.forces.moment[end])
    area, depth = found.member.tension_bars(moment)
    if stress.state != "cracked" or stress.steel == 0 or (stress.faces[0] > 0) != (moment >= 0):
        pull = record.let("T_2", stress.steel * area / 1000, "kN", Text("釣合いによる引張力", "Pull by equilibrium"))
        return 0.0, pull
    m = record.let("M", abs(moment), "kN*m", Text("曲げモーメントの大きさ", "Size of the moment"))
    n = record.let("N", float(found.forces.axial[end]), "kN", Text("軸力", "Axial force"))
    x = record.let(
        "x", stress.neutral_axis, "mm", Text("圧縮縁から中立軸までの距離", "Depth of the neutral axis"), digits=2
    )
    d, h = record.symbol("d", depth, "mm"), record.symbol("h", found.member.section.height, "mm")
    simple = record.let("T_1", (1000 * m - x * n) / d, "kN", Text("略算式による引張力", "Pull by the short formula"))
    balanced = (1000 * m - n * (h / 2 - x / 3)) / (d - x / 3)
    return simple, record.let("T_2", balanced, "kN", Text("釣合いによる引張力", "Pull by equilibrium"))


def _connector_limits(record: Record, conditions: Conditions, state: State) -> tuple[float, float]:
    joint, materials = conditions.joint, conditions.materials
    if state == "normal":
        return joint.connector_allowable, materials.steel_allowable
    if state == "level_1":
        anchor = materials.seismic_increase * materials.steel_allowable
        return least(materials.seismic_increase * joint.connector_allowable, joint.connector_yield), anchor
    connector, anchor = joint.connector_yield, record.symbol("f_yk", conditions.yield_strength, "N/mm2")
    if joint.level_2_limit == "tensile strength":
        connector, anchor = joint.connector_strength, record.symbol("f_uk", conditions.tensile_strength, "N/mm2")
        record.note(
            Note.CHOICE,
            Text(
                "レベル2の継手金物とアンカー筋の制限値を、降伏点ではなく引張強さとした（joint.level_2_limit）。",
                "At Level 2 the connectors and anchor bars are limited by their tensile strength, not their yield "
                "point (joint.level_2_limit).",
            ),
        )
    factor = conditions.factors.steel * conditions.factors.structure
    return connector / factor, anchor / factor


def _axis(stress: Stresses) -> float | None:
    return stress.neutral_axis if stress.state == "cracked" else None
