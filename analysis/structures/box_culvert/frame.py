"""The cross section as a plane frame on its centre lines, one metre deep.

Slabs run from left to right and walls downwards. A moment is positive with the inner face in tension (the left
face of a middle wall), and an axial force in compression. Shear is dM/ds going clockwise round the box.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from analysis.mechanics.frame import Forces, LineLoad, Member, PlaneFrame, Solution
from analysis.source import customary
from analysis.space import Array, Point
from analysis.standards.kinki_roads.culverts import SHEAR_OFFSET
from analysis.structures.box_culvert.geometry import MIN_HAUNCH, NOISE, Geometry
from analysis.structures.box_culvert.water import Water
from analysis.text import Text, Words

Place = Literal["top", "bottom", "left", "right", "middle"]
Zones = Literal["none", "as_top", "published"]

Profile = Sequence[Point]
"""A pressure on one side of the box, positive inwards, as (x or z, kN/m2) in rising order; it may jump."""

_DIVISIONS = 32
BENDING_ENDS, SHEAR_ENDS, MIDDLE = (1, -2), (2, -3), 2 + _DIVISIONS // 2
"""Indices into `FrameMember.stations`."""

POINT_NAMES = {
    "left": Text("左端", "left end"),
    "right": Text("右端", "right end"),
    "top": Text("上端", "top"),
    "bottom": Text("下端", "foot"),
    "span": Text("支間部", "span"),
    "lap": Text("継手部", "lap"),
}
MEMBER_NAMES = {
    "top": Text("頂版", "Top slab"),
    "bottom": Text("底版", "Bottom slab"),
    "left": Text("左側壁", "Left wall"),
    "right": Text("右側壁", "Right wall"),
    "middle": Text("中壁", "Middle wall"),
}


class Loading(NamedTuple):
    """The pressures of one load case. The frame adds its own weight."""

    key: str
    name: Words
    top: Profile
    bottom: Profile
    left: Profile
    right: Profile


@dataclass(frozen=True, eq=False)
class FrameMember:
    """One member from node to node. Each pair holds its start and its end.

    Attributes:
        faces: From the node to the face of the crossing member.
        stations: Distances from the start: the node, the bending check, then evenly from one shear check to the
            other, the bending check, and the node.
        submerged: Whether any of it lies below the groundwater.
    """

    key: str
    name: Text
    place: Place
    nodes: tuple[int, int]
    ends: tuple[Point, Point]
    thickness: float
    faces: tuple[float, float]
    haunched: tuple[bool, bool]
    rigid: tuple[float, float]
    stations: Array
    submerged: bool

    @property
    def length(self) -> float:
        """From node to node."""
        return float(self.stations[-1])

    @property
    def is_slab(self) -> bool:
        """Whether it lies level."""
        return self.place in ("top", "bottom")

    @property
    def sign(self) -> int:
        """1 where it runs clockwise round the box."""
        return -1 if self.place in ("bottom", "left") else 1

    @property
    def end_keys(self) -> tuple[str, str]:
        """What result keys call its ends."""
        return ("left", "right") if self.is_slab else ("top", "bottom")

    def spread(self, profile: Profile) -> Iterator[tuple[float, float, float, float]]:
        """What of a pressure lies between its nodes, as (from, to, pressure, pressure) along the member."""
        (x, z), _ = self.ends
        points = [(at - x, p) for at, p in profile] if self.is_slab else [(z - at, p) for at, p in reversed(profile)]
        length = self.length
        for (a, p), (b, q) in pairwise(points):
            start, end = max(a, 0.0), min(b, length)
            if end - start > 1e-9:
                rate = (q - p) / (b - a)
                yield start, end, p + rate * (start - a), p + rate * (end - a)


RIGID_ZONES = customary("剛域の長さは慣用の規則", "rigid zones by the customary rule")


def rigid_zone(face: float, haunch: float, depth: float, thickness: float) -> float:
    """剛域 from the node: to where a haunch makes the member 1.5 times as thick, or a quarter thickness into the joint.

    `haunch` is measured along the member and `depth` across it.
    """
    plain = max(face - thickness / 4, 0.0)
    if depth < thickness / 2 - NOISE:
        return plain
    return max(face + haunch * (1 - thickness / 2 / depth), plain)


def _counts(haunch: tuple[float, float]) -> bool:
    return min(haunch) >= MIN_HAUNCH - NOISE


class BoxFrame:
    """The members of a cross section: top slabs, walls, then bottom slabs. Top nodes come first, from the left.

    Args:
        zones: The rule for rigid zones. Without any, ends are checked for the moment at the node.
        shear_offset: Check shear half a thickness from the face, rather than where bending is checked.
        water: The groundwater, if it reaches the box.
    """

    def __init__(self, geometry: Geometry, zones: Zones, *, shear_offset: bool, water: Water | None = None) -> None:
        self._water = water
        self.geometry, self._zones, self._shear_offset = geometry, zones, shear_offset
        levels = (geometry.outer_height - geometry.top_thickness / 2, geometry.bottom_thickness / 2)
        self.nodes = [((a + b) / 2, z) for z in levels for a, b in geometry.wall_faces]
        cells = range(geometry.cells)
        self.members = [
            *(self._slab("top", cell) for cell in cells),
            *(self._wall(index) for index in range(geometry.cells + 1)),
            *(self._slab("bottom", cell) for cell in cells),
        ]

    def corner(self, slab: Literal["top", "bottom"], side: str) -> int:
        """The node at an outer corner."""
        cells = self.geometry.cells
        return (0 if slab == "top" else cells + 1) + (0 if side == "left" else cells)

    def _slab(self, place: Literal["top", "bottom"], cell: int) -> FrameMember:
        g = self.geometry
        thickness = g.top_thickness if place == "top" else g.bottom_thickness
        first, walls, haunch = self.corner(place, "left") + cell, g.wall_thicknesses, g.haunch(place)
        faces = (walls[cell] / 2, walls[cell + 1] / 2)
        rigid = [rigid_zone(face, *haunch, thickness) for face in faces]
        number = cell + 1 if g.cells > 1 else 0
        return self._member(place, number, (first, first + 1), thickness, faces, (_counts(haunch),) * 2, rigid)

    def _wall(self, index: int) -> FrameMember:
        g = self.geometry
        place: Place = "left" if index == 0 else "right" if index == g.cells else "middle"
        thickness, faces = g.wall_thicknesses[index], (g.top_thickness / 2, g.bottom_thickness / 2)
        haunches = (g.haunch("top"), g.haunch("bottom"))
        rigid = [rigid_zone(face, up, across, thickness) for face, (across, up) in zip(faces, haunches, strict=True)]
        if self._zones == "published":
            rigid[1] = max(faces[1] + haunches[1][1] - thickness / 4, 0.0)
        number = index if place == "middle" and g.cells > 2 else 0
        haunched = (_counts(haunches[0]), _counts(haunches[1]))
        return self._member(place, number, (index, index + g.cells + 1), thickness, faces, haunched, rigid)

    def _member(
        self,
        place: Place,
        number: int,
        nodes: tuple[int, int],
        thickness: float,
        faces: tuple[float, float],
        haunched: tuple[bool, bool],
        rigid: Sequence[float],
    ) -> FrameMember:
        ends = (x0, z0), (x1, z1) = self.nodes[nodes[0]], self.nodes[nodes[1]]
        length = x1 - x0 + z0 - z1
        zones = (0.0, 0.0) if self._zones == "none" else (rigid[0], rigid[1])
        bending = zones if self._zones == "none" else (max(faces[0], zones[0]), max(faces[1], zones[1]))
        offset = min(SHEAR_OFFSET * thickness, (length - sum(faces)) / 4) * self._shear_offset
        first, last = (max(at, face + offset) for at, face in zip(bending, faces, strict=True))
        between = first + np.arange(_DIVISIONS + 1) * ((length - first - last) / _DIVISIONS)
        stations = np.concatenate([[0.0, bending[0]], between, [length - bending[1], length]])
        key, name = f"{place}_{'slab' if place in ('top', 'bottom') else 'wall'}", MEMBER_NAMES[place]
        if number:
            key, name = f"{key}_{number}", Text(f"{name.ja}{number}", f"{name.en} {number}")
        lowest = z1 - thickness / 2 if place in ("top", "bottom") else z1 + faces[1]
        submerged = self._water is not None and self._water.level >= lowest - 1e-9
        return FrameMember(key, name, place, nodes, ends, thickness, faces, haunched, zones, stations, submerged)

    def solve(
        self, loadings: Sequence[Loading], supports: Mapping[int, str], modulus: float, unit_weight: float
    ) -> tuple[list[Forces], Solution]:
        """The forces of each member as [case, station]. `modulus` is in N/mm2."""
        elements = [rectangular(*member.nodes, 1.0, member.thickness, member.rigid, modulus) for member in self.members]
        cases = [list(self._loads(loading, unit_weight)) for loading in loadings]
        solution = PlaneFrame(self.nodes, elements, supports).solve(cases)
        forces = [solution.forces(index, member.stations) for index, member in enumerate(self.members)]
        return [
            f._replace(moment=member.sign * f.moment) for member, f in zip(self.members, forces, strict=True)
        ], solution

    def _loads(self, loading: Loading, unit_weight: float) -> Iterator[LineLoad]:
        for index, member in enumerate(self.members):
            if weight := -unit_weight * member.thickness:
                start, end = (0.0, None) if member.is_slab else (member.faces[0], member.length - member.faces[1])
                yield LineLoad(index, weight, weight, "y", start, end)
            if member.place != "middle":
                for a, b, p, q in member.spread(getattr(loading, member.place)):
                    yield LineLoad(index, -member.sign * p, -member.sign * q, "normal", a, b)


def rectangular(
    start: int, end: int, width: float, thickness: float, rigid: tuple[float, float], modulus: float
) -> Member:
    """A rectangular member of the frame solver; `modulus` is in N/mm2."""
    axial = 1e3 * modulus * width * thickness
    return Member(start, end, axial, axial * thickness**2 / 12, rigid)


@dataclass(frozen=True, eq=False)
class Envelope:
    """Load cases that are checked together: each point of each member under the worst of them.

    Attributes:
        key: What the keys of its values and checks start with.
        forces: For each member, [case, station].
        every_span: List the shear in each span, even where it is no worse than at the ends.
    """

    key: str
    name: Words
    cases: Sequence[Words]
    forces: Sequence[Forces]
    every_span: bool = False


@dataclass(frozen=True, eq=False)
class Study:
    """All that one method asks of the cross section.

    Attributes:
        key: What the keys of its cut-off points start with; empty or ending in a dot.
        itemised: Keep the steel required at each point as a result.
    """

    key: str
    name: Words
    frame: BoxFrame
    envelopes: Sequence[Envelope]
    itemised: bool = False

    def forces(self, index: int) -> Forces:
        """The forces of one member in every case."""
        parts = [envelope.forces[index] for envelope in self.envelopes]
        return parts[0] if len(parts) == 1 else Forces(*map(np.concatenate, zip(*parts, strict=True)))


def span_peak(stations: Array, forces: Forces) -> tuple[Array, Array, Array]:
    """For each case, where the moment is greatest between the shear checks, that moment, and the axial force."""
    inner = slice(SHEAR_ENDS[0], SHEAR_ENDS[1] + 1)
    at, moment, axial = stations[inner], forces.moment[:, inner], forces.axial[:, inner]
    cases, best = np.arange(len(moment)), moment.argmax(axis=1)
    centre = best.clip(1, len(at) - 2)
    before, here, after = (moment[cases, centre + step] for step in (-1, 0, 1))
    shift = np.where(best == centre, (after - before) / (2 * np.maximum(2 * here - before - after, 1e-12)), 0.0)
    rate = (axial[cases, centre + 1] - axial[cases, centre - 1]) / 2
    peak = moment[cases, best] + shift * (after - before) / 4
    return at[best] + shift * (at[1] - at[0]), peak, axial[cases, best] + shift * rate
