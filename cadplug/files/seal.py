"""A digest inside a file, by which one that stands alone is known as cadplug's and unchanged."""

import hashlib
import re
import zlib

_DIGEST = re.compile(rb"cadplug sha256 ([0-9a-f]{64})")
_COMMENTS = {"json": b' "$comment": "%b",\n', "svg": b"<!-- %b -->", "pdf": b"%% %b\n", "dxf": b"999\r\n%b\r\n"}
_ENDS = {"svg": b"</svg>", "png": b"\0\0\0\0IEND", "pdf": b"startxref", "dxf": b"  0\r\nEOF"}


def sealed(content: bytes, form: str) -> bytes:
    """A "json", "svg", "png", "pdf" or "dxf" file with its digest in a comment."""
    at = content.index(b"\n") + 1 if form == "json" else content.rindex(_ENDS[form])
    return content[:at] + _comment(_digest(content), form) + content[at:]


def is_intact(content: bytes, form: str) -> bool:
    """Whether a file is as `sealed` gave it."""
    found = _DIGEST.search(content)
    return found is not None and _digest(unsealed(content, form)) == found[1]


def unsealed(content: bytes, form: str) -> bytes:
    """A file without its seal."""
    found = _DIGEST.search(content)
    return content.replace(_comment(found[1], form), b"", 1) if found else content


def _digest(content: bytes) -> bytes:
    return hashlib.sha256(content).hexdigest().encode()


def _comment(digest: bytes, form: str) -> bytes:
    text = b"cadplug sha256 " + digest
    if form == "png":
        chunk = b"tEXtComment\0" + text
        return (len(chunk) - 4).to_bytes(4) + chunk + zlib.crc32(chunk).to_bytes(4)
    return _COMMENTS[form] % text
