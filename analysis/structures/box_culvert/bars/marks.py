"""Gathering placed bars into the marks of the schedule."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from analysis.concrete.bars import Bar, BarRole, Row, Shape
from analysis.concrete.detailing import Detailing
from analysis.concrete.rebar import BarSize
from analysis.space import Vector
from analysis.text import Text, join

_VARYING = Text("（変化筋）", " (varying)")


class Family(NamedTuple):
    """Bars that do one job. `key` tells the drawings which, and `letter` starts their marks."""

    key: str
    letter: str
    name: Text
    role: BarRole
    size: BarSize
    spacing: int


def bent(corners: Sequence[Vector], radii: float | Sequence[float]) -> Shape:
    """A shape whose bends are as wide as asked, or as wide as its legs allow."""
    count = len(corners) - 2
    shape = Shape(tuple(corners), tuple([radii] * count if isinstance(radii, float) else radii))
    share = min(
        leg / (leg - straight) if straight < 0 else 1.0
        for leg, straight in zip(shape.legs, shape.straights, strict=True)
    )
    return shape if share == 1 else Shape(shape.corners, tuple(share * radius for radius in shape.radii))


def run_length(points: Sequence[Sequence[float]]) -> float:
    """Along a polyline."""
    return sum(math.dist(a, b) for a, b in pairwise(points))


class Schedule:
    """Rows of bars, under one mark where they are of one family and alike."""

    def __init__(self, detailing: Detailing) -> None:
        self.detailing = detailing
        self._rows: dict[tuple[Family, bool, tuple[float, ...]], list[Row]] = {}

    def add(self, family: Family, shape: Shape, offsets: Sequence[Vector], *, varying: bool = False) -> None:
        """Place copies of a shape. `varying` bars with equally many legs share a mark whatever their lengths."""
        if offsets:
            likeness = (len(shape.legs),) if varying else tuple(round(leg, 4) for leg in shape.legs)
            self._rows.setdefault((family, varying, likeness), []).append(Row(shape, tuple(offsets)))

    def close(self) -> tuple[tuple[Bar, ...], dict[str, str]]:
        """The bars, numbered letter by letter, and the family key of each mark."""
        letters = list(dict.fromkeys(family.letter for family, _, _ in self._rows))
        bars, families, numbers = [], {}, dict.fromkeys(letters, 0)
        for (family, varying, _), rows in sorted(self._rows.items(), key=lambda item: letters.index(item[0][0].letter)):
            numbers[family.letter] += 1
            mark = f"{family.letter}{numbers[family.letter]}"
            differ = varying and len({round(row.shape.length, 3) for row in rows}) > 1
            name = join(family.name, _VARYING, separator="") if differ else family.name
            rows.sort(key=lambda row: -round(row.shape.length, 6))
            bars.append(self.detailing.bar(mark, family.size, family.role, name, rows, family.spacing))
            families[mark] = family.key
        return tuple(bars), families
