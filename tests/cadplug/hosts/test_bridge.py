"""What the command tells a host, without the host."""

import json
import tomllib
from pathlib import Path

import pytest

import cadplug
from analysis.errors import InputError
from analysis.record.numbers import ratio_text
from cadplug.hosts.bridge import answer
from cadplug.hosts.bridge.forms import kind_form
from cadplug.kinds import KINDS
from cadplug.project.header import structure_slot
from cadplug.recognise.reading import read_model

SAMPLES = Path(__file__).parents[3] / "samples"


def request_for(sample, folder):
    """A sample as a host would send it."""
    solids = [
        {
            "key": f"{body.id}/{index}",
            "name": body.name,
            "category": body.category,
            "points": piece.vertices.tolist(),
            "triangles": getattr(piece, "mesh", piece).faces.tolist(),
        }
        for body in read_model(SAMPLES / sample / "model.ifc", None).bodies
        for index, piece in enumerate(body.pieces)
    ]
    entries = tomllib.loads((SAMPLES / sample / "project.toml").read_text(encoding="utf-8"))["structure"]
    common = {"document": str(folder / "設計.FCStd"), "identity": "1", "language": "en", "solids": solids}
    return common | {"project": {"language": "en", "structure": entries}, "folder": str(folder / "out")}


@pytest.fixture(autouse=True)
def no_documents(monkeypatch):
    monkeypatch.setattr(answer, "OUTPUTS", ("results", "ifc"))


def structure_of(request):
    sent = []
    answer.check(request, sent.append)
    (structure,) = json.loads(json.dumps(sent[-1]))["structures"]
    return structure


def paths(fields, steps=()):
    for field in fields:
        yield (*steps, field["key"])
        if field["sort"] in ("table", "rows"):
            yield from paths(field["fields"], (*steps, field["key"], *[0] * (field["sort"] == "rows")))


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_a_form_has_every_key_of_its_kind(kind):
    form = json.loads(json.dumps(kind_form(kind)))
    keys = {steps for steps, _ in structure_slot(kind).walk() if steps[0] not in ("kind", "select")}
    assert set(paths(form["fields"])) == keys


def test_the_written_model_is_checked_again_by_the_command_line(tmp_path):
    structure = structure_of(request_for("l-wall", tmp_path))
    (again,) = cadplug.run(tmp_path / "out" / "model.ifc", tmp_path / "again", only="results").structures
    assert [check.key for check in again.checks] == [check["key"] for check in structure["checks"]]
    assert ratio_text(again.governing.ratio) == structure["ratio"]


def test_a_wall_with_typed_dimensions_is_not_coloured_ok(tmp_path):
    request = request_for("l-wall", tmp_path)
    modelled = structure_of(request)
    assert (modelled["verdict"], list(modelled["colours"].values())) == ("ok", ["conditional"])
    assert modelled["bars"]
    request["project"]["structure"][0]["geometry"] = {"height": "2.7"}
    typed = structure_of(request)
    assert (typed["verdict"], list(typed["colours"].values()), typed["bars"]) == ("ok", ["not_checked"], [])


def test_a_refusal_of_the_calculation_finds_its_field(tmp_path):
    request, sent = request_for("soldier-pile", tmp_path), []
    ground = request["project"]["structure"][0]["ground"]
    ground["layers"] = [ground["layers"][0] | {"thickness": 1}]
    with pytest.raises(InputError, match=r"ground\.layers end at 1 m"):
        answer.check(request, sent.append)
    assert ("structure", 0, "ground", "layers") in [problem["path"] for problem in sent[-1]["problems"]]
    assert not list(tmp_path.iterdir())


def test_dimensions_that_contradict_each_other_are_shown_at_their_field(tmp_path):
    request, sent = request_for("l-wall", tmp_path), []
    request["project"]["structure"][0]["geometry"] = {"height": "0.2"}
    with pytest.raises(InputError, match="height must exceed"):
        answer.check(request, sent.append)
    assert sent[-1]["problems"][0]["path"] == ("structure", 0, "geometry", "height")


def test_members_have_their_own_colours_unless_that_would_hide_a_failure(tmp_path):
    request = request_for("soldier-pile", tmp_path)
    request["project"]["structure"][0]["lagging"] = {"thickness": 10}
    assert set(structure_of(request)["colours"].values()) >= {"conditional", "ng"}
    request["solids"] = [solid for solid in request["solids"] if solid["name"] != "横矢板"]
    structure = structure_of(request)
    assert {check["key"].partition(".")[0] for check in structure["checks"] if check["verdict"] == "ng"} == {"lagging"}
    assert len(structure["colours"]) > 1
    assert set(structure["colours"].values()) == {"ng"}
