"""The real ifcpatch, ifctester and web-ifc."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import ifcopenshell
import ifcpatch
import pytest
from ifcopenshell.util.element import get_pset
from ifctester import ids

import cadplug
from analysis.space import Frame
from cadplug.cli import status_of
from tests.cadplug.enrich.helpers import (
    SAMPLES,
    SCHEMAS,
    edited,
    enriched,
    move_corners,
    set_property,
    tessellated,
    wall_model,
)

WALL = SAMPLES / "l-wall"


@pytest.fixture
def where(capsys):
    def path(what):
        assert status_of(["where", what]) == 0
        return capsys.readouterr().out.strip()

    return path


@pytest.fixture
def patch(where, monkeypatch):
    monkeypatch.setenv("IFCPATCH_RECIPE_DIR", where("ifcpatch"))
    return lambda file, *arguments: ifcpatch.execute({"file": file, "recipe": "CadplugCheck", "arguments": arguments})


def verdict(file):
    return get_pset(file.by_type("IfcWall")[0], "Cadplug_Design", "Verdict")


def test_the_recipe_checks_an_open_model_and_checks_it_again(patch, caplog):
    file = ifcopenshell.open(WALL / "model.ifc")
    before = file.to_string()
    output = patch(file, str(WALL / "project.toml"))
    assert (verdict(output), file.to_string()) == ("ok", before)
    assert output.by_type("IfcReinforcingBar")
    assert patch(output).to_string() == output.to_string()
    assert verdict(patch(output, "", "loads.surcharge=40; loads.seismic_surcharge=20")) == "ng"
    move_corners(output, 400, 250)
    assert verdict(patch(output)) == "ng"
    assert ": ng, " in caplog.text


def test_the_recipe_refuses_bad_input_in_the_commands_words(patch, tmp_path, capsys):
    file = ifcopenshell.open(WALL / "model.ifc")
    before = file.to_string()
    with pytest.raises(cadplug.InputError) as refusal:
        patch(file, str(WALL), "loads.surcharge=-1")
    assert status_of(["run", str(WALL), "-o", str(tmp_path), "--set", "loads.surcharge=-1"]) == 2
    assert capsys.readouterr().err == f"cadplug: {refusal.value}\n"
    with pytest.raises(cadplug.InputError, match="carries no conditions"):
        patch(file)
    assert file.to_string() == before


def test_the_recipe_runs_from_ifcpatchs_command_line(where, tmp_path):
    env = os.environ | {"IFCPATCH_RECIPE_DIR": where("ifcpatch"), "PYTHONPATH": str(SAMPLES.parent)}
    options = ["-i", WALL / "model.ifc", "-o", "checked.ifc", "-r", "CadplugCheck", "-a", WALL]
    subprocess.run([sys.executable, "-m", "ifcpatch", *options], env=env, cwd=tmp_path, check=True)
    assert status_of(["status", str(tmp_path / "checked.ifc")]) == 0


@pytest.fixture
def failures(where):
    def test(path):
        rules = ids.open(where("ids"), validate=True)
        rules.validate(file := ifcopenshell.open(path))
        assert file.schema_identifier in rules.specifications[0].ifcVersion
        return [specification.name for specification in rules.specifications if not specification.status]

    return test


@pytest.mark.parametrize("schema", SCHEMAS)
def test_the_ids_passes_our_output_and_fails_an_unchecked_model(schema, failures, tmp_path):
    source = wall_model(schema).save(tmp_path / "wall.ifc")
    assert "Checked elements have a verdict" in failures(source)
    assert failures(enriched(WALL, tmp_path / "out", model=source)[0]) == []


def test_the_ids_passes_a_failing_design_and_fails_a_made_up_verdict(failures, tmp_path):
    path, _ = enriched(WALL, tmp_path / "a", settings=["geometry.height=4"])
    assert failures(path) == failures(enriched(SAMPLES / "cantilever-sheet-pile", tmp_path / "b")[0]) == []
    path = edited(path, lambda file: set_property(file, "Cadplug_Design", {"Verdict": "fine"}))
    assert failures(path) == ["Checked elements have a verdict"]


@pytest.mark.parametrize("schema", SCHEMAS)
def test_web_ifc_draws_every_bar_where_ifcopenshell_does(schema, tmp_path):
    folders = filter(None, os.environ.get("NODE_PATH", "").split(os.pathsep))
    if not shutil.which("node") or not any((Path(folder) / "web-ifc").is_dir() for folder in folders):
        pytest.skip("needs Node.js, and the npm package web-ifc on NODE_PATH")
    frame = Frame((30, -20, 5), (0.6, 0.8, 0), (-0.8, 0.6, 0))
    source = wall_model(schema, frame=frame, length=1.5).save(tmp_path / "wall.ifc")
    path, [structure] = enriched(WALL, tmp_path / "out", model=source)
    script = Path(__file__).with_name("read_with_web_ifc.cjs")
    subprocess.run(["node", script, path, tmp_path / "bars.json"], check=True)
    drawn = json.loads((tmp_path / "bars.json").read_text(encoding="utf-8"))
    assert {mark: bar["solids"] for mark, bar in drawn.items()} == {b["mark"]: b["count"] for b in structure["bars"]}
    file = ifcopenshell.open(path)
    for bar in file.by_type("IfcReinforcingBar"):
        body = bar.Representation.Representations[0]
        if len({item.MappingSource for item in body.Items}) == 1:  # the outermost bars are enough
            body.Items = list(dict.fromkeys((body.Items[0], body.Items[-1])))
        vertices, _ = tessellated(bar)
        assert drawn[bar.Name]["triangles"] > 0
        assert drawn[bar.Name]["low"] == pytest.approx(vertices.min(axis=0), abs=0.003)
        assert drawn[bar.Name]["high"] == pytest.approx(vertices.max(axis=0), abs=0.003)
