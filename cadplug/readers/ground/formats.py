"""Telling a ground file from a model."""

import re
import zipfile
from pathlib import Path

from analysis.errors import InputError
from cadplug.readers.decoding import decode
from cadplug.readers.ground.cells import csv_rows
from cadplug.readers.ground.columns import heading_row

_SUFFIXES = (".csv", ".tsv", ".xml", ".xlsx", ".xlsm", ".xls")
_MODEL = re.compile(rb"ISO-10303-21;|\AJwwData\.|\AAC[12]|\AAutoCAD Binary|^\s*0\s+SECTION\s*$", re.MULTILINE)
_HEAD = 16384  # bytes


def is_ground_file(path: Path) -> bool:
    """Whether a file is a soil table or a borehole log: by its content or, if that tells nothing, by its suffix."""
    try:
        if not path.is_file():
            return path.suffix.lower() in _SUFFIXES
        with path.open("rb") as file:
            head = file.read(_HEAD)
        if head.startswith(b"PK"):
            with zipfile.ZipFile(path) as archive:
                return "xl/workbook.xml" in archive.namelist() or path.suffix.lower() in _SUFFIXES
    except (OSError, ValueError, zipfile.BadZipFile):
        return path.suffix.lower() in _SUFFIXES
    if _MODEL.search(head.replace(b"\0", b"")):
        return False
    return path.suffix.lower() in _SUFFIXES or _reads_as_ground(head, path)


def _reads_as_ground(head: bytes, path: Path) -> bool:
    try:
        whole_lines = head if len(head) < _HEAD or b"\0" in head else head[: max(head.rfind(b"\n"), head.rfind(b">"))]
        text = decode(whole_lines, path)
        return "<ボーリング情報" in text or heading_row(csv_rows(text, path)) is not None
    except InputError:
        return False
