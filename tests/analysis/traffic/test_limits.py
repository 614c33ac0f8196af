"""The loads, limits and least members of decks and bridges, against 近畿地整 設計便覧 (pp. 2-13 and 2-91 to 2-100)."""

import pytest

from analysis.record import Note, Record
from analysis.standards.kinki_common.road_decks import IMPACT
from analysis.steel.members import Steel
from analysis.steel.sections import section
from analysis.traffic import scope
from analysis.traffic.bearer import Bearer, Fixing, Influences, Rules, Seated, SharedBearer, check_bearer
from analysis.traffic.girder import Girder, check_deflection, dead_forces, panels
from analysis.traffic.loads import span_factor, wheel_row
from analysis.traffic.ties import Girders, options

H900 = section("H900x300x16")


def test_the_t_load():
    assert wheel_row(4, 1) == [
        *[(0, 0.5), (1.75, 0.5), (2.75, 1), (4.5, 1)],
        *[(5.5, 1), (7.25, 1), (8.25, 0.5), (10, 0.5)],
    ]
    assert IMPACT == 0.3


@pytest.mark.parametrize(("span", "factor"), [(3.9, 1), (4, 1), (4.16, 1.005), (16, 1.375), (20, 1.5), (30, 1.5)])
def test_the_span_factor(span, factor):
    assert span_factor(Record(), span) == pytest.approx(factor)


@pytest.mark.parametrize(("span", "limit"), [(4, 10), (9.6, 24), (10, 25), (14, 25)])
def test_deflection_is_held_to_a_400th_of_the_span_and_to_25_mm(span, limit):
    for factor, verdict in ((0.999, "ok"), (1.001, "ng")):
        check_deflection(record := Record(), "girder", Girder(), span, limit * factor)
        assert record.verdict == verdict


def test_the_dead_load_has_panels_girder_and_ties():
    tie, line = 38.1 * 9.80665e-3 * 2, 2.0 * 2 + 240 * 9.80665e-3
    assert dead_forces(Record(), Girder(), Girders(H900, 2), 12, 2) == pytest.approx(
        (line * 18 + tie * 4, line * 6 + tie)
    )


def test_no_member_is_chosen_below_the_least():
    girders, bearers = Girder().candidates, Bearer().candidates
    assert (min(row.zx for row in girders), min(row.width for row in girders)) == (860e3, 200)
    assert (bearers[0].name, min(row.width for row in bearers if row.shape == "H")) == ("C-250x90x9x13", 200)


@pytest.mark.parametrize(
    ("least", "enough", "short"),
    [
        (scope.MIN_GIRDER, "H250L", "H294"),
        (scope.MIN_BEARER, "C250x90x9", "C200x90"),
        (scope.MIN_PILE, "H300L", "H340"),
        (scope.MIN_BRACE, "L100x100x10", "L90x90x10"),
    ],
)
def test_a_member_below_the_least_makes_the_pass_conditional(least, enough, short):
    for name, keys in ((enough, []), (short, ["member.section"])):
        scope.hold_to_minimum(record := Record(), "member", least.label, section(name), least)
        assert [proviso.key for proviso in record.provisos] == keys


@pytest.mark.parametrize(("span", "wheel", "provisos", "notes"), [(15, 100, 0, []), (15.1, 99, 1, [Note.WARNING])])
def test_the_range_of_span_and_load(span, wheel, provisos, notes):
    scope.state_range(record := Record(), span, wheel)
    assert (len(record.provisos), [kind for kind, _ in record.notes]) == (provisos, notes)


@pytest.mark.parametrize(("span", "usual", "most"), [(2, 0, 0), (2.1, 0, 1), (5, 0, 2), (5.1, 1, 2), (10, 1, 4)])
def test_ties_come_closer_than_five_metres_only_where_no_section_does_without(span, usual, most):
    tried = options([section("H300"), H900], span, 2, None)
    assert tried.index(Girders(H900, 0)) == usual + 1
    assert max(one.ties for one in tried) == most


@pytest.mark.parametrize(("unbraced", "rows"), [(1e-6, 0), (0.99, 0), (1.0, 5), (3, 1), (30, 0)])
def test_a_typed_length_fixes_the_rows(unbraced, rows):
    assert options([H900], 6, 2, unbraced) == [Girders(H900, rows)]


@pytest.mark.parametrize(("girder", "depth"), [("H340", 300), ("H300", 250), ("H250", 200), ("H150", 100)])
def test_a_tie_fits_between_the_flanges(girder, depth):
    assert Girders(section(girder), 1).tie.height == depth


def test_each_check_of_a_pair_of_channels():
    record, row = Record(), section("C380x100x13x20")
    rules = Rules(Steel(), Girder(), Fixing("M20", 285, threaded=True))
    check_bearer(
        record, "b", SharedBearer(bolt_count=6), row, Seated(140, 200, 10, 0.3), Influences(0.5, 1, 0.2, 2, 1), rules
    )
    own, shear = 2 * row.weight, 140 + row.weight
    assert {check.key: (check.demand, check.limit) for check in record.checks} == {
        "b.flange_slenderness": (20, 30),
        "b.bending_stress": pytest.approx(((140 + own / 2) / (2 * 0.926), 154.2)),
        "b.bolts.shear_stress": pytest.approx((shear * 1000 / (6 * 245), 285)),
        "b.bolts.bearing_stress": pytest.approx((shear * 1000 / (6 * 20 * 13), 315)),
        "b.bolts.fit": (180, 340),
        "b.shear_stress": pytest.approx((shear * 1000 / ((340 - 69) * 13), 120)),
        "b.deflection": pytest.approx((200 * 0.2 * 1000 / 70400, 5)),
    }


def test_a_panel_is_a_metre_wide_and_200_mm_deep():
    assert panels(Girder(), 2, []).designation == "1000x2000x200"
