"""The site-welded splice of a U sheet pile (鋼矢板現場溶接継手): a butt weld and cover plates."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

from shapely import Polygon, box

from analysis.calculation import Calculation
from analysis.design import Design, Part, Piece
from analysis.record import Note, Record
from analysis.space import Frame
from analysis.steel.members import lightest
from analysis.steel.sheet_piles import SheetPile, sheet_pile
from analysis.structures.sheet_pile_splice.checks import Sized, check_splice, plate_key
from analysis.structures.sheet_pile_splice.conditions import FACES, SHAPES, Conditions, Geometry, Plate
from analysis.structures.sheet_pile_splice.provisos import state_provisos
from analysis.text import Text

__all__ = ["CALCULATION", "Conditions", "Geometry", "Layout", "Splice", "design"]

_THICKNESSES = (9.0, 12.0, 16.0, 19.0, 22.0, 25.0, 28.0, 32.0)
_WIDTHS = tuple(map(float, range(100, 410, 10)))
_STEEL = 7850.0


class Layout(NamedTuple):
    """The splice as it is built. The pile stands along z with the joint at z = 0, and its web faces +y."""

    pile: SheetPile
    plates: Sequence[Sized]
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
        x, z, face = plate.width / 2000, length / 2000, FACES[plate.given.face]
        outline = Polygon([(0, -z), (x, 0), (0, z), (-x, 0)]) if plate.given.shape == "diamond" else box(-x, -z, x, z)
        back = self.pile.height - (self.pile.web + plate.thickness if plate.given.face == "inside" else 0)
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


@dataclass(frozen=True, kw_only=True)
class Splice(Design):
    """A checked splice."""

    layout: Layout


def design(geometry: Geometry, conditions: Conditions, record: Record) -> Splice:
    """Choose the plates that are open, and check the splice."""
    pile = sheet_pile(geometry.section)
    options = _options(pile, conditions.plates or (Plate(),))
    if not conditions.plates:
        options += _options(pile, (Plate(), Plate(face="outside")))
    plates = lightest(options, lambda trial, option: check_splice(trial, geometry, conditions, option))
    layout = Layout(pile, plates, check_splice(Record(), geometry, conditions, plates))
    with record.section(Text("設計条件", "Design conditions")):
        record.figure(Text("継手の形状", "The splice"), layout)
        record.given(geometry, Text("形状寸法", "Dimensions"))
        pile.describe(record)
        given = record.given(conditions, Text("材質と溶接", "Steel and welding"))
        record.table(
            Text("補強板", "Cover plates"),
            [Text("取付面", "Face"), Text("形状", "Shape"), "b\nmm", "t\nmm", "l\nmm"],
            (
                [FACES[plate.given.face], SHAPES[plate.given.shape], plate.width, plate.thickness, length]
                for plate, length in zip(plates, layout.lengths, strict=True)
            ),
            0,
        )
    check_splice(record, geometry, given, plates)
    state_provisos(record, geometry, conditions, plates, layout.lengths)
    record.note(
        Note.ASSUMPTION,
        Text(
            "隣り合う鋼矢板の継手は上下に 1 m 以上離して千鳥に置く。中立軸は壁の中心 (爪の位置) にあるものとする。",
            "Splices of neighbouring sheets are staggered by at least 1 m, and the "
            "neutral axis lies on the interlocks.",
        ),
    )
    record.note(
        Note.UNVERIFIED,
        Text(
            "補強板を載せるウェブの平坦部の幅は概略の断面形状による。製造者の形状図で確認すること。",
            "The flat of the web that takes a plate comes from a simplified profile; confirm it with the maker's.",
        ),
    )
    record.note(
        Note.NOT_COVERED,
        Text(
            "継手位置に実際に生じる断面力（母材と同等の曲げ耐力と断面積で照査する）と、せん断力。",
            "The forces that really act at the splice, which is matched to the sound wall instead, and shear.",
        ),
    )
    return Splice(geometry=geometry, record=record, parts=layout.parts, layout=layout)


def _options(pile: SheetPile, plates: Sequence[Plate]) -> list[tuple[Sized, ...]]:
    """Every way to size the plates, from light to heavy. Two that are both open are made alike."""
    each = []
    for plate in plates:
        widths, thicknesses = (
            (plate.width,) if plate.width else _WIDTHS,
            (plate.thickness,) if plate.thickness else _THICKNESSES,
        )
        sizes = [Sized(plate, width, thickness) for width, thickness in product(widths, thicknesses)]
        each.append([size for size in sizes if size.width <= size.room(pile)] or sizes)
    alike = not any(plate.width or plate.thickness for plate in plates)
    return sorted(
        zip(*each, strict=False) if alike else product(*each),
        key=lambda option: sum(size.width * size.thickness for size in option),
    )


CALCULATION = Calculation(Geometry, Conditions, design)
