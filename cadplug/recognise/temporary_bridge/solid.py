"""Temporary bridges among the bodies of a model."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property

import numpy as np
import shapely
from shapely import LineString, Point, Polygon

from analysis.errors import InputError
from analysis.space import Frame, vector
from analysis.steel.sections import Section, match_outline, section
from analysis.text import Text
from cadplug.model import Model, window_of
from cadplug.model.body import Body
from cadplug.model.skipped import Skipped
from cadplug.recognise.found import Found
from cadplug.recognise.temporary_bridge.frame import (
    TOLERANCE,
    NotABridgeError,
    Row,
    distinct,
    name_sections,
    read_bridge,
)

_PANEL_DEPTH = 0.2
_MIN_EMBEDMENT = 1.5
_RENTAL = re.compile(r"リース|山留|leased?\b|\dL$", re.IGNORECASE)
_WATER = re.compile(r"水面|水位|water", re.IGNORECASE)


class _Member:
    """A body, measured in the axes of a bridge."""

    def __init__(self, body: Body, frame: Frame) -> None:
        points = frame.to_local(body.vertices)
        self.body, self.low, self.high = body, points.min(axis=0).tolist(), points.max(axis=0).tolist()
        self.x, self.y = ((self.low[axis] + self.high[axis]) / 2 for axis in (0, 1))

    @cached_property
    def section(self) -> Section | None:
        """By its cut; a name only says whether it is a rental member."""
        cut = self.body.cut(self.body.box[0])
        row = match_outline(cut) if isinstance(cut, Polygon) else None
        if row and any(map(_RENTAL.search, (self.body.name, self.body.profile.name if self.body.profile else ""))):
            with suppress(InputError):
                return section(f"{row.name}L")
        return row

    @property
    def unlisted(self) -> str | None:
        """The sizes of a thin-walled section that the catalogue lacks. A solid block only stands for a member."""
        cut = self.body.cut(self.body.box[0])
        if self.section or cut.is_empty:
            return None
        left, bottom, right, top = cut.bounds
        thin = cut.area < 0.5 * (right - left) * (top - bottom)
        return f"the model's unlisted {(top - bottom) * 1000:.0f} x {(right - left) * 1000:.0f}" if thin else None


def solid_bridges(model: Model) -> Iterator[Found | Skipped]:
    """Each group of piles and beams that is a bridge, and each near miss."""
    piles = {body for body in model.bodies if _is_pile(body)}
    if len(piles) < 2:
        return
    beams = {body for body in model.bodies if body not in piles and _is_beam(body)}
    others = [body for body in model.bodies if body not in piles and body not in beams]
    for group in model.clusters(body for body in model.bodies if body in piles or body in beams) if beams else ():
        own = [body for body in group if body in piles]
        if 2 <= len(own) <= len(group) - 2:
            try:
                yield _read(own, [body for body in group if body in beams], others, model)
            except NotABridgeError as miss:
                yield from miss.skipped([own[0]])


def _is_pile(body: Body) -> bool:
    x, y, z = body.bounds[1] - body.bounds[0]
    return bool(z > 4 and min(x, y) > 0.14 and max(x, y) < 0.75)


def _is_beam(body: Body) -> bool:
    x, y, z = body.bounds[1] - body.bounds[0]
    if not (0.14 < z < 1.0 and max(x, y) > 1.4):
        return False
    frame, (width, length, _) = body.box
    return abs(frame.y[2]) < 0.005 and width < 0.51 and length > 1.8


def _read(pile_bodies: list[Body], beam_bodies: list[Body], others: Sequence[Body], model: Model) -> Found:
    top = max(body.bounds[0, 2] for body in beam_bodies)
    upper = [body for body in beam_bodies if body.bounds[0, 2] > top - TOLERANCE]
    heads = [body.bounds[1, 2] for body in pile_bodies]
    if max(heads) > top + TOLERANCE or min(heads) < top - 1.0:
        raise NotABridgeError
    along = max(upper, key=lambda body: body.box[1][1]).box[0].y
    frame = Frame.along((0, 0, 0), (along[0], along[1], 0))
    girders = [_Member(body, frame) for body in upper if abs(np.dot(body.box[0].y, frame.y)) > 0.9999]
    piles = [_Member(body, frame) for body in pile_bodies]
    lines, pile_lines = distinct(one.x for one in girders), distinct((one.x for one in piles), 0.1)
    rows = [[one for one in piles if abs(one.y - y) < 0.1] for y in distinct((one.y for one in piles), 0.1)]
    if any(len(row) != len(pile_lines) for row in rows):
        raise NotABridgeError
    ends = min(one.low[1] for one in girders), max(one.high[1] for one in girders)
    if sum(one.high[1] - one.low[1] for one in girders) < 0.95 * len(lines) * (ends[1] - ends[0]):
        raise NotABridgeError
    levels, assumed = _levels(rows, [*model.terrain, *others], frame)
    middle, level = (lines[0] + lines[-1]) / 2, max(one.high[2] for one in girders)
    deck = _deck(others, frame, level, (lines[0], lines[-1]), ends)
    reach = max([lines[-1] - middle, *(max(middle - one.low[0], one.high[0] - middle) for one in deck)])
    reading = read_bridge(lines, pile_lines, 2 * reach, ends, levels)
    if not all(_web_runs_along(one, frame) for one in piles):
        raise NotABridgeError(
            Text(
                "仮桟橋に似ているが、杭のウェブが橋軸方向を向いていない",
                "it is like a temporary bridge, but the webs of its piles do not run along it",
            )
        )
    cross = [
        one
        for one in (_Member(body, frame) for body in beam_bodies if abs(np.dot(body.box[0].y, frame.y)) < 0.01)
        if abs(one.high[2] - top) < TOLERANCE and any(abs(one.y - row.at) < 0.6 for row in levels)
    ]
    members = {"girder": girders, "cross_beam": cross, "pile": piles}
    shapes = {"girder": "H", "cross_beam": "HC", "pile": "H"}
    conditions, notes = name_sections(
        {key: [_if_shaped(one.section, shapes[key]) for one in group] for key, group in members.items()}
    )
    for key, group in members.items():  # refused unless specified, or a chosen section's OK would be written on it
        if name := next(filter(None, (one.unlisted for one in group)), None):
            conditions[f"{key}.section"] = name
    if cross:
        abreast = min(len(distinct(one.y for one in cross if abs(one.y - row.at) < 0.6)) for row in levels)
        conditions["cross_beam.channels"] = min(max(abreast, 1), 2)
    if assumed:
        notes.append(
            Text("地形がないため、標高 0 を地盤面とした。", "It has no terrain, so level 0 is taken as the ground.")
        )
    parts = {"girder": girders, "cross_beam": cross, "panel": deck}
    parts |= {f"pier_{number}": row for number, row in enumerate(rows[:: reading.sense], 1)}
    bodies = list(dict.fromkeys([*(one.body for one in (*girders, *deck)), *beam_bodies, *pile_bodies]))
    origin = frame.to_world((middle, reading.start, level + _PANEL_DEPTH))
    return Found(
        id=bodies[0].id,
        name=bodies[0].name,
        kind="temporary-bridge",
        geometry=reading.geometry,
        frame=Frame(vector(origin), *(vector(reading.sense * axis) for axis in frame.axes[:2])),
        elements=tuple(body.id for body in bodies),
        parts={key: tuple(one.body.id for one in group) for key, group in parts.items() if group},
        layers=tuple(dict.fromkeys(body.layer for body in bodies if body.layer)),
        window=window_of(bodies),
        conditions=conditions,
        notes=(*reading.notes, *notes),
    )


def _if_shaped(row: Section | None, shapes: str) -> Section | None:
    return row if row and row.shape in shapes else None


def _levels(rows: list[list[_Member]], others: Sequence[Body], frame: Frame) -> tuple[list[Row], bool]:
    """Each pier at its worst pile, and whether level 0 had to stand for the ground."""
    levels = []
    for row in rows:
        head, foot = max(one.high[2] for one in row), max(one.low[2] for one in row)
        grounds = [_ground(others, frame.to_world((one.x, one.y, 0)), one.low[2] - 0.1, head - 0.3) for one in row]
        known = [ground for ground in grounds if ground is not None]
        levels.append(Row(row[0].y, head, foot, min(known) if len(known) == len(row) else None))
    if any(row.ground is not None and row.ground < row.foot + _MIN_EMBEDMENT for row in levels):
        raise NotABridgeError
    if any(row.ground is not None for row in levels):
        return levels, False
    if all(row.foot + _MIN_EMBEDMENT < 0 < row.head - 0.3 for row in levels):
        return [row._replace(ground=0.0) for row in levels], True
    if not all(one.body.category == "IfcPile" for row in rows for one in row):
        raise NotABridgeError
    return levels, False


def _ground(bodies: Sequence[Body], at: np.ndarray, low: float, high: float) -> float | None:
    """The highest surface of a wide body that a plumb line meets between two levels."""
    hits: list[float] = []
    for body in bodies:
        (x0, y0, z0), (x1, y1, z1) = body.bounds
        if not (x0 <= at[0] <= x1 and y0 <= at[1] <= y1 and z0 <= high and z1 >= low) or _WATER.search(body.name):
            continue
        if shapely.contains(body.plan, Point(at[:2]).buffer(0.3, 2)):
            corners = body.mesh.vertices[body.mesh.faces] - at
            ahead, behind = np.roll(corners, -1, axis=1), np.roll(corners, 1, axis=1)
            weights = ahead[..., 0] * behind[..., 1] - ahead[..., 1] * behind[..., 0]
            total = weights.sum(axis=1)
            over = (np.abs(total) > 1e-9) & (weights * np.sign(total)[:, None] > -1e-9).all(axis=1)
            hits += ((weights * corners[..., 2]).sum(axis=1)[over] / total[over]).tolist()
    return max((z for z in hits if low <= z <= high), default=None)


def _deck(
    bodies: Sequence[Body], frame: Frame, level: float, across: tuple[float, float], ends: tuple[float, float]
) -> list[_Member]:
    """What lies on the girders."""
    lying = (body for body in bodies if abs(body.bounds[0, 2] - level) < TOLERANCE and body.bounds[1, 2] < level + 0.5)
    return [
        one
        for one in (_Member(body, frame) for body in lying)
        if one.low[0] < across[1] + TOLERANCE and one.high[0] > across[0] - TOLERANCE and ends[0] < one.y < ends[1]
    ]


def _web_runs_along(pile: _Member, frame: Frame) -> bool:
    """True too of a pile that is no H section."""
    if not pile.section or pile.section.shape != "H":
        return True
    centre = frame.to_world((pile.x, pile.y, (pile.low[2] + pile.high[2]) / 2))
    cut = pile.body.cut(Frame(vector(centre), frame.x, (0.0, 0.0, -1.0)))
    return cut.intersection(LineString([(0, -1), (0, 1)])).length > 0.9 * pile.section.height / 1000
