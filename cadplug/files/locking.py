"""One writer at a time in a folder. The system frees the lock of a process that is killed."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from cadplug.files.errors import error_at

_PATIENCE, _PAUSE = 120.0, 0.05  # seconds


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Wait for other runs to finish moving their files. Where the file system has no locks, go on without."""
    deadline, handle = time.monotonic() + _PATIENCE, None
    while True:
        try:
            handle = _acquire(folder)
        except BlockingIOError:
            if time.monotonic() > deadline:
                raise error_at(
                    folder,
                    "別の cadplug が書き込み中である。終わるのを待つか、別のフォルダを指定すること",
                    "another cadplug is writing there; wait for it, or choose another folder",
                ) from None
            time.sleep(_PAUSE)
            continue
        except OSError:
            pass
        break
    try:
        yield
    finally:
        if handle is not None:
            os.close(handle)


if sys.platform == "win32":
    import msvcrt

    def _acquire(folder: Path) -> int:
        """A folder cannot be locked here, so a file is. It goes when the last run closes it."""
        try:
            handle = os.open(folder / ".cadplug.lock", os.O_CREAT | os.O_RDWR | os.O_TEMPORARY)
        except PermissionError:  # it is on its way out
            raise BlockingIOError from None
        try:
            msvcrt.locking(handle, msvcrt.LK_NBLCK, 1)
        except OSError as error:
            os.close(handle)
            raise BlockingIOError if isinstance(error, PermissionError) else error from None
        return handle

else:
    import fcntl

    def _acquire(folder: Path) -> int:
        handle = os.open(folder, os.O_RDONLY)
        try:
            fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BaseException:
            os.close(handle)
            raise
        return handle
