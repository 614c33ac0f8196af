"""The ways in which one section may be saved as a drawing. Each takes (made, rng, path)."""

import re
from itertools import pairwise

import ezdxf
import numpy as np
import pytest
import shapely
from shapely import affinity, box

from samples.build import DxfModel


def rings(section):
    return [np.array(ring.coords) for ring in (section.exterior, *section.interiors)]


def edges(section):
    return [edge for ring in rings(section) for edge in pairwise(ring)]


def scaled(section, factor):
    return affinity.scale(section, factor, factor, origin=(0, 0))


def polylines(made, rng, path, unit="mm", stated=None):
    drawing = DxfModel(unit)
    drawing.outline(made.section)
    if stated is not None:
        drawing.document.header["$INSUNITS"] = stated
    return drawing.save(path)


def stated_units(made, rng, path):
    return polylines(made, rng, path, rng.choice(["cm", "m", "ft"]))


def no_units(made, rng, path):
    return polylines(made, rng, path, rng.choice(["mm", "m"]), 0)


def millimetres_called_something_else(made, rng, path):
    return polylines(made, rng, path, "mm", rng.choice([1, 2, 6]))


def metres_called_millimetres(made, rng, path):
    return polylines(made, rng, path, "m", 4)


def survey_coordinates(made, rng, path):
    return polylines(made._replace(section=affinity.translate(made.section, -148_321.456, 93_004.123)), rng, path)


def r12_binary(made, rng, path):
    document = ezdxf.new("R12")
    for ring in rings(made.section):
        document.modelspace().add_polyline2d((ring[:-1] * 1000).tolist(), close=True)
    document.saveas(path, fmt="bin")
    return path


def jw_cad(made, rng, path, layer="_0-1_擁壁表"):
    """R12 with subclass markers in its tables, in Shift_JIS, with neither code page nor units."""
    tags = [(0, "SECTION"), (2, "HEADER"), (9, "$ACADVER"), (1, "AC1009"), (0, "ENDSEC"), (0, "SECTION"), (2, "TABLES")]
    tags += [(0, "TABLE"), (2, "STYLE"), (5, "3"), (100, "AcDbSymbolTable"), (70, 1), (0, "STYLE"), (5, "10")]
    tags += [(100, "AcDbSymbolTableRecord"), (100, "AcDbTextStyleTableRecord"), (2, "STANDARD"), (70, 0)]
    tags += [(0, "ENDTAB"), (0, "ENDSEC"), (0, "SECTION"), (2, "ENTITIES")]
    for (x0, y0), (x1, y1) in edges(scaled(made.section, 1000)):
        tags += [(0, "LINE"), (8, layer), (10, x0), (20, y0), (11, x1), (21, y1)]
    text = "".join(f"{code:3}\r\n{value}\r\n" for code, value in [*tags, (0, "ENDSEC"), (0, "EOF")])
    path.write_bytes(text.encode("cp932"))
    return path


def untidy_lines(made, rng, path):
    """Lines in any order and direction that fall short, overshoot or are drawn twice."""
    drawing, lines = DxfModel(), edges(made.section)
    rng.shuffle(lines)
    for start, end in lines:
        step = (end - start) / np.linalg.norm(end - start)
        reach = (-0.003, 0, 0.003) if len(lines) > 30 else (-0.004, -1e-6, 0, 0.002, 0.03)
        ends = [start - step * rng.choice(reach), end + step * rng.choice(reach)]
        for _ in range(rng.choice([1, 1, 2])):
            rng.shuffle(ends)
            drawing.line(*ends)
    return drawing.save(path)


def shaky_lines(made, rng, path):
    """Every end is up to a millimetre out in any direction, and every edge is in two overlapping pieces."""
    drawing = DxfModel()
    for start, end in edges(made.section):
        first, last = (point + [rng.uniform(-0.0007, 0.0007) for _ in "xy"] for point in (start, end))
        drawing.line(first, first + 0.6 * (last - first))
        drawing.line(first + 0.4 * (last - first), last)
    return drawing.save(path)


def crossed_by_other_lines(made, rng, path):
    drawing, (_, _, width, height) = DxfModel(), made.section.bounds
    for start, end in edges(made.section):
        drawing.line(start, end)
    drawing.line((width / 2 + 0.01, -1), (width / 2 + 0.01, height + 1))
    drawing.line((-2, 0.71 * height), (width + 2, 0.71 * height))
    return drawing.save(path)


def separate_members(made, rng, path):
    drawing = DxfModel()
    for member in made.members:
        drawing.outline(member)
    return drawing.save(path)


def hatch_alone(made, rng, path):
    drawing = DxfModel()
    hatch = drawing.space.add_hatch()
    for ring in rings(made.section):
        hatch.paths.add_polyline_path(drawing.lengths(ring[:-1]))
    return drawing.save(path)


def nested_scaled_and_mirrored_blocks(made, rng, path):
    drawing = DxfModel()
    inner, outer = drawing.document.blocks.new("inner", base_point=(7, 9)), drawing.document.blocks.new("outer")
    for ring in rings(scaled(made.section, 100)):
        inner.add_lwpolyline(ring[:-1].tolist(), close=True)
    outer.add_blockref("inner", (40, 0), {"xscale": -4, "yscale": 4, "rotation": 30})
    drawing.space.add_blockref("outer", (5e4, 2e4), {"xscale": 2.5, "yscale": 2.5, "rotation": -30, "layer": "壁"})
    return drawing.save(path)


def mirrored_plane(made, rng, path):
    drawing = DxfModel()
    for ring in rings(made.section):
        drawing.space.add_lwpolyline(drawing.lengths(ring[:-1]), close=True, dxfattribs={"extrusion": (0, 0, -1)})
    return drawing.save(path)


def dimension(drawing, start, end, factor=1.0, text="<>"):
    start, end = drawing.lengths([start, end])
    style = {"dimlfac": factor, "dimtxt": 2.5}
    drawing.space.add_aligned_dim(start, end, -8, text=text, override=style, dxfattribs=drawing.on("DIM")).render()


def paper_scale(made, rng, path):
    drawing, small = DxfModel(), scaled(made.section, 1 / 50)
    drawing.outline(small)
    if rng.random() < 0.5:
        drawing.text("断面図　Ｓ＝１：５０", (0, -0.02), 0.0035)
    else:
        dimension(drawing, (0, 0), (small.bounds[2], 0), 50)
    return drawing.save(path)


def whole_sheet(made, rng, path):
    """One layer holds border, title block, outline, cage, bars, an elevation and exploded dimensions."""
    drawing, (_, _, width, height) = DxfModel(), made.section.bounds
    for start, end in edges(made.section) + edges(box(-5, -8, 37, 21.7)) + edges(box(14, 0, 26, height)):
        drawing.line(start, end)
    cage = made.section.buffer(-0.06, join_style="mitre")
    drawing.outline(cage, rng.choice(["D-STR", "D-STR-STR1"]))
    for share in np.linspace(0, 1, 30):
        drawing.circle(cage.exterior.interpolate(share, normalized=True).coords[0], 0.008)
    for x in (0, width):
        drawing.line((x, 0), (x, -0.9))
    drawing.line((0, -0.8), (width, -0.8))
    drawing.text(f"{width * 1000:.0f}", (width / 2, -0.7), 0.17, "D-STR")
    for cell in (box(32, -8, 32.6, -5), box(32.6, -8, 37, -7.4), box(32.6, -7.4, 37, -5)):
        drawing.outline(cell)
        drawing.text("図面名", cell.centroid.coords[0], 0.17, "D-STR")
    for x in np.arange(14.1, 26, 0.25):
        drawing.line((x, 0.1), (x, height - 0.1))
    for z in np.arange(0.1, height, 0.25):
        drawing.line((14.1, z), (25.9, z))
    return drawing.save(path)


def among_many_small_marks(made, rng, path):
    """Exploded lettering holds most of the ink, and must not make millimetres pass for metres."""
    drawing = DxfModel()
    drawing.outline(made.section)
    drawing.document.header["$INSUNITS"] = rng.choice([0, 4, 6])
    for _ in range(12):
        x, y = rng.uniform(15, 40), rng.uniform(0, 20)
        for step in range(40):
            drawing.space.add_lwpolyline(drawing.lengths(rings(box(x, y + step, x + 0.06, y + step + 0.06))[0]))
    return drawing.save(path)


def full_size_despite_its_captions(made, rng, path):
    """A caption in letters of the default height, or the stock style that multiplies by 100."""
    drawing = DxfModel()
    drawing.outline(made.section)
    if rng.random() < 0.5:
        drawing.text("断面図 S=1:50", (0, -0.5), 0.0025)
    else:
        dimension(drawing, (0, 0), (made.section.bounds[2], 0), 100)
    return drawing.save(path)


def exploded_hatch(made, rng, path):
    drawing = DxfModel()
    drawing.outline(made.section)
    for start in np.arange(-12, 12, 0.4):
        for stroke in shapely.get_parts(made.section & shapely.LineString([(start, 0), (start + 12, 12)])):
            if stroke.length:
                drawing.line(stroke.coords[0], stroke.coords[-1])
    return drawing.save(path)


def edges_on_two_layers(made, rng, path):
    drawing = DxfModel()
    for number, (start, end) in enumerate(edges(made.section)):
        drawing.line(start, end, "AB"[number % 2])
    return drawing.save(path)


def void_on_another_layer(made, rng, path):
    drawing = DxfModel()
    for layer, ring in zip(("躯体", "内空"), rings(made.section), strict=False):
        drawing.outline(shapely.Polygon(ring), layer)
    return drawing.save(path)


def askew(made, rng, path):
    return polylines(made._replace(section=affinity.rotate(made.section, rng.uniform(-40, 40))), rng, path)


def upright_in_space(made, rng, path):
    drawing = DxfModel()
    for ring in rings(made.section):
        drawing.space.add_lwpolyline(drawing.lengths(ring[:-1]), close=True, dxfattribs={"extrusion": (0, -1, 0)})
    return drawing.save(path)


def in_a_close_border(made, rng, path):
    drawing = DxfModel()
    drawing.outline(made.section)
    drawing.outline(made.section.envelope.buffer(1.5, join_style="mitre"))
    return drawing.save(path)


def resaved_by_an_editor(made, rng, path):
    text = re.sub(r"(?m)^ +", "", polylines(made, rng, path).read_text("utf-8")).replace("\n", " \r\n")
    path.write_bytes(text.encode(rng.choice(["utf-8-sig", "utf-16"])))
    return path


def jww(made, rng, path):
    drawing = pytest.importorskip("ezjww").new()
    drawing.options["layer_groups"][2]["scale"] = 50.0
    for start, end in edges(scaled(made.section, 1000 / 50)):
        drawing.modelspace().add_line(tuple(start), tuple(end), jwwattribs={"layer_group": 2, "layer": 3})
    drawing.modelspace().add_line((-200, -140), (200, -140))
    drawing.saveas(str(path.with_suffix(".jww")))
    return path.with_suffix(".jww")


WAYS = (
    polylines,
    stated_units,
    no_units,
    millimetres_called_something_else,
    metres_called_millimetres,
    survey_coordinates,
    r12_binary,
    jw_cad,
    untidy_lines,
    shaky_lines,
    crossed_by_other_lines,
    separate_members,
    hatch_alone,
    nested_scaled_and_mirrored_blocks,
    mirrored_plane,
    paper_scale,
    whole_sheet,
    among_many_small_marks,
    full_size_despite_its_captions,
    exploded_hatch,
    edges_on_two_layers,
    void_on_another_layer,
    askew,
    upright_in_space,
    in_a_close_border,
    resaved_by_an_editor,
    jww,
)
