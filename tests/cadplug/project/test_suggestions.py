"""A key is suggested only when it is near in meaning."""

import pytest

from cadplug.kinds import KINDS
from cadplug.project.header import structure_slot
from cadplug.project.paths import dotted, split
from cadplug.project.suggestions import meant_keys


def meant(path):
    root, steps = structure_slot(KINDS["cantilever-wall"]), split(path)
    return [dotted(each) for each in meant_keys(steps, root.at(steps[:-1]), root)]


@pytest.mark.parametrize(
    ("typed", "key"),
    [
        ("geometry.hieght", "geometry.height"),
        ("geometry.height_m", "geometry.height"),
        ("geometry.basewidth", "geometry.base_width"),
        ("loads.surchage", "loads.surcharge"),
        ("loads.seismic_coef", "loads.seismic_coefficient"),
        ("loads.kh", "loads.seismic_coefficient"),
        ("loads.設計水平震度", "loads.seismic_coefficient"),
        ("backfill.friction", "backfill.friction_angle"),
        ("backfil", "backfill"),
        ("allowable_bearing", "foundation.allowable_bearing"),
        ("allowable_baering", "foundation.allowable_bearing"),
    ],
)
def test_a_slip_a_short_form_a_label_and_a_symbol_find_their_key(typed, key):
    assert meant(typed) == [key]


@pytest.mark.parametrize(
    "typed",
    [
        "loads.collision",
        "loads.wind",
        "loads.snow",
        "loads.collision_height",
        "backfill.corrosion",
        "backfill.cohesion",
        "geometry.fence",
    ],
)
def test_a_word_that_only_looks_like_a_key_finds_none(typed):
    assert meant(typed) == []


def test_one_word_of_the_field_is_no_slip_for_another():
    assert "geometry.height" not in meant("geometry.weight")


def test_a_word_that_several_keys_hold_finds_them_all():
    assert set(meant("bars.cover")) == {f"bars.{face}_cover" for face in ("stem", "top", "bottom", "end")}
