import math

import pytest
from pydantic import ValidationError

from analysis.errors import InputError
from analysis.record import Record
from analysis.structures.dewatering import Conditions, Geometry, design
from analysis.structures.dewatering.hosted import borrow

PIT = {"plan_length": 8.0, "plan_width": 8.0, "depth": 3.0, "strut_depths": [1.0]}
SITE = {"water_depth": 1.5, "impermeable_depth": 15, "permeability": 2e-4, "pump": {"discharge": 0.5}}


def run(pit=(), **site):
    return design(Geometry(**borrow(PIT | dict(pit))), Conditions(**SITE | site), Record(detailed=True))


def inflow(pit=(), **site):
    return run(pit, **site).record.values["inflow.discharge"].value


def test_a_full_well_passes_its_inflow_through_every_ring_by_darcy():
    layout = run(well_length=12).layout
    for radius in (8, 20, 50):
        slope = (layout.water_depth(radius - 1e-4) - layout.water_depth(radius + 1e-4)) / 2e-4
        flow = 2 * math.pi * radius * (15 - layout.water_depth(radius)) * 2e-4 * slope
        assert 60 * flow == pytest.approx(layout.inflow, rel=1e-6)


def test_a_long_pit_draws_more_than_a_square_of_its_area():
    assert inflow({"plan_length": 16, "plan_width": 4}) > inflow() > inflow(equivalent_radius="area")


def test_a_dry_pit_needs_no_pump():
    result = run(water_depth=4)
    assert (result.layout.inflow, result.parts, result.record.verdict) == (0, (), "ok")


@pytest.mark.parametrize(
    "site", [{"pump": {"discharge": 0.2, "count": 1}}, {"pump": {"discharge": 1, "head": 2}}, {"target_depth": 2.5}]
)
def test_too_few_pumps_too_little_head_or_water_above_the_floor_fail(site):
    assert run(**site).record.verdict == "ng"


@pytest.mark.parametrize(
    ("pit", "site", "named"),
    [
        ({}, {"permeability": 1e-7}, "radius of influence"),
        ({}, {"permeability": 0.02}, "permeability"),
        ({}, {"impermeable_depth": 3}, "impermeable_depth"),
        ({}, {"well_length": 13}, "well_length"),
        ({"plan_length": 100}, {}, "trench"),
    ],
)
def test_input_outside_the_well_formula_is_refused_by_name(pit, site, named):
    with pytest.raises((InputError, ValidationError), match=named):
        run(pit, **site)
