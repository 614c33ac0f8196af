"""Forms, built from the command's description of the condition models.

Every part of a form has a `widget`, gives its `value()` or None, and can `complain(path, text)` and `forgive()`.
"""

from __future__ import annotations

from typing import Any

from .editors import Editor, add_line, caption
from .qt import RED, QtCore, QtWidgets, button, column, label, row, tip
from .words import say

_CELL = 76  # pixels
_ROW_KEY: dict[str, Any] = {
    "key": "",
    "label": ["番号", "No."],
    "unit": "",
    "required": True,
    "sort": "text",
    "default": None,
    "choices": [],
    "names": {},
    "range": "",
    "example": None,
}


def _errors() -> Any:
    widget = label(colour=RED)
    widget.hide()
    return widget


def _within(shown: dict[str, Any], key: str) -> dict[str, Any]:
    return {path[len(key) + 1 :]: value for path, value in shown.items() if path.startswith(f"{key}.")}


class Table:
    """Labelled values, then the lists and tables inside. `shown` has the model's values by dotted path."""

    def __init__(self, fields: list[dict[str, Any]], values: dict[str, Any] | None, shown: dict[str, Any]) -> None:
        self.errors, lines = _errors(), QtWidgets.QWidget()
        self.widget = column(self.errors, lines)
        self.parts: dict[str, Editor | Section | Rows] = {}
        grid = QtWidgets.QGridLayout(lines)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(2)
        grid.setColumnStretch(0, 3)
        grid.setColumnStretch(1, 2)
        grid.setColumnMinimumWidth(2, 48)
        for number, field in enumerate(fields):
            key = field["key"]
            value = (values or {}).get(key, (values or {}).get(field.get("released_key", key)))
            if "fields" not in field:
                self.parts[key] = editor = Editor(field, value, shown.get(key), _errors())
                grid.addWidget(label(caption(field)), 2 * number, 0)
                grid.addWidget(editor.widget, 2 * number, 1)
                grid.addWidget(QtWidgets.QLabel(field["unit"]), 2 * number, 2)
                grid.addWidget(editor.errors, 2 * number + 1, 0, 1, 3)
                continue
            if field["sort"] == "table":
                value = {} if values is None and field.get("usual") else value
                self.parts[key] = Section(field, value, _within(shown, key))
            else:
                self.parts[key] = Rows(field, value, key in shown)
            self.widget.layout().addWidget(self.parts[key].widget)

    def value(self) -> dict[str, Any]:
        """What was entered."""
        values = {key: part.value() for key, part in self.parts.items()}
        return {key: value for key, value in values.items() if value is not None}

    def complain(self, path: list[Any], text: str) -> Any:
        """Show a fault as near to its path as there is a field, and return the widget to scroll to."""
        if path and path[0] in self.parts:
            return self.parts[path[0]].complain(path[1:], text)
        add_line(self.errors, text)
        return self.errors

    def forgive(self) -> None:
        """Take the complaints away."""
        self.errors.clear()
        self.errors.hide()
        for part in self.parts.values():
            part.forgive()


class Section:
    """A table under a heading that folds it. An optional one counts only while its box is ticked."""

    def __init__(self, field: dict[str, Any], values: dict[str, Any] | None, shown: dict[str, Any]) -> None:
        self.table = Table(field["fields"], values, shown)
        self.table.widget.layout().setContentsMargins(18, 0, 0, 4)
        self.heading = QtWidgets.QToolButton()
        self.heading.setText(caption(field).replace("&", "&&"))
        self.heading.setToolTip(tip(*field["label"], field["key"]))
        self.heading.setToolButtonStyle(QtCore.Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.heading.setStyleSheet("QToolButton { border: none; font-weight: bold }")
        self.heading.clicked.connect(lambda *_: self._unfold(self.table.widget.isHidden()))
        self.switch = QtWidgets.QCheckBox(say("使う", "Use")) if field["optional"] else None
        head = row(self.heading, None)
        self.widget = column(head, self.table.widget)
        if self.switch is not None:
            head.layout().addWidget(self.switch)
            self.switch.setChecked(values is not None or bool(shown))
            self.table.widget.setEnabled(self.switch.isChecked())
            self.switch.toggled.connect(self._switched)
        self._unfold(field["required"] or values is not None)

    def _unfold(self, opened: bool) -> None:
        self.heading.setArrowType(QtCore.Qt.ArrowType.DownArrow if opened else QtCore.Qt.ArrowType.RightArrow)
        self.table.widget.setVisible(opened)

    def _switched(self, on: bool) -> None:
        self.table.widget.setEnabled(on)
        self._unfold(on)

    def value(self) -> dict[str, Any] | None:
        """What was entered."""
        if self.switch is None:
            return self.table.value() or None
        return self.table.value() if self.switch.isChecked() else None

    def complain(self, path: list[Any], text: str) -> Any:
        """Unfold, and show a fault."""
        self._unfold(True)
        return self.table.complain(path, text)

    def forgive(self) -> None:
        """Take the complaints away."""
        self.table.forgive()


class Rows:
    """A list of like tables, such as soil layers, as a grid. Blank rows do not count."""

    def __init__(self, field: dict[str, Any], values: Any, modelled: bool) -> None:
        self.named = field["sort"] == "named"
        self.fields = [*([_ROW_KEY] if self.named else []), *field["fields"]]
        self.rows: list[dict[str, Editor]] = []
        self.errors, self.grid = _errors(), QtWidgets.QTableWidget(0, len(self.fields))
        self.grid.setHorizontalHeaderLabels([f"{caption(each)}\n{each['unit']}" for each in self.fields])
        self.grid.horizontalHeader().setMinimumSectionSize(_CELL)
        self.grid.resizeColumnsToContents()
        self.grid.setHorizontalScrollMode(QtWidgets.QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.grid.setTabKeyNavigation(False)
        title = caption(field) + say("（空欄ならモデルの値）", " (blank: from the model)") * modelled
        self.adder = button(say("行を追加", "Add row"), lambda: self.add({}, self.grid.currentRow() + 1 or None))
        self.remover = button(say("行を削除", "Remove row"), self._remove)
        head = row(label(title), self.adder, self.remover)
        head.layout().setStretch(0, 1)
        self.widget = column(head, self.grid, self.errors)
        given = [{"": key, **each} for key, each in values.items()] if self.named and values else values
        for each in given or [{}] * field["required"]:
            self.add(each)
        self._fit()

    def add(self, values: dict[str, Any], at: int | None = None) -> None:
        """Insert a row, by default at the end."""
        at = len(self.rows) if at is None else at
        editors = {each["key"]: Editor(each, values.get(each["key"]), None, self.errors) for each in self.fields}
        self.rows.insert(at, editors)
        self.grid.insertRow(at)
        for place, editor in enumerate(editors.values()):
            self.grid.setCellWidget(at, place, editor.widget)
        self.grid.setCurrentCell(at, 0)
        self._fit()

    def _remove(self) -> None:
        if self.rows:
            at = self.grid.currentRow() % len(self.rows)
            del self.rows[at]
            self.grid.removeRow(at)
            self._fit()

    def _fit(self) -> None:
        grid = self.grid
        bars = grid.horizontalHeader().sizeHint().height() + grid.horizontalScrollBar().sizeHint().height()
        grid.setFixedHeight(bars + grid.verticalHeader().length() + 2 * grid.frameWidth())
        grid.setVisible(bool(self.rows))
        self.remover.setEnabled(bool(self.rows))

    def _filled(self) -> list[tuple[int, dict[str, Any]]]:
        rows = ({key: each.value() for key, each in row.items() if each.value() is not None} for row in self.rows)
        return [(at, values) for at, values in enumerate(rows) if values]

    def value(self) -> Any:
        """What was entered."""
        rows = [values for _, values in self._filled()]
        if not self.named:
            return rows or None
        named: dict[str, Any] = {}
        for values in rows:
            key = values.pop("", "?")
            while key in named:  # neither row may be lost, so the command is left to refuse the second
                key += "?"
            named[key] = values
        return named or None

    def complain(self, path: list[Any], text: str) -> Any:
        """Show a fault at its cell, or else below the grid."""
        steps = [str(step) for step in path]
        for index, (at, values) in enumerate(self._filled()):
            if steps[:1] == [values.get("") if self.named else str(index)]:
                editor = self.rows[at].get(steps[1]) if steps[1:] else None
                place = say(f"{at + 1} 行目", f"Row {at + 1}")
                if editor:
                    self.grid.setCurrentCell(at, list(self.rows[at]).index(steps[1]))
                    editor.complain([], f"{place}, {say(*editor.field['label'])}: {text}")
                    return self.errors
                text = f"{place}: {text}"
        add_line(self.errors, text)
        return self.errors

    def forgive(self) -> None:
        """Take the complaints away."""
        self.errors.clear()
        self.errors.hide()
        for editors in self.rows:
            for editor in editors.values():
                editor.forgive()
