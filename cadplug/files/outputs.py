"""A run's outputs among what its folder already holds: what is replaced, what stays, and what is moved aside."""

import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path, PurePosixPath

from analysis.text import Text
from cadplug.files.errors import error_at
from cadplug.files.folder import Folder, Leaving, Outcome, entries_of
from cadplug.files.ledger import (
    Ledger,
    Written,
    digest_of,
    folded,
    is_plain_file,
    is_plain_folder,
    is_protected,
    is_same,
)
from cadplug.files.marks import bears_our_mark, holds

RESULTS = "results.json"
_NUMBERED = r"\d{3,}-[^/.]*"
_OUTPUTS = {
    "results": r"results\.json",
    "report": rf"(report|reports/{_NUMBERED})\.pdf",
    "review": r"review\.pdf",
    "word": rf"(report|reports/{_NUMBERED})\.docx",
    "drawings": rf"drawings(-\d+)?\.pdf|drawings/(r12/)?{_NUMBERED}-\d\d+[a-z]{{2}}\.(dxf|p21|sfc)",
    "quantities": r"quantities\.xlsx",
    "ifc": r"model\.ifc",
}
_SUBFOLDERS = ("reports", "drawings", "drawings/r12")
_TAG = re.compile(r"\.cadplug\d*(?=[./]|$)")
_NAMED = 8  # files in one note


@dataclass(frozen=True)
class _Earlier:
    """An output of an earlier run.

    Attributes:
        intact: It is as it was written, and not read-only.
        current: It was made from this run's inputs.
    """

    name: str
    intact: bool
    current: bool


def refuse_foreign_results(folder: Folder, ledger: Ledger | None = None) -> None:
    """Programs read the results under one name, so they cannot be written beside another's file."""
    path = folder.path / RESULTS
    listed = is_plain_file(path) and (ledger or Ledger(folder.path)).listed(RESULTS)
    if os.path.lexists(path) and not listed and not bears_our_mark(path):
        raise error_at(
            path,
            f"cadplug の出力ではないため、そのまま残した。ほかへ移すか、{folder.fix.ja}",
            f"was not written by cadplug and is left as it is; move it away, or {folder.fix.en}",
        )


def deliver(folder: Folder, inputs: str) -> tuple[tuple[Path, ...], list[Text]]:
    """Move a run's staged files into place. Returns their paths, and what was done about the files that were there.

    Args:
        inputs: The digest of what the files were made from.
    """
    with folder.locked() as ledger:
        refuse_foreign_results(folder, ledger)
        delivery = _Delivery(folder, ledger, inputs)
        outcome = folder.commit(delivery.leaving, ledger, inputs=inputs, partly=True)
    return outcome.files, list(delivery.notes(outcome))


class _Delivery:
    """Decides what leaves the folder, and gives a staged file another name where its own stays taken."""

    def __init__(self, folder: Folder, ledger: Ledger, inputs: str) -> None:
        self.folder, self.ledger, self.inputs = folder, ledger, inputs
        self.new = {folded(name): staged for name, staged in folder.staged.items()}
        self.rewritten = set(map(_output, folder.staged))
        self.earlier = {each.name: each for each in self._earlier()}
        self.leaving = [leaving for each in self.earlier.values() if (leaving := self._fate(each))]
        self.leaving.sort(key=lambda each: _output(each.name) != "results")  # the first to go, and the last to come
        self._freed: dict[str, list[str]] = {}
        for each in self.leaving:
            self._freed.setdefault(folded(each.name), []).append(each.name)
        self.beside: dict[str, str] = {}
        folder.staged = {self._place(name): staged for name, staged in folder.staged.items()}

    def _earlier(self) -> Iterator[_Earlier]:
        """The list is complete unless something that keeps none, such as an earlier version, has run here since."""
        path, ledger = self.folder.path, self.ledger
        names = [name for name in _files(path) if _output(name)]
        proofs = {name: ledger.proof(name) for name in names}
        complete = ledger.sound and all(proofs[name] for name in names if _output(name) == "results")
        marked = [name for name in names if not proofs[name] and bears_our_mark(path / name)]
        for name in names:
            if proof := proofs[name]:
                yield _Earlier(name, not is_protected(path / name), proof.inputs == self.inputs)
            elif listed := ledger.listed(name):
                if name in marked or not _is_a_model(path / name):
                    yield _Earlier(name, False, complete and all(entry.inputs == self.inputs for entry in listed))
            elif name in marked and not _is_a_copy(name, complete, alone=len(marked) == 1):
                ledger.enter(Written(name))
                yield _Earlier(name, False, False)

    def _fate(self, file: _Earlier) -> Leaving | None:
        path, name = self.folder.path / file.name, file.name
        if self.folder.is_input(name):
            return None
        successor = self.new.get(_usual(name))
        if file.intact:
            if successor or (not file.current and _output(name) in self.rewritten):
                return Leaving(name)
        elif successor and not is_protected(path) and digest_of(path) == successor.sha256:
            return Leaving(name)
        return None if file.current and _output(name) != "results" else Leaving(name, keep=True)

    def _place(self, name: str) -> str:
        """Each step of the path gets the first name that is free."""
        *folders, last = PurePosixPath(name).parts
        stem, suffix = PurePosixPath(last).stem, PurePosixPath(last).suffix
        place = ""
        for step in folders:
            tried = (f"{place}{step}{tag}" for tag in _tags())
            chosen = next(each for each in tried if self._is_free(each) or is_plain_folder(self.folder.path / each))
            place = f"{self._noted(place + step, chosen)}/"
        chosen = next(filter(self._is_free, (f"{place}{stem}{tag}{suffix}" for tag in _tags())))
        return self._noted(place + last, chosen)

    def _noted(self, wanted: str, chosen: str) -> str:
        if wanted != chosen:
            self.beside[wanted] = chosen
        return chosen

    def _is_free(self, name: str) -> bool:
        path = self.folder.path
        return not os.path.lexists(path / name) or any(
            is_same(path, name, freed) for freed in self._freed.get(folded(name), ())
        )

    def notes(self, outcome: Outcome) -> Iterator[Text]:
        """Everything but that an unchanged output was replaced."""
        path = self.folder.path
        for wanted, chosen in self.beside.items():
            yield _written_beside(path / wanted, chosen, ours=wanted in self.earlier)
        yield from moved_aside(outcome, {name for name, each in self.earlier.items() if each.intact})
        removed = [each.name for each in self.leaving if not each.keep and _usual(each.name) not in self.new]
        if removed := [name for name in removed if name not in outcome.stuck]:
            yield Text(
                f"今回の出力に置き換わった古い出力を削除した: {_some(removed)}",
                f"Removed earlier outputs that this run's take the place of: {_some(removed)}",
            )
        for name in outcome.stuck:
            yield Text(
                f"{path / name} は古い出力だが移動できなかった。使用せず、ファイルを閉じて再実行すること。",
                f"{path / name} is outdated, but could not be moved away. Do not use it; close it and run again.",
            )
        for name, each in self.earlier.items():
            if not each.current and self.folder.is_input(name):
                yield Text(
                    f"{path / name} は今回の入力なので残した。その中の照査結果は以前のものである。",
                    f"{path / name} is an input of this run and was left as it is. The results in it are earlier ones.",
                )


def moved_aside(outcome: Outcome, intact: set[str] | frozenset[str] = frozenset()) -> Iterator[Text]:
    """Notes of what was moved aside. The files that are not `intact` may hold someone's work."""
    groups: dict[tuple[Path, bool], list[str]] = {}
    for name, kept in outcome.aside.items():
        groups.setdefault((kept.parents[name.count("/")], name in intact), []).append(name)
    for (batch, unchanged), names in groups.items():
        if unchanged:
            yield Text(
                f"今回の入力と合わない古い出力を {batch} に移した: {_some(names)}",
                f"Moved outdated outputs to {batch}: {_some(names)}",
            )
        else:
            yield Text(
                f"編集された可能性のある古いファイルを {batch} に移した: {_some(names)}",
                f"Moved earlier files that may have been edited to {batch}: {_some(names)}",
            )


def _written_beside(taken: Path, chosen: str, *, ours: bool) -> Text:
    if ours:
        return Text(
            f"{taken} は編集済みか読み取り専用なので残し、今回の出力は {chosen} とした。",
            f"{taken} has been edited or is read-only, and was left as it is; this run's is {chosen}.",
        )
    return Text(
        f"{taken} は cadplug の出力ではないので残し、今回の出力は {chosen} とした。",
        f"{taken} was not written by cadplug, and was left as it is; this run's is {chosen}.",
    )


def _some(names: Sequence[str]) -> str:
    return ", ".join(names[:_NAMED]) + f", … (+{len(names) - _NAMED})" * (len(names) > _NAMED)


def _files(root: Path, under: str = "") -> Iterator[str]:
    """The names of the files where outputs may lie. No link is followed."""
    for path in entries_of(root / under):
        name = under + path.name
        if is_plain_file(path):
            yield name
        elif _usual(name) in _SUBFOLDERS and is_plain_folder(path):
            yield from _files(root, f"{name}/")


def _tags() -> Iterator[str]:
    yield from ("", ".cadplug")
    yield from (f".cadplug{number}" for number in count(2))


def _usual(name: str) -> str:
    """The folded name that a file has when nothing is in its way."""
    return _TAG.sub("", folded(name))


def _output(name: str) -> str | None:
    """Which output has a file of this name."""
    usual = _usual(name)
    return next((output for output, pattern in _OUTPUTS.items() if re.fullmatch(pattern, usual)), None)


def _is_a_model(path: Path) -> bool:
    return path.suffix.lower() == ".ifc" and holds(path, rb"\AISO-10303-21;")


def _is_a_copy(name: str, complete: bool, *, alone: bool) -> bool:
    """Whether an output that no list names is one that the user has put there: filed by number, or as their model."""
    return complete if "/" in name else alone and _output(name) == "ifc"
