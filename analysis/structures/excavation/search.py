"""The search for the cheapest earth retaining works. The excavation and the types of wall and support stay."""

from itertools import pairwise, product

from analysis.search import Search, Values
from analysis.structures.excavation.conditions import Conditions
from analysis.structures.excavation.design import Excavation
from analysis.structures.excavation.geometry import Geometry
from analysis.structures.excavation.struts import StrutLevel

_HEADROOM = (
    1.0  # m between the last level and the excavation base, and between levels, unless the present excavation has less
)
_WIDEST = 3.0  # m between levels, unless the present excavation has more
_MEMBERS = ("wall_section", "wall_length", "wale_sections", "strut_sections", "brace_sections")


def _ranges(geometry: Geometry, _: Conditions) -> dict[str, list[list[float]]]:
    """The present levels, and evenly spaced ones, as many or one fewer, whose first and last are moved a little."""
    present = list(geometry.strut_depths)
    if not present:
        return {}
    gaps = [lower - upper for upper, lower in pairwise(present)]
    closest, widest = min([_HEADROOM, *gaps]), max([_WIDEST, *gaps])
    highest, lowest = min(present[0], max(geometry.head_depth, 0) + 0.5), max(present[-1], geometry.depth - _HEADROOM)
    layouts = [present]
    for count, up, down in product({len(present), max(len(present) - 1, 1)}, (-0.5, 0, 0.5), (-1, -0.5, 0, 0.5)):
        first, last = present[0] + up, present[-1] + down
        gap = (last - first) / (count - 1) if count > 1 else closest
        levels = [round(first + i * gap, 1) for i in range(count)]
        if highest <= levels[0] and levels[-1] <= lowest and closest <= gap <= widest and levels not in layouts:
            layouts.append(levels)
    return {"geometry.strut_depths": layouts}


def _chosen(works: Excavation) -> Values:
    struts = [level for level in works.levels if isinstance(level, StrutLevel)]
    members = (
        works.wall.section.name,
        works.wall_length,
        [level.wale.name for level in works.levels],
        [level.strut.name for level in struts],
        [level.brace.name for level in struts if level.brace],
    )
    return {f"geometry.{key}": member for key, member in zip(_MEMBERS, members, strict=True) if member}


SEARCH = Search(
    ranges=_ranges,
    reopened=tuple(f"geometry.{key}" for key in (*_MEMBERS, "rod_diameters", "rod_lengths")),
    chosen=_chosen,
)
