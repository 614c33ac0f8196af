"""Each limit, factor and threshold of a wall, from both sides."""

import math

import pytest
from pydantic import ValidationError

from analysis.record import Record
from analysis.structures.cantilever_wall import Conditions, Geometry, design
from analysis.structures.cantilever_wall.materials import Materials
from tests.analysis.structures.cantilever_wall.walls import (
    SHAPE,
    SITE,
    check,
    failures,
    provisos,
    values,
    wall,
    warnings,
)

CALM = {"seismic_coefficient": 0}
CHANNEL = {"length": 5, "clear_width": 2, "wall_thickness": 0.4}


def test_the_default_limits_are_the_manuals():
    designed = wall({"toe_length": 0.5})
    expected = {
        "stability.normal_dry.overturning": 3 / 6,
        "stability.normal_dry.sliding": 1.5,
        "stability.normal_dry.bearing": 400,
        "stability.seismic_dry.overturning": 3 / 3,
        "stability.seismic_dry.sliding": 1.2,
        "stability.seismic_dry.bearing": 600,
        "stem.bars.least_ratio": 0.002,
        "stem.bars.greatest_ratio": 0.02,
        "stem.normal_dry.concrete_stress": 8,
        "stem.normal_dry.steel_stress": 160,
        "stem.seismic_dry.concrete_stress": 12,
        "stem.seismic_dry.steel_stress": 300,
        "detailing.stem.cover": 40,
        "detailing.stem.foot_cover": 70,
        "detailing.toe.cover": 70,
        "detailing.stem.pitch": 300,
    }
    assert {key: check(designed, key).limit for key in expected} == pytest.approx(expected)


def test_the_default_covers_and_length():
    conditions = Conditions(**SITE)
    bars = conditions.bars
    assert (bars.stem_cover, bars.top_cover, bars.bottom_cover, bars.end_cover) == (100, 110, 110, 100)
    assert (conditions.default_length, conditions.materials.modular_ratio) == (10, 15)


@pytest.mark.parametrize(
    ("strength", "grade", "expected"),
    [
        (18, "SD295", [6, 9, 231.4, 0.33, 0.49]),
        (21, "SD345", [7, 10.5, 300, 0.36, 0.54]),
        (24, "SD345", [8, 12, 300, 0.39, 0.58]),
        (27, "SD390", [9, 13.5, 300, 0.42, 0.63]),
        (30, "SD490", [10, 15, 300, 0.45, 0.67]),
        (40, "SD345", [14, 21, 300, 0.55, 0.82]),
    ],
)
def test_allowable_stresses_follow_strength_and_grade(strength, grade, expected):
    found = Conditions(**SITE, materials={"concrete_strength": strength}, detailing={"grade": grade}).materials
    names = ("concrete", "seismic_concrete", "seismic_steel", "shear", "seismic_shear")
    assert [getattr(found, f"{name}_stress") for name in names] == expected
    assert found.model_fields_set == {"concrete_strength"}


@pytest.mark.parametrize(
    ("strength", "name", "most"),
    [
        (24, "concrete_stress", 8),
        (24, "seismic_concrete_stress", 12),
        (60, "concrete_stress", 20),
        (24, "seismic_steel_stress", 345),
    ],
)
def test_a_stress_that_the_material_cannot_have_is_refused(strength, name, most):
    assert Conditions(**SITE, materials={"concrete_strength": strength, name: most})
    with pytest.raises(ValidationError, match=name):
        Conditions(**SITE, materials={"concrete_strength": strength, name: most + 0.1})


def test_the_allowable_shear_is_corrected_and_held_to_the_flat_value():
    light, heavy = (wall(bars={"stem": layout}) for layout in ("D19@250", "D25@125"))
    corrected = 0.23 * 1.4 * (1 + (1146 / 3000 - 0.3))
    limits = [
        check(each, f"stem.{case}_dry.shear_stress").limit for each in (light, heavy) for case in ("normal", "seismic")
    ]
    assert limits == pytest.approx([corrected, 1.5 * corrected, 0.39, 0.58])


@pytest.mark.parametrize(("toe", "factor"), [(0.5, 2), (0.835, 1.5), (1.1, 1)])
def test_a_short_slab_has_more_allowable_shear(toe, factor):
    designed = wall({"toe_length": toe}, method={"flat_shear_stress": True})
    assert check(designed, "toe.normal_dry.shear_stress").limit == pytest.approx(0.39 * factor)


def test_heavier_bars_are_chosen_where_only_they_let_the_shear_hold():
    shape = {"height": 10, "base_width": 5.6, "toe_length": 1, "stem_thickness": 1.1, "base_thickness": 1.2}
    site = {"loads": CALM, "foundation": {"allowable_bearing": 600}}
    flat = wall(shape, method={"flat_shear_stress": True}, **site).layers["heel"].layout
    assert all("shear" in key for key in failures(wall(shape, bars={"heel": str(flat)}, **site)) or [""])
    chosen = wall(shape, **site)
    assert chosen.layers["heel"].layout.area > flat.area
    assert not failures(chosen)


@pytest.mark.parametrize(
    ("site", "key", "passing", "failing"),
    [
        (lambda pitch: {"stem": f"D25@{pitch}"}, "detailing.stem.pitch", 300, 301),
        (lambda pitch: {"stem_front": f"D13@{pitch}"}, "detailing.stem_front.pitch", 300, 301),
        (lambda pitch: {"stem": "D25@125", "stem_front": f"D13@{pitch}"}, "detailing.stem_front.area", 187, 188),
        (lambda cover: {"stem": "D22@250", "stem_cover": cover}, "detailing.stem.cover", 64, 63.9),
        (lambda cover: {"heel": "D22@125", "top_cover": cover}, "detailing.heel.cover", 97, 96.9),
        (lambda cover: {"heel": "D22@125", "end_cover": cover}, "detailing.heel.cover", 81, 80.9),
        (lambda cover: {"stem": "D22@250", "bottom_cover": cover}, "detailing.stem.foot_cover", 81, 80.9),
    ],
)
def test_detailing_rules(site, key, passing, failing):
    assert [check(wall(bars=site(value)), key).verdict for value in (passing, failing)] == ["ok", "ng"]


def test_a_single_layer_needs_cover_from_the_far_face_too():
    found = [wall({"base_thickness": t}, bars={"heel": "D16@250"}) for t in (0.188, 0.187)]
    assert [check(each, "detailing.heel.cover").verdict for each in found] == ["ok", "ng"]


def test_the_thinnest_member_that_takes_bars():
    assert ["detailing.stem.thickness" in failures(wall({"stem_thickness": t})) for t in (0.175, 0.174)] == [
        False,
        True,
    ]


@pytest.mark.parametrize("side", ["back_level", "front_level", "seismic_back_level"])
def test_a_stem_in_water_needs_the_cover_of_a_buried_member(side):
    found = [wall(water={"back_level": 0, side: level}) for level in (0.5, 0.51)]
    assert [check(each, "detailing.stem.cover").limit for each in found] == [40, 70]


def test_bars_over_d32_are_outside_the_standard():
    assert [provisos(wall(bars={"stem": f"D{size}@250"})) for size in (32, 35)] == [[], ["bars.stem"]]


@pytest.mark.parametrize(
    ("height", "kh", "beside", "expected"),
    [
        (4.99, 0, True, ""),
        (4.99, 0, None, ""),
        (5, 0, True, "proviso"),
        (5, 0, None, "warning"),
        (8, 0, None, "warning"),
        (8, 0, False, ""),
        (8.01, 0, False, "proviso"),
        (8.01, 0.079, None, "proviso"),
        (8.01, 0.08, None, ""),
    ],
)
def test_which_walls_need_the_earthquake(height, kh, beside, expected):
    designed = wall({"height": height}, loads={"seismic_coefficient": kh, "beside_road_or_houses": beside})
    assert (
        "proviso" * ("seismic" in provisos(designed)) + "warning" * ("seismic check" in warnings(designed)) == expected
    )


def test_a_wall_over_10_m_is_unusual():
    assert ["geometry.height" in provisos(wall({"height": height})) for height in (10, 10.01)] == [False, True]


def test_a_seismic_angle_over_the_friction_angle_is_outside_the_method():
    found = [wall(loads={"seismic_coefficient": kh}) for kh in (0.57, 0.58)]
    assert [provisos(each).count("loads.seismic_coefficient") for each in found] == [0, 1]


def test_the_default_wall_friction_and_weights():
    by_default = wall(water={"back_level": 1}, backfill={"submerged_unit_weight": None, "saturated_unit_weight": None})
    friction = {"stem": 20, "seismic_stem": 15, "virtual_back": 0, "seismic_virtual_back": 0}
    typed = wall(water={"back_level": 1, "unit_weight": 10}, wall_friction=friction, materials={"unit_weight": 24.5})
    assert values(by_default) == values(typed)


def test_hydrodynamic_pressure_is_westergaards():
    still, moving = (
        values(wall(water={"back_level": 3, "front_level": 3}, method={"hydrodynamic_pressure": on}))
        for on in (False, True)
    )
    keys = (
        "stability.seismic_buoyant.horizontal_force",
        "stability.seismic_buoyant.overturning_moment",
        "stem.seismic_buoyant.shear",
    )
    force = 7 / 12 * 0.15 * 10 * 3**2
    assert [moving[key] - still[key] for key in keys] == pytest.approx([force, force * 1.2, force * (2.5 / 3) ** 1.5])


def test_a_wall_that_leans_back_is_also_checked_without_its_surcharge():
    shape = {"height": 2, "base_width": 2.4, "toe_length": 1.9, "base_thickness": 0.3}
    site = {"loads": {"surcharge": 20, **CALM}, "water": {"back_level": 0, "front_level": 2}}
    found = values(wall(shape, **site))
    assert found["stem.normal_buoyant_bare.moment"] < found["stem.normal_buoyant.moment"] - 5
    assert not any("bare" in key for key in values(wall()))


def test_a_wall_that_needs_its_slope_fails():
    shape = {"base_width": 3.2, "toe_length": 1.7}
    slope = {"slope_angle": 25, "slope_height": 0.5, "berm_width": 2.5}
    site = {"backfill": slope, "foundation": {"friction_coefficient": 0.63}, "loads": CALM}
    assert failures(wall(shape, **site)) == {"level_fill.sliding"}
    waived = wall(shape, method={"check_level_fill": False}, **site)
    assert (failures(waived), provisos(waived)) == (set(), ["method.check_level_fill"])


def test_the_sheet_pile_and_the_channel():
    designed = wall(u_channel=CHANNEL, sheet_pile={"n_value": 10}, water={"back_level": 1})
    assert check(designed, "u_channel.normal_buoyant.flotation").limit == pytest.approx(4 / 3)
    assert [check(designed, f"sheet_pile.{key}").limit for key in ("bending_stress", "head_displacement")] == [180, 15]
    found = values(designed)
    assert found["sheet_pile.length"] == math.ceil(10 * (found["sheet_pile.embedment"] + 0.1)) / 10
    assert designed.conditions.u_channel.wings == 2
    pile = designed.conditions.sheet_pile
    assert (pile.sheet_width, pile.second_moment, pile.section_modulus) == (0.6, 3.24e-4, 1.8e-3)
    assert (pile.modulus, pile.head_embedment) == (2e8, 0.1)
    beta = (2 * 2800 * 10 * 0.3**-0.25 / (4 * 2e8 * 3.24e-4)) ** (1 / 3.625)
    assert found["sheet_pile.embedment"] == pytest.approx(3 / beta)


def test_a_bent_bar_keeps_a_tail_of_12_diameters():
    designed = wall({"base_thickness": 0.9}, bars={"stem": "D16@250"})
    assert designed.bars[0].rows[0].shape.straights[-1] == pytest.approx(12 * 0.016, abs=0.01)


def test_a_face_that_is_never_pulled_has_bars_where_two_layers_fit():
    assert ["stem_front" in wall({"stem_thickness": t}).marks for t in (0.251, 0.249)] == [True, False]


def test_the_surcharge_is_taken_away_once_the_resultant_may_fall_a_twelfth_of_the_base_behind_its_centre():
    found = set()
    for toe in (step / 100 for step in range(60, 160, 2)):
        shown = values(wall({"height": 2, "toe_length": toe}, loads=CALM))
        lessened = shown["stability.normal_dry.base_centre_moment"] - 10 * 2**2 / 2 / 3
        behind = -lessened / shown["stability.normal_dry.vertical_force"] > 3 / 12
        found.add((behind, "stability.normal_dry_bare.vertical_force" in shown))
    assert found == {(True, True), (False, False)}


def test_a_channel_with_wings_of_unknown_length_is_conditional():
    shape = Geometry.merge({}, SHAPE | {"length": None})
    found = [
        design(shape, Conditions(**SITE, u_channel=CHANNEL, **more), Record()) for more in ({}, {"default_length": 4})
    ]
    assert [provisos(each) for each in found] == [["geometry.length"], []]


@pytest.mark.parametrize(("level", "expected"), [(2.7, []), (2.8, ["u_channel.normal_buoyant.flotation"])])
def test_waived_flotation_is_a_proviso_where_it_would_fail(level, expected):
    site = {"loads": CALM, "water": {"back_level": level}, "u_channel": CHANNEL | {"check_flotation": False}}
    assert provisos(wall(**site)) == expected


def test_the_defaults_that_a_form_shows_are_those_of_the_usual_materials():
    assert Materials().model_dump() == Conditions(**SITE).materials.model_dump()
