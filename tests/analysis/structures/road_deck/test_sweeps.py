"""Random ordinary decks: a worse input never does better, and what passes stands up to stepped loads."""

import random

import numpy as np

from analysis.record import Record
from analysis.structures.road_deck import Conditions, Geometry, design
from tests.analysis.stepping import allowed_bending, changed, envelope, is_no_better, vehicle_rows
from tests.sweeps import seeds, standing

MORE = ("traffic.wheel_load", "traffic.impact", "girder.panel_weight", "geometry.span", "geometry.wall_pile_spacing")
LESS = ("steel.increase", "bearer.bolt_shear", "girder.max_deflection")


def ordinary(seed):
    draw = random.Random(seed)
    return {
        "geometry": {
            "span": draw.uniform(2, 12.5),
            "spans": draw.choice([1, 1, 2]),
            "length": 6,
            "girder_spacing": draw.choice([1.5, 2, 3]),
            "wall_pile_spacing": draw.uniform(0.8, 3),
            "intermediate_pile_spacing": draw.uniform(2, 4),
        },
        "traffic": {"wheel_load": draw.choice([100, 100, 110, 120]), "impact": 0.3},
        "girder": {"panel_weight": draw.uniform(2, 3.3), "max_deflection": 25},
        "steel": {"increase": draw.choice([1.5, 1.5, 1.3])},
        "bearer": {"bolt_shear": 190},
    }


def run(tables):
    conditions = {name: table for name, table in tables.items() if name != "geometry"}
    return design(Geometry(**tables["geometry"]), Conditions(**conditions), Record())


def as_built(tables, deck):
    held = {"section": deck.layout.girder.name, "unbraced_length": deck.record.values["girder.unbraced_length"].value}
    seats = {
        name: {"section": seat.section.name, "bolt_count": seat.bolts or None}
        for name, seat in zip(("wall", "intermediate"), deck.layout.seats, strict=False)
    }
    return tables | {"girder": tables["girder"] | held, "bearer": tables["bearer"] | seats}


def test_a_worse_input_never_gives_a_better_result():
    turned = 0
    for seed in seeds(24):
        tables, factor = ordinary(seed), 1 + random.Random(-seed).uniform(0.001, 0.2)
        chosen = run(tables)
        fixed = as_built(tables, chosen)
        built = run(fixed).record
        for path in (*MORE, *LESS):
            by = factor if path in MORE else 1 / factor
            worse = run(changed(fixed, path, lambda value, by=by: value * by)).record
            assert is_no_better(worse, built), (seed, path)
            turned += standing(worse) < standing(built)
            if seed % 4 == 0:
                anew = run(changed(tables, path, lambda value, by=by: value * by)).record
                assert standing(anew) <= standing(chosen.record), (seed, path)
    assert turned > len(seeds(24))


def test_what_passes_also_passes_under_stepped_loads():
    passed = 0
    for seed in seeds(16):
        tables = ordinary(seed)
        deck = run(tables)
        if deck.record.verdict != "ok":
            continue
        passed += 1
        geometry, row, increase = deck.geometry, deck.layout.girder, tables["steel"]["increase"]
        span, spacing = geometry.span, geometry.girder_spacing
        shared = max(envelope(x, a, spacing)[2] for x, a in vehicle_rows(4))
        rows = [*vehicle_rows(int(span / 1.3) + 3), (np.zeros(1), np.array([shared]))]
        wheel = tables["traffic"]["wheel_load"] * max(1, span / 32 + 7 / 8)
        moment, shear, both, sag = wheel * np.max([envelope(x, a, span) for x, a in rows], axis=0)
        dead = tables["girder"]["panel_weight"] * spacing + row.weight
        free = np.diff(sorted([*deck.layout.supports, *deck.layout.ties])).max()
        assert (1.3 * moment + dead * span**2 / 8) * 1e6 / row.zx <= allowed_bending(free, row.width, increase), seed
        assert (1.3 * shear + dead * span / 2) * 1e3 / row.web_area <= 80 * increase, seed
        assert sag / (row.ix * 2e-4) <= 1.03 * min(span / 400, 0.025), seed  # the manual's formula is that near
        loads = (1.3 * shear + dead * span / 2, 1.3 * both + dead * span)
        bays = (geometry.wall_pile_spacing, geometry.intermediate_pile_spacing)
        for (beam, abreast, bolts), load, bay in zip(deck.layout.seats, loads, bays, strict=False):
            each = loads[0] if abreast == 2 else load
            bending, end, pile, _ = each * np.array(envelope(spacing * np.arange(9), np.ones(9), bay))
            bending, end = bending + beam.weight * bay**2 / 8, end + beam.weight * bay / 2
            assert bending * 1e6 / beam.zx <= allowed_bending(bay, beam.width, increase), seed
            assert end * 1e3 / beam.web_area <= 80 * increase, seed
            assert beam.shape == "H" or end * 1e3 <= bolts * 245 * 190 * increase, seed
            assert load is not loads[0] or deck.pile_load >= pile - 1e-9, seed
    assert len(seeds(16)) / 2 < passed < len(seeds(16))
