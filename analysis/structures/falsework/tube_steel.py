"""Pipes and tubes of STK400, to which the manual allows a little less than the defaults do."""

from collections.abc import Callable
from functools import reduce

from analysis.inputs import with_values
from analysis.record import Note, Record
from analysis.record.blocks import governing, matching
from analysis.record.numbers import ratio_text
from analysis.standards.example_temporary_works import falsework as example
from analysis.standards.kinki_common import falsework as manual
from analysis.structures.falsework.conditions import Conditions
from analysis.text import Text, join

_BENDING, _SHEAR = manual.ALLOWABLE_STEEL["STK400"]
_FIGURES = {
    "bracing.strength": (Text("単管の基準強度", "F of the pipes"), manual.STK400_STRENGTH, example.PIPE_STRENGTH),
    "bracing.tension": (Text("単管の許容引張応力度", "tension of the pipes"), _BENDING, example.TUBE_STRESS),
    "slab.bearer.bending": (Text("大引の許容曲げ応力度", "bending of the bearers"), _BENDING, example.TUBE_STRESS),
    "slab.bearer.shear": (
        Text("大引の許容せん断応力度", "shear of the bearers"),
        _SHEAR,
        manual.ALLOWABLE_STEEL["SS400"][1],
    ),
}
"""The manual's figure and the default, N/mm2. One above the default is that of a stronger steel."""
_CHECKS = {"bracing": ("bracing.*.axial_force",), "slab": ("*bearer.*_stress",)}
_SAFE_RATIO = 0.95  # below the least of the manual's figures over their defaults


def warn_of_stk400(record: Record, built: Conditions, check: Callable[[Record, Conditions], object]) -> None:
    """Give both figures where a pipe or a bearer that passes would fail at the manual's. `check` selects nothing."""
    for table, patterns in _CHECKS.items():
        close = [
            one.key
            for one in matching(record.checks, patterns)
            if one.verdict == "ok" and (one.ratio or 0.0) > _SAFE_RATIO
        ]
        if not close:
            continue
        used = {key: _value(built, key) for key in _FIGURES if key.startswith(table)}
        used = {key: value for key, value in used.items() if _FIGURES[key][1] < value <= _FIGURES[key][2]}
        check(trial := Record(), with_values(built, {key: _FIGURES[key][1] for key in used}))
        if (miss := governing(matching(trial.checks, close))) and miss.verdict == "ng":
            what = join(*miss.place, miss.label, separator=" / ")
            record.note(Note.WARNING, _warning(used, what, ratio_text(miss.ratio or 0.0)))


def _value(conditions: Conditions, key: str) -> float:
    value: object = reduce(getattr, key.split("."), conditions)
    assert isinstance(value, float)
    return value


def _warning(used: dict[str, float], what: Text, ratio: str) -> Text:
    comma, clause = Text("、", ", "), manual.STEEL_GRADES.text
    ours = join(*(join(_FIGURES[key][0], f"{value:g}") for key, value in used.items()), separator=comma)
    theirs = join(*(f"{_FIGURES[key][1]:g}" for key in used), separator=comma)
    return Text(
        f"{ours.ja} N/mm² で照査した。STK400 の値は {theirs.ja} N/mm²（{clause.ja}）であり、これによると"
        f"「{what.ja}」は NG（照査値 {ratio}）となる。鋼種を確認し、STK400 であれば部材を見直すこと。",
        f"The checks take {ours.en} N/mm². STK400 has {theirs.en} N/mm² ({clause.en}), with which “{what.en}” fails "
        f"at a ratio of {ratio}. Confirm the grade, and strengthen the design if it is STK400.",
    ).changed_by(*used)
