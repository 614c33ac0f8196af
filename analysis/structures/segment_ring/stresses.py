"""Working stresses of the segment and the joint, against the allowable ones."""

from typing import NamedTuple

import numpy as np

from analysis.concrete.section import Stresses
from analysis.mechanics.frame import Forces
from analysis.record import Note, Record
from analysis.source import derived
from analysis.structures.segment_ring import customary
from analysis.structures.segment_ring.conditions import Conditions
from analysis.structures.segment_ring.limits import Limit, State, section_limits
from analysis.structures.segment_ring.ring import check_points
from analysis.structures.segment_ring.sections import PLACE_HEAD, POINT_NAMES, RingSection, place, worst
from analysis.text import Text, join

CRACKED_SOURCE = derived("ひび割れ断面の弾性理論", "elastic theory of the cracked section")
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
    member, forces = found.member, found.forces
    key, name = f"{member.case.scope}.{found.state}.{member.key}", member.name
    limits = section_limits(record, conditions, found.state)
    concrete = np.array([stress.concrete for stress in found.stresses])
    steel = np.array([max(map(abs, stress.layers)) for stress in found.stresses])
    depths = np.array([member.tension_bars(moment)[1] for moment in forces.moment.tolist()])
    shear = np.abs(forces.shear) / depths * customary.shear_stress(1.0, member.width, 1.0)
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
                neutral_axis(found.stresses[i]),
                concrete[i],
                steel[i],
                shear[i],
            ]
            for point, i in shown
        ),
        [0, 0, 3, 3, 3, 1, 2, 1, 3],
        source=CRACKED_SOURCE,
    )
    record.say(
        Text(
            "コンクリートの引張を無視した弾性断面による。x は圧縮縁から中立軸までの距離で、"
            "全断面が圧縮または引張のときは示さない。",
            "The section is elastic and its concrete takes no tension. x runs from the compressed face to the neutral "
            "axis, where that lies within the section.",
        )
    )

    def check(quantity: str, ja: str, en: str, demand: float, limit: Limit) -> None:
        record.keep(f"{key}.{quantity}", demand, "N/mm2")
        label = found.label(f"{name.ja}の{ja}", f"{name.en}: {en}")
        record.check(f"{key}.{quantity}", label, demand, limit.value, "N/mm2", source=limit.source)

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
    tau = customary.shear_stress(
        record.symbol("Q", abs(forces.shear[end]), "kN"), b, record.symbol("d", depths[end], "mm")
    )
    label, limit = Text("最大せん断応力度", "Largest shear stress"), limits[2]
    tau = record.let("τ", tau, "N/mm2", label, digits=3, source=customary.SHEAR_STRESS_SOURCE)
    if member.hoops is not None:
        legs, pitch = record.symbol("A_w", member.hoops[0], "mm2"), record.symbol("s", member.hoops[1], "mm")
        helped, source = (
            customary.allowable_shear_with_hoops(limit.value, legs, limits[1].value, b, pitch),
            customary.HOOPS_SOURCE,
        )
        label = Text("せん断補強筋を含む許容せん断応力度", "Allowable shear stress with the hoops")
        limit = Limit(record.let("τ_aw", helped, "N/mm2", label, source=source), source)
        record.note(
            Note.UNVERIFIED,
            Text(
                "せん断補強筋がある場合の上限（許容応力度の 3 倍、斜め圧縮破壊耐力）と、"
                "コンクリートの負担を半分とする扱い。",
                "With shear bars: the upper limits (three times the allowable stress, and crushing of the web), and "
                "halving the concrete's share.",
            ).changed_by("bars.hoops_carry_shear"),
        )
    check("shear_stress", "せん断応力度", "shear stress", tau, limit)


def neutral_axis(stress: Stresses) -> float | None:
    """Its depth in mm, where it lies within the section."""
    return stress.neutral_axis if stress.state == "cracked" else None
