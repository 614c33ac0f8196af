"""Random members: a worse input never does better, and what passes stays clear of yield and of elastic buckling."""

import math
import random

from analysis.record import Record
from analysis.steel import members
from analysis.steel.members import Steel
from analysis.steel.sections import H_SECTIONS, RENTAL
from tests.sweeps import seeds


def member(seed):
    draw = random.Random(seed)
    row = draw.choice(H_SECTIONS + RENTAL)
    return row, {
        "force": draw.uniform(0, 0.12) * row.area,
        "moment": draw.uniform(0, 1.3e-4) * row.zx,
        "in_plane": draw.uniform(0.005, 0.1) * row.rx,
        "out_of_plane": draw.uniform(0.005, 0.125) * row.ry,
    }


def checked(row, loads, **steel):
    record = Record()
    members.check_beam_column(record, "m", row, Steel(**steel), **loads)
    return record


def ratio(record):
    return max(math.inf if check.ratio is None else check.ratio for check in record.checks)


def test_more_load_more_length_or_weaker_steel_is_never_better():
    for seed in seeds(300):
        row, loads = member(seed)
        before, more = ratio(checked(row, loads)), 1 + random.Random(-seed).uniform(0.001, 0.3)
        worse = [checked(row, loads | {name: value * more}) for name, value in loads.items()]
        worse += [checked(row, loads, increase=1.5 / more), checked(row, loads, compression=140 / more)]
        assert min(map(ratio, worse)) >= before - 1e-12, seed


def test_what_passes_neither_yields_by_second_order_theory_nor_buckles():
    passed = 0
    for seed in seeds(600):
        row, loads = member(seed)
        if checked(row, loads).verdict == "ok":
            passed += 1
            force, moment = loads["force"] * 1e3, loads["moment"] * 1e6
            strong = math.pi**2 * 2e5 * row.ix / (loads["in_plane"] * 1e3) ** 2
            weak = math.pi**2 * 2e5 * row.iy / (loads["out_of_plane"] * 1e3) ** 2
            secant = 1 / math.cos(math.pi / 2 * math.sqrt(force / strong))
            assert force / row.area + moment * secant / row.zx < 235, seed
            assert force < 0.9 * weak, seed
            assert moment < weak * (row.height - row.flange) / 2, seed  # lateral buckling, resisted by warping alone
    assert 0.2 < passed / len(seeds(600)) < 0.8
