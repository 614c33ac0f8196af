"""Settings that are laxer than the standard. A wall that passes only thanks to one passes conditionally.

The wall is checked again, with its bars as they are and the standard's values in place of those settings.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from analysis.concrete.rebar import BarLayout
from analysis.errors import InputError
from analysis.inputs import with_values
from analysis.record import Check, Record
from analysis.record.numbers import decimals_for, fixed
from analysis.structures.cantilever_wall.checking import check_body, check_members
from analysis.structures.cantilever_wall.conditions import Conditions
from analysis.structures.cantilever_wall.faces import Face
from analysis.structures.cantilever_wall.geometry import Geometry
from analysis.structures.cantilever_wall.lax_settings import Waiver, lax_settings
from analysis.text import Text, join, localise


class _Failed(Exception):
    """A trial has failed for good, at this check."""


class _Trial(Record):
    """A record that ends its calculation at the first lasting failure."""

    def settle(self) -> None:
        if any(check.verdict == "ng" and not check.superseded_by for check in self.checks):
            raise _Failed(self.governing)


class _Failure(NamedTuple):
    """What a trial ended on, and whether it had reached the members."""

    text: Text
    in_members: bool


def question_waivers(
    record: Record, shape: Geometry, conditions: Conditions, layouts: Mapping[Face, BarLayout]
) -> None:
    """A proviso for each lax setting that a passing wall needs, alone or together with others."""
    bars = {f"bars.{face}": layout for face, layout in layouts.items()}
    waivers = list(lax_settings(shape, conditions))
    two_edged = [waiver for waiver in waivers if waiver.two_edged]
    spare = _question(record, shape, conditions, bars, [waiver for waiver in waivers if not waiver.two_edged])
    harmless = [each for each in two_edged if each in _question(record, shape, conditions, bars, [each, *spare])]
    if len(harmless) > 1:
        _question(record, shape, conditions, bars, [*harmless, *spare])


def _question(
    record: Record, shape: Geometry, conditions: Conditions, bars: Mapping[str, BarLayout], waivers: list[Waiver]
) -> list[Waiver]:
    """Make the provisos of these waivers, and return those that the wall does not need."""

    def failure(restored: Sequence[Waiver], *, members: bool) -> _Failure | None:
        values = {key: value for waiver in restored for key, value in waiver.standard.items()}
        return _trial(shape, with_values(conditions, {**bars, **values}), members=members)

    while waivers and (failed := failure(waivers, members=True)):
        needed, members = waivers, failed.in_members
        suspects = waivers[::-1] if members else waivers
        alone = (([waiver], found) for waiver in suspects if (found := failure([waiver], members=members)))
        if len(waivers) > 1 and (first := next(alone, None)):
            needed, failed = first
        else:
            for waiver in waivers:
                others = [other for other in needed if other is not waiver]
                if others and (found := failure(others, members=members)):
                    needed, failed = others, found
        ja, en = "。".join(waiver.text.ja for waiver in needed), ". ".join(waiver.text.en for waiver in needed)
        said = Text(
            f"{ja}。標準の扱いでは{failed.text.ja}。この扱いの根拠を確認するか、設計を見直すこと。",
            f"{en}. By the usual rule {failed.text.en}. Justify this, or revise the design.",
        )
        keys = [key for waiver in needed for key in waiver.standard]
        record.proviso(keys[0], said.changed_by(*keys))
        waivers = [waiver for waiver in waivers if waiver not in needed]
    return waivers


def _trial(shape: Geometry, conditions: Conditions, *, members: bool) -> _Failure | None:
    record, loaded = _Trial(), None
    try:
        loaded = check_body(record, shape, conditions)
        if members:
            check_members(record, loaded)
    except InputError:
        return _Failure(Text("土圧が求まらない", "the earth pressure has no solution"), in_members=False)
    except _Failed as failed:
        return _Failure(_described(failed.args[0]), in_members=loaded is not None)
    return None


def _described(check: Check) -> Text:
    name = join(*check.place[:2], check.label, separator=Text("・", ", "))
    figures = ""
    if check.demand is not None and check.limit is not None:
        digits, unit = decimals_for(check.demand, check.unit), check.unit.strip("-").replace("2", "²")
        sign = ">" if check.sense == "<=" else "<"
        figures = f" ({fixed(check.demand, digits)} {sign} {fixed(check.limit, digits)} {unit}".rstrip() + ")"
    return Text(f"「{localise(name, 'ja')}」が NG となる{figures}", f"'{localise(name, 'en')}' fails{figures}")
