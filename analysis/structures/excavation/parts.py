"""The members to build. The origin is the excavation's centre at ground level; x runs across it and y along it."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import singledispatch
from itertools import pairwise, product
from typing import NamedTuple

from shapely import Point, Polygon, box

from analysis.design import Part, Piece
from analysis.space import Frame, Vector
from analysis.steel.sections import Section
from analysis.structures.excavation.anchors import ANCHOR, BRACKET, PEDESTAL, AnchorLevel
from analysis.structures.excavation.geometry import Geometry
from analysis.structures.excavation.layout import centred, pile_positions, rod_positions
from analysis.structures.excavation.level import WALE, Level
from analysis.structures.excavation.struts import BRACE, STRUT, StrutLevel
from analysis.structures.excavation.ties import ANCHOR_PILE, TIE, TieLevel
from analysis.structures.excavation.wall import Wall
from analysis.structures.excavation.wall_checks import Lagging
from analysis.text import Text

STEEL_DENSITY = 7850.0
UP: Vector = (0.0, 0.0, 1.0)


class Side(NamedTuple):
    """One wall: its outward normal, how far its inner face is from the centre, and its length."""

    nx: float
    ny: float
    face: float
    length: float

    def point(self, along: float, out: float, depth: float) -> Vector:
        """`along` from the corner, `out` from the inner face into the soil."""
        u, v = along - self.length / 2, self.face + out
        return self.nx * v + abs(self.ny) * u, self.ny * v + abs(self.nx) * u, -depth

    def normal(self, sign: float = 1.0) -> Vector:
        """Into the soil, or out of it."""
        return sign * self.nx, sign * self.ny, 0.0


def sides(geometry: Geometry) -> tuple[Side, ...]:
    """The two walls along the length, then the two ends."""
    length, width = geometry.plan_length, geometry.plan_width
    return (*(Side(n, 0, width / 2, length) for n in (1, -1)), *(Side(0, n, length / 2, width) for n in (1, -1)))


def member(start: Vector, end: Vector, web: Vector) -> Piece:
    """A piece whose outline has its z along `web`, a unit vector square to it."""
    length = math.dist(start, end)
    (a, b, c), (d, e, f) = ((q - p) / length for p, q in zip(start, end, strict=True)), web
    return Piece(Frame(start, (b * f - c * e, c * d - a * f, a * e - b * d), (a, b, c)), length)


def piles_along(side: Side, wall: Wall) -> tuple[float, ...]:
    """Where the soldier piles stand; none in sheet piling."""
    return pile_positions(side.length, wall.strip, wall.width) if isinstance(wall.section, Section) else ()


def rods_along(side: Side, wall: Wall, geometry: Geometry) -> tuple[float, ...]:
    """Where the anchors or ties are."""
    return rod_positions(side.length, geometry.strut_spacing or 1.0, piles_along(side, wall))


def wall_parts(geometry: Geometry, wall: Wall, length: float, lagging: Lagging | None) -> Iterator[Part]:
    """The piles and the lagging."""
    section, head, toe = wall.section, geometry.head_depth, geometry.head_depth + length
    height = section.height / 1e3
    if isinstance(section, Section):
        piles = [
            member(side.point(at, height / 2, toe), side.point(at, height / 2, head), side.normal())
            for side in sides(geometry)
            for at in piles_along(side, wall)
        ]
        yield section.part("wall", Text("親杭", "Soldier pile"), "pile", piles)
        if lagging:
            yield _lagging(geometry, wall, section, lagging)
        return
    width = section.width / 1e3
    sheets = [
        member(side.point(at, height, toe), side.point(at, height, head), side.normal((-1) ** index))
        for side in sides(geometry)
        for index, at in enumerate(centred(side.length, width, round((side.length + 2 * height) / width)))
    ]
    yield section.part("wall", Text("鋼矢板", "Sheet pile"), sheets)


def _lagging(geometry: Geometry, wall: Wall, section: Section, lagging: Lagging) -> Part:
    thickness = lagging.thickness / 1e3
    out, top = section.flange / 1e3 + thickness / 2, max(geometry.head_depth, 0.0)
    panels = [
        member(side.point((a + b) / 2, out, geometry.depth), side.point((a + b) / 2, out, top), side.normal())
        for side in sides(geometry)
        for a, b in pairwise(piles_along(side, wall))
    ]
    return Part(
        key="lagging",
        name=Text("横矢板", "Lagging"),
        role="plate",
        material="timber",
        outline=box(-lagging.length / 2, -thickness / 2, lagging.length / 2, thickness / 2),
        pieces=tuple(panels),
        designation=f"t{lagging.thickness:g}x{lagging.length * 1e3:.0f}",
    )


def _named(level: Level, name: Text) -> Text:
    return Text(f"{name.ja} {level.number} 段", f"{name.en}, level {level.number}")


def _wales(geometry: Geometry, level: Level, offsets: Sequence[float]) -> Part:
    """Rings with their webs level, this far below the level's depth. The end wales fit between the long ones."""
    section, height = level.wale, level.wale.height / 1e3
    pieces = []
    for side, offset in product(sides(geometry), offsets):
        trim = height if side.ny else 0.0
        if side.length - 2 * trim < 1e-6:
            continue
        ends = [side.point(at, -height / 2, level.depth + offset) for at in (trim, side.length - trim)]
        piece = member(ends[0], ends[1], side.normal())
        opens_to_the_rod = section.shape == "C" and piece.frame.x[2] * offset > 0
        pieces.append(member(ends[0], ends[1], side.normal(-1)) if opens_to_the_rod else piece)
    return section.part(f"wale.level_{level.number}", _named(level, WALE), "beam", pieces)


def _rods(key: str, name: Text, diameter: float, pieces: Iterable[Piece], designation: str) -> Part:
    return Part(
        key=key,
        name=name,
        role="tie",
        material="steel",
        outline=Point(0, 0).buffer(diameter / 2e3, quad_segs=4),
        pieces=tuple(pieces),
        designation=designation,
        unit_mass=STEEL_DENSITY * math.pi * (diameter / 2e3) ** 2,
    )


def _heads(geometry: Geometry, wall: Wall) -> list[tuple[Side, float]]:
    return [(side, at) for side in sides(geometry) for at in rods_along(side, wall, geometry)]


@singledispatch
def level_parts(level: Level, geometry: Geometry, wall: Wall) -> Iterator[Part]:
    """The members of one level."""
    raise NotImplementedError(type(level))


@level_parts.register
def _(level: StrutLevel, geometry: Geometry, wall: Wall) -> Iterator[Part]:
    yield _wales(geometry, level, [0.0])
    layout, z, half = level.layout, -level.depth, level.strut.width / 2e3
    x, y = (side / 2 - level.wale.height / 1e3 for side in (layout.width, layout.length))
    cross = [at - layout.length / 2 for at in layout.cross]
    stops = [-y, *(at + shift for at in cross for shift in (-half, half)), y]
    struts = [member((-x, at, z), (x, at, z), UP) for at in cross if x > 1e-6]
    for at, (start, end) in product(layout.lengthwise, zip(stops[::2], stops[1::2], strict=True)):
        if end - start > 1e-6:
            struts.append(member((at - layout.width / 2, start, z), (at - layout.width / 2, end, z), UP))
    if struts:
        yield level.strut.part(f"strut.level_{level.number}", _named(level, STRUT), "strut", struts)
    if level.brace and layout.leg - level.wale.height / 1e3 > 1e-6:
        foot_x, foot_y = layout.width / 2 - layout.leg, layout.length / 2 - layout.leg
        braces = []
        for i, j in product((1, -1), repeat=2):
            brace = member((i * x, j * foot_y, z), (i * foot_x, j * y, z), UP)
            braces.append(brace._replace(skew=(i * j * 1.0, i * j * -1.0)))
        yield level.brace.part(f"corner_brace.level_{level.number}", _named(level, BRACE), "brace", braces)


@level_parts.register
def _(level: AnchorLevel, geometry: Geometry, wall: Wall) -> Iterator[Part]:
    gap, wale, flange = float(level.rules.wale_gap), level.wale.height / 1e3, level.wale.width / 1e3
    yield _wales(geometry, level, [-gap / 2, gap / 2])
    heads, length = _heads(geometry, wall), level.free_length + level.bond_length
    cos, sin = math.cos(math.radians(level.angle)), math.sin(math.radians(level.angle))
    anchors = [
        member(
            side.point(at, -wale, level.start),
            side.point(at, length * cos - wale, level.start + length * sin),
            (side.nx * sin, side.ny * sin, cos),
        )
        for side, at in heads
    ]
    yield _rods(
        f"anchor.level_{level.number}", _named(level, ANCHOR), level.tendon.diameter, anchors, level.tendon.name
    )
    yield _pedestals(level, heads)
    brackets = [
        member(
            side.point(at, -wale, seat), side.point(at, 0.0, seat + wale), (side.nx / 2**0.5, side.ny / 2**0.5, 2**-0.5)
        )
        for side in sides(geometry)
        for at in _bracket_positions(side, wall, level)
        for seat in (level.depth + (flange - gap) / 2, level.depth + (flange + gap) / 2)
    ]
    yield level.bracket.part(f"bracket.level_{level.number}", _named(level, BRACKET), "brace", brackets)


def _bracket_positions(side: Side, wall: Wall, level: AnchorLevel) -> tuple[float, ...]:
    piles = piles_along(side, wall)
    if piles and level.bracket_spacing == wall.strip:
        return piles
    return centred(side.length, level.bracket_spacing, math.ceil(side.length / level.bracket_spacing))


def _pedestals(level: AnchorLevel, heads: Sequence[tuple[Side, float]]) -> Part:
    """Two upright plates beside each anchor, across both wales."""
    thickness, height = float(level.rules.plate_thickness) / 1e3, level.plate_heights[0] / 1e3
    reach, out = (float(level.rules.wale_gap) + level.wale.width / 1e3) / 2, -level.wale.height / 1e3 - height / 2
    plates = [
        member(
            side.point(at + shift, out, level.depth + reach),
            side.point(at + shift, out, level.depth - reach),
            side.normal(),
        )
        for side, at in heads
        for shift in (-0.06, 0.06)
    ]
    outline: Polygon = box(-thickness / 2, -height / 2, thickness / 2, height / 2)
    return Part(
        key=f"pedestal.level_{level.number}",
        name=_named(level, PEDESTAL),
        role="plate",
        material="steel",
        outline=outline,
        pieces=tuple(plates),
        designation=f"PL-{thickness * 1e3:g}x{height * 1e3:g}",
        unit_mass=STEEL_DENSITY * outline.area,
    )


@level_parts.register
def _(level: TieLevel, geometry: Geometry, wall: Wall) -> Iterator[Part]:
    clear = (level.wale.width + level.diameter + 20) / 2e3
    yield _wales(geometry, level, [-clear, clear] if level.wale_count == 2 else [0.0])
    heads, depth = _heads(geometry, wall), level.depth
    pile = wall.thickness / 2 + level.distance
    rods = [
        member(
            side.point(at, -level.wale.height / 1e3, depth), side.point(at, pile + level.pile.height / 2e3, depth), UP
        )
        for side, at in heads
    ]
    yield _rods(f"tie.level_{level.number}", _named(level, TIE), level.diameter, rods, f"φ{level.diameter:g}")
    top = max(depth - 0.5, 0.0)
    piles = [
        member(side.point(at, pile, depth + level.embedment), side.point(at, pile, top), side.normal())
        for side, at in heads
    ]
    yield level.pile.part(level.pile_key(geometry), _named(level, ANCHOR_PILE), "pile", piles)
