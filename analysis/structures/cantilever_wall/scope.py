"""Whether a wall lies within its method and its tables: provisos and warnings that follow from the input alone."""

from analysis.record import Note, Record
from analysis.standards.retaining_walls.bearing_ground import FRICTION_COEFFICIENTS, MIN_EMBEDMENT
from analysis.standards.retaining_walls.stability import MAX_CANTILEVER_HEIGHT
from analysis.structures.cantilever_wall.conditions import Conditions
from analysis.structures.cantilever_wall.earthquake import question_earthquake
from analysis.structures.cantilever_wall.geometry import Geometry
from analysis.structures.cantilever_wall.subsoil import groundwater_level, question_tables, tabled_friction
from analysis.text import Text

_DRY_SLUICE = Text(
    "樋門の翼壁は浮力ありの状態も照査するが、水位を考慮していない。"
    "残留水位で照査するか、水位が底面より低いことを確認すること。",
    "A sluice's wing wall is checked with water too, and this one was not. Check it with its residual water level, or "
    "confirm that water stays below the base.",
).changed_by("water.back_level")
_EMBEDDED = Text(
    f"前面の根入れは、底版上面の土かぶりを {MIN_EMBEDMENT:g} m 以上確保するものとする。",
    f"At least {MIN_EMBEDMENT:g} m of ground is to lie over the base in front.",
).changed_by("foundation.depth")


def question_scope(record: Record, shape: Geometry, conditions: Conditions) -> None:
    """`shape` has no length where the model shows none."""
    question_earthquake(record, shape.height, conditions)
    question_tables(record, shape.height, conditions)
    _friction(record, conditions)
    _embedment(record, shape, conditions)
    fill = conditions.backfill
    if fill.slope_angle > fill.friction_angle:
        steep = Text(
            f"のり面の傾斜角 {fill.slope_angle:g}° が裏込め土の φ = {fill.friction_angle:g}° を超え、粘着力のない盛土は"
            "自立しない。勾配を緩くするか、のり面の安定を別途確保すること。",
            f"The slope of {fill.slope_angle:g}° is steeper than the fill's φ of {fill.friction_angle:g}°, and cannot "
            "stand without cohesion. Flatten it, or secure its stability by other means.",
        )
        record.proviso("backfill.slope_angle", steep.changed_by("backfill.slope_angle"))
    if conditions.water is None and (level := groundwater_level(conditions)):
        wet = Text(
            f"地盤の地下水位は底面より {level:.2f} m 高いが、水圧・浮力を考慮していない。"
            "水位を考慮して照査するか、排水により底面以下に下がることを確認すること。",
            f"The ground's water table stands {level:.2f} m above the base, yet no water pressure or uplift is taken. "
            "Check the wall with that water, or confirm that drainage lowers it below the base.",
        )
        record.proviso("water", wet.changed_by("water.back_level"))
    if conditions.water is None and conditions.standard == "sluice":
        record.proviso("water", _DRY_SLUICE)
    if conditions.u_channel and shape.length is None and "default_length" not in conditions.model_fields_set:
        guessed = Text(
            f"U型水路と一体の滑動は、翼壁の長さを {conditions.default_length:g} m と仮定して照査した。"
            "実際の長さで確認すること。",
            f"Sliding with the U-channel assumes wings {conditions.default_length:g} m long. "
            "Confirm it with their real length.",
        )
        record.proviso("geometry.length", guessed.changed_by("geometry.length"))
    if shape.height > MAX_CANTILEVER_HEIGHT:
        tall = Text(
            f"擁壁高 {shape.height:g} m は片持ばり式擁壁の一般的な適用高さ（{MAX_CANTILEVER_HEIGHT:g} m "
            "程度まで）を超える。"
            "構造形式の妥当性と、重要度に応じた地震動に対する安全性を別途確認すること。",
            f"At {shape.height:g} m the wall is higher than the {MAX_CANTILEVER_HEIGHT:g} m that is usual for a "
            "cantilever. Confirm the choice of type, and its safety in the earthquake that its importance calls for.",
        )
        record.proviso("geometry.height", tall.changed_by("geometry.height"))


def _friction(record: Record, conditions: Conditions) -> None:
    mu = conditions.foundation.friction_coefficient
    if mu > (tabled_friction(conditions) or FRICTION_COEFFICIENTS["sand"]):
        rock, sand, clay = (FRICTION_COEFFICIENTS[kind] for kind in ("rock", "sand", "clay"))
        high = Text(
            f"底面の摩擦係数を {mu:g} としている。表の値は岩盤 {rock}、礫・砂質土 {sand}、粘性土 {clay} である。"
            "支持地盤または試験値を確認すること。",
            f"The base friction coefficient is {mu:g}. The table gives {rock} on rock, {sand} on gravel and sand, "
            f"and {clay} on clay. Confirm the ground, or the test behind it.",
        )
        record.note(Note.WARNING, high.changed_by("foundation.friction_coefficient"))


def _embedment(record: Record, shape: Geometry, conditions: Conditions) -> None:
    depth, road = conditions.foundation.depth, conditions.standard == "road"
    if depth is None:
        if road:
            record.note(Note.ASSUMPTION, _EMBEDDED)
        return
    if depth < (needed := shape.base_thickness + MIN_EMBEDMENT) - 1e-9:
        thin = Text(
            f"底版上面の土かぶりが {MIN_EMBEDMENT:g} m に満たない。"
            f"前面の根入れ深さを {needed:.2f} m 以上確保すること。",
            f"Less than {MIN_EMBEDMENT:g} m of ground lies over the base. Embed it {needed:.2f} m in front.",
        )
        if road and depth >= MIN_EMBEDMENT:
            record.proviso("foundation.depth", thin.changed_by("foundation.depth"))
        else:
            record.note(Note.WARNING, thin.changed_by("foundation.depth"))
    if depth < MIN_EMBEDMENT:
        shallow = Text(
            f"底面の深度 {depth:g} m は直接基礎の最小根入れ {MIN_EMBEDMENT:g} m に満たない。"
            "底面を下げるか、洗掘や風化のおそれがないことを確認すること。",
            f"The underside is {depth:g} m deep, less than the {MIN_EMBEDMENT:g} m of any spread footing. "
            "Lower it, or confirm that its ground can neither scour nor weather.",
        )
        record.proviso("foundation.depth", shallow.changed_by("foundation.depth"))
