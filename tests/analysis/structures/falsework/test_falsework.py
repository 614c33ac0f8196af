import random

import numpy as np
import pytest
from pydantic import ValidationError

from analysis.errors import InputError
from analysis.record import Note, Record
from analysis.standards.example_temporary_works.falsework import BENT_UNITS
from analysis.standards.example_temporary_works.truss_girders import CAPACITIES
from analysis.structures.falsework import Conditions, Geometry, design
from analysis.structures.falsework.girders.bents import stack
from analysis.structures.falsework.layout import fill
from analysis.structures.falsework.truss.overhanging import Overhanging

SLAB = {"thickness": 0.7, "width": 7.2, "length": 9.6, "height": 4.0}
OVERHANG = [
    {"width": 1.128, "outer_depth": 0.2, "inner_depth": 0.343},
    {"width": 0.447, "outer_depth": 0.343, "inner_depth": 0.849},
]
DECK = {"thickness": 1.25, "width": 5.85, "length": 25.85, "height": 7.2, "voids": 4, "void_diameter": 1.0}
CANTILEVER = {"thickness": 2.5, "tip_thickness": 1.0, "width": 2.5, "length": 5.5}
JACKS = {"inner_jack": 0.5, "concrete_start": 1.25, "outer_jack": 5.25}
TRUSS = {"width": 4.5, "height": 4.5, "cross_beam": {"span": 2.85}, "main_girder": JACKS}


def run(geometry=(), **tables):
    """The record of a plain run, which must equal that of a detailed one."""
    conditions = Conditions(**{"loads": {"working": 1.8, "formwork": 0.6}} | tables)
    sizes = Geometry(**SLAB | dict(geometry))
    plain, detailed = (design(sizes, conditions, Record(detailed=flag)) for flag in (False, True))
    assert plain.record.values == detailed.record.values
    assert [part.mass for part in plain.parts] == [part.mass for part in detailed.parts]
    return plain.record


def values(record):
    return {key: value.value for key, value in record.values.items()}


def failed(record):
    return {check.key for check in record.checks if check.verdict == "ng"}


@pytest.mark.parametrize("thickness", [0.15, 0.4, 0.85, 1.5, 2.0])
def test_a_layout_is_found_for_a_thickness(thickness):
    record = run({"thickness": thickness}, frame={})
    found = values(record)
    assert not failed(record)
    bay = found["layout_1.pitch"] * (1.2 + found["layout_1.gap"])
    assert (24.5 * thickness + 2.4) * bay - 1e-9 <= found["layout_1.frame_load"] <= 50


@pytest.mark.parametrize(("pitch", "spacing"), [(0.6, 0.75), (0.9, 0.75), (1.2, 0.5), (1.8, 0.3)])
def test_stringers_and_frames_take_the_joists_wherever_they_lie(pitch, spacing):
    layout = {"joist": "120x120", "stringer": "150x150", "joist_spacing": spacing, "pitch": pitch, "gap": 0.8}
    found, force = values(run(frame={"layouts": [layout]})), (19.55 + 8 * 0.15**2) * spacing + 8 * 0.12**2
    x = np.arange(0, spacing, 0.001)[:, None] + spacing * np.arange(-8, 9)
    at = np.linspace(0, pitch, 241)[:, None, None]
    moment = force * np.clip(np.minimum(x * (pitch - at), at * (pitch - x)) / pitch, 0, None).sum(axis=2).max()
    reaction = force * np.clip(1 - np.abs(x) / pitch, 0, None).sum(axis=1).max()
    assert found["layout_1.stringer.bending_stress"] == pytest.approx(moment * 1e6 / (150**3 / 6), rel=2e-3)
    assert found["layout_1.frame_load"] == pytest.approx(2 * reaction + 3 * 0.15, rel=2e-3)


@pytest.mark.parametrize("room", np.arange(0.6, 9, 0.23))
def test_frames_leave_no_more_than_a_jack_can_fill(room):
    assert 0.1 - 1e-9 <= room - sum(fill(room)) <= 0.6


def test_the_inner_leg_of_a_lone_frame_takes_more_of_an_overhang():
    wedge = [{"width": 1.5, "outer_depth": 0, "inner_depth": 1.2}]
    slab = {"overhang_frames": 1, "tier_weight": 0, "capacity": 24}
    record = run(DECK | {"overhang": wedge}, loads={"working": 0, "formwork": 0}, slab=slab)
    whole = 24.5 * 0.9 * 0.914
    assert values(record)["frame.overhang.leg_load"] == pytest.approx(whole * (0.5 + 0.25 / 1.219))
    assert {key for key in failed(record) if "frame.overhang" in key} == {"frame.overhang.leg_load"}


def test_a_slab_too_thick_for_any_layout_fails():
    assert "layout_1.frame_load" in failed(run({"thickness": 3.0}, frame={}))


def test_layouts_for_other_thicknesses_do_not_stand_for_the_slab():
    assert values(run(frame={"layouts": [{"thickness": 0.3}]}))["adopted_layout"] == 2


def test_deflection_and_shear_fail_the_first_layout_of_the_example():
    layout = {"joist": "100x100", "joist_spacing": 0.75, "stringer": "105×150", "pitch": 1.8, "gap": 1.2}
    record = run({"thickness": 0.2}, frame={"layouts": [layout], "stringer_load": "uniform"})
    assert failed(record) == {
        f"layout_1.{key}" for key in ("joist.deflection", "stringer.deflection", "stringer.shear_stress")
    }


def test_a_gap_wider_than_the_frame_is_the_joist_span():
    layout = {"joist": "120x120", "joist_spacing": 0.5, "gap": 1.5}
    stress = values(run(frame={"layouts": [layout]}))["layout_1.joist.bending_stress"]
    assert stress == pytest.approx((19.55 * 0.5 + 8 * 0.12**2) * 1500**2 / 8 / (120**3 / 6))


def test_by_default_the_frames_carry_the_solid_end_of_a_voided_slab():
    loads = {"working": 3.4, "formwork": 0.5}
    record = run(DECK | {"overhang": OVERHANG}, loads=loads, slab={"frames": 5, "tiers": 4})
    assert values(record)["frame.soffit.frame_load"] == pytest.approx(40, abs=0.1)
    assert values(record)["bearer.bending_stress"] == pytest.approx(93, abs=0.3)
    assert Note.CHOICE not in dict(record.notes)


def test_the_fewest_frames_are_chosen_and_too_many_do_not_fit():
    count = int(values(run(DECK, slab={}))["frame.soffit.frames"])
    assert not failed(run(DECK, slab={"frames": count}))
    assert failed(run(DECK, slab={"frames": count - 1}))
    assert failed(run(DECK, slab={"frames": 7})) == {"bearer.fit"}


def test_too_few_tiers_to_reach_the_base_fail():
    assert failed(run(DECK, slab={"tiers": 2})) == {"frame.soffit.height"}


def test_the_two_buckling_formulas_of_a_pipe_meet():
    limit = values(run(frame={}))["pipe.limit_slenderness"] * 16.4 / 1000
    short, long = (values(run(frame={}, bracing={"length": limit * k})) for k in (0.999, 1.001))
    assert short["pipe.allowable_axial_stress"] == pytest.approx(long["pipe.allowable_axial_stress"], rel=0.006)


def test_the_capacity_table_is_whole_and_only_three_rows_disagree_with_their_loads():
    rows = {(name, row.longest): row for name, rows in CAPACITIES.items() for row in rows}
    odd = {key for key, row in rows.items() if abs(row.load * row.longest**2 / 8 / row.moment - 1) > 0.03}
    assert (len(rows), odd) == (79, {("D", 18.5), ("E", 18.5), ("F", 20.75)})


@pytest.mark.parametrize(("kind", "moment"), [("D", 10.5 * 18.5**2 / 8), ("E", 496)])
def test_the_lower_of_the_tabled_moment_and_that_of_the_tabled_load_counts(kind, moment):
    assert values(run(girder={"type": kind, "span": 18}))["girder.allowable_moment"] == pytest.approx(moment)


def test_where_two_rows_cover_a_span_the_weaker_counts():
    assert values(run(girder={"type": "A", "span": 5.72}))["girder.allowable_load"] == 27.9


@pytest.mark.parametrize("girder", [{"span": 4.9}, {"span": 26.1}, {"type": "A", "span": 12.6}])
def test_a_span_outside_the_table_is_refused(girder):
    with pytest.raises(InputError, match=r"girder\.span .* outside the capacity table"):
        run(girder=girder)


@pytest.mark.parametrize(("kind", "capacity"), [(16, 160), (20, 200)])
def test_bents_carry_the_girders_and_five_per_cent_sideways(kind, capacity):
    record = run({"length": 30, "thickness": 1.2}, girder={"span": 10}, bent={"type": kind})
    found = values(record)
    assert not failed(record)
    assert found["bent.load"] == pytest.approx(2 * found["girder.count"] * found["girder.reaction"])
    assert found["bent.load"] / found["bent.legs"] < capacity < found["bent.load"] / (found["bent.legs"] - 1) + 2
    assert found["bracing.longitudinal.axial_force"] == pytest.approx(0.05 * 3 * found["bent.load"])


def test_more_girders_than_the_width_holds_fail():
    assert failed(run(girder={"count": 40})) == {"girder.fit"}


def test_bent_units_stack_to_the_height():
    assert np.dot(stack(7.9), BENT_UNITS) == pytest.approx(7.9)
    assert stack(1.0) == (0, 0, 0)


@pytest.mark.parametrize("seed", range(6))
def test_the_main_girder_against_numerical_integration(seed):
    draw = random.Random(seed)
    bare, loaded, overhang = (draw.randint(*limits) / 10 for limits in ((0, 10), (30, 50), (1, 20)))
    root, tip = draw.uniform(50, 100), draw.uniform(10, 50)
    beam = Overhanging(bare, loaded, overhang, root, tip + (root - tip) * overhang / (loaded + overhang), tip)
    step = 1e-4
    x = np.arange(step / 2, beam.span + overhang, step)
    load = np.interp(x, [bare, x[-1]], [root, tip]) * (x > bare)
    outer = (load * x).sum() * step / beam.span
    moment = np.cumsum((load.sum() - np.cumsum(load)) * step - outer * (x < beam.span)) * step
    sag = -np.cumsum(np.cumsum(moment)) * step**2
    sag -= x * np.interp(beam.span, x, sag) / beam.span
    assert beam.total - beam.inner_reaction(beam.support_moment) == pytest.approx(outer, rel=1e-3)
    peak = bare + beam.zero_shear(beam.inner_reaction(beam.support_moment))
    assert beam.moments(np.array([peak]))[0] == pytest.approx(moment.max(), rel=1e-3)
    rotation = beam.area_moment / beam.span
    assert beam.built_in_deflection(1) - rotation * overhang == pytest.approx(sag[-1], rel=5e-3, abs=0.1)


@pytest.mark.parametrize(("width", "height"), [(4.5, 4.5), (5.5, 3.0), (3.0, 5.0)])
def test_a_truss_of_any_slope_is_in_equilibrium(width, height):
    record = run(CANTILEVER, truss=TRUSS | {"width": width, "height": height, "tie": "H400", "strut": "H300"})
    found = values(record)
    overturning = 0.5 * found["main_girder.inner_reaction"] + 5.25 * found["main_girder.outer_reaction"]
    overturning += (172 * max(width, 5.25) ** 2 + 93 * np.hypot(width, height) * width) / 2 * 9.80665e-3
    assert found["truss.tie.axial_force"] * height == pytest.approx(overturning)
    assert found["truss.strut.axial_force"] == pytest.approx(np.hypot(overturning / height, overturning / width))
    assert "bolts.anchor_tension.stress" in found
    assert not failed(record)


def test_a_lifting_inner_jack_fails():
    assert "main_girder.uplift" in failed(run(CANTILEVER, truss=TRUSS | {"main_girder": JACKS | {"outer_jack": 3.0}}))


@pytest.mark.parametrize(
    ("geometry", "tables", "named"),
    [
        ({}, {}, "exactly one"),
        ({}, {"frame": {}, "slab": {}}, "exactly one"),
        ({"height": None}, {"frame": {}}, "geometry.height"),
        ({}, {"slab": {"tiers": 5}}, "geometry.height"),
        ({}, {"frame": {"layouts": [{"joist": "big"}]}}, "105x150"),
        ({}, {"bent": {}}, "bent.spacing"),
        ({"height": 2}, {"girder": {}, "bent": {}}, "geometry.height"),
        (DECK, {"slab": {"concrete": "averaged"}}, "solid_length"),
        (DECK | {"void_diameter": 1.3}, {"slab": {}}, "void_diameter"),
        ({}, {"slab": {"bearer": {"size": 60}}}, "second_moment"),
        ({}, {"truss": TRUSS}, "cross_beam.span"),
        (CANTILEVER | {"length": 3}, {"truss": TRUSS}, "outer_jack"),
    ],
)
def test_bad_input_is_refused_by_name(geometry, tables, named):
    with pytest.raises((InputError, ValidationError), match=named):
        run(geometry, **tables)
