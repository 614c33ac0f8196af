"""The plan, the section and the details of an excavation."""

from collections.abc import Iterator
from dataclasses import replace
from math import cos, radians, sin

from analysis.design import Part
from analysis.soil.ground import KIND_NAMES
from analysis.space import Point
from analysis.structures.excavation import Excavation
from analysis.structures.excavation.anchors import AnchorLevel
from analysis.structures.excavation.parts import piles_along, rods_along, sides
from analysis.structures.excavation.struts import StrutLevel
from analysis.structures.excavation.ties import TieLevel
from analysis.text import Text, join
from drawings.canvas import style
from drawings.canvas.dimensions import Side
from drawings.canvas.projection import FRONT, PLAN_ALONG
from drawings.canvas.view import View
from drawings.details import parts

_WALL = ("wall", "lagging")
_MARGIN = 3.0
"""How far the ground is drawn beyond the works, m."""
_MAX_PIECES = 600
"""A plan with more is at a scale that shows no outline of a member, so it has their axes only."""


def _top_level(works: Excavation) -> list[Part]:
    return [part for part in works.parts if part.key.endswith((".level_1", "anchor_pile"))]


def plan(view: View, works: Excavation) -> None:
    """The wall and the top level of supports, with the excavation's length across the sheet."""
    geometry = works.geometry
    x, y = geometry.plan_length / 2, geometry.plan_width / 2
    wall = [part for part in works.parts if part.key in _WALL]
    supports = [part for part in _top_level(works) if not part.key.startswith("bracket")]
    if sum(len(part.pieces) for part in (*wall, *supports)) <= _MAX_PIECES:
        parts.project(view, [*wall, *supports], PLAN_ALONG)
    else:
        for out in (0.0, works.wall.thickness):
            view.rectangle((-x - out, -y - out), (x + out, y + out), style.MEMBER)
        _axes(view, supports)
    parts.name(view, [wall[0], *(part for part in supports if part.role != "plate")], PLAN_ALONG)
    rows: dict[Side, tuple[int, float, int]] = {"below": (0, x, 1), "left": (2, y, -1)}
    for row, (index, half, sign) in rows.items():
        side = sides(geometry)[index]
        stations = [piles_along(side, works.wall)]
        for level in works.levels[:1]:
            if isinstance(level, StrutLevel):
                leg = (level.layout.leg, side.length - level.layout.leg) if level.brace else ()
                stations.append((*leg, *(level.layout.cross if row == "below" else level.layout.lengthwise)))
            else:
                stations.append(rods_along(side, works.wall, geometry))
        for positions in filter(None, stations):
            view.pitches(row, [-half, *(sign * (at - half) for at in positions), half])
        view.dims(row, [(-x, -y), (x, -y) if row == "below" else (-x, y)])


def _axes(view: View, members: list[Part]) -> None:
    """Members in plan as single lines, and piles as dots. The pieces of a lengthwise strut make one line."""
    for part in members:
        if part.role == "pile":
            view.dots([(piece.frame.origin[1], -piece.frame.origin[0]) for piece in part.pieces], pen=style.MEMBER)
        elif part.role != "plate":
            lines: dict[object, list[Point]] = {}
            for number, ((origin, _, along), length, _) in enumerate(part.pieces):
                ends = [(origin[1] + at * along[1], -origin[0] - at * along[0]) for at in (0.0, length)]
                lengthwise = part.role == "strut" and not along[0]
                lines.setdefault((origin[0],) if lengthwise else number, []).extend(ends)
            for points in lines.values():
                view.line([min(points), max(points)], style.MEMBER)


def _across(works: Excavation) -> list[Part]:
    """The members that a cross-section shows: those it crosses, and those that lie in its plane by the walls."""
    shown = []
    for part in works.parts:
        if part.key in _WALL or part.key.startswith("corner_brace"):
            continue
        if part.role == "beam":
            pieces = [piece for piece in part.pieces if abs(piece.frame.y[1]) > 0.999]
        elif part.role == "strut":
            pieces = list({piece.frame.origin[0]: piece for piece in reversed(part.pieces)}.values())
        else:
            far = max(abs(piece.frame.origin[0]) for piece in part.pieces)
            pieces = [p for p in part.pieces if abs(p.frame.origin[0]) > far - 1e-3 and abs(p.frame.y[1]) < 1e-6]
        shown.append(replace(part, pieces=tuple(pieces)))
    return shown


def section(view: View, works: Excavation, *, named: bool = True) -> None:
    """Across the excavation, with the soil layers on the left and every level dimensioned on the right.

    A small figure has no room for the supports to be `named`.
    """
    geometry, wall = works.geometry, works.parts[0]
    inner, outer = geometry.plan_width / 2, geometry.plan_width / 2 + works.wall.thickness
    for sign in (1, -1):
        view.rectangle((sign * inner, -works.toe_depth), (sign * outer, -geometry.head_depth), fill=style.CONCRETE)
    members = _across(works)
    parts.project(view, members, FRONT)
    if named:
        parts.name(view, [part for part in members if part.role in ("beam", "strut", "tie", "pile")], FRONT)
    name = join(wall.name, f"{wall.designation} L={works.wall_length * 1e3:.0f}", separator="\n")
    view.leader((inner, -(geometry.depth + 2 * works.toe_depth) / 3), name, "left")
    view.ground([(-inner, -geometry.depth), (inner, -geometry.depth)])
    reach = max(_reach(works), default=0.0)
    _surroundings(view, works, outer, outer + max(reach + 1, _MARGIN))
    depths = [0.0, *geometry.strut_depths, geometry.depth, works.toe_depth]
    view.dims("right", [(outer, -depth) for depth in depths])
    if geometry.strut_depths:
        view.dims("right", [0.0, -geometry.depth, -works.toe_depth])
    view.dims("right", [0.0, -geometry.head_depth, -works.toe_depth])
    if geometry.head_depth < 0:
        view.dims("right", [-geometry.head_depth, -works.toe_depth])
    stations = [(sign * inner, -works.toe_depth) for sign in (1, -1)]
    view.dims("below", stations)
    for level in works.levels:
        if isinstance(level, TieLevel):
            start, depth = (inner + outer) / 2, -level.depth
            view.dim((start, depth), (start + level.distance, depth), -6)
            view.dim((-start - level.distance, depth), (-start - level.distance, depth - level.embedment), 7)
        if isinstance(level, AnchorLevel):
            _bond(view, level, inner)


def _reach(works: Excavation) -> Iterator[float]:
    for level in works.levels:
        if isinstance(level, TieLevel):
            yield level.distance
        elif isinstance(level, AnchorLevel):
            yield (level.free_length + level.bond_length) * cos(radians(level.angle))


def _bond(view: View, level: AnchorLevel, face: float) -> None:
    """The grouted body of an anchor, and its two lengths."""
    run, fall, radius = cos(radians(level.angle)), sin(radians(level.angle)), float(level.rules.bore) / 2

    def at(length: float, off: float = 0.0, sign: int = 1) -> tuple[float, float]:
        x = face - level.wale.height / 1e3 + length * run + off * fall
        return sign * x, -level.start - length * fall + off * run

    free, end = level.free_length, level.free_length + level.bond_length
    for sign in (1, -1):
        corners = [at(free, radius, sign), at(end, radius, sign), at(end, -radius, sign), at(free, -radius, sign)]
        view.polygon(corners, style.SECONDARY, style.CONCRETE)
    view.dim(at(0), at(free), 4)
    view.dim(at(free), at(end), 4)
    view.angle(at(0, sign=-1), 180, 180 + level.angle, radius=1.5, offset=0)


def _surroundings(view: View, works: Excavation, wall: float, edge: float) -> None:
    """The ground or the bed, the water and the soil layers."""
    ground, cofferdam, depth = works.conditions.ground, works.conditions.cofferdam, works.geometry.depth
    surface = depth if cofferdam else 0.0
    view.ground([(-edge, -surface), (-wall, -surface)])
    view.ground([(wall, -surface), (edge, -surface)])
    if cofferdam:
        water = max(cofferdam.water_depths)
        view.water((-wall - 2, water - depth), "H.W.L.")
        for sign in (1, -1):
            view.line([(sign * wall, water - depth), (sign * edge, water - depth)], style.WATER)
    else:
        view.level((0.5 - edge, 0.0), "GL")
        view.level((0.3 * wall, -depth), f"GL-{depth:.3f}")
        if ground.water_depth is not None and ground.water_depth < works.toe_depth:
            view.water((wall + 0.8, -ground.water_depth))
    bottom = min(works.toe_depth - surface, ground.depth)
    for top, end, layer, _ in ground.slices(0.0, bottom, water_depth=0.0):
        view.rectangle((-edge - 0.5, -surface - end), (-edge, -surface - top), style.GROUND, style.SOILS[layer.kind])
        if end - top > 0.05 * works.toe_depth:
            words = join(KIND_NAMES[layer.kind], f"N={layer.n_value:g}")
            view.label((-edge - 0.5, -surface - (top + end) / 2), words, "left")


def wall_detail(works: Excavation) -> View:
    """A few piles in plan, at a large scale."""
    view, face = View(Text("壁 詳細図", "Wall detail"), fit=(150, 60)), works.geometry.plan_width / 2
    pitch = works.geometry.pile_spacing if works.geometry.wall_type == "soldier-pile" else None
    reach = 1.26 * pitch if pitch else 1.0
    near = [
        replace(
            part, pieces=tuple(p for p in part.pieces if p.frame.origin[0] > face and abs(p.frame.origin[1]) < reach)
        )
        for part in works.parts
        if part.key in _WALL
    ]
    parts.project(view, near, PLAN_ALONG)
    parts.name(view, near, PLAN_ALONG)
    centres = [piece.frame.origin[1] for piece in near[0].pieces]
    view.dims("below", centres)
    view.dims("left", [-face, -face - works.wall.thickness])
    return view


def level_detail(works: Excavation) -> Iterator[View]:
    """Where the top level of anchors meets the wall."""
    for level in works.levels[:1]:
        if isinstance(level, AnchorLevel):
            view, face = View(Text("アンカー頭部 詳細図", "Anchor head"), fit=(110, 110)), works.geometry.plan_width / 2
            near = []
            for part in _across(works):
                if part.key.endswith(".level_1"):
                    pieces = (
                        piece._replace(length=min(piece.length, 1.5))
                        for piece in part.pieces
                        if piece.frame.origin[0] > 0
                    )
                    near.append(replace(part, pieces=tuple(pieces)))
            view.rectangle((face, -level.depth - 0.9), (face + works.wall.thickness, -level.depth + 0.7), style.THIN)
            parts.project(view, near, FRONT)
            parts.name(view, near, FRONT)
            view.dims("left", [-level.depth + sign * float(level.rules.wale_gap) / 2 for sign in (1, -1)])
            yield view
