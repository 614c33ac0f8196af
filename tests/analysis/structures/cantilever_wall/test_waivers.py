"""A lax setting makes a pass conditional exactly when the wall needs it."""

import pytest

from analysis.structures.cantilever_wall import Conditions, Geometry
from analysis.structures.cantilever_wall.lax_settings import lax_settings
from tests.analysis.structures.cantilever_wall.walls import SHAPE, SITE, check, failures, provisos, wall, warnings

CALM = {"loads": {"seismic_coefficient": 0}}
ROOMY = {"base_width": 4.5, "stem_thickness": 0.6, "base_thickness": 0.6}
SLIPPERY = CALM | {"foundation": {"friction_coefficient": 0.35}}
STICKY = CALM | {"foundation": {"friction_coefficient": 0.2, "adhesion": 20}}

NEEDED = [
    ("limits.sliding", 1.2, {}, SLIPPERY),
    ("limits.seismic_sliding", 1.0, {}, {"foundation": {"friction_coefficient": 0.55}}),
    ("limits.eccentricity_divisor", 4, {"base_width": 2.3}, CALM),
    ("limits.min_steel_ratio", 0.001, {"height": 2, "base_width": 2}, CALM | {"bars": {"stem": "D13@250"}}),
    ("limits.buried_cover", 40, {}, CALM | {"bars": {"bottom_cover": 70}}),
    ("detailing.min_cover", 20, {}, CALM | {"bars": {"stem_cover": 50}}),
    ("materials.steel_stress", 220, {}, CALM | {"bars": {"stem": "D19@270"}}),
    ("foundation.seismic_allowable_bearing", 400, {}, {"foundation": {"allowable_bearing": 160}}),
    ("foundation.adhesion", 10, {}, {"foundation": {"friction_coefficient": 0.55}}),
    ("backfill.friction_angle", 45, {}, CALM | {"foundation": {"friction_coefficient": 0.28}}),
    ("wall_friction.virtual_back", 30, {}, SLIPPERY),
    ("loads.surcharge_over_heel", False, {}, CALM | {"foundation": {"allowable_bearing": 153}}),
    ("method.adhesion_on_full_width", True, {}, STICKY),
    ("method.buoyant_as_temporary", True, {}, CALM | {"water": {"back_level": 2.5}}),
    ("method.heel_moment_from_stem", True, {}, {"bars": {"heel": "D22@250"}}),
]


def setting(site, key, value):
    table, name = key.split(".")
    return site | {table: site.get(table, {}) | {name: value}}


@pytest.mark.parametrize(("key", "lax", "shape", "site"), NEEDED, ids=[row[0] for row in NEEDED])
def test_a_lax_setting_is_a_proviso_only_where_the_wall_needs_it(key, lax, shape, site):
    assert failures(wall(shape, **site))
    waived = wall(shape, **setting(site, key, lax))
    assert (failures(waived), provisos(waived)) == (set(), [key])
    assert provisos(wall(ROOMY, **setting({"bars": {"stem": "D22@250", "heel": "D22@125"}}, key, lax))) == []


def test_the_proviso_gives_the_setting_and_the_check_with_their_numbers():
    [proviso] = wall(**setting(SLIPPERY, "limits.sliding", 1.2)).record.provisos
    assert "is 1.2, where 1.5 is usual" in proviso.text.en
    assert "< 1.500" in proviso.text.en and "< 1.500" in proviso.text.ja


def test_a_friction_beyond_the_table_is_tried_at_that_of_rock():
    site = {
        "loads": {"seismic_coefficient": 0.25},
        "foundation": {"friction_coefficient": 0.9, "allowable_bearing": 600},
    }
    assert provisos(wall({"toe_length": 0.5, "base_width": 3.5}, **site)) == ["foundation.friction_coefficient"]


def test_steel_in_water_is_held_to_160_and_dry_steel_to_180():
    site = CALM | {"materials": {"steel_stress": 180}, "bars": {"stem": "D19@240"}}
    assert provisos(wall(**site)) == []
    assert provisos(wall(water={"back_level": 0.3}, **site)) == ["materials.steel_stress"]


def test_settings_that_only_pass_together_share_one_proviso():
    site = CALM | {
        "limits": {"sliding": 1.2},
        "foundation": {"friction_coefficient": 0.35},
        "wall_friction": {"virtual_back": 30},
    }
    [proviso] = wall(**setting(site, "materials.steel_stress", 181)).record.provisos
    assert "Sliding factor" in proviso.text.en and "virtual back" in proviso.text.en
    assert "steel" not in proviso.text.en


def test_hydrodynamic_pressure_that_would_fail_a_wall_is_a_proviso():
    site = {"water": {"back_level": 4, "front_level": 4}, "foundation": {"friction_coefficient": 0.7}}
    found = [provisos(wall({"base_width": width, "base_thickness": 0.9}, **site)) for width in (5.2, 8)]
    assert found == [["method.hydrodynamic_pressure"], []]


@pytest.mark.parametrize(("angle", "expected"), [(26.5, ["loads.surcharge_on_slope"]), (26.6, [])])
def test_only_a_slope_of_1_in_2_may_be_left_unloaded_without_question(angle, expected):
    site = {
        "backfill": {"slope_angle": angle, "slope_height": 6},
        "loads": {"seismic_coefficient": 0, "surcharge": 20, "surcharge_on_slope": False},
        "foundation": {"friction_coefficient": 0.55},
    }
    designed = wall({"base_width": 3.5}, **site)
    assert (failures(designed), provisos(designed)) == (set(), expected)


def ground(kind="gravel", **more):
    return {"layers": [{"thickness": 20, "kind": kind, "n_value": 40, "unit_weight": 20}], **more}


@pytest.mark.parametrize(("width", "expected"), [(2.9, ["foundation.adhesion"]), (3.6, [])])
@pytest.mark.parametrize("known", [False, True])
def test_adhesion_is_held_against_the_table_whatever_the_friction(width, expected, known):
    shape = {"height": 4.5, "base_width": width, "stem_thickness": 0.5, "toe_length": 0.8}
    for mu in (0.5, 0.49, 0.2):
        site = CALM | {"foundation": {"friction_coefficient": mu, "adhesion": 60}}
        if known:
            site = setting(site, "foundation.depth", 1) | {"ground": ground("clay")}
        designed = wall(shape, **site)
        assert (failures(designed), [key for key in provisos(designed) if "bearing" not in key]) == (set(), expected)


def test_heavy_concrete_does_not_hold_a_sliding_wall_unseen():
    shape = {"base_width": 2.6, "toe_length": 0.85}
    assert failures(wall(shape, **CALM)) == {"stability.normal_dry.sliding"}
    assert provisos(wall(shape, materials={"unit_weight": 27}, **CALM)) == ["materials.unit_weight"]


@pytest.mark.parametrize(
    ("key", "usual", "lax"),
    [
        ("materials.unit_weight", 24.5, 24.4),
        ("backfill.friction_angle", 40, 40.1),
        ("backfill.unit_weight", 14, 13.9),
        ("backfill.unit_weight", 21, 21.1),
        ("backfill.saturated_unit_weight", 23, 23.1),
        ("backfill.submerged_unit_weight", 8.7, 8.6),
        ("water.unit_weight", 9.8, 9.7),
        ("water.unit_weight", 10.3, 10.4),
        ("foundation.allowable_bearing", 1000, 1010),
        ("sheet_pile.n_value", 50, 51),
    ],
)
def test_the_usual_range_of_soil_concrete_and_water(key, usual, lax):
    site = SITE | {"backfill": {"unit_weight": 19, "friction_angle": 30}, "water": {"back_level": 1}}
    found = (lax_settings(Geometry.merge({}, SHAPE), Conditions(**setting(site, key, each))) for each in (usual, lax))
    assert [[next(iter(waiver.standard)) for waiver in waivers] for waivers in found] == [[], [key]]


def in_groundwater(width, **water):
    shape = {"height": 5, "base_width": width, "stem_thickness": 0.6, "base_thickness": 0.6, "toe_length": 0.6}
    site = {"foundation": {"depth": 2}, "ground": ground(water_depth=0), "loads": {"seismic_surcharge": 0}}
    site["backfill"] = {"submerged_unit_weight": None, "saturated_unit_weight": None}
    return wall(shape, water={"back_level": 2, "front_level": 2} | water, **site)


def test_groundwater_stays_in_an_earthquake():
    assert check(in_groundwater(4.2), "stability.seismic_buoyant.sliding").demand == pytest.approx(1.17, abs=0.005)
    drained = in_groundwater(4.2, seismic_back_level=0, seismic_front_level=0)
    assert (failures(drained), provisos(drained)) == (set(), ["water.seismic_back_level"])


def test_water_within_the_ground_in_front_has_no_hydrodynamic_pressure():
    found = [provisos(in_groundwater(5, front_level=level)) for level in (2, 2.01)]
    assert found == [[], ["method.hydrodynamic_pressure"]]


def test_a_seismic_stress_that_no_case_uses_is_not_refused():
    designed = wall(detailing={"grade": "SD295"}, materials={"seismic_steel_stress": 300}, **CALM)
    assert (failures(designed), provisos(designed)) == (set(), [])


def test_a_seismic_failure_on_safe_defaults_names_the_values_of_the_manuals():
    shape = {"height": 6, "base_width": 3.8, "stem_thickness": 0.6, "base_thickness": 0.7, "toe_length": 0.8}
    said = warnings(wall(shape))
    assert "δE = 21.5°" in said and "leave a live surcharge out" in said
    typed = {"wall_friction": {"seismic_virtual_back": 21.5}, "loads": {"seismic_surcharge": 0}}
    assert (failures(wall(shape, **typed)), provisos(wall(shape, **typed))) == (set(), [])
    for other in (wall(ROOMY), wall(shape, foundation={"friction_coefficient": 0.3}, **typed)):
        assert "defaults" not in warnings(other)
