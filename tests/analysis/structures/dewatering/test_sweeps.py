"""Random ordinary pits: more water never needs less pumping, and what passes also passes a solved flow field."""

import math
from collections import Counter

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from analysis.errors import InputError
from analysis.record import Record
from analysis.structures.dewatering import Conditions, Geometry, design
from tests.sweeps import FAILS, seeds, standing


def random_pit(seed):
    rng = np.random.default_rng(seed)
    width, depth = rng.uniform(4, 20), rng.uniform(3, 9)
    pump = {"discharge": rng.uniform(0.2, 1.5), "head": 15, "count": int(rng.integers(1, 4)) if seed % 2 else None}
    return {
        "plan_length": width * rng.uniform(1, 3),
        "plan_width": width,
        "depth": depth,
        "water_depth": rng.uniform(0.5, depth - 0.5),
        "impermeable_depth": depth + rng.uniform(1.5, 25),
        "permeability": 10 ** rng.uniform(-4.9, -2.8),
        "pump": pump,
    }


def run(table):
    pit = {key: table[key] for key in Geometry.model_fields}
    try:
        return design(Geometry(**pit), Conditions(**{k: v for k, v in table.items() if k not in pit}), Record())
    except InputError:
        return None


def test_more_water_never_draws_less_or_turns_a_failure_into_a_pass():
    found = Counter()
    for seed in seeds(60):
        table = random_pit(seed)
        if not (before := run(table)):
            continue
        found[standing(before.record) != FAILS] += 1
        for name, factor in (("depth", 1.1), ("water_depth", 0.7), ("permeability", 1.3), ("plan_length", 1.2)):
            if after := run(table | {name: factor * table[name]}):
                assert after.layout.inflow >= (1 - 1e-3) * before.layout.inflow, (seed, name)
                assert (before.record.verdict, after.record.verdict) != ("ng", "ok"), (seed, name)
                if "influence_radius.adopted" not in [proviso.key for proviso in before.record.provisos]:
                    assert standing(after.record) <= standing(before.record), (seed, name)
    assert min(found[True], found[False]) >= 5


def solved_inflow(layout, cells=40):
    """Dupuit's potential h²/2 by finite differences on a quarter of the true plan, out to R from the pit's edge."""
    pit, site = layout.geometry, layout.conditions
    x, y = (
        np.concatenate([np.linspace(0, half, 8)[:-1], half + layout.influence * np.linspace(0, 1, cells) ** 3])
        for half in (pit.plan_length / 2, pit.plan_width / 2)
    )

    def line(at):
        step = np.diff(at)
        slope = sparse.diags([-1.0, 1.0], [0, 1], (len(step), len(at)))
        return slope.T @ sparse.diags(1 / step) @ slope, sparse.diags(np.convolve(step, [0.5, 0.5]))

    (along, wide), (across, long) = line(x), line(y)
    matrix = (sparse.kron(along, long) + sparse.kron(wide, across)).tocsr()
    away = np.hypot.outer(np.maximum(x - x[7], 0), np.maximum(y - y[7], 0)).ravel()
    inside, free = away == 0, (away > 0) & (away < layout.influence * (1 - 1e-9))
    share = inside.astype(float)
    share[free] = spsolve(matrix[free][:, free].tocsc(), -(matrix @ share)[free])
    head, lowered = site.impermeable_depth - site.water_depth, site.impermeable_depth - pit.depth
    full = 4 * 60 * site.permeability * (head**2 - lowered**2) / 2 * (matrix @ share)[inside].sum()
    return full * min(1, math.sqrt(0.5 * layout.radius / lowered) * 2**0.25)  # Forchheimer's, as the manual has it


def test_pumps_that_pass_carry_the_inflow_of_the_true_plan():
    passed = 0
    for seed in seeds(40):
        result = run(random_pit(seed))
        if result and result.record.verdict == "ok":
            passed += 1
            assert solved_inflow(result.layout) <= 1.02 * result.layout.capacity, seed
    assert passed >= 15
