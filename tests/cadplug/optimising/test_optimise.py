"""The search finds what exhaustive search finds, and what it writes runs as it said."""

import shutil
import tomllib
from itertools import product

import ifcopenshell
import ifcopenshell.validate
import numpy as np
import pytest

import cadplug
from analysis.errors import InputError
from analysis.record import Record
from cadplug.api import open_project
from cadplug.optimising.search import cost
from cadplug.outputs.quantities import quantities_of
from cadplug.plan import plan
from cadplug.project import load
from cadplug.recognise.reading import read_model
from cadplug.recognise.survey import survey
from cadplug.running.pipeline import findings_for
from tests.cadplug.running.projects import ROOT, SITE, WALL, command, contents, project, section


def copied(name, folder, vary):
    """A sample with these ranges in place of its own."""
    shutil.copytree(ROOT / "samples" / name, folder)
    text = (folder / "project.toml").read_text(encoding="utf-8")
    lines = [line for line in text.splitlines() if not line.startswith(('"geometry.', "[optimise.vary]"))]
    lines += ["[optimise.vary]", *(f'"{path}" = {values}' for path, values in vary.items())]
    (folder / "project.toml").write_text("\n".join(lines), encoding="utf-8")
    return folder


def better(folder, name="project-optimised.toml"):
    """The structures of the better project, checked as a user would."""
    return cadplug.run(folder / name, folder / "checked", only="results").structures


def exhaustive(folder, vary, reopened, following=lambda values: {}):
    """The least cost of all that pass, by the ordinary calculation of every one."""
    loaded, model = open_project(folder, None, (), None)
    [structure] = plan(loaded, findings_for(loaded, model))
    measured = {key: value for key, value in structure.measured.items() if f"geometry.{key}" not in reopened}
    costs = []
    for values in (dict(zip(vary, each, strict=True)) for each in product(*vary.values())):
        entry = structure.entry.with_values(dict.fromkeys(reopened) | values | following(values))
        try:
            design = entry.kind.design(entry.geometry(measured), entry.conditions(), Record())
        except InputError:
            continue
        if design.record.verdict == "ok":
            costs.append(cost(quantities_of(design), loaded.optimise.prices))
    assert len(set(costs)) > 1
    return min(costs)


WALLS = {
    "geometry.base_width": [2.0, 2.2, 2.3, 2.4, 2.6, 3.0],
    "geometry.stem_thickness": [0.15, 0.3, 0.35, 0.5],
    "geometry.base_thickness": [0.3, 0.4, 0.5],
    "geometry.toe_length": [0, 0.3],
}
BARS = {"bars.stem": ["D13@250", "D16@250", "D19@250"], "geometry.base_width": [2.2, 2.35, 2.4]}
BOXES = {"geometry.top_thickness": [0.25, 0.35, 0.45], "geometry.bottom_thickness": [0.3, 0.45, 0.5]}
PITS = {
    "geometry.strut_depths": [[1.6, 4.0, 7.0], [1.6, 4.5, 7.0]],
    "geometry.wall_section": ["H-300x300x10x15", "H-400x400x13x21"],
}
MEMBERS = [f"geometry.{key}" for key in ("wall_length", "wale_sections", "strut_sections", "brace_sections")]


@pytest.mark.parametrize(
    ("name", "vary", "reopened", "following"),
    [
        ("l-wall", WALLS, ["bars.stem", "bars.heel"], lambda values: {}),
        ("l-wall", BARS, ["bars.heel"], lambda values: {}),
        ("road-culvert", BOXES, [], lambda values: {"earth_cover": 1.95 - values["geometry.top_thickness"]}),
        ("soldier-pile", PITS, MEMBERS, lambda values: {}),
    ],
)
def test_it_finds_what_exhaustive_search_finds(name, vary, reopened, following, tmp_path, capsys):
    folder = copied(name, tmp_path / name, vary)
    before = contents(folder)
    assert command("optimise", folder) == 0
    assert "governs" in capsys.readouterr().out
    assert set(contents(folder)) - set(before) == {"project-optimised.toml", "model-optimised.ifc"}
    assert before.items() <= contents(folder).items()
    [result] = better(folder)
    assert result.verdict == "ok"
    assert load(folder / "project-optimised.toml").model.name == "model-optimised.ifc"
    least = exhaustive(folder, vary, reopened, following)
    assert cost(result.quantities, load(folder).optimise.prices) == pytest.approx(least, rel=1e-6)
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(ifcopenshell.open(folder / "model-optimised.ifc"), log)
    assert log.statements == []


def test_prices_decide(tmp_path):
    thicknesses = []
    for rebar in (0, 5000):
        table = f"[optimise]\nprices.rebar = {rebar}\nvary.geometry.stem_thickness = [0.35, 0.4, 0.5, 0.6]\n"
        folder = project(tmp_path / str(rebar), {"W": section(4.0, stem_thickness=0.7)}, table + SITE)
        assert command("optimise", folder) == 0
        thicknesses.append(better(folder)[0].geometry["stem_thickness"])
    assert thicknesses[0] < thicknesses[1]


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4X3"])
def test_each_wall_of_a_model_keeps_its_identity_and_its_crest(schema, tmp_path):
    table = "[optimise.vary.geometry]\ntoe_length = [0, 0.2]\nbase_width = { min = 1.5, max = 3, step = 0.5 }\n"
    sections = {
        "A": section(3, toe_length=0.8, base_width=4),
        "B": section(2, base_width=3),
        "C": section(2, base_width=3),
    }
    folder = project(tmp_path, sections, table + SITE, schema)
    assert command("optimise", folder, "--jobs", 1) == 0
    old, new = (survey(read_model(folder / name)).structures for name in ("model.ifc", "model-optimised.ifc"))
    assert [(wall.id, wall.name) for wall in new] == [(wall.id, wall.name) for wall in old]
    for walls in zip(old, new, strict=True):
        assert walls[1].geometry["base_width"] < walls[0].geometry["base_width"]
        crests = [wall.frame.to_world((wall.geometry["toe_length"], 0, wall.geometry["height"])) for wall in walls]
        assert np.allclose(*crests, atol=1e-6)
    tables = tomllib.loads((folder / "project-optimised.toml").read_text(encoding="utf-8"))["structure"]
    assert not any("geometry" in table for table in tables)
    assert [wall.verdict for wall in better(folder)] == ["ok"] * 3


def test_a_drawing_gets_typed_dimensions_and_a_new_model(tmp_path):
    folder = copied("l-wall", tmp_path / "in", WALLS)
    assert command("optimise", folder, "--model", folder / "model.dxf", "-o", tmp_path / "out") == 0
    [result], [modelled] = better(tmp_path / "out"), cadplug.inspect(tmp_path / "out/model-optimised.ifc").structures
    assert result.verdict == "ok"
    assert modelled.geometry["stem_thickness"] == result.geometry["stem_thickness"] < 0.4


def test_where_nothing_passes_it_names_the_check_in_the_way(tmp_path, capsys):
    folder = copied("l-wall", tmp_path / "in", WALLS)
    before = contents(folder)
    assert command("optimise", folder, "--set", "foundation.allowable_bearing=20") == 1
    assert ".bearing, which" in capsys.readouterr().out
    assert contents(folder) == before


@pytest.mark.parametrize(
    ("vary", "named"),
    [
        ({"geometry.base_widht": "[2]"}, "geometry.base_width"),
        ({"geometry.base_width": "{ min = 3, max = 2, step = 0.1 }"}, "max"),
        ({"geometry.base_width": "{ min = 2, max = 3 }"}, "step"),
        ({"geometry.base_width": "[]"}, "no value"),
        ({"geometry.base_width": "[2000, 2400]"}, "base_width"),
        ({"geometry.base_width": "{ min = 1, max = 9, step = 1e-9 }"}, "larger step"),
        (dict.fromkeys(WALLS, "{ min = 0.3, max = 3, step = 0.05 }"), "narrow"),
    ],
)
def test_bad_ranges_are_refused_by_name(vary, named, tmp_path, capsys):
    assert command("optimise", copied("l-wall", tmp_path / "in", vary)) == 2
    assert named in capsys.readouterr().err


@pytest.mark.parametrize(("name", "named"), [("culvert-seismic", "road or skew"), ("dewatering", "nothing to search")])
def test_what_the_checks_do_not_size_is_not_searched(name, named, tmp_path, capsys):
    assert command("optimise", WALL.with_name(name), "-o", tmp_path) == 2
    assert named in capsys.readouterr().err
