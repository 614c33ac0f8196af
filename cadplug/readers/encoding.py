"""Telling a model's text encoding from its bytes."""

import codecs
from contextlib import suppress


def decode(data: bytes, declared: str = "cp1252") -> tuple[str, str]:
    """The text and its encoding: strict UTF-8, then Windows Shift_JIS, then what the file declares.

    A declared Western code page proves nothing, since Japanese programs write it too; any other is believed.
    """
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace"), "UTF-16"
    with suppress(UnicodeDecodeError):
        return data.decode("utf-8-sig"), "UTF-8"
    if declared == "cp1252":
        text = data.decode("cp932", "replace")
        japanese = sum(text.count(character) for character in set(text) if "\u3000" <= character <= "\uff9f")
        if text.count("\ufffd") * 20 < japanese:
            return text, "Shift_JIS"
    return data.decode(declared, "replace"), "Shift_JIS" if declared == "cp932" else declared
