"""Finding the layout of frames and timbers for a slab."""

import math
from itertools import product

from analysis.record import Record
from analysis.steel.members import lightest
from analysis.structures.falsework.frames.checks import Grid, check_joist, check_layout, check_stringer, timber_volume
from analysis.structures.falsework.frames.conditions import Arrangement, FrameFalsework
from analysis.structures.falsework.loads import Loads, design_load

_SIZES = {90: (90,), 100: (100, 120), 105: (105, 150), 120: (120, 135, 150), 135: (150,), 150: (150, 180)}
_TIMBERS = tuple(f"{b}x{h}" for b, h in sorted(((b, h) for b in _SIZES for h in _SIZES[b]), key=math.prod))
_PITCHES = (1.8, 1.5, 1.2, 0.9, 0.6)
_GAPS = tuple(step / 10 for step in range(12, 2, -1))
_JOIST_SPACINGS = (0.75, 0.5, 0.375, 0.3)


def complete(loads: Loads, rules: FrameFalsework, specified: Arrangement, thickness: float, tiers: int) -> Grid:
    """The fewest frames that pass, and on them the least timber."""
    thickness = specified.thickness or thickness
    pressure = float(design_load(Record(), "", loads, thickness))
    bays = product((specified.pitch,) if specified.pitch else _PITCHES, (specified.gap,) if specified.gap else _GAPS)
    ordered = sorted(bays, key=lambda bay: -bay[0] * (rules.width + bay[1]))
    ordered = [bay for bay in ordered if pressure * bay[0] * (rules.width + bay[1]) <= rules.capacity] or ordered[-1:]
    grids: list[Grid] = []
    for pitch, gap in ordered:
        spacings = (specified.joist_spacing,) if specified.joist_spacing else _JOIST_SPACINGS
        options = [_timbered(rules, specified, Grid(thickness, "", c, "", pitch, gap), pressure) for c in spacings]
        for grid in sorted(options, key=lambda grid: timber_volume(Record(), rules, grid)):
            trial = Record()
            check_layout(trial, "", loads, rules, grid, tiers)
            if trial.verdict == "ok":
                return grid
        grids += options
    return lightest(grids, lambda trial, one: check_layout(trial, "", loads, rules, one, tiers))


def _timbered(rules: FrameFalsework, specified: Arrangement, grid: Grid, pressure: float) -> Grid:
    """With the lightest joist and stringer. The stringer carries the joist's weight, and its width seats the joist."""
    joists, stringers = ((name,) if name else _TIMBERS for name in (specified.joist, specified.stringer))

    def with_joist(grid: Grid) -> Grid:
        options = [grid._replace(joist=name) for name in joists]
        return lightest(options, lambda trial, one: check_joist(trial, "", rules, one, pressure))

    grid = with_joist(grid._replace(stringer=stringers[-1]))
    options = [grid._replace(stringer=name) for name in stringers]
    return with_joist(lightest(options, lambda trial, one: check_stringer(trial, "", rules, one, pressure)))
