"""The stability of the floor (掘削底面の安定): boiling, piping, heaving and uplift."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from analysis.record import Note, Record
from analysis.record.blocks import Proviso
from analysis.record.numbers import fixed
from analysis.soil.ground import Slice
from analysis.structures.excavation.conditions import FLOOR_CHECKS
from analysis.structures.excavation.pit import USUAL_SURCHARGE, Pit
from analysis.structures.excavation.seepage import SAFETY, check_boiling, check_piping
from analysis.text import Text, join

MOST_STABILITY_NUMBER = 3.14
HEAVING_REACH = 0.7
"""How far below the floor soil takes part in heaving at the least, in widths of the pit."""
LAST_OF_CLAY = 0.01
"""What is left of a clay at the last floor that lies in it, m."""


class _Earlier(NamedTuple):
    """A floor above the final one. `when` fits into a sentence; `relief` is the cure of an uplift there."""

    pit: Pit
    title: Text
    when: Text
    relief: Proviso | None = None


def check_floor(record: Record, pit: Pit, toe: float) -> None:
    """Check the floor of every stage, and the worst on the way to it, with the wall's toe at this depth.

    Boiling and piping are worst at the last, where the head is greatest and the embedment least.
    """
    for name in FLOOR_CHECKS:
        _check(record, pit, toe, name)
    for earlier in _earlier_floors(pit):
        dug = earlier.pit
        liable = {"heaving": _clays(dug, toe), "uplift": any(_aquifers(dug, dug.depth))}
        if any(liable.values()):
            with record.section(earlier.title):
                for name in filter(liable.get, liable):
                    _check(record, dug, toe, name, earlier)


def _earlier_floors(pit: Pit) -> Iterator[_Earlier]:
    """Within a layer a deeper floor is the worse one, so the worst is a stage's own or just above the base of a clay.

    A clay that lies on one no stronger has its worst further down.
    """
    layers, start = pit.ground.layers, 0.0
    for stage in pit.stages:
        n = stage.number
        for number, ((layer, below), base) in enumerate(zip(pairwise(layers), pit.ground.bottoms, strict=False), 1):
            goes_on = below.kind == "clay" and (below.cohesion or 0.0) <= (layer.cohesion or 0.0)
            if layer.kind == "clay" and not goes_on and start < (floor := base - LAST_OF_CLAY) < stage.floor - 1e-9:
                at = f"GL-{floor:.2f} m"
                yield _Earlier(
                    pit.dug_to(stage._replace(floor=floor)).variant(f"layer_{number}"),
                    Text(f"{n} 次掘削の途中 ({at}、粘性土層の下端)", f"During stage {n} ({at}, the base of a clay)"),
                    Text(f"{n} 次掘削の途中 ({at}) の", f" during stage {n} ({at})"),
                    _relief(pit, number),
                )
        if stage.floor < pit.depth:
            yield _Earlier(pit.dug_to(stage), stage.title, Text(f"{n} 次掘削時の", f" in stage {n}"))
        start = stage.floor


def _check(record: Record, pit: Pit, toe: float, name: str, earlier: _Earlier | None = None) -> None:
    """Make one check or, where a setting leaves it out, say so and what it would give."""
    rules, title = pit.conditions.floor, FLOOR_CHECKS[name]
    check = {"boiling": check_boiling, "piping": check_piping, "heaving": _heaving, "uplift": _uplift}[name]
    relief = earlier.relief if earlier and name == "uplift" else None
    with record.section(title):
        if name not in rules.waive and (rules.earlier_stages or not earlier):
            check(record, pit, toe)
            if relief:
                record.note(Note.WARNING, join(relief.text, _IF_RELIEVED, separator=Text("", " ")))
            return
        check(trial := Record(), pit, toe)
        setting = "floor.waive" if name in rules.waive else "floor.earlier_stages = false"
        when = earlier.when if earlier else Text("", "")
        reason = Text(
            f"{setting} により{when.ja}{title.ja}の照査を省略した。", f"With {setting}, {name}{when.en} is not checked."
        )
        if trial.verdict == "ng" and (worst := trial.governing):
            missed = f"{fixed(worst.demand or 0.0, 2)} < {fixed(worst.limit or 0.0, 2)}"
            reason = Text(f"{reason.ja}照査すれば NG ({missed}) となる。", f"{reason.en} It would fail: {missed}.")
            record.proviso(*relief or (pit.check_key(f"floor.{name}"), _would_fail(name, when, missed)))
        elif not earlier:
            record.note(Note.CHOICE, reason)
        elif name not in rules.waive:
            record.note(Note.CHOICE, _FINAL_ONLY)
        record.skip(pit.check_key(f"floor.{name}"), title, reason)


def _relief(pit: Pit, clay: int) -> Proviso | None:
    """From what depth the aquifer right under the layer of this number must be relieved, if it lifts that clay."""
    base, stress = pit.ground.bottoms[clay - 1], pit.ground.total_stress
    pressure = next((u for part, _, u in _aquifers(pit, base - LAST_OF_CLAY) if part.top < base + 1e-6), 0.0)
    cover = float(pit.conditions.floor.uplift_safety) * pressure
    if cover <= stress(base) - stress(base - LAST_OF_CLAY):
        return None
    knots = [0.0, *pit.ground.bottoms[:clay]]
    limit = np.interp(stress(base) - cover, [stress(z) for z in knots], knots)
    return Proviso(pit.check_key(f"uplift.layer_{clay + 1}.relief"), _relieve(base, int(10 * limit) / 10))


def _heaving_reach(pit: Pit, toe: float) -> float:
    """The depth down to which the soil can take part in heaving. A circle's radius reaches the pit's width."""
    width = min(pit.geometry.plan_width, pit.geometry.plan_length)
    centre = max(pit.geometry.strut_depths, default=pit.depth)
    return min(max(toe, centre + width, pit.depth + HEAVING_REACH * width), pit.ground.depth)


def _clays(pit: Pit, toe: float) -> list[Slice]:
    return [part for part in pit.ground.slices(pit.depth, _heaving_reach(pit, toe)) if part.layer.kind == "clay"]


def _heaving(record: Record, pit: Pit, toe: float) -> None:
    """Peck's stability number and, where that is exceeded, the slip circles about the lowest support."""
    if not (clays := _clays(pit, toe)):
        record.say(Text("掘削底面付近に粘性土はない。", "There is no clay near the floor."))
        return
    key, label = pit.check_key("heaving.stability_number"), Text("安定数", "Stability number")
    weakest = min(part.layer.cohesion or 0.0 for part in clays)
    cohesion = record.let("c", weakest, "kN/m2", Text("掘削底面以深の最小の粘着力", "Least cohesion below the floor"))
    if cohesion:
        weight = record.symbol("ΣγH", pit.ground.total_stress(pit.depth), "kN/m2")
        if pit.surcharge > USUAL_SURCHARGE:
            weight = weight + pit.conditions.surcharge - USUAL_SURCHARGE
        number = record.let("N_b", weight / cohesion, "-", label, pit.key("heaving.stability_number"))
        screen = record.check(key, label, number, MOST_STABILITY_NUMBER, "-")
    else:
        screen = record.fail(key, label, Text("粘着力が 0 である。", "The clay has no cohesion."))
    if screen.verdict == "ok":
        return
    record.note(Note.UNVERIFIED, _CIRCLES)
    record.say(_CIRCLES)
    shallowest = max(toe if pit.watertight else pit.depth, clays[0].top)
    found, strength = _worst_circle(pit, shallowest, _heaving_reach(pit, toe))
    radius = record.let(
        "x", found, "m", Text("最も危険な円の半径", "Radius of the worst circle"), pit.key("heaving.radius")
    )
    label = Text("抵抗モーメント", "Resisting moment")
    resisting = record.let("M_r", radius**2 * record.symbol("Στθ", strength, "kN/m2"), "kN*m", label)
    load = record.symbol("ΣγH", pit.ground.total_stress(pit.depth), "kN/m2") + pit.conditions.surcharge
    driving = record.let("M_d", load * radius**2 / 2, "kN*m", Text("滑動モーメント", "Driving moment"))
    safety = record.let("F_s", resisting / driving, "-", SAFETY, pit.key("heaving.safety_factor"))
    key, limit = pit.check_key("heaving.safety_factor"), pit.conditions.floor.heaving_safety
    record.supersede(screen, record.check(key, FLOOR_CHECKS["heaving"], safety, limit, "-", at_least=True))


def _worst_circle(pit: Pit, shallowest: float, deepest: float) -> tuple[float, float]:
    """The radius and ∫τ dθ of the weakest circle whose lowest point lies between two depths."""
    ground, floor = pit.ground, pit.depth
    centre = max(pit.geometry.strut_depths, default=floor)
    lowest = np.linspace(shallowest + 1e-3, max(deepest, shallowest + 1e-3), 25)
    radius = np.append(lowest, [z for z in ground.bottoms if shallowest < z < deepest])[:, None] - centre
    sweep = np.pi / 2 + np.arccos((floor - centre) / radius)
    angle = sweep * (np.arange(180) + 0.5) / 180  # from the horizontal behind the wall
    depth = centre + radius * np.sin(angle)
    layer = np.searchsorted(ground.bottoms[:-1], depth)
    cohesion = np.array([row.cohesion or 0.0 for row in ground.layers])[layer]
    friction = np.radians([row.friction_angle or 0.0 for row in ground.layers])[layer]
    parts = [part for part, _ in pit.soil(0.0, float(depth.max()))]
    knots = [0.0, *(part.bottom for part in parts)]
    stresses = np.cumsum([0.0, *(float(part.effective_weight) * (part.bottom - part.top) for part in parts)])
    vertical = np.interp(depth, knots, stresses) - (angle > np.pi / 2) * np.interp(floor, knots, stresses)
    normal = vertical * (1 - np.sin(friction) * np.cos(angle) ** 2)
    strength = (cohesion + normal * np.tan(friction)).mean(axis=1) * sweep[:, 0]
    worst = strength.argmin()
    return float(radius[worst, 0]), float(strength[worst])


def _aquifers(pit: Pit, floor: float) -> Iterator[tuple[Slice, float, float]]:
    """Each sand under clay below the floor, with the weight that holds it down and its water pressure."""
    weight, under_clay = 0.0, False
    for part in pit.ground.slices(floor, pit.ground.depth):
        level = pit.water_level(floor, part.layer)
        if under_clay and part.layer.kind != "clay" and level is not None and level < part.top:
            yield part, weight, pit.ground.water_unit_weight * (part.top - level)
        under_clay |= part.layer.kind == "clay"
        weight += part.layer.unit_weight * (part.bottom - part.top)


def _uplift(record: Record, pit: Pit, _toe: float) -> None:
    worst = min(_aquifers(pit, pit.depth), key=lambda found: found[1] / found[2], default=None)
    if worst is None:
        record.say(
            Text("掘削底面以深に、粘性土に覆われた帯水層はない。", "No aquifer lies under clay below the floor.")
        )
        return
    depth = worst[0].top - pit.soil_top
    label = Text(
        f"帯水層 (深さ {depth:.2f} m) より上の土の重量", f"Weight of the soil above the aquifer at {depth:.2f} m"
    )
    weight = record.let("w", worst[1], "kN/m2", label)
    pressure = record.let("u", worst[2], "kN/m2", Text("帯水層上面の水圧", "Water pressure at its top"))
    safety = record.let("F_s", weight / pressure, "-", SAFETY, pit.key("uplift.safety_factor"))
    limit = pit.conditions.floor.uplift_safety
    record.check(pit.check_key("uplift.safety_factor"), FLOOR_CHECKS["uplift"], safety, limit, "-", at_least=True)


def _would_fail(name: str, stage: Text, missed: str) -> Text:
    cure = _CURES[name]
    return Text(
        f"{stage.ja}{FLOOR_CHECKS[name].ja}の照査を省略したが、照査すれば NG ({missed}) となる。{cure.ja}",
        f"The check of {name}{stage.en} was waived, and would fail ({missed}). {cure.en}",
    )


def _relieve(aquifer: float, limit: float) -> Text:
    return Text(
        f"GL-{aquifer:.2f} m の帯水層を覆う粘性土を掘り抜くため、途中で盤ぶくれの安全率が不足する。"
        f"GL-{limit:.1f} m より深く掘る前に、掘削側でこの帯水層の水圧を下げること。",
        f"The pit is dug through the clay over the aquifer at GL-{aquifer:.2f} m, which may lift on the way. "
        f"Relieve that aquifer inside the pit before digging below GL-{limit:.1f} m.",
    )


_SEEPAGE_CURE = Text("根入れを長くするか、背面の水位を下げること。", "Lengthen the wall, or lower the water behind it.")
_CURES = {
    "boiling": _SEEPAGE_CURE,
    "piping": _SEEPAGE_CURE,
    "heaving": Text("底面の地盤改良などの対策を行うこと。", "Improve the soil under the floor, or unload the ground."),
    "uplift": Text("掘削に先立ち、帯水層の水圧を下げること。", "Relieve the aquifer before digging."),
}
_IF_RELIEVED = Text(
    "その対策を別途設計する場合は、floor.earlier_stages = false とすれば条件付きの判定となる。",
    "Where that relief is designed separately, floor.earlier_stages = false makes it a condition of the pass.",
)
_FINAL_ONLY = Text(
    "floor.earlier_stages = false により、底面の安定は最終掘削時だけを照査した。",
    "With floor.earlier_stages = false, only the final floor is checked.",
)
_CIRCLES = Text(
    "安定数が 3.14 を超えるため、最下段支保工 (自立式は掘削面) を中心とする円のモーメントでヒービングを照査する。"
    "円は粘性土の深さに達して鋼矢板の先端より下を通り、せん断強さは c + σn' tanφ とする。",
    "As the stability number exceeds 3.14, heaving is checked on circles about the lowest support, or the floor where "
    "there is none. They reach the clay and pass below the toe of sheet piles. "
    "The strength along them is c + σn' tan φ.",
)
