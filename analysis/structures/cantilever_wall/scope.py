"""Where a wall leaves the range of the method, or lacks a check that the manuals ask of it."""

import math

from analysis.record import Note, Record
from analysis.record.formula import round_down
from analysis.soil.pressure import seismic_soil_friction
from analysis.structures.cantilever_wall.conditions import Conditions
from analysis.structures.cantilever_wall.geometry import Geometry
from analysis.structures.cantilever_wall.subsoil import FRICTION, groundwater_level, tabled_friction
from analysis.text import Text

_ALWAYS_SEISMIC = 8.0  # m, above which every wall needs the earthquake
_SEISMIC_BESIDE_ROADS = 5.0  # m, from which one beside a road, a railway or houses does
_LEAST_SEISMIC_COEFFICIENT = 0.08  # level 1 on the best ground, 0.12, in the quietest region, 0.7
_TALLEST_USUAL = 10.0  # m
_EMBEDMENT = 0.5  # m


def question_scope(shape: Geometry, conditions: Conditions, record: Record) -> None:
    """Provisos and warnings that follow from the input alone. `shape` has no length where the model shows none."""
    _earthquake(shape.height, conditions, record)
    _friction(conditions, record)
    _embedment(shape, conditions, record)
    fill = conditions.backfill
    if fill.slope_angle > fill.friction_angle:
        steep = Text(
            f"のり面の傾斜角 {fill.slope_angle:g}° が裏込め土の φ = {fill.friction_angle:g}° を超え、粘着力のない盛土は"
            "自立しない。勾配を緩くするか、のり面の安定を別途確保すること。",
            f"The slope of {fill.slope_angle:g}° is steeper than the fill's φ of {fill.friction_angle:g}°, and cannot "
            "stand without cohesion. Flatten it, or secure its stability by other means.",
        )
        record.proviso("backfill.slope_angle", steep)
    if conditions.water is None and (level := groundwater_level(conditions)):
        wet = Text(
            f"地盤の地下水位は底面より {level:.2f} m 高いが、水圧・浮力を考慮していない。"
            "水位を入力するか、排水により底面以下に下がることを確認すること。",
            f"The ground's water table stands {level:.2f} m above the base, yet no water pressure or uplift is taken. "
            "Give the water levels, or confirm that drainage lowers it below the base.",
        )
        record.proviso("water", wet)
    if conditions.u_channel and shape.length is None and "default_length" not in conditions.model_fields_set:
        guessed = Text(
            f"U型水路と一体の滑動は、翼壁の長さを {conditions.default_length:g} m と仮定して照査した。"
            "実際の長さで確認すること。",
            f"Sliding with the U-channel assumes wings {conditions.default_length:g} m long. Give their real length.",
        )
        record.proviso("geometry.length", guessed)
    if shape.height > _TALLEST_USUAL:
        tall = Text(
            f"擁壁高 {shape.height:g} m は片持ばり式擁壁の一般的な適用高さ（{_TALLEST_USUAL:g} m 程度まで）を超える。"
            "構造形式の妥当性と、重要度に応じた地震動に対する安全性を別途確認すること。",
            f"At {shape.height:g} m the wall is higher than the {_TALLEST_USUAL:g} m that is usual for a cantilever. "
            "Confirm the choice of type, and its safety in the earthquake that its importance calls for.",
        )
        record.proviso("geometry.height", tall)


def explain_seismic_failure(conditions: Conditions, record: Record) -> None:
    """Where seismic stability fails on defaults that are safer than the manuals, name the manuals' values."""
    loads, fill = conditions.loads, conditions.backfill
    failed = (check.key for check in record.checks if check.verdict == "ng" and not check.superseded_by)
    if not (loads.seismic_coefficient and any(key.startswith("stability.seismic") for key in failed)):
        return
    options = []
    if conditions.wall_friction.seismic_virtual_back is None:
        theta = math.degrees(math.atan(loads.seismic_coefficient))
        delta = round_down(seismic_soil_friction(fill.friction_angle, theta, fill.slope_angle), 0.1)
        key = f"wall_friction.seismic_virtual_back = {delta:g}"
        options.append(Text(f"仮想背面の壁面摩擦角を δE とする（{key}）", f"take δE on the virtual back ({key})"))
    if loads.surcharge and loads.seismic_surcharge is None:
        key = "loads.seismic_surcharge = 0"
        options.append(Text(f"活荷重を地震時に載荷しない（{key}）", f"leave a live surcharge out ({key})"))
    if options:
        ja, en = "、".join(option.ja for option in options), " and ".join(option.en for option in options)
        text = Text(
            f"地震時の安定は、基準より安全側の既定値で NG となっている。基準の扱いは次のとおり: {ja}。",
            f"Seismic stability fails on defaults that are safer than the manuals. In an earthquake they {en}.",
        )
        record.note(Note.WARNING, text)


def _earthquake(height: float, conditions: Conditions, record: Record) -> None:
    kh, beside = conditions.loads.seismic_coefficient, conditions.loads.beside_road_or_houses
    if kh >= _LEAST_SEISMIC_COEFFICIENT or height < _SEISMIC_BESIDE_ROADS:
        return
    which = Text(
        f"道路・鉄道・家屋に面する高さ {_SEISMIC_BESIDE_ROADS:g} m 以上の擁壁",
        f"A wall of {_SEISMIC_BESIDE_ROADS:g} m or more beside a road, a railway or houses",
    )
    if height > _ALWAYS_SEISMIC:
        which, beside = Text(f"高さ {_ALWAYS_SEISMIC:g} m を超える擁壁", f"A wall over {_ALWAYS_SEISMIC:g} m"), True
    made = Text(f"設計水平震度 {kh:g} は基準の値に満たない", f"kh = {kh:g} is below any standard value")
    made = made if kh else Text("照査していない", "none was made")
    ja = f"{which.ja}は地震時の照査が必要であるが、{made.ja}（擁壁高 {height:g} m）。"
    en = f"{which.en} needs a seismic check. This one is {height:g} m high, and {made.en}."
    if beside:
        cure = Text("基準の設計水平震度で照査すること。", "Check it with the standard's seismic coefficient.")
        record.proviso("seismic", Text(ja + cure.ja, f"{en} {cure.en}"))
    elif beside is None:
        ask = Text("該当するかを loads.beside_road_or_houses に入力する。", "Set loads.beside_road_or_houses.")
        record.note(Note.WARNING, Text(ja + ask.ja, f"{en} {ask.en}"))


def _friction(conditions: Conditions, record: Record) -> None:
    typed = conditions.foundation.friction_coefficient
    if typed > (tabled_friction(conditions) if conditions.ground else FRICTION["sand"]):
        rock, sand, clay = (FRICTION[kind] for kind in ("rock", "sand", "clay"))
        high = Text(
            f"底面の摩擦係数を {typed:g} としている。表の値は岩盤 {rock}、礫・砂質土 {sand}、粘性土 {clay} である。"
            "支持地盤または試験値を確認すること。",
            f"The base friction coefficient is {typed:g}. The table gives {rock} on rock, {sand} on gravel and sand, "
            f"and {clay} on clay. Confirm the ground, or the test behind it.",
        )
        record.note(Note.WARNING, high)


def _embedment(shape: Geometry, conditions: Conditions, record: Record) -> None:
    depth = conditions.foundation.depth
    if depth is None:
        return
    if depth < (needed := shape.base_thickness + _EMBEDMENT) - 1e-9:
        thin = Text(
            f"底版上面の土かぶりが {_EMBEDMENT:g} m に満たない。前面の根入れ深さを {needed:.2f} m 以上確保すること。",
            f"Less than {_EMBEDMENT:g} m of ground lies over the base. Embed it {needed:.2f} m in front.",
        )
        record.note(Note.WARNING, thin)
    if depth < _EMBEDMENT:
        shallow = Text(
            f"底面の深度 {depth:g} m は直接基礎の最小根入れ {_EMBEDMENT:g} m に満たない。"
            "底面を下げるか、洗掘や風化のおそれがないことを確認すること。",
            f"The underside is {depth:g} m deep, less than the {_EMBEDMENT:g} m of any spread footing. "
            "Lower it, or confirm that its ground can neither scour nor weather.",
        )
        record.proviso("foundation.depth", shallow)
