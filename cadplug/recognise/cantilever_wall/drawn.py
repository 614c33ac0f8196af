"""Cantilever walls among the regions of a drawing."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import shapely
from shapely import Polygon, affinity

from analysis.text import Text, Words
from cadplug.model import Model, Region
from cadplug.model.mesh import Shape, merge
from cadplug.model.skipped import Skipped
from cadplug.recognise import omissions
from cadplug.recognise.attached_drawn import drawn_attached
from cadplug.recognise.cantilever_wall.section import (
    TOLERANCE,
    NotAWallError,
    WallSection,
    is_next_lift,
    is_wall,
    read_section,
)
from cadplug.recognise.drawn_section import tilt, turned_note, written_length
from cadplug.recognise.found import Found

_BESIDE = 0.4


def drawn_walls(model: Model) -> Iterator[Found | Skipped]:
    """Each wall, and each near miss."""
    views = _Views(model)
    for region in model.regions:
        try:
            shape, section, notes = _read(model, region)
        except NotAWallError as miss:
            yield from miss.skipped([region])
            continue
        geometry = section.geometry
        view = views.beside(shape)
        if length := view or written_length(model, shape):
            geometry["length"] = round(length[0], 3)
            notes.append(length[1])
        yield Found(
            id=region.id,
            name="",
            kind="cantilever-wall",
            geometry=geometry,
            elements=tuple(dict.fromkeys((*region.elements, *(view.elements if view else ())))),
            layers=(region.layer,),
            window=region.window,
            notes=tuple(notes),
            section=shape,
            omissions=tuple(drawn_attached(model, shape, min_rise=omissions.COPING)),
        )


def _read(model: Model, region: Region) -> tuple[Shape, WallSection, list[Words]]:
    if region.parts:
        return _built_up(model, region)
    outline = region.outline
    if shapely.get_num_coordinates(outline) < 7 or outline.area > 0.99 * outline.convex_hull.area:
        raise NotAWallError
    try:
        return outline, read_section(outline), []
    except NotAWallError:
        if abs(angle := tilt(outline)) > 0.05:
            with suppress(NotAWallError):
                upright = affinity.rotate(outline, -angle)
                return upright, read_section(upright), [turned_note(angle)]
        raise


def _built_up(model: Model, region: Region) -> tuple[Shape, WallSection, list[Words]]:
    """A wall drawn as several faces, less its blinding and gravel, and less the faces that dimension lines close."""
    loose = len(region.elements) > len(region.parts)
    parts = sorted(region.parts, key=lambda part: part.bounds[3])
    if loose:
        parts = _without_dimensions(model, region, parts)
    widest = max((part.bounds[2] - part.bounds[0] for part in parts), default=0.0)
    while len(parts) > 1 and _is_bedding(parts[0], merge(parts[1:]), widest):
        del parts[0]
    cells = sum(bool(model.texts_near(part)) for part in parts) > 1  # of a table or a title block
    extras = [part for part in parts if not is_wall(part)]
    whole_already = loose and len(extras) < len(parts) and any(_is_foreign(part, parts) for part in extras)
    if not 1 < len(parts) <= 5 or cells or whole_already:
        raise NotAWallError
    shape, count = merge(parts), len(parts)
    note = Text(f"接する {count} 個の図形を一つの断面とした。", f"Its section was joined from {count} faces.")
    return shape, read_section(shape), [note]


def _is_foreign(face: Polygon, faces: list[Polygon]) -> bool:
    """Whether a face beside a whole wall is neither a haunch nor a lift, which is taller than a dimension's reach."""
    lift = face.bounds[3] - face.bounds[1] > 1 and any(is_next_lift(other, face) for other in faces)
    return len(face.exterior.coords) > 4 and not lift


def _without_dimensions(model: Model, region: Region, parts: list[Polygon]) -> list[Polygon]:
    """Faces, less each one that has its own width or height written beside it on the same layer."""
    for text in model.texts_near(region.polygon, _BESIDE):
        if text.layer == region.layer and parts and re.fullmatch(r"\d[\d,]{0,8}(\.\d+)?", text.text):
            number, spot = float(text.text.replace(",", "")), shapely.Point(text.at)
            nearest = min(parts, key=spot.distance)
            left, bottom, right, top = nearest.bounds
            if any(
                abs(side - number * unit) < TOLERANCE for side in (right - left, top - bottom) for unit in (0.001, 1)
            ):
                parts = [part for part in parts if part is not nearest]
    return parts


def _is_bedding(layer: Polygon, above: Shape, widest: float) -> bool:
    left, bottom, right, top = layer.bounds
    under = top < above.bounds[1] + TOLERANCE and (top - bottom < 0.31 or is_wall(above))
    return under and min(right - left, above.bounds[2] - above.bounds[0]) > 0.7 * widest


class _View(NamedTuple):
    length: float
    note: Words
    elements: tuple[str, ...]


class _Views:
    """The rectangles of a drawing, to find the elevation or the plan that is drawn in line with a section."""

    def __init__(self, model: Model) -> None:
        self._rows: dict[tuple[int, int, int], list[tuple[float, float, Region]]] = defaultdict(list)
        for region in model.regions:
            bounds = region.polygon.bounds
            if math.isclose(region.outline.area, (bounds[2] - bounds[0]) * (bounds[3] - bounds[1]), rel_tol=1e-3):
                for axis in (0, 1):
                    self._rows[self._key(bounds, axis)].append((bounds[1 - axis], bounds[3 - axis], region))

    @staticmethod
    def _key(bounds: tuple[float, ...], axis: int) -> tuple[int, int, int]:
        return axis, round(bounds[axis] * 100 + 0.237), round(bounds[axis + 2] * 100 + 0.237)

    def beside(self, section: Shape) -> _View | None:
        """The elevation beside a section, or the plan above or below it, if there is just one."""
        bounds = section.bounds
        for axis, view in ((1, Text("側面図", "elevation")), (0, Text("平面図", "plan"))):
            row = self._rows.get(self._key(bounds, axis), [])[:50]
            apart = [(a, b, region) for a, b, region in row if a > bounds[3 - axis] or b < bounds[1 - axis]]
            lengths = [end - start for start, end, _ in apart]
            if lengths and min(lengths) >= 0.9 and max(lengths) - min(lengths) < TOLERANCE:
                note = Text(f"延長は{view.ja}から読んだ。", f"Its length was read from the {view.en}.")
                return _View(lengths[0], note, apart[0][2].elements)
        return None
