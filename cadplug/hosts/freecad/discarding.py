"""Clearing away a check that was cancelled or failed."""

from __future__ import annotations

import hashlib
import json
import shutil
from contextlib import suppress
from pathlib import Path


def discard(folder: Path) -> None:
    """Remove what the command wrote in a check's folder, and the folder unless someone has saved a file there."""
    written = set()
    with suppress(OSError, ValueError, LookupError, TypeError):
        written = {(row["name"], row["sha256"]) for row in json.loads((folder / ".cadplug.json").read_bytes())["files"]}
    for stage in folder.glob(".cadplug-*"):
        shutil.rmtree(stage, ignore_errors=True)
    for path in sorted(folder.rglob("*"), reverse=True):
        name = path.relative_to(folder).as_posix()
        with suppress(OSError):
            if path.is_dir():
                path.rmdir()
            elif name == ".cadplug.json" or (name, hashlib.sha256(path.read_bytes()).hexdigest()) in written:
                path.unlink()
    with suppress(OSError):
        folder.rmdir()
    with suppress(OSError):
        folder.parent.rmdir()
