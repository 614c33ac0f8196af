"""Reading a culvert's plan: its skew, and its wings. x runs across from the barrel's centre line, and y along it."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from analysis.space import Array
from analysis.text import Text
from cadplug.recognise.box_culvert.section import TOLERANCE, NotABoxError

ODD_WING = Text(
    "坑口に接する壁のうち、天端が頂版と同じ高さの台形のウイングとして読めないものは、照査にも荷重にも含めていない。",
    "A wall at a portal is no wing of the known shape, a trapezoid whose top is level with the barrel's. "
    "It is neither checked nor counted as a load.",
).changed_by("geometry.wings")

_SQUARE = 1e-3
"""An end whose dy/dx is less than this is square."""
_SHORTEST_WING, _THINNEST_WING, _THICKEST_WING = 0.8, 0.2, 2.0
_FLUSH = 0.05


class Barrel(NamedTuple):
    """The barrel from above: its ends are y = slopes[0] x and y = length + slopes[1] x."""

    width: float
    length: float
    slopes: tuple[float, float]

    @property
    def backwards(self) -> bool:
        """Whether only the start is skewed, so that it is better seen from the other end."""
        return abs(self.slopes[1]) < _SQUARE <= abs(self.slopes[0])

    def turned(self) -> "Barrel":
        """As seen from the other end."""
        return self._replace(slopes=(self.slopes[1], self.slopes[0]))

    @property
    def geometry(self) -> dict[str, Any]:
        """Its keys of `geometry`."""
        sign = -1 if self.slopes[1] < _SQUARE else 1
        start, end = (
            90.0 if abs(k) < _SQUARE else round(90 - math.degrees(math.atan(sign * k)), 2) for k in self.slopes
        )
        if min(start, 180 - start, end) < 20:
            raise NotABoxError(
                Text("端部の斜角が 20° 未満の函体である", "a box whose ends are skewed to less than 20 degrees")
            )
        geometry: dict[str, Any] = {"length": round(self.length, 3), "skew_angle": end}
        geometry |= {"skew_side": "left" if sign < 0 else "right"} if end != 90 else {}
        return geometry | ({"start_skew_angle": start} if abs(start - end) > 0.05 else {})


class WingPlan(NamedTuple):
    """A wing from above. `root` is on its back, which runs `along`; `across` points to its front."""

    end: str
    side: str
    sizes: dict[str, float]
    root: Array
    along: Array
    across: Array
    outline: Polygon


def wing_plans(plan: shapely.Geometry, barrel: Barrel) -> Iterator[WingPlan | None]:
    """What stands out from each corner of the barrel: a wing, or None for a wall that is not one."""
    half, far = barrel.width / 2, 1e3
    for side, out in (("left", -1), ("right", 1)):
        beside = shapely.intersection(plan, shapely.box(out * (half + 1e-3), -far, out * far, far))
        pieces = [part for part in shapely.get_parts(beside) if isinstance(part, Polygon) and part.area > 0.1]
        for end, ahead, slope in zip(("start", "end"), (-1, 1), barrel.slopes, strict=True):
            corner = np.array([out * half, barrel.length * (end == "end") + slope * out * half])
            for piece in pieces:
                thin = piece.buffer(-_THICKEST_WING / 2 - 0.1).is_empty
                if thin and piece.distance(shapely.Point(corner)) < 0.5:
                    yield _wing(piece, corner, (end, side), np.array([out, ahead]), slope)


def _wing(piece: Polygon, corner: Array, place: tuple[str, str], outwards: Array, slope: float) -> WingPlan | None:
    points = shapely.get_coordinates(piece.exterior) - corner
    steps = np.diff(points, axis=0)
    steps = steps[np.abs(steps[:, 0]) > TOLERANCE]
    longest = steps[np.hypot(*steps.T).argmax()]
    sine, cosine = (longest / np.hypot(*longest) * np.sign(longest[0] * outwards[0]) * outwards * (1, -1)).tolist()
    angle = math.degrees(math.atan2(sine, cosine))
    along, across = np.array([sine, -cosine]) * outwards, np.array([cosine, sine]) * outwards
    a, c = points @ along, points @ across
    tip = c[a > a.max() - _FLUSH - (_THICKEST_WING * abs(cosine) if np.ptp(c[a > a.max() - _FLUSH]) < _FLUSH else 0)]
    front, thickness = float(c.max()), float(np.ptp(tip))
    if not (20 <= angle <= 160 and _THINNEST_WING - TOLERANCE < thickness < _THICKEST_WING and abs(front) < _FLUSH):
        return None
    root = corner + np.array([0.0, outwards[1] * (front - thickness) / sine])
    back = a[np.abs(c - front + thickness) < TOLERANCE] - (root - corner) @ along
    length, leg = float(back.max()), float(back.min()) if c.min() < front - thickness - TOLERANCE else 0.0
    if not _SHORTEST_WING <= length <= 12 or leg > length - 0.3:
        return None
    sizes = {"length": round(length, 3), "thickness": round(thickness, 3), "haunch": round(leg * sine, 3)}
    if abs(angle - 90 - math.degrees(math.atan(slope * outwards.prod()))) > 0.1:
        sizes["angle"] = round(angle, 2)
    return WingPlan(*place, sizes, root, along, across, piece)


def wing_heights(elevation: shapely.Geometry, length: float) -> dict[str, float] | None:
    """The heights of a trapezoid from x = 0 to `length` whose top is level at z = 0; None for any other shape."""
    inset = min(0.25, length / 4)
    depths = []
    for x in (inset, length - inset):
        line = shapely.intersection(elevation, shapely.LineString([(x, -50), (x, 50)]))
        if line.is_empty:
            return None
        depths.append(-line.bounds[1])
    taper = (depths[0] - depths[1]) / (length - 2 * inset)
    root, tip = depths[0] + taper * inset, depths[1] - taper * inset
    ideal = Polygon([(0, 0), (0, -root), (length, -tip), (length, 0)])
    if tip < 0.3 - TOLERANCE or tip > root + TOLERANCE:
        return None
    window = shapely.box(inset, -50, length - inset / 5, 50)
    if shapely.symmetric_difference(elevation, ideal).intersection(window).area > 4 * TOLERANCE * length:
        return None
    return {"root_height": round(root, 3), "tip_height": round(min(tip, root), 3)}


def wing_geometry(wings: Sequence[tuple[WingPlan, Mapping[str, float]]]) -> dict[str, Any]:
    """The keys of `geometry`: the sizes that all wings share, and a list unless that says everything."""
    if not wings:
        return {}
    sizes = [{**wing.sizes, **heights} for wing, heights in wings]
    shared = {
        name: size
        for name, size in sizes[0].items()
        if name != "angle" and all(abs(other.get(name, -1) - size) < TOLERANCE for other in sizes)
    }
    listed = [
        {"end": wing.end, "side": wing.side} | {name: size for name, size in own.items() if name not in shared}
        for (wing, _), own in zip(wings, sizes, strict=True)
    ]
    plain = len(listed) == 4 and all(len(wing) == 2 for wing in listed)
    return {f"wing_{name}": size for name, size in shared.items()} | ({} if plain else {"wings": listed})
