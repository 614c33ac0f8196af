"""`standard = "road"`: its values, and the checks that it requires."""

import pytest

from analysis.inputs import with_values
from analysis.record.blocks import matching
from analysis.structures.excavation import Conditions, basis
from tests.analysis.structures.excavation.excavations import ANCHORED, SOLDIER, clay, dig, provisos, sand, values

GROUND = {"layers": [sand(40)]}
SMALL = {"depth": 5.0, "strut_depths": [1.0, 3.5], "wall_section": "IV", "wall_length": 12.0}
CASES = [
    (
        SMALL | {"brace_leg": 1.0},
        {"layers": [sand(7), clay(2, 60), sand(30)], "deck": {"reaction": 200.0, "spacing": 2.0}},
        {basis.SEEPAGE, basis.CLAY, basis.AQUIFER, basis.LOADED, basis.STRUTTED, basis.BRACED, basis.DECKED_POSTS},
    ),
    (
        SMALL | SOLDIER | ANCHORED | {"wall_section": "H350"},
        {"layers": [sand(40)], "anchors": {"skin_friction": 150.0}},
        {basis.LAGGED, basis.ANCHORED, basis.LOADED, basis.SUPPORTED},
    ),
    (
        SMALL | {"support_type": "tie"},
        {"layers": [sand(40)], "method": "elastoplastic", "staging": {"element_length": 0.25}},
        {basis.TIED, basis.STAGED, basis.SUPPORTED},
    ),
]


def test_the_ground_is_all_that_it_needs():
    conditions = Conditions.model_validate({"standard": "road", "ground": GROUND})
    free = Conditions.model_validate({"surcharge": 10.0, "ground": GROUND})
    assert conditions == with_values(free, {"standard": "road"} | {rule.path: rule.value for rule in basis.STRICTER})
    assert [conditions.provenance("surcharge").origin, conditions.floor.provenance("uplift_safety").origin] == [
        "standard"
    ] * 2


def test_a_cofferdam_gets_no_surcharge():
    given = {"standard": "road", "ground": GROUND, "cofferdam": {"water_depths": [3.0]}}
    assert Conditions.model_validate(given).surcharge == 0


def test_a_specified_value_wins_and_a_pass_that_rests_on_it_is_conditional():
    shape = {"depth": 3.0, "strut_depths": [], "wall_section": "III", "wall_length": 9.0}
    works = dig(shape, [sand(40, 10, 18, 20)], None, surcharge=0.0, standard="road")
    assert (works.conditions.provenance("surcharge").origin, list(provisos(works))) == ("specified", ["surcharge"])


@pytest.mark.parametrize(("geometry", "conditions", "holds"), CASES)
def test_each_required_check_is_made_or_is_a_condition(geometry, conditions, holds):
    works = dig(geometry, standard="road", **conditions)
    stricter = {}
    for rule in basis.STRICTER:
        table, name = rule.path.split(".")
        stricter.setdefault(table, dict(conditions.get(table, {})))[name] = rule.value
    assert values(works) == values(dig(geometry, **conditions | stricter))
    for required in (one for one in works.conditions.basis.required if not one.when or one.when in holds):
        found = matching(works.record.checks, required.checks)
        assert any(check.verdict != "not_checked" or check.key in provisos(works) for check in found), required.label


def test_the_cases_reach_every_requirement():
    reached = {""}.union(*(holds for *_, holds in CASES))
    assert {one.when for one in basis.STANDARDS["road"].required} == reached


def test_waiving_a_required_check_is_a_condition_even_if_it_would_pass():
    free, bound = (
        provisos(dig(SMALL, [sand(40)], floor={"waive": ["piping", "uplift"]}, **more))
        for more in ({}, {"standard": "road"})
    )
    assert (list(free), list(bound)) == ([], ["floor.piping"])
