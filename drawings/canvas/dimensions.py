"""Dimensions on a plot: single ones, rows outside the view, radii and angles."""

import math
from collections.abc import Iterator, Sequence
from itertools import count, pairwise
from typing import Literal

from analysis.text import Words
from drawings.canvas.graphics import Arc, Dimension, Label, Path, angle_of, heading, readable, unit
from drawings.canvas.plot import Plot
from drawings.canvas.style import DIMENSION

Side = Literal["left", "right", "above", "below"]
OUTWARD: dict[Side, complex] = {"left": -1, "right": 1, "above": 1j, "below": -1j}
ROW_PITCH = 2.3
"""Between rows of dimensions, in text heights."""
_OVERSHOOT = _GAP = 1.0


def millimetres(value: float) -> str:
    """A length in whole mm. A half is kept, so that a chain still adds up."""
    return f"{value:.1f}" if abs(value % 1 - 0.5) < 0.01 else f"{value:.0f}"


def pitch_runs(stations: Sequence[float]) -> tuple[list[float], list[str]]:
    """Sorted stations in metres as runs of equal bays: the ends of the runs, and texts such as "20@250=5000"."""
    runs: list[list[float]] = []
    for start, end in pairwise(stations):
        if runs and abs(end - start - (runs[-1][1] - runs[-1][0])) < 2e-4:
            runs[-1].append(end)
        else:
            runs.append([start, end])
    texts = []
    for run in runs:
        bays, length = len(run) - 1, (run[-1] - run[0]) * 1000
        total = millimetres(length)
        pitches = (f"{float(total) / bays:.{decimals}f}" for decimals in count())
        pitch = next(pitch for pitch in pitches if abs(bays * float(pitch) - float(total)) < 0.5)
        texts.append(f"{bays}@{pitch}={total}" if bays > 1 else "")
    return [*stations[:1], *(run[-1] for run in runs)], texts


def _dot(a: complex, b: complex) -> float:
    return (a * b.conjugate()).real


def barb(tip: complex, back: complex, size: float) -> list[complex]:
    """An open arrowhead as a line that ends at its tip."""
    return [tip + back * size * heading(15), tip, tip + back * size * heading(-15), tip]


def _measure_line(a: complex, b: complex, text: float) -> Path:
    """With open arrowheads, or with ticks where there is no room for them."""
    along, size = unit(b - a), 0.6 * text
    if abs(b - a) > 2.2 * size:
        return Path(DIMENSION, [*barb(a, along, size), *barb(b, -along, size)[::-1]])
    tick = along * heading(45) * 0.2 * text
    return Path(DIMENSION, [a - tick, a + tick, a, b, b + tick, b - tick])


def _places(a: complex, b: complex, outward: complex, label: Label, free_ends: Sequence[complex]) -> Iterator[complex]:
    """Where the text of a dimension may go, best first: on its line, past a free end, then ever further out."""
    middle, lift = (a + b) / 2, readable(b - a) * 0.7j * label.height
    if label.width + 0.6 < abs(b - a):
        room = (b - a - unit(b - a) * label.width) / 2
        yield from (middle + lift + room * share for share in (0.0, 0.4, -0.4, 0.8, -0.8))
    for end in free_ends:
        yield end + unit(end - middle) * (label.width / 2 + 1.0) + lift
    for level in count():
        for shift in (0.0, 0.4, -0.4):
            yield (
                middle + outward * (_OVERSHOOT + (0.6 + 1.2 * level) * label.height) + unit(b - a) * shift * label.width
            )


def chain(plot: Plot, points: Sequence[complex], outward: complex, level: float, texts: Sequence[Words] = ()) -> None:
    """Dimensions between successive points, on the line that lies at `level` in the direction `outward`."""
    feet = [point + outward * (level - _dot(point, outward)) for point in points]
    extensions = [
        Path(DIMENSION, [point + unit(foot - point) * _GAP, foot + unit(foot - point) * _OVERSHOOT])
        for point, foot in zip(points, feet, strict=True)
    ]
    bays = list(enumerate(pairwise(feet)))
    for i, (a, b) in sorted(bays, key=lambda bay: -round(abs(bay[1][1] - bay[1][0]), 6)):
        length, angle = abs(b - a) * plot.scale, angle_of(readable(b - a))
        value = f"{length / 1000:.3f}" if plot.metres else millimetres(length)
        text = " ".join(plot.lettering(texts[i]).lines).replace("<>", value) if texts and texts[i] else value
        label = Label(DIMENSION, text, 0j, plot.text, angle)
        free_ends = [end for end, free in ((b, i == len(bays) - 1), (a, i == 0)) if free]
        label = next(filter(plot.is_free, map(label.moved, _places(a, b, outward, label, free_ends))))
        strokes = [_measure_line(a, b, plot.text), *extensions[i : i + 2]]
        plot.add(Dimension("linear", [points[i], points[i + 1], a], angle, plot.scale, strokes, label))


def aligned(plot: Plot, a: complex, b: complex, offset: float, text: Words) -> None:
    """The distance from a to b, `offset` mm to the left of that direction."""
    if abs(b - a) * plot.scale >= 0.5:
        outward = unit(b - a) * 1j * math.copysign(1, offset)
        chain(plot, [a, b], outward, _dot(a, outward) + abs(offset), [text])


def row(plot: Plot, side: Side, stations: Sequence[float | complex], texts: Sequence[Words], caption: Words) -> None:
    """The next row of dimensions on one side. A station is a coordinate along that side, or a point to extend from."""
    if not plot.edges:
        box = plot.box
        plot.edges = {-1: -box.left, 1: box.right, 1j: box.top, -1j: -box.bottom}
    outward = OUTWARD[side]
    along, edge = readable(outward * 1j), plot.edges[outward]
    points = [at if isinstance(at, complex) else along * at + outward * edge for at in stations]
    level, first = edge + ROW_PITCH * plot.text, len(plot.graphics)
    chain(plot, points, outward, level, texts)
    reach = [_dot(p, outward) for graphic in plot.graphics[first:] for p in graphic.points]
    plot.edges[outward] = max(level, max(reach) - 0.9 * plot.text)
    if caption:
        end = along * _dot(points[-1], along) + outward * level + along * 0.7j * plot.text
        label = Label(DIMENSION, " ".join(plot.lettering(caption).lines), end, plot.text, angle_of(along), "left")
        plot.add(next(filter(plot.is_free, (label.moved(along * 2 * step) for step in count(1)))))


def radial(plot: Plot, centre: complex, rim: complex, text: Words, *, diameter: bool) -> None:
    """A radius, or a diameter, drawn through a point of the rim."""
    out, radius, size = unit(rim - centre), abs(rim - centre), 0.6 * plot.text
    value = millimetres(radius * plot.scale * (2 if diameter else 1))
    wording = " ".join(plot.lettering(text or ("φ<>" if diameter else "R<>")).lines).replace("<>", value)
    label = Label(DIMENSION, wording, readable(out) * 0.7j * plot.text, plot.text, angle_of(readable(out)))
    inside = [radius * share for share in (0.55, 0.4, 0.7)] if radius > 2 * label.width else []
    distances = (*inside, *(radius + label.width / 2 + 3 * step for step in range(1, 200)))
    distance = next(d for d in distances if plot.is_free(label.moved(centre + out * d)))
    start = barb(2 * centre - rim, out, size) if diameter else [centre]
    line = Path(
        DIMENSION, [*start, *barb(rim, -out, size)[::-1], rim, centre + out * max(radius, distance + label.width / 2)]
    )
    label = label.moved(centre + out * distance)
    plot.add(Dimension("diameter" if diameter else "radius", [centre, rim], 0.0, plot.scale, [line], label))


def angular(plot: Plot, vertex: complex, start: float, end: float, radius: float, text: Words) -> None:
    """The angle anticlockwise from `start` to `end`, on an arc of `radius` mm."""
    end = start + (end - start) % 360
    first, middle, last = heading(start), heading((start + end) / 2), heading(end)
    value = f"{end - start:.2f}".rstrip("0").rstrip(".") + "°"
    wording = " ".join(plot.lettering(text or "<>").lines).replace("<>", value)
    label = Label(DIMENSION, wording, vertex, plot.text, angle_of(readable(middle * 1j)))
    label = next(filter(plot.is_free, (label.moved(middle * (radius + (0.8 + i) * plot.text)) for i in count())))
    strokes: list[Path | Arc] = [Arc(DIMENSION, vertex, radius, start, end)]
    for ray, back in ((first, first * 1j), (last, last * -1j)):
        strokes.append(Path(DIMENSION, barb(vertex + ray * radius, back, 0.6 * plot.text)[:3]))
        strokes.append(Path(DIMENSION, [vertex + ray * max(0.0, radius - 12), vertex + ray * (radius + _OVERSHOOT)]))
    anchors = [vertex, *(vertex + ray * radius for ray in (first, last, middle))]
    plot.add(Dimension("angular", anchors, 0.0, plot.scale, strokes, label))
