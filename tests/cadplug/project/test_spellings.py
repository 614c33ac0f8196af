"""A key that was released under another spelling keeps working, and keeps its property's name."""

import ifcopenshell
import jsonschema
import pytest

import cadplug
from cadplug.kinds import KINDS
from cadplug.project import load, parse
from cadplug.project.header import structure_slot
from cadplug.project.schema import json_schema
from cadplug.project.spellings import RELEASED
from tests.cadplug.running.projects import ROOT

WALL = ROOT / "samples" / "road-wall"


def test_the_table_holds_just_the_keys_that_were_renamed():
    keys = {str(steps[-1]) for kind in KINDS.values() for steps, _ in structure_slot(kind).walk()}
    assert RELEASED.keys() <= keys
    assert not any(key.startswith(("least_", "most_", "greatest_")) for key in keys)


@pytest.mark.parametrize("key", ["min_cover", "least_cover", "Least-Cover"])
def test_either_spelling_sets_the_value(key):
    assert load(WALL, [f"detailing.{key}=55"]).entries[0].conditions().detailing.min_cover == 55


def test_both_at_once_are_refused():
    structure = {"kind": "cantilever-wall", "detailing": {"min_cover": 50, "least_cover": 60}}
    with pytest.raises(cadplug.InputError, match="min_cover is given twice"):
        parse({"structure": [structure]}, WALL)


def test_the_schema_takes_the_released_spelling():
    project = {"structure": [{"kind": "cantilever-wall", "detailing": {"least_cover": 60}}]}
    assert jsonschema.Draft7Validator(json_schema()).is_valid(project)


def test_the_property_keeps_its_name_and_an_edit_of_it_counts(tmp_path):
    cadplug.run(WALL, tmp_path, settings={"detailing.min_cover": 45}, only="ifc")
    file = ifcopenshell.open(tmp_path / "model.ifc")
    [cover] = [each for each in file.by_type("IfcPropertySingleValue") if each.Name == "detailing.least_cover"]
    assert cover.NominalValue.wrappedValue == 45
    cover.NominalValue = file.create_entity(cover.NominalValue.is_a(), 58.0)
    file.write(tmp_path / "edited.ifc")
    [wall] = cadplug.run(tmp_path / "edited.ifc", tmp_path / "again", only="results").structures
    assert 58 in {check.limit for check in wall.checks if check.key.endswith("cover")}
