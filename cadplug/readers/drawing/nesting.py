"""Which outlines of a layer are holes in which. Lengths are metres."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import shapely
from shapely import Polygon

from cadplug.model import many
from cadplug.model.mesh import TOUCH
from cadplug.readers.drawing.linework import pairs

_MAX_HOLES = 200
"""An outline round more than this is a sheet's border."""
_COVER = 0.125
"""An outline this near to another all round is a cage of bars: no wall of a box is so thin."""


@dataclass(frozen=True)
class Outline:
    """A closed area, and the indices of the strokes that bound it. A `crossed` one closes only where lines cross."""

    polygon: Polygon
    strokes: tuple[int, ...]
    parts: tuple[Polygon, ...] = ()
    gap: float = 0.0
    crossed: bool = False


def nested(found: Sequence[Outline]) -> list[Outline]:
    """Each outline less those that lie inside it. Borders, and the cages between a box and its voids, are dropped."""
    if not found:
        return []
    nest = _Nest(found)
    kept = [index for index in range(len(found)) if len(nest.inside[index]) <= _MAX_HOLES]
    cages = nest.cages(kept)
    return [nest.holed(index, cages) for index in kept if index not in cages and not nest.is_padded(index)]


class _Nest:
    def __init__(self, found: Sequence[Outline]) -> None:
        self._found = found
        self._shells = many.polygons(shapely.get_exterior_ring([outline.polygon for outline in found]))
        self.inside: dict[int, set[int]] = defaultdict(set)
        self._around: dict[int, set[int]] = defaultdict(set)
        for outer, inner in zip(*(side.tolist() for side in pairs(self._shells, "contains_properly")), strict=True):
            self.inside[outer].add(inner)
            self._around[inner].add(outer)

    def _hugs(self, outer: int, inner: int) -> bool:
        first, second = self._shells[[outer, inner]]
        cornered = len(first.exterior.coords) < 30
        return bool(cornered and first.area - second.area < _COVER * (first.length + second.length) / 2)

    def cages(self, among: Sequence[int]) -> set[int]:
        """The outlines that follow the outside of a hollow figure, and those within them that follow its voids."""
        cages = set()
        for outer in among:
            hugging = [inner for inner in self.inside[outer] if self.inside[inner] and self._hugs(outer, inner)]
            for cage in hugging:
                cages.add(cage)
                cages |= {bar for bar in self.inside[cage] if any(self._hugs(bar, void) for void in self.inside[bar])}
        return cages

    def is_padded(self, index: int) -> bool:
        """Whether a union holds a figure that is whole and hollow already; the rest is then blinding or dimensions."""
        if not (self._found[index].parts and (inner := self.inside[index])):
            return False
        hollows = {other for each in inner for other in self._around[each] if not self._found[other].parts} - inner
        return bool(shapely.covers(self._shells[index].buffer(TOUCH), self._shells[list(hollows)]).any())

    def holed(self, index: int, cages: set[int]) -> Outline:
        """An outline with its holes cut out."""
        outline, inner = self._found[index], self.inside[index] - cages
        if not inner:
            return outline
        direct = sorted(each for each in inner if inner.isdisjoint(self._around[each]))
        # Hatching or a centre line closes faces beside a void. They are no part of it.
        whole = shapely.union_all(self._shells[[each for each in direct if not self._found[each].crossed]])
        direct = [
            each for each in direct if not (self._found[each].crossed and whole.dwithin(self._shells[each], TOUCH))
        ]
        holes = shapely.get_exterior_ring(shapely.get_parts(shapely.union_all(self._shells[direct])))
        holed = shapely.difference(outline.polygon, shapely.union_all(many.polygons(holes)))
        if not isinstance(holed, Polygon) or holed.is_empty:
            return outline
        strokes = (*outline.strokes, *(stroke for each in direct for stroke in self._found[each].strokes))
        return replace(outline, polygon=holed, strokes=tuple(dict.fromkeys(strokes)))
