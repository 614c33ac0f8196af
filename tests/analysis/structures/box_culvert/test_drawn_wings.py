"""A wing's root, checked again from the list of bars alone."""

import random

import numpy as np
import pytest

from tests.analysis.structures.box_culvert.culverts import (
    FOUR_METRES,
    ROAD,
    box,
    check,
    checked,
    failures,
    provisos,
    run,
    values,
)
from tests.sweeps import seeds

SITE = ROAD | {"earth_cover": 1, "fill": {"unit_weight": 19, "friction_angle": 30, "slope": 1.5}}
SHORT = box(4, 5, 0.5, 0.6, 0.5, top_haunch=0.3, length=14, wing_length=5, wing_thickness=0.5, wing_haunch=0.5)
SHORT |= {"wing_root_height": 3, "wing_tip_height": 1.5}
KEY = "wing.long_side"


def scheduled(culvert, family, beyond=-np.inf):
    """The number and the area in mm2 of one wing's bars that reach this far from its root."""
    wing = culvert.geometry.portal("end").long_wing
    root = np.array(wing.at(0))
    along, areas = np.array(wing.at(1)) - root, []
    for bar in culvert.bars:
        if culvert.families[bar.mark] == family:
            for line in bar.lines():
                nearest = min(culvert.geometry.wing_walls, key=lambda w: np.hypot(*(line[:, :2] - w.corner).T).min())
                if nearest == wing and ((line[:, :2] - root) @ along).max() >= beyond:
                    areas.append(bar.size.area)
    return len(areas), sum(areas)


def steel_stress(moment, area, height, d):
    """Of the cracked section of this height in m, under the whole moment in kN·m."""
    share = 15 * area / (1000 * height * d)
    k = (share**2 + 2 * share) ** 0.5 - share
    return 1e6 * moment / (area * (1 - k / 3) * d)


def test_the_wall_has_only_the_corner_bars_that_are_drawn():
    typed = checked(SHORT, SITE, bars={"long_wing_corner": "D29@250"})
    assert scheduled(typed, "wing_corner")[0] == values(typed)[f"{KEY}.wall.count"] == 11
    assert values(typed)[f"{KEY}.wall.steel_stress"] == pytest.approx(262, rel=0.02)
    assert (failures(typed), provisos(typed)) == ([], ["wing.wall"])
    chosen = checked(SHORT, SITE)
    assert (failures(chosen), provisos(chosen)) == ([], [])


def test_main_bars_that_pass_only_by_their_pitch_are_conditional():
    culverts = [checked(SHORT, SITE, bars={"wing": layout}) for layout in ("D22@139", "D22@140")]
    assert [(failures(each), provisos(each)) for each in culverts] == [([], []), ([], ["wing.main_bars"])]


def test_ordinary_wings_pass_plainly_on_the_bars_that_are_scheduled():
    for seed in seeds(8):
        rng = random.Random(seed)
        wall, root, length = rng.choice([0.5, 0.6]), rng.uniform(2, 5), rng.uniform(1, 4.5)
        sizes = box(4, 4, 0.5, 0.6, wall, top_haunch=0.3, skew_angle=rng.choice([90, 90, 75]), wing_thickness=wall)
        sizes |= {"wing_length": length, "wing_root_height": root, "wing_tip_height": max(root - length / 1.5, 1)}
        sizes |= {"wing_haunch": rng.choice([0.3, wall])}
        culvert = checked(sizes, SITE, earth_cover=rng.uniform(0.5, 2), road={"water_depth": rng.choice([None, 4])})
        assert (failures(culvert), provisos(culvert)) == ([], []), seed
        wing, found = culvert.geometry.portal("end").long_wing, values(culvert)
        limit, height = check(culvert, f"{KEY}.haunch_end.steel_stress").limit, wing.height(wing.haunch_length)
        count, main = scheduled(culvert, "wing_main", wing.haunch_length)
        assert count == found[f"{KEY}.haunch_end.drawn.count"], seed
        assert steel_stress(found[f"{KEY}.haunch_end.moment"] * height, main, height, 1000 * wall - 100) <= limit, seed
        count, corner = scheduled(culvert, "wing_corner")
        assert count == found[f"{KEY}.wall.count"], seed
        line = next(next(bar.lines()) for bar in culvert.bars if culvert.families[bar.mark] == "wing_corner")
        d = 1000 * (abs(line[0, 0]) - 2)
        assert steel_stress(found[f"{KEY}.root.moment"] * root, corner, root, d) <= limit, seed
        across = scheduled(culvert, "wing_haunch")[1] + (main + corner) / 2  # these cross the diagonal at 45 degrees
        assert across >= found[f"{KEY}.corner.steel"] * root, seed


def test_a_wing_too_thin_for_its_concrete_still_names_the_steel_that_its_bars_need():
    found = values(checked(SHORT | {"wing_length": 9}, SITE))
    needed, moment = (found[f"{KEY}.haunch_end.{name}"] for name in ("required_steel", "moment"))
    assert found[f"{KEY}.haunch_end.concrete_stress"] > 8
    assert steel_stress(moment, needed, 1, 400) == pytest.approx(180)


def test_the_barrel_names_its_steel_even_where_it_is_too_thin():
    thin, sound = (values(run("skew-culvert", materials={"concrete_stress": limit})) for limit in (3, 10))
    assert {key for key in sound if key.endswith("required_steel")} <= set(thin)


def test_no_stirrups_are_needed_where_concrete_suffices():
    deep, shallow = (values(checked(FOUR_METRES, ROAD, earth_cover=cover)) for cover in (20, 1))
    assert deep["road.top_slab.left.required_stirrup_area"] > shallow["road.top_slab.left.required_stirrup_area"] == 0
