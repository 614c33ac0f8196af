"""The section of concrete that falsework carries: a flat soffit, overhangs beside it, and round voids."""

import math
from itertools import pairwise
from typing import Any, NamedTuple, cast

import shapely
from shapely import LineString, Polygon

from analysis.text import Text, Words
from cadplug.recognise.mismatch import MismatchError

TOLERANCE = 0.005
SHORTEST = 0.5  # length of concrete that has falsework, m
_MAX_STRIPS = 12


class NotCarriedError(MismatchError):
    """A shape is no concrete that falsework could carry."""


class Carried(NamedTuple):
    """A section's keys of `geometry`, and the middle of its soffit."""

    geometry: dict[str, Any]
    middle: float
    notes: list[Words]


def depth_at(outline: Polygon, x: float) -> float:
    """From the lowest concrete to the highest on a plumb line."""
    _, bottom, _, top = outline.bounds
    cut = outline.intersection(LineString([(x, bottom - 1), (x, top + 1)]))
    return 0.0 if cut.is_empty else cut.bounds[3] - cut.bounds[1]


def taper(shape: Polygon) -> tuple[float, float] | None:
    """The depths at the left and the right of a cantilever seen from the side: a trapezoid with upright ends."""
    left, _, right, _ = shape.bounds
    if shape.interiors or right - left < 1:
        return None
    first, last = depth_at(shape, left + 1e-6), depth_at(shape, right - 1e-6)
    straight = math.isclose(shape.area, (first + last) / 2 * (right - left), rel_tol=1e-3)
    steep = abs(first - last) > 0.05 * (right - left)
    return (first, last) if straight and steep and min(first, last) > 0.1 and max(first, last) < right - left else None


def cantilever(depths: tuple[float, float], length: float) -> dict[str, Any]:
    """The keys of `geometry` that a cantilever's side shows."""
    return {"thickness": round(max(depths), 3), "tip_thickness": round(min(depths), 3), "length": round(length, 3)}


def read_section(shape: Polygon) -> Carried:
    """Where it is not the method's shape, the section is taken heavier, and a note says so."""
    outline = cast("Polygon", Polygon(shape.exterior).simplify(0.001))
    left, bottom, right, top = outline.bounds
    corners = shapely.get_coordinates(outline).tolist()
    low = [x for x, z in corners if z < bottom + TOLERANCE]
    start, end = min(low), max(low)
    if end - start < max(1.0, 0.8 * (top - bottom)):
        raise NotCarriedError
    inside = [min(max(x, start + 1e-6), end - 1e-6) for x, _ in corners]
    thickness = max(depth_at(outline, x + step) for x in inside for step in (-1e-7, 1e-7))
    core = outline.intersection(shapely.box(start, bottom, end, top)).area
    if thickness < 0.1 or core < 0.7 * (end - start) * thickness:
        raise NotCarriedError
    notes: list[Words] = []
    geometry: dict[str, Any] = {"thickness": round(thickness, 3), "width": round(end - start, 3)}
    geometry |= _voids([Polygon(ring) for ring in shape.interiors], core, notes)
    xs = [x for x, _ in corners]
    sides = [_strips(outline, xs, tip, root) for tip, root in ((left, start), (right, end))]
    if any(sides):
        geometry["overhang"] = max(sides, key=_area)
        geometry["thickness"] = max(geometry["thickness"], *(max(_depths(strip)) for strip in geometry["overhang"]))
        if abs(_area(sides[0]) - _area(sides[1])) > 0.01:
            notes.append(
                Text("左右の張出し部が異なるため、重い側を両側に用いる。", "The heavier overhang stands for both.")
            )
    return Carried(geometry, (start + end) / 2, notes)


def _voids(holes: list[Polygon], area: float, notes: list[Words]) -> dict[str, Any]:
    if not holes:
        return {}
    diameters = [2 * shapely.minimum_bounding_radius(hole) for hole in holes]
    if all(hole.area > 0.94 * math.pi * d**2 / 4 for hole, d in zip(holes, diameters, strict=True)):
        return {"voids": len(holes), "void_diameter": round(float(min(diameters)), 3)}
    if sum(hole.area for hole in holes) > 0.4 * area:
        raise NotCarriedError(
            Text(
                "分割して打設する箱形断面である。支保工が受ける打設部分の寸法を指定すること",
                "it is a box, which is cast in lifts; specify the geometry of the lift that falsework carries",
            )
        )
    notes.append(Text("円形でない中空部は充腹として扱う。", "Voids that are not round are taken as solid."))
    return {}


def _strips(outline: Polygon, xs: list[float], tip: float, root: float) -> list[dict[str, float]]:
    """The trapezoids from an overhang's tip to its root."""
    width, sense = abs(root - tip), math.copysign(1, root - tip)
    if width < 0.05:
        return []
    marks = sorted({0.0, round(width, 3), *(round((x - tip) * sense, 3) for x in xs if 0 < (x - tip) * sense < width)})
    if len(marks) > _MAX_STRIPS + 1:
        marks = [width * step / _MAX_STRIPS for step in range(_MAX_STRIPS + 1)]
    return [
        {
            "width": round(b - a, 3),
            "outer_depth": round(depth_at(outline, tip + sense * (a + 1e-4)), 3),
            "inner_depth": max(0.001, round(depth_at(outline, tip + sense * (b - 1e-4)), 3)),
        }
        for a, b in pairwise(marks)
    ]


def _depths(strip: dict[str, float]) -> tuple[float, float]:
    return strip["outer_depth"], strip["inner_depth"]


def _area(strips: list[dict[str, float]]) -> float:
    return sum(strip["width"] * sum(_depths(strip)) / 2 for strip in strips)
