"""Ground data from files: borehole exchange XML, and tables of layers in CSV or xlsx."""

from pathlib import Path
from typing import Any

from pydantic import ValidationError

from analysis.errors import InputError
from analysis.soil.log import MAX_LAYERS, READING, Log, Remark
from analysis.text import Text, join
from cadplug.files.errors import error_at
from cadplug.readers.decoding import decode, read_bytes
from cadplug.readers.ground.borehole import read_borehole
from cadplug.readers.ground.cells import csv_rows, xlsx_rows
from cadplug.readers.ground.columns import heading_row
from cadplug.readers.ground.errors import broken_rule
from cadplug.readers.ground.table import read_table

__all__ = ["MAX_BYTES", "join", "read_log"]

MAX_BYTES = 10_000_000


def read_log(path: Path, sheet: str = "") -> Log:
    """The log in a file, whose content tells its format. `sheet` chooses among the tables of a workbook."""
    content = read_bytes(path, MAX_BYTES)
    if content.startswith((b"\xd0\xcf\x11\xe0", b"%PDF")):
        raise error_at(
            path,
            "PDF、旧形式の .xls、または保護されたブックである。XML、CSV、または保護のない .xlsx を指定すること",
            "is a PDF, an old .xls or a protected workbook; give XML, CSV or plain .xlsx",
        )
    try:
        fields = _fields(content, path, sheet)
        if (count := len(fields["strata"])) > MAX_LAYERS:
            raise error_at(
                path,
                f"地層が {count} 層あり、上限の {MAX_LAYERS} 層を超える。薄い層をまとめること",
                f"has {count} layers, more than the limit of {MAX_LAYERS}; join the thin ones",
            )
        return Log.model_validate({"file": path.name, "reading": READING, **fields})
    except ValidationError as error:
        detail = error.errors()[0]
        place = " ".join(str(step + 1 if isinstance(step, int) else step) for step in detail["loc"])
        problem = broken_rule(detail)
        if place:
            problem = Text(f"{place}: {problem.ja}。ファイルを確かめること", f"{place}: {problem.en}; check the file")
        raise InputError(problem).within(str(path)) from None


def _fields(content: bytes, path: Path, sheet: str) -> dict[str, Any]:
    if not content.startswith(b"PK"):
        if 0 < content.count(0) < content.count(b"\n") / 2:  # UTF-16 has one beside every line end
            raise error_at(
                path,
                "NUL 文字を含んでおり、壊れているかテキストではない。保存し直すこと",
                "holds a NUL byte, so it is damaged or no text; save it again",
            )
        text = decode(content, path)
        return (
            read_borehole(text, path) if text.lstrip().startswith("<") else read_table(csv_rows(text, path), str(path))
        )
    sheets = xlsx_rows(content, path)
    name, rows = _choose(sheets, sheet, path)
    fields = read_table(rows, Text(f"{path}, シート {name}", f"{path}, sheet {name}"))
    if others := ", ".join(other for other, rows in sheets.items() if other != name and any(map(any, rows)))[:500]:
        ja, en = f"次のシートは使用しない: {others}", f"Sheets not used: {others}"
        fields["remarks"].append(Remark(ja=ja, en=en, dropped=True))
    return {**fields, "file": f"{path.name} ({name})"}


def _choose(sheets: dict[str, list[list[str]]], wanted: str, path: Path) -> tuple[str, list[list[str]]]:
    names = [name for name, rows in sheets.items() if (name == wanted if wanted else heading_row(rows) is not None)]
    if len(names) == 1 or (not names and not wanted and sheets):
        name = (names or list(sheets))[0]
        return name, sheets[name]
    problem = (
        Text("地層の表が複数のシートにある", "has layers on several sheets")
        if names
        else Text(f"シート「{wanted}」がない", f'has no sheet "{wanted}"')
    )
    choices = ", ".join(names or sheets)
    raise error_at(
        path,
        f"{problem.ja}。ground.sheet に {choices} のいずれかを指定すること（inspect では --sheet）",
        f"{problem.en}; set ground.sheet to one of {choices} (inspect: --sheet)",
    )
