"""The selected solids: which they are, their meshes, and whether they have changed."""

from __future__ import annotations

import math
from typing import Any, Iterable, Iterator

import FreeCAD
import FreeCADGui
import Part

from .words import Refused, say

_DEFLECTION = 0.2  # mm between a curved face and its mesh
_MOVED = 0.01  # mm
_WAYS = [FreeCAD.Vector(x, y, z) for x in (-1, 1) for y in (-1, 1) for z in (-1, 1)]
_measured: dict[str, tuple[Any, list[list[float]]]] = {}  # the last shapes, so that an edit measures only its own


def selected(document: Any) -> list[Any]:
    """The selected objects. A face or a feature stands for its whole body or link."""
    found = []
    for selection in FreeCADGui.Selection.getSelectionEx(document.Name, 0):
        for path in selection.SubElementNames or ("",):
            chain = selection.Object.getSubObjectList(path) or [selection.Object]
            found.append(next((thing for thing in chain if not _is_container(thing)), chain[-1]))
    return found


def holders(things: list[Any]) -> list[str]:
    """The names of the objects that have solids, among these and the visible members of these."""
    return list(dict.fromkeys(thing.Name for top in things for thing in _opened(top) if shape_of(thing).Solids))


def _opened(thing: Any) -> Iterator[Any]:
    if _is_container(thing):
        for member in thing.Group:
            if member.Visibility:
                yield from _opened(member)
    else:
        yield thing


def _is_container(thing: Any) -> bool:
    if not thing.hasExtension("App::GroupExtension") or thing.isDerivedFrom("PartDesign::Body"):
        return False
    return not (thing.isDerivedFrom("Part::Feature") and thing.Shape.Solids)


def shape_of(thing: Any) -> Any:
    """An object's shape in the document's own coordinates."""
    shape = Part.getShape(thing)
    parent = thing.getParentGeoFeatureGroup()
    if parent and not shape.isNull():
        shape.Placement = parent.getGlobalPlacement().multiply(shape.Placement)
    return shape


def keys_of(thing: Any) -> list[str]:
    """A key for each solid of an object."""
    return [f"{thing.Name}/{index}" for index in range(len(shape_of(thing).Solids))]


def holder(key: str) -> str:
    """The name of the object that a solid belongs to."""
    return key.partition("/")[0]


def meshes(document: Any, names: list[str]) -> list[dict[str, Any]]:
    """Every solid of these objects, as the command takes it."""
    found = []
    for name in names:
        thing = document.getObject(name)
        solids = shape_of(thing).Solids if thing else []
        if not solids:
            raise Refused(say(f"{name} がなくなった。選択し直す。", f"{name} is gone; select the solids again."))
        category = str(getattr(thing, "IfcClass", "") or "Ifc" + getattr(thing, "IfcType", "").replace(" ", ""))
        for index, solid in enumerate(solids):
            points, triangles = solid.copy().tessellate(_DEFLECTION)
            if not triangles:
                fix = say("形状が壊れている。ジオメトリのチェックで直す。", "its shape is broken; see Check Geometry")
                raise Refused(f"{thing.Label}: {fix}")
            found.append(
                {
                    "key": f"{name}/{index}",
                    "name": thing.Label if len(solids) == 1 else f"{thing.Label} {index + 1}",
                    "category": category,
                    "points": [[point.x / 1000, point.y / 1000, point.z / 1000] for point in points],
                    "triangles": triangles,
                }
            )
    return found


def fingerprints(document: Any, names: Iterable[str]) -> dict[str, list[list[float]]]:
    """For each solid of each object, lengths in mm that follow its size, its place and its turn."""
    earlier = dict(_measured)
    _measured.clear()
    for name in names:
        thing = document.getObject(name)
        shape = shape_of(thing) if thing else Part.Shape()
        old, prints = earlier.get(name, (Part.Shape(), []))
        same = not shape.isNull() and shape.isPartner(old) and shape.Matrix.A == old.Matrix.A
        _measured[name] = shape, prints if same else _fingerprint(shape)
    return {name: prints for name, (_, prints) in _measured.items()}


def _fingerprint(shape: Any) -> list[list[float]]:
    prints = []
    for solid in shape.Solids:
        volume, centre = abs(solid.Volume), solid.CenterOfMass
        corners = [vertex.Point - centre for vertex in solid.Vertexes]
        reach = [max((corner.dot(way) for corner in corners), default=0.0) for way in _WAYS]
        prints.append([volume ** (1 / 3), math.sqrt(solid.Area), centre.x, centre.y, centre.z, *reach])
    return prints


def unchanged(then: list[list[float]], now: list[list[float]]) -> bool:
    """Whether two fingerprints are of the same solids."""
    return len(then) == len(now) and all(abs(a - b) < _MOVED for old, new in zip(then, now) for a, b in zip(old, new))
