"""The record that a calculation writes as it goes."""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Literal, TypeVar

from pydantic import BaseModel

from analysis.inputs import Input, Meaning, meanings
from analysis.record import blocks
from analysis.record.blocks import Block, Cell, Check, Given, Note, Proviso, Standing, Topic, Value, Verdict
from analysis.record.formula import Symbol
from analysis.record.numbers import decimals_as_typed, decimals_for, fixed
from analysis.source import Source
from analysis.text import Text, Words, join

Model = TypeVar("Model", bound=Input)

_EQUAL = 1e-12  # a demand this near its limit, relatively, differs from it only by floating-point noise


class Record:
    """The values, checks and notes of one calculation and, if `detailed`, the blocks of its report.

    A record that is not detailed hands back plain floats, so a search runs the very formulas that the
    report prints, at the speed of bare arithmetic. Keys are the full dotted keys of `results.json`.
    """

    heeds_provisos = True
    """False where nobody will read the provisos, so that a calculation may leave out the trials that find them."""

    def __init__(self, *, detailed: bool = False) -> None:
        self.detailed = detailed
        self.values: dict[str, Value] = {}
        self.checks: list[Check] = []
        self.notes: list[tuple[Note, Words]] = []
        self.provisos: list[Proviso] = []
        self.blocks: list[Block] = []
        self.topics: list[Topic] = []
        self._source: Source | None = None
        self._place: tuple[Words, ...] = ()

    @property
    def verdict(self) -> Verdict:
        """`ng` if any check that is not superseded fails."""
        return blocks.verdict(self.checks)

    @property
    def standing(self) -> Standing:
        """The verdict as people are shown it."""
        return blocks.standing(self.verdict, self.provisos)

    @property
    def governing(self) -> Check | None:
        """The check that decides the verdict."""
        return blocks.governing(self.checks)

    @contextmanager
    def section(self, title: Words, source: Source | None = None) -> Iterator[None]:
        """Put what follows under a heading. The outermost sections are the chapters.

        `source` is that of every step in it that names none of its own. A check always names its own.
        """
        outer, inherited = self._place, self._source
        self._place, self._source = (*outer, title), source or inherited
        if self.detailed:
            self.blocks.append(blocks.Heading(len(self._place), title))
        try:
            yield
        finally:
            self._place, self._source = outer, inherited

    def given(self, inputs: Model, caption: Words = "", *, omit: Sequence[str] = ()) -> Model:
        """Print a model's fields as design conditions, and return it with its numbers as symbols.

        Nested models get tables of their own. Lists of models, fields left at None, switches left off and the dotted
        paths in `omit` are not printed.
        """
        if not self.detailed:
            return inputs
        rows: list[Given] = []
        named: dict[str, Any] = {}
        at = len(self.blocks)
        for name, meaning in meanings(type(inputs)).items():
            value = getattr(inputs, name)
            if isinstance(value, float) and meaning.symbol:
                named[name] = Symbol(value, meaning.symbol, decimals_as_typed(value, meaning.unit))
            if name in (*omit, "standard") or value is None or _is_left_off(inputs, name):
                continue
            if isinstance(value, Input):
                within = [path.removeprefix(f"{name}.") for path in omit if path.startswith(f"{name}.")]
                named[name] = self.given(value, meaning.label, omit=within)
            elif shown := _input_text(value, meaning):
                (origin, source), field = inputs.provenance(name), (type(inputs).__qualname__, name)
                rows.append(Given(meaning.label, meaning.symbol, shown, meaning.unit, origin, source, field))
        if rows:
            self.blocks.insert(at, blocks.Givens(caption, rows))
        return inputs.model_copy(update=named)

    def symbol(self, name: str, value: float, unit: str = "-") -> float:
        """Name a number for the formulas that follow, without printing a step for it."""
        if not self.detailed:
            return float(value)
        return Symbol(value, name, min(decimals_as_typed(value, unit), decimals_for(value, unit)))

    def let(
        self,
        symbol: str,
        value: float,
        unit: str,
        label: Words = "",
        key: str = "",
        *,
        digits: int | None = None,
        source: Source | None = None,
        remark: Words = "",
    ) -> float:
        """Print a step as symbol, formula, numbers and result; return the value, unrounded, under its symbol."""
        if key:
            self.keep(key, value, unit)
        if not self.detailed:
            return float(value)
        digits = decimals_for(value, unit) if digits is None else digits
        self.blocks.append(blocks.Step(label, symbol, value, unit, digits, source or self._source, remark))
        return Symbol(value, symbol, digits)

    def keep(self, key: str, value: float, unit: str) -> None:
        """Put a value into `results.json` without printing it."""
        if not math.isfinite(value):
            raise ArithmeticError(f"{key} is {value}")
        self.values[key] = Value(float(value), unit)

    def check(
        self,
        key: str,
        label: Words,
        demand: float,
        limit: float,
        unit: str,
        *,
        at_least: bool = False,
        source: Source | None = None,
    ) -> Check:
        """Require `demand <= limit` or, `at_least`, `demand >= limit`. Nothing is rounded."""
        small, large = (float(limit), float(demand)) if at_least else (float(demand), float(limit))
        if not (math.isfinite(small) and math.isfinite(large)):
            raise ArithmeticError(f"{key} compares {demand} with {limit}")
        holds = small <= large + _EQUAL * abs(large)
        ratio = small / large if large > 0 else None
        if holds:
            ratio = min(ratio or 0.0, 1.0)
        verdict: Verdict = "ok" if holds else "ng"
        sense: Literal["<=", ">="] = ">=" if at_least else "<="
        return self._add(Check(key, label, self._place, verdict, demand, limit, unit, sense, ratio, "", source))

    def require(
        self,
        key: str,
        symbol: str,
        value: float,
        limit: float,
        unit: str,
        label: Words,
        *,
        source: Source,
        at_least: bool = False,
        digits: int | None = None,
    ) -> Check:
        """`let` and `check` in one: print a value, keep it under `key`, and check it under the same key."""
        demand = self.let(symbol, value, unit, label, key, digits=digits, source=self._source or source)
        return self.check(key, label, demand, limit, unit, at_least=at_least, source=source)

    def highlight(self, *topics: Topic) -> None:
        """Name the few checks that matter, for the table that opens the report. A topic with no check is left out."""
        self.topics.extend(topics)

    def fail(self, key: str, label: Words, reason: Words, *, source: Source | None = None) -> Check:
        """A check that fails with no number to show, such as a wall that has no equilibrium."""
        return self._add(Check(key, label, self._place, "ng", reason=reason, source=source))

    def skip(self, key: str, label: Words, reason: Words) -> Check:
        """A check that a reader would expect and that was not made."""
        return self._add(Check(key, label, self._place, "not_checked", reason=reason))

    def supersede(self, failed: Check, by: Check) -> None:
        """A countermeasure's check takes over from a failed one, which stays visible."""
        failed.superseded_by = by.key

    def settle(self) -> None:
        """Say that no later check supersedes those made so far. A search stops here if one of them has failed."""

    def note(self, kind: Note, text: Words) -> None:
        """State an assumption, a choice, an unverified rule, a limit of the method or a warning, once."""
        if (kind, text) not in self.notes:
            self.notes.append((kind, text))

    def proviso(self, key: str, text: Words) -> None:
        """Make a pass conditional (条件付きOK), once for each key. The text says what is open, and what would close it.

        It is for a waived check that would fail, a required check that was not made, a structure outside its method's
        range, and a load or support that was left out. What no ordinary job checks is a `note`.
        """
        if all(key != known.key for known in self.provisos):
            self.provisos.append(Proviso(key, text))

    def say(self, text: Words) -> None:
        """Print a paragraph."""
        if self.detailed:
            self.blocks.append(blocks.Paragraph(text))

    def table(
        self,
        caption: Words,
        head: Sequence[Words],
        rows: Iterable[Sequence[Cell]],
        digits: int | Sequence[int] = 3,
        *,
        source: Source | None = None,
    ) -> None:
        """Print a table. Pass `rows` as a generator, and a record that is not detailed never builds them."""
        if self.detailed:
            columns = [digits] * len(head) if isinstance(digits, int) else digits
            self.blocks.append(blocks.Table(caption, head, list(rows), columns, source))

    def figure(self, caption: Words, subject: object) -> None:
        """Print a figure of `subject`, a data object registered with `drawings.figures.draw`."""
        if self.detailed:
            self.blocks.append(blocks.Figure(caption, subject))

    def _add(self, check: Check) -> Check:
        self.checks.append(check)
        if self.detailed:
            self.blocks.append(check)
        return check


def _is_left_off(inputs: Input, name: str) -> bool:
    return getattr(inputs, name) is False and type(inputs).model_fields[name].default is False


def _input_text(value: object, meaning: Meaning) -> Words:
    """An input as the report shows it; empty for what needs a table of its own."""
    if isinstance(value, bool):
        return Text("する", "yes") if value else Text("しない", "no")
    if isinstance(value, float):
        return fixed(value, decimals_as_typed(value, meaning.unit))
    if type(value) in (tuple, list) and isinstance(value, Sequence):
        if any(isinstance(item, BaseModel) for item in value):
            return ""
        return join(*(_input_text(item, meaning) for item in value), separator=", ") if value else ""
    return meaning.choices.get(str(value), str(value))
