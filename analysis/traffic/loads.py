"""The T load (T荷重): rear axles standing abreast."""

import math
from collections.abc import Callable
from functools import lru_cache

from analysis.inputs import Input, field
from analysis.record import Record
from analysis.source import derived
from analysis.standards.example_temporary_works import decks_and_bridges as example
from analysis.standards.temporary_structures import traffic as guideline
from analysis.standards.temporary_structures.traffic import LANE, TRACK
from analysis.text import Text, Words
from analysis.traffic.moving import Placement, Train, worst

_ON_INFLUENCE_LINE = derived("影響線", "influence line")


class Traffic(Input):
    """The T load, without its impact."""

    wheel_load: float = field("後輪荷重", "Rear wheel load", "kN", "P", gt=0, le=500)


def wheel_row(vehicles: int, first_full: int = 0) -> Train:
    """Unit wheels of vehicles abreast. Two neighbours count in full, and the others at half."""
    return [
        (number * LANE + offset, 1.0 if first_full <= number <= first_full + 1 else example.FURTHER_VEHICLES)
        for number in range(vehicles)
        for offset in (0.0, TRACK)
    ]


@lru_cache(maxsize=1024)
def place_wheels(search: Callable[[Train, float], Placement], span: float, vehicles: int | None = None) -> Placement:
    """The worst that `search` finds among the rows of at most so many vehicles."""
    count = min(math.ceil(2 * span / LANE) + 2, vehicles or 1000)
    return worst(search(wheel_row(count, first), span) for first in range(max(1, count // 2)))


def span_factor(record: Record, span: float) -> float:
    """The factor on T-load effects that stands for a following vehicle."""
    label = Text("B活荷重の割増し係数", "Span factor of the B live load")
    remark = f"L ≦ {guideline.SHORT_SPAN:g} m" if span <= guideline.SHORT_SPAN else ""
    return record.let(
        "k", guideline.span_factor(span), "-", label, digits=4, source=guideline.SPAN_FACTOR, remark=remark
    )


def state_vehicles(record: Record) -> None:
    """Say how the vehicles stand."""
    if record.detailed:
        apart, load, rule = LANE - TRACK, guideline.T_LOAD.text, example.VEHICLES_ABREAST.text
        record.say(
            Text(
                f"T荷重は輪距 {TRACK:.2f} m、隣の車両の車輪まで {apart:.2f} m で横に並べる ({load.ja})。"
                f"2 台を全載し、3 台目からは 1/2 とする ({rule.ja})。",
                f"Vehicles stand abreast, with a track of {TRACK:.2f} m and {apart:.2f} m apart ({load.en}). "
                f"Two count in full and the others at half ({rule.en}).",
            )
        )


def show(record: Record, caption: Words, placement: Placement, unit: str, symbol: str = "Σaη") -> float:
    """Print a placement of unit loads as a figure and a table, and return Σ a η in `unit`."""
    record.figure(caption, placement)
    record.table(
        Text("荷重の位置 x、倍率 a と影響線縦距 η", "Position x, weight a and influence ordinate η of each load"),
        ["x\nm", "a", "η", "a·η"],
        ([x, share, placement.ordinate(x), share * placement.ordinate(x)] for x, share in placement.loads),
        [3, 1, 4, 4],
    )
    return record.let(
        symbol,
        placement.effect,
        unit,
        Text("影響値の合計", "Sum of the influences"),
        digits=4,
        source=_ON_INFLUENCE_LINE,
    )
