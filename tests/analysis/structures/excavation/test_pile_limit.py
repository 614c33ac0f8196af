"""Anchor piles by limit equilibrium, against Broms's closed forms."""

import pytest

from analysis.record import Record
from analysis.steel.sections import section
from analysis.structures.excavation import pile_limit
from tests.analysis.structures.excavation.excavations import clay, dig, failures, provisos, sand, values
from tests.analysis.structures.excavation.test_limits import case

TIED = {"depth": 3.5, "plan_length": 20.0, "plan_width": 15.0, "support_type": "tie", "strut_depths": [0.5]}


def tied(**geometry):
    return dig(TIED | {"strut_spacing": 3.2} | geometry, [clay(30, 22, 4, 16)], 0.5)


def solved(layers, tie=0.0, spacing=3.0):
    pile = section("H300")
    stress, embedment = pile_limit.solve(Record(), case(layers=layers), "pile", pile, tie, spacing, 100.0)
    return stress and stress * pile.zx / 1e6, embedment


@pytest.mark.parametrize(("spacing", "width"), [(3.0, 0.3), (0.6, 0.2)])
def test_a_pile_in_clay(spacing, width):
    reach = 100 / (9 * 30 * width)
    assert solved([clay(30, 30)], 1.0, spacing) == pytest.approx((100 * reach / 2, (1 + 2**0.5) * reach))
    assert solved([clay(30, 30)], 0.0, spacing)[0] == pytest.approx(100 * (1.5 * width + reach / 2))


def test_a_pile_in_sand():
    rise = 3 * 3 * 19 * 0.3
    length = (2 * 100 / rise / (2 ** (1 / 3) - 1)) ** 0.5
    assert solved([sand(30)]) == pytest.approx((100 * 2 / 3 * (2 * 100 / rise) ** 0.5, length))


def test_layers_that_end_too_soon_hold_nothing():
    assert solved([clay(2, 30)], 1.0) == (None, None)
    assert solved([clay(3, 30)], 1.0)[1] is None


def test_a_pile_that_passes_only_as_changs_is_conditional():
    works = tied(anchor_pile_section="H175")
    assert (failures(works), list(provisos(works))) == ([], ["anchor_pile.limit"])
    assert values(works)["anchor_pile.limit.moment"] == pytest.approx(131, rel=0.02)
    assert "bending stress" in provisos(works)["anchor_pile.limit"]


def test_a_chosen_pile_holds_and_a_shorter_one_does_not():
    works = tied()
    [level], needed = works.levels, values(works)["anchor_pile.limit.embedment"]
    assert (failures(works), provisos(works), level.pile.width) == ([], {}, 250)
    found = [tied(anchor_pile_section=level.pile.name, anchor_pile_length=needed + more) for more in (-0.01, 0.01)]
    assert ["anchor_pile.limit" in provisos(one) for one in found] == [True, False]


def test_a_heavier_pile_is_not_chosen_where_it_would_stand_too_close():
    works = tied(rod_lengths=[tied(anchor_pile_section="H175").levels[0].distance])
    assert (failures(works), list(provisos(works))) == ([], ["anchor_pile.limit"])
