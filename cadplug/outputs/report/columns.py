"""How a table is set on the page, in every format of the report."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from analysis.record.blocks import Cell, Table
from analysis.text import Language, localise
from cadplug.outputs.report.document import cell_text
from drawings.canvas.lettering import text_width

KEPT_WHOLE = 9
"""A table of up to so many rows stays on one page."""
_PAGE = 167 * 72 / 25.4  # points of room for a table
_NUMBER = re.compile(r"-?[\d.]+|–")


class Setting(NamedTuple):
    """A table's full rows and their texts, which columns hold numbers, and its type size and widths in points."""

    rows: Sequence[Sequence[Cell]]
    texts: Sequence[Sequence[str]]
    numeric: Sequence[bool]
    size: float
    widths: Sequence[float]


def set_out(table: Table, language: Language) -> Setting:
    """A table fitted to the width of the page."""
    count = len(table.head)
    rows = [[*row, *[""] * (count - len(row))] for row in table.rows]
    texts = [[cell_text(*pair, language) for pair in zip(row, table.digits, strict=True)] for row in rows]
    columns = [[row[i] for row in texts] for i in range(count)]
    numeric = [all(_NUMBER.fullmatch(text) for text in column if text) for column in columns]
    return Setting(rows, texts, numeric, *_fit([localise(words, language) for words in table.head], columns))


def _fit(head: Sequence[str], columns: Sequence[Sequence[str]]) -> tuple[float, list[float]]:
    """The type size and column widths of a table. Long text wraps, numbers never do, and type shrinks last."""
    full, least = [], []
    for title, column in zip(head, columns, strict=True):
        body = 1.08 * max(map(text_width, column), default=0.0)
        full.append(max(body, 1.08 * text_width(title)))
        words = (word for text in (title, *column) for word in re.findall(r"[!-~\u00a0-\u2e7f]+", text))
        longest = 1.08 * max(map(text_width, words), default=0.0)
        least.append(min(full[-1], max(longest, min(body, 7.5), 3.0)))
    room = _PAGE - 8.5 * len(columns)
    size = min(8.5, room / (sum(least) or 1))
    if sum(full) * size > room:
        size = min(size, 8.0)
    cap = max(full)
    while sum(widths := [max(low, min(high, cap)) for low, high in zip(least, full, strict=True)]) * size > room + 0.1:
        cap -= max(0.25, cap / 50)
    points = [size * ems + 8.5 for ems in widths]
    stretch = _PAGE / sum(points) if sum(points) > 0.7 * _PAGE else 1.15
    return size, [stretch * each for each in points]
