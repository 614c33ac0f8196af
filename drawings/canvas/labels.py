"""Text that moves to find room: notes beside a point, leaders and circled bar marks."""

from collections.abc import Sequence
from itertools import product

from analysis.text import Words
from drawings.canvas.dimensions import barb
from drawings.canvas.graphics import Align, Arc, Dot, Label, Path, heading, unit
from drawings.canvas.lettering import text_width
from drawings.canvas.plot import Plot
from drawings.canvas.style import LEADER, Pen

_COMPASS = [heading(angle) for angle in range(0, 360, 45)]
_SLANTS = [heading(angle) for angle in (30, 60, 120, 150, 210, 240, 300, 330)]


def _clearing(direction: complex, size: complex) -> complex:
    """From a point to the centre of a box that just clears it in a direction."""
    reach = max(abs(direction.real), abs(direction.imag))
    return complex(direction.real * size.real, direction.imag * size.imag) / (2 * reach)


def beside(plot: Plot, at: complex, words: Words, toward: complex, pen: Pen, height: float | None = None) -> None:
    """Text next to a point, in the direction `toward` if there is room; on the point itself if that is zero."""
    lettering = plot.lettering(words, height)
    size, wanted = lettering.size, unit(toward) if toward else 1j
    if not size.real:
        return
    centres, costs = ([], []) if toward else ([at], [-6.0])
    for gap, turn in product((0.3, 1.0, 2.0, 3.5, 5.5, 8.0), _COMPASS):
        centres.append(at + wanted * turn * gap * plot.text + _clearing(wanted * turn, size))
        costs.append(5 * gap + 4 * abs(turn - 1))
    plot.add(*lettering.labels(centres[plot.best(centres, size, costs)], pen))


def _shelf(plot: Plot, anchors: Sequence[complex], size: complex, toward: complex) -> tuple[int, complex, float]:
    """The anchor that a leader starts from, the knee where it meets its label, and the side (±1) the label runs to."""
    options = [
        (i, anchor + slant * length * plot.text, 1.0 if slant.real > 0 else -1.0, length, slant)
        for (i, anchor), length, slant in product(enumerate(anchors), (2.2, 3.6, 5.5, 8.0, 12.0, 18.0), _SLANTS)
    ]
    centres = [knee + side * size.real / 2 for _, knee, side, _, _ in options]
    costs = [length + 0.4 * i + (3 * abs(slant - unit(toward)) if toward else 0) for i, _, _, length, slant in options]
    return options[plot.best(centres, size, costs, [anchors[option[0]] for option in options])][:3]


def leader(plot: Plot, anchors: Sequence[complex], words: Words, toward: complex) -> None:
    """Underlined text, with a line to whichever of the anchors serves best."""
    lettering = plot.lettering(words)
    size = lettering.size + complex(1.0, 0.8)
    i, knee, side = _shelf(plot, anchors, size, toward)
    foot = knee - 0.5j * size.imag
    align: Align = "left" if side > 0 else "right"
    plot.add(Path(LEADER, [anchors[i], foot, foot + side * size.real]), Dot(LEADER, anchors[i], 0.1 * plot.text))
    plot.add(*lettering.labels(knee + side * size.real / 2 + 0.1j, LEADER, align=align))


def balloon_radius(mark: str, height: float) -> float:
    """The radius of the circle around a bar mark."""
    return height * max(0.95, text_width(mark) / 2 + 0.3)


def balloon(mark: str, centre: complex, height: float) -> list[Arc | Label]:
    """A bar mark in its circle."""
    return [Arc(LEADER, centre, balloon_radius(mark, height)), Label(LEADER, mark, centre, height)]


def bar_mark(plot: Plot, targets: Sequence[Sequence[complex]], mark: str, words: Words, toward: complex) -> None:
    """A circled mark and its note, with a line to each point of whichever of the targets serves best."""
    lettering, radius = plot.lettering(words), balloon_radius(mark, plot.text)
    size = complex(2 * radius + 0.8 + lettering.size.real, max(2 * radius, lettering.size.imag))
    i, knee, side = _shelf(plot, [target[0] for target in targets], size, toward)
    centre = knee + side * radius
    for point in targets[i]:
        plot.add(Path(LEADER, [point, centre + unit(point - centre) * radius]))
    if len(targets[i]) == 1:
        tip = targets[i][0]
        plot.add(Path(LEADER, barb(tip, unit(centre - tip), 0.5 * plot.text)[:3]))
    plot.add(*balloon(mark, centre, plot.text))
    plot.add(*lettering.labels(knee + side * (size.real - lettering.size.real / 2), LEADER))
