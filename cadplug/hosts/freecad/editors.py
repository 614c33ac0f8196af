"""The editor of one value. What is typed goes to the command as text, and only the command judges it."""

from __future__ import annotations

import re
from typing import Any

from .qt import RED, QtWidgets, button, choice, row, tip
from .words import say

VARIES = "…"
"""Stands for a value of the model that differs between the structures of one form."""


def caption(field: dict[str, Any]) -> str:
    """A field's label, starred if it must be filled in."""
    return say(*field["label"]) + (" *" if field["required"] else "")


def _text(value: Any) -> str:
    if isinstance(value, bool):
        return say("はい", "yes") if value else say("いいえ", "no")
    if isinstance(value, list):
        return ", ".join(map(_text, value)) or "[]"
    return f"{value:.10g}" if isinstance(value, float) else str(value)


class Editor:
    """A line to type in or a list to choose from. Left blank, it shows in grey what will be taken.

    Args:
        shown: The model's value for it, or None.
        errors: The label that takes its complaints, which it may share with the rest of a row.
    """

    def __init__(self, field: dict[str, Any], value: Any, shown: Any, errors: Any) -> None:
        self.field, self.errors = field, errors
        hint = self._hint(shown)
        if field["sort"] == "choice":
            self._choices = [None, *field["choices"]]
            if value not in self._choices:
                self._choices.append(value)
            self.input = choice([hint and f"({hint})", *map(self._named, self._choices[1:])])
            self.input.setCurrentIndex(self._choices.index(value))
        else:
            self.input = QtWidgets.QLineEdit("" if value is None else _text(value))
            self.input.setPlaceholderText(hint)
        allowed = [f"{word}: {self._named(word)}" for word in field["choices"] if field["sort"] != "choice"]
        commas = say("コンマで区切る。なしは []", "Separate with commas; [] for none") * (field["sort"] == "list")
        self.input.setToolTip(
            tip(*field["label"], *(field.get("hint") or ()), field["key"], field["range"], *allowed, commas, hint)
        )
        self.widget = self.input
        if field["sort"] == "file":
            browse = button("…", self._browse)
            browse.setFixedWidth(28)
            self.widget = row(self.input, browse)

    def _named(self, value: Any) -> str:
        names = self.field["names"].get(str(value))
        return say(*names) if names else _text(value)

    def _hint(self, shown: Any) -> str:
        field = self.field
        if shown is not None:
            return f"{self._named(shown)} {say('モデルの値', 'from the model')}"
        if field["default"] not in (None, "", []):
            return self._named(field["default"]) + say(" 未確認", " unverified") * bool(field["unverified"])
        if field["example"]:
            return f"{say('例', 'e.g.')} {field['example']}"
        return f"[{field['range']}]" if field["range"] else ""

    def _browse(self) -> None:
        path, _ = QtWidgets.QFileDialog.getOpenFileName(self.input, say(*self.field["label"]))
        if path:
            self.input.setText(path)

    def value(self) -> Any:
        """What was entered, or None."""
        if self.field["sort"] == "choice":
            return self._choices[self.input.currentIndex()]
        text = self.input.text().strip()
        if self.field["sort"] != "list" or not text:
            return text or None
        return [item.strip() for item in re.split("[,，、]", text.strip("[]［］")) if item.strip()]

    def complain(self, path: list[Any], text: str) -> Any:
        """Show a fault, and return the widget to scroll to."""
        self.input.setStyleSheet(f"{self.input.metaObject().className()} {{ border: 2px solid {RED} }}")
        add_line(self.errors, text)
        return self.input

    def forgive(self) -> None:
        """Take the complaints away."""
        self.input.setStyleSheet("")
        self.errors.clear()
        self.errors.hide()


def add_line(errors: Any, text: str) -> None:
    """Add a complaint to a label."""
    errors.setText(f"{errors.text()}\n{text}".strip())
    errors.show()
