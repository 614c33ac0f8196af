"""Seeded random structures, each with the dimensions that it was made from."""

import math
from typing import NamedTuple

from shapely import Point, Polygon, box

from cadplug.recognise.reading import read_model
from cadplug.recognise.survey import survey

L_WALL = Polygon([(0, 0), (2.4, 0), (2.4, 0.5), (0.4, 0.5), (0.4, 2.75), (0, 2.75)])
L_SIZES = {
    "height": 2.75,
    "base_width": 2.4,
    "stem_thickness": 0.4,
    "base_thickness": 0.5,
    "toe_length": 0,
    "heel_length": 2.0,
}


class Made(NamedTuple):
    kind: str
    section: Polygon
    geometry: dict
    members: list
    """The section as the pieces that a modeller might build it from."""


def wall(rng):
    def pick(low, high, often=1.0):
        return round(rng.uniform(low, high), 2) if rng.random() < often else 0.0

    height, stem, base = pick(2.5, 8), pick(0.25, 0.5), pick(0.3, 0.8)
    heel = pick(0.4 * height, 0.7 * height)
    toe, back, haunch = pick(0.3, 0.3 * height, 0.6), pick(0.05, 0.25, 0.4), pick(0.15, 0.3, 0.3)
    front = pick(0.05, 0.15, 0.4) if toe else 0.0
    root = toe + front + stem + back
    width = root + heel
    upright = Polygon([(toe, base), (root, base), (root - back, height), (toe + front, height)])
    members = [box(0, 0, width, base), upright]
    geometry = {"height": height, "base_width": width, "stem_thickness": stem, "base_thickness": base}
    geometry |= {"toe_length": toe, "heel_length": heel}
    extras = {"front_batter": front, "back_batter": back, "heel_haunch_width": haunch, "heel_haunch_height": haunch}
    foot = (root - back * haunch / (height - base), base + haunch)
    inside = [(root + haunch, base), foot] if haunch else [(root, base)]
    if haunch:
        members.append(Polygon([(root, base), *inside]))
    outside = [(toe, base), (0, base)] if toe else []
    outline = [(0, 0), (width, 0), (width, base), *inside, (root - back, height), (toe + front, height), *outside]
    return Made("cantilever-wall", Polygon(outline), geometry | {k: v for k, v in extras.items() if v}, members)


def culvert(rng):
    inner, clear = round(rng.uniform(1.5, 5), 2), round(rng.uniform(1.5, 4), 2)
    top, bottom, side = (round(rng.uniform(0.3, 0.6), 2) for _ in range(3))
    width, height = inner + 2 * side, clear + top + bottom
    section = Polygon(box(0, 0, width, height).exterior, [box(side, bottom, side + inner, bottom + clear).exterior])
    walls = [box(x, bottom, x + side, bottom + clear) for x in (0, side + inner)]
    geometry = {"inner_width": inner, "inner_height": clear, "top_thickness": top, "bottom_thickness": bottom}
    geometry |= {"left_wall_thickness": side, "right_wall_thickness": side, "cells": 1}
    return Made(
        "box-culvert", section, geometry, [box(0, 0, width, bottom), *walls, box(0, height - top, width, height)]
    )


def haunched_culvert(rng):
    """One or two cells with haunches, down to the size of a precast unit."""
    inner, clear, cells = round(rng.uniform(0.9, 5), 2), round(rng.uniform(0.9, 4), 2), rng.choice([1, 2])
    top, bottom, side, haunch = (round(rng.uniform(0.15, 0.15 + 0.1 * inner), 2) for _ in range(4))
    haunch, width, height = min(haunch, 0.2), cells * (inner + side) + side, clear + top + bottom
    section = box(0, 0, width, height)
    for left in (side + cell * (inner + side) for cell in range(cells)):
        core = box(left + haunch, bottom + haunch, left + inner - haunch, bottom + clear - haunch)
        section -= core.buffer(haunch, join_style="bevel")
    geometry = {"inner_width": inner, "inner_height": clear, "top_thickness": top, "bottom_thickness": bottom}
    geometry |= {"left_wall_thickness": side, "right_wall_thickness": side, "cells": cells, "top_haunch": haunch}
    walls = (section & box(0, bottom + 1e-9, width, height - top - 1e-9)).geoms
    members = [box(0, 0, width, bottom), *walls, box(0, height - top, width, height)]
    return Made("box-culvert", section, geometry, members)


def ring(rng):
    outer = round(rng.uniform(3, 9), 2)
    inner = outer - 2 * round(outer * rng.uniform(0.04, 0.055), 3)
    centre = outer / 2
    circles = [Point(centre, centre).buffer(diameter / 2, quad_segs=12).exterior for diameter in (outer, inner)]
    section = Polygon(circles[0], circles[1:])

    def arc(diameter, first):
        angles = (math.radians(7.5 * step) for step in range(first, first + 9))
        return [(centre + diameter / 2 * math.cos(a), centre + diameter / 2 * math.sin(a)) for a in angles]

    segments = [Polygon([*arc(outer, first), *arc(inner, first)[::-1]]) for first in range(0, 48, 8)]
    return Made("segment-ring", section, {"outer_diameter": outer, "inner_diameter": inner}, segments)


def findings(path, unit=None):
    return survey(read_model(path, unit))


def only(path, unit=None):
    """The one structure of a model."""
    result = findings(path, unit)
    assert len(result.structures) == 1, result
    return result.structures[0]


def misses(found, expected):
    """The expected dimensions that a finding lacks, or has more than 5 mm out."""
    read = {key: found.geometry.get(key) for key in expected}
    return {
        key: (size, expected[key]) for key, size in read.items() if size is None or abs(size - expected[key]) > 0.005
    }
