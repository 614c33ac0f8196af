"""The beam on yielding springs, against closed forms and the plane frame."""

import numpy as np
import pytest

from analysis.mechanics.frame import Member, NodeLoad, PlaneFrame, Spring
from analysis.structures.excavation import beam

EI, K = 16000.0, 8000.0
BETA = (K / (4 * EI)) ** 0.25


def bedded(nodes, most=np.inf, below=0.0):
    inside = np.repeat((nodes[1:] > below + 1e-9)[:, None], 2, axis=1) * 1.0
    return beam.bedding(nodes, K * inside, np.full(inside.shape, -np.inf), np.full(inside.shape, most))


def force_at(nodes, index, size):
    loads = np.zeros(len(nodes))
    loads[index] = size
    return loads


def test_a_long_pile_meets_changs_solution():
    nodes, force, height = beam.mesh([0, 2, 32], 0.02), 50.0, 2.0
    bent = beam.solve(nodes, EI, force_at(nodes, 0, force), bedded(nodes, below=height))
    t = 1 + 2 * BETA * height
    assert bent.displacement[0] == pytest.approx(force * ((1 + BETA * height) ** 3 + 0.5) / (3 * EI * BETA**3), 1e-4)
    assert -bent.moment.min() == pytest.approx(force / (2 * BETA) * np.hypot(t, 1) * np.exp(-np.arctan(1 / t)), 1e-4)


def test_a_load_in_the_middle_meets_hetenyis_finite_beam():
    length, force = 6.0, 100.0
    nodes, x = beam.mesh([0, length], 0.01), BETA * length
    bent = beam.solve(nodes, EI, force_at(nodes, 300, force), bedded(nodes))
    below = np.sinh(x) + np.sin(x)
    assert bent.displacement[300] == pytest.approx(force * BETA / (2 * K) * (np.cosh(x) + np.cos(x) + 2) / below, 1e-4)
    assert bent.moment[300] == pytest.approx(force / (4 * BETA) * (np.cosh(x) - np.cos(x)) / below, 1e-4)


def test_the_yielded_length_of_a_long_pile_meets_its_closed_form():
    force, most = 200.0, 60.0
    nodes = beam.mesh([0, 40], 0.01)
    springs = bedded(nodes, most)
    bent = beam.solve(nodes, EI, force_at(nodes, 0, force), springs)
    yielded = nodes[springs.node[springs.state(bent.displacement) > 0]].max()
    assert yielded == pytest.approx(2 * force / most - 1 / BETA, abs=0.011)
    assert -bent.moment.min() == pytest.approx(force**2 / (2 * most), 1e-4)


def test_elastic_springs_agree_with_the_plane_frame():
    rng = np.random.default_rng(3)
    nodes = np.cumsum(rng.uniform(0.2, 1.5, 12))
    stiffness, loads = rng.uniform(0, 5e4, 12), rng.uniform(-50, 50, 12)
    springs = beam.Springs(np.arange(12), stiffness, np.zeros(12), np.full(12, -np.inf), np.full(12, np.inf))
    frame = PlaneFrame(
        [(x, 0.0) for x in nodes],
        [Member(i, i + 1, 1e7, EI) for i in range(11)],
        supports={0: "x"},
        springs=[Spring(i, k, (0.0, 1.0)) for i, k in enumerate(stiffness)],
    )
    expected = frame.solve([[NodeLoad(i, y=load) for i, load in enumerate(loads)]]).displacements[0, :, 1]
    assert beam.solve(nodes, EI, loads, springs).displacement == pytest.approx(expected, rel=1e-8)


@pytest.mark.parametrize(("share", "stands"), [(0.995, True), (1.005, False)])
def test_equilibrium_ends_at_the_limit_load(share, stands):
    """A force on the head turns the pile about its toe: P L = p L² / 2."""
    nodes = beam.mesh([0, 5], 0.05)
    bent = beam.solve(nodes, EI, force_at(nodes, 0, share * 40 * 5 / 2), bedded(nodes, 40.0))
    assert (bent is not None) == stands


def test_a_support_takes_no_tension():
    nodes = beam.mesh([0, 10], 0.1)
    prop = beam.Springs(np.array([0]), np.array([1e5]), np.zeros(1), np.zeros(1), np.array([np.inf]))
    pulled = beam.solve(nodes, EI, force_at(nodes, 0, -30.0), bedded(nodes).joined(prop))
    free = beam.solve(nodes, EI, force_at(nodes, 0, -30.0), bedded(nodes))
    assert pulled.displacement == pytest.approx(free.displacement, rel=1e-6, abs=1e-9)
