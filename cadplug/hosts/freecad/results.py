"""The tables of a document's checks, with the buttons that open the outputs."""

from __future__ import annotations

from functools import partial
from itertools import groupby
from typing import Any, Callable

from .colours import COLOURS
from .qt import QtCore, QtGui, QtWidgets, button, column, row, tip
from .records import Record
from .words import say, verdict_word

_LISTED = 6  # structures in view at once


class Results:
    """The structures, and below them the checks of the chosen one. In both, what fails comes first."""

    def __init__(self, complain: Callable[[str], None]) -> None:
        self._complain = complain
        self._records: list[Record] = []
        self._shown: list[tuple[str, str, str]] = []
        last = [say("照査比", "Ratio"), say("判定", "Verdict")]
        self.structures = _table([say("構造物", "Structure"), *last])
        self.checks = _table([say("照査項目", "Check"), say("値と制限値", "Value and limit"), *last])
        self.structures.currentItemChanged.connect(lambda *_: self._describe())
        self.notes = QtWidgets.QPlainTextEdit()
        self.notes.setReadOnly(True)
        self.notes.setMaximumHeight(96)
        self.buttons = {
            "report": button(say("計算書", "Report"), partial(self._open, "report.pdf")),
            "drawings": button(say("図面", "Drawings"), partial(self._open, "drawings.pdf")),
            "folder": button(say("フォルダ", "Folder"), partial(self._open, "results.json", folder=True)),
        }
        self.widget = column(self.structures, self.checks, self.notes, row(*self.buttons.values()))
        self._describe()

    def show(self, records: list[Record]) -> None:
        """List these, the oldest first, and choose the worst structure of the latest check."""
        self._records = sorted(records, key=lambda record: list(COLOURS).index(record.standing))
        shown = [(record.group.Name, record.data["folder"], record.verdict) for record in self._records]
        if shown == self._shown:
            return
        self._shown, table = shown, self.structures
        table.clear()
        for record in self._records:
            ratio = "" if record.verdict == "changed" else record.data["ratio"]
            _item(table, [record.data["name"], ratio], record.standing)
        if records:
            latest = [folder for _, folder, _ in shown].index(records[-1].data["folder"])
            table.setCurrentItem(table.topLevelItem(latest))
            rows = table.sizeHintForRow(0) * min(len(records), _LISTED)
            table.setFixedHeight(table.header().sizeHint().height() + rows + 2 * table.frameWidth() + 4)
        self._describe()

    def _current(self) -> Record | None:
        at = self.structures.currentIndex().row()
        return self._records[at] if 0 <= at < len(self._records) else None

    def _describe(self) -> None:
        record = self._current()
        live = record is not None and record.verdict != "changed"
        notes = [say("照査後に形状が変わった。もう一度照査する。", "Its solids have changed; check it again.")]
        self.checks.clear()
        if record and live:
            heading = say("条件", "Condition")
            notes = [*(f"{heading}: {text}" for text in record.data.get("conditional", ())), *record.data["notes"]]
            self._list(sorted(record.data["checks"], key=lambda check: check["verdict"] != "ng"))
        self.notes.setPlainText("\n".join(notes if record else ()))
        self.notes.setVisible(bool(record and notes))
        for each in self.buttons.values():
            each.setEnabled(live)

    def _list(self, checks: list[dict[str, Any]]) -> None:
        """Under the headings that they have in the report."""
        for place, alike in groupby(checks, lambda check: check["label"].rpartition(" / ")[0]):
            heading = QtWidgets.QTreeWidgetItem(self.checks, [place])
            font = heading.font(0)
            font.setBold(True)
            heading.setFont(0, font)
            heading.setFirstColumnSpanned(True)
            for check in alike:
                name = check["label"].rpartition(" / ")[2]
                item = _item(heading, [name, check["numbers"], check["ratio"]], check["verdict"])
                for cell in range(item.columnCount()):
                    item.setToolTip(cell, tip(check["label"], check["key"], check["reason"]))
        self.checks.expandAll()

    def _open(self, name: str, folder: bool = False) -> None:
        record = self._current()
        if record is None:
            return
        path = record.file(name)
        if path is None:
            cure = say("が見つからない。もう一度照査する。", "is not there; check again to write it")
            self._complain(f"{record.data['folder']}: {name} {cure}")
        elif not QtGui.QDesktopServices.openUrl(QtCore.QUrl.fromLocalFile(str(path.parent if folder else path))):
            self._complain(f"{path}: " + say("開くプログラムがない。", "no program is set to open it"))


def _table(heads: list[str]) -> Any:
    table = QtWidgets.QTreeWidget()
    table.setHeaderLabels(heads)
    table.setRootIsDecorated(False)
    table.setUniformRowHeights(True)
    table.setItemsExpandable(False)
    table.setIndentation(12)
    table.header().setStretchLastSection(False)
    table.header().setSectionResizeMode(QtWidgets.QHeaderView.ResizeMode.ResizeToContents)
    table.header().setSectionResizeMode(0, QtWidgets.QHeaderView.ResizeMode.Stretch)
    return table


def _item(parent: Any, texts: list[str], verdict: str) -> Any:
    item = QtWidgets.QTreeWidgetItem(parent, [*texts, verdict_word(verdict)])
    item.setForeground(len(texts), QtGui.QBrush(QtGui.QColor.fromRgbF(*COLOURS.get(verdict, COLOURS["not_checked"]))))
    return item
