"""Random ordinary culverts: a worse input never gives a better result, and a pass holds by a second method.

Under less than about 2 m, more cover spreads a wheel faster than it weighs, and any cover holds a box down in water.
So cover is swept from there on, and uplift only against the water; each threshold of cover has a test of its own.
"""

import random
from collections import Counter

import numpy as np
import pytest

from tests.analysis.structures.box_culvert.culverts import GEOMETRY, checked, failures, held, ordinary, table, values
from tests.analysis.structures.box_culvert.fine_sweep import worst_ratios
from tests.sweeps import FAILS, PASSES, seeds, standing


def worsenings(conditions, rng):
    """Changes to the conditions, each for the worse."""
    cover, road, more = conditions["earth_cover"], conditions["road"], 1 + rng.choice([0.02, 0.1, 0.3])
    yield {"road": {"water_depth": (road["water_depth"] or cover + 4) / more - 0.3}}
    yield {"road": {"rear_wheel": 100 * more}}
    yield {"road": {"surcharge": 10 * more**3}}
    yield {"road": {"allowable_bearing": road["allowable_bearing"] / more}}
    yield {"road": {"foundation": rng.choice(["improved", "piles"])}}
    yield {"materials": {"strength": conditions["materials"]["strength"] - 3}}
    yield {"materials": {"steel_stress": 180 / more, "submerged_steel_stress": 160 / more}}
    yield {"detailing": {"grade": "SD295"}}
    yield {"fill": {"friction_angle": 30 / more}}
    if cover >= 2:
        yield {"earth_cover": cover * more}
        yield {"fill": {"unit_weight": conditions["fill"]["unit_weight"] + 1}}


def with_wings(sizes, rng):
    wings = {"wing_length": rng.randrange(2, 6), "wing_thickness": sizes["left_wall_thickness"], "wing_haunch": 0.3}
    return sizes | wings | {"wing_root_height": sizes["inner_height"], "wing_tip_height": 1.0}


def test_a_worse_input_never_gives_a_better_result():
    seen = Counter()
    for seed in seeds(10):
        rng, (sizes, conditions) = random.Random(seed), ordinary(seed)
        sizes = with_wings(sizes, rng) if seed % 3 == 0 else sizes | {"skew_angle": rng.choice([90, 90, 75])}
        if seed % 2:  # hold the bars of a slightly lighter site, so that the design sits on its limits
            conditions["bars"] = held(checked(sizes, conditions, road={"rear_wheel": 90.0}))
        before = checked(sizes, conditions)
        for change in rng.sample(list(worsenings(conditions, rng)), 3):
            after = checked(sizes, conditions, **change)
            seen[standing(after.record)] += 1
            doubted = "road.foundation" in dict(before.record.provisos)
            if doubted and not seed % 2 and "foundation" in change.get("road", ()):
                continue  # once the stiff foundation is named, heavier bars are chosen for it
            if "road.uplift" not in failures(before) or "road" in change:
                assert standing(after.record) <= standing(before.record), (seed, change)
    assert min(seen[PASSES], seen[FAILS]) >= seen.total() / 6


@pytest.mark.parametrize("threshold", ["reduction", "uniform", "deep", "width"])
def test_no_stress_drops_at_a_threshold_of_cover(threshold):
    for seed in seeds(2):
        sizes, conditions = ordinary(seed)
        cover = {"reduction": 1.0, "uniform": 4.0, "deep": 10.0}.get(threshold)
        if cover is None:
            sizes["cells"], conditions["road"]["foundation"] = 1, "improved"
            cover = (sizes["inner_width"] + 2 * sizes["left_wall_thickness"]) * (1 + seed % 2)
        sizes |= {"inner_width": max(sizes["inner_width"], 4)} if threshold == "reduction" else {}
        thinner = checked(sizes, conditions, earth_cover=cover - 1e-5)
        thicker = values(checked(sizes, conditions, earth_cover=cover + 1e-5, bars=held(thinner)))
        for key, value in values(thinner).items():
            if key.endswith(("steel_stress", "concrete_stress")):
                assert thicker[key] > 0.995 * value - 0.02, (seed, key)


def test_what_passes_also_passes_a_fine_sweep_of_wheels_water_and_sections():
    worst = []
    for seed in seeds(6):
        culvert = checked(*ordinary(seed))
        if culvert.record.verdict == "ok":
            worst.append(worst_ratios(culvert))
            assert worst[-1].max() <= 1.005, seed
    assert len(worst) >= len(seeds(6)) / 2
    assert np.median(np.max(worst, axis=1)) > 0.85


def test_a_wing_that_passes_holds_at_every_section():
    """Summed over a grid on its back, with the bars that are drawn there and the lever arm of the elastic section."""
    passed = 0
    for seed in seeds(6):
        sizes, conditions = ordinary(seed)
        sizes = with_wings(sizes | {"cells": 1}, random.Random(seed))
        culvert = checked(sizes, conditions)
        if any(key.startswith("wing") for key in failures(culvert)):
            continue
        passed += 1
        wing, cover, weight = (
            culvert.geometry.wing_walls[0],
            conditions["earth_cover"],
            conditions["fill"]["unit_weight"],
        )
        x, share = np.meshgrid((np.arange(200) + 0.5) / 200 * wing.length, (np.arange(100) + 0.5) / 100)
        depth = share * wing.height(x)
        under = (cover + depth - (conditions["road"]["water_depth"] or 99)).clip(0)
        pressure = 0.5 * (10 + weight * (depth + min(cover, wing.root_height / 1.5))) + 5.5 * under
        force, d = pressure * wing.height(x) / 100 * wing.length / 200, 1000 * wing.thickness - 100
        found = values(culvert)
        size = next(bar.size.number for bar in culvert.bars if culvert.families[bar.mark] == "wing_main")
        halved = found.get("wing.long_side.cutoff.position", np.inf) - 31.25 * size / 1000
        for at in np.linspace(0.3, wing.length - 0.1, 40):
            moment = (force * (x - at).clip(0)).sum() / wing.height(at)
            area = found["wing.long_side.haunch_end.steel"] / (2 if at > halved else 1)
            k = max(np.roots([1, 30 * area / 1000 / d, -30 * area / 1000 / d]))
            assert 1e6 * moment / (area * (1 - k / 3) * d) <= (160 if under.any() else 180) * 1.002, (seed, at)
    assert passed >= len(seeds(6)) / 2


def test_a_skewed_culvert_never_gains_from_more_load_or_weaker_concrete():
    """Cover is left out: in this method its weight steadily relieves the short wall's span."""
    seen = Counter()
    for seed in seeds(3):
        rng = random.Random(seed)
        sizes = GEOMETRY["skew-culvert"] | {"skew_angle": rng.randrange(60, 86), "wing_length": rng.choice([4, 5, 6])}
        conditions = table("skew-culvert") | {"skew": {}, "wing_loads": {}, "earth_cover": rng.uniform(1, 3)}
        conditions["materials"] = {"strength": rng.choice([27, 30, 33])}
        change = rng.choice(
            [
                {"fill": {"unit_weight": 21}},
                {"fill": {"friction_angle": 26}},
                {"skew": {"live_pressure": 9}},
                {"materials": {"strength": 24}},
            ]
        )
        before, after = (standing(checked(sizes, conditions, **each).record) for each in ({}, change))
        assert after <= before, (seed, change)
        seen.update([before, after])
    assert len(seen) == 2


def test_a_stronger_earthquake_or_weaker_materials_never_help():
    seen = Counter()
    for seed in seeds(6):
        rng, conditions = random.Random(seed), table("culvert-seismic")
        velocity, level = rng.uniform(0.12, 0.4), rng.choice([1, 1, 2])
        conditions["seismic"] |= {"tension": True, "level": level, "response_velocity": velocity, "pull_out_limit": 40}
        conditions |= {"bars": {}} if seed % 2 else {}
        sizes = GEOMETRY["culvert-seismic"] | {"length": rng.uniform(10, 35)}
        change = rng.choice([{"seismic": {"response_velocity": 1.2 * velocity}}, {"detailing": {"grade": "SD295"}}])
        before, after = (standing(checked(sizes, conditions, **each).record) for each in ({}, change))
        assert after <= before, (seed, change)
        seen.update([before, after])
    assert len(seen) == 2
