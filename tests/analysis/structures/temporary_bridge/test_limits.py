"""The loads, factors and thresholds of a bridge, against 近畿地整 設計便覧 (pp. 2-95 to 2-107)."""

import math

import pytest
from pydantic import ValidationError

from analysis.record import Note, Record
from analysis.structures.temporary_bridge import Conditions, Geometry, design
from analysis.structures.temporary_bridge.departures import ground_modulus
from analysis.structures.temporary_bridge.distribution import distribute
from analysis.text import keys_of
from tests.analysis.stepping import changed


def soil(*layers):
    return [{"thickness": h, "kind": kind, "n_value": n, "unit_weight": 19} for h, kind, n in layers]


WORK = {
    "geometry": {"span": 6, "width": 4, "girder_spacing": 2, "piers": [{"height": 3}]},
    "seismic_coefficient": 0,
    "steel": {"increase": 1.5},
    "traffic": {"wheel_load": 100},
    "pile": {"subgrade_modulus": 15000},
    "ground": {"layers": soil((40, "sand", 12))},
}
PUBLIC = {"steel.increase": 1.0, "seismic_coefficient": 0.2}


def bridge(settings=()):
    tables = WORK
    for path, typed in dict(settings).items():
        tables = changed(tables, path, lambda _, typed=typed: typed)
    conditions = {name: table for name, table in tables.items() if name != "geometry"}
    return design(Geometry(**tables["geometry"]), Conditions(**conditions), Record())


def value(result, key):
    return result.record.values[key].value


def check(result, key):
    return next(one for one in result.record.checks if one.key == key)


def provisos(result):
    assert result.record.verdict == "ok"
    return [proviso.key for proviso in result.record.provisos]


def choices(result):
    return [key for kind, text in result.record.notes if kind is Note.CHOICE for key in keys_of(text)]


@pytest.mark.parametrize("settings", [{}, PUBLIC, {"geometry.piers.0.height": 8}, {"geometry.span": 13}])
def test_an_ordinary_bridge_passes_plainly(settings):
    result = bridge(settings)
    assert (provisos(result), choices(result)) == ([], [])


def test_the_defaults():
    conditions = bridge().layout.conditions
    assert (conditions.temperature_change, conditions.pile.buckling_factor) == (15, 2)
    assert conditions.traffic.model_dump(exclude_none=True) == {
        "wheel_load": 100,
        "footway": 0,
        "braking": 0.1,
        "moment_load": 10,
        "shear_load": 12,
        "loaded_length": 10,
        "lane_load": 3.5,
    }


@pytest.mark.parametrize(
    ("settings", "impact", "safety"),
    [
        ({}, 0.3, 2),
        ({"steel.increase": 1.49}, 20 / 56, 3),
        ({"steel.increase": 1.0, "use": "work"}, 0.3, 2),
        ({"use": "public"}, 20 / 56, 3),
        (PUBLIC | {"geometry.span": 20}, 0.3, 3),
    ],
)
def test_impact_and_the_safety_on_bearing_follow_the_use(settings, impact, safety):
    result = bridge(settings)
    assert value(result, "girder.impact") == pytest.approx(impact)
    assert value(result, "pier_1.ultimate_capacity") == pytest.approx(safety * check(result, "pier_1.bearing").limit)


@pytest.mark.parametrize(
    ("key", "standard"),
    [
        ("seismic_coefficient", 0.2),
        ("traffic.impact", 20 / 56),
        ("traffic.braking", 0.1),
        ("traffic.braking_height", 1.8 + 0.2 + 0.488),
        ("traffic.wheels_per_girder", 1.125),
        ("pile.girders_carried", 1),
        ("pile.buckling_factor", 2),
        ("pile.installation.safety_factor", 3),
        ("girder.deflection_ratio", 400),
    ],
)
def test_a_value_just_below_the_standard_is_named(key, standard):
    settings = PUBLIC | {"girder.section": "H488"}
    assert [choices(bridge(settings | {key: standard * factor})) for factor in (1, 0.99)] == [[], [key]]


@pytest.mark.parametrize(
    ("key", "lax", "more"),
    [
        ("pile.installation.safety_factor", 1.2, {}),
        ("pile.girders_carried", 0.5, {}),
        ("traffic.wheels_per_girder", 0.5, {}),
        ("girder.unbraced_length", 0, {}),
        ("steel.increase", 1.5, {"use": "public", "seismic_coefficient": 0.2}),
        ("seismic_coefficient", 0, {"steel.increase": 1, "girder.panel_weight": 12, "geometry.piers.0.height": 4}),
        ("pile.buckling_factor", 1, {"geometry.piers.0.height": 9}),
        ("bolts.area", "shank", {"bolts.size": "M16", "traffic.braking": 0.29}),
        ("cross_beam.load", "one_span", {"geometry.piles": 2}),
        ("pile.subgrade_modulus", 30000, {"ground.layers": soil((4, "clay", 1), (30, "sand", 40))}),
    ],
)
def test_a_pass_that_rests_on_a_lax_setting_is_conditional(key, lax, more):
    assert provisos(bridge({key: lax} | more)) == [key]


def test_a_long_span_gets_ties_and_deflects_25_mm_at_most():
    result = bridge({"geometry.span": 13})
    assert check(result, "girder.deflection").limit == 25
    (ties,) = (part for part in result.parts if part.key == "cross_tie")
    assert len(ties.pieces) == 2 * 2 * value(result, "girder.tie_rows") > 0


def test_bolts_take_135_on_their_threads():
    assert value(bridge(), "seat_bolts.bolt_capacity") == pytest.approx(0.135 * 303)


def test_braking_acts_1_8_m_above_the_road():
    typed = {"girder.section": "H400", "traffic.braking_height": 2.4}
    key = "pier_1.longitudinal.moment"
    assert value(bridge({"girder.section": "H400"}), key) == pytest.approx(value(bridge(typed), key))


def test_a_tenth_of_the_vehicles_sways_a_row_of_piles_and_loads_its_bracing():
    result = bridge({"geometry.width": 10, "pile.section": "H300"})
    force, beta = 0.1 * (2 * 200 + 100) * 1.0625, 0.537285
    assert value(result, "pier_1.sway.moment") == pytest.approx(force / 6 * (1 + 3 * beta) / (2 * beta), rel=1e-5)
    assert value(result, "pier_1.sway.euler_stress") == pytest.approx(1.2e6 * (0.0755 / (0.7 + 1 / beta)) ** 2)
    assert value(result, "pier_1.sway.axial_stress") == pytest.approx(value(result, "pier_1.sway.axial_force") / 11.84)
    assert value(result, "bracing.tie.axial_force") == pytest.approx(force / 2)
    assert value(result, "bracing.diagonal.axial_force") == pytest.approx(force / 5 * math.sqrt(2))
    slenderness = check(result, "bracing.diagonal.slenderness")
    assert (slenderness.demand, slenderness.limit) == pytest.approx((2000 * math.sqrt(2) / 19.5, 200))
    braces = {part.key: (part.designation, len(part.pieces)) for part in result.parts if "bracing" in part.key}
    assert braces == {"bracing.diagonal": ("L-100x100x10", 10), "bracing.tie": ("L-100x100x10", 2)}


def test_the_earthquake_loads_the_bracing_where_it_is_the_greater():
    result = bridge({"seismic_coefficient": 0.3})
    assert value(result, "bracing.horizontal_force") == pytest.approx(0.3 * 3 * 2 * value(result, "girder.dead.shear"))


@pytest.mark.parametrize(
    ("height", "bottom", "buried"), [(1.2, 1.3, True), (1.4, 1.3, False), (2, 1.8, False), (9, 2.3, False)]
)
def test_the_depth_of_the_bracing(height, bottom, buried):
    result = bridge({"geometry.piers.0.height": height, "geometry.girder_spacing": 3, "geometry.width": 6})
    assert result.layout.tiers == [pytest.approx((0.3, bottom))]
    assert any("trench" in text.en for _, text in result.record.notes) == buried


def test_the_embedment_is_chosen_in_half_metres_from_three_over_beta_to_60_m():
    result = bridge({"ground.layers": soil((40, "gravel", 50))})
    assert check(result, "pier_1.embedment").limit == pytest.approx(3 / 0.408501, rel=1e-5)
    assert result.layout.embedments == (7.5,)
    assert bridge({"ground.layers": soil((200, "sand", 2.1)), "traffic.wheel_load": 300}).layout.embedments == (60,)


@pytest.mark.parametrize(("clay", "bears"), [(10.89, False), (10.91, True)])
def test_clay_within_three_widths_takes_the_tip_resistance_away(clay, bears):
    layers = soil((clay, "sand", 30), (9, "clay", 8))
    result = bridge({"ground.layers": layers, "geometry.piers.0.embedment": 10, "pile.section": "H300"})
    assert value(result, "pier_1.tip_resistance") == pytest.approx(200 * 8 * 0.09 * bears)


def test_piles_in_rock_pass_with_a_warning():
    result = bridge({"ground.layers": soil((3, "sand", 10), (20, "rock", 120))})
    assert provisos(result) == []
    assert "rock" in dict(result.record.notes)[Note.WARNING].en


def test_the_subgrade_modulus_of_the_layers():
    modulus = ground_modulus(bridge({"pile.section": "H300"}).layout)
    beta = (modulus * 0.3 / (4 * 40400)) ** 0.25
    assert modulus == pytest.approx(2800 * 12 / 0.3 * (math.sqrt(0.3 / beta) / 0.3) ** -0.75)
    assert ground_modulus(bridge({"ground.layers.0.n_value": 0}).layout) == 100


@pytest.mark.parametrize(("spacing", "keys"), [(0.75, []), (0.74, ["geometry.pile_spacing"])])
def test_piles_closer_than_two_and_a_half_widths_are_a_group(spacing, keys):
    sizes = {"geometry.pile_spacing": spacing, "geometry.girder_spacing": 2 * spacing, "geometry.width": 4 * spacing}
    assert provisos(bridge(sizes | {"pile.section": "H300"})) == keys


def test_piles_that_overlap_fail():
    assert check(bridge({"geometry.piles": 20}), "pile.fit").verdict == "ng"


@pytest.mark.parametrize(("spacing", "keys"), [(3.2, []), (2, ["pile.uplift"])])
def test_girders_far_beyond_the_piles_pull_one_out(spacing, keys):
    assert provisos(bridge({"geometry.piles": 2, "geometry.pile_spacing": spacing})) == keys


def test_a_light_pile_is_conditional():
    assert provisos(bridge({"pile.section": "H250", "geometry.piers.0.height": 2})) == ["pile.section"]


@pytest.mark.parametrize(("off", "on_beam"), [(0.019, False), (0.021, True)])
def test_a_girder_within_20_mm_of_a_pile_bears_on_it(off, on_beam):
    assert bool(distribute(Geometry(**WORK["geometry"], piles=3, pile_spacing=2 + off)).beam.shear) == on_beam


@pytest.mark.parametrize(("piles", "spacing", "flexure"), [(2, 2, 1 + 1 / 3), (3, 1, 1 / 3 + 1 / 3), (2, 4, 5 / 3)])
def test_the_deflection_of_a_cross_beam_or_of_its_cantilever(piles, spacing, flexure):
    beam = distribute(Geometry(**WORK["geometry"], piles=piles, pile_spacing=spacing)).beam
    reach = 2 - spacing * (piles - 1) / 2
    assert (beam.flexure, beam.carried) == pytest.approx((flexure, (spacing + reach) ** 2 / (2 * spacing)))


@pytest.mark.parametrize(("inside", "outside"), [(3.6, 3.58), (5.6, 5.62)])
def test_the_overhang_of_the_deck(inside, outside):
    Geometry(**WORK["geometry"] | {"width": inside, "girders": 3})
    with pytest.raises(ValidationError, match="beyond the outer girders"):
        Geometry(**WORK["geometry"] | {"width": outside, "girders": 3})


def test_the_thermal_force_is_that_of_the_worked_example():
    assert value(bridge({"pile.section": "H250"}), "pier_1.thermal_force") == pytest.approx(0.479234, rel=1e-5)


TALL = {"geometry.width": 3.5, "geometry.piers.0.height": 9, "pile.section": "H400"}
AT_THE_HEAD = {"pile.own_weight": False, "pile.overturning": False}


def test_a_pile_carries_the_weight_of_its_pier_and_the_couple_of_the_side_forces():
    result = bridge(TALL | {"seismic_coefficient": 0.2})
    layout, found = result.layout, {key: one.value for key, one in result.record.values.items()}
    beams = layout.conditions.cross_beam.count(layout.cross_beam) * layout.cross_beam.weight * 2
    weight = 9 * layout.pile.weight + beams + 2 * (2 + math.sqrt(8)) * layout.brace.weight
    assert found["pier_1.own_weight"] == pytest.approx(weight)
    # Moments about the horizontal tie: the force above it, and what the two piles below are bent with there.
    tie, beta, deck = layout.tiers[0].bottom, found["pile.transverse.characteristic_value"], -layout.head_level
    below = (1 + beta * (9 - tie)) / (2 * beta)
    couple = 0.1 * 200 * (6 / 32 + 7 / 8) * (1.8 + deck + tie + below) / 2
    quake = 0.2 * 2 * found["pile.transverse.axial_force"] * (deck + tie + below) / 2
    load = found["pile.reaction"] + weight + couple
    assert found["pier_1.sway.axial_force"] == pytest.approx(load)
    assert check(result, "pier_1.bearing").demand == pytest.approx(load + layout.embedments[0] * layout.pile.weight)
    for case, more in (("transverse", weight + quake), ("longitudinal", weight)):
        stress = (found[f"pile.{case}.axial_force"] + more) * 1e3 / layout.pile.area
        assert found[f"pier_1.{case}.axial_stress"] == pytest.approx(stress)


def test_a_pile_that_holds_only_the_load_at_its_head_fails_or_passes_conditionally():
    loose = TALL | {"ground.layers": soil((40, "sand", 8)), "pile.subgrade_modulus": 10000}
    waived = bridge(loose | AT_THE_HEAD)
    assert check(waived, "pier_1.bearing").demand == value(waived, "pile.reaction")
    assert provisos(waived) == ["pile.own_weight", "pile.overturning"]
    held = bridge(loose | {"geometry.piers.0.embedment": waived.layout.embedments[0]})
    assert check(held, "pier_1.bearing").verdict == "ng"


def test_a_taller_pier_gets_deeper_piles():
    low, high = bridge({"geometry.piers": [{"height": 2}, {"height": 9}], "geometry.width": 3.5}).layout.embedments
    assert low < high


def test_an_outer_pile_that_its_shaft_cannot_hold_down_is_a_condition():
    ground = {"ground.layers": soil((8, "clay", 1), (20, "gravel", 50)), "geometry.piers.0.embedment": 9}
    keys = [
        [one.key for one in bridge(TALL | more).record.provisos] for more in ({}, ground | {"traffic.braking": 0.2})
    ]
    assert ["pile.overturning_uplift" in found for found in keys] == [False, True]


@pytest.mark.parametrize(
    ("name", "standard"),
    [("wheel_load", 100), ("moment_load", 10), ("shear_load", 12), ("loaded_length", 10), ("lane_load", 3.5)],
)
def test_a_load_below_the_standard_is_lax_on_a_public_bridge_only(name, standard):
    key = f"traffic.{name}"
    assert choices(bridge(PUBLIC | {key: standard})) == choices(bridge({key: 0.99 * standard})) == []
    assert choices(bridge(PUBLIC | {key: 0.99 * standard})) == [key]


@pytest.mark.parametrize("lax", [{"traffic.wheel_load": 30}, {"traffic.shear_load": 0}])
def test_a_public_bridge_that_needs_a_light_load_passes_conditionally(lax):
    assert provisos(bridge(PUBLIC | {"geometry.span": 12} | lax)) == list(lax)


@pytest.mark.parametrize(("coefficient", "shaken"), [(0, False), (0.2, True)])
def test_no_check_is_called_seismic_without_an_earthquake(coefficient, shaken):
    record = bridge({"seismic_coefficient": coefficient}).record
    assert any("earthquake" in str(one.place) for one in record.checks) == shaken
    assert any(kind is Note.NOT_COVERED and "earthquake" in text.en for kind, text in record.notes) != shaken
    assert "pier_1.transverse.in_plane.interaction_ratio" in {one.key for one in record.checks}
