"""The culvert guideline as the Kinki manual's chapter 5 prints it, and the skewed culvert's worked example."""

import pytest

from analysis.standards import example_skew_culvert as example
from analysis.standards import structure_design_manual as manual
from analysis.standards.culverts import loads, members, scope, wings
from analysis.standards.kinki_roads import culverts as kinki


@pytest.mark.parametrize(
    ("ratio", "alpha"),
    [(0.99, 1.0), (1, 1.2), (1.99, 1.2), (2, 1.35), (2.99, 1.35), (3, 1.5), (3.99, 1.5), (4, 1.6), (9, 1.6)],
)
def test_table_5_3_2_on_both_sides_of_each_bound(ratio, alpha):
    assert loads.vertical_factor(ratio * 2.3, 2.3, resists=True) == alpha
    assert loads.vertical_factor(ratio * 2.3, 2.3, resists=False) == 1


@pytest.mark.parametrize(
    ("cover", "height", "good", "rigid", "resists"),
    [
        (10, 3.01, True, False, True),
        (9.99, 4, True, False, False),
        (10, 3, True, False, False),
        (12, 4, False, False, False),
        (1, 1, False, True, True),
    ],
)
def test_the_conditions_of_table_5_3_2(cover, height, good, rigid, resists):
    assert loads.resists_settlement(cover, height, good_ground=good, rigid_support=rigid) == resists


def test_the_live_load_of_formulas_5_3_1_to_5_3_5():
    rear, front = (loads.line_load(wheel, loads.IMPACT_FACTOR) for wheel in (loads.REAR_WHEEL, loads.FRONT_WHEEL))
    assert (rear, front) == pytest.approx((200 / 2.75 * 1.3, 50 / 2.75 * 1.3))
    assert loads.rear_pressure(rear, 0.9, loads.spread(1.5)) == pytest.approx(26.591, abs=5e-4)
    assert loads.front_pressure(front, loads.spread(1.5)) == pytest.approx(7.386, abs=5e-4)
    assert pytest.approx(5.9) == loads.WHEELBASE - loads.CONTACT_LENGTH / 2
    assert [loads.reduction(*each) for each in ((1, 4), (1.01, 4), (1, 3.99))] == [1.0, 0.9, 0.9]
    assert (loads.UNIFORM_FROM, loads.horizontal_pressure(loads.AT_REST, loads.UNIFORM_LOAD)) == (4, 5)


def test_limits():
    assert (members.STRENGTH, members.BENDING_STRESS, members.BOND_STRESS, members.SHEAR_STRESS) == (24, 8, 1.6, 0.23)
    assert (members.TENSION, members.SUBMERGED_TENSION, members.ANCHORAGE_TENSION) == (180, 160, 200)
    assert (scope.MIN_COVER, scope.MAX_COVER, scope.MAX_INNER_WIDTH, scope.MAX_INNER_HEIGHT) == (0.5, 20, 6.5, 5)
    assert (scope.min_skew(soft_ground=True), scope.min_skew(soft_ground=False), scope.MAX_JOINT_SPACING) == (
        70,
        60,
        15,
    )
    assert (wings.MIN_THICKNESS, wings.MAX_LENGTH, kinki.BARE_CORNER_FACTOR) == (0.3, 8, 0.75)
    assert (manual.MIN_THICKNESS, manual.THICKNESS_STEP, manual.COVER, manual.BOTTOM_COVER) == (0.3, 0.1, 100, 110)


def test_the_examples_printed_figures():
    assert example.slope_along_axis(1.8, 70) == pytest.approx(1.91552, abs=5e-6)
    assert example.wing_shadow(6, 0.4, 70, as_computed=True) == pytest.approx(2.341, abs=5e-4)
    assert example.wall_spring_factor(58, 70.203) == pytest.approx(0.909, abs=5e-4)
    assert example.short_wing_factor(70) == pytest.approx(0.59767, abs=5e-6)
    assert (example.wall_friction(30), example.wheel_coefficient(30)) == pytest.approx((10, 0.333), abs=5e-4)
    assert example.per_metre(297.39, 7.53, 4.519, example.FORCE_FACTOR) == pytest.approx(80.96, abs=0.015)
    assert example.cut_off(0.274, 0.285, 0.96, at_corner=True) == pytest.approx(1.519)
