"""The capacities, allowable stresses and thresholds of falsework, against 近畿地整 設計便覧 (pp. 2-107 to 2-117)."""

import math

import numpy as np
import pytest

from analysis.errors import InputError
from analysis.record import Note, Record
from analysis.standards.example_temporary_works.falsework import BENT_UNITS
from analysis.standards.example_temporary_works.truss_girders import CAPACITIES, capacity
from analysis.structures.falsework import Conditions, Geometry, design, ordinance
from analysis.structures.falsework.bracing import Bracing
from analysis.structures.falsework.frames.conditions import FrameFalsework, timber_sizes
from analysis.structures.falsework.girders.conditions import BentFalsework, GirderFalsework
from analysis.structures.falsework.layout import fill
from analysis.structures.falsework.slab.conditions import SlabFalsework
from analysis.text import keys_of
from tests.analysis.stepping import changed

LOADS = {"working": 3.0, "formwork": 0.6}
SLAB = {"geometry": {"thickness": 0.7, "width": 7.2, "length": 9.6, "height": 4.0}, "loads": LOADS}
FRAME = SLAB | {"frame": {}}
VOIDED = changed(SLAB, "geometry", lambda sizes: sizes | {"thickness": 1.3, "voids": 5, "void_diameter": 1.0})
VOIDED |= {"slab": {}}
BENTS = changed(SLAB, "geometry.length", lambda _: 20) | {"girder": {"span": 10}, "bent": {}}
TRUSS = {
    "geometry": {"thickness": 2.5, "tip_thickness": 1.0, "width": 2.5, "length": 5.5},
    "loads": LOADS,
    "truss": {
        "width": 4.5,
        "height": 4.5,
        "cross_beam": {"span": 2.85},
        "main_girder": {"inner_jack": 0.5, "concrete_start": 1.25, "outer_jack": 5.25},
    },
}
# The longest span of the first row, then kN/m and kN·m of each, 0.75 m apart. The manual takes a tonne as 10 kN,
# so its figures are up to 2 % higher.
TRUSS_GIRDERS = {
    "A": (5.75, "36.3/150 28.4/150 22.8/150 18.7/150 15.7/150 13.3/150 11.4/150 9.9/150 8.7/150 7.7/150"),
    "B": (9.5, "31.1/356 25.6/337 24.8/376 19.6/339 18.5/362 15.6/342 14.8/362 12.8/348 12.1/364"),
    "C": (8, "35.6/289 33.0/322 31.0/349 27.4/358 25.8/390 21.2/366 20.0/390 17.1/374 16.2/397 13.8/376 13.3/399"),
    "D": (
        13.25,
        "20.3/445 18.2/446 16.7/455 14.6/438 13.9/459 12.5/452 11.5/457 10.7/488 10.2/473 9.2/459 8.4/452 "
        "7.7/445 7.0/433",
    ),
    "E": (
        11.75,
        "25.5/440 24.0/468 22.6/497 20.9/511 19.2/521 17.8/534 15.7/517 15.0/542 13.3/524 12.4/506 11.6/534 "
        "10.4/520 10.0/539 9.3/537 8.4/520",
    ),
    "F": (
        17,
        "15.1/544 13.5/533 12.5/535 11.7/542 10.8/540 10.1/521 9.4/543 8.8/546 8.2/541 7.7/544 7.2/539 6.8/544 6.4/541",
    ),
    "G": (20.75, "11.1/596 10.2/591 9.7/602 8.9/587 8.4/593 7.9/594 7.5/600 7.1/600"),
}


def falsework(tables, settings=()):
    for path, typed in dict(settings).items():
        tables = changed(tables, path, lambda _, typed=typed: typed)
    conditions = {name: table for name, table in tables.items() if name != "geometry"}
    return design(Geometry(**tables["geometry"]), Conditions(**conditions), Record())


def value(result, key):
    return result.record.values[key].value


def limits(result):
    return {check.key: check.limit for check in result.record.checks}


def failed(result):
    return [check.key for check in result.record.checks if check.verdict == "ng"]


def provisos(result):
    assert not failed(result)
    return [proviso.key for proviso in result.record.provisos]


def notes(result, kind):
    return [text.en for its_kind, text in result.record.notes if its_kind is kind]


def numbers(model):
    return {name: one for name, one in model if isinstance(one, float)}


@pytest.mark.parametrize("tables", [FRAME, VOIDED, BENTS, TRUSS])
def test_ordinary_falsework_passes_plainly(tables):
    result = falsework(tables)
    assert (provisos(result), notes(result, Note.CHOICE)) == ([], [])


def test_the_defaults():
    assert numbers(FrameFalsework()) == {
        "width": 1.2,
        "capacity": 50,
        "weight": 0.15,
        "modulus": 7000,
        "deflection_ratio": 480,
        "bending": 10.3,
        "shear": 0.74,
        "bearing": 1.96,
    }
    assert numbers(SlabFalsework()) | numbers(SlabFalsework().bearer) == {
        "pitch": 0.914,
        "frame_width": 0.914,
        "overhang_frame_width": 1.219,
        "tier_weight": 0.2,
        "capacity": 50,
        "size": 100,
        "wall": 3.2,
        "section_modulus": 37.5,
        "second_moment": 187,
        "bending": 160,
        "shear": 93,
    }
    assert list(numbers(Bracing()).values()) == [348, 16.4, 2, 240, 160, 3.4, 45]
    assert (GirderFalsework().weight, BentFalsework().weight, BENT_UNITS) == (1, 0.5, (2.3, 2.0, 1.3))
    conditions = Conditions(loads=LOADS, truss=TRUSS["truss"])
    truss = conditions.truss
    assert list(numbers(truss.bolts).values()) == [58.8, 78.4, 120]
    assert (truss.cross_beam.spacing, truss.cross_beam.max_deflection, truss.main_girder.max_deflection) == (
        1,
        10,
        20,
    )
    assert (truss.post_factor, truss.diagonal_slenderness, conditions.loads.concrete) == (2, 200, 24.5)


@pytest.mark.parametrize("name", TRUSS_GIRDERS)
def test_the_capacities_of_truss_girders(name):
    first, cells = TRUSS_GIRDERS[name]
    printed = [(first + 0.75 * n, *map(float, cell.split("/"))) for n, cell in enumerate(cells.split())]
    shares = np.array(CAPACITIES[name]) / printed
    assert (shares[:, 0] == 1).all()
    assert 0.975 < shares.min() <= shares.max() <= 1
    assert all(row.load * row.longest / 2 <= 150 for row in CAPACITIES[name])  # what the end claws bear
    assert (capacity(name, first - 0.8) is None, capacity(name, first - 0.81) is None) == (False, True)


@pytest.mark.parametrize(("section", "bending", "shear"), [("H300", 163, 93), ("H350", 157, 89), ("H458", 143, 82)])
def test_the_ordinance_caps_the_stresses_of_steel_by_its_thickness(section, bending, shear):
    found = limits(
        falsework(TRUSS, {f"truss.{key}": section for key in ("cross_beam.section", "main_girder.section", "tie")})
    )
    for key in ("cross_beam.ordinance.bending", "main_girder.ordinance.bending", "truss.tie.ordinance.combined"):
        assert found[f"{key}_stress"] == pytest.approx(bending, abs=0.5)
        assert found[f"{key.rpartition('.')[0]}.shear_stress"] == pytest.approx(shear, abs=0.5)


def test_a_beam_within_the_increased_allowable_but_over_the_ordinance_fails():
    result = falsework(TRUSS, {"truss.cross_beam.section": "H200", "truss.cross_beam.spacing": 1.2})
    assert failed(result) == ["cross_beam.ordinance.bending_stress"]


@pytest.mark.parametrize(("x", "share"), [(0.5, 0.9 / 1.6425), (0.95, 0.639 / 2.014425), (1.05, 0.29 / 1.1025)])
def test_the_ordinances_buckling_stress(x, share):
    limit = math.pi * math.sqrt(2e5 / (0.6 * 235))
    assert ordinance.allowable_buckling(Record(), "a", x * limit, 235) == pytest.approx(235 * share)


def test_struts_and_diagonals_are_held_to_that_stress():
    result = falsework(TRUSS, {"truss.strut": "H300"})
    expected = ordinance.allowable_buckling(Record(), "a", math.hypot(4500, 4500) / 75.5, 245)
    assert limits(result)["truss.strut.ordinance.axial_stress"] == pytest.approx(expected)
    assert {"truss.post.ordinance.axial_stress", "truss.diagonal.ordinance.axial_stress"} < limits(result).keys()


def test_the_diagonals_between_trusses_take_five_per_cent():
    result = falsework(TRUSS)
    vertical = 2 * (value(result, "main_girder.inner_reaction") + value(result, "main_girder.outer_reaction"))
    assert value(result, "truss.diagonal.axial_force") == pytest.approx(0.05 * vertical * math.hypot(2.85, 2.25) / 2.85)
    assert [len(part.pieces) for part in result.parts if part.key == "truss.diagonal"] == [2]


@pytest.mark.parametrize(("tables", "share"), [(FRAME, 0.025), (VOIDED, 0.025), (BENTS, 0.05)])
def test_the_horizontal_load_and_what_a_sloping_form_adds(tables, share):
    level, sloping = falsework(tables), falsework(tables, {"geometry.tip_thickness": 0.3})
    vertical, angle = value(level, "bracing.vertical_load"), math.radians(sloping.geometry.slope)
    assert math.tan(angle) == pytest.approx((level.geometry.thickness - 0.3) / level.geometry.length)
    assert value(level, "bracing.longitudinal.axial_force") == pytest.approx(share * vertical)
    assert value(sloping, "bracing.longitudinal.axial_force") == pytest.approx(
        (share + math.sin(2 * angle) / 2) * vertical
    )


def test_a_pipe_is_allowed_no_more_tension_than_its_steel():
    result = falsework(FRAME, {"bracing.tension": 330, "bracing.strength": 210})
    assert value(result, "pipe.allowable_tension") == pytest.approx(140 * 0.348)


@pytest.mark.parametrize(("clamps", "fits"), [(19.9, True), (20.1, False)])
def test_a_pipe_has_room_for_twenty_clamps(clamps, fits):
    force = value(falsework(FRAME), "bracing.transverse.axial_force")
    settings = {"bracing.transverse": 5, "bracing.longitudinal": 5, "bracing.clamp": force / 5 / clamps}
    assert failed(falsework(FRAME, settings)) == ([] if fits else ["bracing.transverse.clamps"])


def test_chosen_pipes_take_four_clamps_each():
    result = falsework(BENTS, {"geometry.length": 60})
    force = value(result, "bracing.longitudinal.axial_force")
    assert value(result, "bracing.longitudinal.pipe_count") == math.ceil(force / (4 * 3.4))


def test_the_timbers_bear_on_each_other_and_on_the_jacks():
    layout = {"joist": "120x150", "joist_spacing": 0.5, "stringer": "150x180", "pitch": 0.9, "gap": 0.6}
    result, pressure = falsework(FRAME, {"frame.layouts": [layout]}), 24.5 * 0.7 + 3.6 + 8 * 0.12 * 0.15 / 0.5
    joist = pressure * 0.5 * 0.9
    assert value(result, "layout_1.joist.bearing_stress") == pytest.approx(joist * 1000 / (120 * 150))
    assert value(result, "layout_1.joist.shear_stress") == pytest.approx(1.5 * pressure * 0.3 * 1000 / (120 * 150))
    stringer = (joist + 8 * 0.15 * 0.18 * 0.5) * (1 + 2 * 0.4 / 0.9)
    assert value(result, "layout_1.stringer.bearing_stress") == pytest.approx(stringer * 1000 / (150 * 150))


@pytest.mark.parametrize(
    ("room", "tiers"),
    [
        (2.29, (1.7,)),
        (2.31, (1.7, 0.49)),
        (2.72, (1.7, 0.914)),
        (3.02, (1.7, 1.219)),
        (3.33, (1.7, 1.524)),
        (3.495, (1.7, 1.524)),
        (3.505, (1.7, 1.7)),
    ],
)
def test_jacks_fill_between_100_and_600_mm(room, tiers):
    assert fill(room) == tiers


@pytest.mark.parametrize(("kind", "allowed"), [(16, 160), (20, 200)])
def test_a_leg_carries_its_share_its_head_beam_and_itself(kind, allowed):
    result = falsework(BENTS, {"bent.type": kind, "bent.head_beam": "H300", "bent.legs": 12})
    load = (value(result, "bent.load") + 93 * 9.80665e-3 * 7.2) / 12 + 0.5 * (4 - 0.8 - 0.3)
    assert (value(result, "bent.leg_load"), limits(result)["bent.leg_load"]) == pytest.approx((load, allowed))
    assert limits(result)["head_beam"] == 1


def test_a_light_head_beam_fails():
    assert "head_beam.ordinance.shear_stress" in failed(falsework(BENTS, {"bent.head_beam": "H150"}))
    assert "head_beam" in failed(falsework(BENTS, {"bent.head_beam": "H100", "bent.legs": 2}))


@pytest.mark.parametrize(("table", "key"), [("girder", "girder.count"), ("bent", "bent.legs")])
def test_girders_and_legs_need_300_mm_each(table, key):
    assert [failed(falsework(BENTS, {key: count})) for count in (23, 25)] == [[], [f"{table}.fit"]]


def test_under_a_light_slab_girders_lie_1_5_m_apart_and_legs_2_m():
    result = falsework(BENTS, {"geometry.thickness": 0.1, "geometry.width": 30, "girder.span": 5})
    assert (value(result, "girder.count"), value(result, "bent.legs")) == (20, 15)


def test_a_bent_needs_the_height_of_its_shortest_unit():
    assert not failed(falsework(BENTS, {"geometry.height": 2.41}))
    with pytest.raises(InputError, match=r"make it 2\.4 m"):
        falsework(BENTS, {"geometry.height": 2.39})


@pytest.mark.parametrize(
    ("tables", "key"),
    [
        (SLAB | {"girder": {}}, "girder.supports"),
        (SLAB | {"bent": {"spacing": 3}}, "girder"),
        (changed(TRUSS, "truss.tied_through", lambda _: True), "bolts.anchor_tension"),
    ],
)
def test_a_member_that_carries_the_concrete_and_is_left_out_makes_the_pass_conditional(tables, key):
    assert provisos(falsework(tables)) == [key]


@pytest.mark.parametrize(
    ("tables", "key", "lax", "more"),
    [
        (FRAME, "frame.check_supports", False, {}),
        (
            FRAME,
            "frame.shear",
            3,
            {"geometry.thickness": 2, "frame.bending": 19, "frame.bearing": 4.4, "frame.modulus": 20000},
        ),
        (FRAME, "loads.working", 0, {"geometry.thickness": 0.2}),
        (VOIDED, "slab.concrete", "averaged", {"geometry.solid_length": 1}),
        (TRUSS, "truss.cross_beam.depth_factor", 0.5, {}),
    ],
)
def test_a_pass_that_rests_on_a_lax_setting_is_conditional(tables, key, lax, more):
    assert provisos(falsework(tables, {key: lax} | more)) == [key]


@pytest.mark.parametrize(
    ("tables", "key", "standard", "factor"),
    [
        (FRAME, "loads.working", 1.5, 0.99),
        (FRAME, "frame.weight", 0.075, 0.99),
        (FRAME, "frame.bending", 19.1, 1.01),
        (FRAME, "frame.shear", 2.1, 1.01),
        (FRAME, "frame.bearing", 4.41, 1.01),
        (VOIDED, "slab.bearer.bending", 237, 1.01),
        (VOIDED, "slab.bearer.shear", 135, 1.01),
        (VOIDED, "slab.tier_weight", 0.1, 0.99),
        (BENTS, "girder.weight", 0.5, 0.99),
        (TRUSS, "truss.cross_beam.depth_factor", 1, 0.99),
        (TRUSS, "truss.steel.modulus", 2e5, 1.01),
    ],
)
def test_a_value_just_beyond_the_standard_is_named(tables, key, standard, factor):
    at, beyond = (falsework(tables, {key: standard * by}).record.notes for by in (1, factor))
    assert [[keys_of(text) for kind, text in own if kind is Note.CHOICE] for own in (at, beyond)] == [[], [(key,)]]


@pytest.mark.parametrize(("key", "usual"), [("loads.working", 3), ("loads.formwork", 0.6), ("loads.concrete", 23)])
def test_a_load_below_the_manuals_is_warned_of(key, usual):
    assert [len(notes(falsework(VOIDED, {key: usual * by}), Note.WARNING)) for by in (1, 0.99)] == [0, 1]


@pytest.mark.parametrize("span", [1e-6, 5e-324])
def test_a_tiny_span_is_refused_before_anything_is_laid_out(span):
    with pytest.raises(InputError, match="outside the capacity table"):
        falsework(BENTS, {"girder.span": span})


@pytest.mark.parametrize(
    "settings",
    [
        {"bracing.clamp": 0.01},
        {"bracing.tension": 0.1},
        {"bent.weight": 5, "geometry.height": 40},
        {"geometry.thickness": 10},
    ],
)
def test_what_cannot_pass_is_not_built_of_countless_pieces(settings):
    result = falsework(BENTS, settings)
    assert failed(result)
    assert value(result, "bent.legs") <= 25
    assert value(result, "bracing.transverse.pipe_count") <= 2 * 3 * value(result, "bent.legs")


def test_layouts_are_found_among_the_worked_examples_pitches_and_spacings():
    slabs = (0.1, 0.3, 0.5, 0.7, 0.9, 1.2, 1.5, 2.0)
    cases = [(thickness, given) for thickness in slabs for given in ({"gap": 1.2}, {"joist": "105x150", "gap": 0.3})]
    found = [falsework(FRAME, {"geometry.thickness": t, "frame.layouts": [given]}) for t, given in cases]
    assert {value(result, "layout_1.pitch") for result in found} == {1.8, 1.5, 1.2, 0.9, 0.6}
    assert {value(result, "layout_1.joist_spacing") for result in found} == {0.75, 0.5, 0.375, 0.3}


def test_the_masses_in_the_material_list():
    joists, _, frames, *_, pipes = falsework(FRAME).parts
    assert joists.mass == pytest.approx(600 * joists.volume)
    assert frames.mass == pytest.approx(15 * len(frames.pieces))
    assert pipes.unit_mass == pytest.approx(2.73, abs=0.005)


def test_the_smallest_timber():
    assert timber_sizes("30x90") == (30, 90)
    with pytest.raises(ValueError, match="is not a timber"):
        timber_sizes("29x90")
