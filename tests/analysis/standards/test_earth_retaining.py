"""The tables and formulas of earth retaining works, against the Kinki manual's chapter 2 and its worked examples."""

import pytest

from analysis.standards.example_temporary_works import earth_retaining as example
from analysis.standards.kinki_common import earth_retaining as kinki
from analysis.standards.kinki_common import ground_anchors
from analysis.standards.temporary_structures import (
    elastoplastic_method,
    excavation_base,
    lateral_pressure,
    support_members,
    wall_design,
)


def test_the_factors_of_the_apparent_pressure_p_2_14():
    assert [lateral_pressure.depth_factor(depth) for depth in (3, 4, 5, 9)] == [0.5, 0.75, 1, 1]
    assert (lateral_pressure.SAND, lateral_pressure.FIRM_CLAY, lateral_pressure.SOFT_CLAY) == (2, 4, 6)


@pytest.mark.parametrize(
    ("n_values", "at_4_m", "minimum", "below"),
    [((8, 50), 0.46, 0.3, 0.5), ((4, 7.9), 0.56, 0.4, 0.6), ((2, 3.9), 0.6, 0.5, 0.7), ((0, 1.9), 0.7, 0.6, 0.8)],
)
def test_the_coefficients_of_clay_pp_2_16_and_17(n_values, at_4_m, minimum, below):
    for clay in map(lateral_pressure.clay_class, n_values):
        found = (lateral_pressure.Kac1(clay, 4), lateral_pressure.Kac1(clay, 30), clay.Kac2, clay.K0c)
        assert found == pytest.approx((at_4_m, minimum, below, below))


def test_the_loaded_width_of_a_soldier_pile_p_2_47():
    assert [wall_design.loaded_flanges(n, clay=clay) for n, clay in ((10, False), (11, False), (30, True))] == [1, 2, 1]
    assert [elastoplastic_method.wall_factor(1.5, flange) for flange in (0.5, 0.35)] == [3, 4]


def test_the_allowable_stresses_of_rods_and_timber_pp_2_22_and_26():
    assert list(support_members.TIE_RODS.values()) == [(141, 125), (165, 150), (195, 195), (235, 235), (265, 265)]
    assert list(support_members.TIMBERS.values()) == [(13.5, 1.05), (10.5, 0.75), (19.5, 2.1), (15, 1.5), (13.5, 0.9)]


def test_the_bond_and_skin_friction_of_anchors_pp_2_65_and_66():
    bonds = [[row[grout] for grout in (18, 24, 30, 40)] for row in ground_anchors.BOND_STRESSES.values()]
    assert bonds == [[1.0, 1.2, 1.35, 1.5], [1.4, 1.6, 1.8, 2.0]]
    gravel, sand = ([row[n] for n in range(10, 60, 10)] for row in ground_anchors.SOIL_FRICTIONS.values())
    assert gravel == [(100, 200), (170, 250), (250, 350), (350, 450), (450, 700)]
    assert sand == [(100, 140), (180, 220), (230, 270), (290, 350), (300, 400)]
    assert list(ground_anchors.ROCK_FRICTIONS.values()) == [(1500, 2500), (1000, 1500), (600, 1000), (600, 1200)]


def test_the_upper_anchor_of_example_1_1_8():
    diameter, *loads = example.BARS["D36"]
    force = ground_anchors.design_force(492.48, 30)
    found = (
        force,
        support_members.allowable_tendon_force(*loads),
        ground_anchors.bond_length_in_ground(force, ground_anchors.PULL_OUT_SAFETY, example.BORE, 450),
        ground_anchors.bond_length_on_tendon(force, diameter, 1.6),
        *example.pedestal_forces(492.48, example.HEAD_OFFSET, example.WALE_GAP),
    )
    assert found == pytest.approx((568.67, 715.0, 5.25, 3.15, 39.71, 413.68), abs=0.01)


def test_the_displacements_of_examples_1_2_3_and_1_4_3():
    span = example.displacement_span(9.0, 2.494, 1.6)
    found = (example.span_deflection(59.356, span, 0.45 * 77200), example.spring_deflection(59.356, span, 4564.2))
    assert (*found, example.tied_deflection(85.68, 4.76, 7866)) == pytest.approx((124.38, 28.11, 25.71), abs=0.01)


def test_the_limits_of_the_base_and_the_wall():
    base = excavation_base
    assert (base.BOILING_SAFETY, base.HEAVING_SAFETY, base.UPLIFT_SAFETY, base.MAX_STABILITY_NUMBER) == (
        1.2,
        1.2,
        1.1,
        3.14,
    )
    assert (base.width_factor(100, 1), base.required_seepage_path(7)) == (1.5, 14)
    assert [wall_design.allowable_displacement(3, supported=held) for held in (True, False)] == pytest.approx([300, 90])
    assert (kinki.MIN_EMBEDMENTS, kinki.lagging_seat(30)) == ({"soldier-pile": 1.5, "sheet-pile": 3}, 40)
