"""Bad input is refused by name, and any good input gives a result."""

import math
import pickle
import random
import re

import pytest
from pydantic import ValidationError

from analysis.errors import InputError
from analysis.structures.excavation import Geometry
from tests.analysis.structures.excavation.excavations import ANCHORED, BRACED, SOLDIER, clay, dig, sand, values


def refusal(attempt):
    with pytest.raises((InputError, ValidationError)) as caught:
        attempt()
    return caught.value if caught.type is InputError else caught.value.errors()[0]["ctx"]["error"]


@pytest.mark.parametrize(
    ("geometry", "more", "named"),
    [
        ({"strut_depths": [4.0, 1.6]}, {}, "strut_depths.*out of order"),
        ({"strut_depths": [1.0, 1.0]}, {}, "strut_depths.*out of order"),
        ({"strut_depths": [1.6, 9.0]}, {}, "strut_depths.*below the excavation base"),
        ({"strut_depths": [0.2], "head_depth": 0.5}, {}, "strut_depths.*above the wall"),
        ({"wall_type": "diaphragm"}, {}, "a diaphragm wall cannot be checked"),
        ({"wall_type": "soldier-pile"}, {}, "pile_spacing"),
        ({"wall_section": "H350"}, {}, "not a sheet pile"),
        ({"wall_length": 8.0}, {}, "wall_length"),
        ({"wale_sections": ["H300L", "H350L"]}, {}, "wale_sections"),
        ({"strut_offsets": [5.0, 15.0]}, {}, "strut_offsets"),
        ({"brace_leg": 3.0}, {}, "brace_leg"),
        ({"wall_length": 15.0}, {"layers": [sand(14)]}, "ground.layers end at 14 m.*toe"),
        ({}, {"layers": [sand(13)]}, "ground.layers end at 13 m.*toe"),
        ({}, {"layers": [sand(8)]}, "ground.layers end at 8 m"),
        ({}, {"layers": [clay(40, None)]}, "layer 1.*cohesion"),
        (ANCHORED, {}, "anchors.skin_friction"),
        ({}, {"staging": {"preloads": [10, 10, 10]}}, "staging.preloads"),
        ({}, {"overdigs": [1.0]}, "overdigs"),
        ({}, {"cofferdam": {"water_depths": [3.0]}}, "cofferdam"),
    ],
)
def test_refused_by_name(geometry, more, named):
    error = refusal(lambda: dig(geometry, **more))
    assert re.search(named, f"{error.path}: {error}")


MEASURED = BRACED | {"wall_length": 15.0, "wale_sections": ["H350L", "H300L", "H300L"], "strut_sections": ["H300L"] * 3}


def test_a_specified_dimension_reopens_what_the_model_sized_for_the_old_one():
    merged = Geometry.merge(MEASURED, {"depth": 7.0, "strut_depths": [1.0, 4.0]})
    assert (merged.wall_length, merged.wale_sections, len(merged.strut_sections)) == (None, (), 1)
    assert pickle.loads(pickle.dumps(merged)).reopened == ("wall_length", "wale_sections")


def test_a_specified_dimension_that_agrees_or_was_not_shown_reopens_nothing():
    assert Geometry.merge(MEASURED, {"depth": 9}).wall_length == 15
    assert Geometry.merge({k: v for k, v in MEASURED.items() if k != "depth"}, {"depth": 8.0}).wall_length == 15


def random_site(seed):
    rng = random.Random(seed)
    depth = round(rng.uniform(1.5, 14), 2)
    levels = sorted({round(rng.uniform(0.5, depth - 0.1), 1) for _ in range(rng.randrange(5))})
    geometry = {"depth": depth, "strut_depths": levels, "head_depth": rng.choice([0, 0, 0.5, -0.5])}
    geometry |= rng.choice([{}, SOLDIER]) | rng.choice([{}, ANCHORED, {"support_type": "tie"}])
    geometry |= rng.choice([{}, {"wall_length": depth + rng.uniform(1, 12)}])
    layers = []
    for thickness in [*(round(rng.uniform(0.1, 6), 2) for _ in range(rng.randrange(5))), 60]:
        n, own = rng.choice([0, 1, 3, 6, 12, 30, 50]), rng.choice([{}, {}, {"water_depth": rng.uniform(-1, 12)}])
        layers.append(
            clay(thickness, 7 * n, n, **own) if rng.random() < 0.4 else sand(thickness, n, phi=20 + n / 2, **own)
        )
    conditions = {"method": rng.choice(["conventional", "elastoplastic"]), "anchors": {"skin_friction": 300.0}}
    if conditions["method"] == "elastoplastic":
        conditions["staging"] = {"element_length": 0.2, "preloads": rng.choice([[], [40.0] * len(levels)])}
        geometry["wall_section"] = "H400" if "pile_spacing" in geometry else "IV"
    return {"geometry": geometry, "layers": layers, "water": rng.choice([None, 0.0, 2.0, 7.0]), **conditions}


@pytest.mark.parametrize("seed", range(30))
def test_any_excavation_gives_finite_results_that_do_not_depend_on_the_report(seed):
    try:
        quick = dig(**random_site(seed))
    except InputError as error:
        assert "ground.layers end" in str(error) or error.path == "ties.soil_modulus"
        return
    settled = random_site(seed)
    settled["geometry"] |= {"wall_length": quick.wall_length, "wall_section": quick.wall.section.name}
    full = dig(**settled, detailed=True)
    assert values(full) == pytest.approx(values(quick))
    assert all(math.isfinite(value) for value in values(quick).values())
    assert all(check.reason for check in quick.record.checks if check.demand is None)
    assert len({check.key for check in quick.record.checks}) == len(quick.record.checks)


def test_struts_added_to_a_self_standing_wall_get_a_spacing_and_keep_its_length():
    bare = {key: value for key, value in BRACED.items() if key != "strut_spacing"}
    merged = Geometry.merge(bare | {"strut_depths": [], "wall_length": 12.0}, {"strut_depths": [1.0]})
    assert (merged.strut_spacing, merged.wall_length) == (3, 12)
    assert refusal(lambda: Geometry.merge(bare, {"strut_depths": [1.0]})).path == "strut_spacing"
