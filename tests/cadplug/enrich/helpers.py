"""Models to enrich, ways to edit them as a user would, and ways to look at them without our own reader."""

import json
from collections import Counter
from pathlib import Path

import ifcopenshell
import ifcopenshell.api.pset
import ifcopenshell.geom
import ifcopenshell.validate
import numpy as np
from ifcopenshell.util.element import get_pset
from shapely import Polygon

import cadplug
from analysis.space import HOME
from cadplug.recall.status import statuses
from samples.build import IfcModel

SAMPLES = Path(__file__).parents[3] / "samples"
FAULTS = Path(__file__).with_name("faults")
SCHEMAS = ("IFC2X3", "IFC4", "IFC4X3_ADD2")
L_WALL = Polygon([(0, 0), (2.4, 0), (2.4, 0.5), (0.4, 0.5), (0.4, 2.75), (0, 2.75)])
PROJECT = """
[[structure]]
kind = "cantilever-wall"
backfill = { unit_weight = 19, friction_angle = 30 }
foundation = { friction_coefficient = 0.6, allowable_bearing = 300 }
loads = { surcharge = 10, seismic_coefficient = 0.1 }
"""


def project(folder, more=""):
    """A wall's project whose bars are selected automatically."""
    path = folder / "project.toml"
    path.write_text(PROJECT + more, encoding="utf-8")
    return path


def wall_model(schema="IFC4", unit="mm", frame=HOME, length=4.4, name="wall", section=L_WALL):
    model = IfcModel("test", schema, unit)
    model.add(name, model.extrusion(section, length), category="IfcWall", frame=frame)
    return model


def enriched(source, out, **options):
    """The enriched model's path, and the structures of the results."""
    cadplug.run(source, out, only="ifc", **options)
    return out / "model.ifc", json.loads((out / "results.json").read_text(encoding="utf-8"))["structures"]


def edited(path, edit, name="edited.ifc"):
    file = ifcopenshell.open(path)
    edit(file)
    file.write(path.with_name(name))
    return path.with_name(name)


def move_corners(file, old, new):
    """Move the corners of the wall's section from one x to another."""
    for point in set(file.by_type("IfcArbitraryClosedProfileDef")[0].OuterCurve.Points):
        if abs(point.Coordinates[0] - old) < 1e-6:
            point.Coordinates = (float(new), point.Coordinates[1])


def set_property(file, name, values):
    wall = file.by_type("IfcWall")[0]
    ifcopenshell.api.pset.edit_pset(file, file.by_id(get_pset(wall, name)["id"]), properties=values)


def design_of(path):
    file = ifcopenshell.open(path)
    return get_pset((file.by_type("IfcWall") or file.by_type("IfcBuildingElementProxy"))[0], "Cadplug_Design")


def states(path):
    return [each.status for each in statuses(path)]


def notes(structure):
    return " ".join(note["text"] for note in structure["notes"])


def faults(path):
    """What schema validation finds."""
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(path), log)
    return log.statements


def tessellated(element):
    """Vertices in metres and triangles, by ifcopenshell's geometry kernel."""
    settings = ifcopenshell.geom.settings()
    settings.set("no-normals", True)
    settings.set("weld-vertices", False)
    shape = ifcopenshell.geom.create_shape(settings, element)
    matrix = np.array(shape.transformation.matrix).reshape(4, 4)
    vertices = np.array(shape.geometry.verts).reshape(-1, 3) @ matrix[:3, :3] + matrix[3, :3]
    return vertices, np.array(shape.geometry.faces).reshape(-1, 3)


def inside(points, elements):
    """Which points lie in any of some solids, by the solid angle of their surfaces."""
    found = np.zeros(len(points), dtype=bool)
    for vertices, faces in map(tessellated, elements):
        a, b, c = np.moveaxis(vertices[faces][None] - points[:, None, None], 2, 0)
        la, lb, lc = (np.linalg.norm(corner, axis=-1) for corner in (a, b, c))
        below = la * lb * lc + (a * b).sum(-1) * lc + (b * c).sum(-1) * la + (c * a).sum(-1) * lb
        found |= np.abs(np.arctan2((a * np.cross(b, c)).sum(-1), below).sum(axis=1)) > np.pi
    return found


def bar_points(file, each=60):
    """Points on the surface of the first and the last bar of every mark. The other bars are taken out of the file."""
    points = []
    for bar in file.by_type("IfcReinforcingBar"):
        body = bar.Representation.Representations[0]
        body.Items = list(dict.fromkeys((body.Items[0], body.Items[-1])))
        vertices, _ = tessellated(bar)
        points += [vertices[:: len(vertices) // each + 1], vertices[[*vertices.argmin(0), *vertices.argmax(0)]]]
    return np.concatenate(points)


def added_to(source, output):
    """What a run put into a file, of which every byte must be there still: one stretch of whole entities."""
    before, after = (each if isinstance(each, bytes) else each.read_bytes() for each in (source, output))
    place = int(np.argmax(np.frombuffer(before, np.uint8) != np.frombuffer(after[: len(before)], np.uint8)))
    added = after[place : place + len(after) - len(before)]
    assert added and after == before[:place] + added + before[place:]
    return added


def lost_lines(source, output):
    return list(Counter(source.read_bytes().splitlines(True)) - Counter(output.read_bytes().splitlines(True)))
