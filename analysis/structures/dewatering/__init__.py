"""Dewatering (水替工) of a pit as one equivalent well: radius of influence, inflow and pumps."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from analysis.calculation import Calculation, Hosted
from analysis.design import Design
from analysis.record import Note, Record
from analysis.record.formula import greatest
from analysis.structures.dewatering.conditions import Conditions, Geometry, Pump
from analysis.structures.dewatering.layout import Layout
from analysis.structures.dewatering.method_range import state_range
from analysis.structures.dewatering.well import (
    FLOW,
    INFLOW,
    design_inflow,
    equivalent_radius,
    influence_radius,
    plain_inflow,
    require_well,
)
from analysis.text import Text

__all__ = ["CALCULATION", "Conditions", "Dewatering", "Geometry", "borrow", "design"]

MOST_PUMPS = 200
DIVERGED = 3.0
"""The plain formula is not believed beyond this many times the design inflow."""
USUAL_HEAD = 10.0
"""m, the lift that any site pump is taken to manage."""


@dataclass(frozen=True, kw_only=True)
class Dewatering(Design):
    """Checked dewatering."""

    layout: Layout


def borrow(pit: Mapping[str, Any]) -> dict[str, Any]:
    """The plan and depth of the pit."""
    return {key: pit[key] for key in Geometry.model_fields if pit.get(key)}


def relieve(done: Dewatering) -> dict[str, Any]:
    """What the pit may count on, if these pumps do their work."""
    return {"drained": True} if done.record.standing == "ok" else {}


def take_over(pit: Any) -> dict[str, Any]:
    """The water table for which the pit's wall is designed, from the conditions of the excavation."""
    return {} if pit.ground.water_depth is None else {"pit_water_depth": pit.ground.water_depth}


def design(geometry: Geometry, conditions: Conditions, record: Record) -> Dewatering:
    """Lower the water to its target, which is the pit's floor unless given."""
    with record.section(Text("設計条件", "Design conditions")):
        pit = record.given(geometry, Text("形状寸法", "Dimensions"))
        site = record.given(conditions, Text("地下水", "Groundwater"))
    target = site.target_depth or pit.depth
    with record.section(Text("仮想井戸と影響半径", "Equivalent well and radius of influence")):
        if max(target, site.water_depth) < pit.depth:
            label = Text("掘削中の水位の深さ", "Depth of the water during the work")
            record.check("well.water_level", label, greatest(target, site.water_depth), pit.depth, "m", at_least=True)
        radius = equivalent_radius(record, pit, site)
        label = Text("水位低下量", "Drawdown")
        drawdown = record.let("s", greatest(target - site.water_depth, 0), "m", label, "well.drawdown")
        head = record.let("H", site.impermeable_depth - site.water_depth, "m", Text("初期の水頭", "Natural head"))
        influence = influence_radius(record, site, drawdown, head)
    with record.section(INFLOW):
        if drawdown:
            require_well(site, head, drawdown, radius, influence)
            inflow = design_inflow(record, site, head, drawdown, radius)
            plain = plain_inflow(site, head, drawdown, radius, influence)
        else:
            record.say(Text("地下水位は計画水位以深にあり、湧水はない。", "The water table is low enough already."))
            inflow = plain = record.let("Q", 0.0, FLOW, INFLOW, "inflow.discharge")
    with record.section(Text("ポンプ", "Pumps")):
        pumps = _check_pumps(record, site.pump, inflow, plain, target + site.well_length)
        layout = Layout(geometry, conditions, float(target), float(radius), float(influence), float(inflow), pumps)
        record.figure(Text("掘削と水位", "The pit and the water"), layout)
    state_range(record, layout, plain)
    _state_limits(record)
    return Dewatering(geometry=geometry, record=record, parts=layout.parts, layout=layout)


def _check_pumps(record: Record, pump: Pump, inflow: float, plain: float, lift: float) -> int:
    """Pumps that are chosen also cover the manual's `plain` formula, short of where that diverges."""
    each = pump.efficiency * pump.discharge
    record.let("N_req", inflow / each, "-", Text("必要台数", "Pumps required"), "pumps.pumps_required")
    covered = plain if inflow < plain <= DIVERGED * inflow else inflow
    count = pump.count or min(math.ceil(covered / each - 1e-12), MOST_PUMPS)
    used = record.let("N", count, "-", Text("ポンプ台数", "Pumps"), "pumps.pump_count", digits=0)
    capacity = record.let("Q_a", used * each, FLOW, Text("排水能力", "Capacity of the pumps"), "pumps.capacity")
    record.check("pumps.capacity", INFLOW, inflow, capacity, FLOW)
    label = Text("実揚程", "Static lift")
    if pump.head and count:
        record.check("pumps.lift", label, record.let("H_a", lift, "m", label, "pumps.lift"), pump.head, "m")
    elif count:
        record.skip("pumps.lift", label, Text("pump.head の入力がない。", "No pump.head is given."))
        if lift > USUAL_HEAD:
            record.proviso(
                "pumps.lift",
                Text(
                    f"実揚程 {lift:.1f} m は {USUAL_HEAD:g} m を超えるが、ポンプの全揚程を照査していない。"
                    "使用するポンプの全揚程を与えること。",
                    f"The water must be lifted {lift:.1f} m, over {USUAL_HEAD:g} m, and the pumps' head is not "
                    "checked. Give their rated head.",
                ),
            )
    if count and pump.efficiency > (usual := Pump.model_fields["efficiency"].default):
        record.note(
            Note.CHOICE,
            Text(
                f"ポンプ効率を通常の {usual:g} より高い {pump.efficiency:g} とした（pump.efficiency）。",
                f"The pumps' efficiency is {pump.efficiency:g}, above the usual {usual:g} (pump.efficiency).",
            ),
        )
    return count


def _state_limits(record: Record) -> None:
    record.note(
        Note.ASSUMPTION,
        Text(
            "均質な不圧帯水層の定常流とし、土留め壁の遮水効果は見込まない。",
            "Flow is steady in one uniform unconfined aquifer, and the wall is not counted on to cut it off.",
        ),
    )
    record.note(
        Note.NOT_COVERED,
        Text(
            "雨水、被圧地下水、管路の損失水頭、予備ポンプ、水位低下による周辺の沈下。",
            "Rain, artesian water, losses in the pipes, standby pumps, and settlement round the pit.",
        ),
    )


CALCULATION = Calculation(
    Geometry, Conditions, design, hosted=Hosted(borrow=borrow, take_over=take_over, relieve=relieve)
)
