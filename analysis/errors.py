"""The one error that is the user's to mend."""

from typing import Any

from analysis.text import Text, Words, join


class InputError(ValueError):
    """Bad input, or input outside a method's range. Its text names the fault and the fix; `str` gives the English.

    Attributes:
        text: The message in both languages.
        path: The dotted key at fault, if one is. A table's validator counts it from that table, and a calculation
            from the `[[structure]]`.
    """

    def __init__(self, text: Text, path: str = "") -> None:
        super().__init__(text.en)
        self.text, self.path = text, path

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.text, self.path), vars(self)

    def within(self, place: Words) -> "InputError":
        """The same error, with the file or the structure that it is about in front."""
        return InputError(join(place, self.text, separator=": "), self.path)
