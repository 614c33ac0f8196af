"""`standard = "road"` for decks and bridges, and their reports in the branches that no sample reaches."""

import random
from fnmatch import fnmatchcase
from importlib import import_module
from types import SimpleNamespace

import pytest
from pydantic import ValidationError

from analysis.record import Note, Record
from analysis.record.blocks import Step, matching
from analysis.source import SPECIFIED
from analysis.standards.kinki_common import temporary_bridges as manual
from analysis.standards.temporary_structures import decking, pile_bearing
from analysis.structures import road_deck, temporary_bridge
from analysis.text import keys_of
from tests import reports, sweeps

GROUND = {"layers": [{"thickness": 40, "kind": "sand", "n_value": 15, "unit_weight": 19}]}
CLAY = {"layers": [{"thickness": 40, "kind": "clay", "n_value": 2, "cohesion": 30, "unit_weight": 16}]}
SPANS = {"span": 6, "width": 8, "girder_spacing": 2, "piers": [{"height": 3}]}


def bridge(geometry=(), **given):
    given = {"standard": "road", "use": "work", "pile": {"subgrade_modulus": 15000}, "ground": GROUND} | given
    sizes = temporary_bridge.Geometry(**SPANS | dict(geometry))
    return temporary_bridge, sizes, temporary_bridge.Conditions.model_validate(given)


def deck(geometry=(), **given):
    sizes = road_deck.Geometry(**{"span": 4, "length": 10} | dict(geometry))
    return road_deck, sizes, road_deck.Conditions.model_validate({"standard": "road"} | given)


def checked(kind, geometry, conditions):
    return kind.design(geometry, conditions, Record()).record


@pytest.mark.parametrize(
    ("use", "values"), [("work", (1.5, 0, 2, 0.3)), ("public", (1.0, 0.2, 3, pytest.approx(20 / 56)))]
)
def test_a_bridges_values_follow_from_its_use(use, values):
    *_, conditions = case = bridge(use=use)
    steel, safety = conditions.steel, conditions.pile.installation.safety_factor
    impact = checked(*case).values["girder.impact"].value
    assert (steel.increase, conditions.seismic_coefficient, safety, impact) == values
    assert (conditions.traffic.wheel_load, conditions.traffic.braking) == (100, 0.1)
    assert conditions.provenance("seismic_coefficient") == ("standard", manual.EARTHQUAKE)


def test_a_deck_needs_nothing_else():
    *_, conditions = case = deck()
    girder = conditions.girder
    assert (conditions.traffic.wheel_load, conditions.traffic.impact, conditions.bearer.bolt_shear) == (100, 0.3, 190)
    assert (girder.panel_weight, girder.deflection_ratio, girder.max_deflection) == (2, 400, 25)
    assert checked(*case).standing == "ok"


def test_a_bridge_of_unknown_use_is_refused():
    with pytest.raises(ValidationError, match="who uses the bridge") as refusal:
        bridge(use=None)
    assert refusal.value.errors()[0]["ctx"]["error"].path == "use"


def test_the_minimum_sections_of_table_2_5_1():
    sizes = ["H-250x250x9x14", "C-300x90x9x13", "C-250x90x9x13", "L-100x100x10", "H-300x300x10x15"]
    assert list(decking.MIN_SECTION.values()) == sizes


@pytest.mark.parametrize(
    ("make", "key", "given"),
    [
        (bridge, "traffic.wheel_load", {"traffic": {"wheel_load": 50}}),
        (bridge, "steel.increase", {"use": "public", "steel": {"increase": 1.5}}),
        (bridge, "steel.increase", {"use": None, "steel": {"increase": 1.45}, "seismic_coefficient": 0.2}),
        (deck, "traffic.wheel_load", {"traffic": {"wheel_load": 50}}),
    ],
)
def test_a_pass_that_rests_on_a_laxer_value_is_conditional(make, key, given):
    assert key in [proviso.key for proviso in checked(*make(**given)).provisos]


def test_lighter_panels_than_the_standards_are_named():
    notes = checked(*deck(girder={"panel_weight": 1.9})).notes
    assert [keys_of(text) for sort, text in notes if sort is Note.CHOICE] == [("girder.panel_weight",)]


@pytest.mark.parametrize(
    ("make", "geometry", "given"),
    [
        (
            bridge,
            {"width": 4, "pile_spacing": 2.5, "piles": 2},
            {"use": "public", "cross_beam": {"section": "C380x100x13x20"}},
        ),
        (deck, {"spans": 2}, {}),
    ],
)
def test_each_required_check_is_made_or_makes_the_pass_conditional(make, geometry, given):
    *_, conditions = case = make(geometry, **given)
    record = checked(*case)
    keys = [check.key for check in record.checks if check.verdict != "not_checked"]
    keys += [proviso.key for proviso in record.provisos]
    patterns = [pattern for required in conditions.basis.required for pattern in required.checks]
    assert [pattern for pattern in patterns if not any(fnmatchcase(key, pattern) for key in keys)] == []


@pytest.mark.parametrize("seed", sweeps.seeds(3))
def test_public_use_never_gives_a_better_result(seed):
    draw = random.Random(seed)
    geometry = {"span": draw.uniform(4, 7), "piers": [{"height": 3, "embedment": draw.uniform(14, 28)}]}
    members = {
        "girder": {"section": draw.choice(["H400", "H594"])},
        "pile": {"section": "H400", "subgrade_modulus": 15000},
    }
    work, public = (checked(*bridge(geometry, use=use, **members)) for use in ("work", "public"))
    assert sweeps.standing(public) <= sweeps.standing(work)
    assert public.governing.ratio >= work.governing.ratio


def test_a_very_slender_pile_is_held_to_the_guidelines_euler_stress():
    pile = {"section": "H300", "subgrade_modulus": 15000}
    record = checked(*bridge({"piers": [{"height": 8.5}]}, pile=pile))
    ratio = record.values["pier_1.transverse.buckling_length"].value / 0.0755
    assert 116 < ratio < 120
    assert record.values["pier_1.transverse.allowable_euler_stress"].value == pytest.approx(1.2e6 / ratio**2)


@pytest.mark.parametrize(
    ("make", "geometry", "given"),
    [
        (bridge, {"span": 16, "width": 5.4, "pile_spacing": 1, "piles": 3}, {"use": "public", "ground": CLAY}),
        (bridge, {"piers": [{"height": 0.5}]}, {"girder": {"section": "H200", "unbraced_length": 30}}),
        (deck, {"span": 9, "wall_type": "sheet-pile", "pit_width": 9, "wall_head_depth": 0}, {}),
        (deck, {"spans": 2, "intermediate_pile_spacing": 6}, {"traffic": {"direction": "along", "wheel_load": 60}}),
    ],
)
def test_other_branches_cite_their_sources_and_print_no_key(make, geometry, given):
    kind, geometry, conditions = make(geometry, **given)
    drawings = import_module(kind.__name__.replace("analysis", "drawings"))
    job = SimpleNamespace(geometry=geometry, conditions=conditions, provisos=(), remarks=())
    job.kind = SimpleNamespace(design=kind.design, drawings=drawings)
    assert reports.faults(job) == []


def side_force(kind, geometry, conditions):
    blocks = kind.design(geometry, conditions, Record(detailed=True)).record.blocks
    return next(block for block in blocks if isinstance(block, Step) and block.symbol == "H_l")


@pytest.mark.parametrize(
    ("width", "footway", "whole", "customary"),
    [(8, 0, 42.5, 42.5), (10, 0, 63.75, 53.125), (12, 0, 85, 63.75), (10, 2, 42.5 + 6, 42.5)],
)
def test_the_standards_side_force_is_a_tenth_of_all_live_load(width, footway, whole, customary):
    """A vehicle is 200 kN times 6/32 + 7/8, and the crowd 5 kN/m2 over one span."""
    traffic = {"wheel_load": 100, "footway": footway}
    plain = {"standard": None, "seismic_coefficient": 0, "steel": {"increase": 1.5}}
    case = bridge({"width": width}, traffic=traffic)
    road, other = side_force(*case), side_force(*bridge({"width": width}, traffic=traffic, **plain))
    assert (float(road.value), float(other.value)) == pytest.approx((whole, customary))
    assert (road.source, other.source == manual.SIDE_FORCE) == (manual.SIDE_FORCE, whole == customary)
    values = checked(*case).values
    on_piles = values["pile.sway.horizontal_force"].value * len(case[1].pile_lines)
    assert (values["bracing.horizontal_force"].value, on_piles) == pytest.approx((whole, whole))


@pytest.mark.parametrize(("factor", "source"), [(3, manual.BEARING), (2, pile_bearing.CAPACITY), (1.5, SPECIFIED)])
def test_bearing_cites_the_clause_that_has_its_safety_factor(factor, source):
    pile = {"subgrade_modulus": 15000, "installation": {"safety_factor": factor}}
    assert [one.source for one in matching(checked(*bridge(use="public", pile=pile)).checks, ["*.bearing"])] == [source]


@pytest.mark.parametrize(
    ("given", "key"),
    [
        ({"girder": {"deflection_ratio": 300}}, "girder.deflection"),
        ({"girder": {"max_deflection": 30}}, "girder.deflection"),
        ({"bearer": {"bolt_shear": 150}}, "bearer.wall.bolts.shear_stress"),
    ],
)
def test_a_limit_that_departs_from_its_clause_does_not_cite_it(given, key):
    (usual,), (specified,) = (matching(checked(*case).checks, [key]) for case in (deck(), deck(**given)))
    assert (bool(usual.source.document), specified.source) == (True, SPECIFIED)


def test_each_limit_of_slenderness_names_its_own_key():
    checks = matching(checked(*bridge()).checks, ["*.slenderness"])
    found = {(one.key.split(".")[0], *keys_of(one.source.clause)) for one in checks}
    assert found == {("bracing", "bracing.max_slenderness"), ("pier_1", "steel.max_slenderness")}


@pytest.mark.parametrize("make", [bridge, deck])
@pytest.mark.parametrize(("section", "light"), [("H300", True), ("H350", False)])
def test_a_cross_tie_below_the_minimum_section_is_warned_of(make, section, light):
    notes = checked(*make(girder={"section": section, "unbraced_length": 2})).notes
    assert any(sort is Note.WARNING and "cross ties" in text.en for sort, text in notes) == light
