"""Printing to the terminal."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

_COLOURS = {"ok": 32, "conditional": 33, "ng": 31, "not_checked": 33}
_WORDS = {"ok": "OK", "conditional": "条件付きOK (conditional)", "ng": "NG", "not_checked": "NOT CHECKED"}
_CONTROLS = dict.fromkeys((code for code in (*range(32), *range(127, 160)) if code != 10), " ")


def say(text: str, verdict: str = "") -> None:
    """Print a line, after its verdict if it has one. Names from a model cannot steer the terminal."""
    word = _WORDS.get(verdict, "")
    if (
        word
        and sys.stdout.isatty()
        and "NO_COLOR" not in os.environ
        and (os.name != "nt" or "WT_SESSION" in os.environ)
    ):
        word = f"\x1b[1;{_COLOURS[verdict]}m{word}\x1b[0m"
    print(f"{word}  " * bool(word) + text.translate(_CONTROLS))


@contextmanager
def progress_bar(title: str) -> Iterator[Callable[[int, int], None]]:
    """A bar on standard error, shown on a terminal once there is more than one thing to do."""
    with ExitStack() as stack:
        shown: list[Callable[[int], None]] = []

        def advance(done: int, total: int) -> None:
            if total < 2 or not sys.stderr.isatty():
                return
            if not shown:
                from rich.console import Console
                from rich.progress import Progress

                bar = stack.enter_context(Progress(console=Console(stderr=True), transient=True))
                task = bar.add_task(title, total=total)
                shown.append(lambda completed: bar.update(task, completed=completed))
            shown[0](done)

        yield advance
