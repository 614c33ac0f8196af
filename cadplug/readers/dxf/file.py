"""Opening DXF files as they really come: text or binary, in any code page, or as Jw_cad writes them."""

import io
import logging
import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import ezdxf
from ezdxf.document import Drawing
from ezdxf.lldxf.encoding import decode_mif_to_unicode
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.lldxf.types import DXFTag
from ezdxf.tools.codepage import toencoding

from analysis.errors import InputError
from analysis.text import Text, Words
from cadplug.readers import limits
from cadplug.readers.encoding import decode

_CODE_PAGE = re.compile(rb"\$DWGCODEPAGE\s+3\s+(\S+)")
_UNITS = re.compile(rb"\$INSUNITS")
_END = re.compile(r"^\s*EOF\b", re.MULTILINE | re.IGNORECASE)
_RECORD = re.compile(r"\n *0\n(?=[A-Z])()")
_CUT_SHORT = Text(
    "ファイルが途中で切れているか、DXF ファイルではない（末尾の EOF がない）。コピーまたは出力をやり直すこと。",
    "the file is cut short, or is not a DXF file: its closing EOF is missing. Copy or export it again.",
)


def open_dxf(data: bytes) -> tuple[Drawing, list[Words]]:
    """The document, and what was repaired."""
    try:
        with _quiet():
            document, notes = (_binary(data), []) if data.startswith(b"AutoCAD Binary DXF") else _text(data)
            document.modelspace()
    except InputError:
        raise
    except Exception as error:  # The library raises anything on a damaged file.
        said = str(error)[:100].strip()
        raise InputError(
            Text(
                f"DXF ファイルが壊れている（{said}）。出力し直すこと。",
                f"the DXF file is damaged ({said}). Export it again.",
            )
        ) from None
    if not _UNITS.search(data):  # A document without a header claims metres.
        document.header["$INSUNITS"] = 0
    return document, notes


def _text(data: bytes) -> tuple[Drawing, list[Words]]:
    page = _CODE_PAGE.search(data, 0, 20_000)
    text, encoding = decode(data, toencoding(page[1].decode("ascii", "replace").upper()) if page else "cp1252")
    if not _END.search(text[-2000:].replace("\r", "\n")):
        raise InputError(_CUT_SHORT)
    text = text.replace("\r\n", "\n").replace("\r", "\n").lstrip()
    if " \n" in text or "\t\n" in text:  # The library takes "LINE " for an entity that it does not know.
        text = "\n".join(line.rstrip(" \t") for line in text.split("\n"))
    limits.refuse_above(len(_RECORD.findall(text)), limits.DRAWN_ENTITIES, limits.ENTITIES)
    notes: list[Words] = []
    if encoding != "UTF-8" and not (page and toencoding(page[1].decode("ascii", "replace")) != "cp1252"):
        notes.append(Text(f"文字コードを {encoding} として読み込んだ。", f"Text was read as {encoding}."))
    # As escapes, the text survives whatever code page the library believes in.
    plain = re.sub(r"[^\0-\x7f]+", _escaped, text).encode("ascii")
    del text
    try:
        return ezdxf.read(io.TextIOWrapper(io.BytesIO(plain), encoding="ascii")), notes
    except Exception:  # Jw_cad's export, among others, loads only in recovery.
        from ezdxf import recover

        document, audit = recover.read(io.BytesIO(plain))
    if lost := sum("delete" in fix.message.lower() or "remove" in fix.message.lower() for fix in audit.fixes):
        notes.append(Text(f"壊れた要素 {lost} 個を除いて読み込んだ。", f"{lost} damaged entries were left out."))
    return document, notes


def _escaped(run: re.Match[str]) -> str:
    digits = run[0].encode("utf-16-be", "replace").hex().upper()
    return "".join(f"\\U+{digits[at : at + 4]}" for at in range(0, len(digits), 4))


def _binary(data: bytes) -> Drawing:
    if b"EOF\0" not in data[-64:]:
        raise InputError(_CUT_SHORT)
    western = b"ANSI_" not in data[:2000] or b"ANSI_1252" in data[:2000]
    legacy = western and not re.search(rb"AC10(2[1-9]|[3-9])", data[:200])
    tags = _counted(binary_tags_loader(data))
    return Drawing.load(map(_recoded, tags) if legacy else tags)


def _counted(tags: Iterable[DXFTag]) -> Iterator[DXFTag]:
    count = 0
    for tag in tags:
        if tag.code == 0:
            limits.refuse_above(count := count + 1, limits.DRAWN_ENTITIES, limits.ENTITIES)
        yield tag


def _recoded(tag: DXFTag) -> DXFTag:
    if isinstance(tag.value, str) and not tag.value.isascii():
        return DXFTag(tag.code, decode(tag.value.encode("cp1252", "surrogateescape"))[0])
    return tag


def readable(text: str) -> str:
    """A name or text with its escapes decoded, in NFKC form."""
    if "\\" in text:
        text = re.sub(r"\\[Uu]\+([0-9A-Fa-f]{4})", lambda code: chr(int(code[1], 16)), text)
        text = re.sub(r"\\M\+1([0-9A-Fa-f]{4})", lambda code: bytes.fromhex(code[1]).decode("cp932", "replace"), text)
        text = decode_mif_to_unicode(text)
    if text.isascii():
        return text
    return unicodedata.normalize("NFKC", text.encode("utf-16", "surrogatepass").decode("utf-16", "replace"))


@contextmanager
def _quiet() -> Iterator[None]:
    logger = logging.getLogger("ezdxf")
    before, logger.disabled = logger.disabled, True
    try:
        yield
    finally:
        logger.disabled = before
