"""One case of an excavation with one wall, from its stages to its last member."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from analysis.record import Note, Record
from analysis.source import STATICS, Source, derived
from analysis.standards.kinki_common import earth_retaining as kinki
from analysis.structures.excavation import (
    anchors,
    conventional,
    drawdown,
    elastoplastic,
    equilibrium,
    pressures,
    scope,
    small,
    struts,
    ties,
    wall_checks,
    worst,
)
from analysis.structures.excavation.base_stability import check_base
from analysis.structures.excavation.curves import Peaks, envelope
from analysis.structures.excavation.level import BEAMS, Demand, Level
from analysis.structures.excavation.site import Site, Stage
from analysis.structures.excavation.staged import Model, Run
from analysis.structures.excavation.wall import Wall
from analysis.structures.excavation.wall_checks import UNSOLVED, Lagging
from analysis.text import Text, Words

_LEVELS: dict[str, type[Level]] = {"strut": struts.StrutLevel, "anchor": anchors.AnchorLevel, "tie": ties.TieLevel}
_DESCRIBE = {"strut": struts.describe, "anchor": anchors.describe, "tie": ties.describe}
SUPPORTS = Text("支保工", "Supports")


class Outcome(NamedTuple):
    """What was settled. `levels` is empty, and `lagging` None, where no loads could be found."""

    length: float
    levels: tuple[Level, ...]
    lagging: Lagging | None


class _Analysis(NamedTuple):
    """`peaks` is None unless every stage was solved; `pressure` is the greatest on the lagging.

    `peaks` and `demands` hold the method's own figures, and `further` the wall's forces in other cases, by name.
    """

    length: float
    peaks: Peaks | None = None
    levels: tuple[Level, ...] = ()
    demands: tuple[Demand, ...] = ()
    pressure: float | None = None
    further: tuple[tuple[str, Text, Peaks], ...] = ()


_Sizer = Callable[[Site, Sequence[Demand]], tuple[Level, ...]]
_Report = Callable[[Record, Model, Sequence[Run]], Peaks | None]


def calculate(record: Record, site: Site, wall: Wall, length: float, levels: Sequence[Level] = ()) -> Outcome:
    """Check a wall of this length, on these `levels` or on ones that are sized for it."""
    kept = tuple(level.under(site) for level in levels)
    found, lagging = _analyse(record, site, wall, length, (lambda *_: kept) if kept else _sized)
    if site.geometry.strut_depths:
        with record.section(SUPPORTS):
            _check_supports(record, site, found)
    record.settle()
    return Outcome(found.length, found.levels, lagging)


def try_wall(record: Record, site: Site, wall: Wall, length: float | None) -> float:
    """Make only those checks of `calculate` that concern the wall and the excavation base.

    Return the length: if None is given, the shortest that the stages and boiling allow.
    """
    weighed = site.conditions.deck or site.geometry.support_type == "anchor"
    return _analyse(record, site if weighed else _any_wales(site), wall, length, _sized)[0].length


def _any_wales(site: Site) -> Site:
    """Wales and braces are slow to choose, and change no stiffness. Where only that matters, any will do."""
    named = dict.fromkeys(("wale_sections", "brace_sections"), (BEAMS[0].name,))
    return replace(site, geometry=site.geometry.model_copy(update=named))


def _analyse(
    record: Record, site: Site, wall: Wall, length: float | None, size: _Sizer
) -> tuple[_Analysis, Lagging | None]:
    method = _elastoplastic if site.conditions.method == "elastoplastic" else _conventional
    found = method(record, site, wall, length, size)
    with record.section(Text("土留め壁の照査", "Checks of the wall")):
        scope.check(record, site, wall)
        lagging = _check_wall(record, site, wall, found)
    record.settle()
    return found, lagging


def _conventional(record: Record, site: Site, wall: Wall, length: float | None, size: _Sizer) -> _Analysis:
    with record.section(Text("各掘削段階の計算 (慣用法)", "Stages, by the conventional method")):
        solved = conventional.analyse(record, site, wall)
        most = worst.find(record, site, wall, solved)
        final = solved[site.stages[-1]]
        if (
            site.conditions.pressure.small_excavation
            and small.applies(site)
            and all(solved.values())
            and final
            and final.used
        ):
            most = small.widen(record, site, wall, final.loads, most)
    toes = {stage: one and one.toe for stage, one in solved.items()}
    length = _length_and_base(record, site, toes, length, most.toes)
    if final is None:
        return _Analysis(length)
    each = [one.peaks for one in solved.values() if one]
    peaks = envelope(each) if len(each) == len(solved) else None
    further = [("worst", worst.WORST, most.peaks)] if peaks and any(map(_exceeds, most.peaks, peaks)) else []
    if peaks and len(site.stages) == 1 and scope.beyond_chang(site):
        further += _on_yielding_soil(record, site.variant("plastic"), wall, length)
    loads = zip(final.loads, most.loads or final.loads, strict=True)
    demands = tuple(Demand(load, most.wedge_foot, more if _exceeds(more, load) else None) for load, more in loads)
    return _Analysis(length, peaks, size(site, demands), demands, most.pressure, tuple(further))


def _exceeds(value: float, other: float) -> bool:
    return value > other * (1 + 1e-6)


def _on_yielding_soil(record: Record, site: Site, wall: Wall, length: float) -> list[tuple[str, Text, Peaks]]:
    """A cantilever too tall for Chang's method can move many times as far as that says."""
    with record.section(_YIELDING):
        peaks = elastoplastic.stand_alone(record, Model(site, wall, site.head + length))
    return [("plastic", _YIELDING, peaks)] if peaks else []


def _elastoplastic(record: Record, site: Site, wall: Wall, length: float | None, size: _Sizer) -> _Analysis:
    with record.section(Text("つり合い根入れ長", "Embedment for balance")):
        needs = elastoplastic.embed(record, site, wall)
        limit = None if site.geometry.strut_depths else equilibrium.stand(record, site, wall, site.stages[0])
    toes = {stage: one and one.toe for stage, one in needs.items()}
    length = _length_and_base(record, site, toes, length, {equilibrium.EQUILIBRIUM: limit.toe} if limit else {})
    if (
        site.conditions.staging.both_water_pressures
        and site.geometry.strut_depths
        and pressures.seeps_in_sand(site, site.head + length)
    ):
        elastoplastic.check_seeping_balance(record, site, wall, site.head + length)
    final = needs[site.stages[-1]]
    foot = final.virtual_support if final else site.head + length
    model = Model(site, wall, site.head + length)

    others = list(_other_water(record, model))

    def demands(loads: Sequence[float], *cases: Sequence[float]) -> tuple[Demand, ...]:
        pairs = zip(loads, map(max, zip(loads, *filter(None, cases), strict=True)), strict=True)
        return tuple(Demand(load, foot, other if _exceeds(other, load) else None) for load, other in pairs)

    # Members are sized for the most that they were ever asked to hold, so they only grow and the loop ends.
    most: Sequence[float] = [0.0] * len(site.geometry.strut_depths)
    rough = _any_wales(site)
    levels, stiffnesses = size(rough, demands(most)), None
    while stiffnesses != (stiffnesses := [float(level.stiffness(Record(), site)) for level in levels]):
        runs = _runs(model, levels, stiffnesses)
        other_runs = [_runs(other, levels, stiffnesses) for other, _ in others]
        other_loads = list(map(_greatest_loads, other_runs))
        if loads := _greatest_loads(runs):
            most = list(map(max, most, loads, *filter(None, other_loads)))
            levels = size(rough, demands(most))
    if rough.geometry != site.geometry:
        levels = size(site, demands(most))
    with record.section(Text("弾塑性計算", "Elasto-plastic analysis")):
        for level in levels:
            level.stiffness(record, site)
        if (peaks := elastoplastic.report(record, model, *runs)) is None:
            return _Analysis(length)
        found, pressure = [peaks], max(map(model.pressure_above_base, runs))
        for (other, report), its_runs in zip(others, other_runs, strict=True):
            if its_peaks := report(record, other, its_runs):
                found.append(its_peaks)
                pressure = max(pressure, *map(other.pressure_above_base, its_runs))
    worst_peaks = envelope([*found, Peaks(0.0, limit.moment if limit else 0.0, 0.0)])
    further = (("worst", worst.WORST, worst_peaks),) if any(map(_exceeds, worst_peaks, peaks)) else ()
    return _Analysis(length, peaks, levels, demands(loads, *other_loads), pressure, further)


def _other_water(record: Record, model: Model) -> Iterator[tuple[Model, _Report]]:
    """The same wall under other water pressures, each with what prints it."""
    site, toe = model.site, float(model.nodes[-1])
    if dry := _drained_model(record, model):
        yield dry, elastoplastic.report_dry
    if site.conditions.staging.both_water_pressures and pressures.seeps_under_clay(site, toe):
        yield Model(site.variant("hydrostatic"), model.wall, toe, seepage=False), elastoplastic.report_still


def _drained_model(record: Record, model: Model) -> Model | None:
    """Lower water moves the wall less before a support goes in, which can leave that support more to carry.

    The last one gains most where the earlier stages are drier and the final one hardly is: with the water at the base
    from which it goes in or, as lagging drains to each base, at the final one. A self-standing wall is tried dry.
    """
    site = model.site
    if not site.wet or site.conditions.cofferdam:
        return None
    if not site.conditions.pressure.worst_case:
        record.note(Note.CHOICE, worst.LEFT_OUT)
        return None
    to = site.stages[-2 if site.watertight else -1].base if site.geometry.strut_depths else None
    return Model(site.drained(to), model.wall, float(model.nodes[-1]))


def _greatest_loads(runs: Sequence[Run]) -> tuple[float, ...]:
    """Of each level; empty where a run has no equilibrium."""
    if any(run.collapsed for run in runs):
        return ()
    return tuple(map(max, zip(*(run.loads for run in runs), strict=True)))


def _runs(model: Model, levels: Sequence[Level], stiffnesses: list[float]) -> list[Run]:
    """The side walls and, where struts of another length hold them, the end walls."""
    ends = [stiffness * level.end_share for stiffness, level in zip(stiffnesses, levels, strict=True)]
    return [model.run(stiffnesses), *([model.run(ends)] if ends != stiffnesses else [])]


def _length_and_base(
    record: Record, site: Site, toes: Mapping[Stage, float | None], length: float | None, further: Mapping[Words, float]
) -> float:
    with record.section(Text("根入れ長と壁長", "Embedment and length")):
        length = wall_checks.adopt_length(record, site, toes, length, further)
    with record.section(Text("掘削底面の安定", "Stability of the excavation base")):
        check_base(record, site, site.head + length)
        drawdown.state(record, site)
    record.settle()
    return length


def _sized(site: Site, demands: Sequence[Demand]) -> tuple[Level, ...]:
    kind = _LEVELS[site.geometry.support_type]
    return tuple(kind.sized(site, number, demand) for number, demand in enumerate(demands, 1))


def _check_wall(record: Record, site: Site, wall: Wall, found: _Analysis) -> Lagging | None:
    vertical_loads = [
        level.vertical_load(site, demand.most) for level, demand in zip(found.levels, found.demands, strict=True)
    ]
    axial = 0.0
    if site.conditions.deck or any(vertical_load.pull for vertical_load in vertical_loads):
        with record.section(Text("鉛直支持力", "Bearing")):
            axial = wall_checks.check_bearing(record, site, wall, found.length, vertical_loads)
    else:
        record.note(Note.ASSUMPTION, _NO_VERTICAL_LOAD)
    with record.section(Text("応力度と変位", "Stress and displacement")):
        if found.peaks:
            wall_checks.check_stress(record, site, wall, found.peaks, axial)
            wall_checks.check_displacement(record, site, found.peaks.displacement)
        else:
            record.skip(site.check_key("wall.steel_stress"), wall_checks.WALL_STRESS, UNSOLVED)
            record.skip(site.check_key("wall.displacement"), wall_checks.DISPLACEMENT, UNSOLVED)
    for name, case, peaks in found.further:
        with record.section(Text(f"応力度と変位 ({case.ja})", f"{case.en}: stress and displacement")):
            wall_checks.check_stress(record, site.variant(name), wall, peaks, axial)
            if found.peaks and _exceeds(peaks.displacement, found.peaks.displacement):
                wall_checks.check_displacement(record, site.variant(name), peaks.displacement)
    if site.watertight:
        return None
    title = Text("横矢板", "Lagging")
    with record.section(title, kinki.LAGGING):
        if found.pressure is not None:
            return wall_checks.check_lagging(record, site, wall, found.pressure)
        record.skip("lagging", title, UNSOLVED)
        return None


def _check_supports(record: Record, site: Site, found: _Analysis) -> None:
    _DESCRIBE[site.geometry.support_type](record, site)
    if not found.levels:
        record.skip("support", SUPPORTS, UNSOLVED)
    for level, demand in zip(found.levels, found.demands, strict=True):
        number, depth = level.number, level.depth
        with record.section(Text(f"第 {number} 段 (GL-{depth:.2f} m)", f"Level {number} (GL-{depth:.2f} m)")):
            label = Text("設計反力 (壁 1 m 当り)", "Design load, per metre of wall")
            record.let("R", demand.load, "kN", label, f"{level.key('support')}.reaction", source=_load_rule(site))
            level.check(record, site, demand.load)
            level.state_conditions(record, site, demand.most)
        if demand.worst:
            again = level.in_the_worst_case()
            with record.section(Text(f"第 {number} 段 ({worst.WORST.ja})", f"Level {number}, in the worst case")):
                label = Text("全条件の最大反力 (壁 1 m 当り)", "Greatest load of all cases, per metre of wall")
                record.let("R", demand.worst, "kN", label, f"{again.key('support')}.reaction", source=_OF_ALL_CASES)
                again.check(record, site, demand.worst)


def _load_rule(site: Site) -> Source:
    if site.conditions.method == "elastoplastic":
        return kinki.LEVEL_ENVELOPE
    return STATICS if site.geometry.support_type == "tie" and len(site.stages) == 2 else kinki.LEVEL_LOADS


_OF_ALL_CASES = derived("各条件の支保工反力の最大値", "the greatest load of the cases")
_YIELDING = Text("弾塑性法による確認", "On yielding soil")
_NO_VERTICAL_LOAD = Text(
    "壁には覆工やアンカーの鉛直荷重が作用せず、自重による軸力は無視する。",
    "No deck or anchor loads the wall vertically, and the axial force of its own weight is neglected.",
)
