"""The ways in which one structure, `LENGTH` long, may be saved as IFC. Each takes (made, rng, path)."""

import math
import zipfile

import numpy as np
from shapely import Point, Polygon, affinity, box

from analysis.space import Frame
from cadplug.model.body import Extrusion
from samples.build import IfcModel

LENGTH = 12.0


def anywhere(rng):
    """A frame at survey coordinates, on any heading."""
    angle, origin = rng.uniform(0, math.tau), np.array([rng.uniform(-1.5e5, 1.5e5), rng.uniform(-1.5e5, 1.5e5), 31.4])
    return Frame.along(origin, origin + np.array([math.cos(angle), math.sin(angle), 0]))


def surface(section, length=LENGTH):
    rings = tuple(np.array(ring.coords[:-1]) for ring in (section.exterior, *section.interiors))
    return Extrusion(rings, np.array([(1, 0, 0), (0, 0, 1), (0, length, 0), (0, 0, 0.0)])).mesh


def extruded(made, rng, path, schema="IFC4", unit="mm"):
    model = IfcModel("test", schema, unit)
    model.add("body", model.extrusion(made.section, LENGTH), frame=anywhere(rng))
    return model.save(path)


def ifc2x3(made, rng, path):
    return extruded(made, rng, path, "IFC2X3", "m")


def draft_schema(made, rng, path):
    data = extruded(made, rng, path, "IFC4X3_ADD2").read_bytes()
    path.write_bytes(data.replace(b"IFC4X3_ADD2", rng.choice([b"IFC4X3", b"IFC4X3_RC3", b"IFC4x1", b"IFC4X3_TC1"])))
    return path


def zipped(made, rng, path):
    with zipfile.ZipFile(path.with_suffix(".ifczip"), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(extruded(made, rng, path), "モデル.IFC")
    return path.with_suffix(".ifczip")


def feet_and_a_stray_unit(made, rng, path):
    model = IfcModel("test", unit="ft")
    model.new("IfcSIUnit", UnitType="LENGTHUNIT", Prefix="MILLI", Name="METRE")
    element = model.add("body", model.extrusion(made.section, LENGTH + 1), frame=(frame := anywhere(rng)))
    model.cut(element, model.extrusion(box(-1, -1, 20, 20), 2, Frame((0, LENGTH, 0))), frame)
    return model.save(path)


def brep(made, rng, path):
    model, mesh = IfcModel("test", "IFC2X3"), surface(made.section)
    model.add("body", model.brep(mesh.vertices, mesh.faces), frame=anywhere(rng))
    return model.save(path)


def polygonal_faces(made, rng, path):
    model, mesh = IfcModel("test"), surface(made.section)
    half, loops, faces = len(mesh.vertices) // 2, [], []
    for ring in (made.section.exterior, *made.section.interiors):
        start = 1 + sum(map(len, loops))
        loop = list(range(start, start + len(ring.coords) - 1))
        loops.append(loop if ring.is_ccw == (start == 1) else loop[::-1])
    for loop in loops:
        sides = zip(loop, [*loop[1:], loop[0]], strict=True)
        faces += [model.new("IfcIndexedPolygonalFace", [b, a, a + half, b + half]) for a, b in sides]
    for outer, *holes in (loops, [[index + half for index in loop[::-1]] for loop in loops]):
        faces.append(model.new("IfcIndexedPolygonalFace" + "WithVoids" * bool(holes), outer, *[holes] * bool(holes)))
    points = model.new("IfcCartesianPointList3D", model.lengths(mesh.vertices))
    model.add("body", model.new("IfcPolygonalFaceSet", points, None, faces), frame=anywhere(rng))
    return model.save(path)


def triangle_soup(made, rng, path):
    """Unwelded triangles, some turned inside out, in world coordinates rounded to a tenth of a millimetre."""
    model, mesh = IfcModel("test", unit="m"), surface(made.section)
    faces = np.array([face if rng.random() < 0.7 else face[::-1] for face in mesh.faces])
    corners = anywhere(rng).to_world(mesh.vertices)[faces].reshape(-1, 3).round(4)
    model.add("body", model.mesh(corners, np.arange(len(corners)).reshape(-1, 3)))
    return model.save(path)


def mapped_scaled_and_mirrored(made, rng, path):
    model = IfcModel("test")
    half = model.extrusion(affinity.scale(made.section, 0.5, 0.5, origin=(0, 0)), LENGTH / 2)
    source = model.new("IfcRepresentationMap", model.axes((1, 2, 0), (0, 1, 0), (0, 0, 1)), model.shape(half))
    axes = [model.direction(ratios) for ratios in ((-1, 0, 0), (0, 1, 0), (0, 0, 1))]
    target = model.new("IfcCartesianTransformationOperator3D", *axes[:2], model.point((5, 0, 0)), 2.0, axes[2])
    model.add("body", model.new("IfcMappedItem", source, target), frame=anywhere(rng))
    return model.save(path)


def carved_by_an_opening(made, rng, path):
    model, frame = IfcModel("test"), anywhere(rng)
    block = Polygon(made.section.exterior) if made.section.interiors else made.section.envelope
    element = model.add("body", model.extrusion(block, LENGTH), frame=frame)
    waste = block.difference(made.section)
    for piece in getattr(waste, "geoms", [waste]):
        model.cut(element, model.extrusion(piece, LENGTH + 2, Frame((0, -1, 0))), frame)
    return model.save(path)


def several_solids(made, rng, path):
    model = IfcModel("test")
    model.add("body", *(model.extrusion(member, LENGTH) for member in made.members), frame=anywhere(rng))
    return model.save(path)


def _members(model, made, frame):
    """Each rectangle is drawn in plan and extruded upwards, as walls and slabs are."""
    for member in made.members:
        left, bottom, right, top = member.bounds
        solid = model.extrusion(member, LENGTH)
        if math.isclose(member.area, member.envelope.area):
            solid = model.extrusion(
                box(left, -LENGTH, right, 0), top - bottom, Frame((0, 0, bottom), (1, 0, 0), (0, 0, 1))
            )
        model.add("member", solid, frame=frame)


def several_elements(made, rng, path):
    model = IfcModel("test")
    _members(model, made, anywhere(rng))
    return model.save(path)


def among_terrain_girders_and_piles(made, rng, path):
    model, frame = IfcModel("test"), anywhere(rng)
    _, _, width, height = made.section.bounds
    _members(model, made, frame)
    model.add("blinding", model.extrusion(box(-0.1, -0.1, width + 0.1, 0), LENGTH), frame=frame)
    ground = [(-30, -30, 1), (30, -30, 2), (30, 40, 3), (-30, 40, 1.5), (1, 5, 2.2)]
    model.add("terrain", model.mesh(ground, [(0, 1, 4), (1, 2, 4), (2, 3, 4), (3, 0, 4)]), frame=frame)
    for y in (2, 6, 10):
        model.member("pile", Point(0, 0).buffer(0.25, 4), *frame.to_world([(width / 2, y, -9), (width / 2, y, 0.1)]))
    steel = model.h_profile("H-600x200", 0.6, 0.2, 0.011, 0.017)
    model.member("girder", steel, *frame.to_world([(-8, 4, height + 0.3), (8, 4, height + 0.3)]))
    return model.save(path)


def each_face_an_item(made, rng, path):
    model, mesh = IfcModel("test"), surface(made.section)
    model.add("body", *(model.mesh(mesh.vertices[face], [(0, 1, 2)]) for face in mesh.faces), frame=anywhere(rng))
    return model.save(path)


def in_a_block_of_soil(made, rng, path):
    model, frame = IfcModel("test"), anywhere(rng)
    _members(model, made, frame)
    model.add("soil", model.extrusion(box(-10, -5, 20, 12), LENGTH), frame=frame)
    return model.save(path)


def on_a_gradient(made, rng, path):
    model, frame = IfcModel("test"), anywhere(rng)
    model.member(
        "body", made.section, *frame.to_world([(0, 0, 0), (0, LENGTH * math.cos(0.04), LENGTH * math.sin(0.04))])
    )
    return model.save(path)


def sectioned(model, sections, line):
    """An IfcSectionedSolidHorizontal from (distance, section) pairs along a polyline."""
    directrix = model.new("IfcPolyline", [model.point(point) for point in line])
    distances = [model.new("IfcLengthMeasure", model.lengths(distance)) for distance, _ in sections]
    points = [model.new("IfcPointByDistanceExpression", at, BasisCurve=directrix) for at in distances]
    places = [model.new("IfcAxis2PlacementLinear", point) for point in points]
    return model.new("IfcSectionedSolidHorizontal", directrix, [model.profile(shape) for _, shape in sections], places)


def along_an_alignment(made, rng, path):
    model = IfcModel("test", "IFC4X3_ADD2")
    solid = sectioned(model, [(0, made.section), (LENGTH, made.section)], [(0, 0, 0), (0.6 * LENGTH, 0.8 * LENGTH, 0)])
    model.add("body", solid, frame=anywhere(rng))
    return model.save(path)


def round_a_curve(made, rng, path):
    model, radius = IfcModel("test"), rng.uniform(25, 80)
    section = affinity.translate(made.section, radius - made.section.bounds[2] / 2)
    axis = model.new("IfcAxis1Placement", model.point((0, 0, 0)), model.direction((0, 1, 0)))
    position = model.axes((0, 0, 0), (1, 0, 0), (0, -1, 0))
    model.add(
        "body",
        model.new("IfcRevolvedAreaSolid", model.profile(section), position, axis, LENGTH / radius),
        frame=anywhere(rng),
    )
    return model.save(path)


WAYS = (
    extruded,
    ifc2x3,
    draft_schema,
    zipped,
    feet_and_a_stray_unit,
    brep,
    polygonal_faces,
    triangle_soup,
    mapped_scaled_and_mirrored,
    carved_by_an_opening,
    several_solids,
    several_elements,
    among_terrain_girders_and_piles,
    each_face_an_item,
    in_a_block_of_soil,
    on_a_gradient,
    along_an_alignment,
    round_a_curve,
)
