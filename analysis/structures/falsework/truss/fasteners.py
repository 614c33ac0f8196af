"""The bolts and anchors of triangular truss falsework."""

from typing import NamedTuple

from analysis.record import Note, Record
from analysis.record.formula import round_up, sqrt
from analysis.source import STATICS
from analysis.steel.bolts import THREAD_AREAS, check_bolts
from analysis.steel.members import STRESS
from analysis.structures.falsework.sources import count_source
from analysis.structures.falsework.truss.conditions import TrussFalsework
from analysis.structures.falsework.truss.frame import Forces
from analysis.text import Text


class Counts(NamedTuple):
    """The bolts and anchors of one truss."""

    upper: int
    lower: int
    anchors: int
    in_tension: int

    def remark(self, size: str) -> Text:
        """The note on the drawing."""
        upper, lower, anchors, in_tension = self
        return Text(
            f"トラス 1 面当り {size}: 上部 {upper} 本、下部 {lower} 本、アンカー {anchors} 本、"
            + (f"上端の引張アンカー {in_tension} 本。" if in_tension else "反対側のトラスと緊結する。"),
            f"{size} to each truss: {upper} upper, {lower} lower, {anchors} anchors, "
            + (
                f"{in_tension} more anchors in tension at the top."
                if in_tension
                else "tied through to the opposite truss."
            ),
        )


def check_fasteners(record: Record, truss: TrussFalsework, forces: Forces) -> Counts:
    """Check each group, selecting the counts that are not specified."""
    bolts, increase = truss.bolts, truss.steel.increase
    shear, source = bolts.shear * increase, bolts.source_of("shear")
    with record.section(Text("上部取付ボルト", "Upper bolts")):
        force = forces.tension
        if forces.on_post < 0:
            label = Text("引張力と浮上り力の合力", "Resultant of the pull and the uplift")
            force = record.let("F", sqrt(force**2 + forces.on_post**2), "kN", label, source=STATICS)
        upper = check_bolts(record, "bolts.upper", force, bolts.size, shear, count=bolts.upper, source=source)
    with record.section(Text("下部取付ボルト", "Lower bolts")):
        lower = check_bolts(record, "bolts.lower", forces.on_strut, bolts.size, shear, count=bolts.lower, source=source)
    with record.section(Text("アンカーボルト (せん断)", "Anchors in shear")):
        shear, source = bolts.anchor_shear * increase, bolts.source_of("anchor_shear")
        anchors = check_bolts(
            record, "bolts.anchor", forces.post, bolts.size, shear, count=bolts.anchors, source=source
        )
    with record.section(Text("アンカーボルト (引張)", "Anchors in tension"), STATICS):
        in_tension = _check_tension(record, truss, forces.tension)
    return Counts(upper, lower, anchors, in_tension)


def _check_tension(record: Record, truss: TrussFalsework, tension: float) -> int:
    """Further anchors at the top of the post take the tie's pull on their threads."""
    key, bolts, label = "bolts.anchor_tension", truss.bolts, Text("アンカーの引張応力度", "Tension in the anchors")
    if truss.tied_through:
        reason = Text(
            "受桁の引張力は橋脚を貫く緊結材が受けるものとし、アンカーの引張を照査していない。",
            "Ties through the pier take the pull, so the anchors are not checked in tension.",
        )
        record.note(Note.CHOICE, reason.changed_by("truss.tied_through"))
        record.skip(key, label, reason)
        record.proviso(
            key,
            Text(
                f"受桁の引張力 {tension:.0f} kN (トラス 1 面当り) を受ける緊結材は照査していない。"
                "橋脚を貫く緊結材を別に設計し、両側のコンクリートを均等に打設すること。",
                f"The ties through the pier, which take {tension:.0f} kN from each truss, are not checked. "
                "Design them apart, and place the concrete evenly on both sides.",
            ).changed_by("truss.tied_through"),
        )
        return 0
    area, allowed = record.symbol("A_e", THREAD_AREAS[bolts.size], "mm2"), bolts.anchor_tension * truss.steel.increase
    count = bolts.tension_anchors or max(2, int(round_up(float(tension * 1000 / (area * allowed)), 2)))
    used, source = Text("使用本数", "Anchors used"), count_source(bolts.tension_anchors)
    number = record.let("n", count, "-", used, f"{key}.bolt_count", digits=0, source=source)
    stress, source = tension * 1000 / (number * area), bolts.source_of("anchor_tension")
    record.require(f"{key}.stress", "σ", stress, allowed, STRESS, label, source=source)
    return count
