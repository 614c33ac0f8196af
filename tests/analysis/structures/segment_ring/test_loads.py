"""Earth and water pressure in clay, across layers and at several water levels."""

import tomllib
from pathlib import Path

import pytest

from analysis.record import Record
from analysis.structures.segment_ring import Conditions, Geometry, design

SAND = {"kind": "sand", "n_value": 40, "unit_weight": 19, "cohesion": 0, "friction_angle": 35}
CLAY = {"kind": "clay", "n_value": 20, "unit_weight": 17, "cohesion": 100, "friction_angle": 0}


def fault(name, axis_depth=None, **loads):
    table = tomllib.loads((Path(__file__).parent / "faults" / f"{name}.toml").read_text(encoding="utf-8"))
    table = {key: value for key, value in table["structure"][0].items() if key != "kind"}
    table["loads"] |= loads
    table["axis_depth"] = axis_depth or table["axis_depth"]
    return design(Geometry(**table.pop("geometry")), Conditions(**table), Record(detailed=True)).record


def value(record, key):
    return record.values[f"ring.{key}"].value


def test_a_ring_in_clay_passes_with_water_apart_and_fails_with_it_together():
    record = fault("ring-in-clay")
    assert value(record, "normal.load.vertical_pressure") == pytest.approx(10 + 17 * 30.225)
    assert value(record, "normal.load.horizontal_pressure.top") == pytest.approx(293)  # the water's, not 0.55 x 525
    assert value(record, "normal.joint.concrete_stress") == pytest.approx(55.4, abs=0.1)
    assert value(record, "water_apart.normal.load.vertical_pressure") == pytest.approx(292.25 + 7.1 * 8)
    assert value(record, "water_apart.normal.crown.axial_force") == pytest.approx(575, abs=0.5)
    assert record.verdict == "ng"
    assert all(check.verdict == "ok" for check in record.checks if "water_apart" in check.key)


@pytest.mark.parametrize(
    ("loads", "vertical", "proviso"),
    [
        ({"soil_and_water": "apart"}, 349.05, "loads.soil_and_water"),
        ({"vertical": "loosening"}, 56.8 + 9 * 29.225, "loads.vertical"),
        ({"earth_pressure": 120.7}, 292.25, "loads.earth_pressure"),
    ],
)
def test_no_setting_gets_that_ring_a_plain_pass_or_less_than_its_water(loads, vertical, proviso):
    record = fault("ring-in-clay", **loads)
    assert value(record, "normal.load.vertical_pressure") == pytest.approx(vertical)
    assert proviso in [found.key for found in record.provisos]


@pytest.mark.parametrize(("axis_depth", "overburden"), [(26.7, 458.65), (26.8, 460.39)])
def test_sand_over_the_crown_does_not_arch_on_soft_clay(axis_depth, overburden):
    record = fault("ring-under-sand", axis_depth)
    assert value(record, "normal.load.vertical_pressure") == pytest.approx(overburden, abs=0.01)
    assert value(record, "normal.joint.concrete_stress") == pytest.approx(46, abs=0.3)
    assert record.verdict == "ng"


def test_the_surcharge_does_not_vanish_where_arching_starts(ring):
    ground = {"layers": [SAND | {"thickness": 30}]}
    for cover in (6.79, 6.81, 20):
        record = ring(ground=ground, axis_depth=cover + 1.7, loads__earth_pressure=None).record
        assert value(record, "normal.load.vertical_pressure") == pytest.approx(10 + 19 * min(cover, 6.8))


@pytest.mark.parametrize(
    ("top", "thickness", "n_value", "share"),
    [
        (20, 0.425, 7.9, 0.5),
        (20, 0.85, 7.9, 1),
        (20, 0.85, 8, 0),
        (14.9, 0.425, 2, 0.5),
        (10, 4.9, 2, 0),
        (21.7, 5, 2, 0),
    ],
)
def test_soft_clay_beside_or_just_above_the_ring_takes_its_arch_away(ring, top, thickness, n_value, share):
    """The ring reaches from 18.3 to 21.7 m, and the zone that counts starts at 14.9 m."""
    layers = [SAND | {"thickness": top}, CLAY | {"thickness": thickness, "n_value": n_value}, SAND | {"thickness": 20}]
    record = ring(ground={"layers": layers}, axis_depth=20, loads__earth_pressure=None).record
    full, loosened, found = (
        value(record, f"normal.load.{name}") for name in ("overburden", "loosening_pressure", "earth_pressure")
    )
    assert found == pytest.approx(loosened + share * (full - loosened))


@pytest.mark.parametrize(("clay", "together"), [(0.85, 0.5), (1.7, 1)])
def test_water_joins_the_soil_as_clay_fills_half_the_ring(ring, clay, together):
    layers = [SAND | {"thickness": 21.7 - clay}, CLAY | {"thickness": 20}]
    changes = {"loads__earth_pressure": None, "loads__soil_and_water": None, "axis_depth": 20}
    record = ring(detailed=True, ground={"layers": layers, "water_depth": 2}, **changes).record
    apart = value(record, "normal.load.vertical_pressure") - value(record, "normal.load.earth_pressure")
    assert apart == pytest.approx((1 - together) * 163)
    assert "ring.water_apart.segment.governing.moment" in [check.key for check in record.checks]


def test_a_low_water_table_is_a_case_of_its_own(ring):
    both, dry = ring(detailed=True, loads__low_water_depth=15), ring(ground__water_depth=15, loads__earth_pressure=None)
    key = "segment.governing.moment_ratio"
    assert value(both.record, key) == value(ring().record, key)
    assert value(both.record, f"low_water.{key}") == pytest.approx(value(dry.record, key))
    with pytest.raises(ValueError, match="low_water_depth lies above"):
        ring(loads__low_water_depth=1)


def test_the_own_water_level_of_a_layer_loads_the_ring_in_it(ring):
    layers = [CLAY | {"thickness": 8}, SAND | {"thickness": 12, "water_depth": -2}]
    record = ring(detailed=True, ground={"layers": layers, "water_depth": 5}).record
    assert value(record, "normal.load.water_pressure") == pytest.approx(113)
    assert value(record, "low_water.normal.load.water_pressure") == pytest.approx(43)
    cover = 8 * 8 + 1.3 * 10 - 20
    assert value(record, "normal.uplift.safety_factor") == pytest.approx(
        (cover * 3.4 + 12.40 + 51.08) / 90.79, rel=1e-3
    )


def test_a_surcharge_that_helps_is_also_taken_away(ring):
    changes = {
        "loads__earth_pressure": None,
        "axis_depth": 8.4,
        "loads__lateral_coefficient": 0.6,
        "earthquake__level": 1,
        "ring_bolts__count": 26,
        "ring_bolts__area": 600,
        "ring_bolts__shank_area": None,
    }
    bare, loaded = (ring(detailed=True, loads__surcharge=load, **changes).record for load in (0, 10))
    assert loaded.governing.key.startswith("ring.unloaded.")
    assert loaded.governing.ratio == pytest.approx(bare.governing.ratio)


def test_rock_under_the_ring_needs_no_strength_and_rock_round_it_arches(ring):
    rock = {"thickness": 10, "kind": "rock", "n_value": 50, "unit_weight": 22}
    assert ring(detailed=True, ground__layers=[SAND | {"thickness": 15}, rock]).record.checks
    layers = [rock | {"thickness": 40, "cohesion": 200, "friction_angle": 35}]
    record = ring(ground={"layers": layers}, axis_depth=30, loads__earth_pressure=None).record
    assert value(record, "normal.load.vertical_pressure") == pytest.approx(10 + 22 * 6.8)


@pytest.mark.parametrize(
    ("table", "key", "value", "conditional"),
    [
        ("ring", "rigidity_ratio", 0.6, False),
        ("ring", "rigidity_ratio", 0.3, True),
        ("loads", "lateral_coefficient", 0.85, True),
    ],
)
def test_a_failing_ring_does_not_pass_plainly_on_a_soft_ring_or_a_high_side_pressure(table, key, value, conditional):
    path = Path(__file__).parent / "faults" / "ring-in-stiff-clay.toml"
    given = tomllib.loads(path.read_text(encoding="utf-8"))["structure"][0]
    given[table][key] = value
    del given["kind"]
    record = design(Geometry(**given.pop("geometry")), Conditions(**given), Record()).record
    expected = ("ok", [f"{table}.{key}"]) if conditional else ("ng", [])
    assert (record.verdict, [proviso.key for proviso in record.provisos]) == expected
