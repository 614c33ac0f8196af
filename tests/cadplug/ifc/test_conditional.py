"""A pass that rests on something says so in the model, and in all that reads the model."""

import json
import logging
from dataclasses import replace

import ifcopenshell
import pytest
from ifctester import ids

from cadplug.cli import status_of
from cadplug.ifc import enrich
from cadplug.ifc.recipes.CadplugCheck import Patcher
from cadplug.results import ProvisoResult
from cadplug.running import pipeline
from tests.cadplug.ifc.helpers import SAMPLES, design_of, enriched, faults

WALL = SAMPLES / "l-wall"
PROVISOS = (ProvisoResult("seismic", "地震時を照査していない。"), ProvisoResult("piles", "杭を考慮していない。"))


@pytest.fixture
def conditional(monkeypatch):
    """Every result rests on two things, whatever the calculation says."""

    def checked(*arguments, plain=pipeline.checked):
        each = plain(*arguments)
        return replace(each, result=replace(each.result, conditional=PROVISOS))

    monkeypatch.setattr(pipeline, "checked", checked)


def marked(path):
    rules = ids.open(enrich.__file__.replace("enrich.py", "cadplug.ids"))
    rules.validate(_file := ifcopenshell.open(path))
    assert all(specification.status for specification in rules.specifications)
    [rule] = [specification for specification in rules.specifications if "conditional" in specification.name]
    return len(rule.applicable_entities)


@pytest.mark.usefixtures("conditional")
@pytest.mark.parametrize(("lang", "mark"), [("ja", "条件付きOK"), ("en", "Conditional OK")])
@pytest.mark.parametrize("model", ["model.ifc", "model.dxf"])
def test_a_conditional_pass_shows_with_its_reasons(lang, mark, model, tmp_path, capsys):
    path, _ = enriched(WALL, tmp_path, lang=lang, model=WALL / model)
    design = design_of(path)
    assert (design["Verdict"], design["StructureVerdict"], design["Conditional"]) == ("ok", "ok", mark)
    assert design["ConditionalReasons"].splitlines() == [text for _, text in PROVISOS]
    assert (faults(path), marked(path)) == ([], 1)
    assert status_of(["status", str(path)]) == 0
    said = capsys.readouterr().out
    assert mark in said and "1 ok (1 conditional)" in said and all(text in said for _, text in PROVISOS)
    status_of(["status", str(path), "--json"])
    [listed] = json.loads(capsys.readouterr().out)["structures"]
    assert (listed["status"], listed["conditional"]) == ("ok", [each._asdict() for each in PROVISOS])


@pytest.mark.usefixtures("conditional")
def test_neither_a_failure_nor_an_element_that_was_not_checked_is_marked(tmp_path):
    failing = design_of(enriched(WALL, tmp_path / "a", settings=["loads.surcharge=60"])[0])
    assert (failing["Verdict"], [name for name in failing if "Conditional" in name]) == ("ng", [])
    other = design_of(enriched(WALL, tmp_path / "b", settings=["geometry.length=6"])[0])
    assert (other["Verdict"], [name for name in other if "Conditional" in name]) == (
        "not_checked",
        ["ConditionalReasons"],
    )


def test_the_mark_goes_once_the_pass_is_plain(request, monkeypatch, tmp_path, capsys):
    plain, _ = enriched(WALL, tmp_path / "plain")
    request.getfixturevalue("conditional")
    first, _ = enriched(WALL, tmp_path / "a")
    monkeypatch.undo()
    assert enriched(first, tmp_path / "b")[0].read_bytes() == plain.read_bytes() != first.read_bytes()
    assert b"'Conditional" not in plain.read_bytes() and marked(plain) == 0
    status_of(["status", str(plain)])
    assert not {"conditional", "predates"} & set(capsys.readouterr().out.lower().split())


@pytest.mark.usefixtures("conditional")
def test_the_recipe_warns_of_it(caplog):
    Patcher(ifcopenshell.open(WALL / "model.ifc"), logging.getLogger("recipe"), str(WALL)).patch()
    [said] = caplog.records
    assert said.levelname == "WARNING" and "条件付きOK" in said.message and PROVISOS[1].text in said.message
