"""The road culvert against PyNite, with its loads worked out afresh, and against hand calculations."""

import numpy as np
import pytest
from Pynite import FEModel3D

from analysis.record import Record
from analysis.structures.box_culvert import design
from tests.analysis.structures.box_culvert.culverts import run, values


def independent_frame(g, wheel_at, side, water):
    """The sample's site: 1.5 m of cover with 0.2 m of pavement. x is measured from the left wall's outer face."""
    thicknesses = g.wall_thicknesses
    xs = [sum(thicknesses[:i]) + i * g.inner_width + t / 2 for i, t in enumerate(thicknesses)]
    height, span = g.inner_height + (g.top_thickness + g.bottom_thickness) / 2, xs[-1] - xs[0]
    model = FEModel3D()
    model.add_material("concrete", 25e6, 1e7, 0.2, 0.0)

    def member(name, start, end, t):
        model.add_section(name, t, 1.0, t**3 / 12, 1.0)
        model.add_member(name, start, end, "concrete", name)

    def lateral(z):
        depth = 1.5 + g.top_thickness / 2 + height - z
        under = max(depth - water, 0)
        return 0.5 * (22.5 * 0.2 + 18 * (depth - 0.2 - under) + 9 * under) + 10 * under + side

    loads = []  # (force, x) downwards, but for the bottom slab's weight, which the ground takes directly
    for i, (x, t) in enumerate(zip(xs, thicknesses, strict=True)):
        model.def_support(model.add_node(f"T{i}", x, height, 0), False, False, True, True, True, False)
        model.def_support(model.add_node(f"B{i}", x, 0, 0), i == 0, i in (0, g.cells), True, True, True, False)
        member(f"W{i}", f"B{i}", f"T{i}", t)
        model.add_member_dist_load(
            f"W{i}", "FY", -24.5 * t, -24.5 * t, g.bottom_thickness / 2, height - g.top_thickness / 2
        )
        loads.append((24.5 * t * g.inner_height, x))
        level = np.clip(1.5 + g.top_thickness / 2 + height - water, 0.01, height - 0.01)
        for a, b in ((0, level), (level, height)) if i in (0, g.cells) else ():
            way = 1 if i == 0 else -1
            model.add_member_dist_load(f"W{i}", "FX", way * lateral(a), way * lateral(b), a, b)
    patches = [(xs[0], xs[-1], 22.5 * 0.2 + 18 * 1.3 + 24.5 * g.top_thickness)]
    patches += [(x - 1.6, x + 1.6, 2 * load * 1.3 / (2.75 * 3.2)) for x, load in wheel_at]
    for i in range(g.cells):
        member(f"S{i}", f"T{i}", f"T{i + 1}", g.top_thickness)
        member(f"F{i}", f"B{i}", f"B{i + 1}", g.bottom_thickness)
        for start, end, p in patches:
            a, b = max(start, xs[i]), min(end, xs[i + 1])
            if b > a:
                model.add_member_dist_load(f"S{i}", "FY", -p, -p, a - xs[i], b - xs[i])
                loads.append((p * (b - a), (a + b) / 2))
    centre = (xs[0] + xs[-1]) / 2
    total, moment = sum(force for force, _ in loads), sum(force * (x - centre) for force, x in loads)
    for i in range(g.cells):
        model.add_member_dist_load(
            f"F{i}", "FY", *(total / span + 12 * moment * (x - centre) / span**3 for x in xs[i : i + 2])
        )
    model.analyze_linear(check_stability=False)
    assert max(abs(node.RxnFY["Combo 1"]) + abs(node.RxnFX["Combo 1"]) for node in model.nodes.values()) < 1e-6
    return model.members


UNEQUAL = {"cells": 3, "middle_wall_thickness": 0.35, "right_wall_thickness": 0.6}


@pytest.mark.parametrize(
    ("sizes", "case", "wheels", "side", "water"),
    [
        ({}, "dry.wheel", [(2.45, 90)], 0, 99),
        ({}, "dry.wheel_left", [(2.05, 90)], 0, 99),
        ({}, "dry.side", [], 5, 99),
        ({}, "wet.wheel", [(2.45, 90)], 0, 2.5),
        ({}, "wet.wheel_right", [(2.85, 90)], 0, 2.5),
        ({}, "wet.side", [], 5, 2.5),
        ({"cells": 2}, "wet.wall_1_front_left", [(4.675, 90), (-1.325, 25)], 0, 2.5),
        (UNEQUAL, "dry.wheel_1_front_right", [(2.45, 90), (8.45, 25)], 0, 99),
    ],
)
def test_the_frame_agrees_with_pynite_within_a_thousandth(sizes, case, wheels, side, water):
    culvert = run("road-culvert", sizes)
    found, g = values(culvert), culvert.geometry
    members = independent_frame(g, wheels, side, water)
    numbers = [f"_{i + 1}" if g.cells > 1 else "" for i in range(g.cells)]
    pairs = [("left_wall", "W0", -1, ("bottom", "top")), ("right_wall", f"W{g.cells}", 1, ("bottom", "top"))]
    for i, number in enumerate(numbers):
        pairs += [
            (f"top_slab{number}", f"S{i}", -1, ("left", "right")),
            (f"bottom_slab{number}", f"F{i}", 1, ("left", "right")),
        ]
    for key, name, sign, ends in pairs:
        moments = sign * members[name].moment_array("Mz", 801)[1]
        expected = {ends[0]: moments[0], "span": moments.max(), ends[1]: moments[-1]}
        ours = {point: found[f"road.{case}.{key}.{point}.moment"] for point in expected}
        assert ours == pytest.approx(expected, rel=1e-3), key


def test_stresses_balance_the_forces_of_the_governing_case():
    culvert = run("road-culvert", road={"water_depth": None, "wheel_beside_walls": False})
    found, members = values(culvert), independent_frame(culvert.geometry, [(2.45, 90)], 0, 99)
    concrete, steel = (found[f"road.top_slab.span.{name}_stress"] for name in ("concrete", "steel"))
    x = 350 * concrete / (concrete + steel / 15)
    push, pull = concrete * x / 2, steel * culvert.cage.layouts["top_inner"].area / 1000
    assert push - pull == pytest.approx(members["S0"].axial(1.0), rel=1e-3)
    assert (push * (225 - x / 3) + pull * 125) / 1000 == pytest.approx(-members["S0"].min_moment("Mz"), rel=1e-3)
    shear = abs(members["S0"].shear("Fy", 0.45))
    assert found["road.top_slab.left.shear_stress"] == pytest.approx(shear / 350, rel=1e-3)


def test_bearing_and_uplift_by_hand():
    found = values(run("road-culvert", road={"wheel_beside_walls": False, "water_depth": 1.0}))
    weight, soil = 24.5 * (4.9 * 3.95 - 12 + 0.04), (4.5 + 18 * 0.8 + 19 * 0.5) * 4.9
    assert found["road.bearing.pressure"] == pytest.approx((weight + soil + 2 * 100 * 1.3 * 0.9 / 2.75) / 4.9)
    assert found["road.uplift.safety_factor"] == pytest.approx((weight + soil) / (10 * 4.45 * 4.9))


def test_a_light_box_in_high_water_floats():
    culvert = run("road-culvert", {"inner_width": 6, "inner_height": 5}, earth_cover=0.5, road={"water_depth": 0.0})
    assert next(check.verdict for check in culvert.record.checks if check.key == "road.uplift") == "ng"


@pytest.mark.parametrize(
    ("cover", "pressure"), [(1.0, 260 / (2.75 * 2.2)), (1.1, 234 / (2.75 * 2.4)), (3.9, 234 / (2.75 * 8)), (4.0, 10)]
)
def test_the_live_load_on_both_sides_of_each_boundary(cover, pressure):
    assert values(run("road-culvert", earth_cover=cover))["road.live.top_pressure"] == pytest.approx(pressure)


@pytest.mark.parametrize(
    ("foundation", "cover", "factor"),
    [("ordinary", 12.0, 1.0), ("piles", 4.8, 1.0), ("piles", 4.9, 1.2), ("firm", 9.9, 1.0), ("firm", 10.0, 1.35)],
)
def test_the_vertical_factor(foundation, cover, factor):
    culvert = run("road-culvert", {"inner_height": 3.5}, earth_cover=cover, road={"foundation": foundation})
    assert values(culvert)["road.vertical_factor"] == factor


def test_a_slab_too_thin_fails_with_its_bars_still_drawn():
    culvert = run("road-culvert", {"top_thickness": 0.2})
    assert culvert.record.verdict == "ng"
    assert culvert.bars
    assert any("No standard layout" in text.en for _, text in culvert.record.notes)


def test_weaker_concrete_lowers_the_shear_allowed_and_lengthens_the_laps():
    usual, weak = (run("road-culvert", materials={"strength": strength}) for strength in (24.0, 21.0))
    assert usual.cage.layouts["top_outer"] == weak.cage.layouts["top_outer"]
    key = "road.top_slab.left.allowable_shear_stress"
    assert values(weak)[key] / values(usual)[key] == pytest.approx(0.22 / 0.23)
    assert [culvert.conditions.detailing.anchorage(19) for culvert in (usual, weak)] == [600, 680]


def test_stirrups_that_cannot_be_bent_fail():
    sizes = {"inner_width": 1.4, "inner_height": 1.0, "top_thickness": 0.235}
    culvert = run("road-culvert", sizes, earth_cover=10.0, materials={"strength": 40.0})
    failed = [check.key for check in culvert.record.checks if check.verdict == "ng" and not check.superseded_by]
    assert "detailing.stirrups.hooks" in failed


def test_a_search_never_stops_at_a_failure_that_stirrups_make_good():
    class Searching(Record):
        def settle(self):
            assert self.verdict == "ok"

    culvert = run("road-culvert", earth_cover=5.0)
    assert any(check.superseded_by for check in culvert.record.checks)
    assert design(culvert.geometry, culvert.conditions, Searching()).bars == culvert.bars
