"""The elasto-plastic method (弾塑性法): its embedment, and the report and checks of its stages."""

from collections.abc import Sequence
from itertools import pairwise, zip_longest
from typing import NamedTuple

import numpy as np

from analysis.record import Note, Record
from analysis.record.charts import Pressure
from analysis.record.numbers import fixed
from analysis.standards.example_temporary_works import earth_retaining as example
from analysis.standards.kinki_common import earth_retaining as kinki
from analysis.standards.temporary_structures import elastoplastic_method, lateral_pressure
from analysis.structures.excavation import cantilever, pressures, working
from analysis.structures.excavation.balance import ACTIVE, BALANCE, PASSIVE, REACH, crossings, find_balance, tabulate
from analysis.structures.excavation.curves import (
    Peaks,
    envelope,
    pressure_of,
    show_envelope,
    show_forces,
    show_pressures,
)
from analysis.structures.excavation.diagram import Diagram, Span
from analysis.structures.excavation.site import Site, Stage
from analysis.structures.excavation.staged import Model, Run, State
from analysis.structures.excavation.wall import Wall
from analysis.text import Text, join


class Need(NamedTuple):
    """The toe that a stage asks for, and the depth of its virtual support."""

    toe: float
    virtual_support: float


def embed(record: Record, site: Site, wall: Wall) -> dict[Stage, Need | None]:
    """The embedment that the last two stages ask for; None for one that has no balance."""
    record.say(_PRESSURES)
    if site.wet:
        record.note(Note.ASSUMPTION, _SEEPAGE)
    if site.wet and site.has_clay:
        if not site.conditions.staging.both_water_pressures:
            record.note(Note.UNVERIFIED, _SEEPAGE_UNDER_CLAY)
        bounded = site.conditions.staging.water_floor
        record.note(*((Note.ASSUMPTION, _AT_LEAST_WATER) if bounded else (Note.CHOICE, _LESS_THAN_WATER)))
    record.table(
        _COEFFICIENT_CAPTION,
        _COEFFICIENT_HEAD,
        _coefficients(site) if record.detailed else (),
        3,
        source=lateral_pressure.ELASTOPLASTIC,
    )
    needs: dict[Stage, Need | None] = {}
    for stage in site.stages[-2:]:
        with record.section(stage.title):
            if stage.supports:
                sides = pressures.lateral(site, stage.base, stage.base + REACH)
                active, passive = (wall.spread(site, side, stage.base) for side in sides[:2])
                balance = find_balance(record, site, stage, active, passive, pressures.Water(stage.base))
                needs[stage] = balance and Need(balance.toe, stage.base + balance.virtual_support)
            else:
                fixity = cantilever.embed(record, site, wall, stage)
                needs[stage] = fixity and Need(fixity.toe, stage.base)
    return needs


def report(record: Record, model: Model, run: Run, ends: Run | None = None) -> Peaks | None:
    """Print and check the stages; return their envelope, or None where one has no equilibrium.

    `ends` is the run of the end walls, where it differs.
    """
    site = model.site
    record.say(_METHOD)
    record.note(Note.ASSUMPTION, _ASSUMED)
    if any(site.conditions.staging.preloads):
        record.note(Note.ASSUMPTION, _PRELOAD)
        record.note(Note.UNVERIFIED, _PRELOAD.changed_by("staging.preloads"))
    for state in run.states:
        stage = state.stage
        with record.section(
            Text(f"第 {stage.number} 段のプレロード", f"Preloading level {stage.number}")
            if state.jacking
            else stage.title
        ):
            _report_state(record, model, state)
    if collapsed := run.collapsed or (ends and ends.collapsed):
        with record.section(collapsed.title):
            key = site.check_key(f"wall.stage_{collapsed.number}.equilibrium")
            record.fail(key, _EQUILIBRIUM, _NO_EQUILIBRIUM, source=elastoplastic_method.MODEL)
        return None
    states = run.states
    if ends:
        states += ends.states
        with record.section(Text("妻側の壁", "End walls")):
            record.say(_END_WALLS)
            _tabulate(record, ends)
    with record.section(Text("包絡値と弾性領域", "Envelopes and the elastic share")):
        if record.detailed:
            show_envelope(record, site.stages[-1], [state.curves for state in states])
        _check_elastic_zone(record, site, states)
    return envelope(state.curves.peaks for state in states)


def _check_elastic_zone(record: Record, site: Site, states: Sequence[State]) -> None:
    """Its share of the embedment and, as the manual asks, that it takes in the toe."""
    rules, label = site.conditions.staging, Text("根入れ部の弾性領域率", "Elastic share of the embedment")
    least, remark = min(state.elastic_ratio for state in states), Text("全段階の最小値", "the least of all stages")
    least = record.let(
        "r_e", least, "-", label, site.key("wall.elastic_ratio"), source=example.ELASTIC_ZONE, remark=remark
    )
    key, source = site.check_key("wall.elastic_ratio"), rules.source_of("min_elastic_ratio")
    record.check(key, label, least, rules.min_elastic_ratio, "-", at_least=True, source=source)
    worst = max(states, key=lambda state: state.toe[0] / max(state.toe[1], 1e-9))
    (reaction, limit), number = worst.toe, worst.stage.number
    if rules.elastic_toe:
        source, remark = (
            elastoplastic_method.MODEL,
            Text(f"最も不利な {number} 次掘削", f"in stage {number}, the worst"),
        )
        label = Text("壁先端の弾性反力 (背面側への変位は 0)", "Elastic reaction at the toe, 0 if it moves back")
        reaction = record.let(
            "p_k", reaction, "kN/m", label, site.key("wall.toe_reaction"), source=source, remark=remark
        )
        label = Text("壁先端の有効受働側圧", "Passive less at rest, at the toe")
        limit = record.let("p_e", limit, "kN/m", label, site.key("wall.toe_resistance"), source=source, remark=remark)
        label = Text("壁先端の弾性領域", "Elastic zone at the toe")
        record.check(
            site.check_key("wall.elastic_toe"), label, reaction, limit, "kN/m", source=elastoplastic_method.EMBEDMENT
        )
    elif reaction > limit:
        record.note(Note.WARNING, _yielding_toe(number, reaction, limit))


def report_still(record: Record, model: Model, runs: Sequence[Run]) -> Peaks | None:
    """Print the same walls in water that does not seep; return their envelope, or None where one falls."""
    with record.section(Text("静水圧とした場合", "Hydrostatic water")):
        record.say(join(_STILL, working.cited(lateral_pressure.PORE_WATER)))
        if peaks := _report_case(record, model, runs):
            _check_elastic_zone(record, model.site, [state for run in runs for state in run.states])
    return peaks


def check_seeping_balance(record: Record, site: Site, wall: Wall, toe: float) -> None:
    """The embedment of the last two stages again, with the gradient that this toe gives the water."""
    with record.section(Text("浸透を考慮したつり合い根入れ長", "Embedment for balance, with seepage")):
        record.say(join(_SEEPING_BALANCE, working.cited(lateral_pressure.PORE_WATER)))
        for stage in (stage for stage in site.stages[-2:] if stage.supports):
            with record.section(stage.title):
                sides = pressures.lateral(site, stage.base, toe, seepage=True)
                key, label = (
                    site.check_key(f"wall.seepage.stage_{stage.number}.embedment"),
                    Text("根入れ長", "Embedment"),
                )
                source, support = elastoplastic_method.EMBEDMENT, stage.supports[-1]
                found = next(crossings(sides.active - sides.passive, support, pressures.Water(stage.base)), None)
                if found is None:
                    record.fail(key, label, _NO_SEEPING_BALANCE, source=source)
                    continue
                if record.detailed:
                    caption = Text(
                        "つり合い深さにおける最下段支保工まわりのモーメント",
                        "Moments about the lowest support at the balance depth",
                    )
                    tabulate(
                        record,
                        caption,
                        {ACTIVE: sides.active, PASSIVE: sides.passive},
                        support,
                        stage.base + found,
                        support,
                    )
                depth = record.let("d_0", found, "m", BALANCE, source=kinki.BALANCE, remark=working.FROM_THE_TABLE)
                needed = record.let(
                    "d", kinki.EMBEDMENT_MARGIN * depth, "m", Text("必要根入れ長", "Embedment needed"), source=source
                )
                record.check(key, label, toe - stage.base, needed, "m", at_least=True, source=source)


def report_dry(record: Record, model: Model, runs: Sequence[Run]) -> Peaks | None:
    """Print the same walls in lower water; return their envelope, or None where a stage has no equilibrium."""
    with record.section(Text("水位低下時", "Lower water")):
        record.say(_DRY)
        return _report_case(record, model, runs)


def _report_case(record: Record, model: Model, runs: Sequence[Run]) -> Peaks | None:
    if collapsed := next((run.collapsed for run in runs if run.collapsed), None):
        key = model.site.check_key(f"wall.stage_{collapsed.number}.equilibrium")
        record.fail(key, _EQUILIBRIUM, _NO_EQUILIBRIUM, source=elastoplastic_method.MODEL)
        return None
    _tabulate(record, runs[0])
    for ends in runs[1:]:
        record.say(Text("妻側の壁:", "End walls:"))
        _tabulate(record, ends)
    return envelope(state.curves.peaks for run in runs for state in run.states)


def stand_alone(record: Record, model: Model) -> Peaks | None:
    """Print a cantilever that the conventional method has designed; None, with a failed check, if it falls."""
    record.say(join(_BEYOND_CHANG, _PRESSURES, _METHOD))
    run = model.run([])
    if run.collapsed:
        record.fail(
            model.site.check_key("wall.stage_1.equilibrium"),
            _EQUILIBRIUM,
            _NO_EQUILIBRIUM,
            source=elastoplastic_method.MODEL,
        )
        return None
    _report_state(record, model, run.states[0])
    return run.states[0].curves.peaks


def _tabulate(record: Record, run: Run) -> None:
    rows = ((state.stage.number, *state.curves.peaks, state.elastic_ratio) for state in run.states)
    record.table("", (Text("掘削次数", "Stage"), *_STAGE_HEAD[:4]), rows, [0, 1, 2, 2, 3])
    if run.loads:
        record.table("", _LEVEL_HEAD[::3], enumerate(run.loads, 1), [0, 2])


def _report_state(record: Record, model: Model, state: State) -> None:
    stage, peaks = state.stage, state.curves.peaks
    key = model.site.key(f"stage_{stage.number}{'.preload' if state.jacking else ''}")
    for name, value, unit in zip(peaks._fields, peaks, ("mm", "kN*m", "kN"), strict=True):
        record.keep(f"{key}.{name}", value, unit)
    record.keep(f"{key}.elastic_ratio", state.elastic_ratio, "-")
    for number, reaction in enumerate(state.reactions, 1):
        record.keep(f"{key}.level_{number}.reaction", reaction, "kN")
    for number, preceding in enumerate(state.preceding, 1):
        record.keep(f"support.level_{number}.preceding_displacement", preceding, "mm")
    if not record.detailed:
        return
    lengths = np.diff(model.nodes)
    pushed, resisted = (float(load.mean(axis=1) @ lengths) for load in (state.pushed, state.resisted))
    held = sum(state.reactions) * model.wall.strip
    record.table(
        "",
        _STAGE_HEAD,
        [[*peaks, state.elastic_ratio, pushed, resisted, held]],
        [1, 2, 2, 3, 2, 2, 2],
        source=elastoplastic_method.MODEL,
    )
    if state.reactions:
        levels = zip_longest(model.site.geometry.strut_depths[: len(state.reactions)], state.preceding, state.reactions)
        record.table("", _LEVEL_HEAD, [(number, *level) for number, level in enumerate(levels, 1)], [0, 3, 2, 2])
    load, capacity = model.loads[stage]
    if preloaded := any(model.site.conditions.staging.preloads):
        load = Diagram(Span(*ends, *values) for ends, values in zip(pairwise(model.nodes), state.pushed, strict=True))
    limit = _in_view(capacity.between(stage.base, np.inf), 1.5 * max(load.greatest, state.resisted.max()))
    embedded = np.repeat(model.nodes[:-1] >= stage.base - 1e-9, 2)
    reactions, depths = (values[embedded].tolist() for values in (state.resisted.ravel(), state.curves.depth))
    drawn = [
        pressure_of(_LIMIT, limit, resisting=True),
        Pressure(Text("地盤反力", "Soil reaction"), reactions, depths, resisting=True, smooth=True),
        pressure_of(_LOAD, load, smooth=preloaded),
    ]
    show_pressures(record, stage, drawn)
    show_forces(record, stage, state.curves)


def _in_view(limit: Diagram, most: float) -> Diagram:
    """Down to where it passes `most`; the rest would only dwarf the loads."""
    beyond = (limit - Diagram.line(0.0, max(limit.depths, default=0.0), most, most)).positive()
    return limit.between(0.0, next((span.top for span in beyond.spans if span.force > 0), np.inf))


def _coefficients(site: Site) -> list[tuple[float | None, ...]]:
    rows: list[tuple[float | None, ...]] = []
    for number, layer in enumerate(site.conditions.ground.layers, 1):
        active = (
            pressures.clay_coefficients(layer, site.depth) if layer.kind == "clay" else (pressures.rankine(layer), None)
        )
        rows.append((number, *active, pressures.coulomb_passive(layer), pressures.at_rest(layer)))
    return rows


def _yielding_toe(stage: int, reaction: float, limit: float) -> Text:
    missed, cited = f"{fixed(reaction, 1)} > {fixed(limit, 1)} kN/m", working.cited(elastoplastic_method.EMBEDMENT)
    return Text(
        f"{stage} 次掘削では壁先端の弾性反力が有効受働側圧を超え ({missed})、"
        f"先端に弾性領域を求める規定{cited.ja}を満足しない。"
        "根入れ長を見直すこと。",
        f"In stage {stage} the soil at the toe yields ({missed}), where an elastic zone is required {cited.en}. "
        "Review the embedment.",
    ).changed_by("staging.elastic_toe")


_EQUILIBRIUM = Text("力のつり合い", "Equilibrium")
_DRY = Text(
    "地下水位が低いと先行変位が小さくなり、下段の支保工反力が増えることがある。そこで、水位が鋼矢板では最下段支保工の"
    "設置時の掘削底面、親杭横矢板では最終掘削底面まで下がった場合 (自立式は地下水がない場合) も計算する。",
    "Lower water moves the wall less before a support goes in, and can leave the lower levels more to carry. So the "
    "same stages are solved with the water fallen to the excavation base from which the last support goes in or, "
    "behind lagging, to the final excavation base. A self-standing wall is solved without water.",
)
_BEYOND_CHANG = Text(
    "自立高さが Chang の方法の適用範囲を超えるため、同じ壁の応力度と変位を弾塑性法でも照査する。",
    "The cantilever is too tall for Chang's method, so its stress and displacement are also found on yielding soil.",
)
_LIMIT = Text("有効受働側圧", "Passive less at rest")
_LOAD = Text("有効主働側圧", "Active less at rest")
_PRESSURES = Text(
    "側圧は土圧と水圧の合計とする。σ は地表面から、σ' は掘削底面からの Σγh、u1 と u2 は背面側と掘削側の水圧である。"
    "砂質土: pa = Ka (q + σ - u1) - 2c√Ka + u1、pp = Kp (σ' - u2) + 2c√Kp + u2、p0 = K0 (σ' - u2) + u2。"
    "粘性土: pa = Ka1 (q + σ - σ') + Ka2 σ'、pp = Kp σ' + 2c√Kp、p0 = K0 σ'。Kp の壁面摩擦角は φ/3 とする。",
    "Side pressures are totals of earth and water. σ is Σγh from the ground, σ' from the excavation base, and u1 and "
    "u2 are the water behind and in front. Sand: pa = Ka (q + σ - u1) - 2c√Ka + u1, pp = Kp (σ' - u2) + 2c√Kp + u2, "
    "p0 = K0 (σ' - u2) + u2. Clay: pa = Ka1 (q + σ - σ') + Ka2 σ', pp = Kp σ' + 2c√Kp, p0 = K0 σ'. Kp takes a wall "
    "friction of φ/3.",
)
_SEEPAGE = Text(
    "壁先端が砂質土にあるときは、先端を回る浸透の動水勾配 i を壁に沿って一定とし、水圧を背面側で 1 - i 倍、"
    "掘削側で 1 + i 倍とした。",
    "Water that seeps round a toe in sand has one gradient i along the wall. It pushes 1 - i times as hard behind it, "
    "and 1 + i times in front.",
)
_SEEPAGE_UNDER_CLAY = Text(
    "浸透による水圧の増減を、粘性土層の下の砂質土にも適用した。設計便覧はこの場合、増減しなくてよいとしている。",
    "Seepage changes the water pressure in sand under a clay too, where the manual lets it stay hydrostatic.",
).changed_by("staging.both_water_pressures")
_STILL = Text(
    "壁先端のある砂質土の上に粘性土層があるため、浸透による増減のない静水圧でも同じ計算を行い、大きい方で照査する。",
    "Clay lies over the sand at the toe, so the same stages are solved in hydrostatic water, and the greater "
    "forces are checked.",
)
_SEEPING_BALANCE = Text(
    "壁先端まで砂質土が続くため、採用した壁長での浸透による水圧でもつり合い深さを求める。",
    "Sand reaches down to the toe, so the balance depth is also found with the water that seeps round it.",
)
_NO_SEEPING_BALANCE = Text(
    "浸透を考慮すると、壁先端までにつり合い深さが存在しない。壁を長くすること。",
    "With seepage there is no balance depth above the toe. Lengthen the wall.",
)
_AT_LEAST_WATER = Text(
    "粘性土の主働側圧は、その深さの静水圧を下回らないものとした。",
    "The active side pressure of clay is at least the hydrostatic pressure at its depth.",
)
_LESS_THAN_WATER = Text(
    "粘性土の主働側圧は、静水圧を下回る場合も側圧係数のみから求めた。",
    "Clay's active side pressure follows from its coefficients alone, even where that is less than the water pressure.",
).changed_by("staging.water_floor")
_COEFFICIENT_CAPTION = Text("側圧係数 (Ka1 は最終掘削時)", "Pressure coefficients (Ka1 at the final depth)")
_COEFFICIENT_HEAD = ("No.", "Ka, Ka1", "Ka2", "Kp", "K0")
_METHOD = Text(
    "壁を両端自由のはりとし、背面に pa - p0 を載荷する。掘削側の地盤反力は kh y で、pp - p0 を上限とする。"
    "支保工は引張に抵抗しないばねとし、設置時の壁の変位 (先行変位) y0 を考慮して R = Ks (y - y0) + プレロード とする。",
    "The wall is a beam with free ends, loaded from behind by pa - p0. The soil in front resists with kh y, up to "
    "pp - p0. A support takes no tension and gives R = Ks (y - y0) plus its preload, where y0 is the wall's "
    "displacement when it went in.",
)
_ASSUMED = Text(
    "根入れ部が背面側へ変位する範囲の地盤ばねは線形とする。粘性土の下の砂層は、掘削側でも土被り圧を上限に元の水圧を保つ。",
    "Where the embedded wall moves away from the excavation, the soil springs stay linear. "
    "Sand under clay keeps its water pressure inside the excavation, up to the weight above it.",
)
_PRELOAD = Text(
    "プレロードで壁を背面の地盤ばねに押し込み、その反力を以後の段階の側圧に加える。",
    "A preload pushes the wall into springs behind it, and their reaction is added to the load of all later stages.",
)
_END_WALLS = Text(
    "妻側の壁は長辺方向の切ばりで支持されるため、ばね定数を B/L 倍して同じ計算を行う。"
    "包絡値と支保工の設計反力は両方の壁を含む。",
    "The lengthwise struts hold the end walls, so these are analysed again with B/L times the spring constants. "
    "The envelopes and the design loads of the supports cover both pairs of walls.",
)
_NO_EQUILIBRIUM = Text(
    "根入れ部の地盤がすべて塑性化しても荷重とつり合わない。壁を長くするか支保工を下げること。",
    "There is no equilibrium, even with all the soil in front yielding. Lengthen the wall or lower the last support.",
)
_STAGE_HEAD = (
    Text("最大変位\nmm", "Displacement\nmm"),
    Text("最大モーメント\nkN·m", "Moment\nkN·m"),
    Text("最大せん断力\nkN", "Shear\nkN"),
    Text("弾性領域率", "Elastic share"),
    Text("荷重計\nkN", "All loads\nkN"),
    Text("地盤反力計\nkN", "Soil holds\nkN"),
    Text("支保工反力計\nkN", "Supports hold\nkN"),
)
_LEVEL_HEAD = (
    Text("段", "Level"),
    Text("深さ\nm", "Depth\nm"),
    Text("先行変位\nmm", "Preceding displacement\nmm"),
    Text("反力 (壁 1 m 当り)\nkN", "Reaction per metre\nkN"),
)
