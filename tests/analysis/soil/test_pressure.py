"""Coulomb, Mononobe-Okabe and the trial wedge, against each other and against polygons."""

import numpy as np
import pytest
from shapely import Polygon, box

from analysis.errors import InputError
from analysis.soil.pressure import at_rest, coulomb, coulomb_passive, mononobe_okabe, rankine_active, rankine_passive
from analysis.soil.wedge import Problem, Weights, wedge_thrust, wedges, worst_wedge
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


@pytest.mark.parametrize("phi", [0, 20, 30, 45])
def test_the_coefficients_of_a_smooth_wall_agree(phi):
    assert rankine_active(phi) == pytest.approx(coulomb(phi, 0, 0))
    assert [rankine_passive(phi), coulomb_passive(phi, 0)] == pytest.approx([1 / rankine_active(phi)] * 2)
    assert rankine_active(phi) - 1e-12 <= at_rest(phi) <= 1


def test_coefficients_by_hand():
    assert [rankine_active(30), at_rest(30)] == pytest.approx([1 / 3, 0.5])
    assert coulomb_passive(30, 10) == pytest.approx(4.143 * np.cos(np.radians(10)), abs=1e-3)


LEVEL = ((0.0, 5.0), (1.0, 5.0))


@pytest.mark.parametrize(("kh", "water"), [(0, 0), (0.2, 0), (0, 5), (0.1, 5)])
def test_the_search_finds_the_closed_form_under_level_ground(kh, water):
    worst, near = worst_wedge(Problem(LEVEL, Weights(19, 10, 20), 30, 15, kh=kh, water=water))
    weight, apparent = (10, 2 * kh) if water else (19, kh)
    expected = mononobe_okabe(30, 15, 0, np.degrees(np.arctan(apparent))) * weight * 5**2 / 2
    assert [worst.thrust, worst.horizontal] == pytest.approx([expected, expected * np.cos(np.radians(15))], 1e-5)
    assert (max(near), len(near) > 5) == (worst, True)


@pytest.mark.parametrize("seismic_friction", [False, True])
def test_the_printed_formulas_give_the_thrust_of_each_trial(seismic_friction):
    weights, surface = Weights(19, 10, 20, 10), ((0.0, 5.0), (1.0, 5.5), (2.0, 5.5))
    more = {"kh": 0.15, "water": 2, "loaded": ((1, 3),), "crest": (-2, 4), "level_from": 1}
    _, near = worst_wedge(Problem(surface, weights, 35, None, seismic_friction=seismic_friction, **more))
    for trial in near:
        slope = np.degrees(np.arctan(1.5 / ((trial.exit[0] + 1) / 2 + 2)))
        delta = on_virtual_back(35, np.degrees(np.arctan(0.15)), slope) if seismic_friction else slope
        effective, whole = weights.of_wedge(trial.area, trial.submerged, min(trial.exit[0], 3) - 1)
        theta = np.degrees(np.arctan(0.15 * whole / effective))
        assert trial.thrust == pytest.approx(wedge_thrust(effective, trial.omega, 35, delta, 0, theta))


def test_a_search_by_whole_degrees():
    worst, _ = worst_wedge(Problem(LEVEL, Weights(18), 30, 0), whole_degrees=True)
    assert (worst.omega, worst.thrust) == (60, pytest.approx(75))


@pytest.mark.parametrize(("slope", "stands"), [(29, True), (31, False)])
def test_an_endless_slope_steeper_than_the_friction_angle_has_no_worst_wedge(slope, stands):
    surface = ((0.0, 5.0), (1.0, 5.0 + float(np.tan(np.radians(slope)))))
    assert (worst_wedge(Problem(surface, Weights(19), 30, 10, flattest=slope)) is not None) == stands
