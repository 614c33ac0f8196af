"""The same structure gives the same geometry within 5 mm, however it was saved."""

import os
import random

import pytest

from tests.cadplug.readers import dxf_ways, ifc_ways, shapes

SEEDS = range(int(os.environ.get("CADPLUG_SEEDS", "2")))
"""Set the variable for a longer run."""

each_shape = pytest.mark.parametrize("shape", [shapes.wall, shapes.culvert, shapes.haunched_culvert, shapes.ring])


@each_shape
@pytest.mark.parametrize("way", ifc_ways.WAYS)
def test_a_model_reads_back(way, shape, tmp_path):
    for seed in SEEDS:
        rng = random.Random(f"{way.__name__} {seed}")
        made = shape(rng)
        found = shapes.only(way(made, rng, tmp_path / f"{seed}.ifc"))
        length = {} if shape is shapes.ring else {"length": ifc_ways.LENGTH}
        assert (found.kind, shapes.misses(found, made.geometry | length)) == (made.kind, {}), seed
        assert not found.stations, seed


@each_shape
@pytest.mark.parametrize("way", dxf_ways.WAYS)
def test_a_drawing_reads_back(way, shape, tmp_path):
    for seed in SEEDS:
        rng = random.Random(f"{way.__name__} {seed}")
        made = shape(rng)
        found = shapes.only(way(made, rng, tmp_path / f"{seed}.dxf"))
        assert (found.kind, shapes.misses(found, made.geometry)) == (made.kind, {}), seed
