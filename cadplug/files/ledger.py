"""The list that a folder keeps of what cadplug wrote there."""

import hashlib
import json
import os
import stat
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

LEDGER = ".cadplug.json"
_FORMAT = 1
_MAX_BYTES = 100_000_000
_ABOUT = "What cadplug wrote in this folder. It replaces only files that are still as listed here. Do not edit."


class Written(NamedTuple):
    """One file. `inputs` is the digest of what it was made from; either digest is empty where it is not known."""

    name: str
    sha256: str = ""
    inputs: str = ""


class Ledger:
    """A folder's list. One that is missing, edited or cut short is not `sound`, and vouches for nothing.

    It is asked only about files that were found in the folder, so no name in it can lead elsewhere.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        entries = _read(folder / LEDGER)
        self.sound = entries is not None
        self._entries: dict[str, list[Written]] = {}
        for entry in entries or ():
            self.enter(entry)

    def enter(self, entry: Written) -> None:
        """Count a file as cadplug's."""
        self._entries.setdefault(folded(entry.name), []).append(entry)

    def present(self) -> list[Written]:
        """The entries whose files are still there."""
        entries = (entry for alike in self._entries.values() for entry in alike)
        return [entry for entry in entries if os.path.lexists(self.folder / entry.name)]

    def listed(self, name: str) -> list[Written]:
        """The entries for a file of the folder. A run that was killed leaves both the old and the new one."""
        return [entry for entry in self._entries.get(folded(name), ()) if is_same(self.folder, entry.name, name)]

    def proof(self, name: str) -> Written | None:
        """The entry of a file that is still as it was written."""
        listed = self.listed(name)
        now = digest_of(self.folder / name) if listed else None
        return next((entry for entry in reversed(listed) if entry.sha256 == now), None)

    def may_replace(self, name: str) -> bool:
        """Whether a file is as it was written, and has not been made read-only."""
        return self.proof(name) is not None and not is_protected(self.folder / name)


def ledger_bytes(entries: Iterable[Written]) -> bytes:
    """A list as its file. Names are in UTF-8 whatever the locale."""
    rows = [
        entry._replace(name=os.fsencode(entry.name).decode("utf-8", "surrogateescape"))._asdict()
        for entry in sorted(set(entries))
    ]
    return json.dumps({"about": _ABOUT, "format": _FORMAT, "files": rows, "seal": _seal(rows)}, indent=1).encode()


def _read(path: Path) -> list[Written] | None:
    with suppress(OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
        if is_plain_file(path) and path.stat().st_size <= _MAX_BYTES:
            data = json.loads(path.read_bytes())
            if data["format"] == _FORMAT and data["seal"] == _seal(data["files"]):
                return [
                    Written(os.fsdecode(row["name"].encode("utf-8", "surrogateescape")), row["sha256"], row["inputs"])
                    for row in data["files"]
                ]
    return None


def _seal(rows: Any) -> str:
    return digest(json.dumps(rows, sort_keys=True).encode())


def digest(content: bytes) -> str:
    """The SHA-256 of some bytes."""
    return hashlib.sha256(content).hexdigest()


def digest_of(path: Path) -> str | None:
    """The SHA-256 of a file; None for a link, a folder, or a file that cannot be read."""
    with suppress(OSError):
        if is_plain_file(path):
            with path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()
    return None


def is_plain_file(path: Path) -> bool:
    """Whether it is a file and no link."""
    return stat.S_ISREG(_mode(path))


def is_plain_folder(path: Path) -> bool:
    """Whether it is a folder, and neither a link nor one of Windows' junctions."""
    return stat.S_ISDIR(_mode(path)) and path.resolve().parent == path.parent.resolve()


def is_protected(path: Path) -> bool:
    """Whether its owner has made it read-only."""
    return not _mode(path) & stat.S_IWUSR


def _mode(path: Path) -> int:
    try:
        return path.lstat().st_mode
    except OSError:
        return 0


def folded(name: str) -> str:
    """What is equal for all names that some file system takes for one."""
    return unicodedata.normalize("NFC", name).casefold()


def is_same(folder: Path, one: str, other: str) -> bool:
    """Whether two names mean one file here, as those that differ in case do on Windows and macOS."""
    if one == other:
        return True
    try:
        return folded(one) == folded(other) and os.path.samestat((folder / one).lstat(), (folder / other).lstat())
    except (OSError, ValueError):
        return False
