"""The exact worst positions of a train of point loads on simple spans. Lengths in m; loads in any unit."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

Load = tuple[float, float]
"""A position and a force."""
Train = Sequence[Load]
"""Loads in order of position. They move together, and may face either way."""

_ON = 1e-9


class Placement(NamedTuple):
    """Loads standing on a triangular influence line that runs from 0 to `length` and reaches `peak` at `apex`."""

    length: float
    apex: float
    peak: float
    loads: tuple[Load, ...]
    two_spans: bool = False
    """A support stands under the apex."""
    symbol: str = "P"
    """Of a whole load, in a figure."""

    def ordinate(self, x: float) -> float:
        """The effect of a unit load at x."""
        if abs(x - self.apex) <= _ON:
            return self.peak
        return self.peak * (x / self.apex if x < self.apex else (self.length - x) / (self.length - self.apex))

    @property
    def effect(self) -> float:
        """Σ P η."""
        return sum(force * self.ordinate(x) for x, force in self.loads)


def worst(placements: Iterable[Placement]) -> Placement:
    """The placement of greatest effect."""
    return max(placements, key=lambda placement: placement.effect)


def greatest_moment(train: Train, span: float) -> Placement:
    """The absolute maximum moment: under a load that mirrors, about midspan, the resultant of those on the span."""
    return worst(
        _place(train, x, span, at, at * (span - at) / span)
        for group in _groups(train, span)
        for resultant in [sum(x * force for x, force in group) / sum(force for _, force in group)]
        for x, _ in group
        for at in [(span + x - resultant) / 2]
    )


def greatest_shear(train: Train, span: float) -> Placement:
    """The greatest end shear, which has one load on the support."""
    mirrored = [(-x, force) for x, force in reversed(train)]
    return worst(_place(loads, x, span, 0.0, 1.0) for loads in (train, mirrored) for x, _ in loads)


def greatest_reaction(train: Train, span: float) -> Placement:
    """The greatest reaction of the support between two equal simple spans: the lever rule."""
    return worst(_place(train, x, 2 * span, span, 1.0) for x, _ in train)._replace(two_spans=True)


@lru_cache(maxsize=1024)
def place_evenly(search: Callable[[Train, float], Placement], span: float, spacing: float) -> Placement:
    """The worst that `search` finds for an unbounded row of unit loads, such as beams on their bearer."""
    count = math.ceil(2 * span / spacing) + 1
    return search([(number * float(spacing), 1.0) for number in range(count)], float(span))


def _place(train: Train, load_at: float, length: float, apex: float, peak: float) -> Placement:
    """The train, moved so that its load at `load_at` stands on the apex."""
    moved = ((x - load_at + apex, force) for x, force in train)
    on = tuple((x, force) for x, force in moved if _ON < x < length - _ON or abs(x - apex) <= _ON)
    return Placement(length, apex, peak, on)


def _groups(train: Train, span: float) -> Iterator[Train]:
    """Each run of loads that can be on the span with its neighbours off it."""
    for first in range(len(train)):
        for last in range(first, len(train)):
            if train[last][0] - train[first][0] > span:
                break
            if first == 0 or last == len(train) - 1 or train[last + 1][0] - train[first - 1][0] >= span:
                yield train[first : last + 1]
