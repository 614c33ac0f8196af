"""The ground under a road culvert: its layers, and what its bearing value says of it."""

import math

import pytest

from analysis.record import Note
from tests.analysis.structures.box_culvert.culverts import FOUR_METRES, ROAD, box, checked, failures, provisos, values

KEY = "road.allowable_bearing"
BASE = 5.6  # m below the road
DEEP = box(4, 4, 0.9, 1.2, 1.0, top_haunch=0.3)


def layer(kind, n_value, thickness=30, unit_weight=19):
    return {"kind": kind, "n_value": n_value, "thickness": thickness, "unit_weight": unit_weight}


def on(*layers, **road):
    return checked(FOUR_METRES, ROAD, ground={"layers": layers}, road=road)


def warned(culvert, words):
    return any(sort == Note.WARNING and words in text.en for sort, text in culvert.record.notes)


@pytest.mark.parametrize(("kind", "soft"), [("clay", 4), ("sand", 10), ("gravel", 10), ("rock", 10)])
def test_soft_ground_is_conditional_however_little_the_box_adds(kind, soft):
    assert [provisos(on(layer(kind, n))) for n in (soft, soft + 0.1)] == [[KEY], []]


@pytest.mark.parametrize(("depth", "expected"), [(-0.1, [KEY]), (0.1, [])])
def test_layers_count_down_to_two_widths(depth, expected):
    assert provisos(on(layer("sand", 40, BASE + 10 + depth), layer("clay", 1))) == expected


def test_soft_ground_beside_the_box_does_not_carry_it():
    culvert = on(layer("clay", 1, BASE), layer("sand", 30))
    assert (provisos(culvert), warned(culvert, "customary")) == ([], False)


@pytest.mark.parametrize(("weight", "counted"), [(14, 14), (21, 19)])
def test_the_soil_that_the_box_replaces_is_taken_off(weight, counted):
    found = values(on(layer("sand", 30, unit_weight=weight)))
    assert found["road.bearing.net"] == pytest.approx(found["road.bearing.moving_wheel.pressure"] - counted * BASE)


@pytest.mark.parametrize(("kind", "n_value", "bearing"), [("clay", 6, 60), ("clay", 14, 100), ("sand", 15, 150)])
@pytest.mark.parametrize("below", [0, 1])
def test_a_layer_carries_what_the_box_adds_up_to_its_customary_bearing(kind, n_value, bearing, below):
    layers = layer("gravel", 50, BASE + below), layer(kind, n_value)
    spare = bearing * (1 + 2 * below / 5 * math.tan(math.radians(30))) - values(on(*layers))["road.bearing.net"]
    culverts = [on(*layers, inner_load=(spare + more) * 5 / 4, allowable_bearing=400) for more in (-0.5, 0.5)]
    assert [provisos(culvert) for culvert in culverts] == [[], [KEY]]


def test_an_allowable_bearing_that_is_high_but_not_used_is_a_warning():
    culverts = [on(layer("sand", 20), allowable_bearing=200 + 19 * BASE + more) for more in (-1, 1)]
    assert [(provisos(each), warned(each, "customary")) for each in culverts] == [([], False), ([], True)]


def test_layers_that_end_above_the_base_and_layers_round_piles_are_not_compared():
    shallow = on(layer("clay", 1, BASE))
    assert (provisos(shallow), warned(shallow, "do not pass the base")) == ([], True)
    assert provisos(on(layer("clay", 1), foundation="piles")) == ["road.foundation"]


@pytest.mark.parametrize(("bearing", "expected"), [(200, []), (201, ["road.foundation"])])
def test_ground_that_settles_cannot_have_the_bearing_of_good_ground(bearing, expected):
    site = {"earth_cover": 10, "fill": {"unit_weight": 14}}
    culvert = checked(
        box(3, 3.1, 0.5, 0.6, 0.5), ROAD, **site, road={"foundation": "ordinary", "allowable_bearing": bearing}
    )
    assert (failures(culvert), provisos(culvert)) == ([], expected)
    assert warned(culvert, "settles with the embankment") == (not expected)


def test_a_typed_factor_does_not_hide_good_ground():
    road = {"foundation": "ordinary", "allowable_bearing": 600}
    typed = [checked(DEEP, ROAD, earth_cover=15, road=road | {"vertical_factor": factor}) for factor in (1, 1.35)]
    assert [(failures(each), provisos(each)) for each in typed] == [([], ["road.vertical_factor"]), ([], [])]


def test_ordinary_ground_under_an_ordinary_cover_is_plain():
    assert provisos(checked(FOUR_METRES, ROAD, earth_cover=3, road={"foundation": "ordinary"})) == []
