"""Values plotted off a line: distributed loads and diagrams of section forces."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

from analysis.space import Point
from analysis.text import Words
from drawings.canvas import labels, symbols
from drawings.canvas.graphics import Fill, Path, unit
from drawings.canvas.plot import Plot
from drawings.canvas.style import FINE, Pen, tint


@dataclass(frozen=True)
class Band:
    """A value at each point, drawn `gap` mm off the line: `toward` a direction, or to its left if that is zero."""

    points: Sequence[Point]
    values: Sequence[float]
    mm_per_unit: float
    toward: complex
    words: Words
    digits: int | None
    pen: Pen
    gap: float = 0.0
    arrows: bool = False

    @cached_property
    def _outward(self) -> list[complex]:
        return [unit(self.toward)] * len(self.points) if self.toward else _normals([complex(*p) for p in self.points])

    def _raised(self, plot: Plot, share: float) -> list[complex]:
        """The base for a share of 0, the crest for 1."""
        return [
            plot.at(point) + outward * (self.gap + share * float(value) * self.mm_per_unit)
            for point, outward, value in zip(self.points, self._outward, self.values, strict=True)
        ]

    def outline(self, plot: Plot) -> None:
        """The tinted area, behind everything else, and its edge."""
        base, crest = self._raised(plot, 0), self._raised(plot, 1)
        closed = abs(base[0] - base[-1]) < 1e-6
        rings = [base, crest] if closed else [[*base, *crest[::-1]]]
        plot.graphics.insert(0, Fill(self.pen._replace(colour=tint(self.pen.colour)), rings))
        plot.add(Path(self.pen, crest if closed else [base[0], *crest, base[-1]]))
        if self.arrows:
            _arrows(plot, base, crest, self.pen._replace(width=FINE))

    def figures(self, plot: Plot) -> None:
        """The values that tell its shape, and its name."""
        crest = self._raised(plot, 1)
        for i in _telling(self.values, self.digits) if self.digits is not None else ():
            outward = self._outward[i] * math.copysign(1, self.values[i] * self.mm_per_unit)
            labels.beside(plot, crest[i], f"{self.values[i]:z.{self.digits}f}", outward, self.pen)
        walked = list(accumulate((abs(b - a) for a, b in pairwise(self._raised(plot, 0))), initial=0.0))
        i = max(1, bisect_left(walked, walked[-1] / 2))
        share = (walked[-1] / 2 - walked[i - 1]) / (walked[i] - walked[i - 1] or 1.0)
        labels.beside(plot, crest[i - 1] + (crest[i] - crest[i - 1]) * share, self.words, self._outward[i], self.pen)


def _arrows(plot: Plot, base: Sequence[complex], crest: Sequence[complex], pen: Pen) -> None:
    """Evenly spaced, onto the base."""
    plot.add(Path(pen, base))
    total, walked = sum(abs(b - a) for a, b in pairwise(base)), 0.0
    pitch = total / max(1, round(total / (1.4 * plot.text))) or 1.0
    for (a, b), (c, d) in zip(pairwise(base), pairwise(crest), strict=True):
        length = abs(b - a)
        for i in range(math.ceil(walked / pitch - 1e-6), math.floor((walked + length) / pitch + 1e-6) + 1):
            share = (i * pitch - walked) / length if length else 0.0
            tip, tail = a + (b - a) * share, c + (d - c) * share
            if abs(tip - tail) > 0.5 * plot.text:
                symbols.arrow(plot, tail, tip, pen)
        walked += length


def _normals(points: Sequence[complex]) -> list[complex]:
    """To the left of a polyline at each of its points."""
    closed = len(points) > 2 and abs(points[0] - points[-1]) < 1e-9
    padded = [points[-2] if closed else points[0], *points, points[1] if closed else points[-1]]
    return [
        1j * unit(after - before or points[-1] - points[0]) for before, after in zip(padded, padded[2:], strict=False)
    ]


def _telling(values: Sequence[float], digits: int) -> list[int]:
    """The places whose values describe a diagram: its ends and its largest peaks, each figure once in a row."""
    shown = [round(float(value), digits) for value in values]
    steps = [i for i, value in enumerate(shown) if i == 0 or value != shown[i - 1]]
    peaks = [
        b
        for a, b, c in zip(steps, steps[1:], steps[2:], strict=False)
        if (shown[b] - shown[a]) * (shown[c] - shown[b]) < 0
    ]
    chosen = (
        steps
        if len(values) <= 4
        else {0, *sorted(peaks, key=lambda i: -abs(shown[i]))[:6], len(values) - 1 if len(steps) > 1 else 0}
    )
    return sorted(i for i in chosen if shown[i])
