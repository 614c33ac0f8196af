"""Excavations in a drawing: depths and sections from the section, the size and the spans from the plan."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any

import shapely

from analysis.steel.sections import Section, match_outline, match_sizes
from analysis.steel.sheet_piles import match_sheet_pile
from analysis.text import Text, Words
from cadplug.model import Model, window_of
from cadplug.model.flat import Label, Line, Region
from cadplug.recognise.excavation import hints
from cadplug.recognise.excavation.plan import Plan, find_plan
from cadplug.recognise.excavation.section import Bar, Cut, cuts
from cadplug.recognise.excavation.strokes import Strokes, drawn_items, path_of
from cadplug.recognise.found import Found

_WALE = 0.6
"""Wales, and the ends of struts, lie within this distance of a wall, m."""
_LEVEL = re.compile(r"(\d+)\s*段|level\s*(\d+)", re.IGNORECASE)


def drawn_excavations(model: Model) -> Iterator[Found]:
    """One excavation for each section, but for a second section that shows the same excavation the other way."""
    items = drawn_items(model)
    if not items:
        return
    strokes = Strokes.of(items)
    sections = sorted(cuts(model, strokes), key=lambda cut: cut.right - cut.left)
    for cut in sections:
        strokes = strokes.where(~strokes.meeting(cut.left - 2, cut.toe, cut.right + 2, cut.head + 2).astype(bool))
    excavations: list[Found] = []
    for cut in sections:
        sheet = _Sheet(model, items, cut, find_plan(strokes, cut.right - cut.left, (cut.left, cut.head)))
        if not (
            hints.EARTH_RETAINING.search(sheet.words) or (cut.struts and sheet.plan and sheet.plan.layout("strut"))
        ):
            continue
        found = sheet.found()
        for index, other in enumerate(excavations):
            if _same_excavation(other.geometry, found.geometry):
                geometry = {"plan_length": found.geometry["plan_width"]} | dict(other.geometry)
                excavations[index] = replace(other, geometry=geometry, elements=(*other.elements, *found.elements))
                break
        else:
            excavations.append(found)
    yield from excavations


def _same_excavation(a: Any, b: Any) -> bool:
    keys = ("depth", "strut_depths", "wall_length", "plan_length", *(("plan_width",) if "plan_length" in a else ()))
    return all(a.get(key) == b.get(key) for key in keys)


@dataclass
class _Sheet:
    model: Model
    items: list[Region | Line]
    cut: Cut
    plan: Plan | None

    @cached_property
    def bars(self) -> list[Bar]:
        return [] if self.cut.struts else self.cut.bars()

    @cached_property
    def section_area(self) -> shapely.Polygon:
        cut, reach = self.cut, max((bar.end for bar in self.bars), default=0.0) + self.cut.thickness + 0.5
        return shapely.box(cut.left - reach, cut.toe, cut.right + reach, cut.head)

    @cached_property
    def labels(self) -> list[Label]:
        """The texts at the section and then at the plan, each with the line beneath it."""
        areas = [self.section_area, *([shapely.box(*self.plan.box)] if self.plan else [])]
        texts = list(dict.fromkeys(text for area in areas for text in self.model.texts_near(area, 4.0)))
        return [replace(text, text=f"{text.text} {_beneath(text, texts)}") for text in texts]

    @cached_property
    def own(self) -> list[Region | Line]:
        """What is drawn at the walls in both views, and not what is built between them; the left wall first."""
        cut, (left, _, right, _) = self.cut, self.section_area.bounds
        views = [
            cut.strokes.within(cut.left - cut.thickness, cut.toe + 0.1, cut.left, cut.toe + 0.2),
            cut.strokes.within(left, cut.toe, cut.left + _WALE, cut.head),
            cut.strokes.within(cut.right - _WALE, cut.toe, right, cut.head),
        ]
        items = [self.items[int(index)] for view in views for index in view.owner.tolist()]
        if self.plan:
            faces = shapely.box(*self.plan.box)
            rim = faces.buffer(cut.left - left, join_style="mitre") - faces.buffer(-_WALE)
            drawn = [self.items[int(index)] for index in dict.fromkeys(self.plan.strokes.owner.tolist())]
            items += [item for item in drawn if rim.intersects(path_of(item))]
            items += [region for region in self.model.regions_near(rim) if rim.covers(region.polygon)]
        return list(dict.fromkeys(items))

    @cached_property
    def words(self) -> str:
        return " | ".join([*(label.text for label in self.labels), *{item.layer: "" for item in self.own}])

    def found(self) -> Found:
        cut, notes = self.cut, list[Words]()
        kind = "strut" if not self.bars else "anchor" if self.bars[0].angle >= 5 else "tie"
        levels = [self._level(bar.at) for bar in self.bars] or [at for at, _ in cut.struts]
        if (ground := cut.ground(max(levels, default=cut.base or cut.toe) + 0.2)) is None:
            ground = cut.head
            notes.append(hints.GROUND_AT_HEAD)
        sizes = sorted(self.plan.sizes) if self.plan else [cut.right - cut.left, None]
        geometry = {
            "depth": None if cut.base is None else ground - cut.base,
            "strut_depths": [ground - level for level in levels],
            "plan_length": sizes[1],
            "plan_width": sizes[0],
            "wall_length": cut.head - cut.toe,
            "head_depth": ground - cut.head,
            **self._wall(),
        }
        if levels:
            geometry |= self._struts(levels) if kind == "strut" else self._rods(kind)
            geometry |= {"wale_sections": [self._wale(number, levels) for number in range(len(levels))]}
            lists = {key: value for key, value in geometry.items() if isinstance(value, list) and None in value}
            notes += [hints.RENTAL_NOTE, *(hints.partly_shown(key) for key, value in lists.items() if any(value))]
            notes += [] if geometry.get("posts", True) else [_NO_POSTS]
        return Found(
            id=self.own[0].id,
            name="",
            kind="excavation",
            geometry=hints.tidy(geometry),
            elements=tuple(dict.fromkeys(id for item in self.own for id in (item.id, *getattr(item, "elements", ())))),
            layers=tuple(dict.fromkeys(item.layer for item in self.own)),
            window=window_of(self.own),
            notes=tuple(notes),
        )

    def _rolled(self, area: shapely.Geometry) -> Iterator[tuple[Section, shapely.Point]]:
        """The catalogue sections that are drawn in an area, with their centres."""
        for region in self.model.regions_near(area):
            shape = region.polygon
            if (
                shape.envelope.area < 0.4
                and shape.area < 0.5 * shape.convex_hull.area
                and (row := match_outline(shape))
            ):
                yield row, shape.envelope.centroid

    def _named(self, role: re.Pattern[str], number: int = 0, levels: Sequence[float] = (-math.inf,)) -> Section | None:
        """The section that a text gives a member: that of its level, else the one that they all agree on."""
        named = [
            (label, row)
            for label in self.labels
            if (at := role.search(label.text)) and (row := hints.named_section(label.text[at.start() :]))
        ]
        for label, row in named:
            if stated := _LEVEL.search(label.text):
                if int(stated[1] or stated[2]) == number + 1:
                    return row
            elif self.section_area.distance(shapely.Point(label.at)) < 4 and abs(label.at[1] - levels[number]) < 0.8:
                return row
        return named[0][1] if len({row.sizes for _, row in named}) == 1 else None

    def _wall(self) -> dict[str, Any]:
        thickness, piles = self.cut.thickness, self._piles()
        if piles or hints.SOLDIER.search(self.words):
            row = min(piles, key=lambda pile: pile[0].zx)[0] if piles else self._named(hints.SOLDIER)
            pitch = re.search(r"(?:親杭|親ぐい|soldier)[^|]*?(?:@|ctc)\s*(\d{3,4})\b", self.words, re.IGNORECASE)
            spacing = hints.widest_gap([at for _, at in piles]) or (pitch and int(pitch[1]) / 1e3)
            return {"wall_type": "soldier-pile", "wall_section": row and row.name, "pile_spacing": spacing}
        if hints.SHEET.search(self.words):
            sheet = match_sheet_pile(thickness * 1e3)
            return {
                "wall_type": "sheet-pile",
                "wall_section": hints.named_sheet_pile(self.words) or (sheet and sheet.name),
            }
        return {"wall_type": "diaphragm" if thickness > 0.46 or hints.CONCRETE.search(self.words) else None}

    def _piles(self) -> list[tuple[Section, float]]:
        """The H sections along one long wall of the plan."""
        if self.plan is None:
            return []
        left, bottom, right, top = self.plan.box
        along = int(self.plan.sizes[1] > self.plan.sizes[0])
        strip = shapely.box(right, bottom, right + 0.6, top) if along else shapely.box(left, top, right, top + 0.6)
        piles = [(row, centre.coords[0][along]) for row, centre in self._rolled(strip) if strip.contains(centre)]
        return piles if len(piles) > 1 else []

    def _wales_at(self, height: float) -> list[tuple[Section, shapely.Point]]:
        cut = self.cut
        areas = [shapely.box(face - 0.6, height - 0.5, face + 0.6, height + 0.5) for face in (cut.left, cut.right)]
        return [wale for area in areas for wale in self._rolled(area)]

    def _level(self, height: float) -> float:
        """The middle of the wales that a rod holds."""
        heights = [centre.y for _, centre in self._wales_at(height)] or [height]
        return (min(heights) + max(heights)) / 2

    def _wale(self, number: int, levels: Sequence[float]) -> str | None:
        drawn = min((row for row, _ in self._wales_at(levels[number])), key=lambda row: row.zx, default=None)
        row = drawn or self._named(hints.WALE, number, levels)
        return hints.as_rental(row).name if row else None

    def _struts(self, levels: Sequence[float]) -> dict[str, Any]:
        names = []
        for number, (_, depth) in enumerate(self.cut.struts):
            row = self._named(hints.STRUT, number, levels) or match_sizes(depth * 1e3, depth * 1e3)
            names.append(hints.as_rental(row).name if row else hints.unlisted(depth, depth) if depth else None)
        keys: dict[str, Any] = {"strut_sections": names}
        if self.plan:
            keys |= self.plan.layout("strut")
            if keys.get("brace_leg") and (brace := self._named(hints.BRACE)):
                keys["brace_sections"] = [hints.as_rental(brace).name] * len(levels)
            if keys.get("strut_offsets") and keys.get("long_strut_offsets"):
                keys["posts"] = self._posts(self.plan)
        return keys

    def _posts(self, plan: Plan) -> bool:
        """Whether a post is drawn at every crossing, or a text speaks of them."""
        if re.search(r"中間杭|棚杭|\bposts?\b", self.words, re.IGNORECASE):
            return True
        xs, ys = ([plan.box[axis] + at for at in view.struts()] for axis, view in enumerate((plan.turned(), plan)))
        return all(any(self._rolled(shapely.Point(at).buffer(1.0))) for at in product(xs, ys))

    def _rods(self, kind: str) -> dict[str, Any]:
        cut, diameters = self.cut, [bar.diameter for bar in self.bars]
        keys: dict[str, Any] = {"support_type": kind, **(self.plan.layout(kind) if self.plan else {})}
        if kind == "tie" or max(diameter or 0 for diameter in diameters) < 60:
            keys["rod_diameters"] = diameters
        if kind == "anchor":
            angle = max(bar.angle for bar in self.bars)
            return keys | {"anchor_angle": round(angle, 1), "rod_lengths": [bar.length for bar in self.bars]}
        piles = []
        for bar in self.bars:
            tip = cut.right + bar.end
            edges = [
                row
                for row in cut.strokes.within(tip - 0.7, bar.at, tip + 0.3, bar.at).turned().rows(0.01)
                if row.covered > 1
            ]
            if not edges:
                return keys
            piles.append(
                (
                    (edges[0].at + edges[-1].at) / 2 - cut.right - cut.thickness / 2,
                    bar.at - edges[0].start,
                    edges[-1].at - edges[0].at,
                )
            )
        depth = 1e3 * min(pile[2] for pile in piles)
        row = self._named(hints.ANCHOR_PILE) or match_sizes(depth, depth)
        return keys | {
            "rod_lengths": [pile[0] for pile in piles],
            "anchor_pile_length": min(pile[1] for pile in piles),
            "anchor_pile_section": row and row.name,
        }


def _beneath(label: Label, labels: Sequence[Label]) -> str:
    """The second line of a note, where it is only a section's name."""
    x, y = label.at
    below = [other for other in labels if 0 < y - other.at[1] < 0.8 and abs(other.at[0] - x) < 1.5]
    nearest = min(below, key=lambda other: y - other.at[1], default=None)
    return nearest.text if nearest and re.match(r"[HC\[]-?\d|F?SP", nearest.text) else ""


_NO_POSTS = Text(
    "図に中間杭がないため、切ばりは全長で鉛直方向に座屈するものとした。",
    "The drawing shows no posts, so the struts buckle vertically over their whole length.",
)
