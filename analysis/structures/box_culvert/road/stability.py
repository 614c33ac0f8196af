"""A road culvert as a whole: the pressure under it, with the wings that hang from it, and its uplift."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from analysis.record import Record
from analysis.source import GEOMETRY, STATICS, customary
from analysis.standards.culverts import loads
from analysis.structures.box_culvert.conditions import Conditions
from analysis.structures.box_culvert.geometry import ENDS, Geometry, Wing
from analysis.structures.box_culvert.road import subsoil
from analysis.structures.box_culvert.road.earth import vertical_pressure
from analysis.structures.box_culvert.road.traffic import Traffic, Vehicle, resultant, steps
from analysis.structures.box_culvert.scope import block_length
from analysis.structures.box_culvert.water import Water
from analysis.text import Text, Words

UPLIFT_SAFETY = customary("所要安全率は慣用値", "customary safety factor", "road.uplift_safety")

_EDGE_STRIPS = 64  # of the outer width, for the moving wheel


class WingLoad(NamedTuple):
    """The wings of one block: their weight, and its moments about the base's centre, across and along the barrel."""

    weight: float
    across: float
    along: float


def check(
    record: Record,
    geometry: Geometry,
    named: Conditions,
    top: float,
    traffic: Sequence[Traffic],
    vehicle: Vehicle | None,
    water: Water | None,
) -> None:
    """Bearing under the earth pressure `top` on the top slab, and uplift."""
    label = Text("躯体の断面積", "Area of the concrete")
    area = record.let("A_c", _area(record, geometry), "m2", label, source=GEOMETRY)
    weight = record.let(
        "W_c", named.materials.unit_weight * area, "kN/m", Text("躯体の重量", "Weight of the box"), source=GEOMETRY
    )
    with record.section(Text("支持力", "Bearing"), STATICS):
        subsoil.review(record, geometry, named, _bearing(record, geometry, named, weight, top, traffic, vehicle))
    if water:
        with record.section(Text("浮上り", "Uplift"), STATICS):
            _uplift(record, geometry, named, weight, water)


def _area(record: Record, g: Geometry) -> float:
    """The outer rectangle less the openings, each of which lacks two haunches at either slab."""
    opening = record.symbol("B", g.inner_width, "m") * record.symbol("H", g.inner_height, "m")
    for number, (width, height) in enumerate((g.haunch("top"), g.haunch("bottom")), 1):
        if width:
            opening -= record.symbol(f"b_h{number}", width, "m") * record.symbol(f"h_h{number}", height, "m")
    outer = record.symbol("B_0", g.outer_width, "m") * record.symbol("H_0", g.outer_height, "m")
    return outer - (g.cells * opening if g.cells > 1 else opening)


def _solids(wing: Wing) -> Iterator[tuple[float, float, float]]:
    """(volume, x, y) of the plate and of the haunch."""
    root, tip, leg = wing.root_height, wing.tip_height, wing.haunch_length
    reach = wing.length * (root + 2 * tip) / (3 * (root + tip))
    yield wing.length * (root + tip) / 2 * wing.thickness, *wing.at(reach, wing.thickness / 2)
    along = leg * (1 + wing.cosine) / 3
    yield leg * wing.haunch / 2 * wing.height(along), *wing.at(along, -wing.haunch / 3)


def _wing_loads(geometry: Geometry, conditions: Conditions, block: float) -> Iterator[WingLoad]:
    """For each block that has wings. The slope over a portal lacks fill, which offsets their pull on that end."""
    fill, cover = conditions.fill, float(conditions.earth_cover)
    assert fill
    run = min(float(fill.slope or 0.0) * cover, block)
    lacking = float(fill.unit_weight) * geometry.outer_width * cover * run / 2 * (block / 2 - run / 3)
    whole = block >= geometry.length
    for ends in [ENDS] if whole else [(end,) for end in ENDS]:
        centre = block / 2 if "start" in ends else geometry.length - block / 2
        solids = [solid for wing in geometry.wing_walls if wing.end in ends for solid in _solids(wing)]
        if solids:
            volume, x, y = np.array(solids).T
            weights = float(conditions.materials.unit_weight) * volume
            along = max(abs(weights @ (y - centre)) - (0.0 if whole else lacking), 0.0)
            yield WingLoad(float(weights.sum()), abs(float(weights @ x)), float(along))


def _wing_pressure(record: Record, geometry: Geometry, named: Conditions, width: float) -> float | None:
    """What the wings add at the most loaded corner of the base."""
    block = block_length(geometry, named)
    worst = max(
        _wing_loads(geometry, named, block),
        key=lambda load: load.weight + 6 * load.across / float(width) + 6 * load.along / block,
        default=None,
    )
    if worst is None:
        return None
    length = record.let(
        "L", block, "m", Text("ウイングを支えるブロックの長さ", "Length of the block that holds the wings")
    )
    label = Text("ウイングの重量（ハンチを含む）", "Weight of its wings, with their haunches")
    weight = record.let("W_w", worst.weight, "kN", label, "road.bearing.wing_weight")
    across = record.let("M_B", worst.across, "kN*m", Text("その横断方向のモーメント", "Their moment across"), digits=1)
    label = Text(
        "同 縦断方向（のり面で欠ける上載土の分を除く）", "Their moment along, less that of the fill the slope lacks"
    )
    along = record.let("M_L", worst.along, "kN*m", label, digits=1)
    added = (weight + 6 * across / width + 6 * along / length) / (width * length)
    return record.let("q_w", added, "kN/m2", Text("ウイングによる地盤反力度", "Ground pressure from the wings"))


def _bearing(
    record: Record,
    geometry: Geometry,
    named: Conditions,
    weight: float,
    top: float,
    traffic: Sequence[Traffic],
    vehicle: Vehicle | None,
) -> float:
    """Check and return the greatest edge pressure of any case, with no relief from buoyancy."""
    road, half, own_moment = named.road, geometry.outer_width / 2, float(weight) * geometry.outline.centroid.x
    assert road
    record.say(
        Text(
            "端部の反力が最大となるケースについて、浮力を無視して照査する。",
            "For the case with the greatest edge pressure, without buoyancy.",
        )
    )
    b = record.symbol("B_0", 2 * half, "m")
    wings = _wing_pressure(record, geometry, named, b)
    inside = road.inner_load * record.symbol("ΣB", geometry.cells * geometry.inner_width, "m")

    def check_worst(key: str, label: Text, cases: Sequence[Sequence[float]], name: Callable[[int], Words]) -> float:
        worst = max(range(len(cases)), key=lambda case: cases[case][0] + 3 * abs(cases[case][1] + own_moment) / half)
        live, moment = cases[worst]
        live = record.let(
            "P_l", live, "kN/m", Text("頂版上の活荷重の合力", "Live load on the top slab"), remark=name(worst)
        )
        force = weight + top * b + live
        force = record.let(
            "V", force + inside if inside else force, "kN/m", Text("鉛直力", "Vertical force"), f"{key}.force"
        )
        about = Text("底面中心まわりのモーメント", "Moment about the centre")
        moment = record.let("M", abs(moment + own_moment), "kN*m/m", about, remark=_ECCENTRIC)
        pressure = force / b + 6 * moment / b**2
        pressure = record.let("q_max", pressure + wings if wings else pressure, "kN/m2", label, f"{key}.pressure")
        record.check(key, label, pressure, road.allowable_bearing, "kN/m2", source=road.source_of("allowable_bearing"))
        return float(pressure)

    listed = [resultant(steps(0.0, case.patches, -half, half)) for case in traffic]
    greatest = check_worst(
        "road.bearing", Text("地盤反力度", "Ground pressure"), listed, lambda case: traffic[case].name
    )
    if vehicle:
        record.say(Text("移動載荷のうち最も不利な位置について照査する。", "With the moving wheel at its worst place."))
        edges = np.linspace(-half, half, _EDGE_STRIPS + 1)
        places, pressures = vehicle.drive(edges)
        moving = pressures @ np.array([np.diff(edges), np.diff(edges**2) / 2]).T
        label = Text("地盤反力度（移動載荷）", "Ground pressure, moving wheel")
        worst = check_worst("road.bearing.moving_wheel", label, moving.tolist(), lambda case: _place(places[case]))
        greatest = max(greatest, worst)
    return greatest


_ECCENTRIC = Text("活荷重と躯体自重の偏心による", "of the live load and the box's own weight")


def _place(name: str) -> Text:
    return Text(f"後輪は函体の左端から {name}（m）", f"rear wheel at {name} (m) from the box's left edge")


def _uplift(record: Record, geometry: Geometry, named: Conditions, weight: float, water: Water) -> None:
    road, cover = named.road, named.earth_cover
    assert road
    record.say(
        Text(
            "内空は空とし、活荷重、ウイングの重量、側面の摩擦は考慮しない。",
            "The cells are empty; live load, wings and side friction do not count.",
        )
    )
    width, height = record.symbol("B_0", geometry.outer_width, "m"), record.symbol("H_0", geometry.outer_height, "m")
    soil = vertical_pressure(named, water) * width
    soil = record.let("W_s", soil, "kN/m", Text("上載土と水の重量", "Weight of the cover and its water"))
    lift = water.unit_weight * (cover + height - water.depth) * width
    lift = record.let(
        "U", lift, "kN/m", Text("底面の揚圧力", "Uplift on the base"), "road.uplift.force", source=loads.WATER
    )
    label = Text("浮上りに対する安全率", "Safety against uplift")
    safety = record.let("F_s", (weight + soil) / lift, "-", label, "road.uplift.safety_factor")
    record.check("road.uplift", label, safety, road.uplift_safety, "-", at_least=True, source=UPLIFT_SAFETY)
