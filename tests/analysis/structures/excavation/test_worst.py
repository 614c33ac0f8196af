"""Excavations that pass the conventional method's one calculation, and must not. The figures are hand calculations."""

import pytest

from analysis.record import Note
from analysis.record.blocks import Table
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

PLAN = {"plan_length": 20.0, "plan_width": 8.0}
ALONE = PLAN | {"strut_depths": []}
RENTAL = {"wall_section": "III", "wale_sections": ["H350L"], "strut_sections": ["H300L"]}


def test_a_cantilever_of_7_m_fails_by_limit_equilibrium_and_on_yielding_soil():
    tall, ground = ALONE | SOLDIER | {"depth": 7.0}, [sand(30, 30, 19, 36)]
    works = dig(tall | {"wall_section": "H400", "wall_length": 12.5}, ground, None)
    got = values(works)
    assert got["wall.moment"] == pytest.approx(574, abs=1)
    assert got["stage_1.limit.moment"] == pytest.approx(1040, rel=0.01)
    assert got["stage_1.balance_depth"] == pytest.approx(6.5, rel=0.01)
    assert checks(works)["wall.worst.steel_stress"].demand == pytest.approx(313, rel=0.01)
    assert {"wall.embedment", "wall.worst.steel_stress", "wall.plastic.displacement"} <= set(failures(works))
    chosen = dig(tall, ground, None)
    assert (failures(chosen), list(provisos(chosen))) == ([], ["wall.stage_1.height"])
    assert "were also checked on yielding soil" in provisos(chosen)["wall.stage_1.height"]


@pytest.mark.parametrize("method", ["conventional", "elastoplastic"])
def test_no_embedment_holds_a_cantilever_in_soft_clay(method):
    works = dig(ALONE | {"depth": 3.0}, [clay(30, 12.5, 2, 15)], None, method=method, detailed=True)
    assert "wall.stage_1.balance_depth" in failures(works)


def test_the_limit_equilibrium_of_a_cantilever_in_clay_has_a_closed_form():
    """Below the excavation base the net resistance is 4c - γH - q throughout."""
    site, ground = ALONE | {"depth": 3.0}, [sand(3, weight=18), clay(30, 25)]
    got, bare = (values(dig(site, ground, None, pressure={"min_clay_coefficient": least})) for least in (0.3, 0))
    force, moment, net = (10 * 3 + 18 * 4.5) / 3, (10 * 4.5 + 18 * 4.5) / 3, 4 * 25 - 18 * 3 - 10
    depth = (force + (force**2 + 2 * net * moment) ** 0.5) / net
    assert bare["stage_1.balance_depth"] == pytest.approx(depth)
    assert bare["stage_1.limit.toe_depth"] == pytest.approx(3 + 1.2 * depth)
    assert bare["stage_1.limit.moment"] == pytest.approx(moment + force**2 / (2 * net))
    assert got["stage_1.limit.moment"] > bare["stage_1.limit.moment"]


def test_a_toe_that_kicks_back_into_soft_clay_needs_more_than_a_fifth():
    got = values(dig(ALONE | SOLDIER | {"depth": 3.3}, [sand(6.4, 30, 19, 36), clay(50, 24, 3, 18)], None))
    assert got["stage_1.limit.toe_depth"] > 3.3 + 1.25 * got["stage_1.balance_depth"]


def test_only_a_pile_that_awaits_its_support_counts_the_cohesion_on_its_sides():
    site, ground = SOLDIER | {"wall_section": "H300"}, [sand(3, weight=18), clay(30, 30)]
    force, moment, net = 1.5 * 37, 1.5 * 42, 0.3 * (4 * 30 - 18 * 3 - 10)
    for supports, sides in ((ALONE | {"depth": 3.0}, 0), ({"depth": 4.0, "strut_depths": [2.0]}, 2 * 0.3 * 30)):
        got = values(dig(site | supports, ground, None, pressure={"min_clay_coefficient": 0}))
        assert got["stage_1.limit.moment"] == pytest.approx(moment + force**2 / (2 * (net + sides)))


def test_high_water_does_not_hide_the_weight_of_clay():
    site, ground = PLAN | RENTAL | {"depth": 7.0, "strut_depths": [1, 3.5, 5.5]}, [clay(30, 45, 4, 16)]
    works = dig(site, ground, 2.0)
    assert values(works)["support.level_1.reaction"] == pytest.approx(269, abs=0.5)
    assert values(works)["support.level_1.worst.reaction"] == pytest.approx(96 * 4.125)
    assert checks(works)["wale.level_1.worst.long_side.buckling_ratio"].demand == pytest.approx(1.37, abs=0.005)
    assert failures(dig(site | {"wale_sections": []}, ground, 2.0)) == []
    waived = dig(site, ground, 2.0, pressure={"worst_case": False})
    assert (failures(waived), list(provisos(waived))) == ([], ["pressure.worst_case"])


def test_on_yielding_soil_lower_water_can_load_a_level_more():
    site, ground = SOLDIER | {"depth": 8.4, "strut_depths": [1.0, 4.7], "wall_section": "H300"}, [sand(50, 27, 20, 35)]
    site |= {"wall_length": 15.5, "strut_sections": ["H300L"]}
    wet, low = (values(dig(site, ground, water, method="elastoplastic")) for water in (4.7, 8.4))
    assert wet["support.level_2.worst.reaction"] > wet["support.level_2.reaction"]
    assert wet["support.level_2.worst.reaction"] == pytest.approx(low["support.level_2.reaction"])


def test_a_wall_that_balances_only_under_water_fails():
    site = {"depth": 6.0, "strut_depths": [1.0, 4.0], "wall_section": "VL", "wall_length": 20.0}
    works = dig(site, [clay(60, 24, 4, 16)], 0.5)
    assert "stage_3.balance_depth" in values(works)
    assert "wall.dry.stage_3.balance_depth" in failures(works)


def test_a_stages_reaction_reaches_its_level():
    site = {"depth": 8.0, "plan_length": 22.8, "plan_width": 7.6, "strut_depths": [1, 4, 7], "strut_spacing": 3.8}
    ground = [sand(40, 6, 17, 25)]
    works = dig(site | {"wale_sections": ["H350L", "H400L", "H300L"]}, ground, 1.0)
    got = values(works)
    assert [got[f"support.level_{n}.reaction"] for n in (2, 3)] == pytest.approx([187.5, 82.5], abs=0.1)
    assert [got[f"support.level_{n}.worst.reaction"] for n in (2, 3)] == pytest.approx([265, 149], abs=0.5)
    ratios = [
        max(got[f"wale.level_{n}.worst.{side}_side.buckling_ratio"] for side in ("long", "short")) for n in (2, 3)
    ]
    assert ratios == pytest.approx([1.03, 1.58], abs=0.01)
    assert works.record.verdict == "ng"
    assert failures(dig(site, ground, 1.0)) == []
    assert values(dig(site | {"strut_depths": [1, 4, 7.9]}, ground, 1.0))["support.level_3.worst.reaction"] > 92


def test_only_a_deck_spares_the_second_check_its_thermal_force():
    for deck, thermal in ((None, 150), ({"reaction": 100.0, "spacing": 2.0}, 0)):
        got = values(dig(deck=deck))
        width = (got["strut.level_1.axial_force"] - 150) / got["support.level_1.reaction"]
        load = got["support.level_1.worst.reaction"]
        assert got["strut.level_1.worst.axial_force"] == pytest.approx(load * width + thermal)


def test_a_layers_own_water_loads_the_wall():
    site = PLAN | {"depth": 8.0, "strut_depths": [1, 3.5, 6], "wall_section": "III"}
    works = dig(site, [clay(4, 40, 6), sand(25, 20, 19, 32, water_depth=0.5)], None, floor={"earlier_stages": False})
    got = values(works)
    water = got["support.level_3.reaction"] - 2 * got["stage_4.apparent_pressure"]
    assert water == pytest.approx((55 + 75) / 2 * 2)
    assert got["stage_3.balance_depth"] == pytest.approx(4.7, abs=0.05)
    assert got["stage_3.moment"] == pytest.approx(350, rel=0.02)
    assert "wall.steel_stress" in failures(works)


def test_own_levels_that_agree_are_a_water_table():
    own = values(dig({}, [sand(4, water_depth=1.5), clay(3, 40, water_depth=1.5), sand(40, water_depth=1.5)], None))
    assert own == pytest.approx(values(dig({}, [sand(4), clay(3, 40), sand(40)], 1.5)))


def test_perched_water_weighs_on_the_soil_below():
    site = ALONE | {"depth": 3.0}
    got = values(dig(site, [sand(2, water_depth=0.0), sand(30)], None))
    wet, below = (10 * 2 + 10 * 2**2 / 2) / 3 + 10 * 2**2 / 2, (10 + 10 * 2 + 20 + 19 / 2) / 3
    assert got["stage_1.lateral_force"] == pytest.approx(wet + below)


def layered(phi, cohesion, **more):
    site = PLAN | RENTAL | {"depth": 7.0, "strut_depths": [1, 4], "wall_length": 13.0} | more
    return dig(site, [sand(3.9, 9, 18, phi), clay(4.3, cohesion, 3, 16), sand(25, 13, 18, phi)], None)


def test_weaker_ground_does_not_get_a_third_of_the_load():
    strong, weak = layered(32, 34), layered(28, 26)
    assert [values(works)["support.level_1.reaction"] for works in (strong, weak)] == pytest.approx([467, 156], abs=1)
    for key in ("support.level_1.worst.reaction", "support.level_2.worst.reaction"):
        assert values(weak)[key] >= values(strong)[key]
    assert {"wall.worst.steel_stress", "wale.level_1.worst.long_side.buckling_ratio"} <= set(failures(weak))
    assert any(kind is Note.WARNING and "48.9%" in text.en for kind, text in weak.record.notes)


def test_digging_past_the_clay_does_not_lighten_the_supports():
    def most(depth):
        got = values(dig({"depth": depth, "strut_depths": [1.0]}, [clay(2.4, 40), sand(40, 30, 17, 36)], None))
        return got["support.level_1.worst.reaction"]

    assert most(4.6) == pytest.approx(most(4.29), rel=0.01)


def test_lagging_does_not_relieve_sand_under_clay():
    site = PLAN | SOLDIER | {"depth": 7.0, "strut_depths": [1, 4]}
    works = dig(site, [clay(9, 60, 8), sand(15, 35, 19, 36)], 1.0)
    found = [values(works)[f"{stage}uplift.safety_factor"] for stage in ("", "stage_2.", "stage_1.")]
    assert found == pytest.approx([34 / 80, 68 / 80, 119 / 80])
    assert failures(works) == ["uplift.safety_factor", "uplift.stage_2.safety_factor"]


def test_a_wall_head_under_the_water_and_the_ground_fails():
    works = dig(PLAN | {"depth": 6.0, "strut_depths": [3.2], "head_depth": 2.5}, [sand(30)], 0.5)
    assert {"wall.freeboard", "wall.head_depth"} <= set(failures(works))


@pytest.mark.parametrize(
    ("more", "crowded"),
    [({"strut_spacing": 0.5}, True), ({"strut_spacing": 0.51, "plan_length": 5.1, "plan_width": 5.1}, False)],
)
def test_struts_without_room_fail(more, crowded):
    works = dig(SOLDIER | {"wale_sections": ["H350L"]} | more, detailed=True)
    assert all(piece.length > 0 for part in works.parts for piece in part.pieces)
    assert ("strut.level_1.room" in failures(works)) == crowded


def test_rock_keeps_the_least_active_pressure_and_counts_as_sand():
    rock = [sand(40, 50, 20, 35, kind="rock", cohesion=500)]
    got = values(dig(SOLDIER, rock, None))
    assert got["stage_1.lateral_force"] == pytest.approx(1.5 * 0.3 * 20 * 2.6**2 / 2)
    assert got["stage_4.apparent_pressure"] == pytest.approx(2 * 20)


def test_the_heavier_class_is_that_of_a_base_on_the_way_down():
    """Clay from 2 to 5 m is half the ground down to 6 m, where the virtual support lies with the base at 4.5 m."""
    ground = [sand(2, 6, 18, 26), clay(3, 30, 4, 16), sand(4, 15, 18), clay(30, 70, 8)]
    site = {"depth": 8.0, "strut_depths": [1.8, 4.3, 6.5], "wall_section": "IV"}
    works = dig(site, ground, detailed=True)
    stages, levels = (
        [[getattr(cell, "en", cell) for cell in row] for row in block.rows]
        for block in works.record.blocks
        if isinstance(block, Table) and "each case" in getattr(block.caption, "en", "")
    )
    assert [row[1:5:2] for row in stages if row[0] == "As given, heavier class"] == [[2, pytest.approx(6, abs=2e-3)]]
    own, share = levels[:2]
    assert own[-1] == values(works)["support.level_1.reaction"]
    assert share[:5] == [1, "As given, heavier class", "share", 2, 6]
    assert share[-1] == pytest.approx(share[6] * (4.3 + 10 / share[5]) + 10 * 2.3**2 / 2)
    passed = values(dig(site | {"depth": 4.5, "strut_depths": [1.8]}, ground))
    assert 4.5 + passed["stage_2.virtual_support_depth"] == pytest.approx(6, abs=0.03)
    assert passed["stage_2.apparent_pressure"] == pytest.approx((4.5 - 1) / 4 * 6 * passed["stage_2.mean_unit_weight"])
