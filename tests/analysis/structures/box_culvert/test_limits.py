"""Every limit, factor and default of the culvert: on both sides of its threshold, or against its source's figures."""

import pytest
from pydantic import ValidationError

from analysis.errors import InputError
from analysis.record import Record
from analysis.standards import example_skew_culvert
from analysis.structures.box_culvert import Conditions, Geometry, scope
from analysis.structures.box_culvert.bars import cutoff, stirrups
from analysis.structures.box_culvert.conditions import Fill
from analysis.structures.box_culvert.conditions.bars import Bars
from analysis.structures.box_culvert.conditions.road import Road
from analysis.structures.box_culvert.conditions.seismic import Seismic
from analysis.structures.box_culvert.conditions.skew import Skew
from analysis.structures.box_culvert.conditions.wings import WingLoads
from analysis.structures.box_culvert.frame import BoxFrame, rigid_zone
from analysis.structures.box_culvert.materials import Materials
from analysis.structures.box_culvert.road import earth, traffic
from analysis.structures.box_culvert.water import groundwater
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
    values,
)

WING = {"wing_length": 4, "wing_thickness": 0.4, "wing_root_height": 4, "wing_tip_height": 1}


def site(**road):
    return Conditions(**ROAD | {"road": ROAD["road"] | road})


DEFAULTS = {
    Fill: {"at_rest": 0.5},
    Road: {"pavement_unit_weight": 22.5, "water_unit_weight": 10, "rear_wheel": 100, "front_wheel": 25, "impact": 0.3}
    | {"surcharge": 10, "inner_load": 0, "uplift_safety": 1.2},
    Bars: {"stirrup_spacing": 250, "cover": 100, "bottom_cover": 110, "min_bottom_cover": 70, "wing_cover": 100}
    | {"min_ratio": 0.2, "distribution_share": 1 / 6},
    Skew: {"live_pressure": 5, "shear_modulus": 10, "wall_ratio": 2, "base_ratio": 4},
    WingLoads: {
        "rear_wheel": 100,
        "front_wheel": 25,
        "wheel_lines": (0, 1.75, 2.75, 4.5, 5.5, 7.25),
        "force_factor": 1.2,
    },
    Seismic: {"stress_factor": 1.5, "member_factor": 1},
    Materials: {"strength": 24, "unit_weight": 24.5, "modular_ratio": 15, "bare_corner_factor": 0.75}
    | {"steel_stress": 180, "submerged_steel_stress": 160},
    Geometry: {"length": 10, "skew_angle": 90},
}


@pytest.mark.parametrize("model", DEFAULTS)
def test_the_defaults(model):
    assert {name: model.model_fields[name].default for name in DEFAULTS[model]} == DEFAULTS[model]


def test_what_follows_from_the_concretes_strength():
    moduli = {18: 22000, 21: 23500, 24: 25000, 27: 26500, 30: 28000, 40: 31000, 50: 33000, 60: 35000}
    assert {strength: Materials(strength=strength).stiffness for strength in moduli} == moduli
    assert Materials(strength=19.5).stiffness == 22750
    usual = Materials()
    assert (usual.compression, usual.shear, usual.reinforced_shear) == (8, 0.23, 1.7)


@pytest.mark.parametrize(("grade", "basic"), [("SD295", 180), ("SD345", 200), ("SD490", 200)])
def test_the_seismic_steel_stress_follows_the_grade(grade, basic):
    assert values(run("culvert-seismic", detailing={"grade": grade}))["section.allowable_steel_stress"] == 1.5 * basic


@pytest.mark.parametrize(
    ("sample", "table", "key", "most"),
    [
        ("road-culvert", "materials", "concrete_stress", 12),
        ("road-culvert", "materials", "steel_stress", 230),
        ("culvert-seismic", "seismic", "steel_stress", 230),
    ],
)
def test_an_allowable_stress_near_the_strength_is_refused(sample, table, key, most):
    assert run(sample, **{table: {key: most}}).bars
    with pytest.raises(ValidationError, match=key):
        run(sample, **{table: {key: most + 0.1}})


@pytest.mark.parametrize("foundation", ["piles", "improved"])
def test_the_table_of_the_vertical_factor(foundation):
    g, road = Geometry(**box(2, 2, 0.5, 0.5, 0.5)), site(foundation=foundation).road
    factors = [earth.vertical_factor(g, cover, road) for step in (3, 6, 9, 12, 15) for cover in (step - 0.01, step)]
    assert factors == [1, 1.2, 1.2, 1.35, 1.35, 1.5, 1.5, 1.6, 1.6, 1.6]


@pytest.mark.parametrize(
    ("foundation", "cover", "height", "factor"),
    [(None, 10, 3.01, 1.35), ("firm", 10, 3.01, 1.35), (None, 9.99, 4, 1), (None, 12, 3, 1), ("soft", 12, 4, 1)],
)
def test_good_ground_raises_the_vertical_pressure_on_a_deep_and_tall_box(foundation, cover, height, factor):
    g = Geometry(**FOUR_METRES | {"inner_height": height})
    assert earth.vertical_factor(g, cover, site(foundation=foundation).road) == factor


def test_the_skew_methods_vertical_factor_stays_at_its_peak():
    factors = [example_skew_culvert.vertical_factor(cover, 2) for cover in (0, 2, 14, 15, 40)]
    assert factors == pytest.approx([1, 1.1927, 1.7483, 1.7491, 1.7491], abs=1e-4)


@pytest.mark.parametrize(
    ("cover", "width", "listed", "moving"),
    [(1, 4, 1, 1), (1, 3.99, 0.9, 0.9), (1.01, 4, 0.9, 0.998), (1.25, 4, 0.9, 0.95), (1.5, 4, 0.9, 0.9)],
)
def test_the_reduction_of_the_rear_wheel(cover, width, listed, moving):
    record, conditions, wheel = Record(), site(), 260 / 2.75 / (2 * cover + 0.2)
    traffic.live_load(record, Geometry(**FOUR_METRES | {"inner_width": width}), cover, conditions.road, conditions.fill)
    found = [record.values[f"road.live.{key}_pressure"].value for key in ("top", "moving")]
    assert found == pytest.approx([listed * wheel, moving * wheel])


@pytest.mark.parametrize(("depth", "wet"), [(5.6, None), (5.59, 1), (5.01, 1), (5.0, 3), (1.01, 3), (1.0, 4)])
def test_the_members_that_the_water_reaches(depth, wet):
    g = Geometry(**FOUR_METRES)
    water = groundwater(g, site(water_depth=depth))
    assert (
        water and sum(member.submerged for member in BoxFrame(g, "none", shear_offset=True, water=water).members)
    ) == wet


@pytest.mark.parametrize(("haunch", "limit"), [(0.1, 8), (0.098, 6)])
def test_a_chamfer_is_no_haunch(haunch, limit):
    culvert = checked(FOUR_METRES | WING | {"top_haunch": haunch, "wing_haunch": haunch}, ROAD)
    for point in ("road.top_slab.left", "road.left_wall.top", "wing.long_side.corner"):
        assert check(culvert, f"{point}.concrete_stress").limit == limit


def test_the_rigid_zone_with_and_without_a_deep_enough_haunch():
    assert [rigid_zone(0.3, 0.3, depth, 0.4) for depth in (0.198, 0.2, 0.4)] == pytest.approx([0.2, 0.3, 0.45])


@pytest.mark.parametrize(
    ("sizes", "name", "within", "beyond", "road", "key"),
    [
        ({}, "inner_width", 6.5, 6.51, {}, "geometry.inner_width"),
        ({}, "inner_height", 5, 5.01, {}, "geometry.inner_height"),
        ({}, "top_thickness", 0.3, 0.299, {}, "geometry.thickness"),
        ({}, "bottom_thickness", 0.3, 0.299, {}, "geometry.thickness"),
        ({"cells": 2}, "middle_wall_thickness", 0.3, 0.299, {}, "geometry.thickness"),
        (WING, "wing_length", 8, 8.01, {}, "geometry.wing_length"),
        (WING, "wing_thickness", 0.5, 0.501, {}, "geometry.wing_thickness"),
        (WING, "wing_thickness", 0.3, 0.299, {}, "geometry.wing_thickness"),
        ({}, "length", 14.99, 15, {"joint_spacing": 20}, "road.joint_spacing"),
        ({}, "skew_angle", 60, 59.9, {}, "skew"),
        ({}, "skew_angle", 70, 69.9, {"foundation": "improved"}, "skew"),
    ],
)
def test_the_ordinary_range(sizes, name, within, beyond, road, key):
    for size, expected in ((within, []), (beyond, [key])):
        record = Record()
        scope.review(record, Geometry(**FOUR_METRES | sizes | {name: size}), site(**road))
        assert [proviso.key for proviso in record.provisos] == expected


def test_soft_ground_needs_the_barrel_checked_along_its_axis():
    assert provisos(checked(FOUR_METRES, ROAD, road={"foundation": "soft"})) == ["road.foundation"]


@pytest.mark.parametrize(("angle", "listed"), [(75, False), (74.9, True)])
def test_the_skew_that_is_listed_as_not_checked(angle, listed):
    record = Record()
    scope.review(record, Geometry(**FOUR_METRES, skew_angle=angle), site())
    assert bool(record.checks) == listed


@pytest.mark.parametrize(("length", "block"), [(14.99, 14.99), (15, 7.5), (30, 10), (15.2, 7.6), (40, 40 / 3)])
def test_the_blocks_that_are_assumed(length, block):
    assert scope.block_length(Geometry(**FOUR_METRES, length=length), site()) == pytest.approx(block)


@pytest.mark.parametrize(("within", "beyond"), [((0.5, 90), (0.49, 90)), ((20, 90), (20.1, 90)), ((1, 45.1), (1, 45))])
def test_what_the_road_method_refuses(within, beyond):
    scope.require_range(Geometry(**FOUR_METRES, skew_angle=within[1]), within[0], site().road)
    with pytest.raises(InputError):
        scope.require_range(Geometry(**FOUR_METRES, skew_angle=beyond[1]), beyond[0], site().road)


def test_a_cover_that_leaves_no_section_is_refused():
    assert checked(FOUR_METRES | {"top_thickness": 0.14}, ROAD).record.verdict == "ng"
    with pytest.raises(InputError, match="cover takes up"):
        checked(FOUR_METRES | {"top_thickness": 0.139}, ROAD)


@pytest.mark.parametrize(
    ("key", "name", "passing", "failing", "others"),
    [
        ("detailing.cover", "cover", 62.5, 62.4, {"top_inner": "D19@250", "top_outer": "D19@250"}),
        ("detailing.bottom_cover", "bottom_cover", 92.5, 92.4, {"bottom_inner": "D19@250", "bottom_outer": "D19@250"}),
        ("detailing.pitch", "top_inner", "D25@300", "D25@301", {}),
        ("detailing.pitch", "longitudinal_count", 18, 12, {}),
        ("wing.long_side.pitch", "wing", "D25@300", "D25@301", {}),
        ("detailing.least_steel.top_inner", "top_inner", "D16@248", "D16@249", {}),
        (
            "detailing.least_steel.slab_distribution",
            "slab_distribution",
            "D13@187",
            "D13@188",
            {"top_inner": "D25@125"},
        ),
        ("detailing.compression_steel", "wall_inner", "D16@187", "D16@188", {"bottom_outer": "D32@125"}),
        ("wing.long_side.cover", "wing_cover", 52.5, 52.4, {"wing": "D25@250", "long_wing_corner": "D25@250"}),
    ],
)
def test_the_details(key, name, passing, failing, others):
    sizes = FOUR_METRES | (WING if key.startswith("wing") else {})
    others = {"bottom_outer": "D19@250"} | others
    verdicts = [check(checked(sizes, ROAD, bars=others | {name: value}), key).verdict for value in (passing, failing)]
    assert verdicts == ["ok", "ng"]


@pytest.mark.parametrize(("layout", "expected"), [("D32@250", []), ("D35@250", ["bars.size"])])
def test_the_largest_bar_of_a_wing(layout, expected):
    assert provisos(checked(FOUR_METRES | WING, ROAD, bars={"wing": layout})) == expected


def test_the_fill_over_a_wing_counts_up_to_the_slope_behind_it():
    """At 1:1.5 that is 2.667 m for a root 4 m high, and each metre adds K0 γ to every square metre."""
    moments = [
        values(checked(FOUR_METRES | WING, ROAD, earth_cover=cover))["wing.long_side.root.at_rest.moment"]
        for cover in (2, 3, 4)
    ]
    assert [moment - moments[0] for moment in moments[1:]] == pytest.approx([9.5 * (2 / 3) * 16 / 4] * 2)


def test_the_bars_that_strengthen_the_wall_carry_the_wings_moment_and_run_two_metres():
    sizes = FOUR_METRES | WING | {"wing_thickness": 0.5, "wing_length": 5}
    chosen, light = (checked(sizes, ROAD, bars={"long_wing_corner": layout}) for layout in (None, "D22@250"))
    assert (provisos(chosen), provisos(light), failures(light)) == ([], ["wing.wall"], [])
    found = values(light)
    assert found["wing.long_side.wall.moment"] == pytest.approx(found["wing.long_side.root.moment"])
    bar = next(bar for bar in chosen.bars if chosen.families[bar.mark] == "wing_corner")
    assert bar.rows[0].shape.legs[0] == pytest.approx(2)


def test_stirrups_stand_within_half_the_depth_and_keep_the_bottom_slabs_cover():
    culvert = checked(FOUR_METRES, ROAD, earth_cover=7.0)
    spacing = check(culvert, "detailing.stirrups.spacing")
    assert (spacing.demand, spacing.limit) == (200, 200)
    assert check(culvert, "detailing.stirrups.cover").limit == 70


def test_a_level_1_joint_factor_is_at_least_a_tenth():
    for level, floored in ((1, True), (2, False)):
        found = values(run("culvert-seismic", {"length": 5}, seismic={"joint_factors": "exact", "level": level}))
        assert (found["longitudinal.joint_factor.axial"] == 0.1) == floored


def test_level_2_compares_the_factored_forces_with_the_strength():
    key = "section.vertical.top_compressed.strength"
    plain, factored = (check(run("culvert-seismic", seismic={"level": 2, "member_factor": f}), key) for f in (1, 1.3))
    assert (factored.demand, factored.limit) == (pytest.approx(1.3 * plain.demand), 1)


@pytest.mark.parametrize(
    ("table", "name", "value", "more"),
    [
        ("materials", "steel_stress", 230, {"earth_cover": 2}),
        ("materials", "concrete_stress", 12, {"earth_cover": 9}),
        ("materials", "shear_stress", 0.39, {"earth_cover": 5}),
        ("materials", "bare_corner_factor", 1, {"earth_cover": 7}),
        ("fill", "at_rest", 0.2, {"earth_cover": 3, "road": {"water_depth": 2}}),
        ("road", "rear_wheel", 20, {"road": {"allowable_bearing": 100}}),
        ("road", "impact", 0, {"road": {"allowable_bearing": 112}}),
        ("road", "reduction", 0.5, {"road": {"allowable_bearing": 112}}),
        ("road", "uplift_safety", 1.1, {"road": {"water_depth": 0.5}}),
        ("road", "vertical_factor", 1, {"earth_cover": 5, "road": {"foundation": "improved"}}),
        ("bars", "min_bottom_cover", 40, {"bars": {"bottom_cover": 80}}),
        ("bars", "min_ratio", 0, {"bars": {"bottom_inner": "D16@210"}, "road": {"rigid_zones": True}}),
        ("detailing", "min_cover", 25, {"bars": {"cover": 55}}),
        ("detailing", "anchorage_stress", 195, {}),
        ("detailing", "corner_radius", 10.4, {}),
    ],
)
def test_a_pass_that_needs_a_lax_setting_is_conditional(table, name, value, more):
    culvert = checked(FOUR_METRES, ROAD, **more | {table: more.get(table, {}) | {name: value}})
    assert (culvert.record.verdict, provisos(culvert)) == ("ok", [f"{table}.{name}"])


def test_a_lax_setting_that_the_pass_does_not_need_leaves_it_plain():
    assert provisos(checked(FOUR_METRES, ROAD, materials={"concrete_stress": 9}, road={"uplift_safety": 1})) == []


def test_settings_that_a_pass_needs_only_together_are_named_together():
    road = {"impact": 0, "reduction": 0.7, "allowable_bearing": 112}
    culvert = checked(FOUR_METRES, ROAD, road=road, bars=held(checked(FOUR_METRES, ROAD)))
    [proviso] = culvert.record.provisos
    assert all(words in proviso.text.en for words in ("Impact factor: 0", "rear wheel: 0.7", "against 112"))


def legs(culvert, family):
    """In mm, of the first bar of a family."""
    bar = next(bar for bar in culvert.bars if culvert.families[bar.mark] == family)
    return bar.size.number, [1000 * leg for leg in bar.rows[0].shape.legs]


def test_the_tails_of_hooks():
    """Bends have a radius of 3 diameters, to 10 mm. A half circle ends in 8 φ or 120 mm, a right angle in 12 φ."""
    bars = {"wall_inner": "D19@250", "long_wing_corner": "D25@250", "short_wing_corner": "D25@250"}
    for layout, radius, tail in (("D13@250", 40, 120), ("D16@250", 50, 128)):
        culvert = checked(FOUR_METRES | WING, ROAD, earth_cover=7.0, bars=bars | {"stirrups": layout})
        size, found = legs(culvert, "top_stirrup")
        assert (found[0], found[-1]) == pytest.approx((radius + tail, 12 * size + radius))
    assert legs(culvert, "wall_inner")[1][0] == pytest.approx(60 + 12 * 19)
    _, (_, tail) = legs(culvert, "wing_corner")
    assert 15 * 25 + 100 < tail < 15 * 25 + 140


@pytest.mark.parametrize(("thickness", "spacing"), [(0.19, 50), (0.249, 50), (0.25, 75), (0.3, 100), (0.7, 250)])
def test_the_spacing_of_stirrups(thickness, spacing):
    culvert = checked(box(4, 1, thickness, 2, 2), ROAD, earth_cover=12.0)
    assert check(culvert, "detailing.stirrups.spacing").demand == spacing


def test_the_stirrups_that_may_be_chosen():
    assert list(map(str, stirrups._CANDIDATES)) == ["D13@500", "D16@500", "D13@250", "D16@250", "D19@250", "D22@250"]


@pytest.mark.parametrize(("position", "stops"), [(0.3, True), (0.29, False)])
def test_an_inner_bar_that_would_stop_at_the_node_runs_through(position, stops):
    member = BoxFrame(Geometry(**FOUR_METRES), "none", shear_offset=True).members[0]
    assert bool(cutoff.combine([cutoff.Cut(member, False, 0, 1.3, 0.4, 0.6, position)])) == stops


@pytest.mark.parametrize(
    ("sizes", "name", "possible", "impossible"),
    [
        ({"skew_angle": 45, "start_skew_angle": 90}, "length", 3.01, 2.99),
        (WING | {"wing_length": 1}, "wing_haunch", 0.69, 0.71),
        (WING, "wing_root_height", 5.1, 5.11),
    ],
)
def test_shapes_that_cannot_be_built(sizes, name, possible, impossible):
    assert Geometry(**FOUR_METRES | sizes | {name: possible})
    with pytest.raises(ValidationError):
        Geometry(**FOUR_METRES | sizes | {name: impossible})
