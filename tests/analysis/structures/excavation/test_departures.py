"""Where the defaults ask less than the manual: the standard follows it, and a design without one is warned."""

from math import acos, pi
from random import Random

import pytest

from analysis.record import Note
from analysis.text import keys_of
from tests.analysis.structures.excavation.excavations import (
    SOLDIER,
    checks,
    clay,
    dig,
    failures,
    provisos,
    sand,
    values,
)

STAGED = {"method": "elastoplastic", "pressure": {"worst_case": False}, "staging": {"element_length": 0.25}}
DEEP = {"depth": 7.0, "strut_depths": [1.0, 4.0], "wall_section": "III"}
SMALL = SOLDIER | {"depth": 2.0, "strut_depths": [0.5], "wall_section": "H300", "wall_length": 9.0}
CROSSED = {"depth": 6.0, "strut_depths": [1.0, 4.0], "wall_section": "III", "wall_length": 11.0, "posts": False}
CROSSED |= {"plan_width": 10.0, "strut_spacing": 4.0, "strut_sections": ["H350L"]}
OVER_CLAY = {"layers": [sand(11), clay(30, 22, 3)], "water": None}
CASES = {
    "heaving": (
        "floor.heaving_cohesion_only",
        DEEP | {"wall_length": 12.0},
        OVER_CLAY | STAGED,
        "heaving.safety_factor",
    ),
    "toe": ("staging.elastic_toe", DEEP | {"wall_length": 14.0}, OVER_CLAY | STAGED, "wall.elastic_toe"),
    "hydrostatic": (
        "staging.both_water_pressures",
        DEEP | {"wall_length": 14.0, "wale_sections": ["H350L"]},
        {"layers": [clay(2, 60, 8), sand(40)], "water": 1.0, **STAGED},
        "wale.level_2.worst.long_side.buckling_ratio",
    ),
    "seeping": (
        "staging.both_water_pressures",
        DEEP | {"wall_length": 16.0},
        {"layers": [sand(40, 15, 18, 25)], "water": 1.0, **STAGED},
        "wall.seepage.stage_3.embedment",
    ),
    "small": (
        "pressure.small_excavation",
        SMALL,
        {"layers": [sand(2, 5, 18, 20), sand(30)], "water": None, "lagging": {"thickness": 40.0}},
        "lagging.thickness",
    ),
    "crossings": (
        "bracing.crossing_factor",
        CROSSED,
        {"layers": [sand(6, 15, 18, 35), clay(30, 100, 10)], "water": 3.0},
        "strut.level_1.worst.buckling_ratio",
    ),
}


def warned(works):
    return {key for sort, text in works.record.notes if sort is Note.WARNING for key in keys_of(text)}


@pytest.mark.parametrize("name", CASES)
def test_what_the_manual_fails_is_ng_under_the_standard_and_a_warning_without(name):
    setting, geometry, conditions, check = CASES[name]
    free, bound = dig(geometry, **conditions), dig(geometry, standard="road", **conditions)
    assert set(failures(free)) | {check} <= set(failures(bound))
    assert check not in failures(free)
    assert setting in warned(free)
    assert setting not in provisos(free)


@pytest.mark.parametrize(("name", "lax"), [("heaving", False), ("small", False), ("crossings", 1.0)])
def test_under_the_standard_a_pass_that_needs_the_laxer_way_is_conditional(name, lax):
    setting, geometry, conditions, _ = CASES[name]
    table, key = setting.split(".")
    works = dig(geometry, standard="road", **conditions | {table: {key: lax}})
    assert (failures(works), setting in provisos(works)) == ([], True)


def test_a_design_that_passes_either_way_is_not_warned():
    _, geometry, conditions, _ = CASES["small"]
    assert not warned(dig(geometry, **conditions | {"lagging": {"thickness": 45.0}}))


def test_only_the_arc_in_clay_resists_heaving():
    found = values(dig(DEEP | {"wall_length": 12.0}, standard="road", **OVER_CLAY))
    arc = 2 * acos((11 - 4) / found["heaving.radius"])
    assert arc < pi
    assert found["heaving.safety_factor"] == pytest.approx(2 * 22 * arc / (19 * 7 + 10), rel=0.02)


def test_clay_far_below_the_base_is_beyond_the_manuals_check():
    layers = [sand(5), clay(30, 11, 2)]
    free, bound = (dig(SMALL, layers, None, **more) for more in ({}, {"standard": "road"}))
    assert values(bound)["heaving.safety_factor"] == values(free)["heaving.safety_factor"] > 1.2
    assert "floor.heaving_cohesion_only" not in warned(free)


def test_a_small_excavation_takes_rankines_pressure_on_its_level():
    found = values(dig(SMALL, [sand(30, 5, 18, 18)], None, standard="road"))
    Ka = 0.527864  # tan²(45° - 18°/2)
    rankine = Ka * (10 * 2 + 18 * 2**2 / 2)
    assert found["support.level_1.reaction"] == pytest.approx(18 * (2 + 10 / 18))
    assert found["lagging.moment"] == pytest.approx(Ka * (10 + 18 * 2) * 1.2**2 / 8)
    assert found.get("support.level_1.worst.reaction", found["support.level_1.reaction"]) >= rankine


def test_the_virtual_support_of_a_small_excavation_is_a_quarter_of_its_depth_down():
    found = values(dig(SMALL, [sand(2, 5, 18, 20), clay(30, 200, 30)], None, standard="road"))
    assert found["stage_2.virtual_support_depth"] < 0.5
    assert found["small.displacement.span"] == pytest.approx(2 + 0.5 / 2 - 0.5)


@pytest.mark.parametrize(("posts", "offset", "expected"), [(True, 5.0, 5.0), (False, 5.0, 7.5), (False, 2.0, 10.0)])
def test_a_crossing_with_no_post_lengthens_the_buckling_length_up_to_the_whole_strut(posts, offset, expected):
    plan = CROSSED | {"posts": posts, "long_strut_offsets": [offset]}
    assert dig(plan, [sand(40)], standard="road").levels[0].spans.strut_lateral_span == expected


def test_boiling_takes_the_net_weight_under_the_standard():
    free, bound = (dig(DEEP | {"wall_length": 14.0}, [sand(40)], **more) for more in ({}, {"standard": "road"}))
    assert checks(bound)["boiling.safety_factor"].demand == pytest.approx(values(free)["boiling.net_safety_factor"])


@pytest.mark.parametrize("name", ["hydrostatic", "seeping", "toe"])
def test_a_selected_wall_meets_the_further_checks(name):
    _, geometry, conditions, _ = CASES[name]
    chosen = geometry | {"wall_length": None, "wall_section": None, "wale_sections": []}
    assert not [key for key in failures(dig(chosen, standard="road", **conditions)) if key.startswith("wal")]


@pytest.mark.parametrize("seed", range(12))
def test_the_standard_never_passes_what_the_defaults_fail(seed):
    rng, (_, geometry, conditions, _) = Random(seed), list(CASES.values())[seed % len(CASES)]
    layers = [
        rng.choice([sand(h, 15, 18, rng.uniform(20, 35)), clay(h, rng.uniform(12, 80), rng.choice([2, 6, 10]))])
        for h in (rng.uniform(2, 6), rng.uniform(2, 6), 40)
    ]
    site = geometry | {"wale_sections": ["H300L"], "strut_sections": ["H300L"]}
    conditions = conditions | {"layers": layers, "water": rng.choice([None, 1.0, 3.0])}
    assert set(failures(dig(site, **conditions))) <= set(failures(dig(site, standard="road", **conditions)))
