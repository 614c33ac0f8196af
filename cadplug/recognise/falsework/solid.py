"""The concrete that falsework carries, among the bodies of a 3D model."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from shapely import Polygon

from analysis.space import Frame
from analysis.text import Text, Words
from cadplug.model import Model, window_of
from cadplug.model.prism import Prism
from cadplug.model.skipped import Skipped
from cadplug.recognise.falsework.section import SHORTEST, TOLERANCE, NotCarriedError, cantilever, read_section, taper
from cadplug.recognise.found import Found

_NOT_CONCRETE = {"IfcFooting", "IfcPlate", "IfcCovering"}


def solid_concrete(model: Model) -> Iterator[Found | Skipped]:
    """A bundle that reads as one section comes before its bodies."""
    taken: set[str] = set()
    for prism in sorted(model.prisms, key=lambda prism: -len(prism.bodies)):
        first = prism.bodies[0]
        if not taken.isdisjoint(prism.ids) or any(body.category in _NOT_CONCRETE for body in prism.bodies):
            continue
        try:
            geometry, frame, notes = _measure(prism)
        except NotCarriedError as miss:
            yield from miss.skipped([first])
            continue
        taken.update(prism.ids)
        yield Found(
            id=first.id,
            name=first.name,
            kind="falsework",
            geometry=geometry,
            frame=prism.frame.carry(frame),
            elements=prism.ids,
            layers=tuple(dict.fromkeys(body.layer for body in prism.bodies if body.layer)),
            window=window_of(prism.bodies),
            notes=tuple(notes),
        )


def _measure(prism: Prism) -> tuple[dict[str, Any], Frame, list[Words]]:
    """The geometry, and its axes in the prism's: from the middle of the soffit at the deep end."""
    if not isinstance(prism.shape, Polygon) or prism.length < SHORTEST:
        raise NotCarriedError
    if not prism.stations and (depths := taper(prism.shape)):
        span = prism.shape.bounds[2]
        sense = 1.0 if depths[0] > depths[1] else -1.0
        frame = Frame((0.0 if sense > 0 else span, prism.length / 2, 0.0), (0, -sense, 0), (sense, 0, 0))
        return cantilever(depths, span) | {"width": round(float(prism.length), 3)}, frame, []
    cuts = [(at, shape) for at, shape in prism.stations if isinstance(shape, Polygon) and not shape.is_empty]
    cuts = cuts or [(0.0, prism.shape), (prism.length, prism.shape)]
    greatest = max((shape for _, shape in cuts), key=lambda shape: (round(_gross(shape), 2), len(shape.interiors)))
    geometry, middle, notes = read_section(greatest)
    geometry["length"] = round(float(prism.length), 3)
    if "voids" in geometry:
        hollow = sum(b - a for (a, here), (b, ahead) in pairwise(cuts) if here.interiors and ahead.interiors)
        geometry["solid_length"] = max(0.0, round(float(prism.length - hollow), 2))
    frame = Frame((middle, 0.0, greatest.bounds[1]))
    if min(_gross(shape) for _, shape in cuts) > 0.99 * _gross(greatest):
        return geometry, frame, notes
    first, last = (shape.bounds[3] - shape.bounds[1] for _, shape in (cuts[0], cuts[-1]))
    if len(cuts) == 2 and abs(first - last) > TOLERANCE and not geometry.keys() & {"voids", "overhang"}:
        turned = Frame((middle, prism.length, greatest.bounds[1]), (-1, 0, 0), (0, -1, 0))
        return geometry | cantilever((first, last), prism.length), frame if first > last else turned, notes
    note = Text("断面が変化するため、最大の断面を全長に用いる。", "Its section varies; the greatest stands for all.")
    return geometry, frame, [*notes, note]


def _gross(shape: Polygon) -> float:
    return Polygon(shape.exterior).area
