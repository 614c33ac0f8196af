"""Drawn things that look like structures and are none, and our own sheets, which hold many of them."""

import json
import math

import numpy as np
import pytest
from shapely import box

from samples.build import DxfModel
from tests.cadplug.readers.shapes import findings, misses


def table(drawing, columns=(0, 0.8, 2.1, 2.9), rows=(0, 0.6, 1.2, 1.8)):
    for x in columns:
        drawing.line((x, rows[0]), (x, rows[-1]))
    for y in rows:
        drawing.line((columns[0], y), (columns[-1], y))


def mesh_of_bars(drawing):
    drawing.outline(box(0, 0, 3.3, 2.8))
    table(drawing, np.arange(0.15, 3.2, 0.25), np.arange(0.15, 2.7, 0.25))


def footing_with_a_stirrup(drawing, cover=0.1):
    drawing.outline(box(0, 0, 2.4, 1.5))
    drawing.outline(box(cover, cover, 2.4 - cover, 1.5 - cover))


def column_with_deep_cover(drawing):
    footing_with_a_stirrup(drawing, 0.15)
    for x in np.linspace(0.17, 2.23, 9):
        drawing.circle((x, 0.17), 0.0125)


def pile(drawing):
    drawing.circle((0, 0), 1.5)
    drawing.circle((0, 0), 1.35)
    for angle in np.linspace(0, math.tau, 24, endpoint=False):
        drawing.circle((1.325 * math.cos(angle), 1.325 * math.sin(angle)), 0.016)


def room(drawing):
    drawing.outline(box(0, 0, 5, 4) - box(0.2, 0.2, 4.8, 3.8))
    drawing.text("会議室", (2, 2))


def wall_on_a_floor(drawing):
    drawing.outline(box(0, 0, 6, 0.15))
    drawing.outline(box(0, 0.15, 0.15, 3))


@pytest.mark.parametrize(
    ("draw", "reason"),
    [
        (table, "a table"),
        (mesh_of_bars, "a mesh"),
        (footing_with_a_stirrup, "cage of bars"),
        (column_with_deep_cover, "cage of bars"),
        (pile, "cage of bars"),
        (room, "a room"),
        (wall_on_a_floor, "a wall on a slab"),
    ],
)
def test_a_look_alike_is_skipped_with_its_reason(draw, reason, tmp_path):
    draw(drawing := DxfModel())
    result = findings(drawing.save(tmp_path / "model.dxf"))
    assert (result.structures, result.notes) == ((), ())
    assert reason in " ".join(skipped.reason.en for skipped in result.skipped)


def test_a_clearance_inside_a_box_is_not_its_void(tmp_path):
    drawing = DxfModel()
    drawing.outline(box(0, 0, 5.8, 4.9) - box(0.4, 0.5, 5.4, 4.5))
    drawing.outline(box(0.65, 0.7, 5.15, 4.25))
    (found,) = findings(drawing.save(tmp_path / "model.dxf")).structures
    assert (found.geometry["inner_width"], "Three rectangles" in found.notes[0].en) == (5, True)


MAIN_SIZES = {
    "cantilever-wall": ("height", "base_width", "stem_thickness", "base_thickness", "toe_length", "heel_length"),
    "box-culvert": ("inner_width", "inner_height", "top_thickness", "bottom_thickness", "left_wall_thickness"),
    "segment-ring": ("outer_diameter", "inner_diameter"),
    "excavation": ("depth", "plan_length", "plan_width", "wall_length"),
}


@pytest.mark.parametrize("name", ["l-wall", "road-culvert", "shield-tunnel", "decked-excavation"])
def test_our_own_sheets_show_their_structure_and_no_other(name, sample_output):
    folder = sample_output(name)
    own = json.loads((folder / "results.json").read_text("utf-8"))["structures"][0]
    sheets = [findings(path).structures for path in sorted(folder.glob("drawings/*.dxf"))]
    assert len(sheets[0]) == 1
    for found in (found for sheet in sheets for found in sheet):
        expected = {key: own["geometry"][key] for key in MAIN_SIZES[own["kind"]]}
        assert (found.kind, misses(found, expected)) == (own["kind"], {})


def test_slivers_between_the_bars_of_a_rebar_sheet_do_not_stop_the_reading(sample_output):
    (sheet,) = sample_output("route").glob("drawings/*T_05-02RB.dxf")
    (found,) = findings(sheet).structures
    assert misses(found, {"height": 6.0, "base_width": 6.9}) == {}


def test_the_far_corner_of_a_plan_keeps_its_scale_beside_a_detail(sample_output):
    (sheet,) = sample_output("route").glob("drawings/*SP_II-01VS.dxf")
    (found,) = findings(sheet).structures
    assert misses(found, {"plan_length": 14.0, "plan_width": 8.0}) == {}
