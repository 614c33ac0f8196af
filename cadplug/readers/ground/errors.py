"""Saying where in a ground file a fault is, and which rule a value breaks."""

from pydantic_core import ErrorDetails

from analysis.errors import InputError
from analysis.text import Text, Words, join

_RULES = {
    "gt": "{:g} より大きくなければならない",
    "ge": "{:g} 以上でなければならない",
    "lt": "{:g} 未満でなければならない",
    "le": "{:g} 以下でなければならない",
    "min_length": "個数または文字数が {} 以上でなければならない",
    "max_length": "個数または文字数が {} 以下でなければならない",
}
_OTHER_RULES = {"int_from_float": "整数でなければならない", "finite_number": "有限の数値でなければならない"}


class UnreadableError(Exception):
    """What is wrong with a text, and the fix. Whoever catches it knows the place."""

    def __init__(self, text: Text) -> None:
        super().__init__(text.en)
        self.text = text

    def about(self, written: str, heading: str = "") -> InputError:
        """The error, after the text that it is about."""
        ja, en = f"{heading}「{written}」は{self.text.ja}", f'{heading} "{written}" {self.text.en}'
        return InputError(Text(ja, en.lstrip()))


def row_of(table: Words, number: int) -> Text:
    """The place of a row, counted from 1."""
    return join(table, Text(f"{number} 行目", f"row {number}"), separator=", ")


def broken_rule(detail: ErrorDetails) -> Text:
    """One of pydantic's findings in both languages."""
    context = detail.get("ctx", {})
    if cause := context.get("error"):
        return cause.text if isinstance(cause, InputError) else join(str(cause))
    bounds = (rule.format(context[name]) for name, rule in _RULES.items() if name in context)
    return Text(next(bounds, _OTHER_RULES.get(detail["type"], "値として正しくない")), detail["msg"])
