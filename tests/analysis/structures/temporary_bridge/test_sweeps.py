"""Random ordinary bridges: a worse input never does better, and what passes stands up to plain statics."""

import random

import numpy as np
from scipy.linalg import solve_banded

from analysis.record import Record
from analysis.structures.temporary_bridge import Conditions, Geometry, design
from tests.analysis.stepping import allowed_bending, changed, is_no_better, vehicle_rows
from tests.sweeps import seeds, standing

MORE = (
    *("traffic.wheel_load", "traffic.lane_load", "traffic.shear_load", "traffic.braking", "girder.panel_weight"),
    *("seismic_coefficient", "temperature_change", "geometry.span", "geometry.piers.*.height"),
)
LESS = ("steel.increase", "ground.layers.*.n_value", "ground.layers.1.n_value", "pile.installation.shaft_factor")


def ordinary(seed):
    draw = random.Random(seed)
    spacing, bays = draw.choice([2, 2, 3]), draw.choice([2, 3, 4])
    kinds = (draw.choice(["sand", "clay"]), draw.choice(["sand", "clay"]), draw.choice(["sand", "gravel", "rock"]))
    sizes = (
        (draw.uniform(2, 5), draw.uniform(3, 12)),
        (draw.uniform(2, 9), draw.uniform(1, 20)),
        (30, draw.uniform(20, 55)),
    )
    return {
        "geometry": {
            "span": draw.uniform(4, 12),
            "width": spacing * bays,
            "girder_spacing": spacing,
            "piles": draw.choice([bays + 1, bays + 1, bays]),
            "piers": [{"height": draw.uniform(0.8, 11)}],
        },
        "seismic_coefficient": 0.2,
        "temperature_change": 15,
        "steel": {"increase": draw.choice([1.5, 1.5, 1.25])},
        "traffic": {"wheel_load": 100, "lane_load": 3.5, "shear_load": 12, "braking": 0.1},
        "girder": {"panel_weight": draw.uniform(2, 3.3)},
        "pile": {
            "subgrade_modulus": draw.uniform(4000, 12000),
            "installation": {"shaft_factor": draw.choice([1, 0.9])},
        },
        "ground": {
            "layers": [
                {"thickness": h, "kind": kind, "n_value": n, "unit_weight": 18}
                for kind, (h, n) in zip(kinds, sizes, strict=True)
            ]
        },
    }


def run(tables):
    conditions = {name: table for name, table in tables.items() if name != "geometry"}
    return design(Geometry(**tables["geometry"]), Conditions(**conditions), Record())


def as_built(tables, bridge):
    layout = bridge.layout
    for path, value in {
        "girder.section": layout.girder.name,
        "girder.unbraced_length": bridge.record.values["girder.unbraced_length"].value,
        "cross_beam.section": layout.cross_beam.name,
        "cross_beam.bolt_count": layout.cross_beam_bolts or None,
        "bolts.seat_count": layout.seat_bolts,
        "bracing.section": layout.brace.name,
        "pile.section": layout.pile.name,
        "geometry.piers.0.embedment": layout.embedments[0],
    }.items():
        tables = changed(tables, path, lambda _, value=value: value)
    return tables


def test_a_worse_input_never_gives_a_better_result():
    turned = 0
    for seed in seeds(20):
        tables, factor = ordinary(seed), 1 + random.Random(-seed).uniform(0.001, 0.2)
        chosen = run(tables)
        fixed = as_built(tables, chosen)
        built = run(fixed).record
        for path in (*MORE, *LESS):
            by = factor if path in MORE else 1 / factor
            worse = run(changed(fixed, path, lambda value, by=by: value * by)).record
            assert is_no_better(worse, built), (seed, path)
            turned += standing(worse) < standing(built)
            if seed % 5 == 0:
                anew = run(changed(tables, path, lambda value, by=by: value * by)).record
                assert standing(anew) <= standing(chosen.record), (seed, path)
    assert turned > len(seeds(20))


def wheels_on_girders(geometry):
    """Of every girder, with the vehicles stepped from kerb to kerb, and the panels as simple spans."""
    lines, most = np.array(geometry.girder_lines), 0.0
    for count in range(1, int(geometry.width / 2.75) + 1):
        for x, loads in vehicle_rows(count):
            places = np.linspace(0.25, geometry.width - 0.25 - x[-1], 200)[:, None] + x - geometry.width / 2
            shares = np.clip(1 - np.abs(places[..., None] - lines) / geometry.girder_spacing, 0, None)
            most = max(most, (shares * loads[:, None]).sum(axis=1).max())
    return most


def pile_moment(force, height, embedment, rigidity, springs, *, fixed):
    """The greatest, in a pile of finite length on springs, by finite differences from its head downwards."""
    step = (height + embedment) / 200
    z = step * np.arange(201) - height
    soil = springs * np.clip(np.minimum(z + step / 2, embedment) - np.maximum(z - step / 2, 0), 0, None)
    curvature = np.diff(np.eye(201), 2, axis=0) / step**2
    lengths = np.full(199, step)
    if fixed:
        curvature, lengths = np.vstack([np.r_[-2, 2, np.zeros(199)] / step**2, curvature]), np.r_[step / 2, lengths]
    matrix = rigidity * (curvature.T * lengths) @ curvature + np.diag(soil)
    bands = [np.pad(matrix.diagonal(k), (max(k, 0), max(-k, 0))) for k in range(2, -3, -1)]
    return rigidity * np.abs(curvature @ solve_banded((2, 2), bands, np.r_[force, np.zeros(200)])).max()


def test_what_passes_also_passes_by_plain_statics():
    passed = 0
    for seed in seeds(30):
        tables = ordinary(seed)
        bridge = run(tables)
        if bridge.record.verdict != "ok":
            continue
        passed += 1
        geometry, layout, increase = bridge.geometry, bridge.layout, tables["steel"]["increase"]
        found = {key: value.value for key, value in bridge.record.values.items()}
        span, spacing, row = geometry.span, geometry.girder_spacing, layout.girder
        impact = 1.3 if increase == 1.5 else 1 + 20 / (50 + span)
        axle = 100 * wheels_on_girders(geometry) * (span / 32 + 7 / 8)
        dead = tables["girder"]["panel_weight"] * spacing + row.weight
        x = (np.arange(400) + 0.5) * span / 400
        lane = spacing * ((3.5 + 10 * (abs(x - span / 2) < 5)) * np.minimum(x, span - x) / 2).mean() * span
        moment = dead * span**2 / 8 + impact * max(axle * span / 4, 0.995 * lane)
        free = np.diff(sorted([*layout.supports, *layout.ties])).max()
        assert moment * 1e6 / row.zx <= allowed_bending(free, row.width, increase), seed
        assert axle * span**3 / (48 * row.ix * 2e-4) <= min(span / 400, 0.025), seed

        lane = spacing * 2 * ((3.5 + 12 * (x < 5)) * (1 - x / span)).mean() * span
        apart = np.abs(np.subtract.outer(geometry.pile_lines, geometry.girder_lines))
        load = (dead * span + impact * max(axle, 0.995 * lane)) * np.clip(1 - apart / geometry.pile_bay, 0, None).sum(
            1
        ).max()
        pile, depth, ground = layout.pile, layout.embedments[0], layout.conditions.ground
        strips = [ground.layer_at(z) for z in (np.arange(100) + 0.5) * depth / 100]
        friction = [
            (min(10 * s.n_value, 150) if s.kind == "clay" else min(2 * s.n_value, 100)) * (s.n_value > 2)
            for s in strips
        ]
        tip = min(40, (ground.layer_at(depth).n_value + ground.mean(lambda s: s.layer.n_value, depth - 2, depth)) / 2)
        ultimate = (
            200 * tip * pile.height * pile.width / 1e6 + np.mean(friction) * depth * (pile.height + pile.width) / 500
        )
        assert load <= 1.02 * ultimate / (2 if increase == 1.5 else 3), seed

        height, springs = geometry.piers[0].height, tables["pile"]["subgrade_modulus"] * pile.width / 1000
        side = 0.1 * 100 * next(vehicle_rows(int(geometry.width / 2.75)))[1].sum() / len(geometry.pile_lines)
        sway = pile_moment(side, height, depth, pile.iy * 2e-4, springs, fixed=True)
        assert sway <= 1.01 * found["pier_1.sway.moment"], seed
        assert load * 1e3 / pile.area + sway * 1e6 / pile.zy <= 140 * increase, seed
        lever = height + 1.8 - layout.head_level
        braking = pile_moment(0.1 * impact * axle, lever, depth, pile.ix * 2e-4, springs, fixed=False)
        assert braking <= 1.01 * found["pier_1.longitudinal.moment"], seed
    assert len(seeds(30)) / 2 < passed < len(seeds(30))
