"""The one stress check, against the cracked section and by hand."""

import pytest

from analysis.concrete import stresses
from analysis.concrete.rebar import STANDARD_LAYOUTS
from analysis.concrete.section import Section
from analysis.record import Record
from analysis.record.blocks import Step
from analysis.source import customary

CONCRETE, STEEL = customary("σca", "σca"), customary("σsa", "σsa")
LIMITS = stresses.Limits(8, 180, CONCRETE, STEEL)


def bend(record, area, moment=100.0, limits=LIMITS):
    section = stresses.singly_reinforced(record, record.symbol("A_s", area), record.symbol("d", 400), 15)
    stresses.check_bending(record, "m", record.symbol("M", moment), section, limits)
    return record


def steps(record):
    return {block.symbol: block for block in record.blocks if isinstance(block, Step)}


@pytest.mark.parametrize("detailed", [False, True])
def test_pure_bending_agrees_with_the_cracked_section(detailed):
    found = Section.rectangle(1000, 500, [(1500, 400)]).stresses(100)
    record = bend(Record(detailed=detailed), 1500)
    expected = {"m.concrete_stress": found.concrete, "m.steel_stress": found.steel}
    assert {key: value.value for key, value in record.values.items()} == pytest.approx(expected)
    assert {check.key: check.demand for check in record.checks} == pytest.approx(expected)
    assert [(check.limit, check.source) for check in record.checks] == [(8, CONCRETE), (180, STEEL)]
    assert [symbol for symbol, step in steps(record).items() if step.source] == ["p", "k", "j", "σ_c", "σ_s"] * detailed


def test_stresses_found_elsewhere_are_kept_and_checked():
    record = Record(detailed=True)
    stresses.check_stresses(record, "top", 8.01, 180, LIMITS, "A")
    assert [(check.key, check.label.en, check.verdict) for check in record.checks] == [
        ("top.concrete_stress", "A: σc", "ng"),
        ("top.steel_stress", "A: σs", "ok"),
    ]
    assert [value.value for value in record.values.values()] == [8.01, 180]


@pytest.mark.parametrize(("peak", "stress", "verdict"), [(False, 0.25, "ok"), (True, 0.2875, "ng")])
def test_shear_by_hand(peak, stress, verdict):
    check = stresses.check_shear(Record(), "m", 120, 400, 0.25, source=CONCRETE, width=1200, peak=peak)
    assert (check.key, check.demand, check.verdict) == ("m.shear_stress", pytest.approx(stress), verdict)


@pytest.mark.parametrize("detailed", [False, True])
def test_the_corrected_shear_stress_by_hand(detailed):
    record = Record(detailed=detailed)
    # d = 650 mm gives Ce = 1.2, and pt = 0.4 % gives Cpt = 1.1.
    assert stresses.corrected_shear(record, 0.23, 2600, 650, key="m.allowed") == pytest.approx(1.2 * 1.1 * 0.23)
    assert [step.source.verified for step in steps(record).values()] == [False, False, True] * detailed
    assert list(record.values) == ["m.allowed"]


@pytest.mark.parametrize("layers", [[(1500, 400)], [(1500, 400), (800, 100)]])
def test_the_worked_point_balances_its_forces(layers):
    section, record = Section.rectangle(1000, 500, layers), Record(detailed=True)
    stresses.work_through(record, section, 120, 200, 15)
    found = section.stresses(120, 200)
    printed = [step.value for step in steps(record).values()]
    assert printed == pytest.approx([found.neutral_axis, found.concrete, found.steel, 200])


def test_a_section_wholly_in_compression_is_not_worked_through():
    record = Record(detailed=True)
    stresses.work_through(record, Section.rectangle(1000, 500, [(1500, 400)]), 5, 2000, 15, "title")
    assert not record.blocks


@pytest.mark.parametrize("moment", [10, 60, 150, 240, 900])
def test_the_bars_chosen_are_the_first_that_pass_the_real_check(moment):
    passing = [each for each in STANDARD_LAYOUTS if bend(Record(), each.area, moment).verdict == "ok"]
    chosen = stresses.lightest(STANDARD_LAYOUTS, lambda trial, layout: bend(trial, layout.area, moment))
    assert chosen == next(iter(passing), None)
    assert (chosen is None) == (moment == 900)
    assert stresses.passes(lambda trial: bend(trial, STANDARD_LAYOUTS[3].area, moment)) == (moment <= 60)
