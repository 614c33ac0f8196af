"""Working stresses of the segment and the joint, against the allowable ones."""

from typing import NamedTuple

import numpy as np

from analysis.concrete.bending import mean_shear_stress
from analysis.concrete.section import Section, Stresses
from analysis.concrete.shear import PEAK
from analysis.concrete.stresses import CRACKED_SECTION, check_shear, check_stress, work_through
from analysis.mechanics.frame import Forces
from analysis.record import Note, Record
from analysis.record.blocks import Cell
from analysis.source import Limit
from analysis.space import Array
from analysis.structures.segment_ring import customary
from analysis.structures.segment_ring.conditions import Conditions
from analysis.structures.segment_ring.limits import State, section_limits
from analysis.structures.segment_ring.ring import check_points
from analysis.structures.segment_ring.sections import PLACE_HEAD, POINT_NAMES, RingSection, place, worst
from analysis.text import Text, join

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
    bending, tension, limit = section_limits(record, conditions, found.state)
    concrete = np.array([stress.concrete for stress in found.stresses])
    steel = np.array([max(map(abs, stress.layers)) for stress in found.stresses])
    depths = np.array([member.tension_bars(moment)[1] for moment in forces.moment.tolist()])
    shear = np.abs(forces.shear) / depths * PEAK * mean_shear_stress(1.0, member.width, 1.0)
    if record.detailed:
        _print_stresses(record, found, concrete, steel, shear)
        if member.key == "segment":
            _work_through(record, found, worst(concrete), conditions.materials.modular_ratio)

    def label(ja: str, en: str) -> Text:
        return found.label(f"{name.ja}の{ja}", f"{name.en}: {en}")

    named = label("コンクリート応力度", "concrete stress")
    check_stress(record, key, "concrete_stress", concrete.max(), bending.value, source=bending.source, label=named)
    if member.key == "segment":
        named = label("鉄筋応力度", "bar stress")
        check_stress(record, key, "steel_stress", steel.max(), tension.value, source=tension.source, label=named)
    if member.hoops is not None:
        limit = _with_hoops(record, limit.value, tension.value, member.width, *member.hoops)
    end, named = worst(shear), label("せん断応力度", "shear stress")
    force, depth = record.symbol("Q", abs(forces.shear[end]), "kN"), record.symbol("d", depths[end], "mm")
    check_shear(record, key, force, depth, limit.value, source=limit.source, width=member.width, peak=True, label=named)


def _print_stresses(record: Record, found: Stressed, concrete: Array, steel: Array, shear: Array) -> None:
    member, forces = found.member, found.forces
    shown = [(POINT_NAMES[point], end) for point, end in found.points.items()]
    shown += [
        (Text(f"{symbol} 最大", f"Largest {symbol}"), worst(v))
        for symbol, v in (("σc", concrete), ("σs", steel), ("τ", shear))
    ]
    member.explain(record)
    record.say(
        Text(
            "コンクリートの引張を無視した弾性断面による。x は圧縮縁から中立軸までの距離で、"
            "全断面が圧縮または引張のときは示さない。",
            "The section is elastic and its concrete takes no tension. x runs from the compressed face to the neutral "
            "axis, where that lies within the section.",
        )
    )
    columns = ["M\nkN·m", "N\nkN", "Q\nkN", "x\nmm", "σc\nN/mm²", "|σs|\nN/mm²", "τ\nN/mm²"]
    rows: list[list[Cell]] = []
    for point, i in shown:
        acting = forces.moment[i], forces.axial[i], forces.shear[i]
        rows.append(
            [point, place(i, forces), *acting, neutral_axis(found.stresses[i]), concrete[i], steel[i], shear[i]]
        )
    record.table(
        join(member.name, found.label("応力度", "stresses"), separator=Text("の", ": ")),
        [Text("位置", "Point"), PLACE_HEAD, *columns],
        rows,
        [0, 0, 3, 3, 3, 1, 2, 1, 3],
        source=CRACKED_SECTION,
    )


def _work_through(record: Record, found: Stressed, end: int, n: float) -> None:
    """One row of the table by formula, with the section turned so that its compressed face is on top."""
    section, moment = found.member.section, float(found.forces.moment[end])
    layers = [(area, depth if moment >= 0 else section.height - depth) for area, depth in section.layers]
    turned = Section(section.strips, sorted(layers, key=lambda layer: -layer[1]))
    title = Text("σc が最大となる位置の計算を示す。", "Where σc is largest:")
    work_through(record, turned, abs(moment), float(found.forces.axial[end]), n, title)


def _with_hoops(record: Record, shear: float, tension: float, width: float, area: float, spacing: float) -> Limit:
    """The allowable shear stress, from those of the concrete in `shear` and of the hoops in `tension`."""
    legs, b, pitch = (
        record.symbol("A_w", area, "mm2"),
        record.symbol("b", width, "mm"),
        record.symbol("s", spacing, "mm"),
    )
    text = Text(
        "せん断補強筋がある場合の上限（許容応力度の 3 倍、斜め圧縮破壊耐力）と、コンクリートの負担を半分とする扱い。",
        "With shear bars: the upper limits (three times the allowable stress, and crushing of the web), and "
        "halving the concrete's share.",
    )
    record.note(Note.UNVERIFIED, text.changed_by("bars.hoops_carry_shear"))
    helped, source = customary.allowable_shear_with_hoops(shear, legs, tension, b, pitch), customary.HOOPS_SOURCE
    label = Text("せん断補強筋を含む許容せん断応力度", "Allowable shear stress with the hoops")
    return Limit(record.let("τ_aw", helped, "N/mm2", label, source=source), source)


def neutral_axis(stress: Stresses) -> float | None:
    """Its depth in mm, where it lies within the section."""
    return stress.neutral_axis if stress.state == "cracked" else None
