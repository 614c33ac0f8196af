"""Seeded random pits are written as IFC and DXF and read back, and taken through `init` and `run`."""

import json
import math
import random
import re
from dataclasses import replace
from pathlib import Path

import ifcopenshell
import ifcopenshell.util.element
import pytest
from shapely import Polygon, box

import cadplug
from analysis.errors import InputError
from analysis.space import HOME, Frame
from analysis.structures.excavation import Geometry
from analysis.structures.excavation.ties import TieLevel
from analysis.text import keys_of
from cadplug.project.starter import template
from cadplug.recognise.excavation import recognise
from cadplug.recognise.found import Found
from cadplug.recognise.reading import read_model
from cadplug.recognise.survey import survey
from samples.build import DxfModel, IfcModel
from samples.excavations import excavation_drawing, excavation_model
from tests.analysis.structures.excavation.excavations import ANCHORED, SOLDIER, dig, sand

ROOT = Path(__file__).parents[3]
MODELS = ROOT.parent / "shared" / "models"
needs_models = pytest.mark.skipif(not MODELS.exists(), reason="other people's models are not here")
SOIL = '{ thickness = 40, kind = "sand", n_value = 30, unit_weight = 19, friction_angle = 35 }'


def read(model, folder):
    path = model.save(folder / ("m.ifc" if isinstance(model, IfcModel) else "m.dxf"))
    return [one for one in recognise(read_model(path)) if isinstance(one, Found)]


def firm_pit(geometry):
    return dig(geometry, [sand(60, 30, phi=35)], None, anchors={"skin_friction": 400.0})


def random_pit(seed):
    rng = random.Random(seed)
    support = [{"brace_leg": rng.choice([None, 1.2])}, ANCHORED, {"support_type": "tie"}, {}][seed % 4]
    count = (rng.randint(1, 3), rng.randint(1, 2), 1, 0)[seed % 4]
    levels = [round(1 + 2.4 * n + rng.uniform(0, 0.4), 2) for n in range(count)]
    width = rng.choice([6.0, 7.5, 9.0])
    geometry = {
        "depth": round(max(levels, default=0.5) + rng.uniform(1.6, 2.4), 2),
        "strut_depths": levels,
        "plan_width": width,
        "plan_length": width + rng.choice([0.0, 3.0, 6.0]),
        "head_depth": rng.choice([0.0, 0.4]),
    }
    return firm_pit(geometry | (SOLDIER if seed // 4 % 2 else {}) | support)


def assert_same(found, works):
    shown, built = Geometry(**found.geometry), works.geometry
    for key in ("depth", "strut_depths", "plan_length", "plan_width", "head_depth", "pile_spacing", "wall_type"):
        assert getattr(shown, key) == pytest.approx(getattr(built, key), abs=2e-3), key
    assert (shown.wall_section, shown.wall_length) == (works.wall.section.name, pytest.approx(works.wall_length))
    assert list(shown.wale_sections) == [level.wale.name for level in works.levels]
    for level in works.levels[:1]:
        assert (shown.support_type, shown.anchor_angle) == (built.support_type, built.anchor_angle)
        if built.support_type == "strut":
            assert shown.brace_leg == pytest.approx(built.brace_leg, abs=0.02)
            assert list(shown.strut_sections) == [each.strut.name for each in works.levels]
            assert shown.strut_offsets == pytest.approx(level.layout.cross)
            assert shown.long_strut_offsets == pytest.approx(level.layout.lengthwise)
        else:
            reach = level.distance if isinstance(level, TieLevel) else level.free_length + level.bond_length
            assert (shown.strut_spacing, shown.rod_lengths[0]) == pytest.approx((built.strut_spacing, reach), abs=0.01)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize(
    "write", [lambda works: excavation_model("pit", works), excavation_drawing], ids=["ifc", "dxf"]
)
def test_a_pit_is_read_back(seed, write, tmp_path):
    works = random_pit(seed)
    [found] = read(write(works), tmp_path)
    assert_same(found, works)


def placed(works, frame, schema="IFC4", unit="mm", keep=""):
    """Nameless proxies, somewhere on a site."""
    model = IfcModel("site", schema, unit)
    for part in (part for part in works.parts if part.key.startswith(keep)):
        for piece in part.pieces:
            tips = [[a + b for a, b in zip(piece.frame.origin, way, strict=True)] for way in piece.frame[1:]]
            origin, x, y = frame.to_world([piece.frame.origin, *tips])
            moved = Frame(*(tuple(vector.tolist()) for vector in (origin, x - origin, y - origin)))
            model.add("Proxy", model.extrusion(part.outline, piece.length), frame=moved)
    return model


@pytest.mark.parametrize(("wall", "schema", "unit"), [({}, "IFC2X3", "m"), (SOLDIER, "IFC4X3", "mm")])
def test_names_and_position_do_not_matter(wall, schema, unit, tmp_path):
    works, (cos, sin) = firm_pit(wall), (math.cos(0.6), math.sin(0.6))
    [found] = read(
        placed(works, Frame((-31000.0, 52000.0, 12.0), (cos, sin, 0), (-sin, cos, 0)), schema, unit), tmp_path
    )
    assert Geometry.lacking(found.geometry) == ["depth"]
    assert_same(replace(found, geometry={"depth": 9.0, **found.geometry, "posts": True}), works)
    assert found.frame.origin == pytest.approx((-31000, 52000, 12), abs=2e-3)
    assert abs(found.frame.y[0]) == pytest.approx(sin)


def test_wales_that_only_some_levels_show_are_selected_automatically_with_a_note(tmp_path):
    [found] = read(placed(firm_pit({}), HOME, keep=("wall", "strut", "wale.level_1")), tmp_path)
    assert "wale_sections" not in found.geometry
    [note] = [note for note in found.notes if keys_of(note) == ("geometry.wale_sections",)]
    assert "no wale sections" in note.en and note.ja.startswith("腹起しの鋼材")


def test_sheet_piles_round_no_rectangle_are_skipped_with_the_reason(tmp_path):
    model, bent = IfcModel("site"), Polygon([(0, 0), (20, 0), (20, 6), (8, 6), (8, 15), (0, 15)])
    model.member("鋼矢板", bent.buffer(0.3, join_style="mitre") - bent, (0, 0, -10), (0, 0, 0), up=(0, 1, 0))
    [skipped] = recognise(read_model(model.save(tmp_path / "m.ifc")))
    assert "not one round a rectangular excavation" in skipped.reason.en


def section_only():
    drawing = DxfModel()
    for x in (-3.25, 3.0):
        drawing.outline(box(x, -11, x + 0.25, 0))
    drawing.outline(box(-2.7, -1.35, 2.7, -1.05))
    drawing.line((-3, -4.5), (3, -4.5))
    drawing.text("鋼矢板 III型", (3.5, -8))
    return drawing


def filled_in(model, folder, **answers):
    """The project that `init` writes, with each question answered."""
    text = template(survey(read_model(model)), model.as_posix())
    text = re.sub(r"(?m)^  \{ thickness.*$", SOIL, text)
    answers |= {"surcharge": 10, "water_depth": 20}
    assert set(re.findall(r'(?m)^(?:\w+\.)*(\w+) = "\?"', text)) == set(answers)
    text = re.sub(r'(?m)^((?:\w+\.)*(\w+)) = "\?"', lambda key: f"{key[1]} = {answers[key[2]]}", text)
    (folder / "project.toml").write_text(text, encoding="utf-8")
    return folder


def result(project, **options):
    cadplug.run(project, project / "out", **{"only": "results"} | options)
    return json.loads((project / "out" / "results.json").read_text(encoding="utf-8"))["structures"][0]


def test_init_asks_for_the_plan_that_a_section_does_not_show(tmp_path):
    project = filled_in(section_only().save(tmp_path / "m.dxf"), tmp_path, plan_length=12, strut_spacing=3)
    found = result(project)
    assert [found["geometry"][key] for key in ("depth", "strut_depths", "plan_width")] == [4.5, [1.2], 6]
    assert (found["geometry"]["wall_section"], found["verdict"]) == ("SP-III", "ok")


def test_init_asks_for_the_friction_of_anchors(tmp_path):
    project = filled_in(ROOT / "samples" / "ground-anchor" / "model.ifc", tmp_path, skin_friction=450)
    assert result(project)["values"]["anchor.level_1.bond_length_ground"]["value"] == pytest.approx(5.5, abs=0.5)


def test_every_member_gets_its_result_and_missing_ones_are_made(tmp_path):
    works = firm_pit({"depth": 6.0, "strut_depths": [1.0, 3.5], "wall_length": 10.0})
    model = placed(works, Frame((100.0, 50.0, 5.0), (0, 1, 0), (-1, 0, 0)), keep=("wall", "strut"))
    project = filled_in(model.save(tmp_path / "m.ifc"), tmp_path, depth=6)
    found = result(project, only="ifc")
    file, ratios = ifcopenshell.open(project / "out" / "model.ifc"), {}
    for element in file.by_type("IfcElement"):
        ratio = ifcopenshell.util.element.get_pset(element, "Cadplug_Design", "GoverningRatio")
        ratios.setdefault(round(ratio, 3), []).append(element)
    for part in works.parts:
        own = max(check["ratio"] for check in found["checks"] if check["key"].startswith(f"{part.key}."))
        assert len(ratios[round(own, 3)]) >= len(part.pieces), part.key
    assert sum(map(len, ratios.values())) == sum(len(part.pieces) for part in works.parts)


@needs_models
def test_a_diaphragm_pit_is_found_and_refused_by_name(tmp_path):
    [found] = survey(read_model(MODELS / "braced-pit-two-levels.ifc")).structures
    assert (found.kind, found.geometry["strut_depths"]) == ("excavation", [2.0, 6.0])
    project = filled_in(MODELS / "braced-pit-two-levels.ifc", tmp_path, depth=8)
    with pytest.raises(InputError, match="a diaphragm wall cannot be checked"):
        result(project)
    assert "wall.moment" in result(project, settings=["geometry.wall_type='sheet-pile'"])["values"]


@needs_models
@pytest.mark.parametrize("name", ["tekla-steel-frame-2x3.ifc", "revit-building-2x3.ifc", "wall-jwcad-style.dxf"])
def test_buildings_and_walls_are_no_pits(name):
    assert not [one for one in recognise(read_model(MODELS / name)) if isinstance(one, Found)]
