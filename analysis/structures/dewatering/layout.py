"""The excavation, its water and its pumps. The origin is its centre at ground level; y runs along it."""

import math
from dataclasses import dataclass
from functools import cached_property

from shapely import Point

from analysis.design import Part
from analysis.space import Point as Position
from analysis.steel.sections import piece
from analysis.structures.dewatering.conditions import Conditions
from analysis.structures.dewatering.geometry import Geometry
from analysis.text import Text

SUMP = 0.6
"""The width of a sump as drawn, and its least depth below the lowered water, m."""


@dataclass(frozen=True)
class DewateringLayout:
    """`radius` is that of the equivalent well, `influence` that of influence, and `inflow` in m3/min."""

    geometry: Geometry
    conditions: Conditions
    target_depth: float
    radius: float
    influence: float
    inflow: float
    pumps: int

    @property
    def capacity(self) -> float:
        """The capacity of all the pumps, in m3/min."""
        return self.pumps * self.conditions.pump.efficiency * self.conditions.pump.discharge

    @property
    def sump_depth(self) -> float:
        """The depth of the sumps' bottom below the ground, m."""
        return max(self.target_depth, self.geometry.depth) + max(self.conditions.well_length, SUMP)

    @property
    def sumps(self) -> list[Position]:
        """The sumps in plan: one to a pump, along the two long walls by turns."""
        x = max(0.0, self.geometry.plan_width / 2 - SUMP)
        y = max(0.0, self.geometry.plan_length / 2 - SUMP)
        return [(x * (-1) ** n, y * (2 * n / max(1, self.pumps - 1) - 1)) for n in range(self.pumps)]

    def water_depth(self, distance: float) -> float:
        """Dupuit's water surface at a distance from the centre."""
        base, natural = self.conditions.impermeable_depth, self.conditions.water_depth
        if not self.inflow or distance >= self.influence:
            return natural
        share = math.log(max(distance, self.radius) / self.radius) / math.log(self.influence / self.radius)
        return base - math.sqrt((1 - share) * (base - self.target_depth) ** 2 + share * (base - natural) ** 2)

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        """The pumps and their risers."""
        bottom, top = -self.sump_depth, SUMP - 0.1 - self.sump_depth
        pumps = Part(
            key="pumps",
            name=Text("水中ポンプ", "Submersible pump"),
            role="other",
            material="other",
            outline=Point(0, 0).buffer(0.15, 4),
            pieces=tuple(piece((x, y, bottom), (x, y, top)) for x, y in self.sumps),
            designation=f"{self.conditions.pump.discharge:g} m³/min",
            product="pump",
        )
        risers = Part(
            key="pumps.lift",
            name=Text("揚水管", "Riser"),
            role="other",
            material="other",
            outline=Point(0, 0).buffer(0.04, 4),
            pieces=tuple(piece((x, y, top), (x, y, 0.0)) for x, y in self.sumps),
            designation=f"L={-top:.1f} m",
            product="riser",
        )
        return (pumps, risers) if self.pumps else ()
