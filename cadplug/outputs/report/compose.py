"""One design as chapters: the summary of results, the remarks, its record and its quantities."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from analysis.design import Design
from analysis.record import Record
from analysis.record.blocks import Block, Cell, Check, Figure, Heading, Note, Paragraph, Table, governing
from analysis.record.numbers import ratio_text, unit_text
from analysis.text import Language, Text, Words, join, localise
from cadplug.outputs.quantities import ITEMS, Quantity, quantities_of, unit_words
from cadplug.outputs.report.document import VERDICTS, verdict_words
from cadplug.outputs.report.notation import compared
from drawings.figures import render

PROVISOS = Text("条件（これを解消しなければ OK とはいえない）", "Conditions: it is not OK until these are settled")
_ALSO_OPEN = Text("NG のほかに解消すべき事項", "To be settled besides the failures")
_ALL_CHECKS = 90  # a summary lists every check up to this many, and beyond it the worst of each sort
_DECIMALS = {"kg": 1, "no.": 0}


def where(check: Check) -> Text:
    """The headings that a check stands under, without those that its label repeats."""
    own = localise(check.label, "ja")
    return join(*(title for title in check.place if not own.startswith(localise(title, "ja"))), separator=" / ")


def chapters(design: Design, remarks: Sequence[tuple[Note, Words]], language: Language) -> list[Block]:
    """The design's part of a report. `remarks` are about the model and the project, and come before its own."""
    record = design.record
    blocks = [*_summary(record), *_remarks([*remarks, *record.notes]), *record.blocks]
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


def _summary(record: Record) -> Iterator[Block]:
    checks: Sequence[Check] = record.checks
    yield Heading(1, Text("照査結果一覧", "Summary of results"))
    worst = governing(checks)
    head: list[Words] = [Text("総合判定", "Verdict"), Text("決定する照査", "Governing check"), Text("照査比", "Ratio")]
    if worst:
        row: list[Cell] = [
            VERDICTS[record.standing],
            join(where(worst), worst.label, separator=" / "),
            ratio_text(worst.ratio),
        ]
        yield Table("", head, [row], [0] * 3)
    if record.provisos:
        rows: list[list[Cell]] = [[number, proviso.text] for number, proviso in enumerate(record.provisos, 1)]
        yield Table("", ["No.", PROVISOS if record.verdict == "ok" else _ALSO_OPEN], rows, [0, 0])
    if any(check.superseded_by for check in checks):
        yield Paragraph(
            Text(
                "「NG→対策」は単独では満足しない照査であり、後に続く対策工の照査が総合判定を決める。",
                "A check marked 'NG, remedied' fails on its own; the check of its countermeasure decides the verdict.",
            )
        )
    if len(checks) > _ALL_CHECKS:
        yield Paragraph(
            Text(
                f"全 {len(checks)} 件の照査のうち、項目ごとの最も厳しいものと、OK でないものを示す。",
                f"Of {len(checks)} checks, this lists the worst of each sort and all that are not OK.",
            )
        )
        checks = _worst_of_each(checks)
    head = [Text("位置・ケース", "Place and case"), Text("照査項目", "Check"), Text("計算値", "Value"), ""]
    head += [Text("制限値", "Limit"), Text("単位", "Unit"), Text("照査比", "Ratio"), Text("判定", "Verdict")]
    for chapter, own in groupby(checks, lambda check: check.place[:1]):
        yield Table(join(*chapter), head, [_row(check) for check in own], [0] * len(head))


def _worst_of_each(checks: Sequence[Check]) -> list[Check]:
    sorts: dict[tuple[Words, ...], list[Check]] = {}
    for check in checks:
        sorts.setdefault((*check.place[:1], check.label), []).append(check)
    worst = {id(governing(sort)) for sort in sorts.values()}
    return [check for check in checks if id(check) in worst or check.verdict != "ok"]


def _row(check: Check) -> list[Cell]:
    place = where(replace(check, place=check.place[1:]))
    if check.demand is None:
        label = join(check.label, check.reason, separator=": ")
        return [place, label, None, "", None, "", None, verdict_words(check)]
    return [
        place,
        check.label,
        *compared(check),
        unit_text(check.unit),
        ratio_text(check.ratio),
        verdict_words(check),
    ]


def _remarks(notes: Sequence[tuple[Note, Words]]) -> Iterator[Block]:
    if notes:
        yield Heading(1, Text("注意事項・仮定・適用範囲", "Warnings, assumptions and scope"))
        rows = [[sort.value, text] for sort in Note for own, text in dict.fromkeys(notes) if own is sort]
        yield Table("", [Text("区分", "Sort"), Text("内容", "Remark")], rows, [0, 0])
