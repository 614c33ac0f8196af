"""The models of the excavation samples: each member in IFC, and a plan and a section in DXF."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from shapely import MultiPoint, Polygon, box
from shapely.affinity import translate

from analysis.design import Part, Piece
from analysis.record import Record
from analysis.steel.sections import section
from analysis.structures.excavation import Conditions, Excavation, Geometry, design
from analysis.structures.excavation.struts import StrutLevel
from analysis.text import localise
from cadplug.project import load
from samples.build import DxfModel, IfcModel

CATEGORIES = {"pile": "IfcPile", "beam": "IfcBeam", "plate": "IfcPlate"}
POST = section("H300")
BLINDING = 0.1


def build_excavation(folder: Path, geometry: Geometry, leave_out: Sequence[str] = ()) -> None:
    """Write both models of a sample, without the parts whose keys start with one of `leave_out`."""
    conditions = load(folder).entries[0].conditions()
    assert isinstance(conditions, Conditions)
    works = design(geometry, conditions, Record())
    works = replace(works, parts=tuple(part for part in works.parts if not part.key.startswith(tuple(leave_out))))
    excavation_model(folder.name, works).save(folder / "model.ifc")
    excavation_drawing(works).save(folder / "model.dxf")


def excavation_model(name: str, works: Excavation) -> IfcModel:
    """The members, the posts, the blinding on the floor and, where the wall head lies below it, the pavement."""
    model, geometry = IfcModel(name), works.geometry
    for part in works.parts:
        profile = model.profile(part.outline, part.designation)
        solids = {length: model.extrusion(profile, length) for length in sorted({p.length for p in part.pieces})}
        for piece in part.pieces:
            category = CATEGORIES.get(part.role, "IfcMember")
            model.add(_name(part), solids[piece.length], category=category, frame=piece.frame)
    for x, y in _posts(works):
        ends = (x, y, -works.toe_depth), (x, y, -geometry.head_depth)
        model.member("中間杭", model.profile(POST.outline, POST.name), *ends, up=(0, 1, 0), category="IfcPile")
    inside = box(-geometry.plan_width / 2, -geometry.plan_length / 2, geometry.plan_width / 2, geometry.plan_length / 2)
    ends = (0, 0, BLINDING - geometry.depth), (0, 0, -geometry.depth)
    model.member("均しコンクリート", inside, *ends, up=(0, 1, 0), category="IfcSlab")
    if geometry.head_depth:
        pavement = inside.buffer(3, join_style="mitre") - inside.buffer(0.6, join_style="mitre")
        model.member("舗装", pavement, (0, 0, 0), (0, 0, -0.1), up=(0, 1, 0), category="IfcSlab")
    return model


def _posts(works: Excavation) -> Iterator[tuple[float, float]]:
    """Beside each crossing of the struts."""
    for level in works.levels[:1]:
        if isinstance(level, StrutLevel):
            layout = level.layout
            for y in layout.cross:
                yield from ((x - layout.width / 2 + 0.3, y - layout.length / 2 + 0.3) for x in layout.lengthwise)


def excavation_drawing(works: Excavation) -> DxfModel:
    """The section across the excavation and, above it, the plan of the top level."""
    drawing, geometry = DxfModel(), works.geometry
    half, thick = geometry.plan_width / 2, works.wall.thickness
    for sign in (1, -1):
        drawing.outline(box(sign * half, -works.toe_depth, sign * (half + thick), -geometry.head_depth))
        ground = -geometry.depth if works.conditions.cofferdam else 0.0
        drawing.line((sign * (half + thick), ground), (sign * (half + 3), ground), "D-BGD")
    drawing.line((-half, -geometry.depth), (half, -geometry.depth), "D-BGD")
    drawing.text("断面図", (-0.5, 1.0))
    for part in works.parts:
        if part.key not in ("wall", "lagging"):
            _draw_in_section(drawing, part)
    lift = geometry.plan_length / 2 + 16
    for part in works.parts:
        if part.key == "wall" or (part.key.endswith(("level_1", "anchor_pile"))):
            for shape in dict.fromkeys(_shadow(part, piece, [0, 1]) for piece in part.pieces):
                drawing.outline(translate(shape, 0, lift), _layer(part))
        if part.key == "corner_brace.level_1":
            drawing.text(f"{_layer(part)} {part.designation}", (2 - half, lift + 2 - geometry.plan_length / 2), 0.12)
    for x, y in _posts(works):
        drawing.outline(translate(POST.outline, x, y + lift), "中間杭")
    drawing.text("平面図", (-0.5, lift + geometry.plan_length / 2 + 1))
    wall = works.parts[0]
    drawing.text(f"{_layer(wall)} {wall.designation} L={works.wall_length:g}m", (half + 0.6, 1 - works.toe_depth))
    return drawing


def _name(part: Part) -> str:
    return localise(part.name, "ja")


def _layer(part: Part) -> str:
    return _name(part).split()[0]


def _draw_in_section(drawing: DxfModel, part: Part) -> None:
    """What the cut crosses, and what lies in its plane."""
    if part.role == "pile":
        far = max(abs(piece.frame.origin[0]) for piece in part.pieces)
        pieces = [piece for piece in part.pieces if abs(piece.frame.origin[0]) > far - 0.01]
    else:
        wanted = 1.0 if part.role == "beam" else 0.0
        pieces = [piece for piece in part.pieces if abs(abs(piece.frame.y[1]) - wanted) < 1e-6]
    shapes = list(dict.fromkeys(_shadow(part, piece, [0, 2]) for piece in pieces))
    for shape in shapes:
        drawing.outline(shape, _layer(part))
    if shapes and part.role in ("beam", "strut"):
        left, _, _, top = min(shapes, key=lambda shape: shape.bounds[0]).bounds
        drawing.text(f"{_layer(part)} {part.designation}", (left + 0.4 if part.role == "beam" else 0, top + 0.1), 0.12)


def _shadow(part: Part, piece: Piece, axes: list[int]) -> Polygon:
    """A piece's own outline where it is seen end on, else the hull of what is seen."""
    x, z = np.array(part.outline.exterior.coords).T
    ends = [
        piece.frame.to_world(np.c_[x, y, z])[:, axes].round(6)
        for y in (piece.skew[0] * x, piece.length + piece.skew[1] * x)
    ]
    if np.allclose(*ends):
        return Polygon(ends[0]).normalize()
    return Polygon(MultiPoint(np.vstack(ends)).convex_hull.simplify(1e-5)).normalize()
