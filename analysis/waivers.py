"""Settings that are laxer than the standard, and whether a design's pass rests on them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from typing import NamedTuple, TypeVar

from pydantic import BaseModel

from analysis.inputs import meanings, with_values
from analysis.record import Note, Record
from analysis.record.blocks import Check, governing
from analysis.record.numbers import unit_text
from analysis.text import Text, join

Model = TypeVar("Model", bound=BaseModel)

_REVIEW = Text(
    "部材を見直すか、この扱いでよいことを発注者と確認すること。",
    "Strengthen the design, or have the client accept this.",
)


class Waiver(NamedTuple):
    """One lax setting: its dotted path in the conditions, and the value that the standard gives it.

    `text` says what was done, as a sentence without its full stop. `fix` says what would justify it.
    """

    key: str
    standard: object
    text: Text
    fix: Text = _REVIEW


def at_least(conditions: BaseModel, key: str, standard: float) -> Iterator[Waiver]:
    """The waiver of a number that was specified below the standard's, if it was."""
    return _beyond(conditions, key, standard, -1)


def at_most(conditions: BaseModel, key: str, standard: float) -> Iterator[Waiver]:
    """The waiver of a number that was specified above the standard's, if it was."""
    return _beyond(conditions, key, standard, 1)


def _beyond(conditions: BaseModel, key: str, standard: float, lax: int) -> Iterator[Waiver]:
    *path, name = key.split(".")
    table: BaseModel = reduce(getattr, path, conditions)
    specified = getattr(table, name)
    if specified is not None and lax * (specified - standard) > 1e-9:
        meaning = meanings(type(table))[name]
        given, usual = (_amount(number, meaning.unit) for number in (specified, standard))
        ja, en = meaning.label
        yield Waiver(key, standard, Text(f"{ja}を {usual} ではなく {given} とした", f"{en}: {given}, not {usual}"))


def weigh(
    record: Record, conditions: Model, waivers: Iterable[Waiver], check: Callable[[Record, Model], object]
) -> None:
    """Name each waiver as a choice, and make the pass conditional on those without which a further check fails.

    `check` must check the very members that `record` holds, choosing nothing anew.
    """
    waivers = list(waivers)
    for key, _, (ja, en), _ in waivers:
        record.note(Note.CHOICE, Text(f"{ja}。", f"{en}.").changed_by(key))
    known = {one.key for one in record.checks if one.verdict == "ng"}

    def missed(without: Sequence[Waiver]) -> Check | None:
        trial = Record()
        if without:
            check(trial, with_values(conditions, {waiver.key: waiver.standard for waiver in without}))
        return governing(one for one in trial.checks if one.verdict == "ng" and one.key not in known)

    if not missed(waivers):
        return
    rest = []
    for waiver in waivers:
        if miss := missed([waiver]):
            record.proviso(waiver.key, _reason([waiver], miss))
        else:
            rest.append(waiver)
    if len(rest) > 1 and (miss := missed(rest)):
        for waiver in tuple(rest):  # keep only those that it takes to fail together
            fewer = [other for other in rest if other is not waiver]
            if still := missed(fewer):
                rest, miss = fewer, still
        record.proviso(rest[0].key, _reason(rest, miss))


def _reason(waivers: Sequence[Waiver], miss: Check) -> Text:
    done = join(*(waiver.text for waiver in waivers), separator=Text("。", ". "))
    what = join(*miss.place, miss.label, separator=" / ")
    numbers = ""
    if miss.demand is not None and miss.limit is not None:
        numbers = f" ({miss.demand:.4g} {'>' if miss.sense == '<=' else '<'} {_amount(miss.limit, miss.unit)})"
    fix = waivers[0].fix if len(waivers) == 1 else _REVIEW
    return Text(
        f"{done.ja}。この扱いによらない場合は「{what.ja}」を満たさない{numbers}。{fix.ja}",
        f"{done.en}. Otherwise “{what.en}” fails{numbers}. {fix.en}",
    ).changed_by(*(waiver.key for waiver in waivers))


def _amount(number: float, unit: str) -> str:
    return f"{float(f'{number:.4g}'):g} {unit_text(unit)}".strip()
