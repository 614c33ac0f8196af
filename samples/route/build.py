"""Fifty structures along a curving road, in survey coordinates: 38 walls, 9 culverts, 2 excavations and a tunnel."""

import math
from pathlib import Path

import shapely
from shapely import Point, Polygon

from analysis.record import Record
from analysis.space import Frame
from analysis.structures import box_culvert, cantilever_wall, excavation
from analysis.text import localise
from cadplug.project import load
from samples.build import IfcModel
from samples.excavations import CATEGORIES

ORIGIN, RADIUS, BLOCK = (-12_400.0, 38_200.0, 42.0), 450.0, 10.0
L_WALLS = (2.0, 2.0, 2.5, 2.5, 3.0, 3.0, 3.0, 3.0, 2.5, 2.5, 2.0, 2.0, 2.0, 2.0)
T_WALLS = (4.0, 4.0, 5.0, 5.0, 6.0, 6.0, 6.0, 6.0, 5.0, 5.0, 4.0, 4.0, 4.0, 4.0)
RIVER_WALLS = (3.0, 3.0, 3.0, 4.0, 4.0, 4.0, 4.0, 3.0, 3.0, 3.0)
BOXES = {"drain": (2.0, 2.0, 0.3, 1), "road": (4.0, 3.0, 0.45, 1), "twin": (3.0, 2.5, 0.4, 2)}
CULVERTS = ("drain", "drain", "road", "drain", "twin", "drain", "road", "drain", "drain")
PIT = {"depth": 2.6, "plan_length": 14.0, "plan_width": 8.0, "wall_type": "sheet-pile"}


def station(chainage: float, offset: float = 0.0, level: float = 0.0) -> Frame:
    """On the road's arc, with y along it and x to the right."""
    cos, sin = math.cos(chainage / RADIUS), math.sin(chainage / RADIUS)
    x, y, z = ORIGIN
    origin = x + (RADIUS - offset) * sin, y + (RADIUS - offset) * cos, z + level
    return Frame(origin, (-sin, -cos, 0.0), (cos, -sin, 0.0))


def wall(height: float, width: float, toe: float) -> Polygon:
    """Members a tenth of the height thick, and at least 0.4 m."""
    thickness = max(0.4, round(0.1 * height + 0.1, 2))
    sizes = {"height": height, "base_width": round(width * height + 0.3, 1), "toe_length": round(toe * height, 1)}
    sizes |= {"stem_thickness": thickness, "base_thickness": thickness + 0.1}
    return Polygon(cantilever_wall.Geometry.merge({}, sizes).corners)


def box(width: float, height: float, thickness: float, cells: int) -> Polygon:
    """With members of one thickness, and haunches at the top."""
    members = dict.fromkeys(("top", "bottom", "left_wall", "right_wall"), thickness)
    sizes = {f"{member}_thickness": size for member, size in members.items()}
    return box_culvert.Geometry(inner_width=width, inner_height=height, cells=cells, top_haunch=0.2, **sizes).outline


def build(folder: Path) -> None:
    """Write the model."""
    model = IfcModel("route", "IFC4X3")
    for letter, start, heights, width, toe in (
        ("L", 0, L_WALLS, 0.75, 0),
        ("T", 240, T_WALLS, 1.1, 0.15),
        ("R", 480, RIVER_WALLS, 1.2, 0.2),
    ):
        for i, height in enumerate(heights):
            solid = model.extrusion(wall(height, width, toe), BLOCK)
            frame = station(start + (BLOCK + 0.3) * i, -9, -height)
            model.add(f"擁壁 {letter}-{i + 1:02d}", solid, category="IfcWall", frame=frame)
    for i, name in enumerate(CULVERTS):
        across = station(30 + 70 * i, 0, -BOXES[name][1] - 2.5).carry(Frame((0, 0, 0), (0, -1, 0), (1, 0, 0)))
        model.add(f"函渠 C-{i + 1}", model.extrusion(box(*BOXES[name]), 14), frame=across)
    ring = Point(0, 0).buffer(1.7, 18) - Point(0, 0).buffer(1.5, 18)
    model.add("下水道シールド", model.extrusion(ring, 60), frame=station(560, 40, -11))
    [entry] = (entry for entry in load(folder).entries if entry.kind.name == "excavation")
    pit = excavation.design(entry.geometry(PIT), entry.conditions(), Record())
    for number, chainage in enumerate((190, 430), 1):
        place = station(chainage, 35)
        floor = shapely.box(-4, -PIT["depth"], 4, 0.1 - PIT["depth"])
        blinding = model.extrusion(floor, PIT["plan_length"], Frame((0, -PIT["plan_length"] / 2, 0)))
        model.add("均しコンクリート", blinding, category="IfcSlab", frame=place)
        for part in pit.parts:
            name = f"土留め P-{number} {localise(part.name, 'ja')} {part.designation}"
            solid = model.extrusion(model.profile(part.outline, part.designation), part.pieces[0].length)
            for piece in part.pieces:
                model.add(name, solid, category=CATEGORIES[part.role], frame=place.carry(piece.frame))
    model.save(folder / "model.ifc")
