"""The wall guideline's tables, against the figures on pages 3-13 and 3-14 of the Hyogo manual."""

import pytest

from analysis.standards import example_sluice_wall as example
from analysis.standards.highway_bridges_2017.zones import ZONE_FACTORS, ZONE_SOURCES
from analysis.standards.retaining_walls import bearing_ground, seismic, wall_friction


def test_bearing_and_friction_by_class():
    rows = bearing_ground.BEARING_GROUNDS.values()
    assert [row.allowable_bearing for row in rows] == [1000, 600, 300, 600, 300, 300, 200, 200, 100]
    frictions = [bearing_ground.FRICTION_COEFFICIENTS[row.kind] for row in rows]
    assert frictions == [0.7, 0.7, 0.7, 0.6, 0.6, 0.6, 0.6, 0.5, 0.5]


def test_seismic_coefficients_and_zone_factors():
    rows = [[seismic.STANDARD_COEFFICIENTS[level][ground] for ground in ("I", "II", "III")] for level in (1, 2)]
    assert rows == [[0.12, 0.15, 0.18], [0.16, 0.20, 0.24]]
    read = {zone: factor for zone, factor in ZONE_FACTORS.items() if ZONE_SOURCES[zone].verified}
    assert read == {"A": 1.0, "B": 0.85}


def test_wall_friction():
    assert [wall_friction.on_concrete(30, seismic=each) for each in (False, True)] == [20, 15]
    assert wall_friction.on_virtual_back(30, 8.5308, 0) == pytest.approx(21.59, abs=0.005)
    assert wall_friction.on_virtual_back(30, 0, 10) == pytest.approx(10)  # Rankine's thrust is parallel to the slope
    assert wall_friction.on_virtual_back(30, 10, 20) == 30


def test_the_sluice_example_gives_its_printed_figures():
    assert example.apparent_coefficient(0.2, 0.55 * 18.6 + 3.5, 9.8, 10, 2.2) == pytest.approx(0.32, abs=0.005)
    assert example.force_on_pile(832.418, 418.505, 1.2) == pytest.approx(483.664, abs=0.001)
    assert example.shear_span(2.0, 0.5) == 1.75
    assert [example.shear_span_factor(span, 1) for span in (0.5, 1.5, 4.61)] == [2, 1.5, 1]
    angles = (example.friction_on_virtual_back, example.friction_on_concrete)
    assert [angle(30, seismic=each) for angle in angles for each in (False, True)] == [30, 15, 10, 0]
