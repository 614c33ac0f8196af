"""What is a cantilever wall, what its dimensions are, and what only looks like one."""

import random
import re
from itertools import pairwise

import numpy as np
import pytest
from shapely import Point, Polygon, affinity, box

from analysis.space import Frame
from analysis.text import keys_of
from cadplug.recognise.cantilever_wall.section import NotAWallError, read_section
from samples.build import DxfModel, IfcModel
from tests.cadplug.readers import dxf_ways, ifc_ways
from tests.cadplug.readers.shapes import L_SIZES, L_WALL, findings, misses, only, wall

STEM, BASE = box(0, 0.5, 0.4, 2.75), box(0, 0, 2.4, 0.5)


def solid(path, *sections, length=6.0):
    model = IfcModel("test")
    for section in sections:
        model.add("body", model.extrusion(section, length))
    return model.save(path / "model.ifc")


def reasons(path):
    result = findings(path)
    assert not result.structures
    return " ".join(skipped.reason.en for skipped in result.skipped)


def test_every_feature_of_a_section_is_measured():
    right = [(4, 0), (4, 0.3), (1.9, 0.58), (1.58, 0.9), (1.4, 3.6)]
    section = read_section(Polygon([(0, 0), *right, (1.1, 3.6), (1, 0.62), (0, 0.4)]))
    # The heel's top falls 0.28 in 2.1 m and the back face 0.18 in 2.7 m: they meet at (1.599, 0.620).
    assert section.geometry == pytest.approx(
        {
            "height": 3.6,
            "base_width": 4.0,
            "stem_thickness": 0.3,
            "base_thickness": 0.62,
            "toe_length": 1.0,
            "heel_length": 2.401,
            "front_batter": 0.1,
            "back_batter": 0.199,
            "heel_haunch_width": 0.301,
            "heel_haunch_height": 0.28,
            "heel_tip_thickness": 0.3,
            "toe_tip_thickness": 0.4,
        }
    )


def test_a_plain_wall_has_only_the_plain_keys_even_with_chamfers():
    chamfered = Polygon([*L_WALL.exterior.coords[:4], (0.4, 2.72), (0.37, 2.75), (0.03, 2.75), (0, 2.72)])
    assert read_section(L_WALL).geometry == read_section(chamfered).geometry == L_SIZES


def test_a_batter_that_runs_to_the_underside_leaves_a_sliver_of_toe():
    geometry = read_section(Polygon([(0, 0), (2.4, 0), (2.4, 0.5), (0.6, 0.5), (0.6, 2.5), (0.25, 2.5)])).geometry
    assert (geometry["toe_length"], geometry["front_batter"], geometry["base_width"]) == (0.05, 0.2, 2.4)


@pytest.mark.parametrize("mirrored", [False, True])
@pytest.mark.parametrize("seed", range(3))
def test_the_frame_puts_the_toe_at_its_origin_and_the_heel_along_x(seed, mirrored, tmp_path):
    rng, model = random.Random(seed), IfcModel("test")
    made, place = wall(rng), ifc_ways.anywhere(rng)
    side = -1 if mirrored else 1
    model.add("wall", model.extrusion(affinity.scale(made.section, side, 1, origin=(0, 0)), 6), frame=place)
    frame = only(model.save(tmp_path / "model.ifc")).frame
    assert frame.origin == pytest.approx(place.to_world((0, 6 if mirrored else 0, 0)), abs=1e-6)
    assert frame.axes == pytest.approx(place.axes * [[side], [side], [1]], abs=1e-9)


@pytest.mark.parametrize("length", [0.5, 1.0, 2.0])
def test_a_short_unit_is_cut_across_its_true_axis(length, tmp_path):
    model, mesh = IfcModel("test"), ifc_ways.surface(L_WALL, length)
    model.add("unit", model.mesh(mesh.vertices, mesh.faces))
    assert only(model.save(tmp_path / "unit.ifc")).geometry == L_SIZES | {"length": length}
    assert only(solid(tmp_path, STEM, BASE, length=length)).geometry == L_SIZES | {"length": length}


def test_blocks_that_meet_end_to_end_are_separate_walls(tmp_path):
    model = IfcModel("test")
    for block in range(3):
        for section in (BASE, box(0, 0.5, 0.4, 3 + block)):
            model.add("part", model.extrusion(section, 10), frame=Frame((0, 10 * block, 0)))
    walls = findings(model.save(tmp_path / "model.ifc")).structures
    assert [(w.geometry["height"], w.geometry["length"], len(w.elements)) for w in walls] == [
        (h, 10, 2) for h in (3, 4, 5)
    ]


def test_a_separate_toe_belongs_to_the_wall(tmp_path):
    found = only(solid(tmp_path, L_WALL, box(-0.6, 0, 0, 0.5)))
    assert (found.geometry["toe_length"], len(found.elements)) == (0.6, 2)


def test_blinding_as_wide_as_the_base_is_not_counted(tmp_path):
    blinding = box(0, -0.1, 2.4, 0)
    for parts in ([L_WALL], [STEM, BASE], [box(0, 0, 0.4, 2.75), box(0.4, 0, 2.4, 0.5)]):
        assert misses(only(solid(tmp_path, *parts, blinding)), L_SIZES) == {}


@pytest.mark.parametrize("levels", [(0, 1.5, 2.75), (0, 0.5, 1.5, 2.1, 2.75)])
def test_a_stem_cast_in_lifts_has_its_whole_height(levels, tmp_path):
    lifts = [(L_WALL & box(0, low, 3, high)).buffer(0) for low, high in pairwise(levels)]
    assert misses(only(solid(tmp_path, *lifts, box(0, -0.1, 2.4, 0))), L_SIZES) == {}
    drawing = DxfModel()
    for start, end in (edge for lift in lifts for edge in dxf_ways.edges(lift)):
        drawing.line(start, end)
    assert misses(only(drawing.save(tmp_path / "model.dxf")), L_SIZES) == {}


def test_a_coping_and_a_stray_copy_are_pointed_out(tmp_path):
    assert "0.25 m high, stands on it" in only(solid(tmp_path, L_WALL, box(0, 2.75, 0.2, 3.0))).notes[0].en
    first, second = findings(solid(tmp_path, L_WALL, L_WALL)).structures
    [note] = second.notes
    assert note.en.startswith("It lies exactly on another") and first.id not in note.ja + note.en
    assert keys_of(note) == (f"GlobalId {first.id}",)


def test_backfill_is_not_counted(tmp_path):
    assert misses(only(solid(tmp_path, STEM, BASE, box(0.4, 0.5, 6, 2.75))), L_SIZES) == {}


def test_a_wall_that_rises_along_an_alignment_has_stations(tmp_path):
    model = IfcModel("test", "IFC4X3_ADD2")
    sections = [
        (at, Polygon([*L_WALL.exterior.coords[:4], (0.4, top), (0, top)])) for at, top in [(0, 2), (8, 3.5), (20, 3)]
    ]
    model.add("wall", ifc_ways.sectioned(model, sections, [(0, 0, 0), (20, 0, 0)]))
    found = only(model.save(tmp_path / "model.ifc"))
    assert misses(found, L_SIZES | {"height": 3.5, "length": 20}) == {}
    assert sorted(station.geometry["height"] for station in found.stations) == pytest.approx([2, 3, 3.5], abs=0.002)
    assert "varies" in found.notes[0].en


def test_a_stem_cut_from_its_elevation_varies(tmp_path):
    model = IfcModel("test")
    model.add("base", model.extrusion(BASE, 10))
    elevation = Polygon([(0, 0.5), (10, 0.5), (10, 4), (0, 2)])
    model.add("stem", model.extrusion(elevation, 0.4, Frame((0.4, 0, 0), (0, 1, 0), (-1, 0, 0))))
    found = only(model.save(tmp_path / "model.ifc"))
    assert misses(found, L_SIZES | {"height": 4, "length": 10}) == {}
    assert [(at, sizes["height"]) for at, sizes in found.stations] == [(0, 2), (10, 4)]


def test_weep_holes_do_not_change_the_section(tmp_path):
    model = IfcModel("test")
    element = model.add("wall", model.extrusion(L_WALL, 6))
    for y in (1, 3, 5):
        model.cut(element, model.extrusion(Point(y, 1).buffer(0.05, 4), 2, Frame((1, 0, 0), (0, 1, 0), (-1, 0, 0))))
    found = only(model.save(tmp_path / "model.ifc"))
    assert (found.geometry, found.stations) == (L_SIZES | {"length": 6}, ())
    assert "openings" in found.notes[0].en


@pytest.mark.parametrize("one_element", [True, False])
def test_counterforts_are_a_near_miss(one_element, tmp_path):
    model = IfcModel("test")
    fin = Polygon([(0.4, 0.5), (2.4, 0.5), (0.4, 2.75)])
    solids = [model.extrusion(L_WALL, 9), *(model.extrusion(fin, 0.3, Frame((0, y, 0))) for y in (1, 7))]
    for group in [solids] if one_element else [[each] for each in solids]:
        model.add("part", *group)
    assert "counterforts" in reasons(model.save(tmp_path / "model.ifc"))


KEY = box(1, -0.4, 1.4, 0)


@pytest.mark.parametrize(
    ("sections", "reason"),
    [
        ([L_WALL.union(KEY)], "shear key"),
        ([L_WALL, KEY], "shear key"),
        ([STEM, BASE, KEY], "shear key"),
        ([L_WALL.union(box(-0.8, 0, 0, 0.8))], "differ in thickness"),
        ([STEM, BASE, box(2, 0.5, 2.4, 2.75)], "channel"),
        ([box(0, 0.2, 0.2, 3), box(0, 0, 9, 0.2)], "slab"),
        ([box(0, 0.2, 0.2, 3.2), box(0, 0, 4, 0.2)], "slab"),
        ([box(0.2, 0.3, 0.4, 3), box(0, 0, 0.6, 0.3)], "strip footing"),
        ([Polygon([(0, 0), (3, 0), (3, 0.8), (2.6, 0.8), (1.2, 4), (0.4, 4), (0.4, 0.8), (0, 0.8)])], "gravity"),
        ([affinity.scale(L_WALL, 0.05, 0.05)], "check the unit"),
        ([affinity.scale(L_WALL, 1, -1)], "no known kind"),
    ],
)
def test_a_look_alike_is_skipped_with_its_reason(sections, reason, tmp_path):
    assert re.search(reason, reasons(solid(tmp_path, *sections)))


def test_a_wall_under_a_floor_is_a_building(tmp_path):
    model = IfcModel("test")
    for section, category in ((BASE, "IfcSlab"), (STEM, "IfcWall"), (box(0, 2.75, 5, 2.95), "IfcSlab")):
        model.add("part", model.extrusion(section, 6), category=category)
    assert "building" in reasons(model.save(tmp_path / "model.ifc"))


def test_a_rectangle_is_not_even_a_near_miss():
    with pytest.raises(NotAWallError, match=r"^$"):
        read_section(BASE)


def drawn(path, *sections, texts=()):
    drawing = DxfModel()
    for section in sections:
        drawing.outline(section)
    for text in texts:
        drawing.text(text, (0.5, 3))
    return drawing.save(path / "model.dxf")


@pytest.mark.parametrize(
    ("views", "texts", "length"),
    [
        ([], [], None),
        ([], ["W1 D16 L=3120"], None),
        ([], ["延長　Ｌ＝１２．５ｍ"], 12.5),
        ([box(4, 0, 11, 2.75)], [], 7),
        ([box(0, -10, 2.4, -2)], [], 8),
        ([box(4, 1, 11, 3)], [], None),
        ([box(4, 0, 11, 2.75), box(12, 0, 15, 2.75)], [], None),
    ],
)
def test_a_section_has_a_length_only_if_the_drawing_shows_one(views, texts, length, tmp_path):
    assert only(drawn(tmp_path, L_WALL, *views, texts=texts)).geometry.get("length") == length


def test_a_section_drawn_askew_is_stood_upright(tmp_path):
    found = only(drawn(tmp_path, affinity.rotate(L_WALL, 25)))
    assert (found.geometry, found.notes[0].en) == (L_SIZES, "Its section was turned -25.0° to stand upright.")


@pytest.mark.parametrize("parts", [[L_WALL], [STEM, BASE]])
def test_exploded_dimensions_on_every_side_add_nothing(parts, tmp_path):
    drawing = DxfModel()
    for start, end in (edge for part in parts for edge in dxf_ways.edges(part)):
        drawing.line(start, end)
    spans = [((0, 0), (0, 2.75), (-0.6, 0)), ((2.4, 0), (2.4, 0.5), (0.6, 0)), ((0, 2.75), (0.4, 2.75), (0, 0.6))]
    for start, end, out in map(np.array, [*spans, ((0, 0), (2.4, 0), (0, -0.6))]):
        for a, b in ((start, start + out), (end, end + out), (start + out, end + out)):
            drawing.line(a, b)
        drawing.text(f"{np.linalg.norm(end - start) * 1000:.0f}", (start + end) / 2 + out * 1.1, layer="D-STR")
    assert only(drawing.save(tmp_path / "model.dxf")).geometry == L_SIZES


def test_blinding_and_gravel_under_a_drawn_wall_are_left_out(tmp_path):
    assert only(drawn(tmp_path, STEM, BASE, box(-0.1, -0.1, 2.5, 0), box(-0.1, -0.3, 2.5, -0.1))).geometry == L_SIZES


def test_two_walls_may_stand_on_one_line(tmp_path):
    drawing = DxfModel()
    drawing.line((-1, 0), (9, 0))
    for shift in (0, 5):
        for start, end in dxf_ways.edges(affinity.translate(L_WALL, shift))[1:]:
            drawing.line(start, end)
    walls = findings(drawing.save(tmp_path / "model.dxf")).structures
    assert [each.geometry for each in walls] == [L_SIZES] * 2
    assert walls[0].id != walls[1].id
