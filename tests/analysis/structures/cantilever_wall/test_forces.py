"""Forces against closed forms, and against a second calculation by shapely and thin strips."""

import math
import random

import numpy as np
import pytest
from shapely import Polygon, box

from analysis.errors import InputError
from analysis.plane import area_of, clip
from tests.analysis.structures.cantilever_wall.walls import random_shape, values, wall


def tan(degrees):
    return math.tan(math.radians(degrees))


def test_a_smooth_virtual_back_has_rankines_thrust():
    found = values(wall())
    assert found["stability.normal_dry.horizontal_force"] == pytest.approx(tan(30) ** 2 * (19 * 4**2 / 2 + 10 * 4))
    assert found["stability.normal_dry.earth_thrust.vertical"] == 0


@pytest.mark.parametrize("shape", [{}, {"back_batter": 0.5}])
def test_the_trial_wedge_under_level_ground_gives_coulomb_and_mononobe_okabe(shape):
    friction = {"virtual_back": 20, "seismic_virtual_back": 10}
    by_formula = values(wall(shape, wall_friction=friction))
    by_wedge = values(wall(shape, wall_friction=friction, method={"earth_pressure": "wedge"}))
    keys = [key for key in by_formula if key.endswith(("horizontal_force", "overturning_moment", ".moment"))]
    assert len(keys) > 10
    assert [by_wedge[key] for key in keys] == pytest.approx([by_formula[key] for key in keys], rel=1e-5)


def test_an_endless_slope_gives_rankines_inclined_thrust():
    slope, phi = math.cos(math.radians(20)), math.cos(math.radians(30))
    root = math.sqrt(slope**2 - phi**2)
    height = 4 + 2.6 * tan(20)
    found = values(wall(backfill={"slope_angle": 20}, loads={"surcharge": 0, "seismic_coefficient": 0}))
    thrust = 19 * height**2 / 2 * slope * (slope - root) / (slope + root)
    assert found["earth_pressure.virtual_back.normal_dry.thrust"] == pytest.approx(thrust, rel=1e-5)
    assert found["stability.normal_dry.earth_thrust.vertical"] == pytest.approx(
        thrust * math.sin(math.radians(20)), 1e-5
    )


def test_a_slope_that_cannot_stand_is_refused():
    with pytest.raises(InputError, match="slope_angle"):
        wall(backfill={"slope_angle": 28})


@pytest.mark.parametrize("seed", range(25))
def test_resultants_and_slab_moments_agree_with_strips(seed):
    draw = random.Random(seed)
    shape = random_shape(draw)
    height, width = shape["height"], shape["base_width"]
    back, front = height * draw.uniform(0, 0.5), height * draw.uniform(0, 0.3)
    designed = wall(shape, water={"back_level": back, "front_level": front})
    found, geometry, case = values(designed), designed.geometry, "normal_buoyant_loaded"
    concrete, crest = Polygon(geometry.corners), geometry.back_face(height)
    soil = box(crest, 0, width, height) - concrete
    regions = [(concrete, 24.5), (soil & box(0, back, width, height), 19), (soil & box(0, 0, width, back), 20)]
    regions.append((box(0, 0, geometry.front_face(height), front) - concrete, 10))
    if not geometry.heel_length and not geometry.back_batter:
        case = "normal_buoyant"

    def weight(start, end):
        """The downward force between two x, and its moment about x = 0."""
        pieces = [(region & box(start, -1, end, 99), gamma) for region, gamma in regions]
        forces = [(piece.area * gamma, piece.centroid.x) for piece, gamma in pieces if piece.area]
        x = start + (np.arange(4000) + 0.5) * (end - start) / 4000
        line = (10 * (x > crest) - 10 * (front + (back - front) * x / width)) * (end - start) / 4000
        return sum(f for f, _ in forces) + line.sum(), sum(f * at for f, at in forces) + line @ x

    z = (np.arange(4000) + 0.5) * height / 4000
    stress = 10 + 19 * (height - np.maximum(z, back)) + 10 * np.maximum(back - z, 0)
    push = (stress / 3 + 10 * np.maximum(back - z, 0) - 10 * np.maximum(front - z, 0)) * height / 4000
    vertical, resisting = weight(0, width)
    ours = [found[f"stability.{case}.{key}"] for key in ("vertical_force", "resisting_moment", "overturning_moment")]
    assert ours == pytest.approx([vertical, resisting, push @ z], rel=1e-3)
    assert found[f"stability.{case}.horizontal_force"] == pytest.approx(push.sum(), rel=1e-4)
    if (contact := found.get(f"stability.{case}.bearing.contact_width")) is None:
        assert designed.record.verdict == "ng"
        return
    edges = [found[f"stability.{case}.bearing.{side}_pressure"] for side in ("toe", "heel")]
    x = (np.arange(20000) + 0.5) * width / 20000
    begins = 0 if edges[0] >= edges[1] else width - contact
    ground = np.interp(x, [begins, begins + contact], edges, 0, 0) * width / 20000
    assert [ground.sum(), ground @ x] == pytest.approx([vertical, resisting - push @ z], rel=2e-3)
    slabs = (("heel", "cantilever_moment", geometry.heel_start, width), ("toe", "moment", geometry.toe_length, 0))
    for member, key, root, tip in (slab for slab in slabs if abs(slab[2] - slab[3]) > 1e-6):
        force, moment = weight(*sorted((root, tip)))
        on = (x - root) * (tip - root) > 0
        expected = moment - force * root - ground[on] @ (x[on] - root)
        assert found[f"{member}.{case}.{key}"] == pytest.approx(expected, rel=3e-3, abs=0.1)


@pytest.mark.parametrize(
    ("shape", "site", "reason"),
    [
        ({"base_width": 0.9}, {}, "outside the base"),
        ({"toe_length": 2.6, "height": 6}, {"water": {"back_level": 6, "front_level": 0}}, "outside the base"),
    ],
)
def test_a_wall_without_equilibrium_fails_with_its_reason(shape, site, reason):
    record = wall(shape, **site).record
    assert record.verdict == "ng"
    assert any(reason in check.reason.en for check in record.checks if check.reason and check.ratio is None)


def test_surcharge_over_the_heel_governs_bearing_but_does_not_help_against_sliding():
    found = values(wall())
    pressure, factor = (
        [found[f"stability.{case}.{key}"] for case in ("normal_dry", "normal_dry_loaded")]
        for key in ("bearing.toe_pressure", "sliding.safety_factor")
    )
    assert pressure[1] > pressure[0]
    assert factor[0] < factor[1]


@pytest.mark.parametrize("seed", range(5))
def test_plain_areas_agree_with_shapely(seed):
    draw = random.Random(seed)
    ring = [
        (r * math.cos(i * math.tau / 9), r * math.sin(i * math.tau / 9)) for i in range(9) for r in [draw.uniform(1, 3)]
    ]
    bound = draw.uniform(-0.5, 0.5)
    part = Polygon(ring) & box(bound, -9, 9, 9)
    assert area_of(clip(ring, 0, bound, 1)) == pytest.approx((part.area, part.centroid.x, part.centroid.y))
