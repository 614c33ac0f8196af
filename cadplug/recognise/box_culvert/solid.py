"""Box culverts among the bodies of a 3D model."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

import numpy as np
import shapely

from analysis.space import Frame, vector
from analysis.text import Text, Words
from cadplug.model import Body, Model, Prism, prism_of, window_of
from cadplug.model.groups import NEAR, share_edge
from cadplug.model.mesh import Shape, merge
from cadplug.model.skipped import Skipped
from cadplug.recognise import omissions
from cadplug.recognise.attached_solid import attached, hung_walls
from cadplug.recognise.box_culvert.plan import ODD_WING, Barrel, WingPlan, wing_geometry, wing_heights, wing_plans
from cadplug.recognise.box_culvert.section import TOLERANCE, BoxSection, NotABoxError, read_section
from cadplug.recognise.found import Found, Omission, Station
from cadplug.recognise.stations import governing

_FEWEST_CORNERS = 24
"""A body with fewer cannot be a box with wings."""
_BLINDING = 0.21
_STEEPEST = 0.1
"""The gradient up to which a culvert is of the ordinary sort, by the Hyogo manual."""
_STOREY, _HEADWALL = 2.0, 1.0
_CROSS_WALL = 1.5
"""The thickest body that closes a cell as a wall does, rather than filling it as water or a clearance gauge may."""
_OWN_FOOTING = Text(
    "坑口に接する壁のうち、独立した基礎をもつものはウイングとせず、照査にも荷重にも含めていない。",
    "A wall at a portal that has a footing of its own is no wing. It is neither checked nor counted as a load.",
)


def solid_culverts(model: Model) -> Iterator[Found | Skipped]:
    """Each culvert, and each near miss."""
    hollow = [prism for first in model.prisms for prism in _hollow(first)]
    infill = {body for prism in hollow for body in _infill(prism)}
    taken: set[str] = set()
    misses = []
    for whole in hollow:
        for prism in _without(whole, infill) if infill.intersection(whole.bodies) else (whole,):
            try:
                if not taken.issuperset(prism.ids):
                    yield (found := _culvert(model, prism))
                    taken.update(found.elements)
            except NotABoxError as miss:
                misses.append((prism, miss.reason))
    for prism, reason in misses:
        if reason and taken.isdisjoint(prism.ids):
            yield from (Skipped(body.id, reason, body.name) for body in prism.bodies)


def _infill(prism: Prism) -> Iterator[Body]:
    """Pavement or an invert: a layer as wide as a cell that lies on a slab rather than on blinding."""
    parts = (
        {body: shape.bounds for body, shape in prism.parts.items() if not shape.is_empty}
        if len(prism.bodies) > 1
        else {}
    )
    for ring in prism.polygon.interiors if parts else ():
        left, floor, right, _ = ring.bounds
        for body, (a, bottom, b, top) in parts.items():
            within = a > left - NEAR and b < right + NEAR and b - a > 0.5 * (right - left) and abs(top - floor) < NEAR
            under = (box for box in parts.values() if box[0] < (a + b) / 2 < box[2] and box[1] < bottom - _BLINDING)
            on_slab = any(
                low < bottom < high + NEAR and min(high, bottom) - low > _BLINDING for _, low, _, high in under
            )
            if within and on_slab and top - bottom < right - left:
                yield body


def _without(prism: Prism, infill: set[Body]) -> Iterator[Prism]:
    """The members round the cells, once the infill is gone."""
    rest = {body: shape for body, shape in prism.parts.items() if body not in infill}
    cells = [shapely.Polygon(ring) for part in shapely.get_parts(merge(rest.values())) for ring in part.interiors]
    if cells:
        lining = [body for body, shape in rest.items() if share_edge(shape, merge(cells))]
        yield from filter(None, [prism_of(lining, np.array(prism.frame.y))])


def _hollow(prism: Prism) -> Iterator[Prism]:
    """The prism if it is hollow. Long wings on a short barrel can hide its axis, so try a body's other ones too."""
    body = prism.bodies[0]
    if prism.polygon.interiors:
        yield prism
    elif prism.stations and len(prism.bodies) == 1 and len(body.vertices) >= _FEWEST_CORNERS:
        others = (prism_of([body], direction) for direction in body.directions[1:])
        yield from (other for other in others if other and other.polygon.interiors)


def _culvert(model: Model, prism: Prism) -> Found:
    section = read_section(prism.polygon)
    if prism.length < 0.5:
        raise NotABoxError
    others = model.touching(prism.bodies)
    _require_open(prism, section, others)
    left, bottom, right, _ = section.bounds
    barrel = Barrel(section.width, prism.length, (prism.ends[0].across, prism.ends[1].across))
    frame, turned = prism.frame, barrel.backwards
    origin = vector(frame.to_world(((left + right) / 2, prism.length * turned, bottom)))
    frame = Frame(origin, *(vector(axis * (-1 if turned else 1) + 0.0) for axis in frame.axes[:2]))
    barrel, notes = barrel.turned() if turned else barrel, list(section.notes)
    if prism.curved:
        notes.append(
            Text(
                "平面線形は曲線であり、延長は曲線に沿って測った。ウイングは読まない。",
                "It is curved in plan. Its length is along the curve, and no wings are read.",
            )
        )
    wings, wing_bodies = _wings([] if prism.curved else [*prism.bodies, *others], frame, barrel, section.height, notes)

    def geometry(own: BoxSection) -> dict[str, Any]:
        return (own.mirrored() if turned else own.geometry) | barrel.geometry | wings

    sections = _sections(prism, section, notes)
    stations = [Station(round(prism.length - at if turned else at, 2), geometry(own)) for at, own in sections]
    if max(abs(end.up) for end in prism.ends) > 0.1:
        notes.append(
            Text("端面が傾いており、延長は高さの中央で測った。", "Its ends lean; its length is that at mid-height.")
        )
    bodies = list(dict.fromkeys([*prism.bodies, *wing_bodies]))
    return Found(
        id=bodies[0].id,
        name=bodies[0].name,
        kind="box-culvert",
        geometry=geometry(max((own for _, own in sections), key=lambda own: own.width * own.height, default=section)),
        frame=frame,
        elements=tuple(body.id for body in bodies),
        layers=tuple(dict.fromkeys(body.layer for body in bodies if body.layer)),
        window=window_of(bodies),
        stations=tuple(sorted(stations, key=lambda station: station.distance)),
        notes=tuple(dict.fromkeys(notes)),
        omissions=tuple(dict.fromkeys(_left_out(model, prism, section, bodies, odd_wing=ODD_WING in notes))),
        curved=prism.curved,
        slant=max(abs(end.up) for end in prism.ends) * section.height / 2,
    )


def _left_out(
    model: Model, prism: Prism, section: BoxSection, bodies: Sequence[Body], *, odd_wing: bool
) -> Iterator[Omission]:
    """`bodies` are the barrel's and those of the wings that were read."""
    found = list(attached(model, bodies, min_rise=omissions.KERB))
    cast_on = max((cut.shape.bounds[3] for cut in prism.stations if _adds_to(cut.shape, prism)), default=0.0)
    if (rise := cast_on - section.bounds[3]) > omissions.KERB + TOLERANCE:
        found.append(omissions.on_top(rise))
    yield from {omission.key: omission for omission in found}.values()
    yield from [omissions.WINGS] if odd_wing else hung_walls(model, bodies)
    yield from omissions.too_steep(prism.gradient, _STEEPEST)


def _adds_to(shape: Shape, prism: Prism) -> bool:
    """Whether a section is the usual one with more concrete round it, as at a headwall."""
    return bool(shape.area > prism.polygon.area and shape.buffer(TOLERANCE).covers(prism.polygon))


def _require_open(prism: Prism, section: BoxSection, others: Sequence[Body]) -> None:
    """A culvert is open from end to end, and no storey stands on it. One end may meet a chamber's wall."""
    opening, (left, _, right, top) = merge(section.cells), section.bounds
    closed = [cut.distance for cut in prism.stations if _closes(cut.shape, opening)]
    for body in others:
        low, high = (extreme(prism.frame.to_local(body.vertices), axis=0) for extreme in (np.min, np.max))
        across, along = min(high[0], right) - max(low[0], left), min(high[1], prism.length) - max(low[1], 0)
        storey = abs(low[2] - top) < 0.1 and high[2] - top > _STOREY and across > 0 and along > prism.length / 2
        if storey and body.category.startswith("IfcWall"):
            raise NotABoxError(
                Text(
                    "建物のように、上に壁が立っている中空断面である",
                    "a hollow section with walls standing on it, as in a building",
                )
            )
        middle = float(0.5003 * low[1] + 0.4997 * high[1])
        if high[1] - low[1] < _CROSS_WALL and _closes(body.cut(prism.frame, middle), opening):
            closed.append(middle)
    ends = {at > prism.length / 2 for at in closed}
    if len(ends) == 2 or any(0 < at < prism.length for at in closed):
        raise NotABoxError(
            Text(
                "部屋や水槽のように、隔壁で閉じられた中空断面である",
                "a hollow section that is closed by cross walls, as a room or a tank is",
            )
        )


def _closes(shape: Shape, opening: Shape) -> bool:
    """Whether it spans the opening, even if a door or a window is cut in it."""
    return bool(shapely.intersection(shape, opening).area > 0.3 * opening.area)


def _sections(prism: Prism, usual: BoxSection, notes: list[Words]) -> list[tuple[float, BoxSection]]:
    """The sections at which to check a barrel that varies; none if it does not."""
    found: dict[float, BoxSection] = {}
    over = shapely.box(usual.bounds[0] + TOLERANCE, -1e3, usual.bounds[2] - TOLERANCE, 1e3)
    for distance, shape in prism.stations:
        with suppress(NotABoxError):
            section = read_section(shape)
            same_cell = section.cells[0].equals_exact(usual.cells[0], TOLERANCE, normalize=True)
            if not same_cell or _HEADWALL <= distance <= prism.length - _HEADWALL or not _is_local(prism, shape):
                found[distance] = section
                continue
        if shapely.symmetric_difference(shape, prism.polygon).intersection(over).area > 0.02 * prism.polygon.area:
            text = Text(
                "開口、地覆などの局部的な断面の変化は考慮していない。",
                "Its openings, headwalls and other local changes are ignored.",
            )
            notes.append(text)
    chosen = governing([Station(distance, section.geometry) for distance, section in found.items()])
    if chosen:
        notes.append(Text("断面は延長方向に変化する。", "Its section varies along its length."))
    return [(station.distance, found[station.distance]) for station in chosen]


def _is_local(prism: Prism, shape: Shape) -> bool:
    """Whether a section near an end only adds to the usual one, and a step parts it from the rest."""
    stepped = any(min(at, prism.length - at) < _HEADWALL for at, _ in prism.stations[1:-1])
    return stepped and shape.area > prism.polygon.area + TOLERANCE


def _wings(
    bodies: Sequence[Body], frame: Frame, barrel: Barrel, height: float, notes: list[Words]
) -> tuple[dict[str, Any], list[Body]]:
    """The wings' keys of `geometry`, and the bodies that they are made of."""
    reaching = [b for b in bodies if np.abs(frame.to_local(b.vertices)[:, 0]).max() > barrel.width / 2 + 0.05]
    from_above = frame.carry(Frame((0.0, 0.0, height), (1.0, 0.0, 0.0), (0.0, 0.0, -1.0)))
    plans = {body: body.cut(from_above, 0.1503) for body in reaching}
    slender = (plan for plan in plans.values() if not plan.is_empty and not _is_fill(plan, barrel))
    wings, used = [], []
    for wing in wing_plans(merge(slender), barrel) if plans else ():
        own = [
            body
            for body, plan in plans.items()
            if wing and shapely.intersection(plan, wing.outline).area > 1e-3 and not _is_fill(plan, barrel)
        ]
        if wing and _has_footing(own, frame, wing, height):
            notes.append(_OWN_FOOTING)
        elif wing and (heights := _heights(own, frame, wing, height)):
            wings.append((wing, heights))
            used += own
        else:
            notes.append(ODD_WING)
    return wing_geometry(wings), used


def _is_fill(plan: Shape, barrel: Barrel) -> bool:
    """Whether a body is massive beside the barrel, as an embankment is."""
    beside = plan.difference(shapely.box(-barrel.width / 2, -1e3, barrel.width / 2, 1e3))
    return not beside.buffer(-1.1).is_empty


def _along_back(frame: Frame, wing: WingPlan, height: float) -> Frame:
    """Axes at the top of a wing's root, with x along its back."""
    (x, y), (u, v) = wing.root.tolist(), wing.along.tolist()
    return frame.carry(Frame((x, y, height), (u, v, 0.0), (-v, u, 0.0)))


def _has_footing(bodies: Sequence[Body], frame: Frame, wing: WingPlan, height: float) -> bool:
    """Whether it widens below, near its tip. Such a wall stands by itself, and is no wing."""
    square = _along_back(frame, wing, height).carry(Frame(x=(0.0, -1.0, 0.0), y=(1.0, 0.0, 0.0)))
    near_tip = merge(body.cut(square, wing.sizes["length"] - 0.1503) for body in bodies)
    widths = (
        part.bounds[2] - part.bounds[0]
        for part in shapely.get_parts(near_tip.intersection(shapely.box(-2.5, -50, 2.5, 50)))
        if part.distance(shapely.Point(0, -0.1)) < 0.05
    )
    return bool(max(widths, default=0.0) > wing.sizes["thickness"] + 0.05)


def _heights(bodies: Sequence[Body], frame: Frame, wing: WingPlan, height: float) -> dict[str, float] | None:
    """From a cut along the wing's back."""
    own, (u, v) = _along_back(frame, wing, height), wing.along.tolist()
    inside = 2e-3 * float(np.sign(wing.across @ (-v, u)))
    heights = wing_heights(merge(body.cut(own, inside) for body in bodies), wing.sizes["length"])
    return heights if heights and heights["root_height"] <= height + 1e-3 else None
