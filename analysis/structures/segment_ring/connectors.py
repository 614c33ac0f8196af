"""The connectors (継手金物) of a segment joint, and their anchor bars."""

from analysis.concrete.stresses import CRACKED_SECTION
from analysis.record import Record
from analysis.record.formula import greatest
from analysis.source import STATICS
from analysis.standards.example_shield_tunnel.cross_section import connector_tension
from analysis.structures.segment_ring.conditions import Conditions
from analysis.structures.segment_ring.limits import connector_limits
from analysis.structures.segment_ring.sections import place, worst
from analysis.structures.segment_ring.stresses import Stressed, neutral_axis
from analysis.text import Text

_BY_EQUILIBRIUM = Text("釣合いによる引張力", "Tension by equilibrium")


def check_connectors(record: Record, found: Stressed, conditions: Conditions) -> None:
    """Check the connectors (継手金物) and their anchor bars under the largest tension at any element end."""
    joint, scope = conditions.joint, found.member.case.scope
    key = scope if found.state == "level_2" else f"{scope}.{found.state}"
    areas = {
        "connector": record.symbol("m_b", joint.connectors) * joint.connector_area,
        "anchor": record.symbol("A_sb", joint.anchors.area, "mm2"),
    }
    quiet = Record()
    tensions = [_tensions(quiet, found, end) for end in range(len(found.stresses))]
    simple, balanced = tensions[found.points["max_moment"]]
    record.keep(f"{key}.connector.neutral_axis", neutral_axis(found.stresses[found.points["max_moment"]]) or 0.0, "mm")
    for method, tension in (("", simple), (".equilibrium", balanced)):
        record.keep(f"{key}.connector{method}.tension", tension, "kN")
        for part, area in areas.items():
            record.keep(f"{key}.{part}{method}.steel_stress", 1000 * tension / area, "N/mm2")
    end = worst([max(pair) for pair in tensions])
    at = place(end, found.forces)
    record.say(
        Text(
            f"アンカー筋を引張鉄筋とする単鉄筋断面として、引張力が最大となる要素端（要素 / 節点 = {at}）で照査する。"
            "略算式は力の釣合いを満たさず過小になることがあるので、釣合いによる値との大きい方をとる。",
            "The joint is a section whose only bars are the anchors, checked at their largest tension (element / node "
            f"{at}). The short formula is not in equilibrium and can fall short, so the larger of it and the "
            "force from equilibrium is taken.",
        )
    )
    tension = record.let(
        "T",
        greatest(*_tensions(record, found, end)),
        "kN",
        Text("継手の引張力", "Tension on the joint"),
        f"{key}.connector.governing.tension",
        source=STATICS,
    )
    names = (
        found.label("継手金物の応力度", "Stress in the connectors"),
        found.label("アンカー筋の応力度", "Stress in the anchor bars"),
    )
    for (part, area), symbol, label, limit in zip(
        areas.items(), ("σ_M", "σ_sb"), names, connector_limits(record, conditions, found.state), strict=True
    ):
        kept = f"{key}.{part}.governing.steel_stress"
        record.require(kept, symbol, 1000 * tension / area, limit.value, "N/mm2", label, source=limit.source)


def _tensions(record: Record, found: Stressed, end: int) -> tuple[float, float]:
    """The anchors' tension in kN by the short formula, and by equilibrium."""
    stress, moment = found.stresses[end], float(found.forces.moment[end])
    area, depth = found.member.tension_bars(moment)
    if stress.state != "cracked" or stress.steel == 0 or (stress.faces[0] > 0) != (moment >= 0):
        tension = record.let("T_2", stress.steel * area / 1000, "kN", _BY_EQUILIBRIUM, source=CRACKED_SECTION)
        return 0.0, tension
    m = record.let("M", abs(moment), "kN*m", Text("曲げモーメントの大きさ", "Size of the moment"))
    n = record.let("N", float(found.forces.axial[end]), "kN", Text("軸力", "Axial force"))
    x = record.let(
        "x", stress.neutral_axis, "mm", Text("圧縮縁から中立軸までの距離", "Depth of the neutral axis"), digits=2
    )
    d, h = record.symbol("d", depth, "mm"), record.symbol("h", found.member.section.height, "mm")
    simple = record.let(
        "T_1", connector_tension(m, n, x, d), "kN", Text("略算式による引張力", "Tension by the short formula")
    )
    balanced = (1000 * m - n * (h / 2 - x / 3)) / (d - x / 3)
    return simple, record.let("T_2", balanced, "kN", _BY_EQUILIBRIUM, source=CRACKED_SECTION)
