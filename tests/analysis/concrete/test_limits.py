import math

import pytest

from analysis.concrete import allowable, shear
from analysis.concrete.detailing import Detailing
from analysis.concrete.rebar import SIZES, STANDARD_LAYOUTS, distribution_layout, parse_layout
from analysis.concrete.section import Section, Ultimate


@pytest.mark.parametrize(
    ("strength", "shear", "reinforced", "bond"),
    [
        (18, 0.21, 1.5, 1.2),
        (21, 0.22, 1.6, 1.4),
        (24, 0.23, 1.7, 1.6),
        (27, 0.24, 1.8, 1.7),
        (30, 0.25, 1.9, 1.8),
        (35, 0.26, 2.15, 1.9),
        (40, 0.27, 2.4, 2.0),
        (60, 0.27, 2.4, 2.0),
    ],
)
def test_allowable_stresses_of_concrete(strength, shear, reinforced, bond):
    assert allowable.shear_stress(strength) == shear
    assert allowable.reinforced_shear_stress(strength) == reinforced
    assert allowable.bond_stress(strength) == bond


def test_allowable_stresses_of_steel():
    found = {name: (s.yield_point, s.normal, s.submerged, s.seismic) for name, s in allowable.STEEL.items()}
    assert found == {
        "SD295": (295, 180, 160, 270),
        "SD345": (345, 180, 160, 300),
        "SD390": (390, 180, 160, 345),
        "SD490": (490, 180, 160, 435),
    }


def test_covers_and_bars_are_the_manuals():
    assert (allowable.MIN_COVER, allowable.MIN_BURIED_COVER) == (40, 70)
    assert (allowable.LARGEST_BAR, allowable.WIDEST_PITCH) == (32, 300)


@pytest.mark.parametrize(
    ("typed", "strength", "lap"),
    [
        ({}, 18, 670),
        ({}, 21, 580),
        ({}, 24, 500),
        ({}, 40, 500),
        ({"grade": "SD295"}, 24, 500),
        ({"grade": "SD390"}, 24, 580),
        ({"bond_stress": 1.6}, 18, 500),
        ({"bond_stress": 4.0}, 40, 320),
    ],
)
def test_laps_of_d16_suit_the_materials(typed, strength, lap):
    rules = Detailing(**typed).suited_to(strength)
    assert rules.anchorage(16) == lap
    assert rules.model_fields_set == set(typed)


def test_bending_stresses_of_concrete():
    assert [allowable.bending_stress(strength) for strength in (18, 21, 24, 27, 30, 40, 60)] == [6, 7, 8, 9, 10, 14, 14]
    assert allowable.plain_tension(24) == 0.3


def test_flat_shear_stresses():
    found = [allowable.flat_shear_stress(strength) for strength in (18, 21, 24, 27, 30, 40)]
    assert found == [0.33, 0.36, 0.39, 0.42, 0.45, 0.55]


def test_the_tables_that_correct_shear():
    depths = [300, 1000, 3000, 5000, 10000, 650, 2000, 4000, 7500]
    assert shear.depth_factors(depths) == pytest.approx([1.4, 1, 0.7, 0.6, 0.5, 1.2, 0.85, 0.65, 0.55])
    percents = [0.1, 0.2, 0.3, 0.5, 1, 0.15, 0.75]
    assert shear.steel_factor(percents) == pytest.approx([0.7, 0.9, 1, 1.2, 1.5, 0.8, 1.35])


def test_default_detailing():
    rules = Detailing()
    assert (rules.corner(100), rules.hook(100), rules.min_cover, rules.stock_length) == (1050, 300, 40, 12)


def test_laps_are_staggered_by_their_length_and_25_diameters():
    plain, staggered = (Detailing().lapped(0, 20, SIZES[16], staggered=odd) for odd in (False, True))
    assert plain[0][1] - staggered[0][1] == pytest.approx(0.5 + 25 * 0.016)


def test_bar_sizes_are_those_of_jis_g_3112():
    diameters = [9.53, 12.7, 15.9, 19.1, 22.2, 25.4, 28.6, 31.8, 34.9, 38.1, 41.3, 50.8]
    assert [size.diameter for size in SIZES.values()] == diameters
    for size in SIZES.values():
        assert size.number == round(size.diameter)
        assert size.area == pytest.approx(math.pi * size.diameter**2 / 4, rel=1e-3)
        assert size.mass == pytest.approx(size.area * 7.85e-3, rel=5e-3)


def test_standard_layouts_and_their_distribution_bars():
    found = {str(layout): distribution_layout(layout).size.number for layout in STANDARD_LAYOUTS}
    wide = dict.fromkeys((f"D{size}@250" for size in (13, 16, 19, 22, 25, 29)), 13)
    assert found == wide | {"D22@125": 16, "D25@125": 16, "D29@125": 19, "D32@125": 19, "D35@125": 22, "D38@125": 22}
    assert [str(distribution_layout(parse_layout(main))) for main in ("D22@128", "D22@127")] == ["D13@250", "D16@250"]


@pytest.mark.parametrize(("built", "refused"), [("D16@56", "D16@55"), ("D32@80", "D32@79"), ("D16@600", "D16@601")])
def test_pitches_that_can_be_built(built, refused):
    assert str(parse_layout(built)) == built
    with pytest.raises(ValueError, match="cannot be built"):
        parse_layout(refused)


def test_the_ultimate_section_has_the_usual_stress_block():
    ultimate = Ultimate(Section.rectangle(1000, 500, [(2000, 400)]), 24, 345)
    axis = 400 * 0.0035 / (0.0035 + 345 / 200_000)
    assert ultimate.balanced()[1] == pytest.approx(0.85 * 24 * 0.8 * axis - 690)
