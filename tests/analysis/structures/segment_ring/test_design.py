"""Verdicts, chosen bars, the bars' places and refusals."""

import math

import numpy as np
import pytest

from analysis.record import Note
from analysis.record.numbers import ratio_text
from analysis.structures.segment_ring import Geometry


def checks(design):
    return {check.key: check for check in design.record.checks}


def test_sample_fails_by_a_hair_and_says_so(ring):
    record = ring(detailed=True).record
    assert [check.key for check in record.checks if check.verdict == "ng"] == ["ring.segment.governing.moment"]
    assert ratio_text(record.governing.ratio) == "1.0003"
    assert any(kind is Note.WARNING and "1.0003" in text.en for kind, text in record.notes)
    assert record.values == ring().record.values
    assert ring(ring__elements=72).record.governing.ratio == pytest.approx(0.989, abs=1e-3)


def test_longer_period_fails_the_segment_and_the_bolts(ring):
    found = checks(ring(earthquake__period_factor=2.0))
    assert found["ring.segment.governing.moment"].ratio == pytest.approx(2.3, abs=0.05)
    assert found["longitudinal.ring_bolt.steel_stress"].demand == pytest.approx(738, abs=1)


def test_level_1_is_checked_by_increased_allowable_stresses(ring):
    found = checks(ring(detailed=True, earthquake__level=1))
    limits = {
        "longitudinal.segment.concrete_stress": 24,
        "longitudinal.ring_bolt.steel_stress": 315,
        "ring.normal.segment.steel_stress": 200,
        "ring.level_1.segment.concrete_stress": 24,
        "ring.level_1.segment.steel_stress": 300,
        "ring.level_1.joint.shear_stress": 1.095,
        "ring.level_1.connector.governing.steel_stress": 285,
    }
    assert {key: found[key].limit for key in limits} == pytest.approx(limits)
    assert "ring.segment.governing.moment" not in found


def test_connectors_are_held_to_their_yield_point_by_default(ring):
    found = checks(ring(joint__level_2_limit=None))
    assert [found[f"ring.{part}.governing.steel_stress"].limit for part in ("connector", "anchor")] == [320, 345]


def test_negative_moment_can_govern_the_connectors(ring):
    found = ring(joint__anchor_depth=110).record.values
    assert found["ring.connector.governing.tension"].value > 1.2 * found["ring.connector.equilibrium.tension"].value


def test_joint_opening_is_checked_against_the_seal(ring):
    key = "longitudinal.joint_opening"
    assert checks(ring())[key].verdict == "not_checked"
    opening = checks(ring(ring_bolts__allowable_opening=1.0))[key]
    assert (opening.demand, opening.verdict) == (pytest.approx(357.601 * 192 / 65_000, rel=1e-5), "ng")


def test_hoops_add_their_share_of_shear(ring):
    plain, hooped = (ring(bars__hoop_spacing=55, bars__hoops_carry_shear=on).record.values for on in (False, True))
    key = "ring.segment.max_shear.shear_capacity"
    assert hooped[key].value - plain[key].value == pytest.approx(2 * 71.33 * 345 / 55 * 100 / 1000)
    assert hooped["ring.joint.governing.shear_ratio"] == plain["ring.joint.governing.shear_ratio"]


def test_partial_factors_scale_the_ratio(ring):
    assert ring(factors__bending=1.1, factors__structure=1.2).record.governing.ratio == pytest.approx(1.32038, abs=1e-4)


def test_ring_in_net_tension_fails_with_finite_figures(ring):
    layer = {"thickness": 20, "kind": "clay", "n_value": 20, "unit_weight": 17, "cohesion": 400, "friction_angle": 0}
    design = ring(detailed=True, ground={"layers": [layer]}, earthquake__response_velocity=2.0)
    assert design.record.values["ring.combined.max_moment.axial_force"].value < 0
    assert design.record.verdict == "ng"


def test_floating_ring_fails(ring):
    assert checks(ring(axis_depth=1.9, ground__water_depth=0))["ring.normal.uplift"].verdict == "ng"


def test_open_bars_are_the_lightest_that_pass(ring):
    design = ring(bars__outer=None, bars__inner=None)
    assert design.record.verdict == "ok"
    assert str(design.cage.outer) == str(design.cage.inner) == "6-D19"  # the next area above the 8-D16 that fail
    hopeless = ring(bars__inner=None, bars__outer={"count": 2, "size": "D10"})
    assert hopeless.record.verdict == "ng"
    assert any(kind is Note.WARNING and "No main bars pass" in text.en for kind, text in hopeless.record.notes)


@pytest.mark.parametrize("seed", range(8))
def test_every_bar_keeps_its_cover_in_its_own_segment(ring, seed):
    rng = np.random.default_rng(seed)
    outer, thickness, width = rng.uniform(2.6, 9), rng.uniform(0.2, 0.45), rng.uniform(0.9, 1.6)
    shape = {"outer_diameter": outer, "inner_diameter": outer - 2 * thickness, "width": width, "rings": 2}
    count = shape["segments"] = int(rng.integers(3, 9))
    if seed % 2:
        shape["segment_angles"] = [40, *[320 / (count - 1)] * (count - 1)]
        shape["joint_tapers"] = rng.uniform(-0.15, 0.15, count).tolist()
    design = ring(geometry=shape, joint__anchor_length=rng.uniform(200, 600))
    pieces = {segment.name: segment for segment in design.layout.segments}
    assert sum(piece.angle * len(piece.centres) for piece in pieces.values()) == pytest.approx(360, abs=0.01)
    assert sum(part.volume for part in design.parts) == pytest.approx(
        2 * math.pi * (outer - thickness) * thickness * width, rel=1e-3
    )
    for bar in design.bars:
        segment, cover = pieces[bar.mark[:-1].rstrip("-")], 0.013 + bar.size.diameter / 2e3
        for line in bar.lines():
            radius = np.hypot(line[:, 0], line[:, 2])
            assert outer / 2 - thickness + 0.05 + cover <= radius.min() <= radius.max() <= outer / 2 - cover
            number = int(line[0, 1] // width)
            y = line[:, 1] - number * width
            assert cover <= y.min() <= y.max() <= width - cover
            angle = np.degrees(np.arctan2(line[:, 0], line[:, 2])) - design.layout.keys[number]
            start, end = segment.edges(y / width)
            turned = [(angle - centre + 180) % 360 - 180 for centre in segment.centres]
            assert max((np.radians(np.minimum(at - start, end - at)) * radius).min() for at in turned) >= cover
    assert sum(bar.count for bar in design.bars if bar.mark.endswith("1")) == 2 * shape["segments"] * 8


def test_typed_dimensions_set_aside_those_that_follow():
    measured = {
        "outer_diameter": 3.4,
        "inner_diameter": 3,
        "segments": 4,
        "segment_angles": [30, 110, 110, 110],
        "rings": 3,
    }
    assert Geometry.merge(measured, {"segments": 6}).segment_angles is None
    assert Geometry.merge(measured, {"segments": 4}).segment_angles == (30, 110, 110, 110)
    assert Geometry.merge(measured, {"width": 1.0}).rings is None


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"axis_depth": 16.8}, "below the seismic base"),
        ({"earthquake__base_depth": 12.0}, "below the seismic base"),
        ({"axis_depth": 1.7}, "above ground: axis_depth"),
        ({"axis_depth": -5}, "above ground: axis_depth"),
        ({"geometry__inner_diameter": 3.4}, "inner_diameter .* smaller than outer_diameter"),
        ({"geometry__inner_diameter": 3.2}, "50 mm thick"),
        ({"geometry__inner_diameter": 1.0}, "too thick"),
        ({"geometry__segment_angles": [90, 90, 90, 45, 40]}, "add up to 360"),
        ({"joint__anchor_depth": 145}, "joint.anchor_depth"),
        ({"bars__outer": {"count": 40, "size": "D16"}}, "no gap"),
        ({"bars__hoops_carry_shear": True}, "bars.hoop_spacing"),
        ({"detailing__grade": "SD295"}, "steel_allowable"),
        ({"ground__layers": [{"thickness": 20, "kind": "sand", "n_value": 9, "unit_weight": 18}]}, "friction_angle"),
    ],
)
def test_refusals_name_the_key(ring, changes, message):
    with pytest.raises(ValueError, match=message):
        ring(**changes)


def test_thin_segment_fails_on_the_cover_of_its_anchors(ring):
    cover = checks(ring(geometry__inner_diameter=3.1))["ring.bars.anchor_cover"]
    assert (cover.demand, cover.verdict) == (pytest.approx(15 - 11.1), "ng")
