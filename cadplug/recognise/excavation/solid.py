"""Excavations in a 3D model."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product
from statistics import fmean, median
from typing import Any

import numpy as np
import shapely

from analysis.steel.sheet_piles import match_sheet_pile
from analysis.text import Text, Words
from cadplug.model import Body, Model, window_of
from cadplug.model.skipped import Skipped
from cadplug.recognise import omissions
from cadplug.recognise.excavation import hints
from cadplug.recognise.excavation.enclosure import Enclosure, enclose, groups, level_cut, uprights, words_of
from cadplug.recognise.excavation.members import (
    Beam,
    Members,
    Rod,
    diameter,
    is_plain_box,
    lies_on_its_side,
    sort_members,
    weakest,
)
from cadplug.recognise.found import Found, Omission, element_key

_ONE_LEVEL = 0.7
"""Members this near in height belong to one level: crossing struts lie one upon the other."""
_THICKEST_SHEET = 0.46


@dataclass
class _Reading:
    """What has been read of one excavation so far. `levels` are heights in the model."""

    enclosure: Enclosure
    members: Members
    geometry: dict[str, Any] = field(default_factory=dict)
    parts: dict[str, list[Body]] = field(default_factory=dict)
    notes: list[Words] = field(default_factory=list)
    omissions: list[Omission] = field(default_factory=list)
    levels: list[float] = field(default_factory=list)


def solid_excavations(model: Model) -> Iterator[Found | Skipped]:
    """Each enclosure that is an excavation, and a reason for sheet or soldier piles that enclose no rectangle."""
    bounds = None
    for group in groups(list(uprights(model.bodies))):
        if (enclosure := enclose(group)) is None:
            if hints.EARTH_RETAINING.search(words_of(group[0].body)):
                reason = Text(
                    "土留め壁だが、矩形の掘削を囲むものでも、直線の溝掘削に沿うものでもない",
                    "an earth retaining wall, but not one round a rectangular excavation or along a straight trench",
                )
                yield from (Skipped(one.body.id, reason, one.body.name) for one in group)
            continue
        bounds = np.array([body.bounds for body in model.bodies]) if bounds is None else bounds
        own = {one.body for one in (*enclosure.walls, *enclosure.lagging)}
        box = np.array([body.bounds for body in own])
        near = ((bounds[:, 0] < box[:, 1].max(axis=0) + 2) & (bounds[:, 1] > box[:, 0].min(axis=0) - 0.3)).all(axis=1)
        others = [model.bodies[index] for index in np.flatnonzero(near) if model.bodies[index] not in own]
        reading = _Reading(enclosure, sort_members(model, enclosure, others))
        _read_wall(reading)
        _read_supports(model, reading)
        if _is_excavation(reading):
            yield _found(reading)


def _read_wall(reading: _Reading) -> None:
    enclosure = reading.enclosure
    bodies = [one.body for one in enclosure.walls]
    reading.parts = {"wall": bodies, "lagging": [*(one.body for one in enclosure.lagging), *reading.members.boards]}
    typical = sorted(enclosure.walls, key=lambda one: one.length)[len(enclosure.walls) // 2]
    words, cut = words_of(typical.body), level_cut(typical.body)
    round_pile = (
        typical.is_pile
        and 0.7 < cut.convex_hull.area / typical.length**2 < 0.8
        and len(shapely.get_coordinates(cut)) > 10
    )
    corrugated = cut.buffer(-0.025).is_empty and enclosure.thickness > 0.08
    section = None
    if round_pile:
        kind = "pipe-pile" if corrugated else "bored-pile"
    elif enclosure.pitch:
        kind, section = "soldier-pile", weakest(bodies)
    elif corrugated:
        row = match_sheet_pile(enclosure.thickness * 1e3)
        kind = "sheet-pile"
        section = (
            row.name if row else hints.named_sheet_pile(words) or hints.unlisted(typical.length, enclosure.thickness)
        )
    elif hints.SHEET.search(words):
        row = match_sheet_pile(enclosure.thickness * 1e3)
        kind, section = "sheet-pile", hints.named_sheet_pile(words) or (row.name if row else None)
    else:
        kind = "diaphragm" if enclosure.thickness > _THICKEST_SHEET or hints.CONCRETE.search(words) else ""
    reading.geometry |= {"wall_type": kind or None, "wall_section": section, "pile_spacing": enclosure.pitch}
    if enclosure.toe - min(one.toe for one in enclosure.walls) > 0.05:
        reading.notes.append(_SHORTEST)
    if enclosure.open_ends:
        reading.notes.append(_OPEN_ENDS)


def _read_supports(model: Model, reading: _Reading) -> None:
    members = reading.members
    rods = hints.runs(members.rods, lambda rod: -rod.z, _ONE_LEVEL)
    if _read_struts(reading):
        if rods:
            reading.omissions.append(_MIXED)
    elif rods:
        _read_rods(model, reading, rods)
    else:
        rings = hints.runs(members.wales, lambda wale: -wale.z, _ONE_LEVEL)
        reading.levels = [fmean(wale.z for wale in ring) for ring in rings if ring[0].z < reading.enclosure.head - 0.45]
    wales = [_at(members.wales, z) for z in reading.levels]
    _list(reading, "wale", "wale_sections", wales)
    if any(lies_on_its_side(ring[0].body) for ring in wales if ring):
        reading.omissions.append(_WEAK_AXIS)


def _at(beams: Sequence[Beam], z: float) -> list[Beam]:
    return [beam for beam in beams if abs(beam.z - z) <= _ONE_LEVEL]


def _list(reading: _Reading, part: str, key: str, levels: Sequence[Sequence[Beam]]) -> None:
    """Enter the members of each level as a part, and their sections if every level has one."""
    bodies = [[beam.body for beam in level] for level in levels]
    names = [weakest(level, rental=True) for level in bodies]
    if any(names) and not all(names):
        reading.notes.append(hints.partly_shown(key))
    elif any(names):
        reading.geometry[key] = names
        reading.parts |= {f"{part}.level_{number}": level for number, level in enumerate(bodies, 1)}
        if any(name and name.endswith("L") for name in names) and hints.RENTAL_NOTE not in reading.notes:
            reading.notes.append(hints.RENTAL_NOTE)
        if is_plain_box(bodies[0][0]) and _BOXES not in reading.notes:
            reading.notes.append(_BOXES)


def _lines(enclosure: Enclosure, struts: Sequence[Beam], axis: int) -> list[list[Beam]]:
    """The struts along an axis whose pieces reach from wall to wall."""
    lines = hints.runs((strut for strut in struts if strut.axis == axis), lambda strut: strut.offset, 0.2)
    return [line for line in lines if sum(strut.length for strut in line) > 0.75 * (2 * enclosure.half[axis] - 1)]


def _read_struts(reading: _Reading) -> bool:
    enclosure, members = reading.enclosure, reading.members
    found = [
        (_lines(enclosure, level, 0), _lines(enclosure, level, 1))
        for level in hints.runs(members.struts, lambda strut: -strut.z, _ONE_LEVEL)
    ]
    if not (levels := [(cross, lengthwise) for cross, lengthwise in found if cross or lengthwise]):
        return False
    reading.levels = [median(line[0].z for line in cross or lengthwise) for cross, lengthwise in levels]
    layouts = [
        tuple(
            [round(line[0].offset + enclosure.half[1 - axis], 3) for line in lines] for axis, lines in enumerate(level)
        )
        for level in levels
    ]
    cross, lengthwise = min(layouts, key=lambda layout: (len(layout[0]), len(layout[1])))
    if any(layout != (cross, lengthwise) for layout in layouts):
        reading.notes.append(_SPARSEST)
    reading.geometry |= hints.strut_layout(cross, lengthwise, 2 * enclosure.half[1], 2 * enclosure.half[0])
    _list(reading, "strut", "strut_sections", [[strut for line in (*a, *b) for strut in line] for a, b in levels])
    if cross and lengthwise:
        posts = [enclosure.frame.to_local(post.bounds.mean(axis=0))[:2] + enclosure.half for post in members.posts]
        crossings = product(lengthwise, cross)
        reading.geometry["posts"] = all(any(np.abs(post - at).max() < 1.2 for post in posts) for at in crossings)
    reading.parts["post"] = members.posts
    braces = [_at(members.braces, z) for z in reading.levels]
    if all(len(level) >= 4 for level in braces):
        wale = [sorted(beam.body.box[1])[1] for beam in _at(members.wales, reading.levels[0])[:1]]
        reading.geometry["brace_leg"] = min(brace.offset for brace in braces[0]) - sum(wale)
        _list(reading, "corner_brace", "brace_sections", braces)
    return True


def _read_rods(model: Model, reading: _Reading, levels: list[list[Rod]]) -> None:
    angle = max(rod.angle for level in levels for rod in level)
    kind = "anchor" if angle >= 5 else "tie"
    for number, level in enumerate(levels, 1):
        heights = [wale.z for wale in _at(reading.members.wales, level[0].z)]
        reading.levels.append((min(heights) + max(heights)) / 2 if heights else median(rod.z for rod in level))
        reading.parts[f"{kind}.level_{number}"] = [body for rod in level for body in rod.bodies]
    rows = (
        [rod.offset for rod in level if rod.side == side] for level in levels for side in {rod.side for rod in level}
    )
    diameters = [min(diameter(rod.bodies[0]) for rod in level[:: len(level) // 4 + 1]) for level in levels]
    reading.geometry |= {
        "support_type": kind,
        "strut_spacing": max(filter(None, map(hints.widest_gap, rows)), default=None),
        "rod_diameters": diameters if kind == "tie" or max(diameters) < 60 else None,  # else the bore is drawn
    }
    if kind == "anchor":
        lengths = [min(rod.length for rod in level) for level in levels]
        reading.geometry |= {"anchor_angle": round(angle, 1), "rod_lengths": lengths}
    else:
        _read_anchor_piles(model, reading, levels)


def _read_anchor_piles(model: Model, reading: _Reading, levels: list[list[Rod]]) -> None:
    enclosure, distances, embedments, every = reading.enclosure, [], [], []
    for number, level in enumerate(levels, 1):
        piles = {}
        for rod in level:
            tip = shapely.Point(enclosure.frame.to_world(rod.tip)[:2])
            for one in uprights([body for body in model.touching(rod.bodies) if tip.distance(body.plan) < 0.5]):
                centre = enclosure.frame.to_local(one.body.bounds.mean(axis=0))[rod.side[0]]
                piles[one] = (abs(centre) - enclosure.half[rod.side[0]] - enclosure.thickness / 2, rod.z - one.toe)
        if len(piles) < len(level) or not all(one.is_pile for one in piles):
            reading.notes.append(_NO_ANCHOR_PILES)
            return
        distances.append(min(distance for distance, _ in piles.values()))
        embedments.append(min(embedment for _, embedment in piles.values()))
        every += [one.body for one in piles]
        reading.parts["anchor_pile" if len(levels) == 1 else f"anchor_pile.level_{number}"] = [
            one.body for one in piles
        ]
    reading.geometry |= {
        "rod_lengths": distances,
        "anchor_pile_section": weakest(every),
        "anchor_pile_length": min(embedments),
    }


def _covering(reading: _Reading) -> list[tuple[Body, float, float]]:
    """The bodies that fill the excavation's plan, with their lower and upper levels."""
    centre = shapely.Point(reading.enclosure.frame.origin[:2])
    area = 4 * reading.enclosure.half[0] * reading.enclosure.half[1]
    filling = (
        body
        for body in reading.members.sheets
        if (cut := level_cut(body)).area > 0.6 * area
        and cut.convex_hull.contains(centre)
        and cut.distance(centre) < 0.4
    )
    return [(body, float(body.bounds[0, 2]), float(body.bounds[1, 2])) for body in filling]


def _is_excavation(reading: _Reading) -> bool:
    """Sheet piles say so themselves. Columns and concrete walls must be braced, and not as a building is."""
    enclosure, kind, parts = reading.enclosure, reading.geometry["wall_type"], reading.parts
    if kind == "sheet-pile" or hints.EARTH_RETAINING.search(words_of(enclosure.walls[0].body)):
        return True
    slabs = [(low, high) for _, low, high in _covering(reading) if high - low < 2]
    floored = any(low < enclosure.toe + 0.3 for low, _ in slabs) or any(
        abs(low - z) < 0.7 for low, _ in slabs for z in reading.levels
    )
    if floored:
        return False
    deep = bool(reading.levels) and enclosure.toe + 1.5 < reading.levels[-1] < enclosure.head - 0.45
    if kind != "soldier-pile":
        return (
            deep
            and not enclosure.open_ends
            and len(parts.get("strut.level_1") or parts.get("anchor.level_1") or ()) > 1
        )
    if (parts["lagging"] and not enclosure.open_ends) or (
        deep and "wale.level_1" in parts and "strut_spacing" in reading.geometry
    ):
        return True
    capped = any(high > enclosure.head - 0.1 for _, high in slabs)
    return enclosure.walls[0].body.category == "IfcPile" and not (
        enclosure.open_ends or enclosure.inside or capped or reading.members.struts
    )


def _ground_and_base(reading: _Reading) -> tuple[float, float | None]:
    """Their levels: from the dug volume, or from a slab or the soil inside and a surface all round."""
    enclosure, covering = reading.enclosure, _covering(reading)
    lowest = min(reading.levels, default=enclosure.head - 0.5)
    grounds = [high for _, low, high in covering if low < lowest and enclosure.head - 1 <= high <= enclosure.head + 2]
    inside = {body for body, _, _ in covering}
    around = [
        body for body in reading.members.sheets if body not in inside and enclosure.walls[0].foot.within(body.plan)
    ]
    grounds += [top for body in around if enclosure.head - 1 <= (top := float(body.bounds[1, 2])) <= enclosure.head + 2]
    grounds = [ground for ground in grounds if ground >= max(reading.levels, default=-np.inf)]
    if not grounds:
        reading.notes.append(hints.GROUND_AT_HEAD)
    bases = [(low if low > enclosure.toe + 0.3 else high, body.name, body.id) for body, low, high in covering]
    base, name, id = min((each for each in bases if enclosure.toe + 0.3 < each[0] < lowest), default=(None, "", ""))
    if id:
        ja, en = (f"「{name}」", f"“{name}”") if name else ("掘削内の要素", "an element inside it")
        note = Text(f"掘削底面は{ja}から読み取った。", f"The excavation base is read from {en}.")
        reading.notes.append(note.changed_by(element_key(id)))
    return max(grounds, default=enclosure.head), base


def _found(reading: _Reading) -> Found:
    enclosure, (ground, base) = reading.enclosure, _ground_and_base(reading)
    geometry = {
        "depth": None if base is None else ground - base,
        "strut_depths": [ground - z for z in reading.levels],
        "plan_length": 2 * enclosure.half[1],
        "plan_width": 2 * enclosure.half[0],
        "wall_length": enclosure.head - enclosure.toe,
        "head_depth": ground - enclosure.head,
    }
    parts = {key: tuple(body.id for body in bodies) for key, bodies in reading.parts.items() if bodies}
    walls = reading.parts["wall"]
    return Found(
        id=walls[0].id,
        name=walls[0].name,
        kind="excavation",
        geometry=hints.tidy(geometry | reading.geometry),
        frame=enclosure.frame._replace(origin=(*enclosure.frame.origin[:2], ground)),
        elements=tuple(dict.fromkeys(id for ids in parts.values() for id in ids)),
        parts=parts,
        layers=tuple(dict.fromkeys(body.layer for body in walls if body.layer)),
        window=window_of(walls),
        notes=tuple(reading.notes),
        omissions=(*reading.omissions, *[omissions.DECK] * bool(reading.members.deck)),
    )


_SHORTEST = Text("壁の長さが一様でないため、最も短いものを用いた。", "The wall's length varies; the shortest is taken.")
_BOXES = Text(
    "角材としてモデル化された部材は、同じ外寸の H 形鋼とみなした。",
    "A member modelled as a plain box is taken as the H section of that size.",
)
_OPEN_ENDS = Text(
    "モデルの壁は対向する 2 面だけである。妻側にも同じ壁があるものとして照査・作図する。",
    "The model has only two facing walls. The same wall is checked and drawn across the ends.",
)
_MIXED = Omission(
    "model.anchors",
    Text(
        "モデルには切ばりと併用するアンカーまたはタイロッドがあるが、考慮していない。"
        "それらと、その張力を受ける土留め壁を別途照査すること。",
        "The model shows anchors or ties beside the struts, which were not counted. "
        "Check them, and the wall under their pull, separately.",
    ),
)
_SPARSEST = Text(
    "段によって切ばりの配置が異なるため、最も本数の少ない配置を用いた。",
    "The levels differ in their struts; the layout with the fewest is taken for all.",
)
_WEAK_AXIS = Omission(
    "model.wale",
    Text(
        "モデルの腹起しはウェブが鉛直であるが、ウェブを水平に置くものとして照査した。腹起しの向きを改めること。",
        "A wale of the model has its web upright. The checks take it as level; turn the wale.",
    ),
)
_NO_ANCHOR_PILES = Text(
    "タイロッドごとの控え杭がモデルにないため、控え杭は改めて定める。",
    "The model has no anchor pile for each tie, so anchor piles are designed anew.",
)
