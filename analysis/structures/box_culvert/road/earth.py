"""Earth and water pressure on a road culvert (土圧・水圧), in each state that it may come to."""

from typing import NamedTuple

from analysis.record import Note, Record
from analysis.structures.box_culvert.conditions import Conditions
from analysis.structures.box_culvert.frame import BoxFrame, Profile
from analysis.structures.box_culvert.geometry import Geometry
from analysis.structures.box_culvert.road.conditions import Road
from analysis.structures.box_culvert.water import Water
from analysis.text import Text, join

UNSETTLING_FACTORS = (1.0, 1.2, 1.35, 1.5, 1.6)  # α, for each whole multiple of the outer width in the cover
DEEP_COVER, TALL_CELL = 10.0, 3.0  # m: from this cover and above this height, good ground takes α too
ORDINARY_BEARING = 200.0  # kN/m2: the table allows more only on dense sand, gravel and rock


class Earth(NamedTuple):
    """Soil and water in one state: the pressure on the top slab, and on the walls."""

    key: str
    name: Text
    top: float
    side: Profile


def _is_deep(geometry: Geometry, cover: float) -> bool:
    return cover >= DEEP_COVER and geometry.inner_height > TALL_CELL


def vertical_factor(geometry: Geometry, cover: float, road: Road) -> float:
    """α (鉛直土圧係数) by the manuals' table. A foundation that is not named counts as good ground."""
    held = road.foundation in ("piles", "improved") or (road.foundation in ("firm", None) and _is_deep(geometry, cover))
    multiple = min(int(cover / geometry.outer_width + 1e-9), len(UNSETTLING_FACTORS) - 1)
    return UNSETTLING_FACTORS[multiple] if held else 1.0


def bears_like_good_ground(road: Road) -> bool:
    """Whether ground that is said to settle with the embankment has a bearing that only good ground has."""
    return road.foundation == "ordinary" and road.allowable_bearing > ORDINARY_BEARING


def _effective_stress(named: Conditions, depth: float, water: Water | None) -> float:
    """σ'v below the pavement. Flooded pavement loses as much weight as flooded fill."""
    road, fill = named.road, named.fill
    assert road and fill
    dry = road.pavement_unit_weight * road.pavement_thickness + fill.unit_weight * (depth - road.pavement_thickness)
    return dry if water is None or depth <= water.depth else dry - water.loss * (depth - water.depth)


def _plus_water(pressure: float, depth: float, water: Water | None) -> float:
    return pressure if water is None or depth <= water.depth else pressure + water.unit_weight * (depth - water.depth)


def vertical_pressure(named: Conditions, water: Water | None, factor: float | None = None) -> float:
    """Of soil and water on the top slab; `factor` is α."""
    soil = _effective_stress(named, named.earth_cover, water)
    return _plus_water(soil if factor is None else factor * soil, named.earth_cover, water)


def states(record: Record, frame: BoxFrame, named: Conditions, water: Water | None) -> list[Earth]:
    """Print the pressures dry and wet and, since a heavy top slab relieves the walls, also without a raised α."""
    factor = _factor(record, frame.geometry, named)
    levels = [None, water] if water else [None]
    found = [_state(record, frame, named, factor, level) for level in levels]
    if factor > 1:
        with record.section(Text("鉛直土圧の割増しがない場合", "Without the raised vertical pressure")):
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
            "鉛直土圧係数が大きくなることがある（road.foundation）。",
            "No foundation is named, so a spread one on good ground is taken. Piles, or ground improvement about as "
            "wide as the box, can raise the vertical pressure (road.foundation).",
        )
        record.note(Note.ASSUMPTION, text)
    if road.foundation == "ordinary" and tabled < on_good_ground and not bears_like_good_ground(road):
        text = Text(
            "α = 1 は函体が盛土とともに沈下する場合に限る。"
            f"良好な地盤や置換基礎の上では α = {on_good_ground:g} となる（road.foundation）。",
            "α = 1 holds only if the box settles with the embankment. "
            f"On good or replaced ground it is {on_good_ground:g} (road.foundation).",
        )
        record.note(Note.WARNING, text)
    label = Text("鉛直土圧係数", "Vertical pressure factor")
    return record.let("α", road.vertical_factor or tabled, "-", label, "road.vertical_factor", digits=2)


def _state(record: Record, frame: BoxFrame, named: Conditions, factor: float, water: Water | None) -> Earth:
    fill = named.fill
    assert fill
    key, name = ("wet", Text("地下水あり", "groundwater")) if water else ("dry", Text("地下水なし", "dry"))
    surface = float(named.earth_cover) + frame.geometry.outer_height
    upper, lower = surface - frame.nodes[0][1], surface - frame.nodes[-1][1]
    levels = [
        (upper, "top", Text("頂版軸線", "top slab axis")),
        (lower, "bottom", Text("底版軸線", "bottom slab axis")),
    ]
    if water and upper < water.depth < lower:
        levels.insert(1, (water.depth, "water", Text("地下水位", "water table")))
    with record.section(Text(f"土圧・水圧（{name.ja}）", f"Earth and water pressure, {name.en}")):
        top = vertical_pressure(named, water, factor)
        top = record.let("p_v", top, "kN/m2", Text("頂版上面", "On the top slab"), f"road.{key}.top_pressure")
        side = []
        for number, (depth, place, label) in enumerate(levels, 1):
            z = record.symbol(f"z_{number}", depth, "m")
            pressure = _plus_water(fill.at_rest * _effective_stress(named, z, water), z, water)
            label = Text(f"側壁（{label.ja}）", f"On the walls, at the {label.en}")
            pressure = record.let(f"p_h{number}", pressure, "kN/m2", label, f"road.{key}.side_pressure.{place}")
            side.append((surface - float(depth), float(pressure)))
    return Earth(key, name, top, side[::-1])
