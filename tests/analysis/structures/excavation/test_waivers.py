"""No setting turns a failure into a plain pass."""

import pytest

from analysis.inputs import with_values
from analysis.record import Record
from analysis.structures.excavation import Conditions, waivers
from tests.analysis.structures.excavation.excavations import dig, failures, provisos, sand

SMALL = {"depth": 5.0, "strut_depths": [1.0, 3.5]}


def test_a_lower_elastic_share_is_a_condition():
    site = {"depth": 12.0, "plan_length": 20.0, "plan_width": 9.0, "strut_depths": [1, 4, 7, 10]}
    site |= {"wall_length": 15.5, "wall_section": "IV"}
    strict, lax = (
        dig(site, [sand(40, 12, 18, 28)], None, method="elastoplastic", staging={"min_elastic_ratio": least})
        for least in (0.5, 0.0)
    )
    assert failures(strict) == ["wall.elastic_ratio"]
    assert (failures(lax), list(provisos(lax))) == ([], ["staging.min_elastic_ratio"])


@pytest.mark.parametrize(
    ("path", "standard", "lax"),
    [
        ("staging.min_elastic_ratio", 0.5, 0.49),
        ("staging.tightness", 0.5, 0.49),
        ("floor.cutoff", 1.0, 0.99),
        ("steel.max_slenderness", 120.0, 121.0),
        ("steel.modulus", 2e5, 2.01e5),
        ("ground.water_unit_weight", 9.8, 9.79),
        ("bearing.deck_sheets", 4, 5),
    ],
)
def test_a_setting_beyond_the_standard_is_tried_again_at_it(path, standard, lax):
    works, (table, name) = dig(SMALL, [sand(40)]), path.split(".")
    tried = []

    def recheck(conditions: Conditions):
        tried.append(getattr(getattr(conditions, table), name))
        return Record()

    for specified, expected in ((standard, []), (lax, [standard])):
        waivers.state(works.record, works.geometry, with_values(works.conditions, {path: specified}), recheck)
        assert tried == expected


def test_two_sheets_carry_a_girder_unless_its_bearer_is_said_to_reach_four():
    site, deck = SMALL | {"wall_section": "III"}, {"reaction": 200.0, "spacing": 2.0}
    two, four = (dig(site, [sand(40)], deck=deck, bearing=bearing) for bearing in ({}, {"deck_sheets": 4}))
    assert [works.record.values["bearing.deck_load"].value for works in (two, four)] == pytest.approx([250, 125])
    assert "bearing.deck_sheets" not in provisos(four)


def test_a_pass_that_needs_less_than_the_usual_surcharge_is_conditional():
    site = {"depth": 3.0, "strut_depths": [], "wall_section": "III", "wall_length": 9.0}
    usual, none = (dig(site, [sand(40, 10, 18, 20)], None, surcharge=load) for load in (10.0, 0.0))
    assert (usual.record.verdict, none.record.verdict, list(provisos(none))) == ("ng", "ok", ["surcharge"])
