"""The panel beside the 3D view: from a selection to its form, and from the form to the results."""

from __future__ import annotations

from contextlib import contextmanager
from pathlib import Path
from typing import Any, Callable, Iterator

import FreeCAD
import FreeCADGui

from . import records, solids
from .command import Call
from .conditions import Conditions, Draft, drafts_for
from .discarding import discard
from .qt import RED, QtCore, QtWidgets, button, choice, column, label, row
from .results import Results
from .words import LANGUAGES, Refused, language, say, set_language

_WIDTH = 560  # pixels
_PATIENCE = 500  # ms between looks at whether the user has finished editing


class Panel:
    """There is one, and it runs one request at a time. The document changes only when a check has ended well."""

    def __init__(self) -> None:
        window = FreeCADGui.getMainWindow()
        self.dock = QtWidgets.QDockWidget("cadplug", window)
        self.dock.setObjectName("CadplugPanel")
        window.addDockWidget(QtCore.Qt.DockWidgetArea.RightDockWidgetArea, self.dock)
        self.conditions: Conditions | None = None
        self.busy = False
        self._document: Any = None
        self._names: list[str] = []
        self._call: Call | None = None
        self._folder: Path | None = None
        self._later = QtCore.QTimer()
        self._later.setSingleShot(True)
        self._later.timeout.connect(lambda: self._store())
        self._answer: tuple[dict[str, Any], dict[str, Any], dict[str, Any]] | None = None
        self._build()
        window.resizeDocks([self.dock], [_WIDTH], QtCore.Qt.Orientation.Horizontal)
        QtWidgets.QApplication.instance().aboutToQuit.connect(lambda: self.cancel())

    def _build(self) -> None:
        self.results = Results(self._tell)
        self._prompt = label(say("ソリッドを選択して「照査 Check」を押す。", "Select solids and press Check."))
        self.run_button = button(say("照査を実行", "Run the check"), self.run)
        self._form = column(self._prompt, self.run_button)
        self.pages = QtWidgets.QTabWidget()
        self.pages.addTab(self._form, say("設計条件", "Conditions"))
        self.pages.addTab(self.results.widget, say("照査結果", "Results"))
        self.languages = choice(list(LANGUAGES.values()))
        self.languages.setCurrentIndex(list(LANGUAGES).index(language()))
        self.languages.currentIndexChanged.connect(lambda index: self._translate(list(LANGUAGES)[index]))
        self.pages.setCornerWidget(self.languages)
        self.message = QtWidgets.QPlainTextEdit()
        self.message.setReadOnly(True)
        self.message.setMaximumHeight(96)
        self.progress = QtWidgets.QProgressBar()
        self.progress.setTextVisible(False)
        self.stage, self.cancel_button = QtWidgets.QLabel(), button(say("中止", "Cancel"), self.cancel)
        self._status = row(self.stage, self.progress, self.cancel_button)
        old = self.dock.widget()
        self.dock.setWidget(column(self.pages, self.message, self._status))
        if old is not None:
            old.deleteLater()
        self._tell("")
        self._work("")

    def _translate(self, code: str) -> None:
        set_language(code)
        old, page, self.conditions = self.conditions, self.pages.currentIndex(), None
        entered = old and (old.found, old.drafts(), old.title.value())
        self._build()
        if entered:
            self._offer(*entered)
        self.pages.setCurrentIndex(page)
        self.refresh()

    def show(self, page: int) -> None:
        """Bring the conditions (0) or the results (1) to the front."""
        self.pages.setCurrentIndex(page)
        self.dock.show()
        self.dock.raise_()
        self.refresh()

    def refresh(self) -> None:
        """Follow the active document."""
        document = FreeCAD.ActiveDocument
        self.results.show([] if document is None else self._records(document))

    def _records(self, document: Any) -> list[records.Record]:
        with self._explained():
            return records.of(document)
        return []

    def forget(self, document: Any) -> None:
        """A document is being closed."""
        if self._document is not None and self._document.Name == document.Name:
            self.cancel()
            self._withdraw()
            self._document = None

    def check(self) -> None:
        """Ask the command what the selection is, and offer its form."""
        self.show(0)
        with self._explained():
            document = FreeCAD.ActiveDocument
            things = solids.selected(document)
            names = solids.holders(things)
            others = [thing for thing in things if thing.Name not in names]
            names += [name for record in records.behind(document, others) for name in sorted(record.holders)]
            names = [name for name in dict.fromkeys(names) if document.getObject(name)]
            if not names:
                raise Refused(
                    say(
                        "選択にソリッドがない。構造物のソリッドを選択して、もう一度「照査 Check」を押す。",
                        "The selection holds no solid. Select the solids of a structure, and press Check again.",
                    )
                )
            same = self._document is not None and (self._document.Name, self._names) == (document.Name, names)
            if not same:
                self._withdraw()
            self._document, self._names = document, names
            self._ask(say("形状を認識中", "Reading the solids"), {}, lambda _, found: self._found(found))

    def clear(self) -> None:
        """Take the selection's checks out of the document."""
        self.show(1)
        with self._explained():
            document = FreeCAD.ActiveDocument
            things = solids.selected(document)
            chosen = records.behind(document, [*things, *map(document.getObject, solids.holders(things))])
            if not chosen:
                raise Refused(say("消去する構造物を選択する。", "Select the checked structures to clear."))
            records.clear(document, chosen)
            self._tell("")
            self.refresh()

    def _found(self, found: dict[str, Any]) -> None:
        """What has been typed for the same structures stays, though it was never run."""
        known, entered = self._records(self._document), self.conditions
        drafts, title = drafts_for(found, self._names, known), known[-1].data["title"] if known else {}
        if entered and _identities(entered.found) == _identities(found):
            fresh = {each["id"]: each for each in found["structures"]}
            typed = [d._replace(structures=[fresh[each["id"]] for each in d.structures]) for d in entered.drafts()]
            if sum(len(draft.structures) for draft in typed) == len(fresh):
                drafts, title = typed, entered.title.value()
        self._offer(found, drafts, title)
        nothing = say("照査できる構造物が選択にない。", "The selection holds no structure that cadplug knows.")
        self._tell("\n".join([nothing] * (not drafts) + found["notes"]), bad=not drafts)

    def _offer(self, found: dict[str, Any], drafts: list[Draft], title: dict[str, Any]) -> None:
        self._withdraw()
        self.conditions = Conditions(found, drafts, title)
        self._form.layout().insertWidget(0, self.conditions.widget)
        self._work("")

    def _withdraw(self) -> None:
        if self.conditions:
            self.conditions.widget.hide()
            self.conditions.widget.deleteLater()
            self.conditions = None
            self._work("")

    def run(self) -> None:
        """Check the solids, as they are now, under the form's conditions."""
        if self.conditions is None or self.busy:
            return
        with self._explained():
            document = self._document
            if not self.conditions.forms:
                raise Refused(say("照査する構造物がない。", "There is no structure to check."))
            self.conditions.complain([])
            prints = solids.fingerprints(document, self._names)
            folder = records.new_folder(document)
            extra = {"project": self.conditions.project(language()), "folder": str(folder)}
            self._ask(say("照査中", "Checking"), extra, lambda request, reply: self._checked(request, reply, prints))

    def _ask(self, stage: str, extra: dict[str, Any], then: Callable[[dict[str, Any], dict[str, Any]], None]) -> None:
        document = self._document
        request = {
            "document": document.FileName or document.Label,
            "identity": document.Uid,
            "language": language(),
            "solids": solids.meshes(document, self._names),
            **extra,
        }
        self._call = Call(request, lambda reply: then(request, reply), self._failed, self._advance)
        self._folder = Path(extra["folder"]) if extra else None
        self._tell("")
        self._work(stage)
        self._call.start()

    def _advance(self, done: int, total: int) -> None:
        self.progress.setRange(0, total + 1)
        self.progress.setValue(done)
        writing = say("計算書と図面を作成中", "Writing the report and drawings")
        self.stage.setText(writing if done == total else f"{say('照査中', 'Checking')} {done}/{total}")

    def _checked(self, request: dict[str, Any], reply: dict[str, Any], prints: dict[str, Any]) -> None:
        self._answer = (request, reply, prints)
        self._store()

    def _store(self) -> None:
        """An edit that is under way has its own undo step open, which ours would close."""
        if self._answer is None:
            return
        if self._document.HasPendingTransaction and FreeCADGui.Control.activeDialog():
            self.stage.setText(say("編集の終了を待っている", "Waiting for the edit to end"))
            self._later.start(_PATIENCE)
            return
        answer, self._answer, self._folder = self._answer, None, None
        self._work("")
        with self._explained():
            records.store(self._document, *answer)
            self.show(1)

    def _failed(self, message: str, problems: list[dict[str, Any]]) -> None:
        self._discard()
        self._tell(message)
        if self.conditions:
            self.conditions.complain(problems)

    def cancel(self) -> None:
        """Stop the request that is running, and leave nothing of it."""
        if self.busy and self._call:
            self._call.cancel()
            self._discard()

    def _discard(self) -> None:
        if self._folder:
            discard(self._folder)
        self._answer = self._folder = None
        self._work("")

    def _work(self, stage: str) -> None:
        self.busy = bool(stage)
        self.stage.setText(stage)
        self.progress.setRange(0, 0 if stage else 1)
        self._status.setVisible(self.busy)
        self._prompt.setVisible(self.conditions is None)
        self._form.setEnabled(not self.busy)
        self.languages.setEnabled(not self.busy)
        self.run_button.setEnabled(self.conditions is not None)

    def _tell(self, text: str, bad: bool = True) -> None:
        self.message.setPlainText(text)
        self.message.setStyleSheet(f"QPlainTextEdit {{ color: {RED} }}" if bad else "")
        self.message.setVisible(bool(text))

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except Refused as error:
            self._tell(str(error))


def _identities(found: dict[str, Any]) -> list[tuple[str, str]]:
    return sorted((each["id"], each["kind"]) for each in found["structures"])
