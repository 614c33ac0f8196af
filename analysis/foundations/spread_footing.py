"""Overturning, sliding and bearing of a spread footing (直接基礎), per metre run.

x runs from the footing's front edge and y up from its underside, in m. Forces are in kN and pressures in kN/m2.
"""

from collections.abc import Sequence
from typing import NamedTuple

from analysis.record import Check, Record
from analysis.record.blocks import Cell
from analysis.record.formula import greatest
from analysis.source import STATICS, Limit, customary, derived
from analysis.space import Point
from analysis.text import Text, Words

OVERTURNING = Text("転倒", "Overturning")
SLIDING = Text("滑動", "Sliding")
BEARING = Text("支持", "Bearing")

FRICTION = derived("底面のせん断抵抗", "shear resistance of the base")
_EFFECTIVE_WIDTH = customary(
    "慣用（付着力は有効載荷幅に考慮）", "customary: adhesion on the effective width", "adhesion_on_full_width"
)
_LINEAR_REACTION = derived("剛体基礎の反力分布", "reaction under a rigid base")
_FLOATS = Text("揚圧力が重量を上回り、躯体が浮き上がる。", "Uplift exceeds the weight: the structure floats.")
_TRAPEZOID = Text("合力は底版中央 1/3 内にあり、台形分布となる。", "The resultant is in the middle third: a trapezoid.")
_TRIANGLE = Text(
    "合力は底版中央 1/3 の外にあり、三角形分布となる。", "The resultant is outside the middle third: a triangle."
)
_REACH = Text("つま先から合力作用点までの距離", "Resultant from the front edge")
_MOMENT = Text("底版中心のモーメント", "Moment about the base centre")
_OVERTURNING_CHECK = Text("転倒（偏心量）", "Overturning (eccentricity)")
_ECCENTRICITY = Text("偏心量", "Eccentricity")
_ALLOWABLE_ECCENTRICITY = Text("許容偏心量", "Allowable eccentricity")
_SLIDING_CHECK = Text("滑動（安全率）", "Sliding (factor of safety)")
_SAFETY_FACTOR = Text("滑動安全率", "Factor of safety")
_RESISTANCE = Text("滑動抵抗力", "Resistance")
_BEARING_CHECK = Text("支持（地盤反力度）", "Bearing (ground pressure)")
_OUTSIDE = Text("合力の作用点が底版の外にある。", "The resultant lies outside the base.")
_FRONT_EDGE = Text("前端", "Front edge")
_BACK_EDGE = Text("後端", "Back edge")
_WIDTH_IN_CONTACT = Text("地盤反力の作用幅", "Width in contact")
_GREATEST_PRESSURE = Text("最大地盤反力度", "Greatest pressure")


class Load(NamedTuple):
    """A force: `vertical` downwards at x, `horizontal` towards the front at y."""

    name: Text
    vertical: float
    horizontal: float
    x: float
    y: float


class Forces(NamedTuple):
    """The sums of the loads, and their moments about the front edge in kN·m."""

    vertical: float
    horizontal: float
    resisting: float
    overturning: float


class Footing(NamedTuple):
    """A base and its grip on the ground. Adhesion acts on the effective width B − 2e, unless on the `full_width`."""

    width: float
    friction: float
    adhesion: float = 0.0
    full_width: bool = False


class Limits(NamedTuple):
    """n of the allowable eccentricity B/n, the required factor against sliding, and the allowable bearing."""

    eccentricity_divisor: Limit
    sliding: Limit
    bearing: Limit


class Response(NamedTuple):
    """How the ground holds a footing. All is 0 or None for one that floats.

    Attributes:
        reach: x of the resultant.
        moment: About the centre of the base, positive where it tips forwards.
        resistance: Against sliding.
        sliding: Its check, where a horizontal force acts.
        reaction: (x, pressure) at both ends of the contact; None where there is no equilibrium.
    """

    reach: float = 0.0
    moment: float = 0.0
    resistance: float = 0.0
    sliding: Check | None = None
    reaction: list[Point] | None = None


def sum_loads(record: Record, key: str, loads: Sequence[Load]) -> Forces:
    """Print the loads and their sums. An upward load lessens the resisting moment, a backward one the overturning."""
    vertical = horizontal = resisting = overturning = 0.0
    for _, v, h, x, y in loads:
        vertical += v
        horizontal += h
        resisting += v * x
        overturning += h * y
    if record.detailed:
        head: list[Words] = [Text("荷重", "Load"), "V (kN)", "H (kN)", "x (m)", "y (m)", "V·x (kN·m)", "H·y (kN·m)"]
        rows: list[list[Cell]] = [
            [name, v or None, h or None, x if v else None, y if h else None, v * x or None, h * y or None]
            for name, v, h, x, y in loads
        ]
        rows.append([Text("合計", "Total"), vertical, horizontal, None, None, resisting, overturning])
        record.table(Text("作用力の集計", "Sum of the forces"), head, rows)
    record.keep(f"{key}.vertical_force", vertical, "kN")
    record.keep(f"{key}.horizontal_force", horizontal, "kN")
    record.keep(f"{key}.resisting_moment", resisting, "kN*m")
    record.keep(f"{key}.overturning_moment", overturning, "kN*m")
    return Forces(
        record.symbol("ΣV", vertical, "kN"),
        record.symbol("ΣH", horizontal, "kN"),
        record.symbol("M_r", resisting, "kN*m"),
        record.symbol("M_o", overturning, "kN*m"),
    )


def check_footing(record: Record, key: str, footing: Footing, forces: Forces, limits: Limits) -> Response:
    """The three checks of one load case, as `key`.overturning, .sliding and .bearing."""
    vertical, width = forces.vertical, footing.width
    if vertical <= 0:
        for name, label in (("overturning", OVERTURNING), ("sliding", SLIDING), ("bearing", BEARING)):
            record.fail(f"{key}.{name}", label, _FLOATS, source=STATICS)
        return Response()
    with record.section(OVERTURNING, STATICS):
        reach = record.let("d", (forces.resisting - forces.overturning) / vertical, "m", _REACH)
        e = record.let("e", width / 2 - reach, "m", _ECCENTRICITY, f"{key}.overturning.eccentricity")
        moment = record.let("M", vertical * e, "kN*m", _MOMENT, f"{key}.base_centre_moment")
        divisor, source = limits.eccentricity_divisor
        limit = record.let(
            "e_a",
            width / divisor,
            "m",
            _ALLOWABLE_ECCENTRICITY,
            f"{key}.overturning.allowable_eccentricity",
            source=source,
        )
        record.check(f"{key}.overturning", _OVERTURNING_CHECK, abs(e), limit, "m", source=source)
    with record.section(SLIDING):
        resistance = _resistance(record, footing, vertical, e)
        sliding = check_sliding(record, f"{key}.sliding", resistance, forces.horizontal, limits.sliding)
    with record.section(BEARING, _LINEAR_REACTION):
        reaction = _check_bearing(record, f"{key}.bearing", width, vertical, e, limits.bearing)
    return Response(float(reach), float(moment), resistance, sliding, reaction)


def check_sliding(record: Record, key: str, resistance: float, driving: float, required: Limit) -> Check | None:
    """The factor of safety against sliding, whichever way the footing is pushed. None where nothing pushes it."""
    if abs(driving) < 1e-9:
        return None
    quotient = resistance / (driving if driving > 0 else abs(driving))
    factor = record.let("F_s", quotient, "-", _SAFETY_FACTOR, f"{key}.safety_factor", source=FRICTION)
    return record.check(key, _SLIDING_CHECK, factor, required.value, "-", at_least=True, source=required.source)


def _resistance(record: Record, footing: Footing, vertical: float, e: float) -> float:
    resistance, source = vertical * footing.friction, FRICTION
    if footing.adhesion and footing.full_width:
        resistance += footing.adhesion * footing.width
    elif footing.adhesion:
        resistance += footing.adhesion * greatest(footing.width - 2 * abs(e), 0)
        source = _EFFECTIVE_WIDTH
    return record.let("R", resistance, "kN", _RESISTANCE, source=source)


def _check_bearing(
    record: Record, key: str, width: float, vertical: float, e: float, allowable: Limit
) -> list[Point] | None:
    """The ground's reaction, which is never in tension."""
    if abs(e) >= width / 2:
        record.fail(key, _BEARING_CHECK, _OUTSIDE, source=STATICS)
        return None
    if abs(e) <= width / 6:
        record.say(_TRAPEZOID)
        toe = record.let("q_1", vertical / width * (1 + 6 * e / width), "kN/m2", _FRONT_EDGE)
        heel = record.let("q_2", vertical / width * (1 - 6 * e / width), "kN/m2", _BACK_EDGE)
        contact, start = width, 0.0
    else:
        record.say(_TRIANGLE)
        contact = record.let("X", 3 * (width / 2 - abs(e)), "m", _WIDTH_IN_CONTACT)
        peak = record.let("q_max", 2 * vertical / contact, "kN/m2", _GREATEST_PRESSURE)
        toe, heel, start = (peak, 0.0, 0.0) if e > 0 else (0.0, peak, float(width - contact))
    record.keep(f"{key}.toe_pressure", toe, "kN/m2")
    record.keep(f"{key}.heel_pressure", heel, "kN/m2")
    record.keep(f"{key}.contact_width", contact, "m")
    record.check(key, _BEARING_CHECK, max(toe, heel), allowable.value, "kN/m2", source=allowable.source)
    return [(start, float(toe)), (start + float(contact), float(heel))]
