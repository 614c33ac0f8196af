"""Moment and shear all along each cantilever, for every case at once. Distances run from the root to the tip."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from analysis.plane import resultant
from analysis.record import Record
from analysis.space import Array, Point
from analysis.structures.cantilever_wall.earth import Thrust, Thrusts
from analysis.structures.cantilever_wall.members import Action, Member, line_loads, shear_section
from analysis.structures.cantilever_wall.site import Case, Site
from analysis.structures.cantilever_wall.stability import Stability
from analysis.structures.cantilever_wall.water import hydrodynamic_thrust, water_pressures

_SHARES = np.arange(48) / 48  # the sections of a member, in its length

_Ramp = tuple[float, float, float, float]
"""A linear load: from where to where, its intensity at the first, and its slope. Run backwards, it is negative."""


class Profile(NamedTuple):
    """One member, with the signs of `Action`. `moment` and `shear` are shaped (cases, sections).

    Attributes:
        thickness: At each section, in mm, without haunches.
        slope: tan β, by which the member thins towards its tip.
        shear_from: The index of the shear section. Nearer the root, load goes straight into the support.
    """

    member: Member
    cases: list[Case]
    distance: Array
    thickness: Array
    slope: float
    shear_from: int
    moment: Array
    shear: Array


def profiles(
    site: Site, states: list[Stability], thrusts: Thrusts, actions: dict[Member, list[Action]]
) -> Iterator[Profile]:
    """Of each member that may be worse off away from its root. A plain stem that is only pushed forwards is not."""
    shape = site.shape
    batter = shape.root_thickness - shape.stem_thickness
    if batter or any(case.front_level > shape.base_thickness for case in site.cases):
        cases, distance = [action.case for action in actions["stem"]], shape.stem_height * _SHARES
        loads = [list(_stem_ramps(site, case, thrusts["stem", case.parent])) for case in cases]
        slope = batter / shape.stem_height
        thickness = 1000 * (shape.root_thickness - slope * distance)
        yield Profile("stem", cases, distance, thickness, slope, 0, *_forces(loads, distance))
    standing = [state for state in states if state.reaction]
    for member in actions:
        if member != "stem" and standing:
            yield _slab(site, member, standing, actions[member])


def _slab(site: Site, member: Member, states: list[Stability], actions: list[Action]) -> Profile:
    shape = site.shape
    root, tip = (shape.heel_start, shape.base_width) if member == "heel" else (shape.toe_length, 0.0)
    length, cut = shape.heel_length if member == "heel" else shape.toe_length, abs(shear_section(site, member) - root)
    distance = length * _SHARES
    shear_from = max(int(distance.searchsorted(cut)), 1)
    distance[shear_from : shear_from + 1] = cut
    moment, shear = _forces([list(_slab_ramps(site, state, member, root)) for state in states], distance)
    if member == "heel" and site.conditions.method.heel_moment_from_stem:
        capped = [[action.moment if action.moment > 0 else np.inf] for action in actions]
        moment = np.minimum(moment, capped)
    slope = (shape.base_thickness - shape.base_top(tip)) / length
    thickness = 1000 * (shape.base_thickness - slope * distance)
    return Profile(member, [state.case for state in states], distance, thickness, slope, shear_from, moment, shear)


def _slab_ramps(site: Site, state: Stability, member: Member, root: float) -> Iterator[_Ramp]:
    """The toe runs towards smaller x, which turns its ramps round: upwards is positive there."""
    side = 1 if member == "heel" else -1
    for body in state.bodies:
        yield from _ramps(_closed(body.ring), root, side, float(body.unit_weight))
    for _, ordinates, sign in line_loads(site, state, member):
        yield from _ramps(ordinates, root, side, sign)


def _stem_ramps(site: Site, case: Case, thrust: Thrust) -> Iterator[_Ramp]:
    foot = site.shape.base_thickness
    if whole := resultant(thrust.ordinates, foot, np.inf)[0]:
        yield from _ramps(thrust.ordinates, foot, 1, thrust.horizontal / whole)
    for _, side, ordinates in water_pressures(site, case, foot):
        yield from _ramps(ordinates, foot, 1, 1 if side == "back" else -1)
    for load in hydrodynamic_thrust(Record(), site, case, foot):  # as the trapezoid of the same force and moment
        head = float(case.front_level) - foot
        top = 3 * load.y / head - 1
        yield from _ramps([(foot, 1 - top), (foot + head, top)], foot, 1, 2 * load.horizontal / head)
    inertia = float(case.kh) * float(site.conditions.materials.unit_weight)
    yield from _ramps(_closed([(z, x) for x, z in site.shape.corners]), foot, 1, inertia)


def _closed(ring: list[Point]) -> list[Point]:
    """Clockwise and back to its start, so that its edges, read as ordinates, add up to its height."""
    closed = [*ring, *ring[:1]]
    return closed if sum((x1 - x0) * (z0 + z1) for (x0, z0), (x1, z1) in pairwise(closed)) > 0 else closed[::-1]


def _ramps(ordinates: Iterable[Point], root: float, side: int, factor: float) -> Iterator[_Ramp]:
    for (x0, p0), (x1, p1) in pairwise(ordinates):
        start, end = side * (x0 - root), side * (x1 - root)
        if (start > 1e-6 or end > 1e-6) and (p0 or p1) and abs(end - start) > 1e-6:
            yield start, end, factor * p0, factor * (p1 - p0) / (end - start)


def _forces(loads: Sequence[list[_Ramp]], distance: Array) -> tuple[Array, Array]:
    """The moment and the shear of what lies beyond each section, integrated exactly."""
    loads = [ramps or [(0.0, 0.0, 0.0, 0.0)] for ramps in loads]
    start, end, first, slope = np.array([ramp for ramps in loads for ramp in ramps]).T[..., None]
    near, far = np.maximum(start - distance, 0), np.maximum(end - distance, 0)
    here = first + slope * (distance - start)
    near2, far2 = near * near, far * far
    squares = (far2 - near2) / 2
    firsts = [0, *accumulate(map(len, loads[:-1]))]
    moment = np.add.reduceat(here * squares + slope * (far2 * far - near2 * near) / 3, firsts)
    return moment, np.add.reduceat(here * (far - near) + slope * squares, firsts)
