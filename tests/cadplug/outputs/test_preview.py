"""The picture of what was found."""

import random
import re
from xml.etree import ElementTree

import ezdxf
import pytest
from PIL import Image
from pypdf import PdfReader
from shapely import Point, box

from analysis.errors import InputError
from cadplug.outputs.preview import preview
from cadplug.recognise.reading import read_model
from cadplug.recognise.survey import survey
from samples.build import DxfModel, IfcModel
from tests.cadplug.readers import dxf_ways, ifc_ways, shapes


def previewed(source, target, language="en"):
    model = read_model(source)
    preview(model, survey(model), target, language)
    return target


def texts(svg):
    return ["".join(text.itertext()) for text in ElementTree.parse(svg).findall(".//{*}text")]


@pytest.mark.parametrize("shape", [shapes.wall, shapes.culvert, shapes.ring])
@pytest.mark.parametrize("way", [ifc_ways.among_terrain_girders_and_piles, dxf_ways.whole_sheet])
def test_a_structure_is_dimensioned_and_the_rest_is_listed(way, shape, tmp_path):
    made = shape(rng := random.Random(1))
    written = texts(previewed(way(made, rng, tmp_path / "model"), tmp_path / "a.svg"))
    assert {f"{size * 1000:.0f}" for size in made.section.bounds[2:]} <= set(written)
    assert any(text.startswith("Skipped") for text in written)


def test_each_format_holds_the_picture_and_a_name_stays_text(tmp_path):
    model = IfcModel("test")
    model.add("擁壁 #import <b>", model.extrusion(shapes.L_WALL, 5))
    source = model.save(tmp_path / "model.ifc")
    assert "擁壁 #import <b>" in PdfReader(previewed(source, tmp_path / "a.pdf")).pages[0].extract_text()
    assert (0xB3, 0x26, 0x1E) in {
        c for _, c in Image.open(previewed(source, tmp_path / "a.PNG")).convert("RGB").getcolors(10**6)
    }
    document = ezdxf.readfile(previewed(source, tmp_path / "new" / "a.dxf"))
    assert (len(document.modelspace().query("DIMENSION")), document.audit().errors) == (6, [])


def test_the_japanese_preview_has_no_english_word(tmp_path):
    made = shapes.wall(rng := random.Random(1))
    source = dxf_ways.whole_sheet(made, rng, tmp_path / "model")
    written = " ".join(texts(previewed(source, tmp_path / "a.svg", "ja")))
    assert "全高=" in written and "対象外" in written and not re.findall("[a-z_]{4,}", written)


@pytest.mark.parametrize("suffix", ["svg", "dxf"])
def test_an_edited_japanese_preview_is_known_as_one_and_moved_aside(suffix, tmp_path):
    source = DxfModel().save(tmp_path / "model.dxf")
    target = previewed(source, tmp_path / f"a.{suffix}", "ja")
    target.write_bytes(edited := target.read_bytes() + b"\n")
    previewed(source, target, "ja")
    assert [kept.read_bytes() for kept in tmp_path.glob("outdated/*/a.*")] == [edited]


def test_a_curved_body_has_its_true_plan(tmp_path):
    arc = Point(0, 0).buffer(30).difference(Point(0, 0).buffer(27)).intersection(box(0, 0, 40, 40))
    model = IfcModel("test")
    model.member("curve", arc, (0, 0, 0), (0, 0, 2), up=(0, 1, 0))
    [body] = read_model(model.save(tmp_path / "model.ifc")).bodies
    assert body.footprint.area == pytest.approx(arc.area, rel=1e-3) and body.plan.area > 2 * arc.area


def test_an_empty_drawing_has_a_preview_and_an_unknown_suffix_has_none(tmp_path):
    source = DxfModel().save(tmp_path / "model.dxf")
    assert "Structures found: 0 (m)" in texts(previewed(source, tmp_path / "a.svg"))
    with pytest.raises(InputError, match=r"\.svg, \.png"):
        previewed(source, tmp_path / "a.jpg")
