"""Each allowable stress, limit and table of the steel, against 近畿地整 設計便覧 (pp. 2-21 to 2-24 and 2-113)."""

import math

import pytest

from analysis.record import Record
from analysis.steel import members
from analysis.steel.bolts import THREAD_AREAS, check_bolt_bearing, check_bolts, hole_diameter
from analysis.steel.members import Steel
from analysis.steel.sections import RENTAL, section
from analysis.steel.sheet_piles import ALL_SHEET_PILES

H300 = section("H300")


def verdicts(check, at):
    """Just below a limit, and just above it."""
    records = Record(), Record()
    for record, factor in zip(records, (0.999, 1.001), strict=True):
        check(record, at * factor)
    return [record.verdict for record in records]


def test_the_defaults():
    assert Steel().model_dump() == {"increase": 1.5, "compression": 140, "modulus": 2e5, "max_slenderness": 120}


@pytest.mark.parametrize(("ratio", "allowed"), [(0, 210), (4.3, 210), (4.5, 210), (4.7, 209.28), (30, 118.2)])
def test_bending_with_lateral_buckling(ratio, allowed):
    def check(record, stress):
        members.check_bending(record, "b", H300, Steel(), stress * 1.35, unbraced=0.3 * ratio)

    assert verdicts(check, allowed) == ["ok", "ng"]


@pytest.mark.parametrize(
    ("ratio", "allowed"),
    [(17, 210), (18, 210), (19, 208.77), (88, 123.9), (92, 118.98), (96, 1.8e6 / 15916), (120, 1.8e6 / 21100)],
)
def test_compression_by_slenderness(ratio, allowed):
    def check(record, stress):
        members.check_column(record, "c", H300, Steel(), stress * 11.84, ratio * 0.0755)

    assert verdicts(check, allowed) == ["ok", "ng"]


def test_a_lower_basic_compression_holds_just_beyond_92():
    assert members.allowable_compression(Record(), "c", Steel(compression=135), 93) == pytest.approx(111.48)


def test_the_greatest_slenderness():
    assert verdicts(lambda on, ratio: members.check_column(on, "c", H300, Steel(), 1, ratio * 0.0755), 120) == [
        "ok",
        "ng",
    ]


@pytest.mark.parametrize(("increase", "holes", "force"), [(1.5, 0, 324), (1.0, 0, 216), (1.5, 70, 240)])
def test_shear_on_the_clear_web(increase, holes, force):
    def check(record, shear):
        members.check_shear(record, "s", H300, Steel(increase=increase), shear, holes=holes)

    assert verdicts(check, force) == ["ok", "ng"]


@pytest.mark.parametrize(("axis", "modulus", "radius", "bending"), [("x", 1.35, 131, 178.2), ("y", 0.45, 75.5, 210)])
def test_the_interaction_of_compression_and_bending(axis, modulus, radius, bending):
    def check(record, stress):
        members.check_beam_column(
            record, "c", H300, Steel(), 592, stress * modulus, in_plane=4, out_of_plane=4, axis=axis
        )

    allowed, euler = (140 - 0.82 * (4000 / 75.5 - 18)) * 1.5, 1.2e6 / (4000 / radius) ** 2
    assert verdicts(check, (1 - 50 / allowed) * bending * (1 - 50 / euler)) == ["ok", "ng"]


@pytest.mark.parametrize(
    ("name", "point"), [("H390", 245), ("H500x200", 245), ("H600x200", 235), ("H428", 235), ("H458", 215)]
)
def test_a_thicker_flange_yields_sooner(name, point):
    assert section(name).yield_point == point


def test_the_rental_sections():
    assert [(r.mass, r.area / 1e2, r.ix / 1e4, r.iy / 1e4, r.rx, r.ry, r.zx / 1e3, r.zy / 1e3) for r in RENTAL] == [
        pytest.approx(row, rel=0.002)
        for row in (
            (55, 51.53, 3660, 919, 84.3, 42.2, 366, 92),
            (80, 78.18, 8850, 2860, 106, 60.5, 708, 229),
            (100, 104.8, 17300, 5900, 129, 75.1, 1150, 394),
            (150, 154.9, 35000, 12500, 151, 89.9, 2000, 716),
            (200, 197.7, 59000, 20300, 173, 101, 2950, 1010),
        )
    ]


@pytest.mark.parametrize("pile", ALL_SHEET_PILES, ids=lambda pile: pile.name)
def test_the_figures_of_a_sheet_pile_agree_with_each_other(pile):
    assert pile.area == pytest.approx(pile.sheet_area * 1000 / pile.width, rel=0.003)
    assert pile.mass == pytest.approx(pile.sheet_area * 7.85e-3, rel=0.005)
    assert pile.zx == pytest.approx(pile.ix / pile.height, rel=0.005)


@pytest.mark.parametrize(("size", "pitch"), [(16, 2), (20, 2.5), (22, 2.5), (24, 3), (27, 3), (30, 3.5)])
def test_thread_areas_follow_from_the_coarse_pitch(size, pitch):
    assert THREAD_AREAS[f"M{size}"] == pytest.approx(math.pi / 4 * (size - 0.9382 * pitch) ** 2, rel=0.003)
    assert hole_diameter(f"M{size}") == size + 3


@pytest.mark.parametrize(("threaded", "area"), [(True, 303), (False, 380.13)])
def test_bolts_in_shear(threaded, area):
    def check(record, force):
        check_bolts(record, "b", force, "M22", 135, count=4, threaded=threaded)

    assert verdicts(check, 4 * 0.135 * area) == ["ok", "ng"]


def test_bolts_in_bearing():
    assert verdicts(lambda on, force: check_bolt_bearing(on, "b", force, "M20", 4, 10, 315), 252) == ["ok", "ng"]
