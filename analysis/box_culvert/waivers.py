"""Settings that are laxer than the standard's. A pass that needs one of them is conditional.

The culvert is checked once more, with its bars as built and the standard's values put back.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from typing import Any, Literal, NamedTuple

from analysis.box_culvert import earth, traffic
from analysis.box_culvert.cage import Cage
from analysis.box_culvert.conditions import Conditions
from analysis.box_culvert.cutoff import Stops
from analysis.box_culvert.geometry import Geometry
from analysis.box_culvert.materials import Materials
from analysis.box_culvert.stirrups import Stirrups
from analysis.box_culvert.wing import WingCage
from analysis.concrete import allowable
from analysis.errors import InputError
from analysis.inputs import Input, meanings
from analysis.record import Check, Record
from analysis.record.blocks import governing
from analysis.record.numbers import unit_text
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
    },
    "skew": {
        "live_pressure": "lower",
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
        "steel_stress": "higher",
        "submerged_steel_stress": "higher",
    },
    "bars": {"least_ratio": "lower", "distribution_share": "lower", "least_bottom_cover": "lower"},
    "detailing": {"least_cover": "lower"},
}
"""By table, the settings whose default is the standard's value, and the side on which another value is laxer."""


class Built(NamedTuple):
    """The bars of a design. Each wing's come with the letter of their marks."""

    cage: Cage
    stops: Stops
    ties: Stirrups | None
    wings: Sequence[tuple[str, WingCage]]


Designer = Callable[[Conditions, Record], Built]


class Waiver(NamedTuple):
    """One setting, with the standard's value."""

    table: str
    name: str
    standard: Any


def _candidates(geometry: Geometry, conditions: Conditions) -> Iterator[tuple[Waiver, Lax]]:
    for table, settings in _DEFAULTS.items():
        if given := getattr(conditions, table):
            fields = type(given).model_fields
            yield from ((Waiver(table, name, fields[name].default), lax) for name, lax in settings.items())
    usual, cover = Materials(strength=conditions.materials.strength), conditions.earth_cover
    yield Waiver("materials", "concrete_stress", usual.compression), "higher"
    yield Waiver("materials", "shear_stress", usual.shear), "higher"
    yield Waiver("materials", "reinforced_shear_stress", usual.reinforced_shear), "higher"
    if conditions.road:
        yield Waiver("road", "vertical_factor", earth.vertical_factor(geometry, cover, conditions.road)), "lower"
        yield Waiver("road", "reduction", traffic.reduction(cover, geometry.inner_width)), "lower"
    if conditions.seismic:
        yield Waiver("materials", "modulus", usual.stiffness), "other"
        yield Waiver("seismic", "steel_stress", conditions.detailing.steel.basic), "higher"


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
    """With the barrel's layouts typed in. Wings may each have their own, so they are compared afterwards."""
    layouts = {**built.cage.layouts, "stirrups": built.ties.layout if built.ties else conditions.bars.stirrups}
    return conditions.model_copy(update={"bars": conditions.bars.model_copy(update=layouts)})


def _lacks_bars(built: Built, needed: Built) -> bool:
    """Whether stirrups are missing in a member, or a wing's bars are too light."""
    have, need = (set(each.ties.stations) if each.ties else set() for each in (built, needed))
    wings = ((a, b) for (_, a), (_, b) in zip(built.wings, needed.wings, strict=True))
    return not need <= have or any(a.main.area < b.main.area or a.corner.area < b.corner.area for a, b in wings)


def _shortfall(conditions: Conditions, built: Built, waivers: Sequence[Waiver], design: Designer) -> Text | None:
    """What no longer holds without these waivers."""
    trial = Record()
    try:
        needed = design(reduce(_restored, waivers, _as_built(conditions, built)), trial)
    except InputError:
        return Text("計算法の適用範囲を外れる", "the culvert is outside the method's range")
    worst = governing(trial.checks)
    if worst and worst.verdict == "ng":
        return _failure(worst)
    if _lacks_bars(built, needed):
        return Text("スターラップまたはウイングの鉄筋が不足する", "the stirrups or the wings' bars fall short")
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
            words or (Text("指定値", "as given") if value is not waiver.standard else Text("既定", "the default"))
        )

    ja, en = meaning.label.ja.split("（省略時")[0], meaning.label.en.split(", if not")[0]
    given, standard = shown(_given(conditions, waiver)), shown(waiver.standard)
    return Text(f"「{ja}：{given.ja}」（標準は {standard.ja}）", f'"{en}: {given.en}" (standard: {standard.en})')


def review(record: Record, geometry: Geometry, conditions: Conditions, built: Built, design: Designer) -> None:
    """Make a proviso of each lax setting that the pass needs; of the first, where it needs only several together."""
    _review_laps(record, conditions)
    waivers = list(_waivers(geometry, conditions))
    if record.verdict != "ok" or not waivers or not (together := _shortfall(conditions, built, waivers, design)):
        return
    alone = [([each], _shortfall(conditions, built, [each], design)) for each in waivers] if len(waivers) > 1 else []
    for needed, shortfall in [(needed, found) for needed, found in alone if found] or [(waivers, together)]:
        settings = join(*(_described(conditions, each) for each in needed), separator=Text("、", " and "))
        text = Text(
            f"この判定は{settings.ja}による。標準どおりでは{shortfall.ja}。標準どおりに設計するか、発注者の承諾を得ること。",
            f"The pass rests on {settings.en}. By the standard {shortfall.en}. "
            "Design to the standard, or have the client accept the departure.",
        )
        record.proviso(f"{needed[0].table}.{needed[0].name}", text)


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
            record.proviso(f"detailing.{name}", text)
