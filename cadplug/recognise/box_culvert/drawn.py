"""Box culverts among the regions of a drawing: a section and, where they are drawn, its plan and a wing's elevation."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely import Polygon, affinity

from analysis.space import Array
from analysis.text import Text, Words
from cadplug.model import Model, Region
from cadplug.model.flat import fills_box
from cadplug.model.mesh import merge
from cadplug.model.skipped import Skipped
from cadplug.recognise import omissions
from cadplug.recognise.attached_drawn import drawn_attached
from cadplug.recognise.box_culvert.plan import ODD_WING, Barrel, WingPlan, wing_geometry, wing_heights, wing_plans
from cadplug.recognise.box_culvert.section import TOLERANCE, BoxSection, NotABoxError, read_section
from cadplug.recognise.drawn_section import tilt, turned_note, written_length
from cadplug.recognise.found import Found
from cadplug.recognise.hollows import is_cage, is_room, is_ruled, oddness

_MAX_CORNERS = 40
_SIDE_REACH = 15.0
_PLAN_TITLE = re.compile(r"平\s*面\s*図|\bplan\b", re.IGNORECASE)
_SECTION_TITLE = re.compile(r"断\s*面|正\s*面|section|カルバート|函渠|culvert|box", re.IGNORECASE)
_NO_CONCRETE = re.compile(r"TTL|FRAM|DIM|BAR|STR\d|枠|寸法|筋", re.IGNORECASE)
_DEEPEST_COVER = 0.1225
_NESTED = Text(
    "矩形が三重に描かれている。部材厚の比から函体らしい二つを採った。",
    "Three rectangles lie within one another; the two whose proportions suit a box were taken.",
)


class Plan(NamedTuple):
    """A region that holds a barrel from above; `to_local` is the affine map into the barrel's (x, y)."""

    region: Region
    barrel: Barrel
    to_local: tuple[float, ...]


def drawn_culverts(model: Model) -> Iterator[Found | Skipped]:
    """Each culvert, and each near miss."""
    sections = []
    for region in (*model.regions, *_across_layers(model)):
        try:
            sections.append((region, _section(model, region)))
        except NotABoxError as miss:
            yield from miss.skipped([region])
    sections = _without_borders(sections)
    plans = _plans(model, sections)
    for region, section in sections:
        notes, elements = list(section.notes), list(region.elements)
        geometry = section.geometry | {"skew_angle": 90.0}
        if plan := plans.get(region):
            geometry |= plan.barrel.geometry | _wings(model, plan, notes, elements)
            notes.append(Text("延長と斜角は平面図から読んだ。", "Its length and skew were read from the plan."))
        elif length := written_length(model, region.outline) or _side_length(model, section):
            geometry["length"] = round(length[0], 3)
            notes.append(length[1])
        else:
            notes.append(Text("平面図がなく、延長と斜角は読めない。", "No plan shows its length or its skew."))
        yield Found(
            id=region.id,
            name="",
            kind="box-culvert",
            geometry=geometry,
            elements=tuple(dict.fromkeys(elements)),
            layers=(region.layer,),
            window=region.window,
            notes=tuple(dict.fromkeys(notes)),
            omissions=(
                *drawn_attached(model, region.outline, min_rise=omissions.KERB),
                *[omissions.WINGS] * (ODD_WING in notes),
            ),
        )


def _section(model: Model, region: Region) -> BoxSection:
    if not region.polygon.interiors:
        raise NotABoxError
    if abs(angle := tilt(region.outline)) > 0.05:
        section = read_section(affinity.rotate(region.polygon, -angle))
        section.notes.append(turned_note(angle))
    else:
        section = read_section(region.polygon)
    _require_section_view(model, region, section)
    return section


def _without_borders(sections: list[tuple[Region, BoxSection]]) -> list[tuple[Region, BoxSection]]:
    """Of three rectangles within one another, the first is a border or the last a clearance: the likelier box stays."""
    tree, dropped = shapely.STRtree([region.outline for region, _ in sections]), set()
    for index, (region, section) in enumerate(sections):
        for other in tree.query(cell := section.cells[0], "intersects").tolist():
            inner, within = sections[other]
            if np.abs(np.subtract(within.bounds, cell.bounds)).max() < TOLERANCE:
                odder = oddness(region.outline, cell) > oddness(inner.outline, within.cells[0])
                dropped.add(index if odder else other)
                (within if odder else section).notes.append(_NESTED)
    return [pair for index, pair in enumerate(sections) if index not in dropped]


def _is_rectangle(outline: Polygon) -> bool:
    return fills_box(outline, 1e-4)


def _across_layers(model: Model) -> Iterator[Region]:
    """Plain rectangles with, as their holes, the openings that are drawn on another layer."""
    held: dict[Region, list[Region]] = defaultdict(list)
    for cell in model.regions:
        if (
            shapely.get_num_coordinates(cell.polygon) in (5, 7, 9)
            and cell.polygon.area > 0.9 * cell.polygon.envelope.area > 0.2
        ):
            around = [
                other for other in model.regions_near(cell.polygon) if other.outline.contains_properly(cell.polygon)
            ]
            outer = min(around, key=lambda other: other.outline.area, default=cell)
            plain = outer.layer != cell.layer and not outer.polygon.interiors and _is_rectangle(outer.polygon)
            if plain and (not _is_rectangle(cell.polygon) or _is_plain_opening(outer, cell)):
                held[outer].append(cell)
    for outer, cells in held.items():
        polygon = Polygon(outer.polygon.exterior, [cell.polygon.exterior for cell in cells])
        if polygon.is_valid:
            yield replace(outer, polygon=polygon, elements=tuple(id for own in (outer, *cells) for id in own.elements))


def _is_plain_opening(outer: Region, cell: Region) -> bool:
    """Without haunches, only even walls thicker than any cover tell an opening from a cage, a window or a border."""
    left, bottom, right, top = np.abs(np.subtract(outer.polygon.bounds, cell.polygon.bounds))
    even = abs(left - right) < TOLERANCE and min(left, bottom, top) > 0.195 and oddness(outer.polygon, cell.polygon) < 3
    return bool(even and not (outer.dashed or cell.dashed or _NO_CONCRETE.search(f"{outer.layer} {cell.layer}")))


def _side_length(model: Model, section: BoxSection) -> tuple[float, Words] | None:
    """The length of the one long section that is drawn in line with a cross section."""
    left, bottom, right, top = section.bounds
    lengths = set()
    for region in model.regions_near(shapely.box(left - _SIDE_REACH, bottom, right + _SIDE_REACH, top)):
        start, low, end, high = region.polygon.bounds
        in_line = max(abs(low - bottom), abs(high - top)) < TOLERANCE and abs(end - start - section.width) > TOLERANCE
        if in_line and (start > right or end < left) and end - start > 1 and _is_rectangle(region.polygon):
            lengths.add(round(end - start, 3))
    return (
        (lengths.pop(), Text("延長は側面図から読んだ。", "Its length was read from the elevation."))
        if len(lengths) == 1
        else None
    )


def _require_section_view(model: Model, region: Region, section: BoxSection) -> None:
    """A sheet's double border, a table and the plan of a room are all hollow rectangles too."""
    cell = section.cells[0]
    held = [other for other in model.regions_near(cell) if cell.contains_properly(other.polygon)]
    paper = (
        math.isclose(section.width / section.height, math.sqrt(2), rel_tol=0.01) and not section.geometry["top_haunch"]
    )
    if any(other.polygon.interiors and other.outline.area > 1 for other in held) or (paper and held):
        raise NotABoxError
    members = [section.geometry[f"{name}_thickness"] for name in ("top", "bottom", "left_wall", "right_wall")]
    if not section.geometry["top_haunch"]:
        if is_ruled(model, region, cell):
            raise NotABoxError(
                Text(
                    "表または格子状の線であり、内側の区画は内空ではない",
                    "a table or a mesh of lines, whose inner cells are no opening",
                )
            )
        if max(members) < _DEEPEST_COVER or is_cage(model, cell):
            raise NotABoxError(
                Text("鉄筋を描いた充実断面であり、函体ではない", "a solid section with its cage of bars, not a box")
            )
        if is_room(model, cell):
            raise NotABoxError(Text("記入された文字から、部屋と判断した", "by its text, a room"))
    in_plan = any(_PLAN_TITLE.search(text.text) for text in model.texts_near(region.outline, section.height / 2))
    if in_plan and not section.geometry["top_haunch"]:
        near = model.texts_near(region.outline, section.height)
        if not any(_SECTION_TITLE.search(text.text) and not _PLAN_TITLE.search(text.text) for text in near):
            raise NotABoxError(
                Text(
                    "部屋や桝など、平面図に描かれた中空の矩形である",
                    "a hollow rectangle in a plan, such as a room or a chamber",
                )
            )


def _plans(model: Model, sections: Sequence[tuple[Region, BoxSection]]) -> dict[Region, Plan]:
    """Each plan goes to the nearest section of its width, which takes one titled as a plan, or else the longest."""
    by_width: dict[float, list[tuple[Region, BoxSection]]] = defaultdict(list)
    for region, section in sections:
        by_width[round(section.width, 3)].append((region, section))
    widths, options = np.array(list(by_width)), defaultdict(list)
    outlines = shapely.STRtree([region.outline for region, _ in sections])
    for region in model.regions if sections else ():
        outline = region.outline
        if (
            outline.area < widths.min()
            or len(outline.exterior.coords) > _MAX_CORNERS
            or len(outlines.query(outline, "intersects"))
        ):
            continue
        for width, plan in _barrels(region, widths):
            _, owner, section = min(
                ((outline.distance(own.outline), own, section) for own, section in by_width[width]),
                key=lambda row: row[0],
            )
            end_view = abs(plan.barrel.length - section.height) < TOLERANCE and plan.barrel.geometry["skew_angle"] == 90
            if not end_view:
                skewed = plan.barrel.geometry["skew_angle"] < 90
                titled = any(_PLAN_TITLE.search(text.text) for text in model.texts_near(outline, width))
                options[owner].append(((titled, round(plan.barrel.length, 2), skewed, outline.area), plan))
    return {owner: max(found, key=lambda option: option[0])[1] for owner, found in options.items()}


def _barrels(region: Region, widths: Array) -> Iterator[tuple[float, Plan]]:
    """Where two parallel sides of an outline are one of `widths` apart, and straight ends join them."""
    points = shapely.get_coordinates(region.outline)
    steps = np.diff(points, axis=0)
    lengths = np.hypot(*steps.T)
    for i, j in combinations(np.flatnonzero(lengths > 0.5).tolist(), 2):
        along = steps[i] / lengths[i]
        along = along if along[0] + 0.731 * along[1] > 0 else -along
        across = np.array([along[1], -along[0]])
        first, second = (points[j : j + 2] - points[i]) @ across
        width = float(widths[np.abs(widths - abs(first)).argmin()])
        apart = max(abs(first - second), abs(abs(first) - width)) < TOLERANCE
        if apart and (plan := _plan(region, points[i] + across * first / 2, across, along, width)):
            yield width, plan


def _plan(region: Region, centre: Array, across: Array, along: Array, width: float) -> Plan | None:
    def mapping(origin: Array, sign: int) -> tuple[float, ...]:
        x, y = sign * across, sign * along
        return *x.tolist(), *y.tolist(), -float(x @ origin), -float(y @ origin)

    x = width / 2 - 2 * TOLERANCE
    strip = affinity.affine_transform(region.outline, mapping(centre, 1)).intersection(shapely.box(-x, -1e4, x, 1e4))
    corners = shapely.get_coordinates(strip.convex_hull.simplify(TOLERANCE))[:-1]
    if len(corners) != 4 or strip.area < 0.99 * strip.convex_hull.area or (np.abs(corners[:, 0]) < x - 1e-6).any():
        return None
    left, right = (np.sort(corners[side * corners[:, 0] > 0, 1]) for side in (-1, 1))
    (start, end), slopes = ((left + right) / 2).tolist(), ((right - left) / (2 * x)).tolist()
    barrel = Barrel(width, end - start, (slopes[0], slopes[1]))
    if barrel.length < 1 or max(map(abs, slopes)) > 2.7:
        return None
    if barrel.backwards:
        return Plan(region, barrel.turned(), mapping(centre + end * along, -1))
    return Plan(region, barrel, mapping(centre + start * along, 1))


def _wings(model: Model, plan: Plan, notes: list[Words], elements: list[str]) -> dict[str, Any]:
    """The wings that the plan shows. Their heights are left for the user unless an elevation shows them."""
    outline = plan.region.outline
    near = [
        r
        for r in model.regions_near(outline, TOLERANCE)
        if r.layer == plan.region.layer and r.outline.area < 3 * outline.area
    ]
    elements += [element for region in near for element in region.elements]
    wings = []
    for wing in wing_plans(
        affinity.affine_transform(merge(region.outline for region in near), plan.to_local), plan.barrel
    ):
        if wing is None:
            notes.append(ODD_WING)
            continue
        elevation, heights = _elevation(model, wing, outline)
        if elevation:
            elements += elevation.elements
        else:
            notes.append(
                Text("ウイングの正面図がなく、その高さは読めない。", "No elevation shows the heights of its wings.")
            )
        wings.append((wing, heights))
    return wing_geometry(wings)


def _elevation(model: Model, wing: WingPlan, plan: Polygon) -> tuple[Region | None, dict[str, float]]:
    """The nearest trapezoid that is as long as the wing, and its heights."""
    length, found = wing.sizes["length"], []
    for region in model.regions:
        left, _, right, top = region.polygon.bounds
        if abs(right - left - length) < TOLERANCE and not region.outline.intersects(plan):
            for mapping in ((1, 0, 0, 1, -left, -top), (-1, 0, 0, 1, right, -top)):
                heights = wing_heights(affinity.affine_transform(region.outline, mapping), length)
                if heights and heights["root_height"] > heights["tip_height"] + TOLERANCE:
                    found.append((region.outline.distance(plan), region, heights))
    return min(found, key=lambda option: option[0])[1:] if found else (None, {})
