"""The two worked examples, their doubtful steps, and the limits of their methods."""

import csv
import math

import numpy as np
import pytest
from pydantic import ValidationError

from analysis.errors import InputError
from analysis.mechanics.frame import LineLoad, Member, PlaneFrame
from analysis.record import Note
from analysis.record.blocks import Step
from analysis.structures.box_culvert import Geometry
from analysis.structures.box_culvert.seismic.forces import exact_axial_factor, exact_bending_factor, peak_factor
from analysis.text import keys_of
from tests.analysis.structures.box_culvert.culverts import GEOMETRY, ROOT, run, table, values


def chosen_by(culvert):
    return [key for found, text in culvert.record.notes if found is Note.CHOICE for key in keys_of(text)]


def notes(culvert, kind):
    return " ".join(text.en for found, text in culvert.record.notes if found is kind)


@pytest.mark.parametrize("sample", ["skew-culvert", "culvert-seismic"])
def test_a_sample_meets_its_table(sample):
    culvert = run(sample)
    with (ROOT / "tests" / "reference" / f"{sample}.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            expected = (pytest.approx(float(row["expected"]), abs=float(row["tolerance"])), row["unit"])
            assert culvert.record.values[row["key"]] == expected, row["key"]
    assert culvert.record.verdict == "ok"


@pytest.mark.parametrize("sample", GEOMETRY)
def test_a_detailed_record_changes_no_result(sample):
    plain, detailed = run(sample), run(sample, detailed=True)
    assert detailed.record.values == plain.record.values
    assert detailed.record.checks == plain.record.checks
    assert detailed.bars == plain.bars


def test_the_point_worked_through_by_formula_is_that_of_the_table():
    culvert = run("skew-culvert", detailed=True)
    steps = [
        block for block in culvert.record.blocks if isinstance(block, Step) and block.symbol in ("σ_c", "σ_s", "N")
    ]
    found, key = values(culvert), "section.max_cover.left_wall.bottom"
    expected = [found[f"{key}.{name}"] for name in ("concrete_stress", "steel_stress", "axial_force")]
    assert [step.value for step in steps[1:4]] == pytest.approx(expected)


def test_two_wall_feet_need_stirrups():
    culvert = run("skew-culvert")
    failed = {check.key: check.superseded_by for check in culvert.record.checks if check.verdict == "ng"}
    feet = ("section.max_cover.left_wall.bottom", "section.max_passive.right_wall.bottom")
    assert failed == {f"{foot}.shear_stress": f"{foot}.stirrup_area" for foot in feet}
    assert [bar.role for bar in culvert.bars].count("shear") == 1


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"coupling": "exact"}, {"column_head.shear": 131.13, "stiffness.k14": -230.11}),
        ({"wing_shadow": "geometric"}, {"geometry.wing_shadow_length": 2.102, "column_head.shear": 128.7}),
        ({"secondary_depth": "matrix"}, {"section.max_passive.right_wall.span.moment": 91.3}),
        ({"secondary_depth": "both"}, {"load.max_passive_matrix.right_wall.bottom.pressure": 100.55}),
        ({"wall_foot": "as_top"}, {"section.max_cover.left_wall.bottom.moment": -168.6}),
    ],
)
def test_each_doubtful_step_is_a_setting(change, expected):
    found = values(run("skew-culvert", skew=change))
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=1e-3)


def test_the_wings_settings():
    found = values(run("skew-culvert", wing_loads__={"spread": "free", "wheel_position": "published"}))
    assert found["wing.long_side.root.live.shear"] == pytest.approx(7.44, abs=0.01)
    shifted = values(run("skew-culvert", wing_loads={"shift_cut_off": None}))
    assert shifted["wing.long_side.cutoff.position"] == pytest.approx(2.580 + 0.3, abs=0.005)


def test_only_a_departure_from_the_safe_defaults_is_a_choice():
    assert {key for key in chosen_by(run("skew-culvert")) if key.startswith("skew.")} == {
        "skew.coupling",
        "skew.secondary_depth",
        "skew.wall_foot",
    }
    assert not notes(run("skew-culvert", skew__={}, wing_loads__={}), Note.CHOICE)


def test_the_other_hand_is_the_mirror_image():
    left = values(run("skew-culvert"))
    for change in ({"skew_side": "right"}, {"skew_angle": 110}):
        right = values(run("skew-culvert", change))
        for key, value in left.items():
            mirrored = key.replace("left", "@").replace("right", "left").replace("@", "right")
            assert abs(right[mirrored]) == pytest.approx(abs(value), rel=1e-6, abs=1e-6), key


def test_a_block_with_one_portal_is_the_whole_rigid_body():
    wings = [{"end": "end", "side": side} for side in ("left", "right")]
    block = values(run("skew-culvert", {"length": 10, "start_skew_angle": 90, "wings": wings}))
    assert block == pytest.approx(values(run("skew-culvert")))


def test_unlike_portals_are_both_checked():
    found = values(run("skew-culvert", {"right_wall_thickness": 0.5}))
    turned = values(run("skew-culvert", {"left_wall_thickness": 0.5}))
    assert found["start.section.max_cover.right_wall.span.moment"] == pytest.approx(
        turned["section.max_cover.left_wall.span.moment"]
    )
    assert found["start.wing.long_side.corner.depth"] == pytest.approx(turned["wing.long_side.corner.depth"])


@pytest.mark.parametrize(("angle", "cover", "wing"), [(60, 0.5, 6.0), (80, 4.0, 3.0), (90, 1.0, 5.0), (50, 2.0, 4.0)])
def test_the_rigid_body_agrees_with_a_fine_grid(angle, cover, wing):
    """Thin cover, thick cover and no skew: the shapes that the example's closed forms do not cover."""
    sizes = {"skew_angle": angle, "wing_length": wing, "length": 26}
    found = values(run("skew-culvert", sizes, earth_cover=cover, skew={"coupling": "exact"}))
    sine, lead = math.sin(math.radians(angle)), 2.9 * math.tan(math.radians(90 - angle))
    cells, run_, shadow = (np.arange(600) + 0.5) / 600, 1.8 / sine, found["geometry.wing_shadow_length"]
    k22 = k45 = thrust = 0.0
    for length, fall, sign in ((13 + lead, 0.0, 1), (13 - lead, shadow, -1)):
        x, z = np.meshgrid(length * cells, 6.35 * cells)
        ground = 6.35 + np.minimum(cover, (length - x) / run_)
        if fall:
            ground = np.where(x > length - fall, (6.35 + min(cover, fall / run_)) * (length - x) / fall, ground)
        depth = (ground - z).clip(0) * length * 6.35 / 600**2
        spring = 2 * math.sqrt(13 * 5.8 / (6.35 * length)) * depth / (6.35 + cover)
        k22, k45, thrust = k22 + spring.sum(), k45 + (spring * x * z).sum(), thrust + sign * 9.5 * depth.sum()
    volume = 5.8 * cover * (13 - cover * run_ / 2)
    ratio = volume / (13 * 5.8) / 5.8
    soil, concrete = (1 + 0.207 * ratio - 0.0143 * ratio**2) * volume, 9.41 * 13
    assert found["stiffness.k22"] == pytest.approx(k22 + (soil + concrete) / (6.35 + cover), rel=1e-4)
    assert found["stiffness.k45"] == pytest.approx(k45, rel=1e-4)
    assert found["external_force.total.force_z"] == pytest.approx(19 * soil + 24.5 * concrete)
    cosine, long, short = math.cos(math.radians(angle)), "wing.long_side.root", "wing.short_side.root"
    wings = found[f"{long}.earth.shear"] + found[f"{long}.live.shear"] + (sine - cosine) * found[f"{short}.earth.shear"]
    assert found["external_force.total.force_y"] == pytest.approx(
        thrust + 31.75 * (13 + lead) + wings * cosine, rel=1e-4
    )


def test_a_wing_under_level_fill_has_coulombs_thrust():
    sizes = {"wing_tip_height": 5.85}
    found = values(run("skew-culvert", sizes, earth_cover=0.0))
    assert found["wing.long_side.root.earth.shear"] == pytest.approx(
        0.3085 * math.cos(math.radians(10)) * 19 * 5.85**2 / 2 * 6, rel=1e-3
    )


@pytest.mark.parametrize("cover", [0.0, 0.5, 2.0])
def test_the_wheels_stand_where_they_load_a_wing_most(cover):
    """Against a sum over a grid on the wing's back, with one line of wheels driven past it both ways."""
    loads = {"wheel_position": None, "wheel_lines": [0.5]}
    found = values(run("skew-culvert", earth_cover=cover, wing_loads=loads))
    x, y = np.meshgrid((np.arange(300) + 0.5) * 6 / 300, (np.arange(300) + 0.5) * 5.85 / 300)
    reach, on_wing = 0.1 + cover + y, y < 5.85 - 0.725 * x

    def wheel(load, width, at):
        acts = on_wing & (abs(x - at) < reach) & (y > 0.8 * cover + 0.5 - width / 2) & (at > 0)
        area = (2.8 * cover + 0.5 + width / 2 + y) * (reach + np.minimum(reach, abs(at)))
        force = acts * load / 3 / area * 6 * 5.85 / 300**2
        return np.array([force.sum(), (force * x).sum()])

    places = [(at, at + way) for at in np.arange(0.1, 8, 0.2) for way in (-6, 6)]
    expected = np.max([wheel(100, 0.5, rear) + wheel(25, 0.125, front) for rear, front in places], axis=0)
    for side in ("long", "short"):
        ours = [found[f"wing.{side}_side.root.live.{effect}"] for effect in ("shear", "moment")]
        assert ours == pytest.approx(expected, rel=0.01)


def test_the_published_place_of_the_wheels_is_too_light_under_thin_cover():
    published, worst = (
        run("skew-culvert", earth_cover=0.5, wing_loads={"wheel_position": place}) for place in ("published", None)
    )
    key = "wing.long_side.haunch_end.moment"
    assert values(worst)[key] > 1.1 * values(published)[key]
    assert "wing_loads.wheel_position" in chosen_by(published)


def test_inner_bars_stop_only_where_half_of_them_suffice():
    culvert = run(
        "skew-culvert", {"inner_width": 8, "top_thickness": 0.7, "bottom_thickness": 0.7}, bars={"top_inner": "D19@150"}
    )
    assert 0.3 < values(culvert)["cutoff.top_slab.span_left.position"] < 2
    lengths = [bar.length for bar in culvert.bars if culvert.families[bar.mark] == "top_inner" and bar.count > 30]
    assert len(lengths) == 2
    assert min(lengths) < 8000 < max(lengths)


@pytest.mark.parametrize(
    ("sample", "geometry", "changes", "message"),
    [
        ("skew-culvert", {"skew_angle": 45}, {}, "skew_angle.*more than 45"),
        ("skew-culvert", {"skew_angle": 140}, {}, "skew_angle.*more than 45"),
        ("skew-culvert", {"length": 6}, {}, "too short for its wing"),
        ("skew-culvert", {}, {"earth_cover": 6.0}, "too short for the embankment"),
        ("skew-culvert", {"cells": 2}, {}, "single cell"),
        ("skew-culvert", {"length": None}, {}, "geometry.length"),
        ("skew-culvert", {}, {"fill": {"friction_angle": None}}, "fill.friction_angle"),
        ("culvert-seismic", {}, {"earth_cover": 22.0}, "below the seismic base"),
        ("culvert-seismic", {"length": None}, {}, "joint_spacing"),
        ("road-culvert", {}, {"earth_cover": 0.3}, "earth_cover"),
        ("road-culvert", {"skew_angle": 45}, {}, "skew_angle.*more than 45"),
        ("road-culvert", {"top_thickness": 0.12}, {}, "bars.cover"),
    ],
)
def test_input_outside_a_method_is_refused_by_name(sample, geometry, changes, message):
    with pytest.raises(InputError, match=message):
        run(sample, geometry, **changes)


@pytest.mark.parametrize(
    ("geometry", "changes", "message"),
    [
        ({}, {"road": None}, "no method"),
        ({}, {"fill": None}, "table fill"),
        ({}, {"materials": {"concrete_stress": 24.0}}, "concrete_stress"),
        ({}, {"materials": {"steel_stress": 295.0}}, "steel_stress"),
        ({"top_haunch": 2}, {}, "haunches meet"),
        ({"wing_length": 3}, {}, "wing_thickness"),
    ],
)
def test_an_incomplete_structure_is_refused(geometry, changes, message):
    with pytest.raises(ValidationError, match=message):
        run("road-culvert", geometry, **changes)


def test_a_size_typed_for_all_wings_wins_over_the_model():
    measured = GEOMETRY["skew-culvert"] | {"wings": [{"end": "end", "side": "left", "length": 5.0}]}
    assert [wing.length for wing in Geometry.merge(measured, {"wing_length": 4.0}).wing_walls] == [4.0]


def test_a_modelled_wing_shrinks_only_if_the_barrel_gets_lower_than_it():
    heights = [Geometry.merge(GEOMETRY["skew-culvert"], {"inner_height": h}).wing_root_height for h in (4.0, 6.0)]
    assert heights == [4.85, 5.85]


def test_tension_is_checked_by_default_and_fails_the_examples_bars():
    culvert = run("culvert-seismic", seismic={"tension": None})
    found = values(culvert)
    # Model-labelled: 328 and 360 N/mm2 for these 112 bars, pulled at their own centroid rather than the concrete's.
    assert found["section.horizontal.left_compressed.tension.steel_stress"] == pytest.approx(328, rel=0.02)
    both = [found[f"section.vertical.{slab}_compressed.tension.steel_stress"] for slab in ("top", "bottom")]
    assert sum(both) / 2 == pytest.approx(360, rel=0.01)
    assert culvert.record.verdict == "ng"


@pytest.mark.parametrize("level", [1, 2])
def test_open_longitudinal_bars_are_chosen_for_tension(level):
    seismic = {"tension": None, "level": level, "pull_out_limit": 100.0}
    culvert = run("culvert-seismic", seismic=seismic, bars__={})
    assert culvert.record.verdict == "ok"
    lightest = run(
        "culvert-seismic", seismic=seismic, bars__={"slab_distribution": "D13@250", "wall_distribution": "D13@250"}
    )
    assert lightest.record.verdict == "ng"


def test_the_exact_joint_factor_is_taken_where_it_is_the_larger():
    found = values(run("culvert-seismic", {"length": 40}))
    factors = [found[f"longitudinal.joint_factor.{way}"] for way in ("axial", "horizontal", "vertical")]
    assert factors == pytest.approx([0.205, 0.307, 0.624], abs=1e-3)
    fitted = run("culvert-seismic", {"length": 40}, seismic={"joint_factors": "fitted"})
    assert "forces are too low" in notes(fitted, Note.WARNING)


def test_the_exact_joint_factors_are_those_of_a_block_on_springs():
    ea, ei, spring, spacing, wavelength = 1.6e8, 3.5e8, 2.1e4, 36.0, 140.0
    wave, at = 2 * math.pi / wavelength, np.linspace(0, spacing, 145)
    frame = PlaneFrame([(0, 0), (spacing, 0)], [Member(0, 1, ea, ei, bedding=(spring, spring))])
    cases = [
        [LineLoad(0, *(spring * shape(wave * (at[i : i + 2] - spacing / 2))), way, *at[i : i + 2]) for i in range(144)]
        for shape, way in ((np.sin, "axial"), (np.cos, "normal"))
    ]
    middle = frame.solve(cases).forces(0, [spacing / 2])
    endless_force, endless_moment = ea * wave / (1 + ea * wave**2 / spring), ei * wave**2 / (1 + ei * wave**4 / spring)
    axial = exact_axial_factor(math.sqrt(spring / ea), spacing, wavelength)
    bending = exact_bending_factor((spring / ei) ** 0.25 * spacing / math.sqrt(8), wave * spacing / 2)
    assert abs(middle.axial[0, 0]) / endless_force == pytest.approx(axial, rel=2e-3)
    assert abs(middle.moment[1, 0]) / endless_moment == pytest.approx(bending, rel=2e-3)


def test_a_block_longer_than_the_wave_peaks_off_its_middle():
    ea, ei, spring, spacing, wavelength = 1.6e8, 1.6e9, 2.1e4, 100.0, 50.0
    wave, at = 2 * math.pi / wavelength, np.linspace(0, spacing, 201)
    frame = PlaneFrame([(0, 0), (spacing, 0)], [Member(0, 1, ea, ei, bedding=(spring, spring))])
    cases = [
        [LineLoad(0, *(spring * shape(wave * at[i : i + 2])), way, *at[i : i + 2]) for i in range(200)]
        for way in ("axial", "normal")
        for shape in (np.sin, np.cos)
    ]
    moment, _, axial = frame.solve(cases).forces(0, at)
    endless_force, endless_moment = ea * wave / (1 + ea * wave**2 / spring), ei * wave**2 / (1 + ei * wave**4 / spring)
    peaks = [peak_factor((spring / k) ** (1 / order), spacing, wavelength, order) for k, order in ((ea, 2), (ei, 4))]
    expected = [np.hypot(*axial[:2]).max() / endless_force, np.hypot(*moment[2:]).max() / endless_moment]
    assert peaks == pytest.approx(expected, rel=2e-3)
    found = values(run("culvert-seismic", {"length": 200}, seismic={"base_depth": 6.0}))
    assert found["longitudinal.joint_factor.axial"] > 1.1 * found["longitudinal.exact_joint_factor.axial"]


def test_one_set_of_bars_satisfies_all_three_methods():
    seismic = table("culvert-seismic")
    methods = {"road": table("road-culvert")["road"], "seismic": seismic["seismic"] | {"tension": True}}
    sizes = {"top_thickness": 0.55, "bottom_thickness": 0.6, "left_wall_thickness": 0.55, "right_wall_thickness": 0.55}
    sizes["wing_thickness"] = 0.55
    together = run("skew-culvert", sizes, bars__={}, ground=seismic["ground"], **methods)
    assert together.record.verdict == "ok"
    assert {check.key.split(".")[0] for check in together.record.checks} >= {"road", "section", "joint", "wing"}
    alone = run("skew-culvert", sizes, bars__={})
    assert all(together.cage.layouts[group].area >= layout.area for group, layout in alone.cage.layouts.items())
