"""The terminal's language. It imports nothing of `analysis`, since it also words the error that hides that package."""

import os
import re
import sys
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

_JAPANESE = 0x11  # Windows' LANG_JAPANESE, the low ten bits of a language identifier
_VARIABLES = ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")  # in gettext's order


def terminal_language(arguments: Sequence[str]) -> Literal["ja", "en"]:
    """The last `--lang` of a command line, else the system's language. It is needed before the line is parsed."""
    words = [
        part for argument in arguments for part in (argument.split("=", 1) if argument[:2] == "--" else [argument])
    ]
    asked = [value for option, value in pairwise(words) if option == "--lang" and value in ("ja", "en")]
    return "ja" if (asked[-1] == "ja" if asked else _system_is_japanese()) else "en"


def _system_is_japanese() -> bool:
    if name := next(filter(None, map(os.environ.get, _VARIABLES)), None):
        return re.match(r"(?i)(ja|japanese)(?![a-z])", name) is not None
    if sys.platform == "win32":
        import ctypes

        return bool(ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0x3FF == _JAPANESE)
    return False
