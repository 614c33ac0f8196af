"""A wall under `standard = "road"` or `"sluice"`."""

import math
import random
from math import atan, cos, degrees, radians, sin, sqrt, tan
from pathlib import Path

import pytest
from pydantic import ValidationError

from analysis.record import Note, Record
from analysis.record.blocks import Givens, Step, matching
from analysis.structures.cantilever_wall import Conditions, Geometry, design
from tests import reports, sweeps
from tests.analysis.structures.cantilever_wall.walls import SITE, check, failures, provisos, random_shape, values

SAMPLES = Path(__file__).parents[4] / "samples"
SHAPE = {"height": 6, "base_width": 4, "toe_length": 0.8, "stem_thickness": 0.6, "base_thickness": 0.7, "length": 10}
CLASSES = {
    "backfill": {"soil": "sand"},
    "foundation": {"soil": "dense-sand"},
    "loads": {"zone": "A", "ground_type": "II", "seismic_level": 1},
}
ROOMY = {"base_width": 6.5, "toe_length": 1.2, "stem_thickness": 0.9, "base_thickness": 1.1}


def conditions(standard="road", site=CLASSES, **more):
    tables = {key: site.get(key, {}) | more.get(key, {}) for key in site | more}
    return Conditions.model_validate(tables | ({"standard": standard} if standard else {}))


def wall(shape=(), *args, **more):
    return design(Geometry.merge({}, SHAPE | dict(shape)), conditions(*args, **more), Record())


def test_a_road_wall_agrees_with_a_hand_calculation():
    """γ 19, φ 30°, μ 0.6, q 10 and kh 0.15. The seismic thrust is found from the stresses of an endless level fill."""
    weights = [(24.5 * 4 * 0.7, 2.0, 0.35), (24.5 * 0.6 * 5.3, 1.1, 3.35), (19 * 2.6 * 5.3, 2.7, 3.35)]
    weight = sum(w for w, _, _ in weights)
    resisting, inertia = sum(w * x for w, x, _ in weights), 0.15 * sum(w * y for w, _, y in weights)
    fill = 19 * 6**2 / 2
    # Mohr's circle through the stress on a level plane, (1, kh) times the overburden, touches the line of φ.
    s2 = sin(radians(30)) ** 2
    centre = (1 - sqrt(1 - (1 - s2) * (1 + 0.15**2))) / (1 - s2)
    across, down = (2 * centre - 1) * fill, 0.15 * fill
    cases = {
        "normal_dry": (weight, fill / 3 + 20, resisting - fill / 3 * 2 - 20 * 3, 1.5, 4 / 6, 300),
        "normal_dry_loaded": (
            weight + 26,
            fill / 3 + 20,
            resisting + 26 * 2.7 - fill / 3 * 2 - 20 * 3,
            1.5,
            4 / 6,
            300,
        ),
        "seismic_dry": (
            weight + down,
            across + 0.15 * weight,
            resisting + down * 4 - across * 2 - inertia,
            1.2,
            4 / 3,
            450,
        ),
    }
    designed = wall()
    assert (designed.record.standing, designed.record.provisos) == ("ok", [])
    for case, (v, h, moment, factor, eccentricity, bearing) in cases.items():
        e = 2 - moment / v
        expected = [e, eccentricity, 0.6 * v / h, factor, v / 4 * (1 + 6 * e / 4), bearing]
        found = (check(designed, f"stability.{case}.{name}") for name in ("overturning", "sliding", "bearing"))
        assert [number for each in found for number in (each.demand, each.limit)] == pytest.approx(expected)
    # The stem: Coulomb's KA is 0.2973 for δ = 20°, and D29@250 lies 500 mm deep.
    moment = 0.2973 * cos(radians(20)) * (19 * 5.3**3 / 6 + 10 * 5.3**2 / 2)
    np = 15 * 2569.6 / 500e3
    j = 1 - (sqrt(2 * np + np**2) - np) / 3
    steel = check(designed, "stem.normal_dry.steel_stress")
    assert str(designed.layers["stem"].layout) == "D29@250"
    assert [steel.demand, steel.limit] == pytest.approx([moment * 1e6 / (2569.6 * j * 500), 180], rel=2e-4)


def test_under_a_slope_each_wedge_has_its_own_seismic_friction():
    """The fill rises 1 m at 1:2 from the crest, so the virtual back, 2.6 m behind it, meets the level top."""
    phi, theta, found = radians(30), atan(0.15), []
    for omega in (radians(tenths / 10) for tenths in range(300, 700)):
        reach = 7 / tan(omega)
        beta = atan(1 / (2.6 + reach / 2))
        turn = theta + math.asin(sin(beta + theta) / sin(phi)) - beta
        delta = atan(sin(phi) * sin(turn) / (1 - sin(phi) * cos(turn)))
        thrust = 19 * 7 * reach / 2 / cos(theta) * sin(omega - phi + theta) / cos(omega - phi - delta)
        found.append((thrust, thrust * cos(delta), thrust * sin(delta)))
    got = values(wall(backfill={"slope_angle": degrees(atan(0.5)), "slope_height": 1}))
    parts = [got[f"stability.seismic_dry.earth_thrust.{part}"] for part in ("horizontal", "vertical")]
    assert parts == pytest.approx(max(found)[1:], rel=1e-3)


@pytest.mark.parametrize(("soil", "expected"), [("gravel", (20, 35)), ("sand", (19, 30)), ("clay", (18, 25))])
def test_the_class_of_the_fill_gives_its_values(soil, expected):
    given = conditions(backfill={"soil": soil})
    assert (given.backfill.unit_weight, given.backfill.friction_angle) == expected
    assert [given.origin(f"backfill.{name}") for name in ("soil", "unit_weight")] == ["specified", "standard"]


def test_kh_shows_its_working():
    given = conditions(loads={"zone": "B", "ground_type": "III", "seismic_level": 2})
    blocks = design(Geometry.merge({}, SHAPE), given, Record(detailed=True)).record.blocks
    steps = {block.symbol: block.value for block in blocks if isinstance(block, Step)}
    assert [steps[symbol] for symbol in ("c_z", "k_h0", "k_h")] == pytest.approx([0.85, 0.24, 0.204])
    assert given.loads.seismic_coefficient == 0.204


@pytest.mark.parametrize(
    ("height", "beside", "expected"),
    [
        (8, False, []),
        (4.9, True, []),
        (5, True, ["seismic"]),
        (8.1, False, ["seismic", "backfill.friction_angle", "foundation.allowable_bearing"]),
    ],
)
def test_the_earthquake_and_the_soil_tests_may_be_left_out_up_to_8_m(height, beside, expected):
    designed = wall(ROOMY | {"height": height}, loads={"seismic_level": "none", "beside_road_or_houses": beside})
    assert not matching(designed.record.checks, ["stability.seismic*"])
    assert (failures(designed), provisos(designed)) == (set(), expected)


@pytest.mark.parametrize("standard", ["road", "sluice"])
def test_stresses_follow_the_strength_the_grade_and_the_water(standard):
    def stresses(**more):
        m = conditions(standard, SITE, **more).materials
        return m.concrete_stress, m.seismic_concrete_stress, m.steel_stress, m.seismic_steel_stress

    assert stresses() == (8, 12, 180 if standard == "road" else 160, 300)
    wet = {"water": {"back_level": 1}}
    assert stresses(materials={"concrete_strength": 30}, detailing={"grade": "SD295"}, **wet) == (10, 15, 160, 270)
    assert stresses(materials={"concrete_strength": 21}, **wet) == (7, 10.5, 160, 300)
    assert conditions(standard, SITE).origin("materials.concrete_stress") == "standard"


def test_the_seismic_bearing_follows_a_specified_normal_one():
    assert check(wall(foundation={"allowable_bearing": 180}), "stability.seismic_dry.bearing").limit == 270


def test_no_adhesion_goes_with_the_friction_of_a_class():
    assert values(wall(foundation={"adhesion": 30})) == values(wall())


@pytest.mark.parametrize(
    ("key", "lax", "shape", "more"),
    [
        ("backfill.friction_angle", 35, {"base_width": 3.4}, {}),
        ("foundation.friction_coefficient", 0.6, {"base_width": 3.8}, {"foundation": {"soil": "very-stiff-clay"}}),
        ("foundation.allowable_bearing", 300, {"toe_length": 0.3}, {"foundation": {"soil": "medium-sand"}}),
        ("loads.surcharge", 0, {"base_width": 3.35}, {}),
        ("loads.seismic_coefficient", 0.15, {}, {"loads": {"ground_type": "III", "seismic_level": 2}}),
    ],
)
def test_a_value_laxer_than_the_standards_is_a_proviso_where_the_wall_needs_it(key, lax, shape, more):
    table, name = key.split(".")
    specified = more | {table: more.get(table, {}) | {name: lax}}
    assert failures(wall(shape, **more))
    assert (failures(wall(shape, **specified)), provisos(wall(shape, **specified))) == (set(), [key])
    assert provisos(wall(ROOMY | {"base_width": 7, "toe_length": 2.5}, **specified)) == []


def test_a_surcharge_beyond_traffic_does_not_vanish_unseen_in_an_earthquake():
    loads = {"surcharge": 25, "ground_type": "III", "seismic_level": 2}
    shape = {"base_width": 4.9, "stem_thickness": 0.7, "base_thickness": 0.9}
    assert provisos(wall(shape, loads=loads)) == ["loads.seismic_surcharge"]
    assert provisos(wall(shape, loads=loads | {"seismic_surcharge": 0})) == []


def test_a_borehole_is_held_against_the_class():
    ground = {"layers": [{"thickness": 20, "kind": "clay", "n_value": 20, "unit_weight": 18}]}
    designed = wall({"base_width": 3.8}, ground=ground, foundation={"depth": 1.5})
    assert provisos(designed) == ["foundation.friction_coefficient"]
    site = CLASSES | {"foundation": {"depth": 1.5, "allowable_bearing": 200}}
    assert conditions(site=site, ground=ground).origin("foundation.friction_coefficient") == "borehole"


@pytest.mark.parametrize(
    ("standard", "site", "words"),
    [
        (None, CLASSES, 'backfill.soil selects values only with standard = "road"'),
        ("sluice", SITE | {"loads": CLASSES["loads"]}, "loads.zone selects values only"),
        ("road", CLASSES | {"loads": {"zone": "A", "ground_type": "I"}}, "give seismic_level too"),
        ("road", CLASSES | {"loads": {}}, "loads.seismic_coefficient"),
        ("road", CLASSES | {"foundation": {}}, "foundation.allowable_bearing"),
        ("road", CLASSES | {"backfill": {"soil": "peat"}}, "backfill.soil"),
    ],
)
def test_a_class_needs_its_standard_and_site_data_stays_required(standard, site, words):
    with pytest.raises(ValidationError, match=words):
        conditions(standard, site)


def test_the_sluice_standard_leaves_the_worked_example_as_it_is():
    def results(*settings):
        [job] = reports.designs(SAMPLES / "l-wall", settings)
        record = job.kind.design(job.geometry, job.conditions, Record()).record
        return record.values, [(c.key, c.limit, c.verdict) for c in record.checks], [p.key for p in record.provisos]

    assert results("standard=sluice") == results()


def test_the_sluice_standard_takes_the_safe_wall_friction_of_the_example_alone():
    found, typed = (
        values(wall(ROOMY, "sluice", SITE, wall_friction=angles))
        for angles in ({}, {"virtual_back": 0, "seismic_virtual_back": 15, "stem": 10, "seismic_stem": 0})
    )
    assert found == typed


@pytest.mark.parametrize(
    ("standard", "more", "expected"),
    [
        ("road", {}, []),
        ("sluice", {"water": {"back_level": 1}}, []),
        ("sluice", {}, ["water"]),
        ("sluice", {"water": {"back_level": 1}, "loads": {"seismic_coefficient": 0}}, ["seismic"]),
    ],
)
def test_each_required_check_is_made_or_is_a_proviso(standard, more, expected):
    channel = {"length": 5, "clear_width": 2, "wall_thickness": 0.5, "check_flotation": False}
    designed = wall(ROOMY, standard, SITE, u_channel=channel, **more)
    made = [each for each in designed.record.checks if each.verdict != "not_checked"]
    missing = [each for each in designed.conditions.basis.required if not matching(made, each.checks)]
    assert (provisos(designed), bool(missing)) == (expected, bool(expected))


def test_a_presumed_bearing_is_stated_with_its_limits():
    def said(**more):
        return " ".join(text.en for kind, text in wall(**more).record.notes if kind is Note.ASSUMPTION)

    assert "presumed value for dense sand (N = 30–50)" in said() and "not on a slope" in said()
    assert "presumed" not in said(foundation={"allowable_bearing": 250})


@pytest.mark.parametrize("seed", sweeps.seeds(5))
def test_a_worse_class_never_gives_a_better_result(seed):
    shape = random_shape(random.Random(seed))
    for table, name, classes in (
        ("backfill", "soil", ("gravel", "sand", "clay")),
        ("foundation", "soil", ("hard-rock", "dense-gravel", "medium-sand", "stiff-clay")),
        ("loads", "zone", "CBA"),
        ("loads", "ground_type", ("I", "II", "III")),
        ("loads", "seismic_level", (1, 2)),
        ("limits", "seismic_bearing_factor", (1.5, 1.0)),
    ):
        given = (conditions(**{table: {name: each}}) for each in classes)
        found = [sweeps.standing(design(Geometry.merge({}, shape), each, Record()).record) for each in given]
        assert found == sorted(found, reverse=True), (table, name)


@pytest.mark.parametrize(
    ("standard", "more", "expected"),
    [
        ("road", {}, 154.2),
        ("road", {"water": {"back_level": 1}}, 137.1),
        ("sluice", {}, 137.1),
        (None, {}, 137.1),
    ],
)
def test_concrete_of_18_reduces_the_steel_stresses(standard, more, expected):
    given = conditions(standard, SITE, materials={"concrete_strength": 18}, **more)
    again = given.materials.suited_to(given.detailing.steel)
    assert {(m.steel_stress, m.seismic_steel_stress) for m in (given.materials, again)} == {(expected, 257.1)}
    assert "p. 3-8, reduced by 18/21" in given.materials.source_of("steel_stress").text.en


def test_a_full_steel_stress_in_weak_concrete_is_a_proviso_where_the_wall_needs_it():
    designed = wall({"stem_thickness": 0.8}, materials={"concrete_strength": 18, "steel_stress": 180})
    assert 154.2 < check(designed, "stem.normal_dry.steel_stress").demand < 180
    assert (failures(designed), provisos(designed)) == (set(), ["materials.steel_stress"])


@pytest.mark.parametrize(("height", "expected"), [(4.9, []), (5, ["seismic"])])
def test_a_road_wall_without_an_earthquake_must_say_what_it_stands_beside(height, expected):
    assert provisos(wall({"height": height}, loads={"seismic_level": "none"})) == expected


@pytest.mark.parametrize(("depth", "expected"), [(1.2, []), (1.19, ["foundation.depth"])])
def test_a_road_wall_needs_half_a_metre_over_its_base(depth, expected):
    ground = {"layers": [{"thickness": 20, "kind": "sand", "n_value": 40, "unit_weight": 19}]}
    assert provisos(wall(ground=ground, foundation={"depth": depth})) == expected


def test_the_tabled_weight_of_the_fill_is_for_walls_of_up_to_8_m():
    tested = {"backfill": {"friction_angle": 30}, "foundation": {"allowable_bearing": 300}}
    assert provisos(wall(ROOMY | {"height": 8.1}, **tested)) == ["backfill.unit_weight"]


def test_a_road_wall_that_needs_the_short_slab_factor_is_conditional():
    shape = {"height": 8, "base_width": 5, "toe_length": 1.3, "stem_thickness": 0.9, "base_thickness": 0.7}
    site = {"foundation": {"soil": "dense-gravel"}}
    designed = wall(shape, **site)
    toe = check(designed, "toe.normal_dry_loaded.shear_stress")
    assert toe.demand > toe.limit / values(designed)["toe.shear_span_factor"]
    assert (failures(designed), provisos(designed)) == (set(), ["shear_span_factor"])
    assert provisos(wall(shape | {"base_thickness": 0.75}, **site)) == []


@pytest.mark.parametrize("standard", ["road", "sluice", None])
def test_a_wall_cites_no_chapter_on_culverts(standard):
    blocks = design(Geometry.merge({}, SHAPE), conditions(standard, SITE), Record(detailed=True)).record.blocks
    cited = [*blocks, *(row for block in blocks if isinstance(block, Givens) for row in block.rows)]
    texts = {each.source.text.en for each in cited if getattr(each, "source", None)}
    assert texts and not [text for text in texts if "p. 5-" in text or "Culvert" in text]


def test_the_slope_in_an_earthquake_is_not_put_down_to_the_guideline():
    blocks = design(Geometry.merge({}, SHAPE), conditions(None, SITE), Record(detailed=True)).record.blocks
    virtual_back = next(block for block in blocks if isinstance(block, Step) and block.symbol == "δ_E")
    assert (virtual_back.value, virtual_back.source.verified) == (0, False)
