"""The reinforced concrete section under bending and axial force.

Lengths are in mm, forces in kN, moments in kN*m and stresses in N/mm2. Depths run down from the top face.
A positive moment compresses the top, and a positive axial force is compression. Plane sections stay plane,
and no concrete is deducted for the bars.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from analysis.errors import InputError
from analysis.mechanics.roots import root
from analysis.space import Array
from analysis.text import Text

State = Literal["cracked", "compressed", "tension", "uncracked"]


class Stresses(NamedTuple):
    """Working stresses (応力度).

    Attributes:
        state: "compressed" and "tension" mean the whole section; "uncracked" that concrete took tension.
        neutral_axis: Its distance from the more compressed face: beyond the height if all is compressed, negative
            if all is in tension, and infinite under uniform strain.
        concrete: The largest compression, or 0.
        steel: The largest tension in a bar, or 0.
        layers: The stress of each bar layer, positive in tension.
        faces: Ec times the strain of the top and the bottom face, positive in compression.
    """

    state: State
    neutral_axis: float
    concrete: float
    steel: float
    layers: tuple[float, ...]
    faces: tuple[float, float]


@dataclass(frozen=True)
class Section:
    """Rectangles stacked from the top down as (width, height), and bar layers as (area, depth).

    Every layer counts, in compression too: leave out those that should not. Where a method takes `about`, it is the
    depth at which the axial force acts and about which the moment is taken; the default is mid-depth.
    `n` is the modular ratio (ヤング係数比).
    """

    strips: Sequence[tuple[float, float]]
    layers: Sequence[tuple[float, float]]

    def __post_init__(self) -> None:
        # Plain floats keep the iterations out of a detailed record's formulas.
        for name in ("strips", "layers"):
            object.__setattr__(self, name, tuple((float(a), float(b)) for a, b in getattr(self, name)))
        if min(min(strip) for strip in self.strips) <= 0:
            raise InputError(
                Text(
                    f"断面の幅と高さは正の値とすること: {self.strips}",
                    f"each strip needs a width and a height: {self.strips}",
                )
            )
        if not any(area > 0 for area, _ in self.layers) or not all(a >= 0 < d < self.height for a, d in self.layers):
            raise InputError(
                Text(
                    f"断面には鉄筋が必要で、すべて部材厚 {self.height:g} mm の中に配置すること: {self.layers}",
                    f"a section needs bars, all within its height of {self.height:g} mm: {self.layers}",
                )
            )

    @classmethod
    def rectangle(cls, width: float, height: float, layers: Iterable[tuple[float, float]]) -> Self:
        """A rectangular section."""
        return cls(((width, height),), tuple(layers))

    @cached_property
    def height(self) -> float:
        """From face to face."""
        return sum(height for _, height in self.strips)

    @property
    def area(self) -> float:
        """Of the plain concrete."""
        return sum(width * height for width, height in self.strips)

    @property
    def centroid(self) -> float:
        """The depth of the plain concrete's centroid."""
        return self.transformed_centroid(0.0)

    def transformed_centroid(self, n: float) -> float:
        """The depth of the centroid of the uncracked section with n times its bars (換算断面)."""
        area, first, _ = self._moments(0.0, 1.0, n)
        return first / area * self.height

    def flipped(self) -> Self:
        """Upside down, for a negative moment."""
        return replace(self, strips=self.strips[::-1], layers=[(a, self.height - d) for a, d in self.layers])

    def stresses(
        self, moment: float, axial: float = 0.0, n: float = 15.0, about: float | None = None, *, cracked: bool = True
    ) -> Stresses:
        """Elastic stresses under a moment of either sign. Concrete takes no tension unless `cracked` is off."""
        force, n = 1e3 * float(axial), float(n)
        lower = (force * self._pivot(about) - 1e6 * float(moment)) / self.height
        load = (force - lower, lower)  # as two forces, on the top and the bottom face
        top, bottom = _solve(self._stiffness(1.0, 1.0, n), load)
        if cracked and min(top, bottom) < 0:
            top, bottom = self._crack(load, n)
        high, low = max(top, bottom), min(top, bottom)
        state: State = (
            "compressed" if low >= 0 else "uncracked" if not cracked else "cracked" if high > 0 else "tension"
        )
        uniform = high - low <= 1e-12 * abs(high)
        axis = math.copysign(math.inf, high) if uniform else self.height * high / (high - low)
        layers = tuple(-n * (top + (bottom - top) * depth / self.height) for _, depth in self.layers)
        return Stresses(state, axis, max(high, 0.0), max(0.0, *layers), layers, (top, bottom))

    def resisting_moment(
        self, axial: float, concrete_limit: float, steel_limit: float, n: float = 15.0, about: float | None = None
    ) -> float:
        """The largest moment (抵抗モーメント) at which, under `axial`, neither allowable stress is passed.

        It is 0 where no moment lets the section carry that force.
        """
        n, force, crush = float(n), 1e3 * float(axial), float(concrete_limit)
        pull = -float(steel_limit) / n
        reach = max(depth for area, depth in self.layers if area) / self.height

        def resultants(stage: float) -> tuple[float, float]:
            """From uniform tension at -1, the top is loaded to its limit at 0, and then the bars are released."""
            top, bar = crush + min(stage, 0) * (crush - pull), pull + max(stage, 0) * (crush - pull)
            bottom = top + (bar - top) / reach
            a, b, c = self._stiffness(top, bottom, n)
            return (a + b) * top + (b + c) * bottom, b * top + c * bottom

        if not resultants(-1)[0] <= force <= resultants(1)[0]:
            return 0.0
        end = -1 if force < resultants(0)[0] else 1
        _, lower = resultants(root(lambda stage: resultants(stage)[0] - force, 0, end))
        return (force * self._pivot(about) - lower * self.height) / 1e6

    def required_share(
        self,
        moment: float,
        axial: float,
        concrete_limit: float,
        steel_limit: float,
        n: float = 15.0,
        about: float | None = None,
    ) -> float:
        """The least factor on the area of every layer that meets both allowable stresses (必要鉄筋量).

        It is 0 where concrete alone suffices, and infinite where no area does.
        """

        def margin(log_share: float) -> float:
            share = math.exp(log_share)
            found = self.stresses(moment, axial, float(n) * share, about)
            return math.log(max(found.concrete / float(concrete_limit), found.steel / share / float(steel_limit), 1e-9))

        least, most = math.log(1e-5), math.log(1e3)
        if margin(least) <= 0:
            return 0.0
        return math.inf if margin(most) > 0 else math.exp(root(margin, least, most, 1e-9))

    def _pivot(self, about: float | None) -> float:
        return self.height / 2 if about is None else float(about)

    def _moments(self, start: float, end: float, n: float) -> tuple[float, float, float]:
        """∫ (1, t, t²) dA of the bars and of the concrete between two relative depths t."""
        height, area, first, second, top = self.height, 0.0, 0.0, 0.0, 0.0
        for width, thickness in self.strips:
            a, b = max(top, start), min(top + thickness / height, end)
            top += thickness / height
            if b > a:
                part = width * height * (b - a)
                area, first, second = (
                    area + part,
                    first + part * (a + b) / 2,
                    second + part * (a * a + a * b + b * b) / 3,
                )
        for steel, depth in self.layers:
            part, t = n * steel, depth / height
            area, first, second = area + part, first + part * t, second + part * t * t
        return area, first, second

    def _stiffness(self, top: float, bottom: float, n: float) -> tuple[float, float, float]:
        """The symmetric matrix (a, b; b, c) from face stresses to face forces, cracked as these stresses crack it."""
        zero = top / (top - bottom) if (top > 0) != (bottom > 0) else 0.0
        area, first, second = self._moments(0.0 if top > 0 else zero, 1.0 if bottom > 0 else zero, n)
        return area - 2 * first + second, first - second, second

    def _crack(self, load: tuple[float, float], n: float) -> tuple[float, float]:
        """The face stresses of the cracked section, by Newton's method on the direction of that pair.

        The response turns the same way as the stresses and stays within a right angle of them, which brackets the root.
        """
        aim = angle = math.atan2(load[1], load[0])
        low, high = aim - math.pi / 2, aim + math.pi / 2
        for _ in range(200):
            top, bottom = math.cos(angle), math.sin(angle)
            a, b, c = stiffness = self._stiffness(top, bottom, n)
            upper, lower = a * top + b * bottom, b * top + c * bottom
            miss = math.remainder(aim - math.atan2(lower, upper), math.tau)
            if abs(miss) < 1e-12 or high - low < 1e-15:
                break
            low, high = (angle, high) if miss > 0 else (low, angle)
            if a * c - b * b > 1e-12 * a * c:
                top, bottom = _solve(stiffness, load)
                angle = aim + math.remainder(math.atan2(bottom, top) - aim, math.tau)
            if not low < angle < high:
                angle = (low + high) / 2
        scale = math.hypot(*load) / math.hypot(upper, lower)
        return scale * top, scale * bottom


def _solve(matrix: tuple[float, float, float], load: tuple[float, float]) -> tuple[float, float]:
    a, b, c = matrix
    determinant = a * c - b * b
    return (c * load[0] - b * load[1]) / determinant, (a * load[1] - b * load[0]) / determinant


class Capacity(NamedTuple):
    """Where the ray of constant M/N meets the envelope, and the share of that which the forces use."""

    moment: Array
    axial: Array
    ratio: Array


@dataclass(frozen=True)
class Ultimate:
    """The ultimate strength (終局耐力) of a section: a rectangular stress block and elastic-plastic bars.

    Attributes:
        strain: The ultimate strain of the compressed face.
        intensity: The block's stress as a share of `concrete_strength`.
        block: The block's depth as a share of the neutral axis depth.
        about: The depth about which moments are taken; the default is mid-depth.
    """

    section: Section
    concrete_strength: float
    yield_strength: float
    steel_modulus: float = 200_000.0
    strain: float = 0.0035
    intensity: float = 0.85
    block: float = 0.8
    about: float | None = None

    def forces(self, neutral_axis: ArrayLike) -> tuple[Array, Array]:
        """(M, N) at failure. The neutral axis is measured from the top or, if negative, from a compressed bottom."""
        signed = np.asarray(neutral_axis, dtype=float)[..., None]
        sign, x = np.copysign(1.0, signed), np.maximum(np.abs(signed), 1e-12)
        width, thickness, tops, area, depth = self._arrays
        height, pivot = self.section.height, self.section._pivot(self.about)
        face = (1 - sign) * (height / 2)
        edge = face + sign * np.minimum(float(self.block) * x, height)
        near, far = (np.minimum(np.maximum(at, tops), tops + thickness) for at in (face, edge))
        concrete = float(self.intensity * self.concrete_strength) * width * np.abs(far - near)
        elastic = float(self.steel_modulus * self.strain) * (1 - np.abs(depth - face) / x)
        steel = area * np.minimum(np.maximum(elastic, -float(self.yield_strength)), float(self.yield_strength))
        moment = (concrete * (pivot - (near + far) / 2)).sum(axis=-1) + steel @ (pivot - depth)
        return moment / 1e6, (concrete.sum(axis=-1) + steel.sum(axis=-1)) / 1e3

    def curve(self, points: int = 48) -> tuple[Array, Array]:
        """(M, N) with the top compressed, from pure tension to pure compression."""
        return self._around(np.arange(points) / (points - 1))

    def envelope(self, points: int = 48) -> tuple[Array, Array]:
        """The closed M-N curve: `curve`, and back to pure tension with the bottom compressed."""
        return self._around(np.arange(2 * points - 1) / (points - 1))

    def balanced(self) -> tuple[float, float]:
        """(M, N) at which the lowest bars yield just as the top crushes (釣合い状態)."""
        depth = max(depth for area, depth in self.section.layers if area)
        moment, axial = self.forces(depth * self.strain / (self.strain + self.yield_strength / self.steel_modulus))
        return float(moment), float(axial)

    def capacity(self, moment: ArrayLike, axial: ArrayLike) -> Capacity:
        """The strength at the eccentricity of each pair of forces."""
        m, n = np.broadcast_arrays(np.asarray(moment, dtype=float), np.asarray(axial, dtype=float))
        lever = self.section.height / 1e3
        grid = np.linspace(0, 2, 257)
        grid_m, grid_n = self._around(grid)
        bearings = np.maximum.accumulate(np.unwrap(np.arctan2(grid_n * lever, grid_m)))
        aim = np.arctan2(n * lever, m)
        cos, sin = np.cos(aim), np.sin(aim) / lever
        cell = np.searchsorted(bearings, bearings[0] + (aim - bearings[0]) % math.tau, side="right").clip(1, 256)
        low, step = grid[cell - 1], grid[1]
        for _ in range(16):
            step /= 2
            at_m, at_n = self._around(low + step)
            low = low + step * (at_m * sin >= at_n * cos)
        (m0, m1), (n0, n1) = self._around(np.array([low, low + step]))
        before, after = m0 * sin - n0 * cos, n1 * cos - m1 * sin
        share = np.clip(before / np.maximum(before + after, 1e-300), 0, 1)
        size = np.hypot(m0 + share * (m1 - m0), (n0 + share * (n1 - n0)) * lever)
        return Capacity(size * cos, size * sin, np.hypot(m, n * lever) / size)

    def _around(self, stage: Array) -> tuple[Array, Array]:
        """The envelope from pure tension at 0, over pure compression at 1, to pure tension at 2."""
        rest = 1 - stage
        return self.forces(np.copysign(self.section.height / 2 * (1 / np.maximum(np.abs(rest), 1e-12) - 1), rest))

    @cached_property
    def _arrays(self) -> tuple[Array, Array, Array, Array, Array]:
        width, thickness = np.array(self.section.strips).T
        area, depth = np.array(self.section.layers).T
        return width, thickness, thickness.cumsum() - thickness, area, depth
