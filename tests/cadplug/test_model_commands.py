"""`inspect`, `init` and `schema`, as commands."""

import json
import os
import re
import subprocess
import sys
import tomllib

import ezdxf
import ifcopenshell
import pytest

from cadplug.cli import status_of
from tests.cadplug.readers import dxf_ways
from tests.cadplug.readers.public import NAMES, PUBLIC, ROOT, TRUTH, needs_public_models
from tests.cadplug.readers.shapes import L_SIZES, L_WALL, Made

SITE = {
    "unit_weight": 19,
    "friction_angle": 35,
    "friction_coefficient": 0.6,
    "allowable_bearing": 400,
    "surcharge": 10,
    "seismic_coefficient": 0.1,
}


def command(*arguments):
    return status_of([str(argument) for argument in arguments])


def filled(project):
    text = re.sub(r'(?m)^(\w+\.(\w+)) = "\?"', lambda line: f"{line[1]} = {SITE[line[2]]}", project.read_text("utf-8"))
    project.write_text(text, encoding="utf-8")
    return project


@needs_public_models
@pytest.mark.parametrize("name", NAMES)
def test_inspect_finds_what_was_measured_in_a_public_model_and_no_more(name, capfd):
    assert command("inspect", PUBLIC / name, "--json") == 0
    result = json.loads(capfd.readouterr().out)
    assert [found["kind"] for found in result["structures"]] == [true["kind"] for true in TRUTH[name]]
    for found, true in zip(result["structures"], TRUTH[name], strict=True):
        for key, size in true["geometry"].items():
            assert found["geometry"][key] == pytest.approx(size, abs=0.005), key
    assert result["structures"] or result["skipped"]
    assert all(skipped["id"] and skipped["reason"] for skipped in result["skipped"])


@needs_public_models
def test_both_public_wing_walls_go_from_init_to_bars_sheets_and_model(tmp_path):
    assert command("init", PUBLIC / "wing-walls-aletas.dxf", "-o", tmp_path) == 0
    out = tmp_path / "out"
    theirs = {
        out / name: name.encode() for name in ("reports/001-地質調査.pdf", "drawings/002-擁壁-01VS.dwg", "memo.txt")
    }
    for path, content in theirs.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    borehole = json.dumps(str(PUBLIC.parent / "boreholes" / "bed0400_sand_gravel.xml"))
    ground = ("--set", f"ground.file={borehole}", "--set", "foundation.depth=3.3")
    for _ in range(2):
        assert (
            command("run", filled(tmp_path / "project.toml"), "-o", out, *ground, "--only", "report,drawings,ifc") == 0
        )
    assert {path: path.read_bytes() for path in theirs} == theirs
    walls = json.loads((out / "results.json").read_text("utf-8"))["structures"]
    assert "geometry.height" in [proviso["key"] for proviso in walls[0]["conditional"]]
    assert [(wall["geometry"]["height"], bool(wall["bars"])) for wall in walls] == [(10.55, True), (7.1, True)]
    assert (out / "report.pdf").read_bytes().startswith(b"%PDF")
    sheets = [ezdxf.readfile(path) for path in out.glob("drawings/*.dxf")]
    assert len(sheets) >= 4
    model = ifcopenshell.open(out / "model.ifc")
    assert (len(model.by_type("IfcWall")), bool(model.by_type("IfcReinforcingBar"))) == (2, True)


def test_init_asks_for_a_doubtful_unit_and_passes_it_on(tmp_path, capsys):
    drawing = dxf_ways.polylines(Made("", L_WALL, {}, []), None, tmp_path / "図面.dxf", "cm", 0)
    assert (command("init", drawing, "-o", tmp_path), "--unit" in capsys.readouterr().err) == (2, True)
    assert command("init", drawing, "-o", tmp_path, "--unit", "cm") == 0
    project = filled(tmp_path / "project.toml")
    assert tomllib.loads(project.read_text("utf-8"))["model"] == "図面.dxf"
    assert command("run", project, "-o", tmp_path / "out", "--only", "results") == 0
    (wall,) = json.loads((tmp_path / "out/results.json").read_text("utf-8"))["structures"]
    assert wall["geometry"].items() >= L_SIZES.items()


def test_init_leaves_a_project_that_exists(tmp_path):
    (project := tmp_path / "project.toml").write_bytes(b"mine")
    assert (command("init", ROOT / "samples/l-wall/model.ifc", "-o", project), project.read_bytes()) == (2, b"mine")


def test_the_schema_is_utf8_on_any_terminal_and_in_a_file(tmp_path):
    environment = os.environ | {"PYTHONIOENCODING": "cp932"}
    run = subprocess.run([sys.executable, "-m", "cadplug", "schema"], cwd=ROOT, env=environment, capture_output=True)
    assert command("schema", "-o", tmp_path / "schema.json") == 0
    assert run.stdout == (tmp_path / "schema.json").read_bytes()
    assert "構造物の種類" in run.stdout.decode("utf-8")
