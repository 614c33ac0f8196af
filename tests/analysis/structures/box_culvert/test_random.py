"""Seeded random culverts: equilibrium, cover, and bars that pass their own checks."""

from functools import cache

import numpy as np
import pytest
import shapely

from analysis.concrete.rebar import STANDARD_LAYOUTS
from analysis.record import Record
from analysis.record.blocks import Figure
from analysis.structures.box_culvert import design
from analysis.structures.box_culvert.bars.cage import MAIN_GROUPS
from analysis.structures.box_culvert.figures import ForceDiagrams
from tests.analysis.structures.box_culvert.culverts import GEOMETRY, random_culvert, run

SEEDS = range(12)
culverts = cache(lambda seed: run(seed) if seed in GEOMETRY else random_culvert(seed))


def inside(parts, points):
    found = np.zeros(len(points), dtype=bool)
    for part in parts:
        (piece,) = part.pieces
        x, y, z = piece.frame.to_local(points).T
        between = (y >= piece.skew[0] * x - 1e-9) & (y <= piece.length + piece.skew[1] * x + 1e-9)
        found |= between & shapely.intersects_xy(part.outline.buffer(1e-6), x, z)
    return found


def exposed(culvert):
    """The marks of bars with less than the least cover anywhere."""
    ways = np.array(
        [(x, y, z) for x in (-1, 0, 1) for y in (-1, 0, 1) for z in (-1, 0, 1) if 0 < x * x + y * y + z * z < 3]
    )
    ways, marks = ways / np.linalg.norm(ways, axis=1)[:, None], []
    for bar in culvert.bars:
        lines = [
            line
            for row in bar.rows
            for line in row.lines()[:: max(row.count - 1, 1) if bar.spacing and bar.role == "main" else 1]
        ]
        points = np.concatenate(
            [np.concatenate([line[::3], line[-1:], (line[1:] + line[:-1])[::13] / 2]) for line in lines]
        )
        reach = (culvert.conditions.detailing.min_cover + bar.size.diameter / 2) / 1000
        if not inside(culvert.parts, (points[:, None] + reach * ways).reshape(-1, 3)).all():
            marks.append(bar.mark)
    return marks


@pytest.mark.parametrize("seed", [*GEOMETRY, *SEEDS])
def test_every_bar_keeps_its_cover(seed):
    assert exposed(culverts(seed)) == []


@pytest.mark.parametrize("seed", SEEDS)
def test_chosen_bars_pass_their_own_checks(seed):
    failed = [check.key for check in culverts(seed).record.checks if check.verdict == "ng" and not check.superseded_by]
    assert [key for key in failed if not key.startswith(("road.uplift", "joint."))] == []


@pytest.mark.parametrize("seed", SEEDS[1:4])
def test_no_lighter_standard_layout_passes(seed):
    culvert = culverts(seed)
    chosen = {group: layout for group, layout in culvert.cage.layouts.items() if group in MAIN_GROUPS}
    for group, layout in chosen.items():
        if index := STANDARD_LAYOUTS.index(layout):
            bars = culvert.conditions.bars.model_copy(update=chosen | {group: STANDARD_LAYOUTS[index - 1]})
            lighter = design(culvert.geometry, culvert.conditions.model_copy(update={"bars": bars}), Record())
            assert lighter.record.verdict == "ng", group


@pytest.mark.parametrize("seed", SEEDS[:7])
def test_every_joint_is_in_equilibrium(seed):
    """In the road method, where no support takes any force."""
    blocks = random_culvert(seed, detailed=True).record.blocks
    road, *_ = (
        block.subject for block in blocks if isinstance(block, Figure) and isinstance(block.subject, ForceDiagrams)
    )
    totals = {}
    for member, (moment, shear, axial) in zip(road.members, road.forces, strict=True):
        along = np.subtract(member.ends[1], member.ends[0]) / member.length
        for node, at, sign in zip(member.nodes, (0, -1), (1, -1), strict=True):
            force = np.outer(axial[:, at], along) + np.outer(shear[:, at], (-along[1], along[0]))
            totals[node] = totals.get(node, 0) + sign * np.c_[force, member.sign * moment[:, at]]
    assert np.abs(list(totals.values())).max() < 1e-6


@pytest.mark.parametrize("seed", SEEDS)
def test_the_bars_placed_are_at_least_those_checked(seed):
    """Count the main bars that cross the middle of the top slab and the foot of the left wall, over 3 m."""
    culvert = culverts(seed)
    g, middle = culvert.geometry, culvert.geometry.length / 2 + 0.07
    (_, left), (right, _) = g.wall_faces[:2]
    for group, axis, at in (("top_inner", 0, (left + right) / 2), ("bottom_outer", 2, g.bottom_thickness + 0.2)):
        lines = [line for bar in culvert.bars if culvert.families[bar.mark] == group for line in bar.lines()]
        near = [line for line in lines if abs(line[:, 1].mean() - middle) < 1.5 and line[:, 0].min() < right - 0.1]
        crossing = [
            line
            for line in near
            if line[:, axis].min() < at < line[:, axis].max() and (axis == 0 or line[:, 0].min() < left)
        ]
        assert len(crossing) >= 3000 // culvert.cage.layouts[group].spacing, group
