import pytest

from analysis.inputs import Input, field, with_values
from analysis.record import Note, Record
from analysis.steel.sections import section
from analysis.steel.weights import light_weight
from analysis.text import Text
from analysis.waivers import at_least, at_most, weigh


class Factors(Input):
    a: float = field("係数 a", "Factor a", "-", default=1.0)
    b: float = field("係数 b", "Factor b", "-", default=1.0)
    c: float = field("係数 c", "Factor c", "-", default=1.0)


class Conditions(Input):
    factors: Factors = field("係数", "Factors")


def weighed(limit, **typed):
    """The product of the factors is held to a limit, and the standard has each at 2."""

    def check(record, conditions):
        a, b, c = conditions.factors.model_dump().values()
        with record.section(Text("梁", "Beam")):
            record.check("beam", Text("応力度", "Stress"), a * b * c, limit, "N/mm2")

    record, conditions = Record(), Conditions(factors=typed)
    check(record, conditions)
    weigh(record, conditions, (one for name in "abc" for one in at_least(conditions, f"factors.{name}", 2)), check)
    return record


def test_a_lax_setting_that_changes_no_verdict_is_only_named():
    record = weighed(8, a=1, b=2, c=2)
    assert (record.provisos, [kind for kind, _ in record.notes]) == ([], [Note.CHOICE])


def test_a_pass_that_rests_on_one_setting_says_which_and_by_how_much():
    (proviso,) = weighed(5, a=1, b=1.9, c=2).provisos
    assert proviso.key == "factors.a"
    assert proviso.text.en.startswith("Factor a: 1, not 2. Otherwise “Beam / Stress” fails (7.6 > 5 N/mm²).")


def test_settings_that_only_fail_together_are_named_together():
    (proviso,) = weighed(5, a=1, b=1, c=1.99).provisos
    assert [f"Factor {name}" in proviso.text.en for name in "abc"] == [True, True, False]


def test_a_check_that_fails_anyway_makes_no_proviso():
    record = weighed(1, a=1.5)
    assert (record.verdict, record.provisos) == ("ng", [])


@pytest.mark.parametrize(("typed", "below", "above"), [(1.99, 1, 0), (2, 0, 0), (2.01, 0, 1)])
def test_only_the_lax_side_of_a_standard_is_a_waiver(typed, below, above):
    conditions = with_values(Conditions(factors={}), {"factors.a": typed})
    assert [len(list(side(conditions, "factors.a", 2))) for side in (at_least, at_most)] == [below, above]


@pytest.mark.parametrize(("typed", "waived"), [(None, 0), (0.9072, 0), (0.9068, 1)])
def test_a_weight_may_be_rounded_but_not_cut(typed, waived):
    assert len(list(light_weight("weight", typed, section("H300")))) == waived
