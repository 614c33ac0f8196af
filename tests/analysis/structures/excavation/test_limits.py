"""Every limit, factor and table of an excavation, on both sides. The figures are the temporary-works manual's."""

import pytest

from analysis.record import Note, Record
from analysis.soil.layer import Layer
from analysis.structures.excavation import Conditions, Geometry, apparent, bonding, pressures, waivers
from analysis.structures.excavation.site import cases
from analysis.structures.excavation.support_conditions import Anchors
from analysis.structures.excavation.ties import DIAMETERS, rod_stress
from analysis.structures.excavation.wall import candidates
from tests.analysis.structures.excavation.excavations import (
    ANCHORED,
    BRACED,
    SOLDIER,
    checks,
    clay,
    dig,
    failures,
    provisos,
    sand,
    values,
)

SAND = [sand(60, 20, phi=33)]
ALONE = {"strut_depths": []}
SMALL = {"depth": 5.0, "strut_depths": [1.0, 3.5]}
TIED = {"depth": 4.0, "strut_depths": [1.0], "support_type": "tie", "strut_spacing": 1.6}
DECK = {"reaction": 200.0, "spacing": 2.0}
FRICTION = {"skin_friction": 200.0}


def dry(geometry, layers=SAND, **conditions):
    return dig(geometry, layers, None, **conditions)


def case(geometry=(), layers=SAND, **given):
    conditions = Conditions.model_validate({"surcharge": 10.0, "ground": {"layers": layers}} | given)
    return cases(Geometry.model_validate(BRACED | dict(geometry)), conditions, conditions.ground)[0]


def test_the_defaults_are_the_standards():
    rules = case().conditions.model_dump() | {"anchors": Anchors(**FRICTION).model_dump()}
    assert rules["overdig"] == 1
    for table, expected in {
        "wall": {"sheet_pile_stress": 270, "stiffness_factor": 0.45, "modulus_factor": 0.6, "length_step": 0.5},
        "pressure": {"min_clay_coefficient": 0.3, "clay_rise": 0},
        "floor": {"boiling_safety": 1.2, "heaving_safety": 1.2, "uplift_safety": 1.1, "cutoff": 1},
        "lagging": {"bending": 13.5, "shear": 1.05, "min_thickness": 30},
        "staging": {"element_length": 0.05, "tightness": 1, "min_elastic_ratio": 0.5},
        "bracing": {"wale_thermal": 150, "strut_thermal": 150, "strut_load": 5, "bolt_shear": 135, "bolt_bearing": 315},
        "anchors": {"bore": 0.115, "safety_factor": 1.5, "bond_stress": 1.6, "plate_thickness": 12, "wale_gap": 0.6},
        "bearing": {"deck_sheets": 2},
        "ties": {"allowable_stress": 141},
    }.items():
        assert {name: rules[table][name] for name in expected} == expected
    tendons = [(row["diameter"], row["ultimate"], row["proof"]) for row in rules["anchors"]["tendons"]]
    assert tendons == [(32, 868, 750), (36, 1100, 949)]
    assert DIAMETERS == (25, 28, 32, 36, 38, 42, 44, 46, 48, 50, 55, 60, 65, 70, 75, 80, 85, 90)


def test_an_ordinary_excavation_passes_plainly():
    for geometry in (SMALL, SMALL | SOLDIER, TIED, ALONE | {"depth": 2.5}):
        for water in (None, 2.0):
            works = dig(geometry, SAND, water, drained=True)
            assert (failures(works), provisos(works)) == ([], {})


@pytest.mark.parametrize(
    ("layers", "limit"),
    [
        ([sand(60, 7)], 4),
        ([sand(60, 6.9)], 3),
        ([clay(60, 20.1, 2.1, 14)], 4),
        ([clay(60, 20, 3, 14)], 3),
        ([clay(60, 30, 2, 14)], 3),
        ([sand(1.45, 5), *SAND], 4),
        ([sand(1.5, 5), *SAND], 3),
        ([sand(4.5), sand(60, 5)], 3),
        ([sand(5.6), sand(60, 5)], 4),
    ],
)
def test_the_range_of_changs_method(layers, limit):
    found = [provisos(dry(ALONE | {"depth": limit + more, "wall_section": "IV"}, layers)) for more in (0, 0.01)]
    assert ["wall.stage_1.height" in one for one in found] == [False, True]


@pytest.mark.parametrize(
    ("layers", "limit"),
    [
        ([sand(60, 3)], 10),
        ([clay(4, 20), *SAND], 8),
        ([clay(3.9, 20), *SAND], 10),
        ([sand(12), clay(60, 50, 2)], 8),
        ([sand(14.1), clay(60, 50, 2)], 10),
    ],
)
def test_the_range_of_the_conventional_method(layers, limit):
    site = {"wall_section": "IV", "wall_length": 20.0}
    assert ["method" in provisos(dry(site | {"depth": limit + more}, layers)) for more in (0, 0.01)] == [False, True]


def test_the_range_of_the_elastoplastic_method():
    site = {"wall_section": "IV", "wall_length": 31.0, "strut_depths": [1.0], "strut_sections": ["H300L"]}
    staged = {"method": "elastoplastic", "staging": {"element_length": 0.25}}
    found = [provisos(dry(site | {"depth": depth}, **staged)) for depth in (30.0, 30.1)]
    assert found[0] == {}
    assert list(found[1]) == ["geometry.depth"]


@pytest.mark.parametrize(
    ("geometry", "key"),
    [
        ({"wall_section": "II"}, "wall_section"),
        (SOLDIER | {"wall_section": "H250"}, "wall_section"),
        ({"wale_sections": ["H250L"]}, "wale_sections"),
        ({"strut_sections": ["H250L"]}, "strut_sections"),
    ],
)
def test_least_members_hold_beyond_3_m(geometry, key):
    found = [list(provisos(dry(geometry | {"depth": depth, "strut_depths": [1.0]}))) for depth in (3.0, 3.01)]
    assert found == [[], [f"geometry.{key}"]]


def test_the_least_sheet_pile_is_chosen_unless_it_is_tied_or_the_soil_is_unknown():
    firm = [sand(60, 50, phi=42)]
    assert [dry(ALONE | {"depth": depth}, firm).wall.section.type for depth in (2.99, 3.0)] == ["II", "III"]
    assert [dry(site).wall.section.type for site in (SMALL, TIED)] == ["III", "II"]


@pytest.mark.parametrize(
    ("geometry", "toe"),
    [
        ({}, 3.0),
        (SOLDIER, 1.5),
        (SOLDIER | ALONE | {"depth": 1.0}, 1.5),
        (SOLDIER | ALONE | {"depth": 2.8}, 2.8),
        (SOLDIER | ALONE | {"depth": 3.5}, 3.0),
    ],
)
def test_the_least_embedment(geometry, toe):
    hard = [sand(60, 50, cohesion=500, subgrade_modulus=1e7)]
    assert checks(dry(SMALL | geometry, hard))["wall.embedment"].limit == pytest.approx(toe)


def test_the_widest_pile_spacing():
    found = [list(provisos(dry(SMALL | SOLDIER | {"pile_spacing": spacing}))) for spacing in (2.0, 2.01)]
    assert found == [[], ["geometry.pile_spacing"]]


@pytest.mark.parametrize(
    ("head", "deck", "failed", "open_"),
    [(0.5, None, 0, 0), (0.51, None, 0, 1), (1.5, DECK, 0, 0), (1.51, DECK, 1, 0)],
)
def test_the_soil_above_the_wall_head(head, deck, failed, open_):
    works = dry({"depth": 5.0, "strut_depths": [1.6, 3.5], "head_depth": head}, deck=deck)
    assert failures(works) == ["wall.head_depth"] * failed
    assert ("geometry.head_depth" in provisos(works)) == open_
    assert ("post" in provisos(works)) == bool(deck)


def test_water_may_stand_level_with_the_wall_head():
    found = ["wall.freeboard" in failures(dig(SMALL | {"head_depth": 0.5}, SAND, water)) for water in (0.5, 0.49)]
    assert found == [False, True]


@pytest.mark.parametrize(
    ("layer", "flanges"),
    [(sand(9, 10), 1), (sand(9, 10.1), 2), (sand(9, 50), 2), (clay(9, 200, 30), 1), (sand(9, 50, kind="rock"), 2)],
)
def test_the_loaded_width_of_a_soldier_pile(layer, flanges):
    for spacing, width in ((1.5, flanges * 0.3), (0.5, min(flanges * 0.3, 0.5))):
        site = case(SOLDIER | {"wall_section": "H300", "pile_spacing": spacing})
        assert candidates(site)[0].loaded_width(site, Layer(**layer)) == pytest.approx(width)


def test_a_pile_mobilises_at_most_four_times_its_width():
    found = [candidates(case(SOLDIER | {"pile_spacing": spacing}))[0].group_factor for spacing in (1.14, 1.5)]
    assert found == pytest.approx([3.8, 4])


@pytest.mark.parametrize(
    ("layers", "factor"),
    [
        ([clay(4.99, 30), *SAND], 2),
        ([clay(5, 30, 5), *SAND], 6),
        ([clay(5, 30, 5.1), *SAND], 4),
        ([clay(5, 30, 5), clay(60, 99, 20)], 6),
        ([clay(4.9, 30, 5), clay(60, 99, 20)], 4),
        ([clay(4, 9, 1), clay(60, 50, 6)], 6),
    ],
)
def test_the_class_of_ground(layers, factor):
    assert apparent.ground_factor(case({}, layers), 10.0) == factor


@pytest.mark.parametrize(("thickness", "factor"), [(3.76, 6), (3.74, 2)])
def test_stronger_soil_would_hold_the_wall_half_a_metre_below_the_base(thickness, factor):
    assert apparent.heaviest_factor(case({}, [clay(thickness, 30), *SAND]), 7.0, 10.0) == factor


@pytest.mark.parametrize(("thickness", "warned"), [(4.49, False), (4.5, True)])
def test_sandy_ground_near_the_limit_is_reported(thickness, warned):
    site, record = case({}, [clay(thickness, 30), *SAND]), dry(SMALL).record
    apparent.of_stage(record, site, site.stages[-1], 10.0)
    assert any(kind is Note.WARNING for kind, _ in record.notes) == warned


@pytest.mark.parametrize(("depth", "factor"), [(2.5, 0.5), (3.1, 0.525), (4.9, 0.975), (5.2, 1)])
def test_the_factor_for_the_depth(depth, factor):
    got = values(dry({"depth": depth, "strut_depths": [1.0]}))
    assert got["stage_2.apparent_pressure"] == pytest.approx(factor * 2 * 19)


@pytest.mark.parametrize(
    ("blows", "start", "fall", "least", "rest"),
    [
        ((8, 50), 0.5, 0.01, 0.3, 0.5),
        ((4, 7.9), 0.6, 0.01, 0.4, 0.6),
        ((2, 3.9), 0.7, 0.025, 0.5, 0.7),
        ((0, 1.9), 0.8, 0.025, 0.6, 0.8),
    ],
)
def test_the_side_pressure_coefficients_of_clay(blows, start, fall, least, rest):
    for layer in (Layer(**clay(9, 30, n)) for n in blows):
        assert pressures.clay_coefficients(layer, 5.0) == pytest.approx((start - 5 * fall, rest))
        assert (pressures.clay_coefficients(layer, 30.0)[0], pressures.at_rest(layer)) == (least, rest)


@pytest.mark.parametrize(("number", "verdict"), [(3.13, "ok"), (3.15, "ng")])
def test_the_stability_number(number, verdict):
    assert checks(dry(SMALL, [clay(60, 17 * 5 / number)]))["heaving.stability_number"].verdict == verdict


@pytest.mark.parametrize(("width", "reach"), [(8.0, 3.5 + 8), (4.6, 5 + 0.7 * 4.6)])
def test_how_deep_clay_takes_part_in_heaving(width, reach):
    site = SMALL | SOLDIER | {"plan_width": width, "wall_length": 7.0}
    found = [checks(dry(site, [sand(reach + more), clay(40, 40)])) for more in (-0.02, 0.02)]
    assert ["heaving.stability_number" in one for one in found] == [True, False]


def test_a_wide_excavation_keeps_the_least_shape_factor():
    got = values(dig(SMALL | {"plan_length": 200.0, "plan_width": 200.0, "wall_length": 9.0}, SAND))
    assert got["boiling.excess_pressure"] == pytest.approx(1.5 * (0.95 + 0.09 / 1.37**2) * 1.57 * 10 * 3 / 4)


def test_boiling_is_conditional_where_only_the_heavier_buoyant_weight_passes():
    def at(length, **more):
        return dig({"wall_length": length}, [sand(40, **more)])

    chosen, short = at(None), at(15.5)
    assert (provisos(chosen), values(chosen)["boiling.safety_factor"] * 9 / 10 >= 1.2) == ({}, True)
    assert (failures(short), list(provisos(short))) == ([], ["boiling.unit_weight"])
    assert provisos(at(15.5, submerged_unit_weight=10)) == {}


def test_gravel_behind_the_wall_adds_nothing_to_the_seepage_path():
    piping = checks(dig({"wall_length": 16.0}, [sand(4, kind="gravel"), *SAND]))["piping.path_length"]
    assert (piping.demand, piping.limit) == (2 * 7 + 7 - 2, 2 * 7)


def test_the_allowable_displacements():
    assert [checks(dry(site))["wall.displacement"].limit for site in (SMALL, ALONE | {"depth": 2.0})] == [300, 60]


def test_thin_lagging_keeps_its_least_thickness_and_seat():
    got = values(dry(ALONE | SOLDIER | {"depth": 1.0}))
    assert (got["lagging.thickness"], got["lagging.length"]) == (30, pytest.approx(1.5 - 0.3 + 2 * 0.04))


@pytest.mark.parametrize(("specified", "thick"), [(141, 125), (165, 150), (235, 235)])
def test_a_tie_rod_over_40_mm_is_allowed_less(specified, thick):
    site = case(ties={"allowable_stress": specified})
    assert [rod_stress(site, diameter) for diameter in (40, 40.5)] == pytest.approx([specified, thick])


def test_a_lesser_increase_reaches_sheet_piles_rods_and_bolts():
    steel = {"increase": 1.0}
    braced, tied = checks(dry(SMALL | {"brace_leg": 1.0}, steel=steel)), values(dry(TIED, steel=steel))
    assert [braced[key].limit for key in ("wall.steel_stress", "corner_brace.level_1.bolts.shear_stress")] == [180, 90]
    assert tied["tie.level_1.axial_force"] * 1e3 / tied["tie.level_1.required_area"] == pytest.approx(94)
    assert checks(dry(SMALL, steel=steel, wall={"sheet_pile_stress": 235.0}))["wall.steel_stress"].limit == 235


def anchored(geometry=(), layers=SAND, **anchors):
    return dry(SMALL | ANCHORED | dict(geometry), layers, anchors=FRICTION | anchors)


def test_an_anchors_lengths_and_force():
    for ultimate, proof, allowed in ((1000, 900, 650), (1000, 700, 560)):
        tendons = [{"name": "T", "diameter": 36, "ultimate": ultimate, "proof": proof}]
        found = checks(anchored(tendons=tendons, skin_friction=2000.0))
        assert found["anchor.level_2.axial_force"].limit == pytest.approx(allowed)
    limits = [found[f"anchor.level_2.{name}"].limit for name in ("free_length", "bond_length", "bond_length_limit")]
    assert limits == [4, 3, 10]


def test_anchors_always_leave_the_overall_stability_open():
    assert (failures(anchored()), list(provisos(anchored()))) == ([], ["overall_stability"])


def test_the_cover_over_a_bond():
    bond = anchored().levels[0].bond_length
    found = [provisos(anchored({"rod_lengths": [free + bond]})) for free in (8.0, 7.9)]
    assert ["anchor.level_1.cover" in one for one in found] == [False, True]


def test_a_bond_below_the_known_ground_is_a_condition():
    site = SOLDIER | {"rod_lengths": [17.0], "anchor_angle": 45.0}
    found = [provisos(anchored(site, [sand(depth, 20, phi=33)], skin_friction=100.0)) for depth in (15.6, 15.3)]
    assert "anchor.level_2.ground" not in found[0]
    assert "anchor.level_2.ground" in found[1]


def test_the_table_of_skin_friction():
    def most(kind):
        return [bonding.max_friction(Layer(**sand(9, n, kind=kind))) for n in (5, 10, 20, 30, 40, 50, 60)]

    assert most("sand") == [70, 140, 220, 270, 350, 400, 400]
    assert most("gravel") == [100, 200, 250, 350, 450, 700, 700]
    assert (set(most("rock")), bonding.max_friction(Layer(**clay(9, 80)))) == ({1000}, 80)
    found = [provisos(anchored(skin_friction=friction)) for friction in (220.0, 221.0)]
    assert ["anchor.level_1.skin_friction" in one for one in found] == [False, True]


@pytest.mark.parametrize(("angle", "unusual"), [(9.9, True), (10.0, False), (45.0, False), (45.1, True)])
def test_the_inclination_of_anchors(angle, unusual):
    assert ("geometry.anchor_angle" in provisos(anchored({"anchor_angle": angle}))) == unusual


def test_anchors_close_together_are_reported():
    notes = [anchored({"strut_spacing": spacing}).record.notes for spacing in (1.5, 1.45)]
    assert [any("as a group" in text.en for _, text in one) for one in notes] == [False, True]


@pytest.mark.parametrize(("share", "kind"), [(0.81, Note.CHOICE), (0.79, Note.WARNING)])
def test_a_specified_span_short_of_the_layout(share, kind):
    notes = dry(SMALL | {"plan_length": 15.0}, bracing={"long_span": 3 * share}).record.notes
    assert [one for one, text in notes if "less than the layout's" in text.en] == [kind]


@pytest.mark.parametrize(("toe", "blows"), [(9.24, 40), (9.26, 20)])
def test_how_near_measured_blow_counts_must_be(toe, blows):
    bearing = {"tip_depth": 9.0, "tip_n_values": [40]}
    got = values(dry(SMALL | SOLDIER | {"wall_section": "H300", "wall_length": toe}, deck=DECK, bearing=bearing))
    assert got["bearing.tip_resistance"] == pytest.approx(200 * blows * 0.09)


def test_a_rigid_body_needs_its_soil_within_30_m():
    """The net resistance of this clay is n = 4c - 64, and the balance depth about 2P/n."""

    def cohesion(depth):
        return (64 + 2 * (37 * depth + 42) / depth**2) / 4

    ground = [[sand(3, weight=18), clay(90, cohesion(depth))] for depth in (29.5, 30.5)]
    found = [dry(ALONE | {"depth": 3.0}, layers, pressure={"min_clay_coefficient": 0}) for layers in ground]
    assert values(found[0])["stage_1.balance_depth"] == pytest.approx(29.5)
    assert "wall.stage_1.balance_depth" in failures(found[1])


def test_changs_pile_needs_a_hold_within_30_m():
    def fails(reach):
        soft = [sand(99, subgrade_modulus=4 * 2e8 * 16800e-8 / reach**4)]
        return "wall.stage_1.embedment" in failures(dry(ALONE | {"depth": 2.0, "wall_section": "III"}, soft))

    assert [fails(29.5), fails(30.5)] == [False, True]


def test_a_shallow_virtual_support_takes_its_spring_from_75_cm():
    got = values(dry(SMALL, [sand(60, cohesion=500, subgrade_modulus=1e4)]))
    assert got["displacement.spring_constant"] == pytest.approx(0.75e4)


def test_the_best_materials_of_the_standard():
    assert waivers.STRONGEST == {
        "wall.sheet_pile_stress": 355,
        "lagging.bending": 19.5,
        "lagging.shear": 2.1,
        "bracing.bolt_shear": 285,
        "bracing.bolt_bearing": 355,
        "anchors.bond_stress": 2,
        "ties.allowable_stress": 265,
    }


WET = {"wall_length": 14.5, "wall_section": "VL"}


@pytest.mark.parametrize(
    ("geometry", "settings", "key"),
    [
        (WET, {"floor": {"boiling_safety": 1.0}}, "floor.boiling_safety"),
        (WET, {"floor": {"waive": ["boiling"]}}, "floor.boiling"),
        (ALONE | {"depth": 2.9}, {"wall": {"allowable_displacement": 900.0, "stiffness_factor": 0.2}}, None),
        (SOLDIER | SMALL, {"lagging": {"bending": 30.0}}, "lagging.bending"),
        (SOLDIER | SMALL, {"lagging": {"bending": 19.5}}, None),
        (SOLDIER | SMALL, {"pressure": {"pile_width_factor": 3.0}}, "pressure.pile_width_factor"),
        (SOLDIER | SMALL, {"pressure": {"pile_width_factor": 1.0}}, None),
        (SOLDIER | SMALL, {"pressure": {"apparent_factor": 1.0}}, "pressure.apparent_factor"),
        (SOLDIER | ALONE | {"depth": 0.5}, {"lagging": {"min_thickness": 10.0}}, "lagging.min_thickness"),
        ({"strut_depths": [1.0, 5.5]}, {"wall": {"modulus_factor": 1.0}}, "wall.modulus_factor"),
        ({}, {"bracing": {"long_span": 1.0, "short_span": 1.0}}, "bracing"),
        (SOLDIER | {"depth": 7.2}, {"overdig": 0.1}, None),
        (SOLDIER | {"strut_depths": [1.0, 4.0, 8.0]}, {"overdig": 0.1}, "overdig"),
        (SMALL | ANCHORED, {"anchors": FRICTION | {"safety_factor": 1.0}}, "anchors.safety_factor"),
    ],
)
def test_a_lax_setting_is_a_condition_only_where_the_pass_needs_it(geometry, settings, key):
    works = dig(geometry, [sand(60, 20, phi=33, submerged_unit_weight=10)], drained=True, **settings)
    assert failures(works) == []
    found = [name for name in provisos(works) if name != "overall_stability"]
    assert found == ([key] if key else [])


def test_settings_that_decide_only_together_make_one_condition():
    def recheck(conditions):
        trial = Record()
        both = (conditions.floor.boiling_safety, conditions.floor.uplift_safety) == (1.2, 1.1)
        trial.check("boiling", "Boiling", 1.0 + both, 1.5, "-")
        return trial

    site, record = case(floor={"boiling_safety": 1.19, "uplift_safety": 1.09}), dry(SMALL).record
    waivers.state(record, site.geometry, site.conditions, recheck)
    [(key, text)] = record.provisos
    assert key == "floor.boiling_safety"
    assert "'Safety on boiling', 'Safety on uplift'" in text.en
    assert "(2.00 > 1.50)" in text.en


@pytest.mark.parametrize(("overdig", "rechecked"), [(0.99, [(0.99, 0.99, 1.0)]), (1.0, [])])
def test_the_lowest_level_is_rechecked_with_a_metre_of_overdig(overdig, rechecked):
    site, tried = case(overdig=overdig), []
    waivers.state(dry(SMALL).record, site.geometry, site.conditions, lambda one: tried.append(one.overdigs) or Record())
    assert tried == rechecked


def test_chosen_lengths_and_plates_come_in_steps():
    tied, level = values(dry(TIED)), anchored({"strut_depths": [1.1, 3.5]}, plate_thickness=40.0).levels[0]
    for name, step in (("embedment", 0.5), ("distance", 0.1)):
        needed = tied[f"anchor_pile.required_{name}"]
        assert tied[f"anchor_pile.{name}"] == pytest.approx(-(-needed // step) * step)
    assert (level.free_length, level.plate_heights) == (8.0, (100, 100))


@pytest.mark.parametrize(("firm_from", "bears"), [(21.0, True), (22.5, False)])
def test_a_wall_is_lengthened_by_at_most_15_m(firm_from, bears):
    site, deck = SMALL | SOLDIER | {"wall_section": "H400"}, {"reaction": 400.0, "spacing": 2.0}
    layers = [sand(firm_from, 5, phi=45), sand(40, 50, phi=45)]
    rules = {"deck": deck, "bearing": {"shaft_factor": 0.0}, "wall": {"first_stage": False}}
    assert ("wall.bearing" not in failures(dry(site, layers, **rules))) == bears
