"""Reading the dimensions of an L or inverted-T section. Lengths are metres; x runs across and z up."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from analysis.space import Point
from analysis.text import Text
from cadplug.model.mesh import Shape
from cadplug.recognise.mismatch import MismatchError

TOLERANCE = 0.004
SHEAR_KEY = Text(
    "底版の下に突起または段のある擁壁であり、適用範囲外である",
    "a wall with a shear key (突起) or a step under its base, which the method does not cover",
)
_CHAMFER = 0.075
"""The longest edge that is taken for a chamfer (面取り)."""
_JOINT = 0.025
_STEEPEST_BASE = 0.45
_FLATTEST_STEM = 0.5


class NotAWallError(MismatchError):
    """A shape is no cantilever wall."""


class Side(NamedTuple):
    """The outline on one side of the stem. `root` is the base's thickness at the stem; None if it does not project."""

    length: float
    batter: float
    root: float | None = None
    tip: float = 0.0
    haunch: Point = (0.0, 0.0)


class WallSection(NamedTuple):
    """A wall's `geometry` keys, its front bottom corner, and whether its heel points towards -x."""

    geometry: dict[str, float]
    corner: Point
    mirrored: bool


def read_section(shape: Shape, mirrored: bool | None = None) -> WallSection:
    """The wall that a section shows. Its heel is the longer side, unless `mirrored` tells which.

    Raises:
        NotAWallError: It shows none.
    """
    if not isinstance(shape, Polygon) or shape.is_empty:
        raise NotAWallError
    left, bottom, right, top = shape.bounds
    corners = _corners(shape)
    if not 6 <= len(corners) <= 24:
        raise NotAWallError
    try:
        sides, stem = _sides([(x - left, z - bottom) for x, z in corners], top - bottom)
    except NotAWallError:
        raise NotAWallError(_near_miss(shape)) from None
    if mirrored is None:
        mirrored = sides[0].length > sides[1].length + TOLERANCE
    toe, heel = reversed(sides) if mirrored else sides
    geometry = _geometry(toe, heel, stem, top - bottom)
    _require_proportions(geometry)
    return WallSection(geometry, (right if mirrored else left, bottom), mirrored)


def is_wall(shape: Shape) -> bool:
    """Whether a section shows a wall."""
    try:
        return bool(read_section(shape))
    except NotAWallError:
        return False


def is_next_lift(lower: Shape, upper: Shape) -> bool:
    """Whether one part begins where another ends, and as wide, as the pours of one stem do."""
    level = lower.bounds[3]
    if abs(upper.bounds[1] - level) > _JOINT:
        return False
    return math.dist(_across(lower, level - _JOINT), _across(upper, level + _JOINT)) < 2 * _JOINT


def _across(shape: Shape, level: float) -> tuple[float, ...]:
    left, _, right, _ = shape.bounds
    return shape.intersection(shapely.LineString([(left, level), (right, level)])).bounds[::2]


def _corners(polygon: Polygon) -> list[Point]:
    """The corners of the outline, anticlockwise, with chamfers squared off."""
    ring = shapely.get_exterior_ring(polygon)
    points: list[Point] = [(x, z) for x, z in shapely.get_coordinates(ring)[:-1].tolist()]
    if len(points) > 400:
        return []
    points = _without_straights(points if shapely.is_ccw(ring) else points[::-1])
    for index in reversed(range(len(points))):
        if len(points) > 4 and math.dist(points[index - 1], points[index]) < _CHAMFER:
            corner = _meeting(points[index - 2], points[index - 1], points[index], points[(index + 1) % len(points)])
            if corner and math.dist(corner, points[index]) < _CHAMFER:
                points[index - 1] = corner
                del points[index]
    return points


def _without_straights(points: list[Point]) -> list[Point]:
    for index in reversed(range(len(points))):
        before, (x, z), after = points[index - 1], points[index], points[(index + 1) % len(points)]
        twice_area = (after[0] - before[0]) * (z - before[1]) - (after[1] - before[1]) * (x - before[0])
        if len(points) > 3 and abs(twice_area) <= TOLERANCE / 2 * math.dist(before, after):
            del points[index]
    return points


def _meeting(a: Point, b: Point, c: Point, d: Point) -> Point | None:
    """Where the lines ab and cd cross, unless they are near parallel."""
    ux, uz, vx, vz = b[0] - a[0], b[1] - a[1], d[0] - c[0], d[1] - c[1]
    if abs(spread := ux * vz - uz * vx) <= 0.3 * math.hypot(ux, uz) * math.hypot(vx, vz):
        return None
    share = ((c[0] - a[0]) * vz - (c[1] - a[1]) * vx) / spread
    return a[0] + share * ux, a[1] + share * uz


def _sides(corners: list[Point], height: float) -> tuple[tuple[Side, Side], float]:
    """The left and right sides and the width of the top, from corners whose bounds start at the origin."""
    start = min(range(len(corners)), key=lambda index: (corners[index][1] > TOLERANCE, corners[index][0]))
    ring = corners[start:] + corners[:start]
    tops = [index for index, (_, z) in enumerate(ring) if z > height - TOLERANCE]
    if ring[1][1] > TOLERANCE or len(tops) != 2 or tops[1] != tops[0] + 1:
        raise NotAWallError
    right = [(x - ring[tops[0]][0], z) for x, z in ring[1 : tops[1]]]
    left = [(ring[tops[1]][0] - x, z) for x, z in (ring[0], *reversed(ring[tops[1] :]))]
    return (_side(left), _side(right)), ring[tops[0]][0] - ring[tops[1]][0]


def _side(points: Sequence[Point]) -> Side:
    """One side from its corners, bottom to top, as (distance out from the top of the stem, height)."""
    (reach, _), *between, (_, height) = points
    if reach < -TOLERANCE or len(between) > 3 or (between and abs(between[0][0] - reach) > TOLERANCE):
        raise NotAWallError
    foot = between[-1] if between else points[0]
    if not -TOLERANCE < foot[0] < _FLATTEST_STEM * (height - foot[1]):
        raise NotAWallError
    if len(between) < 2:
        return Side(0.0, reach, tip=foot[1])
    tip, knee = between[:2]
    rise, run = knee[1] - tip[1], tip[0] - knee[0]
    if run <= 0 or not -TOLERANCE < rise < _STEEPEST_BASE * run:
        raise NotAWallError
    # The stem's face and the top of the base, each carried on through a haunch, meet at the root.
    face, root = (_meeting(tip, knee, foot, points[-1]) if len(between) == 3 else knee) or (math.nan, math.nan)
    haunch = knee[0] - face, foot[1] - root
    if not (min(haunch) > -TOLERANCE and haunch[1] < (height - root) / 2):
        raise NotAWallError
    return Side(reach - face, face, root, tip[1], haunch)


def _geometry(toe: Side, heel: Side, stem: float, height: float) -> dict[str, float]:
    roots = [side.root for side in (toe, heel) if side.root is not None]
    if not roots:
        raise NotAWallError
    if max(roots) - min(roots) > 2 * TOLERANCE:
        raise NotAWallError(
            Text(
                f"つま先版とかかと版の付け根の厚さが異なる擁壁である（{roots[0]:.2f} m、{roots[1]:.2f} m）",
                f"a wall whose toe and heel differ in thickness at the stem ({roots[0]:.2f}, {roots[1]:.2f} m)",
            )
        )
    base = min(roots)
    toe, heel = (side if side.root is not None else _flush(side, base, height) for side in (toe, heel))
    sizes = {
        "height": height,
        "stem_thickness": stem,
        "base_thickness": base,
        "toe_length": toe.length,
        "heel_length": heel.length,
    }
    extras = {"front_batter": toe.batter, "back_batter": heel.batter}
    for name, side in (("heel", heel), ("toe", toe)):
        if min(side.haunch) > TOLERANCE:
            extras[f"{name}_haunch_width"], extras[f"{name}_haunch_height"] = side.haunch
        if side.length and base - side.tip > TOLERANCE:
            extras[f"{name}_tip_thickness"] = side.tip
    sizes |= {key: size for key, size in extras.items() if size > TOLERANCE}
    sizes = {key: round(size, 3) + 0.0 for key, size in sizes.items()}
    widths = ("toe_length", "front_batter", "stem_thickness", "back_batter", "heel_length")
    return {"height": sizes["height"], "base_width": round(sum(sizes.get(key, 0) for key in widths), 3), **sizes}


def _flush(side: Side, base: float, height: float) -> Side:
    """A side without a projection. Where its batter runs on below the top of the base, that much is a projection."""
    if side.tip > base + 2 * TOLERANCE:
        raise NotAWallError(
            Text("たて壁の勾配が途中で変わる擁壁である", "a wall whose stem changes its batter part of the way up")
        )
    batter = side.batter * (height - base) / (height - side.tip)
    return (
        Side(side.batter - batter, batter, base, base) if side.batter - batter > TOLERANCE else side._replace(tip=base)
    )


def _require_proportions(wall: dict[str, float]) -> None:
    height, width, base = wall["height"], wall["base_width"], wall["base_thickness"]
    root = width - wall["toe_length"] - wall["heel_length"]
    if root > 0.6 * width or root > 0.55 * (height - base) or base > 0.45 * height:
        raise NotAWallError(
            Text(
                "重力式擁壁や橋台のようなマッシブな断面であり、たて壁と底版からなる形ではない",
                "a massive section, like a gravity wall or an abutment, not a stem on a base",
            )
        )
    if not 0.5 <= height <= 20 or root > 3:
        raise NotAWallError(
            Text(
                f"擁壁の形だが、高さが {height:.3g} m である。擁壁であれば単位と縮尺を確かめること",
                f"shaped like a wall, but {height:.3g} m high; if it is one, check the unit and the scale",
            )
        )
    if min(wall["stem_thickness"], base) < 0.075:
        raise NotAWallError(
            Text("L 形または T 形だが、コンクリートにしては薄すぎる", "an angle or a tee too thin for concrete")
        )
    if width < 0.28 * height:
        raise NotAWallError(
            Text(
                "布基礎の壁であり、擁壁にしては底版が狭すぎる", "a wall on a strip footing, too narrow to retain earth"
            )
        )
    floor = width > 1.15 * height and width > 17 * base and (root < 0.255 or width > 1.4 * height)
    if width > 2.5 * height or floor:
        raise NotAWallError(
            Text(
                "擁壁の底版よりはるかに広い床版の上の壁である",
                "a wall on a slab that is far wider than a retaining wall's base",
            )
        )


def _near_miss(shape: Polygon) -> Text | None:
    """Why a section that has a stem above a base is not read; nothing if it has none."""
    left, bottom, right, top = shape.bounds
    width, height = right - left, top - bottom
    ring = shapely.get_coordinates(shape.exterior)
    (x0, z0), (x1, z1) = ring[:-1].T, ring[1:].T
    levels = bottom + height * np.arange(1, 40)[:, None] / 40.1
    senses = (z1 > levels).astype(int) - (z0 > levels)
    crossings = x0 + (x1 - x0) * (levels - z0) / np.where(z1 == z0, 1.0, z1 - z0)
    widths = np.abs((senses * (crossings - left)).sum(axis=1))
    single = (np.abs(senses[20:]).sum(axis=1) == 2).all()
    if height < 0.5 or not single or widths[20:].max() > 0.5 * width or widths[:16].max() < 0.9 * width:
        return None
    if widths[0] < 0.5 * width:
        return SHEAR_KEY
    return Text(
        "擁壁に似ているが、適用範囲外の段、張出しまたは傾斜がある",
        "like a wall, but with steps, ledges or slopes that the method does not cover",
    )
