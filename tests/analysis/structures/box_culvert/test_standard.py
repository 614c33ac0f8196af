"""A culvert that is designed to the road standard."""

import random

import pytest
from pydantic import ValidationError

from analysis.record import Note, Record
from analysis.record.blocks import matching
from analysis.standards.retaining_walls.bearing_ground import BEARING_GROUNDS
from analysis.structures.box_culvert import Conditions, Geometry, scope
from analysis.structures.box_culvert.basis import ROAD
from analysis.text import keys_of
from tests.analysis.structures.box_culvert.culverts import (
    FOUR_METRES,
    GEOMETRY,
    check,
    checked,
    failures,
    held,
    ordinary,
    provisos,
    run,
    values,
)
from tests.sweeps import seeds, standing

PLAIN = {"standard": "road", "earth_cover": 1.5, "foundation": {"soil": "medium-sand"}}
WINGS = {"wing_length": 3, "wing_thickness": 0.5, "wing_root_height": 4, "wing_tip_height": 1, "wing_haunch": 0.5}
SAND = {"soil": "sand", "slope": 1.5}


def conditions(**changes):
    return Conditions.model_validate(PLAIN | changes)


def refusal(data):
    with pytest.raises(ValidationError) as raised:
        Conditions.model_validate(data)
    return raised.value.errors()[0]["ctx"]["error"]


def assumed(culvert):
    return [key for sort, text in culvert.record.notes if sort is Note.ASSUMPTION for key in keys_of(text)]


def test_a_few_lines_design_the_culvert_that_their_values_would():
    culvert = checked(FOUR_METRES, PLAIN, road={"water_depth": 2.5})
    road = {"pavement_thickness": 0, "allowable_bearing": 200, "water_depth": 2.5}
    written_out = checked(FOUR_METRES, {"earth_cover": 1.5, "fill": {"unit_weight": 19}, "road": road})
    assert (failures(culvert), provisos(culvert)) == ([], [])
    assert values(culvert) == values(written_out)
    assert values(culvert)["road.dry.top_pressure"] == pytest.approx(19 * 1.5)
    assert {"fill.soil", "road.pavement_thickness", "foundation.soil"} <= set(assumed(culvert))


def test_each_value_knows_where_it_came_from():
    given = conditions(fill={"soil": "gravel"}, road={"pavement_thickness": 0.2})
    assert (given.fill.unit_weight, given.fill.friction_angle, given.fill.at_rest) == (20, 35, 0.5)
    assert given.road.provenance("pavement_thickness").origin == "specified"
    assert given.road.provenance("uplift_safety").origin == "default"
    for table, name, clause in (
        (given.fill, "unit_weight", "p. 66"),
        (given.road, "allowable_bearing", "p. 69"),
        (given.road, "impact", "p. 63"),
        (given.materials, "steel_stress", "p. 89"),
        (given.bars, "bottom_cover", "pp. 30-31"),
    ):
        origin, source = table.provenance(name)
        assert (origin, source.clause) == ("standard", clause)
    assert not conditions().fill.provenance("unit_weight").source.verified


@pytest.mark.parametrize("grade", ["SD295", "SD345", "SD490"])
@pytest.mark.parametrize("strength", [18, 21, 24, 27, 30, 35, 40])
def test_allowable_stresses_follow_the_strength_and_the_grade(strength, grade):
    tables = {"materials": {"strength": strength}, "detailing": {"grade": grade}}
    with_it, without = conditions(**tables), Conditions.model_validate({**tables, **_WITHOUT})

    def limits(each):
        own = each.materials
        return own.compression, own.shear, own.reinforced_shear, own.tension(True), each.detailing.anchorage(32)

    assert limits(with_it) == limits(without)
    assert with_it.materials.limits(submerged=False).steel_source.verified == (grade == "SD345")


_WITHOUT = {"earth_cover": 1, "fill": {"unit_weight": 19}, "road": {"pavement_thickness": 0, "allowable_bearing": 200}}


@pytest.mark.parametrize("sample", GEOMETRY)
def test_the_key_changes_no_result_of_a_sample(sample):
    before, after = run(sample), run(sample, standard="road")
    assert (values(after), failures(after), provisos(after)) == (values(before), failures(before), provisos(before))
    always = (each for each in ROAD.required if not each.when)
    assert provisos(after) or all(matching(after.record.checks, each.checks) for each in always)


@pytest.mark.parametrize(
    ("data", "path", "words"),
    [
        (_WITHOUT | {"foundation": {"soil": "dense-sand"}}, "foundation.soil", 'only with standard = "road"'),
        (_WITHOUT | {"fill": {"soil": "sand"}}, "fill.soil", 'only with standard = "road"'),
        ({"standard": "road", "earth_cover": 1}, "foundation.soil", "class of the bearing ground"),
        (PLAIN | {"standard": "sluice"}, "standard", "does not cover this kind"),
    ],
)
def test_refusals_name_their_key(data, path, words):
    error = refusal(data)
    assert error.path == path and words in error.text.en and not error.text.ja.isascii()


def test_every_required_check_is_made_where_it_applies():
    sizes = FOUR_METRES | WINGS | {"skew_angle": 80}
    culvert = checked(sizes, PLAIN, fill=SAND, road={"water_depth": 2})
    assert all(matching(culvert.record.checks, each.checks) for each in ROAD.required if each.checks)


@pytest.mark.parametrize(
    ("sizes", "road", "key"),
    [
        ({"skew_angle": 85}, {"skewed_ends": False}, "road.skewed_ends"),
        ({"length": 20}, {"joint_spacing": 20}, "road.joint_spacing"),
        ({}, {"foundation": "soft"}, "road.foundation"),
        ({}, {"foundation": "piles"}, "road.foundation"),
        ({"inner_height": 5.1}, {}, "geometry.inner_height"),
    ],
)
def test_a_required_check_that_is_not_made_is_a_condition(sizes, road, key):
    assert provisos(checked(FOUR_METRES | sizes, PLAIN, road=road)) == [key]


@pytest.mark.parametrize(("soil", "expected"), [("stiff-clay", ["road.allowable_bearing"]), ("medium-sand", [])])
def test_a_bearing_above_the_class_is_conditional_where_the_pass_needs_it(soil, expected):
    culvert = checked(FOUR_METRES, PLAIN, foundation={"soil": soil}, road={"allowable_bearing": 400})
    assert check(culvert, "road.bearing").limit == 400
    assert (failures(culvert), provisos(culvert)) == ([], expected)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"fill": {"soil": "gravel", "unit_weight": 12}}, "fill.unit_weight"),
        ({"bars": {"cover": 70}}, "bars.cover"),
    ],
)
def test_other_lax_values_that_a_pass_needs(changes, key):
    culvert = checked(GEOMETRY["road-culvert"], PLAIN | {"earth_cover": 3}, **changes)
    assert (failures(culvert), provisos(culvert)) == ([], [key])


@pytest.mark.parametrize("seed", seeds(8))
def test_weaker_ground_never_gives_a_better_result(seed):
    sizes, site = ordinary(seed)
    classes = random.Random(seed).sample(sorted(BEARING_GROUNDS)[4:], 2)
    weak, strong = sorted(classes, key=lambda soil: BEARING_GROUNDS[soil].allowable_bearing)
    given = PLAIN | {"earth_cover": site["earth_cover"]}
    better = checked(sizes, given, foundation={"soil": strong})
    worse = checked(sizes, given, foundation={"soil": weak}, bars=held(better))
    assert standing(worse.record) <= standing(better.record)


@pytest.mark.parametrize("seed", seeds(4))
def test_heavier_fill_never_lowers_the_ground_pressure(seed):
    sizes, site = ordinary(seed)
    given = PLAIN | {"earth_cover": site["earth_cover"]}
    clay, gravel = (checked(sizes, given, fill={"soil": soil}) for soil in ("clay", "gravel"))
    assert check(gravel, "road.bearing").ratio > check(clay, "road.bearing").ratio


@pytest.mark.parametrize(("strength", "expected"), [(18, (154.2, 137.1)), (20, (171.4, 152.3)), (21, (180, 160))])
def test_weak_concrete_reduces_the_steel_stresses(strength, expected):
    materials = conditions(materials={"strength": strength}).materials
    assert (materials.tension(False), materials.tension(True)) == expected
    assert materials.source_of("steel_stress").verified == (strength != 20)


def test_a_third_of_a_strength_that_is_not_tabled_cites_its_formula():
    assert conditions(materials={"strength": 35}).materials.source("concrete_stress").clause == "p. 1-51"


@pytest.mark.parametrize(("ratio", "expected"), [(1.5, False), (1.51, True)])
def test_a_wing_is_at_most_half_as_long_again_as_the_barrel_is_high(ratio, expected):
    low = Geometry(**FOUR_METRES | {"inner_height": 3.5})
    sizes = FOUR_METRES | WINGS | {"inner_height": 3.5, "wing_length": ratio * low.outer_height}
    scope.review(record := Record(), Geometry(**sizes), conditions(fill=SAND))
    assert ("geometry.wing_length" in [proviso.key for proviso in record.provisos]) == expected
