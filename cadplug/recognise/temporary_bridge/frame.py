"""From the measured members of a bridge to its geometry, whether a model or a drawing showed them."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from analysis.steel.sections import Section
from analysis.text import Text, Words
from cadplug.recognise.mismatch import MismatchError

TOLERANCE = 0.03
WIDEST_BAY = 3 + TOLERANCE  # between girders, m
_AT_END = 0.6  # a pier this near the end of the girders carries that end, m
_SHORTEST_SPAN = 2.0
_MEMBERS = {"girder": Text("主桁", "girders"), "cross_beam": Text("横桁", "cross beams"), "pile": Text("杭", "piles")}


class NotABridgeError(MismatchError):
    """Some members are no temporary bridge."""


class Row(NamedTuple):
    """A pier: its place along the bridge, and the levels of its heads, its feet and the ground."""

    at: float
    head: float
    foot: float
    ground: float | None


class Reading(NamedTuple):
    """The geometry, and its start: where along the measuring axis, and whether it runs with it (1) or not (-1)."""

    geometry: dict[str, Any]
    start: float
    sense: int
    notes: list[Words]


def distinct(values: Iterable[float], tolerance: float = TOLERANCE) -> list[float]:
    """In order, with each run of near values as its mean."""
    runs: list[list[float]] = []
    for value in sorted(values):
        if not runs or value - runs[-1][0] > tolerance:
            runs.append([])
        runs[-1].append(value)
    return [sum(run) / len(run) for run in runs]


def even_spacing(lines: Sequence[float], what: Text) -> float:
    """The one distance between lines."""
    gaps = [b - a for a, b in pairwise(lines)]
    if max(gaps) - min(gaps) > TOLERANCE:
        raise NotABridgeError(
            Text(
                f"仮桟橋に似ているが、{what.ja}が等間隔でない",
                f"it is like a temporary bridge, but its {what.en} are not evenly spaced",
            )
        )
    return round(sum(gaps) / len(gaps), 3)


def read_bridge(
    girders: Sequence[float], piles: Sequence[float], width: float, ends: tuple[float, float], rows: Sequence[Row]
) -> Reading:
    """From the lines of girders and piles across it, the ends of the girders, and the piers in order."""
    if len(girders) < 2 or len(piles) < 2 or not 0.5 <= girders[1] - girders[0] <= WIDEST_BAY or width < 2.7:
        raise NotABridgeError
    if abs(girders[0] + girders[-1] - piles[0] - piles[-1]) > 2 * TOLERANCE:
        raise NotABridgeError(
            Text(
                "仮桟橋に似ているが、杭列の中心が主桁の中心と一致しない",
                "it is like a temporary bridge, but its piles are not centred under its girders",
            )
        )
    first, last = rows[0].at - ends[0] > _AT_END, ends[1] - rows[-1].at > _AT_END
    supports = [*ends[:1] * first, *(row.at for row in rows), *ends[1:] * last]
    sense = -1 if last and not first else 1
    spans = [round(b - a, 3) for a, b in pairwise(supports)][::sense]
    if not spans:
        raise NotABridgeError
    if min(spans) < _SHORTEST_SPAN:
        raise NotABridgeError(
            Text(
                "仮桟橋に似ているが、張出し部または 2 m 未満の支間がある",
                "it is like a temporary bridge, but has a cantilever or a span shorter than 2 m",
            )
        )
    geometry: dict[str, Any] = {
        "span": max(spans),
        "width": round(width, 3),
        "girder_spacing": even_spacing(girders, _MEMBERS["girder"]),
        "girders": len(girders),
        "pile_spacing": even_spacing(piles, _MEMBERS["pile"]),
        "piles": len(piles),
        "abutments": first + last,
    }
    if max(spans) - min(spans) > TOLERANCE:
        geometry["span_lengths"] = spans
    notes: list[Words] = []
    piers = [
        {"height": round(row.head - row.ground, 3), "embedment": round(row.ground - row.foot, 3)}
        for row in rows[::sense]
        if row.ground is not None
    ]
    if len(piers) == len(rows):
        geometry["piers"] = piers
    else:
        lengths = ", ".join(f"{row.head - row.foot:.2f}" for row in rows[::sense])
        notes.append(
            Text(
                f"地盤面を読み取れないため、橋脚の高さと根入れ長は指定値による（モデルの杭長 {lengths} m）。",
                f"It shows no ground, so pier heights and embedments are as specified (pile lengths {lengths} m).",
            ).changed_by("geometry.piers")
        )
    return Reading(geometry, supports[::sense][0], sense, notes)


def name_sections(members: dict[str, Sequence[Section | None]]) -> tuple[dict[str, Any], list[Words]]:
    """The `section` condition of each kind of member, and what there is to say about it."""
    conditions: dict[str, Any] = {}
    notes: list[Words] = []
    for key, sections in members.items():
        known = {row for row in sections if row}
        (ja, en), path = _MEMBERS[key], f"{key}.section"
        if None in sections:
            notes.append(
                Text(
                    f"モデルの{ja}の断面は鋼材表にないため、指定または自動選定の断面で照査した。",
                    f"The model's {en} are not in the steel catalogue; a specified or selected section is checked.",
                ).changed_by(path)
            )
        elif known:
            weakest = min(known, key=lambda row: (row.zx, row.name))
            conditions[path] = weakest.name
            if len(known) > 1:
                notes.append(
                    Text(
                        f"{ja}の断面は一様でない。最も弱い {weakest.name} を用いる。",
                        f"The {en} have several sections; the weakest, {weakest.name}, stands for all.",
                    ).changed_by(path)
                )
    return conditions, notes
