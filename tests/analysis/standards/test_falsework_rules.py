"""The rules of falsework, dewatering and splices, against the figures that the Kinki manual and its examples print."""

import math

import pytest

from analysis.standards import safety_ordinance as ordinance
from analysis.standards.example_temporary_works import dewatering as pumping
from analysis.standards.example_temporary_works import falsework as example
from analysis.standards.example_temporary_works import sheet_pile_splice as splice
from analysis.standards.example_temporary_works.truss_girders import CAPACITIES
from analysis.standards.kinki_common import dewatering as well
from analysis.standards.kinki_common import falsework as manual


@pytest.mark.parametrize(
    ("name", "row"),
    [
        ("pine", (13.2, 11.8, 1.03, 2.45)),
        ("cedar", (10.3, 8.8, 0.74, 1.96)),
        ("oak", (19.1, 13.2, 2.1, 4.41)),
        ("chestnut", (14.7, 10.3, 1.5, 3.43)),
    ],
)
def test_table_2_7_3_of_timber(name, row):
    assert (*ordinance.TIMBERS[name], manual.ACROSS_THE_GRAIN[name]) == row


@pytest.mark.parametrize(("grade", "strength"), [("SS400", 245), ("STK400", 235), ("STK490", 315), ("STK500", 355)])
def test_the_ordinances_formulas_give_table_2_7_4_of_steel(grade, strength):
    found = round(ordinance.allowable_stress(strength)), round(ordinance.allowable_shear(strength))
    assert found == manual.ALLOWABLE_STEEL[grade]


def test_the_examples_pipe_buckles_as_printed():
    limit = ordinance.limit_slenderness(2e5, example.PIPE_STRENGTH)
    stress = ordinance.allowable_buckling(2000 / example.PIPE_RADIUS, limit, example.PIPE_STRENGTH)
    assert (round(limit), round(stress)) == (117, 64)
    assert example.clamps_required(121, 12, example.CLAMP_CAPACITY) == pytest.approx(3.0, abs=0.05)


def test_the_examples_truss_and_bearer():
    assert manual.strut_force(269.9, 45) == pytest.approx(381.8, abs=0.15)
    assert example.span_deflection(161.96, 4.0, 2e8 * 3.98e-4) == pytest.approx(3.39, abs=0.005)
    assert example.allowable_deflection(0.914) == pytest.approx(8, abs=0.5)


def test_no_girder_within_its_table_exceeds_the_150_kn_that_the_manual_allows_on_its_claws():
    assert max(row.load * row.longest / 2 for rows in CAPACITIES.values() for row in rows) < 150


def test_the_examples_well():
    radius, influence = well.equal_area_radius(64), well.sichardt_radius(1.5, 2e-4)
    assert (round(radius, 1), round(pumping.kusakin_radius(1.5, 13.5, 2e-4)), round(influence)) == (4.5, 45, 64)
    inflow = well.full_well_inflow(2e-4, 13.5, 12, 64, 4.5) * pumping.penetration_factor(0, 4.5, 12)
    assert inflow == pytest.approx(0.00555, abs=1e-5)


@pytest.mark.parametrize("length", [0, 3, 12])
def test_the_examples_partial_well_draws_no_less_than_the_manuals(length):
    manuals = math.sqrt((length + 0.5 * 4.5) / 12) * ((2 * 12 - length) / 12) ** 0.25
    assert 0.84 < manuals / pumping.penetration_factor(length, 4.5, 12) <= 1


def test_the_examples_splice():
    assert splice.ALLOWABLES == {"SY295": (180, 100), "SY390": (235, 125), "SM490A": (185, 105)}
    area, second_moment = splice.BUTT_WELDS["SP-III"]
    assert splice.required_plate_area(7642, area) == 2042
    assert splice.pair_second_moment(400, 16800, second_moment, 3603) == pytest.approx(16790)
    assert splice.pair_moment(400, 180, 1340) * 100 / 16790 == pytest.approx(1.149, abs=5e-4)
    run = splice.plate_force(128.7, 106.9, 3420) * 1000 / (80 * splice.throat(10))
    assert splice.required_length("diamond", 180, run) == pytest.approx(689.0, abs=0.1)


@pytest.mark.parametrize("shape", splice.SHAPES)
def test_a_plate_of_the_required_length_has_the_required_weld(shape):
    assert splice.weld_run(shape, 180, splice.required_length(shape, 180, 700)) == pytest.approx(700)
