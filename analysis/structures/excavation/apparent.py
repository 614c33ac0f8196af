"""The apparent pressure (断面決定用土圧) of the conventional method, on the levels and between them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from analysis.record import Note, Record
from analysis.source import SPECIFIED, customary
from analysis.standards.kinki_common import earth_retaining as kinki
from analysis.standards.temporary_structures import lateral_pressure
from analysis.standards.temporary_structures.lateral_pressure import (
    CLASS_SHARE,
    FIRM_CLAY,
    SAND,
    SOFT_CLAY,
    SOFT_N,
    SURCHARGE,
)
from analysis.structures.excavation import pressures, working
from analysis.structures.excavation.curves import Peaks
from analysis.structures.excavation.diagram import Diagram
from analysis.structures.excavation.site import Site, Stage
from analysis.text import Text

APPARENT = Text("断面決定用土圧", "Apparent pressure")
NEAR_SHARE = 0.45
"""The share of clay from which sandy ground is reported as near the limit."""
SHALLOWEST_SUPPORT = 0.5
"""How near the excavation base the virtual support would lie in much stronger soil, m."""
_NOISE = 1e-9


class Apparent(NamedTuple):
    """It starts `lift` above the ground and is full below `full_at`.

    `factor` is b, that of the kind of ground, and `weight` the mean unit weight that it has in the `stage`.
    """

    pressure: float
    lift: float
    full_at: float
    factor: float
    weight: float
    stage: Stage

    def down_to(self, bottom: float) -> Diagram:
        """As a diagram, kN/m2."""
        pressure, lift, full_at, *_ = self
        return Diagram.line(-lift, full_at, 0.0, pressure) + Diagram.line(full_at, bottom, pressure, pressure)


def _clay_shares(site: Site, foot: float) -> tuple[float, bool]:
    """The share of clay down to a depth, and whether it is soft: by its mean N, or by half its thickness."""
    clays = [(end - top, layer.n_value) for top, end, layer, _ in site.ground.slices(0.0, foot) if layer.kind == "clay"]
    thickness, soft = sum(h for h, _ in clays), sum(h for h, n in clays if n <= SOFT_N)
    mean_is_soft = sum(h * n for h, n in clays) <= SOFT_N * thickness
    return thickness / foot, bool(clays) and (mean_is_soft or soft >= CLASS_SHARE * thickness - _NOISE)


def _possible_feet(site: Site, base: float, foot: float) -> list[float]:
    """Where a mean can peak, among the depths at which stronger soil would put the virtual support."""
    top = min(base + SHALLOWEST_SUPPORT, foot)
    return [top, *(part.bottom for part, _ in site.soil(base, foot) if part.bottom > top)]


def ground_factor(site: Site, foot: float) -> float:
    """b of the ground down to the virtual support."""
    share, soft = _clay_shares(site, foot)
    return SAND if share < CLASS_SHARE - _NOISE else SOFT_CLAY if soft else FIRM_CLAY


def heaviest_factor(site: Site, base: float, foot: float) -> float:
    """The greatest b that this ground, or a stronger one of the same layers, is classed with.

    Weaker soil lowers the virtual support. If that takes in more sand, the class alone would cut the load to a third.
    """
    shares = [_clay_shares(site, depth) for depth in _possible_feet(site, base, foot)]
    if ground_factor(site, foot) == SAND and all(share <= CLASS_SHARE + _NOISE for share, _ in shares):
        return SAND
    return SOFT_CLAY if any(soft for _, soft in shares) else FIRM_CLAY


def heavier_foot(site: Site, base: float, foot: float) -> float:
    """The deepest virtual support at which the ground has a heavier class than at `foot`; that, if it has none."""
    own = ground_factor(site, foot)
    return _deepest(_possible_feet(site, base, foot), lambda depth: ground_factor(site, depth) > own) or foot


def _deepest(depths: Sequence[float], holds: Callable[[float], bool]) -> float | None:
    """To the millimetre, where something stops holding for the last time. It changes once between two `depths`."""
    if not (pairs := [pair for pair in pairwise(depths) if holds(pair[0])]):
        return None
    upper, lower = pairs[-1]
    while lower - upper > 1e-3:
        middle = (upper + lower) / 2
        upper, lower = (middle, lower) if holds(middle) else (upper, middle)
    return upper


def heavier_bases(site: Site, factor: float) -> Iterator[float]:
    """For each class above `factor`, the deepest base at which the last stage passes through it on its way down."""
    top, bottom = (stage.base + SHALLOWEST_SUPPORT for stage in site.stages[-2:])
    depths = [top, *(z for z in site.ground.bottoms if top < z < bottom), bottom]

    def factor_at(depth: float) -> float:
        return ground_factor(site, depth) if _clay_shares(site, depth)[0] > CLASS_SHARE + _NOISE else SAND

    def reaches(heavy: float) -> Callable[[float], bool]:
        return lambda depth: factor_at(depth) >= heavy

    for heavy in sorted({found for found in map(factor_at, depths[:-1]) if found > factor}):
        yield (_deepest(depths, reaches(heavy)) or top) - SHALLOWEST_SUPPORT


def heaviest(site: Site, stage: Stage, foot: float) -> Apparent:
    """The pressure with the heaviest class and the greatest mean weight of any such ground."""
    quiet, feet = Record(), _possible_feet(site, stage.base, foot)
    weight = max(_mean_weight(quiet, site, stage, depth) for depth in feet)
    return _pressure(quiet, site, stage, foot, weight, heaviest_factor(site, stage.base, foot))


def of_stage(record: Record, site: Site, stage: Stage, foot: float, factor: float | None = None) -> Apparent:
    """p = a b γ, with γ the mean weight down to the virtual support at `foot`, and b its class or this `factor`."""
    factor = factor or ground_factor(site, foot)
    if factor == SAND and (share := _clay_shares(site, foot)[0]) >= NEAR_SHARE:
        record.note(Note.WARNING, _near_clay(stage, share))
    record.say(_MEAN_WEIGHT)
    return _pressure(record, site, stage, foot, _mean_weight(record, site, stage, foot), factor)


def _mean_weight(record: Record, site: Site, stage: Stage, foot: float) -> float:
    return working.mean(record, pressures.unit_weights(site, stage.base, foot), "γ", "kN/m3", tabulated=True)


def _pressure(record: Record, site: Site, stage: Stage, foot: float, mean: float, factor: float) -> Apparent:
    key, rules, surcharge = f"stage_{stage.number}", site.conditions.pressure, site.conditions.surcharge
    label, source = Text("平均単位体積重量", "Mean unit weight"), lateral_pressure.MEAN_WEIGHT
    weight = record.let("γ_m", mean, "kN/m3", label, f"{key}.mean_unit_weight", digits=3, source=source)
    label, height = (
        Text("上載荷重の換算高さ", "Surcharge as a height"),
        lateral_pressure.surcharge_height(surcharge, weight),
    )
    lift = float(record.let("h_q", height, "m", label, f"{key}.surcharge_height", source=source))
    a, full_at = _depth_factor(record, stage.base), -lift
    if factor > SAND:
        full_at += float(rules.clay_rise) * (stage.base + lift)
        record.note(Note.ASSUMPTION, _RISING_CLAY if rules.clay_rise else _UNIFORM_CLAY)
    b = _ground_factor(record, site, foot, factor)
    pressure, source = lateral_pressure.apparent_pressure(a, b, weight), lateral_pressure.APPARENT
    if surcharge > SURCHARGE:
        record.note(Note.ASSUMPTION, _HEAVY_SURCHARGE)
        coefficients = working.stretches(site.ground, lambda part: pressures.rankine(part.layer), 0.0, foot)
        label, source = (
            Text("仮想支持点までの平均主働土圧係数", "Mean active coefficient down to the virtual support"),
            _EXCESS,
        )
        active = record.let("K_a", working.mean(record, coefficients, "K_a", "-"), "-", label, source=source)
        pressure = pressure + active * (surcharge - SURCHARGE)
    pressure = record.let("p", pressure, "kN/m2", APPARENT, f"{key}.apparent_pressure", source=source)
    return Apparent(float(pressure), lift, full_at, float(b), float(mean), stage)


def _depth_factor(record: Record, depth: float) -> float:
    """a. A stage too shallow for the table takes its first value."""
    label, least = Text("掘削深さによる係数", "Factor for the depth"), lateral_pressure.SHALLOWEST
    if depth < least:
        return record.let("a", lateral_pressure.depth_factor(least), "-", label, source=_SHALLOW, remark="H < 3 m")
    a = lateral_pressure.depth_factor(record.symbol("H", depth, "m"))
    remark = "H ≥ 5 m" if depth >= lateral_pressure.FULL_DEPTH else "3 m ≤ H < 5 m"
    return record.let("a", a, "-", label, source=lateral_pressure.APPARENT, remark=remark)


def _ground_factor(record: Record, site: Site, foot: float, factor: float) -> float:
    """b of sand or c of clay, unless the project specifies one."""
    specified = site.conditions.pressure.apparent_factor
    if not record.detailed:
        return float(specified or factor)
    symbol, label = "b" if factor == SAND else "c", Text("地質による係数", "Factor for the ground")
    if specified:
        return record.let(symbol, specified, "-", label, digits=1, source=SPECIFIED)
    share, (ja, en) = _clay_shares(site, foot)[0], _CLASSES[factor]
    remark = Text(f"粘性土の層厚比 {share:.0%}、{ja}", f"{share:.0%} clay, {en}")
    return record.let(symbol, factor, "-", label, digits=1, source=lateral_pressure.APPARENT, remark=remark)


def governing(record: Record, site: Site, found: Mapping[Stage, Apparent], level: int) -> Apparent:
    """For a level: the final stage's pressure, unless it has stood through a stage of a heavier kind of ground."""
    final = found[site.stages[-1]]
    heavier = [one for stage, one in found.items() if len(stage.supports) >= level and one.factor > final.factor]
    most = max([final, *heavier], key=lambda one: one.pressure)
    if most is not final:
        record.note(Note.ASSUMPTION, _EARLIER_CLAY)
    return most


def level_loads(record: Record, site: Site, each: Sequence[Apparent], water: Diagram) -> tuple[float, ...]:
    """下方分担法: each level takes what lies between it and the next, the first also what lies above it.

    `each` holds the pressure that each level is designed for.
    """
    rows = []
    bands = pairwise([*site.geometry.strut_depths, site.depth])
    for number, (apparent, (depth, bottom)) in enumerate(zip(each, bands, strict=True), 1):
        top = depth if number > 1 else -apparent.lift
        earth, wet = (load.between(top, bottom).force for load in (apparent.down_to(bottom), water))
        rows.append((number, top, bottom, apparent.pressure, earth, wet, earth + wet))
    record.table(LEVEL_LOADS, LEVEL_HEAD, rows, [0, 3, 3, 2, 2, 2, 2], source=kinki.LEVEL_LOADS)
    return tuple(row[-1] for row in rows)


def upper_spans(record: Record, site: Site, load: Diagram) -> list[Peaks]:
    """The wall between each two levels as a simple beam under the final load."""
    rows = []
    for top, bottom in pairwise(site.geometry.strut_depths):
        part = load.between(top, bottom)
        upper = -part.moment(bottom) / (bottom - top)
        peak = part.depth_of(upper)
        moment = upper * (peak - top) + part.between(top, peak).moment(peak)
        rows.append((top, bottom, part.force, moment, max(upper, part.force - upper)))
    if rows:
        record.table(_UPPER_SPANS, _SPAN_HEAD, rows, [3, 3, 2, 2, 2], source=kinki.SIMPLE_BEAM)
    return [Peaks(0.0, *row[-2:]) for row in rows]


def _near_clay(stage: Stage, share: float) -> Text:
    return Text(
        f"{stage.number} 次掘削は仮想支持点までの粘性土が {share:.1%} で、粘性土地盤との境界 (50%) に近い。"
        "粘性土地盤となれば断面決定用土圧は 2～3 倍になるため、層厚を確認すること。",
        f"In stage {stage.number}, clay is {share:.1%} of the ground down to the virtual support. From 50% the "
        "apparent pressure is two or three times as high, so confirm the thickness of the layers.",
    )


_SHALLOW = customary("掘削深さ 3 m の値を準用", "the value for a depth of 3 m")
_EXCESS = customary(
    "10 kN/m² を超える上載荷重の主働土圧を加算", "adding the active pressure of surcharge over 10 kN/m²"
)
_CLASSES = {
    SAND: Text("砂質土地盤", "sandy ground"),
    FIRM_CLAY: Text("硬い粘性土地盤 (N > 5)", "firm clay (N > 5)"),
    SOFT_CLAY: Text("軟らかい粘性土地盤 (N ≦ 5)", "soft clay (N ≤ 5)"),
}
_MEAN_WEIGHT = Text(
    "地表面から仮想支持点までの単位体積重量 (水位以下は水中単位体積重量) を層厚で平均する。",
    "The unit weight is averaged by thickness from the ground to the virtual support, buoyant under water.",
)
_CLAY_GROUND = Text(
    "仮想支持点までの 50% 以上が粘性土の段階は粘性土地盤とし、断面決定用土圧の係数を 4、"
    "その平均N値が 5 以下または N ≦ 5 の層厚が 50% 以上のときは 6 とした。",
    "A stage with clay over at least half the depth to its virtual support takes the apparent pressure of clay. Its "
    "factor is 4, or 6 where the clay's mean N, or the N of half of it, is 5 or less. ",
)
_UNIFORM_CLAY = Text(
    f"{_CLAY_GROUND.ja}分布は上部で低減せず、安全側に等分布とした。",
    f"{_CLAY_GROUND.en}On the safe side it is uniform, with no reduction at its top.",
).changed_by("pressure.clay_rise")
_RISING_CLAY = Text(
    f"{_CLAY_GROUND.ja}分布は、設計条件に示す上部の区間で 0 から直線的に増加するものとした。",
    f"{_CLAY_GROUND.en}It rises from nothing over the share of the depth that the design conditions give.",
).changed_by("pressure.clay_rise")
_HEAVY_SURCHARGE = Text(
    "上載荷重のうち 10 kN/m² を超える分は、その主働土圧を断面決定用土圧に加えた。",
    "The active pressure of the surcharge beyond 10 kN/m² is added to the apparent pressure.",
)
_EARLIER_CLAY = Text(
    "途中の段階が最終掘削時より軟弱な地盤に区分されるため、その時点で設置済みの支保工と横矢板はその段階の土圧で設計した。",
    "An earlier stage counts as softer ground than the final one, so the supports and the lagging that stand in it "
    "take its apparent pressure.",
)
LEVEL_LOADS = Text(
    "支保工の荷重 (下方分担法、壁 1 m 当り)", "Loads of the levels, each taking what lies below it, per metre"
)
_FROM, _TO = Text("上端\nm", "From\nm"), Text("下端\nm", "To\nm")
LEVEL_HEAD = (
    Text("段", "Level"),
    _FROM,
    _TO,
    "p\nkN/m²",
    Text("土圧\nkN", "Earth\nkN"),
    Text("水圧\nkN", "Water\nkN"),
    Text("反力 R\nkN", "Load R\nkN"),
)
_UPPER_SPANS = Text("支保工間の壁 (単純ばり)", "The wall between the levels, as simple beams")
_SPAN_HEAD = (
    _FROM,
    _TO,
    Text("荷重計\nkN", "Load\nkN"),
    Text("曲げモーメント\nkN·m", "Moment\nkN·m"),
    Text("せん断力\nkN", "Shear\nkN"),
)
