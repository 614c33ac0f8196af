"""The layouts of a barrel's bars, and where in the section they put each layer.

Main bars run round the section, and longitudinal bars (配力鉄筋) lie outside them. Covers are in mm, positions in m.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, permutations
from typing import NamedTuple, Self

from analysis.concrete.allowable import WIDEST_PITCH
from analysis.concrete.detailing import Detailing, stations
from analysis.concrete.rebar import BarLayout
from analysis.space import Point
from analysis.structures.box_culvert.conditions.bars import Bars
from analysis.structures.box_culvert.frame import Place
from analysis.structures.box_culvert.geometry import Geometry

MAIN_GROUPS = ("top_inner", "bottom_inner", "wall_inner", "middle_wall", "top_outer", "bottom_outer")
DISTRIBUTION_GROUPS = ("slab_distribution", "wall_distribution")

_INNER = {"top": "top_inner", "bottom": "bottom_inner", "left": "wall_inner", "right": "wall_inner"}


def inner_group(place: Place) -> str:
    """The main bars that a positive moment puts in tension."""
    return _INNER.get(place, "middle_wall")


def outer_group(place: Place, end: int) -> str:
    """The main bars that a negative moment puts in tension in the first (0) or second (1) half of a member."""
    if place == "middle":
        return "middle_wall"
    return "top_outer" if place == "top" or (place != "bottom" and end == 0) else "bottom_outer"


def distribution_group(place: Place) -> str:
    """The longitudinal bars of a member."""
    return DISTRIBUTION_GROUPS[place not in ("top", "bottom")]


class Layer(NamedTuple):
    """The longitudinal bars of one face of a member, as (x, z)."""

    place: Place
    outer: bool
    layout: BarLayout
    points: list[Point]


class Fit(NamedTuple):
    """In mm: the least clear covers, the least gap between a member's main layers, and the walls' lap with its room."""

    cover: float
    bottom_cover: float
    gap: float
    lap: float
    lap_room: float


@dataclass(frozen=True)
class Cage:
    """`layouts` holds a layout for each of the main and distribution groups that the section has."""

    geometry: Geometry
    settings: Bars
    detailing: Detailing
    layouts: Mapping[str, BarLayout]

    def having(self, group: str, layout: BarLayout) -> Self:
        """With one layout changed."""
        return replace(self, layouts={**self.layouts, group: layout})

    def diameter(self, group: str) -> int:
        """The nominal diameter of a group's bars, in mm."""
        return self.layouts[group].size.number

    def halves(self, group: str) -> bool:
        """Whether every second bar of a group may stop."""
        stoppable = self.geometry.cells == 1 and group != "wall_inner"
        return self.settings.cut_off and stoppable and 2 * self.layouts[group].spacing <= WIDEST_PITCH

    def _cover(self, place: Place) -> float:
        return self.settings.bottom_cover if place == "bottom" else self.settings.cover

    def centre(self, place: Place, group: str) -> float:
        """From a member's face to the centre of its main bars."""
        if self.settings.cover_to == "main":
            return self._cover(place)
        outside = self.diameter(distribution_group(place)) / (1 if self.settings.cover_to == "surface" else 2)
        return self._cover(place) + outside + self.diameter(group) / 2

    def deepest(self, place: Place) -> float:
        """The greatest of those in a member."""
        return max(self.centre(place, g) for g in (inner_group(place), outer_group(place, 0), outer_group(place, 1)))

    def surface(self, place: Place, outer: bool) -> float:
        """From a member's face to the surface of its main bars."""
        groups = (outer_group(place, 0), outer_group(place, 1)) if outer else (inner_group(place),)
        return min(self.centre(place, group) - self.diameter(group) / 2 for group in groups)

    def distribution_centre(self, place: Place, outer: bool) -> float:
        """From a member's face to the centre of its longitudinal bars."""
        return self.surface(place, outer) - self.diameter(distribution_group(place)) / 2

    def radius(self, group: str) -> float:
        """Of an outer bar at a corner, in m."""
        return self.detailing.corner(self.diameter(group)) / 1000

    def anchorage(self, group: str) -> float:
        """The anchorage length of a group's bars, in m."""
        return self.detailing.anchorage(self.diameter(group)) / 1000

    @cached_property
    def members(self) -> list[tuple[Place, float]]:
        """Each kind of member, with its thickness in mm."""
        g = self.geometry
        walls = g.wall_thicknesses
        members: list[tuple[Place, float]] = [("top", g.top_thickness), ("bottom", g.bottom_thickness)]
        members += [("left", walls[0]), ("right", walls[-1])]
        if g.cells > 1:
            members.append(("middle", walls[1]))
        return [(place, 1000 * thickness) for place, thickness in members]

    @property
    def lap_level(self) -> float:
        """The z of the middle of the walls' laps."""
        g = self.geometry
        return (g.outer_height - g.top_thickness / 2 + g.bottom_thickness / 2) / 2

    @cached_property
    def fit(self) -> Fit:
        """How the bars fit the concrete."""
        g, covers, gaps = self.geometry, {}, []
        for place, thickness in self.members:
            own = self.diameter(distribution_group(place))
            inner, *outer = (
                (self.centre(place, group), self.diameter(group) / 2)
                for group in (inner_group(place), outer_group(place, 0), outer_group(place, 1))
            )
            covers[place] = min(centre - half - own for centre, half in (inner, *outer))
            gaps.append(thickness - sum(inner) - max(map(sum, outer)))
        rooms, bends, wall = [], [], 1000 * min(g.left_wall_thickness, g.right_wall_thickness)
        for (place, slab), reach in zip(self.members, (g.outer_height - self.lap_level, self.lap_level), strict=False):
            group = outer_group(place, 0)
            radius, down = 1000 * self.radius(group), self.centre(place, group)
            rooms.append(2 * (1000 * reach - down - radius))
            dx, dz = self.centre("left", group) + radius - wall, down + radius - slab
            if min(dx, dz) > 0:  # the bend passes the cell's corner
                bends.append(radius - math.hypot(dx, dz) - self.diameter(group) / 2)
        lap = 1000 * max(map(self.anchorage, MAIN_GROUPS[-2:]))
        return Fit(min(*covers.values(), *bends), covers["bottom"], min(gaps), lap, min(rooms))

    def min_cover(self, place: Place) -> float:
        """The clear cover that a member needs."""
        return max(self.detailing.min_cover, self.settings.min_bottom_cover if place == "bottom" else 0.0)

    @property
    def min_gap(self) -> float:
        """mm between two layers, for the hooks of the inner bars to pass."""
        return max(self.diameter(group) for group in self.layouts if group.endswith(("inner", "wall")))

    @property
    def fits(self) -> bool:
        """Whether it can be built."""
        fit = self.fit
        covered = fit.cover >= self.detailing.min_cover and fit.bottom_cover >= self.min_cover("bottom")
        return covered and fit.gap >= self.min_gap and fit.lap <= fit.lap_room

    def _row(self, start: float, end: float, place: Place, cells: int = 1) -> list[float]:
        count = self.settings.longitudinal_count
        if count is None:
            return stations(start, end, self.layouts[distribution_group(place)].spacing / 1000)
        return [start + (end - start) * i / (count * cells - 1) for i in range(count * cells)]

    def _outer_row(self, place: Place, bends: tuple[tuple[float, float], ...], cells: int) -> list[tuple[float, float]]:
        """(position along, depth from the face) of an outer layer, which follows the bends (corner, radius) a way."""
        (start, first), (end, last) = bends
        depth, row = self.distribution_centre(place, True) / 1000, []
        for at in self._row(start + first / 2, end - last / 2, place, cells):
            radius, into = max((first, start + first - at), (last, at - end + last), key=lambda bend: bend[1])
            row.append((at, depth + (radius - math.sqrt(max(radius**2 - into**2, 0.0)) if into > 0 else 0.0)))
        return row

    def _layers(self) -> Iterator[tuple[Place, bool, list[Point]]]:
        g = self.geometry
        half, height, faces = g.outer_width / 2, g.outer_height, g.wall_faces
        slabs: tuple[tuple[Place, float, float, int], ...] = (
            ("top", height, height - g.top_thickness, -1),
            ("bottom", 0.0, g.bottom_thickness, 1),
        )
        bends = []
        for place, outside, inside, inwards in slabs:
            group = outer_group(place, 0)
            x, radius = half - self.centre("left", group) / 1000, self.radius(group)
            bends.append((outside + inwards * self.centre(place, group) / 1000, radius))
            row = self._outer_row(place, ((-x, radius), (x, radius)), g.cells)
            yield place, True, [(at, outside + inwards * depth) for at, depth in row]
            z = inside - inwards * self.distribution_centre(place, False) / 1000
            for (_, left), (right, _) in pairwise(faces):
                yield place, False, [(at, z) for at in self._row(left, right, place)]
        levels = self._row(g.bottom_thickness, height - g.top_thickness, "left")
        outer, depth = self._outer_row("left", (bends[1], bends[0]), 1), self.distribution_centre("left", False) / 1000
        walls: tuple[tuple[Place, int, float], ...] = (("left", -1, faces[0][1]), ("right", 1, faces[-1][0]))
        for place, out, inside in walls:
            yield place, True, [(out * (half - depth), at) for at, depth in outer]
            yield place, False, [(inside + out * depth, z) for z in levels]
        for left, right in faces[1:-1]:
            depth = self.distribution_centre("middle", False) / 1000
            for x in (left + depth, right - depth):
                yield "middle", False, [(x, z) for z in levels]

    @cached_property
    def longitudinal(self) -> list[Layer]:
        """Every longitudinal bar of the section."""
        return [
            Layer(place, outer, self.layouts[distribution_group(place)], points)
            for place, outer, points in self._layers()
        ]

    def pitch(self, group: str) -> float:
        """mm between a group's bars, in its sparsest layer."""
        if self.settings.longitudinal_count is None or group in MAIN_GROUPS:
            return self.layouts[group].spacing
        layers = (layer for layer in self.longitudinal if distribution_group(layer.place) == group)
        return 1000 * max(math.dist(*pair) for layer in layers for pair in pairwise(layer.points))

    def distribution_area(self, group: str) -> float:
        """mm2 per metre in the sparsest layer of a distribution group."""
        return self.layouts[group].size.area * 1000 / self.pitch(group)

    def distribution_needed(self, group: str) -> float:
        """mm2 per metre that the main bars of its members ask for."""
        slab = group == "slab_distribution"
        own = ("top_inner", "bottom_inner") if slab else ("wall_inner", "middle_wall")
        areas = (self.layouts[main].area for main in (*own, "top_outer", "bottom_outer") if main in self.layouts)
        return self.settings.distribution_share * max(areas)

    def compression_needed(self, group: str) -> float:
        """mm2 per metre that a main group needs as the compression bars (圧縮鉄筋) of those on the other face."""
        facing = (
            other
            for place, _ in self.members
            for end in (0, 1)
            for own, other in permutations((inner_group(place), outer_group(place, end)))
            if own == group
        )
        return self.settings.distribution_share * max(self.layouts[other].area for other in facing)

    def steel_percent(self, group: str) -> float:
        """A main group's area as a share of b d, in the thickest member that it serves."""
        depths = (
            thickness - self.centre(place, group)
            for place, thickness in self.members
            if group in (inner_group(place), outer_group(place, 0), outer_group(place, 1))
        )
        return self.layouts[group].area / (10 * max(depths))
