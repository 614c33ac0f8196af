"""T-25 traffic over a road culvert: the load cases that the report lists, and a vehicle that drives across."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from analysis.inputs import ORIGINS
from analysis.record import Record
from analysis.source import SPECIFIED, derived
from analysis.space import Array
from analysis.standards.culverts import loads
from analysis.standards.culverts.loads import REDUCED, THIN_COVER, UNIFORM_FROM, WHEELBASE
from analysis.structures.box_culvert.conditions import Fill
from analysis.structures.box_culvert.conditions.road import Road
from analysis.structures.box_culvert.frame import BoxFrame
from analysis.structures.box_culvert.geometry import Geometry
from analysis.text import Text, join

FADED_COVER = 1.5  # m at which the moving wheel's β has come down to that of a deeper box

_INTERPOLATED = derived("表の値を直線補間（安全側）", "interpolated in the table, on the safe side")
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
        names, pressures = [], []
        for way, arrow in ((0, ""), (-1, "←"), (1, "→")):
            ahead = self._covered(rear + way * WHEELBASE, edges) * self.front * abs(way)
            loaded = ahead.any(axis=1) | (way == 0)
            names += [f"{x:.2f}{arrow}" for x in (rear[loaded] - edges[0]).tolist()]
            pressures.append(self._covered(rear[loaded], edges) * self.rear + ahead[loaded])
        return names, np.concatenate(pressures)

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


def _faded_reduction(cover: float, width: float) -> float:
    """The table takes a tenth off the wheel for a millimetre more cover. This β comes down gradually."""
    return float(np.interp(float(cover), (THIN_COVER, FADED_COVER), (loads.reduction(THIN_COVER, width), REDUCED)))


def live_load(
    record: Record, geometry: Geometry, cover: float, road: Road, fill: Fill
) -> tuple[list[Traffic], Vehicle | None]:
    """Print the pressures; return the listed cases, and the vehicle that drives across unless that is turned off."""
    label, side = (
        Text("活荷重による側圧", "Live pressure on the walls"),
        loads.horizontal_pressure(fill.at_rest, road.surcharge),
    )
    side = float(record.let("p_hl", side, "kN/m2", label, "road.live.side_pressure", source=loads.SIDE_PRESSURE))
    half, thin, cases = geometry.outer_width / 2, cover < UNIFORM_FROM, []
    if not thin:
        label = Text("頂版の等分布活荷重", "Uniform live load on the top slab")
        source = loads.UNIFORM if float(road.surcharge) == loads.UNIFORM_LOAD else SPECIFIED
        top = float(record.let("p_vl", road.surcharge, "kN/m2", label, "road.live.top_pressure", source=source))
        cases.append(Traffic("uniform", Text("等分布活荷重", "Uniform live load"), [Patch(-half, half, top)], side))
        record.say(_BOTH_SIDES)
    rear_line, front_line = (
        record.let(symbol, loads.line_load(wheel, road.impact), "kN/m", label, source=loads.WHEELS)
        for symbol, wheel, label in (
            ("P_lr", road.rear_wheel, Text("後輪の単位長さ当り荷重", "Rear wheels, per metre of barrel")),
            ("P_lf", road.front_wheel, Text("前輪の単位長さ当り荷重", "Front wheels, per metre of barrel")),
        )
    )
    beta = _reduction(record, cover, geometry.inner_width, road.reduction)
    label = Text("輪荷重の分布幅", "Spread of a wheel")
    width = record.let("W_1", loads.spread(cover), "m", label, "road.live.spread", source=loads.WHEEL_PRESSURE)
    symbol, key = ("p_vl", "road.live.top_pressure") if thin else ("p_vr", "")
    rear, label = loads.rear_pressure(rear_line, beta, width), Text("後輪による鉛直荷重", "Pressure of the rear wheel")
    rear = float(record.let(symbol, rear, "kN/m2", label, key, source=loads.WHEEL_PRESSURE))
    label = Text(f"前輪（{WHEELBASE:g} m 前方）による鉛直荷重", f"Pressure of the front wheel, {WHEELBASE:g} m ahead")
    front = float(
        record.let("p_vf", loads.front_pressure(front_line, width), "kN/m2", label, source=loads.FRONT_PRESSURE)
    )
    vehicle = Vehicle(rear, front, float(width) / 2)
    if thin:
        cases += _wheel_cases(geometry, vehicle, road.wheel_beside_walls)
    cases.append(Traffic("side", Text("側圧", "Live side pressure"), [], side))
    if not road.wheel_beside_walls:
        return cases, None
    if (faded := road.reduction or _faded_reduction(cover, geometry.inner_width)) > beta:
        record.say(_FADING)
        label = Text("移動載荷の低減係数", "Reduction of the moving wheel")
        faded = record.let("β_m", faded, "-", label, digits=3, source=_INTERPOLATED)
        rear, label = loads.rear_pressure(rear_line, faded, width), Text("移動載荷の後輪", "The moving rear wheel")
        rear = float(record.let("p_vm", rear, "kN/m2", label, source=loads.WHEEL_PRESSURE))
    record.keep("road.live.moving_pressure", rear, "kN/m2")
    return cases, vehicle._replace(rear=rear)


def _reduction(record: Record, cover: float, width: float, specified: float | None) -> float:
    tabled, thin, wide = loads.reduction(cover, width), f"{THIN_COVER:g} m", f"{loads.WIDE_CELL:g} m"
    if specified:
        remark = join(
            ORIGINS["specified"], Text(f"（表の値は {tabled:g}）", f" (the table has {tabled:g})"), separator=""
        )
    elif tabled > REDUCED:
        remark = Text(
            f"土かぶり {thin} 以下かつ内空幅 {wide} 以上", f"cover up to {thin}, on an opening of {wide} or more"
        )
    else:
        remark = Text(f"土かぶり {thin} 超または内空幅 {wide} 未満", f"cover over {thin}, or an opening under {wide}")
    label = Text("断面力の低減係数", "Reduction factor")
    source = loads.REDUCTION if specified in (None, tabled) else SPECIFIED
    return record.let("β", float(specified or tabled), "-", label, digits=2, source=source, remark=remark)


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
        ahead = [way for way in (-1, 1) if front and abs(x + way * WHEELBASE) - reach < geometry.outer_width / 2]
        for way in ahead:
            other = Patch(x + way * WHEELBASE - reach, x + way * WHEELBASE + reach, front)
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
