"""Printing to the terminal."""

import os
import sys
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass

from analysis.text import Language, Text, Words, join, localise

INTERRUPTED = Text("中断した。書きかけの出力は残っていない", "interrupted; no output is left half written")
WORKER_ENDED = Text(
    "計算プロセスが終了させられたため、何も出力していない。メモリ不足のおそれがある。--jobs 1 で再実行すること",
    "a worker process was ended, perhaps for lack of memory, and nothing was written; try again with --jobs 1",
)
OUR_FAULT = Text(
    "入力の誤りではなく cadplug の不具合である。上の表示を添えて報告してほしい",
    "this is a fault in cadplug, not in your input; please report it with the lines above",
)
VERDICTS: dict[str, Words] = {
    "ok": "OK",
    "conditional": Text("条件付きOK", "OK (conditional)"),
    "ng": "NG",
    "not_checked": Text("未照査", "NOT CHECKED"),
}
CONDITION, WARNING, NOTE = Text("条件:", "condition:"), Text("注意:", "warning:"), Text("備考:", "Note:")
WROTE = Text("出力:", "Wrote:")
COMMA = Text("、", ", ")

_COLOURS = {"ok": 32, "conditional": 33, "ng": 31, "not_checked": 33}
_CONTROLS = dict.fromkeys((code for code in (*range(32), *range(127, 160)) if code != 10), " ")


@dataclass(frozen=True)
class Terminal:
    """Standard output and error, in one language.

    Attributes:
        japanese_outputs: The report may well be Japanese, so English names a conditional pass by its word too.
    """

    language: Language
    japanese_outputs: bool = True

    def words(self, words: Words) -> str:
        """A message in its language."""
        return localise(words, self.language)

    def say(self, *parts: Words, indent: int = 0, verdict: str = "") -> None:
        """Print a line, after its verdict if it has one. Names from a model cannot steer the terminal."""
        word = self.words(VERDICTS.get(verdict, ""))
        if verdict == "conditional" and self.language == "en" and self.japanese_outputs:
            word = "条件付きOK (conditional)"
        if word and _has_colours():
            word = f"\x1b[1;{_COLOURS[verdict]}m{word}\x1b[0m"
        print(" " * indent + f"{word}  " * bool(word) + self.words(join(*parts)).translate(_CONTROLS))

    def padded(self, words: Words, width: int) -> str:
        """A message filled up to a width in columns, of which a kanji takes two."""
        text = self.words(words)
        return text + " " * (width - sum(1 + (unicodedata.east_asian_width(letter) in "WF") for letter in text))

    def complain(self, message: Words) -> None:
        """Print an error."""
        print(f"cadplug: {self.words(message)}", file=sys.stderr)

    @contextmanager
    def progress_bar(self, title: Text) -> Iterator[Callable[[int, int], None]]:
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
                    task = bar.add_task(self.words(title), total=total)
                    shown.append(lambda completed: bar.update(task, completed=completed))
                shown[0](done)

            yield advance


def ratio_words(ratio: float | None) -> Text:
    """A check's ratio in a sentence."""
    from analysis.record.numbers import ratio_text

    return Text(f"照査比 {ratio_text(ratio)}", f"ratio {ratio_text(ratio)}")


def _has_colours() -> bool:
    return sys.stdout.isatty() and "NO_COLOR" not in os.environ and (os.name != "nt" or "WT_SESSION" in os.environ)
