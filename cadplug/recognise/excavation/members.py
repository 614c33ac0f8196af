"""The wales, struts, braces and rods at an enclosure, sorted by where they lie."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from analysis.space import Array
from analysis.steel.sections import Section, match_outline, match_sizes
from cadplug.model import Body, Model
from cadplug.recognise.excavation import hints
from cadplug.recognise.excavation.enclosure import Enclosure, words_of

_STOUTEST = 1.25


class Beam(NamedTuple):
    """A level member along axis 0 or 1. `offset` is its other coordinate; a brace has its leg there."""

    body: Body
    z: float
    axis: int
    offset: float
    length: float


class Rod(NamedTuple):
    """An anchor or a tie, with its grout. `out` is how far its far end, `tip`, lies behind the wall's face."""

    bodies: tuple[Body, ...]
    z: float
    side: tuple[int, bool]
    offset: float
    angle: float
    length: float
    tip: Array


@dataclass
class Members:
    """`sheets` are the bodies that are as wide as the excavation: slabs, soil and pavement. `deck` spans its top."""

    wales: list[Beam] = field(default_factory=list)
    struts: list[Beam] = field(default_factory=list)
    braces: list[Beam] = field(default_factory=list)
    rods: list[Rod] = field(default_factory=list)
    boards: list[Body] = field(default_factory=list)
    posts: list[Body] = field(default_factory=list)
    sheets: list[Body] = field(default_factory=list)
    deck: list[Body] = field(default_factory=list)


def sort_members(model: Model, enclosure: Enclosure, near: Iterable[Body]) -> Members:
    """Judge each body by its extent in the excavation's own axes."""
    found, half, head, toe = Members(), np.array(enclosure.half), enclosure.head, enclosure.toe
    for body in near:
        points = enclosure.frame.to_local(body.vertices)
        low, high = points.min(axis=0), points.max(axis=0)
        size, centre = high - low, (low + high) / 2
        beyond = float((np.maximum(high[:2], -low[:2]) - half).max()) - enclosure.thickness
        if _is_deck(body, enclosure, low, high):
            found.deck.append(body)
        if (size[:2] > half).all() and body.plan.area > half.prod():
            found.sheets.append(body)
        elif size[2] > 2 and size[:2].max() < _STOUTEST and beyond < -enclosure.thickness:
            found.posts.append(body)
        elif not toe < centre[2] < head + 1e-3 and beyond < 2:
            continue
        elif beyond >= 2:
            found.rods += filter(None, [_rod(model, enclosure, body)])
        elif size[2] <= _STOUTEST and beyond < 0.8 and not hints.DECK.search(words_of(body)):
            _sort_level(found, enclosure, body, size, centre)
    return found


def _is_deck(body: Body, enclosure: Enclosure, low: Array, high: Array) -> bool:
    """A flat member well over the opening: named as a deck's, or a beam that lies above the wall's head."""
    inner = np.array(enclosure.half) - min(1.0, min(enclosure.half) / 2)
    if high[2] - low[2] > 1.5 or high[2] < enclosure.head - 1.5 or (low[:2] > inner).any() or (high[:2] < -inner).any():
        return False
    beam = body.profile is not None and body.profile.shape.endswith("ShapeProfileDef")
    return bool(hints.DECK.search(words_of(body))) or (
        (beam or body.category in ("IfcBeam", "IfcPlate")) and low[2] > enclosure.head - 0.05
    )


def _sort_level(found: Members, enclosure: Enclosure, body: Body, size: Array, centre: Array) -> None:
    along = int(size[:2].argmax())
    length, width, z = float(size[along]), float(size[1 - along]), float(centre[2])
    if length < 0.6:
        return
    if width <= _STOUTEST and length > 1.5 * width:
        beam = Beam(body, z, along, float(centre[1 - along]), length)
        clear = enclosure.half[1 - along] - abs(beam.offset)
        if -enclosure.thickness < clear < 0 and width < 0.15:
            found.boards += [body] * bool(enclosure.pitch)
        elif width >= 0.095:
            (found.wales if clear < width / 2 + 0.3 else found.struts).append(beam)
        return
    if max(body.box[1][::2]) <= _STOUTEST and abs(width / length - 1) < 0.1:
        ends = enclosure.half - np.abs(enclosure.frame.to_local(body.axis)[:, :2])
        if ends.min(axis=1).max() < 0.9 and ends[0].argmin() != ends[1].argmin():
            found.braces.append(Beam(body, z, along, float(ends.sum(axis=1).mean()), length))


def _rod(model: Model, enclosure: Enclosure, body: Body) -> Rod | None:
    if max(body.box[1][::2]) > 0.35:
        return None
    head, tip = sorted(enclosure.frame.to_local(body.axis), key=lambda end: (np.abs(end[:2]) - enclosure.half).max())
    way = (tip - head) / math.dist(tip, head)
    axis = int(np.abs(way[:2]).argmax())
    behind = abs(head[axis]) - enclosure.half[axis]
    if (
        not -1.2 < behind < enclosure.thickness + 0.5
        or abs(way[1 - axis]) > 0.1
        or way[2] > 0.02
        or head[2] > enclosure.head
    ):
        return None
    z = float(head[2] - way[2] * behind / abs(way[axis]))
    bodies = [body]
    for other in model.touching([body]):
        ends = enclosure.frame.to_local(other.axis) - head
        if np.linalg.norm(np.cross(ends, way), axis=1).max() < 0.05:
            bodies.append(other)
            tip = head + way * max(float((ends @ way).max()), math.dist(tip, head))
    angle = math.degrees(math.asin(-way[2]))
    return Rod(tuple(bodies), z, (axis, bool(way[axis] > 0)), float(head[1 - axis]), angle, math.dist(tip, head), tip)


def cross_section(body: Body) -> BaseGeometry:
    """Its cut at mid-length."""
    return body.cut(body.box[0])


def diameter(body: Body) -> float:
    """Of a round bar, mm."""
    return round(2e3 * float(shapely.minimum_bounding_radius(cross_section(body))), 0)


def section_of(body: Body) -> Section | str:
    """The catalogue row of a member, by its outline; a plain box stands for the H section that fits it."""
    outline, (width, _, depth) = cross_section(body), body.box[1]
    if isinstance(outline, shapely.Polygon) and (row := match_outline(outline)):
        return row
    if is_plain_box(body):
        sizes, named = sorted((width * 1e3, depth * 1e3)), hints.named_section(words_of(body))
        if named and math.dist(sorted((named.width, named.height)), sizes) < 3:
            return named
        if row := match_sizes(sizes[1], sizes[0]):
            return row
    return hints.unlisted(width, depth)


def weakest(bodies: Sequence[Body], *, rental: bool = False) -> str | None:
    """The name of the weakest section among some members; one that is not in the catalogue comes first."""
    kinds = {(body.profile and body.profile.name, *np.round(sorted(body.box[1])[:2], 3)): body for body in bodies}
    rows = [section_of(body) for body in kinds.values()]
    row = min(rows, key=lambda row: 0.0 if isinstance(row, str) else row.zx, default=None)
    if row is None or isinstance(row, str):
        return row
    return (hints.as_rental(row) if rental else row).name


def is_plain_box(body: Body) -> bool:
    """Whether a member is modelled without its section's outline."""
    width, _, depth = body.box[1]
    return bool(cross_section(body).area > 0.95 * width * depth)


def lies_on_its_side(wale: Body) -> bool:
    """Whether an H section has its web upright, and so takes the wall's load about its weak axis."""
    outline, (width, _, depth) = cross_section(wale), wale.box[1]
    return bool(outline.intersects(shapely.Point(0, depth / 4)) and not outline.intersects(shapely.Point(width / 4, 0)))
