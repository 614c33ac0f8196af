"""Concrete bodies and steel members that the model does not have."""

from collections.abc import Sequence
from typing import cast

import numpy as np
from shapely import Polygon
from shapely.geometry.polygon import orient

from analysis.design import Part, Piece
from analysis.space import Array, Frame, Point
from analysis.text import Language, localise
from cadplug.enrich.author import Author, label
from cadplug.files.step import Token, enum

_CATEGORIES = {
    "wall": "IfcWall",
    "slab": "IfcSlab",
    "pile": "IfcPile",
    "beam": "IfcBeam",
    "strut": "IfcMember",
    "brace": "IfcMember",
    "tie": "IfcMember",
    "column": "IfcColumn",
    "plate": "IfcPlate",
}
_ONE_BY_ONE = 400  # a part with more pieces than this is one element


def write_part(
    author: Author, part: Part, frame: Frame, seed: str, name: str, language: Language, guid: str | None = None
) -> list[Token]:
    """An element for each piece. The first has the GlobalId `guid`, if one is given."""
    category = _CATEGORIES.get(part.role, "IfcBuildingElementProxy")
    about = (f"{name} {localise(part.name, language)}".strip(), part.designation or None, part.role)
    elements = []
    for number, shape in enumerate(write_shapes(author, part, frame)):
        own = guid if guid and not number else author.global_id(category, f"{seed} {part.key} {number}")
        elements.append(author.identified(own, category, *about, *shape, None, *_types(author, category)))
    return elements


def write_shapes(author: Author, part: Part, frame: Frame) -> list[tuple[Token, Token]]:
    """The placement and the representation of each element of a part."""
    rings = _rings(part.outline)
    skewed = any(any(piece.skew) for piece in part.pieces)
    profile = None if skewed else _profile(author, rings, part.designation)
    solids = [_extrusion(author, profile, piece) if profile else _brep(author, rings, piece) for piece in part.pieces]
    groups = [[solid] for solid in solids] if len(solids) <= _ONE_BY_ONE else [solids]
    return [author.shaped(frame, author.body("Brep" if skewed else "SweptSolid", items)) for items in groups]


def corners_of(part: Part) -> Array:
    """Every corner of the solids that `write_part` makes, in the design's axes."""
    x, z = np.concatenate(_rings(part.outline)).T
    axes = np.array([(frame.x, frame.y, frame.z, frame.origin) for frame, _, _ in part.pieces])
    ends = np.array([((0.0, piece.length), piece.skew) for piece in part.pieces])[..., None]
    local = np.stack(np.broadcast_arrays(x, ends[:, 0] + ends[:, 1] * x, z, 1.0), axis=-1)
    return np.asarray(local @ axes[:, None]).reshape(-1, 3)


def _types(author: Author, category: str) -> Sequence[Token | None]:
    """The attributes after an element's tag."""
    if category == "IfcPile":
        return enum("USERDEFINED"), None
    return () if author.old and category not in ("IfcSlab", "IfcBuildingElementProxy") else (None,)


def _rings(outline: Polygon) -> list[list[Point]]:
    """The outer ring anticlockwise and the holes clockwise, without repeated points."""
    shape = orient(cast("Polygon", outline.simplify(0)))
    return [[(x, z) for x, z in ring.coords[:-1]] for ring in (shape.exterior, *shape.interiors)]


def _profile(author: Author, rings: Sequence[Sequence[Point]], name: str) -> Token:
    corners = [list(map(author.point, ring)) for ring in rings]
    outer, *holes = (author.make("IfcPolyline", [*points, points[0]]) for points in corners)
    if holes:
        return author.make("IfcArbitraryProfileDefWithVoids", "AREA", label(name) or None, outer, holes)
    return author.make("IfcArbitraryClosedProfileDef", "AREA", label(name) or None, outer)


def _extrusion(author: Author, profile: Token, piece: Piece) -> Token:
    """A profile's x and y are the piece's x and z, so it is swept back from the far end."""
    frame = piece.frame
    x, y, z = (start + piece.length * along for start, along in zip(frame.origin, frame.y, strict=True))
    far = Frame((x, y, z), frame.x, frame.z)
    depth = float(piece.length) / author.unit
    return author.make("IfcExtrudedAreaSolid", profile, author.axes(far), author.direction((0, 0, 1)), depth)


def _brep(author: Author, rings: Sequence[Sequence[Point]], piece: Piece) -> Token:
    def end(at: float, slope: float) -> list[list[Token]]:
        return [[author.point(piece.frame.to_world((x, at + slope * x, z))) for x, z in ring] for ring in rings]

    def face(outer: Sequence[Token], *holes: Sequence[Token]) -> Token:
        bounds = [author.make("IfcFaceOuterBound", author.make("IfcPolyLoop", outer), True)]
        bounds += [author.make("IfcFaceBound", author.make("IfcPolyLoop", hole), True) for hole in holes]
        return author.make("IfcFace", bounds)

    near, far = end(0.0, piece.skew[0]), end(piece.length, piece.skew[1])
    faces = [face(*near), face(*(ring[::-1] for ring in far))]
    faces += [face([a[i], a[i - 1], b[i - 1], b[i]]) for a, b in zip(near, far, strict=True) for i in range(len(a))]
    return author.make("IfcFacetedBrep", author.make("IfcClosedShell", faces))
