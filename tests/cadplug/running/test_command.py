"""`run` as the contract has it: exit statuses, settings, and one plain message for bad input."""

import os
import subprocess
import sys
from dataclasses import replace

import pytest

import cadplug
from analysis.structures import cantilever_wall
from tests.cadplug.running.projects import ROOT, SITE, WALL, command, contents, project, section, structures


def python(*arguments, cwd):
    environment = os.environ | {"PYTHONPATH": str(ROOT), "PYTHONUTF8": "1"}
    return subprocess.run(
        [sys.executable, *map(str, arguments)], cwd=cwd, env=environment, capture_output=True, encoding="utf-8"
    )


def test_the_summary_gives_verdict_governing_check_and_files(tmp_path, capsys):
    before = contents(WALL)
    assert command("run", WALL, "-o", tmp_path / "計算 結果", "--only", "results,ifc") == 0
    printed = capsys.readouterr().out
    assert printed.startswith("条件付きOK")
    assert structures(tmp_path / "計算 結果")[0]["governing"]["key"] in printed
    assert set(contents(tmp_path / "計算 結果")) == {"results.json", "model.ifc"}
    assert "model.ifc" in printed
    assert contents(WALL) == before


def test_a_design_that_fails_is_a_result(tmp_path):
    assert command("run", WALL, "-o", tmp_path, "--only", "report", "--set", "geometry.height=5") == 1
    [wall] = structures(tmp_path)
    assert (wall["verdict"], wall["geometry"]["height"]) == ("ng", 5)
    assert any("differs" in note["text"] or "異なる" in note["text"] for note in wall["notes"])
    assert (tmp_path / "report.pdf").exists()


def test_another_model_gives_that_walls_results(tmp_path):
    other = project(tmp_path / "other", {"W": section(3.2, base_width=2.9)}) / "model.ifc"
    [modelled] = cadplug.run(WALL, tmp_path / "a", model=other, only="results").structures
    sizes = {"geometry.height": 3.2, "geometry.base_width": 2.9, "geometry.length": 6}
    [typed] = cadplug.run(WALL, tmp_path / "b", settings=sizes, only="results").structures
    assert {key: value for key, (value, _) in modelled.values.items()} == pytest.approx(
        {key: value for key, (value, _) in typed.values.items()}
    )


def test_a_project_needs_no_model(tmp_path):
    sizes = "geometry = { height = 3, base_width = 2.5, stem_thickness = 0.4, base_thickness = 0.5, length = 5 }"
    (tmp_path / "project.toml").write_text(SITE + sizes, encoding="utf-8")
    assert command("run", tmp_path, "-o", tmp_path / "out", "--only", "ifc") == 0
    [found] = cadplug.inspect(tmp_path / "out" / "model.ifc").structures
    assert found.geometry["heel_length"] == pytest.approx(2.1)


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (["--set", "geometry.hieght=3"], "geometry.height"),
        (["--set", "geometry.height=-3"], "geometry.height"),
        (["--set", "geometry.height=nan"], "geometry.height"),
        (["--set", "geometry.height=2750"], "2.75"),
        (["--set", "geometry.stem_thickness=3"], "base_width"),
        (["--set", "water.back_level=4"], "above the crest"),
        (["--set", "bars.stem=D17@250"], "D16"),
        (["--only", "reprot"], "report"),
        (["--jobs", "-1"], "--jobs"),
        (["--model", "none.ifc"], "no such file"),
        (["--model", "empty.ifc"], "empty"),
        (["--model", "cut.ifc"], "cut.ifc"),
        (["--model", "cut.dxf"], "cut.dxf"),
        (["--model", "plan.dwg"], "DXF"),
        (["--model", ROOT / "samples" / "road-culvert" / "model.ifc"], "box-culvert"),
    ],
)
def test_bad_input_gets_one_message_and_writes_nothing(arguments, named, tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files = {"empty.ifc": b"", "plan.dwg": b"AC1032" + bytes(200)}
    files |= {f"cut.{suffix}": (WALL / f"model.{suffix}").read_bytes()[:1500] for suffix in ("ifc", "dxf")}
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    assert command("run", WALL, "-o", "deep/out", *arguments) == 2
    printed = capsys.readouterr()
    assert (printed.out, printed.err.count("cadplug: ")) == ("", 1)
    assert named in printed.err
    assert not (tmp_path / "deep").exists()


def test_a_limit_is_named_as_it_is(tmp_path, capsys):
    folder = project(tmp_path, {"W": section(3)}, f'[title]\nproject = "{"長" * 440}"\n{SITE}')
    assert command("run", folder, "-o", tmp_path / "out") == 2
    assert "title.project must hold at most 200 character(s), and has 440" in capsys.readouterr().err
    assert command("run", WALL, "-o", tmp_path / "out", "--set", "geometry.length=2000") == 2
    assert "at most 300 m; check a longer structure in parts" in capsys.readouterr().err


def test_an_input_is_never_overwritten(tmp_path, capsys):
    before = contents(project(tmp_path, {"W": section(3)}))
    assert command("run", tmp_path, "-o", tmp_path) == 2
    assert "-o" in capsys.readouterr().err
    assert contents(tmp_path) == before


def test_our_own_fault_has_its_own_status(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(cantilever_wall, "CALCULATION", replace(cantilever_wall.CALCULATION, design=lambda *_: 1 / 0))
    assert command("run", WALL, "-o", tmp_path / "out") == 3
    assert "ZeroDivisionError" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_help_imports_no_heavy_library(tmp_path):
    imported = python("-X", "importtime", "-m", "cadplug", "--help", cwd=tmp_path).stderr
    assert "cadplug.cli" in imported
    assert not any(name in imported for name in ("numpy", "pydantic", "ifcopenshell", "ezdxf", "rich"))


def test_a_users_module_of_our_name_is_pointed_out(tmp_path):
    (tmp_path / "analysis.py").write_text("", encoding="utf-8")
    finished = python("-m", "cadplug", "run", WALL, cwd=tmp_path)
    assert finished.returncode == 2
    assert "analysis.py" in finished.stderr
    assert "Traceback" not in finished.stderr
