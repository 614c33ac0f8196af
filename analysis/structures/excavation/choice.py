"""The lightest wall, and the shortest, that passes in every case."""

from collections.abc import Sequence
from math import ceil, floor
from typing import NamedTuple

from analysis.errors import InputError
from analysis.record import Check, Record
from analysis.structures.excavation.calculation import try_wall
from analysis.structures.excavation.site import Site
from analysis.structures.excavation.wall import Wall, candidates, too_light

MAX_EXTENSION = 15.0
"""How far a wall is lengthened beyond what its stages ask for, m."""
_STRIDE = 2.0
_HOPELESS = 1.15

_FIXED_BY_LENGTH = (
    ".bearing",
    ".elastic_",
    ".seepage.",
    ".equilibrium",
    "boiling.",
    "piping.",
    ".plastic.displacement",
)
_FIXED_BY_SECTION = (".steel_stress", ".shear_stress", ".displacement", ".elastic_ratio", ".elastic_toe", ".bearing")


class _Trial(NamedTuple):
    """The failures of a wall that a stronger one might fix, and those that a longer one might."""

    length: float
    weak: list[Check]
    short: list[Check]

    @property
    def shortfall(self) -> tuple[bool, int]:
        """A wall that collapses has its other checks unmade, so it ranks below any that stands."""
        return any(check.key.endswith(".equilibrium") for check in self.short), len(self.short)

    @property
    def overstressed(self) -> bool:
        """By far more than a stride of length can change."""
        return any(check.key.endswith("_stress") and (check.ratio or 0.0) > _HOPELESS for check in self.weak)


def choose_wall(sites: Sequence[Site]) -> tuple[Wall, float]:
    """The section and length that the geometry specifies, or else the lightest. If none passes, the nearest miss."""
    walls, given = candidates(sites[0]), sites[0].geometry.wall_length
    if given and len(walls) == 1:
        return walls[0], given
    if len(allowed := [wall for wall in walls if not too_light(sites[0], wall.section)]) in (0, len(walls)):
        return _lightest(sites, walls, given)
    try:
        return _lightest(sites, allowed, given)
    except InputError:  # the minimum member needs deeper soil than is known
        return _lightest(sites, walls, given)


def _lightest(sites: Sequence[Site], walls: Sequence[Wall], given: float | None) -> tuple[Wall, float]:
    searches: list[_Lengths] = []
    for wall in walls:
        try:
            search = _Lengths(sites, wall, given)
            if not search.hopeless and not search.shortest.weak:
                return wall, search.shortest.length
        except InputError:  # a stiffer wall needs deeper soil than is known
            if searches:
                break
            raise
        searches.append(search)
    nearest = min(searches, key=lambda one: max((check.ratio or 1e9 for check in one.shortest.weak), default=0.0))
    return nearest.wall, nearest.shortest.length


def _try(sites: Sequence[Site], wall: Wall, length: float | None) -> _Trial:
    record = Record()
    lengths = [try_wall(record, site, wall, length) for site in sites]
    if max(lengths) > min(lengths):
        return _try(sites, wall, max(lengths))
    failed = [one for one in record.checks if one.verdict == "ng" and not one.superseded_by]
    fixable = (*_FIXED_BY_LENGTH, "heaving.") if sites[0].watertight else _FIXED_BY_LENGTH
    return _Trial(
        lengths[0],
        weak=[one for one in failed if one.key.startswith("wall.") and one.key.endswith(_FIXED_BY_SECTION)],
        short=[one for one in failed if any(name in one.key for name in fixable)],
    )


class _Lengths:
    """One section, lengthened in strides until the fewest fixable checks fail."""

    def __init__(self, sites: Sequence[Site], wall: Wall, given: float | None) -> None:
        site, self.sites, self.wall = sites[0], sites, wall
        self.trials = {0: _try(sites, wall, given)}
        self.step = float(site.conditions.wall.length_step)
        self.reached, self.stride = 0, ceil(_STRIDE / self.step)
        room = 0.0 if given else min(MAX_EXTENSION, site.ground.depth - site.head - self.trials[0].length)
        steps = floor(room / self.step + 1e-9)
        for count in (min(count, steps) for count in range(self.stride, steps + self.stride, self.stride)):
            if not self.trials[self.reached].short:
                break
            if self._longer(count).shortfall < self.trials[self.reached].shortfall:
                self.reached = count

    def _longer(self, count: int) -> _Trial:
        if count not in self.trials:
            self.trials[count] = _try(self.sites, self.wall, round(self.trials[0].length + count * self.step, 6))
        return self.trials[count]

    @property
    def hopeless(self) -> bool:
        """Whether it is overstressed at every length tried, so that those between need no trying."""
        return all(trial.overstressed for trial in self.trials.values())

    @property
    def shortest(self) -> _Trial:
        """The first length of the last stride that does as well as its end."""
        lengths = map(self._longer, range(max(self.reached - self.stride + 1, 0), self.reached + 1))
        return next(trial for trial in lengths if trial.shortfall <= self.trials[self.reached].shortfall)
