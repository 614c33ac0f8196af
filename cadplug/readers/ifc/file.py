"""Opening IFC files as they really come: zipped, cut short, in raw Japanese bytes, or under a draft schema name."""

import io
import os
import re
import sys
import zipfile
import zlib
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import ifcopenshell

from analysis.errors import InputError
from analysis.text import Text, Words
from cadplug.files.step_literals import normalised
from cadplug.readers import limits
from cadplug.readers.encoding import decode

_SCHEMA = re.compile(r"(FILE_SCHEMA\s*\(\s*\(\s*')([^']*)", re.IGNORECASE)
_NAMED = 5  # lines or classes in a note


class Opened(NamedTuple):
    """An open file.

    Attributes:
        schema: Its name as written.
        notes: What was repaired or left unread.
        broken: The entities that refer to missing ones.
        source: The file's own bytes, unpacked; None if another program opened it.
    """

    file: Any
    schema: str
    notes: Sequence[Words] = ()
    broken: Collection[int] = ()
    source: bytes | None = None


def open_ifc(data: bytes) -> Opened:
    """Open the bytes of an IFC or IFCZIP file."""
    source = _unpacked(data) if data.startswith(b"PK") else data
    text, notes = _text(source)
    stated = _SCHEMA.search(text, 0, 100_000)
    schema = stated[2] if stated else ""
    known = _known_schema(schema)
    if stated and known != schema:
        text = text[: stated.start(2)] + known + text[stated.end(2) :]
    if known != schema.upper():
        notes.append(
            Text(
                f"スキーマ {schema} を {known} として読み込んだ。読めない要素がある場合がある。",
                f"The schema {schema} was read as {known}; some elements may not be read.",
            )
        )
    file, log = _parsed(text)
    if unknown := re.findall(r"Entity with name '(\w+)' not found", log):
        names = _some(sorted(set(unknown)))
        notes.append(
            Text(
                f"{known} にないクラスのエンティティ {len(unknown)} 個 ({names}) は読み込まず、そのまま残す。",
                f"{len(unknown)} entities of classes that {known} lacks ({names}) were not read; they are kept.",
            )
        )
    if broken := {int(number) for number in re.findall(r"used by instance #(\d+)", log)}:
        notes.append(
            Text(f"参照先のないエンティティが {len(broken)} 個ある。", f"{len(broken)} entities refer to missing ones.")
        )
    return Opened(file, schema, notes, broken, source)


def _some(names: Sequence[object]) -> str:
    return ", ".join(map(str, names[:_NAMED])) + ", …" * (len(names) > _NAMED)


def _parsed(text: str) -> tuple[Any, str]:
    """The parser only logs what it drops, and at a bad token it drops all the rest of the file."""
    ifcopenshell.get_log()
    try:
        with silence():
            file = ifcopenshell.file.from_string(text)
    except (ifcopenshell.Error, RuntimeError, OSError) as error:
        raise InputError(
            Text(
                f"IFC ファイルが壊れている（{error}）。出力し直すこと。",
                f"the IFC file is damaged ({error}). Export it again.",
            )
        ) from None
    try:
        log = ifcopenshell.get_log()
    except UnicodeError:
        log = ""
    # The log is text, or JSON once anything in this process has validated a file.
    if bad := re.search(r"\berror\b.*(?:token|Unexpected).* at offset (\d+)", log):
        line = text.count("\n", 0, int(bad[1])) + 1
        raise InputError(
            Text(
                f"IFC ファイルの {line} 行目が壊れている。出力し直すこと。",
                f"the IFC file is damaged at line {line}. Export it again.",
            )
        )
    return file, log


def _known_schema(schema: str) -> str:
    name = schema.upper()
    if name.startswith("IFC2X3"):
        return "IFC2X3"
    if name.startswith("IFC4"):
        return "IFC4X3_ADD2" if name.startswith("IFC4X") else "IFC4"
    raise InputError(
        Text(
            f"スキーマ {schema[:40]!r} は読み込めない。IFC2X3、IFC4 または IFC4X3 で出力すること。",
            f"the schema {schema[:40]!r} cannot be read. Export the model as IFC2X3, IFC4 or IFC4X3.",
        )
    )


def _unpacked(data: bytes) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = [m for m in archive.infolist() if m.filename.lower().endswith(".ifc") and "/._" not in m.filename]
            if len(members) != 1:
                raise InputError(
                    Text(
                        f"圧縮ファイルに IFC ファイルが {len(members)} 個ある。展開して一つを指定すること。",
                        f"the archive holds {len(members)} IFC files. Unpack it and name one.",
                    )
                )
            size = members[0].file_size
            limits.refuse_above(
                size // limits.MEGABYTE,
                limits.UNPACKED_SIZE // limits.MEGABYTE,
                Text("展開後の大きさ (MB)", "MB unpacked"),
            )
            if size > 64 * limits.MEGABYTE:
                limits.refuse_above(
                    size // len(data), limits.PACKING, Text("展開後の大きさの倍率", "times its packed size")
                )
            if members[0].compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise InputError(
                    Text(
                        "圧縮方式が IFCZIP のものではない。展開して IFC ファイルを指定すること。",
                        "the archive is not packed as IFCZIP is. Unpack it and name the IFC file.",
                    )
                )
            with archive.open(members[0]) as member:
                return member.read(size)
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError):
        raise InputError(
            Text(
                "圧縮ファイルが壊れているか、途中で切れているか、パスワードで保護されている。"
                "コピーまたは出力をやり直すこと。",
                "the archive is damaged, cut short or locked. Copy or export it again.",
            )
        ) from None


def _text(data: bytes) -> tuple[str, list[Words]]:
    """The file as ASCII, with every string written as the standard asks."""
    written, encoding = decode(data)
    limits.refuse_above(written.count(";"), limits.IFC_ENTITIES, Text("エンティティの数", "entities"))
    if "END-ISO-10303-21" not in re.sub(r"[\r\n]", "", written[-4096:]).upper():
        raise InputError(
            Text(
                "ファイルが途中で切れている（END-ISO-10303-21 がない）。コピーまたは出力をやり直すこと。",
                "the file is cut short: END-ISO-10303-21 is missing. Copy or export it again.",
            )
        )
    text, faulty = normalised(written)
    notes: list[Words] = []
    if not written.isascii():
        notes.append(
            Text(
                f"エスケープされていない文字を {encoding} として読み込んだ。", f"Unescaped text was read as {encoding}."
            )
        )
    if faulty:
        lines = _some([written.count("\n", 0, offset) + 1 for offset in faulty[: _NAMED + 1]])
        notes.append(
            Text(
                f"{lines} 行目の文字列にある単独の \\ または ' は、その文字として読み込んだ。",
                f"A single \\ or ' in the text at line {lines} was read as that character.",
            )
        )
    return text if text.isascii() else text.encode("ascii", "replace").decode(), notes


@contextmanager
def silence() -> Iterator[None]:
    """Drop what the geometry library prints on standard output, which may be carrying JSON."""
    try:
        if sys.stdout:
            sys.stdout.flush()
        kept = os.dup(1)
    except (OSError, ValueError):  # A windowed host has no standard output.
        yield
        return
    sink = os.open(os.devnull, os.O_WRONLY)
    try:
        os.dup2(sink, 1)
        yield
    finally:
        os.dup2(kept, 1)
        os.close(kept)
        os.close(sink)
