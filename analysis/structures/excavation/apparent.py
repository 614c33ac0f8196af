"""The apparent pressure (断面計算用土圧) of the conventional method, on the levels and between them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from analysis.record import Note, Record
from analysis.record.formula import greatest
from analysis.structures.excavation import pressures
from analysis.structures.excavation.curves import Peaks
from analysis.structures.excavation.diagram import Diagram
from analysis.structures.excavation.pit import USUAL_SURCHARGE, Pit, Stage
from analysis.text import Text

APPARENT = Text("断面計算用土圧", "Apparent pressure")
SAND, FIRM_CLAY, SOFT_CLAY = 2.0, 4.0, 6.0
"""b, the factor of each class of ground."""
SOFT_N = 5.0
"""The N up to which clay is soft."""
CLASS_SHARE = 0.5
"""The share of the ground that makes it clay, and the share of the clay that makes it soft."""
NEAR_SHARE = 0.45
"""The share of clay from which sandy ground is reported as near the limit."""
SHALLOWEST_SUPPORT = 0.5
"""How near the floor the virtual support would lie in much stronger soil, m."""
FULL_DEPTH = 5.0
"""The depth from which the pressure is not reduced, m."""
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


def _clay_shares(pit: Pit, foot: float) -> tuple[float, bool]:
    """The share of clay down to a depth, and whether it is soft: by its mean N, or by half its thickness."""
    clays = [(end - top, layer.n_value) for top, end, layer, _ in pit.ground.slices(0.0, foot) if layer.kind == "clay"]
    thickness, soft = sum(h for h, _ in clays), sum(h for h, n in clays if n <= SOFT_N)
    mean_is_soft = sum(h * n for h, n in clays) <= SOFT_N * thickness
    return thickness / foot, bool(clays) and (mean_is_soft or soft >= CLASS_SHARE * thickness - _NOISE)


def _possible_feet(pit: Pit, floor: float, foot: float) -> list[float]:
    """Where a mean can peak, among the depths at which stronger soil would put the virtual support."""
    top = min(floor + SHALLOWEST_SUPPORT, foot)
    return [top, *(part.bottom for part, _ in pit.soil(floor, foot) if part.bottom > top)]


def ground_factor(pit: Pit, foot: float) -> float:
    """b of the ground down to the virtual support."""
    share, soft = _clay_shares(pit, foot)
    return SAND if share < CLASS_SHARE - _NOISE else SOFT_CLAY if soft else FIRM_CLAY


def heaviest_factor(pit: Pit, floor: float, foot: float) -> float:
    """The greatest b that this ground, or a stronger one of the same layers, is classed with.

    Weaker soil lowers the virtual support. If that takes in more sand, the class alone would cut the load to a third.
    """
    shares = [_clay_shares(pit, depth) for depth in _possible_feet(pit, floor, foot)]
    if ground_factor(pit, foot) == SAND and all(share <= CLASS_SHARE + _NOISE for share, _ in shares):
        return SAND
    return SOFT_CLAY if any(soft for _, soft in shares) else FIRM_CLAY


def heavier_foot(pit: Pit, floor: float, foot: float) -> float:
    """The deepest virtual support at which the ground has a heavier class than at `foot`; that, if it has none."""
    own = ground_factor(pit, foot)
    return _deepest(_possible_feet(pit, floor, foot), lambda depth: ground_factor(pit, depth) > own) or foot


def _deepest(depths: Sequence[float], holds: Callable[[float], bool]) -> float | None:
    """To the millimetre, where something stops holding for the last time. It changes once between two `depths`."""
    if not (pairs := [pair for pair in pairwise(depths) if holds(pair[0])]):
        return None
    upper, lower = pairs[-1]
    while lower - upper > 1e-3:
        middle = (upper + lower) / 2
        upper, lower = (middle, lower) if holds(middle) else (upper, middle)
    return upper


def heavier_floors(pit: Pit, factor: float) -> Iterator[float]:
    """For each class above `factor`, the deepest floor at which the last stage passes through it on its way down."""
    top, bottom = (stage.floor + SHALLOWEST_SUPPORT for stage in pit.stages[-2:])
    depths = [top, *(z for z in pit.ground.bottoms if top < z < bottom), bottom]

    def factor_at(depth: float) -> float:
        return ground_factor(pit, depth) if _clay_shares(pit, depth)[0] > CLASS_SHARE + _NOISE else SAND

    def reaches(heavy: float) -> Callable[[float], bool]:
        return lambda depth: factor_at(depth) >= heavy

    for heavy in sorted({found for found in map(factor_at, depths[:-1]) if found > factor}):
        yield (_deepest(depths, reaches(heavy)) or top) - SHALLOWEST_SUPPORT


def heaviest(pit: Pit, stage: Stage, foot: float) -> Apparent:
    """The pressure with the heaviest class and the greatest mean weight of any such ground."""
    weight = max(pressures.mean_weight(pit, stage.floor, depth) for depth in _possible_feet(pit, stage.floor, foot))
    return _pressure(Record(), pit, stage, foot, weight, heaviest_factor(pit, stage.floor, foot))


def of_stage(record: Record, pit: Pit, stage: Stage, foot: float, factor: float | None = None) -> Apparent:
    """p = a b γ, with γ the mean weight down to the virtual support at `foot`, and b its class or this `factor`."""
    factor = factor or ground_factor(pit, foot)
    if factor == SAND and (share := _clay_shares(pit, foot)[0]) >= NEAR_SHARE:
        record.note(Note.WARNING, _near_clay(stage, share))
    return _pressure(record, pit, stage, foot, pressures.mean_weight(pit, stage.floor, foot), factor)


def _pressure(record: Record, pit: Pit, stage: Stage, foot: float, mean: float, factor: float) -> Apparent:
    key, rules, surcharge = f"stage_{stage.number}", pit.conditions.pressure, pit.conditions.surcharge
    label = Text("仮想支持点までの平均単位体積重量", "Mean unit weight down to the virtual support")
    weight = record.let("γ_m", mean, "kN/m3", label, f"{key}.mean_unit_weight", digits=3)
    label = Text("上載荷重の換算高さ", "Surcharge as a height")
    lift = float(record.let("h_q", surcharge / weight, "m", label, f"{key}.surcharge_height"))
    shallow = 1.0
    if stage.floor < FULL_DEPTH:
        shallow = greatest((record.symbol("H", stage.floor, "m") - 1) / 4, 0.5)
    a = record.let("a", shallow, "-", Text("掘削深さによる係数", "Factor for the depth"))
    label, full_at = Text("地質による係数 (砂質土地盤)", "Factor for sandy ground"), -lift
    if factor > SAND:
        label = Text("地質による係数 (粘性土地盤)", "Factor for clay ground")
        full_at += float(rules.clay_rise) * (stage.floor + lift)
        record.note(Note.ASSUMPTION, _CLAY_GROUND)
    b = record.let("b", rules.apparent_factor or factor, "-", label, digits=1)
    pressure = a * b * weight
    if surcharge > USUAL_SURCHARGE:
        record.note(Note.UNVERIFIED, _HEAVY_SURCHARGE)
        active = pit.ground.mean(lambda part: pressures.rankine(part.layer), 0.0, foot)
        label = Text("仮想支持点までの平均主働土圧係数", "Mean active coefficient down to the virtual support")
        pressure = pressure + record.let("K_a", active, "-", label) * (surcharge - USUAL_SURCHARGE)
    pressure = record.let("p", pressure, "kN/m2", APPARENT, f"{key}.apparent_pressure")
    return Apparent(float(pressure), lift, full_at, float(b), mean, stage)


def governing(record: Record, pit: Pit, found: Mapping[Stage, Apparent], level: int) -> Apparent:
    """For a level: the final stage's pressure, unless it has stood through a stage of a heavier kind of ground."""
    final = found[pit.stages[-1]]
    heavier = [one for stage, one in found.items() if len(stage.supports) >= level and one.factor > final.factor]
    most = max([final, *heavier], key=lambda one: one.pressure)
    if most is not final:
        record.note(Note.ASSUMPTION, _EARLIER_CLAY)
    return most


def level_loads(record: Record, pit: Pit, each: Sequence[Apparent], water: Diagram) -> tuple[float, ...]:
    """下方分担法: each level takes what lies between it and the next, the first also what lies above it.

    `each` holds the pressure that each level is designed for.
    """
    rows = []
    bands = pairwise([*pit.geometry.strut_depths, pit.depth])
    for number, (apparent, (depth, bottom)) in enumerate(zip(each, bands, strict=True), 1):
        top = depth if number > 1 else -apparent.lift
        earth, wet = (load.between(top, bottom).force for load in (apparent.down_to(bottom), water))
        rows.append((number, top, bottom, apparent.pressure, earth, wet, earth + wet))
    record.table(_LEVEL_LOADS, _LEVEL_HEAD, rows, [0, 3, 3, 2, 2, 2, 2])
    return tuple(row[-1] for row in rows)


def upper_spans(record: Record, pit: Pit, load: Diagram) -> list[Peaks]:
    """The wall between each two levels as a simple beam under the final load."""
    rows = []
    for top, bottom in pairwise(pit.geometry.strut_depths):
        part = load.between(top, bottom)
        upper = -part.moment(bottom) / (bottom - top)
        peak = part.depth_of(upper)
        moment = upper * (peak - top) + part.between(top, peak).moment(peak)
        rows.append((top, bottom, part.force, moment, max(upper, part.force - upper)))
    if rows:
        record.table(_UPPER_SPANS, _SPAN_HEAD, rows, [3, 3, 2, 2, 2])
    return [Peaks(0.0, *row[-2:]) for row in rows]


def _near_clay(stage: Stage, share: float) -> Text:
    return Text(
        f"{stage.number} 次掘削は仮想支持点までの粘性土が {share:.1%} で、粘性土地盤との境界 (50%) に近い。"
        "粘性土地盤となれば断面計算用土圧は 2～3 倍になるため、層厚を確認すること。",
        f"In stage {stage.number}, clay is {share:.1%} of the ground down to the virtual support. From 50% the "
        "apparent pressure is two or three times as high, so confirm the thickness of the layers.",
    )


_CLAY_GROUND = Text(
    "仮想支持点までの 50% 以上が粘性土の段階は粘性土地盤とし、断面計算用土圧の係数を 4、"
    "その平均N値が 5 以下または N ≦ 5 の層厚が 50% 以上のときは 6 とした。"
    "分布は pressure.clay_rise の指定がなければ、安全側に等分布とする。",
    "A stage with clay over at least half the depth to its virtual support takes the apparent pressure of clay. Its "
    "factor is 4, or 6 where the clay's mean N, or the N of half of it, is 5 or less. "
    "On the safe side it is uniform, unless pressure.clay_rise tapers its top.",
)
_HEAVY_SURCHARGE = Text(
    "上載荷重のうち 10 kN/m² を超える分は、その主働土圧を断面計算用土圧に加えた。",
    "The active pressure of the surcharge beyond 10 kN/m² is added to the apparent pressure.",
)
_EARLIER_CLAY = Text(
    "途中の段階が最終掘削時より軟弱な地盤に区分されるため、その時点で設置済みの支保工と横矢板はその段階の土圧で設計した。",
    "An earlier stage counts as softer ground than the final one, so the supports and the lagging that stand in it "
    "take its apparent pressure.",
)
_LEVEL_LOADS = Text(
    "支保工の荷重 (下方分担法、壁 1 m 当り)", "Loads of the levels, each taking what lies below it, per metre"
)
_FROM, _TO = Text("上端\nm", "From\nm"), Text("下端\nm", "To\nm")
_LEVEL_HEAD = (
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
