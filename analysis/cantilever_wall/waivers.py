"""Settings that are laxer than the standard. A wall that passes only thanks to one passes conditionally.

The wall is checked again, with its bars as they are and the standard's values in place of those settings.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from analysis.cantilever_wall.borehole import FRICTION, groundwater_level, tabled_friction
from analysis.cantilever_wall.checking import check_body, check_members
from analysis.cantilever_wall.conditions import Conditions, Limits, SheetPile, UChannel
from analysis.cantilever_wall.faces import Face
from analysis.cantilever_wall.geometry import Geometry
from analysis.cantilever_wall.materials import Materials
from analysis.cantilever_wall.stability import SEISMIC_BEARING
from analysis.concrete import allowable
from analysis.concrete.rebar import Layout
from analysis.errors import InputError
from analysis.inputs import Input, meanings
from analysis.record import Check, Record
from analysis.record.numbers import decimals_for, fixed
from analysis.soil.pressure import seismic_soil_friction, wall_friction
from analysis.text import Text, join, localise

_GENTLE = 0.5  # a slope flatter than 1:2 is no embankment's face, and can be driven or stored on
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
    "method.hydrodynamic_pressure": Text("地震時動水圧を考慮していない", "Hydrodynamic pressure is left out"),
}


class _Waiver(NamedTuple):
    """One lax setting: what it is, and the standard's values by dotted key. The first key names the proviso."""

    text: Text
    standard: Mapping[str, Any]


class _Failed(Exception):
    """A trial has failed for good, at this check."""


class _Trial(Record):
    """A record that ends its calculation at the first lasting failure."""

    def settle(self) -> None:
        if any(check.verdict == "ng" and not check.superseded_by for check in self.checks):
            raise _Failed(self.governing)


class _Failure(NamedTuple):
    """What a trial ended on, and whether it had reached the members."""

    text: Text
    in_members: bool


def question_waivers(shape: Geometry, conditions: Conditions, layouts: Mapping[Face, Layout], record: Record) -> None:
    """A proviso for each lax setting that a passing wall needs, alone or together with others."""
    bars = {f"bars.{face}": layout for face, layout in layouts.items()}

    def failure(restored: Sequence[_Waiver], *, members: bool) -> _Failure | None:
        values = {key: value for waiver in restored for key, value in waiver.standard.items()}
        return _trial(shape, _with(conditions, bars | values), members=members)

    waivers = list(_waivers(shape, conditions))
    while waivers and (failed := failure(waivers, members=True)):
        needed, members = waivers, failed.in_members
        suspects = waivers[::-1] if members else waivers
        alone = (([waiver], found) for waiver in suspects if (found := failure([waiver], members=members)))
        if len(waivers) > 1 and (first := next(alone, None)):
            needed, failed = first
        else:
            for waiver in waivers:
                others = [other for other in needed if other is not waiver]
                if others and (found := failure(others, members=members)):
                    needed, failed = others, found
        ja, en = "。".join(waiver.text.ja for waiver in needed), ". ".join(waiver.text.en for waiver in needed)
        said = Text(
            f"{ja}。標準の扱いでは{failed.text.ja}。この設定の根拠を確認するか、設計を見直すこと。",
            f"{en}. By the usual rule {failed.text.en}. Justify the setting, or revise the design.",
        )
        record.proviso(next(iter(needed[0].standard)), said)
        waivers = [waiver for waiver in waivers if waiver not in needed]


def _trial(shape: Geometry, conditions: Conditions, *, members: bool) -> _Failure | None:
    record, loaded = _Trial(), None
    try:
        loaded = check_body(shape, conditions, record)
        if members:
            check_members(loaded, record)
    except InputError:
        return _Failure(Text("土圧が求まらない", "the earth pressure has no solution"), in_members=False)
    except _Failed as failed:
        return _Failure(_described(failed.args[0]), in_members=loaded is not None)
    return None


def _described(check: Check) -> Text:
    name = join(*check.place[:2], check.label, separator=Text("・", ", "))
    figures = ""
    if check.demand is not None and check.limit is not None:
        digits, unit = decimals_for(check.demand, check.unit), check.unit.strip("-").replace("2", "²")
        sign = ">" if check.sense == "<=" else "<"
        figures = f" ({fixed(check.demand, digits)} {sign} {fixed(check.limit, digits)} {unit}".rstrip() + ")"
    return Text(f"「{localise(name, 'ja')}」が NG となる{figures}", f"'{localise(name, 'en')}' fails{figures}")


def _with(conditions: Conditions, values: Mapping[str, Any]) -> Conditions:
    tables: dict[str, dict[str, Any]] = {}
    for key, value in values.items():
        table, name = key.split(".")
        tables.setdefault(table, {})[name] = value
    changed = {table: getattr(conditions, table).model_copy(update=update) for table, update in tables.items()}
    return conditions.model_copy(update=changed)


def _waivers(shape: Geometry, conditions: Conditions) -> Iterator[_Waiver]:
    for key, standard, safer in _bounds(conditions):
        table, name = key.split(".")
        inputs: Input = getattr(conditions, table)
        typed = getattr(inputs, name)
        if typed is not None and safer * (standard - typed) > 1e-3 * standard:
            label = meanings(type(inputs))[name].label
            if table == "wall_friction":
                label = join(meanings(Conditions)[table].label, label, separator=Text("・", ", "))
            text = Text(
                f"{label.ja}を {typed:g} としている（標準は {standard:.4g}）",
                f"'{label.en}' is {typed:g}, where {standard:.4g} is usual",
            )
            yield _Waiver(text, {key: standard})
    yield from _of_the_ground(shape, conditions)
    for key in _switched(conditions):
        table, name = key.split(".")
        yield _Waiver(_SWITCHES[key], {key: not getattr(getattr(conditions, table), name)})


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
    yield "detailing.least_cover", allowable.LEAST_COVER, 1
    yield "detailing.anchorage_stress", steel.basic, 1
    yield "detailing.bond_stress", allowable.bond_stress(strength), -1
    yield "foundation.friction_coefficient", tabled_friction(conditions), -1
    yield "foundation.seismic_allowable_bearing", SEISMIC_BEARING * conditions.foundation.allowable_bearing, -1
    theta = math.degrees(math.atan(conditions.loads.seismic_coefficient))
    yield "wall_friction.stem", wall_friction(fill.friction_angle, seismic=False), -1
    yield "wall_friction.seismic_stem", wall_friction(fill.friction_angle, seismic=True), -1
    yield "wall_friction.seismic_virtual_back", seismic_soil_friction(fill.friction_angle, theta, fill.slope_angle), -1
    if conditions.u_channel:
        yield "u_channel.flotation_factor", _default(UChannel, "flotation_factor"), 1
    if conditions.sheet_pile:
        for name in ("allowable_stress", "allowable_displacement"):
            yield f"sheet_pile.{name}", _default(SheetPile, name), -1


def _switched(conditions: Conditions) -> list[str]:
    """The keys of `_SWITCHES` that are on their lax side, and bear on this wall."""
    loads, method, water = conditions.loads, conditions.method, conditions.water
    surcharged = loads.surcharge or loads.seismic_surcharge
    gentle = 0 < math.tan(math.radians(conditions.backfill.slope_angle)) < _GENTLE
    sloshes = water and loads.seismic_coefficient and (water.front_level or water.seismic_front_level)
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


def _of_the_ground(shape: Geometry, conditions: Conditions) -> Iterator[_Waiver]:
    foundation, water = conditions.foundation, conditions.water
    if delta := conditions.wall_friction.virtual_back:
        text = Text(
            f"仮想背面の壁面摩擦角を {delta:g}° としている（道路擁壁では仮想のり面傾斜角）",
            f"The friction on the virtual back is {delta:g}°, where a road wall takes the slope of the fill",
        )
        yield _Waiver(text, {"wall_friction.virtual_back": None})
    if foundation.counted_adhesion and foundation.friction_coefficient >= min(FRICTION.values()):
        text = Text(
            f"表の値に相当する摩擦係数 {foundation.friction_coefficient:g} に付着力を併用している",
            f"Adhesion is added to μ = {foundation.friction_coefficient:g}, which is as high as a tabled one",
        )
        yield _Waiver(text, {"foundation.adhesion": 0.0})
    if water and (level := min(groundwater_level(conditions), shape.height)) > water.back_level:
        text = Text(
            f"背面水位 {water.back_level:g} m は地盤の地下水位（底面から {level:.2f} m）より低い",
            f"The back water of {water.back_level:g} m is below the ground's water table, {level:.2f} m above the base",
        )
        yield _Waiver(text, {"water.back_level": level, "water.front_level": max(level, water.front_level)})
