"""Boiling, piping, heaving and uplift, against hand calculations."""

import math

import pytest

from tests.analysis.structures.excavation.excavations import (
    HEAVES_AND_LIFTS,
    LIFTS,
    SOLDIER,
    checks,
    clay,
    dig,
    failures,
    provisos,
    sand,
    values,
)


def test_the_boiling_embedment_gives_just_the_safety_asked():
    needed = values(dig({}, [sand(40)]))["boiling.embedment"]
    got = values(dig({"wall_length": 9 + needed}, [sand(40)]))
    shape = (1.3 + 0.7 * (8 / needed) ** -0.45) * (0.95 + 0.09 / (14 / 8 + 0.37) ** 2)
    assert (
        got["boiling.safety_factor"] == pytest.approx(10 * needed / (shape * 1.57 * 10 * 7 / 4)) == pytest.approx(1.2)
    )


def test_a_short_wall_fails_in_boiling_and_piping():
    assert {"boiling.safety_factor", "piping.path_length"} <= set(failures(dig({"wall_length": 12.0}, [sand(40)])))


def test_clay_seals_the_toe():
    works = dig({"strut_depths": [1.0, 4.0, 7.5]}, [sand(12, 30, phi=38), clay(30, 120, 15)])
    assert works.wall_length == 13.0
    assert "boiling.safety_factor" not in checks(works)


def test_nothing_seeps_under_a_base_above_the_water():
    assert not {"boiling.safety_factor", "piping.path_length"} & set(checks(dig({}, [sand(40)], 12.0)))


@pytest.mark.parametrize(("cohesion", "verdict"), [(45, "ok"), (30, "ng")])
def test_heaving_beyond_the_stability_number_goes_by_circles(cohesion, verdict):
    works = dig({"wall_length": 15.0}, [clay(60, cohesion)], None)
    screen, circle = checks(works)["heaving.stability_number"], checks(works)["heaving.safety_factor"]
    assert (screen.demand, screen.superseded_by) == (pytest.approx(17 * 9 / cohesion), circle.key)
    assert circle.demand == pytest.approx(2 * cohesion * (math.pi / 2 + math.acos(2 / 8)) / (17 * 9 + 10), 1e-3)
    assert circle.verdict == verdict


@pytest.mark.parametrize(("level", "verdict"), [(8.0, "ok"), (3.0, "ng")])
def test_uplift_takes_the_aquifers_own_head(level, verdict):
    layers = [sand(5), clay(8, 80, 10), sand(30, 30, water_depth=level)]
    check = checks(dig({}, layers))["uplift.safety_factor"]
    assert (check.demand, check.verdict) == (pytest.approx(17 * 4 / (10 * (13 - level))), verdict)


def test_a_waived_check_that_would_fail_says_so():
    works = dig({}, [sand(5), clay(6, 80, 10), sand(30, 30)], floor={"waive": ["uplift"]})
    waived = checks(works)["floor.uplift"]
    assert (waived.verdict, waived.reason.en.endswith("It would fail: 0.38 < 1.10.")) == ("not_checked", True)


def test_an_earlier_base_that_lifts_fails():
    works = dig()
    assert failures(works) == LIFTS
    assert values(works)["stage_2.uplift.safety_factor"] == pytest.approx(18 * 1 / (10 * 4))
    assert values(works)["stage_1.uplift.safety_factor"] == pytest.approx((19 * 0.4 + 18 * 3) / (10 * 4))


def test_an_earlier_base_heaves_as_an_excavation_of_that_depth_does():
    staged, shallow = dig(SOLDIER), dig(SOLDIER | {"depth": 5.0, "strut_depths": [1.6]})
    assert failures(staged) == HEAVES_AND_LIFTS
    assert values(staged)["stage_2.heaving.stability_number"] == pytest.approx((19 * 3 + 18 * 2) / 18)
    assert values(staged)["stage_2.heaving.safety_factor"] == pytest.approx(values(shallow)["heaving.safety_factor"])


@pytest.mark.parametrize("floor", [{"earlier_stages": False}, {"waive": ["uplift"]}])
def test_an_earlier_base_left_out_says_what_it_would_give(floor):
    works = dig(floor=floor)
    skipped = checks(works)["floor.stage_2.uplift"]
    assert (works.record.verdict, skipped.verdict) == ("ok", "not_checked")
    assert skipped.reason.en.endswith("uplift in stage 2 is not checked. It would fail: 0.45 < 1.10.")
    assert "would fail (0.45 < 1.10)" in provisos(works)["floor.stage_2.uplift"]


def test_digging_through_the_clay_between_two_stages_lifts_it_unless_relieved():
    site = {"strut_depths": [2.0, 5.1, 7.5]}
    assert [key for key in failures(dig(site)) if "uplift" in key] == ["uplift.stage_2.layer_2.safety_factor"]
    works = dig(site, floor={"earlier_stages": False})
    assert [key for key in [*failures(works), *provisos(works)] if "uplift" in key] == ["uplift.layer_3.relief"]
    assert provisos(works)["uplift.layer_3.relief"].endswith(f"GL-{6 - 1.1 * 40 / 18 - 0.05:.1f} m.")
    assert works.precautions == ()


@pytest.mark.parametrize("below", [sand(30, 40, 18, 38), clay(30, 150, 20)])
def test_digging_through_soft_clay_heaves_on_the_way(below):
    site = SOLDIER | {"depth": 6.1, "plan_length": 20.0, "plan_width": 10.0, "strut_depths": [1, 2.6]}
    ground = [clay(6, 21, 3), below]
    works = dig(site, ground, None)
    assert failures(works) == ["heaving.stage_3.layer_1.safety_factor"]
    safety = values(works)["stage_3.layer_1.heaving.safety_factor"]
    assert safety == pytest.approx(math.pi * 21 / (17 * 5.99 + 10), rel=0.03)
    assert safety < values(dig(site | {"depth": 5.5}, ground, None))["heaving.safety_factor"]
    waived = dig(site, ground, None, floor={"earlier_stages": False})
    assert (failures(waived), list(provisos(waived))) == ([], ["floor.stage_3.layer_1.heaving"])


def test_a_circle_that_stays_in_sand_is_no_heaving():
    works = dig(SOLDIER, [sand(14), clay(30, 50)])
    assert values(works)["heaving.radius"] >= 14 - 7
    assert not [key for key in failures(works) if key.startswith("heaving")]


def test_a_heavy_surcharge_counts_in_the_stability_number():
    works = dig({"depth": 2.0, "strut_depths": []}, [clay(60, 12)], None, surcharge=60.0)
    assert values(works)["heaving.stability_number"] == pytest.approx((17 * 2 + 50) / 12)
    assert "heaving.safety_factor" in failures(works)


@pytest.mark.parametrize(
    ("layers", "water", "drained", "head"),
    [
        ([sand(40, 8, 18, 26)], 0.5, False, "7.50"),
        ([sand(40, 8, 18, 26)], 0.5, True, None),
        ([sand(40)], 5.99, False, "2.01"),
        ([sand(40)], 6.0, False, None),
        ([sand(40, water_depth=1.0)], None, False, "7.00"),
        ([sand(4), clay(40, 80, 10)], 1.0, False, "3.00"),
        ([clay(40, 80, 10)], 1.0, False, None),
    ],
)
def test_lagging_well_under_water_needs_a_dewatering_design(layers, water, drained, head):
    works = dig(SOLDIER | {"depth": 8.0, "strut_depths": [1, 3.5, 6]}, layers, water, drained=drained)
    assert (failures(works), list(provisos(works))) == ([], ["ground.drawdown"] if head else [])
    assert f"by {head} m" in provisos(works)["ground.drawdown"] if head else works.precautions
    assert not (head and works.precautions)
