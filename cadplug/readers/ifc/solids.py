"""The solids of an IFC element. Plain extrusions and faceted solids are read directly; the rest is tessellated."""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np

from analysis.space import Array, Frame
from analysis.text import Text
from cadplug.model.body import Extrusion, Piece, Profile
from cadplug.model.mesh import Mesh
from cadplug.readers import limits
from cadplug.readers.faults import ElementError
from cadplug.readers.ifc.facets import faceted, polygonal, triangulated
from cadplug.readers.ifc.placement import Placements, UnusualError, axes, operator
from cadplug.readers.ifc.profiles import CIRCLE, describe, rings
from cadplug.readers.ifc.soundness import Soundness

_NOT_SOLID = {"Axis", "Box", "FootPrint", "Annotation", "Profile", "Clearance", "CoG", "Lighting", "Reference", "Plan"}
_FACETED = {"IfcTriangulatedFaceSet": triangulated, "IfcPolygonalFaceSet": polygonal, "IfcFacetedBrep": faceted}
_THICKEST_BAR = 0.055
_IN_ONE_ELEMENT = Text("1 要素の立体の数", "solids in one element")


class BarError(Exception):
    """An element is a bent bar, whatever its class. Tessellating thousands of them would take minutes."""


def body_of(element: Any) -> Any:
    """The representation that holds an element's solid shape, or None."""
    shapes = element.Representation.Representations if element.Representation else ()
    named = {shape.RepresentationIdentifier: shape for shape in reversed(shapes)}
    return named.get("Body") or next((shape for name, shape in named.items() if name not in _NOT_SOLID), None)


class Solids:
    """Reads the solids of one file. Bent bars raise `BarError`, unless it is `with_bars`."""

    def __init__(self, file: Any, unit: float, *, with_bars: bool = False) -> None:
        self._tessellating = (UnusualError, BarError) if with_bars else (UnusualError,)
        self.total = 0
        """How many solids have been read."""
        self._unit = unit
        self._counts: dict[int, int] = {}
        self._soundness = Soundness(file)
        self._placements = Placements()
        self._voided = {link.RelatingBuildingElement for link in file.by_type("IfcRelVoidsElement")}

    def read(self, element: Any, shape: Any) -> tuple[tuple[Piece, ...], Profile | None]:
        """An element's pieces in metres, and the profile that it is swept from, if it has only one."""
        count = self._count(shape, 0)
        limits.refuse_above(count, limits.SOLIDS, _IN_ONE_ELEMENT)
        self.total += count
        items = list(placed_items(shape, np.eye(4)))
        profile = self._profile(*items[0]) if len(items) == 1 else None
        try:
            world = self._placements.matrix(element.ObjectPlacement) * self._unit
            if element not in self._voided:
                return _sewn([_piece(item, matrix @ world) for item, matrix in items]), profile
        except self._tessellating:
            pass
        return self._tessellated(element, shape), profile

    def _count(self, shape: Any, depth: int) -> int:
        """How many solids a representation opens into. Nothing is built to find that out."""
        if depth > limits.BLOCK_DEPTH:
            raise ElementError(
                Text(
                    f"形状の参照の入れ子が {limits.BLOCK_DEPTH} 段を超える",
                    f"its mapped items are nested deeper than {limits.BLOCK_DEPTH}",
                )
            )
        if (key := shape.id()) not in self._counts:
            self._counts[key] = sum(
                self._count(item.MappingSource.MappedRepresentation, depth + 1) if item.is_a() == "IfcMappedItem" else 1
                for item in shape.Items
            )
        return self._counts[key]

    def _profile(self, item: Any, matrix: Array) -> Profile | None:
        for _ in range(limits.BLOCK_DEPTH):
            if item.is_a("IfcBooleanResult"):
                item = item.FirstOperand
        if not item.is_a("IfcSweptAreaSolid"):
            return None
        across, up = np.linalg.norm((axes(item.Position) @ matrix)[:2, :3], axis=1).tolist()
        return describe(item.SweptArea, self._unit * across) if math.isclose(across, up, rel_tol=1e-6) else None

    @cached_property
    def _settings(self) -> Any:
        import ifcopenshell.geom

        settings = ifcopenshell.geom.settings()
        settings.set("no-normals", True)
        settings.set("convert-back-units", True)
        settings.set("mesher-angular-deflection", 0.2)
        return settings

    def _tessellated(self, element: Any, shape: Any) -> tuple[Piece, ...]:
        import ifcopenshell.geom

        openings = [link.RelatedOpeningElement for link in getattr(element, "HasOpenings", ())]
        for product in (element, *openings):
            self._soundness.require(product.ObjectPlacement)
            self._soundness.require(shape if product is element else product.Representation)
        made = ifcopenshell.geom.create_shape(self._settings, element, shape)
        matrix = np.array(made.transformation.matrix).reshape(4, 4)
        vertices = np.frombuffer(made.geometry.verts_buffer).reshape(-1, 3) @ matrix[:3, :3] + matrix[3, :3]
        faces = np.frombuffer(made.geometry.faces_buffer, dtype=np.int32).reshape(-1, 3)
        items = np.array(made.geometry.item_ids)
        pieces: list[Piece] = []
        for item in np.unique(items):
            used, renumbered = np.unique(faces[items == item], return_inverse=True)
            pieces.append(Mesh(vertices[used] * self._unit, renumbered.reshape(-1, 3)))
        return _sewn(pieces)


def placed_items(shape: Any, matrix: Array) -> Iterator[tuple[Any, Array]]:
    """Every item of a representation, with mapped ones opened, and the matrix that places it."""
    for item in shape.Items:
        if item.is_a() == "IfcMappedItem":
            source = item.MappingSource
            placed = axes(source.MappingOrigin) @ operator(item.MappingTarget) @ matrix
            yield from placed_items(source.MappedRepresentation, placed)
        else:
            yield item, matrix


def _sewn(pieces: list[Piece]) -> tuple[Piece, ...]:
    """Patches of surface as one mesh, since some programs write each face or each colour as an item of its own."""
    if len(pieces) == 1:
        return tuple(pieces)
    patches = [piece for piece in pieces if isinstance(piece, Mesh) and (len(piece.faces) < 4 or not piece.closed)]
    if len(patches) < 2 or not (whole := Mesh.joined(patches)).closed:
        return tuple(pieces)
    sewn: set[Piece] = set(patches)
    return (*(piece for piece in pieces if piece not in sewn), whole)


def _piece(item: Any, matrix: Array) -> Piece:
    category = item.is_a()
    if category in _FACETED:
        mesh = _FACETED[category](item)
        return Mesh(mesh.vertices @ matrix[:3, :3] + matrix[3, :3], mesh.faces)
    if category == "IfcSweptDiskSolid":
        return _rod(item, matrix)
    if category != "IfcExtrudedAreaSolid":
        raise UnusualError
    run = np.array(item.ExtrudedDirection.DirectionRatios)
    basis = np.eye(4)
    basis[2, :3] = run * (item.Depth / math.hypot(*run))
    piece = Extrusion(rings(item.SweptArea), (basis @ axes(item.Position) @ matrix)[:, :3])
    if not (piece.length > 0 and piece.outline.is_valid):
        raise UnusualError
    return piece


def _rod(item: Any, matrix: Array) -> Piece:
    """A disk swept along one straight line, from end to end."""
    line = item.Directrix
    ends = [point.Coordinates for point in line.Points] if line.is_a("IfcPolyline") else []
    if len(ends) != 2:
        raise BarError if item.Radius * math.hypot(*matrix[0, :3]) < _THICKEST_BAR / 2 else UnusualError
    if item.StartParam or item.EndParam not in (None, 1.0):
        raise UnusualError
    frame = Frame.along(*ends)
    basis = np.c_[[frame.x, frame.z, np.subtract(ends[1], ends[0]), frame.origin], (0, 0, 0, 1)]
    return Extrusion(tuple(CIRCLE * r for r in (item.Radius, item.InnerRadius) if r), (basis @ matrix)[:, :3])
