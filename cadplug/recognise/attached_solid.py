"""The bodies of a 3D model that stand on a structure, carry it, or hang from it. Their shapes and places tell."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np
import shapely

from analysis.space import Array, Frame, Vector
from cadplug.model import Body, Model, many
from cadplug.model.mesh import SHAPE_FAULTS
from cadplug.model.relief import Relief
from cadplug.recognise import omissions
from cadplug.recognise.found import Omission

_BEDDING = 0.5
"""The widest gap under a base that levelling concrete and a base course may fill."""
_SEATED = (-1.2, 0.15)
"""How far above a top the foot of something that stands on it may be. Posts are let into it."""
_BOLTED_ON = 0.15
_WIDEST_BARRIER, _THICKEST_SLAB = 2.5, 1.0
_BUILT = ("IfcWall", "IfcRailing", "IfcBeam", "IfcColumn", "IfcMember", "IfcPlate", "IfcFooting")
_EARTH = re.compile(
    r"盛土|埋戻|埋め戻|裏込|路体|路床|路盤|舗装|地形|地盤|土工|掘削|置換|改良|砕石|"
    r"\b((back)?fill|soil|earth|embankment|terrain|pavement|gravel|excavation)\b",
    re.IGNORECASE,
)
_THICKEST_WING, _SHORTEST_WING = 1.2, 0.8


def attached(model: Model, own: Sequence[Body], *, min_rise: float, min_depth: float = 0.0) -> Iterator[Omission]:
    """The piles under a structure, and whatever rises from its top by more than `min_rise`.

    Its top is wherever it is deeper than `min_depth`, which tells a wall's crest from its base.
    """
    low, high = min(body.bounds[0, 2] for body in own), max(body.bounds[1, 2] for body in own)
    near = [
        body
        for body in model.over_or_under(own, _BOLTED_ON)
        if body.bounds[0, 2] < high + min_rise + _SEATED[1] and body.bounds[1, 2] > low - _BEDDING
        if _overlaps(body, own) and not is_earth(body)
    ]
    if not near:
        return
    relief = Relief(own)
    if any(_carries(body, relief, own) for body in near):
        yield omissions.PILES
    rises = {body: _rise_from(relief, body, min_depth) for body in near}
    tallest = max(rises.values())
    if kerbs := [body for body, rise in rises.items() if 0 < rise <= min_rise]:
        seat = Relief(kerbs)
        further = max((_rise_from(seat, body, 0.0) for body in near if body not in kerbs), default=0.0)
        tallest = max(tallest, max(rises[kerb] for kerb in kerbs) + further)
    if round(tallest, 3) > min_rise:
        yield omissions.on_top(tallest)


def _overlaps(body: Body, own: Sequence[Body]) -> bool:
    """Whether their plans may overlap, as those of the blocks of one wall do not."""
    return body.category == "IfcRailing" or any(body.plan.intersection(each.plan).area > 1e-4 for each in own)


def _carries(body: Body, relief: Relief, own: Sequence[Body]) -> bool:
    """Whether a body is piling under a structure."""
    with suppress(*SHAPE_FAULTS):
        if body.bounds[0, 2] < max(each.bounds[1, 2] for each in own) - omissions.SHORTEST_PILE:
            spots, _, head = _over(relief, body)
            bottom, top = relief.levels(spots, 1e-3)
            under = (head > bottom - _BEDDING) & (head < top) & (body.bounds[0, 2] < bottom - omissions.SHORTEST_PILE)
            return bool(under.any() and _is_piling(body, own, (*spots[under][0], bottom[under][0])))
    return False


def _rise_from(relief: Relief, body: Body, min_depth: float) -> float:
    """How far a body rises from a top that it stands on; 0 if it stands on none."""
    with suppress(*SHAPE_FAULTS):
        spots, foot, _ = _over(relief, body)
        bottom, top = relief.levels(spots, _BOLTED_ON if body.category == "IfcRailing" else 1e-3)
        seated = (top - bottom > min_depth) & (foot - top > _SEATED[0]) & (foot - top < _SEATED[1])
        if seated.any() and _may_be_a_barrier(body):
            return round(_rise(body, spots[seated], top[seated]), 3)
    return 0.0


def is_earth(body: Body) -> bool:
    """Whether it is named as fill, ground or pavement, and is of no class that says otherwise."""
    return not body.category.startswith((*_BUILT, "IfcPile")) and bool(_EARTH.search(f"{body.name} {body.role}"))


def _over(relief: Relief, body: Body) -> tuple[Array, Array, Array]:
    """Spots of a body that may lie over or under a structure, with its lowest and highest level at each."""
    other = Relief([body])
    spots = relief.shared(other)
    foot, head = other.levels(spots)
    if body.category != "IfcRailing":
        return spots, foot, head
    x, z = body.vertices[:, :2], body.vertices[:, 2]  # its posts may be open tubes, or be bolted to a face
    return np.concatenate([spots, x]), np.concatenate([foot, z]), np.concatenate([head, z])


def _rise(body: Body, spots: Array, tops: Array) -> float:
    """How far its corners rise above the top at the nearest of the spots on which it stands.

    On a gradient a corner lies higher than that spot, so its own foot there is the datum, if that is higher.
    """
    corners = many.points(body.vertices[:, :2])
    datum = tops[shapely.STRtree(many.points(spots)).nearest(corners)]
    if body.category == "IfcRailing":
        return float((body.vertices[:, 2] - datum).max())
    foot, _ = Relief([body]).levels(body.vertices[:, :2], _BOLTED_ON)
    return float((body.vertices[:, 2] - np.fmax(datum, foot)).max())


def _is_piling(body: Body, own: Sequence[Body], under: Vector) -> bool:
    """Whether what reaches down from a point under a base is piles, plumb or raked, rather than ground."""
    if body.category == "IfcPile":
        return True
    downwards = Frame(under, (1.0, 0.0, 0.0), (0.0, 0.0, -1.0))
    cut = body.cut(downwards, omissions.SHORTEST_PILE - 0.0103)
    near = cut.distance(shapely.Point(0, 0)) < omissions.SHORTEST_PILE
    return near and cut.area < 0.4 * max(each.plan.area for each in own) and cut.buffer(-1.1).is_empty


def _may_be_a_barrier(body: Body) -> bool:
    """Anything but a mass that is as wide as an embankment."""
    slab = body.category.startswith("IfcSlab") and body.box[1][2] <= _THICKEST_SLAB
    if slab or body.category.startswith(_BUILT) or body.breadth <= _WIDEST_BARRIER:
        return True
    lying = many.polygons(body.mesh.vertices[body.mesh.faces][:, :, :2])
    plan = shapely.union_all(lying[shapely.area(lying) > 1e-6][:5000], grid_size=1e-3)
    return bool(plan.buffer(-_WIDEST_BARRIER / 2).is_empty)


def hung_walls(model: Model, own: Sequence[Body]) -> Iterator[Omission]:
    """The wings that are left over beside a barrel: thin walls that stand out from it, with no footing of their own."""
    others = [body for body in model.touching(own) if not is_earth(body)]
    for body in others:
        tall = np.ptp(body.bounds[:, 2]) > _SHORTEST_WING
        if tall and 0.15 < body.breadth <= _THICKEST_WING and not _has_footing(model, body, own):
            with suppress(*SHAPE_FAULTS):
                if _hangs(body, Relief(own)):
                    yield omissions.WINGS
                    return


def _hangs(body: Body, barrel: Relief) -> bool:
    """Whether it touches the barrel, reaches well beyond it, and ends above its underside, as no cut-off does."""
    spots, z = body.vertices[:, :2], body.vertices[:, 2]
    bottom, top = barrel.levels(spots, 0.05)
    beyond = np.isnan(barrel.levels(spots, _SHORTEST_WING - 0.01)[0])
    joined = ~np.isnan(bottom)
    return bool(beyond.any() and joined.any() and np.nanmin(bottom) - 0.3 < z.min() < np.nanmax(top) - _SHORTEST_WING)


def _has_footing(model: Model, wall: Body, own: Sequence[Body]) -> bool:
    """Whether it stands on a slab that is well wider than itself, and too thick for levelling concrete."""
    return any(
        body not in own
        and abs(body.bounds[1, 2] - wall.bounds[0, 2]) < 0.05
        and 0.25 < np.ptp(body.bounds[:, 2]) < 2
        and body.plan.intersection(wall.plan).area > 0.7 * wall.plan.area
        and body.breadth > 2 * wall.breadth
        and not is_earth(body)
        for body in model.touching([wall])
    )
