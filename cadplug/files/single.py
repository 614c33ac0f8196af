"""Writing one file whose name the user has given, in a folder that keeps no list."""

import os
from contextlib import suppress
from pathlib import Path

from analysis.text import Text
from cadplug.files.errors import error_at
from cadplug.files.folder import Leaving, output_folder
from cadplug.files.ledger import is_plain_file, is_protected
from cadplug.files.marks import holds
from cadplug.files.outputs import moved_aside
from cadplug.files.seal import is_intact, unsealed

_FIX = Text("別のファイル名を指定すること", "name another file")


def write_new(path: Path, content: bytes) -> None:
    """Write a file atomically, where there is none."""
    with output_folder(path.parent, fix=_FIX) as folder:
        folder.add(path.name, content)
        folder.commit()


def write_sealed(path: Path, content: bytes, form: str, *marks: bytes) -> list[Text]:
    """Write a sealed file atomically, in place of an earlier one. Returns what was done about one that is changed.

    Args:
        marks: Patterns that tell an earlier one whose seal is broken or missing. It is moved aside.

    Raises:
        InputError: Another's file has the name.
    """
    with output_folder(path.parent, fix=_FIX) as folder:
        folder.add(path.name, content)
        with folder.locked():
            if not os.path.lexists(path):
                leaving = []
            elif _holds_nothing_new(path, content, form):
                leaving = [Leaving(path.name)]
            elif holds(path, *marks) and not is_protected(path):
                leaving = [Leaving(path.name, keep=True)]
            else:
                raise error_at(
                    path,
                    f"すでにあるため、そのまま残した。削除するか、{_FIX.ja}",
                    f"exists already and is left as it is; {_FIX.en}, or delete it",
                )
            return list(moved_aside(folder.commit(leaving)))


def _holds_nothing_new(path: Path, content: bytes, form: str) -> bool:
    with suppress(OSError):
        if is_plain_file(path) and not is_protected(path):
            there = path.read_bytes()
            return there in (b"", unsealed(content, form)) or is_intact(there, form)
    return False
