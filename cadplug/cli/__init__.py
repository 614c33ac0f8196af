"""The command line. Nothing heavy is imported until a command runs."""

import errno
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Any, TextIO

from cadplug.cli.language import terminal_language
from cadplug.shadowing import ShadowedError, refuse_shadows

BAD_INPUT, FAULT, INTERRUPTED = 2, 3, 130


def status_of(arguments: Sequence[str]) -> int:
    """Run a command and return its exit status."""
    language = terminal_language(arguments)
    try:
        refuse_shadows()
    except ShadowedError as error:
        print(f"cadplug: {error.ja if language == 'ja' else error}", file=sys.stderr)
        return BAD_INPUT
    from analysis.errors import InputError
    from cadplug.cli import terminal
    from cadplug.cli.parser import parse

    options = parse(arguments, language)
    from concurrent.futures import BrokenExecutor

    screen = terminal.Terminal(language, japanese_outputs=options.lang != "en")
    try:
        module, _, function = options.command.partition(":")
        return int(getattr(import_module(f"cadplug.cli.{module}"), function)(options, screen))
    except InputError as error:
        screen.complain(error.text)
        return BAD_INPUT
    except KeyboardInterrupt:
        screen.complain(terminal.INTERRUPTED)
        return INTERRUPTED
    except BrokenExecutor:
        screen.complain(terminal.WORKER_ENDED)
        return FAULT
    except Exception:
        import traceback

        traceback.print_exc()
        screen.complain(terminal.OUR_FAULT)
        return FAULT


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
