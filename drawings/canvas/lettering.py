"""The room that text takes in the font of the drawings. A text's height is that of a kanji: one em."""

import unicodedata
from functools import lru_cache

FONT = "Noto Sans JP"
BASELINE = 0.37
"""How far the baseline lies below the middle of a line, in heights."""
LINE_PITCH = 1.35

_ASCII_WIDTHS = """
224 323 474 555 555 921 680 278 338 338 467 555 278 347 278 392 555 555 555 555 555 555 555 555 555 555 278 278 555 555
555 474 946 608 657 638 688 589 552 689 728 293 535 646 543 812 723 742 633 742 635 596 599 721 575 878 573 531 603 338
392 338 555 559 606 563 618 510 620 554 325 564 607 275 275 552 284 926 610 606 620 620 388 468 377 607 521 802 498 521
475 338 270 338 555
"""
_WIDTHS = {chr(code): int(width) for code, width in enumerate(_ASCII_WIDTHS.split(), 32)}
_WIDTHS |= dict.fromkeys("²³⁴°′", 411) | dict.fromkeys("·−", 561) | dict.fromkeys("αβγδεζηθκλμνξπρστφχψωΣΔ", 790)
_LIKENESSES = {"·": "・", "−": "-", "–": "-", "—": "―", "≤": "≦", "≥": "≧", "〜": "～"}


@lru_cache(maxsize=4096)
def text_width(text: str) -> float:
    """The width of one line, in heights. A character that is not listed counts as full width."""
    return sum(_WIDTHS.get(character, 1000) for character in text) / 1000


def printable(text: str) -> str:
    """One line without control characters, and with half-width kana, which the standard forbids, made full."""
    if not text.isprintable():
        text = "".join(character if character.isprintable() or character == "\u3000" else " " for character in text)
    if text.isascii():
        return text
    widened = (unicodedata.normalize("NFKC", c) if "\uff61" <= c <= "\uff9f" else c for c in text)
    return unicodedata.normalize("NFC", "".join(widened))


def wrap(text: str, width: float) -> list[str]:
    """Lines no wider than `width` heights, broken at spaces where there are any."""
    lines = []
    for paragraph in text.split("\n"):
        line = ""
        for character in paragraph:
            if line and text_width(line + character) > width and character not in " 、。）":
                head, space, tail = line.rpartition(" ")
                breaks_at_space = space and character.isascii() and tail.isascii()
                lines.append(head if breaks_at_space else line)
                line = tail if breaks_at_space else ""
            line += character
        lines.append(line)
    return lines


@lru_cache(maxsize=4096)
def shift_jis(text: str) -> str:
    """Text within Windows' Shift_JIS, for old programs: "m²" becomes "m2", and a character with no likeness 〓."""
    return text if text.isascii() else "".join(map(_likeness, text))


def _likeness(character: str) -> str:
    plain = "".join(c for c in unicodedata.normalize("NFKD", character) if not unicodedata.combining(c))
    for candidate in (_LIKENESSES.get(character, character), plain):
        if candidate.encode("cp932", "ignore").decode("cp932") == candidate:
            return candidate
    return "〓"
