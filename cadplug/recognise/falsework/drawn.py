"""The concrete that falsework carries, drawn as a section and a plan, or in three views."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

import shapely

from analysis.text import Text, Words
from cadplug.model import Model, Region
from cadplug.model.flat import fills_box
from cadplug.recognise.falsework.section import SHORTEST, TOLERANCE, NotCarriedError, cantilever, read_section, taper
from cadplug.recognise.found import Found

_SIDE_TITLE = re.compile(r"側\s*面|縦\s*断|elevation|longitudinal", re.IGNORECASE)
_TITLE = re.compile(rf"{_SIDE_TITLE.pattern}|断\s*面|section", re.IGNORECASE)
_UNTITLED = Text(
    "断面図と側面図を表題で区別できないため、平面図の上下にある図を断面とした。幅と長さを確認すること。",
    "No title tells the section from the elevation, so the view in line with the plan is taken as the section. "
    "Check width and length.",
)


def drawn_concrete(model: Model) -> Iterator[Found]:
    """Sections with a plan in line with them or, where there is none such, any that is more than a rectangle.

    Once concrete is found in three views, only its layer is read: the others hold the falsework itself.
    """
    plans: dict[tuple[float, float], list[Region]] = defaultdict(list)
    for region in filter(_is_rectangle, model.regions):
        plans[_column(region)].append(region)
    planned: list[Found] = []
    alone: list[Found] = []
    layers: set[str] = set()
    for region in model.regions:
        plan = _plan(region, plans[_column(region)])
        plain = _is_rectangle(region) and not region.polygon.interiors
        beside = _beside(model, region, plan) if plan else None
        if (plain and not plan) or (not beside and model.texts_near(region.polygon)):
            continue
        try:
            found = _read(model, region, plan, beside if plain else None)
        except NotCarriedError:
            continue
        (planned if plan else alone).append(found)
        layers.update(found.layers if beside else ())
    yield from [found for found in planned if layers.issuperset(found.layers)] or planned or alone


def _read(model: Model, view: Region, plan: Region | None, beside: Region | None) -> Found:
    """From the view in line with the plan. If that is a bare rectangle, the section may be the one `beside` it."""
    notes: list[Words] = []
    side = _is_side(model, view, beside) if beside else False
    section = beside if beside and side else view
    if depths := taper(view.polygon):
        geometry, other = cantilever(depths, view.size[0]), "width"
    else:
        (geometry, _, notes), other = read_section(section.polygon), "length"
    if plan:
        along = 0 if side else 1
        geometry[other] = round(plan.size[along], 3)
        if "voids" in geometry:
            geometry |= _solid_length(model.regions_near(plan.outline), plan, along, geometry["void_diameter"])
    return Found(
        id=section.id,
        name="",
        kind="falsework",
        geometry=geometry,
        elements=(*section.elements, *(plan.elements if plan else ())),
        layers=(section.layer,),
        window=section.window,
        notes=(*notes, *([_UNTITLED] if side is None else [])),
    )


def _beside(model: Model, view: Region, plan: Region) -> Region | None:
    """The nearest third view: on the same layer and levels, and as wide as the plan is deep."""
    left, bottom, right, top = view.polygon.bounds
    reach = 3 * (right - left + plan.size[1])
    level = (
        other
        for other in model.regions_near(shapely.box(left - reach, bottom, right + reach, top))
        if other.layer == view.layer
        and math.dist(other.polygon.bounds[1::2], (bottom, top)) < TOLERANCE
        and abs(other.size[0] - plan.size[1]) < TOLERANCE
        and not other.outline.intersects(view.outline)
    )
    return min(level, key=lambda other: other.outline.distance(view.outline), default=None)


def _is_side(model: Model, view: Region, beside: Region) -> bool | None:
    """Whether a rectangle is the elevation of the view beside it. None where nothing says."""
    if beside.polygon.interiors or not _is_rectangle(beside):
        return not taper(beside.polygon)
    own, other = (_titled_as_side(model, region) for region in (view, beside))
    if own == other:
        return None
    return not other if own is None else own


def _titled_as_side(model: Model, view: Region) -> bool | None:
    """What the nearest title above or below a view calls it."""
    left, bottom, right, top = view.polygon.bounds
    reach = max(right - left, 10.0)
    column = model.texts_near(shapely.box(left, bottom - reach, right, top + reach))
    titles = [text for text in column if len(text.text) < 30 and _TITLE.search(text.text)]
    nearest = min(titles, key=lambda text: abs(text.at[1] - top), default=None)
    return bool(_SIDE_TITLE.search(nearest.text)) if nearest else None


def _solid_length(regions: Sequence[Region], plan: Region, along: int, diameter: float) -> dict[str, Any]:
    """What the voids drawn in a plan leave of its length, which runs along x (0) or y (1)."""
    inside = (region for region in regions if plan.outline.covers(region.outline))
    ends = (region.polygon.bounds[along::2] for region in inside if abs(region.size[1 - along] - diameter) < 0.02)
    voids = [shapely.box(0, start, 1, end) for start, end in ends]
    return {"solid_length": round(plan.size[along] - shapely.union_all(voids).area, 3)} if voids else {}


def _plan(section: Region, column: Sequence[Region]) -> Region | None:
    """The one rectangle above or below a section. Of two rectangles, the plan is the taller.

    One on the section's own layer comes before those of other layers.
    """
    apart = [region for region in column[:50] if not region.outline.intersects(section.outline)]
    apart = [region for region in apart if region.layer == section.layer] or apart
    if len(apart) != 1 or (_is_rectangle(section) and apart[0].size[1] <= section.size[1]):
        return None
    return apart[0] if min(apart[0].size) >= SHORTEST else None


def _column(region: Region) -> tuple[float, float]:
    return round(region.polygon.bounds[0] + 0.00237, 2), round(region.polygon.bounds[2] + 0.00237, 2)


def _is_rectangle(region: Region) -> bool:
    return fills_box(region.outline, 1e-3)
