"""Every limit, factor and threshold of the ring, from both sides."""

import math

import pytest

from analysis.record import Note
from analysis.soil.ground import Ground, Layer
from analysis.soil.seismic import Earthquake
from analysis.structures.segment_ring import Geometry
from analysis.structures.segment_ring.customary import concrete_allowables, customary_ground
from analysis.structures.segment_ring.scope import liquefaction_safety
from analysis.structures.segment_ring.waivers import waivers
from analysis.text import keys_of

SAND = {"kind": "sand", "n_value": 45, "unit_weight": 19, "cohesion": 0, "friction_angle": 35}
CLAY = {"kind": "clay", "n_value": 20, "unit_weight": 17, "cohesion": 100, "friction_angle": 0}
PLAIN = {"loads__earth_pressure": None, "joint__level_2_limit": None}
MILD = PLAIN | {"earthquake__level": 1, "earthquake__response_velocity": 0.12}


def checks(design):
    return {check.key: check for check in design.record.checks}


def provisos(design):
    return [proviso.key for proviso in design.record.provisos]


def relaxed(design):
    return {key: to for waiver in waivers(design.geometry, design.conditions) for key, to in waiver.changes.items()}


@pytest.mark.parametrize("changes", [MILD, {"bars__outer": None, "bars__inner": None}])
def test_the_example_s_ring_passes_plainly_once_it_passes(ring, changes):
    design = ring(detailed=True, **changes)
    assert (design.record.verdict, provisos(design)) == ("ok", [])


@pytest.mark.parametrize(("cover", "verdict"), [(1.32, "ng"), (1.35, "ok")])
def test_uplift_needs_a_safety_factor_of_1_2(ring, cover, verdict):
    ground = {"layers": [SAND | {"thickness": 20}], "water_depth": 0}
    check = checks(ring(ground=ground, axis_depth=cover + 1.7))["ring.normal.uplift"]
    held = 51.078 + 10 * (3.4 * (cover + 1.7) - math.pi * 1.7**2 / 2)
    assert (check.demand, check.verdict) == (pytest.approx(held / (10 * math.pi * 1.7**2), rel=1e-4), verdict)


def test_only_the_submerged_part_of_a_ring_is_buoyant(ring):
    half = ring(ground__water_depth=11).record.values["ring.normal.uplift.buoyancy"].value
    assert half == pytest.approx(5 * math.pi * 1.7**2)
    assert "ring.normal.uplift" not in checks(ring(ground__water_depth=12.7))


@pytest.mark.parametrize(
    ("key", "usual", "lax"),
    [
        ("materials.concrete_allowable", 16, 16.1),
        ("materials.shear_allowable", 0.73, 0.74),
        ("materials.steel_allowable", 200, 201),
        ("materials.modular_ratio", 15, 14),
        ("ring_bolts.allowable", 240, 241),
        ("joint.connector_allowable", 640 / 3, 214),
        ("loads.min_loosening", 2, 1.95),
        ("loads.uplift_safety", 1.2, 1.19),
        ("loads.lateral_coefficient", 0.45, 0.46),
        ("loads.subgrade_modulus", 50_000, 50_100),
        ("ring.moment_transfer", 0.2, 0.19),
        ("ring.moment_transfer", 0.5, 0.51),
        ("detailing.min_cover", 13, 12.9),
        ("ring.elements", 36, 32),
    ],
)
def test_a_setting_beyond_the_customary_value_is_tried_at_that_value(ring, key, usual, lax):
    at, beyond = (relaxed(ring(**PLAIN, **{key.replace(".", "__"): value})) for value in (usual, lax))
    assert (at, beyond) == ({}, {key: pytest.approx(usual)})


@pytest.mark.parametrize(
    ("strength", "allowables"),
    [(21, (8, 0.58)), (42, (16, 0.73)), (48, (18, 0.76)), (54, (20, 0.79)), (60, (22, 0.82))],
)
def test_allowable_stresses_follow_the_concrete(strength, allowables):
    assert concrete_allowables(strength) == pytest.approx(allowables)


@pytest.mark.parametrize(
    ("grade", "allowable", "strengths"),
    [("SD295", 180, (295, 440)), ("SD345", 200, (345, 490)), ("SD390", 220, (390, 560)), ("SD490", 260, (490, 620))],
)
def test_limits_follow_the_grade_of_the_bars(ring, grade, allowable, strengths):
    design = ring(**PLAIN, detailing__grade=grade, materials__steel_allowable=allowable + 1)
    assert relaxed(design) == {"materials.steel_allowable": allowable}
    assert (design.conditions.yield_strength, design.conditions.tensile_strength) == strengths


@pytest.mark.parametrize(
    ("kind", "n_value", "lateral", "reaction"),
    [
        ("gravel", 30, 0.45, 50_000),
        ("sand", 29, 0.55, 30_000),
        ("sand", 15, 0.55, 30_000),
        ("sand", 14, 0.6, 10_000),
        ("sand", 2, 0.6, 5_000),
        ("clay", 25, 0.45, 50_000),
        ("clay", 24, 0.55, 30_000),
        ("clay", 8, 0.55, 20_000),
        ("clay", 7.9, 0.65, 10_000),
        ("clay", 4, 0.65, 10_000),
        ("clay", 3.9, 0.75, 5_000),
        ("clay", 2, 0.75, 5_000),
        ("clay", 1.9, 0.85, 0),
        ("rock", 50, 0.45, math.inf),
    ],
)
def test_lateral_pressure_and_reaction_follow_the_soil_and_its_n(kind, n_value, lateral, reaction):
    assert customary_ground(Layer(thickness=1, kind=kind, n_value=n_value, unit_weight=18)) == (lateral, reaction)


def test_a_soft_ring_is_tried_at_the_least_customary_rigidity_and_transfer(ring):
    at, beyond = (ring(**PLAIN, ring={"rigidity_ratio": eta, "moment_transfer": 0.29}) for eta in (0.6, 0.59))
    assert relaxed(at) == {"ring.moment_transfer": 0.3}
    assert relaxed(beyond) == {"ring.moment_transfer": 0.3, "ring.rigidity_ratio": 0.6}
    assert any(kind is Note.UNVERIFIED and "η" in text.en for kind, text in beyond.record.notes)


def test_rock_may_have_any_reaction(ring):
    rock = SAND | {"thickness": 20, "kind": "rock"}
    assert relaxed(ring(**PLAIN, ground__layers=[rock], loads__subgrade_modulus=5e5)) == {}


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        (
            {
                "materials__concrete_strength": 21,
                "materials__concrete_allowable": 10.5,
                "earthquake__response_velocity": 0.14,
            },
            "materials.concrete_allowable",
        ),
        (
            {"ring_bolts__allowable": 400, "ring_bolts__yield_strength": 300, "earthquake__response_velocity": 0.22},
            "ring_bolts.allowable",
        ),
        ({"detailing__min_cover": 10, "bars__outer_cover": 29}, "detailing.min_cover"),
    ],
)
def test_a_pass_that_needs_a_relaxed_setting_names_it_alone(ring, changes, key):
    design = ring(**MILD | changes, loads__min_loosening=1.99)
    assert (design.record.verdict, provisos(design)) == ("ok", [key])


def test_a_pass_that_needs_the_tensile_strength_of_its_connectors_says_so(ring):
    design = ring(bars__outer=None, bars__inner=None, joint__connector_area=700)
    assert (design.record.verdict, provisos(design)) == ("ok", ["joint.level_2_limit"])


@pytest.mark.parametrize(
    ("shape", "in_line"),
    [
        ({"key_positions": [0], "length": 1.81}, True),
        ({"key_positions": [0], "length": 1.79}, False),
        ({"key_positions": [0, 0.95]}, True),
        ({"key_positions": [0, 1.05]}, False),
        ({"key_positions": [0, 80], "segment_angles": [40, 80, 80, 80, 80]}, True),
        ({"key_positions": [30, -30], "segment_angles": [40, 80, 80, 80, 80]}, False),
    ],
)
def test_joints_in_line_pass_no_moment_on(ring, shape, in_line):
    design = ring(**PLAIN, **{f"geometry__{key}": value for key, value in shape.items()})
    assert relaxed(design) == ({"ring.moment_transfer": 0} if in_line else {})


def test_a_pass_that_a_fall_of_3_m_in_the_water_would_undo_is_conditional(ring):
    key = "ring.normal.connector.governing.steel_stress"
    lower = checks(ring(**MILD, ground__water_depth=4.89, loads__surcharge=0))[key].demand
    quiet = MILD | {"earthquake__response_velocity": 0.001, "loads__surcharge": 0, "joint__connector_allowable": 50}
    for share, found in ((1.02, []), (0.98, ["loads.low_water_depth"])):
        design = ring(**quiet, joint__connector_area=share * 925 * lower / 50)
        assert (design.record.verdict, provisos(design)) == ("ok", found)
    assert provisos(ring(**quiet, joint__connector_area=0.98 * 925 * lower / 50, loads__low_water_depth=2)) == []


def test_a_ring_that_would_fail_drained_is_warned_of(ring):
    notes = ring(bars__outer=None, bars__inner=None).record.notes
    assert any(kind is Note.WARNING and "loads.low_water_depth" in keys_of(text) for kind, text in notes)


@pytest.mark.parametrize(("typed", "kind"), [(54.0, Note.WARNING), (54.2, Note.CHOICE)])
def test_a_typed_earth_pressure_a_tenth_too_low_is_warned_of(ring, typed, kind):
    notes = ring(loads__earth_pressure=typed).record.notes
    assert [found for found, text in notes if "loads.earth_pressure" in keys_of(text)] == [kind]


@pytest.mark.parametrize(("cover", "shallow"), [(3.39, True), (3.4, False)])
def test_a_cover_of_less_than_a_diameter_is_outside_the_method(ring, cover, shallow):
    assert ("axis_depth" in provisos(ring(axis_depth=cover + 1.7))) == shallow


@pytest.mark.parametrize(("speed", "sharp"), [(199, False), (200, True)])
def test_a_ring_across_layers_of_twice_the_velocity_is_outside_the_method(ring, speed, sharp):
    layers = [CLAY | {"thickness": 11, "shear_wave_velocity": vs} for vs in (100, speed)]
    assert ("ring.seismic.ground_displacement" in provisos(ring(ground__layers=layers))) == sharp


def test_a_width_that_is_only_assumed_is_a_condition(ring):
    assert provisos(ring(geometry__width=None)) == ["geometry.width"]


@pytest.mark.parametrize(("velocity", "wide"), [(0.71, False), (0.74, True)])
def test_an_opening_over_2_mm_must_be_checked_against_a_seal(ring, velocity, wide):
    assert ("longitudinal.joint_opening" in provisos(ring(earthquake__response_velocity=velocity))) == wide
    assert provisos(ring(earthquake__response_velocity=velocity, ring_bolts__allowable_opening=3)) == []


def safety(depth, n_value, level=1, ground_class=2, water=1, kind="sand", region="A"):
    layer = {"thickness": 30, "kind": kind, "n_value": n_value, "unit_weight": 18, "submerged_unit_weight": 8}
    quake = Earthquake(level=level, base_velocity=300, region=region)
    return liquefaction_safety(Ground(layers=[layer], water_depth=water), depth - 0.1, depth + 0.1, quake, ground_class)


def test_the_liquefaction_screen_is_the_fl_method_for_clean_sand():
    assert [safety(3, 4, ground_class=c) for c in (1, 2, 3)] == pytest.approx([0.950, 0.760, 0.633], abs=1e-3)
    assert safety(3, 4, region="C") == pytest.approx(0.760 / 0.7, abs=1e-3)
    assert safety(3, 4, level=2) == pytest.approx(0.202 * 0.7 / 0.8, abs=1e-3)
    assert safety(3, 1, level=2) == pytest.approx(0.0865 / (0.8 * 1.5168), abs=1e-3)
    assert safety(12, 30, level=2) == pytest.approx(0.6762 / (0.5 * 1.671), abs=2e-3)
    assert safety(19.9, 4) < safety(20.2, 4) == math.inf
    assert safety(15, 4, water=10) < safety(15, 4, water=10.1) == safety(3, 4, kind="clay") == math.inf


@pytest.mark.parametrize(("n_value", "loose"), [(33, True), (36, False)])
def test_a_ring_in_sand_that_may_liquefy_says_so(ring, n_value, loose):
    design = ring(ground__layers=[SAND | {"thickness": 20, "n_value": n_value}])
    assert ("ring.seismic.liquefaction" in provisos(design)) == loose


def test_level_1_limits_stop_at_the_yield_point(ring):
    found = checks(ring(**MILD, ring_bolts__allowable=400, joint__connector_allowable=300))
    keys = "longitudinal.ring_bolt.steel_stress", "ring.level_1.connector.governing.steel_stress"
    assert [found[key].limit for key in (*keys, "ring.level_1.anchor.governing.steel_stress")] == [480, 320, 300]


@pytest.mark.parametrize(
    ("accepted", "refused", "message"),
    [
        (
            {"materials__steel_allowable": 230},
            {"materials__steel_allowable": 231},
            "steel_allowable times 1.5 is over the yield point",
        ),
        (
            {"materials__concrete_allowable": 21},
            {"materials__concrete_allowable": 21.1},
            "concrete_allowable of at most 21",
        ),
        ({"bars__outer_cover": 90}, {"bars__outer_cover": 91}, "thick"),
        ({"bars__outer": {"count": 27, "size": "D16"}}, {"bars__outer": {"count": 28, "size": "D16"}}, "no gap"),
        (
            {"bars__hoops_carry_shear": True, "bars__hoop_spacing": 57},
            {"bars__hoops_carry_shear": True, "bars__hoop_spacing": 58},
            "hoop_spacing",
        ),
        ({"geometry__inner_diameter": 1.7}, {"geometry__inner_diameter": 1.69}, "too thick"),
    ],
)
def test_both_sides_of_each_refusal(ring, accepted, refused, message):
    assert ring(**accepted).record.checks
    with pytest.raises(ValueError, match=message):
        ring(**refused)


def test_hoops_raise_the_allowable_shear_to_at_most_three_times(ring):
    hoops = {"bars__hoops_carry_shear": True, "bars__hoop_spacing": 50}
    light, heavy = (
        checks(ring(**hoops, bars__hoop_size=size))["ring.normal.segment.shear_stress"] for size in ("D10", "D22")
    )
    assert (light.limit, heavy.limit) == pytest.approx((0.365 + 2 * 71.33 * 200 / 60_000, 3 * 0.73))


@pytest.mark.parametrize(("strength", "web"), [(36, 7.5), (42, 7.8)])
def test_the_web_crushes_before_heavy_hoops_yield(ring, strength, web):
    hoops = {"bars__hoops_carry_shear": True, "bars__hoop_spacing": 50, "bars__hoop_size": "D32"}
    found = checks(ring(**hoops, materials__concrete_strength=strength))
    assert found["ring.segment.governing.shear"].limit == pytest.approx(web * 1.2 * 115)


def test_hoops_count_up_to_400(ring):
    plain, hooped = (
        ring(bars__hoop_spacing=55, bars__hoops_carry_shear=on, detailing__grade="SD490").record.values
        for on in (False, True)
    )
    key = "ring.segment.max_shear.shear_capacity"
    assert hooped[key].value - plain[key].value == pytest.approx(2 * 71.33 * 400 / 55 * 100 / 1000)


def test_the_factors_of_the_shear_capacity_are_capped(ring):
    """Strong concrete, a shallow section, heavy bars and much thrust: 0.72 x 1.5 x 1.5 x 2."""
    bars = {"count": 12, "size": "D25"}
    found = ring(
        materials__concrete_strength=60,
        bars__outer=bars,
        bars__inner=bars,
        loads__earth_pressure=400,
        loads__lateral_coefficient=1,
        earthquake__response_velocity=0.01,
    ).record.values
    assert found["ring.segment.max_shear.shear_capacity"].value == pytest.approx(0.72 * 1.5 * 1.5 * 2 * 1.2 * 115)


@pytest.mark.parametrize(("strength", "intensity", "strain"), [(50, 0.85, 0.0035), (65, 0.805, 0.003)])
def test_strong_concrete_has_a_smaller_stress_block(ring, strength, intensity, strain):
    record = ring(materials__concrete_strength=strength).record
    axis = 85 * strain / (strain + 345 / 210_000)
    force = intensity * strength * 1.2 * (0.52 + 80 * strain) * axis - 1.5484 * 345
    assert record.values["ring.joint.balanced.axial_capacity"].value == pytest.approx(force)
    assert any("stress block" in text.en for _, text in record.notes) == (strength > 50)


def test_defaults(ring):
    found = ring(bars={}).conditions
    assert set(found.factors.model_dump().values()) == {1}
    assert (found.bars.outer_cover, found.bars.inner_cover, found.bars.hoop_spacing) == (40, 40, 200)
    assert Geometry(outer_diameter=3, inner_diameter=2.6).width == 1.2


def test_the_stress_block_is_marked_unverified_above_a_strength_of_50(ring):
    usual, high = (ring(materials__concrete_strength=strength).record.notes for strength in (50, 50.5))
    assert Note.UNVERIFIED in [sort for sort, text in high if (sort, text) not in usual]
