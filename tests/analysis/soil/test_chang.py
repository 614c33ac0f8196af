"""Chang's pile, against a beam on springs solved numerically."""

import numpy as np
import pytest

from analysis.soil import chang
from analysis.structures.excavation import beam

EI, WIDTH, SUBGRADE, FORCE = 79600.0, 0.35, 20000.0, 80.0
BETA = chang.characteristic_value(SUBGRADE, WIDTH, EI)


@pytest.mark.parametrize("height", [0.0, 0.8, 4.0])
def test_closed_forms_meet_a_long_pile(height):
    nodes = beam.mesh([-height, 0, 45], 0.01)
    buried = np.repeat(nodes[1:, None] > 1e-9, 2, axis=1) * SUBGRADE * WIDTH
    elastic = np.full(buried.shape, np.inf)
    bent = beam.solve(nodes, EI, FORCE * (nodes == -height), beam.bedding(nodes, buried, -elastic, elastic))
    assert chang.free_head_moment(FORCE, BETA, height) == pytest.approx(-bent.moment.min(), 1e-4)
    assert chang.free_head_moment_depth(BETA, height) == pytest.approx(nodes[bent.moment.argmin()], abs=0.01)
    at_ground = np.interp(0, nodes, bent.displacement)
    assert chang.free_head_displacement(FORCE, BETA, EI, height) == pytest.approx(at_ground, 1e-4)
    assert chang.free_head_force(bent.displacement[0], BETA, EI, height) == pytest.approx(FORCE, 1e-4)
    below = nodes >= -1e-9
    moved, moment, shear = chang.free_head_curves(FORCE, BETA, EI, height, nodes[below])
    assert moved == pytest.approx(bent.displacement[below], abs=1e-4 * at_ground)
    assert moment == pytest.approx(bent.moment[below], abs=1e-3 * FORCE)
    assert chang.free_head_shear(FORCE, BETA, height) == pytest.approx(abs(shear).max(), 1e-4)
    assert chang.free_head_rotation(FORCE, BETA, EI, height) == pytest.approx((moved[0] - moved[1]) / 0.01, 1e-2)


def test_the_fixed_head_of_the_worked_example():
    assert chang.fixed_head_moment(6.0, 0.6, 3.0) == pytest.approx(14.0)
    assert chang.fixed_head_moment_depth(0.6, 3.0) == pytest.approx(0.85, abs=0.005)


def test_subgrade_modulus_of_the_worked_example():
    assert chang.subgrade_modulus(chang.deformation_modulus(7), 10) == pytest.approx(4710, abs=1)


def test_beta_agrees_with_a_modulus_that_depends_on_it():
    """With BH = √(D/β), β has a closed form."""
    beta = chang.converged_beta(lambda beta: chang.subgrade_modulus(14000, (WIDTH / beta) ** 0.5), WIDTH, EI)
    assert beta == pytest.approx((14000 * 0.3**-0.25 * WIDTH**0.625 / (4 * EI)) ** (1 / 3.625))
