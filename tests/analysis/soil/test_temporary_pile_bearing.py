"""The bearing capacity of a temporary pile, against hand calculations."""

import random

import pytest

from analysis.errors import InputError
from analysis.record import Note, Record
from analysis.soil.ground import Ground, Layer
from analysis.soil.log import Log
from analysis.soil.temporary_pile_bearing import Installation, Shaft, allowable_capacity, tip_n_value, unit_friction
from tests.sweeps import seeds


def layer(thickness, kind, n, **more):
    return Layer(thickness=thickness, kind=kind, n_value=n, unit_weight=18, **more)


GROUND = Ground(
    layers=(layer(3, "sand", 7), layer(3, "clay", 3, cohesion=18), layer(3, "sand", 15), layer(9, "sand", 27))
)


@pytest.mark.parametrize("detailed", [False, True])
def test_the_soldier_pile_of_the_worked_example(detailed):
    record = Record(detailed=detailed)
    tip = tip_n_value(record, GROUND, 13.5, (36, 31, 27))
    shafts = [Shaft(0, 9, 0.7), Shaft(9, 13.5, 1.4)]
    assert allowable_capacity(record, "p", GROUND, Installation(), tip, 0.1225, shafts) == pytest.approx(647.617, 1e-5)
    assert record.values["p.shaft_resistance"].value == pytest.approx(470.4)


@pytest.mark.parametrize(("tip", "expected"), [(10, (27 + 21) / 2), (9, (27 + 15) / 2), (1, 7)])
def test_n_at_the_tip_averages_the_two_metres_above(tip, expected):
    assert tip_n_value(Record(), GROUND, tip) == pytest.approx(expected)


def test_friction_is_capped():
    layers = [layer(1, "sand", 80), layer(1, "clay", 4), layer(1, "clay", 30), layer(1, "clay", 30, cohesion=60)]
    assert list(map(unit_friction, layers)) == [100, 40, 150, 60]


def test_factors_and_the_cap_on_n():
    record, how = Record(), Installation(tip_factor=0.8, shaft_factor=0.5, safety_factor=3)
    capacity = allowable_capacity(record, "p", GROUND, how, 60, 0.1, [Shaft(3, 4, 2.0)])
    assert capacity == pytest.approx((200 * 0.8 * 40 * 0.1 + 0.5 * 36) / 3)
    assert [kind for kind, _ in record.notes] == [Note.WARNING]


def test_a_pile_below_the_known_soil_is_refused():
    with pytest.raises(InputError, match="end at 18 m"):
        allowable_capacity(Record(), "p", GROUND, Installation(), 27, 0.1, [Shaft(0, 19, 1.0)])


def capacity(ground, tip, record=None):
    """Of a pile of 0.09 m2 and 1.2 m round, and its record."""
    record = record or Record()
    allowed = allowable_capacity(
        record, "p", ground, Installation(), tip_n_value(record, ground, tip), 0.09, [Shaft(0, tip, 1.2)]
    )
    return allowed, record


@pytest.mark.parametrize(
    ("kind", "n", "cohesion", "friction"),
    [
        ("sand", 2, None, 0),
        ("sand", 2, 30, 0),
        ("sand", 2.05, None, 4.1),
        ("clay", 2, None, 0),
        ("clay", 2.05, None, 20.5),
        ("clay", 1, 18, 18),
        ("clay", 20, 151, 150),
        ("gravel", 49, None, 98),
        ("rock", 300, 1000, 100),
    ],
)
def test_friction_of_each_soil_and_none_where_it_is_soft(kind, n, cohesion, friction):
    assert unit_friction(layer(1, kind, n, cohesion=cohesion)) == pytest.approx(friction)


@pytest.mark.parametrize(
    ("stated", "override", "friction"), [({}, None, 0), ({"cohesion": 20}, None, 20), ({}, {1: {"cohesion": 25}}, 25)]
)
def test_a_cohesion_derived_from_a_low_blow_count_gives_no_friction(stated, override, friction):
    strata = [
        {"bottom": 5, "name": "粘土", "stated": {"n_value": 2, **stated}},
        {"bottom": 12, "name": "砂", "stated": {"n_value": 30}},
    ]
    ground = Ground(log=Log(file="a.csv", strata=strata), override=override)
    _, record = capacity(ground, 5)
    assert record.values["p.shaft_resistance"].value == pytest.approx(1.2 * 5 * friction)
    assert any("tests" in text.en for _, text in record.notes) == bool(friction)


@pytest.mark.parametrize(("tip", "n"), [(8.0, 30), (8.05, 5), (9.9, 5)])
def test_a_weaker_layer_within_two_metres_below_the_tip_decides(tip, n):
    _, record = capacity(Ground(layers=(layer(10, "sand", 30), layer(9, "sand", 5))), tip)
    assert record.values["p.tip_resistance"].value == pytest.approx(200 * n * 0.09)


def test_rock_bears_as_the_densest_sand_with_a_warning():
    allowed, record = capacity(Ground(layers=(layer(4, "sand", 10), layer(9, "rock", 200))), 7)
    assert allowed == pytest.approx((200 * 40 * 0.09 + 1.2 * (4 * 20 + 3 * 100)) / 2)
    assert "rock" in dict(record.notes)[Note.WARNING].en


def test_weaker_soil_never_bears_more_and_thin_strips_give_the_same_friction():
    for seed in seeds(150):
        draw = random.Random(seed)
        kinds = ("sand", "clay", "gravel", "rock")
        soil = [(draw.randint(5, 60) / 10, draw.choice(kinds), draw.choice([0, 1, 2, 3, 8, 25, 60])) for _ in range(6)]
        ground = Ground(layers=tuple(layer(*row) for row in soil))
        tip = draw.randint(20, int(ground.depth * 10)) / 10
        allowed, record = capacity(ground, tip)
        weak = draw.randrange(6)
        weaker = tuple(layer(h, kind, n * draw.random() ** (at == weak)) for at, (h, kind, n) in enumerate(soil))
        assert capacity(Ground(layers=weaker), tip)[0] <= allowed + 1e-9, seed
        strips = (ground.layer_at(step / 10 + 0.05) for step in range(round(tip * 10)))
        friction = sum(
            min(10 * one.n_value, 150) if one.kind == "clay" else min(2 * one.n_value, 100)
            for one in strips
            if one.n_value > 2
        )
        assert record.values["p.shaft_resistance"].value == pytest.approx(0.12 * friction), seed
