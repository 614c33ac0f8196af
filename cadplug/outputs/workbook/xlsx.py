"""Tables as an Excel file. A formula is stored with its value, so that readers which do not calculate show it too."""

import io
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import lru_cache
from typing import Any, NamedTuple

import xlsxwriter

from cadplug.version import __version__

FIRST_ROW = 5
"""The number of a table's first row, under the title, the subtitle, a gap and the head."""

_LONGEST_TEXT = 32_767
_PORTRAIT = 100  # characters
_A4 = 9
_FONT = {"font_name": "ＭＳ Ｐゴシック", "font_size": 10, "font_charset": 128, "font_scheme": "", "valign": "vcenter"}
_RULED = {"border": 1, "border_color": "#828282"}
_NOT_XML = re.compile("[\x00-\x09\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


class Number(NamedTuple):
    """A value shown to so many decimals, and the formula that gives it, if any."""

    value: float
    decimals: int = 0
    formula: str = ""


Cell = str | Number | None
"""A string is always text, whatever it starts with."""


@dataclass
class Worksheet:
    """One table. `columns` holds the head and the width in characters of each."""

    name: str
    title: str
    subtitle: str
    columns: Sequence[tuple[str, float]]
    notes: list[str] = field(default_factory=list)
    rows: list[tuple[Sequence[Cell], bool]] = field(default_factory=list)

    @property
    def next_row(self) -> int:
        """The number that the next row will have."""
        return FIRST_ROW + len(self.rows)

    def add(self, *cells: Cell, total: bool = False) -> None:
        """Add a row; a `total` is bold."""
        self.rows.append(([*cells, *[None] * (len(self.columns) - len(cells))], total))


def workbook(sheets: Sequence[Worksheet], title: str) -> bytes:
    """The file, the same bytes for the same content. Each sheet prints on A4, one page wide, under its head."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        author, created = f"cadplug {__version__}", datetime(2000, 1, 1)
        book.set_properties({"title": _NOT_XML.sub(" ", title[:255]), "author": author, "created": created})
        for sheet in sheets:
            _Page(book, sheet).write()
    return stream.getvalue()


@lru_cache(maxsize=1024)
def _lines(text: str, width: float) -> int:
    return 1 + int(sum(1.1 if character.isascii() else 2 for character in text) / (width - 1))


class _Page:
    """Writes one sheet. Rows are counted from 0 here."""

    def __init__(self, book: Any, sheet: Worksheet) -> None:
        self.sheet, self.page = sheet, book.add_worksheet(sheet.name)
        self.style = lru_cache(lambda **look: book.add_format(_FONT | look))
        self.heads, self.widths = zip(*sheet.columns, strict=True)

    def write(self) -> None:
        sheet, head = self.sheet, FIRST_ROW - 2
        self._text(0, 0, sheet.title, self.style(bold=True, font_size=14))
        self.page.set_row(0, 24)
        self._text(1, 0, sheet.subtitle, self.style())
        self._row(head, self.heads, bold=True, align="center", bg_color="#ECECEC")
        for row, (cells, total) in enumerate(sheet.rows, head + 1):
            self._row(row, cells, bold=total, align="left", indent=1, num_format="@")
        for row, note in enumerate(sheet.notes, sheet.next_row):
            self.page.merge_range(row, 0, row, len(self.heads) - 1, "", self.style(text_wrap=True))
            self._text(row, 0, note, self.style(text_wrap=True))
            self._make_room(row, [note], [sum(self.widths)])
        self._set_up()

    def _set_up(self) -> None:
        page = self.page
        for column, width in enumerate(self.widths):
            page.set_column(column, column, width)
        if sum(self.widths) > _PORTRAIT:
            page.set_landscape()
        page.hide_gridlines(2)
        page.freeze_panes(FIRST_ROW - 1, 0)
        page.repeat_rows(FIRST_ROW - 2)
        page.set_paper(_A4)
        page.fit_to_pages(1, 0)
        page.set_margins(0.8, 0.6, 0.8, 0.8)
        page.set_footer("&C&A  &P / &N")

    def _row(self, row: int, cells: Sequence[Cell], *, bold: bool, **text: object) -> None:
        for column, cell in enumerate(cells):
            if not isinstance(cell, Number):
                self._text(row, column, cell, self.style(**_RULED, bold=bold, text_wrap=True, **text))
                continue
            digits = f"#,##0{'.' * (cell.decimals > 0)}{'0' * cell.decimals}_ "
            style = self.style(**_RULED, bold=bold, num_format=digits)
            if cell.formula:
                self.page.write_formula(row, column, cell.formula, style, float(f"{cell.value:.15g}"))
            else:
                self.page.write_number(row, column, cell.value, style)
        self._make_room(row, cells, self.widths)

    def _text(self, row: int, column: int, text: str | None, style: object) -> None:
        if not text:
            self.page.write_blank(row, column, None, style)
            return
        text = _NOT_XML.sub(" ", text[: _LONGEST_TEXT - 1])
        # XlsxWriter takes a string between these tags for its own markup.
        self.page.write_string(row, column, text + " " * (text.startswith("<r>") and text.endswith("</r>")), style)

    def _make_room(self, row: int, cells: Sequence[Cell], widths: Sequence[float]) -> None:
        """Not every reader makes room for wrapped text, so a row states its height."""
        lines = (_lines(cell, width) for cell, width in zip(cells, widths, strict=True) if isinstance(cell, str))
        self.page.set_row(row, min(400, 4 + 13 * max(lines, default=1)))
