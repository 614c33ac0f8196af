"""The most that wall and supports must carry, where the conventional method's one calculation is not the worst.

Four things can ask for more: the limit equilibrium of the cantilever; a fall of the groundwater, which makes the soil
heavier; the class of ground on the other side of its threshold; and a stage's own reaction on its lowest support.
"""

from collections.abc import Iterator
from typing import NamedTuple

from analysis.excavation import apparent, conventional, equilibrium, pressures
from analysis.excavation.conventional import Stages
from analysis.excavation.curves import Peaks, envelope
from analysis.excavation.equilibrium import EQUILIBRIUM, Limit
from analysis.excavation.pit import Pit
from analysis.excavation.wall import Wall
from analysis.record import Note, Record
from analysis.record.blocks import Cell
from analysis.text import Text, Words, join

WORST = Text("最も不利な条件", "The worst case")
_GIVEN, _SOFTEST, _DRY = (
    Text("設計水位", "As given"),
    Text("地盤区分の境界", "Heavier class"),
    Text("水位低下時", "Dry ground"),
)


class Worst(NamedTuple):
    """The envelope of all cases: `loads` of the levels, `pressure` on the lagging, and the further `toes` asked for."""

    peaks: Peaks
    loads: tuple[float, ...]
    pressure: float
    wedge_foot: float
    toes: dict[Words, float]


class _Case(NamedTuple):
    name: Text
    pit: Pit
    stages: Stages
    limit: Limit | None


def find(record: Record, pit: Pit, wall: Wall, solved: Stages) -> Worst:
    """Solve the further cases and print what they give. One that has no balance is a failed check."""
    first = pit.stages[0]
    limit = equilibrium.stand(record, pit, wall, first) if first in solved else None
    cases, loads = [_Case(_GIVEN, pit, solved, limit)], tuple[float, ...]()
    pressure = [one.pressure for one in solved.values() if one and solved[pit.stages[-1]] is one]
    if not pit.conditions.pressure.worst_case:
        record.note(Note.CHOICE, LEFT_OUT)
    elif all(solved.values()) and not pit.conditions.cofferdam and (pit.wet or first != pit.stages[-1]):
        with record.section(WORST):
            record.say(_WHY)
            cases += _others(record, cases[0], wall)
            cases += [one for case in cases if case.name != _SOFTEST for one in _on_the_way(case, wall)]
            record.table(_STAGES, _STAGE_HEAD, _stage_rows(cases), [0, 0, 3, 3, 1, 2, 2, 2, 1])
            whole = [case for case in cases if all(case.stages.values())]
            loads = _level_loads(record, whole)
            pressure += [most for case in whole for most in _on_lagging(case)]
    stages = [one for case in cases for one in case.stages.values() if one]
    limits = [Peaks(0.0, case.limit.moment, 0.0) for case in cases if case.limit]
    finals = [one.virtual_support for case in cases if (one := case.stages[case.pit.stages[-1]])]
    peaks = envelope([Peaks(0.0, 0.0, 0.0), *limits, *(one.peaks for one in stages)])
    return Worst(peaks, loads, max(pressure, default=0.0), max(finals, default=0.0), dict(_toes(cases)))


def _others(record: Record, given: _Case, wall: Wall) -> Iterator[_Case]:
    pit = given.pit
    if not pit.conditions.pressure.apparent_factor and any(
        one and one.used and apparent.heaviest_factor(pit, stage.floor, one.virtual_support) > one.used.factor
        for stage, one in given.stages.items()
    ):
        yield _Case(_SOFTEST, pit, conventional.analyse(Record(), pit, wall, softest=True), None)
    if pit.wet:
        dry, trial, first = pit.drained(), Record(), pit.stages[0]
        stages = conventional.analyse(trial, dry, wall, softest=True)
        limit = equilibrium.stand(trial, dry, wall, first) if first in stages else None
        for failed in (check for check in trial.checks if check.verdict == "ng"):
            record.fail(failed.key, join(_DRY, failed.place[0], failed.label, separator=", "), failed.reason)
        yield _Case(_DRY, dry, stages, limit)


def _on_the_way(case: _Case, wall: Wall) -> Iterator[_Case]:
    """The last stage at those of its floors where the ground still counts as a heavier class than in the end."""
    pit, last = case.pit, case.pit.stages[-1]
    if not (final := case.stages[last]) or not final.used or pit.conditions.pressure.apparent_factor:
        return
    for floor in apparent.heavier_floors(pit, apparent.heaviest_factor(pit, last.floor, final.virtual_support)):
        dug = pit.dug_to(last._replace(floor=floor))
        name = join(case.name, f"GL-{floor:.2f} m", separator=", ")
        yield _Case(name, dug, conventional.analyse(Record(), dug, wall, softest=True), None)


def _toes(cases: list[_Case]) -> Iterator[tuple[Words, float]]:
    for case in cases:
        if case.limit:
            yield EQUILIBRIUM if case.name == _GIVEN else join(_DRY, EQUILIBRIUM, separator=", "), case.limit.toe
        if case.name == _DRY and (toes := [one.toe for one in case.stages.values() if one]):
            yield _DRY, max(toes)


def _heaviest(case: _Case) -> list[apparent.Apparent]:
    """Of each stage that has an apparent pressure, from the first support on."""
    return [
        apparent.heaviest(case.pit, stage, one.virtual_support)
        for stage, one in case.stages.items()
        if one and one.used
    ]


def _on_lagging(case: _Case) -> list[float]:
    return [*(one.pressure for one in _heaviest(case)), *(one.pressure for one in case.stages.values() if one)]


def _level_loads(record: Record, cases: list[_Case]) -> tuple[float, ...]:
    """A level takes its share of the heaviest pressure that it stands through, or its stage's reaction."""
    pit = cases[0].pit
    if not pit.geometry.strut_depths:
        return ()
    rows: dict[Words, tuple[float, ...]] = {}
    for case in cases:
        if heavy := _heaviest(case):
            each = [max(heavy[index:], key=lambda one: one.pressure) for index in range(len(heavy))]
            water = pressures.net_water(case.pit, case.pit.depth, case.pit.depth).above
            rows[join(case.name, _SHARE, separator=", ")] = apparent.level_loads(Record(), case.pit, each, water)
        reactions = tuple(one.reaction for stage, one in case.stages.items() if one and stage.supports)
        rows[join(case.name, _REACTION, separator=", ")] = reactions
    rows[Text("最大", "Greatest")] = most = tuple(map(max, zip(*rows.values(), strict=True)))
    head = (Text("条件", "Case"), *(Text(f"{n} 段", f"Level {n}") for n in range(1, len(most) + 1)))
    record.table(_LEVELS, head, ((name, *loads) for name, loads in rows.items()), 2)
    return most


def _stage_rows(cases: list[_Case]) -> Iterator[tuple[Cell, ...]]:
    for case in cases:
        for stage, one in case.stages.items():
            if one:
                foot = one.virtual_support if stage.supports else None
                used = (one.used.factor, one.used.pressure) if one.used else (None, None)
                moved, moment, shear = one.peaks
                yield case.name, stage.number, one.toe, foot, *used, moment, shear, moved or None
            if case.limit and not stage.supports:
                toe, moment = case.limit
                yield join(case.name, EQUILIBRIUM, separator=", "), 1, toe, None, None, None, moment, None, None


_WHY = Text(
    "慣用法では、地下水位が高いほど、また仮想支持点が深いほど荷重が小さくなることがある。そこで同じ計算を、"
    "地下水がない場合と、仮想支持点や掘削面が浅ければ重い地盤区分となる場合についても行う。支保工には、"
    "下方分担法による荷重 (その段が経験する最大の断面計算用土圧による) と、その段が最下段となる掘削段階の反力の"
    "大きい方を考慮する。1 段目の反力はそれより上の荷重を含む。",
    "In the conventional method, higher groundwater or a deeper virtual support can lessen the load. So the same "
    "calculation is made without groundwater, and with the heavier class of ground where a shallower floor or virtual "
    "support would give it. "
    "A level takes the greater of its share, under the highest apparent pressure that it stands "
    "through, and its reaction in the stage in which it is the lowest. That of level 1 includes the load above it.",
)
LEFT_OUT = Text(
    "pressure.worst_case = false により、水位低下時、地盤区分の境界、各掘削段階の反力に対する照査を省略した。",
    "With pressure.worst_case = false, dry ground, the heavier class and the stages' reactions are not checked.",
)
_STAGES = Text("各条件の計算結果", "What each case gives")
_STAGE_HEAD = (
    Text("条件", "Case"),
    Text("掘削次数", "Stage"),
    Text("必要先端\nm", "Toe needed\nm"),
    Text("仮想支持点\nm", "Virtual support\nm"),
    "b",
    "p\nkN/m²",
    "M\nkN·m",
    "S\nkN",
    "δ\nmm",
)
_LEVELS = Text("各条件の支保工反力 (壁 1 m 当り、kN)", "Loads of the levels in each case, kN per metre of wall")
_SHARE, _REACTION = Text("下方分担法", "share"), Text("段階の反力", "reaction")
