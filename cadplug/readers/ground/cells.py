"""The cells of CSV and xlsx files, as text."""

import csv
import io
import re
import warnings
import zipfile
from itertools import islice
from pathlib import Path
from typing import Any

from analysis.errors import InputError
from cadplug.files.errors import error_at
from cadplug.readers.ground.columns import heading_row
from cadplug.readers.ground.headings import is_unit
from cadplug.readers.ground.water import is_water_heading

MAX_ROWS = 2000
MAX_COLUMNS = 100
MAX_SHEETS = 100
MAX_UNPACKED = 20_000_000


def csv_rows(text: str, path: Path) -> list[list[str]]:
    """The rows, split at whichever of comma, semicolon and tab gives headings."""
    readings = []
    for delimiter in ",;\t，|":
        try:
            rows = list(islice(csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True), MAX_ROWS + 1))
        except csv.Error:
            raise error_at(
                path,
                "表ではないか、引用符が閉じていない。CSV で保存し直すこと",
                "is not a table, or a quote in it is never closed; save it again as CSV",
            ) from None
        readings.append([row[:MAX_COLUMNS] for row in rows])
    rows = next((rows for rows in readings if heading_row(rows) is not None), readings[0])
    if len(rows) > MAX_ROWS and any("".join(row).strip() for row in rows[MAX_ROWS // 2 :]):
        raise error_at(
            path,
            f"行数が上限の {MAX_ROWS} を超える。1 層を 1 行とすること",
            f"has more than the limit of {MAX_ROWS} rows; give one row for each layer",
        )
    return rows


def xlsx_rows(content: bytes, path: Path) -> dict[str, list[list[str]]]:
    """The rows of each visible sheet. A formula gives its saved result, or itself if it has none."""
    try:
        _inspect_archive(content, path)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            results, formulas = _sheets(content, path, results=True), _sheets(content, path, results=False)
    except InputError:
        raise
    except Exception:  # zipfile and openpyxl report a damaged file by many types of exception
        raise error_at(
            path,
            ".xlsx のブックとして不完全である。Excel で開いて保存し直すこと",
            "is not a whole .xlsx workbook; open it in Excel and save it again",
        ) from None
    return {
        name: [
            [_text(result, formula) for result, formula in zip(*rows, strict=True)]
            for rows in zip(results[name], formulas[name], strict=True)
        ]
        for name in results
    }


def _inspect_archive(content: bytes, path: Path) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = archive.infolist()
        if sum(member.file_size for member in members) > MAX_UNPACKED:
            limit = f"{MAX_UNPACKED // 10**6} MB"
            raise error_at(
                path,
                f"展開後の大きさが上限の {limit} を超える。表を新しいブックにコピーすること",
                f"unpacks to more than the limit of {limit}; copy the table to a new workbook",
            )
        for member in members:
            with archive.open(member) as file:
                if re.search(rb"<!(?:ENTITY|ATTLIST)", file.read(member.file_size).replace(b"\0", b"")):
                    raise error_at(
                        path,
                        "Excel が書くことのない XML の実体宣言がある。Excel で保存し直すこと",
                        "declares XML entities, which Excel never does; save it again in Excel",
                    )


def _sheets(content: bytes, path: Path, *, results: bool) -> dict[str, list[tuple[Any, ...]]]:
    from openpyxl import load_workbook

    book = load_workbook(io.BytesIO(content), read_only=True, data_only=results, keep_links=False)
    if len(book.worksheets) > MAX_SHEETS:
        raise error_at(
            path,
            f"シート数が上限の {MAX_SHEETS} を超える。表を新しいブックにコピーすること",
            f"has more than the limit of {MAX_SHEETS} sheets; copy the table to a new workbook",
        )
    return {
        sheet.title: [_values(row) for row in sheet.iter_rows(max_row=MAX_ROWS, max_col=MAX_COLUMNS)]
        for sheet in book.worksheets
        if sheet.sheet_state == "visible"
    }


def _values(row: tuple[Any, ...]) -> tuple[Any, ...]:
    """A row's values, in which a formula whose saved result is empty text is "", not None."""
    return tuple("" if cell.value is None and cell.data_type == "str" else _as_shown(cell) for cell in row)


def _as_shown(cell: Any) -> Any:
    """A number with the unit or datum that its format prints, as in "GL-"0.0"m" or 0"cm"."""
    if type(cell.value) not in (int, float):
        return cell.value
    form = re.sub(r"\[.*?\]|[_*].", "", cell.number_format or "").split(";")[0]
    parts = re.fullmatch(r'((?:"[^"]*"|\\.|[ +-])*)(?:[0#?,.]+|General)((?:"[^"]*"|\\.| )*)', form)
    before, after = (re.sub(r'["\\]', "", part).strip() for part in parts.groups()) if parts else ("", "")
    if not (is_water_heading(f"水位 {before}") and re.search(r"\w", before)):
        before = ""
    if not is_unit(after):
        after = ""
    return f"{before}{cell.value:.12g}{after}" if before or after else cell.value


def _text(result: Any, formula: Any) -> str:
    value = formula if result is None else result
    if isinstance(value, float):
        return f"{value:.12g}"
    return "" if value is None else str(value)
