"""Reading a box culvert's cross section."""

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from analysis.space import Point
from analysis.text import Text, Words
from cadplug.recognise.mismatch import MismatchError

TOLERANCE = 0.005

_SMALLEST_CELL, _WIDEST_CELL, _TALLEST_CELL = 0.5, 15.0, 12.0
_THINNEST, _THICKEST, _MAX_SLENDERNESS = 0.1, 3.0, 35
_CHAMFER = 0.06
"""The outer corners may be taken off by this much."""


class NotABoxError(MismatchError):
    """A shape is no box culvert."""


class BoxSection(NamedTuple):
    """The section's keys of `geometry`, its bounds, its cells, and what was assumed in reading it."""

    geometry: dict[str, Any]
    bounds: tuple[float, float, float, float]
    cells: list[Polygon]
    notes: list[Words]

    @property
    def width(self) -> float:
        """Outside."""
        return self.bounds[2] - self.bounds[0]

    @property
    def height(self) -> float:
        """Outside."""
        return self.bounds[3] - self.bounds[1]

    def mirrored(self) -> dict[str, Any]:
        """The geometry as seen from the other end."""
        left, right = "left_wall_thickness", "right_wall_thickness"
        return self.geometry | {left: self.geometry[right], right: self.geometry[left]}


def read_section(shape: shapely.Geometry) -> BoxSection:
    """A rectangle round one to three equal rectangular cells, which may have haunches."""
    if not isinstance(shape, Polygon) or not shape.interiors:
        raise NotABoxError
    holes = [Polygon(ring) for ring in shape.interiors]
    cells = sorted(
        (hole for hole in holes if _shorter_side(hole) > _SMALLEST_CELL - TOLERANCE), key=lambda cell: cell.bounds
    )
    if not cells:
        raise NotABoxError
    corners = [_corners(cell) for cell in cells]
    left, bottom, right, top = shape.bounds
    boxes = np.array([cell.bounds for cell in cells])
    widths, (floor, roof) = boxes[:, 2] - boxes[:, 0], boxes[0, 1::2].tolist()
    middles = [b[0] - a[2] for a, b in pairwise(boxes.tolist())]
    members = {
        "top_thickness": top - boxes[:, 3].max(),
        "bottom_thickness": boxes[:, 1].min() - bottom,
        "left_wall_thickness": boxes[0, 0] - left,
        "right_wall_thickness": right - boxes[-1, 2],
    }
    thinnest = max(_THINNEST - TOLERANCE, max(widths.max(), roof - floor) / _MAX_SLENDERNESS)
    if min(members.values()) < thinnest or widths.max() > _WIDEST_CELL or roof - floor > _TALLEST_CELL:
        raise NotABoxError
    if not Polygon(shape.exterior).buffer(TOLERANCE).contains(_chamfered(shape.bounds)):
        raise NotABoxError(
            Text(
                "中空断面だが、張出し、傾斜または外へ延びる版があり、外形が矩形でない",
                "a hollow section whose outside is no rectangle: it has ledges, slopes or slabs that run on",
            )
        )
    if max(members.values()) > min(_THICKEST, 2 * max(widths.max(), roof - floor)):
        raise NotABoxError
    if np.ptp(boxes[:, 1::2], axis=0).max() > TOLERANCE:
        raise NotABoxError(
            Text(
                "内空が同じ高さで一列に並んでいない函体であり、適用範囲外である",
                "a box whose cells are not in one row of equal height, which the method does not cover",
            )
        )
    if len(cells) > 3:
        raise NotABoxError(
            Text(
                f"{len(cells)} 連の函体である。適用範囲は 1～3 連である",
                f"a box of {len(cells)} cells; the method covers one to three",
            )
        )
    if np.ptp(widths) > TOLERANCE or (
        middles and (np.ptp(middles) > TOLERANCE or min(middles) < _THINNEST - TOLERANCE)
    ):
        raise NotABoxError(
            Text(
                "内空幅または中壁厚が一様でない函体であり、適用範囲外である",
                "a box with unequal cells or middle walls, which the method does not cover",
            )
        )
    sizes = {"inner_width": widths.mean(), "inner_height": roof - floor, **members}
    sizes |= {"middle_wall_thickness": middles[0]} if middles else {}
    notes: list[Words] = []
    for slab, own in (("bottom", slice(0, 2)), ("top", slice(2, 4))):
        sizes |= _haunch(slab, [corner for cell in corners for corner in cell[own]], notes)
    if len(holes) > len(cells):
        notes.append(Text("断面の小さな孔は考慮していない。", "The small ducts in its section are ignored."))
    geometry: dict[str, Any] = {key: round(float(size), 3) for key, size in sizes.items()} | {"cells": len(cells)}
    return BoxSection(geometry, shape.bounds, cells, list(dict.fromkeys(notes)))


def _shorter_side(polygon: Polygon) -> float:
    left, bottom, right, top = polygon.bounds
    return min(right - left, top - bottom)


def _chamfered(bounds: tuple[float, float, float, float]) -> Polygon:
    return shapely.box(*bounds).buffer(-_CHAMFER).buffer(_CHAMFER, join_style="bevel")


def _corners(cell: Polygon) -> list[Point | None]:
    """The (width, height) of a cell's haunches, the lower two first; None for a rounded corner."""
    points = shapely.get_coordinates(cell)
    low, high = points.min(axis=0), points.max(axis=0)
    if cell.area < 0.6 * (high - low).prod():
        raise NotABoxError
    corners: list[Point | None] = []
    for side in ((0, 0), (1, 0), (0, 1), (1, 1)):
        away = np.abs(points - np.where(side, high, low))
        on_slab, on_wall = away[away[:, 1] < TOLERANCE, 0], away[away[:, 0] < TOLERANCE, 1]
        if min(np.ptp(on_slab) / (high - low)[0], np.ptp(on_wall) / (high - low)[1]) < 0.2:
            raise NotABoxError
        width, height = float(on_slab.min()), float(on_wall.min())
        if min(width, height) < 2 * TOLERANCE:
            corners.append((0.0, 0.0))
            continue
        between = away[(away < (width - TOLERANCE, height - TOLERANCE)).all(axis=1)]
        beyond = (between @ (1 / width, 1 / height) - 1) * width * height / np.hypot(width, height)
        corners.append(None if (beyond < -TOLERANCE).any() else (width, height))
    if cell.convex_hull.area - cell.area > TOLERANCE * cell.length:
        raise NotABoxError(
            Text(
                "内空に段または張出しのある函体であり、適用範囲外である",
                "a box whose opening has steps or ledges, which the method does not cover",
            )
        )
    return corners


def _haunch(slab: str, corners: list[Point | None], notes: list[Words]) -> dict[str, float]:
    if None in corners:
        notes.append(
            Text("内空の隅の丸みはハンチとして考慮していない。", "Its rounded corners are not counted as haunches.")
        )
    sizes = np.array([corner or (0.0, 0.0) for corner in corners])
    if np.ptp(sizes, axis=0).max() > TOLERANCE:
        notes.append(
            Text(
                "左右のハンチが異なるため、小さい方を用いた。",
                "Its haunches differ from side to side; the smaller is taken.",
            )
        )
    width, height = sizes.min(axis=0).tolist()
    return {f"{slab}_haunch": width} | ({f"{slab}_haunch_height": height} if abs(width - height) > TOLERANCE else {})
