"""TOML as people type it, and the line on which each key stands."""

import re
import tomllib
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from analysis.errors import InputError
from analysis.text import Text
from cadplug.files.errors import error_at
from cadplug.project.paths import Steps, fold
from cadplug.readers.decoding import narrow

_TOKEN = re.compile(
    r"""(?P<long>"{3}(?:[^\\]|\\.)*?(?:"{3,5}|\Z)|'{3}.*?(?:'{3,5}|\Z))
      | (?P<basic>"(?:[^"\\\n]|\\[^\n])*+\\?"?)
      | (?P<literal>'[^'\n]*+'?)
      | (?P<curly>[“”＂][^“”＂"\n]*+[“”＂"]?|[‘’＇][^‘’＇'\n]*+[‘’＇']?)
      | (?P<comment>[#＃][^\n]*)
      | (?P<code>[^"'“”＂‘’＇#＃]+)""",
    re.VERBOSE | re.DOTALL,
)
_PATH_KEY = re.compile(r"\b(?:model|file)\s*=\s*\Z", re.IGNORECASE)
_ESCAPED_PATH = re.compile(r"(?:[^\\]|\\\\|\\u[0-9a-fA-F]{4})*+")
_MARK = re.compile(
    r"^[ \t]*+(?P<open>\[\[?)(?P<header>[\w\-. \t]++)\]\]?[ \t]*$|(?P<key>[\w\-.][\w\-. \t]*+)(?P<is>=)?|[\[\]{}\n]",
    re.MULTILINE,
)
_FIXES = (
    (r"=\s*(#.*)?$", Text("= の後に値を書くこと", "fill in the value after =")),
    (
        r"=\s*-?\d+,\d",
        Text("数値は小数点を使い、カンマを入れずに書くこと", "write numbers with a decimal point and no comma"),
    ),
    (r"=\s*-?(\.\d|\d+\.(\s|$)|0\d)", Text("数値は 0.5、5、5.0 のように書くこと", "write numbers as in 0.5, 5 or 5.0")),
    (
        r"=\s*-?[\d.]+\s*[^\d\s.#,}\]]",
        Text(
            "数値は単位を付けずに書き、文字列は引用符で囲むこと",
            "write the number alone, without its unit; put text in quotes",
        ),
    ),
    (
        r"=\s*[^\s\d\"'\[{+-]",
        Text('文字列は "D16@250" のように引用符で囲むこと', 'put text in quotes, as in "D16@250"'),
    ),
    (
        r"\\",
        Text(
            "\\ の代わりに / を使うか、文字列を '単一引用符' で囲むこと",
            "write / for \\, or put the text in 'single quotes'",
        ),
    ),
)


@dataclass(frozen=True)
class Source:
    """Where a project's data came from. `text` is empty if that was no TOML file."""

    path: Path
    text: str = ""

    def line(self, steps: Steps) -> int | None:
        """The line of a key, else of the nearest table around it."""
        return self.lines([steps])[0]

    def lines(self, paths: list[Steps]) -> list[int | None]:
        """`line` for several keys."""
        known = _key_lines(self.text)
        folded = (tuple(fold(step) if isinstance(step, str) else step for step in steps) for steps in paths)
        return [next((known[s[:n]] for n in range(len(s), 0, -1) if s[:n] in known), None) for s in folded]


def read_toml(text: str, path: Path) -> tuple[dict[str, Any], Source]:
    """The data of a project file, and its source for messages."""
    text = _repair(text)
    try:
        return tomllib.loads(text), Source(path, text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(_explain(str(error), text, path)) from None
    except (ValueError, RecursionError):
        raise error_at(
            path,
            "長すぎる数値か深すぎる括弧があり、プロジェクトとして読めない",
            "holds a number too long, or brackets nested too deep, to be a project",
        ) from None


def read_value(text: str) -> Any:
    """A TOML value; whatever is not one is a string."""
    try:
        (value,) = tomllib.loads(_repair(f"value = {text}")).values()
    except (ValueError, RecursionError):
        return text.strip()
    return text.strip() if "#" in narrow(text) and not isinstance(value, str | list | dict) else value


def _repair(text: str) -> str:
    """Mend what a Japanese keyboard and Windows do to TOML. Lines keep their numbers, and strings their content."""
    parts = [""]
    for token in _TOKEN.finditer(text):
        part = token[0]
        if token.lastgroup == "code":
            part = re.sub(r"(?i)\b(true|false)\b", lambda word: word[0].lower(), narrow(part))
        elif token.lastgroup == "comment":
            part = "#" + part[1:]
        elif token.lastgroup == "curly" and len(part) > 1 and part[-1] in "“”＂\"‘’＇'":
            part = '"' + part[1:-1].replace("\\", "\\\\").replace('"', '\\"') + '"'
        elif token.lastgroup == "basic" and _PATH_KEY.search(parts[-1][-80:]) and not _ESCAPED_PATH.fullmatch(part):
            part = part.replace("\\", "\\\\")
        parts.append(part)
    return "".join(parts)


def _explain(problem: str, text: str, path: Path) -> Text:
    at = re.search(r" \(at line (\d+), column \d+\)", problem)
    if not at:
        return Text(
            f"{path}: 値の途中で終わっている。引用符や括弧を閉じるか、ファイルが欠けていないか確かめること",
            f"{path}: ends in the middle of a value; close its quote or bracket, or check that the file is whole",
        )
    line = text.split("\n")[int(at[1]) - 1].strip()
    fix = next(
        (fix for pattern, fix in _FIXES if re.search(pattern, line)),
        Text("各行を「キー = 値」の形で書くこと", "write each line as key = value"),
    )
    if re.search("overwrite|twice|Duplicate|redefine|immutable", problem):
        fix = Text("このキーまたはテーブルが重複している。一つにすること", "this key or table is given twice; keep one")
    elif "Unclosed" in problem or "Illegal character" in problem:
        fix = Text(
            "この行と前の行のカンマ、引用符、括弧を確かめること",
            "check the commas, quotes and brackets here and on the line before",
        )
    shown = "".join(letter for letter in line.split(" #")[0].strip()[:80] if letter.isprintable())
    return Text(
        f"{path}, {at[1]} 行目: `{shown}` は TOML の書式に合わない。{fix.ja}",
        f"{path}, line {at[1]}: `{shown}` is not valid TOML; {fix.en}",
    )


def _key_lines(text: str) -> dict[Steps, int]:
    """The first line of each key, table and table in a list. tomllib does not keep them."""
    code = "".join(
        token[0] if token.lastgroup == "code" else "\n" * token[0].count("\n") for token in _TOKEN.finditer(text)
    )
    lines: dict[Steps, int] = {}
    counts: Counter[Steps] = Counter()
    table: Steps = ()
    key: Steps = ()
    opened: list[tuple[str, Steps]] = []
    line = 1
    for mark in _MARK.finditer(code):
        if mark[0] == "\n":
            line += 1
        elif mark["header"] and not opened:
            key = table = _header(mark["header"], mark["open"] == "[[", counts)
        elif mark["is"]:
            key = (*(opened[-1][1] if opened else table), *map(fold, mark["key"].split(".")))
        elif mark[0] in "[{":
            if opened and opened[-1][0] == "[":
                key = (*opened[-1][1], counts[opened[-1][1]])
                counts[opened[-1][1]] += 1
            opened.append((mark[0], key))
        elif mark[0] in "]}" and opened:
            opened.pop()
        for length in range(1, min(len(key), 12) + 1):
            lines.setdefault(key[:length], line)
    return lines


def _header(header: str, repeated: bool, counts: Counter[Steps]) -> Steps:
    """The path of a table header, with the index of each list of tables on the way."""
    steps: Steps = ()
    words = header.split(".")
    for number, word in enumerate(words, 1):
        steps = (*steps, fold(word))
        if repeated and number == len(words):
            counts[steps] += 1
        if counts[steps] or steps == ("structure",):
            steps = (*steps, max(counts[steps] - 1, 0))
    return steps
