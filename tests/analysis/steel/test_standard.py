"""The steel and pile rules, against the figures that the Kinki manual prints."""

import pytest

from analysis.record import Record
from analysis.standards.kinki_common import steel as manual
from analysis.standards.temporary_structures import pile_bearing, steel
from analysis.steel.bolts import check_bolts


def test_the_column_of_ss400_in_table_2_1_17():
    assert [1.5 * basic for basic in (steel.TENSION, steel.SHEAR, steel.BEARING)] == [210, 120, 315]
    curve = [steel.allowable_compression(ratio) for ratio in (18, 50, 92, 100)]
    assert curve == pytest.approx([140, 113.76, 79.32, 1_200_000 / 16_700])
    assert [steel.allowable_bending(ratio) for ratio in (4.5, 15, 30)] == pytest.approx([140, 114.8, 78.8])


def test_sheet_piles_bolts_and_yield_points():
    assert steel.SHEET_PILE_STRESSES == {
        "SY295": (270, 215, 125, 135, 80),
        "SY390": (355, 285, 165, 180, 100),
        "light": (210, 165, 100, 110, 60),
    }
    assert (steel.ORDINARY_BOLT, steel.HIGH_STRENGTH_BOLT) == ((135, 315), (285, 355))
    assert [manual.yield_point(thickness) for thickness in (16, 17, 40, 41)] == [245, 235, 235, 215]


def test_the_resistances_of_a_pile():
    assert list(pile_bearing.INSTALLATION_FACTORS.values()) == [(1, 1), (1, 0.9), (1, 1), (0, 0.5), (1, 1)]
    assert [pile_bearing.tip_pressure(1, n) for n in (27, 40, 50)] == [5400, 8000, 8000]
    assert [pile_bearing.sand_friction(n) for n in (7, 60)] == [14, 100]
    assert [pile_bearing.clay_friction(*soil) for soil in ((3, None), (3, 18), (20, None))] == [30, 18, 150]


@pytest.mark.parametrize(("allowable", "cited"), [(135, True), (285, True), (150, False)])
def test_only_the_tables_own_figure_cites_it(allowable, cited):
    check_bolts(record := Record(), "joint", 100, "M22", allowable)
    assert (record.checks[0].source is steel.BOLTS) is cited
