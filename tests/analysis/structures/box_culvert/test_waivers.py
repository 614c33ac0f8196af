"""Settings that lighten a load or a detail without failing any check of their own."""

import pytest

from tests.analysis.structures.box_culvert.culverts import (
    FOUR_METRES,
    ROAD,
    box,
    checked,
    failures,
    held,
    provisos,
    run,
    values,
)

WINGED = FOUR_METRES | {"wing_length": 5, "wing_thickness": 0.5, "wing_root_height": 4.5, "wing_tip_height": 1}
WINGED |= {"wing_haunch": 0.5}
SITE = ROAD | {"earth_cover": 2, "fill": {"unit_weight": 19, "friction_angle": 30, "slope": 1.5}}


def test_fill_that_is_taken_off_a_wing_is_conditional():
    lax, usual = (checked(WINGED, SITE, bars={"wing": "D22@250"}, wing_loads={"fill_height": h}) for h in (0, None))
    assert [values(each)["wing.long_side.haunch_end.steel_stress"] for each in (lax, usual)] == pytest.approx(
        [152, 313], abs=0.5
    )
    assert (failures(lax), provisos(lax)) == ([], ["wing_loads.fill_height"])
    assert "312.7 against 180" in lax.record.provisos[0].text.en


@pytest.mark.parametrize(("height", "expected"), [(0, ["wing_loads.fill_height"]), (2, []), (2.5, [])])
def test_bars_that_are_chosen_for_too_little_fill(height, expected):
    assert provisos(checked(WINGED, SITE, wing_loads={"fill_height": height})) == expected


@pytest.mark.parametrize(("corner", "expected"), [("D22@125", ["wing_loads.fill_height"]), ("D29@125", [])])
def test_a_setting_that_hides_another_condition(corner, expected):
    bars = {"wing": "D25@125", "long_wing_corner": corner, "short_wing_corner": corner, "cut_off": False}
    culvert = checked(WINGED, SITE, bars=bars, wing_loads={"fill_height": 0})
    assert provisos(culvert) == expected
    assert all("strengthen the wall" in proviso.text.en for proviso in culvert.record.provisos)


@pytest.mark.parametrize(("cut_off", "expected"), [(True, ["wing_loads.shift_cut_off"]), (False, [])])
def test_a_wings_bars_that_end_too_soon(cut_off, expected):
    assert provisos(checked(WINGED, SITE, wing_loads={"shift_cut_off": False}, bars={"cut_off": cut_off})) == expected


@pytest.mark.parametrize(("wheel", "expected"), [(90, ["road.rear_wheel"]), (99, [])])
def test_a_barrels_bars_that_end_too_soon(wheel, expected):
    sizes, bars = box(6, 4, 0.6, 0.7, 0.6, top_haunch=0.3), {"top_inner": "D22@125"}
    bars = held(checked(sizes, ROAD, bars=bars))
    culvert = checked(sizes, ROAD, bars=bars, road={"rear_wheel": wheel})
    assert provisos(culvert) == expected
    assert all("end too soon" in proviso.text.en for proviso in culvert.record.provisos)


@pytest.mark.parametrize(
    ("name", "value", "road"),
    [
        ("water_unit_weight", 9.5, {"water_depth": 0.65}),
        ("submerged_unit_weight", 16, {"water_depth": 0, "pavement_thickness": 0.2}),
        ("pavement_unit_weight", 15, {"allowable_bearing": 118.5}),
    ],
)
def test_unit_weights_that_a_pass_needs(name, value, road):
    cover = {"earth_cover": 1.2} if name == "submerged_unit_weight" else {}
    culvert = checked(FOUR_METRES, ROAD, **cover, road=road | {name: value})
    assert (failures(culvert), provisos(culvert)) == ([], [f"road.{name}"])


@pytest.mark.parametrize(
    "road", [{"water_unit_weight": 9.8}, {"submerged_unit_weight": 9}, {"submerged_unit_weight": 10}]
)
def test_customary_unit_weights_are_no_waiver(road):
    assert provisos(checked(FOUR_METRES, ROAD, road=road | {"water_depth": 1.5})) == []


@pytest.mark.parametrize(("name", "value"), [("wall_ratio", 0.5), ("base_ratio", 20), ("half_length", 15)])
def test_springs_and_lengths_that_relieve_a_skewed_culvert(name, value):
    culvert = run("skew-culvert", {"length": 15}, skew__={name: value}, wing_loads__={}, bars__={})
    assert (failures(culvert), provisos(culvert)[-1]) == ([], f"skew.{name}")
