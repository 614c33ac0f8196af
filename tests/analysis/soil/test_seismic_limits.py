"""The thresholds of the seismic ground model from both sides, and its order on random ground."""

import math

import numpy as np
import pytest

from analysis.record import Note, Record
from analysis.soil.ground import Ground, Layer
from analysis.soil.seismic import Earthquake, axis_displacement, ground_motion, is_firm, shear_wave_velocity
from tests.sweeps import seeds


def layer(thickness=20, kind="sand", n_value=10, speed=None):
    return Layer(thickness=thickness, kind=kind, n_value=n_value, unit_weight=18, shear_wave_velocity=speed)


def shake(*layers, **settings):
    """By default on ground with TG = 0.8 s."""
    record = Record(detailed=True)
    quake = Earthquake(**{"level": 1, "base_velocity": 300, **settings})
    motion = ground_motion(record, Ground(layers=layers or [layer(speed=100)]), record.given(quake))
    axis_displacement(record, motion, 5)
    return motion, record


def provisos(*layers, **settings):
    return [proviso.key.removeprefix("earthquake.") for proviso in shake(*layers, **settings)[1].provisos]


@pytest.mark.parametrize(
    ("kind", "n", "speed"),
    [("clay", 0.95, 50), ("clay", 1, 100), ("sand", 1, 80), ("sand", 8, 160), ("rock", 300, 294.72)],
)
def test_velocity_from_n(kind, n, speed):
    assert shear_wave_velocity(layer(kind=kind, n_value=n)) == pytest.approx(speed, abs=0.01)


@pytest.mark.parametrize(
    ("firm", "soft"),
    [
        ({"kind": "clay", "n_value": 25}, {"kind": "clay", "n_value": 24}),
        ({"n_value": 50}, {"n_value": 49}),
        ({"speed": 300}, {"speed": 299, "n_value": 60}),
        ({"kind": "rock"}, {"kind": "rock", "speed": 250}),
    ],
)
def test_what_can_be_a_base(firm, soft):
    assert (is_firm(layer(**firm)), is_firm(layer(**soft))) == (True, False)


@pytest.mark.parametrize(("period", "ground_class"), [(0.199, 1), (0.201, 2), (0.599, 2), (0.601, 3)])
def test_class_of_the_ground(period, ground_class):
    motion, _ = shake(layer(speed=80 / period))
    assert (motion.ground_class, motion.period) == (ground_class, pytest.approx(1.25 * period))


@pytest.mark.parametrize(("region", "velocity"), [("A", 0.24), ("B", 0.204), ("C", 0.168)])
def test_level_1_velocity_by_region(region, velocity):
    assert shake(region=region)[0].velocity == pytest.approx(velocity)


@pytest.mark.parametrize(("period", "velocity"), [(0.095, 0.08), (0.105, 0.08475), (0.68, 0.77302), (0.72, 0.8)])
def test_corners_of_the_level_2_curve(period, velocity):
    assert shake(level=2, natural_period=period)[0].velocity == pytest.approx(velocity, abs=1e-5)


def test_springs_and_wavelengths():
    motion, _ = shake()
    modulus = 18 / 9.8 * 80**2
    assert motion.springs == pytest.approx((modulus, modulus, 3 * modulus))
    assert motion.wavelength == pytest.approx(2 * 80 * 300 / 380)


@pytest.mark.parametrize(
    ("name", "usual", "lax", "others"),
    [
        ("period_factor", 1.23, 1.22, {}),
        ("natural_period", 0.985, 0.975, {}),
        ("response_velocity", 0.236, 0.235, {}),
        ("response_velocity", 0.785, 0.783, {"level": 2}),
        ("axial_spring_factor", 1, 0.99, {}),
        ("horizontal_spring_factor", 1, 0.99, {}),
        ("vertical_spring_factor", 3, 2.99, {}),
    ],
)
def test_less_shaking_than_the_guideline_s_is_a_condition(name, usual, lax, others):
    assert (provisos(**{name: usual}, **others), provisos(**{name: lax}, **others)) == ([], [name])


@pytest.mark.parametrize(("period", "found"), [(0.49, []), (0.51, ["response_velocity"])])
def test_the_level_1_velocity_may_be_typed_lower_short_of_its_plateau(period, found):
    assert provisos(layer(speed=100 / period), response_velocity=0.15) == found


@pytest.mark.parametrize(("factor", "noted"), [(1.95, True), (2, False)])
def test_only_the_review_list_says_that_level_2_s_period_factor_may_be_2(factor, noted):
    notes = shake(level=2, period_factor=factor)[1].notes
    assert [kind for kind, text in notes if "2.0" in text.en] == [Note.UNVERIFIED] * noted
    assert any(kind is Note.ASSUMPTION and f"{factor} times" in text.en for kind, text in notes) == noted


def test_a_base_must_be_firm_and_the_ground_over_it_must_not():
    assert provisos(layer(), layer(n_value=49), base_depth=20) == ["base_depth"]
    assert provisos(layer(), layer(n_value=50), base_depth=20) == []
    assert provisos(layer(15), layer(4.9, "rock", 50)) == []
    assert provisos(layer(15), layer(5.1, "rock", 50)) == ["base_depth"]
    assert provisos(layer(4), layer(16, "rock", 50)) == []  # the conduit lies in the rock


def test_softer_ground_never_moves_less_and_its_shear_is_that_of_its_strain():
    for seed in seeds(30):
        rng = np.random.default_rng(seed)
        rows = [(rng.uniform(1, 8), str(rng.choice(["sand", "clay", "rock"])), rng.uniform(0, 60)) for _ in range(4)]
        level = int(rng.integers(1, 3))
        motion, softer = (shake(*(layer(h, kind, n * f) for h, kind, n in rows), level=level)[0] for f in (1, 0.7))
        depth = rng.uniform(0.1, 0.9) * motion.base_depth
        assert softer.displacement(depth) >= motion.displacement(depth), seed
        strain = (motion.displacement(depth - 1e-4) - motion.displacement(depth + 1e-4)) / 2e-4
        assert motion.shear_stress(depth) == pytest.approx(motion.shear_modulus * strain, rel=1e-6), seed
        above = np.linspace(0, depth, 400)
        inertia = np.trapezoid([float(motion.displacement(z)) for z in above], above) * (math.tau / motion.period) ** 2
        assert motion.shear_stress(depth) == pytest.approx(18 / 9.8 * inertia, rel=1e-4), seed
