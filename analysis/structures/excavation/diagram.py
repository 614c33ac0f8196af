"""Pressures that are linear between depths. Their sums, forces and moments are exact."""

from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from math import sqrt
from typing import NamedTuple

import numpy as np

from analysis.space import Array

_THIN = 1e-9


class Span(NamedTuple):
    """One trapezium: `first` at its top, `last` at its bottom."""

    top: float
    bottom: float
    first: float
    last: float

    def at(self, depth: float) -> float:
        """The pressure at a depth."""
        return self.first + (self.last - self.first) * (depth - self.top) / (self.bottom - self.top)

    def between(self, top: float, bottom: float) -> "Span":
        """A part of it."""
        return Span(top, bottom, self.at(top), self.at(bottom))

    @property
    def force(self) -> float:
        """Its area."""
        return (self.first + self.last) / 2 * (self.bottom - self.top)

    def moment(self, about: float) -> float:
        """Positive for a positive pressure below `about`."""
        return self.force * (self.top - about) + (self.first + 2 * self.last) * (self.bottom - self.top) ** 2 / 6


class Diagram:
    """Spans from the top down, which may leave gaps and steps. The pressure is zero outside them."""

    __slots__ = ("spans",)

    def __init__(self, spans: Iterable[Span] = ()) -> None:
        self.spans = tuple(span for span in spans if span.bottom - span.top > _THIN)

    @classmethod
    def line(cls, top: float, bottom: float, first: float, last: float) -> "Diagram":
        """A diagram of one span."""
        return cls([Span(float(top), float(bottom), float(first), float(last))])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Diagram) and self.spans == other.spans

    def __hash__(self) -> int:
        return hash(self.spans)

    def __add__(self, other: "Diagram") -> "Diagram":
        return combine(lambda _, a, b: a + b, self, other)

    def __sub__(self, other: "Diagram") -> "Diagram":
        return combine(lambda _, a, b: a - b, self, other)

    def __mul__(self, factor: float) -> "Diagram":
        return self.scaled(lambda _: factor)

    def scaled(self, factor: Callable[[float], float]) -> "Diagram":
        """Each span times the factor for its middle depth."""
        factors = (float(factor((span.top + span.bottom) / 2)) for span in self.spans)
        return Diagram(Span(a, b, k * p, k * q) for (a, b, p, q), k in zip(self.spans, factors, strict=True))

    def between(self, top: float, bottom: float) -> "Diagram":
        """The part between two depths."""
        inside = (span for span in self.spans if span.bottom > top and span.top < bottom)
        return Diagram(span.between(max(span.top, float(top)), min(span.bottom, float(bottom))) for span in inside)

    def positive(self) -> "Diagram":
        """max(0, pressure)."""
        return Diagram(piece for span in self.spans for piece in _positive(span))

    def at_least(self, other: "Diagram") -> "Diagram":
        """The greater of two pressures."""
        return other + (self - other).positive()

    def at_most(self, other: "Diagram") -> "Diagram":
        """The lesser of two pressures."""
        return self - (self - other).positive()

    @property
    def force(self) -> float:
        """The resultant."""
        return sum((span.force for span in self.spans), 0.0)

    @property
    def greatest(self) -> float:
        """The highest pressure."""
        return max((max(span[2:]) for span in self.spans), default=0.0)

    def moment(self, about: float) -> float:
        """Positive for a positive pressure below `about`."""
        return sum((span.moment(float(about)) for span in self.spans), 0.0)

    def depth_of(self, force: float) -> float:
        """The depth down to which a pressure that is nowhere negative adds up to `force`."""
        for span in self.spans:
            if 0 < force <= span.force:
                slope = (span.last - span.first) / (span.bottom - span.top)
                return span.top + 2 * force / (span.first + sqrt(max(0.0, span.first**2 + 2 * slope * force)))
            force -= span.force
        return self.spans[-1].bottom

    @property
    def depths(self) -> set[float]:
        """Where it kinks or steps."""
        return {depth for span in self.spans for depth in span[:2]}

    def on(self, nodes: Array) -> Array:
        """The pressure at both ends of each element, as [element, end]. Every step must lie on a node."""
        ends = np.column_stack([nodes[:-1], nodes[1:]])
        if not self.spans:
            return np.zeros_like(ends)
        table, middle = np.array(self.spans), ends.mean(axis=1)
        top, bottom, first, last = table[np.searchsorted(table[:-1, 1], middle)].T[:, :, None]
        inside = (top < middle[:, None]) & (middle[:, None] <= bottom)
        return np.asarray(inside * (first + (last - first) * np.clip((ends - top) / (bottom - top), 0, 1)))


def combine(function: Callable[..., float], *diagrams: Diagram) -> Diagram:
    """`function(middle depth, *pressures)`, which must be linear in the pressures, at the ends of every common span."""
    cuts = sorted(set().union(*(diagram.depths for diagram in diagrams)))
    steps = [(top, bottom) for top, bottom in pairwise(cuts) if bottom - top > _THIN]
    spans = []
    for (top, bottom), *ends in zip(steps, *(_ends(diagram, steps) for diagram in diagrams), strict=True):
        firsts, lasts = zip(*ends, strict=True)
        middle = (top + bottom) / 2
        spans.append(Span(top, bottom, function(middle, *firsts), function(middle, *lasts)))
    return Diagram(spans)


def _ends(diagram: Diagram, steps: list[tuple[float, float]]) -> Iterator[tuple[float, float]]:
    spans = iter(diagram.spans)
    span = next(spans, None)
    for top, bottom in steps:
        middle = (top + bottom) / 2
        while span and span.bottom < middle:
            span = next(spans, None)
        yield (span.at(top), span.at(bottom)) if span and span.top < middle else (0.0, 0.0)


def _positive(span: Span) -> tuple[Span, ...]:
    top, bottom, first, last = span
    if first * last >= 0:
        return (Span(top, bottom, max(first, 0.0), max(last, 0.0)),)
    zero = top + (bottom - top) * first / (first - last)
    return Span(top, zero, max(first, 0.0), 0.0), Span(zero, bottom, 0.0, max(last, 0.0))
