"""The excavation as one well (仮想井戸) in an unconfined aquifer, and the water that flows to it."""

import math
from typing import NamedTuple

from analysis.errors import InputError
from analysis.record import Note, Record
from analysis.record.formula import PI, greatest, least
from analysis.source import GEOMETRY, customary, derived
from analysis.standards.example_temporary_works import dewatering as example
from analysis.standards.kinki_common import dewatering as manual
from analysis.structures.dewatering.conditions import Conditions
from analysis.structures.dewatering.geometry import Geometry
from analysis.text import Text

FLOW = "m3/min"
INFLOW = Text("排水量", "Inflow")
_STAGES = 200  # of the lowering, at which the inflow is found

_EQUAL_PERIMETER = customary("慣用式（等周長の円）", "customary: the circle of equal perimeter", "equivalent_radius")
_TANGENT = customary("慣用の扱い（対数項を接線で延長）", "customary: a tangent for the logarithm")
_SAFE_SIDE = derived("安全側の値を採用", "the safer value")
_BY_AREA = Text(
    "仮想井戸は等面積の円とした。細長い掘削では排水量を過小に見積もる。",
    "The well is the circle of equal area, which understates the inflow to a long excavation.",
).changed_by("equivalent_radius")
_BY_TANGENT = Text(
    "影響半径が仮想井戸半径の e 倍より小さい範囲では井戸公式が発散するので、"
    "ln(R/r0) をその接線 R/(e r0) で置き換えた。",
    "The well formula diverges where the radius of influence is within e times the well's, so its ln(R/r0) is "
    "continued by the tangent R/(e r0).",
)


class Well(NamedTuple):
    """In m: the equivalent radius r0, the natural head H over the impermeable layer, the drawdown s, and R."""

    radius: float
    head: float
    drawdown: float
    influence: float


class Inflow(NamedTuple):
    """In m3/min: the design value, and what the well formula gives with its logarithm left as it is."""

    design: float
    unmodified: float


def equivalent_well(record: Record, excavation: Geometry, site: Conditions, target: float) -> Well:
    """The well that lowers the water to `target` m below the ground."""
    radius = _equivalent_radius(record, excavation, site)
    label = Text("水位低下量", "Drawdown")
    drawdown = record.let("s", greatest(target - site.water_depth, 0), "m", label, "well.drawdown")
    head = record.let("H", site.impermeable_depth - site.water_depth, "m", Text("初期の水頭", "Natural head"))
    return Well(radius, head, drawdown, _influence_radius(record, site.permeability, drawdown, head))


def _equivalent_radius(record: Record, excavation: Geometry, site: Conditions) -> float:
    """The circle of equal perimeter is the larger, and unlike that of equal area it grows as the plan narrows."""
    a, b = excavation.plan_length, excavation.plan_width
    radius, source = (a + b) / PI, _EQUAL_PERIMETER
    if site.equivalent_radius == "area":
        radius, source = manual.equal_area_radius(a * b), manual.FULL_WELL
        record.note(Note.CHOICE, _BY_AREA)
    label = Text("仮想井戸半径", "Radius of the equivalent well")
    return record.let("r_0", radius, "m", label, "well.equivalent_radius", source=source)


def _influence_radius(record: Record, k: float, drawdown: float, head: float) -> float:
    label, first = Text("Kusakin の式", "Kusakin"), example.kusakin_radius(drawdown, head, k)
    first = record.let("R_1", first, "m", label, "influence_radius.kusakin", source=example.INFLUENCE)
    label, second = Text("Sichardt の式", "Sichardt"), manual.sichardt_radius(drawdown, k)
    second = record.let("R_2", second, "m", label, "influence_radius.sichardt", source=manual.FULL_WELL)
    label = Text("影響半径", "Radius of influence")
    return record.let("R", greatest(first, second), "m", label, "influence_radius.adopted", source=example.INFLUENCE)


def design_inflow(record: Record, site: Conditions, well: Well) -> Inflow:
    """The inflow that the pumps must carry. What is no well is refused."""
    if not well.drawdown:
        record.say(Text("地下水位は計画水位以深にあり、湧水はない。", "The water table is low enough already."))
        return Inflow(record.let("Q", 0.0, FLOW, INFLOW, "inflow.discharge", source=GEOMETRY), 0.0)
    _refuse_what_is_no_well(site, well)
    inflow = largest_inflow(record, site, well)
    return Inflow(inflow, float(_steady_inflow(Record(), site, well, continued=False)))


def _refuse_what_is_no_well(site: Conditions, well: Well) -> None:
    inner_head = well.head - well.drawdown
    if inner_head <= 1e-9 or site.well_length > inner_head + 1e-9:
        raise InputError(
            Text(
                f"impermeable_depth {site.impermeable_depth:g} m は計画水位より深く、井戸の下端以深でなければならない。"
                "この値と target_depth、well_length を確認すること",
                f"impermeable_depth {site.impermeable_depth:g} m must lie below the lowered water and not above the "
                "foot of the well; check it, target_depth and well_length",
            ),
            "impermeable_depth",
        )
    if well.influence <= well.radius:
        raise InputError(
            Text(
                f"影響半径 {well.influence:.2f} m が仮想井戸半径 {well.radius:.2f} m 以下で、井戸公式が成り立たない。"
                "permeability (m/s) と target_depth を確認するか、掘削を小さく分けること",
                f"the radius of influence, {well.influence:.2f} m, is within the equivalent well's "
                f"{well.radius:.2f} m, where the well formula does not hold; check permeability (m/s) and "
                "target_depth, or dewater a smaller excavation",
            ),
            "permeability",
        )


def lowered_by(well: Well, k: float, drawdown: float) -> Well:
    """The same well at another drawdown."""
    head = float(well.head)
    return Well(float(well.radius), head, drawdown, _influence_radius(Record(), float(k), drawdown, head))


def largest_inflow(record: Record, site: Conditions, well: Well) -> float:
    """While the water goes down: the formula can give less for the whole drawdown than for a part of it."""
    inflow, quiet = _steady_inflow(record, site, well), Record()
    stages = (float(well.drawdown) * max(stage / _STAGES, 1e-6) for stage in range(_STAGES))
    peak, at = max((float(_steady_inflow(quiet, site, lowered_by(well, site.permeability, s))), s) for s in stages)
    if peak > inflow:
        label = Text("水位低下の途中の最大排水量", "Largest inflow on the way down")
        remark = Text(f"s = {at:.3f} m のとき、上と同じ式による", f"at s = {at:.3f} m, by the formulas above")
        inflow = greatest(inflow, record.let("Q_2", peak, FLOW, label, source=_SAFE_SIDE, remark=remark))
    return record.let("Q", inflow, FLOW, INFLOW, "inflow.discharge", source=_SAFE_SIDE)


def _steady_inflow(record: Record, site: Conditions, well: Well, *, continued: bool = True) -> float:
    """Dupuit's well, reduced for partial penetration, but not below what comes in through the base alone.

    Dupuit's inflow is least at R = e r0. It grows without bound as R shrinks from there, so that tighter soil or less
    drawdown would draw more water. The logarithm is therefore continued by its tangent, R/(e r0).
    """
    k, (radius, head, drawdown, influence) = site.permeability, well
    h = record.let("h", head - drawdown, "m", Text("内水位の水頭", "Head inside the excavation"), source=GEOMETRY)
    if continued and influence < math.e * radius:
        record.note(Note.ASSUMPTION, _BY_TANGENT)
        full, source = PI * k * (head**2 - h**2) / (influence / (record.symbol("e", math.e) * radius)), _TANGENT
    else:
        full, source = manual.full_well_inflow(k, head, h, influence, radius), manual.FULL_WELL
    label = Text("完全貫入井戸の排水量", "Inflow to a full well")
    full = record.let("Q_0", 60 * full, FLOW, label, "inflow.full_penetration", source=source)
    label = Text("不完全貫入の補正", "Factor for partial penetration")
    factor = least(example.penetration_factor(site.well_length, radius, h), 1)
    factor = record.let("α", factor, "-", label, "inflow.penetration_factor", source=example.INFLOW)
    label = Text("底面だけからの排水量", "Inflow through the base alone")
    base = 60 * manual.base_inflow(k, radius, drawdown)
    base = record.let("Q_b", base, FLOW, label, "inflow.through_floor", source=manual.WELL_BASE)
    label = Text("計画水位での排水量", "Inflow at the lowered water")
    return record.let("Q_1", greatest(full * factor, least(base, full)), FLOW, label, source=_SAFE_SIDE)
