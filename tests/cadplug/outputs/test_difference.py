"""`cadplug diff`."""

import json
from pathlib import Path

import pytest

import cadplug
from cadplug.cli import status_of
from cadplug.outputs.difference import READS, differences
from cadplug.outputs.results import FORMAT

WALL = Path(__file__).parents[3] / "samples" / "l-wall"


def results(folder, *structures):
    folder.mkdir()
    listed = [{"id": id, "name": name, "kind": "wall", "verdict": "ok"} for id, name in structures]
    (folder / "results.json").write_text(json.dumps({"format": 1, "structures": listed}), encoding="utf-8")
    return folder


def test_shows_the_dimension_and_every_check_that_turned(tmp_path, capsys):
    a, b = tmp_path / "a", tmp_path / "b"
    cadplug.run(WALL, a, only="results")
    [thin] = cadplug.run(WALL, b, only="results", settings=["geometry.stem_thickness=0.25"]).structures
    assert status_of(["diff", str(a), str(b / "results.json")]) == 1
    brief = capsys.readouterr().out
    assert "OK (conditional) -> NG" in brief.splitlines()[0] and "stem_thickness: 0.4 -> 0.25" in brief
    assert all(f"{c.key}: OK" in brief for c in thin.checks if c.verdict == "ng" and not c.superseded_by)
    assert status_of(["diff", str(a), str(b), "--all"]) == 1
    lines = capsys.readouterr().out.splitlines()
    assert status_of(["diff", str(a), str(b), "--json"]) == 1
    [structure] = json.loads(capsys.readouterr().out)["structures"]
    assert {"section": "geometry", "key": "stem_thickness", "before": 0.4, "after": 0.25} in structure["changes"]
    assert len(lines) - 2 == len(structure["changes"]) > len(brief.splitlines())


def test_the_same_wall_from_a_drawing_and_in_another_language_is_the_same(tmp_path, capsys):
    cadplug.run(WALL, tmp_path / "a", only="results")
    cadplug.run(WALL, tmp_path / "b", only="results", model=WALL / "model.dxf", lang="en")
    assert status_of(["diff", str(tmp_path / "a"), str(tmp_path / "b")]) == 0
    assert capsys.readouterr().out == "Nothing differs.\n"


def test_structures_pair_by_id_then_by_a_name_that_only_one_has(tmp_path):
    before = results(tmp_path / "a", ("1", "x"), ("2", "y"), ("3", "z"), ("4", "z"))
    after = results(tmp_path / "b", ("5", "y"), ("1", "renamed"), ("6", "z"))
    assert [(each.id, each.status) for each in differences(before, after)] == [
        ("5", "same"),
        ("1", "same"),
        ("6", "added"),
        ("3", "removed"),
        ("4", "removed"),
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (None, "no such file"),
        ("", "empty"),
        ('{"format": 1, "struct', "no results file"),
        ("[]", "no results file"),
        ('{"format": 1, "structures": [{"id": 1, "kind": 2, "verdict": 3, "values": 4}]}', "no results file"),
        ('{"format": 99}', "update cadplug"),
    ],
)
def test_anything_else_is_bad_input(text, message, tmp_path, capsys):
    if text is not None:
        (tmp_path / "results.json").write_text(text, encoding="utf-8")
    assert status_of(["diff", str(tmp_path), str(tmp_path)]) == 2
    assert message in capsys.readouterr().err


def test_reads_the_format_that_is_written():
    assert READS == FORMAT
