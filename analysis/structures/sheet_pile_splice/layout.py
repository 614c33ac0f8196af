"""The splice as it is built, for the drawing and the IFC."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from shapely import Polygon, box

from analysis.design import Part, Piece
from analysis.space import Frame
from analysis.steel.sheet_piles import SheetPile
from analysis.structures.sheet_pile_splice.conditions import FACES
from analysis.structures.sheet_pile_splice.plates import SizedPlate, plate_key
from analysis.text import Text

_STEEL = 7850.0  # kg/m3


class SpliceLayout(NamedTuple):
    """The pile stands along z with the joint at z = 0, and its web faces +y."""

    pile: SheetPile
    plates: Sequence[SizedPlate]
    lengths: Sequence[float]

    @property
    def reach(self) -> float:
        """How much pile is shown on each side of the joint, m."""
        return round(max(self.lengths) / 2000 + 0.2, 1)

    @property
    def parts(self) -> tuple[Part, ...]:
        """The two ends of pile, whose mass belongs to the wall, and the plates."""
        ends = (Piece(Frame((0, 0, top), (1, 0, 0), (0, 0, -1)), self.reach) for top in (self.reach, 0.0))
        pile = self.pile.part("butt_weld", Text("鋼矢板 (継手部)", "Sheet pile, at the joint"), ends)
        return (replace(pile, unit_mass=0.0), *map(self._plate, range(len(self.plates))))

    def _plate(self, number: int) -> Part:
        plate, length = self.plates[number], self.lengths[number]
        x, z, face = plate.width / 2000, length / 2000, FACES[plate.specified.face]
        outline = (
            Polygon([(0, -z), (x, 0), (0, z), (-x, 0)]) if plate.specified.shape == "diamond" else box(-x, -z, x, z)
        )
        back = self.pile.height - (self.pile.web + plate.thickness if plate.specified.face == "inside" else 0)
        return Part(
            key=plate_key(number),
            name=Text(f"補強板 ({face.ja})", f"Plate {face.en}"),
            role="plate",
            material="steel",
            outline=outline,
            pieces=(Piece(Frame((0, back / 1000, 0)), plate.thickness / 1000),),
            designation=f"PL-{plate.width:g}x{plate.thickness:g}x{length:g}",
            unit_mass=outline.area * _STEEL,
        )
