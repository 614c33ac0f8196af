"""The bars as they are built: inside the concrete, apart from each other, and the lightest that will do."""

import random

import numpy as np
import pytest
import shapely

from analysis.concrete.rebar import STANDARD_LAYOUTS
from analysis.text import keys_of
from tests.analysis.structures.cantilever_wall.walls import random_shape, values, wall


def min_cover(designed):
    """From any bar's surface to a face or an end, in mm."""
    outline, least = designed.parts[0].outline, np.inf
    for bar in designed.bars:
        lines = np.concatenate([row.lines()[:, [0, -1]] for row in bar.rows])
        traces = shapely.linestrings(np.concatenate([row.lines() for row in bar.rows])[..., [0, 2]])
        assert shapely.intersects(outline, traces).all()
        ends = min(lines[..., 1].min(), designed.geometry.length - lines[..., 1].max())
        least = min(least, 1000 * min(shapely.distance(outline.exterior, traces).min(), ends) - bar.size.number / 2)
    return least


@pytest.mark.parametrize("seed", range(60))
def test_every_bar_keeps_its_cover_and_its_stock_length(seed):
    designed = wall(random_shape(random.Random(seed)))
    assert min_cover(designed) >= designed.conditions.detailing.min_cover
    assert max(length for bar in designed.bars for length in bar.lengths) <= 12_000
    assert len({bar.mark for bar in designed.bars}) == len(designed.bars)


@pytest.mark.parametrize("seed", range(12))
def test_chosen_bars_pass_and_no_lighter_standard_layout_does(seed):
    shape = random_shape(random.Random(seed))
    chosen = {face: layer for face, layer in wall(shape).layers.items() if layer.stressed and layer.selected}

    def fails(face, layout):
        bars = {name: str(layer.layout) for name, layer in chosen.items()} | {face: str(layout)}
        failed = [check.key for check in wall(shape, bars=bars).record.checks if check.verdict == "ng"]
        return {key for key in failed if not key.startswith("stability") and "shear" not in key}

    for face, layer in chosen.items():
        remaining = fails(face, layer.layout)
        assert not any(key.startswith(f"{face}.") and key.endswith(("stress", "ratio")) for key in remaining)
        for lighter in STANDARD_LAYOUTS[: STANDARD_LAYOUTS.index(layer.layout)][-2:]:
            assert fails(face, lighter) - remaining


def test_main_bars_have_their_pitch_and_the_area_that_was_checked():
    designed = wall({"length": 10.0}, bars={"stem": "D22@125"})
    stem = next(bar for bar in designed.bars if bar.mark == designed.marks["stem"][0])
    along = np.sort([line[0, 1] for line in stem.lines()])
    assert np.diff(along).max() <= 0.125 + 1e-9
    assert stem.count * stem.size.area / 10 >= 0.98 * values(designed)["stem.bars.steel_area"]


def test_too_few_bars_fail():
    assert wall(bars={"stem": "D13@300"}).record.governing.key.startswith("stem.")


@pytest.mark.parametrize("thickness", [0.15, 0.08])
def test_a_member_too_thin_for_bars_fails_and_gets_none(thickness):
    designed = wall({"stem_thickness": thickness})
    thin = next(check for check in designed.record.checks if check.key == "detailing.stem.thickness")
    assert (thin.verdict, designed.bars) == ("ng", ())
    assert keys_of(thin.reason) == ("bars.stem_cover",)
