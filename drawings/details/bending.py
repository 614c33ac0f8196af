"""Bending diagrams (鉄筋加工図): each mark once, not to scale, with the lengths that a bender needs."""

import math
from collections.abc import Iterable, Sequence
from itertools import accumulate, groupby, pairwise
from string import ascii_lowercase
from typing import NamedTuple

import numpy as np

from analysis.concrete.bars import Bar, Row, Shape
from analysis.text import Language, Text, Words, join
from drawings.canvas import labels
from drawings.canvas.arrange import flowed
from drawings.canvas.graphics import Box, Label, Path, Plate, angle_of, readable, unit
from drawings.canvas.plot import Plot
from drawings.canvas.style import BAR, DIMENSION, LEADER
from drawings.canvas.view import PAPER
from drawings.sheets.layout import Panel
from drawings.sheets.table import Table

_ROOM, _MIN_LEG = 62.0, 11.0
_TITLE = Text("鉄筋加工図", "Bending diagrams")


class _Stretch(NamedTuple):
    """A straight or an arc of a bar, in mm. `place` is that of its leg, or of the middle one of its bends."""

    place: int
    length: float
    radius: float = 0.0


def bending_diagrams(bars: Iterable[Bar], title: Words = _TITLE) -> Panel:
    """The diagrams of all bars. A varying bar (変化筋) has letters for its lengths, and a table of them."""
    marks = list(bars)
    return Panel(title, lambda language, text: [plate for bar in marks for plate in _plates(bar, language, text)])


def _flattened(shape: Shape) -> list[complex]:
    """A bar's corners in its own plane, upright as built or else along its longest leg; oblique if it has no plane."""
    corners = np.array(shape.corners) - shape.corners[0]
    if len(corners) == 2:
        return [0j, complex(shape.length)]
    _, sizes, axes = np.linalg.svd(corners - corners.mean(axis=0))
    if sizes[2] > 1e-3 * sizes[0]:
        return [complex(x + 0.6 * y, z + 0.45 * y) for x, y, z in corners.tolist()]
    normal = axes[2]
    longest = np.diff(corners, axis=0)[int(np.argmax(shape.legs))]
    up = np.array([0.0, 0.0, 1.0]) if abs(normal[2]) < 0.9 else np.cross(normal, longest)
    right = np.cross(normal, up)
    right /= np.linalg.norm(right) * np.sign(right[np.abs(right).argmax()])
    up -= normal * (up @ normal)
    return [complex(x, y) for x, y in zip(corners @ right, corners @ up / np.linalg.norm(up), strict=True)]


def _stretches(shape: Shape, by_corners: bool) -> list[_Stretch]:
    """What adds up to the cut length: legs from corner to corner, or straights and arcs."""
    legs = shape.legs if by_corners else shape.straights
    found = []
    for i, leg in enumerate(legs):
        if leg > 5e-4:
            found.append(_Stretch(i, 1000 * leg))
        for bend in shape.bends[i : i + 1]:
            if bend.radius and bend.angle > 1e-6:
                found.append(
                    _Stretch(i, 0.0 if by_corners else 1000 * bend.radius * bend.angle, round(1000 * bend.radius))
                )
    merged = []
    for radius, run in ((radius, list(run)) for radius, run in groupby(found, lambda stretch: stretch.radius)):
        merged += [_Stretch(run[len(run) // 2].place, sum(arc.length for arc in run), radius)] if radius else run
    return merged


def _drawn(shape: Shape) -> Shape:
    """The shape in mm on paper, its short legs lengthened enough to carry their figures."""
    corners = _flattened(shape)
    box = Box.around(corners)
    factor = min(_ROOM, 14 + 16 * shape.length) / max(box.width, 1.2 * box.height)
    radii = [radius * factor for radius in shape.radii] if min(shape.straights) < 5e-4 else []
    radii = radii or [max(1.5, radius * factor) if radius else 0.0 for radius in shape.radii]
    turned = Shape(tuple((p.real * factor, 0.0, p.imag * factor) for p in corners), tuple(radii))
    legs = [
        unit(b - a) * (leg + max(0.0, _MIN_LEG - straight) * (true > 5e-4))
        for (a, b), leg, straight, true in zip(
            pairwise(corners), turned.legs, turned.straights, shape.straights, strict=True
        )
    ]
    return Shape(tuple((p.real, 0.0, p.imag) for p in accumulate(legs, initial=0j)), turned.radii)


def outline(shape: Shape) -> list[complex]:
    """The line of a bar's diagram, with few points."""
    drawn = _drawn(shape)
    return [complex(x, z) for x, _, z in np.vstack([drawn.corners[0], *drawn.arcs(4), drawn.corners[-1]]).tolist()]


def _sketch(
    shape: Shape, stretches: Sequence[_Stretch], figures: Sequence[str], language: Language, text: float
) -> Plot:
    plot, drawn = Plot(PAPER, language, text), _drawn(shape)
    line = [complex(x, z) for x, _, z in drawn.line.tolist()]
    corners, centre = [complex(x, z) for x, _, z in drawn.corners], Box.around(line).centre
    plot.add(Path(BAR, line))
    for stretch, figure in zip(stretches, figures, strict=True):
        if not stretch.radius:
            a, b = corners[stretch.place : stretch.place + 2]
            label = Label(DIMENSION, figure, (a + b) / 2, text, angle_of(readable(b - a)))
            lift = readable(b - a) * 0.8j * text
            lift *= -1 if ((label.at - centre) / lift).real < -1e-6 else 1
            plot.add(
                next(filter(plot.is_free, (label.moved(lift * i * side) for i in range(1, 99) for side in (1, -1))))
            )
    said = set()
    for stretch, figure in zip(stretches, figures, strict=True):
        if stretch.radius:
            angle = math.degrees(stretch.length / stretch.radius or shape.bends[stretch.place].angle)
            words = f"R={stretch.radius}" + f"\nL={figure}" * bool(stretch.length)
            words += f"\n{angle:.1f}°".replace(".0°", "°") * (abs(angle - 90) > 0.3)
            if words not in said:
                at = line[1 + 13 * stretch.place + 6]
                labels.leader(plot, [at], words, centre - at)
                said.add(words)
    return plot


def _plates(bar: Bar, language: Language, text: float) -> list[Plate]:
    """One diagram for each form that the mark takes, with a table where it comes in several lengths."""
    forms: dict[tuple[tuple[int, float], ...], list[tuple[Row, int, list[_Stretch]]]] = {}
    cut = list(zip(bar.rows, bar.lengths, strict=True))
    by_corners = any(length - 1000 * row.shape.length > 10 for row, length in cut)  # more than rounding adds
    for row, length in cut:
        stretches = _stretches(row.shape, by_corners)
        forms.setdefault(tuple((s.place, s.radius) for s in stretches), []).append((row, length, stretches))
    plates = []
    for rows in forms.values():
        counts: dict[tuple[int, ...], int] = {}
        for row, length, stretches in rows:
            key = (*(round(stretch.length) for stretch in stretches), length)
            counts[key] = counts.get(key, 0) + row.count
        *columns, _ = zip(*counts, strict=True)
        varying = [i for i, column in enumerate(columns) if len(set(column)) > 1]
        if len(columns) == 1:
            figures, varying = ["L" if varying else str(rows[0][1])], []
        else:
            figures = [
                ascii_lowercase[varying.index(i) % 26] if i in varying else str(column[0])
                for i, column in enumerate(columns)
            ]
        typical, _, stretches = rows[len(rows) // 2]
        plot = _sketch(typical.shape, stretches, figures, language, text)
        _caption(plot, bar)
        plate = plot.plate()
        if len(counts) > 1 or len(forms) > 1:
            body = [[n, *(key[i] for i in varying), key[-1], count] for n, (key, count) in enumerate(counts.items(), 1)]
            table = Table("", ["No.", *(figures[i] for i in varying), "L", Text("本数", "Count")], body)
            first, *more = flowed(table.plates(language, 2.5, tallest=100.0), complex(360, 300), 4.0)
            plates += [Plate.joined([plate, first.hung(complex(plate.box.left, plate.box.bottom - 3))]), *more]
        else:
            plates.append(plate)
    return plates


def _caption(plot: Plot, bar: Bar) -> None:
    """Such as "W1 40-D16×4500", under the sketch."""
    words = join(
        f"{bar.count}-{bar.size}×{bar.length}", Text("（平均長）", " (mean)") if bar.varies else "", separator=""
    )
    lettering, radius, box = plot.lettering(words), labels.balloon_radius(bar.mark, plot.text), plot.box
    middle = complex(box.centre.real, box.bottom - radius - 2.5)
    plot.add(*labels.balloon(bar.mark, middle - lettering.size.real / 2 - 0.5, plot.text))
    plot.add(*lettering.labels(middle + radius + 0.5, LEADER))
