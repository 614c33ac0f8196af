"""The most that wall and supports must carry, where the conventional method's one calculation is not the worst.

Four things can ask for more: the limit equilibrium of the cantilever; a fall of the groundwater, which makes the soil
heavier; the class of ground on the other side of its threshold; and a stage's own reaction on its lowest support.
"""

from collections.abc import Iterator
from typing import NamedTuple

from analysis.record import Note, Record
from analysis.record.blocks import Cell
from analysis.structures.excavation import apparent, conventional, equilibrium, pressures
from analysis.structures.excavation.conventional import Solved, Stages
from analysis.structures.excavation.curves import Peaks, envelope
from analysis.structures.excavation.equilibrium import EQUILIBRIUM, Limit
from analysis.structures.excavation.site import Site, Stage
from analysis.structures.excavation.wall import Wall
from analysis.text import Text, Words, join

WORST = Text("最も不利な条件", "The worst case")
_GIVEN, _DRY = Text("設計水位", "As given"), Text("水位低下時", "Dry ground")
_HEAVIER = Text("不利な地盤区分", "heavier class")


class Worst(NamedTuple):
    """The envelope of all cases: `loads` of the levels, `pressure` on the lagging, and the further `toes` asked for."""

    peaks: Peaks
    loads: tuple[float, ...]
    pressure: float
    wedge_foot: float
    toes: dict[Words, float]


class _Case(NamedTuple):
    """`stages` have the class of their own ground, and those in `heavier` are solved again in another."""

    name: Text
    site: Site
    stages: Stages
    limit: Limit | None
    heavier: Stages

    def results(self) -> Iterator[tuple[Text, Stage, Solved]]:
        """Each stage that has a balance, with the name of its row."""
        for name, stages in ((self.name, self.stages), (self.heavier_name, self.heavier)):
            yield from ((name, stage, one) for stage, one in stages.items() if one)

    @property
    def heavier_name(self) -> Text:
        return join(self.name, _HEAVIER, separator=", ")


class _Load(NamedTuple):
    """What one case puts on one level, kN per metre of wall, by which rule and under what pressure."""

    level: int
    case: Text
    rule: Text
    stage: Stage
    used: apparent.Apparent | None
    load: float


def find(record: Record, site: Site, wall: Wall, solved: Stages) -> Worst:
    """Solve the further cases and print what they give. One that has no balance is a failed check."""
    first = site.stages[0]
    limit = equilibrium.stand(record, site, wall, first) if first in solved else None
    cases, loads = [_Case(_GIVEN, site, solved, limit, {})], tuple[float, ...]()
    pressure = [one.pressure for one in solved.values() if one and solved[site.stages[-1]] is one]
    if not site.conditions.pressure.worst_case:
        record.note(Note.CHOICE, LEFT_OUT)
    elif all(solved.values()) and not site.conditions.cofferdam and (site.wet or first != site.stages[-1]):
        with record.section(WORST):
            if site.wet:
                record.say(_WHY_DRY)
            if site.has_clay and any(one and one.used for one in solved.values()):
                record.say(_WHY_HEAVIER)
            cases = [_case(_GIVEN, site, wall, solved, limit), *([_dry(record, site, wall)] if site.wet else [])]
            cases += [one for case in cases for one in _on_the_way(case, wall)]
            record.table(_STAGES, _STAGE_HEAD, _stage_rows(cases), [0, 0, 3, 3, 1, 2, 2, 2, 1])
            whole = [case for case in cases if all(case.stages.values())]
            loads = _level_loads(record, whole)
            pressure += [most for case in whole for most in _on_lagging(case)]
    stages = [one for case in cases for *_, one in case.results()]
    limits = [Peaks(0.0, case.limit.moment, 0.0) for case in cases if case.limit]
    finals = [one.virtual_support for case in cases if (one := case.stages[case.site.stages[-1]])]
    peaks = envelope([Peaks(0.0, 0.0, 0.0), *limits, *(one.peaks for one in stages)])
    return Worst(peaks, loads, max(pressure, default=0.0), max(finals, default=0.0), dict(_toes(cases)))


def _case(name: Text, site: Site, wall: Wall, stages: Stages, limit: Limit | None = None) -> _Case:
    return _Case(name, site, stages, limit, conventional.in_the_heavier_class(site, wall, stages))


def _dry(record: Record, site: Site, wall: Wall) -> _Case:
    dry, trial, first = site.drained(), Record(), site.stages[0]
    stages = conventional.analyse(trial, dry, wall)
    limit = equilibrium.stand(trial, dry, wall, first) if first in stages else None
    for failed in (check for check in trial.checks if check.verdict == "ng"):
        record.fail(failed.key, join(_DRY, failed.place[0], failed.label, separator=", "), failed.reason)
    return _case(_DRY, dry, wall, stages, limit)


def _on_the_way(case: _Case, wall: Wall) -> Iterator[_Case]:
    """The last stage at those of its bases where the ground still counts as a heavier class than in the end."""
    site, last = case.site, case.site.stages[-1]
    if not (final := case.stages[last]) or not final.used or site.conditions.pressure.apparent_factor:
        return
    for base in apparent.heavier_bases(site, apparent.heaviest_factor(site, last.base, final.virtual_support)):
        dug = site.dug_to(last._replace(base=base))
        name = join(case.name, Text(f"GL-{base:.2f} m まで掘削", f"dug to GL-{base:.2f} m"), separator=", ")
        yield _case(name, dug, wall, conventional.analyse(Record(), dug, wall))


def _toes(cases: list[_Case]) -> Iterator[tuple[Words, float]]:
    for case in cases:
        if case.limit:
            yield EQUILIBRIUM if case.name == _GIVEN else join(_DRY, EQUILIBRIUM, separator=", "), case.limit.toe
        if case.name == _DRY and (toes := [one.toe for one in case.stages.values() if one]):
            yield _DRY, max(toes)


def _heaviest(case: _Case) -> list[apparent.Apparent]:
    """Of each stage that has an apparent pressure, from the first support on."""
    return [
        apparent.heaviest(case.site, stage, one.virtual_support)
        for stage, one in case.stages.items()
        if one and one.used
    ]


def _on_lagging(case: _Case) -> list[float]:
    return [*(one.pressure for one in _heaviest(case)), *(one.pressure for one in case.stages.values() if one)]


def _level_loads(record: Record, cases: list[_Case]) -> tuple[float, ...]:
    """A level takes its share of the heaviest pressure that it stands through, or its stage's reaction."""
    levels = range(1, len(cases[0].site.geometry.strut_depths) + 1)
    found = [one for case in cases for one in _loads(case)]
    most = tuple(max(one.load for one in found if one.level == level) for level in levels)
    if most:
        record.say(_RULES)
        record.table(_LEVELS, _LEVEL_HEAD, _level_rows(cases[0], found, most), [0, 0, 0, 0, 1, 3, 2, 2])
    return most


def _loads(case: _Case) -> Iterator[_Load]:
    if heavy := _heaviest(case):
        each = [max(heavy[index:], key=lambda one: one.pressure) for index in range(len(heavy))]
        water = pressures.net_water(case.site, case.site.depth, case.site.depth).above
        for level, (used, load) in enumerate(
            zip(each, apparent.level_loads(Record(), case.site, each, water), strict=True), 1
        ):
            yield _Load(
                level, case.heavier_name if used.stage in case.heavier else case.name, _SHARE, used.stage, used, load
            )
    for name, stage, one in case.results():
        if stage.supports:
            yield _Load(len(stage.supports), name, _REACTION, stage, one.used, one.reaction)


def _level_rows(given: _Case, found: list[_Load], most: tuple[float, ...]) -> Iterator[tuple[Cell, ...]]:
    final = given.stages[given.site.stages[-1]]
    for level, (own, greatest) in enumerate(zip(final.loads if final else most, most, strict=True), 1):
        yield level, _GIVEN, _OWN, None, None, None, None, own
        for _, name, rule, stage, used, load in (one for one in found if one.level == level):
            pressure = (used.factor, used.weight, used.pressure) if used else (None, None, None)
            yield level, name, rule, stage.number, *pressure, load
        yield level, Text("最大", "Greatest"), None, None, None, None, None, greatest


def _stage_rows(cases: list[_Case]) -> Iterator[tuple[Cell, ...]]:
    for case in cases:
        for name, stage, one in case.results():
            foot = one.virtual_support if stage.supports else None
            used = (one.used.factor, one.used.pressure) if one.used else (None, None)
            moved, moment, shear = one.peaks
            yield name, stage.number, one.toe, foot, *used, moment, shear, moved or None
            if case.limit and not stage.supports:
                toe, moment = case.limit
                yield join(case.name, EQUILIBRIUM, separator=", "), 1, toe, None, None, None, moment, None, None


_WHY_DRY = Text(
    "慣用法では、地下水位が高いほど荷重が小さくなることがある。そこで同じ計算を、地下水がない場合 (水位低下時) に"
    "ついても行う。",
    "In the conventional method, higher groundwater can lessen the load. So the same calculation is made without it.",
)
_WHY_HEAVIER = Text(
    "掘削の途中や地盤が設計値より強いときに仮想支持点が浅くなり、土圧の大きい地盤区分となる段階は、"
    "その区分となる最も深い仮想支持点についても計算する。"
    "地質による係数は、砂質土地盤で b = 2、硬い粘性土地盤で c = 4、軟らかい粘性土地盤で c = 6 である。",
    "On the way down, or in soil stronger than its design values, the virtual support lies higher. Where that gives a "
    "heavier class of ground, the stage is also solved with the deepest support that does. "
    "The factor is b = 2 in sandy ground, c = 4 in firm clay and c = 6 in soft clay.",
)
_RULES = Text(
    "各段の支保工には、次の最大値を考慮する。「下方分担法」は、その段が経験する掘削段階のうち最大の断面決定用土圧 p と"
    "水圧による荷重で、γm は仮想支持点が浅い場合も含めた最大値とする。「段階の反力」は、その段が最下段となる掘削段階の"
    "単純ばりの反力で、1 段目はそれより上の荷重を含む。",
    "Each level takes the greatest of these. Its share is that of the water and of the highest apparent pressure p of "
    "the stages that it stands through, with the greatest γm that a higher virtual support would give. Its reaction is "
    "that of the simple beam in the stage in which it is the lowest; that of level 1 includes the load above it.",
)
LEFT_OUT = Text(
    "水位低下時、地盤区分の境界、各掘削段階の反力に対する照査は行っていない。",
    "Dry ground, the heavier class of ground and the stages' reactions are not checked.",
).changed_by("pressure.worst_case")
_STAGES = Text("各条件の計算結果", "What each case gives")
_STAGE_HEAD = (
    Text("条件", "Case"),
    Text("掘削次数", "Stage"),
    Text("必要先端\nm", "Toe needed\nm"),
    Text("仮想支持点\nm", "Virtual support\nm"),
    "b, c",
    "p\nkN/m²",
    "M\nkN·m",
    "S\nkN",
    "δ\nmm",
)
_LEVELS = Text("各条件の支保工反力 (壁 1 m 当り、kN)", "Loads of the levels in each case, kN per metre of wall")
_LEVEL_HEAD = (
    Text("段", "Level"),
    Text("条件", "Case"),
    Text("算定法", "Rule"),
    Text("掘削次数", "Stage"),
    "b, c",
    "γm\nkN/m³",
    "p\nkN/m²",
    "R\nkN",
)
_OWN = Text("最終掘削時の計算", "as found for the last stage")
_SHARE, _REACTION = Text("下方分担法", "share"), Text("段階の反力", "reaction")
