"""The centre lines of the bars that lie in the wall's section, with their anchorage. Lengths are in metres."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from shapely import LineString, Polygon
from shapely import Point as ShapelyPoint

from analysis.concrete.bars import Shape
from analysis.space import Point
from analysis.structures.cantilever_wall.faces import OPPOSITE, Face, Layer, cover
from analysis.structures.cantilever_wall.site import Site

_TAIL = 12  # diameters of straight bar after a right-angle bend
_TWO_LAYERS = 0.05  # the least distance between the centres of two layers


class Line(NamedTuple):
    """A face's main bar, starting at its free end, and its length beyond the section where it is in tension."""

    shape: Shape
    anchored: float = math.inf


def bent(points: Sequence[Point], radii: Sequence[float] = ()) -> Shape:
    """A shape in the section's plane."""
    return Shape(tuple((x, 0.0, z) for x, z in points), tuple(radii))


class Cage:
    """Where the four layers of main bars run."""

    def __init__(self, site: Site, layers: dict[Face, Layer]) -> None:
        self.wall, self.layers, self.rules = site.shape, layers, site.conditions.detailing
        self.covers = {face: float(cover(site, face)) / 1000 for face in layers}
        self.end = float(site.conditions.bars.end_cover) / 1000
        self.left = self.end if self.wall.toe_length else max(self.end, self.covers["stem_front"])
        self.right = self.wall.base_width - (self.end if self.wall.heel_length else max(self.end, self.covers["stem"]))
        self.bottom, self.top = self.covers["toe"], self.wall.height - self.end

    def diameter(self, face: Face) -> float:
        """Of a face's main bars."""
        return self.layers[face].layout.size.number / 1000

    def stem_x(self, face: Face, z: float) -> float:
        """x of a stem bar."""
        wall = self.wall
        if face == "stem":
            return wall.back_face(z) - self.covers[face] * math.hypot(1, wall.back_batter / wall.stem_height)
        return wall.front_face(z) + self.covers[face] * math.hypot(1, wall.front_batter / wall.stem_height)

    def base_z(self, face: Face, x: float) -> float:
        """z of a base bar."""
        if face == "toe":
            return self.bottom
        wall = self.wall
        slopes = [
            (wall.base_thickness - wall.base_top(tip)) / length
            for tip, length in ((0.0, wall.toe_length), (wall.base_width, wall.heel_length))
            if length
        ]
        return wall.base_top(x) - self.covers[face] * math.hypot(1, max(slopes))

    def has_room(self, face: Face) -> bool:
        """Whether a face has bars: always if it is in tension, else where the member is thick enough for two layers."""
        if face in ("stem", "stem_front"):
            gap = self.stem_x("stem", self.top) - self.stem_x("stem_front", self.top)
        else:
            gap = min(self.base_z("heel", self.left), self.base_z("heel", self.right)) - self.bottom
        return self.layers[face].stressed or gap >= _TWO_LAYERS

    def line(self, face: Face) -> Line:
        """The main bar of a face."""
        return self._stem_bar(face) if face in ("stem", "stem_front") else self._base_bar(face)

    def _rules(self, face: Face) -> tuple[float, float, float, float]:
        """Anchorage length, corner radius, hook radius and the least tail."""
        number, rules = self.layers[face].layout.size.number, self.rules
        anchorage, corner, hook = (float(rule(number)) / 1000 for rule in (rules.anchorage, rules.corner, rules.hook))
        return anchorage, corner, hook, _TAIL * number / 1000

    def _stem_bar(self, face: Face) -> Line:
        """Down to the bottom layer. A bar in tension then turns away from its face or, without room, towards it."""
        root = self.wall.base_thickness
        start, corner = (self.stem_x(face, self.top), self.top), (self.stem_x(face, self.bottom), self.bottom)
        if not self.layers[face].stressed:
            return Line(bent([start, corner]))
        anchorage, wide, tight, tail = self._rules(face)
        down = math.dist((self.stem_x(face, root), root), corner)
        above = math.dist(start, corner) - down
        rooms = {-1: corner[0] - self.left, 1: self.right - corner[0]}
        away = -1 if face == "stem" else 1
        best = Line(bent([start, corner]), down)
        for side, largest in ((away, wide), (-away, wide), (away, tight), (-away, tight)):
            radius = max(tight, min(largest, math.floor(down * 80) / 100))
            trial = bent([start, corner, (corner[0] + side, corner[1])], [radius])
            setback, spare = trial.bends[0].setback, trial.length - above - anchorage
            leg = min(math.ceil(max(1 - spare, setback + tail) * 100 - 1e-6) / 100, rooms[side])
            if leg >= setback + tail and trial.straights[0] > 0:
                shape = bent([start, corner, (corner[0] + side * leg, corner[1])], [radius])
                best = max(best, Line(shape, shape.length - above), key=lambda line: line.anchored)
                if best.anchored >= anchorage - 1e-9:
                    break
        return best

    def _base_bar(self, face: Face) -> Line:
        """Across the whole base. A bar in tension that ends too near the stem's face is turned back or up."""
        wall, (anchorage, _, tight, _) = self.wall, self._rules(face)
        slabs = ((wall.toe_length, 0.0), (wall.heel_start, wall.base_width)) if face == "heel" else ()
        tapered = [root for root, tip in slabs if wall.base_top(tip) < wall.base_thickness - 1e-3]
        ridges = [x for x in tapered if self.left + 0.1 < x < self.right - 0.1]
        points = [(x, self.base_z(face, x)) for x in (self.left, *ridges, self.right)]
        radii = [tight] * len(ridges)
        if not self.layers[face].stressed:
            return Line(bent(points, radii))
        beyond = {
            -1: wall.heel_start - self.left if wall.heel_length else math.inf,
            1: self.right - wall.toe_length if wall.toe_length else math.inf,
        }
        side = min(beyond, key=lambda side: beyond[side])
        points = points[::side]
        if beyond[side] >= anchorage:
            return Line(bent(points, radii), beyond[side])
        straight = bent(points, radii).length
        shape = self._turned(face, points, radii, side, anchorage - beyond[side])
        return Line(shape, beyond[side] + shape.length - straight)

    def _turned(self, face: Face, points: list[Point], radii: list[float], side: int, missing: float) -> Shape:
        """A base bar whose end loops back along the other layer or, where no loop fits, rises into the stem."""
        _, wide, tight, tail = self._rules(face)
        (x, z), other = points[-1], OPPOSITE[face]
        straight = bent(points, radii).length
        reach = abs(self.base_z(other, x) - z) - (self.diameter(face) + self.diameter(other)) / 2
        far = z + math.copysign(reach, self.base_z(other, x) - z)
        radius = min(wide, math.floor(reach * 45) / 100)
        stem_face: Face = "stem_front" if side < 0 else "stem"
        under_stem = abs(x - self.stem_x(stem_face, z)) < self.end
        if radius >= tight:
            ahead, turns, room = [(x, far)], [radius, radius], self.right - self.left
            direction = (-float(side), 0.0)
        elif under_stem:
            x = self.stem_x(stem_face, z)
            points, ahead, turns, room = [*points[:-1], (x, z)], [], [tight], self.top - z
            direction = (self.stem_x(stem_face, z + 1) - x, 1.0)
        else:
            return bent(points, radii)
        last = (ahead or points)[-1]

        def with_leg(leg: float) -> Shape:
            return bent(
                [*points, *ahead, (last[0] + direction[0] * leg, last[1] + direction[1] * leg)], [*radii, *turns]
            )

        trial = with_leg(1.0)
        leg = max(1 + missing - (trial.length - straight), trial.bends[-1].setback + tail)
        shape = with_leg(min(math.ceil(leg * 100 - 1e-6) / 100, room))
        return shape if min(shape.straights) >= 0 else bent(points, radii)

    def haunch_bar(self, face: Face, anchorage: float) -> Shape | None:
        """A straight bar under the haunch beside this stem face, run on as far as anchorage asks and cover allows."""
        wall = self.wall
        if not (wall.heel_haunch_width if face == "stem" else wall.toe_haunch_width):
            return None
        (x0, z0), (x1, z1) = (wall.back if face == "stem" else wall.front)[-3:-1]
        span, inward = math.hypot(x1 - x0, z1 - z0), 1 if face == "stem" else -1
        dx, dz, depth = (x1 - x0) / span, (z1 - z0) / span, self.covers[face]
        x, z = (x0 + x1) / 2 - inward * dz * depth, (z0 + z1) / 2 + inward * dx * depth
        half = span / 2 + anchorage
        core = Polygon(wall.corners).buffer(-0.999 * min(*self.covers.values(), self.end), join_style="mitre")
        inside = LineString([(x - dx * half, z - dz * half), (x + dx * half, z + dz * half)]).intersection(core)
        pieces = [piece for piece in getattr(inside, "geoms", [inside]) if piece.length > span / 2]
        if not pieces:
            return None
        ends = min(pieces, key=ShapelyPoint(x, z).distance).coords
        return bent([ends[0], ends[-1]])
