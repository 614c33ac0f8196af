import pytest

from analysis.concrete import allowable
from analysis.concrete.detailing import Detailing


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
    assert (allowable.LEAST_COVER, allowable.LEAST_BURIED_COVER) == (40, 70)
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
