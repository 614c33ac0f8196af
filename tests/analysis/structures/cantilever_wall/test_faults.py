"""Walls one step away from the worked example, with results computed apart from the program."""

import pytest
from pydantic import ValidationError

from tests.analysis.structures.cantilever_wall.walls import check, failures, provisos, values, wall, warnings


def road_wall(sizes, *, phi=30, gamma=19, mu=0.5, bearing=200, q=10, kh=0, shape=(), **more):
    """`sizes` are the height, base width, toe length, and the thicknesses of stem and base."""
    names = ("height", "base_width", "toe_length", "stem_thickness", "base_thickness")
    site = {
        "backfill": {"friction_angle": phi, "unit_weight": gamma},
        "foundation": {"friction_coefficient": mu, "allowable_bearing": bearing},
        "loads": {"surcharge": q, "seismic_coefficient": kh},
    }
    tables = {key: site.get(key, {}) | more.get(key, {}) for key in site | more}
    return wall(dict(zip(names, sizes, strict=True)) | dict(shape), **tables)


@pytest.mark.parametrize(
    "backfill", [{}, {"slope_angle": 1, "slope_height": 0.1}, {"slope_angle": 30, "slope_height": 1, "berm_width": 5}]
)
def test_a_berm_or_a_gentle_slope_carries_the_surcharge(backfill):
    designed = road_wall((3, 1.9, 0, 0.3, 0.4), backfill=backfill)
    found = values(designed)
    assert 38.49 < found["stability.normal_dry.horizontal_force"] < 39.5
    assert 24.98 < found["stem.normal_dry.moment"] < 25.5
    assert {"stability.normal_dry.overturning", "stability.normal_dry_loaded.overturning"} <= failures(designed)


def test_the_virtual_back_has_the_friction_of_the_slope_from_the_crest():
    site = {"bearing": 300, "backfill": {"slope_angle": 29, "slope_height": 6, "berm_width": 2.5}}
    designed = road_wall((5, 3.5, 0.4, 0.6, 0.6), loads={"surcharge_on_slope": False}, **site)
    found = [values(designed)[f"stability.normal_dry.earth_thrust.{part}"] for part in ("horizontal", "vertical")]
    assert found == pytest.approx([131.4, 56.9], abs=0.1)
    assert check(designed, "stability.normal_dry.sliding").demand == pytest.approx(1.45, abs=0.005)
    assert check(road_wall((5, 3.5, 0.4, 0.6, 0.6), **site), "stability.normal_dry.sliding").demand < 1.45


def test_sd295_has_its_own_seismic_stress():
    site = {"mu": 0.7, "bearing": 300, "q": 0, "kh": 0.25, "detailing": {"grade": "SD295"}}
    sizes = (4.8, 4.2, 0.8, 0.5, 0.6)
    assert str(road_wall(sizes, **site).layers["heel"].layout) == "D29@250"
    steel = check(road_wall(sizes, bars={"heel": "D25@250"}, **site), "heel.seismic_dry.steel_stress")
    assert (steel.demand, steel.limit, steel.verdict) == (pytest.approx(299.7, abs=0.1), 270, "ng")
    for name in ("steel_stress", "seismic_steel_stress"):
        with pytest.raises(ValidationError, match=f"materials.{name} is over the yield point of SD295"):
            road_wall(sizes, materials={name: 296}, **site)


def test_a_wall_of_12_m_without_an_earthquake_and_with_d35_is_no_plain_pass():
    designed = road_wall((12, 8, 1.5, 1.3, 1.4), mu=0.6, bearing=600)
    assert set(provisos(designed)) == {"seismic", "geometry.height", "bars.stem", "bars.heel"}


def test_a_tapered_heel_is_checked_all_along():
    site = {"phi": 35, "mu": 0.6, "bearing": 600, "shape": {"heel_tip_thickness": 0.3}}
    borderline = road_wall((8.4, 5.2, 0, 0.9, 0.9), kh=0.12, **site)
    found = [check(borderline, f"heel.along.{name}_stress").demand for name in ("concrete", "shear")]
    assert (found, borderline.record.verdict) == (pytest.approx([11.1, 0.50], abs=0.01), "ok")
    sizes = (8, 6.1, 0, 0.7, 0.7)
    bent = road_wall(sizes, gamma=20, bars={"heel": "D35@125"}, **site)
    assert failures(bent) == {"heel.along.concrete_stress"}
    assert values(bent)["heel.along.concrete_stress"] == pytest.approx(8.55, abs=0.01)
    assert values(bent)["heel.along.concrete_position"] == pytest.approx(1.15, abs=0.1)
    assert "heel.along.concrete_stress" in failures(road_wall(sizes, gamma=20, **site))


def test_a_pitch_of_600_fails():
    designed = road_wall((3, 2.6, 0.5, 0.4, 0.4), bars={"stem": "D25@600", "heel": "D25@600"})
    assert failures(designed) == {"detailing.stem.pitch", "detailing.heel.pitch"}


@pytest.mark.parametrize("end", [60, 70])
def test_a_base_needs_70_mm_of_cover(end):
    designed = road_wall(
        (2, 2, 0, 0.2, 0.2), bars={"stem_cover": 60, "top_cover": 70, "bottom_cover": 70, "end_cover": end}
    )
    covers = [check(designed, f"detailing.{face}.cover") for face in ("heel", "toe", "stem")]
    assert [(cover.demand, cover.limit) for cover in covers] == [(47.5, 70), (50.5, 70), (40.5, 40)]


def test_a_deep_heel_has_a_lower_allowable_shear():
    shear = check(road_wall((12, 7, 1, 1.3, 1.4), mu=0.6, bearing=600), "heel.normal_dry_loaded.shear_stress")
    assert [shear.demand, shear.limit] == pytest.approx([0.317, 0.276], abs=5e-4)


@pytest.mark.parametrize(("strength", "needed"), [(18, 670), (21, 580)])
def test_weak_concrete_needs_a_longer_anchorage_and_the_bars_get_it(strength, needed):
    designed = road_wall((3, 2.6, 0.5, 0.4, 0.4), materials={"concrete_strength": strength})
    anchorage = check(designed, "detailing.stem.anchorage")
    assert anchorage.demand >= anchorage.limit == needed


def test_weak_concrete_fails_where_the_anchorage_finds_no_room():
    site = {"bars": {"stem": "D22@250"}, "shape": {"heel_length": 0.6}, "q": 0}
    found = [road_wall((1.5, 0.9, 0, 0.3, 0.3), materials={"concrete_strength": fc}, **site) for fc in (24, 18)]
    assert ["detailing.stem.anchorage" in failures(each) for each in found] == [False, True]


def test_fill_steeper_than_its_friction_angle_is_no_plain_pass():
    site = {"phi": 25, "gamma": 18, "mu": 0.6, "bearing": 300}
    for angle, expected in ((25, []), (25.1, ["backfill.slope_angle"]), (60, ["backfill.slope_angle"])):
        backfill = {"slope_angle": angle, "slope_height": 2}
        assert provisos(road_wall((3, 4.5, 1, 0.6, 0.6), backfill=backfill, **site)) == expected


def test_a_friction_coefficient_beyond_the_table_is_a_warning():
    found = [warnings(road_wall((3, 2.3, 0, 0.3, 0.4), mu=mu)) for mu in (0.6, 0.61, 1.0)]
    assert ["The table gives" in each for each in found] == [False, True, True]
