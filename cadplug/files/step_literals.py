"""The strings and comments of a STEP file (ISO 10303-21): the only places where any character may stand."""

import re
from collections import Counter

_HEX = "[0-9A-F]"
_PRINTABLE = r"[ -&(-\[\]-~]"  # less the apostrophe and the backslash
_CLOSE = r"'(?=\s*(?:[,)]|/\*))"
_PLAIN_ESCAPE = rf"''|\\\\|\\X2\\(?:(?!D[89A-F]){_HEX}{{4}})+\\X0\\|\\X4\\(?:{_HEX}{{8}})+\\X0\\"
_PLAIN = rf"{_PRINTABLE}*+(?:(?>{_PLAIN_ESCAPE}){_PRINTABLE}*+)*{_CLOSE}"
_ODD = rf"""
      (?> [^'\\]++ | \\\\ | \\S\\'(?!'[^,)]) | \\ | '[\r\n]*' )* {_CLOSE}  # the apostrophe of \S\' is a letter
    | (?> [^']++ | '[\r\n]*' )* {_CLOSE}                                   # unless it ends a path
    | [^\r\n;]*? {_CLOSE}                                                  # an apostrophe that is not doubled
"""
_COMMENT = r"/\*[\s\S]*?(?:\*/|\Z)"
_LITERAL = re.compile(rf"'(?:{_PLAIN}|{_ODD})|{_COMMENT}", re.VERBOSE)
_RUN = re.compile(rf"'(?:{_PLAIN}(?>[^'/]*+'{_PLAIN}){{0,200}}(?P<plain>)|{_ODD})|{_COMMENT}", re.VERBOSE)
"""The same, but a run of plain strings is one match, which is quicker to pass over."""
_ESCAPE = re.compile(
    rf"""\\X2\\(?P<utf16>(?i:{_HEX}{{4}})*)\\X0\\ | \\X4\\(?P<utf32>(?i:{_HEX}{{8}})*)\\X0\\
       | \\X\\(?P<latin>(?i:{_HEX}{{2}})) | \\S\\(?P<upper>[ -~]) | \\P(?P<page>[A-I])\\
       | (?P<pair>\\\\) | (?P<lone>\\)""",
    re.VERBOSE,
)
_UNPRINTABLE = re.compile(r"[^ -~\U00010000-\U0010ffff]+|[\U00010000-\U0010ffff]+")


def masked(text: str) -> str:
    """A text of the same length in which no string or comment can be mistaken for the file's structure.

    A string becomes a row of apostrophes, and a comment a row of tildes.
    """
    return _LITERAL.sub(lambda literal: ("'" if literal[0][0] == "'" else "~") * len(literal[0]), text)


def normalised(text: str) -> tuple[str, list[int]]:
    """A text that the parser reads to the letter, with its lines where they were; and the offsets of bad strings.

    The parser drops unescaped letters and surrogate pairs, takes line ends for data, and stops at a lone backslash.
    """
    faulty = []

    def rewritten(literal: re.Match[str]) -> str:
        if literal.lastgroup == "plain":
            return literal[0]
        line_ends = "\n" * literal[0].count("\n")
        if literal[0][0] == "/":
            return line_ends
        letters, sound = _letters(re.sub(r"[\r\n]", "", literal[0][1:-1]))
        if not sound:
            faulty.append(literal.start())
        return quoted(letters.replace("\0", "")) + line_ends

    return _RUN.sub(rewritten, text), faulty


def _letters(written: str) -> tuple[str, bool]:
    """What a string says, and whether it keeps the rules. Where one backslash is single, none has been doubled."""
    escapes = Counter(escape.lastgroup for escape in _ESCAPE.finditer(written))
    page = "iso8859-1"

    def letter(escape: re.Match[str]) -> str:
        nonlocal page
        match escape.lastgroup:
            case "utf16" | "utf32" | "latin" as sort:
                codec = {"utf16": "utf-16-be", "utf32": "utf-32-be", "latin": "latin-1"}[sort]
                return bytes.fromhex(escape[sort]).decode(codec, "surrogatepass" if sort == "utf16" else "replace")
            case _ if escapes["lone"]:
                return escape[0]
            case "upper":
                return bytes([ord(escape["upper"]) + 128]).decode(page, "replace")
            case "page":
                page = f"iso8859-{ord(escape['page']) - ord('A') + 1}"
                return ""
        return "\\"

    sound = not escapes["lone"] and "'" not in written.replace("''", "").replace("\\S\\'", "")
    halves = _ESCAPE.sub(letter, written.replace("''", "'"))  # of surrogate pairs, which may lie in two escapes
    return halves.encode("utf-16", "surrogatepass").decode("utf-16", "replace"), sound


def quoted(text: str) -> str:
    """Any text as a string of plain ASCII."""
    return "'" + _UNPRINTABLE.sub(_escaped, text.replace("\\", "\\\\").replace("'", "''")) + "'"


def _escaped(run: re.Match[str]) -> str:
    mark, codec = ("X4", "utf-32-be") if run[0][0] > "\uffff" else ("X2", "utf-16-be")
    return f"\\{mark}\\{run[0].encode(codec, 'replace').hex().upper()}\\X0\\"
