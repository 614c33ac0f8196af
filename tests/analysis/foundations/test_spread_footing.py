import pytest

from analysis.foundations.spread_footing import Footing, Limits, Load, check_footing, sum_loads
from analysis.record import Record
from analysis.source import CUSTOMARY, Limit
from analysis.text import Text

LIMITS = Limits(*(Limit(value, CUSTOMARY) for value in (6, 1.5, 300)))


def checked(footing, *loads):
    record = Record(detailed=True)
    forces = sum_loads(record, "case", [Load(Text("荷重", "Load"), *load) for load in loads])
    response = check_footing(record, "case", footing, forces, LIMITS)
    return response, {check.key.removeprefix("case."): check for check in record.checks}


def test_the_leaning_wall_of_the_kinki_manual():
    """Page 3-33 prints e = −0.454 m, a factor of 2.3, and 14.53 and 181.86 kN/m2, from rounded steps."""
    response, checks = checked(Footing(3.195, 0.6), (289.66, 0, 780.10 / 289.66, 0), (23.78, 83.17, 3.588, 2.670))
    assert 3.195 / 2 - response.reach == pytest.approx(-0.454, abs=0.002)
    assert checks["sliding"].demand == pytest.approx(2.3, abs=0.05)
    assert [pressure for _, pressure in response.reaction] == pytest.approx([14.53, 181.86], abs=0.3)
    assert [check.verdict for check in checks.values()] == ["ok"] * 3


@pytest.mark.parametrize("x", [0.2, 0.99, 1.0, 1.5, 2.0, 2.01, 2.9])
def test_the_reaction_balances_the_load_without_tension(x):
    response, checks = checked(Footing(3, 0.6), (120, 0, x, 0))
    (x0, p0), (x1, p1) = response.reaction
    assert min(p0, p1) > -1e-9
    assert (p0 + p1) / 2 * (x1 - x0) == pytest.approx(120)
    assert x0 + (x1 - x0) * (p0 + 2 * p1) / (3 * (p0 + p1)) == pytest.approx(x)
    assert checks["bearing"].demand == max(p0, p1)
    assert (checks["overturning"].verdict == "ok") == (1 <= x <= 2)
    assert "sliding" not in checks


@pytest.mark.parametrize(("full_width", "resistance"), [(False, 50 + 10 * 2), (True, 50 + 10 * 3)])
@pytest.mark.parametrize("push", [40, -40])
def test_adhesion_acts_on_the_effective_width_whichever_way_the_push(full_width, resistance, push):
    _, checks = checked(Footing(3, 0.5, 10, full_width), (100, push, 1.5, 1.25))
    assert checks["sliding"].demand == pytest.approx(resistance / 40)


def test_a_footing_that_floats_or_tips_has_no_reaction():
    response, checks = checked(Footing(3, 0.6), (-1, 10, 1, 1))
    assert (response.reaction, [check.verdict for check in checks.values()]) == (None, ["ng"] * 3)
    response, checks = checked(Footing(3, 0.6), (100, 10, 1, 10))
    assert (response.reaction, checks["bearing"].verdict, checks["bearing"].demand) == (None, "ng", None)
