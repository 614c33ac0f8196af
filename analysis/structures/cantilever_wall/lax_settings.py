"""The settings of a wall that are laxer than the standard, each with the standard's values."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from analysis.concrete import allowable
from analysis.inputs import Input, meanings
from analysis.record.formula import atan
from analysis.soil.log import MAX_N
from analysis.standards import example_sluice_wall as example
from analysis.standards.hyogo_roads.walls import TRAFFIC_SURCHARGE
from analysis.standards.retaining_walls import wall_friction
from analysis.standards.retaining_walls.bearing_ground import BEARING_GROUNDS, FRICTION_COEFFICIENTS
from analysis.standards.retaining_walls.stability import SEISMIC_BEARING_FACTOR
from analysis.structures.cantilever_wall.conditions import Conditions, Limits
from analysis.structures.cantilever_wall.geometry import Geometry
from analysis.structures.cantilever_wall.materials import Materials
from analysis.structures.cantilever_wall.site_conditions import Water
from analysis.structures.cantilever_wall.sluice_conditions import SheetPile, UChannel
from analysis.structures.cantilever_wall.subsoil import groundwater_level, tabled_friction
from analysis.text import Text, join

_GENTLE = 0.5  # a slope flatter than 1:2 is no embankment's face, and can be driven or stored on
_BEST_FILL = 40.0  # degrees, of tested crushed rock; the table's gravel has 35
_FILL_WEIGHTS = 14.0, 21.0  # kN/m3, from soft clay to the densest gravel
_HEAVIEST_SATURATED = 23.0  # kN/m3
_WATER_WEIGHTS = 9.8, 10.3  # kN/m3, fresh and salt
_HARD_ROCK_BEARING = BEARING_GROUNDS["hard-rock"].allowable_bearing
_MORE, _LESS = 1, -1
_SAFER = {
    "backfill.unit_weight": (_MORE, _LESS),
    "backfill.friction_angle": (_LESS,),
    "foundation.friction_coefficient": (_LESS,),
    "foundation.allowable_bearing": (_LESS,),
    "loads.surcharge": (_MORE,),
    "loads.seismic_coefficient": (_MORE,),
    "materials.steel_stress": (_LESS,),
    "materials.shear_stress": (_LESS,),
    "materials.seismic_shear_stress": (_LESS,),
    "bars.stem_cover": (_MORE,),
    "bars.top_cover": (_MORE,),
    "bars.bottom_cover": (_MORE,),
}
"""Which way is safer, for each value that a chosen standard bounds more tightly than every wall is bounded."""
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
    bounds = {(key, safer): bound for key, bound, safer in _bounds(conditions)}
    for key, bound, safer in _bounds_of_the_standard(conditions):
        bounds[key, safer] = safer * max(safer * bound, safer * bounds.get((key, safer), bound))
    for (key, safer), standard in bounds.items():
        table, name = key.split(".")
        inputs: Input = getattr(conditions, table)
        specified = getattr(inputs, name)
        if specified is not None and safer * (standard - specified) > 1e-3 * standard:
            label = meanings(type(inputs))[name].label
            if table in ("wall_friction", "backfill"):
                label = join(meanings(Conditions)[table].label, label, separator=Text("・", ", "))
            text = Text(
                f"{label.ja}を {specified:g} としている（標準は {standard:.4g}）",
                f"'{label.en}' is {specified:g}, where {standard:.4g} is usual",
            )
            yield Waiver(text, {key: standard}, two_edged=name.endswith("unit_weight"))
    yield from _of_the_standard(conditions)
    yield from _of_the_ground(shape, conditions)
    for key in _switched(conditions):
        table, name = key.split(".")
        yield Waiver(_SWITCHES[key], {key: not getattr(getattr(conditions, table), name)})


def _default(table: type[Input], name: str) -> float:
    return float(table.model_fields[name].default)


def _bounds(conditions: Conditions) -> Iterator[tuple[str, float, int]]:
    """Each number that the standard bounds: its key, its bound, and which way is safer."""
    steel, strength = conditions.detailing.steel, conditions.materials.concrete_strength
    fill, bending = conditions.backfill, allowable.bending_stress(strength)
    for name in meanings(Limits):
        yield (
            f"limits.{name}",
            _default(Limits, name),
            _LESS if name in ("max_steel_ratio", "seismic_bearing_factor") else _MORE,
        )
    yield "materials.concrete_stress", bending, _LESS
    yield "materials.seismic_concrete_stress", allowable.SEISMIC_INCREASE * bending, _LESS
    normal = steel.submerged if conditions.water else steel.normal
    yield "materials.steel_stress", allowable.tension_in(normal, strength), _LESS
    yield "materials.seismic_steel_stress", allowable.tension_in(steel.seismic, strength), _LESS
    for safer in (_MORE, _LESS):
        yield "materials.modular_ratio", _default(Materials, "modular_ratio"), safer
        yield "materials.unit_weight", _default(Materials, "unit_weight"), safer
    yield from _bounds_of_soil_and_water(conditions)
    yield "detailing.min_cover", allowable.MIN_COVER, _MORE
    yield "detailing.anchorage_stress", steel.basic, _MORE
    yield "detailing.bond_stress", allowable.bond_stress(strength), _LESS
    theta = atan(conditions.loads.seismic_coefficient)
    yield "wall_friction.stem", wall_friction.on_concrete(fill.friction_angle, seismic=False), _LESS
    yield "wall_friction.seismic_stem", wall_friction.on_concrete(fill.friction_angle, seismic=True), _LESS
    yield (
        "wall_friction.seismic_virtual_back",
        wall_friction.on_virtual_back(fill.friction_angle, theta, fill.slope_angle),
        _LESS,
    )
    if conditions.u_channel:
        yield "u_channel.flotation_factor", _default(UChannel, "flotation_factor"), _MORE
    if conditions.sheet_pile:
        for name in ("allowable_stress", "allowable_displacement"):
            yield f"sheet_pile.{name}", _default(SheetPile, name), _LESS
        yield "sheet_pile.n_value", MAX_N, _LESS


def _bounds_of_the_standard(conditions: Conditions) -> Iterator[tuple[str, float, int]]:
    """The same, for the values that the chosen standard would have supplied."""
    if (basis := conditions.basis) is None:
        return
    values: dict[str, float] = {}
    for rule in basis.rules:
        specified = rule.path in _SAFER and rule.path not in values and conditions.origin(rule.path) == "specified"
        if specified and (value := rule.value_for(vars(conditions))) is not None:
            if rule.path == "materials.steel_stress":
                value = allowable.tension_in(value, conditions.materials.concrete_strength)
            values[rule.path] = value
            yield from ((rule.path, value, safer) for safer in _SAFER[rule.path])
    if bearing := values.get("foundation.allowable_bearing"):
        yield "foundation.seismic_allowable_bearing", SEISMIC_BEARING_FACTOR * bearing, _LESS
    if conditions.standard == "sluice":
        phi = conditions.backfill.friction_angle
        yield "wall_friction.stem", example.friction_on_concrete(phi, seismic=False), _LESS
        yield "wall_friction.seismic_stem", example.friction_on_concrete(phi, seismic=True), _LESS
        yield "wall_friction.seismic_virtual_back", example.friction_on_virtual_back(phi, seismic=True), _LESS


def _of_the_standard(conditions: Conditions) -> Iterator[Waiver]:
    loads, fill = conditions.loads, conditions.backfill
    if conditions.standard == "sluice" and conditions.method.wall_friction != "sluice":
        text = Text("壁面摩擦角を道路擁壁のとり方としている", "The wall friction is that of a road wall")
        yield Waiver(text, {"method.wall_friction": "sluice"})
    if conditions.standard != "road" or not loads.seismic_coefficient:
        return
    if conditions.origin("loads.seismic_surcharge") == "standard" and (rest := loads.surcharge - TRAFFIC_SURCHARGE) > 0:
        text = Text(
            f"自動車荷重を {rest:g} kN/m² 上回る上載荷重を、すべて活荷重として地震時に載荷していない",
            f"The surcharge is {rest:g} kN/m² more than traffic, yet all of it is left out in an earthquake",
        )
        yield Waiver(text, {"loads.seismic_surcharge": rest})
    delta = conditions.wall_friction.seismic_virtual_back
    if (
        delta
        and fill.slope_angle
        and delta > wall_friction.on_virtual_back(fill.friction_angle, atan(loads.seismic_coefficient), 0)
    ):
        text = Text(
            f"仮想背面の地震時の壁面摩擦角を {delta:g}° としている（標準は仮想のり面傾斜角による δE）",
            f"The seismic friction on the virtual back is {delta:g}°, where δE under the virtual slope is usual",
        )
        yield Waiver(text, {"wall_friction.seismic_virtual_back": None}, two_edged=True)


def _bounds_of_soil_and_water(conditions: Conditions) -> Iterator[tuple[str, float, int]]:
    fill, bearing = conditions.backfill, min(conditions.foundation.allowable_bearing, _HARD_ROCK_BEARING)
    yield "foundation.friction_coefficient", tabled_friction(conditions) or FRICTION_COEFFICIENTS["rock"], _LESS
    yield "foundation.allowable_bearing", _HARD_ROCK_BEARING, _LESS
    yield "foundation.seismic_allowable_bearing", SEISMIC_BEARING_FACTOR * bearing, _LESS
    yield "backfill.friction_angle", _BEST_FILL, _LESS
    for weight, safer in zip(_FILL_WEIGHTS, (_MORE, _LESS), strict=True):
        yield "backfill.unit_weight", weight, safer
    if conditions.water:
        for weight, safer in zip(_WATER_WEIGHTS, (_MORE, _LESS), strict=True):
            yield "water.unit_weight", weight, safer
        saturated = min(fill.saturated_unit_weight or fill.unit_weight, _HEAVIEST_SATURATED)
        yield "backfill.saturated_unit_weight", _HEAVIEST_SATURATED, _LESS
        yield "backfill.submerged_unit_weight", saturated - max(_WATER_WEIGHTS), _MORE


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
        mu, table = foundation.friction_coefficient, FRICTION_COEFFICIENTS
        tabled = tabled_friction(conditions) or min(table["rock"], max(mu, table["clay"]))  # μ tells the table's row
        text = Text(
            f"付着力 {foundation.adhesion:g} kN/m² を見込み、滑動抵抗力が表の摩擦係数 {tabled:g} のみによる値を上回る",
            f"With an adhesion of {foundation.adhesion:g} kN/m², the base resists more than a tabled μ of {tabled:g}",
        )
        yield Waiver(text, {"foundation.adhesion": 0.0, "foundation.friction_coefficient": tabled}, two_edged=True)
    if water:
        yield from _under_the_water_table(water, min(groundwater_level(conditions), shape.height))


def _under_the_water_table(water: Water, level: float) -> Iterator[Waiver]:
    """Back water below the ground's `level`. A seismic level that is not specified follows the normal one."""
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
