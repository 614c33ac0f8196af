"""The calculation of a splice, in the order of its report."""

from collections.abc import Iterator
from dataclasses import dataclass

from analysis.design import Design
from analysis.inputs import ORIGINS, Provenance, meanings
from analysis.record import Note, Record
from analysis.record.blocks import Cell, Topic
from analysis.standards.example_temporary_works.sheet_pile_splice import WORKED_SPLICE
from analysis.standards.kinki_common.sheet_pile_splice import MIN_STAGGER, STAGGERING
from analysis.steel.members import lightest
from analysis.steel.sheet_piles import sheet_pile
from analysis.structures.sheet_pile_splice.checks import check_splice
from analysis.structures.sheet_pile_splice.conditions import FACES, SHAPES, Conditions, Plate
from analysis.structures.sheet_pile_splice.geometry import Geometry
from analysis.structures.sheet_pile_splice.layout import SpliceLayout
from analysis.structures.sheet_pile_splice.plates import candidates
from analysis.structures.sheet_pile_splice.scope import state_provisos
from analysis.text import Text, join

_KEY_CHECKS = (
    Topic(Text("継手の断面積", "Area of the splice"), ("plate.area",)),
    Topic(Text("突合せ溶接", "Butt weld"), ("butt_weld.*",)),
    Topic(Text("補強板", "Cover plates"), ("plate*.outer_stress", "plate*.inner_stress")),
    Topic(Text("すみ肉溶接", "Fillet welds"), ("plate*.fillet_stress",)),
)
_STAGGERED = Text(
    f"隣り合う鋼矢板の継手は上下に {MIN_STAGGER:g} m 以上離して千鳥に置く。"
    "中立軸は壁の中心（爪の位置）にあるものとする。",
    f"Splices of neighbouring sheets are staggered by at least {MIN_STAGGER:g} m, and the "
    "neutral axis lies on the interlocks.",
)
_PROFILE = Text(
    "補強板を載せるウェブの平坦部の幅は概略の断面形状による。製造者の形状図で確認すること。",
    "The flat of the web that takes a plate comes from a simplified profile; confirm it with the maker's.",
).changed_by("plates.width")
_NOT_COVERED = Text(
    "継手位置に実際に生じる断面力（母材と同等の曲げ耐力と断面積で照査する）と、せん断力。",
    "The forces that really act at the splice, which is matched to the sound wall instead, and shear.",
)


@dataclass(frozen=True, kw_only=True)
class Splice(Design):
    """A checked splice."""

    layout: SpliceLayout


def design(geometry: Geometry, conditions: Conditions, record: Record) -> Splice:
    """Select the plates that are not specified, and check the splice."""
    pile = sheet_pile(geometry.section)
    options = candidates(pile, conditions.plates or (Plate(),))
    if not conditions.plates:
        options += candidates(pile, (Plate(), Plate(face="outside")))
    plates = lightest(options, lambda trial, option: check_splice(trial, geometry, conditions, option))
    layout = SpliceLayout(pile, plates, check_splice(Record(), geometry, conditions, plates))
    with record.section(Text("設計条件", "Design conditions")):
        record.figure(Text("継手の形状", "The splice"), layout)
        _print_pile(record, geometry, layout)
        given = record.given(conditions, Text("材質と溶接", "Steel and welding"))
        head = [Text("項目", "Item"), Text("値", "Value"), Text("区分", "Origin")]
        record.table(Text("補強板 (SM490A)", "Cover plates (SM490A)"), head, _plate_rows(conditions, layout))
        label = Text("隣り合う継手の最小の離れ", "Least stagger of the splices")
        record.let("e", MIN_STAGGER, "m", label, digits=1, source=STAGGERING)
    check_splice(record, geometry, given, plates)
    state_provisos(record, geometry, conditions, plates, layout.lengths)
    record.note(Note.ASSUMPTION, _STAGGERED)
    record.note(Note.ASSUMPTION, _PROFILE)
    record.note(Note.NOT_COVERED, _NOT_COVERED)
    record.highlight(*_KEY_CHECKS)
    return Splice(geometry=geometry, record=record, parts=layout.parts, layout=layout)


def _print_pile(record: Record, geometry: Geometry, layout: SpliceLayout) -> None:
    """With the butt weld's section, whether it was specified or is the worked example's."""
    area, second_moment = geometry.weld
    known = {"weld_area": area, "weld_second_moment": second_moment}
    taken = {name: value for name, value in known.items() if getattr(geometry, name) is None}
    shown = geometry.model_copy(update=taken).traced(dict.fromkeys(taken, Provenance("default", WORKED_SPLICE)))
    record.given(shown, Text("形状寸法", "Dimensions"))
    layout.pile.describe(record)


def _plate_rows(conditions: Conditions, layout: SpliceLayout) -> Iterator[list[Cell]]:
    """Each plate as it is built, with the origin of each of its figures."""
    selected = Text("自動選定", "selected automatically")
    for number, (plate, length) in enumerate(zip(layout.plates, layout.lengths, strict=True), 1):
        own = plate.specified
        sizes = {"width": plate.width, "thickness": plate.thickness, "length": length, "fillet": plate.fillet}
        values: dict[str, Cell] = {"face": FACES[own.face], "shape": SHAPES[own.shape]}
        for name, value in (values | {name: f"{size:g} mm" for name, size in sizes.items()}).items():
            automatic = getattr(own, name) is None or (name == "face" and not conditions.plates)
            label = join(f"No.{number}" if len(layout.plates) > 1 else "", meanings(Plate)[name].label)
            yield [label, value, selected if automatic else ORIGINS[own.provenance(name).origin]]
