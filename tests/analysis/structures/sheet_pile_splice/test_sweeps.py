"""Random splices: a weaker weld never passes more easily, and what passes also passes as a section of strips."""

import math
from collections import Counter

import numpy as np

from analysis.record import Record
from analysis.steel.sheet_piles import sheet_pile
from analysis.structures.sheet_pile_splice import Conditions, Geometry, design
from tests.sweeps import FAILS, seeds, standing

STEELS = {"SY295": (180, 100), "SY390": (235, 125)}


def random_splice(seed):
    rng = np.random.default_rng(seed)
    pile = sheet_pile(str(rng.choice(["II", "III", "IV", "VL", "IIIw"])))
    geometry = {
        "section": pile.name,
        "weld_area": pile.sheet_area * rng.uniform(0.72, 0.8),
        "weld_second_moment": pile.ix * pile.width / 1e7 * rng.uniform(0.88, 0.96),
    }
    plates = [
        {
            "face": face,
            "shape": str(rng.choice(["diamond", "rectangular"])),
            "width": rng.uniform(0.3, 0.6) * pile.width,
            "thickness": float(rng.choice([16, 19, 22, 25])),
            "length": rng.uniform(600, 1500),
        }
        for face in ("inside", "outside")[: rng.integers(1, 3)]
    ]
    conditions = {
        "grade": str(rng.choice(list(STEELS))),
        "site_factor": float(rng.choice([0.8, 0.9])),
        "welding": "flat",
        "plates": plates if seed % 4 else [],
    }
    return geometry, conditions


def run(geometry, conditions):
    return design(Geometry(**geometry), Conditions(**conditions), Record())


def test_a_weaker_weld_never_gives_a_better_result():
    found = Counter()
    for seed in seeds(32):
        geometry, conditions = random_splice(seed)
        before = standing(run(geometry, conditions).record)
        found[before != FAILS] += 1
        for name in ("weld_area", "weld_second_moment"):
            assert standing(run(geometry | {name: 0.95 * geometry[name]}, conditions).record) <= before, (seed, name)
        if conditions["site_factor"] == 0.8:  # from 0.9, these would also close the condition that 0.9 makes
            for worse in ({"site_factor": 0.7}, {"welding": "upright"}):
                assert standing(run(geometry, conditions | worse).record) <= before, (seed, worse)
    assert min(found[True], found[False]) >= 4


def test_what_passes_carries_the_moment_of_the_sound_wall_strip_by_strip():
    passed = 0
    for seed in seeds(40):
        geometry, conditions = random_splice(seed)
        result = run(geometry, conditions)
        if result.record.verdict != "ok":
            continue
        passed += 1
        (bending, shear), share, pile = STEELS[conditions["grade"]], conditions["site_factor"], result.layout.pile
        plates = [
            (part, 1e3 * part.pieces[0].frame.origin[1], 1e3 * part.pieces[0].length) for part in result.parts[1:]
        ]
        strips = [back + (np.arange(400) + 0.5) * thickness / 400 for _, back, thickness in plates]
        areas = [2e3 * part.outline.bounds[2] * thickness / 400 for part, _, thickness in plates]
        stiffness = pile.ix * pile.width / 1e3 + 1e4 * geometry["weld_second_moment"]
        stiffness += sum(area * (levels**2).sum() for area, levels in zip(areas, strips, strict=True))
        slope = 2 * pile.width / 1e3 * pile.zx * bending / stiffness / (1 + 1e-6)
        assert slope * pile.height <= share * bending, seed
        assert geometry["weld_area"] + 400 * sum(areas) >= pile.sheet_area - 1e-6, seed
        for (part, _, _), area, levels, sized in zip(plates, areas, strips, result.layout.plates, strict=True):
            weld = 1e3 * part.outline.length / 2 * sized.fillet / math.sqrt(2)
            assert slope * levels.max() <= 185, seed
            assert slope * area * levels.sum() / weld <= share * min(shear, 105), seed
    assert passed >= 10
