import random

import pytest

from analysis.errors import InputError
from analysis.record import Note, Record
from analysis.steel.sections import section
from analysis.structures.road_deck import Conditions, Geometry, borrow, design, hand_over

PIT = {"depth": 9.0, "plan_length": 14.0, "plan_width": 7.7, "pile_spacing": 1.5}


def deck(geometry, *, detailed=False, **conditions):
    given = Conditions.model_validate({"traffic": {"wheel_load": 100}, **conditions})
    return design(Geometry.merge(borrow(PIT), geometry), given, Record(detailed=detailed))


@pytest.mark.parametrize(
    ("typed", "span", "spans"),
    [({}, 7.7, 1), ({"spans": 2}, 3.85, 2), ({"span": 3.85}, 3.85, 2), ({"span": 3.0}, 3.0, 3), ({"span": 9}, 9, 1)],
)
def test_the_pit_gives_the_span(typed, span, spans):
    geometry = deck(typed).geometry
    assert (geometry.span, geometry.spans, geometry.length) == (span, spans, 14)


def test_a_wide_pit_needs_more_spans():
    wide = borrow(PIT | {"plan_width": 24.0})
    assert Geometry.merge(wide, {"spans": 6}).span == 4
    with pytest.raises(InputError, match=r"geometry\.spans"):
        Geometry.merge(wide, {})


def test_the_wall_gets_the_reaction_of_the_worked_example():
    handed = hand_over(deck({"spans": 2}, girder={"weight": 1.0}))
    assert handed == pytest.approx({"deck.reaction": 274.69, "deck.spacing": 2.0, "bearing.deck_sheets": 2}, rel=1e-5)


def test_a_pile_further_from_its_neighbours_than_the_girders_takes_more_than_one():
    result = deck({"wall_pile_spacing": 3.0})
    shear, handed = result.record.values["girder.shear"].value, hand_over(result)
    assert handed["deck.reaction"] == pytest.approx(shear * (1 + 2 / 3), abs=0.001)
    assert handed["deck.reaction"] / handed["deck.spacing"] == pytest.approx(shear / 2, rel=1e-4)


def test_by_default_each_intermediate_channel_seats_a_whole_girder():
    bearer = {"section": "C-380x100x13x20"}
    safe = deck({"spans": 2}, bearer={"intermediate": bearer}).record
    book = deck({"spans": 2}, bearer={"intermediate": bearer | {"load": "one_span"}}).record
    assert (safe.verdict, book.verdict) == ("ng", "ok")
    assert Note.CHOICE in dict(book.notes)
    assert Note.CHOICE not in dict(safe.notes)


def test_a_thin_web_takes_more_bolts_than_their_shear_needs():
    wall = {"section": "C-380x100x10.5x16"}
    chosen = deck({"spans": 2}, bearer={"wall": wall}).record
    assert chosen.values["bearer.wall.bolts_required"].value < 4 < chosen.values["bearer.wall.bolt_count"].value
    four = deck({"spans": 2}, bearer={"wall": wall | {"bolt_count": 4}}).record
    assert four.governing.key == "bearer.wall.bolts.bearing_stress"
    assert four.verdict == "ng"


def test_bolts_lose_the_increase_with_the_steel():
    values = deck({"spans": 4}, steel={"increase": 1.0}, bearer={"wall": {"section": "C380x100x13x20"}}).record.values
    assert values["bearer.bolt_capacity"].value == pytest.approx(190 * 245 / 1000)


def test_spans_over_four_metres_take_the_span_factor():
    moment = deck({"span": 8}).record.values["girder.traffic_along.moment"].value
    assert moment == pytest.approx(162.5 * 8 / 4 * 1.3 * (8 / 32 + 7 / 8))


def test_a_ten_metre_deck_gets_one_row_of_cross_ties():
    result = deck({"span": 10, "spans": 1, "length": 20})
    found = {key: value.value for key, value in result.record.values.items()}
    assert (result.record.verdict, result.record.provisos) == ("ok", [])
    assert (result.layout.girder.name, result.layout.ties) == ("H-900x300x16x28", [0])
    ties_own = 38.1 * 9.80665e-3 * 2 * 10 / 4 / 8.99
    assert found["girder.bending_stress"] == pytest.approx(150.5 + ties_own, abs=0.05)
    assert found["girder.allowable_bending_stress"] == pytest.approx(166.2)
    assert found["girder.deflection"] == pytest.approx(12.6, abs=0.05)
    (ties,) = (part for part in result.parts if part.key == "cross_tie")
    assert (ties.designation, len(ties.pieces)) == ("C-300x90x9x13", 10)
    assert ties.mass == pytest.approx(10 * (2 - 0.016) * 38.1)


@pytest.mark.parametrize(("unbraced", "rows", "verdict"), [(10, 0, "ng"), (5, 1, "ok"), (4.9, 2, "ok"), (0, 0, "ok")])
def test_an_unbraced_length_that_is_typed_gets_the_ties_that_give_it(unbraced, rows, verdict):
    record = deck({"span": 10}, girder={"unbraced_length": unbraced}).record
    assert (record.values["girder.tie_rows"].value, record.verdict) == (rows, verdict)
    assert [proviso.key for proviso in record.provisos] == ["girder.unbraced_length"] * (not unbraced)


def test_a_span_too_long_for_any_section_fails_on_its_strength_and_not_for_want_of_ties():
    record = deck({"span": 14}).record
    assert record.verdict == "ng"
    assert all(check.ratio for check in record.checks if check.verdict == "ng")


@pytest.mark.parametrize("seed", range(12))
def test_chosen_members_pass_and_no_lighter_girder_does(seed):
    draw = random.Random(seed)
    geometry = {"span": draw.uniform(2, 9), "spans": draw.randint(1, 3), "girder_spacing": draw.choice([1.5, 2, 3])}
    result = deck(geometry)
    assert result.record.verdict == "ok"
    assert deck(geometry, detailed=True).record.values == result.record.values
    lighter = [row for row in result.layout.conditions.girder.candidates if row.mass < result.layout.girder.mass]
    held = {"unbraced_length": result.record.values["girder.unbraced_length"].value}
    assert all(deck(geometry, girder={"section": row.name} | held).record.verdict == "ng" for row in lighter[-4:])


def test_the_parts_weigh_what_the_plan_shows():
    girders, *_, panels = deck({"spans": 2}, girder={"section": "H300"}).parts
    assert girders.mass == pytest.approx(8 * 7.7 * section("H300").mass)
    assert len(panels.pieces) == 7 * 8


CHANNEL, H_BEARER = {"wall": {"section": "C-380x100x13x20"}}, {"wall": {"section": "H300"}}


def over(pit, typed=(), **conditions):
    given = Conditions.model_validate({"traffic": {"wheel_load": 100}, **conditions})
    return design(Geometry.merge(borrow(PIT | pit), dict(typed)), given, Record(detailed=True))


@pytest.mark.parametrize(("bearer", "sheets"), [(CHANNEL, 2), (H_BEARER, 4)])
def test_the_bearer_says_how_many_sheet_piles_share_a_girder(bearer, sheets):
    pit = {"plan_width": 3, "wall_type": "sheet-pile"}
    assert hand_over(over(pit, bearer=bearer))["bearing.deck_sheets"] == sheets
    for wall, taken, keys in (
        ("sheet-pile", sheets, []),
        ("sheet-pile", sheets + 1, ["bearer.pit_sheets"]),
        ("soldier-pile", sheets + 1, []),
    ):
        record = over(pit | {"wall_type": wall}, bearer=bearer | {"pit_sheets": taken}).record
        assert [proviso.key for proviso in record.provisos] == keys


@pytest.mark.parametrize(
    ("pit", "typed", "bearer", "span", "edge"),
    [
        ({}, {}, CHANNEL, 4, 2),
        ({}, {}, H_BEARER, 4.3, 2.15),
        ({"wall_section": "H400"}, {}, H_BEARER, 4.4, 2.2),
        ({"wall_type": "sheet-pile", "wall_section": "IV"}, {}, H_BEARER, 4.34, 2.17),
        ({}, {"spans": 2}, H_BEARER, 2.15, 2.15),
        ({}, {"span": 4.2}, H_BEARER, 4.3, 2.15),
        ({}, {"span": 5}, H_BEARER, 5, 2.5),
    ],
)
def test_the_span_ends_at_the_back_of_a_channel_and_at_the_centre_of_an_h_bearer(pit, typed, bearer, span, edge):
    result = over({"plan_width": 4} | pit, typed, bearer=bearer)
    assert result.record.values["girder.span"].value == pytest.approx(span)
    assert result.layout.supports[-1] == pytest.approx(edge)
    assert max(piece.length for piece in result.parts[0].pieces) == pytest.approx(span)


def test_an_h_bearer_that_is_chosen_lengthens_the_span_and_lies_on_the_pile_heads():
    result = over({"plan_width": 8.5})
    assert (result.geometry.span, result.layout.wall.section.shape) == (8.5, "H")
    assert [piece.frame.origin[0] for piece in result.parts[1].pieces] == pytest.approx([-4.4, 4.4])
    alone = design(Geometry(span=8.8, length=14), result.layout.conditions, Record())
    assert result.record.values["girder.moment"].value == pytest.approx(alone.record.values["girder.moment"].value)
    assert result.pile_load == pytest.approx(alone.pile_load)


def test_a_deck_that_needs_a_light_wheel_passes_conditionally():
    light = deck({}, traffic={"wheel_load": 30})
    assert (light.record.verdict, [one.key for one in light.record.provisos]) == ("ok", ["traffic.wheel_load"])
    strong = deck({"span": 3, "spans": 1}, traffic={"wheel_load": 99}, girder={"section": "H400"}, bearer=H_BEARER)
    assert strong.record.provisos == []
