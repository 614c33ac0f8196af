"""Random ordinary falsework: a worse input never does better, and what passes stands up to plain statics."""

import math
import random

import numpy as np
import pytest

from analysis.record import Record
from analysis.steel.sections import section
from analysis.structures.falsework import Conditions, Geometry, design
from analysis.structures.falsework.frames.conditions import timber_sizes
from tests.analysis.stepping import changed, envelope, is_no_better
from tests.sweeps import seeds, standing

MORE = ("loads.working", "loads.formwork", "loads.concrete", "geometry.thickness")
LESS = {
    "frame": ("frame.bending", "frame.shear", "frame.modulus", "frame.capacity", "bracing.strength"),
    "slab": ("slab.capacity", "slab.bearer.bending", "bracing.strength"),
    "girder": ("bracing.strength",),
    "truss": ("truss.steel.increase", "truss.bolts.shear"),
}


def ordinary(method, seed):
    draw = random.Random(seed)
    sizes = {
        "thickness": draw.uniform(0.3, 2.4),
        "width": draw.uniform(3, 8),
        "length": 6,
        "height": draw.uniform(3, 6),
    }
    tables = {
        "geometry": sizes,
        "loads": {"working": draw.uniform(1.5, 3.5), "formwork": draw.uniform(0.4, 1), "concrete": 24.5},
        "bracing": {"strength": 260},
    }
    if method == "frame":
        return tables | {"frame": {"bending": 10.3, "shear": 0.74, "modulus": 7000, "capacity": draw.uniform(35, 50)}}
    if method == "slab":
        sizes["overhang"] = [
            {"width": draw.uniform(0.8, 2.5), "outer_depth": 0.2, "inner_depth": draw.uniform(0.2, 0.3)}
        ]
        return tables | {"slab": {"capacity": draw.uniform(35, 50), "bearer": {"bending": 160}}}
    if method == "girder":
        sizes["length"] = 2 * (span := draw.uniform(5, 16))
        return tables | {"girder": {"span": span}, "bent": {"type": draw.choice([16, 20])}}
    length, start = draw.uniform(3, 7), draw.uniform(0.6, 1.3)
    sizes |= {"width": draw.uniform(1.5, 3.5), "length": length, "thickness": sizes["thickness"] + 0.8}
    jack = start + length * draw.uniform(0.45, 0.9)
    truss = {
        "width": jack * draw.uniform(0.8, 1.1),
        "height": draw.uniform(2.5, 5),
        "cross_beam": {"span": sizes["width"] + 0.3},
        "main_girder": {"inner_jack": 0.5, "concrete_start": start, "outer_jack": jack},
    }
    return tables | {"truss": truss | {"steel": {"increase": 1.5}, "bolts": {"shear": 58.8}}}


def run(tables):
    conditions = {name: table for name, table in tables.items() if name != "geometry"}
    return design(Geometry(**tables["geometry"]), Conditions(**conditions), Record())


def as_built(tables, falsework):
    for path, value in falsework.layout.selected.items():
        typed = [one.model_dump(exclude={"thickness"}) for one in value] if path == "frame.layouts" else value
        tables = changed(tables, path, lambda _, typed=typed: typed)
    return tables


@pytest.mark.parametrize("method", LESS)
def test_a_worse_input_never_gives_a_better_result(method):
    turned = 0
    for seed in seeds(8):
        tables, factor = ordinary(method, seed), 1 + random.Random(-seed).uniform(0.001, 0.2)
        chosen = run(tables)
        fixed = as_built(tables, chosen)
        built = run(fixed).record
        assert standing(built) == standing(chosen.record), seed
        for number, path in enumerate((*MORE, *LESS[method])):
            by = factor if path in MORE else 1 / factor
            worse = run(changed(fixed, path, lambda value, by=by: value * by)).record
            assert is_no_better(worse, built), (seed, path)
            turned += standing(worse) < standing(built)
            if standing(chosen.record) == 0 and (seed + number) % 3 == 0:
                assert standing(run(changed(tables, path, lambda value, by=by: value * by)).record) == 0, (seed, path)
    assert turned >= len(seeds(8)) / 2


def passing(method, count):
    """Each design that passes, with its tables and the pressure under its concrete."""
    passed = 0
    for seed in seeds(count):
        tables = ordinary(method, seed)
        if (falsework := run(tables)).record.verdict == "ok":
            passed += 1
            loads = tables["loads"]
            yield seed, tables, falsework, 24.5 * falsework.geometry.thickness + loads["working"] + loads["formwork"]
    assert passed >= len(seeds(count)) / 3


def on_springs(x, loads, supports, rigidity, stiffness):
    """The reactions of a continuous beam on like springs under point loads, and its greatest moment."""

    def bends(places):
        return np.abs(np.subtract.outer(supports, places)) ** 3 / (12 * rigidity)

    rigid = np.c_[np.ones(len(supports)), supports]
    matrix = np.block([[bends(supports) + np.eye(len(supports)) / stiffness, rigid], [rigid.T, np.zeros((2, 2))]])
    reactions = np.linalg.solve(matrix, np.r_[bends(x) @ loads, loads.sum(), loads @ x])[:-2]
    places, forces = np.r_[x, supports], np.r_[-loads, reactions]
    return reactions, np.abs(np.clip(np.subtract.outer(places, places), 0, None) @ forces).max()


def test_timbers_and_frames_that_pass_hold_the_joists_wherever_they_lie():
    for seed, tables, falsework, pressure in passing("frame", 8):
        (grid,) = falsework.layout.selected["frame.layouts"]
        (b, h), (wide, deep) = (np.array(timber_sizes(name)) / 1000 for name in (grid.joist, grid.stringer))
        line = pressure * grid.joist_spacing + 8 * b * h
        assert line * 1.2**2 / 8 / (b * h**2 / 6) <= 10300, seed
        assert 5 * line * 1.2**4 / (384 * 7e6 * b * h**3 / 12) <= 1.2 / 480, seed
        joists = np.full(15, line * (1.2 + grid.gap) / 2)
        moment, _, leg, sag = envelope(grid.joist_spacing * np.arange(15), joists, grid.pitch)
        assert moment / (wide * deep**2 / 6) <= 10300, seed
        assert sag / (7e6 * wide * deep**3 / 12) <= 1.03 * grid.pitch / 480, seed
        assert 2 * leg <= tables["frame"]["capacity"], seed


def test_the_frames_drawn_under_a_slab_carry_it():
    for seed, tables, falsework, pressure in passing("slab", 12):
        half = falsework.geometry.width / 2
        legs = np.array([x for x in falsework.layout.chains.x if abs(x) < half + 1e-9])
        x = (np.arange(200) + 0.5) * half / 100 - half
        reactions, moment = on_springs(x, np.full(200, pressure * 0.914 * half / 100), legs, 374, 1.2e4)
        assert (reactions[::2] + reactions[1::2]).max() <= 1.05 * tables["slab"]["capacity"], seed
        assert moment * 1000 / 37.5 <= 160, seed


def test_bents_that_pass_carry_their_girders_as_a_beam_on_springs():
    for seed, tables, falsework, pressure in passing("girder", 20):
        chosen, sizes = falsework.layout.selected, falsework.geometry
        count, beam = chosen["girder.count"], section(chosen["bent.head_beam"])
        x = (np.arange(count) - (count - 1) / 2) * sizes.width / count
        loads = np.full(count, (pressure * sizes.width / count + 1) * tables["girder"]["span"])
        leg = 2e8 * 1.6e-3 / (sizes.height - 1.1)
        reactions, moment = on_springs(x, loads, np.array(falsework.layout.chains.x), beam.ix * 2e-4, leg)
        assert reactions.max() <= 1.05 * 10 * tables["bent"]["type"], seed
        assert moment * 1e6 / beam.zx <= 163, seed


def test_trusses_that_pass_hold_the_concrete_by_overall_equilibrium():
    for seed, tables, falsework, pressure in passing("truss", 20):
        truss, sizes, parts = tables["truss"], falsework.geometry, {part.key: part for part in falsework.parts}
        middle = truss["main_girder"]["concrete_start"] + sizes.length / 2
        load = pressure * sizes.width * sizes.length / 2
        tie, strut = (section(parts[f"truss.{name}"].designation) for name in ("tie", "strut"))
        pull = (load * middle + tie.weight * truss["width"] ** 2 / 2) / truss["height"]
        length = math.hypot(truss["width"], truss["height"])
        thrust = pull * length / truss["width"]
        assert pull <= falsework.record.values["truss.tie.axial_force"].value, seed
        assert pull * 1e3 <= falsework.layout.selected["truss.bolts.tension_anchors"] * 303 * 180, seed
        assert thrust * 1e3 / strut.area <= 163, seed
        assert 2 * thrust <= math.pi**2 * strut.iy * 2e-4 / length**2, seed
