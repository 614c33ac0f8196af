"""Changing a folder's files all together or not at all. Nothing is overwritten that the caller has not given up."""

import errno
import os
import re
import secrets
import shutil
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import Literal, NamedTuple

from analysis.text import Text
from cadplug.files.errors import error_at, system_reason
from cadplug.files.ledger import (
    LEDGER,
    Ledger,
    Written,
    digest,
    digest_of,
    is_plain_folder,
    is_protected,
    is_same,
    ledger_bytes,
)
from cadplug.files.locking import locked

ASIDE = "outdated"
_STAGE = re.compile(r"\.cadplug-\w{8}")
_STAGED = re.compile(r"(new|old)\d+")
_ABANDONED = 24 * 3600  # seconds after which a staging folder belongs to a run that was killed
_ANOTHER_FOLDER = Text("-o で別のフォルダを指定すること", "choose another folder with -o")

Verb = Literal["written", "changed"]
_CANNOT_BE: dict[Verb, str] = {"written": "書き込めない", "changed": "変更できない"}


class Staged(NamedTuple):
    """A file that waits in the staging folder."""

    path: Path
    sha256: str


class Leaving(NamedTuple):
    """A file that is to go. With `keep` it is moved aside, and else removed."""

    name: str
    keep: bool = False


class Outcome(NamedTuple):
    """What was written, where each file that was moved aside is, and those that could not be moved."""

    files: tuple[Path, ...]
    aside: dict[str, Path]
    stuck: list[str]


class Folder:
    """Files gather in a staging folder inside the target, and move into place together.

    Names are relative, with forward slashes. An error says that a file cannot be `verb`, and offers the `fix`.
    """

    def __init__(self, path: Path, inputs: Iterable[Path], fix: Text, verb: Verb) -> None:
        self.path, self.inputs = path, [file for file in inputs if _exists(file)]
        self.fix, self.verb = fix, verb
        self.staged: dict[str, Staged] = {}
        self._stage: Path | None = None
        self._batch: Path | None = None
        self._numbers = count()
        self._made = [folder for folder in (path, *path.parents) if not os.path.lexists(folder)]
        self._moves: list[tuple[Path, Path]] = []

    def is_input(self, name: str) -> bool:
        """Whether a name leads to one of the inputs."""
        target = self.path / name
        return _exists(target) and any(target.samefile(file) for file in self.inputs)

    def refuse_inputs(self, names: Iterable[str]) -> None:
        """No output may take an input's place."""
        for name in filter(self.is_input, names):
            raise error_at(
                self.path / name,
                f"入力ファイルであり、上書きできない。{self.fix.ja}",
                f"is an input and would be overwritten; {self.fix.en}",
            )

    def add(self, name: str, content: bytes) -> None:
        """Stage one file, under a name that the system can hold."""
        name = _fitted(name)
        self.refuse_inputs([name])
        with self._explained(name):
            self.staged[name] = Staged(self._spool(content), digest(content))

    @contextmanager
    def locked(self) -> Iterator[Ledger]:
        """The folder's list, while no other run can change the folder."""
        with self._explained(""):
            self._staging()
        with locked(self.path):
            yield Ledger(self.path)

    def commit(
        self,
        leaving: Sequence[Leaving] = (),
        ledger: Ledger | None = None,
        *,
        inputs: str = "",
        partly: bool = False,
    ) -> Outcome:
        """Take some files away and move the staged ones in, or else put back what was there.

        All go before any arrives, so that not even a killed run leaves old files among new ones.

        Args:
            ledger: The folder's list, if it is to keep one.
            inputs: The digest of what the staged files were made from.
            partly: Go on if a file cannot be taken away, unless a new one needs its place.
        """
        new = [Written(name, staged.sha256, inputs) for name, staged in self.staged.items()]
        old = ledger.present() if ledger else []
        listed = {each.name: ledger.listed(each.name) for each in leaving} if ledger else {}
        outcome = Outcome(tuple(self.path / name for name in self.staged), {}, [])
        try:
            if ledger:
                self._begin_list(ledger, [*old, *new], outcome)
            self._exchange(leaving, outcome, partly)
        except BaseException:
            self._undo()
            raise
        gone = {each.name for each in leaving}.difference(outcome.stuck)
        if ledger and gone:
            dropped = {entry for name in gone for entry in listed[name]}
            with suppress(OSError):  # the list that is there holds too much, which does no harm
                self._spool(ledger_bytes([*set(old) - dropped, *new])).replace(self.path / LEDGER)
        self._tidy(gone)
        return outcome

    def close(self) -> None:
        """Remove the staging folder, and the folders made for a run that wrote nothing."""
        if self._stage:
            shutil.rmtree(self._stage, ignore_errors=True)
        _remove_if_empty(self._made)

    def _begin_list(self, ledger: Ledger, entries: Sequence[Written], outcome: Outcome) -> None:
        """Both the old files and the new are listed while they change places."""
        with self._explained(LEDGER):
            draft = self._spool(ledger_bytes(entries))
            over = ledger.sound and not is_protected(self.path / LEDGER)
            if not over and os.path.lexists(self.path / LEDGER):
                self._leave(Leaving(LEDGER, keep=True), outcome)
            self._arrive(draft, self.path / LEDGER, over=over)

    def _exchange(self, leaving: Sequence[Leaving], outcome: Outcome, partly: bool) -> None:
        alone = len(self.staged) == 1 and list(leaving) == [Leaving(name) for name in self.staged]
        for each in () if alone else leaving:
            with self._explained(each.name):
                try:
                    self._leave(each, outcome)
                except OSError:
                    if not partly or any(is_same(self.path, each.name, name) for name in self.staged):
                        raise
                    outcome.stuck.append(each.name)
        for name, staged in self.staged.items():
            with self._explained(name):
                self._arrive(staged.path, self.path / name, over=alone)

    def _leave(self, each: Leaving, outcome: Outcome) -> None:
        source = self.path / each.name
        kept = self._twin(each.name) if each.keep and not is_protected(source) else None
        if each.keep and not kept:
            self._move(source, kept := self._aside() / each.name)
        else:
            self._move(source, self._staging() / f"old{next(self._numbers)}")
        if kept:
            outcome.aside[each.name] = kept

    def _arrive(self, source: Path, target: Path, *, over: bool) -> None:
        """With `over`, a file is replaced in one step, so that its name is never without one."""
        if not over:
            self._move(source, target)
            return
        earlier = self._staging() / f"old{next(self._numbers)}"
        try:
            earlier.hardlink_to(target)
        except OSError:
            shutil.copy2(target, earlier)
        self._moves += [(target, earlier), (source, target)]
        source.replace(target)

    def _move(self, source: Path, target: Path) -> None:
        if os.path.lexists(target):
            raise FileExistsError(errno.EEXIST, "another file has taken its name")
        self._made[:0] = [folder for folder in target.parents if not os.path.lexists(folder)]
        target.parent.mkdir(parents=True, exist_ok=True)
        self._moves.append((source, target))
        source.replace(target)

    def _undo(self) -> None:
        for source, target in reversed(self._moves):
            if not os.path.lexists(source):
                with suppress(OSError):
                    target.rename(source)

    def _aside_home(self) -> Path:
        names = (self.path / numbered(ASIDE, number) for number in count(1))
        return next(home for home in names if is_plain_folder(home) or not os.path.lexists(home))

    def _aside(self) -> Path:
        """A new folder for what this run moves aside."""
        if self._batch is None:
            home, now = self._aside_home(), time.strftime("%Y%m%d-%H%M%S")
            batches = (home / numbered(now, number) for number in count(1))
            self._batch = next(batch for batch in batches if not os.path.lexists(batch))
        return self._batch

    def _twin(self, name: str) -> Path | None:
        """The same file, if an earlier run has moved it aside."""
        copies = [batch / name for batch in entries_of(self._aside_home()) if os.path.lexists(batch / name)]
        wanted = digest_of(self.path / name) if copies else None
        return next((copy for copy in copies if wanted and digest_of(copy) == wanted), None)

    def _staging(self) -> Path:
        if self._stage is None:
            stage = self.path / f".cadplug-{secrets.token_hex(4)}"
            stage.mkdir(parents=True)  # a private temporary folder would pass its permissions to the files on Windows
            self._stage = stage
        return self._stage

    def _spool(self, content: bytes) -> Path:
        path = self._staging() / f"new{next(self._numbers)}"
        with path.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        return path

    def _tidy(self, gone: Iterable[str]) -> None:
        """Remove the folders that were emptied, and what killed runs left."""
        emptied = {folder for name in gone for folder in Path(name).parents[:-1]}
        _remove_if_empty(self.path / folder for folder in sorted(emptied, reverse=True))
        for path in entries_of(self.path):
            with suppress(OSError):
                if (
                    _STAGE.fullmatch(path.name)
                    and time.time() - path.lstat().st_mtime > _ABANDONED
                    and all(_STAGED.fullmatch(file.name) for file in path.iterdir())
                ):
                    shutil.rmtree(path)

    @contextmanager
    def _explained(self, name: str) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            why = system_reason(error)
            raise error_at(
                self.path / name,
                f"{_CANNOT_BE[self.verb]}（{why.ja}）。このファイルを開いているプログラムを閉じるか、"
                f"ディスクの空きを増やすか、{self.fix.ja}。既存のファイルは変更していない",
                f"cannot be {self.verb} ({why.en}). Close the program that holds it, free some disk space, "
                f"or {self.fix.en}. The earlier files are unchanged",
            ) from None


def entries_of(folder: Path) -> list[Path]:
    """What a folder holds, in order; nothing if it cannot be listed."""
    try:
        return sorted(folder.iterdir())
    except OSError:
        return []


def numbered(name: str, number: int) -> str:
    """The name itself, then "name-2", "name-3" and so on."""
    return name if number == 1 else f"{name}-{number}"


def _exists(path: Path) -> bool:
    """A name that the system refuses is of no file."""
    try:
        return os.access(path, os.F_OK)
    except ValueError:
        return False


def _remove_if_empty(folders: Iterable[Path]) -> None:
    for folder in folders:
        with suppress(OSError):
            folder.rmdir()


def _fitted(name: str) -> str:
    """Letters that the locale has no bytes for become an underscore."""

    def held(letter: str) -> str:
        try:
            os.fsencode(letter)
        except UnicodeEncodeError:
            return "\0"
        return letter

    return re.sub("\0+", "_", "".join(map(held, name)))


@contextmanager
def output_folder(
    path: Path, inputs: Iterable[Path] = (), fix: Text = _ANOTHER_FOLDER, verb: Verb = "written"
) -> Iterator[Folder]:
    """A `Folder` that is cleaned up whatever happens."""
    folder = Folder(path, inputs, fix, verb)
    try:
        yield folder
    finally:
        folder.close()
