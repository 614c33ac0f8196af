"""Culverts that once passed wrongly. The right figures are model-computed, from the Hyogo and Kinki manuals."""

import pytest

from analysis.record import Record
from analysis.structures.box_culvert import design
from tests.analysis.structures.box_culvert.culverts import (
    FOUR_METRES,
    ROAD,
    box,
    check,
    checked,
    failures,
    held,
    provisos,
    run,
    table,
    values,
)

DEEP = box(4, 4, 0.9, 1.0, 0.9, top_haunch=0.3)
WINGED = FOUR_METRES | {"wing_length": 6, "wing_thickness": 0.5, "wing_root_height": 5, "wing_tip_height": 1.0}
WINGED |= {"wing_haunch": 0.5}
WING = "wing.long_side.haunch_end"


def test_a_deep_culvert_is_on_good_ground_unless_the_project_says_otherwise():
    site = {"earth_cover": 15, "road": {"allowable_bearing": 600}}
    settling = checked(DEEP, ROAD, **site | {"road": site["road"] | {"foundation": "ordinary"}})
    assert (settling.record.verdict, values(settling)["road.vertical_factor"]) == ("ok", 1)
    assert provisos(settling) == ["road.foundation"]
    assert "600 kN/m² is that of good ground, on which α is 1.35" in settling.record.provisos[0].text.en
    culvert = checked(DEEP, ROAD, **site, bars=held(settling))
    assert values(culvert)["road.dry.top_pressure"] == pytest.approx(386, abs=0.5)
    worst = [max(c.demand for c in culvert.record.checks if c.key.endswith(end)) for end in ("l_stress", "te_stress")]
    assert worst == pytest.approx([276, 8.74], rel=3e-3)
    assert culvert.record.verdict == "ng"


def test_a_raised_vertical_pressure_does_not_relieve_the_walls():
    sizes, key = box(2, 4, 0.5, 0.5, 0.5), "road.envelope.left_wall.span.moment"
    plain, raised = (checked(sizes, ROAD, earth_cover=7, road={"foundation": on}) for on in ("ordinary", "improved"))
    assert values(raised)["road.vertical_factor"] == 1.35
    assert values(raised)[key] == pytest.approx(values(plain)[key])


def test_the_wheel_stands_where_it_bends_a_corner_most():
    sizes, site = box(1.5, 3, 0.3, 0.3, 0.3, cells=3, top_haunch=0.2), ROAD | {"fill": {"unit_weight": 18}}
    culvert = checked(sizes, site, bars={"bottom_outer": "D16@250"})
    found = values(culvert)
    assert found["road.envelope.bottom_slab_1.left.moment"] == pytest.approx(-31.2, abs=0.05)
    assert found["road.bottom_slab_1.left.steel_stress"] == pytest.approx(185, abs=0.5)
    assert max(c.demand for c in culvert.record.checks if c.limit == 6) == pytest.approx(6.19, abs=0.01)
    assert culvert.record.verdict == "ng"
    listed = min(value for key, value in found.items() if key.startswith("road.dry") and "top_slab_1.right" in key)
    assert listed / found["road.envelope.top_slab_1.right.moment"] == pytest.approx(0.93, abs=0.01)


@pytest.mark.parametrize("angle", [30, 35, 40])
@pytest.mark.parametrize(("height", "moment", "stress"), [(None, 158, 282), (0.0, 124, 221)])
def test_a_road_culverts_wing_carries_the_fill_at_rest(angle, height, moment, stress):
    changes = {"fill": {"friction_angle": angle}, "wing_loads": {"fill_height": height}, "bars": {"wing": "D22@250"}}
    culvert = checked(WINGED, ROAD, **changes)
    found = values(culvert)
    assert [found[f"{WING}.moment"], found[f"{WING}.steel_stress"]] == pytest.approx([moment, stress], abs=0.6)
    assert f"{WING}.steel_stress" in failures(culvert)


def test_a_detailed_record_of_wings_water_and_skew_changes_no_result():
    plain = checked(WINGED | {"skew_angle": 70, "length": 20}, ROAD, earth_cover=1.2, road={"water_depth": 3})
    detailed = design(plain.geometry, plain.conditions, Record(detailed=True)).record
    assert (detailed.values, detailed.provisos) == (plain.record.values, plain.record.provisos)


def test_a_wing_in_weak_fill_keeps_the_greater_wedge():
    found = values(checked(WINGED, ROAD, fill={"friction_angle": 15}))
    assert found[f"{WING}.moment"] > 1.1 * found[f"{WING}.at_rest.moment"]


def test_groundwater_loads_a_wing_and_lowers_its_steel_stress():
    dry, wet = (checked(WINGED | {"wing_tip_height": 5}, ROAD, road={"water_depth": depth}) for depth in (None, 2.6))
    added = 5.5 * 2.9**2 / 2 * 5.5**2 / 2 / 5
    assert values(wet)[f"{WING}.moment"] - values(dry)[f"{WING}.moment"] == pytest.approx(added)
    assert [check(culvert, f"{WING}.steel_stress").limit for culvert in (dry, wet)] == [180, 160]


def test_the_wings_weigh_on_the_ground():
    bare, plates, haunched = (
        checked(sizes, ROAD, road={"allowable_bearing": 120})
        for sizes in (FOUR_METRES, WINGED | {"wing_haunch": 0}, WINGED)
    )
    assert values(plates)["road.bearing.wing_weight"] == pytest.approx(882)
    pressures = [values(culvert)["road.bearing.pressure"] for culvert in (bare, plates, haunched)]
    assert pressures == pytest.approx([107.9, 125.5, 126.7], abs=0.05)
    assert [culvert.record.verdict for culvert in (bare, plates)] == ["ok", "ng"]


def test_wings_that_hang_from_one_end_of_a_block_tilt_it():
    """Two plates of 220.5 kN, 4.75 m from the middle of a 10 m block; the slope lacks 17.8 kN of fill 4.75 m out."""
    found = values(checked(WINGED | {"wing_haunch": 0, "length": 20}, ROAD))
    assert found["road.bearing.pressure"] == pytest.approx(107.87 + (441 + 0.6 * (441 - 17.81) * 4.75) / 50, abs=0.02)


def test_a_single_wing_tilts_the_box_both_ways():
    found = values(checked(WINGED | {"wing_haunch": 0, "wings": [{"end": "end", "side": "left"}]}, ROAD))
    added = 220.5 / 50 * (1 + 6 * (2.5 + 7 / 3) / 5 + 6 * 4.75 / 10)
    assert found["road.bearing.pressure"] == pytest.approx(107.87 + added, abs=0.02)


def test_the_wheel_at_the_edge_presses_hardest_on_the_ground():
    found = values(checked(FOUR_METRES, ROAD))
    further = 6 * 260 / 2.75 * 0.5 / 5**2
    assert found["road.bearing.moving_wheel.pressure"] == pytest.approx(
        found["road.bearing.pressure"] + further, abs=0.05
    )


def test_steel_under_water_has_160():
    lax = checked(FOUR_METRES, ROAD, road={"water_depth": 1.0}, materials={"submerged_steel_stress": 180})
    assert (lax.record.verdict, provisos(lax)) == ("ok", ["materials.submerged_steel_stress"])
    culvert = checked(FOUR_METRES, ROAD, road={"water_depth": 1.0}, bars=held(lax))
    walls = [c for c in culvert.record.checks if c.key.startswith("road.left_wall") and c.key.endswith("steel_stress")]
    assert {c.limit for c in walls} == {160}
    assert max(c.demand for c in walls) > 160


def test_water_half_a_metre_down_floats_the_box():
    culvert = checked(FOUR_METRES, ROAD, road={"water_depth": 0.5})
    assert check(culvert, "road.uplift").demand == pytest.approx(1.12, abs=0.005)
    assert failures(culvert) == ["road.uplift"]


@pytest.mark.parametrize(("own", "general"), [(None, 0.5), (0.5, None), (0.5, 9.0)])
def test_the_highest_water_that_the_project_names_counts(own, general):
    layer = {"thickness": 20, "kind": "sand", "n_value": 20, "unit_weight": 19, "water_depth": own}
    culvert = checked(FOUR_METRES, ROAD, road={"water_depth": 4.0}, ground={"layers": [layer], "water_depth": general})
    assert failures(culvert) == ["road.uplift"]


def test_the_skew_sections_take_the_groundwater_too():
    dry, wet = (run("skew-culvert", road=table("road-culvert")["road"] | {"water_depth": at}) for at in (99, 2.0))
    before, after = (check(culvert, "section.max_passive.right_wall.span.steel_stress") for culvert in (dry, wet))
    assert after.demand > 1.2 * before.demand
    assert (before.limit, after.limit) == (180, 160)


def test_heavier_traffic_on_the_road_reaches_the_wings_and_the_skew_method():
    road = table("road-culvert")["road"] | {"rear_wheel": 150, "surcharge": 20}
    usual, heavy = (run("skew-culvert", road=each) for each in (table("road-culvert")["road"], road))
    key = "wing.long_side.root.live.moment"
    assert values(heavy)[key] == pytest.approx(1.5 * values(usual)[key])
    assert [culvert.conditions.skew.live_pressure for culvert in (usual, heavy)] == [5, 10]


@pytest.mark.parametrize(
    ("bars", "cover"),
    [({"bottom_cover": 65}, 42.5), ({"bottom_inner": "D38@125", "slab_distribution": "D22@250"}, 69)],
)
def test_a_bottom_slab_needs_70_mm(bars, cover):
    culvert = checked(FOUR_METRES, ROAD, bars={"bottom_inner": "D19@250", "bottom_outer": "D19@250"} | bars)
    assert check(culvert, "detailing.bottom_cover").demand == cover
    assert "detailing.bottom_cover" in failures(culvert)


@pytest.mark.parametrize(
    ("sizes", "changes", "expected"),
    [
        (FOUR_METRES, {}, []),
        (FOUR_METRES | {"length": 40, "skew_angle": 70}, {}, []),
        (WINGED, {}, []),
        (DEEP, {"earth_cover": 15, "road": {"foundation": "piles", "allowable_bearing": 600}}, ["road.foundation"]),
        (box(8, 6, 0.8, 0.9, 0.8), {}, ["geometry.inner_width"]),
        (box(1, 1, 0.22, 0.3, 0.22), {"bars": {"cover": 65}}, ["geometry.thickness"]),
        (
            WINGED | {"wing_length": 9, "wing_thickness": 0.8},
            {},
            ["geometry.wing_length", "geometry.wing_thickness", "wing.wall"],
        ),
        (FOUR_METRES, {"bars": {"top_inner": "D35@250"}}, ["bars.size"]),
    ],
)
def test_a_pass_outside_the_ordinary_range_is_conditional(sizes, changes, expected):
    culvert = checked(sizes, ROAD, **changes)
    assert (culvert.record.verdict, provisos(culvert)) == ("ok", expected)


def test_a_method_that_leaves_out_the_ordinary_design_is_conditional():
    assert provisos(run("skew-culvert")) == ["road"]
    assert provisos(run("culvert-seismic", seismic={"tension": True}, bars__={})) == ["cross_section"]
    wings = {key: size for key, size in WINGED.items() if key.startswith("wing")} | {"wing_root_height": 3}
    assert "wing" in provisos(run("culvert-seismic", wings))


def test_waived_tension_is_a_proviso_only_where_it_would_fail():
    culvert = run("culvert-seismic")
    assert provisos(culvert) == ["cross_section", "seismic.tension"]
    assert "375.4 against 300" in culvert.record.provisos[1].text.en
    heavier = {"slab_distribution": "D19@250", "wall_distribution": "D19@250"}
    assert provisos(run("culvert-seismic", bars=heavier)) == ["cross_section"]


def test_a_skewed_end_spans_along_itself():
    """At 60 degrees the axes, 4.5 m apart, span 5.196 m."""
    skewed = checked(FOUR_METRES | {"skew_angle": 60}, ROAD)
    wider = checked(FOUR_METRES | {"inner_width": 4.5 / 0.75**0.5 - 0.5}, ROAD, bars=held(skewed))
    for point in ("top_slab.span.steel_stress", "left_wall.bottom.concrete_stress", "top_slab.left.shear_stress"):
        assert values(skewed)[f"road.skewed_end.{point}"] == pytest.approx(values(wider)[f"road.{point}"])


def test_springs_that_pull_and_a_body_longer_than_its_block_are_conditional():
    assert "skew.contact" in provisos(run("skew-culvert", {"length": 8}, earth_cover=0.0))
    assert ["skew.half_length" in provisos(run("skew-culvert", {"length": m})) for m in (30, 31)] == [False, True]


def test_a_choice_that_alone_brings_a_barrel_into_the_methods_range_is_conditional():
    """The short wall has 2.24 m in the rigid body, and its wing's shadow is 2.10 m or, by default, 2.34 m."""
    sizes = box(5, 5.5, 0.8, 0.8, 0.8) | {"length": 6.9}
    culvert = run(
        "skew-culvert", sizes, earth_cover=1.0, skew__={"wing_shadow": "geometric"}, wing_loads__={}, bars__={}
    )
    assert (culvert.record.verdict, provisos(culvert)[-1]) == ("ok", "skew.wing_shadow")
