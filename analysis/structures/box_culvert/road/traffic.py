"""T-25 traffic over a road culvert: the load cases that the report lists, and a vehicle that drives across."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from analysis.record import Record
from analysis.space import Array
from analysis.structures.box_culvert.conditions import Fill
from analysis.structures.box_culvert.frame import BoxFrame
from analysis.structures.box_culvert.geometry import Geometry
from analysis.structures.box_culvert.road.conditions import Road
from analysis.text import Text, join

UNIFORM_FROM = 4.0  # m of cover from which the manuals' live load is uniform
THIN_COVER, WIDE_CELL = 1.0, 4.0  # m: a wheel is not reduced on a cell this wide under a cover this thin
REDUCTION = 0.9  # β of every other box
FADED_COVER = 1.5  # m at which the moving wheel's β has come down to that

_WHEELBASE, _VEHICLE_WIDTH, _CONTACT = 6.0, 2.75, 0.2
_STRIP = 0.15  # m: the widest strip of the top slab, and the longest step of the wheel


class Patch(NamedTuple):
    """A uniform pressure between two x."""

    start: float
    end: float
    pressure: float


class Traffic(NamedTuple):
    """One position of the live load: what it puts on the top slab, and on both walls."""

    key: str
    name: Text
    patches: Sequence[Patch]
    side: float = 0.0


class Vehicle(NamedTuple):
    """The pressures of the rear and the front wheel, each spread `reach` to either side."""

    rear: float
    front: float
    reach: float

    def drive(self, edges: Array) -> tuple[list[str], Array]:
        """Every place across some strips, and the mean pressure on them as [place, strip].

        Each edge of the rear wheel's spread stops on each edge of a strip, since the shear there peaks just then.
        A place is named by the rear wheel's distance from the first edge, and an arrow to the front wheel.
        """
        rear = _divided(np.concatenate([edges - self.reach, edges + self.reach]))
        names, loads = [], []
        for way, arrow in ((0, ""), (-1, "←"), (1, "→")):
            ahead = self._covered(rear + way * _WHEELBASE, edges) * self.front * abs(way)
            loaded = ahead.any(axis=1) | (way == 0)
            names += [f"{x:.2f}{arrow}" for x in (rear[loaded] - edges[0]).tolist()]
            loads.append(self._covered(rear[loaded], edges) * self.rear + ahead[loaded])
        return names, np.concatenate(loads)

    def _covered(self, centres: Array, edges: Array) -> Array:
        reached = np.clip(edges, centres[:, None] - self.reach, centres[:, None] + self.reach)
        return np.asarray(np.diff(reached) / np.diff(edges))


def _divided(cuts: Array) -> Array:
    """These x in rising order, with more in any gap that is wider than a strip."""
    distinct = np.unique(cuts.round(6)).tolist()
    gaps = ((a, b, math.ceil((b - a) / _STRIP - 1e-4)) for a, b in pairwise(distinct))
    return np.array([*(a + (b - a) * i / count for a, b, count in gaps for i in range(count)), distinct[-1]])


def strips(frame: BoxFrame) -> Array:
    """The edges of narrow strips over the frame's top slabs. Every section that is checked is one of them."""
    return _divided(
        np.concatenate([member.ends[0][0] + member.stations for member in frame.members if member.place == "top"])
    )


def reduction(cover: float, width: float) -> float:
    """β (断面力の低減係数) as the manuals table it."""
    return 1.0 if cover <= THIN_COVER and width >= WIDE_CELL else REDUCTION


def _faded_reduction(cover: float, width: float) -> float:
    """The table takes a tenth off the wheel for a millimetre more cover. This β comes down gradually."""
    return float(np.interp(float(cover), (THIN_COVER, FADED_COVER), (reduction(THIN_COVER, width), REDUCTION)))


def live_load(
    record: Record, geometry: Geometry, cover: float, road: Road, fill: Fill
) -> tuple[list[Traffic], Vehicle | None]:
    """Print the pressures; return the listed cases, and the vehicle that drives across unless that is turned off."""
    label = Text("活荷重による側圧", "Live pressure on the walls")
    side = float(record.let("p_hl", fill.at_rest * road.surcharge, "kN/m2", label, "road.live.side_pressure"))
    half, thin, cases = geometry.outer_width / 2, cover < UNIFORM_FROM, []
    if not thin:
        label = Text("頂版の等分布活荷重", "Uniform live load on the top slab")
        top = float(record.let("p_vl", road.surcharge, "kN/m2", label, "road.live.top_pressure"))
        cases.append(Traffic("uniform", Text("等分布活荷重", "Uniform live load"), [Patch(-half, half, top)], side))
        record.say(_BOTH_SIDES)
    label = Text("輪荷重の分布幅", "Spread of a wheel")
    width = record.let("W_1", 2 * cover + _CONTACT, "m", label, "road.live.spread")

    def rear_wheel(beta: float) -> float:
        return 2 * road.rear_wheel * (1 + road.impact) * beta / (_VEHICLE_WIDTH * width)

    beta = road.reduction or reduction(cover, geometry.inner_width)
    beta = record.let("β", beta, "-", Text("断面力の低減係数", "Reduction factor"), digits=2)
    symbol, key = ("p_vl", "road.live.top_pressure") if thin else ("p_vr", "")
    rear = float(record.let(symbol, rear_wheel(beta), "kN/m2", Text("後輪", "Rear wheel"), key))
    front = 2 * road.front_wheel * (1 + road.impact) / (_VEHICLE_WIDTH * width)
    front = float(record.let("p_vf", front, "kN/m2", Text("前輪（6 m 前方）", "Front wheel, 6 m ahead")))
    vehicle = Vehicle(rear, front, float(width) / 2)
    if thin:
        cases += _wheel_cases(geometry, vehicle, road.wheel_beside_walls)
    cases.append(Traffic("side", Text("側圧", "Live side pressure"), [], side))
    if not road.wheel_beside_walls:
        return cases, None
    if (faded := road.reduction or _faded_reduction(cover, geometry.inner_width)) > beta:
        record.say(_FADING)
        faded = record.let("β_m", faded, "-", Text("移動載荷の低減係数", "Reduction of the moving wheel"), digits=3)
        rear = float(record.let("p_vm", rear_wheel(faded), "kN/m2", Text("移動載荷の後輪", "The moving rear wheel")))
    record.keep("road.live.moving_pressure", rear, "kN/m2")
    return cases, vehicle._replace(rear=rear)


_BOTH_SIDES = Text(
    f"土かぶり {UNIFORM_FROM:g} m を境に荷重が不連続に減らないよう、"
    f"{UNIFORM_FROM:g} m 未満で用いる輪荷重と、側圧だけのケースも併せて照査する。",
    f"So that the load does not drop at {UNIFORM_FROM:g} m of cover, the wheels and the side pressure alone, "
    "which the manuals give for thinner cover, are checked as well.",
)
_FADING = Text(
    f"土かぶり {THIN_COVER:g} m を境に荷重が不連続に減らないよう、移動載荷の β は土かぶり {FADED_COVER:g} m まで"
    "直線的に低減する。",
    f"So that the load does not drop at {THIN_COVER:g} m of cover, the moving wheel's β falls linearly from there "
    f"to {FADED_COVER:g} m.",
)


def _wheel_cases(geometry: Geometry, vehicle: Vehicle, beside: bool) -> Iterator[Traffic]:
    rear, front, reach = vehicle
    for key, name, x in _wheel_positions(geometry, reach, beside):
        wheel = Patch(x - reach, x + reach, rear)
        ahead = [way for way in (-1, 1) if front and abs(x + way * _WHEELBASE) - reach < geometry.outer_width / 2]
        for way in ahead:
            other = Patch(x + way * _WHEELBASE - reach, x + way * _WHEELBASE + reach, front)
            to, label = ("left", Text("前輪左", "front left")) if way < 0 else ("right", Text("前輪右", "front right"))
            yield Traffic(f"{key}_front_{to}", join(name, label, separator=Text("・", ", ")), [wheel, other])
        if len(ahead) < 2:
            yield Traffic(key, name, [wheel])


def _wheel_positions(geometry: Geometry, reach: float, beside: bool) -> Iterator[tuple[str, Text, float]]:
    """The rear wheel over each cell, beside its walls where the spread is the narrower, and over each middle wall."""
    for cell, ((_, left), (right, beyond)) in enumerate(pairwise(geometry.wall_faces), 1):
        key, ja, en = ("wheel", "", "") if geometry.cells == 1 else (f"wheel_{cell}", f"第{cell}室", f" of cell {cell}")
        yield key, Text(f"後輪 {ja}中央", f"Wheel at mid-span{en}"), (left + right) / 2
        if beside and 2 * reach < right - left:
            yield f"{key}_left", Text(f"後輪 {ja}左寄せ", f"Wheel at the left{en}"), left + reach
            yield f"{key}_right", Text(f"後輪 {ja}右寄せ", f"Wheel at the right{en}"), right - reach
        if cell < geometry.cells:
            yield f"wall_{cell}", Text(f"後輪 中壁{cell}上", f"Wheel over middle wall {cell}"), (right + beyond) / 2


def steps(uniform: float, patches: Sequence[Patch], left: float, right: float) -> list[Patch]:
    """A uniform pressure and some patches, added up between two x."""
    cuts = sorted({left, right, *(x for patch in patches for x in patch[:2] if left < x < right)})
    return [
        Patch(a, b, uniform + sum(patch.pressure for patch in patches if patch.start < (a + b) / 2 < patch.end))
        for a, b in pairwise(cuts)
    ]


def resultant(patches: Sequence[Patch]) -> tuple[float, float]:
    """The force, and its moment about x = 0."""
    return sum(p * (b - a) for a, b, p in patches), sum(p * (b * b - a * a) / 2 for a, b, p in patches)
