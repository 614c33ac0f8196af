"""Plates put together: under a heading, in line with each other, and in flowing rows."""

from collections.abc import Sequence

from drawings.canvas.graphics import Graphic, Label, Path, Plate
from drawings.canvas.lettering import printable
from drawings.canvas.style import MEDIUM, TEXT, Pen


def headed(
    plate: Plate, title: str, height: float, note: str = "", pen: Pen = TEXT, centre: float | None = None
) -> Plate:
    """A plate under an underlined title, which a smaller `note` follows."""
    if not title:
        return plate
    at = complex(plate.box.centre.real if centre is None else centre, plate.box.top + 1.4 * height)
    label = Label(pen, printable(title), at, height)
    left, right = label.points[:2]
    graphics: list[Graphic] = [label, Path(pen._replace(width=MEDIUM), [left - 0.15j * height, right - 0.15j * height])]
    if note:
        graphics.append(Label(pen, note, right + complex(0.6, 0.25) * height, height / 2, align="left"))
    return Plate.joined([plate, Plate.of(graphics)])


def in_line(rows: Sequence[Sequence[Plate | None]], gap: float) -> Plate:
    """A grid in which the plates of a row keep their common y, and those of a column their common x."""
    shifts, x = [], 0.0
    for column in range(max(map(len, rows))):
        boxes = [plate.box for row in rows for plate in row[column : column + 1] if plate]
        shifts.append(x - min((box.left for box in boxes), default=0.0))
        x = shifts[-1] + max((box.right for box in boxes), default=0.0) + gap
    placed, y = [], 0.0
    for row in rows:
        boxes = [plate.box for plate in row if plate]
        lift = y - max((box.top for box in boxes), default=0.0)
        cells = [plate.moved(complex(shift, lift)) for plate, shift in zip(row, shifts, strict=False) if plate]
        placed += [Plate.joined(cells)] if cells else []
        y = lift + min((box.bottom for box in boxes), default=0.0) - gap
    return Plate.joined(placed)._replace(taken=tuple(row.box for row in placed))


def flowed(plates: Sequence[Plate], room: complex, gap: float) -> list[Plate]:
    """Plates in rows like words, in as many blocks of the size `room` as they need."""
    rows: list[list[Plate]] = []
    x = 0.0
    for plate in plates:
        if not rows or x + plate.box.width > room.real:
            rows.append([])
            x = 0.0
        rows[-1].append(plate.hung(x))
        x += plate.box.width + gap
    blocks: list[list[Plate]] = []
    y = 0.0
    for row in map(Plate.joined, rows):
        if not blocks or y + row.box.height > room.imag:
            blocks.append([])
            y = 0.0
        blocks[-1].append(row.moved(-1j * y))
        y += row.box.height + gap
    return [Plate.joined(block) for block in blocks]
