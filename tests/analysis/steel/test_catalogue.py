import math

import pytest
from shapely import affinity, box

from analysis.errors import InputError
from analysis.steel.sections import ANGLES, CHANNELS, H_SECTIONS, RENTAL, match_outline, match_sizes, section
from analysis.steel.sheet_piles import ALL_SHEET_PILES, match_sheet_pile, sheet_pile

NEW = H_SECTIONS + CHANNELS + ANGLES


def second_moment(polygon):
    """About the horizontal axis through the centroid, mm4, by Green's theorem."""
    points = [(x * 1e3, (y - polygon.centroid.y) * 1e3) for x, y in polygon.exterior.coords]
    terms = (
        (a * d - c * b) * (b * b + b * d + d * d)
        for (a, b), (c, d) in zip(points, points[1:] + points[:1], strict=True)
    )
    return abs(sum(terms)) / 12


def filleted(row):
    radius = row.root_radius / 1000
    return row.outline.buffer(radius, join_style="mitre").buffer(-radius, quad_segs=32)


@pytest.mark.parametrize("row", NEW, ids=lambda row: row.name)
def test_a_row_agrees_with_its_own_dimensions(row):
    shape, slack = (filleted(row), 0.006) if row.shape == "H" else (row.outline, 0.04)
    assert row.area == pytest.approx(shape.area * 1e6, rel=slack)
    assert row.ix == pytest.approx(second_moment(shape), rel=slack)
    assert row.mass == pytest.approx(row.area * 7.85e-3, rel=0.005)
    if row.shape == "H":
        assert row.iy == pytest.approx(second_moment(affinity.rotate(shape, 90)), rel=slack)
    assert match_outline(affinity.translate(affinity.rotate(shape, 37), 5, -3)) is row


@pytest.mark.parametrize("row", H_SECTIONS + RENTAL + CHANNELS, ids=lambda row: row.name)
def test_moduli_and_radii_follow_from_the_second_moments(row):
    assert row.zx == pytest.approx(2 * row.ix / row.height, rel=0.008)
    assert (row.rx, row.ry) == pytest.approx((math.sqrt(row.ix / row.area), math.sqrt(row.iy / row.area)), rel=0.008)
    assert section(row.name) is section(row.label.ja) is section(row.label.en) is row


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("Ｈ－３００×３００×１０×１５", "H-300x300x10x15"),
        ("h300", "H-300x300x10x15"),
        ("H-390", "H-390x300x10x16"),
        ("H 400*200", "H-400x200x8x13"),
        ("H350L", "H-350x350x12x19L"),
        ("H-300 (リース材)", "H-300x300x10x15L"),
        ("[ -380×100×13×20", "C-380x100x13x20"),
        ("L100x100x7", "L-100x100x7"),
    ],
)
def test_names_as_users_type_them(typed, name):
    assert section(typed).name == name


@pytest.mark.parametrize("typed", ["", "IPE300", "H-350x350x12x9", "C-380", "H-390L", "C-125L", "L-65x65x6x6"])
def test_an_unknown_or_ambiguous_name_is_refused_with_examples(typed):
    with pytest.raises(InputError, match=r"[HCL]-\d+x"):
        section(typed)


def test_a_near_miss_is_not_matched():
    assert match_sizes(300.4, 299.8, 10, 15) is section("H300")
    assert match_sizes(300, 300, 11, 19) is None
    assert match_outline(box(0, 0, 0.3, 0.3)) is None
    assert match_outline(section("H300").outline.buffer(-0.0005, join_style="mitre")) is None


@pytest.mark.parametrize("typed", ["III", "SP-Ⅲ", "FSP-3", "Ⅲ型", "type iii", "鋼矢板 III 型"])
def test_sheet_pile_names(typed):
    assert sheet_pile(typed).zx == 1340e3


@pytest.mark.parametrize("pile", ALL_SHEET_PILES, ids=lambda pile: pile.name)
def test_a_sheet_pile_row_is_consistent(pile):
    assert pile.area == pytest.approx(pile.sheet_area * 1000 / pile.width, rel=0.002)
    assert pile.zx == pytest.approx(pile.ix / pile.height, rel=0.005)
    assert pile.mass == pytest.approx(pile.sheet_area * 7.85e-3, rel=0.005)
    assert pile.outline.is_valid
    assert match_sheet_pile(2 * pile.height) is sheet_pile(pile.name) is pile
