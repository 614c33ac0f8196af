"""Piecewise linear pressures, against sums over a fine grid."""

from itertools import pairwise

import numpy as np
import pytest

from analysis.structures.excavation.diagram import Diagram, Span

GRID = np.linspace(0, 10, 20001)
MIDDLES = (GRID[1:] + GRID[:-1]) / 2


def random_diagram(rng):
    cuts = np.unique(rng.integers(0, 101, 6)) / 10
    spans = [Span(a, b, *rng.uniform(-50, 50, 2).tolist()) for a, b in pairwise(cuts.tolist()) if rng.random() < 0.8]
    sampled = sum(
        ((a < MIDDLES) & (b > MIDDLES)) * np.interp(MIDDLES, (a, b), (p, q)) for a, b, p, q in spans or [(0, 1, 0, 0)]
    )
    return Diagram(spans), sampled


@pytest.mark.parametrize("seed", range(20))
def test_arithmetic_forces_and_moments(seed):
    rng = np.random.default_rng(seed)
    (a, fine_a), (b, fine_b) = random_diagram(rng), random_diagram(rng)
    for diagram, fine in [
        (a + b * 2, fine_a + 2 * fine_b),
        ((a - b).positive(), (fine_a - fine_b).clip(0)),
        (a.at_least(b), np.maximum(fine_a, fine_b)),
        (a.at_most(b).between(2.5, 7.5), np.minimum(fine_a, fine_b) * (abs(MIDDLES - 5) < 2.5)),
    ]:
        assert diagram.force == pytest.approx(fine.mean() * 10, abs=1e-3)
        assert diagram.moment(3.0) == pytest.approx((fine * (MIDDLES - 3)).mean() * 10, abs=1e-3)
    assert a.on(GRID).mean(axis=1) == pytest.approx(fine_a)


def test_depth_of_a_share_of_a_triangle():
    assert Diagram.line(1, 5, 0, 40).depth_of(20) == pytest.approx(3)
