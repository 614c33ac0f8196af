"""How long a drawing's unit may be. What the file states is only a hint, tested against the sizes that it draws."""

import math
import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from analysis.space import Array
from analysis.text import Text, Words
from cadplug.readers.drawing.marks import Marks, Measure

UNITS = {"mm": 0.001, "cm": 0.01, "m": 1.0, "in": 0.0254, "ft": 0.3048}
_BELIEVABLE = {"mm": (0.1, math.inf), "cm": (0.5, 15.0), "m": (0.0, 150.0), "in": (0.5, 12.0), "ft": (0.5, 30.0)}
"""For each stated unit, the usual length of a line, in metres, at which the statement is believed."""
_SCALES = (1, 2, 5, 10, 15, 20, 25, 30, 40, 50, 60, 75, 100, 150, 200, 250, 300, 400, 500, 1000)
_RATIOS = np.array(sorted({a / b for a in _SCALES for b in (1, 10, 20, 30, 50, 100, 200, 1000)}))
_SCALE_TEXT = re.compile(r"(?:S|SCALE|縮尺|尺度)\s*[=:]?\s*1\s*[:/]\s*(\d{1,3})(?![\d.])", re.IGNORECASE)

Anchor = tuple[shapely.Geometry, float]
"""A place on a sheet, and how many times larger than drawn the things there are."""


@dataclass(frozen=True)
class Scale:
    """Metres per drawing unit: `usual` everywhere or, on a sheet of several scales, that of the nearest anchor."""

    usual: float
    anchors: tuple[Anchor, ...] = ()
    notes: tuple[Words, ...] = ()

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree([place for place, _ in self.anchors])

    def at(self, things: np.ndarray) -> Array:
        """The metres per unit of each of some geometries."""
        units = np.full(len(things), self.usual)
        if self.anchors and len(things):
            thing, anchor = self._tree.query_nearest(things, all_matches=False)
            units[thing] = np.array([unit for _, unit in self.anchors])[anchor]
        return units


class Scales(NamedTuple):
    """The ways to read a drawing.

    Attributes:
        trials: In the order to try them. The first at which the drawing shows a structure is right.
        default: The one of them to keep if none does.
        doubts: The units that are then worth asking about, by name, but are never taken unasked.
    """

    trials: tuple[Scale, ...]
    default: Scale
    doubts: tuple[tuple[str, Scale], ...] = ()


def scales_of(marks: Marks, stated: str | None) -> Scales:
    """The scales that a drawing's dimensions, its stated unit and its sizes allow."""
    sizes = _Sizes(marks)
    anchors = _dimensioned(marks.measures) or _captioned(marks)
    factors = Counter(factor for _, factor in anchors)
    factor = factors.most_common(1)[0][0] if factors else 1.0
    names, default, doubts = sizes.units(stated, factor)
    trials = {name: _scaled(name, stated, factor, anchors) for name in names}
    # A caption or a dimension style may tell of a scale at which the lines are not drawn.
    plain = sizes.units(stated, 1.0)[0] if factor > 1 else []
    full = [_scaled(name, stated, 1.0, []) for name in plain if name in (stated, "mm") or factor in (100, 1000)]
    asked = tuple((name, Scale(UNITS[name])) for name in doubts if factor == 1)
    return Scales((*trials.values(), *full), trials[default], asked)


class _Sizes:
    """The sizes of what is drawn, in the drawing's own units."""

    def __init__(self, marks: Marks) -> None:
        points = np.concatenate([np.empty((0, 2)), *(stroke.points for stroke in marks.strokes)])
        counts = np.array([len(stroke.points) for stroke in marks.strokes], dtype=np.intp)
        starts = np.cumsum(counts) - counts
        self._spans = (np.maximum.reduceat(points, starts) - np.minimum.reduceat(points, starts)).max(axis=1)
        self._extent = float(np.ptp(points, axis=0).max()) if len(points) else 0.0
        spans = np.concatenate([[0.0], self._spans])
        order = np.argsort(spans)
        ink = np.cumsum((spans * np.concatenate([[1], (counts - 1).clip(1, 3)]))[order])
        self._usual = float(spans[order][np.searchsorted(ink, ink[-1] / 2)])
        """The size of stroke that half of all the ink belongs to."""

    def _has_room(self, metres: float) -> bool:
        """Whether a structure could be drawn there at all, at so many metres to the unit."""
        spans = self._spans * metres
        return self._extent * metres >= 0.5 and bool(((spans > 0.04) & (spans < 60)).any())

    def units(self, stated: str | None, factor: float) -> tuple[list[str], str, list[str]]:
        """The units to try, the default, and the units to ask about, for the numbers that the dimensions show."""
        if factor != 1:
            shown = UNITS[stated] / factor if stated else 0
            stated = next((name for name, metres in UNITS.items() if math.isclose(metres, shown)), None)
        size = self._usual * factor
        roomy = [name for name, metres in UNITS.items() if self._has_room(factor * metres)]
        believed = bool(stated and _BELIEVABLE[stated][0] <= size * UNITS[stated] <= _BELIEVABLE[stated][1])
        by_size = "mm" if not size or (size >= 100 and ("mm" in roomy or "m" not in roomy)) else "m"
        guess = stated if stated and believed else by_size
        # Nothing but a structure in millimetres looks like one when it is read so. They go first for that reason.
        first = ["mm"] if "mm" in roomy and not (believed and stated == "m") else []
        later = [name for name in (stated, "mm", by_size) if name and name in roomy]
        names = list(dict.fromkeys([*first, guess, *later]))
        default = "mm" if first and stated in (None, "mm") else guess
        return names, default, [name for name in ("m", "cm") if name in roomy and name not in names and not believed]


def _scaled(name: str, stated: str | None, factor: float, anchors: list[Anchor]) -> Scale:
    """The scale at which the dimensions' numbers are in a unit, and what the user should know of it."""
    factors, metres = sorted({each for _, each in anchors}), factor * UNITS[name]
    notes: list[Words] = []
    if not (stated and math.isclose(metres, UNITS[stated])) and factor == 1:
        ja = f"{stated} となっている" if stated else "記録されていない"
        en = f"says its unit is {stated}" if stated else "states no unit"
        notes.append(
            Text(
                f"図面の単位は{ja}。図形の大きさから {name} とした。",
                f"The drawing {en}; by its sizes it was read in {name}.",
            )
        )
    if len(factors) > 1 or (factor != 1 and not (stated and math.isclose(metres, UNITS[stated]))):
        listed = ", ".join(f"×{each:.4g}" for each in factors)
        notes.append(
            Text(
                f"実寸でない図がある。寸法値または縮尺の表示から {listed} {name} として読み込んだ。",
                f"Not every view is full size. By its dimensions or scale captions it was read as {listed} {name}.",
            )
        )
    several = tuple((place, each * UNITS[name]) for place, each in _with_spans(anchors)) if len(factors) > 1 else ()
    return Scale(metres, several, tuple(notes))


def _with_spans(anchors: list[Anchor]) -> list[Anchor]:
    """With the rectangle round the dimensions that leave one corner, whose far sides belong to their view too."""
    corners = defaultdict(list)
    for place, factor in anchors:
        for x, y in shapely.get_coordinates(place).round(3).tolist():
            corners[x, y, factor].append(place)
    met = ((shapely.total_bounds(places), key[2]) for key, places in corners.items() if len(places) > 1)
    return [*anchors, *((shapely.box(*bounds).exterior, factor) for bounds, factor in met)]


def _dimensioned(measures: list[Measure]) -> list[Anchor]:
    """The dimensions that tell a scale. An overridden one counts only if most of its like agree on a usual one."""
    anchors: list[Anchor] = []
    overridden: list[Anchor] = []
    for measure in measures:
        if measure.shown and (drawn := math.dist(measure.points[0], measure.points[2])):
            factor, place = measure.shown / drawn, shapely.LineString(measure.points[:2])
            near = float(_RATIOS[np.abs(_RATIOS / factor - 1).argmin()])
            if not measure.overridden:
                anchors.append((place, float(f"{factor:.9g}")))
            else:
                overridden.append((place, float(f"{near:.9g}") if abs(near / factor - 1) < 0.002 else 0.0))
    votes = Counter(factor for _, factor in overridden)
    agreed = {factor for factor, count in votes.items() if factor and count >= max(2, len(overridden) / 6)}
    return anchors + [(place, factor) for place, factor in overridden if factor in agreed]


def _captioned(marks: Marks) -> list[Anchor]:
    """The captions such as S=1:50, if the letters are a few units high: the sheet is then in paper millimetres."""
    captions = [(writing, found) for writing in marks.writings if (found := _SCALE_TEXT.search(writing.text))]
    return [
        (shapely.Point(writing.points[0]), float(found[1]))
        for writing, found in captions
        if 1 < int(found[1]) <= 200 and 1.75 <= math.dist(*writing.points) <= 10
    ]
