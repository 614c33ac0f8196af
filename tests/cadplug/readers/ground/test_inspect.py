import json
from pathlib import Path

import pytest

import cadplug
from cadplug.cli import status_of

FILES = Path(__file__).parent / "files"
MODEL = Path(__file__).parents[4] / "samples" / "l-wall" / "model.dxf"
OPEN = "調査結果\n層厚,土質,N値,c\n0.5,盛土,,\n3,崖錐堆積物,12,\n3,粘土,,20\n4,軟岩,50,\n"


def inspected(capsys, path, *options):
    status = status_of(["inspect", str(path), *options])
    printed = capsys.readouterr()
    return status, printed.out + printed.err


@pytest.mark.parametrize(
    ("name", "water", "layers"),
    [
        ("soil.csv", 8, [("clay", 20, 20)]),
        ("soil-plain.csv", 8, [("clay", 20, 20)]),
        ("names.csv", None, [("clay", 3, 5), ("gravel", 3, 30), ("clay", 3, 4), ("clay", 3, 4)]),
        ("selfweight.xml", 1.5, [("clay", 5, 2)]),
        ("refusal.xml", 1.5, [("gravel", 6, 40)]),
        *((f"water-{way}.csv", 1.5, [("sand", 3, 10), ("clay", 5, 4)]) for way in ("cm", "gl-cell", "one-cell")),
    ],
)
def test_json_has_the_water_and_the_layers(capsys, name, water, layers):
    status, printed = inspected(capsys, FILES / name, "--json")
    data = json.loads(printed)
    assert (status, data["structures"], data["skipped"], data["ground"]["water_depth"]) == (0, [], [], water)
    assert [(layer["kind"], layer["thickness"], layer["n_value"]) for layer in data["ground"]["layers"]] == layers


@pytest.mark.parametrize(("name", "derived"), [("gravelly-clay.xml", (18, 0, 50)), ("selfweight.xml", (14, 0, 12.5))])
def test_derived_values(name, derived):
    layer = cadplug.inspect(FILES / name).ground.layers[0]
    assert (layer.kind, layer.unit_weight, layer.friction_angle, layer.cohesion) == ("clay", *derived)


@pytest.mark.parametrize(
    ("name", "cause"), [("water-tp.csv", "elevation"), ("two-holes.csv", "B-2"), ("inclined-hole.xml", "inclined")]
)
def test_what_cannot_be_read_exits_2_with_the_cause(capsys, name, cause):
    status, printed = inspected(capsys, FILES / name)
    assert (status, cause in printed.replace(name, "")) == (2, True)


def test_a_log_is_shown_with_what_it_lacks(capsys, tmp_path):
    (path := tmp_path / "土質.txt").write_text(OPEN, encoding="cp932")
    layers = cadplug.inspect(path).ground.layers
    assert [(layer.kind, layer.n_value, *layer.lacking) for layer in layers] == [
        ("sand", 0),
        (None, 12, "kind"),
        ("clay", None, "n_value"),
        ("rock", 50),
    ]
    assert (layers[0].origins["kind"], layers[2].cohesion) == ("assumed", 20)
    status, printed = inspected(capsys, path)
    assert status == 0
    assert all(words in printed for words in ("sand!", "rock*", "ground.override.2.kind", "調査結果", "no water level"))


def test_a_model_is_known_by_its_content_and_has_no_ground(capsys, tmp_path):
    (tmp_path / "wall.csv").write_bytes(MODEL.read_bytes())
    data = json.loads(inspected(capsys, tmp_path / "wall.csv", "--json")[1])
    assert (len(data["structures"]), "ground" in data) == (1, False)


@pytest.mark.parametrize(("path", "option"), [(FILES / "soil.csv", "--unit=cm"), (MODEL, "--sheet=B1")])
def test_an_option_that_does_not_apply_is_not_ignored(capsys, path, option):
    status, printed = inspected(capsys, path, option)
    assert (status, "leave out" in printed) == (2, True)


@pytest.mark.parametrize(
    ("project", "key", "factor"), [("project.toml", "sliding", 1.34), ("culvert-water-cm.toml", "uplift", 1.12)]
)
def test_a_design_fails_on_the_ground_as_it_is_written(tmp_path, project, key, factor):
    (structure,) = cadplug.run(FILES / project, tmp_path, only="results").structures
    factors = [check.demand for check in structure.checks if key in check.key and check.verdict == "ng"]
    assert min(factors) == pytest.approx(factor, abs=0.005)
