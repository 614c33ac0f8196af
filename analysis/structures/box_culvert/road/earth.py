"""Earth and water pressure on a road culvert (土圧・水圧), in each state that it may come to."""

from typing import NamedTuple

from analysis.inputs import ORIGINS
from analysis.record import Note, Record
from analysis.soil.fill import submerged_weight
from analysis.source import GEOMETRY, SPECIFIED
from analysis.standards.culverts import loads
from analysis.standards.retaining_walls.fill import TABLES as FILL_TABLES
from analysis.structures.box_culvert.conditions import Conditions
from analysis.structures.box_culvert.conditions.road import Road
from analysis.structures.box_culvert.frame import BoxFrame, Profile
from analysis.structures.box_culvert.geometry import Geometry
from analysis.structures.box_culvert.water import Water
from analysis.text import Text, join

ORDINARY_BEARING = 200.0  # kN/m2: the table allows more only on dense sand, gravel and rock


class Earth(NamedTuple):
    """Soil and water in one state: the pressure on the top slab, and on the walls."""

    key: str
    name: Text
    top: float
    side: Profile


def _resists(geometry: Geometry, cover: float, road: Road) -> bool:
    good, rigid = road.foundation in ("firm", None), road.foundation in ("piles", "improved")
    return loads.resists_settlement(cover, geometry.inner_height, good_ground=good, rigid_support=rigid)


def vertical_factor(geometry: Geometry, cover: float, road: Road) -> float:
    """α (鉛直土圧係数) by the guideline's table. A foundation that is not named counts as good ground."""
    return loads.vertical_factor(cover, geometry.outer_width, resists=_resists(geometry, cover, road))


def bears_like_good_ground(road: Road) -> bool:
    """Whether ground that is said to settle with the embankment has a bearing that only good ground has."""
    return road.foundation == "ordinary" and road.allowable_bearing > ORDINARY_BEARING


def _effective_stress(named: Conditions, depth: float, water: Water | None) -> float:
    """σ'v below the pavement. Flooded pavement loses as much weight as flooded fill."""
    road, fill = named.road, named.fill
    assert road and fill
    paved, dry = road.pavement_thickness, fill.unit_weight * depth
    if paved:
        dry = road.pavement_unit_weight * paved + fill.unit_weight * (depth - paved)
    return dry if water is None or depth <= water.depth else dry - water.loss * (depth - water.depth)


def _plus_water(pressure: float, depth: float, water: Water | None) -> float:
    return pressure if water is None or depth <= water.depth else pressure + water.unit_weight * (depth - water.depth)


def vertical_pressure(named: Conditions, water: Water | None, factor: float | None = None) -> float:
    """Of soil and water on the top slab; `factor` is α."""
    soil = _effective_stress(named, named.earth_cover, water)
    return _plus_water(
        soil if factor is None else loads.vertical_earth_pressure(factor, soil), named.earth_cover, water
    )


def states(record: Record, frame: BoxFrame, named: Conditions, water: Water | None) -> list[Earth]:
    """Print the pressures dry and wet and, since a heavy top slab relieves the walls, also without a raised α."""
    factor = _factor(record, frame.geometry, named)
    road, fill = named.road, named.fill
    if water and road and fill and road.submerged_unit_weight is None:
        weight, label = submerged_weight(fill.unit_weight), Text("土の水中単位体積重量", "Submerged fill")
        water = water._replace(loss=fill.unit_weight - record.let("γ'", weight, "kN/m3", label, source=FILL_TABLES))
    levels = [None, water] if water else [None]
    axes = _axis_depths(record, frame.geometry, named.earth_cover)
    found = [_state(record, frame, named, factor, level, axes) for level in levels]
    if factor > 1:
        with record.section(Text("鉛直土圧の割増しがない場合", "Without the raised vertical pressure"), loads.LOADS):
            record.say(
                Text(
                    "頂版の荷重は側壁支間部の曲げを減らすため、α = 1 の場合も照査する。側壁の土圧は上と同じである。",
                    "Load on the top slab relieves the walls' spans, so α = 1 is checked too, "
                    "with the same pressure on the walls.",
                )
            )
            for state, level in list(zip(found, levels, strict=True)):
                key, name = f"{state.key}_settling", join(state.name, "α = 1", separator=Text("、", ", "))
                top = record.let("p_v", vertical_pressure(named, level), "kN/m2", name, f"road.{key}.top_pressure")
                found.append(Earth(key, name, top, state.side))
    return found


def _factor(record: Record, geometry: Geometry, named: Conditions) -> float:
    road, cover = named.road, named.earth_cover
    assert road
    tabled, on_good_ground = (
        vertical_factor(geometry, cover, each) for each in (road, road.model_copy(update={"foundation": "firm"}))
    )
    if road.foundation is None and road.vertical_factor is None:
        text = Text(
            "基礎の指定がないため、良好な地盤上の直接基礎とした。杭基礎や函体幅程度の地盤改良では、"
            "鉛直土圧係数が大きくなることがある。",
            "No foundation is named, so a spread one on good ground is taken. Piles, or ground improvement about as "
            "wide as the box, can raise the vertical pressure.",
        ).changed_by("road.foundation")
        record.note(Note.ASSUMPTION, text)
    if road.foundation == "ordinary" and tabled < on_good_ground and not bears_like_good_ground(road):
        text = Text(
            "α = 1 は函体が盛土とともに沈下する場合に限る。"
            f"良好な地盤や置換基礎の上では α = {on_good_ground:g} となる。",
            "α = 1 holds only if the box settles with the embankment. "
            f"On good or replaced ground it is {on_good_ground:g}.",
        ).changed_by("road.foundation")
        record.note(Note.WARNING, text)
    remark = _SETTLES
    if _resists(geometry, cover, road):
        ratio = cover / record.symbol("B_0", geometry.outer_width, "m")
        record.let("D/B_0", ratio, "-", Text("土かぶりと外幅の比", "Cover over the outer width"), source=GEOMETRY)
        remark = _RESISTS
    elif road.foundation in ("firm", None):
        remark = _SHALLOW
    if road.vertical_factor:
        remark = join(
            ORIGINS["specified"], Text(f"（表の値は {tabled:g}）", f" (the table has {tabled:g})"), separator=""
        )
    label, factor = Text("鉛直土圧係数", "Vertical pressure factor"), float(road.vertical_factor or tabled)
    source = loads.VERTICAL_FACTOR if factor == tabled else SPECIFIED
    return record.let("α", factor, "-", label, "road.vertical_factor", digits=2, source=source, remark=remark)


_RESISTS = Text("函体が盛土の沈下に抵抗する場合", "the box resists the embankment's settlement")
_SETTLES = Text("函体が盛土とともに沈下する場合", "the box settles with the embankment")
_SHALLOW = Text(
    f"直接基礎で、土かぶり {loads.DEEP_COVER:g} m 未満または内空高 {loads.TALL_CELL:g} m 以下",
    f"a spread foundation under less than {loads.DEEP_COVER:g} m, or an opening up to {loads.TALL_CELL:g} m high",
)


def _axis_depths(record: Record, geometry: Geometry, cover: float) -> tuple[float, float]:
    """Of both slabs' centre lines, below the road."""
    top, bottom = (
        record.symbol("T_1", geometry.top_thickness, "m"),
        record.symbol("T_2", geometry.bottom_thickness, "m"),
    )
    upper, lower = cover + top / 2, cover + record.symbol("H_0", geometry.outer_height, "m") - bottom / 2
    return (
        record.let("z_t", upper, "m", Text("頂版軸線の深さ", "Depth of the top slab's axis"), source=GEOMETRY),
        record.let("z_b", lower, "m", Text("底版軸線の深さ", "Depth of the bottom slab's axis"), source=GEOMETRY),
    )


def _state(
    record: Record, frame: BoxFrame, named: Conditions, factor: float, water: Water | None, axes: tuple[float, float]
) -> Earth:
    fill = named.fill
    assert fill
    key, name = ("wet", Text("地下水あり", "groundwater")) if water else ("dry", Text("地下水なし", "dry"))
    surface = float(named.earth_cover) + frame.geometry.outer_height
    upper, lower = surface - frame.nodes[0][1], surface - frame.nodes[-1][1]
    levels = [
        (upper, axes[0], "top", Text("頂版軸線", "top slab axis")),
        (lower, axes[1], "bottom", Text("底版軸線", "bottom slab axis")),
    ]
    if water and upper < water.depth < lower:
        levels.insert(1, (water.depth, water.depth, "water", Text("地下水位", "water table")))
    with record.section(
        Text(f"土圧・水圧（{name.ja}）", f"Earth and water pressure, {name.en}"), loads.WATER if water else loads.LOADS
    ):
        top = vertical_pressure(named, water, factor)
        top = record.let("p_v", top, "kN/m2", Text("頂版上面", "On the top slab"), f"road.{key}.top_pressure")
        side = []
        for number, (depth, z, place, label) in enumerate(levels, 1):
            pressure = _plus_water(
                loads.horizontal_pressure(fill.at_rest, _effective_stress(named, z, water)), z, water
            )
            label = Text(f"側壁（{label.ja}）", f"On the walls, at the {label.en}")
            pressure = record.let(f"p_h{number}", pressure, "kN/m2", label, f"road.{key}.side_pressure.{place}")
            side.append((surface - float(depth), float(pressure)))
    return Earth(key, name, top, side[::-1])
