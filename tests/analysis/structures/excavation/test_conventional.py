"""The conventional method on other excavations than the samples', against a brute-force sum over thin slices."""

import numpy as np
import pytest

from tests.analysis.structures.excavation.excavations import SITE, SOLDIER, checks, clay, dig, failures, sand, values

STEP = 0.001
z = np.arange(0, 40, STEP) + STEP / 2


def brute_force(layers, water, floor, strut, soldier):
    """Balance depth, virtual support, apparent pressure and moment of one stage, for H-350 piles at 1.5 m."""
    index = np.searchsorted(np.cumsum([layer["thickness"] for layer in layers]), z)

    def column(key):
        return np.array([layer.get(key, 0) for layer in layers])[index]

    is_clay, n, c, dug = column("kind") == "clay", column("n_value"), column("cohesion"), z > floor
    weight = column("unit_weight") - 9 * (z > (max(water, floor) if soldier else water))
    ka = np.tan(np.radians(45 - column("friction_angle") / 2)) ** 2
    behind, inside = (np.cumsum(w) * STEP - w * STEP / 2 for w in (weight, weight * dug))
    flanges = np.where(is_clay, 1, 1 + (n > 10))
    width = np.where(dug, flanges * 0.35, 1.5) if soldier else 1.0
    active = np.maximum(ka * (10 + behind) - 2 * c * ka**0.5, 0.3 * behind * is_clay) * width
    passive = (inside / ka + 2 * c / ka**0.5) * dug * width

    def wet(depth):
        head = 0 if soldier else max(floor - water, 0)
        return np.interp(z, [min(water, floor - 1e-9), floor, floor + depth], [0, 10 * head, 0])

    def excess(depth):
        return ((active + wet(depth) - passive) * (z - strut))[(z > strut) & (z < floor + depth)].sum()

    high = next(depth for depth in np.arange(0.5, 25, 0.5) if excess(depth) < 0)
    low = high - 0.5
    for _ in range(12):
        low, high = ((low + high) / 2, high) if excess((low + high) / 2) > 0 else (low, (low + high) / 2)
    foot = np.average(z, weights=passive * (z < floor + high))
    factor = 2 if is_clay[z < foot].mean() <= 0.5 else 4 if n[is_clay & (z < foot)].mean() > 5 else 6
    pressure = np.clip((floor - 1) / 4, 0.5, 1) * factor * weight[z < foot].mean()
    load = pressure * 1.5 * ~dug if soldier else (pressure + wet(high) - passive).clip(0)
    load = load * ((z > strut) & (z < foot)) * STEP
    reaction = load @ (foot - z) / (foot - strut)
    moment = np.cumsum((reaction - np.cumsum(load)) * (z > strut) * STEP)[z < foot].max()
    return high, foot - floor, pressure, moment


CLAY_SITE = [sand(1.5), clay(7, 35, 4), clay(4, 60, 9), sand(40, 35, 20, 38)]


@pytest.mark.parametrize("soldier", [False, True])
@pytest.mark.parametrize(
    ("layers", "water", "depth", "struts"),
    [
        (SITE, 2.0, 7.5, [1.2, 4.5]),
        (SITE, 2.0, 11.0, [1.0, 3.5, 6.0, 8.5]),
        (SITE, 8.0, 4.5, [1.0]),
        (CLAY_SITE, 1.0, 8.0, [1.5, 5.0]),
        ([sand(50)], 30.0, 6.0, [2.0]),
    ],
)
def test_stages_follow_from_depth_and_struts(layers, water, depth, struts, soldier):
    wall = SOLDIER | {"wall_section": "H350"} if soldier else {"wall_section": "IV"}
    got = values(dig({"depth": depth, "strut_depths": struts} | wall, layers, water))
    bases = [*(strut + 1 for strut in struts[1:]), depth]
    for number, (floor, strut) in enumerate(zip(bases, struts, strict=True), 2):
        names = ("balance_depth", "virtual_support_depth", "apparent_pressure", "moment")
        expected = brute_force(layers, water, floor, strut, soldier)
        assert [got[f"stage_{number}.{name}"] for name in names] == pytest.approx(expected, rel=3e-3, abs=2e-3)
    assert f"stage_{len(struts) + 2}.moment" not in got
    pressure, lift = (got[f"stage_{len(struts) + 1}.{name}"] for name in ("apparent_pressure", "surcharge_height"))
    whole = pressure * (depth + lift) + (0 if soldier else 5 * max(depth - water, 0) ** 2)
    assert sum(got[f"support.level_{n + 1}.reaction"] for n in range(len(struts))) == pytest.approx(whole)


def test_clay_pressure_can_be_tapered():
    plain, tapered = (values(dig({}, CLAY_SITE, None, pressure={"clay_rise": rise})) for rise in (0.0, 0.4))
    lost = 0.2 * (9 + plain["stage_4.surcharge_height"]) * plain["stage_4.apparent_pressure"]
    assert plain["support.level_1.reaction"] - tapered["support.level_1.reaction"] == pytest.approx(lost)


def test_uneven_overdig_sets_the_bases():
    assert [stage.base for stage in dig(overdigs=[0.5, 1.5, 2.5]).stages] == [2.1, 5.5, 9.0, 9.0]


@pytest.mark.parametrize("method", ["conventional", "elastoplastic"])
@pytest.mark.parametrize("length", [None, 20.0])
def test_soft_clay_has_no_balance(method, length):
    works = dig({"wall_length": length}, [clay(60, 6, 1)], method=method, detailed=True)
    failed = checks(works)["wall.stage_4.balance_depth"]
    assert (failed.verdict, failed.ratio) == ("ng", None)
    assert "no balance depth" in failed.reason.en
    assert checks(works)["wall.steel_stress"].verdict == "not_checked"
    assert "stage_4.balance_depth" not in values(works)


def test_a_weak_layer_under_the_balance_is_reported():
    works = dig({"wall_length": 14.0}, [sand(14, 30, 19, 38), clay(40, 5, 1)], None)
    assert any("wins again" in note.en for _, note in works.record.notes)


def test_soil_that_stands_by_itself_balances_at_the_base():
    works = dig({"depth": 4.0, "strut_depths": [1.0]}, [sand(30, 40, cohesion=80)], None)
    assert values(works)["stage_2.balance_depth"] == 0
    assert (works.wall_length, failures(works)) == (7.0, [])


def test_soil_without_stiffness_holds_no_cantilever():
    works = dig({"depth": 2.0, "strut_depths": []}, [clay(40, 10, 0)])
    assert "too soft" in checks(works)["wall.stage_1.embedment"].reason.en


def test_the_first_stage_of_a_tied_wall_counts_by_default():
    tied = {"depth": 4.0, "strut_depths": [1.0], "support_type": "tie", "wall_section": "II"}
    got, waived = values(dig(tied)), dig(tied, wall={"first_stage": False})
    assert got["wall.required_toe_depth"] == got["stage_1.toe_depth"] > values(waived)["wall.required_toe_depth"]
    assert checks(waived)["wall.stage_1"].verdict == "not_checked"


def test_a_cofferdam_carries_the_water_alone():
    dam = {"depth": 4.0, "strut_depths": []}
    works = dig(dam, [sand(30)], None, surcharge=0.0, cofferdam={"water_depths": [2.0, 4.0, 4.5]})
    got = values(works)
    assert [got["case_1.stage_1.lateral_force"], got["case_2.stage_1.load_height"]] == pytest.approx([20, 4 / 3])
    assert got["case_1.wall.embedment"] == pytest.approx(got["case_3.wall.embedment"])
    assert got["case_2.piping.path_length"] == pytest.approx(2 * got["case_2.wall.embedment"])
    assert [key for key in checks(works) if key.endswith("freeboard")] == ["wall.case_3.freeboard"]
    assert "wall.case_3.freeboard" in failures(works)


def test_a_level_keeps_the_pressure_of_an_earlier_stage_in_clay():
    got = values(dig(SOLDIER | {"strut_depths": [1.0, 4.0, 6.5]}, [clay(4, 40), sand(40, 40, phi=38)], None))
    early, final = got["stage_2.apparent_pressure"], got["stage_4.apparent_pressure"]
    assert early > 2.5 * final
    assert got["support.level_1.reaction"] == pytest.approx(early * (4 + got["stage_2.surcharge_height"]))
    assert got["support.level_3.reaction"] == pytest.approx(final * 2.5)
    assert got["lagging.moment"] > early * 1.1**2 / 8 - 1e-9


def test_the_wall_between_two_levels_takes_the_final_pressure():
    layers = [sand(5.9, 40, phi=40), clay(40, 150, 20)]
    got = values(dig({"depth": 13.0, "strut_depths": [0.5, 6.0, 8.5, 11.0]}, layers, None))
    assert got["wall.moment"] == pytest.approx(got["stage_5.apparent_pressure"] * 5.5**2 / 8)
    assert got["wall.moment"] > max(got[f"stage_{number}.moment"] for number in range(1, 6))


def test_a_heavy_surcharge_reaches_every_level():
    usual, heavy = (values(dig({}, [sand(40)], None, surcharge=load)) for load in (10.0, 70.0))
    assert heavy["support.level_2.reaction"] - usual["support.level_2.reaction"] == pytest.approx(60 / 3 * 3.0)
