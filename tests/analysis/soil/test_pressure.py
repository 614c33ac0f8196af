"""Coulomb, Mononobe-Okabe and the trial wedge, against each other and against polygons."""

import numpy as np
import pytest
from shapely import Polygon, box

from analysis.errors import InputError
from analysis.soil.pressure import coulomb, mononobe_okabe
from analysis.soil.wedge import wedge_thrust, wedges
from analysis.standards.retaining_walls.wall_friction import on_concrete, on_virtual_back


@pytest.mark.parametrize("phi", [0, 20, 30, 45])
def test_a_smooth_upright_wall_gives_rankines_coefficient(phi):
    assert coulomb(phi, 0, 0) == pytest.approx(np.tan(np.radians(45 - phi / 2)) ** 2)


@pytest.mark.parametrize("seed", range(8))
def test_the_worst_wedge_gives_the_closed_forms(seed):
    rng = np.random.default_rng(seed)
    phi, alpha, theta = rng.uniform(25, 40), rng.uniform(-10, 20), rng.choice([0, 12.0])
    delta, top = rng.uniform(0, phi), -5 * np.tan(np.radians(alpha))
    tried = wedges([(top, 5), (top + 1, 5)], np.arange(20, 79, 0.05))
    thrust = max(wedge_thrust(area, omega, phi, delta, alpha, theta) for omega, area in zip(*tried[:2], strict=True))
    assert thrust == pytest.approx(mononobe_okabe(phi, delta, alpha, theta) * 5**2 / 2, 1e-5)
    assert mononobe_okabe(phi, delta, alpha, 0) == pytest.approx(coulomb(phi, delta, alpha))


def test_wedges_under_a_broken_surface_have_the_areas_of_their_polygons():
    surface = [(-0.5, 4.0), (1.0, 4.0), (4.0, 6.0), (5.0, 6.0)]
    soil = Polygon([(0, 0), *surface, (99, 6), (99, 0)])
    tried = wedges(surface, np.array([30.0, 52.0, 60.0, 80.0]), water=2.5)
    for omega, area, submerged, reach, rise in zip(*tried, strict=True):
        wedge = soil & Polygon([(0, 0), (99 / np.tan(np.radians(omega)), 99), (-99, 99), (-99, 0)])
        assert [area, submerged] == pytest.approx([wedge.area, (wedge & box(-9, 0, 99, 2.5)).area])
        assert [reach, rise] == pytest.approx(wedge.bounds[2:])


def test_an_earthquake_beyond_the_friction_angle():
    assert mononobe_okabe(20, 0, 0, 25) == pytest.approx(np.cos(np.radians(5)) ** 2 / np.cos(np.radians(25)) ** 2)
    with pytest.raises(InputError, match="90 degrees"):
        mononobe_okabe(40, 40, 30, 20)


def test_wall_friction_on_concrete_and_on_soil():
    assert [on_concrete(30, seismic=seismic) for seismic in (False, True)] == [20, 15]
    assert on_virtual_back(30, np.degrees(np.arctan(0.15)), 0) == pytest.approx(21.59, abs=0.005)
    assert on_virtual_back(30, 0, 12) == pytest.approx(12)
    assert on_virtual_back(30, 10, 21) == 30
