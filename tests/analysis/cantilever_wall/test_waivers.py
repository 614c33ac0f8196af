"""A lax setting makes a pass conditional exactly when the wall needs it."""

import pytest

from tests.analysis.cantilever_wall.walls import failures, provisos, wall

CALM = {"loads": {"seismic_coefficient": 0}}
ROOMY = {"base_width": 4.5, "stem_thickness": 0.6, "base_thickness": 0.6}
SLIPPERY = CALM | {"foundation": {"friction_coefficient": 0.35}}
STICKY = CALM | {"foundation": {"friction_coefficient": 0.2, "adhesion": 20}}

NEEDED = [
    ("limits.sliding", 1.2, {}, SLIPPERY),
    ("limits.seismic_sliding", 1.0, {}, {"foundation": {"friction_coefficient": 0.55}}),
    ("limits.eccentricity_divisor", 4, {"base_width": 2.3}, CALM),
    ("limits.least_steel_ratio", 0.001, {"height": 2, "base_width": 2}, CALM | {"bars": {"stem": "D13@250"}}),
    ("limits.buried_cover", 40, {}, CALM | {"bars": {"bottom_cover": 70}}),
    ("detailing.least_cover", 20, {}, CALM | {"bars": {"stem_cover": 50}}),
    ("materials.steel_stress", 220, {}, CALM | {"bars": {"stem": "D19@270"}}),
    ("foundation.seismic_allowable_bearing", 400, {}, {"foundation": {"allowable_bearing": 160}}),
    ("foundation.adhesion", 10, {}, {"foundation": {"friction_coefficient": 0.55}}),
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
