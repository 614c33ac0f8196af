"""Where the members of a bridge lie. x crosses it from the centre line, y runs along it, and z = 0 is the road."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

from analysis.design import Part, Piece
from analysis.space import Frame
from analysis.steel.sections import Section, piece
from analysis.structures.temporary_bridge.bracing import DIAGONAL, HORIZONTAL, Tier, tier
from analysis.structures.temporary_bridge.conditions import Conditions
from analysis.structures.temporary_bridge.geometry import Geometry
from analysis.text import Text
from analysis.traffic.girder import PANEL_DEPTH, PANEL_WIDTH, panels
from analysis.traffic.ties import Girders


@dataclass(frozen=True)
class BridgeLayout:
    """The bridge as it is built. A single abutment stands at y = 0."""

    geometry: Geometry
    conditions: Conditions
    framing: Girders
    cross_beam: Section
    brace: Section
    pile: Section
    embedments: tuple[float, ...]
    seat_bolts: int
    cross_beam_bolts: int

    @property
    def girder(self) -> Section:
        """The girders' section."""
        return self.framing.section

    @property
    def ties(self) -> list[float]:
        """y of each row of cross ties."""
        return [y for start, end in pairwise(self.supports) for y in self.framing.stations(start, end)]

    @property
    def tiers(self) -> list[Tier]:
        """The bracing of each pier."""
        return [tier(self.geometry, pier.height, self.cross_beam) for pier in self.geometry.piers]

    @property
    def supports(self) -> list[float]:
        """y of each abutment and pier."""
        return list(accumulate(self.geometry.spans, initial=0.0))

    @property
    def piers(self) -> list[float]:
        """y of each pier."""
        return self.supports[min(self.geometry.abutments, 1) :][: len(self.geometry.piers)]

    @property
    def head_level(self) -> float:
        """z of the pile heads."""
        return -head_depth(self.girder, self.cross_beam)

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        """Girders, cross beams, the piles of each pier, bracing, cross ties and panels."""
        geometry, level = self.geometry, -PANEL_DEPTH - self.girder.height / 2000
        lines = geometry.girder_lines
        girders = (Piece(Frame((x, a, level)), b - a) for a, b in pairwise(self.supports) for x in lines)
        frames = [
            Frame((x, (number + 0.5) * PANEL_WIDTH, -PANEL_DEPTH), (0, -1, 0), (1, 0, 0))
            for number in range(math.ceil(self.supports[-1] / PANEL_WIDTH - 1e-6))
            for x in lines[:-1]
        ]
        return (
            self.girder.part("girder", Text("主桁", "Girder"), "beam", girders),
            self.cross_beam.part("cross_beam", Text("横桁", "Cross beam"), "beam", self._cross_beams()),
            *(self._piles(number) for number in range(len(geometry.piers))),
            *self._bracing(),
            *self.framing.tie_parts(
                ((a, y, -PANEL_DEPTH), (b, y, -PANEL_DEPTH)) for y in self.ties for a, b in pairwise(lines)
            ),
            panels(self.conditions.girder, geometry.girder_spacing, frames),
        )

    def _cross_beams(self) -> list[Piece]:
        """Channels lie with their backs on the piles' flanges, flush with the heads."""
        section, geometry = self.cross_beam, self.geometry
        reach = max(
            geometry.girder_lines[-1] + self.girder.width / 2000, geometry.pile_lines[-1] + self.pile.width / 2000
        )
        offset = (self.pile.height + section.width) / 2000 if section.shape == "C" else 0.0
        level = -PANEL_DEPTH - (self.girder.height + section.height / 2) / 1000
        return [
            Piece(Frame((side * reach, y + side * offset, level), (0, side, 0), (-side, 0, 0)), 2 * reach)
            for y in self.piers
            for side in (1, -1)[: self.conditions.cross_beam.count(section)]
        ]

    def _bracing(self) -> tuple[Part, Part]:
        """Each face of a pier has a horizontal tie, and one of the two diagonals that cross in each bay."""
        lines, section = self.geometry.pile_lines, self.brace
        reach, clear = lines[-1] + self.pile.width / 2000, section.height / 2000
        diagonals, ties = [], []
        for pier, (top, bottom) in zip(self.piers, self.tiers, strict=True):
            high, low = self.head_level - top - clear, self.head_level - bottom
            for side in (1, -1):
                y = pier + side * (self.pile.height + section.width) / 2000
                ties.append(piece((side * reach, y, low), (-side * reach, y, low)))
                diagonals += [piece((a, y, high), (b, y, low + 2 * clear)) for a, b in pairwise(lines[::-side])]
        return section.part("bracing.diagonal", DIAGONAL, "brace", diagonals), section.part(
            "bracing.tie", HORIZONTAL, "brace", ties
        )

    def _piles(self, number: int) -> Part:
        length = self.geometry.piers[number].height + self.embedments[number]
        heads = ((x, self.piers[number], self.head_level) for x in self.geometry.pile_lines)
        pieces = (Piece(Frame(head, (1, 0, 0), (0, 0, -1)), length) for head in heads)
        name = Text(f"杭 P{number + 1}", f"Pile, P{number + 1}")
        return self.pile.part(f"pier_{number + 1}", name, "pile", pieces)


def head_depth(girder: Section, cross_beam: Section) -> float:
    """From the road down to the pile heads, m."""
    return PANEL_DEPTH + (girder.height + (cross_beam.height if cross_beam.shape == "H" else 0.0)) / 1000
