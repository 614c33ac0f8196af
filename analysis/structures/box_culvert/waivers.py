"""Settings that are laxer than the standard's. A pass that needs one of them is conditional.

The culvert is checked once more, with its bars as built and the standard's values put back.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from typing import Any, Literal, NamedTuple

from analysis.concrete import allowable
from analysis.errors import InputError
from analysis.inputs import Input, meanings
from analysis.record import Check, Record
from analysis.record.blocks import governing
from analysis.record.numbers import unit_text
from analysis.soil.fill import submerged_weight
from analysis.standards import structure_design_manual as manual
from analysis.standards.culverts import loads
from analysis.standards.retaining_walls.bearing_ground import BEARING_GROUNDS
from analysis.standards.retaining_walls.fill import FRICTION_ANGLES, UNIT_WEIGHTS
from analysis.structures.box_culvert.bars.cage import Cage
from analysis.structures.box_culvert.bars.cutoff import Cut, Stops
from analysis.structures.box_culvert.bars.stirrups import Stirrups
from analysis.structures.box_culvert.conditions import Conditions, Fill
from analysis.structures.box_culvert.conditions.road import Road
from analysis.structures.box_culvert.geometry import Geometry
from analysis.structures.box_culvert.materials import Materials
from analysis.structures.box_culvert.road import earth
from analysis.structures.box_culvert.wings import forces as wing_forces
from analysis.structures.box_culvert.wings.bars import WingCage
from analysis.text import Text, Words, join

Lax = Literal["lower", "higher", "other"]

_DEFAULTS: dict[str, dict[str, Lax]] = {
    "fill": {"at_rest": "other"},
    "road": {
        "rear_wheel": "lower",
        "front_wheel": "lower",
        "impact": "lower",
        "surcharge": "lower",
        "wheel_beside_walls": "other",
        "skewed_ends": "other",
        "uplift_safety": "lower",
        "pavement_unit_weight": "other",
    },
    "skew": {
        "live_pressure": "lower",
        "half_length": "other",
        "wall_ratio": "other",
        "base_ratio": "other",
        "coupling": "other",
        "wing_shadow": "other",
        "secondary_depth": "other",
        "wall_foot": "other",
    },
    "wing_loads": {
        "rear_wheel": "lower",
        "front_wheel": "lower",
        "wheel_lines": "other",
        "force_factor": "lower",
        "spread": "other",
        "wheel_position": "other",
    },
    "seismic": {
        "tension": "other",
        "joint_factors": "other",
        "stress_factor": "higher",
        "period_factor": "lower",
        "axial_spring_factor": "other",
        "horizontal_spring_factor": "other",
        "vertical_spring_factor": "other",
    },
    "materials": {
        "unit_weight": "other",
        "modular_ratio": "other",
        "bare_corner_factor": "higher",
    },
    "bars": {"min_ratio": "lower", "distribution_share": "lower", "min_bottom_cover": "lower"},
    "detailing": {"min_cover": "lower", "hook_radius": "lower"},
}
"""By table, the settings whose default is the standard's value, and the side on which another value is laxer."""
_MIN_WATER_WEIGHT, _MAX_BUOYANCY = 9.8, 10.0  # kN/m3
_STOP_SLACK = 0.05  # m by which a bar's end may miss the standard's


class Built(NamedTuple):
    """The bars of a design. `stops` satisfy the `cuts`, and each wing's come with the letter of their marks."""

    cage: Cage
    cuts: Sequence[Cut]
    stops: Stops
    ties: Stirrups | None
    wings: Sequence[tuple[str, WingCage]]


Designer = Callable[[Record, Geometry, Conditions], Built]


class Waiver(NamedTuple):
    """One setting, with the standard's value and, where it is not plain, why that applies."""

    table: str
    name: str
    standard: Any
    reason: Text = Text("", "")


def _candidates(geometry: Geometry, conditions: Conditions) -> Iterator[tuple[Waiver, Lax]]:
    for table, settings in _DEFAULTS.items():
        if given := getattr(conditions, table):
            fields = type(given).model_fields
            yield from ((Waiver(table, name, fields[name].default), lax) for name, lax in settings.items())
    usual, cover = Materials(strength=conditions.materials.strength), conditions.earth_cover
    yield Waiver("materials", "concrete_stress", usual.compression), "higher"
    for name in usual.tension_keys:
        yield Waiver("materials", name, allowable.tension_in(getattr(usual, name), usual.strength)), "higher"
    yield Waiver("materials", "shear_stress", usual.shear), "higher"
    yield Waiver("materials", "reinforced_shear_stress", usual.reinforced_shear), "higher"
    if conditions.road and conditions.fill:
        yield from _of_the_road(geometry, cover, conditions.road, conditions.fill)
        yield from _of_road_wings(geometry, conditions)
    if conditions.standard:
        yield from _of_the_standard(conditions)
    if conditions.seismic:
        yield Waiver("materials", "modulus", usual.stiffness), "other"
        yield Waiver("seismic", "steel_stress", conditions.detailing.steel.basic), "higher"


def _of_the_standard(conditions: Conditions) -> Iterator[tuple[Waiver, Lax]]:
    """What only a chosen standard prescribes: the values of the classes, and the covers."""
    if conditions.fill and (soil := conditions.fill.soil):
        yield Waiver("fill", "unit_weight", UNIT_WEIGHTS[soil]), "other"
        yield Waiver("fill", "friction_angle", FRICTION_ANGLES[soil]), "higher"
    if conditions.road and conditions.foundation:
        yield (
            Waiver("road", "allowable_bearing", BEARING_GROUNDS[conditions.foundation.soil].allowable_bearing),
            "higher",
        )
    if conditions.bars.cover_to == "main":
        yield Waiver("bars", "cover", manual.COVER), "lower"
        yield Waiver("bars", "bottom_cover", manual.BOTTOM_COVER), "lower"


def _of_the_road(geometry: Geometry, cover: float, road: Road, fill: Fill) -> Iterator[tuple[Waiver, Lax]]:
    factor, reason = earth.vertical_factor(geometry, cover, road), Text("", "")
    raised = earth.vertical_factor(geometry, cover, road.model_copy(update={"foundation": "firm"}))
    if earth.bears_like_good_ground(road) and raised > factor:
        factor, bearing = raised, f"{road.allowable_bearing:g} kN/m²"
        reason = Text(
            f"許容支持力度 {bearing} は良好な地盤の値であり、その場合の鉛直土圧係数は α = {raised:g} となる。",
            f"An allowable bearing of {bearing} is that of good ground, on which α is {raised:g}. ",
        )
        if road.vertical_factor is None:
            yield Waiver("road", "foundation", "firm", reason), "other"
    yield Waiver("road", "vertical_factor", factor, reason), "lower"
    yield Waiver("road", "reduction", loads.reduction(cover, geometry.inner_width)), "lower"
    yield Waiver("road", "water_unit_weight", _MIN_WATER_WEIGHT), "lower"
    yield Waiver("road", "submerged_unit_weight", fill.unit_weight - _MAX_BUOYANCY), "lower"
    yield Waiver("road", "submerged_unit_weight", submerged_weight(fill.unit_weight)), "higher"


def _of_road_wings(geometry: Geometry, conditions: Conditions) -> Iterator[tuple[Waiver, Lax]]:
    fill, specified = conditions.fill, conditions.wing_loads.fill_height
    if not (geometry.wing_walls and fill and fill.slope):
        return
    yield Waiver("wing_loads", "shift_cut_off", True), "other"
    heights = {wing_forces.fill_height(wing, conditions.earth_cover, fill.slope) for wing in geometry.wing_walls}
    if specified is not None and specified < max(heights):
        yield Waiver("wing_loads", "fill_height", max(heights) if len(heights) == 1 else None), "other"


def _given(conditions: Conditions, waiver: Waiver) -> Any:
    return getattr(getattr(conditions, waiver.table), waiver.name)


def _waivers(geometry: Geometry, conditions: Conditions) -> Iterator[Waiver]:
    for waiver, lax in _candidates(geometry, conditions):
        given = _given(conditions, waiver)
        if given not in (None, waiver.standard) and (lax == "other" or (given < waiver.standard) == (lax == "lower")):
            yield waiver


def _restored(conditions: Conditions, waiver: Waiver) -> Conditions:
    table = getattr(conditions, waiver.table).model_copy(update={waiver.name: waiver.standard})
    return conditions.model_copy(update={waiver.table: table})


def _as_built(conditions: Conditions, built: Built) -> Conditions:
    """With the barrel's layouts specified. Wings may each have their own, so they are compared afterwards."""
    layouts = {**built.cage.layouts, "stirrups": built.ties.layout if built.ties else conditions.bars.stirrups}
    return conditions.model_copy(update={"bars": conditions.bars.model_copy(update=layouts)})


def _lacks_bars(built: Built, needed: Built) -> bool:
    """Whether stirrups are missing in a member, or a wing's bars are too light."""
    have, need = (set(each.ties.stations) if each.ties else set() for each in (built, needed))
    wings = ((a, b) for (_, a), (_, b) in zip(built.wings, needed.wings, strict=True))
    return not need <= have or any(a.main.area < b.main.area or a.corner.area < b.corner.area for a, b in wings)


def _stops_short(built: Built, needed: Built) -> bool:
    """Whether every second bar ends too soon: an outer one or a wing's too near its root, an inner one too far."""
    missed = []
    for cut in needed.cuts:
        at = built.stops.get((cut.member.key, cut.outer, cut.end))
        if at is not None and (cut.outer or cut.crossing is not None):
            missed.append(cut.position - at if cut.outer else at - cut.position)
    for (_, have), (_, need) in zip(built.wings, needed.wings, strict=True):
        if have.stop and have.main == need.main:
            missed.append(min(need.stop or math.inf, have.wing.length) - have.stop)
    return max(missed, default=0.0) > _STOP_SLACK


def _shortfall(
    record: Record, conditions: Conditions, built: Built, waivers: Sequence[Waiver], design: Designer
) -> Text | None:
    """What no longer holds of `record` without these waivers."""
    trial = Record()
    try:
        needed = design(trial, built.cage.geometry, reduce(_restored, waivers, _as_built(conditions, built)))
    except InputError:
        return Text("計算法の適用範囲を外れる", "the culvert is outside the method's range")
    worst = governing(trial.checks)
    if worst and worst.verdict == "ng":
        return _failure(worst)
    if _lacks_bars(built, needed):
        return Text("スターラップまたはウイングの鉄筋が不足する", "the stirrups or the wings' bars fall short")
    if _stops_short(built, needed):
        return Text("途中で定着する鉄筋の長さが不足する", "the bars that are cut off end too soon")
    known = {proviso.key for proviso in record.provisos}
    if new := next((join(proviso.text) for proviso in trial.provisos if proviso.key not in known), None):
        return Text(f"次の条件が付く：{new.ja.removesuffix('。')}", f"this remains open: {new.en.removesuffix('.')}")
    return None


def _failure(check: Check) -> Text:
    label, unit = join(check.label), unit_text(check.unit)
    demand, limit = f"{check.demand:.4g}", f"{check.limit:.4g} {unit}".strip()
    return Text(
        f"「{label.ja}」が {demand} となり、制限値 {limit} を満たさない",
        f'the check "{label.en}" fails, at {demand} against {limit}',
    )


def _described(conditions: Conditions, waiver: Waiver) -> Text:
    table: Input = getattr(conditions, waiver.table)
    meaning = meanings(type(table))[waiver.name]

    def shown(value: Any) -> Text:
        words: Words = f"{value:.4g}" if isinstance(value, float) else meaning.choices.get(str(value), "")
        if isinstance(value, bool):
            words = Text("する", "yes") if value else Text("しない", "no")
        return join(
            words or (Text("指定値", "as given") if value is not waiver.standard else Text("標準の取り方", "the usual"))
        )

    ja, en = meaning.label
    given, standard = shown(_given(conditions, waiver)), shown(waiver.standard)
    return Text(f"「{ja}：{given.ja}」（標準は {standard.ja}）", f'"{en}: {given.en}" (standard: {standard.en})')


def review(record: Record, geometry: Geometry, conditions: Conditions, built: Built, design: Designer) -> None:
    """Make a proviso of each lax setting that the pass needs; of the first, where it needs only several together."""
    _review_laps(record, conditions)
    if not record.heeds_provisos:
        return
    waivers = list(_waivers(geometry, conditions))
    if (
        record.verdict != "ok"
        or not waivers
        or not (together := _shortfall(record, conditions, built, waivers, design))
    ):
        return
    alone = (
        [([each], _shortfall(record, conditions, built, [each], design)) for each in waivers]
        if len(waivers) > 1
        else []
    )
    for needed, shortfall in [(needed, found) for needed, found in alone if found] or [(waivers, together)]:
        settings = join(*(_described(conditions, each) for each in needed), separator=Text("、", " and "))
        why = join(*(each.reason for each in needed), separator="")
        text = Text(
            f"この判定は{settings.ja}による。{why.ja}標準どおりでは{shortfall.ja}。"
            "標準どおりに設計するか、発注者の承諾を得ること。",
            f"The pass rests on {settings.en}. {why.en}By the standard {shortfall.en}. "
            "Design to the standard, or have the client accept the departure.",
        )
        keys = [f"{each.table}.{each.name}" for each in needed]
        record.proviso(keys[0], text.changed_by(*keys))


def _review_laps(record: Record, conditions: Conditions) -> None:
    """Laps and bends are drawn as the settings say, and no check would show that they are short."""
    given = conditions.detailing
    usual = {"anchorage_stress": given.steel.basic, "bond_stress": allowable.bond_stress(conditions.materials.strength)}
    size = allowable.LARGEST_BAR
    laps = [rules.anchorage(size) / size for rules in (given, given.model_copy(update=usual))]
    bends = [given.corner_radius, type(given).model_fields["corner_radius"].default]
    for name, what, (drawn, standard) in (
        ("anchorage_stress", Text("定着長と重ね継手長", "Anchorages and laps are"), laps),
        ("corner_radius", Text("隅角部の曲げ半径", "The radius of the corner bars is"), bends),
    ):
        if drawn < standard:
            text = Text(
                f"{what.ja}は鉄筋径の {drawn:.1f} 倍で、この材料の標準の {standard:.1f} 倍に満たない。"
                "標準どおりとするか、発注者の承諾を得ること。",
                f"{what.en} {drawn:.1f} diameters, short of the standard's {standard:.1f} for these materials. "
                "Follow the standard, or have the client accept the departure.",
            )
            record.proviso(f"detailing.{name}", text.changed_by(f"detailing.{name}"))
