"""Drawings as they really come."""

import random
import sys

import ezdxf
import pytest
from shapely import affinity, box

from analysis.errors import InputError
from cadplug.readers import limits
from cadplug.recognise.reading import read_model
from samples.build import DxfModel
from tests.cadplug.readers import dxf_ways
from tests.cadplug.readers.shapes import L_SIZES, L_WALL, Made, findings, only

WALL = Made("cantilever-wall", L_WALL, L_SIZES, [])


@pytest.fixture
def path(tmp_path):
    return tmp_path / "擁壁 図面.dxf"


def said(result):
    return " ".join(note.en for note in result.notes)


@pytest.mark.parametrize("form", ["asc", "bin"])
@pytest.mark.parametrize(
    ("version", "encoding", "declared"),
    [
        ("R12", "cp932", True),
        ("R12", "cp932", False),
        ("R2000", "cp932", False),
        ("R2004", "cp1252", True),
        ("R2018", "cp932", True),
    ],
)
def test_japanese_survives_every_version_and_code_page(version, encoding, declared, form, path):
    document = ezdxf.new(version)
    document.encoding = encoding
    document.modelspace().add_text("ｺﾝｸﾘｰﾄ表 １２", dxfattribs={"layer": "構造図"})
    document.saveas(path, fmt=form)
    if not declared:
        path.write_bytes(path.read_bytes().replace(b"ANSI_932", b"ANSI_1252"))
    (label,) = read_model(path).texts
    assert (label.text, label.layer) == ("コンクリート表 12", "構造図")


def test_a_jw_cad_export_says_what_was_assumed(path):
    result = findings(dxf_ways.jw_cad(WALL, None, path))
    assert result.structures[0].layers == ("_0-1_擁壁表",)
    assert said(result) == "Text was read as Shift_JIS. The drawing states no unit; by its sizes it was read in mm."


def test_escapes_and_formatting_are_decoded(path):
    drawing = DxfModel()
    drawing.space.add_mtext(r"{\fArial;\U+64c1\M+195C7}\P２")
    assert read_model(drawing.save(path)).texts[0].text == "擁壁\n2"


def test_an_ambiguous_unit_is_asked_for(path):
    dxf_ways.polylines(WALL, None, path, "cm", 0)
    assert (findings(path).structures, "--unit" in said(findings(path))) == ((), True)
    assert only(path, "cm").geometry == L_SIZES
    with pytest.raises(InputError, match="not a length unit"):
        read_model(path, "yards")


@pytest.mark.parametrize("typed", [False, True])
def test_each_view_is_read_at_its_own_scale(typed, path):
    drawing = DxfModel()
    for scale, left in ((50, 0), (20, 0.1)):
        view = affinity.translate(dxf_ways.scaled(L_WALL, 1 / scale), left)
        drawing.outline(view)
        dxf_ways.dimension(drawing, (left, 0), (view.bounds[2], 0), *((1, "2,400") if typed else (scale,)))
        dxf_ways.dimension(drawing, (left, view.bounds[3]), (left, 0), *((1, "2750") if typed else (scale,)))
    result = findings(drawing.save(path))
    assert [found.geometry for found in result.structures] == [L_SIZES] * 2
    assert [found.window for found in result.structures] == [
        pytest.approx(w) for w in [(0, 0, 48, 55), (100, 0, 220, 137.5)]
    ]
    assert "×20, ×50" in said(result)


def test_a_dimension_that_contradicts_the_lines_is_pointed_out(path):
    drawing = DxfModel()
    drawing.outline(L_WALL)
    dxf_ways.dimension(drawing, (0, 0), (2.4, 0), text="3000")
    found = only(drawing.save(path))
    assert found.geometry == L_SIZES
    assert found.notes[0].en.startswith("A dimension reads 3000 where the lines measure 2400 mm")


def test_a_closed_gap_is_reported_and_a_wide_one_stays_open(path):
    def gapped(gap):
        drawing = DxfModel()
        drawing.space.add_lwpolyline(drawing.lengths([*L_WALL.exterior.coords[:-1], (0, gap)]))
        return drawing.save(path)

    assert only(gapped(0.008)).notes[0].en == "Gaps of up to 8.0 mm in its outline were closed."
    assert not findings(gapped(0.1)).structures


def test_two_bulges_are_a_circle_also_when_mirrored(path):
    drawing = DxfModel()
    drawing.space.add_lwpolyline([(1000, 0, 1), (5000, 0, 1)], "xyb", close=True, dxfattribs={"extrusion": (0, 0, -1)})
    drawing.space.add_arc((0, 9000), 1000, 10, 100, dxfattribs={"extrusion": (0, 0, -1)})
    model = read_model(drawing.save(path))
    assert [(*c.centre, c.radius, c.sweep) for c in model.circles] == [
        pytest.approx(row) for row in [(-3, 0, 2, 180)] * 2 + [(0, 9, 1, 90)]
    ]
    assert model.circles[2].start == pytest.approx(80)
    assert model.regions[0].polygon.bounds == pytest.approx((-5, -2, -1, 2), abs=0.001)


def test_every_cell_of_an_array_is_read_on_the_layer_of_its_reference(path):
    drawing = DxfModel()
    drawing.document.blocks.new("wall").add_lwpolyline(drawing.lengths(L_WALL.exterior.coords), close=True)
    drawing.space.add_blockref("wall", (0, 0), {"layer": "壁"}).grid((2, 3), (5000, 5000))
    walls = findings(drawing.save(path)).structures
    assert [(found.geometry, found.layers) for found in walls] == [(L_SIZES, ("壁",))] * 6
    assert len({found.id for found in walls}) == 6


def test_an_outline_that_crosses_itself_keeps_both_lobes(path):
    drawing = DxfModel()
    drawing.space.add_lwpolyline([(0, 0), (2000, 2000), (2000, 0), (0, 2000)], close=True)
    assert [region.polygon.area for region in read_model(drawing.save(path)).regions] == pytest.approx([1, 1])


def test_a_void_is_a_hole_and_a_region(path):
    drawing = DxfModel()
    drawing.outline(box(0, 0, 4, 3).difference(box(0.5, 0.5, 3.5, 2.5)))
    outer, void = read_model(drawing.save(path)).regions
    assert (outer.polygon.area, outer.outline.area, void.polygon.area, len(outer.elements)) == (6, 12, 6, 2)


def test_an_outline_and_its_hatch_are_one_wall(path):
    drawing = DxfModel()
    drawing.outline(L_WALL)
    drawing.space.add_hatch(dxfattribs={"layer": "HATCH"}).paths.add_polyline_path(
        drawing.lengths(L_WALL.exterior.coords)
    )
    assert only(drawing.save(path)).layers == ("D-STR",)


def test_what_is_hidden_or_unreadable_is_left_out_and_told(path):
    drawing = DxfModel()
    drawing.outline(L_WALL)
    drawing.outline(affinity.translate(L_WALL, 5), "OLD")
    drawing.document.layers.get("OLD").freeze()
    drawing.space.add_blockref("missing", (0, 0))
    drawing.space.add_line((0, 0), (float("nan"), 1e300))
    drawing.space.add_polyface().append_face([(0, 0, 0), (1, 0, 0), (0, 1, 1)])
    result = findings(drawing.save(path))
    assert (len(result.structures), len(result.skipped), "hidden layers" in said(result)) == (1, 3, True)


def test_a_truncated_jww_is_refused(path):
    jww = dxf_ways.jww(WALL, random.Random(), path)
    jww.write_bytes(jww.read_bytes()[:-60])
    with pytest.raises(InputError, match="cut short"):
        read_model(jww)


def test_jww_names_its_extra(path, monkeypatch):
    monkeypatch.setitem(sys.modules, "ezjww", None)
    path.write_bytes(b"JwwData.")
    with pytest.raises(InputError, match=r"cadplug\[jww\]"):
        read_model(path)


def test_a_layer_too_dense_to_mend_still_gives_its_whole_outlines(path, monkeypatch):
    monkeypatch.setattr(limits, "CROSSINGS", 100)
    drawing = DxfModel()
    for start, end in dxf_ways.edges(L_WALL):
        drawing.line(start, end)
    for ray in range(30):
        drawing.line((-ray / 10, -9), (ray / 10, 9))
    result = findings(drawing.save(path))
    assert ([found.geometry for found in result.structures], "so dense" in said(result)) == ([L_SIZES], True)
