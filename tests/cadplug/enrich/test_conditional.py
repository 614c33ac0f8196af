"""A pass that rests on something says so in the model, and in all that reads the model."""

import json
import logging
from dataclasses import replace
from importlib.resources import files

import ifcopenshell
import pytest
from ifcopenshell.api.root import create_entity, remove_product
from ifcopenshell.util.element import copy_deep
from ifctester import ids
from shapely import box

from cadplug.cli import status_of
from cadplug.ifc.recipes.CadplugCheck import Patcher
from cadplug.outputs.results import ProvisoResult
from cadplug.running import pipeline
from samples.build import DxfModel
from tests.cadplug.enrich.helpers import (
    L_WALL,
    SAMPLES,
    design_of,
    edited,
    enriched,
    faults,
    move_corners,
    project,
    states,
)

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
    rules = ids.open(str(files("cadplug.ifc") / "cadplug.ids"))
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
    assert (
        said.startswith("OK (条件付きOK")
        and "1 ok (1 conditional)" in said
        and all(text in said for _, text in PROVISOS)
    )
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
    plain, _ = enriched(project(tmp_path), tmp_path / "plain", model=WALL / "model.ifc")
    request.getfixturevalue("conditional")
    first, _ = enriched(plain, tmp_path / "a")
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


def keys(structures):
    return [each["key"] for each in structures[0]["conditional"]]


def test_what_a_drawing_showed_travels_with_the_concrete_made_from_it(tmp_path):
    drawing = DxfModel()
    for shape in (L_WALL, box(1, -9, 1.5, 0)):
        drawing.space.add_lwpolyline([(1e3 * x, 1e3 * y) for x, y in shape.exterior.coords[:-1]], close=True)
    path, first = enriched(project(tmp_path), tmp_path / "a", model=drawing.save(tmp_path / "wall.dxf"))
    again, second = enriched(path, tmp_path / "b")
    assert (keys(first), second, again.read_bytes(), states(path)) == (
        ["model.piles"],
        first,
        path.read_bytes(),
        ["ok"],
    )

    thicker, third = enriched(edited(path, lambda file: move_corners(file, 400, 450)), tmp_path / "c")
    assert (keys(third), keys(enriched(thicker, tmp_path / "d")[1]), states(thicker)) == (
        keys(first),
        keys(first),
        ["ok"],
    )


def add_barrier(category):
    def edit(file):
        [wall] = file.by_type("IfcWall")
        barrier = create_entity(file, category, name="barrier")
        barrier.ObjectPlacement = wall.ObjectPlacement
        barrier.Representation = copy_deep(file, wall.Representation, exclude=["IfcRepresentationContext"])
        corners = [(100.0, 2750.0), (300.0, 2750.0), (300.0, 3700.0), (100.0, 3700.0)]
        points = [file.createIfcCartesianPoint(corner) for corner in corners]
        barrier.Representation.Representations[0].Items[0].SweptArea.OuterCurve.Points = [*points, points[0]]

    return edit


@pytest.mark.parametrize(
    ("source", "category"),
    [("model.ifc", "IfcRailing"), ("model.dxf", "IfcRailing"), ("model.dxf", "IfcMember"), (None, "IfcRailing")],
)
def test_a_barrier_that_is_added_after_the_check_is_a_change_and_then_a_condition(source, category, tmp_path):
    typed = "geometry = {height = 2.75, base_width = 2.4, stem_thickness = 0.4, base_thickness = 0.5, length = 4}"
    path, first = enriched(project(tmp_path, "" if source else typed), tmp_path / "a", model=source and WALL / source)
    path = edited(path, add_barrier(category))
    assert (keys(first), states(path)) == ([], ["changed"])
    again, second = enriched(path, tmp_path / "b")
    assert (keys(second), states(again), design_of(again)["Conditional"]) == (["model.barrier"], ["ok"], "条件付きOK")

    path = edited(again, lambda file: remove_product(file, file.by_type(category)[0]))
    assert (states(path), keys(enriched(path, tmp_path / "c")[1])) == (["changed"], [])
