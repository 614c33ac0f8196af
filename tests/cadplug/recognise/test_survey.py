"""The survey of a whole model, on other people's files and on our own."""

import runpy
import shutil
import subprocess
import sys

import pytest
from shapely import Point, box

from analysis.space import Frame
from cadplug.recognise import cantilever_wall
from cadplug.recognise.reading import read_model
from cadplug.recognise.recogniser import Recogniser
from cadplug.recognise.survey import survey
from samples.build import IfcModel
from tests.cadplug.readers.public import PUBLIC, ROOT, needs_public_models
from tests.cadplug.readers.shapes import L_SIZES, L_WALL, findings, only


@needs_public_models
def test_the_geometry_library_prints_nothing_on_standard_output():
    code = "import pathlib, sys, cadplug.recognise.reading as m;"
    code += "print(len(m.read_model(pathlib.Path(sys.argv[1])).bodies))"
    command = [sys.executable, "-c", code, PUBLIC / "sectioned-solid-girder-4x3rc3.ifc"]
    assert subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout.strip() == b"1"


@pytest.mark.parametrize(("suffix", "unwanted"), [("ifc", "ezdxf"), ("dxf", "ifcopenshell")])
def test_only_the_library_of_the_file_is_imported(suffix, unwanted):
    code = f"""
import pathlib, sys
from cadplug.recognise.reading import read_model
from cadplug.recognise.survey import survey
assert survey(read_model(pathlib.Path("samples/l-wall/model.{suffix}"))).structures
sys.exit(" ".join({{"{unwanted}", "scipy"}} & set(sys.modules)) or 0)
"""
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True).stderr == b""


@pytest.mark.parametrize("script", sorted(ROOT.glob("samples/*/build.py")), ids=lambda script: script.parent.name)
def test_a_sample_holds_the_models_that_its_script_builds(script, tmp_path):
    shutil.copytree(script.parent, tmp_path, ignore=shutil.ignore_patterns("model.*"), dirs_exist_ok=True)
    runpy.run_path(str(script))["build"](tmp_path)
    for built in tmp_path.glob("model.*"):
        fresh, kept = (findings(path).structures for path in (built, script.with_name(built.name)))
        assert [(found.kind, found.geometry) for found in fresh] == [(found.kind, found.geometry) for found in kept]


@pytest.mark.parametrize("suffix", ["ifc", "dxf"])
def test_the_wall_sample(suffix):
    assert only(ROOT / f"samples/l-wall/model.{suffix}").geometry == L_SIZES | {"length": 4.4}


def test_every_element_is_in_one_structure_or_is_skipped(tmp_path):
    model = IfcModel("test")
    sections = [
        box(0, 0, 2.4, 0.5),
        box(0, 0.5, 0.4, 2.75),
        Point(9, 0).buffer(0.4).difference(Point(9, 0).buffer(0.3)),
    ]
    made = [model.add("part", model.extrusion(section, 6)) for section in sections]
    room = box(20, 0, 25, 4).difference(box(20.2, 0.2, 24.8, 3.8))
    made.append(model.add("room", model.extrusion(room, 3, Frame((0, 0, 0), (1, 0, 0), (0, 0, 1)))))
    result = findings(model.save(tmp_path / "model.ifc"))
    (found,) = result.structures
    assert sorted([*found.elements, *(skipped.id for skipped in result.skipped)]) == sorted(e.GlobalId for e in made)


def test_an_element_that_breaks_a_recogniser_does_not_stop_the_rest(tmp_path, monkeypatch):
    model, real = IfcModel("test"), cantilever_wall.recognise
    for place, name in enumerate(["good", "bad", "fine"]):
        model.add(name, model.extrusion(L_WALL, 5), frame=Frame((0, 10 * place, 0)))

    def fragile(model):
        return [1 / 0] if any(body.name == "bad" for body in model.bodies) else real(model)

    monkeypatch.setattr(cantilever_wall, "RECOGNISER", Recogniser(fragile))
    result = survey(read_model(model.save(tmp_path / "model.ifc")))
    assert [found.name for found in result.structures] == ["good", "fine"]
    assert [(skipped.name, skipped.reason.en[:24]) for skipped in result.skipped] == [
        ("bad", "it could not be measured")
    ]
