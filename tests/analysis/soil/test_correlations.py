import pickle
import re

import pytest
from pydantic import ValidationError

from analysis.record import Note, Record
from analysis.record.blocks import Figure, Givens, Step, Table
from analysis.record.formula import Term
from analysis.soil.ground import Ground
from analysis.soil.log import READING
from analysis.text import keys_of, localise
from tests.reports import keys_in, words_of

LOG = {
    "file": "B-1.xml",
    "reading": READING,
    "strata": [{"bottom": 0.5, "name": "表土"}, {"bottom": 3, "name": "砂質シルト"}, {"bottom": 6, "name": "細砂"}],
    "tests": [
        {"depth": depth, "blows": blows, "penetration": penetration}
        for depth, blows, penetration in [(1, 3, 450), (2, 4, 300), (2.9, 10, 300), (4, 50, 100), (7, 1, 300)]
    ],
    "water_depths": [2.4, 1.8],
}


def values(layer):
    return layer.kind, layer.n_value, layer.unit_weight, layer.friction_angle, layer.cohesion


def described(ground):
    record = Record(detailed=True)
    ground.describe(record)
    return record


def test_values_by_hand():
    ground = Ground(log=LOG)
    # Silt: (2 + 4) / 2 = 3 and 6.25 × 3 = 18.75. Sand: (10 + 50) / 2 = 30 and 15 + √450 = 36.21.
    expected = [("sand", 0, 17, 15, 0), ("clay", 3, 14, 0, 18.7), ("sand", 30, 19, 36.2, 0)]
    assert [values(layer) for layer in ground.layers] == expected
    assert (ground.bottoms, ground.water_depth) == ((0.5, 3, 6), 1.8)


def test_estimates_follow_a_typed_value():
    ground = Ground(log=LOG, water_depth=0, override={2: {"friction_angle": 20}, 3: {"n_value": 15}})
    assert [values(layer) for layer in ground.layers[1:]] == [("clay", 3, 14, 20, 0), ("sand", 15, 19, 30, 0)]
    assert ground.water_depth == 0


def table(record, caption):
    (found,) = (block for block in record.blocks if isinstance(block, Table) and block.caption.en == caption)
    return [[getattr(cell, "en", cell) for cell in row] for row in found.rows]


def test_the_report_prints_each_value_in_use_with_its_origin():
    ground = Ground(log=LOG, override={3: {"unit_weight": 19.5}})
    record = described(ground)
    assert [tuple(row[4:]) for row in table(record, "Soil layers")] == [values(layer)[1:] for layer in ground.layers]
    assert table(record, "Origin of the layers' values") == [
        [1, "assumed", "borehole", "assumed", "estimate", "estimate", "estimate"],
        [2, "borehole", "borehole", "borehole", "estimate", "estimate", "estimate"],
        [3, "borehole", "borehole", "borehole", "specified", "estimate", "estimate"],
    ]
    assert [kind for kind, _ in record.notes].count(Note.UNVERIFIED) == 1
    keys = [key for kind, text in record.notes if kind is Note.WARNING for key in keys_of(text)]
    assert keys == ["ground.override.1.kind", "ground.override.1.n_value"]


def test_each_estimate_shows_its_working_and_its_source():
    *steps, buoyancy = (block for block in described(Ground(log=LOG)).blocks if isinstance(block, Step))
    assert (buoyancy.value, buoyancy.source.text.en) == (9, "Kinki Manual, Common 4-1, p. 2-9")
    assert [step.value for step in steps] == [value for layer in Ground(log=LOG).layers for value in values(layer)[1:]]
    assert [(step.remark.en, step.source.text.en) for step in (steps[5], steps[7], steps[10])] == [
        ("clay N < 4, estimate", "Highway Bridges 2002 I, p. 41 [Kinki Manual, Common p. 2-9]"),
        ("clay, estimate", "Kinki Manual, Common 4-3, p. 2-10"),
        ("sand, estimate", "Kinki Manual, Examples 1-5-2"),
    ]
    assert all(isinstance(step.value, Term) for step in (steps[4], steps[7], steps[10]))
    assert not steps[0].source.verified


@pytest.mark.parametrize(("given", "origin"), [({}, "borehole"), ({"water_depth": 1}, "specified")])
def test_the_origin_of_the_water_table(given, origin):
    blocks = described(Ground(log=LOG, **given)).blocks
    origins = {row.field[1]: row.origin for block in blocks if isinstance(block, Givens) for row in block.rows}
    assert origins == {"water_depths": "borehole", "water_depth": origin, "water_unit_weight": "default"}


def test_specified_layers_say_so():
    ground = Ground(layers=Ground(log=LOG).layers)
    assert [row[-1] for row in table(described(ground), "Soil layers")] == ["specified"] * 3


def test_a_layer_that_its_file_states_whole_needs_no_working():
    record = Record(detailed=True)
    single("砂", 12, unit_weight=17.65, friction_angle=30, cohesion=0).describe(
        record, omit=["water_unit_weight", "submerged_unit_weight"]
    )
    (layers,) = (block for block in record.blocks if isinstance(block, Table))
    assert (layers.rows[0][-1].en, layers.digits[3:8]) == ("borehole", [2, 1, 2, 1, 1])
    assert not [block for block in record.blocks if isinstance(block, Step)]
    given = [row.field[1] for block in record.blocks if isinstance(block, Givens) for row in block.rows]
    assert given == ["water_depths", "water_depth"]


@pytest.mark.parametrize("log", [{"unused": ["一軸"], "water_depths": []}, {"reading": 1, "water_depths": [-1]}])
def test_the_client_reads_no_key_and_no_file_name(log):
    strata = [*LOG["strata"], {"bottom": 6.5, "name": "風化岩"}]
    record = described(Ground(log={**LOG, "strata": strata, **log}, file="B-1.xml", extend_to=9))
    texts = [text for kind, text in record.notes if kind.for_client] + [proviso.text for proviso in record.provisos]
    for block in record.blocks:
        texts += [] if isinstance(block, Figure) else words_of(block)
    assert not [key for text in texts for key in keys_in(localise(text, "ja"))]
    assert not [text for text in texts if re.search(r"B-1|ground\.\w", str(text))]


def test_a_short_log_is_extended_only_on_request():
    with pytest.raises(ValueError, match="extend_to"):
        Ground(log=LOG).require(down_to=8, purpose="a pile")
    assert [Ground(log=LOG, extend_to=depth).bottoms for depth in (4, 9)] == [(0.5, 3, 6), (0.5, 3, 9)]
    assert any("go on to 9 m" in text.en for _, text in described(Ground(log=LOG, extend_to=9)).notes)
    origins = table(described(Ground(log=LOG, extend_to=9)), "Origin of the layers' values")
    assert [row[2] for row in origins] == ["borehole", "borehole", "assumed"]


def test_no_water_is_a_warning():
    notes = described(Ground(log={**LOG, "water_depths": []})).notes
    assert any("no water level" in text.en for kind, text in notes if kind is Note.WARNING)


def test_what_cannot_be_estimated_is_asked_for():
    log = {**LOG, "strata": [*LOG["strata"], {"bottom": 6.5, "name": "崖錐"}], "tests": []}
    with pytest.raises(ValidationError, match=r"override\.2\.n_value.*override\.3\.n_value.*override\.4\.kind"):
        Ground(log=log)
    with pytest.raises(ValidationError, match="are 1 to 3"):
        Ground(log=LOG, override={0: {"n_value": 1}})


def test_a_ground_survives_json_and_pickle():
    ground = Ground(log=LOG, override={2: {"cohesion": 30}})
    assert Ground.model_validate_json(ground.model_dump_json()).layers == ground.layers
    assert pickle.loads(pickle.dumps(ground)) == ground


def log_of(*strata, tests=(), **more):
    """A log of (bottom, name, stated values), with tests of (depth, blows, penetration)."""
    return {
        "file": "B-1.xml",
        "reading": READING,
        "strata": [{"bottom": bottom, "name": name, "stated": dict(*stated)} for bottom, name, *stated in strata],
        "tests": [dict(zip(("depth", "blows", "penetration"), test, strict=True)) for test in tests],
        "water_depths": [1],
        **more,
    }


def single(name, n, **stated):
    return Ground(log=log_of((3, name, {"n_value": n, **stated})))


def warnings(ground):
    return " ".join(text.en for kind, text in described(ground).notes if kind is Note.WARNING)


@pytest.mark.parametrize(
    ("name", "threshold", "loose", "dense"),
    [("礫", 10, 18, 20), ("砂", 10, 17, 19), ("粘土", 4, 14, 18), ("軟岩", 10, 18, 20)],
)
def test_unit_weights_on_both_sides_of_their_threshold(name, threshold, loose, dense):
    assert [single(name, n).layers[0].unit_weight for n in (threshold - 0.1, threshold)] == [loose, dense]
    assert single(f"盛土({name})", 1).layers[0].unit_weight == (19 if name == "軟岩" else dense)


@pytest.mark.parametrize(
    ("name", "n", "friction", "cohesion"),
    [
        ("砂", 15, 30, 0),
        ("礫", 49, 42.1, 0),
        ("礫", 50, 42.3, 0),
        ("礫", 54, 42.3, 0),
        ("粘土", 8, 0, 50),
        ("粘土", 54, 0, 312.5),
        ("泥岩", 15, 30, 0),
        ("泥岩", 26, 34.7, 0),
        ("泥岩", 300, 35, 0),
    ],
)
def test_strength_from_n(name, n, friction, cohesion):
    assert values(single(name, n).layers[0])[3:] == (friction, cohesion)


@pytest.mark.parametrize("name", ["砂", "礫", "粘土", "風化岩"])
def test_fewer_blows_never_give_a_stronger_soil(name):
    layers = [single(name, n / 2).layers[0] for n in range(121)]
    for strengths in ([layer.friction_angle for layer in layers], [layer.cohesion for layer in layers]):
        assert strengths == sorted(strengths)


def test_the_cohesion_of_rock_gets_no_friction_added():
    assert values(single("泥岩", 50, cohesion=500).layers[0])[3:] == (0, 500)


@pytest.mark.parametrize(("n", "warned"), [(0, True), (5, True), (5.1, False)])
def test_the_range_of_the_formula_for_friction(n, warned):
    assert ("below the range" in warnings(single("砂", n))) == warned


def test_only_a_thin_layer_may_go_untested():
    assert Ground(log=log_of((2, "砂"))).layers[0].n_value == 0
    with pytest.raises(ValidationError, match="has no N"):
        Ground(log=log_of((2.01, "砂")))


def test_the_thickest_layer():
    assert Ground(log=log_of((200, "砂", {"n_value": 9}))).depth == 200
    with pytest.raises(ValidationError, match="give depths in metres"):
        Ground(log=log_of((200.1, "砂", {"n_value": 9})))


@pytest.mark.parametrize(("above", "name", "n"), [(8, "花崗岩", 50), (8, "強風化花崗岩", 8), (45, "風化岩", 30)])
def test_a_log_may_end_in_untested_rock(above, name, n):
    ground = Ground(log=log_of((3, "砂", {"n_value": above}), (9, name)))
    assert values(ground.layers[1])[:2] == ("rock", n)
    assert f"is given N = {n}" in warnings(ground)


@pytest.mark.parametrize(("n", "warned"), [(49, True), (50, False)])
def test_rock_that_can_be_driven_into_is_a_warning(n, warned):
    assert ("may be soil" in warnings(single("風化岩", n))) == warned


def test_alternating_soils_are_a_warning():
    assert "several soils and is taken as sand" in warnings(single("砂・シルト互層", 9))
    assert not warnings(single("砂・礫混りシルト", 9))


@pytest.mark.parametrize(
    ("test", "n"), [((1, 0, 0), 0), ((1, 0, 450), 0), ((1, 9, 450), 6), ((1, 49, 300), 49), ((1, 51, 300), 50)]
)
def test_the_n_of_a_test(test, n):
    assert Ground(log=log_of((3, "粘土"), tests=[test])).layers[0].n_value == n


@pytest.mark.parametrize(("depth", "means"), [(2.85, [6, 40]), (2.86, [2, 25])])
def test_a_test_belongs_to_the_layer_of_its_middle(depth, means):
    log = log_of((3, "粘土"), (6, "礫"), tests=[(1, 2, 300), (depth, 10, 300), (4, 40, 300)])
    assert [layer.n_value for layer in Ground(log=log).layers] == means


def test_refusal_on_a_boundary_tells_of_the_layer_under_it():
    log = log_of((3, "粘土"), (6, "礫"), tests=[(1, 2, 300), (3, 50, 0), (4, 30, 300), (6, 50, 0)])
    assert [layer.n_value for layer in Ground(log=log).layers] == [2, 43.3]


def test_tests_below_the_last_layer_are_named():
    assert "1 penetration test(s) below the last layer" in warnings(Ground(log=LOG))


def test_water_above_the_collar_makes_a_pass_conditional():
    ground = Ground(log={**LOG, "water_depths": [-0.6, 2]})
    (proviso,) = described(ground).provisos
    assert (ground.water_depth, proviso.key, "0.6 m above" in proviso.text.en) == (0, "ground.water_depth", True)
    assert not described(Ground(log={**LOG, "water_depths": [0]})).provisos


def test_typing_the_water_deeper_than_the_log_has_it_is_a_warning():
    assert ["is deeper than" in warnings(Ground(log=LOG, water_depth=depth)) for depth in (1.7, 1.9)] == [False, True]


def test_layers_that_an_earlier_release_stored_give_way_to_the_corrected_ones():
    log = log_of((20, "砂利・礫混り粘土", {"n_value": 20}))
    stored = Ground(log=log, override={1: {"kind": "gravel"}}).layers
    ground = Ground(log={**log, "reading": 1}, layers=stored)
    assert (ground.layers[0].kind, "earlier reading rules" in warnings(ground)) == ("clay", True)
    edited = Ground(log=log, override={1: {"cohesion": 1}}).layers
    for reading, layers in ((READING, stored), (1, edited)):
        with pytest.raises(ValidationError, match="layers come from the file"):
            Ground(log={**log, "reading": reading}, layers=layers)


def test_a_stored_log_is_not_refused_for_a_name_that_was_once_classed():
    log = log_of((3, "砂・礫混じり土", {"n_value": 9}))
    assert "is taken as sand" in warnings(Ground(log={**log, "reading": 1}))
    with pytest.raises(ValidationError, match="names no soil"):
        Ground(log=log)


@pytest.mark.parametrize(("stated", "buoyant"), [({}, 10), ({"submerged_unit_weight": 8}, 8)])
def test_stresses_under_water(stated, buoyant):
    ground = single("砂", 20, **stated)
    assert (ground.total_stress(3), ground.effective_stress(3), ground.water_pressure(3)) == (57, 19 + 2 * buoyant, 20)
