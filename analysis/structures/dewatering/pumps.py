"""The number of pumps, their capacity and their head."""

import math

from analysis.inputs import ORIGINS
from analysis.record import Note, Record
from analysis.source import GEOMETRY, derived
from analysis.standards.example_temporary_works import dewatering as example
from analysis.structures.dewatering.conditions import MAX_PUMPS, Pump
from analysis.structures.dewatering.well import FLOW, INFLOW, Inflow
from analysis.text import Text

DIVERGED = 3.0
"""The unmodified well formula is not believed beyond this many times the design inflow."""
USUAL_HEAD = 10.0
"""The lift that any site pump is taken to manage, m."""

_RATED_HEAD = derived("ポンプの仕様", "the pump's rating")
_LIFT = Text("実揚程", "Static lift")


def check_pumps(record: Record, pump: Pump, inflow: Inflow) -> int:
    """Check that the pumps carry the inflow, and return their number."""
    required = example.pumps_required(inflow.design, pump.efficiency, pump.discharge)
    label = Text("必要台数", "Pumps required")
    record.let("N_req", required, "-", label, "pumps.pumps_required", source=example.PUMPS)
    count, origin = (pump.count, ORIGINS["specified"]) if pump.count else _select(pump, inflow)
    label = Text("ポンプ台数", "Pumps")
    used = record.let("N", count, "-", label, "pumps.pump_count", digits=0, source=example.PUMPS, remark=origin)
    label, capacity = Text("排水能力", "Capacity of the pumps"), used * pump.efficiency * pump.discharge
    capacity = record.let("Q_a", capacity, FLOW, label, "pumps.capacity", source=example.PUMPS)
    record.check("pumps.capacity", INFLOW, inflow.design, capacity, FLOW, source=example.PUMPS)
    if count and pump.efficiency > (usual := example.PUMP_EFFICIENCY):
        text = Text(
            f"ポンプ効率を通常の {usual:g} より高い {pump.efficiency:g} とした。",
            f"The pumps' efficiency is {pump.efficiency:g}, above the usual {usual:g}.",
        )
        record.note(Note.CHOICE, text.changed_by("pump.efficiency"))
    return count


def _select(pump: Pump, inflow: Inflow) -> tuple[int, Text]:
    """The fewest pumps, and why. They also carry what the unmodified formula gives, short of where that diverges."""
    covered, reason = inflow.design, Text("必要台数を切上げ", "rounded up")
    if inflow.design < inflow.unmodified <= DIVERGED * inflow.design:
        covered = inflow.unmodified
        reason = Text(
            f"井戸公式をそのまま用いた {covered:.3f} m³/min も排水できる台数",
            f"enough for the {covered:.3f} m³/min of the unmodified well formula too",
        )
    required = example.pumps_required(covered, pump.efficiency, pump.discharge)
    if required > MAX_PUMPS:
        return MAX_PUMPS, Text("選定する台数の上限", "the most that are selected")
    return math.ceil(required - 1e-12), reason


def check_lift(record: Record, pump: Pump, lift: float) -> None:
    """Check the lift from the foot of the well to the ground, if the pumps' head is known."""
    if pump.head:
        lift = record.let("H_a", lift, "m", _LIFT, "pumps.lift", source=GEOMETRY)
        record.check("pumps.lift", _LIFT, lift, pump.head, "m", source=_RATED_HEAD)
        return
    record.skip("pumps.lift", _LIFT, Text("ポンプの全揚程が未定である。", "The pumps' rated head is not known."))
    if lift > USUAL_HEAD:
        text = Text(
            f"実揚程 {lift:.1f} m は {USUAL_HEAD:g} m を超えるが、ポンプの全揚程を照査していない。"
            "使用するポンプの全揚程がこれを上回ることを確認すること。",
            f"The water must be lifted {lift:.1f} m, over {USUAL_HEAD:g} m, and the pumps' head is not checked. "
            "Confirm that their rated head exceeds the lift.",
        )
        record.proviso("pumps.lift", text.changed_by("pump.head"))
