"""Ruled tables and lists of notes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, groupby
from typing import NamedTuple

from analysis.text import Language, Words, localise
from drawings.canvas.graphics import Align, Box, Graphic, Label, Path, Plate
from drawings.canvas.lettering import LINE_PITCH, printable, wrap
from drawings.canvas.plot import Lettering
from drawings.canvas.style import FINE, MEDIUM, Pen

_FRAME, _RULE, _TEXT = Pen("D-MTR-FRAM", MEDIUM), Pen("D-MTR-FRAM", FINE), Pen("D-MTR-TXT")
_WIDEST_CELL, _NOTE_WIDTH = 34, 48


class Sketch(NamedTuple):
    """A line that a cell shows in small, such as the shape of a bar."""

    points: Sequence[complex]


Cell = Words | int | Sketch


@dataclass(frozen=True)
class Table:
    """Rows under a head, which may be empty. A column of figures is set right. A long table continues beside itself.

    Attributes:
        align: "l", "c" or "r" for each column, where the default will not do.
        totals: Rows under the others. Where one is short, its first cell spans the columns that it lacks.
    """

    title: Words
    head: Sequence[Words]
    rows: Sequence[Sequence[Cell]]
    align: str = ""
    totals: Sequence[Sequence[Cell]] = ()

    def plates(self, language: Language, text: float, tallest: float = 400.0) -> list[Plate]:
        """The table without its title, in even parts whose rows take about `tallest` mm at most."""
        head = [[_set(cell, language, text) for cell in self.head]] if self.head else []
        body = [[_set(cell, language, text) for cell in row] for row in (*self.rows, *self.totals)]
        count = max(map(len, head + body), default=0)
        widths = [0.0] * count
        for row in sorted(head + body, key=len, reverse=True):
            spanned = count - len(row)
            for i, cell in enumerate(row):
                others = sum(widths[:spanned]) if i == 0 else 0.0
                widths[spanned + i] = max(widths[spanned + i], _size(cell, text).real + 1.2 * text - others)
        names: dict[str, Align] = {"l": "left", "c": "centre", "r": "right"}
        aligns = [names[letter] for letter in self.align] or [self._align(i) for i in range(count)]
        bottoms = list(accumulate(_height(row, text) for row in body)) or [text]
        each = bottoms[-1] / math.ceil(bottoms[-1] / tallest) + 1e-6
        parts = [
            [row for row, _ in part] for _, part in groupby(zip(body, bottoms, strict=False), lambda at: at[1] // each)
        ]
        return [_ruled(head, part, widths, aligns, text) for part in parts or [[]] if count]

    def _align(self, column: int) -> Align:
        cells = [row[column] for row in self.rows if column < len(row) and row[column] not in ("", "-")]
        figures = all(isinstance(c, int) or (isinstance(c, str) and not c.strip("0123456789.,-")) for c in cells)
        return "right" if figures else "centre" if self.head else "left"


@dataclass(frozen=True)
class Notes:
    """Numbered remarks (注記)."""

    title: Words
    lines: Sequence[Words]

    def plates(self, language: Language, text: float) -> list[Plate]:
        """The remarks without their title."""
        labels: list[Graphic] = []
        at = 0j
        for number, words in enumerate(self.lines, 1):
            labels.append(Label(Pen("D-DOC"), f"{number}.", at - 0.5 * text, text, align="right"))
            for line in wrap(localise(words, language), _NOTE_WIDTH):
                labels.append(Label(Pen("D-DOC"), printable(line), at, text, align="left"))
                at -= 1.2j * LINE_PITCH * text
        return [Plate.of(labels)] if labels else []


def _set(cell: Cell, language: Language, text: float) -> Lettering | Sketch:
    if isinstance(cell, Sketch):
        return cell
    wording = str(cell) if isinstance(cell, int) else localise(cell, language)
    lines = wording.split("\n") if len(wording) <= _WIDEST_CELL else wrap(wording, _WIDEST_CELL)
    return Lettering([printable(line) for line in lines], text)


def _size(cell: Lettering | Sketch, text: float) -> complex:
    return complex(4 * text, text) if isinstance(cell, Sketch) else cell.size


def _height(row: Sequence[Lettering | Sketch], text: float) -> float:
    return max(_size(cell, text).imag for cell in row) + text


def _content(cell: Lettering | Sketch, box: Box, align: Align, text: float) -> Sequence[Graphic]:
    if isinstance(cell, Sketch):
        own = Box.around(cell.points)
        factor = min(4 * text / (own.width or 1e-9), 1.4 * text / (own.height or 1e-9))
        return [Path(_TEXT._replace(width=MEDIUM), [box.centre + (p - own.centre) * factor for p in cell.points])]
    slack = (box.width - cell.size.real) / 2 - 0.6 * text
    return cell.labels(box.centre + {"left": -slack, "centre": 0.0, "right": slack}[align], _TEXT, align=align)


def _ruled(
    head: Sequence[Sequence[Lettering | Sketch]],
    body: Sequence[Sequence[Lettering | Sketch]],
    widths: Sequence[float],
    aligns: Sequence[Align],
    text: float,
) -> Plate:
    xs, top = [0.0, *accumulate(widths)], 0.0
    graphics: list[Graphic] = []
    uprights: dict[int, list[list[float]]] = {}
    for number, row in enumerate((*head, *body)):
        bottom, spanned = top - _height(row, text), len(widths) - len(row)
        if number:
            graphics.append(Path(_FRAME if number == len(head) else _RULE, [top * 1j, complex(xs[-1], top)]))
        for column, cell in enumerate(row, spanned):
            first = column == spanned
            align = "centre" if number < len(head) else "right" if first and spanned else aligns[column]
            graphics += _content(cell, Box(0.0 if first else xs[column], bottom, xs[column + 1], top), align, text)
            if not first:
                runs = uprights.setdefault(column, [])
                if not runs or runs[-1][1] != top:
                    runs.append([top, top])
                runs[-1][1] = bottom
        top = bottom
    graphics += [Path(_RULE, [complex(xs[i], y) for y in run]) for i, runs in uprights.items() for run in runs]
    box = Box(0.0, top, xs[-1], 0.0)
    return Plate([*graphics, Path(_FRAME, box.corners, closed=True)], box)
