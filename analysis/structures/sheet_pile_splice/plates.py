"""Cover plates (補強板) with their sizes settled, and the sizes that are tried. Sizes are in mm."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from analysis.steel.sheet_piles import SheetPile
from analysis.structures.sheet_pile_splice.conditions import Plate

THICKNESSES = (9.0, 12.0, 16.0, 19.0, 22.0, 25.0, 28.0, 32.0)
WIDTHS = tuple(map(float, range(100, 410, 10)))
_USUAL_FILLET = 10.0


class SizedPlate(NamedTuple):
    """A plate whose section is settled."""

    specified: Plate
    width: float
    thickness: float

    @property
    def fillet(self) -> float:
        """The fillet size: as specified, or the usual one that the plate's edge can take."""
        return self.specified.fillet or min(_USUAL_FILLET, self.thickness - 2)

    def room(self, pile: SheetPile) -> float:
        """The flat of the web, less a fillet on each side."""
        return pile.flat_width - 2 * self.fillet


def plate_key(number: int) -> str:
    """The key of the first plate, the second..., counted from 0."""
    return f"plate_{number + 1}" if number else "plate"


def candidates(pile: SheetPile, plates: Sequence[Plate]) -> list[tuple[SizedPlate, ...]]:
    """Every way to size the plates, from light to heavy. Two with no size specified are made alike."""
    each = []
    for plate in plates:
        widths = (plate.width,) if plate.width else WIDTHS
        thicknesses = (plate.thickness,) if plate.thickness else THICKNESSES
        sizes = [SizedPlate(plate, width, thickness) for width, thickness in product(widths, thicknesses)]
        each.append([size for size in sizes if size.width <= size.room(pile)] or sizes)
    alike = not any(plate.width or plate.thickness for plate in plates)
    return sorted(
        zip(*each, strict=False) if alike else product(*each),
        key=lambda option: sum(size.width * size.thickness for size in option),
    )
