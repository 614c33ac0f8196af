"""Every limit and factor of dewatering, from both sides."""

import math
from types import SimpleNamespace

import pytest

from analysis.record import Note, Record
from analysis.structures.dewatering import Conditions, Geometry, design
from analysis.structures.dewatering.hosted import take_over

PIT = {"plan_length": 8.0, "plan_width": 8.0, "depth": 3.0}
SITE = {"water_depth": 1.5, "impermeable_depth": 15, "permeability": 2e-4, "pump": {"discharge": 0.5}}


def run(pit=(), **site):
    return design(Geometry(**PIT | dict(pit)), Conditions(**SITE | site), Record(detailed=True)).record


def value(record, key):
    return record.values[key].value


def provisos(record):
    return [proviso.key for proviso in record.provisos]


def exactly(inflow):
    return {"discharge": inflow / 0.7, "count": 1}


def test_the_radii_of_the_worked_example():
    record = run(equivalent_radius="area")
    found = [
        value(record, key) for key in ("influence_radius.kusakin", "influence_radius.sichardt", "inflow.discharge")
    ]
    assert found == pytest.approx([44.8168, 63.6396, 0.334205], rel=1e-5)
    assert (record.verdict, provisos(record)) == ("ok", [])


@pytest.mark.parametrize(("share", "verdict"), [(1.001, "ok"), (0.999, "ng")])
def test_pumps_give_seven_tenths_of_their_discharge(share, verdict):
    assert run(pump=exactly(share * value(run(), "inflow.discharge"))).verdict == verdict


def test_no_less_comes_in_than_through_the_floor_and_no_more_than_to_a_full_well():
    record = run({"depth": 6.5}, impermeable_depth=20)
    assert value(record, "inflow.discharge") == pytest.approx(60 * 4 * 2e-4 * 16 / math.pi * 5)
    thin = run({"plan_length": 20, "plan_width": 20}, impermeable_depth=5)
    assert value(thin, "inflow.penetration_factor") == 1
    assert value(thin, "inflow.discharge") < value(thin, "inflow.through_floor")


@pytest.mark.parametrize(("ratio", "spread"), [(2.8, math.log(2.8)), (2.6, 2.6 / math.e), (1.1, 1.1 / math.e)])
def test_the_logarithm_is_continued_by_its_tangent_below_e(ratio, spread):
    k = (ratio * 16 / math.pi / 4500) ** 2
    found = value(run(permeability=k), "inflow.full_penetration")
    assert found == pytest.approx(60 * math.pi * k * (13.5**2 - 12**2) / spread)


@pytest.mark.parametrize(("ratio", "found"), [(1.17, []), (1.14, ["influence_radius.adopted"])])
def test_chosen_pumps_cover_the_plain_formula_until_it_gives_three_times_as_much(ratio, found):
    side = math.pi / 2 * 63.6396 / ratio
    record = run({"plan_length": side, "plan_width": side}, impermeable_depth=25)
    assert (record.verdict, provisos(record)) == ("ok", found)


@pytest.mark.parametrize(("permeability", "found"), [(1e-5, []), (0.99e-5, ["permeability"])])
def test_tight_soil_does_not_drain_by_gravity(permeability, found):
    assert provisos(run(permeability=permeability)) == found


@pytest.mark.parametrize(("target", "well", "found"), [(4, 0, []), (4.02, 0, ["well_length"]), (6, 2, [])])
def test_a_sump_reaches_a_metre_below_the_floor(target, well, found):
    assert provisos(run(target_depth=target, well_length=well)) == found


@pytest.mark.parametrize(("depth", "head", "found"), [(10, None, []), (10.1, None, ["pumps.lift"]), (10.1, 15, [])])
def test_a_lift_over_10_m_must_be_checked(depth, head, found):
    assert provisos(run({"depth": depth}, pump={"discharge": 0.5, "head": head})) == found


@pytest.mark.parametrize(("head", "verdict"), [(5, "ok"), (4.99, "ng")])
def test_the_lift_counts_from_the_foot_of_the_well(head, verdict):
    assert run(well_length=2, pump={"discharge": 0.5, "head": head}).verdict == verdict


@pytest.mark.parametrize(("count", "found"), [(49, []), (50, ["pumps.pump_count"])])
def test_the_sumps_must_fit_round_the_pit(count, found):
    assert provisos(run(pump={"discharge": 0.5, "count": count})) == found


def test_no_more_than_200_pumps_are_chosen():
    record = run(pump={"discharge": 0.001})
    assert (value(record, "pumps.pump_count"), record.verdict) == (200, "ng")


@pytest.mark.parametrize(("length", "found"), [(16, []), (16.1, ["equivalent_radius"])])
def test_the_circle_of_equal_area_stands_for_a_pit_up_to_twice_as_long_as_wide(length, found):
    pit = {"plan_length": length}
    inflow = value(run(pit, equivalent_radius="area"), "inflow.discharge")
    assert provisos(run(pit, equivalent_radius="area", pump=exactly(1.01 * inflow))) == found


def test_a_pit_may_be_ten_times_as_long_as_wide():
    assert run({"plan_length": 80}).verdict == "ok"
    with pytest.raises(ValueError, match="trench"):
        run({"plan_length": 80.1})


def test_the_pumps_must_also_do_for_the_water_table_of_the_wall():
    def over(level, **site):
        return run(**take_over(SimpleNamespace(ground=SimpleNamespace(water_depth=level))), **site)

    def warned(record):
        return any(kind is Note.WARNING for kind, _ in record.notes)

    assert provisos(over(0.5, water_depth=4)) == provisos(over(0.5, pump=exactly(0.38))) == ["water_depth"]
    assert (provisos(over(0.5)), warned(over(0.5)), warned(over(2.5))) == ([], True, True)
    assert not warned(over(1.5))
    assert not warned(over(None))


@pytest.mark.parametrize(("efficiency", "named"), [(0.7, False), (0.71, True)])
def test_a_high_efficiency_is_named(efficiency, named):
    notes = run(pump={"discharge": 0.5, "efficiency": efficiency}).notes
    assert any(kind is Note.CHOICE for kind, _ in notes) == named
