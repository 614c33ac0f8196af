"""One DXF entity as marks, in the coordinates of its block."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import ezdxf.path
import numpy as np
from ezdxf.math import bulge_to_arc
from ezdxf.tools.text import plain_mtext, plain_text

from analysis.space import Array
from cadplug.readers.drawing.marks import Arc, Mark, Measure, Stroke, Writing, arc_points
from cadplug.readers.dxf.file import readable

_NUMBER = re.compile(r"\d+(,\d{3})*(\.\d+)?")


def marks_of(entity: Any) -> Iterator[Mark]:
    """What an entity draws, with neither id nor layer yet."""
    match entity.dxftype():
        case "LINE":
            start, end = entity.dxf.start, entity.dxf.end
            yield Stroke("", "", np.array([(start.x, start.y), (end.x, end.y)]))
        case "LWPOLYLINE":
            yield from _in_world(entity, _polyline(entity.get_points("xyb"), entity.closed))
        case "POLYLINE" if entity.is_2d_polyline:
            # Flag 16 marks a spline's control point, which is not on the line.
            points = [vertex.format("xyb") for vertex in entity.vertices if not vertex.dxf.flags & 16]
            yield from _in_world(entity, _polyline(points, entity.is_closed))
        case "POLYLINE" if entity.is_3d_polyline:
            yield from _polyline([(point.x, point.y, 0.0) for point in entity.points()], entity.is_closed)
        case "CIRCLE":
            yield from _in_world(entity, _arc(entity.dxf.center, entity.dxf.radius, 0, 360))
        case "ARC":
            start, end = entity.dxf.start_angle, entity.dxf.end_angle
            yield from _in_world(entity, _arc(entity.dxf.center, entity.dxf.radius, start, (end - start) % 360 or 360))
        case "ELLIPSE" if abs(entity.dxf.ratio - 1) < 1e-6:
            yield from _round_ellipse(entity)
        case "ELLIPSE" | "SPLINE" | "SOLID" | "TRACE" | "3DFACE":
            yield from _flattened(ezdxf.path.make_path(entity))
        case "HATCH" | "MPOLYGON":
            for path in ezdxf.path.from_hatch(entity):
                yield from _flattened(path)
        case "TEXT" | "ATTRIB":
            anchor = entity.ocs().to_wcs(entity.get_placement()[1])
            yield _writing(anchor, entity.dxf.height, plain_text(readable(entity.dxf.text)))
        case "MTEXT":
            yield _writing(entity.dxf.insert, entity.dxf.char_height, str(plain_mtext(readable(entity.text))))
        case "DIMENSION" if entity.dimtype in (0, 1):
            yield _measure(entity)


def _in_world(entity: Any, marks: Iterator[Mark]) -> Iterator[Mark]:
    """Marks from an entity's own plane, in which a mirrored one stores its x reversed."""
    if not (entity.dxf.hasattr("extrusion") and (plane := entity.ocs()).transform):
        return marks
    if abs(plane.uz.z) < 1e-6:  # A section that stands upright in space is seen from its front.
        return marks
    matrix = np.array([plane.ux.xyz[:2], plane.uy.xyz[:2], (0.0, 0.0)])
    return filter(None, (moved(mark, matrix) for mark in marks))


def moved(mark: Mark, matrix: Array) -> Mark | None:
    """A mark under a map whose rows are where x and y point and the origin; None for an arc that is squashed."""
    points = mark.points @ matrix[:2] + matrix[2]
    if isinstance(mark, Arc):
        (a, b), (c, d), _ = matrix.tolist()
        if not math.isclose(a * a + b * b + c * c + d * d, 2 * abs(a * d - b * c), rel_tol=1e-7):
            return None
        points = points if a * d > b * c else points[[0, 2, 1]]
    return mark._replace(points=points)


def _polyline(vertices: Sequence[tuple[float, float, float]], closed: bool) -> Iterator[Mark]:
    if len(vertices) < 2:
        return
    table = np.array([*vertices, vertices[0]] if closed else vertices, dtype=float)
    if not table[:-1, 2].any():
        yield Stroke("", "", table[:, :2])
        return
    points = [table[:1, :2]]
    for (x0, y0, bulge), (x1, y1, _) in pairwise(table.tolist()):
        if abs(bulge) > 1e-6 and (x0, y0) != (x1, y1):
            centre, start, _, radius = bulge_to_arc((x0, y0), (x1, y1), bulge)
            line, arc = _arc(centre, radius, math.degrees(start), math.degrees(4 * math.atan(abs(bulge))))
            points.append(line.points[1:-1] if bulge > 0 else line.points[-2:0:-1])
            yield arc
        points.append(np.array([(x1, y1)]))
    yield Stroke("", "", np.concatenate(points))


def _arc(centre: Any, radius: float, start: float, sweep: float) -> Iterator[Mark]:
    points = arc_points(complex(centre.x, centre.y), abs(radius), math.radians(start), math.radians(sweep))
    yield Stroke("", "", points)
    yield Arc("", "", np.array([(centre.x, centre.y), points[0], points[-1]]), sweep)


def _round_ellipse(entity: Any) -> Iterator[Mark]:
    centre, sweep = entity.dxf.center, math.degrees(entity.dxf.end_param - entity.dxf.start_param) % 360
    first = (entity.start_point if entity.dxf.extrusion.z > 0 else entity.end_point) - centre
    return _arc(centre, first.magnitude, first.angle_deg, sweep if sweep > 1e-6 else 360)


def _flattened(path: Any) -> Iterator[Mark]:
    corners = np.array([(point.x, point.y) for point in path.control_vertices()])
    if len(corners) > 1 and 0 < (size := float(np.ptp(corners, axis=0).max())) < 1e12:
        yield Stroke("", "", np.array([(point.x, point.y) for point in path.flattening(size * 1e-4)]))


def _writing(anchor: Any, height: float, text: str) -> Writing:
    return Writing("", "", np.array([(anchor.x, anchor.y), (anchor.x, anchor.y + height)]), text.strip())


def _measure(entity: Any) -> Measure:
    first, second = (np.array(point.xyz[:2]) for point in (entity.dxf.defpoint2, entity.dxf.defpoint3))
    step = second - first
    if entity.dimtype == 0:
        angle = math.radians(entity.dxf.angle)
        direction = np.array([math.cos(angle), math.sin(angle)])
        step = direction * (step @ direction)
    text = str(plain_mtext(readable(entity.dxf.text))).strip()
    points = np.array([first, second, first + step])
    if not text or "<>" in text:
        shown = math.hypot(*step) * abs(entity.override().get("dimlfac", 1.0) or 1.0)
        return Measure("", "", points, (text or "<>").replace("<>", f"{round(shown, 3):g}"), shown, overridden=False)
    number = _NUMBER.fullmatch(text)
    return Measure("", "", points, text, float(text.replace(",", "")) if number else None, overridden=True)
