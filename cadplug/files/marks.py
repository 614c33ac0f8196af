"""Telling cadplug's outputs by their content, where no list names them. That they are unchanged cannot be told."""

import mmap
import re
import zipfile
import zlib
from contextlib import suppress
from pathlib import Path

from cadplug.files.ledger import is_plain_file

_MARKS: dict[str, tuple[bytes, ...]] = {
    ".json": (rb'"format":\s*\d', rb'"verdict":\s*"(ok|ng|not_checked)"', rb'"quantities":'),
    ".pdf": (
        rb"Typst",
        rb"\+NotoSansJP-",
        "設計計算書|Calculation report|確認リスト|Review list|MediaBox ?\\[ ?0 0 2383\\.9".encode(),
    ),
    ".dxf": (rb"\nCADPLUG\r?\n",),
    ".sfc": (rb"ezsxf", rb"SXF output is not OCF-certified"),
    ".p21": (rb"ezsxf", rb"'D-TTL-FRAM'"),
    ".ifc": (rb"'Cadplug_Design'",),
}
_OFFICE_MARK, _PROPERTIES, _MAX_PROPERTY_BYTES = b"<dc:creator>cadplug ", "docProps/core.xml", 100_000


def bears_our_mark(path: Path) -> bool:
    """Whether a file is, or was before someone edited it, an output of a run."""
    suffix = path.suffix.lower()
    if suffix not in (".docx", ".xlsx"):
        return suffix in _MARKS and holds(path, *_MARKS[suffix])
    with suppress(OSError, LookupError, ValueError, RuntimeError, EOFError, zipfile.BadZipFile, zlib.error):
        if is_plain_file(path):
            with zipfile.ZipFile(path) as archive, archive.open(_PROPERTIES) as properties:
                return _OFFICE_MARK in properties.read(_MAX_PROPERTY_BYTES)
    return False


def holds(path: Path, *patterns: bytes) -> bool:
    """Whether each pattern is found in a file."""
    with suppress(OSError, ValueError):
        if is_plain_file(path):
            with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content:
                return all(re.search(pattern, content) is not None for pattern in patterns)
    return False
