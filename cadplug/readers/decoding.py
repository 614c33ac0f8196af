"""Text files as Notepad and Excel save them."""

import codecs
import re
from pathlib import Path

from cadplug.files.errors import error_at, system_reason

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_NARROW |= dict.fromkeys(map(ord, "\u3000\u00a0\u2009\u202f"), ord(" ")) | dict.fromkeys(map(ord, "−‐–"), ord("-"))
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b"))


def read_bytes(path: Path, limit: int) -> bytes:
    """The content of a file of at most `limit` bytes that is not empty."""
    try:
        if not path.is_file():
            raise FileNotFoundError
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except (FileNotFoundError, ValueError):
        raise error_at(
            path,
            "ファイルがない。ファイル名とフォルダを確かめること",
            "there is no such file; check its name and folder",
        ) from None
    except OSError as error:
        why = system_reason(error)
        raise error_at(
            path,
            f"読み込めない（{why.ja}）。このファイルを開いているプログラムを閉じること",
            f"cannot be read ({why.en}); close the program that holds it",
        ) from None
    if len(content) > limit:
        raise error_at(
            path,
            f"上限の {limit // 10**6} MB より大きい。指定したファイルが正しいか確かめること",
            f"is larger than the limit of {limit // 10**6} MB; check that it is the right file",
        )
    if not content.strip():
        raise error_at(path, "ファイルが空である", "the file is empty")
    return content


def decode(content: bytes, path: Path) -> str:
    """The text, with LF line ends. The bytes decide the encoding: a mark, else UTF-16, UTF-8 or cp932.

    An XML declaration counts only where it names another code page, since re-saved files keep a stale one.
    """
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.translate(_INVISIBLE).replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    raise error_at(
        path,
        "UTF-8、UTF-16、Shift_JIS のいずれのテキストでもない。UTF-8 で保存し直すこと",
        "is not text in UTF-8, UTF-16 or Shift_JIS; save it as UTF-8",
    )


def _encodings(content: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return (encoding,)
    if b"\0" in content:
        return ("utf-16-be" if content[::2].count(0) > content[1::2].count(0) else "utf-16-le",)
    declared = re.match(rb"""<\?xml[^>]{,99}encoding=["'](euc-jp|gbk|gb2312|gb18030|big5|euc-kr)["']""", content, re.I)
    return ("utf-8", declared[1].decode() if declared else "cp932")


def narrow(text: str) -> str:
    """Full-width letters, digits, signs and spaces as ASCII. Unlike NFKC, it does not turn 10² into 102."""
    return text.translate(_NARROW)
