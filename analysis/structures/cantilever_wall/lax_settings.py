"""The settings of a wall that are laxer than the standard, each with the standard's values."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from analysis.concrete import allowable
from analysis.inputs import Input, meanings
from analysis.soil.log import MOST_N
from analysis.soil.pressure import seismic_soil_friction, wall_friction
from analysis.structures.cantilever_wall.conditions import Conditions, Limits, SheetPile, UChannel, Water
from analysis.structures.cantilever_wall.geometry import Geometry
from analysis.structures.cantilever_wall.materials import Materials
from analysis.structures.cantilever_wall.stability import SEISMIC_BEARING
from analysis.structures.cantilever_wall.subsoil import FRICTION, groundwater_level, tabled_friction
from analysis.text import Text, join

_GENTLE = 0.5  # a slope flatter than 1:2 is no embankment's face, and can be driven or stored on
_BEST_FILL = 40.0  # degrees, of tested crushed rock; the table's gravel has 35
_FILL_WEIGHTS = 14.0, 21.0  # kN/m3, from soft clay to the densest gravel
_HEAVIEST_SATURATED = 23.0  # kN/m3
_WATER_WEIGHTS = 9.8, 10.3  # kN/m3, fresh and salt
_HARD_ROCK_BEARING = 1000.0  # kN/m2
_SWITCHES = {
    "loads.surcharge_over_heel": Text("かかと版上に載荷していない", "The surcharge is kept off the heel"),
    "loads.surcharge_on_slope": Text("緩いのり面に載荷していない", "The surcharge is kept off a gentle slope"),
    "method.buoyant_as_temporary": Text(
        "常時（浮力あり）に地震時の安定条件を用いている", "The normal buoyant case has the seismic limits"
    ),
    "method.adhesion_on_full_width": Text("付着力を底版全幅に考慮している", "Adhesion acts on the whole base width"),
    "method.heel_moment_from_stem": Text(
        "かかと版の曲げモーメントをたて壁基部の値で制限している", "The heel's moment is limited to the stem's"
    ),
    "method.flat_shear_stress": Text("許容せん断応力度を補正していない", "The allowable shear stress is not corrected"),
    "method.check_level_fill": Text("のり面がない状態を照査していない", "The wall is not checked without its slope"),
    "method.hydrodynamic_pressure": Text(
        "前面の水に地震時動水圧を考慮していない（地中の地下水であれば不要）",
        "Hydrodynamic pressure is left out, which is right only if the water in front is groundwater within soil",
    ),
}


class Waiver(NamedTuple):
    """One lax setting: what it is, and the standard's values by dotted key. The first key names the proviso.

    Where those values help some check, it is `two_edged`: restored with the others, it could hide the need for them.
    """

    text: Text
    standard: Mapping[str, Any]
    two_edged: bool = False


def lax_settings(shape: Geometry, conditions: Conditions) -> Iterator[Waiver]:
    """Every one, whether the wall needs it or not."""
    for key, standard, safer in _bounds(conditions):
        table, name = key.split(".")
        inputs: Input = getattr(conditions, table)
        typed = getattr(inputs, name)
        if typed is not None and safer * (standard - typed) > 1e-3 * standard:
            label = meanings(type(inputs))[name].label
            if table in ("wall_friction", "backfill"):
                label = join(meanings(Conditions)[table].label, label, separator=Text("・", ", "))
            text = Text(
                f"{label.ja}を {typed:g} としている（標準は {standard:.4g}）",
                f"'{label.en}' is {typed:g}, where {standard:.4g} is usual",
            )
            yield Waiver(text, {key: standard}, two_edged=name.endswith("unit_weight"))
    yield from _of_the_ground(shape, conditions)
    for key in _switched(conditions):
        table, name = key.split(".")
        yield Waiver(_SWITCHES[key], {key: not getattr(getattr(conditions, table), name)})


def _default(table: type[Input], name: str) -> float:
    return float(table.model_fields[name].default)


def _bounds(conditions: Conditions) -> Iterator[tuple[str, float, int]]:
    """Each number that the standard bounds: its key, its bound, and 1 where more is safer or -1 where less is."""
    steel, strength = conditions.detailing.steel, conditions.materials.concrete_strength
    fill, bending = conditions.backfill, allowable.bending_stress(strength)
    for name in meanings(Limits):
        yield f"limits.{name}", _default(Limits, name), -1 if name == "greatest_steel_ratio" else 1
    yield "materials.concrete_stress", bending, -1
    yield "materials.seismic_concrete_stress", allowable.SEISMIC_INCREASE * bending, -1
    yield "materials.steel_stress", steel.submerged if conditions.water else steel.normal, -1
    yield "materials.seismic_steel_stress", steel.seismic, -1
    for safer in (1, -1):
        yield "materials.modular_ratio", _default(Materials, "modular_ratio"), safer
        yield "materials.unit_weight", _default(Materials, "unit_weight"), safer
    yield from _bounds_of_soil_and_water(conditions)
    yield "detailing.least_cover", allowable.LEAST_COVER, 1
    yield "detailing.anchorage_stress", steel.basic, 1
    yield "detailing.bond_stress", allowable.bond_stress(strength), -1
    theta = math.degrees(math.atan(conditions.loads.seismic_coefficient))
    yield "wall_friction.stem", wall_friction(fill.friction_angle, seismic=False), -1
    yield "wall_friction.seismic_stem", wall_friction(fill.friction_angle, seismic=True), -1
    yield "wall_friction.seismic_virtual_back", seismic_soil_friction(fill.friction_angle, theta, fill.slope_angle), -1
    if conditions.u_channel:
        yield "u_channel.flotation_factor", _default(UChannel, "flotation_factor"), 1
    if conditions.sheet_pile:
        for name in ("allowable_stress", "allowable_displacement"):
            yield f"sheet_pile.{name}", _default(SheetPile, name), -1
        yield "sheet_pile.n_value", MOST_N, -1


def _bounds_of_soil_and_water(conditions: Conditions) -> Iterator[tuple[str, float, int]]:
    fill, bearing = conditions.backfill, min(conditions.foundation.allowable_bearing, _HARD_ROCK_BEARING)
    yield "foundation.friction_coefficient", tabled_friction(conditions), -1
    yield "foundation.allowable_bearing", _HARD_ROCK_BEARING, -1
    yield "foundation.seismic_allowable_bearing", SEISMIC_BEARING * bearing, -1
    yield "backfill.friction_angle", _BEST_FILL, -1
    for weight, safer in zip(_FILL_WEIGHTS, (1, -1), strict=True):
        yield "backfill.unit_weight", weight, safer
    if conditions.water:
        for weight, safer in zip(_WATER_WEIGHTS, (1, -1), strict=True):
            yield "water.unit_weight", weight, safer
        saturated = min(fill.saturated_unit_weight or fill.unit_weight, _HEAVIEST_SATURATED)
        yield "backfill.saturated_unit_weight", _HEAVIEST_SATURATED, -1
        yield "backfill.submerged_unit_weight", saturated - max(_WATER_WEIGHTS), 1


def _seismic_levels(water: Water) -> tuple[float, float]:
    """At the back and in front."""
    back, front = water.seismic_back_level, water.seismic_front_level
    return water.back_level if back is None else back, water.front_level if front is None else front


def _switched(conditions: Conditions) -> list[str]:
    """The keys of `_SWITCHES` that are on their lax side, and bear on this wall."""
    loads, method, water = conditions.loads, conditions.method, conditions.water
    surcharged = loads.surcharge or loads.seismic_surcharge
    gentle = 0 < math.tan(math.radians(conditions.backfill.slope_angle)) < _GENTLE
    sloshes = water and loads.seismic_coefficient and _seismic_levels(water)[1] > (conditions.foundation.depth or 0)
    lax = {
        "method.buoyant_as_temporary": water and method.buoyant_as_temporary,
        "loads.surcharge_over_heel": surcharged and not loads.surcharge_over_heel,
        "loads.surcharge_on_slope": surcharged and gentle and not loads.surcharge_on_slope,
        "method.adhesion_on_full_width": conditions.foundation.counted_adhesion and method.adhesion_on_full_width,
        "method.heel_moment_from_stem": method.heel_moment_from_stem,
        "method.flat_shear_stress": method.flat_shear_stress,
        "method.check_level_fill": conditions.backfill.slope_angle and not method.check_level_fill,
        "method.hydrodynamic_pressure": sloshes and not method.hydrodynamic_pressure,
    }
    return [key for key, on in lax.items() if on]


def _of_the_ground(shape: Geometry, conditions: Conditions) -> Iterator[Waiver]:
    foundation, water = conditions.foundation, conditions.water
    if delta := conditions.wall_friction.virtual_back:
        text = Text(
            f"仮想背面の壁面摩擦角を {delta:g}° としている（道路擁壁では仮想のり面傾斜角）",
            f"The friction on the virtual back is {delta:g}°, where a road wall takes the slope of the fill",
        )
        yield Waiver(text, {"wall_friction.virtual_back": None})
    if foundation.counted_adhesion:
        tabled = tabled_friction(conditions)
        if conditions.ground is None:  # then the typed μ tells which row of the table it is
            tabled = min(tabled, max(foundation.friction_coefficient, FRICTION["clay"]))
        text = Text(
            f"付着力 {foundation.adhesion:g} kN/m² を見込み、滑動抵抗力が表の摩擦係数 {tabled:g} のみによる値を上回る",
            f"With an adhesion of {foundation.adhesion:g} kN/m², the base resists more than a tabled μ of {tabled:g}",
        )
        yield Waiver(text, {"foundation.adhesion": 0.0, "foundation.friction_coefficient": tabled}, two_edged=True)
    if water:
        yield from _under_the_water_table(water, min(groundwater_level(conditions), shape.height))


def _under_the_water_table(water: Water, level: float) -> Iterator[Waiver]:
    """Back water below the ground's `level`. A seismic level that is not typed follows the normal one."""
    states = [("", Text("", ""), water.back_level, water.front_level)]
    if water.seismic_back_level is not None:
        states.append(("seismic_", Text("地震時の", "seismic "), *_seismic_levels(water)))
    for prefix, state, back, front in states:
        if back < level:
            text = Text(
                f"{state.ja}背面水位 {back:g} m は地盤の地下水位（底面から {level:.2f} m）より低い",
                f"The {state.en}back water of {back:g} m is below the ground's water table, "
                f"{level:.2f} m above the base",
            )
            standard = {f"water.{prefix}back_level": level, f"water.{prefix}front_level": max(level, front)}
            yield Waiver(text, standard, two_edged=True)
