"""A STEP file (ISO 10303-21) as it was written. It is edited token by token, so that every other byte stays."""

import codecs
import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, dropwhile
from typing import NamedTuple

from cadplug.files.step_literals import masked

_CODECS = {codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}
_BLANK = " \t\r\n~"  # a masked comment is a row of tildes
_UNSPACED = str.maketrans("", "", _BLANK)
_ENTITY = re.compile(r"#[^=;]*=[^;]*;")
_REFERENCE = re.compile(r"#(\d+)")
_PUNCTUATION = re.compile(r"[(),]")
_REST_OF_LINE = re.compile(r"[ \t]*(?:\r\n|\n|\r)")
_BETWEEN_LINES = re.compile(r"(?:[ \t~]*(\r\n|\n|\r))+")
_GLOBAL_ID = re.compile(r"\( *'([\w$]{22})' *,")

Span = tuple[int, int]


class Edit(NamedTuple):
    """Other text for a stretch of the file."""

    start: int
    end: int
    text: str = ""


def references(code: str) -> list[int]:
    """The entities that some of `Exchange.entities` refer to."""
    return list(map(int, _REFERENCE.findall(code)))


@dataclass(frozen=True)
class Exchange:
    """A whole file.

    Attributes:
        text: One character to a byte, whatever the encoding of its strings, unless the file is in UTF-16.
        code: The same with its strings and comments masked.
    """

    text: str
    code: str
    codec: str

    @classmethod
    def of(cls, data: bytes) -> "Exchange":
        """From the bytes of a file."""
        codec = _CODECS.get(data[:2], "latin-1")
        text = data.decode(codec, "surrogatepass")
        return cls(text, masked(text).encode("ascii", "replace").decode(), codec)

    @cached_property
    def numbers(self) -> set[int]:
        """Those of its entities, of any class, and those that they refer to in vain."""
        return set(map(int, set(_REFERENCE.findall(self.code.translate(_UNSPACED)))))

    @cached_property
    def global_ids(self) -> set[str]:
        """Every first attribute that looks like one."""
        return set(_GLOBAL_ID.findall(self.text.replace("\r", "").replace("\n", "")))

    @property
    def entities(self) -> dict[int, str]:
        """Each by its number, as `IFCWALL('''',$,#5)`: in capitals, without blanks, its strings masked."""
        return self._index[0]

    @cached_property
    def _index(self) -> tuple[dict[int, str], dict[int, Span]]:
        spans = [entity.span() for entity in _ENTITY.finditer(self.code)]
        entities, places = {}, {}
        for entity, span in zip(_ENTITY.findall(self.code.translate(_UNSPACED).upper()), spans, strict=True):
            name, _, rest = entity[1:-1].partition("=")
            if name.isdigit():
                entities[number := int(name)], places[number] = rest, span
        return entities, places

    def attributes(self, number: int) -> list[Span]:
        """Where each attribute of an entity stands."""
        return self._members(self._index[1][number])

    def _members(self, span: Span) -> list[Span]:
        """What the first pair of brackets holds."""
        members, depth, start = [], 0, 0
        for mark in _PUNCTUATION.finditer(self.code, *span):
            depth += mark[0] == "("
            if depth == 1:
                if mark[0] != "(":
                    members.append((start, mark.start()))
                start = mark.end()
            depth -= mark[0] == ")"
        return members

    def referred(self, span: Span) -> list[int]:
        """The entities that an attribute names."""
        return references(self.code[slice(*span)].translate(_UNSPACED))

    def setting(self, span: Span, text: str) -> Edit:
        """The edit that gives an attribute another value. Blanks and comments around it stay."""
        old = self.code[slice(*span)]
        return Edit(span[1] - len(old.lstrip(_BLANK)), span[0] + len(old.rstrip(_BLANK)), text)

    def without(self, span: Span, gone: Collection[int]) -> list[Edit] | None:
        """The edits that take references out of an attribute's lists; None if nothing of it would be left."""
        if not any(number in gone for number in self.referred(span)):
            return []
        edits, any_left = [], False
        for start, end in self._members(span):
            if (inner := self.without((start, end), gone)) is None:
                comma = start - 1 if any_left else end
                edits += [self.setting((start, end), ""), Edit(comma, comma + 1)]
            else:
                edits, any_left = edits + inner, True
        return edits if any_left else None

    def cuts(self, numbers: Iterable[int]) -> Iterator[Edit]:
        """The edits that take entities out, and their lines too where nothing else stands on them."""
        runs: list[list[int]] = []
        for start, end in sorted(map(self._index[1].__getitem__, numbers)):
            if runs and not self.code[runs[-1][1] : start].strip():
                runs[-1][1] = end
            else:
                runs.append([start, end])
        for start, end in runs:
            margin = start
            while self.code[margin - 1] in " \t":
                margin -= 1
            rest = self.code[margin - 1] in "\r\n" and _REST_OF_LINE.match(self.code, end)
            yield Edit(margin, rest.end()) if rest else Edit(start, end)

    def edited(self, edits: Iterable[Edit]) -> "Exchange":
        """The file after edits that do not overlap."""
        texts: list[str] = []
        codes: list[str] = []
        done = 0
        for start, end, text in sorted(edits):
            texts += self.text[done:start], text
            codes += self.code[done:start], masked(text)
            done = end
        if not texts:
            return self
        return Exchange("".join([*texts, self.text[done:]]), "".join([*codes, self.code[done:]]), self.codec)

    def extended(self, entities: Iterable[str]) -> bytes:
        """The file's bytes with more entities, each on a line that ends as the file's own do."""
        place, line_end = self._opening()
        added = "".join([entity + line_end for entity in entities])
        return (self.text[:place] + added + self.text[place:]).encode(self.codec, "surrogatepass")

    def _opening(self) -> tuple[int, str]:
        """The last line start that lies between two entities, and its line end. Failing that, their end, and none."""
        statements = dropwhile(lambda statement: not statement[1].startswith(("#", "DATA")), self._backwards())
        last = next(statements, (len(self.code), ""))
        for end, statement in chain([last], statements):
            if gap := _BETWEEN_LINES.match(self.code, end):
                return gap.end(), gap[1]
            if not statement.startswith("#"):
                break
        return last[0], ""

    def _backwards(self) -> Iterator[tuple[int, str]]:
        """The end and the words of each statement, from the last to the first."""
        end = self.code.rfind(";")
        while end >= 0:
            before = self.code.rfind(";", 0, end)
            yield end + 1, self.code[before + 1 : end].translate(_UNSPACED).upper()
            end = before
