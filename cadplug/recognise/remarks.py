"""What to tell the user: why a thing is no structure, and what is doubtful about one that is."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import shapely
from shapely import Polygon

from analysis.text import Text, Words
from cadplug.model import Body, Dimension, Model, Prism, Region
from cadplug.model.skipped import Skipped
from cadplug.recognise.found import Found, element_key

_SMALLEST = 0.3
"""A drawn shape smaller than this, in metres, is not worth a mention."""
_AGREE = 0.005
_TWICE = Text(
    "同じ形状の構造物が同じ位置に重複している。一方は誤って複写されたものの可能性がある。",
    "It lies exactly on another like it; one may be a stray copy.",
)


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
            yield Skipped(
                region.id,
                Text(
                    "鉄筋やハッチングのように、構造物の内側に描かれた図形である",
                    "it is drawn within a structure, as its bars or hatching are",
                ),
                region.layer,
            )
        elif region.id in reasons:
            yield replace(reasons[region.id], name=region.layer)
        elif not region.parts and min(right - left, top - bottom) > _SMALLEST:
            ja, en = _about_section(region.polygon)
            yield Skipped(
                region.id,
                Text(f"{ja}であり、対応するどの構造物にも当たらない", f"{en} is no structure of a known kind"),
                region.layer,
            )
    listed = {body.id for body in model.bodies} | {region.id for region in model.regions} | taken
    yield from (skipped for id, skipped in reasons.items() if id not in listed)


def _about_body(body: Body, prism: Prism | None) -> Text:
    if body.profile and body.profile.shape.endswith("ShapeProfileDef"):
        return Text("土留めにも仮桟橋にも属さない鋼材である", "a steel member that is part of no excavation or bridge")
    if prism is None:
        return Text(
            "杭、柱、桝のような鉛直または不整形の立体であり、どの構造物にも属さない",
            "an upright or irregular solid, such as a pile, a post or a chamber, that is part of no structure",
        )
    if prism.stations:
        return Text(
            "断面が延長方向に変化しており、対応するどの構造物の断面でもない",
            "its section changes along its length, and is that of no known kind",
        )
    ja, en = _about_section(prism.polygon)
    return Text(f"断面は{ja}であり、対応するどの構造物の断面でもない", f"its section, {en}, is that of no known kind")


def _about_section(polygon: Polygon) -> Text:
    left, bottom, right, top = polygon.bounds
    width, height, area = right - left, top - bottom, Polygon(polygon.exterior).area
    hollow = Text("中空の", "hollow ") if polygon.interiors else Text("", "")
    if (
        len(polygon.exterior.coords) > 12
        and math.isclose(area, math.pi * width * height / 4, rel_tol=0.04)
        and math.isclose(width, height, rel_tol=0.04)
    ):
        return Text(f"直径 {width:.2f} m の{hollow.ja}円", f"a {hollow.en}circle {width:.2f} m across")
    shape = Text("矩形", "rectangle") if math.isclose(area, width * height, rel_tol=0.001) else Text("図形", "figure")
    return Text(
        f"幅 {width:.2f} m、高さ {height:.2f} m の{hollow.ja}{shape.ja}",
        f"a {hollow.en}{shape.en} of {width:.2f} x {height:.2f} m",
    )


def remarked(model: Model, structures: Sequence[Found]) -> Iterator[Found]:
    """The structures, with a note on each copy, each gap that was closed and each dimension that the lines belie."""
    regions = {region.id: region for region in model.regions}
    doubtful = [dimension for dimension in model.dimensions if _disagrees(dimension)]
    tree = shapely.STRtree([shapely.multipoints(dimension.ends) for dimension in doubtful])
    places: dict[tuple[object, ...], Found] = {}
    for found in structures:
        place = (found.kind, found.window, found.frame, str(found.geometry))
        if (first := places.setdefault(place, found)) is not found:
            twice = _TWICE.changed_by(element_key(first.id, drawn=not model.bodies))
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
