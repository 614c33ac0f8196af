"""Where the members of a road deck lie. x crosses the excavation, y runs along it, z = 0 is the road."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from analysis.design import Part, Piece
from analysis.space import Frame
from analysis.standards.temporary_structures.decking import SHEETS_BESIDE_CHANNEL, SHEETS_UNDER_H
from analysis.steel.sections import Section
from analysis.structures.road_deck.conditions import Conditions
from analysis.structures.road_deck.geometry import PILE_DEPTH, Geometry
from analysis.text import Text
from analysis.traffic.girder import PANEL_DEPTH, PANEL_WIDTH, panels
from analysis.traffic.ties import Girders

FACING_SHEETS = 0.8
"""Between the sheets that touch a channel, where they are 400 mm wide, m."""


def design_span(geometry: Geometry, setback: float) -> float:
    """The longest span, where the wall bearers stand `setback` beyond the geometry's ends."""
    return geometry.span + (2 * setback if geometry.spans == 1 else setback)


class Seat(NamedTuple):
    """A bearer as designed: its section, how many lie side by side, and the bolts at each end of each."""

    section: Section
    abreast: int
    bolts: int


@dataclass(frozen=True)
class DeckLayout:
    """The deck as it is built, centred on the origin. Each end span is `setback` longer than the geometry's."""

    geometry: Geometry
    conditions: Conditions
    framing: Girders
    wall: Seat
    intermediate: Seat | None
    setback: float = 0.0

    @property
    def span(self) -> float:
        """The longest, between the bearers' centres or, at a channel, its back."""
        return design_span(self.geometry, self.setback)

    @property
    def sheets(self) -> int:
        """How many sheet piles the wall's bearer spreads a girder over."""
        return SHEETS_UNDER_H if self.wall.section.shape == "H" else SHEETS_BESIDE_CHANNEL

    @property
    def wall_fixings(self) -> float:
        """The spacing of the wall bearer's fixings. Only the sheets that it is joined to carry it."""
        spacing = self.geometry.wall_pile_spacing
        return min(spacing, FACING_SHEETS) if self.geometry.wall_type == "sheet-pile" else spacing

    @property
    def girder(self) -> Section:
        """The girders' section."""
        return self.framing.section

    @property
    def seats(self) -> tuple[Seat, ...]:
        """The wall's bearer, and that of the intermediate piles if there are any."""
        return (self.wall, self.intermediate) if self.intermediate else (self.wall,)

    @property
    def ties(self) -> list[float]:
        """x of each row of cross ties."""
        return [x for start, end in pairwise(self.supports) for x in self.framing.stations(start, end)]

    @property
    def supports(self) -> list[float]:
        """x of each line of piles."""
        first, *inner, last = (
            (n - self.geometry.spans / 2) * self.geometry.span for n in range(self.geometry.spans + 1)
        )
        return [first - self.setback, *inner, last + self.setback]

    @property
    def girders(self) -> list[float]:
        """y of each girder. Whole panels cover the length."""
        bays = math.ceil(self.geometry.length / self.geometry.girder_spacing - 1e-6)
        return [(number - bays / 2) * self.geometry.girder_spacing for number in range(bays + 1)]

    def piles(self, spacing: float) -> list[float]:
        """y of the piles under a line of bearers, which reach its ends."""
        bays = math.ceil((self.girders[-1] - self.girders[0]) / spacing - 1e-6)
        return [min(max((n - bays / 2) * spacing, self.girders[0]), self.girders[-1]) for n in range(bays + 1)]

    @property
    def seat_level(self) -> float:
        """z of the girders' underside."""
        return -PANEL_DEPTH - self.girder.height / 1000

    def head_depth(self, seat: Seat) -> float:
        """Of the piles under a bearer: a channel's top is flush with their heads, and an H section rests on them."""
        return -self.seat_level + (seat.section.height / 1000 if seat.section.shape == "H" else 0.0)

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        """Girders, bearers, cross ties and panels."""
        lines, level = self.supports, -PANEL_DEPTH - self.girder.height / 2000
        girders = (
            Piece(Frame((a, y, level), (0, -1, 0), (1, 0, 0)), b - a) for y in self.girders for a, b in pairwise(lines)
        )
        walls = [self._bearer(self.wall, lines[0], 1), self._bearer(self.wall, lines[-1], -1)]
        parts = [
            self.girder.part("girder", Text("覆工受桁", "Girder"), "beam", girders),
            self.wall.section.part("bearer.wall", Text("桁受 (土留め側)", "Wall bearer"), "beam", walls),
        ]
        if seat := self.intermediate:
            sides = (1, -1)[: seat.abreast]
            inner = (self._bearer(seat, x, side, PILE_DEPTH / 2) for x in lines[1:-1] for side in sides)
            name = Text("桁受 (中間杭部)", "Intermediate bearer")
            parts.append(seat.section.part("bearer.intermediate", name, "beam", inner))
        bays = list(pairwise(self.girders))
        parts += self.framing.tie_parts(
            ((x, a, -PANEL_DEPTH), (x, b, -PANEL_DEPTH)) for x in self.ties for a, b in bays
        )
        across = math.ceil(2 * lines[-1] / PANEL_WIDTH - 1e-6)
        frames = [
            Frame(((number - (across - 1) / 2) * PANEL_WIDTH, y, -PANEL_DEPTH))
            for y, _ in bays
            for number in range(across)
        ]
        return (*parts, panels(self.conditions.girder, self.geometry.girder_spacing, frames))

    def _bearer(self, seat: Seat, line: float, side: int, clear: float = 0.0) -> Piece:
        """A channel has its back `clear` of the line and opens towards `side`; an H section lies on the line."""
        section, reach = seat.section, self.girders[-1] + self.girder.width / 2000
        x = line + side * (clear + section.width / 2000) if section.shape == "C" else line
        origin = (x, -side * reach, self.seat_level - section.height / 2000)
        return Piece(Frame(origin, (side, 0, 0), (0, side, 0)), 2 * reach)
