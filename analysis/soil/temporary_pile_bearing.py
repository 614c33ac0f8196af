"""Vertical bearing capacity (鉛直支持力) of a temporary steel pile or wall, from SPT blow counts.

The guideline knows no rock, which counts as the densest sand.
"""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from analysis.inputs import Input, field
from analysis.record import Note, Record
from analysis.record.blocks import Cell
from analysis.soil.ground import KIND_NAMES, Ground, Layer
from analysis.source import Source
from analysis.standards.temporary_structures import pile_bearing as rules
from analysis.standards.temporary_structures.pile_bearing import (
    CAPACITY,
    INSTALLATION,
    RESISTANCES,
    SAFETY_FACTOR,
    SOFT_N,
    TIP_ZONE,
)
from analysis.text import Text

_TIP_FACTOR, _SHAFT_FACTOR = rules.INSTALLATION_FACTORS["driven"]
_CLAY_TIP = Text(
    "杭の先端が粘性土中にある。先端支持力度 200N は砂質の支持層を想定した式である。",
    "A pile tip lies in clay; the tip resistance 200 N is meant for a sandy bearing layer.",
)
_ROCK = Text(
    "杭が岩に達する。支持力は岩を砂質土とみなして求めた。プレボーリングによる場合は、先端処理と充填の方法に応じて"
    "係数 α、β を見直すこと。",
    "A pile reaches rock, which is taken to bear as sand does. If it is pre-bored, "
    "choose the factors α and β for the way that its tip is set and its hole is filled.",
)
_DRIVEN = Text(
    "杭は打撃または圧入で施工するものとした (β = 1.0)。"
    "振動工法では 0.9、砂充填やウォータージェット併用では 0.5 となる。",
    "Piles are driven or jacked (β = 1.0). Vibrated ones take 0.9, and those set in sand or with a water jet 0.5.",
)
_TESTED = Text(
    "N ≦ 2 の粘性土の周面摩擦は、粘着力が土質試験による値であるものとして算入した。",
    "Clay of N ≤ 2 gives shaft friction on the understanding that its cohesion comes from tests.",
)


class Driving(Input):
    """How the pile is put in. The defaults are those of a pile that is driven or jacked home."""

    tip_factor: float = field(
        "先端支持力度の係数",
        "Factor on the tip resistance",
        "-",
        "α",
        default=_TIP_FACTOR,
        source=INSTALLATION,
        gt=0,
        le=1,
    )
    shaft_factor: float = field(
        "周面摩擦力度の係数",
        "Factor on the shaft friction",
        "-",
        "β",
        default=_SHAFT_FACTOR,
        source=INSTALLATION,
        ge=0,
        le=1,
    )


class Installation(Driving):
    """How the pile is put in, and the safety factor on what it then bears."""

    safety_factor: float = field(
        "支持力の安全率", "Safety factor on bearing", "-", "n", default=SAFETY_FACTOR, source=CAPACITY, ge=1, le=10
    )


class Shaft(NamedTuple):
    """A stretch of pile between two depths, and how much of its perimeter touches the soil, m."""

    top: float
    bottom: float
    perimeter: float


def unit_friction(layer: Layer, *, tested: bool = True) -> float:
    """f (最大周面摩擦力度), kN/m2: 2N in sand, gravel and rock; in clay the cohesion, or else 10N.

    `tested` says that the layer's cohesion, if it has one, was not derived from N.
    """
    cohesion = layer.cohesion if layer.kind == "clay" else None
    if layer.n_value <= SOFT_N and (cohesion is None or not tested):
        return 0.0
    return rules.clay_friction(layer.n_value, cohesion) if layer.kind == "clay" else rules.sand_friction(layer.n_value)


def tip_n_value(record: Record, ground: Ground, tip: float, measured: Sequence[float] = ()) -> float:
    """N of the bearing soil: the mean of N at the tip and of the mean N over the 2 m above it.

    Args:
        record: Takes the steps.
        ground: On a boundary between layers the tip stands on the lower one.
        tip: The depth of the tip.
        measured: Blow counts from the tip upwards over those 2 m, to use instead of the layers' N.
    """
    if measured:
        at_tip, above = measured[0], sum(record.symbol(f"N_s{i}", n) for i, n in enumerate(measured, 1)) / len(measured)
    else:
        at_tip = ground.layer_at(tip).n_value
        above = ground.mean(lambda part: part.layer.n_value, max(0.0, float(tip) - TIP_ZONE), float(tip))
    n1 = record.let("N_1", at_tip, "-", Text("先端位置のN値", "N at the tip"), digits=1, source=RESISTANCES)
    n2 = record.let(
        "N_2",
        above,
        "-",
        Text("先端から上方 2 m の平均N値", "Mean N over 2 m above the tip"),
        digits=2,
        source=RESISTANCES,
    )
    return record.let(
        "N", rules.tip_n(n1, n2), "-", Text("先端地盤のN値", "N of the bearing soil"), digits=2, source=RESISTANCES
    )


def allowable_capacity(
    record: Record,
    key: str,
    ground: Ground,
    how: Installation,
    tip_n: float,
    area: float,
    shafts: Sequence[Shaft],
    *,
    safety_source: Source = CAPACITY,
) -> float:
    """Ra (許容鉛直支持力), kN, of a pile of tip `area` m2 whose last shaft ends at its tip.

    Keeps `tip_resistance`, `shaft_resistance`, `ultimate_capacity` and `allowable_capacity` under `key`.
    `safety_source` is the clause that gives the safety factor.
    """
    tip_depth = float(shafts[-1].bottom)
    ground.require(down_to=tip_depth, purpose=Text("杭の支持力の計算", "the bearing capacity of the pile"))
    if (kind := ground.layer_at(tip_depth).kind) == "clay":
        record.note(Note.WARNING, _CLAY_TIP)
    if kind == "rock" or any(part.layer.kind == "rock" for part in ground.slices(shafts[0].top, tip_depth)):
        record.note(Note.WARNING, _ROCK)
    if how.shaft_factor == 1:
        record.note(Note.ASSUMPTION, _DRIVEN)
    if (below := _weakest_below(ground, tip_depth)) < tip_n:
        label = Text("薄層支持: 先端から 2 m 以内の下層のN値", "Thin bearing layer: N of the layer within 2 m below")
        tip_n = record.let("N", below, "-", label, digits=1, source=rules.THIN_LAYER)
    label = Text("先端の極限支持力度", "Tip pressure")
    pressure = record.let("q_d", rules.tip_pressure(how.tip_factor, tip_n), "kN/m2", label, source=RESISTANCES)
    label = Text("先端支持力", "Tip resistance")
    tip = record.let("R_p", pressure * area, "kN", label, f"{key}.tip_resistance", source=CAPACITY)
    friction = record.symbol("ΣUlf", _friction(record, ground, shafts), "kN")
    label = Text("周面摩擦力", "Shaft resistance")
    shaft = record.let("R_f", how.shaft_factor * friction, "kN", label, f"{key}.shaft_resistance", source=CAPACITY)
    label = Text("極限支持力", "Ultimate capacity")
    ultimate = record.let("R_u", tip + shaft, "kN", label, f"{key}.ultimate_capacity", source=CAPACITY)
    allowed, label = rules.allowable_capacity(ultimate, how.safety_factor), Text("許容鉛直支持力", "Allowable capacity")
    return record.let("R_a", allowed, "kN", label, f"{key}.allowable_capacity", source=safety_source)


def _weakest_below(ground: Ground, tip: float) -> float:
    """The least N of the layers that begin less than 2 m below the tip."""
    tops = zip(ground.bottoms, ground.layers[1:], strict=False)
    return min((layer.n_value for top, layer in tops if 1e-9 < top - tip < TIP_ZONE - 1e-9), default=math.inf)


def _is_tested(ground: Ground, depth: float) -> bool:
    """Whether the cohesion at a depth was specified or read, and not derived from a log's blow counts."""
    if ground.log is None:
        return True
    strata = ground.log.strata
    index = min(sum(stratum.bottom <= depth for stratum in strata), len(strata) - 1)
    sources = (strata[index].stated, (ground.override or {}).get(index + 1))
    return any(getattr(values, "cohesion", None) is not None for values in sources)


def _friction(record: Record, ground: Ground, shafts: Sequence[Shaft]) -> float:
    """Σ U l f, layer by layer."""
    rows = []
    for shaft in shafts:
        top, bottom, perimeter = map(float, shaft)
        for upper, lower in pairwise(sorted({top, bottom, *(z for z in ground.bottoms if top < z < bottom)})):
            layer = ground.layer_at(middle := (upper + lower) / 2)
            friction = float(unit_friction(layer, tested=layer.n_value > SOFT_N or _is_tested(ground, middle)))
            if friction and layer.n_value <= SOFT_N:
                record.note(Note.ASSUMPTION, _TESTED)
            force = perimeter * (lower - upper) * friction
            rows.append((upper, lower, KIND_NAMES[layer.kind], float(layer.n_value), friction, perimeter, force))
    if record.detailed:
        _tabulate(record, rows)
    return sum(row[-1] for row in rows)


def _tabulate(record: Record, rows: Sequence[Sequence[Cell]]) -> None:
    record.table(
        Text(
            "周面摩擦力 (砂質土 f = 2N、粘性土 f = c または 10N。N ≦ 2 の層は試験による c のみ)",
            "Shaft friction (sand f = 2N, clay f = c or 10N; where N ≤ 2, only a tested c)",
        ),
        [
            Text("上端\nm", "Top\nm"),
            Text("下端\nm", "Bottom\nm"),
            Text("土質", "Soil"),
            "N",
            "f\nkN/m²",
            "U\nm",
            "U·l·f\nkN",
        ],
        rows,
        [3, 3, 0, 1, 1, 3, 2],
        source=RESISTANCES,
    )
