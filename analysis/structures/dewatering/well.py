"""The pit as one well (仮想井戸) in an unconfined aquifer, after the Kinki temporary works manual, p. 2-121."""

import math

from analysis.errors import InputError
from analysis.record import Note, Record
from analysis.record.formula import PI, greatest, least, ln, sqrt
from analysis.structures.dewatering.conditions import Conditions, Geometry
from analysis.text import Text

FLOW = "m3/min"
INFLOW = Text("排水量", "Inflow")
_STAGES = 200  # of the lowering, at which the inflow is found


def equivalent_radius(record: Record, pit: Geometry, site: Conditions) -> float:
    """The circle of equal perimeter is the larger, and unlike that of equal area it grows as the pit narrows."""
    radius = (pit.plan_length + pit.plan_width) / PI
    if site.equivalent_radius == "area":
        radius = sqrt(pit.plan_length * pit.plan_width / PI)
        record.note(
            Note.CHOICE,
            Text(
                "仮想井戸は等面積の円とした。細長い掘削では排水量を過小に見積もる (equivalent_radius)。",
                "The well is the circle of equal area, which understates a long pit's inflow (equivalent_radius).",
            ),
        )
    return record.let(
        "r_0", radius, "m", Text("仮想井戸半径", "Radius of the equivalent well"), "well.equivalent_radius"
    )


def influence_radius(record: Record, site: Conditions, drawdown: float, head: float) -> float:
    """The larger of two empirical formulas."""
    k, key = site.permeability, "influence_radius"
    first = record.let("R_1", 575 * drawdown * sqrt(head * k), "m", Text("Kusakin の式", "Kusakin"), f"{key}.kusakin")
    second = record.let("R_2", 3000 * drawdown * sqrt(k), "m", Text("Sichardt の式", "Sichardt"), f"{key}.sichardt")
    return record.let("R", greatest(first, second), "m", Text("影響半径", "Radius of influence"), f"{key}.adopted")


def require_well(site: Conditions, head: float, drawdown: float, radius: float, influence: float) -> None:
    """Refuse what is no well."""
    if head - drawdown <= 1e-9 or site.well_length > head - drawdown + 1e-9:
        raise InputError(
            f"impermeable_depth {site.impermeable_depth:g} m must lie below the lowered water and not above the foot "
            "of the well; check it, target_depth and well_length"
        )
    if influence <= radius:
        raise InputError(
            f"the radius of influence, {influence:.2f} m, is within the equivalent well's {radius:.2f} m, where the "
            "well formula does not hold; check permeability (m/s) and target_depth, or dewater a smaller pit"
        )


def design_inflow(record: Record, site: Conditions, head: float, drawdown: float, radius: float) -> float:
    """The largest inflow while the water goes down: the formula can give less for all of it than for a part."""
    influence = influence_radius(Record(), site, drawdown, head)
    inflow = _inflow(record, site, head, drawdown, radius, record.symbol("R", influence, "m"))
    quiet, plain = Record(), (float(head), float(drawdown), float(radius))
    stages = (plain[1] * max(stage / _STAGES, 1e-6) for stage in range(_STAGES))
    most = max(
        float(_inflow(quiet, site, plain[0], part, plain[2], influence_radius(quiet, site, part, plain[0])))
        for part in stages
    )
    if most > inflow:
        label = Text(
            "水位低下の途中の最大排水量（同じ式による）", "Largest inflow on the way down, by the same formulas"
        )
        inflow = greatest(inflow, record.let("Q_2", most, FLOW, label))
    return record.let("Q", inflow, FLOW, INFLOW, "inflow.discharge")


def plain_inflow(site: Conditions, head: float, drawdown: float, radius: float, influence: float) -> float:
    """By the manual's formula as it stands, which `require_well` must have accepted."""
    return float(_inflow(Record(), site, head, drawdown, radius, influence, continued=False))


def _inflow(
    record: Record,
    site: Conditions,
    head: float,
    drawdown: float,
    radius: float,
    influence: float,
    *,
    continued: bool = True,
) -> float:
    """Dupuit's well, reduced for partial penetration, but not below what comes in through the floor alone.

    Dupuit's inflow is least at R = e r0. It grows without bound as R shrinks from there, so that tighter soil or less
    drawdown would draw more water. The logarithm is therefore continued by its tangent, R/(e r0).
    """
    h = record.let("h", head - drawdown, "m", Text("内水位の水頭", "Head inside the pit"))
    spread = ln(influence / radius)
    if continued and spread < 1:
        record.note(
            Note.UNVERIFIED,
            Text(
                "影響半径が仮想井戸半径の e 倍より小さい範囲では井戸公式が発散するので、ln(R/r0) をその接線 R/(e r0) "
                "で置き換えた。",
                "The well formula diverges where the radius of influence is within e times the well's, so its "
                "ln(R/r0) is continued by the tangent R/(e r0).",
            ),
        )
        spread = influence / (record.symbol("e", math.e) * radius)
    full = 60 * PI * site.permeability * (head**2 - h**2) / spread
    label = Text("完全貫入井戸の排水量", "Inflow to a full well")
    full = record.let("Q_0", full, FLOW, label, "inflow.full_penetration")
    t, label = site.well_length, Text("不完全貫入の補正", "Factor for partial penetration")
    factor = least(sqrt((t + 0.5 * radius) / h) * sqrt((2 * h - t) / h), 1)
    factor = record.let("α", factor, "-", label, "inflow.penetration_factor")
    label = Text("底面だけから湧く場合の排水量", "Inflow through the floor alone")
    floor = record.let("Q_b", 4 * site.permeability * radius * drawdown * 60, FLOW, label, "inflow.through_floor")
    label = Text("計画水位での排水量", "Inflow at the lowered water")
    return record.let("Q_1", greatest(full * factor, least(floor, full)), FLOW, label)
