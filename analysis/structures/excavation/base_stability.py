"""The stability of the excavation base (掘削底面の安定): boiling, piping, heaving and uplift."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from analysis.record import Note, Record
from analysis.record.blocks import Check, Proviso
from analysis.record.numbers import fixed
from analysis.soil.ground import Slice
from analysis.source import Source, customary
from analysis.space import Array
from analysis.standards.temporary_structures import excavation_base
from analysis.standards.temporary_structures.lateral_pressure import SURCHARGE
from analysis.structures.excavation import working
from analysis.structures.excavation.conditions import BASE_CHECKS
from analysis.structures.excavation.seepage import SAFETY, check_boiling, check_piping
from analysis.structures.excavation.site import Site
from analysis.text import Text, join

HEAVING_REACH = 0.7
"""How far below the excavation base soil takes part in heaving at the least, in widths of the excavation."""
LAST_OF_CLAY = 0.01
"""What is left of a clay at the last excavation base that lies in it, m."""


class _Earlier(NamedTuple):
    """An excavation base above the final one. `when` fits into a sentence; `relief` is the fix for an uplift there."""

    site: Site
    title: Text
    when: Text
    relief: Proviso | None = None


class _Circle(NamedTuple):
    """A slip circle, with ∫τ dθ along it in kN/m2."""

    radius: float
    strength: float

    def safety(self, overburden: float, surcharge: float) -> float:
        driving = excavation_base.driving_moment(self.radius, overburden, surcharge)
        return excavation_base.resisting_moment(self.radius, self.strength) / driving


def check_base(record: Record, site: Site, toe: float) -> None:
    """Check the excavation base of every stage, and the worst on the way to it, with the wall's toe at this depth.

    Boiling and piping are worst at the last, where the head is greatest and the embedment least.
    """
    for name in BASE_CHECKS:
        _check(record, site, toe, name)
    for earlier in _earlier_bases(site):
        dug = earlier.site
        liable = {"heaving": _clays(dug, toe), "uplift": any(_aquifers(dug, dug.depth))}
        if any(liable.values()):
            with record.section(earlier.title):
                for name in filter(liable.get, liable):
                    _check(record, dug, toe, name, earlier)


def _earlier_bases(site: Site) -> Iterator[_Earlier]:
    """Within a layer a deeper base is the worse one, so the worst is a stage's own or just above the bottom of a clay.

    A clay that lies on one no stronger has its worst further down.
    """
    layers, start = site.ground.layers, 0.0
    for stage in site.stages:
        n = stage.number
        for number, ((layer, below), bottom) in enumerate(zip(pairwise(layers), site.ground.bottoms, strict=False), 1):
            goes_on = below.kind == "clay" and (below.cohesion or 0.0) <= (layer.cohesion or 0.0)
            if layer.kind == "clay" and not goes_on and start < (base := bottom - LAST_OF_CLAY) < stage.base - 1e-9:
                at = f"GL-{base:.2f} m"
                yield _Earlier(
                    site.dug_to(stage._replace(base=base)).variant(f"layer_{number}"),
                    Text(
                        f"第 {n} 次掘削の途中 ({at}、粘性土層の下端)", f"During stage {n} ({at}, the bottom of a clay)"
                    ),
                    Text(f"{n} 次掘削の途中 ({at}) の", f" during stage {n} ({at})"),
                    _relief(site, number),
                )
        if stage.base < site.depth:
            yield _Earlier(site.dug_to(stage), stage.title, Text(f"{n} 次掘削時の", f" in stage {n}"))
        start = stage.base


def _check(record: Record, site: Site, toe: float, name: str, earlier: _Earlier | None = None) -> None:
    """Make one check or, where a setting leaves it out, say so and what it would give."""
    rules, title = site.conditions.floor, BASE_CHECKS[name]
    check = {"boiling": check_boiling, "piping": check_piping, "heaving": _heaving, "uplift": _uplift}[name]
    relief = earlier.relief if earlier and name == "uplift" else None
    with record.section(title):
        if name not in rules.waive and (rules.earlier_stages or not earlier):
            check(record, site, toe)
            if relief:
                record.note(Note.WARNING, relief.text)
            return
        check(trial := Record(), site, toe)
        setting = "floor.waive" if name in rules.waive else "floor.earlier_stages"
        when = earlier.when if earlier else Text("", "")
        reason = Text(f"{when.ja}{title.ja}の照査は省略した。", f"By choice, {name}{when.en} is not checked.")
        key = site.check_key(f"floor.{name}")
        if trial.verdict == "ng" and (worst := trial.governing):
            missed = f"{fixed(worst.demand or 0.0, 2)} < {fixed(worst.limit or 0.0, 2)}"
            reason = Text(f"{reason.ja}照査すれば NG ({missed}) となる。", f"{reason.en} It would fail: {missed}.")
            if site.conditions.cofferdam:
                when = Text(f"水深 {site.depth:g} m での{when.ja}", f"{when.en} in {site.depth:g} m of water")
            record.proviso(*relief or (key, _would_fail(name, when, missed).changed_by(setting)))
        elif not earlier:
            record.note(Note.CHOICE, reason.changed_by(setting))
            if site.conditions.basis and trial.checks:
                record.proviso(key, _required(name).changed_by(setting))
        elif name not in rules.waive:
            record.note(Note.CHOICE, _FINAL_ONLY)
        record.skip(key, title, reason.changed_by(setting))


def _relief(site: Site, clay: int) -> Proviso | None:
    """From what depth the aquifer right under the layer of this number must be relieved, if it lifts that clay."""
    bottom, stress = site.ground.bottoms[clay - 1], site.ground.total_stress
    pressure = next((u for part, _, u in _aquifers(site, bottom - LAST_OF_CLAY) if part.top < bottom + 1e-6), 0.0)
    cover = float(site.conditions.floor.uplift_safety) * pressure
    if cover <= stress(bottom) - stress(bottom - LAST_OF_CLAY):
        return None
    knots = [0.0, *site.ground.bottoms[:clay]]
    limit = np.interp(stress(bottom) - cover, [stress(z) for z in knots], knots)
    return Proviso(site.check_key(f"uplift.layer_{clay + 1}.relief"), _relieve(bottom, int(10 * limit) / 10))


def _heaving_reach(site: Site, toe: float) -> float:
    """The depth down to which the soil can take part in heaving. A circle's radius reaches the excavation's width."""
    width = min(site.geometry.plan_width, site.geometry.plan_length)
    centre = max(site.geometry.strut_depths, default=site.depth)
    return min(max(toe, centre + width, site.depth + HEAVING_REACH * width), site.ground.depth)


def _clays(site: Site, toe: float) -> list[Slice]:
    return [part for part in site.ground.slices(site.depth, _heaving_reach(site, toe)) if part.layer.kind == "clay"]


def _heaving(record: Record, site: Site, toe: float) -> None:
    """Peck's stability number and, where that is exceeded, the slip circles about the lowest support."""
    if not (clays := _clays(site, toe)):
        record.say(Text("掘削底面付近に粘性土はない。", "There is no clay near the excavation base."))
        return
    key, label = site.check_key("heaving.stability_number"), Text("安定数", "Stability number")
    weakest = min(part.layer.cohesion or 0.0 for part in clays)
    label_of_c, source = Text("粘着力", "Cohesion"), excavation_base.HEAVING
    remark = Text("掘削底面以深の粘性土の最小値", "the least of the clays below the excavation base")
    at_the_base = clays[0].top < site.depth + 1e-6 and clays[0].layer.cohesion == weakest
    cohesion = record.let("c", weakest, "kN/m2", label_of_c, source=source if at_the_base else _WEAKEST, remark=remark)
    overburden = _weight(
        record,
        site,
        "ΣγH",
        0.0,
        site.depth,
        Text("掘削底面より上の土の重量", "Weight of the soil above the excavation base"),
        source,
    )
    if cohesion:
        heavy = site.surcharge > SURCHARGE
        load = overburden + site.conditions.surcharge - SURCHARGE if heavy else overburden
        number = excavation_base.stability_number(load, cohesion)
        number = record.let(
            "N_b", number, "-", label, site.key("heaving.stability_number"), source=_EXCESS if heavy else source
        )
        screen = record.check(key, label, number, excavation_base.MAX_STABILITY_NUMBER, "-", source=source)
    else:
        screen = record.fail(key, label, Text("粘着力が 0 である。", "The clay has no cohesion."), source=source)
    if screen.verdict != "ok":
        record.supersede(screen, _slip_circles(record, site, toe, clays[0].top, overburden))


def _weight(record: Record, site: Site, symbol: str, top: float, bottom: float, label: Text, source: Source) -> float:
    layers = working.stretches(site.ground, lambda part: part.layer.unit_weight, top, bottom)
    return record.let(symbol, working.total(record, layers, "γ", "kN/m3"), "kN/m2", label, source=source)


def _slip_circles(record: Record, site: Site, toe: float, clay: float, overburden: float) -> Check:
    """The worst circle that reaches the `clay` at this depth. The guideline's own circles count cohesion alone."""
    rules, struts = site.conditions.floor, site.geometry.strut_depths
    required = _needs_circles(site, overburden)
    cohesion_only = required and rules.heaving_cohesion_only
    record.say(join(_CIRCLES, _OF_COHESION if cohesion_only else _OF_FRICTION_TOO, separator=""))
    if rules.heaving_cohesion_only and not required:
        record.note(Note.ASSUMPTION, _DEEP_CLAY)
    depths = max(toe if site.watertight else site.depth, clay), _heaving_reach(site, toe)
    cohesive, frictional = _worst_circles(site, *depths)
    found, strength = cohesive if cohesion_only else frictional
    clause = excavation_base.HEAVING if struts else _ABOUT_THE_BASE
    source = _WITH_FRICTION if strength > cohesive.strength * (1 + 1e-9) else clause
    label, remark = (
        Text("すべり円の半径", "Radius of the circle"),
        Text("安全率が最小となる円", "the one of least safety"),
    )
    radius = record.let("x", found, "m", label, site.key("heaving.radius"), source=source, remark=remark)
    label, remark = (
        Text("円弧に沿うせん断強さの積分", "Shear strength summed along it"),
        Text("数値積分", "numerically"),
    )
    strength = record.let("Στθ", strength, "kN/m2", label, source=source, remark=remark)
    label = Text("抵抗モーメント", "Resisting moment")
    resisting = record.let("M_r", excavation_base.resisting_moment(radius, strength), "kN*m", label, source=source)
    moment = excavation_base.driving_moment(radius, overburden, site.conditions.surcharge)
    driving = record.let("M_d", moment, "kN*m", Text("滑動モーメント", "Driving moment"), source=clause)
    safety = record.let("F_s", resisting / driving, "-", SAFETY, site.key("heaving.safety_factor"), source=source)
    key, limit = site.check_key("heaving.safety_factor"), rules.heaving_safety
    lesser, greater = (circle.safety(float(overburden), site.surcharge) for circle in (cohesive, frictional))
    if required and lesser < limit <= greater:
        record.note(Note.WARNING, _rests_on_friction(site, lesser, greater))
    source = rules.source_of("heaving_safety") if source is excavation_base.HEAVING else source
    return record.check(key, BASE_CHECKS["heaving"], safety, limit, "-", at_least=True, source=source)


def _needs_circles(site: Site, overburden: float) -> bool:
    """Whether the guideline asks for them. Its stability number is of clay near the base: here, within one depth."""
    near = site.ground.slices(site.depth, min(2 * site.depth, site.ground.depth))
    cohesions = [float(part.layer.cohesion or 0.0) for part in near if part.layer.kind == "clay"]
    return any(overburden >= excavation_base.MAX_STABILITY_NUMBER * cohesion for cohesion in cohesions)


def _worst_circles(site: Site, shallowest: float, deepest: float) -> tuple[_Circle, _Circle]:
    """The weakest circle whose lowest point lies between two depths: on cohesion alone, and with friction."""
    ground, base = site.ground, site.depth
    centre = max(site.geometry.strut_depths, default=base)
    lowest = np.linspace(shallowest + 1e-3, max(deepest, shallowest + 1e-3), 25)
    radius = np.append(lowest, [z for z in ground.bottoms if shallowest < z < deepest])[:, None] - centre
    sweep = np.pi / 2 + np.arccos((base - centre) / radius)
    angle = sweep * (np.arange(180) + 0.5) / 180  # from the horizontal behind the wall
    depth = centre + radius * np.sin(angle)
    layer = np.searchsorted(ground.bottoms[:-1], depth)
    cohesion = np.array([row.cohesion or 0.0 for row in ground.layers])[layer]
    friction = np.radians([row.friction_angle or 0.0 for row in ground.layers])[layer]
    parts = [part for part, _ in site.soil(0.0, float(depth.max()))]
    knots = [0.0, *(part.bottom for part in parts)]
    stresses = np.cumsum([0.0, *(float(part.effective_weight) * (part.bottom - part.top) for part in parts)])
    vertical = np.interp(depth, knots, stresses) - (angle > np.pi / 2) * np.interp(base, knots, stresses)
    normal = vertical * (1 - np.sin(friction) * np.cos(angle) ** 2)

    def weakest(shear: Array) -> _Circle:
        strength = shear.mean(axis=1) * sweep[:, 0]
        return _Circle(float(radius[strength.argmin(), 0]), float(strength.min()))

    return weakest(cohesion), weakest(cohesion + normal * np.tan(friction))


def _aquifers(site: Site, base: float) -> Iterator[tuple[Slice, float, float]]:
    """Each sand under clay below the excavation base, with the weight that holds it down and its water pressure."""
    weight, under_clay = 0.0, False
    for part in site.ground.slices(base, site.ground.depth):
        level = site.water_level(base, part.layer)
        if under_clay and part.layer.kind != "clay" and level is not None and level < part.top:
            yield part, weight, site.ground.water_unit_weight * (part.top - level)
        under_clay |= part.layer.kind == "clay"
        weight += part.layer.unit_weight * (part.bottom - part.top)


def _uplift(record: Record, site: Site, _toe: float) -> None:
    worst = min(_aquifers(site, site.depth), key=lambda found: found[1] / found[2], default=None)
    if worst is None:
        record.say(
            Text(
                "掘削底面以深に、粘性土に覆われた帯水層はない。",
                "No aquifer lies under clay below the excavation base.",
            )
        )
        return
    depth = worst[0].top - site.soil_top
    label = Text(
        f"帯水層 (深さ {depth:.2f} m) より上の土の重量", f"Weight of the soil above the aquifer at {depth:.2f} m"
    )
    source, water = excavation_base.UPLIFT, record.symbol("γ_w", site.ground.water_unit_weight)
    weight = _weight(record, site, "w", site.depth, worst[0].top, label, source)
    head = record.symbol("h_w", worst[2] / float(water), "m")
    pressure = record.let(
        "u", water * head, "kN/m2", Text("帯水層上面の水圧", "Water pressure at its top"), source=source
    )
    safety = record.let("F_s", weight / pressure, "-", SAFETY, site.key("uplift.safety_factor"), source=source)
    limit = site.conditions.floor.uplift_safety
    record.check(
        site.check_key("uplift.safety_factor"),
        BASE_CHECKS["uplift"],
        safety,
        limit,
        "-",
        at_least=True,
        source=site.conditions.floor.source_of("uplift_safety"),
    )


def _would_fail(name: str, stage: Text, missed: str) -> Text:
    fix = _FIXES[name]
    return Text(
        f"{stage.ja}{BASE_CHECKS[name].ja}の照査を省略したが、照査すれば NG ({missed}) となる。{fix.ja}",
        f"The check of {name}{stage.en} was waived, and would fail ({missed}). {fix.en}",
    )


def _rests_on_friction(site: Site, cohesive: float, frictional: float) -> Text:
    rules, cited = site.conditions.floor, working.cited(excavation_base.HEAVING)
    missed = f"{fixed(cohesive, 2)} < {fixed(rules.heaving_safety, 2)}"
    if rules.heaving_cohesion_only:
        ja = f"すべり円が通る層の摩擦も見込めば {fixed(frictional, 2)} となるが、この照査では見込んでいない。"
        en = f"Friction along the circle would raise it to {fixed(frictional, 2)}, and is not counted."
    else:
        ja = f"この照査は、すべり円が通る層の摩擦も見込んで {fixed(frictional, 2)} とした。その妥当性を確認すること。"
        en = f"The check also counts friction along the circle, for {fixed(frictional, 2)}. Confirm that it may."
    return Text(
        f"GL-{site.depth:.2f} m まで掘削したときのヒービングの安全率は、"
        f"粘着力のみによる式{cited.ja}では不足する ({missed})。{ja}",
        f"At GL-{site.depth:.2f} m the safety on heaving falls short on cohesion alone, {missed} {cited.en}. {en}",
    ).changed_by("floor.heaving_cohesion_only")


def _required(name: str) -> Text:
    return Text(
        f"適用基準が求める{BASE_CHECKS[name].ja}の照査を省略した。照査を加えるか、省略の根拠を示すこと。",
        f"The standard requires a check of {name}, which was waived. Make it, or justify leaving it out.",
    )


def _relieve(aquifer: float, limit: float) -> Text:
    return Text(
        f"GL-{aquifer:.2f} m の帯水層を覆う粘性土を掘り抜くため、途中で盤ぶくれの安全率が不足する。"
        f"GL-{limit:.1f} m より深く掘る前に、掘削側でこの帯水層の水圧を下げること。",
        f"The excavation is dug through the clay over the aquifer at GL-{aquifer:.2f} m, which may lift on the way. "
        f"Relieve that aquifer inside the excavation before digging below GL-{limit:.1f} m.",
    ).changed_by("floor.earlier_stages")


_SEEPAGE_FIX = Text("根入れを長くするか、背面の水位を下げること。", "Lengthen the wall, or lower the water behind it.")
_FIXES = {
    "boiling": _SEEPAGE_FIX,
    "piping": _SEEPAGE_FIX,
    "heaving": Text(
        "底面の地盤改良などの対策を行うこと。", "Improve the soil under the excavation base, or unload the ground."
    ),
    "uplift": Text("掘削に先立ち、帯水層の水圧を下げること。", "Relieve the aquifer before digging."),
}
_FINAL_ONLY = Text(
    "掘削底面の安定は、最終掘削時だけを照査した。",
    "The stability of the excavation base is checked at the final depth only.",
).changed_by("floor.earlier_stages")
_WITH_FRICTION = customary(
    "すべり円のせん断強さに摩擦を算入", "slip circles that count friction", "floor.heaving_cohesion_only"
)
_ABOUT_THE_BASE = customary("掘削底面を中心とするすべり円", "slip circles about the excavation base")
_WEAKEST = customary("掘削底面以深の最も弱い粘性土による", "the weakest clay below the excavation base")
_EXCESS = customary("安定数に 10 kN/m² を超える上載荷重を加算", "stability number with the surcharge over 10 kN/m²")
_CIRCLES = Text(
    "安定数が 3.14 を超えるため、最下段支保工 (自立式は掘削底面) を中心とする円のモーメントでヒービングを照査する。"
    "円は粘性土の深さに達して鋼矢板の先端より下を通るものとする。",
    "As the stability number exceeds 3.14, heaving is checked on circles about the lowest support, or the excavation "
    "base where there is none. They reach the clay and pass below the toe of sheet piles. ",
)
_DEEP_CLAY = Text(
    "掘削底面から掘削深さ以内の粘性土の安定数が 3.14 未満となる段階では、"
    "より深い粘性土を通るすべり円の照査に摩擦も見込んだ。",
    "Where no clay within one excavation depth of the base has a stability number of 3.14, the circles through deeper "
    "clay count friction too.",
)
_OF_COHESION = Text("円弧に沿うせん断強さは粘着力 c のみとする。", "The strength along them is the cohesion c alone.")
_OF_FRICTION_TOO = Text("円弧に沿うせん断強さは c + σn' tan φ とする。", "The strength along them is c + σn' tan φ.")
