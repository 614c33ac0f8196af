"""The normal loads on a ring (常時荷重), in kN/m2, and its safety against floating."""

import math

import numpy as np

from analysis.record import Record
from analysis.record.formula import PI, greatest, sin_rad
from analysis.soil.ground import Ground
from analysis.source import GEOMETRY, STATICS
from analysis.space import Array
from analysis.structures.segment_ring.cases import LoadCase, state_case
from analysis.structures.segment_ring.conditions import Conditions
from analysis.structures.segment_ring.customary import RING_LOADS_SOURCE, UPLIFT_SOURCE, springline_displacement
from analysis.structures.segment_ring.earth import WEIGHT_SOURCE, earth_pressure
from analysis.structures.segment_ring.figures import NormalLoads
from analysis.structures.segment_ring.lining import Lining
from analysis.text import Text


def normal_loads(
    record: Record, lining: Lining, conditions: Conditions, case: LoadCase, rigidity: float, depths: Array
) -> NormalLoads:
    """Earth and water pressure, self-weight and ground reaction. `depths` are the nodes' from crown to invert."""
    ground, loads, radius, key = case.ground, conditions.loads, lining.whole.radius, f"{case.scope}.normal.load"
    crown = record.let(
        "H_0", conditions.axis_depth - lining.diameter / 2, "m", Text("土被り", "Cover"), "ring.cover", source=GEOMETRY
    )
    state_case(record, case, conditions)
    earth = earth_pressure(record, conditions, case, float(crown), lining.diameter)
    label = Text("頂部外縁の水圧", "Water pressure at the outer crown")
    below = 0.0 if ground.water_depth is None else max(0.0, float(crown) - ground.water_depth)
    head = record.symbol("γ_w", ground.water_unit_weight, "kN/m3") * record.symbol("h_w", below, "m")
    head = record.let("p_w", head, "kN/m2", label, f"{key}.water_pressure", source=WEIGHT_SOURCE)
    label = Text("鉛直荷重", "Vertical pressure")
    vertical = record.let(
        "P_V1", _with_water(record, case, earth, head), "kN/m2", label, f"{key}.vertical_pressure", source=WEIGHT_SOURCE
    )
    record.say(
        Text(
            "水平荷重は各節点の深さで求める。Σγh は頂部外縁からの土の重量、u はその深さの水圧である。",
            "The side pressure is found at the depth of each node. Σγh is the soil's weight from the outer crown down, "
            "and u the water pressure there.",
        )
    )

    def side_pressure(record: Record, depth: float) -> float:
        soil = record.symbol("Σγh", ground.integral(case.weight, float(crown), depth), "kN/m2")
        water = record.symbol("u", ground.water_pressure(depth), "kN/m2")
        pressure = _with_water(record, case, loads.lateral_coefficient * (earth + soil), water)
        return greatest(pressure, water) if case.together else pressure

    sides = [
        record.let(
            symbol,
            side_pressure(record, float(depth)),
            "kN/m2",
            label,
            f"{key}.horizontal_pressure.{place}",
            source=RING_LOADS_SOURCE,
        )
        for symbol, depth, place, label in (
            ("P_H1", depths[0], "top", Text("頂部の水平荷重", "Side pressure at the top")),
            ("P_H2", depths[-1], "bottom", Text("底部の水平荷重", "Side pressure at the bottom")),
        )
    ]
    label = Text("周長当りの自重", "Self-weight along the ring")
    own = record.let(
        "W_g", _weight(lining, conditions) / (2 * PI * radius), "kN/m2", label, f"{key}.self_weight", source=GEOMETRY
    )
    bearing = record.let(
        "P_g",
        PI * own,
        "kN/m2",
        Text("自重による底部反力", "Reaction to the self-weight"),
        f"{key}.self_weight_reaction",
        source=STATICS,
    )
    spread = springline_displacement(vertical, sides[0], sides[1], radius, rigidity, loads.subgrade_modulus)
    label = Text("側部の水平変位", "Displacement at the springline")
    spread = record.let("δ", spread, "m", label, digits=7, source=RING_LOADS_SOURCE)
    reaction = record.let(
        "q",
        loads.subgrade_modulus * spread,
        "kN/m2",
        Text("側部の地盤反力", "Ground reaction"),
        f"{key}.ground_reaction",
        source=RING_LOADS_SOURCE,
    )
    quiet = Record()
    side = np.array([float(side_pressure(quiet, depth)) for depth in depths.tolist()])
    return NormalLoads(float(vertical), side, float(own), float(bearing), float(reaction))


def _with_water(record: Record, case: LoadCase, earth: float, water: float) -> float:
    """An earth pressure, and the water that it does not include."""
    if case.together == 1:
        return earth
    return earth + ((1 - record.symbol("κ", case.together)) * water if case.together else water)


def _weight(lining: Lining, conditions: Conditions) -> float:
    """kN per metre of tunnel."""
    materials, whole, structural = conditions.materials, lining.whole, lining.structural
    return materials.unit_weight * structural.area + materials.protective_unit_weight * (whole.area - structural.area)


def check_uplift(record: Record, lining: Lining, conditions: Conditions, ground: Ground) -> None:
    """The empty tunnel against its buoyancy (浮上り), where the water reaches it."""
    diameter, axis, level = lining.diameter, float(conditions.axis_depth), ground.water_depth
    radius = float(diameter) / 2
    if level is None or level >= axis + radius - 1e-3:
        return
    label = Text("浮上りに対する安全率", "Safety against uplift")
    with record.section(Text("浮上り", "Uplift"), WEIGHT_SOURCE):
        record.say(
            Text(
                "空のトンネルの浮力に、覆工の重量と、その幅の上にある土の有効重量で抵抗する。"
                "上載荷重と土のせん断抵抗は見込まない。",
                "The buoyancy of the empty tunnel is resisted by the lining and by the effective weight of the soil "
                "over its width. Neither the surcharge nor the soil's strength counts.",
            )
        )
        angle = record.symbol("θ", math.acos(max(-1.0, (level - axis) / radius)), "rad")
        wet = record.symbol("R_0", radius, "m") ** 2 * (angle - sin_rad(2 * angle) / 2)
        remark = Text("θ は水位以深の円弧の半中心角", "θ is half the angle of the submerged arc")
        wet = record.let("A_w", wet, "m2", Text("水位以深の断面積", "Area below the water"), remark=remark)
        lift = record.symbol("γ_w", ground.water_unit_weight, "kN/m3") * wet
        lift = record.let("U", lift, "kN/m", Text("浮力", "Buoyancy"), "ring.normal.uplift.buoyancy")
        artesian = float(ground.water_unit_weight) * max(0.0, -level)
        cover = max(0.0, ground.effective_stress(axis - radius) - artesian)
        cover = record.let("σ'_v", cover, "kN/m2", Text("頂部の有効土被り圧", "Effective stress at the crown"))
        beside = min(part.effective_weight for part in ground.slices(axis - radius, axis))
        soil = cover * diameter + record.symbol("γ'", beside, "kN/m3") * diameter**2 * (4 - PI) / 8
        soil = record.let("W_s", soil, "kN/m", Text("頂部より上と肩部の土の重量", "Soil over the crown and shoulders"))
        own = record.let("W_c", _weight(lining, conditions), "kN/m", Text("覆工の重量", "Weight of the lining"))
        safety = record.let("F_s", (soil + own) / lift, "-", label, "ring.normal.uplift.safety_factor")
        record.check(
            "ring.normal.uplift",
            label,
            safety,
            conditions.loads.uplift_safety,
            "-",
            at_least=True,
            source=UPLIFT_SOURCE,
        )
