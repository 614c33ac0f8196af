"""Placing a wing's bars, and those that tie it into the barrel's wall.

In plan, `along` runs from the root on the wing's back and `across` from the back to the front; `out` runs from
the wall's outer face away from the barrel.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from analysis.concrete.bars import BarRole
from analysis.concrete.detailing import stations
from analysis.concrete.rebar import BarLayout, distribution_layout
from analysis.space import Point
from analysis.structures.box_culvert.bars.cage import Cage
from analysis.structures.box_culvert.bars.marks import Family, Schedule, bent
from analysis.structures.box_culvert.geometry import Wing
from analysis.text import Text

_SHORTEST = 0.2  # m of a level bar within the wing


class WingCage(NamedTuple):
    """A wing's bars. Every second main bar stops at `stop` from the root, if that is not None.

    The corner bars run at least `reach` along the wall.
    """

    wing: Wing
    main: BarLayout
    corner: BarLayout
    stop: float | None
    reach: float


class WingBars:
    """Where one wing's bars lie. The checks count them here, so that they are the ones drawn."""

    schedule: Schedule
    letter: str

    def __init__(self, cage: Cage, bars: WingCage) -> None:
        self.bars, self.wing = bars, bars.wing
        g, wing = cage.geometry, bars.wing
        self.detailing, self.cover = cage.detailing, cage.settings.wing_cover / 1000
        self.light = distribution_layout(bars.main)
        self.lane = max(bars.main.size.number, bars.corner.size.number) / 1000
        wall = g.wall_thickness(wing.side)
        outer, inner = (
            max(cage.centre("left", group) + cage.diameter(group) / 2 for group in groups) / 1000 + self.lane / 2
            for groups in (("top_outer", "bottom_outer"), ("wall_inner",))
        )
        self.near, self.far = -min(outer, wall / 2), -max(wall - inner, wall / 2)
        ahead = 1 if wing.end == "end" else -1
        self.lead = g.slope(wing.end) * ahead * (-1 if wing.side == "left" else 1)
        lengths = [
            g.face("end", x) - g.face("start", x)
            for x in (wing.corner[0], wing.corner[0] - math.copysign(wall, wing.corner[0]))
        ]
        self.room = (
            min(lengths)
            - wing.thickness / wing.sine
            - wall * (abs(self.lead) + abs(wing.cosine / wing.sine))
            - 2 * self.cover
        )
        self.taper = (wing.root_height - wing.tip_height) / wing.length
        self.underside = self.cover * math.hypot(1, self.taper)

    @property
    def main_count(self) -> int:
        """Of the main bars that pass the end of the haunch."""
        least = max(self._in_wall(self.far, self.cover)[0] + _SHORTEST, _SHORTEST, self.wing.haunch_length)
        return len(self._reaching(self.bars.main, 0, min(least, self.wing.length - self.cover)))

    @property
    def corner_count(self) -> int:
        """Of the corner bars that run along the wall."""
        return len(self._reaching(self.bars.corner, 1, self._corner_bend()[2]))

    def place(self, schedule: Schedule, letter: str) -> None:
        """Add them all, under marks that start with `letter`."""
        self.schedule, self.letter = schedule, letter
        self._main()
        self._corner()
        self._front()
        self._uprights()

    def _family(self, key: str, name: Text, role: BarRole, layout: BarLayout, every: int = 1) -> Family:
        return Family(f"wing_{key}", self.letter, name, role, layout.size, every * layout.spacing)

    def _depths(self, layout: BarLayout, lane: int) -> list[float]:
        """Below the wing's top."""
        first, pitch = self.cover + lane * self.lane, layout.spacing / 1000
        return [
            first + i * pitch for i in range(math.floor((self.wing.root_height - self.underside - first) / pitch) + 1)
        ]

    def _reach(self, depth: float) -> float:
        """How far along a level bar may run."""
        spare = self.wing.root_height - self.underside - depth
        return min(self.wing.length - self.cover, spare / self.taper if self.taper else math.inf)

    def _reaching(self, layout: BarLayout, lane: int, along: float) -> list[float]:
        """The depths at which a level bar can run this far along."""
        return [depth for depth in self._depths(layout, lane) if self._reach(depth) >= along]

    def _in_wall(self, out: float, across: float) -> Point:
        """(along, across) of a point of the wall. Where the portal leaves it no cover, it moves out and then back."""
        wing = self.wing
        lacking = (across - wing.thickness) / wing.sine + self.cover * math.hypot(1, self.lead)
        relief = wing.cosine / wing.sine + self.lead  # what each metre outwards gains
        if relief > 1e-9:
            out = min(max(out, lacking / relief), self.near)
        return self._back(((out - across * wing.cosine) / wing.sine, across), max(lacking - relief * out, 0.0))

    def _back(self, point: Point, distance: float) -> Point:
        """A point moved along the wall, away from the portal."""
        return point[0] + distance * self.wing.cosine, point[1] - distance * self.wing.sine

    def _level(self, family: Family, plan: Sequence[Point], depths: Sequence[float], *, varying: bool = False) -> None:
        shape = bent([(*self.wing.at(*point), self.wing.top) for point in plan], self._radius(family))
        self.schedule.add(family, shape, [(0.0, 0.0, -depth) for depth in depths], varying=varying)

    def _radius(self, family: Family) -> float:
        return self.detailing.hook(family.size.number) / 1000

    def _to_edge(
        self, family: Family, root: Sequence[Point], across: float, depths: Sequence[float], stop: float
    ) -> None:
        """Level bars from the wall to the wing's edge, or to `stop`."""
        longest = min(stop, self.wing.length - self.cover)
        self._level(
            family, [(longest, across), *root[::-1]], [depth for depth in depths if self._reach(depth) >= longest]
        )
        for depth in depths:
            if max(root[-1][0], 0.0) + _SHORTEST <= self._reach(depth) < longest:
                self._level(family, [(self._reach(depth), across), *root[::-1]], [depth], varying=True)

    def _main(self) -> None:
        """On the back, through to the wall's far layer and along that."""
        main, stop = self.bars.main, self.bars.stop
        halved = stop is not None and stop < self.wing.length - self.cover
        family = self._family(
            "main", Text("ウイング背面主鉄筋", "Wing, main bars on the back"), "main", main, 1 + halved
        )
        turn = self._in_wall(self.far, self.cover)
        root = [self._back(turn, max(min(self.detailing.anchorage(main.size.number) / 1000, self.room), 0.1)), turn]
        depths = self._depths(main, 0)
        self._to_edge(family, root, self.cover, depths[:: 1 + halved], math.inf)
        if halved and stop:
            self._to_edge(family, root, self.cover, depths[1::2], math.ceil(100 * stop) / 100)

    def _corner_bend(self) -> tuple[Point, float, float]:
        """Where the corner bars turn out of the wall, and how far across and along they end."""
        wing = self.wing
        front = max(wing.thickness - self.cover - self.lane, wing.thickness / 2)
        turn = self._in_wall(self.near, front)
        return turn, front, min(max(turn[0], 0.0) + 15 * self.bars.corner.size.number / 1000, wing.length - self.cover)

    def _corner(self) -> None:
        """Along the wall's outer layer into the wing's front, and square across the joint's diagonal."""
        wing, layout = self.wing, self.bars.corner
        turn, front, tip = self._corner_bend()
        family = self._family("corner", Text("隅角部鉄筋（側壁補強）", "Corner bars along the wall"), "main", layout)
        length = front / wing.sine + wing.haunch_length + self.detailing.anchorage(layout.size.number) / 1000
        length = max(length, self.bars.reach)
        depths = self._reaching(layout, 1, tip)
        self._level(family, [self._back(turn, max(min(length, self.room), 0.1)), turn, (tip, front)], depths)
        half = math.radians(wing.angle / 2)
        start = wing.haunch_length - self.cover / math.cos(half)  # where the diagonal bar crosses the back face
        outwards = (min(start + front * math.tan(half), wing.length - self.cover) - start) / math.tan(half)
        inwards = min(
            (start * wing.sine - self.far) / (wing.sine * math.tan(half) + wing.cosine), self.room * wing.sine
        )
        ends = [(start + step * math.tan(half), step) for step in (-inwards, outwards)]
        if inwards + outwards > 0.1:
            family = self._family(
                "haunch", Text("隅角部鉄筋（ハンチ）", "Corner bars across the joint"), "haunch", layout
            )
            self._level(family, ends, self._reaching(layout, 2, ends[1][0]))

    def _front(self) -> None:
        across = self.wing.thickness - self.cover
        family = self._family(
            "front", Text("ウイング前面水平筋", "Wing, level bars on the front"), "distribution", self.light
        )
        turn = self._in_wall(self.far, across)
        self._to_edge(family, [turn], across, self._depths(self.light, 0), math.inf)

    def _uprights(self) -> None:
        """Inside the level bars on both faces, and one bar along the underside on each."""
        wing, light = self.wing, self.light
        inset = min(self.cover + (self.lane + light.size.number / 1000) / 2, wing.thickness / 2)
        upright = self._family("upright", Text("ウイング鉛直筋", "Wing, upright bars"), "distribution", light)
        edge = self._family("edge", Text("ウイング下縁筋", "Wing, along the underside"), "distribution", light, 0)
        for across in (inset, wing.thickness - inset):
            first = min(max(-across * wing.cosine / wing.sine, 0.0) + self.cover, wing.length / 2)
            places = stations(first, wing.length - self.cover, light.spacing / 1000)
            feet = [(*wing.at(along, across), wing.top - wing.height(along) + self.underside) for along in places]
            for x, y, z in feet:
                if (length := wing.top - self.cover - z) >= 0.1:
                    shape = bent([(0.0, 0.0, 0.0), (0.0, 0.0, length)], 0.0)
                    self.schedule.add(upright, shape, [(x, y, z)], varying=self.taper > 0)
            if len(feet) > 1 and wing.tip_height >= self.underside + self.cover:
                self.schedule.add(edge, bent([feet[0], feet[-1]], 0.0), [(0.0, 0.0, 0.0)], varying=True)
