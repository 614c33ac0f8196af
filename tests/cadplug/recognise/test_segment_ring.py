"""Seeded random tunnels are written as IFC and DXF and read back; pipes and other people's models give no ring."""

import json
import math
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from shapely import Point, Polygon, box

from analysis.space import HOME, Frame
from analysis.structures.segment_ring import Geometry
from analysis.structures.segment_ring.layout import turned
from cadplug.recognise.found import Found
from cadplug.recognise.reading import read_model
from cadplug.recognise.segment_ring import recognise
from cadplug.recognise.survey import survey
from samples.build import DxfModel, IfcModel
from tests.cadplug.readers.public import LARGE

ROOT = Path(__file__).parents[3]
MODELS = ROOT.parent / "shared" / "models"


def read(model, folder):
    """The rings of a model, and the reasons given for the rest."""
    results = list(recognise(read_model(model.save(folder / ("m.ifc" if isinstance(model, IfcModel) else "m.dxf")))))
    found = [result for result in results if isinstance(result, Found)]
    for ring in found:
        Geometry(**ring.geometry)
    return found, " ".join(result.reason.en for result in results if not isinstance(result, Found))


def polar(radius, angles):
    return np.column_stack([radius * np.sin(np.radians(angles)), radius * np.cos(np.radians(angles))])


def loft(loops, closed=False):
    """Triangles between loops of four corners each, capped unless the last joins the first."""
    count = len(loops)
    quads = [
        [4 * i + k, 4 * i + (k + 1) % 4, 4 * j + (k + 1) % 4, 4 * j + k]
        for i, j in pairwise([*range(count), *[0] * closed])
        for k in range(4)
    ]
    quads += [] if closed else [[3, 2, 1, 0], [4 * count - 4 + k for k in range(4)]]
    return np.concatenate(loops), [triangle for a, b, c, d in quads for triangle in ([a, b, c], [a, c, d])]


def segment(outer, inner, width, near, far, facets=8, wedge=0.0):
    """A segment between the angles `near` at y = 0 and `far` at y = width; `wedge` tilts its far face."""
    loops = []
    for a, b in zip(np.linspace(*near, facets + 1), np.linspace(*far, facets + 1), strict=True):
        corners = [
            (*polar(r, [angle])[0], y)
            for r, angle, y in ((inner, a, 0), (outer, a, 0), (outer, b, width), (inner, b, width))
        ]
        loops.append([(x, y and y + wedge * x, z) for x, z, y in corners])
    return loft(loops)


def annulus(outer, inner, sides=48):
    return Point(0, 0).buffer(outer, sides // 4).difference(Point(0, 0).buffer(inner, sides // 4))


def random_ring(rng):
    outer = round(rng.uniform(1.1, 6.5), 3)
    inner, count = outer - round(rng.uniform(0.12, 0.12 + 0.07 * outer), 3), int(rng.integers(4, 11))
    key = rng.uniform(0.3, 0.8) * 360 / count
    return outer, inner, round(rng.uniform(0.75, 2), 2), [key, *[(360 - key) / (count - 1)] * (count - 1)]


def random_axis(rng):
    start, bearing = rng.uniform(-1, 1, 3) * (9e4, 9e4, 30), rng.uniform(0, math.tau)
    return Frame.along(start, start + np.array([math.cos(bearing), math.sin(bearing), rng.uniform(-0.1, 0.1)]))


def add_ring(model, frame, outer, inner, width, angles, skews, digits=9, gap=0.0, **shape):
    joints, skews = np.cumsum([0, *angles]) - angles[0] / 2, np.array([*skews, skews[0]]) / 2
    for i in range(len(angles)):
        near, far = ((joints + sign * skews)[i : i + 2] + np.array([gap, -gap]) for sign in (-1, 1))
        vertices, triangles = segment(outer, inner, width, near, far, **shape)
        solid = model.brep if model.file.schema == "IFC2X3" else model.mesh
        model.add("x", solid(vertices.round(digits), triangles), frame=frame)


@pytest.mark.parametrize("seed", range(12))
def test_rings_of_tapered_segments_on_an_oblique_axis(tmp_path, seed):
    rng = np.random.default_rng(seed)
    (outer, inner, width, angles), axis, count = random_ring(rng), random_axis(rng), int(rng.integers(1, 5))
    skew = rng.uniform(0.1, 0.3) * angles[0]
    skews = [skew * (-1) ** i * (i < 2 or seed % 3 == 0) for i in range(len(angles))]
    model = IfcModel("t", ("IFC4", "IFC2X3")[seed % 4 == 1], ("mm", "m")[seed % 2])
    frames = [axis.carry(turned(rng.uniform(-90, 90), i * width)) for i in range(count)]
    for frame in frames:
        add_ring(
            model,
            frame,
            outer,
            inner,
            width,
            angles,
            skews,
            digits=(9, 4)[seed % 2],
            gap=0.02 * (seed % 3),
            facets=int(rng.integers(5, 14)),
        )
    model.add("invert", model.extrusion(box(-0.4, -0.9 * inner, 0.4, -0.8 * inner), count * width), frame=axis)
    (found,), _ = read(model, tmp_path)
    shape = found.geometry
    measured = [shape[key] for key in ("outer_diameter", "inner_diameter", "width", "length", "segments")]
    assert measured == pytest.approx([2 * outer, 2 * inner, width, count * width, len(angles)], abs=5e-4)
    assert shape["segment_angles"] == pytest.approx(angles, abs=0.02)
    assert sorted(np.abs(shape["joint_tapers"])) == pytest.approx(
        sorted(np.radians(np.abs(skews)) * (outer + inner) / 2), abs=2e-3
    )
    assert len(found.elements) == count * len(angles)
    assert "rings" not in shape
    keys = np.array([frame.to_world((0, width / 2, outer)) for frame in frames])
    for i, position in enumerate(np.resize(shape["key_positions"], count)):
        key = found.frame.carry(turned(position, i * width)).to_world((0, width / 2, outer))
        assert np.linalg.norm(keys - key, axis=1).min() < 0.005


@pytest.mark.parametrize("form", ["profile", "polygon", "mesh", "opening", "rings"])
@pytest.mark.parametrize("seed", range(2))
def test_one_tube(tmp_path, seed, form):
    rng = np.random.default_rng(seed)
    (outer, inner, *_), axis, model = random_ring(rng), random_axis(rng), IfcModel("t")
    if form == "profile":
        profile = model.standard_profile("IfcCircleHollowProfileDef", Radius=outer, WallThickness=outer - inner)
        model.add("x", model.extrusion(profile, 30), frame=axis)
    elif form == "polygon":
        model.add("x", model.extrusion(annulus(outer, inner, 16), 30), frame=axis)
    elif form == "mesh":
        vertices, _ = segment(outer, inner, 30, (0, 350), (0, 350), 35)
        model.add("x", model.mesh(*loft(vertices.reshape(-1, 4, 3), closed=True)), frame=axis)
    elif form == "opening":
        solid, bore = (
            model.extrusion(model.standard_profile("IfcCircleProfileDef", Radius=r), 30) for r in (outer, inner)
        )
        model.cut(model.add("x", solid, frame=axis), bore, axis)
    else:
        for i in range(20):
            model.add("x", model.extrusion(annulus(outer, inner), 1.5), frame=axis.carry(turned(0, 1.5 * i)))
    (found,), _ = read(model, tmp_path)
    expected = {"outer_diameter": 2 * outer, "inner_diameter": 2 * inner, "length": 30}
    assert found.geometry == pytest.approx(expected | ({"width": 1.5} if form == "rings" else {}), abs=2e-4)
    assert np.abs(axis.to_local(found.frame.to_world([(0, 0, 0), (0, 30, 0)])) - (0, 15, 0)) == pytest.approx(
        np.array([(0, 15, 0)] * 2), abs=1e-3
    )


def test_segments_with_bolt_boxes_and_holes(tmp_path):
    model = IfcModel("t")
    for i in range(6):
        steps = np.linspace(-30, 30, 9)
        piece = model.add(
            "x", model.extrusion(Polygon([*polar(2.7, steps), *polar(3, steps[::-1])]), 1.5), frame=turned(60 * i)
        )
        model.cut(piece, model.extrusion(box(-0.1, 2.6, 0.1, 2.88), 0.2), turned(60 * i, 0.2))
        model.cut(piece, model.extrusion(Point(0, 2.82).buffer(0.02), 0.4), turned(60 * i, -0.1))
    (found,), _ = read(model, tmp_path)
    assert [found.geometry[key] for key in ("outer_diameter", "inner_diameter", "width", "segments")] == [
        6,
        5.4,
        1.5,
        6,
    ]


def test_tapered_rings_along_a_curve_are_one_tunnel(tmp_path):
    model, frame, turn = IfcModel("t"), HOME, 0.01
    for _ in range(12):
        add_ring(model, frame, 2.5, 2.25, 1.2, [24, 84, 84, 84, 84], [0] * 5, wedge=turn)
        frame = frame.carry(Frame.along((0, 1.2, 0), (-turn, 2.2, 0)))
    (found,), _ = read(model, tmp_path)
    assert len(found.elements) == 60
    measured = [found.geometry[key] for key in ("outer_diameter", "inner_diameter", "width", "segments")]
    assert measured == pytest.approx([5, 4.5, 1.2, 5], abs=2e-3)
    assert found.geometry["rings"] < 12


def test_tube_swept_along_a_curve(tmp_path):
    model = IfcModel("t")
    bend = model.new("IfcAxis1Placement", model.point((80, 0, 0)), model.direction((0, 1, 0)))
    solid = model.new(
        "IfcRevolvedAreaSolid",
        model.profile(annulus(2, 1.75, 32)),
        model.axes((0, 0, 0), (1, 0, 0), (0, -1, 0)),
        bend,
        0.5,
    )
    model.add("x", solid)
    (found,), _ = read(model, tmp_path)
    assert found.geometry == pytest.approx(
        {"outer_diameter": 4, "inner_diameter": 3.5, "length": 40, "rings": 1}, rel=5e-3
    )


def test_twin_tunnels_with_an_inner_layer_and_grout(tmp_path):
    model = IfcModel("t")
    for x in (0, 6):
        for outer, inner in ((1.8, 1.7), (1.7, 1.55), (1.55, 1.5)):
            model.add("x", model.extrusion(annulus(outer, inner), 12), frame=Frame((x, 0, 0)))
    found, reasons = read(model, tmp_path)
    assert [(f.geometry["outer_diameter"], f.geometry["inner_diameter"], f.conditions) for f in found] == [
        (3.4, 3, {"protective_layer": 0.05})
    ] * 2
    assert "grout" in reasons


@pytest.mark.parametrize(
    ("section", "options", "reason"),
    [
        (annulus(0.7, 0.6), {}, "is a pipe"),
        (annulus(1.175, 1.0), {"category": "IfcPipeSegment"}, "calls it a pipe"),
        (annulus(1.75, 1.5), {"name": "ヒューム管 φ3000"}, "calls it a pipe"),
        (annulus(1.5, 1.48), {}, "too thin"),
        (annulus(2.5, 2.2), {"frame": Frame.along((0, 0, 0), (0, 0, 1))}, "upright"),
        (annulus(2.5, 2.2).intersection(box(-3, 0, 3, 3)), {}, "does not close"),
        (Point(0, 0).buffer(2), {}, ""),
        (Point(0, 0).buffer(2).difference(Point(0, 0.1).buffer(1.7)), {}, ""),
        (box(-2, -2, 2, 2).difference(Point(0, 0).buffer(1.7)), {}, ""),
        (Polygon(annulus(2, 1.7).exterior.coords * np.array([1.1, 1])).difference(Point(0, 0).buffer(1.7)), {}, ""),
    ],
)
def test_solids_that_are_no_tunnel(tmp_path, section, options, reason):
    model, options = IfcModel("t"), dict(options)
    model.add(options.pop("name", "x"), model.extrusion(section, 10), **options)
    found, reasons = read(model, tmp_path)
    assert not found
    assert reason in reasons


@pytest.mark.parametrize("form", ["circles", "arcs", "bulges", "chords", "lines", "sectors"])
@pytest.mark.parametrize("seed", range(3))
def test_drawn_rings(tmp_path, seed, form):
    rng = np.random.default_rng(seed)
    outer, inner, width, angles = random_ring(rng)
    centre, drawing = rng.uniform(-500, 500, 2), DxfModel(("mm", "m", "mm")[seed])
    joints, size, layer = np.cumsum([0, *angles]) + rng.uniform(0, 360), drawing.lengths, drawing.on("0")
    for radius in (outer, inner):
        if form == "circles":
            drawing.circle(centre, radius, "0")
        elif form == "arcs":
            for start, end in pairwise(joints):
                drawing.space.add_arc(size(centre), size(radius), 90 - end, 90 - start, dxfattribs=layer)
        elif form == "bulges":
            drawing.space.add_lwpolyline([(*p, 1) for p in size(centre + polar(radius, [10, 190]))], "xyb", close=True)
        elif form == "chords":
            drawing.outline(Polygon(centre + polar(radius, np.arange(0, 360, 10))), "0")
        elif form == "lines":
            for start, end in pairwise(centre + polar(radius, np.arange(0, 361, 5))):
                drawing.line(start, end, "0")
    for start, end in pairwise(joints):
        if form == "sectors":
            steps = np.linspace(start, end, 7)
            drawing.outline(Polygon(centre + np.array([*polar(inner, steps), *polar(outer, steps[::-1])])), "0")
        else:
            drawing.line(centre + polar(inner, [start])[0], centre + polar(outer, [start])[0], "0")
    for way in np.eye(2) * 1.2 * outer:
        drawing.line(centre - way, centre + way, "0")
    drawing.circle(centre, outer + 0.07, "outside")
    drawing.space.add_circle(size(centre), size(0.8 * inner), dxfattribs=drawing.on("0", dashed=True))
    drawing.text(f"セグメント幅 B={1000 * width:.0f}", centre + np.array([0, 1.4 * outer]))
    (found,), _ = read(drawing, tmp_path)
    shape = dict(found.geometry)
    assert shape.pop("segment_angles") == pytest.approx(angles, abs=0.02)
    assert shape == pytest.approx(
        {"outer_diameter": 2 * outer, "inner_diameter": 2 * inner, "width": width, "segments": len(angles)}, abs=5e-4
    )


@pytest.mark.parametrize(
    ("radii", "text", "count"),
    [((1.7, 1.55, 1.5), "", 1), ((0.5, 0.4), "", 0), ((1.7,), "", 0), ((1.1, 0.9), "3号マンホール", 0)],
)
def test_bare_circles(tmp_path, radii, text, count):
    drawing = DxfModel()
    for radius in radii:
        drawing.circle((0, 0), radius)
    drawing.text(text, (0, 1.5))
    assert [f.geometry for f in read(drawing, tmp_path)[0]] == [{"outer_diameter": 3.4, "inner_diameter": 3.0}] * count


@pytest.mark.parametrize("name", ["model.ifc", "model.dxf"])
def test_sample_is_one_tunnel_and_nothing_else(name):
    (found,) = survey(read_model(ROOT / "samples" / "shield-tunnel" / name)).structures
    keys = ("outer_diameter", "inner_diameter", "width", "segments", "length")
    assert (found.kind, *(found.geometry[key] for key in keys)) == ("segment-ring", 3.4, 3.0, 1.2, 5, 3.6)


@pytest.mark.skipif(not MODELS.is_dir(), reason="needs the public models beside the checkout")
def test_public_models_hold_the_rings_that_their_truth_lists():
    for name, structures in json.loads((MODELS / "truth.json").read_text(encoding="utf-8")).items():
        if name in LARGE or name.endswith(".sfc"):  # SXF is not read
            continue
        found = [result for result in recognise(read_model(MODELS / name)) if isinstance(result, Found)]
        assert len(found) == sum(structure["kind"] == "segment-ring" for structure in structures), name
