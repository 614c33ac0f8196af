"""Settings that are laxer than the standard. A design that passes only because of one says so.

The finished design is checked once more, with its members as they are and the settings at the standard's values.
"""

import operator
from collections.abc import Callable, Iterator
from functools import reduce
from typing import Any, NamedTuple

from analysis.errors import InputError
from analysis.inputs import Input, meanings, with_values
from analysis.record import Check, Record
from analysis.record.numbers import fixed, unit_text
from analysis.standards.kinki_common import ground_anchors
from analysis.standards.temporary_structures import elastoplastic_method, lateral_pressure, support_members, wall_design
from analysis.standards.temporary_structures import steel as steel_rules
from analysis.structures.excavation.basis import STRICTER
from analysis.structures.excavation.conditions import Conditions
from analysis.structures.excavation.geometry import Geometry
from analysis.structures.excavation.layout import layout_of
from analysis.structures.excavation.wall_checks import min_embedment
from analysis.text import Text, Words, join

_LAXER: dict[str, Callable[[Any, Any], bool]] = {
    **dict.fromkeys(
        (
            "wall.first_stage",
            "pressure.worst_case",
            "pressure.min_clay_coefficient",
            "staging.water_floor",
            "staging.min_elastic_ratio",
            "floor.cutoff",
            "floor.boiling_safety",
            "floor.heaving_safety",
            "floor.uplift_safety",
            "bearing.safety_factor",
            "bearing.own_weight_in_stress",
            "lagging.min_thickness",
            "bracing.wale_thermal",
            "bracing.strut_thermal",
            "bracing.strut_load",
            "anchors.safety_factor",
            "anchors.lower_wale",
        ),
        operator.lt,
    ),
    **dict.fromkeys(
        (
            "wall.stiffness_factor",
            "wall.modulus_factor",
            "wall.max_head_depth",
            "steel.max_slenderness",
            "steel.modulus",
            "bearing.friction_above_head",
            "bearing.bare_weights",
        ),
        operator.gt,
    ),
    **dict.fromkeys(("pressure.apparent_factor", "pressure.pile_width_factor"), operator.ne),
}
"""Settings whose default is the standard's value, and how a laxer value compares with it."""
STRONGEST = {
    "wall.sheet_pile_stress": steel_rules.SHEET_PILE_STRESSES["SY390"].bending,
    "lagging.bending": support_members.TIMBERS["oak"].bending,
    "lagging.shear": support_members.TIMBERS["oak"].shear,
    "bracing.bolt_shear": steel_rules.HIGH_STRENGTH_BOLT.shear,
    "bracing.bolt_bearing": steel_rules.HIGH_STRENGTH_BOLT.bearing,
    "anchors.bond_stress": ground_anchors.BOND_STRESSES["deformed"][40],
    "ties.allowable_stress": support_members.TIE_RODS["HT440"][0],
}
"""The allowable stress of the best material that the standard lists, N/mm2. Up to it, a setting names a material."""
HIGHEST = {**STRONGEST, "bearing.deck_sheets": wall_design.MAX_DECK_SHEETS}
LOWEST = {"staging.tightness": elastoplastic_method.MIN_TIGHTNESS, "ground.water_unit_weight": 9.8}
"""The ends of the ranges within which a setting describes the works, whatever its default."""


class _Waiver(NamedTuple):
    """A lax setting, and the values that would replace it."""

    key: str
    label: Words
    standard: dict[str, Any]


def state(record: Record, geometry: Geometry, conditions: Conditions, recheck: Callable[[Conditions], Record]) -> None:
    """Add a proviso for each lax setting without which the design fails; for all, if only together they decide."""
    if record.verdict != "ok" or not (waivers := list(_waivers(geometry, conditions))):
        return

    def failure(undone: list[_Waiver]) -> Text | None:
        try:
            return _failure(recheck(with_values(conditions, reduce(operator.or_, (one.standard for one in undone)))))
        except InputError:
            return _NEEDS_MORE_SOIL

    if (together := failure(waivers)) is None:
        return
    alone = [(one, failure([one]) if len(waivers) > 1 else together) for one in waivers]
    for waiver, reason in alone:
        if reason:
            record.proviso(waiver.key, _rests_on(waiver.label, reason).changed_by(*waiver.standard))
    if not any(reason for _, reason in alone):
        labels = join(*(one.label for one in waivers), separator=Text("」「", "', '"))
        record.proviso(
            waivers[0].key, _rests_on(labels, together).changed_by(*(key for one in waivers for key in one.standard))
        )


def _waivers(geometry: Geometry, conditions: Conditions) -> Iterator[_Waiver]:
    standards = {**dict.fromkeys(_LAXER), **HIGHEST, **LOWEST}
    standards["wall.allowable_displacement"] = wall_design.allowable_displacement(
        geometry.depth, supported=bool(geometry.strut_depths)
    )
    standards["wall.min_embedment"] = min_embedment(geometry, geometry.depth)
    for path, standard in standards.items():
        table, name = path.split(".")
        rules: Input | None = getattr(conditions, table)
        if rules is None or (specified := getattr(rules, name)) is None:
            continue
        if conditions.deck and name.endswith("thermal"):  # a deck shades the bracing
            continue
        default = type(rules).model_fields[name].default
        if path in _LAXER:
            lax = _LAXER[path](specified, default)
        else:
            lax = specified < standard if name == "min_embedment" or path in LOWEST else specified > standard
        if lax:
            yield _Waiver(path, meanings(type(rules))[name].label, {path: (HIGHEST | LOWEST).get(path, default)})
    for rule in STRICTER if conditions.basis else ():
        table, name = rule.path.split(".")
        stricter: Input = getattr(conditions, table)
        if getattr(stricter, name) < rule.value and name != "boiling_net_weight":  # boiling states its own condition
            yield _Waiver(rule.path, meanings(type(stricter))[name].label, {rule.path: rule.value})
    if conditions.surcharge < lateral_pressure.SURCHARGE and not conditions.cofferdam:
        yield _Waiver("surcharge", meanings(Conditions)["surcharge"].label, {"surcharge": lateral_pressure.SURCHARGE})
    if geometry.strut_depths:
        yield from _of_the_supports(geometry, conditions)


def _of_the_supports(geometry: Geometry, conditions: Conditions) -> Iterator[_Waiver]:
    *upper, last = conditions.overdigs or (conditions.overdig,) * len(geometry.strut_depths)
    if last < wall_design.OVERDIG:
        label = Text("最下段の余掘り", "Overdig of the lowest level")
        yield _Waiver(
            "overdigs" if conditions.overdigs else "overdig", label, {"overdigs": (*upper, wall_design.OVERDIG)}
        )
    if geometry.support_type == "strut":
        spans = layout_of(geometry).spans_with(conditions.bracing.crossing_factor)._asdict().items()
        short = [name for name, span in spans if (getattr(conditions.bracing, name, None) or span) < span - 1e-3]
        if short:
            label = Text("平面配置より短い支間・分担幅", "Spans or load widths shorter than the layout's")
            yield _Waiver("bracing", label, {f"bracing.{name}": None for name in short})


def _failure(trial: Record) -> Text | None:
    """The governing check in words, if it fails."""
    return in_words(trial.governing) if trial.verdict == "ng" and trial.governing else None


def in_words(check: Check) -> Text:
    """A failed check, to end a sentence."""
    what = join(*check.place[1:], check.label, separator=Text("・", ", "))
    if check.demand is None or check.limit is None:
        return Text(f"{what.ja}が NG となる", f"this fails: {what.en}")
    sign = ">" if check.sense == "<=" else "<"
    numbers = f"{fixed(check.demand, 2)} {sign} {fixed(check.limit, 2)} {unit_text(check.unit)}".strip()
    return Text(f"{what.ja}が NG ({numbers}) となる", f"this fails: {what.en} ({numbers})")


def _rests_on(setting: Words, failure: Text) -> Text:
    name = join(setting)
    return Text(
        f"「{name.ja}」を標準より緩い条件としている。標準どおりとすると、{failure.ja}。"
        "緩和の根拠を示すか、標準の条件で設計し直すこと。",
        f"The condition '{name.en}' is laxer than the standard. As the standard has it, {failure.en}. "
        "Justify it, or design without it.",
    )


_NEEDS_MORE_SOIL = Text("設計に用いた地層の深さが不足する", "the layers given are not deep enough")
