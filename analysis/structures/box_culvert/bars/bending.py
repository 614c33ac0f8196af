"""Bending with axial force at the check points of the cross section (曲げ応力度の照査)."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, groupby
from typing import NamedTuple

import numpy as np

from analysis.concrete.section import Section, Stresses
from analysis.concrete.stresses import CRACKED_SECTION, Limits, check_stresses, work_through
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

_NEAR = 0.99  # of an allowable stress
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
    limits: Limits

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
        return max(found.concrete / self.limits.concrete, found.steel / self.limits.steel)

    def required_steel(self, cage: Cage, materials: Materials) -> float:
        """mm2 of tension steel that just meets both stresses, the opposite layer keeping its proportion.

        It is infinite where no amount relieves the concrete enough.
        """
        layers = self.layers(cage)
        limits = (self.limits.concrete, self.limits.steel, materials.modular_ratio)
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
    inner, plain = inner_group(member.place), materials.limits(submerged=member.submerged)

    def at(point: str, moments: Array, axials: Array, cases: Indices, half: int, limits: Limits) -> Iterator[Demand]:
        for case in cases[_governing(moments[cases], axials[cases], member.thickness)].tolist():
            moment, axial = (round(float(v[case]), 6) for v in (moments, axials))  # mirror images share one solution
            tension, other = (inner, outer_group(member.place, half))[:: 1 if moment > 0 else -1]
            both = axial < 0 or (point in member.end_keys and not member.is_slab)
            yield Demand(member, point, case, moment, axial, tension, other if both else "", limits)

    for end, index in enumerate(BENDING_ENDS):
        corner = plain if member.haunched[end] else materials.limits(submerged=member.submerged, bare_corner=True)
        every = np.arange(len(forces.moment))
        yield from at(member.end_keys[end], forces.moment[:, index], forces.axial[:, index], every, end, corner)
        if end or member.place == "middle":
            continue
        position, moment, axial = span_peak(member.stations, forces)
        for half in (0, 1):
            yield from at("span", moment, axial, np.flatnonzero((position > member.length / 2) == half), half, plain)
        moment, axial = forces.moment[:, MIDDLE], forces.axial[:, MIDDLE]
        for half in () if member.is_slab else (0, 1):
            yield from at("lap", moment, axial, np.flatnonzero(moment < 0), half, plain)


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
    record.table(
        Text("曲げ応力度", "Bending stresses"), head, rows, [0, 0, 1, 1, 0, 1, 0, 0, 0, 1, 2, 1], source=CRACKED_SECTION
    )
    if record.detailed:
        governing = max(chain.from_iterable(worst), key=lambda case: case[0].ratio(cage, materials))
        _work_through(record, cage, materials, governing[0])
    for (demand, concrete), (tensile, steel) in worst:
        key, name = f"{envelope.key}.{demand.member.key}.{demand.point}", point_name(demand.member, demand.point)
        check_stresses(record, key, concrete.concrete, steel.steel, demand.limits, name)
        if itemised:  # where the member is too thin for any steel, what the steel's own stress needs
            options = (tensile, tensile._replace(limits=tensile.limits._replace(concrete=math.inf)))
            needed = next(filter(math.isfinite, (each.required_steel(cage, materials) for each in options)), None)
            if needed is not None:
                record.keep(f"{key}.required_steel", needed, "mm2")


def check_worst(record: Record, cage: Cage, materials: Materials, found: Iterable[Demand]) -> None:
    """Check the demands that come near their limits, as the selection of bars does. The rest cannot fail."""
    for demand in found:
        if demand.ratio(cage, materials) > _NEAR:
            stresses = demand.stresses(cage, materials)
            check_stresses(record, demand.point, stresses.concrete, stresses.steel, demand.limits, demand.member.name)


def _work_through(record: Record, cage: Cage, materials: Materials, demand: Demand) -> None:
    name, section = point_name(demand.member, demand.point), strip(demand.member.thickness, demand.layers(cage))
    title = Text(f"最も厳しい {name.ja} の計算を示す。", f"The most stressed point, worked through: {name.en}.")
    work_through(record, section, abs(demand.moment), demand.axial, materials.modular_ratio, title)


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
