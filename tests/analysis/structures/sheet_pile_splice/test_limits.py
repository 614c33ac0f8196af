"""Every limit and factor of a splice, from both sides."""

import pytest

from analysis.record import Record
from analysis.structures.sheet_pile_splice import Conditions, Geometry, design
from analysis.structures.sheet_pile_splice.plates import THICKNESSES

PLATE = {"width": 180, "thickness": 19}


def run(plate=(), geometry=(), **conditions):
    conditions = {"plates": [PLATE | dict(plate)], "welding": "flat"} | conditions
    return design(Geometry(section="III", **dict(geometry)), Conditions(**conditions), Record(detailed=True)).record


def checks(record):
    return {check.key: check for check in record.checks}


def provisos(record):
    return [proviso.key for proviso in record.provisos]


@pytest.mark.parametrize(
    ("grade", "welding", "limits"),
    [
        ("SY295", "flat", [144, 144, 185, 80]),
        ("SY295", "upright", [90, 90, 185, 50]),
        ("SY390", "flat", [188, 148, 185, 84]),
        ("SY390", "upright", [117.5, 92.5, 185, 52.5]),
    ],
)
def test_allowable_stresses_by_grade_and_welding_position(grade, welding, limits):
    record = run(grade=grade, welding=welding)
    keys = "butt_weld.bending_stress", "plate.outer_stress", "plate.inner_stress", "plate.fillet_stress"
    assert [checks(record)[key].limit for key in keys] == pytest.approx(limits)
    assert record.values["joint.moment"].value == pytest.approx(0.8 * 1.34 * {"SY295": 180, "SY390": 235}[grade])


def test_an_outside_plate_is_welded_on_its_inner_face():
    found = checks(run({"face": "outside"}))
    assert (found["plate.outer_stress"].limit, found["plate.inner_stress"].limit) == (185, 144)


def test_a_splice_that_must_be_welded_flat_is_conditional_until_that_is_said():
    assert provisos(run(welding=None)) == ["welding"]
    assert provisos(run()) == provisos(run(welding=None, site_factor=0.8)) == []
    assert run(welding="upright").verdict == "ng"
    upright = run(welding="upright", plates=[])
    assert (upright.verdict, provisos(upright)) == ("ok", [])


@pytest.mark.parametrize(
    ("plate", "found"), [({"length": 690}, []), ({"length": 680}, ["site_factor"]), ({}, ["site_factor"])]
)
def test_a_pass_that_needs_more_than_80_per_cent_says_so(plate, found):
    record = run(plate, site_factor=0.9)
    assert (record.verdict, provisos(record)) == ("ok", found)


@pytest.mark.parametrize(
    ("key", "passes", "fails"),
    [
        ("plate.width", {"width": 239}, {"width": 240}),
        ("plate.fillet", {"fillet": 13}, {"fillet": 13.1}),
        ("plate.fillet", {"thickness": 9, "fillet": 9}, {"thickness": 9, "fillet": 9.1}),
        ("plate.area", {"width": 108}, {"width": 107}),
    ],
)
def test_sizes_must_fit(key, passes, fails):
    assert [checks(run(plate))[key].verdict for plate in (passes, fails)] == ["ok", "ng"]


@pytest.mark.parametrize(
    ("thickness", "fillet", "small"), [(16, 6, False), (16, 5.9, True), (32, 8, False), (32, 7.9, True)]
)
def test_a_fillet_is_at_least_6_mm_and_the_root_of_twice_the_thickness(thickness, fillet, small):
    assert ("plate.fillet" in provisos(run({"thickness": thickness, "fillet": fillet}))) == small


@pytest.mark.parametrize(("thickness", "fillet"), [(9, 7), (12, 10), (19, 10)])
def test_an_open_fillet_is_10_mm_or_2_mm_less_than_the_plate(thickness, fillet):
    assert run({"thickness": thickness}).values["plate.fillet"].value == fillet


@pytest.mark.parametrize(("width", "thickness"), [(230, 16), (180, 19), (160, 22), (150, 25), (140, 28), (120, 32)])
def test_an_open_thickness_is_the_thinnest_stock_plate_that_passes(width, thickness):
    assert run({"width": width, "thickness": None}).values["plate.thickness"].value == thickness


def test_a_weld_cannot_be_stiffer_than_its_area_allows():
    assert run(geometry={"weld_area": 4140}).checks
    with pytest.raises(ValueError, match="weld_second_moment is more"):
        run(geometry={"weld_area": 4130})


def test_plates_are_chosen_from_the_stock_thicknesses():
    assert THICKNESSES == (9, 12, 16, 19, 22, 25, 28, 32)
