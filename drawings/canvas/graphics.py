"""What every back end draws. Positions are mm on paper, as complex numbers x + iy with y up; angles are degrees."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from drawings.canvas.lettering import text_width
from drawings.canvas.style import Pen

Align = Literal["left", "centre", "right"]
ALIGN_SHARE: dict[Align, float] = {"left": 0.0, "centre": 0.5, "right": 1.0}


def heading(angle: float) -> complex:
    """The unit vector at an angle from the x axis."""
    return cmath.rect(1.0, math.radians(angle))


def angle_of(direction: complex) -> float:
    """The inverse of `heading`."""
    return math.degrees(cmath.phase(direction))


def unit(direction: complex) -> complex:
    """A vector at length 1; the x axis for one that has no length."""
    return direction / abs(direction) if direction else 1 + 0j


def readable(direction: complex) -> complex:
    """Of the two senses of a line, the one in which text is read from below or from the right."""
    along = unit(direction)
    return -along if along.real < -1e-6 or (along.real < 1e-6 and along.imag < 0) else along


class Box(NamedTuple):
    """An upright rectangle."""

    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Sequence[complex]) -> "Box":
        """The least box that holds the points."""
        xs, ys = [p.real for p in points] or [0.0], [p.imag for p in points] or [0.0]
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def corners(self) -> list[complex]:
        """Anticlockwise from the bottom left."""
        left, bottom, right, top = self
        return [complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)]

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def moved(self, by: complex) -> "Box":
        return Box(self.left + by.real, self.bottom + by.imag, self.right + by.real, self.top + by.imag)

    def overlaps(self, other: "Box") -> bool:
        return self[0] < other[2] and other[0] < self[2] and self[1] < other[3] and other[1] < self[3]


class Path(NamedTuple):
    """Straight lines through points."""

    pen: Pen
    points: Sequence[complex]
    closed: bool = False

    def moved(self, by: complex) -> "Path":
        return Path(self.pen, [point + by for point in self.points], self.closed)


class Arc(NamedTuple):
    """Anticlockwise from `start` to `end`; by default a circle."""

    pen: Pen
    centre: complex
    radius: float
    start: float = 0.0
    end: float = 360.0

    @property
    def closed(self) -> bool:
        return self.end - self.start >= 360

    @property
    def points(self) -> list[complex]:
        """The arc as a polyline."""
        steps = math.ceil((self.end - self.start) / (10 if self.radius > 5 else 45)) or 1
        turn = (self.end - self.start) / steps
        return [self.centre + self.radius * heading(self.start + turn * i) for i in range(steps + 1)]

    def moved(self, by: complex) -> "Arc":
        return self._replace(centre=self.centre + by)


class Dot(NamedTuple):
    """A filled circle, such as a bar seen end on."""

    pen: Pen
    centre: complex
    radius: float

    @property
    def points(self) -> list[complex]:
        """Two corners of its box."""
        return [self.centre - self.radius * (1 + 1j), self.centre + self.radius * (1 + 1j)]

    def moved(self, by: complex) -> "Dot":
        return Dot(self.pen, self.centre + by, self.radius)


class Fill(NamedTuple):
    """An area in the pen's colour: its outer ring, then its holes."""

    pen: Pen
    rings: Sequence[Sequence[complex]]

    @property
    def points(self) -> Sequence[complex]:
        return self.rings[0]

    def moved(self, by: complex) -> "Fill":
        return Fill(self.pen, [[point + by for point in ring] for ring in self.rings])


class Label(NamedTuple):
    """One line of text. `at` lies at half its height."""

    pen: Pen
    text: str
    at: complex
    height: float
    angle: float = 0.0
    align: Align = "centre"

    @property
    def width(self) -> float:
        return text_width(self.text) * self.height

    @property
    def points(self) -> list[complex]:
        """The corners of its box."""
        along, width = heading(self.angle), self.width
        start, up = self.at - along * width * ALIGN_SHARE[self.align], along * 0.5j * self.height
        return [start - up, start + along * width - up, start + along * width + up, start + up]

    def moved(self, by: complex) -> "Label":
        return self._replace(at=self.at + by)


class Dimension(NamedTuple):
    """A measurement that CAD can edit, with the `strokes` and `label` that show it.

    Attributes:
        anchors: Linear: the two measured points and one on the dimension line, which runs at `angle`.
            Radius and diameter: the centre and a point on the circle.
            Angular: the vertex, a point on each ray (anticlockwise) and one on the dimension arc.
        scale: The denominator of its view's scale.
    """

    kind: Literal["linear", "radius", "diameter", "angular"]
    anchors: Sequence[complex]
    angle: float
    scale: float
    strokes: Sequence[Path | Arc]
    label: Label

    @property
    def value(self) -> float:
        """What it measures on the structure, in mm or degrees."""
        a, b, *others = self.anchors
        if self.kind == "angular":
            return angle_of((others[0] - a) / (b - a)) % 360
        if self.kind == "linear":
            return abs(((b - a) / heading(self.angle)).real) * self.scale
        return abs(b - a) * self.scale * (2 if self.kind == "diameter" else 1)

    @property
    def points(self) -> list[complex]:
        return [*self.label.points, *(point for stroke in self.strokes for point in stroke.points)]

    def moved(self, by: complex) -> "Dimension":
        anchors, strokes = [point + by for point in self.anchors], [stroke.moved(by) for stroke in self.strokes]
        return self._replace(anchors=anchors, strokes=strokes, label=self.label.moved(by))


Stroke = Path | Arc | Dot | Fill | Label
Graphic = Stroke | Dimension


def exploded(graphics: Iterable[Graphic]) -> Iterator[Stroke]:
    """The graphics with each dimension as its lines and text."""
    for graphic in graphics:
        if isinstance(graphic, Dimension):
            yield from graphic.strokes
            yield graphic.label
        else:
            yield graphic


class Plate(NamedTuple):
    """Finished graphics that move as one, with their box and the denominators of the scales they are drawn to.

    `taken` holds the parts of its box that it needs, where it leaves the rest to others.
    """

    graphics: Sequence[Graphic]
    box: Box
    scales: tuple[float, ...] = ()
    taken: tuple[Box, ...] = ()

    @classmethod
    def of(cls, graphics: Sequence[Graphic], scales: tuple[float, ...] = ()) -> "Plate":
        return cls(graphics, Box.around([point for graphic in graphics for point in graphic.points]), scales)

    @classmethod
    def joined(cls, plates: Sequence["Plate"]) -> "Plate":
        """Several plates, each staying where it is."""
        return cls(
            [graphic for plate in plates for graphic in plate.graphics],
            Box.around([corner for plate in plates for corner in plate.box.corners]),
            tuple(scale for plate in plates for scale in plate.scales),
        )

    def moved(self, by: complex) -> "Plate":
        graphics, taken = [graphic.moved(by) for graphic in self.graphics], tuple(box.moved(by) for box in self.taken)
        return Plate(graphics, self.box.moved(by), self.scales, taken)

    def hung(self, top_left: complex) -> "Plate":
        """Moved so that its box hangs from a point."""
        return self.moved(top_left - complex(self.box.left, self.box.top))
