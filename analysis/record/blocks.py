"""What a calculation record is made of. Each report format only renders these."""

from collections.abc import Iterable, Sequence, Sized
from dataclasses import dataclass
from enum import Enum
from fnmatch import fnmatchcase
from typing import Literal, NamedTuple

from analysis.inputs import Origin
from analysis.source import Source
from analysis.text import Text, Words

Verdict = Literal["ok", "ng", "not_checked"]

Standing = Verdict | Literal["conditional"]
"""A verdict as people are shown it: a pass that rests on a proviso is 条件付きOK."""

Cell = Words | float | None
"""A table cell. A float prints to the table's decimals, an int as it is, and None as a dash."""


class Note(Enum):
    """The kinds of remark. The last two are for the engineer who signs: they go to the review list alone."""

    WARNING = Text("注意", "Warning")
    CHOICE = Text("設定による選択", "Choice made by a setting")
    ASSUMPTION = Text("仮定", "Assumption")
    NOT_COVERED = Text("照査対象外", "Not covered")
    UNVERIFIED = Text("基準原文で未確認の規定", "Rule not verified against its standard")
    READING = Text("ファイルの読み取り", "Reading of the files")

    @property
    def for_client(self) -> bool:
        """Whether the report prints it."""
        return self not in (Note.UNVERIFIED, Note.READING)


class Proviso(NamedTuple):
    """Something that a pass rests on (条件付きOK の条件). `key` names the check or the input that it is about."""

    key: str
    text: Words


class Topic(NamedTuple):
    """A line of the table that opens a report: the worst of the checks whose keys match one of some patterns."""

    label: Words
    checks: tuple[str, ...]


class Value(NamedTuple):
    """An entry of `values` in `results.json`."""

    value: float
    unit: str


@dataclass(frozen=True, slots=True)
class Heading:
    """Level 1 is a chapter."""

    level: int
    title: Words


@dataclass(frozen=True, slots=True)
class Paragraph:
    """Running text."""

    text: Words


@dataclass(frozen=True, slots=True)
class Given:
    """One input, as a row of the design conditions. `source` is the rule that gave it, if one did.

    `field` holds the names of the model and the field that declare it.
    """

    label: Words
    symbol: str
    value: Words
    unit: str
    origin: Origin
    source: Source | None = None
    field: tuple[str, str] = ("", "")


@dataclass(frozen=True, slots=True)
class Givens:
    """A table of inputs."""

    caption: Words
    rows: Sequence[Given]


@dataclass(frozen=True, slots=True)
class Step:
    """One formula. `value` is a `Term` where it has a derivation to print; `remark` stands beside it."""

    label: Words
    symbol: str
    value: float
    unit: str
    digits: int
    source: Source | None
    remark: Words = ""


@dataclass(frozen=True, slots=True)
class Table:
    """Rows under a head. `digits` holds the decimals of each column."""

    caption: Words
    head: Sequence[Words]
    rows: Sequence[Sequence[Cell]]
    digits: Sequence[int]
    source: Source | None = None


@dataclass(frozen=True, slots=True)
class Figure:
    """A picture of `subject`, plain data that `drawings.figures.draw` knows how to draw."""

    caption: Words
    subject: object


@dataclass(slots=True)
class Check:
    """One comparison with a limit, or the reason why there is none.

    `ratio` exceeds 1 exactly when a comparison fails, whichever its `sense`; it is None where no number exists.
    `place` holds the headings that the check stands under.
    """

    key: str
    label: Words
    place: tuple[Words, ...]
    verdict: Verdict
    demand: float | None = None
    limit: float | None = None
    unit: str = "-"
    sense: Literal["<=", ">="] = "<="
    ratio: float | None = None
    reason: Words = ""
    source: Source | None = None
    superseded_by: str | None = None


Block = Heading | Paragraph | Givens | Step | Table | Figure | Check


def matching(checks: Iterable[Check], patterns: Sequence[str]) -> list[Check]:
    """The checks whose keys match one of some patterns, in which * stands for anything."""
    return [check for check in checks if any(fnmatchcase(check.key, pattern) for pattern in patterns)]


def governing(checks: Iterable[Check]) -> Check | None:
    """The check that decides the verdict: the worst failure, else the highest ratio. Superseded ones do not count."""
    live = (check for check in checks if check.superseded_by is None and check.verdict != "not_checked")
    return max(live, key=lambda check: (check.verdict == "ng", check.ratio or 0.0), default=None)


def verdict(checks: Iterable[Check]) -> Verdict:
    """The verdict of a set of checks."""
    check = governing(checks)
    return check.verdict if check else "not_checked"


def standing(verdict: Verdict, provisos: Sized) -> Standing:
    """A verdict with its provisos. They qualify only a pass."""
    return "conditional" if verdict == "ok" and len(provisos) else verdict
