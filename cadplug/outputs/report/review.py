"""`review.pdf`: what the engineer who signs should look into, each with the key that changes it.

Program keys and the model's ids stand here, so that the client's report can do without them.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from enum import Enum
from typing import NamedTuple

from analysis.inputs import Input, meanings
from analysis.record import Note, Record
from analysis.record.blocks import Block, Cell, Check, Given, Givens, Heading, Paragraph, Step, Table
from analysis.record.numbers import unit_text
from analysis.text import Text, Words, join, keys_of
from cadplug.outputs.checked import Checked
from cadplug.outputs.report.document import VERDICTS

REVIEW = Text("確認リスト", "Review list")
_PURPOSE = Text(
    "計算書に署名する技術者のための一覧で、発注者への提出物ではない。"
    "「キー」はプロジェクトファイルの [[structure]] に書く項目名である。",
    "This list is for the engineer who signs the report, and does not go to the client. "
    "A key is what to write in the project file's [[structure]].",
)
_NUMBER, _KEY = "No.", Text("キー", "Key")
_FIXED = Text("なし（固定）", "none (fixed)")
_MAX_NAMED = 6  # structures of one design, and formulas of one rule


class Sort(Enum):
    """The chapters of the list, the most pressing first."""

    OPEN = Text("解消すべき条件", "Conditions to settle")
    WARNING = Text("注意", "Warnings")
    UNVERIFIED = Text("基準で確認していない規定", "Rules not verified in a standard")
    UNVERIFIED_DEFAULT = Text("基準で確認していない既定値", "Defaults not verified in a standard")
    CHOICE = Text("設定による選択と仮定", "Choices and assumptions that a setting changes")
    DEFAULT = Text("採用した既定値", "Defaults taken")
    READING = Text("ファイルの読み取り", "Reading of the files")


class Item(NamedTuple):
    """One line. Only a default has a `value`."""

    sort: Sort
    text: Words
    keys: tuple[str, ...] = ()
    value: Words = ""


_SORTS = {Note.WARNING: Sort.WARNING, Note.UNVERIFIED: Sort.UNVERIFIED, Note.READING: Sort.READING}


def items_of(record: Record, geometry: Input, conditions: Input, remarks: Sequence[tuple[Note, Words]]) -> list[Item]:
    """What there is to review in one design."""
    fields = dict([*_fields(geometry, "geometry."), *_fields(conditions)])
    items = [Item(Sort.OPEN, text, keys_of(text) or (key,) * (key in fields)) for key, text in record.provisos]
    for sort, text in (*remarks, *record.notes):
        if sort in _SORTS or keys_of(text):
            items.append(Item(_SORTS.get(sort, Sort.CHOICE), text, keys_of(text)))
    items += [rule._replace(keys=_paths(rule.keys, fields)) for rule in _customary_rules(record.blocks)]
    return list(dict.fromkeys([*items, *_defaults(record.blocks, fields)]))


def review_blocks(
    structures: Sequence[Checked], items: Mapping[int, Sequence[Item]], notes: Sequence[Words]
) -> list[Block]:
    """The list of a run. `items` go by the designs' numbers, and what several designs share stands once."""
    numbers: dict[Item, list[int]] = {Item(Sort.READING, join(note), keys_of(note)): [] for note in notes}
    for number, own in items.items():
        for item in own:
            numbers.setdefault(item, []).append(number)
    blocks: list[Block] = [Paragraph(_PURPOSE), Heading(1, Text("対象", "Structures")), _structures(structures)]
    for sort in Sort:
        if own_numbers := {item: each for item, each in numbers.items() if item.sort is sort}:
            blocks += [Heading(1, sort.value), _table(own_numbers, len(items))]
    return blocks


def _fields(table: Input, prefix: str = "") -> Iterator[tuple[str, tuple[Input, str]]]:
    """Each input by its path, with the table that holds it and its name there."""
    for name, value in table:
        yield prefix + name, (table, name)
        if isinstance(value, Input):
            yield from _fields(value, f"{prefix}{name}.")


def _paths(keys: Sequence[str], fields: Collection[str]) -> tuple[str, ...]:
    """A rule that several kinds share names its keys by their ends. These are the ones that this structure has."""
    own = (path for key in keys for path in fields if f".{path}".endswith(f".{key}"))
    return tuple(dict.fromkeys(own)) or tuple(keys)


def _defaults(blocks: Iterable[Block], fields: Mapping[str, tuple[Input, str]]) -> Iterator[Item]:
    """The defaults that the report prints, and the unverified values of a standard.

    A dimension of 0, such as a haunch that is not there, is none.
    """
    printed: dict[tuple[str, str], list[Given]] = {}
    for block in blocks:
        for row in block.rows if isinstance(block, Givens) else ():
            if row.origin == "default" or (row.source and not row.source.verified):
                printed.setdefault(row.field, []).append(row)
    for path, (table, name) in fields.items():
        rows, absent = printed.get((type(table).__qualname__, name)), getattr(table, name) == 0
        if rows and table.provenance(name).origin == rows[0].origin and not (absent and path.startswith("geometry.")):
            row = rows.pop(0) if len(rows) > 1 else rows[0]
            doubtful = not row.source.verified if row.source else meanings(type(table))[name].unverified
            sort = Sort.UNVERIFIED_DEFAULT if doubtful else Sort.DEFAULT
            yield Item(sort, row.label, (path,), join(row.value, unit_text(row.unit)))


def _customary_rules(blocks: Iterable[Block]) -> Iterator[Item]:
    labels: dict[Words, dict[Words, None]] = {}
    for block in blocks:
        if isinstance(block, Step | Check | Table) and block.source and not block.source.verified:
            label = block.caption if isinstance(block, Table) else block.label
            labels.setdefault(block.source.clause, {})[label] = None
    for rule, own in labels.items():
        named = join(*[*own][:_MAX_NAMED], "…" * (len(own) > _MAX_NAMED), separator=Text("、", ", "))
        yield Item(Sort.UNVERIFIED, join(rule, named, separator=": "), keys_of(rule))


def _structures(structures: Sequence[Checked]) -> Table:
    """One row for each design, and one for each structure that could not be checked."""
    groups: dict[object, list[Checked]] = {}
    for index, each in enumerate(structures):
        groups.setdefault(each.result.number or -index, []).append(each)
    rows: list[list[Cell]] = []
    for first, *others in groups.values():
        named = [f"{each.structure.title} [{each.result.id}]".strip() for each in (first, *others)]
        more = len(named) - _MAX_NAMED
        rest = Text(f"ほか {more} 基", f"and {more} more") if more > 0 else ""
        names = join(", ".join(named[:_MAX_NAMED]), rest, first.result.error or "")
        rows.append([first.result.number, names, first.result.kind, VERDICTS[first.result.standing]])
    head: list[Words] = [_NUMBER, Text("名称と ID", "Names and ids"), Text("種類", "Kind"), Text("判定", "Verdict")]
    return Table("", head, rows, [0] * len(head))


def _table(numbers: Mapping[Item, Sequence[int]], designs: int) -> Table:
    columns: list[tuple[Words, list[Cell]]] = [
        (_NUMBER, [_ranges(own) if designs > 1 else "" for own in numbers.values()]),
        (Text("内容", "Item"), [item.text for item in numbers]),
        (Text("値", "Value"), [item.value for item in numbers]),
        (_KEY, [", ".join(item.keys) or (_FIXED if item.sort is Sort.UNVERIFIED else "") for item in numbers]),
    ]
    head, cells = zip(*((title, column) for title, column in columns if any(column)), strict=True)
    return Table("", head, list(zip(*cells, strict=True)), [0] * len(head))


def _ranges(numbers: Sequence[int]) -> str:
    """Rising numbers as "1–3, 7"."""
    own = set(numbers)
    starts, ends = ([n for n in numbers if n + step not in own] for step in (-1, 1))
    return ", ".join(str(a) if a == b else f"{a}–{b}" for a, b in zip(starts, ends, strict=True))
