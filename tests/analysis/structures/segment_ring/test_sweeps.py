"""Random ordinary rings: the water as the floor of every pressure, order in the results, and a second method."""

import copy
import math
from collections import Counter

import numpy as np
import pytest

from analysis.record import Record
from analysis.structures.segment_ring import Conditions, Geometry, design
from analysis.structures.segment_ring.cases import load_cases
from analysis.structures.segment_ring.customary import concrete_allowables
from analysis.structures.segment_ring.lining import lining_of
from analysis.structures.segment_ring.loads import normal_loads
from tests.sweeps import FAILS, seeds, standing


def soil(rng, thickness):
    if rng.random() < 0.4:
        n = int(rng.integers(2, 24))
        layer = {"kind": "clay", "unit_weight": rng.uniform(15, 18), "cohesion": 7.0 * n, "friction_angle": 0}
    else:
        n = int(rng.integers(12, 49))
        layer = {"kind": "sand", "unit_weight": rng.uniform(17, 20), "cohesion": 0, "friction_angle": 25 + n / 4}
    return layer | {"thickness": thickness, "n_value": n}


def concrete(strength):
    bending, shear = concrete_allowables(strength)
    return {"concrete_strength": strength, "concrete_allowable": bending, "shear_allowable": shear}


def random_ring(seed):
    rng = np.random.default_rng(seed)
    diameter = rng.uniform(2.6, 6)
    thickness, axis = diameter * rng.uniform(0.05, 0.075), diameter * rng.uniform(1.3, 5)
    bars = {"count": 8, "size": str(rng.choice(["D13", "D16", "D19"]))}
    return {
        "geometry": {"outer_diameter": diameter, "inner_diameter": diameter - 2 * thickness, "width": 1.2},
        "axis_depth": axis,
        "protective_layer": 0,
        "ground": {
            "layers": [soil(rng, h) for h in rng.dirichlet([2] * 4) * (axis + 3 * diameter)],
            "water_depth": rng.uniform(0, 1.2) ** 2 * axis,
        },
        "earthquake": {"level": int(rng.choice([1, 1, 2])), "base_velocity": 300},
        "loads": {
            "surcharge": 10,
            "lateral_coefficient": rng.uniform(0.45, 0.6),
            "subgrade_modulus": rng.uniform(5e3, 4e4),
        },
        "materials": concrete(48) | {"concrete_modulus": 36_000, "steel_allowable": 200},
        "ring": {"rigidity_ratio": 0.8, "moment_transfer": 0.3},
        "bars": {"outer": bars, "inner": bars} if seed % 2 else {},
        "ring_bolts": {"count": 24, "stiffness": 65_000, "area": 561, "allowable": 290, "yield_strength": 640},
        "joint": {
            "anchors": {"count": 4, "size": "D25"},
            "anchor_depth": 550 * thickness,
            "anchor_length": 300,
            "connectors": 2,
            "connector_area": 1200,
            "connector_allowable": 190,
            "connector_yield": 320,
            "connector_strength": 500,
        },
    }


def inputs(table):
    return Geometry(**table["geometry"]), Conditions(**{key: v for key, v in table.items() if key != "geometry"})


def pressures(table):
    """The nodes' depths, and the loads of each case."""
    geometry, conditions = inputs(table)
    lining = lining_of(Record(), geometry, conditions)
    depths = conditions.axis_depth - lining.whole.radius * np.cos(np.linspace(0, np.pi, 7))
    cases = load_cases(conditions, lining.diameter)
    return depths, [normal_loads(Record(), lining, conditions, case, 1e4, depths) for case in cases]


def vertical(table):
    return pressures(table)[1][0].vertical


def test_no_total_pressure_is_below_the_water_pressure():
    floored = 0
    for seed in seeds(60):
        table, rng = random_ring(seed), np.random.default_rng(seed)
        table["loads"] |= {
            "soil_and_water": str(rng.choice(["by soil", "together", "apart"])),
            "vertical": str(rng.choice(["by soil", "loosening"])),
            "earth_pressure": 20.0 if seed % 5 == 0 else None,
        }
        (depths, cases), level = pressures(table), table["ground"]["water_depth"]
        crown = table["axis_depth"] - table["geometry"]["outer_diameter"] / 2
        for loads in cases:
            assert loads.vertical >= 10 * (crown - level) - 1e-9, seed
            assert (loads.side >= 10 * (depths - level) - 1e-9).all(), seed
            floored += np.isclose(loads.side, 10 * (depths - level)).any()
    assert floored >= 3


def test_the_loads_do_not_jump_as_the_ring_crosses_a_boundary_or_starts_to_arch():
    for seed in seeds(20):
        table = random_ring(seed)
        diameter, ground = table["geometry"]["outer_diameter"], inputs(table)[1].ground
        edges = [*ground.bottoms[:-1], ground.water_depth]
        axes = [2.5 * diameter, *(edge + share * diameter for edge in edges for share in (-0.5, 0, 0.5))]
        for axis in (axis for axis in axes if diameter < axis < ground.depth - diameter):
            above, below = (pressures(table | {"axis_depth": axis + step})[1][0] for step in (-1e-3, 1e-3))
            assert [below.vertical, *below.side] == pytest.approx([above.vertical, *above.side], rel=0.02), seed


def test_weaker_soil_more_surcharge_or_more_depth_never_lightens_the_crown():
    for seed in seeds(40):
        table = random_ring(seed)
        before, layers = vertical(table), table["ground"]["layers"]
        for name, factor in (("n_value", 0.5), ("cohesion", 0.7), ("friction_angle", 0.9)):
            weaker = table["ground"] | {"layers": [layer | {name: factor * layer[name]} for layer in layers]}
            assert vertical(table | {"ground": weaker}) >= before - 1e-9, (seed, name)
        assert vertical(table | {"loads": table["loads"] | {"surcharge": 40}}) >= before, seed
        table["ground"]["layers"] = [layers[0] | {"thickness": 80}]
        found = [vertical(table | {"axis_depth": table["axis_depth"] + step}) for step in (0, 0.3)]
        assert found[1] >= 0.995 * found[0], seed  # Terzaghi's pressure sheds a little of the surcharge with depth


WORSE = [
    {"loads": {"surcharge": 50}},
    {"materials": concrete(42)},
    {"materials": {"concrete_strength": 36}},
    {"detailing": {"grade": "SD295"}, "materials": {"steel_allowable": 180}},
    {"ring_bolts": {"allowable": 210, "yield_strength": 480}},
    {"joint": {"connector_allowable": 140, "connector_yield": 240}},
    {"loads": {"low_water_depth": 100}},
    {"loads": {"uplift_safety": 2.5}},
    {"factors": {"concrete": 1.3, "structure": 1.1}},
]


def test_a_worse_input_never_gives_a_better_result_and_a_pass_stands_a_second_method():
    found = Counter()
    for seed in seeds(len(WORSE)):
        table = random_ring(seed)
        ring, worse = design(*inputs(table), Record()), copy.deepcopy(table)
        for part, changes in WORSE[seed % len(WORSE)].items():
            worse[part] = worse.get(part, {}) | changes
        assert standing(design(*inputs(worse), Record()).record) <= standing(ring.record), seed
        found[standing(ring.record) != FAILS] += 1
        if ring.record.verdict == "ok":
            assert worst_normal_ratio(ring) < 1.03, seed
    assert min(found[True], found[False]) >= 2


def worst_normal_ratio(ring):
    """The first case by the force method on a smooth ring, with its sections cut into fibres."""
    site, shape = ring.conditions, ring.geometry
    value = {key.removeprefix("ring.normal.load."): found.value for key, found in ring.record.values.items()}
    radius, height = (
        (shape.outer_diameter + shape.inner_diameter) / 4,
        (shape.outer_diameter - shape.inner_diameter) / 2,
    )
    angle = (np.arange(360) + 0.5) * math.pi / 360
    step, sin, cos = math.pi * radius / 360, np.sin(angle), np.cos(angle)
    x, y = radius * sin, radius * cos
    lining = lining_of(Record(), shape, site)
    side = normal_loads(
        Record(), lining, site, load_cases(site, shape.outer_diameter)[0], 1e4, site.axis_depth - y
    ).side
    inward = (side + value["ground_reaction"] * np.maximum(0, 1 - math.sqrt(2) * abs(cos))) * sin * step
    down = (value["vertical_pressure"] + value["self_weight_reaction"] * (cos < 0)) * cos * step
    down += value["self_weight"] * step
    pushed, carried = np.cumsum(inward) - inward / 2, np.cumsum(down) - down / 2
    free = -(x * np.cumsum(down) - np.cumsum(down * x)) - (np.cumsum(inward * y) - y * np.cumsum(inward))
    levers = np.column_stack([np.ones_like(y), radius - y])
    redundants = np.linalg.lstsq(levers, -free, rcond=None)[0]
    moment, axial = free + levers @ redundants, (redundants[1] - pushed) * cos + carried * sin
    assert moment[0] == pytest.approx(
        ring.record.values["ring.normal.crown.moment"].value, abs=0.03 * abs(moment).max() + 0.3
    )
    bars, anchors = ring.cage, [(site.joint.anchors.area, site.joint.anchor_depth)]
    main = [(bars.outer.area, site.bars.outer_cover), (bars.inner.area, 1e3 * height - site.bars.inner_cover)]
    return max(
        fibre_ratio(site.materials, 1e3 * height, layers, 1.2e6 * share * moment, 1.2e3 * axial)
        for layers, share in ((main, 1.3), (anchors, 0.7))
    )


def fibre_ratio(materials, height, layers, moment, axial):
    """Try every direction of the strain plane, and scale the one whose forces have the eccentricity that acts."""
    turn = np.linspace(-math.pi, math.pi, 2001)[1:-1, None]
    area, depth = np.array(layers).T
    fibres, bars = np.linspace(-0.4975, 0.4975, 200), 0.5 - depth / height
    stress = np.maximum(0, np.cos(turn) + 2 * fibres * np.sin(turn))
    steel = 15 * (np.cos(turn) + 2 * bars * np.sin(turn))
    force, couple = 6 * height * stress.sum(1) + steel @ area, 6 * height * stress @ fibres + steel @ (area * bars)
    ratio = np.maximum((np.cos(turn) + abs(np.sin(turn)))[:, 0] / materials.concrete_allowable, (-steel).max(1) / 200)
    bearing = np.maximum.accumulate(np.unwrap(np.arctan2(couple, force)))
    bearing -= math.tau * round(bearing[999] / math.tau)
    per_force = np.interp(np.arctan2(moment / height, axial), bearing, ratio / np.hypot(force, couple))
    return (per_force * np.hypot(moment / height, axial)).max()
