"""The marks of a drawing as a model in metres."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
import shapely
from shapely import Polygon

from analysis.space import Array, Point
from analysis.text import Text, Words
from cadplug.model import many
from cadplug.model.flat import Circle, Dimension, Label, Line, Region
from cadplug.model.mesh import GRID
from cadplug.model.model import Model
from cadplug.readers.drawing.marks import Arc, Mark, Marks, Measure, Stroke, Writing
from cadplug.readers.drawing.nesting import Outline
from cadplug.readers.drawing.outlines import is_closed, outlines, outlines_across
from cadplug.readers.drawing.scale import Scale, Scales

_APART = 10_000.0
"""Views of different scales are set this far apart, in metres, so that they cannot come to overlap."""

Settle = Callable[[Scales, Callable[[Scale], Model]], Model]
"""From the scales that a drawing allows, and a way to read it at one, the drawing at its true scale."""


def model_of(marks: Marks, scale: Scale, schema: str) -> Model:
    """A drawing's model."""
    sheet = _Sheet(scale)
    return Model(
        unit=scale.usual,
        schema=schema,
        regions=tuple(sheet.regions(marks.strokes)),
        circles=tuple(sheet.circles(marks.arcs)),
        lines=tuple(sheet.lines([stroke for stroke in marks.strokes if not is_closed(stroke.points * scale.usual)])),
        texts=tuple(sheet.texts(marks.writings)),
        dimensions=tuple(sheet.dimensions(marks.measures)),
        notes=(*scale.notes, *sheet.notes),
    )


class _Sheet:
    def __init__(self, scale: Scale) -> None:
        self.notes: list[Words] = []
        self._scale = scale
        others = sorted({unit for _, unit in scale.anchors} - {scale.usual})
        self._offsets = {unit: _APART * place for place, unit in enumerate([scale.usual, *others])}

    def _metres(self, points: Array, unit: float) -> Array:
        return points * unit + (self._offsets[unit], 0.0)

    def _placed(self, marks: Sequence[Mark]) -> Iterator[tuple[Array, dict[str, Any]]]:
        """Each mark's points in metres, and the fields that every item has."""
        if not marks:
            return
        owners = np.repeat(np.arange(len(marks)), [len(mark.points) for mark in marks])
        paths = many.lines(np.concatenate([mark.points for mark in marks]), indices=owners)
        names = _Names()
        for mark, unit, window in zip(marks, self._scale.at(paths), shapely.bounds(paths).tolist(), strict=True):
            yield self._metres(mark.points, unit), {"id": names(mark.id), "layer": mark.layer, "window": tuple(window)}

    def regions(self, strokes: Sequence[Stroke]) -> Iterator[Region]:
        names, usual = _Names(), self._scale.usual
        for own, found in self._outlines(strokes):
            polygons = [outline.polygon for outline in found]
            drawn = shapely.transform(shapely.get_exterior_ring(polygons), lambda points: points / usual)
            for outline, window, unit in zip(found, shapely.bounds(drawn).tolist(), self._scale.at(drawn), strict=True):
                first = own[outline.strokes[0]]
                polygon, *parts = (self._rescaled(shape, unit) for shape in (outline.polygon, *outline.parts))
                yield Region(
                    id=names(first.id),
                    layer=first.layer,
                    window=tuple(window),
                    polygon=polygon.simplify(20 * GRID),  # type: ignore[arg-type]
                    parts=tuple(parts),
                    elements=tuple(dict.fromkeys(own[index].id for index in outline.strokes)),
                    gap=outline.gap,
                    dashed=first.dashed,
                )

    def _rescaled(self, shape: Polygon, unit: float) -> Polygon:
        """A shape that was measured at the usual scale, at that of its own view."""
        usual = self._scale.usual
        return shape if unit == usual else shapely.transform(shape, lambda points: self._metres(points / usual, unit))

    def _outlines(self, strokes: Sequence[Stroke]) -> Iterator[tuple[Sequence[Stroke], list[Outline]]]:
        """The outlines of each layer, then those that the lines left over close across layers."""
        layers, usual = defaultdict(list), self._scale.usual
        for stroke in strokes:
            layers[stroke.layer, stroke.dashed].append(stroke)
        left: list[tuple[Stroke, int]] = []
        for number, ((layer, dashed), own) in enumerate(layers.items()):
            points = [stroke.points * usual for stroke in own]
            found, dense = outlines(points)
            if dense:
                self.notes.append(
                    Text(
                        f"レイヤ {layer} は線が密集しているため、端点の一致する外形線だけを読んだ。",
                        f"The lines of layer {layer} are so dense that only outlines whose ends meet were read.",
                    )
                )
            elif not dashed and len(layers) > 1:
                used = {index for outline in found for index in outline.strokes}
                left += [(own[at], number) for at, each in enumerate(points) if at not in used and not is_closed(each)]
            if found:
                yield own, found
        if left and (found := outlines_across([stroke.points * usual for stroke, _ in left], [n for _, n in left])):
            yield [stroke for stroke, _ in left], found

    def circles(self, arcs: Sequence[Arc]) -> Iterator[Circle]:
        for arc, (points, fields) in zip(arcs, self._placed(arcs), strict=True):
            (x, y), reach = arc.points[0].tolist(), math.dist(*arc.points[:2])
            dx, dy = points[1] - points[0]
            fields["window"] = x - reach, y - reach, x + reach, y + reach
            start = math.degrees(math.atan2(dy, dx)) % 360
            yield Circle(
                **fields,
                centre=_point(points[0]),
                radius=math.hypot(dx, dy),
                start=start,
                sweep=arc.sweep,
                dashed=arc.dashed,
            )

    def lines(self, strokes: Sequence[Stroke]) -> Iterator[Line]:
        for stroke, (points, fields) in zip(strokes, self._placed(strokes), strict=True):
            yield Line(**fields, path=shapely.linestrings(points), dashed=stroke.dashed)  # type: ignore[arg-type]

    def texts(self, writings: Sequence[Writing]) -> Iterator[Label]:
        for writing, (points, fields) in zip(writings, self._placed(writings), strict=True):
            if writing.text:
                yield Label(**fields, text=writing.text, at=_point(points[0]))

    def dimensions(self, measures: Sequence[Measure]) -> Iterator[Dimension]:
        for measure, (points, fields) in zip(measures, self._placed(measures), strict=True):
            ends = _point(points[0]), _point(points[1])
            yield Dimension(**fields, ends=ends, length=math.dist(points[0], points[2]), text=measure.text)


class _Names:
    """Hands out each id once: a repeated one gets a running number."""

    def __init__(self) -> None:
        self._uses: Counter[str] = Counter()

    def __call__(self, name: str) -> str:
        self._uses[name] += 1
        return name if self._uses[name] == 1 else f"{name}.{self._uses[name]}"


def _point(pair: Array) -> Point:
    return float(pair[0]), float(pair[1])
