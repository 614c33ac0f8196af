"""What to tell the user: why a thing is no structure, and what is doubtful about one that is."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import shapely
from shapely import Polygon

from analysis.text import Text, Words
from cadplug.model import Body, Dimension, Model, Prism, Region
from cadplug.model.skipped import Skipped
from cadplug.recognise.found import Found

_SMALLEST = 0.3
"""A drawn shape smaller than this, in metres, is not worth a mention."""
_AGREE = 0.005


def unrecognised(model: Model, structures: Sequence[Found], reasons: Mapping[str, Skipped]) -> Iterator[Skipped]:
    """Each body or outline that belongs to no structure, with a recogniser's reason or else with what it is."""
    taken = {element for found in structures for element in (found.id, *found.elements)}
    prisms = {prism.bodies[0]: prism for prism in model.prisms if len(prism.bodies) == 1}
    for body in model.bodies:
        if body.id not in taken:
            reason = reasons[body.id].reason if body.id in reasons else _about_body(body, prisms.get(body))
            yield Skipped(body.id, reason, body.name)
    windows = shapely.STRtree([shapely.box(*found.window) for found in structures if found.window])
    for region in model.regions:
        left, bottom, right, top = region.polygon.bounds
        if region.id in taken or taken.issuperset(region.elements):
            continue
        if len(windows.query(shapely.box(*region.window), "covered_by")):
            yield Skipped(region.id, "it is drawn within a structure, as its bars or hatching are", region.layer)
        elif region.id in reasons:
            yield replace(reasons[region.id], name=region.layer)
        elif not region.parts and min(right - left, top - bottom) > _SMALLEST:
            yield Skipped(region.id, f"{_about_section(region.polygon)} is no structure of a known kind", region.layer)
    listed = {body.id for body in model.bodies} | {region.id for region in model.regions} | taken
    yield from (skipped for id, skipped in reasons.items() if id not in listed)


def _about_body(body: Body, prism: Prism | None) -> str:
    if body.profile and body.profile.shape.endswith("ShapeProfileDef"):
        return "a steel member that is part of no pit or bridge"
    if prism is None:
        return "an upright or irregular solid, such as a pile, a post or a chamber, that is part of no structure"
    if prism.stations:
        return "its section changes along its length, and is that of no known kind"
    return f"its section, {_about_section(prism.polygon)}, is that of no known kind"


def _about_section(polygon: Polygon) -> str:
    left, bottom, right, top = polygon.bounds
    width, height, area = right - left, top - bottom, Polygon(polygon.exterior).area
    hollow = "hollow " if polygon.interiors else ""
    if (
        len(polygon.exterior.coords) > 12
        and math.isclose(area, math.pi * width * height / 4, rel_tol=0.04)
        and math.isclose(width, height, rel_tol=0.04)
    ):
        return f"a {hollow}circle {width:.2f} m across"
    shape = "rectangle" if math.isclose(area, width * height, rel_tol=0.001) else "figure"
    return f"a {hollow}{shape} of {width:.2f} x {height:.2f} m"


def remarked(model: Model, structures: Sequence[Found]) -> Iterator[Found]:
    """The structures, with a note on each copy, each gap that was closed and each dimension that the lines belie."""
    regions = {region.id: region for region in model.regions}
    doubtful = [dimension for dimension in model.dimensions if _disagrees(dimension)]
    tree = shapely.STRtree([shapely.multipoints(dimension.ends) for dimension in doubtful])
    places: dict[tuple[object, ...], Found] = {}
    for found in structures:
        place = (found.kind, found.window, found.frame, str(found.geometry))
        if (first := places.setdefault(place, found)) is not found:
            twice = Text(
                f"{first.id} と同じ位置に重複している。", f"It lies exactly on {first.id}; one may be a stray copy."
            )
            found = replace(found, notes=(*found.notes, twice))
        if region := regions.get(found.id):
            near = [doubtful[index] for index in sorted(tree.query(region.outline.envelope, "dwithin", _SMALLEST))]
            found = replace(found, notes=(*found.notes, *_doubts(region, near)))
        yield found


def _disagrees(dimension: Dimension) -> bool:
    try:
        shown = float(dimension.text.replace(",", ""))
    except ValueError:
        return False
    return all(abs(shown * unit - dimension.length) > _AGREE for unit in (0.001, 0.01, 1.0, 0.0254, 0.3048))


def _doubts(region: Region, dimensions: Sequence[Dimension]) -> Iterator[Words]:
    if (gap := region.gap * 1000) >= 0.05:
        yield Text(
            f"外形線の隙間（最大 {gap:.1f} mm）を閉じた。", f"Gaps of up to {gap:.1f} mm in its outline were closed."
        )
    for dimension in dimensions:
        drawn = f"{dimension.length * 1000:.0f} mm"
        yield Text(
            f"寸法値 {dimension.text} は図形の長さ {drawn} と一致しない。図形の長さを用いた。",
            f"A dimension reads {dimension.text} where the lines measure {drawn}. The lines were used.",
        )
