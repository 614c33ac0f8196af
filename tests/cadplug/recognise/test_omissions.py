"""What stands on a structure, carries it or hangs from it is noticed; what merely lies near it is not."""

import math
from pathlib import Path

import numpy as np
import pytest
from shapely import Point, Polygon, box

from analysis.space import HOME, Frame
from cadplug.recognise.reading import read_model
from cadplug.recognise.survey import survey
from samples.build import DxfModel, IfcModel
from samples.excavations import excavation_model
from tests.analysis.structures.excavation.excavations import dig, sand
from tests.cadplug.readers.shapes import L_WALL

AS_MODELLED = Path(__file__).parents[4] / "shared" / "as-modelled"
BARREL = Polygon(box(0, 0, 3.8, 3.3).exterior, [box(0.4, 0.4, 3.4, 2.9).exterior])
TURNED = Frame((-35000.0, 120000.0, 48.0), (0.6, 0.8, 0.0), (-0.8, 0.6, 0.0))
SLOPING = Frame.along((5, 5, 10), (5, 105, 14))


def block(model, name, low, high, frame=HOME, **more):
    solid = model.extrusion(box(low[0], low[2], high[0], high[2]), high[1] - low[1], Frame((0.0, low[1], 0.0)))
    model.add(name, solid, frame=frame, **more)


def keys(model, folder, kind=None):
    path = model.save(folder / ("m.ifc" if isinstance(model, IfcModel) else "m.dxf"))
    found = [each for each in survey(read_model(path)).structures if kind in (None, each.kind)]
    assert found
    return sorted({omission.key for each in found for omission in each.omissions})


def with_blocks(section, blocks, frame=HOME):
    model = IfcModel("test")
    model.add("body", model.extrusion(section, 10), frame=frame)
    for name, low, high, *category in blocks:
        block(model, name, low, high, frame, category=next(iter(category), "IfcBuildingElementProxy"))
    return model


AT_A_WALL = {
    "rigid barrier": ([("a", (0.05, 0, 2.75), (0.3, 10, 3.65))], ["model.barrier"]),
    "overhanging barrier": ([("a", (-0.3, 2, 2.75), (0.9, 5, 3.75))], ["model.barrier"]),
    "railing": ([("a", (0.15, 0, 2.75), (0.25, 10, 3.85), "IfcRailing")], ["model.barrier"]),
    "railing on its face": ([("a", (-0.1, 0, 2.4), (0, 10, 3.85), "IfcRailing")], ["model.barrier"]),
    "posts let in": ([("a", (0.15, y, 2.35), (0.26, y + 0.11, 3.45)) for y in (1, 3, 5)], ["model.barrier"]),
    "piles": ([("a", (1, y, -9), (1.5, y + 0.5, 0.1)) for y in (1, 5)], ["model.piles"]),
    "piles under a bed": ([("a", (1, 2, -9), (1.5, 2.5, -0.3))], ["model.piles"]),
    "railing on a coping": (
        [("a", (-0.05, 0, 2.75), (0.45, 10, 3)), ("b", (0.15, 1, 3), (0.25, 9, 3.8), "IfcRailing")],
        ["model.barrier"],
    ),
    "slab": ([("a", (0, 0, 2.75), (6, 4, 3.35), "IfcSlab")], ["model.barrier"]),
    "upper tier": ([("a", (3, 0, 2.5), (3.5, 10, 6), "IfcWall")], ["model.upper_wall"]),
    "tier far behind": ([("a", (5.2, 0, 2.5), (5.7, 10, 6), "IfcWall")], []),
    "wall in front": ([("a", (-2, 0, 1), (-1.5, 10, 6), "IfcWall")], []),
    "coping": ([("a", (-0.05, 0, 2.75), (0.45, 10, 2.95))], []),
    "fill": ([("a", (0.4, 0, 0.5), (9, 10, 2.75)), ("b", (0.2, 0, 2.75), (9, 10, 4.5))], []),
    "named fill": ([("盛土", (0.2, 0, 2.75), (2.4, 10, 4.5))], []),
    "bedding": ([("a", (-0.1, 0, -0.1), (2.5, 10, 0)), ("b", (-0.1, 0, -0.3), (2.5, 10, -0.1))], []),
    "ground": ([("a", (-3, -1, -9), (9, 11, 0))], []),
    "replaced soil": ([("a", (-0.5, 0, -2), (2.9, 10, 0))], []),
    "guardrail in the fill": ([("a", (1.2, 0, 1.3), (1.3, 10, 3.5), "IfcRailing")], []),
    "drain on the heel": ([("a", (0.9, 0, 0.5), (1.4, 10, 1.1))], []),
    "pile beside it": ([("a", (2.4, 2, -9), (2.9, 2.5, 0.1), "IfcPile")], []),
    "bridge overhead": ([("a", (-5, 2, 8), (5, 4, 9), "IfcBeam")], []),
    "taller block ahead": ([("a", (0, 10, 2), (0.4, 14, 5))], []),
}


@pytest.mark.parametrize("frame", [HOME, TURNED, SLOPING], ids=["plain", "turned", "sloping"])
@pytest.mark.parametrize(("blocks", "expected"), AT_A_WALL.values(), ids=AT_A_WALL)
def test_at_a_wall(blocks, expected, frame, tmp_path):
    assert keys(with_blocks(L_WALL, blocks, frame), tmp_path) == expected


AT_A_CULVERT = {
    "headwall": ([("a", (0, 0, 3.3), (3.8, 0.4, 4.5))], ["model.barrier"]),
    "piles": ([("a", (0.2, 1, -12), (0.7, 1.5, 0))], ["model.piles"]),
    "wing above the slab": ([("a", (3.8, 0, 0), (7, 0.4, 4.0))], ["model.wings"]),
    "wing along the axis": ([("a", (0, -3, 0.2), (0.4, 0, 3.3))], ["model.wings"]),
    "wing that is read": ([("a", (3.8, 0, 0), (7, 0.4, 3.3))], []),
    "kerb": ([("a", (0, 0, 3.3), (3.8, 0.4, 3.8))], []),
    "cover": ([("a", (-9, 0, 3.3), (12, 10, 6))], []),
    "collar": ([("a", (3.8, 5, -1), (4.8, 5.4, 4.3))], []),
    "wall on a footing": ([("a", (3.8, 0, 0.5), (9, 0.4, 3.3)), ("b", (3.8, 0, 0), (9, 2.4, 0.5))], []),
}


@pytest.mark.parametrize(("blocks", "expected"), AT_A_CULVERT.values(), ids=AT_A_CULVERT)
def test_at_a_culvert(blocks, expected, tmp_path):
    assert keys(with_blocks(BARREL, blocks, TURNED), tmp_path, "box-culvert") == expected


def test_a_railing_of_thin_bent_tubes_is_not_taken_for_bars(tmp_path):
    model = with_blocks(L_WALL, [])
    points = [model.point(at) for at in ((0.2, 1, 2.6), (0.2, 1, 3.85), (0.2, 3, 3.85), (0.2, 3, 2.6))]
    model.add("a", model.new("IfcSweptDiskSolid", model.new("IfcPolyline", points), 20.0), category="IfcRailing")
    assert keys(model, tmp_path) == ["model.barrier"]


def test_piles_that_are_one_element(tmp_path):
    model = with_blocks(L_WALL, [])
    frames = [Frame.along((x, y, 0), (x, y, -8), (1, 0, 0)) for x in (0.5, 1.9) for y in (1, 5, 9)]
    model.add("a", *(model.extrusion(Point(0, 0).buffer(0.25, quad_segs=3), 8, frame) for frame in frames))
    assert keys(model, tmp_path) == ["model.piles"]


@pytest.mark.parametrize(("section", "limit"), [(L_WALL, 0.05), (BARREL, 0.1)])
@pytest.mark.parametrize("excess", [0, 0.002])
def test_the_steepest_base(section, limit, excess, tmp_path):
    model = with_blocks(section, [], Frame.along((0, 0, 0), (0, 1, limit + excess)))
    assert keys(model, tmp_path) == ["model.gradient"] * bool(excess)


@pytest.mark.parametrize(("section", "top", "limit"), [(L_WALL, 2.75, 0.3), (BARREL, 3.3, 0.6)])
@pytest.mark.parametrize("excess", [0, 0.02])
def test_the_highest_kerb(section, top, limit, excess, tmp_path):
    model = with_blocks(section, [("a", (0.1, 0, top), (0.3, 10, top + limit + excess))])
    assert keys(model, tmp_path) == ["model.barrier"] * bool(excess)


def test_a_curved_wall_with_a_barrier_on_part_of_it(tmp_path):
    def swept(outline, degrees):
        ring, steps = np.array(outline.exterior.coords[:-1]), len(degrees)
        points = [((30 + x) * math.cos(a), (30 + x) * math.sin(a), z) for a in np.radians(degrees) for x, z in ring]
        n = len(ring)
        sides = [
            (s * n + i, (s + 1) * n + i, (s + 1) * n + (i + 1) % n, s * n + (i + 1) % n)
            for s in range(steps - 1)
            for i in range(n)
        ]
        return model.brep(points, [*sides, list(range(n)), [(steps - 1) * n + i for i in reversed(range(n))]])

    model = IfcModel("test")
    model.add("wall", swept(L_WALL, range(0, 41, 2)))
    assert keys(model, tmp_path) == []
    model.add("a", swept(Polygon([(0, 2.75), (0.4, 2.75), (0.4, 3.75), (0, 3.75)]), range(0, 41, 2)))
    assert keys(model, tmp_path) == ["model.barrier"]


def test_a_deck_over_a_pit(tmp_path):

    works = dig({"depth": 5.0, "strut_depths": [1.0], "plan_length": 12.0, "plan_width": 6.0}, [sand(40, 30)], None)
    model = excavation_model("pit", works)
    assert keys(model, tmp_path) == []
    model.member("a", model.h_profile("H", 0.4, 0.4, 0.013, 0.021), (-3.2, 1, 0.2), (3.2, 1, 0.2))
    assert keys(model, tmp_path) == ["model.deck"]


def drawn(*shapes, lines=(), texts=()):
    model = DxfModel()
    for shape in (L_WALL, *shapes):
        model.space.add_lwpolyline([(1e3 * x, 1e3 * y) for x, y in shape.exterior.coords[:-1]], close=True)
    for a, b in lines:
        model.space.add_line(np.multiply(a, 1e3), np.multiply(b, 1e3), dxfattribs={"layer": "other"})
    for text, at in texts:
        model.space.add_text(text, height=100).set_placement(tuple(np.multiply(at, 1e3)))
    return model


POST = [((0.15, 2.75), (0.15, 3.5)), ((0.25, 2.75), (0.25, 3.5))]
LEGS = [((1, 0), (1, -2)), ((1.5, 0), (1.5, -2))]
ON_A_DRAWING = {
    "barrier": ([box(0.1, 2.75, 0.3, 3.65)], {}, ["model.barrier"]),
    "labelled post": ([], {"lines": POST, "texts": [("ガードレール Gr-C-2B", (0.6, 3.4))]}, ["model.barrier"]),
    "pile": ([box(1, -8, 1.5, 0.1)], {}, ["model.piles"]),
    "labelled pile": ([], {"lines": LEGS, "texts": [("PHC杭 φ500", (1.8, -1.5))]}, ["model.piles"]),
    "dimension lines": ([], {"lines": POST + LEGS, "texts": [("400", (0.1, 3.5)), ("500", (1.1, -2))]}, []),
    "coping": ([box(-0.05, 2.75, 0.45, 2.95)], {}, []),
}


@pytest.mark.parametrize(("shapes", "more", "expected"), ON_A_DRAWING.values(), ids=ON_A_DRAWING)
def test_on_a_drawing(shapes, more, expected, tmp_path):
    assert keys(drawn(*shapes, **more), tmp_path) == expected


@pytest.mark.skipif(not AS_MODELLED.is_dir(), reason="the modelled structures are not beside this checkout")
@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("wall-on-piles", ["model.piles"]),
        ("wall-with-railing", ["model.barrier"]),
        ("wall-base-12-percent", ["model.gradient"]),
        ("culvert-wings-on-gradient", ["model.wings"]),
        ("culvert-wings-headwalls", ["model.barrier", "model.wings"]),
        *((name, []) for name in ("wall-long", "wall-curved", "wall-sloping-crest", "culvert-long", "culvert-curved")),
    ],
)
def test_structures_as_people_model_them(name, expected):
    [found] = survey(read_model(AS_MODELLED / f"{name}.ifc")).structures
    assert [omission.key for omission in found.omissions] == expected
