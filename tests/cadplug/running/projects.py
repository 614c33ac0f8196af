"""Small projects, and the command run in this process."""

import json
from pathlib import Path

from shapely import Polygon

from analysis.space import Frame
from analysis.structures.cantilever_wall import Geometry
from cadplug.cli import status_of
from samples.build import IfcModel

ROOT = Path(__file__).parents[3]
WALL = ROOT / "samples" / "l-wall"
SITE = """
[[structure]]
kind = "cantilever-wall"
backfill = { unit_weight = 19, friction_angle = 30 }
foundation = { friction_coefficient = 0.6, allowable_bearing = 300 }
loads = { surcharge = 10, seismic_coefficient = 0 }
"""


def section(height, **sizes):
    usual = {"height": height, "base_width": round(0.9 * height, 1), "stem_thickness": 0.4, "base_thickness": 0.5}
    return Polygon(Geometry.merge({}, usual | sizes).corners)


def project(folder, sections, text=SITE, schema="IFC4"):
    """A folder with a model of walls by name, and a project for it."""
    folder.mkdir(exist_ok=True)
    model = IfcModel("walls", schema)
    for number, (name, outline) in enumerate(sections.items()):
        frame = Frame((100.0 + 20 * number, 50.0, 3.0), (0.6, 0.8, 0.0), (-0.8, 0.6, 0.0))
        model.add(name, model.extrusion(outline, 6), category="IfcWall", frame=frame)
    model.save(folder / "model.ifc")
    (folder / "project.toml").write_text(f'model = "model.ifc"\n{text}', encoding="utf-8")
    return folder


def command(*arguments):
    return status_of([str(argument) for argument in arguments])


def structures(folder):
    return json.loads((folder / "results.json").read_text(encoding="utf-8"))["structures"]


def contents(folder):
    """Every file under a folder but its list and a killed run's staging, with its bytes."""
    files = (path for path in folder.rglob("*") if path.is_file() and "/.cadplug" not in path.as_posix())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}
