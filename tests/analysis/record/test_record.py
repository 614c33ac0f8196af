"""Checks compare unrounded, and numbers print so that a reader can follow the verdict."""

import math

import pytest

from analysis.record import Record
from analysis.record.formula import Term
from analysis.record.numbers import fixed, ratio_text
from cadplug.outputs.report.notation import compared


def test_a_failure_by_a_hair_fails_and_prints_as_one():
    check = Record().check("key", "", 160.0004, 160.0, "N/mm2")
    assert check.verdict == "ng"
    assert compared(check) == ("160.0004", "＞", "160.0000")
    assert float(ratio_text(check.ratio)) > 1


@pytest.mark.parametrize(("demand", "limit", "verdict"), [(1.5, 1.5, "ok"), (1.4999, 1.5, "ng"), (-1.0, 1.5, "ng")])
def test_a_lower_limit(demand, limit, verdict):
    assert Record().check("key", "", demand, limit, "-", at_least=True).verdict == verdict


@pytest.mark.parametrize("number", [math.nan, math.inf])
def test_a_number_that_is_none_never_passes(number):
    with pytest.raises(ArithmeticError):
        Record().check("key", "", 1.0, number, "-")


def test_a_failure_that_is_made_good_stays_visible_and_does_not_decide():
    record = Record()
    assert record.verdict == "not_checked"
    failed, remedy = record.check("a", "", 2, 1, "-"), record.check("b", "", 1, 2, "-")
    assert record.verdict == "ng"
    record.supersede(failed, remedy)
    assert (record.verdict, record.governing, failed.verdict) == ("ok", remedy, "ng")


def test_only_a_detailed_record_keeps_formulas():
    plain, traced = (record.symbol("a", 3.0) * 2 for record in (Record(), Record(detailed=True)))
    assert (type(plain), type(traced), plain, traced) == (float, Term, 6, 6)


@pytest.mark.parametrize(
    ("value", "decimals", "text"),
    [(24.5 * 7.395, 3, "181.178"), (-0.125, 2, "-0.13"), (2.5, 0, "3"), (-1e-9, 2, "0.00")],
)
def test_halves_round_as_by_hand(value, decimals, text):
    assert fixed(value, decimals) == text
