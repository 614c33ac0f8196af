"""One design as chapters: the key results, the standards, the remarks, its record, all checks and its quantities."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace

from analysis.basis import StructureConditions
from analysis.design import Design
from analysis.record.blocks import Block, Cell, Check, Figure, Heading, Note, Step, Table
from analysis.record.formula import Symbol
from analysis.source import Source
from analysis.text import Language, Text, Words
from cadplug.outputs.quantities import ITEMS, Quantity, quantities_of, unit_words
from cadplug.outputs.report.standards import applicable_standards
from cadplug.outputs.report.summary import all_checks, key_results
from drawings.figures import render

_DECIMALS = {"kg": 1, "no.": 0}


def chapters(
    design: Design, conditions: StructureConditions, remarks: Sequence[tuple[Note, Words]], language: Language
) -> list[Block]:
    """The design's part of a report. `remarks` are about the model and the project, and come before its own."""
    record = design.record
    blocks = [
        *key_results(record),
        *applicable_standards(record, conditions),
        *_remarks([*remarks, *record.notes]),
        *_without_repeated_sources(record.blocks),
        *all_checks(record),
    ]
    if amounts := quantities_of(design):
        blocks += [Heading(1, Text("数量", "Quantities")), quantity_table(amounts)]
    return [
        replace(block, subject=render(block.subject, language)) if isinstance(block, Figure) else block
        for block in blocks
    ]


def beneath(title: Words, blocks: Iterable[Block]) -> Iterator[Block]:
    """Chapters as the sections of one chapter."""
    yield Heading(1, title)
    for block in blocks:
        yield replace(block, level=block.level + 1) if isinstance(block, Heading) else block


def quantity_table(amounts: Iterable[Quantity]) -> Table:
    """Concrete, formwork, bars and steel."""
    head = [Text("種別", "Item"), Text("規格", "Designation"), Text("数量", "Amount"), Text("単位", "Unit")]
    rows: list[list[Cell]] = [
        [
            ITEMS[item],
            designation,
            f"{amount:.{_DECIMALS.get(unit, 2)}f}",
            unit_words(unit),
        ]
        for item, designation, amount, unit in amounts
    ]
    return Table("", head, rows, [0] * len(head))


def _remarks(notes: Sequence[tuple[Note, Words]]) -> Iterator[Block]:
    sorts = (sort for sort in Note if sort.for_client)
    if rows := [[sort.value, text] for sort in sorts for own, text in dict.fromkeys(notes) if own is sort]:
        yield Heading(1, Text("注意事項・仮定・適用範囲", "Warnings, assumptions and scope"))
        yield Table("", [Text("区分", "Sort"), Text("内容", "Remark")], rows, [0, 0])


def _without_repeated_sources(blocks: Iterable[Block]) -> Iterator[Block]:
    """Under one heading, a line omits the source that its item last had or, if the item is new, the line before it."""
    of_item: dict[Hashable, Source | None] = {}
    above: Source | None = None
    for block in blocks:
        if isinstance(block, Heading):
            of_item, above = {}, None
        elif isinstance(block, Step | Check):
            repeated = block.source == of_item.get(_item(block), above)
            above = of_item[_item(block)] = block.source
            block = replace(block, source=None) if repeated else block
        yield block


def _item(line: Step | Check) -> Hashable:
    """A check of one symbol is the same item at every place."""
    if isinstance(line, Step):
        return line.label, line.symbol
    return line.demand.name if isinstance(line.demand, Symbol) else line.label
