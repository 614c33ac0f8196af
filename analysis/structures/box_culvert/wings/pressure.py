"""What pushes on a wing: the fill by trial wedges with wheels whose load spreads at 45 degrees, or the fill at rest.

The fill rises from the wing's top at 1:n to the earth cover D, and is level from there. Forces are for the whole
wing beyond a section, which is given by its distance from the root.
"""

import math
from collections.abc import Iterator
from copy import copy
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from analysis.soil.wedge import Problem, Weights, worst_wedge
from analysis.space import Array
from analysis.standards import example_skew_culvert as example
from analysis.structures.box_culvert.conditions.wings import WingLoads
from analysis.structures.box_culvert.geometry import Wing
from analysis.structures.box_culvert.water import Water

_STEPS, _SEARCH_STEPS = 200, 24  # of the integral over the depth
_STRIDE = 0.1  # m between the places of a wheel that are tried


class Backfill(NamedTuple):
    """The fill behind a wing. It rises at 1:`slope` to `height` above the wing's top."""

    unit_weight: float
    friction_angle: float
    slope: float
    height: float


class Slice(NamedTuple):
    """A vertical strip of the wing. `angle` is its slip plane from the vertical, and `arm` runs to the section."""

    width: float
    height: float
    angle: float
    weight: float
    thrust: float
    arm: float


class Wheel(NamedTuple):
    """One wheel: its line from the crest, its distance from the root, where it starts to act, and its effect."""

    load: float
    line: float
    position: float
    depth: float
    shear: float
    moment: float


class AtRest(NamedTuple):
    """The road manuals' load: K0, γ, and q of the traffic and the fill above the wing's top; and any groundwater."""

    coefficient: float
    unit_weight: float
    surcharge: float
    water: Water | None

    def water_forces(self, wing: Wing, section: float) -> tuple[float, float]:
        """The shear and moment that the groundwater adds, with none in front of the wing."""
        if self.water is None:
            return 0.0, 0.0
        width = (wing.length - section) / _STEPS
        arms, level = (np.arange(_STEPS) + 0.5) * width, self.water.level
        heights = wing.height(section) + (wing.tip_height - wing.root_height) * arms / wing.length
        heads = np.maximum(level - wing.top + heights, 0.0) ** 2 - max(level - wing.top, 0.0) ** 2
        thrusts = self.water.added_pressure(level - 1, self.coefficient) * heads / 2 * width
        return float(thrusts.sum()), float(thrusts @ arms)

    def soil_forces(self, length: float, near: float, tip: float) -> tuple[float, float]:
        """Shear and moment of a trapezoid that is `near` high at the section."""
        k, weight, q, _ = self
        shear = k * length * (weight * (near**2 + near * tip + tip**2) / 6 + q * (near + tip) / 2)
        moment = k * length**2 * (weight * (near**2 + 2 * near * tip + 3 * tip**2) / 24 + q * (near + 2 * tip) / 6)
        return shear, moment

    def moment_per_metre(self, wing: Wing, section: float) -> float:
        """On a metre of the wing's height."""
        height = wing.height(section)
        soil = self.soil_forces(wing.length - section, height, wing.tip_height)
        return (soil[1] + self.water_forces(wing, section)[1]) / height


class WingPressure:
    """The loads on one wing. A road culvert's also has `at_rest`, and the greater forces count."""

    at_rest: AtRest | None = None

    def __init__(self, wing: Wing, fill: Backfill, loads: WingLoads) -> None:
        self.wing, self.fill, self.loads = wing, fill, loads
        self._axles = ((loads.rear_wheel, example.REAR_WIDTH), (loads.front_wheel, example.FRONT_WIDTH))
        self._wedge, self.wheels = cache(self._worst_wedge), cache(self._placed_wheels)

    def _worst_wedge(self, height: float) -> tuple[float, float, float]:
        """Per metre: the slip plane's angle from the vertical, the wedge's weight and its horizontal thrust."""
        weight, phi, slope, rise = self.fill
        surface = ((0.0, height), (slope * rise, height + rise), (slope * rise + 1, height + rise))
        found = worst_wedge(Problem(surface, Weights(weight), phi, example.wall_friction(phi)), whole_degrees=True)
        assert found, "the thrust under a level road has a peak"
        return 90 - found[0].omega, weight * found[0].area, found[0].horizontal

    def slices(self, section: float) -> Iterator[Slice]:
        """From the tip to a section."""
        outer = self.wing.length
        while outer - section > 1e-9:
            width = min(example.SLICE_WIDTH, outer - section)
            height = self.wing.height(outer - width / 2)
            angle, weight, thrust = self._wedge(height)
            yield Slice(width, height, angle, weight * width, thrust * width, outer - width / 2 - section)
            outer -= width

    def earth(self, section: float) -> tuple[float, float]:
        """Shear and moment from the fill."""
        slices = list(self.slices(section))
        return sum(part.thrust for part in slices), sum(part.thrust * part.arm for part in slices)

    def _placed_wheels(self, section: float) -> tuple[list[Wheel], list[Wheel]]:
        """The wheels placed for the greatest shear, and for the greatest moment.

        As published, the rear ones stand where their spread meets the root at the wing's top, and the front ones
        further out, or towards the barrel where the wing leans away from the road.
        """
        rear = example.CONTACT_LENGTH / 2 + self.fill.height
        places = [(rear, rear + (example.WHEELBASE if self.wing.angle <= 90 else -example.WHEELBASE))]
        if self.loads.wheel_position == "worst":
            places += self._worst_places(section)
        options = [list(self._vehicles(*place, section)) for place in dict.fromkeys(places)]
        return (
            max(options, key=lambda wheels: sum(wheel.shear for wheel in wheels)),
            max(options, key=lambda wheels: sum(wheel.moment for wheel in wheels)),
        )

    def _worst_places(self, section: float) -> list[tuple[float, float]]:
        """(rear, front) for shear and for moment, of vehicles that drive past either way."""
        base, beyond = round(example.WHEELBASE / _STRIDE), self.wing.length + self.fill.height + self.wing.root_height
        at = _STRIDE * np.arange(1, math.ceil(beyond / _STRIDE), dtype=np.float64)
        rear, front = (
            np.pad(self._effects(*axle, at, section, _SEARCH_STEPS)[1].sum(axis=2), ((0, 0), (2 * base, 2 * base)))
            for axle in self._axles
        )
        places = []
        for effect in (0, 1):
            totals = rear[effect, base:-base] + np.array([front[effect, : -2 * base], front[effect, 2 * base :]])
            way, index = divmod(int(totals.argmax()), totals.shape[1])
            position = round(_STRIDE * (index + 1 - base), 6)
            places.append((position, position + (example.WHEELBASE if way else -example.WHEELBASE)))
        return places

    def _vehicles(self, rear: float, front: float, section: float) -> Iterator[Wheel]:
        """A wheel that stands over the barrel does not load the wing."""
        for (load, width), at in zip(self._axles, (rear, front), strict=True):
            if load and at > 0:
                depths, effects = self._effects(load, width, np.array([at]), section, _STEPS)
                for line, *effect in zip(self.loads.wheel_lines, depths.tolist(), *effects[:, 0].tolist(), strict=True):
                    yield Wheel(load, line, at, *effect)

    def _effects(self, load: float, width: float, at: Array, section: float, steps: int) -> tuple[Array, Array]:
        """Where each line's wheel starts to act, and its (shear, moment) shaped (2, positions, lines)."""
        wing, (_, phi, slope, rise) = self.wing, self.fill
        lines, position = np.array(self.loads.wheel_lines)[:, None], at[:, None, None]
        first = np.maximum(slope * rise + lines - width / 2 - rise, 0.0)
        loaded = np.maximum(wing.height(section) - first, 0.0)
        depth = first + loaded * (np.arange(steps) + 0.5) / steps
        reach = example.CONTACT_LENGTH / 2 + rise + depth
        along = reach + (np.minimum(reach, position) if self.loads.spread == "to_root" else reach)
        across = slope * rise + lines + width / 2 + rise + depth
        strip = load * example.wheel_coefficient(phi) / across * loaded / steps
        taper = max(wing.root_height - wing.tip_height, 1e-9)
        edge = wing.length * np.minimum((wing.root_height - depth) / taper, 1.0)
        near, far = np.maximum(position - reach, section), np.minimum(position + reach, edge)
        force = strip / along * np.maximum(far - near, 0.0)
        return first[:, 0], np.array([force.sum(axis=2), (force * ((near + far) / 2 - section)).sum(axis=2)])

    def live(self, section: float) -> tuple[float, float]:
        """The greatest shear and moment from the wheels."""
        for_shear, for_moment = self.wheels(section)
        return sum(wheel.shear for wheel in for_shear), sum(wheel.moment for wheel in for_moment)

    def total(self, section: float) -> tuple[float, float]:
        """Shear and moment from both."""
        (shear, moment), (live_shear, live_moment) = self.earth(section), self.live(section)
        return shear + live_shear, moment + live_moment

    def moment_per_metre(self, section: float) -> float:
        """The design moment on a metre of the wing's height."""
        wedge = example.per_metre(
            self.earth(section)[1], self.live(section)[1], self.wing.height(section), self.loads.force_factor
        )
        return max(wedge, self.at_rest.moment_per_metre(self.wing, section)) if self.at_rest else wedge


_on_shape = lru_cache(maxsize=64)(WingPressure)


def pressure_on(wing: Wing, fill: Backfill, loads: WingLoads, at_rest: AtRest | None) -> WingPressure:
    """Wings of one shape share their wedges and wheels wherever they stand, as twins and a search's candidates do."""
    pressure = copy(_on_shape(wing._replace(end="end", side="left", corner=(0.0, 0.0), top=0.0), fill, loads))
    pressure.wing, pressure.at_rest = wing, at_rest
    return pressure
