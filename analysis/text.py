"""Text in both report languages, written side by side so that neither can be missing."""

from functools import lru_cache
from typing import Literal, NamedTuple

Language = Literal["ja", "en"]


class Text(NamedTuple):
    """One message in Japanese and English. It holds no markup: every writer prints it as it is."""

    ja: str
    en: str

    def changed_by(self, *keys: str) -> "Text":
        """The same message, with the project keys that change what it says. The review list names them."""
        keyed = _Keyed(*self)
        keyed.keys = keys
        return keyed


class _Keyed(Text):
    keys: tuple[str, ...]


Words = Text | str
"""A message, or a string that reads the same in both languages, such as a symbol or a user's name."""


class Bilingual(str):
    """A message as a string in one language, which `localise` can still give in the other.

    Results hold these: a program reads plain strings in the language of the outputs, and the terminal its own.
    """

    __slots__ = ("words",)
    words: Words

    @classmethod
    def of(cls, words: Words, language: Language) -> "Bilingual":
        """The wording in one language."""
        string = cls(localise(words, language))
        string.words = words
        return string


def localise(words: Words, language: Language) -> str:
    """The wording in one language."""
    if isinstance(words, Bilingual):
        return localise(words.words, language)
    if isinstance(words, str):
        return words
    return words.ja if language == "ja" else words.en


def keys_of(words: Words) -> tuple[str, ...]:
    """The project keys that `Text.changed_by` gave a message."""
    if isinstance(words, Bilingual):
        return keys_of(words.words)
    return words.keys if isinstance(words, _Keyed) else ()


def join(*parts: Words, separator: Words = " ") -> Text:
    """Several messages as one; empty parts are dropped."""
    return _joined(tuple([_words(part) for part in parts]), separator)


def _words(words: Words) -> Words:
    return _words(words.words) if isinstance(words, Bilingual) else words


@lru_cache(maxsize=4096)
def _joined(parts: tuple[Words, ...], separator: Words) -> Text:
    ja, en = ([localise(part, language) for part in parts if localise(part, language)] for language in LANGUAGES)
    return Text(localise(separator, "ja").join(ja), localise(separator, "en").join(en))


LANGUAGES: tuple[Language, Language] = ("ja", "en")
