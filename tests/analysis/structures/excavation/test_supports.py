"""Layout, struts, anchors and ties, and the choice of what is left open."""

import math
from itertools import pairwise

import pytest

from analysis.record import Note
from analysis.steel.sheet_piles import SHEET_PILES
from analysis.structures.excavation.layout import StrutLayout
from analysis.structures.excavation.level import BEAMS
from tests.analysis.structures.excavation.excavations import (
    ANCHORED,
    HEAVES_AND_LIFTS,
    LIFTS,
    SOLDIER,
    checks,
    dig,
    failures,
    provisos,
    sand,
    values,
)

SHALLOW = {"depth": 7.0, "strut_depths": [1.0, 4.0]}


def anchored(geometry=(), **anchors):
    shape = SHALLOW | SOLDIER | ANCHORED | dict(geometry)
    return dig(shape, [sand(40, 30, 18, 30)], None, anchors={"skin_friction": 300.0} | anchors)


def tied(**geometry):
    return dig(
        {"depth": 4.0, "strut_depths": [1.0], "support_type": "tie", "strut_spacing": 1.6} | geometry, [sand(30)]
    )


def test_spans_follow_from_the_layout():
    plain = StrutLayout(14, 8, (4, 7, 11), (4,), 0, True).spans
    assert plain == (4, 4, 2, 2, 4, 4, 2, 4)
    braced = StrutLayout(14, 8, (4, 7, 10), (), 2, False).spans
    assert braced == (3, 6, 4, 3, 8, 8, 3, 3)
    assert StrutLayout(14, 8, (7,), (4,), 0, False).spans.strut_span == 14


def test_what_is_chosen_passes_and_is_the_lightest():
    works = dig({"brace_leg": 1.0})
    assert failures(works) == LIFTS
    lighter = SHEET_PILES[SHEET_PILES.index(works.wall.section) - 1]
    assert "wall.steel_stress" in failures(dig({"wall_section": lighter.name}))
    assert "boiling.unit_weight" in provisos(dig({"wall_length": works.wall_length - 0.5})).keys() - provisos(works)
    wale = BEAMS[BEAMS.index(works.levels[1].wale) - 1]
    assert any(key.startswith("wale.level_2") for key in failures(dig({"wale_sections": [wale.name]})))


def test_a_strut_past_its_slenderness_limit_fails_with_its_reason():
    works = dig({"plan_width": 14.0, "long_strut_offsets": [], "strut_sections": ["H300L"]}, detailed=True)
    assert checks(works)["strut.level_1.slenderness"].verdict == "ng"
    assert "l/b exceeds 30" in checks(works)["strut.level_1.buckling_ratio"].reason.en


def test_too_few_bolts_fail():
    assert "corner_brace.level_2.bolts.shear_stress" in failures(dig({"brace_leg": 1.0}, bracing={"bolt_count": 2}))


def test_a_deck_lengthens_the_piles_until_they_bear_it():
    bare, decked = dig(SOLDIER), dig(SOLDIER, deck={"reaction": 800.0, "spacing": 2.0})
    assert decked.wall_length > bare.wall_length
    assert failures(decked) == failures(bare) == HEAVES_AND_LIFTS
    sheets = dig({"wall_section": "IV"}, deck={"reaction": 300.0, "spacing": 2.0})
    assert values(sheets)["bearing.deck_load"] == pytest.approx(300 / (2 * 0.4))


def test_measured_blow_counts_hold_only_at_their_depth():
    bearing, deck = {"tip_depth": 13.0, "tip_n_values": [40, 40]}, {"reaction": 100.0, "spacing": 2.0}
    piles = SOLDIER | {"wall_section": "H350"}
    tips = [
        values(dig(piles | {"wall_length": toe}, deck=deck, bearing=bearing))["bearing.tip_resistance"]
        for toe in (13, 15)
    ]
    assert tips == pytest.approx([200 * 40 * 0.35**2, 200 * 27 * 0.35**2])


def test_an_anchor_is_free_until_it_passes_the_active_wedge():
    works = anchored({"depth": 9.0, "strut_depths": [1.0, 4.0, 6.5]})
    got = values(works)
    rise, lean = 9 + got["stage_4.virtual_support_depth"] - 1.0, math.tan(math.radians(30))
    assert works.levels[0].slip == pytest.approx(rise * lean / (math.cos(math.radians(30)) + 0.5 * lean))
    assert checks(works)["anchor.level_1.free_length"].limit == works.levels[0].slip > 4
    assert got["anchor.level_1.free_length"] == (5 - 1) / 0.5
    assert got["anchor.level_3.free_length"] == 4
    pull = sum(got[f"support.level_{n}.reaction"] for n in (1, 2, 3)) * lean * 1.5
    assert got["bearing.anchor_load"] == pytest.approx(pull)
    assert failures(works) == []


def test_anchors_that_are_too_short_or_in_poor_soil_fail():
    assert "anchor.level_1.bond_length" in failures(anchored({"rod_lengths": [6.0]}))
    assert "anchor.level_1.bond_length_limit" in failures(anchored(skin_friction=60.0))


@pytest.mark.parametrize(("spacing", "lever", "piles"), [(1.5, 0.375, 1), (3.0, 0.75, 2), (4.5, 1.875, 3)])
def test_soldier_piles_load_a_wale_at_points(spacing, lever, piles):
    got = values(anchored({"strut_spacing": spacing}))
    pile = got["support.level_1.reaction"] * 1.5 * 0.372 / 0.6
    assert [got["wale.level_1.moment"], got["wale.level_1.shear"]] == pytest.approx([pile * lever, pile * piles / 2])


def test_the_lower_wale_takes_the_vertical_force():
    works = anchored({"strut_spacing": 3.0, "wale_sections": ["H250L"]})
    force = values(works)["anchor.level_1.horizontal_force"] * math.tan(math.radians(30))
    assert checks(works)["wale.level_1.lower.bending_stress"].demand == pytest.approx(force * 1.5 / 4 * 1e3 / 229)


def test_ties_are_chosen_and_an_anchor_pile_set_too_close_fails():
    assert failures(tied()) == []
    assert failures(tied(rod_lengths=[3.0], anchor_pile_length=2.0)) == [
        "anchor_pile.embedment",
        "anchor_pile.distance",
    ]
    assert "anchor_pile.level_2.distance" in checks(tied(depth=7.0, strut_depths=[1.0, 4.0]))


@pytest.mark.parametrize("works", [lambda: dig({"brace_leg": 1.0}), anchored, tied], ids=["struts", "anchors", "ties"])
def test_every_part_has_checks_of_its_own(works):
    works = works()
    assert all(any(key.startswith(f"{part.key}.") for key in checks(works)) for part in works.parts)
    assert all(piece.length > 0 for part in works.parts for piece in part.pieces)


def test_the_wall_weighs_what_its_sheets_do():
    wall = dig({"wall_section": "III", "wall_length": 16.0}).parts[0]
    assert wall.mass == pytest.approx(2 * (36 + 21) * 16 * 60)


@pytest.mark.parametrize("spacing", [1.0, 1.5, 2.0, 3.0, 4.0])
def test_anchors_are_checked_for_the_widest_gap_at_which_they_are_drawn(spacing):
    works = anchored({"strut_spacing": spacing, "plan_length": 30.0})
    [part] = [part for part in works.parts if part.key == "anchor.level_1"]
    along = sorted(piece.frame.origin[1] for piece in part.pieces if piece.frame.y[0] > 0.5)
    got = values(works)
    checked = got["anchor.level_1.horizontal_force"] / got["support.level_1.reaction"]
    assert checked == pytest.approx(max(b - a for a, b in pairwise(along)))
    assert any("no multiple" in note.en for _, note in works.record.notes) == bool(spacing % 1.5)


def test_a_specified_span_far_short_of_the_layout_is_a_warning():
    notes = dig({"strut_spacing": 6.0}, bracing={"long_span": 3.0}).record.notes
    assert any(kind is Note.WARNING and "less than the layout's" in note.en for kind, note in notes)
