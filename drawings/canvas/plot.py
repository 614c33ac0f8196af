"""A view being drawn at one scale in one language. It knows what lies where, so that labels can find room."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from analysis.space import Point
from analysis.text import Language, Words, localise
from drawings.canvas.graphics import Align, Arc, Box, Dot, Graphic, Label, Path, Plate, exploded, heading
from drawings.canvas.lettering import LINE_PITCH, printable, text_width
from drawings.canvas.style import TEXT, Pen

_CLEARANCE = 0.3
_COST_OF_COVERING_TEXT = 1000.0
_COST_OF_STRIKING_TEXT = 25.0
_COST_OF_COVERING_LINE = 12.0

Points = NDArray[np.complex128]


class Lettering(NamedTuple):
    """Lines of text that are still to be placed."""

    lines: Sequence[str]
    height: float

    @property
    def size(self) -> complex:
        """Its width and height."""
        return self.height * complex(max(map(text_width, self.lines)), 1 + LINE_PITCH * (len(self.lines) - 1))

    def labels(self, centre: complex, pen: Pen = TEXT, angle: float = 0.0, align: Align = "centre") -> list[Label]:
        """Its lines, as a block around a centre."""
        along, size = heading(angle), self.size
        edge = {"left": -size.real, "centre": 0.0, "right": size.real}[align]
        first = centre + along * complex(edge, size.imag - self.height) / 2
        return [
            Label(pen, line, first - along * 1j * LINE_PITCH * self.height * i, self.height, angle, align)
            for i, line in enumerate(self.lines)
            if line
        ]


class Plot:
    """Paper, in mm. `scale` is a denominator, and `text` the height of ordinary text, which sizes all annotation."""

    def __init__(self, scale: float, language: Language, text: float, *, metres: bool = False) -> None:
        self.scale, self.language, self.text, self.metres = scale, language, text, metres
        self.graphics: list[Graphic] = []
        self.edges: dict[complex, float] = {}
        """For each outward direction, how far the rows of dimensions reach."""
        self._points: list[complex] = []
        self._texts: list[Box] = []
        self._new_lines: list[tuple[complex, complex]] = []
        self._lines: Points = np.empty((0, 2), complex)

    def at(self, point: Point) -> complex:
        """Where a point of the structure lies on paper."""
        return complex(point[0], point[1]) * (1000 / self.scale)

    def lettering(self, words: Words, height: float | None = None) -> Lettering:
        """Words in this plot's language."""
        return Lettering([printable(line) for line in localise(words, self.language).split("\n")], height or self.text)

    def add(self, *graphics: Graphic, faint: bool = False) -> None:
        """Draw. Later labels keep clear of it, unless it is a `faint` line such as a grid or hatching."""
        self.graphics.extend(graphics)
        for graphic in exploded(graphics):
            points = graphic.points
            self._points.extend(points)
            if isinstance(graphic, Label):
                self._texts.append(Box.around(points))
            elif isinstance(graphic, Path | Arc | Dot) and not faint:
                self.keep_clear([*points, points[0]] if isinstance(graphic, Path) and graphic.closed else points)

    def keep_clear(self, line: Sequence[complex]) -> None:
        """Keep later labels off a line."""
        self._new_lines.extend(pairwise(line))

    def is_free(self, label: Label) -> bool:
        """Whether a label would be clear of all text."""
        box = Box.around(label.points).grown(_CLEARANCE)
        return not any(map(box.overlaps, self._texts))

    def best(
        self, centres: Sequence[complex], size: complex, costs: Sequence[float], tails: Sequence[complex] = ()
    ) -> int:
        """Which of several places suits a box of this size: one that covers no text, then few lines, then costs least.

        `tails` holds the start of the leader to each place, which should strike no text.
        """
        middles, half = np.array(centres, complex)[:, None], size / 2 + _CLEARANCE * (1 + 1j)
        total = np.array(costs, float)
        total += _COST_OF_COVERING_LINE * np.sqrt(_crossed(middles, half, *self._lines_near(middles, half)).sum(axis=1))
        if self._texts:
            boxes = np.array(self._texts)
            low, high = boxes[:, 0] + 1j * boxes[:, 1], boxes[:, 2] + 1j * boxes[:, 3]
            others, halves = (low + high) / 2, (high - low) / 2
            apart, reach = middles - others, halves + half
            total += _COST_OF_COVERING_TEXT * ((abs(apart.real) < reach.real) & (abs(apart.imag) < reach.imag)).sum(1)
            if tails:
                starts = np.array(tails, complex)[:, None]
                knees = middles - np.sign((middles - starts).real) * half.real
                total += _COST_OF_STRIKING_TEXT * _crossed(others, halves, starts, knees).sum(axis=1)
        return int(np.round(total, 6).argmin())

    def _lines_near(self, middles: Points, half: complex) -> tuple[Points, Points]:
        if self._new_lines:
            self._lines = np.concatenate([self._lines, np.array(self._new_lines, complex)])
            self._new_lines.clear()
        low, high = complex(middles.real.min(), middles.imag.min()), complex(middles.real.max(), middles.imag.max())
        starts, ends = self._lines.T
        near = _crossed((low + high) / 2, (high - low) / 2 + half, starts, ends)
        return starts[near], ends[near]

    @property
    def box(self) -> Box:
        """Around all that is drawn so far."""
        box = Box.around(self._points)
        self._points = box.corners if self._points else []
        return box

    def plate(self) -> Plate:
        """The finished graphics."""
        return Plate(self.graphics, self.box)


def _crossed(centre: Points | complex, half: Points | complex, start: Points, end: Points) -> NDArray[np.bool_]:
    """Whether boxes meet line segments, by their three separating axes. The arguments broadcast."""
    run, apart = (end - start) / 2, (start + end) / 2 - centre
    dx, dy = abs(run.real), abs(run.imag)
    across = abs(apart.real * run.imag - apart.imag * run.real) <= half.real * dy + half.imag * dx
    return np.asarray(across & (abs(apart.real) <= half.real + dx) & (abs(apart.imag) <= half.imag + dy))
