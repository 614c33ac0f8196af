"""Random ordinary excavations: a worse input never does better, and what passes also passes a second method."""

import random
from collections import Counter

import numpy as np

from analysis.structures.excavation import Conditions, Geometry, pressures
from analysis.structures.excavation.site import cases
from tests.analysis.structures.excavation.excavations import (
    ANCHORED,
    BRACED,
    SOLDIER,
    checks,
    clay,
    dig,
    failures,
    provisos,
    sand,
    values,
)
from tests.sweeps import FAILS, seeds, standing


def soil(rng, thickness):
    if rng.random() < 0.35:
        n = rng.randint(2, 12)
        return clay(thickness, round(rng.uniform(6, 10) * n), n, rng.randint(15, 18))
    n = rng.randint(5, 40)
    return sand(thickness, n, rng.randint(17, 20), round(15 + (15 * n) ** 0.5))


def ordinary(rng, alone=False):
    """The arguments of `dig`."""
    depth = round(rng.uniform(1.5, 4) if alone else rng.uniform(3, 9.5), 1)
    count = 0 if alone else int((depth + 0.4) // 3)
    levels = [round(1 + (depth - 1) * number / count, 1) for number in range(count)]
    geometry = {"depth": depth, "strut_depths": levels, "plan_width": rng.choice([5.0, 8.0])}
    geometry |= rng.choice([{}, {}, SOLDIER]) | rng.choice([{}, {}, ANCHORED, {"support_type": "tie"}])
    layers = [soil(rng, round(rng.uniform(1, 6), 1)) for _ in range(rng.randrange(3))] + [soil(rng, 50)]
    water = rng.choice([None, round(rng.uniform(0.5, 10), 1)])
    if rng.random() < 0.15:
        rng.choice(layers)["water_depth"] = round(rng.uniform(0.5, 10), 1)
    more = {"surcharge": rng.choice([10.0, 10.0, 20.0]), "anchors": {"skin_friction": 250.0}}
    more["drained"] = depth < 7
    return {"geometry": geometry, "layers": layers, "water": water, **more}


def as_built(site, works):
    """The same excavation with every member and length specified."""
    levels, specified = works.levels, {"wall_section": works.wall.section.name, "wall_length": works.wall_length}
    specified["wale_sections"] = [level.wale.name for level in levels]
    if works.geometry.support_type == "strut":
        specified["strut_sections"] = [level.strut.name for level in levels]
    elif works.geometry.support_type == "anchor":
        specified["rod_diameters"] = [level.tendon.diameter for level in levels]
        specified["rod_lengths"] = [level.free_length + level.bond_length for level in levels]
    else:
        specified["rod_diameters"] = [level.diameter for level in levels]
        specified["rod_lengths"] = [level.distance for level in levels]
    lagging = {"lagging": {"thickness": got}} if (got := values(works).get("lagging.thickness")) else {}
    return site | {"geometry": site["geometry"] | specified} | lagging


def each_layer(site, name, change):
    return {"layers": [row | {name: change(row[name])} if row.get(name) else row for row in site["layers"]]}


def shallower(site, by):
    return {"geometry": site["geometry"] | {"depth": site["geometry"]["depth"] - by}}


BETTER = {
    "less surcharge": lambda site, by: {"surcharge": max(10.0, site["surcharge"] * (1 - by))},
    "lower water": lambda site, by: {"water": site["water"] and site["water"] + 10 * by},
    "no water": lambda site, _: {"water": None} | each_layer(site, "water_depth", lambda _: None),
    "more friction": lambda site, by: each_layer(site, "friction_angle", lambda phi: phi + 10 * by),
    "more cohesion": lambda site, by: each_layer(site, "cohesion", lambda c: c * (1 + by)),
    "more blows": lambda site, by: each_layer(site, "n_value", lambda n: n * (1 + by)),
    "stronger steel": lambda _, by: {"wall": {"sheet_pile_stress": 270 + 100 * by}},
    "shallower": shallower,
}


def excused(name, works):
    """The failures that a better input rightly brings.

    Stronger soil has a wider passive wedge, which an anchor pile must clear. Under a shallower base, Chang's pile
    may reach less of a firm layer. And a mean unit weight, or the share of a level on yielding soil, can rise a little.
    """
    slight = name == "shallower" or works.conditions.method == "elastoplastic"
    alone = name == "shallower" and not works.levels
    failed = [checks(works)[key] for key in failures(works)]
    if name == "more friction" and not failed and works.geometry.rod_lengths:  # only a lighter pile still clears it
        return all(key.endswith(".limit") for key in provisos(works))
    return failed and all(
        (name == "more friction" and check.key.endswith(".distance"))
        or (alone and check.key == "wall.embedment" and check.ratio < 1.05)
        or (slight and (check.ratio or 9) < 1.02)
        for check in failed
    )


def reversals(seed, changes=tuple(BETTER), **settings):
    """Members chosen for an excavation only just pass in it, so every better ground must do as well on them."""
    rng = random.Random(seed)
    site = ordinary(rng, alone=rng.random() < 0.3) | settings
    works = dig(**site)
    mark, found = standing(works.record), []
    if mark != FAILS:
        built = as_built(site, works)
        for name in rng.sample(changes, 3):
            start = rng.choice([site, built, built, built])
            better = dig(**start | BETTER[name](start, rng.uniform(0.05, 0.5)))
            if standing(better.record) < mark and not excused(name, better):
                found.append((seed, name, start is built, failures(better) or list(provisos(better))))
    return mark, found


def test_a_better_input_never_does_worse():
    marks, found = zip(*map(reversals, seeds(30)), strict=True)
    assert [one for some in found for one in some] == []
    assert min(Counter(marks)[mark] for mark in range(3)) >= len(marks) // 15


def test_nor_does_it_on_yielding_soil():
    """Except for the blow count: stiffer springs yield sooner, and shift load from one level to another."""
    changes = [name for name in BETTER if name != "more blows"]
    settings = {"method": "elastoplastic", "staging": {"element_length": 0.2}}
    marks, found = zip(*(reversals(seed, changes, **settings) for seed in seeds(5)), strict=True)
    assert [one for some in found for one in some] == []
    assert marks.count(FAILS) <= len(marks) // 2


STEP = 0.01
MOMENT_TOLERANCE = 1.1
"""Here the water dies out at the toe and not at the balance depth, which adds a little."""


def rigid_wall(site, works):
    """The spare moment of a rigid cantilever whose soil yields on both faces, and its greatest bending moment.

    Thin slices, with the ground wet or dry as given. The net water pressure dies out at the toe.
    """
    floor, toe, layers, wall = works.geometry.depth, works.toe_depth, site["layers"], works.wall
    z = np.arange(STEP / 2, toe, STEP)
    index, dug = np.searchsorted(np.cumsum([layer["thickness"] for layer in layers]), z), z > floor

    def column(key, otherwise=0):
        return np.array([layer.get(key) or otherwise for layer in layers])[index]

    is_clay, c, level = column("kind") == "clay", column("cohesion"), column("water_depth", site["water"] or 99.0)
    piles = works.geometry.wall_type == "soldier-pile"
    weight = column("unit_weight") - 9 * (z > (np.maximum(level, floor) if piles else level))
    behind, inside = (STEP * (np.cumsum(w) - w / 2) for w in (weight, weight * dug))
    ka = np.tan(np.radians(45 - column("friction_angle") / 2)) ** 2
    active = np.maximum(ka * (site["surcharge"] + behind) - 2 * c * ka**0.5, 0.3 * behind * is_clay)
    water = 0 if piles else 10 * (np.minimum(z, floor) - level).clip(0) * np.minimum(1, (toe - z) / (toe - floor))
    width = np.where(dug, wall.width * (1 + (~is_clay & (column("n_value") > 10))), wall.strip) if piles else 1
    forwards = (active + water - (inside / ka + 2 * c / ka**0.5) * dug) * width * STEP
    backwards = ((site["surcharge"] + behind) / ka + 2 * c / ka**0.5 - (ka * inside - 2 * c * ka**0.5).clip(0)) * width
    backwards = (backwards + water) * STEP
    # Above a pivot the wall leans into the excavation and below it kicks back; the pivot balances the forces.
    force = np.cumsum(forwards) + backwards.sum() - np.cumsum(backwards)
    if force[-1] > 0:
        return -1.0, np.inf
    pivot = np.argmax((force <= 0) & dug)
    load = np.where(np.arange(len(z)) <= pivot, forwards, backwards)
    moment = np.cumsum(np.cumsum(load)) * STEP
    return -moment[-1] / max(moment.max(), 1e-9), moment.max()


def test_a_cantilever_that_passes_stands_by_limit_equilibrium():
    verdicts = Counter()
    for seed in seeds(40):
        rng = random.Random(seed)
        site = ordinary(rng, alone=True)
        if rng.random() < 0.2:
            site |= {"method": "elastoplastic", "staging": {"element_length": 0.2}}
        if rng.random() < 0.5:
            section = "H300" if "pile_spacing" in site["geometry"] else "III"
            site["geometry"] |= {"wall_section": section, "wall_length": site["geometry"]["depth"] * rng.uniform(2, 4)}
        works = dig(**site)
        verdicts[works.record.verdict] += 1
        if works.record.verdict == "ok":
            row = works.wall.section
            strength = (210 if "pile_spacing" in site["geometry"] else 0.6 * 270) * row.zx / 1e6
            spare, moment = rigid_wall(site, works)
            assert spare >= 0, seed
            assert moment <= MOMENT_TOLERANCE * strength, seed
    assert min(verdicts["ok"], verdicts["ng"]) >= verdicts.total() // 8


def test_no_side_pressure_is_below_the_water_pressure():
    raised = 0
    for seed in seeds(40):
        site = ordinary(random.Random(seed))
        ground = {"layers": site["layers"], "water_depth": site["water"] or 0.0}
        geometry = Geometry.model_validate(BRACED | site["geometry"] | {"wall_type": "sheet-pile"})
        z = np.arange(0.013, geometry.depth, 0.1)
        forces = []
        for bounded in (False, True):
            given = {"surcharge": 10.0, "ground": ground, "staging": {"water_floor": bounded}}
            conditions = Conditions.model_validate(given)
            [case] = cases(geometry, conditions, conditions.ground)
            staged = pressures.lateral(case, geometry.depth, 30.0).active
            forces.append(staged.force)
        raised += forces[1] > forces[0] + 1
        own = [conditions.ground.layer_at(depth).water_depth for depth in z]
        water = 10 * (z - [ground["water_depth"] if level is None else level for level in own]).clip(0)
        simple = pressures.conventional(case, geometry.depth, 30.0).active
        for total in (staged, simple + pressures.net_water(case, geometry.depth, 30.0).above):
            found = [next(span.at(depth) for span in total.spans if depth <= span.bottom) for depth in z]
            assert (np.array(found) >= water - 1e-9).all(), seed
    assert raised >= len(seeds(40)) // 10


def test_the_levels_hold_at_least_the_earth_and_water_of_each_stage():
    """Rankine's pressure down to each base, less what the embedment can take of it as the foot of a simple beam."""
    passed = 0
    for seed in seeds(15):
        site = ordinary(random.Random(seed))
        works = dig(**site)
        if works.record.verdict != "ok":
            continue
        passed += 1
        got, [case] = values(works), cases(works.geometry, works.conditions, works.conditions.ground)
        held = np.cumsum(
            [
                got.get(f"support.level_{n}.worst.reaction", got[f"support.level_{n}.reaction"])
                for n in range(1, len(works.levels) + 1)
            ]
        )
        for stage, total in zip(works.stages[1:], held, strict=True):
            floor, top = stage.base, stage.supports[-1]
            load = pressures.conventional(case, floor, floor).active + pressures.net_water(case, floor, floor).above
            foot = floor + got[f"stage_{stage.number}.virtual_support_depth"]
            needed = load.between(0, top).force - load.between(top, floor).moment(foot) / (foot - top)
            assert total >= needed - 1e-6, (seed, stage)
    assert passed >= len(seeds(15)) // 3
