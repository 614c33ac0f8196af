"""Models that an earlier release checked."""

import json
from pathlib import Path
from types import SimpleNamespace

import pytest

import cadplug
from cadplug.api import open_project
from cadplug.cli import status_of
from cadplug.recall.former import less_former_defaults, less_former_readings
from cadplug.recall.status import statuses
from cadplug.recall.stored import RULES
from tests.cadplug.enrich.helpers import SAMPLES, edited, enriched, set_property


@pytest.fixture
def former(tmp_path):
    (path := tmp_path / "former.ifc").write_bytes(Path(__file__).with_name("format-1.ifc").read_bytes())
    return path


def typed(path):
    return open_project(path, None, (), None)[0].entries[0].data


def test_its_pass_stands_and_is_said_to_predate_corrections(former, tmp_path, capsys):
    assert status_of(["status", str(former)]) == 0
    said = capsys.readouterr().out
    assert said.startswith("OK ") and "predates corrections" in said and "cadplug run" in said and "changed" not in said
    status_of(["status", str(former), "--json"])
    [listed] = json.loads(capsys.readouterr().out)["structures"]
    assert (listed["status"], listed["outdated"]) == ("ok", True)
    assert not statuses(enriched(former, tmp_path / "out")[0])[0].outdated


def test_a_run_replaces_its_data_and_keeps_the_users_lines(former, tmp_path):
    before = former.read_bytes()
    users = before[: before.rindex(b"\n", 0, before.index(b"IFCPROPERTYSINGLEVALUE"))]
    after = enriched(former, tmp_path / "out")[0].read_bytes()
    assert b"IFCWALL(" in users and after.startswith(users) and after.count(b"'Cadplug_Design'") == 1


def test_an_edit_of_one_condition_pins_no_other_to_its_old_default(former):
    path = edited(former, lambda file: set_property(file, "Cadplug_Conditions", {"loads.surcharge": 12.0}))
    before = typed(former)
    assert typed(path) == {**before, "loads": {**before["loads"], "surcharge": 12}}


def test_old_defaults_are_told_from_edits_and_from_typed_values():
    layer = {"thickness": 3.0, "kind": "sand"}
    entry = {"steel": {"increase": 1.25}, "ground": {"layers": [layer]}}
    stored = SimpleNamespace(kind="excavation", entry=entry, basis=SimpleNamespace(rules=0, shown={}))
    untouched = {"floor.boiling_safety": 1.2, "ground.layers": [{**layer, "name": ""}]}
    assert less_former_defaults(stored, untouched) == {}
    edits = {"floor.boiling_safety": 1.3, "steel.increase": 1.5, "ground.layers": [{**layer, "cohesion": 5.0}]}
    assert less_former_defaults(stored, edits | {"ground.layers": [{**layer, "name": "", "cohesion": 5.0}]}) == edits


def test_friction_that_came_from_a_misread_log_is_no_edit():
    stored, path = (
        SimpleNamespace(outdated=True, entry={"ground": {"log": {"file": "a"}}}),
        "foundation.friction_coefficient",
    )
    assert less_former_readings(stored, {path: 0.6, "loads.surcharge": 12}, {path: 0.5}) == {"loads.surcharge": 12}
    assert less_former_readings(stored, {path: 0.4}, {path: 0.5}) == {path: 0.4}
    stored.outdated = False
    assert less_former_readings(stored, {path: 0.6}, {path: 0.5}) == {path: 0.6}


def test_every_earlier_release_has_its_defaults():
    table = Path(cadplug.__file__).parent / "recall" / "former_defaults.json"
    assert list(json.loads(table.read_text(encoding="utf-8"))) == list(map(str, range(RULES)))


def test_a_ground_file_as_it_was_read_then_is_named(tmp_path):
    (tmp_path / "ground.csv").write_text("bottom,soil,N\n3,sand,8\n30,sand,25\n", encoding="utf-8")
    given = tmp_path / "project.toml"
    given.write_text(
        '[[structure]]\nkind = "excavation"\nsurcharge = 10\nground = { file = "ground.csv", water_depth = 2.0 }\n',
        encoding="utf-8",
    )
    path, _ = enriched(given, tmp_path / "a", model=SAMPLES / "cantilever-sheet-pile" / "model.ifc", lang="en")

    def warned(source, **options):
        return "(ground.csv)" in " ".join(cadplug.run(source, tmp_path / "b", only="results", **options).notes)

    assert not warned(path)
    path.write_bytes(path.read_bytes().replace(b', "rules": %d' % RULES, b""))
    assert warned(path) and not warned(given, model=path, lang="en")


def test_dimensions_that_were_taken_from_a_drawing_then_are_warned_of(tmp_path):
    path, _ = enriched(SAMPLES / "l-wall", tmp_path / "a", model=SAMPLES / "l-wall" / "model.dxf", lang="en")
    path.write_bytes(path.read_bytes().replace(b', "rules": %d' % RULES, b""))
    assert "took from a drawing" in " ".join(cadplug.run(path, tmp_path / "b", only="results").notes)
