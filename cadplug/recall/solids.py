"""Where an element of an open model lies, and the centre lines of the bars that the user modelled."""

import math
from contextlib import suppress
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from analysis.space import Array
from analysis.text import Text
from cadplug.readers import limits
from cadplug.readers.ifc.placement import Placements, UnusualError, axes
from cadplug.readers.ifc.solids import body_of, placed_items
from cadplug.recall.centre_lines import CentreLines
from cadplug.recall.stored import generated

_THICKEST = 0.055  # metres; anything thicker is no bar
_DAMAGE = (AttributeError, LookupError, TypeError, ValueError, ZeroDivisionError, RecursionError, UnusualError)


def axes_of(element: Any) -> Array:
    """An element's own axes as rows; the model's where its placement is no plain one."""
    try:
        return Placements().matrix(element.ObjectPlacement)[:3, :3]
    except _DAMAGE:
        return np.eye(3)


class ModelledBars(NamedTuple):
    """The user's bars, in metres.

    Attributes:
        legs: The two ends of each straight piece of a centre line, shaped (legs, 2, 3).
        trimmed: The same, cut back to their solids' StartParam and EndParam. A leg that they leave out is a point.
        diameters: Of each leg.
        shapeless: A point of each bar that has no centre line to read, such as a mesh.
        unplaced: The number of bar elements with no body, or with a placement that is no plain one.
    """

    legs: Array
    trimmed: Array
    diameters: Array
    shapeless: Array
    unplaced: int


def modelled_bars(file: Any, unit: float) -> ModelledBars:
    """Every reinforcing bar that is not ours, and the thin swept disks of proxies, as which many programs save them."""
    elements = [*file.by_type("IfcReinforcingBar"), *file.by_type("IfcReinforcingMesh")]
    if file.by_type("IfcSweptDiskSolid"):
        elements += file.by_type("IfcBuildingElementProxy")
    ours, placements = generated(file) if elements else {}, Placements()
    lines: dict[int, tuple[Array, float]] = {}
    curves = CentreLines(file)
    legs, diameters, shapeless = [np.empty((0, 4, 3))], [], [np.empty((0, 3))]
    unplaced, room = 0, limits.ALL_SOLIDS
    for element in (element for element in elements if element not in ours):
        declared = element.is_a("IfcReinforcingElement")
        try:
            world = placements.matrix(element.ObjectPlacement) * unit
            items = list(islice(placed_items(body_of(element), world), room + 1))
        except _DAMAGE:
            unplaced += declared
            continue
        room -= len(items)
        limits.refuse_above(limits.ALL_SOLIDS - room, limits.ALL_SOLIDS, Text("鉄筋の本数", "solids"))
        for item, matrix in items:
            if not declared and not item.is_a("IfcSweptDiskSolid"):
                continue
            if item.id() not in lines:
                lines[item.id()] = _centre_line(file, curves, item)
            local, radius = lines[item.id()]
            placed = local @ matrix[:3, :3] + matrix[3, :3]
            diameter = 2 * radius * math.sqrt(np.square(matrix[:3, :3]).sum(axis=1).min())
            if 0 < diameter < _THICKEST:
                legs.append(placed)
                diameters += [diameter] * len(placed)
            elif declared:
                shapeless.append(placed[:1, 0])
    ends = np.concatenate(legs)
    return ModelledBars(ends[:, :2], ends[:, 2:], np.array(diameters), np.concatenate(shapeless), unplaced)


def _centre_line(file: Any, curves: CentreLines, item: Any) -> tuple[Array, float]:
    """A solid's legs, whole and trimmed, and its radius; failing that, any one point of it and no radius."""
    with suppress(*_DAMAGE):
        if item.is_a("IfcSweptDiskSolid"):
            return curves.legs(item), float(item.Radius)
        if item.is_a("IfcExtrudedAreaSolid") and item.SweptArea.is_a("IfcCircleProfileDef"):
            run, start = np.array(item.ExtrudedDirection.DirectionRatios), axes(item.SweptArea.Position)[3, :3]
            ends, position = np.array([start, start + run * item.Depth / np.linalg.norm(run)] * 2), axes(item.Position)
            return (ends @ position[:3, :3] + position[3, :3])[None], float(item.SweptArea.Radius)
    used = file.traverse(item)
    points = [each.Coordinates for each in used if each.is_a("IfcCartesianPoint")]
    points += [point for each in used if each.is_a("IfcCartesianPointList3D") for point in each.CoordList or ()]
    points = [point for point in points if len(point or ()) == 3]
    return np.mean(points or [(0.0, 0.0, 0.0)], axis=0).reshape(1, 1, 3), 0.0
