import pytest
from pydantic import ValidationError

from analysis.record import Record
from analysis.structures.sheet_pile_splice import Conditions, Geometry, design

PLATE = {"width": 180, "thickness": 19}
TYPE_IV = {"section": "IV", "weld_area": 7000, "weld_second_moment": 14500}


def run(geometry=None, **conditions):
    return design(Geometry(**geometry or {"section": "Ⅲ型"}), Conditions(**conditions), Record(detailed=True))


def value(result, key):
    return result.record.values[key].value


def failed(result):
    return {check.key for check in result.record.checks if check.verdict == "ng"}


def test_the_example_passes_by_so_little_that_a_narrower_plate_fails():
    assert not failed(run(plates=[PLATE]))
    assert failed(run(plates=[PLATE | {"width": 177}])) == {"butt_weld.bending_stress"}


@pytest.mark.parametrize(("shape", "length", "area"), [("diamond", 690, 0.5), ("rectangular", 540, 1.0)])
def test_each_shape_gets_the_shortest_plate_whose_fillets_hold(shape, length, area):
    result = run(plates=[PLATE | {"shape": shape}])
    assert value(result, "plate.length") == length
    assert result.parts[1].mass == pytest.approx(area * 0.18 * 0.019 * length * 7.85)
    assert failed(run(plates=[PLATE | {"shape": shape, "length": length - 10}])) == {"plate.fillet_stress"}


def test_with_sy390_the_plate_is_the_weaker_steel():
    result = run(grade="SY390", site_factor=0.9, plates=[PLATE])
    limits = {check.key: check.limit for check in result.record.checks}
    assert limits["butt_weld.bending_stress"] == pytest.approx(0.9 * 235)
    assert limits["plate.outer_stress"] == pytest.approx(0.9 * 185)
    assert limits["plate.fillet_stress"] == pytest.approx(0.9 * 105)


def test_a_second_plate_adds_its_own_second_moment():
    result = run(plates=[PLATE, {"face": "outside", "width": 100, "thickness": 12}])
    both = 180 * (112**3 - 93**3) / 3 + 100 * (137**3 - 125**3) / 3
    assert value(result, "plate.second_moment") == pytest.approx(both / 1e12)
    assert value(result, "plate_2.outer_stress") / value(result, "butt_weld.bending_stress") == pytest.approx(137 / 125)


@pytest.mark.parametrize("geometry", [None, TYPE_IV])
@pytest.mark.parametrize("grade", ["SY295", "SY390"])
def test_open_plates_are_chosen(geometry, grade):
    assert not failed(run(geometry, grade=grade))


def test_a_plate_wider_than_the_web_fails():
    assert "plate.width" in failed(run(plates=[PLATE | {"width": 320}]))


@pytest.mark.parametrize("geometry", [{"section": "IV"}, {"section": "III", "weld_second_moment": 16000}])
def test_an_unknown_or_impossible_weld_is_refused(geometry):
    with pytest.raises(ValidationError, match="weld_second_moment"):
        Geometry(**geometry)
