"""Culverts read back from models and drawings, and the things that only look like them."""

import math
import random

import numpy as np
import pytest
from shapely import Point, Polygon, affinity, box, union_all

from analysis.space import Frame
from analysis.structures.box_culvert import Geometry
from analysis.structures.box_culvert.concrete import parts
from cadplug.model.body import Extrusion
from cadplug.recognise.box_culvert import recognise
from cadplug.recognise.found import Found
from cadplug.recognise.reading import read_model
from samples.build import DxfModel, IfcModel
from tests.analysis.structures.box_culvert.culverts import GEOMETRY, ROOT, random_geometry
from tests.cadplug.readers.public import LARGE, MISREAD

SHARED = ROOT.parent / "shared" / "models"
SECTION = Geometry(**GEOMETRY["road-culvert"]).outline


def read(path):
    results = list(recognise(read_model(path)))
    return [r for r in results if isinstance(r, Found)], " ".join(
        r.reason.en for r in results if not isinstance(r, Found)
    )


def solid(model, outline, piece):
    """A part's piece as a triangle mesh."""
    rings = tuple(np.array(ring.coords[:-1]) for ring in (outline.exterior, *outline.interiors))
    mesh = Extrusion(rings, np.array([(1.0, 0, 0), (0, 0, 1), (0, 1, 0), (0, 0, 0)])).mesh
    x, share, z = mesh.vertices.T
    y = share * piece.length + x * (piece.skew[0] + share * (piece.skew[1] - piece.skew[0]))
    return model.mesh(piece.frame.to_world(np.c_[x, y, z]), mesh.faces[:, ::-1])


def corners(geometry, frame):
    """Every corner of the concrete in the model's coordinates, so that either end may be called the start."""
    points = []
    for part in parts(geometry, 24):
        ((own, length, skew),) = part.pieces
        for ring in (part.outline.exterior, *part.outline.interiors):
            ends = [(x, y + k * x, z) for x, z in ring.coords[:-1] for y, k in zip((0, length), skew, strict=True)]
            points += frame.to_world(own.to_world(ends)).tolist()
    return np.array(points)


def assert_same(first, second):
    assert first.shape == second.shape
    assert np.linalg.norm(first[:, None] - second, axis=2).min(axis=1).max() < 0.004


@pytest.mark.parametrize("suffix", ["ifc", "dxf"])
@pytest.mark.parametrize("sample", GEOMETRY)
def test_the_samples(sample, suffix):
    (found,), _ = read(ROOT / "samples" / sample / f"model.{suffix}")
    assert Geometry(**found.geometry).model_dump() == Geometry(**GEOMETRY[sample]).model_dump()


@pytest.mark.parametrize("seed", range(18))
def test_a_random_culvert_reads_back_from_ifc(seed, tmp_path):
    """Anywhere and in any direction: as one element, with its wings apart, or as slabs and walls."""
    geometry, rng = Geometry(**random_geometry(seed)), random.Random(seed)
    turn, fall = rng.uniform(0, math.tau), rng.choice([0, 0, 0.02])
    origin = (rng.uniform(-5e4, 5e4), rng.uniform(-5e4, 5e4), 12.0)
    frame = Frame.along(origin, np.add(origin, (math.cos(turn), math.sin(turn), fall)))
    model, (barrel, *wings) = IfcModel("random", unit=rng.choice(["mm", "m"])), parts(geometry, 24)
    outlines = [barrel.outline]
    if seed % 3 == 2:
        levels = (0, geometry.bottom_thickness, geometry.outer_height - geometry.top_thickness, geometry.outer_height)
        layers = (barrel.outline.intersection(box(-50, levels[i], 50, levels[i + 1])) for i in range(3))
        outlines = [part for layer in layers for part in getattr(layer, "geoms", [layer]) if part.area > 1e-6]
    solids = [solid(model, outline, barrel.pieces[0]) for outline in outlines]
    solids += [solid(model, wing.outline, wing.pieces[0]) for wing in wings]
    for group in [solids] if seed % 3 == 0 else [[each] for each in solids]:
        model.add("", *group, frame=frame)
    found = max(read(model.save(tmp_path / "model.ifc"))[0], key=lambda each: len(each.elements))
    assert len(found.elements) == (1 if seed % 3 == 0 else len(solids))
    assert not found.stations
    assert_same(corners(geometry, frame), corners(Geometry(**found.geometry), found.frame))


@pytest.mark.parametrize("seed", range(16))
def test_a_random_culvert_reads_back_from_a_drawing(seed, tmp_path):
    geometry, drawing = Geometry(**random_geometry(seed)), DxfModel()
    half, wings = geometry.outer_width / 2, geometry.wing_walls
    drawing.outline(geometry.outline)
    plans = [
        Polygon(
            [
                (x, geometry.face(end, x))
                for x, end in ((-half, "start"), (half, "start"), (half, "end"), (-half, "end"))
            ]
        )
    ]
    plans += [Polygon([wing.at(*point) for point in wing.plan]) for wing in wings]
    for plan in [union_all(plans, grid_size=1e-6).buffer(1e-5, join_style="mitre")] if seed % 2 else plans:
        drawing.outline(affinity.translate(affinity.rotate(plan, -90 + 7 * (seed % 3), origin=(0, 0)), 25, 0))
    for wing in wings[:1]:
        drawing.outline(
            Polygon([(0, -5), (0, -5 - wing.root_height), (wing.length, -5 - wing.tip_height), (wing.length, -5)])
        )
    found = max(read(drawing.save(tmp_path / "model.dxf"))[0], key=lambda each: len(each.elements))
    ours = Geometry(**found.geometry)
    assert ours.outline.equals_exact(geometry.outline, 1e-3)
    assert ours.length == pytest.approx(geometry.length, abs=2e-3)
    assert [ours.slope(end) for end in ("start", "end")] == pytest.approx(
        [geometry.slope(end) for end in ("start", "end")], abs=1e-3
    )
    sizes = [np.array([wing[2:8] for wing in each.wing_walls]) for each in (ours, geometry)]
    assert sizes[0] == pytest.approx(sizes[1], abs=0.01)


def test_a_section_alone_has_no_length(tmp_path):
    drawing = DxfModel()
    for ring in (SECTION.exterior, *SECTION.interiors):
        for start, end in zip(ring.coords, ring.coords[1:], strict=False):
            drawing.line(start, end)
    drawing.outline(box(-2.55, -0.1, 2.55, 0), "blinding")
    (found,), _ = read(drawing.save(tmp_path / "model.dxf"))
    assert "length" not in found.geometry
    assert Geometry(**found.geometry).outline.equals(SECTION)


def test_an_opening_on_another_layer_and_a_side_elevation(tmp_path):
    drawing = DxfModel()
    drawing.outline(Polygon(SECTION.exterior), "outside")
    drawing.outline(Polygon(SECTION.interiors[0]), "inside")
    drawing.outline(box(6, 0, 18, 3.95), "outside")
    (found,), _ = read(drawing.save(tmp_path / "model.dxf"))
    assert Geometry(**found.geometry).model_dump() == Geometry(**GEOMETRY["road-culvert"]).model_dump()


def test_a_sheets_border_and_the_plan_of_a_room_are_no_culverts(tmp_path):
    drawing = DxfModel()
    drawing.outline(box(0, 0, 8.4, 5.94).difference(box(0.3, 0.3, 8.1, 5.64)), "frame")
    drawing.outline(box(2, 2, 3, 3))
    drawing.outline(box(20, 0, 25, 4).difference(box(20.2, 0.2, 24.8, 3.8)))
    drawing.text("1階平面図", (22, 4.4))
    assert read(drawing.save(tmp_path / "model.dxf"))[0] == []


@pytest.mark.parametrize("one_element", [True, False])
def test_a_room_is_no_culvert(one_element, tmp_path):
    model = IfcModel("room")
    door = box(-2, 0.5, 2, 3.5).difference(box(-0.5, 0.5, 0.5, 2.5))
    solids = [model.extrusion(box(*SECTION.bounds).difference(box(-2, 0.5, 2, 3.5)), 6)]
    solids += [model.extrusion(door, 0.2, Frame((0, y, 0))) for y in (0, 5.8)]
    for group in [solids] if one_element else [[each] for each in solids]:
        model.add("", *group)
    found, reasons = read(model.save(tmp_path / "model.ifc"))
    assert found == []
    assert "room" in reasons


@pytest.mark.parametrize(
    ("section", "reason"),
    [
        (Point(0, 0).buffer(1.2).difference(Point(0, 0).buffer(1.0)), ""),
        (box(0, 0, 2.4, 2.4).difference(Point(1.2, 1.2).buffer(0.9)), ""),
        (box(0, 0, 0.8, 0.8).difference(box(0.02, 0.02, 0.78, 0.78)), ""),
        (box(0, 0, 5, 4).difference(box(0.5, 0, 4.5, 3.5)), ""),
        (SECTION.union(box(-4, 3.7, 4, 3.95)), "no rectangle"),
        (box(0, 0, 8, 4).difference(box(0.4, 0.4, 3, 3.6)).difference(box(3.4, 0.4, 7.6, 3.6)), "unequal cells"),
        (
            box(0, 0, 10, 3).difference(union_all([box(0.4 + 2.4 * i, 0.4, 2.4 + 2.4 * i, 2.6) for i in range(4)])),
            "4 cells",
        ),
    ],
)
def test_other_hollow_things_are_not_forced_into_a_culvert(section, reason, tmp_path):
    model = IfcModel("other")
    model.add("", model.extrusion(section, 12))
    found, reasons = read(model.save(tmp_path / "model.ifc"))
    assert found == []
    assert reason in reasons
    assert bool(reason) == bool(reasons)


def test_a_headwall_and_a_wall_on_its_own_footing_are_only_noted(tmp_path):
    model = IfcModel("more")
    model.add("", model.extrusion(SECTION, 12), model.extrusion(box(-2.45, 3.95, 2.45, 4.4), 0.4))
    wall = Polygon([(0, 0), (2.5, 0), (2.5, 0.5), (0.4, 0.5), (0.4, 3.95), (0, 3.95)])
    model.add("", model.extrusion(wall, 5, Frame((7.45, 0, 0), (0, 1, 0), (-1, 0, 0))))
    (found,), _ = read(model.save(tmp_path / "model.ifc"))
    assert Geometry(**found.geometry).model_dump() == Geometry(**GEOMETRY["road-culvert"]).model_dump()
    assert (len(found.elements), len(found.notes), found.stations) == (1, 2, ())


@pytest.mark.parametrize("base", [box(0.4, 0, 4.4, 0.5), box(0, 0, 4.8, 0.5)])
def test_blinding_and_pavement_are_no_part_of_the_base(base, tmp_path):
    model, foot = IfcModel("paved"), 0.5 if base.bounds[0] == 0 else 0
    members = [box(0, foot, 0.4, 4), box(4.4, foot, 4.8, 4), box(0.4, 3.6, 4.4, 4), base]
    for section in (*members, box(-0.1, -0.1, 4.9, 0), box(0.4, 0.5, 4.4, 0.7)):
        model.add("", model.extrusion(section, 10))
    (found,), reasons = read(model.save(tmp_path / "model.ifc"))
    assert (found.geometry["bottom_thickness"], found.geometry["inner_height"], reasons) == (0.5, 3.1, "")


def test_a_barrel_that_thickens_is_checked_at_each_section(tmp_path):
    model, thicker = IfcModel("varying"), box(-2.45, 3.95, 2.45, 4.1)
    model.add("", model.extrusion(SECTION, 14), model.extrusion(thicker, 6, Frame((0, 8, 0))))
    (found,), _ = read(model.save(tmp_path / "model.ifc"))
    assert [station.geometry["top_thickness"] for station in found.stations] == [0.45, 0.6]


@pytest.mark.skipif(not SHARED.is_dir(), reason="the public models are not beside this checkout")
def test_the_public_models_hold_no_box_culvert():
    for path in sorted([*SHARED.glob("*.ifc"), *SHARED.glob("*.dxf")]):
        assert path.name in {*MISREAD, *LARGE} or read(path)[0] == [], path.name
