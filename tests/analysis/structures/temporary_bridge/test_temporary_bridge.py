import random

import numpy as np
import pytest
from pydantic import ValidationError

from analysis.errors import InputError
from analysis.record import Note, Record
from analysis.structures.temporary_bridge import Conditions, Geometry, design
from analysis.structures.temporary_bridge.distribution import distribute

SOIL = [(3, "sand", 7), (3, "clay", 3), (3, "sand", 15), (16, "sand", 27), (10, "gravel", 50)]
GROUND = {"layers": [{"thickness": h, "kind": kind, "n_value": n, "unit_weight": 19} for h, kind, n in SOIL]}
WORK = {"span": 6, "width": 4, "girder_spacing": 2, "piers": [{"height": 3, "embedment": 9}]}
ONE_WHEEL = {"wheels_per_girder": 1.0, "braking_height": 1.8}


def bridge(geometry=(), *, increase=1.5, traffic=(), pile=(), detailed=False, **more):
    conditions = {
        "seismic_coefficient": 0.2,
        "steel": {"increase": increase, "compression": 135},
        "traffic": {"wheel_load": 100, **dict(traffic)},
        "pile": {"subgrade_modulus": 15000, **dict(pile)},
        "ground": GROUND,
    }
    return design(Geometry(**WORK | dict(geometry)), Conditions(**conditions | more), Record(detailed=detailed))


def value(result, key):
    return result.record.values[key].value


def failed(result):
    return {check.key for check in result.record.checks if check.verdict == "ng"}


def test_by_default_the_public_bridge_of_the_example_fails_under_the_lever_rule():
    girder = {"section": "H390", "weight": 1.03, "unbraced_length": 6}
    result = bridge({"width": 10}, increase=1.0, traffic={"footway": 2}, girder=girder)
    assert value(result, "girder.wheels") == pytest.approx(1.625)
    assert value(result, "girder.bending_stress") == pytest.approx(
        (22.635 + 336.68 / 1.3 * (1 + 20 / 56)) / 1.94, abs=0.01
    )
    assert value(result, "girder.allowable_bending_stress") == pytest.approx(103, abs=0.5)
    assert "girder.bending_stress" in failed(result)
    assert [text.en for kind, text in result.record.notes if kind is Note.CHOICE] == []


def test_by_default_a_free_headed_pile_buckles_over_twice_its_length_but_not_across_its_bracing():
    pile = {"section": "H250", "lateral_buckling": False, "combine_temperature": False}
    result = bridge(traffic=ONE_WHEEL, pile=pile, girder={"weight": 1.0})
    assert value(result, "pier_1.longitudinal.buckling_length") == pytest.approx(2 * 3.40083, rel=1e-5)
    across = next(check for check in result.record.checks if check.key == "pier_1.vertical.slenderness")
    assert across.demand == pytest.approx((3 + 1 / 0.598635) / 0.0632, rel=1e-5)
    assert "pier_1.bearing" in failed(result)


def test_a_deck_beyond_the_outer_girder_loads_it_most():
    assert value(bridge({"width": 5.4}), "girder.wheels") == pytest.approx(1.225 + 0.35)


def test_p1_covers_part_of_a_long_span():
    result, x = bridge({"span": 16}, girder={"unbraced_length": 4}), (np.arange(16000) + 0.5) / 1000
    line = np.minimum(x, 16 - x) / 2
    moment = ((3.5 + 10 * (abs(x - 8) < 5)) * line).sum() / 1000
    shear = ((3.5 + 12 * (x < 10)) * (1 - x / 16)).sum() / 1000
    near = np.minimum(x, 16 - x)
    sag = ((3.5 + 10 * (abs(x - 8) < 5)) * near * (3 * 16**2 - 4 * near**2) / 48).sum() / 1000
    assert value(result, "girder.l_load.moment") == pytest.approx(moment * 2 * 1.3)
    assert value(result, "girder.l_load.shear") == pytest.approx(shear * 2 * 1.3)
    assert value(result, "girder.l_load.deflection") == pytest.approx(sag * 2e3 / (result.layout.girder.ix * 2e-4))
    assert value(result, "girder.moment") == value(result, "girder.dead.moment") + value(result, "girder.l_load.moment")


@pytest.mark.parametrize(
    ("layout", "moment", "shear", "pile"),
    [
        ({}, 0, 0, 1),
        ({"pile_spacing": 4}, 1, 0.5, 1.5),
        ({"width": 6, "piles": 2}, 2, 1, 2),
        ({"width": 8, "pile_spacing": 4}, 1, 0.5, 2),
        ({"pile_spacing": 3, "piles": 2}, 0.75, 0.5 + 1 + 0.5 / 3, 0.5 + 1 + 0.5 / 3),
    ],
)
def test_girders_between_and_beyond_the_piles(layout, moment, shear, pile):
    shares = distribute(Geometry(**WORK | layout))
    assert (*shares.beam[:2], shares.pile) == pytest.approx((moment, shear, pile))


def test_a_short_embedment_fails_and_one_below_the_known_soil_is_refused():
    assert "pier_1.embedment" in failed(bridge({"piers": [{"height": 3, "embedment": 4}]}))
    with pytest.raises(InputError, match=r"ground\.layers"):
        bridge({"piers": [{"height": 3, "embedment": 40}]})


@pytest.mark.parametrize(
    "change", [{"width": 5.9, "girders": 3}, {"abutments": 0}, {"span_lengths": [6, 7]}, {"span": 6000}]
)
def test_geometry_outside_the_method_is_refused(change):
    with pytest.raises(ValidationError):
        Geometry(**WORK | change)


def test_any_width_gets_girders_that_its_deck_overhangs_little():
    overhangs = [Geometry(**WORK | {"width": width / 20}).overhang for width in range(55, 300)]
    assert -0.2 - 1e-9 <= min(overhangs) < max(overhangs) <= 0.8 + 1e-9


@pytest.mark.parametrize(("embedment", "carries"), [(2.0, True), (2.5, False), (5.0, False), (6.0, True)])
def test_a_tip_in_clay_or_just_above_it_carries_nothing(embedment, carries):
    result = bridge({"piers": [{"height": 3, "embedment": embedment}]}, pile={"section": "H250"})
    assert (value(result, "pier_1.tip_resistance") > 0) == carries


def test_a_typed_width_releases_the_measured_counts():
    measured = WORK | {"girders": 3, "piles": 3, "pile_spacing": 2.0}
    geometry = Geometry.merge(measured, {"width": 8})
    assert geometry.girder_lines == geometry.pile_lines == [-4, -2, 0, 2, 4]


@pytest.mark.parametrize("seed", range(8))
def test_chosen_members_pass_on_the_least_embedment(seed):
    draw = random.Random(seed)
    geometry = {"span": draw.uniform(4, 8), "width": draw.choice([4, 6, 8]), "piers": [{"height": draw.uniform(1, 4)}]}
    result = bridge(geometry)
    assert not failed(result)
    assert bridge(geometry, detailed=True).record.values == result.record.values
    geometry["piers"][0]["embedment"] = result.layout.embedments[0] - 0.5
    assert failed(bridge(geometry, pile={"section": result.layout.pile.name}))
