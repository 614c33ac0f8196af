"""Bending with axial force at the check points of the cross section (曲げ応力度の照査)."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain, groupby
from typing import NamedTuple

import numpy as np

from analysis.concrete.section import Section, Stresses
from analysis.mechanics.elements import Indices
from analysis.mechanics.frame import Forces
from analysis.record import Record
from analysis.record.blocks import Cell
from analysis.space import Array
from analysis.structures.box_culvert.bars.cage import Cage, inner_group, outer_group
from analysis.structures.box_culvert.frame import BENDING_ENDS, MIDDLE, POINT_NAMES, Envelope, FrameMember, span_peak
from analysis.structures.box_culvert.materials import Materials
from analysis.text import Text, Words, join

Layers = tuple[tuple[float, float], ...]

_LEVERS = np.linspace(-0.5, 0.5, 13)  # in thicknesses from mid-depth


class Demand(NamedTuple):
    """The forces at one point in one case; `group` is in tension, and `opposite` counts as well if it is named."""

    member: FrameMember
    point: str
    case: int
    moment: float
    axial: float
    group: str
    opposite: str
    concrete_limit: float
    steel_limit: float

    def layers(self, cage: Cage) -> Layers:
        """(area, depth) of the bars that count, the tension layer first."""
        place = self.member.place
        tension = (cage.layouts[self.group].area, 1000 * self.member.thickness - cage.centre(place, self.group))
        if not self.opposite:
            return (tension,)
        return tension, (cage.layouts[self.opposite].area, cage.centre(place, self.opposite))

    def stresses(self, cage: Cage, materials: Materials) -> Stresses:
        """In a strip one metre wide."""
        return _stresses(
            self.member.thickness, self.layers(cage), abs(self.moment), self.axial, materials.modular_ratio
        )

    def ratio(self, cage: Cage, materials: Materials) -> float:
        """The greater of the two stresses over its allowable."""
        found = self.stresses(cage, materials)
        return max(found.concrete / self.concrete_limit, found.steel / self.steel_limit)

    def required_steel(self, cage: Cage, materials: Materials) -> float:
        """mm2 of tension steel that just meets both stresses, the opposite layer keeping its proportion.

        It is infinite where no amount relieves the concrete enough.
        """
        layers = self.layers(cage)
        limits = (self.concrete_limit, self.steel_limit, materials.modular_ratio)
        return layers[0][0] * strip(self.member.thickness, layers).required_share(abs(self.moment), self.axial, *limits)


@lru_cache(maxsize=256)
def strip(thickness: float, layers: Layers) -> Section:
    """One metre of a member whose thickness is in m."""
    return Section.rectangle(1000, 1000 * thickness, layers)


@lru_cache(maxsize=4096)  # the choice of bars and the checks after it ask for the same stresses
def _stresses(thickness: float, layers: Layers, moment: float, axial: float, n: float) -> Stresses:
    return strip(thickness, layers).stresses(moment, axial, n)


def demands(members: Sequence[FrameMember], envelope: Envelope, materials: Materials) -> list[Demand]:
    """Every check point in every case that may govern it, point by point."""
    pairs = zip(members, envelope.forces, strict=True)
    return [demand for member, forces in pairs for demand in _member_demands(member, forces, materials)]


def _governing(moment: Array, axial: Array, thickness: float) -> list[int]:
    """The cases that may stress a section most. Each stress grows with the moment about some level within it."""
    about = np.abs(moment)[:, None] + axial[:, None] * (thickness * _LEVERS)
    faces = (cases for cases in (np.flatnonzero(moment > 0), np.flatnonzero(moment <= 0)) if len(cases))
    return sorted({case for cases in faces for case in cases[about[cases].round(6).argmax(axis=0)].tolist()})


def _member_demands(member: FrameMember, forces: Forces, materials: Materials) -> Iterator[Demand]:
    inner, limit, tension = inner_group(member.place), materials.compression, materials.tension(member.submerged)

    def at(point: str, moments: Array, axials: Array, cases: Indices, half: int, limit: float) -> Iterator[Demand]:
        for case in cases[_governing(moments[cases], axials[cases], member.thickness)].tolist():
            moment, axial = (round(float(v[case]), 6) for v in (moments, axials))  # mirror images share one solution
            pulled, other = (inner, outer_group(member.place, half))[:: 1 if moment > 0 else -1]
            both = axial < 0 or (point in member.end_keys and not member.is_slab)
            yield Demand(member, point, case, moment, axial, pulled, other if both else "", limit, tension)

    for end, index in enumerate(BENDING_ENDS):
        corner = limit if member.haunched[end] else limit * materials.bare_corner_factor
        every = np.arange(len(forces.moment))
        yield from at(member.end_keys[end], forces.moment[:, index], forces.axial[:, index], every, end, corner)
        if end or member.place == "middle":
            continue
        position, moment, axial = span_peak(member.stations, forces)
        for half in (0, 1):
            yield from at("span", moment, axial, np.flatnonzero((position > member.length / 2) == half), half, limit)
        moment, axial = forces.moment[:, MIDDLE], forces.axial[:, MIDDLE]
        for half in () if member.is_slab else (0, 1):
            yield from at("lap", moment, axial, np.flatnonzero(moment < 0), half, limit)


def check(
    record: Record, cage: Cage, materials: Materials, envelope: Envelope, found: Sequence[Demand], itemised: bool
) -> None:
    """Check each point under its worst case for the concrete, and its worst for the steel."""
    worst = []
    for _, at_point in groupby(found, lambda demand: (demand.member, demand.point)):
        cases = [(demand, demand.stresses(cage, materials)) for demand in at_point]
        worst.append((max(cases, key=lambda case: case[1].concrete), max(cases, key=lambda case: case[1].steel)))
    head: list[Words] = [
        Text("位置", "Point"),
        Text("ケース", "Case"),
        "M\nkN·m",
        "N\nkN",
        Text("引張鉄筋", "Tension bars"),
    ]
    head += ["d\nmm", "As\nmm²", "As'\nmm²", Text("必要 As\nmm²", "As needed\nmm²"), "x\nmm", "σc\nN/mm²", "σs\nN/mm²"]
    rows = (_row(cage, materials, envelope, *case) for pair in worst for case in dict.fromkeys(pair))
    record.table(Text("曲げ応力度", "Bending stresses"), head, rows, [0, 0, 1, 1, 0, 1, 0, 0, 0, 1, 2, 1])
    if record.detailed:
        governing = max(chain.from_iterable(worst), key=lambda case: case[0].ratio(cage, materials))
        _work_through(record, cage, materials, *governing)
    for (demand, concrete), (pulled, steel) in worst:
        key, name = f"{envelope.key}.{demand.member.key}.{demand.point}", point_name(demand.member, demand.point)
        for quantity, symbol, stress, limit in (
            ("concrete_stress", "σc", concrete.concrete, demand.concrete_limit),
            ("steel_stress", "σs", steel.steel, pulled.steel_limit),
        ):
            record.keep(f"{key}.{quantity}", stress, "N/mm2")
            record.check(
                f"{key}.{quantity}", Text(f"{name.ja} {symbol}", f"{name.en}: {symbol}"), stress, limit, "N/mm2"
            )
        if itemised:  # where the member is too thin for any steel, what the steel's own stress needs
            options = (pulled, pulled._replace(concrete_limit=math.inf))
            needed = next(filter(math.isfinite, (each.required_steel(cage, materials) for each in options)), None)
            if needed is not None:
                record.keep(f"{key}.required_steel", needed, "mm2")


def _work_through(record: Record, cage: Cage, materials: Materials, demand: Demand, found: Stresses) -> None:
    """The most stressed point by formula, with its balance of forces, so that a reader can follow the table."""
    (area, depth), *opposite = demand.layers(cage)
    if found.state != "cracked" or not 1 < found.neutral_axis < depth:
        return
    name = point_name(demand.member, demand.point)
    record.say(Text(f"最も厳しい {name.ja} の計算を示す。", f"The most stressed point, worked through: {name.en}."))
    b, h = record.symbol("b", 1000, "mm"), record.symbol("h", 1000 * demand.member.thickness, "mm")
    d = record.symbol("d", depth, "mm")
    n, steel = record.symbol("n", materials.modular_ratio), record.symbol("A_s", area, "mm2")
    x = record.let("x", found.neutral_axis, "mm", Text("中立軸", "Neutral axis"), digits=2)
    force, couple = b * x / 2, b * x / 2 * (d - x / 3)
    for area, depth in opposite:
        other, cover = record.symbol("A'_s", area, "mm2"), record.symbol("d'", depth, "mm")
        force, couple = force + n * other * (x - cover) / x, couple + n * other * (x - cover) / x * (d - cover)
    moment, axial = record.symbol("M", abs(demand.moment), "kN*m"), record.symbol("N", demand.axial, "kN")
    concrete = (moment * 10**6 + axial * 10**3 * (d - h / 2)) / couple
    concrete = record.let("σ_c", concrete, "N/mm2", Text("コンクリートの圧縮応力度", "Concrete stress"))
    pull = record.let("σ_s", n * concrete * (d - x) / x, "N/mm2", Text("鉄筋の引張応力度", "Steel stress"))
    record.let(
        "N", (concrete * force - pull * steel) / 10**3, "kN", Text("軸力の釣合い", "Balance of forces"), digits=1
    )


def point_name(member: FrameMember, point: str) -> Text:
    """A check point, with its member."""
    return join(member.name, POINT_NAMES[point], separator=Text(" ", ", "))


def _row(cage: Cage, materials: Materials, envelope: Envelope, demand: Demand, found: Stresses) -> list[Cell]:
    (area, depth), *opposite = demand.layers(cage)
    needed = demand.required_steel(cage, materials)
    return [
        point_name(demand.member, demand.point),
        envelope.cases[demand.case],
        demand.moment,
        demand.axial,
        str(cage.layouts[demand.group]),
        depth,
        area,
        opposite[0][0] if opposite else None,
        needed if math.isfinite(needed) else None,
        found.neutral_axis if found.state == "cracked" else None,
        found.concrete,
        found.steel,
    ]
