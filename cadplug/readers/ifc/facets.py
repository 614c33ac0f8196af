"""IFC solids that are already made of flat faces, as meshes in file units."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from shapely import Polygon

from analysis.space import Array
from analysis.text import Text
from cadplug.model.mesh import Mesh, cross, triangulate
from cadplug.readers.faults import ElementError
from cadplug.readers.ifc.placement import UnusualError

Face = Sequence[Sequence[int]]
"""The loops of a face, as indices into the points."""


def triangulated(item: Any) -> Mesh:
    """An IfcTriangulatedFaceSet."""
    return _mesh(_points(item), np.array(item.CoordIndex, dtype=np.intp) - 1)


def polygonal(item: Any) -> Mesh:
    """An IfcPolygonalFaceSet."""
    loops = ((face[0], *(face[1] if len(face) > 1 else ())) for face in item.Faces)
    return _meshed(_points(item), ([[index - 1 for index in loop] for loop in face] for face in loops))


def faceted(item: Any) -> Mesh:
    """An IfcFacetedBrep. Attributes are taken by position, which is three times quicker than by name."""
    places: dict[tuple[float, ...], int] = {}

    def loop(bound: Any) -> list[int]:
        indices = [places.setdefault(point[0], len(places)) for point in bound[0][0]]
        return indices if bound[1] else indices[::-1]

    faces = [[loop(bound) for bound in face[0]] for face in item.Outer.CfsFaces]
    return _meshed(np.array(list(places)), faces)


def _points(item: Any) -> Array:
    points, order = np.array(item.Coordinates.CoordList), getattr(item, "PnIndex", None)
    return points[np.array(order) - 1] if order else points


def _meshed(points: Array, faces: Iterable[Face]) -> Mesh:
    triangles: list[Sequence[int]] = []
    quads: list[Sequence[int]] = []
    for face in faces:
        if len(face) == 1 and len(face[0]) <= 4:
            (triangles if len(face[0]) == 3 else quads).append(face[0])
        else:
            triangles += _triangles(points, face)
    table = np.array(quads, dtype=np.intp).reshape(-1, 4)
    a, b, c, d = points[table.T]
    # A dart must be split along its other diagonal.
    dart = (cross(b - a, c - a) * cross(c - a, d - a)).sum(axis=1) < 0
    table[dart] = table[dart][:, [1, 2, 3, 0]]
    plain = np.array(triangles, dtype=np.intp).reshape(-1, 3)
    return _mesh(points, np.concatenate([plain, table[:, :3], table[:, [0, 2, 3]]]))


def _triangles(points: Array, face: Face) -> list[list[int]]:
    spokes = [points[list(loop)] - points[loop[0]] for loop in face]
    normals = [cross(spoke[:-1], spoke[1:]).sum(axis=0) for spoke in spokes]
    order = sorted(range(len(face)), key=lambda index: -float(normals[index] @ normals[index]))
    normal = normals[order[0]]
    facing = int(np.abs(normal).argmax())
    loops = [list(face[index]) for index in order]
    rings = [points[loop][:, [(facing + 1) % 3, (facing + 2) % 3]] for loop in loops]
    outline = Polygon(rings[0], rings[1:])
    if not outline.is_valid:
        raise UnusualError
    found = np.concatenate(loops)[triangulate(np.concatenate(rings), outline)]
    return list(found.tolist() if normal[facing] > 0 else found[:, ::-1].tolist())


def _mesh(points: Array, faces: np.ndarray) -> Mesh:
    """A mesh of only the points that are used, since several items may share one list."""
    if faces.min() < 0:
        raise ElementError(Text("面が、存在しない頂点を参照している", "a face names a point that is not there"))
    used, renumbered = np.unique(faces, return_inverse=True)
    return Mesh(points[used], renumbered.reshape(-1, 3))
