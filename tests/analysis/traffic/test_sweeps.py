"""The wheels' worst places, against a row of vehicles that is stepped across the span."""

import random

import numpy as np
import pytest

from analysis.traffic.loads import place_wheels
from analysis.traffic.moving import greatest_moment, greatest_reaction, greatest_shear
from tests.analysis.stepping import envelope, vehicle_rows
from tests.sweeps import seeds

SEARCHES = (greatest_moment, greatest_shear, greatest_reaction)


def test_no_position_of_the_vehicles_is_worse_than_the_one_found():
    for seed in seeds(12):
        draw = random.Random(seed)
        span, vehicles = draw.uniform(0.5, 14), draw.choice([1, 2, 3, 5, None])
        stepped = np.max([envelope(x, a, span)[:3] for x, a in vehicle_rows(vehicles or int(span / 1.3) + 3)], axis=0)
        found = [place_wheels(search, span, vehicles).effect for search in SEARCHES]
        assert np.all(found >= stepped - 1e-9), seed
        assert found == pytest.approx(stepped, rel=0.02), seed


def test_a_longer_span_or_another_vehicle_never_gives_less():
    for seed in seeds(25):
        draw = random.Random(seed)
        span, vehicles, search = draw.uniform(0.5, 14), draw.randint(1, 6), draw.choice(SEARCHES)
        effect = place_wheels(search, span, vehicles).effect - 1e-9
        assert place_wheels(search, span + draw.uniform(0, 0.5), vehicles).effect >= effect, seed
        assert place_wheels(search, span, vehicles + 1).effect >= effect, seed
