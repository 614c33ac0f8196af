import pytest
from pydantic import ValidationError

from analysis.record import Note, Record
from analysis.structures.cantilever_wall import Conditions, Geometry, design
from analysis.structures.cantilever_wall.subsoil import question_bearing

SHAPE = {"height": 3, "base_width": 2.5, "stem_thickness": 0.4, "base_thickness": 0.4, "heel_length": 2.1}


def conditions(*layers, water_depth=None, foundation=(), **more):
    ground = [{"thickness": h, "kind": kind, "n_value": n, "unit_weight": 18} for h, kind, n in layers]
    return Conditions(
        backfill={"unit_weight": 19, "friction_angle": 30},
        foundation={"allowable_bearing": 200, "depth": 1, **dict(foundation)},
        loads={"surcharge": 10, "seismic_coefficient": 0},
        ground={"layers": ground, "water_depth": water_depth},
        **more,
    )


def checked(conditions):
    return design(Geometry.merge({}, SHAPE), conditions, Record(detailed=True)).record


def remarks(conditions, wanted):
    return " ".join(text.en for kind, text in checked(conditions).notes if kind is wanted)


@pytest.mark.parametrize(
    ("kind", "n", "friction"), [("sand", 20, 0.6), ("gravel", 50, 0.6), ("clay", 10, 0.5), ("rock", 30, 0.7)]
)
def test_the_layer_under_the_base_gives_the_friction(kind, n, friction):
    layers = (1, "clay", 1), (9, kind, n)
    taken, typed = conditions(*layers), conditions(*layers, foundation={"friction_coefficient": friction})
    assert checked(taken).values == checked(typed).values
    assert "tabled value" in remarks(taken, Note.ASSUMPTION)
    assert "tabled value" not in remarks(typed, Note.ASSUMPTION)
    assert [each.origin("foundation.friction_coefficient") for each in (taken, typed)] == ["borehole", "specified"]


def test_the_sheet_pile_takes_the_least_n_near_its_head():
    assert conditions((3, "sand", 25), (1, "clay", 6), (5, "clay", 2), sheet_pile={}).sheet_pile.n_value == 6
    assert conditions((3.9, "sand", 25), (5, "clay", 2), sheet_pile={}).sheet_pile.n_value == 2
    assert conditions((9, "rock", 120), sheet_pile={}).sheet_pile.n_value == 50
    assert conditions((9, "sand", 25), sheet_pile={}).origin("sheet_pile.n_value") == "borehole"


@pytest.mark.parametrize(("layer", "words"), [((9, "sand", 19.9), "too weak"), ((1, "sand", 30), "add layers")])
def test_nothing_is_taken_from_weak_or_unknown_ground(layer, words):
    with pytest.raises(ValidationError, match=words):
        conditions(layer)


def test_ground_needs_the_depth_of_the_base():
    with pytest.raises(ValidationError, match="give both"):
        conditions((9, "sand", 30), foundation={"depth": None, "friction_coefficient": 0.6})


def provisos(conditions):
    return [proviso.key for proviso in checked(conditions).provisos]


def test_a_weak_layer_within_two_base_widths_is_a_warning():
    assert "clay at 5.90 m" in remarks(conditions((5.9, "sand", 30), (5, "clay", 10)), Note.WARNING)
    assert "clay at" not in remarks(conditions((6, "sand", 30), (5, "clay", 10)), Note.WARNING)


def test_groundwater_above_the_base_that_is_left_out_makes_the_pass_conditional():
    assert provisos(conditions((9, "sand", 30), water_depth=0.9)) == ["water"]
    assert provisos(conditions((9, "sand", 30), water_depth=1)) == []


def test_a_back_water_below_the_groundwater_is_tried_at_the_groundwater():
    site = {"foundation": {"depth": 3, "friction_coefficient": 0.42}, "water": {"back_level": 0.2}}
    assert provisos(conditions((9, "sand", 30), water_depth=2.7, **site)) == []
    assert provisos(conditions((9, "clay", 20), water_depth=0, **site)) == ["water.back_level"]


@pytest.mark.parametrize(
    ("kind", "n", "tabled"),
    [
        ("rock", 30, 300),
        ("rock", 29, 0),
        ("gravel", 30, 600),
        ("gravel", 29, 300),
        ("gravel", 20, 300),
        ("gravel", 19, 0),
        ("sand", 30, 300),
        ("sand", 29, 200),
        ("sand", 20, 200),
        ("sand", 19, 0),
        ("clay", 15, 200),
        ("clay", 14.5, 100),
        ("clay", 10, 100),
        ("clay", 9.5, 0),
    ],
)
def test_a_pressure_over_the_tables_makes_the_pass_conditional(kind, n, tabled):
    site = conditions((9, kind, n), foundation={"friction_coefficient": 0.5})
    for pressure, expected in ((tabled, 0), (tabled + 1, 1)):
        question_bearing(record := Record(), site, 2.5, pressure)
        assert len(record.provisos) == expected


def test_the_pressure_on_a_deeper_layer_is_spread_at_30_degrees():
    site = conditions((3.5, "gravel", 50), (5, "clay", 10))
    for pressure, expected in ((215, 0), (216, 1)):
        question_bearing(record := Record(), site, 2.5, pressure)
        assert len(record.provisos) == expected


def test_no_adhesion_goes_with_a_tabled_friction():
    plain, sticky = (conditions((9, "clay", 20), foundation={"adhesion": adhesion}) for adhesion in (0, 30))
    assert checked(sticky).values == checked(plain).values
    assert "adhesion is not counted" in remarks(sticky, Note.WARNING)
    tested = conditions((9, "clay", 20), foundation={"adhesion": 30, "friction_coefficient": 0.5})
    assert checked(tested).values != checked(plain).values


@pytest.mark.parametrize(
    ("depth", "warned", "conditional"),
    [(0.49, True, True), (0.5, True, False), (0.89, True, False), (0.9, False, False)],
)
def test_embedment_is_half_a_metre_over_the_base(depth, warned, conditional):
    site = conditions((9, "sand", 30), foundation={"depth": depth})
    assert ("over the base" in remarks(site, Note.WARNING)) == warned
    assert provisos(site) == ["foundation.depth"] * conditional


def test_a_typed_friction_is_compared_with_the_table_of_its_layer():
    assert "The table gives" in remarks(
        conditions((9, "clay", 20), foundation={"friction_coefficient": 0.51}), Note.WARNING
    )
    assert not remarks(conditions((9, "rock", 50), foundation={"friction_coefficient": 0.7}), Note.WARNING)
