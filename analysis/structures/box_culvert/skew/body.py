"""One portal's part of a skewed barrel as a rigid body on springs.

Here x runs from the inner end of the body to the portal, y from the long wall's outer face to the short wall, and
z up from the underside. The six freedoms are u, v, w (downwards), θ1, θ2 and θ3, so that a point moves

    δx = u - θ1 y + θ3 z,    δy = v + θ1 x + θ2 z,    δw = w + θ2 y + θ3 x.

Stiffness and loads are integrated over the real surfaces by Gauss's rule, which is exact for them.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from analysis.space import Array, Point
from analysis.standards import example_skew_culvert as example

_NODES = 0.5 + np.array([-1, 0, 1]) * math.sqrt(0.15)
_WEIGHTS = np.array([5, 8, 5]) / 18


class Surface(NamedTuple):
    """Integration points and the area that each stands for."""

    x: Array
    y: Array
    z: Array
    area: Array

    def motion(self, way: Literal["x", "y", "w"]) -> Array:
        """How each point moves in one direction under each freedom, shaped (6, points)."""
        one, none = np.ones_like(self.x), np.zeros_like(self.x)
        return np.array(
            {
                "x": [one, none, none, -self.y, none, self.z],
                "y": [none, one, none, self.x, self.z, none],
                "w": [none, none, one, none, self.y, self.x],
            }[way]
        )

    def stiffness(self, way: Literal["x", "y", "w"], modulus: Array | float) -> Array:
        """Of springs in one direction."""
        motion = self.motion(way)
        return np.asarray(motion * (modulus * self.area) @ motion.T)

    def load(self, way: Literal["x", "y", "w"], pressure: Array | float) -> Array:
        """The six resultants of a pressure in one direction."""
        return np.asarray(self.motion(way) @ (pressure * self.area))


def _between(lower: Sequence[Point], upper: Sequence[Point]) -> tuple[Array, Array, Array]:
    """(a, b, area) of points between two polylines b(a) with corners at the same a."""
    (at, low), (_, high) = np.array(lower, dtype=float).T, np.array(upper, dtype=float).T
    a, floor, roof = (values[:-1, None] + np.diff(values)[:, None] * _NODES for values in (at, low, high))
    b = floor[..., None] + (roof - floor)[..., None] * _NODES
    area = (np.diff(at)[:, None] * _WEIGHTS * (roof - floor))[..., None] * _WEIGHTS
    return np.repeat(a.ravel(), len(_NODES)), b.ravel(), area.ravel()


def _under(upper: Sequence[Point]) -> tuple[Array, Array, Array]:
    return _between([(a, 0.0) for a, _ in upper], upper)


class Wall(NamedTuple):
    """The buried part of a wall's outer face, each point's `depth` below the ground, and the spring factor α."""

    surface: Surface
    depth: Array
    factor: float


@dataclass(frozen=True)
class Body:
    """The body and the embankment over it.

    Attributes:
        long: LA, the length of the long wall.
        short: LB.
        run: N, the embankment's slope along x; its toe is the top edge of the portal.
        shadow: B1, over which the ground beside the short wall falls to the underside.
        concrete: The height of concrete in the cross section, as a polyline over y.
    """

    width: float
    height: float
    long: float
    short: float
    cover: float
    run: float
    shadow: float
    concrete: Sequence[Point]

    @property
    def plan_area(self) -> float:
        """Plan area of the base, AC, in m2."""
        return self.width * (self.long + self.short) / 2

    @property
    def full_depth(self) -> float:
        """Depth of the underside below the road, Hm, in m."""
        return self.height + self.cover

    def reach(self, y: float) -> float:
        """The x of the portal."""
        return self.long + (self.short - self.long) * y / self.width

    def cover_at(self, x: float, y: float) -> float:
        """The earth cover over a point of the top slab."""
        return min(self.cover, (self.reach(y) - x) / self.run)

    def _wall(self, y: float, shadow: float) -> Wall:
        length = self.reach(y)
        corners = sorted({0.0, min(length - self.cover * self.run, length - shadow), length - shadow})
        ground = [(x, self.height + self.cover_at(x, y)) for x in corners]
        if shadow:
            ground += [(length - shadow * self.height / ground[-1][1], self.height), (length, 0.0)]
        x, z, area = _under([(x, min(level, self.height)) for x, level in ground])
        depth = np.interp(x, *np.array(ground).T) - z
        factor = example.wall_spring_factor(self.plan_area, self.height * length)
        return Wall(Surface(x, np.full_like(x, y), z, area), depth, factor)

    @cached_property
    def walls(self) -> tuple[Wall, Wall]:
        """The long wall and the short."""
        return self._wall(0.0, 0.0), self._wall(self.width, self.shadow)

    def _plan(self, start: float, end: float) -> Surface:
        """The strip between two distances along x from the portal, or from the body's inner end."""
        y, x, area = _between(
            *([(y, max(self.reach(y) - back, 0.0)) for y in (0, self.width)] for back in (start, end))
        )
        return Surface(x, y, np.zeros_like(x), area)

    @cached_property
    def base(self) -> Surface:
        """The underside."""
        return self._plan(math.inf, 0.0)

    @cached_property
    def fill_volume(self) -> Array:
        """The six resultants of the cover at unit weight; the third is its volume."""
        crest = self.cover * self.run
        level, slope = self._plan(math.inf, crest), self._plan(crest, 0.0)
        covers = np.array([self.cover_at(x, y) for x, y in zip(slope.x, slope.y, strict=True)])
        return np.asarray(level.load("w", self.cover) + slope.load("w", covers))

    @cached_property
    def concrete_volume(self) -> Array:
        """The same for the concrete."""
        total = np.zeros(6)
        for (a, first), (b, last) in pairwise(self.concrete):
            if b > a:
                y, x, area = _under([(a, self.reach(a)), (b, self.reach(b))])
                total += Surface(x, y, np.zeros_like(x), area).load("w", first + (last - first) * (y - a) / (b - a))
        return total

    def wall_stiffness(self, ratio: float) -> Array:
        """Of both walls per unit ks; `ratio` is kh/ks."""
        total = np.zeros((6, 6))
        for surface, depth, factor in self.walls:
            modulus = factor * depth / self.full_depth
            total += surface.stiffness("x", modulus) + surface.stiffness("y", ratio * modulus)
        return total

    def base_stiffness(self, friction: float, ratio: float, *, published: bool) -> Array:
        """Of the base per unit ks; `ratio` is kv/ks. The `published` K14 has three times the base triangle's term."""
        base = self.base
        total = base.stiffness("x", friction) + base.stiffness("y", friction) + base.stiffness("w", ratio)
        if published:
            total[[0, 3], [3, 0]] -= friction * self.width**2 * (self.long - self.short) / 3
        return np.asarray(total)

    def end_thrust(self, lateral_weight: float) -> Array:
        """The cover's own pressure towards the portal (縦方向の土圧); `lateral_weight` is K0 γ."""
        y, up, area = _under([(0.0, self.cover), (self.width, self.cover)])
        return Surface(np.zeros_like(y), y, self.height + up, area).load("x", lateral_weight * (self.cover - up))

    def side_thrust(self, lateral_weight: float, live: float) -> tuple[Array, Array]:
        """Earth at rest on the long wall, with the live pressure, and on the short."""
        long, short = self.walls
        return (
            long.surface.load("y", lateral_weight * long.depth + live),
            short.surface.load("y", -lateral_weight * short.depth),
        )

    def wing_thrust(self, shear: float, moment: float, angle: float, *, on_long_wall: bool) -> Array:
        """A wing's root forces, at mid-height of the portal's edge; `angle` is ψ."""
        y, turn = (0.0, 1) if on_long_wall else (self.width, -1)
        root = Surface(*np.array([[self.reach(y)], [y], [self.height / 2], [1.0]]))
        psi = math.radians(angle)
        total = root.load("x", shear * math.sin(psi)) + root.load("y", -turn * shear * math.cos(psi))
        total[3] += turn * moment
        return np.asarray(total)
