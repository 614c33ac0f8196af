"""The defaults and thresholds of a road deck, and each setting that can make its pass conditional."""

import pytest

from analysis.errors import InputError
from analysis.record import Note, Record
from analysis.structures.road_deck import Conditions, Geometry, borrow, design


def deck(geometry=(), traffic=(), **tables):
    conditions = Conditions(traffic={"wheel_load": 100, **dict(traffic)}, **tables)
    return design(Geometry(**{"span": 4, "length": 10} | dict(geometry)), conditions, Record())


def provisos(result):
    assert result.record.verdict == "ok"
    return [proviso.key for proviso in result.record.provisos]


def test_the_defaults():
    geometry, conditions = (result := deck()).geometry, result.layout.conditions
    assert (geometry.girder_spacing, geometry.wall_pile_spacing, geometry.intermediate_pile_spacing) == (2, 1.5, 3)
    assert (conditions.traffic.impact, conditions.bearer.bolt_shear * 1.5) == (0.3, 285)
    assert provisos(result) == []


def test_intermediate_piles_are_left_open():
    assert provisos(deck({"spans": 2})) == ["intermediate_pile"]


@pytest.mark.parametrize(
    ("key", "geometry", "tables"),
    [
        ("traffic.impact", {}, {"traffic": {"impact": 0.0}}),
        ("traffic.direction", {"span": 8}, {"traffic": {"direction": "along"}}),
        ("girder.unbraced_length", {"span": 8}, {"girder": {"unbraced_length": 0.5}}),
        (
            "girder.deflection_ratio",
            {"span": 9},
            {"girder": {"deflection_ratio": 200, "section": "H458"}, "traffic": {"wheel_load": 125}},
        ),
        ("girder.max_deflection", {"span": 14}, {"girder": {"max_deflection": 40}, "traffic": {"wheel_load": 65}}),
        ("bearer.bolt_shear", {"span": 4.1}, {"bearer": {"bolt_shear": 200, "wall": {"section": "C380x100x13x20"}}}),
        (
            "bearer.wall.unbraced_length",
            {"wall_pile_spacing": 3.1},
            {"bearer": {"wall": {"unbraced_length": 0}}, "traffic": {"wheel_load": 60}},
        ),
    ],
)
def test_a_pass_that_rests_on_a_lax_setting_is_conditional(key, geometry, tables):
    light = tables.get("traffic", {}).get("wheel_load", 100) < 100
    assert provisos(deck(geometry, **tables)) == [*["traffic.wheel_load"] * light, key]


def test_a_lax_setting_with_strength_to_spare_is_only_named():
    result = deck(girder={"section": "H400", "weight": 0.5, "unbraced_length": 0}, steel={"modulus": 2.01e5})
    assert provisos(result) == []
    assert [kind for kind, _ in result.record.notes].count(Note.CHOICE) == 3


def test_light_members_and_a_long_span_are_conditional():
    light = {"girder": {"section": "H200"}, "bearer": {"wall": {"section": "C200x90"}}}
    assert provisos(deck({"span": 2}, {"wheel_load": 30}, **light)) == [
        "girder.section",
        "bearer.wall.section",
        "traffic.wheel_load",
    ]
    assert provisos(deck({"span": 15.5}, {"wheel_load": 30})) == ["geometry.span", "traffic.wheel_load"]


def test_a_long_bearer_is_held_to_the_girders_deflection():
    result = deck({"wall_pile_spacing": 6, "girder_spacing": 3}, bearer={"wall": {"section": "H350"}})
    live = (result.record.values["girder.shear"].value - result.record.values["girder.dead.shear"].value) / 1.3
    check = next(check for check in result.record.checks if check.key == "bearer.wall.deflection")
    assert (check.demand, check.limit) == pytest.approx((5 * live * 1.6875 * 36e3 / (48 * 79600), 15))


@pytest.mark.parametrize(("off", "warned"), [(0.049, False), (0.051, True)])
def test_the_walls_head_must_be_at_the_level_of_the_deck(off, warned):
    level = deck().record.values["bearer.wall.head_depth"].value
    assert (Note.WARNING in dict(deck({"wall_head_depth": level + off}).record.notes)) == warned


@pytest.mark.parametrize(("spacing", "taken"), [(0.95, False), (1, True), (10, True), (10.5, False)])
def test_intermediate_piles_stand_at_the_struts_where_that_can_be(spacing, taken):
    assert ("intermediate_pile_spacing" in borrow({"strut_spacing": spacing})) == taken


def test_the_spans_that_a_pit_takes():
    assert [Geometry.merge({"span": width, "length": 9}, {"span": 4}).spans for width in (4.39, 4.41)] == [1, 2]
    assert Geometry.merge({"span": 20, "length": 9}, {}).span == 20
    with pytest.raises(InputError, match="too wide"):
        Geometry.merge({"span": 20.1, "length": 9}, {})
