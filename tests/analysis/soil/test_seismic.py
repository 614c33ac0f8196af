"""The ground model against the culvert example, and at the ends of its curves."""

import pytest

from analysis.errors import InputError
from analysis.record import Note, Record
from analysis.soil.ground import Ground, Layer
from analysis.soil.seismic import (
    Earthquake,
    axis_displacement,
    beam_forces,
    ground_motion,
    infinite_beam,
    shear_wave_velocity,
)
from analysis.text import Text

ROWS = [
    (0.5, "sand", 2, 18),
    (2.8, "sand", 5, 17),
    (1.9, "clay", 3, 16),
    (3.3, "sand", 10, 17),
    (12.2, "clay", 2, 16),
    (4, "sand", 12, 17),
]
GROUND = Ground(
    layers=[Layer(thickness=h, kind=kind, n_value=n, unit_weight=weight) for h, kind, n, weight in ROWS], water_depth=2
)


def motion(record=None, **settings):
    record = record or Record()
    return ground_motion(record, GROUND, record.given(Earthquake(**{"level": 1, "base_velocity": 300, **settings})))


@pytest.mark.parametrize("detailed", [False, True])
def test_culvert_example(detailed):
    record = Record(detailed=detailed)
    ground = motion(record)
    amplitude = axis_displacement(record, ground, 3.51818)
    beam = infinite_beam(record, ground, 2.5e7 * 6.6, 2.5e7 * 14.05, 2.5e7 * 12.9698, "box")
    forces = beam_forces(record, beam, amplitude, "box", (0.117445, 0.117934, 0.30155))
    found = (ground.period, ground.shear_modulus, ground.axial_wavelength, amplitude, *beam.transfer, *forces)
    expected = (0.882101, 21057.2, 203.479, 0.0418309, 0.118044, 0.942808, 0.981676, 2611.64, 2202.98, 2707.09)
    assert found == pytest.approx(expected, rel=2e-5)


@pytest.mark.parametrize(
    ("period", "velocity"), [(0.05, 0.08), (0.1001, 0.0801), (0.37587, 0.38329), (0.6999, 0.7999), (2, 0.8)]
)
def test_level_2_velocity(period, velocity):
    assert motion(level=2, natural_period=period).velocity == pytest.approx(velocity, abs=1e-4)


def test_level_1_says_what_it_assumes():
    record = Record()
    assert motion(record, region="C", natural_period=0.3).velocity == pytest.approx(0.168)
    assert {kind for kind, _ in record.notes} == {Note.UNVERIFIED, Note.ASSUMPTION}
    assert motion(response_velocity=0.1).velocity == 0.1


@pytest.mark.parametrize(
    ("kind", "n", "measured", "speed"),
    [("clay", 0, None, 50), ("clay", 40, None, 292.4), ("gravel", 90, None, 294.7), ("sand", 8, 123, 123)],
)
def test_shear_wave_velocity(kind, n, measured, speed):
    layer = Layer(thickness=1, kind=kind, n_value=n, unit_weight=18, shear_wave_velocity=measured)
    assert shear_wave_velocity(layer) == pytest.approx(speed, abs=0.05)


def test_base_within_the_layers():
    shallow = motion(base_depth=2.0)
    assert shallow.period == pytest.approx(5 * (0.5 / 80 / 2 ** (1 / 3) + 1.5 / 80 / 5 ** (1 / 3)))
    with pytest.raises(InputError, match="below the seismic base"):
        shallow.require_above_base(2.1, Text("カルバート", "the culvert"), "earth_cover")
    with pytest.raises(InputError, match="add layers"):
        motion(base_depth=30)
