"""The command line. Nothing heavy is imported until a command runs."""

import errno
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Any, TextIO

from cadplug.shadowing import ShadowedError, refuse_shadows

BAD_INPUT, FAULT, INTERRUPTED = 2, 3, 130


def status_of(arguments: Sequence[str]) -> int:
    """Run a command and return its exit status."""
    try:
        refuse_shadows()
    except ShadowedError as error:
        return _complain(str(error), BAD_INPUT)
    from analysis.errors import InputError
    from cadplug.cli.parser import parser

    options = parser().parse_args(arguments)
    from concurrent.futures import BrokenExecutor

    try:
        module, _, function = options.command.partition(":")
        return int(getattr(import_module(f"cadplug.cli.{module}"), function)(options))
    except InputError as error:
        return _complain(str(error), BAD_INPUT)
    except KeyboardInterrupt:
        return _complain("interrupted; no output is left half written", INTERRUPTED)
    except BrokenExecutor:
        return _complain(
            "a worker process was ended, perhaps for lack of memory, and nothing was written; try again with --jobs 1",
            FAULT,
        )
    except Exception:
        import traceback

        traceback.print_exc()
        return _complain("this is a fault in cadplug, not in your input; please report it with the lines above", FAULT)


def _complain(message: str, status: int) -> int:
    print(f"cadplug: {message}", file=sys.stderr)
    return status


class _Pipe(io.FileIO):
    """Its reader may leave early, as `head` does. The command then ends as it would have."""

    def write(self, data: Any, /) -> int:
        try:
            return super().write(data)
        except OSError as error:
            if error.errno not in (errno.EPIPE, errno.EINVAL):  # the second is how Windows says it
                raise
            return len(data)


def _forgiving(stream: TextIO) -> TextIO:
    """A standard stream that fails neither on a letter that it cannot encode nor on a closed pipe."""
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    stream.reconfigure(errors="backslashreplace")
    if stream.isatty() or stream not in (sys.__stdout__, sys.__stderr__):
        return stream
    pipe = io.BufferedWriter(_Pipe(stream.fileno(), "w", closefd=False))
    return io.TextIOWrapper(pipe, stream.encoding, stream.errors, line_buffering=True)


def main() -> None:
    """The `cadplug` command."""
    sys.stdout, sys.stderr = _forgiving(sys.stdout), _forgiving(sys.stderr)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # our matrices are small, and idle threads spin
    gc.set_threshold(200_000, 50, 50)  # a run makes many objects and few cycles
    status = status_of(sys.argv[1:])
    gc.freeze()  # spares the interpreter a last collection as it exits
    sys.exit(status)
