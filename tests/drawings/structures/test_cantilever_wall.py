"""A wall's sheets show what was designed, whatever its size."""

import random

import pytest
import shapely

from analysis.record import Record
from analysis.record.blocks import Figure
from analysis.structures.cantilever_wall import Conditions, Geometry, design
from drawings.canvas.graphics import Dimension
from drawings.figures import figure_plate
from drawings.formats.dxf import sheet_dxf
from drawings.sheets.layout import TitleBlock, lay_out
from drawings.structures.cantilever_wall import sheets
from tests.drawings.checks import check_dxf, check_sheet, read_dxf, text_faults, texts

SITE = Conditions(
    backfill={"unit_weight": 19, "friction_angle": 30, "slope_angle": 20, "slope_height": 2},
    foundation={"friction_coefficient": 0.6, "allowable_bearing": 500},
    loads={"surcharge": 10, "seismic_coefficient": 0.15},
    water={"back_level": 0.9, "front_level": 0.6},
)
SMALL = {"height": 1.2, "base_width": 1.0, "stem_thickness": 0.25, "base_thickness": 0.3, "length": 2.0}
LONG = {"height": 4, "base_width": 3, "stem_thickness": 0.4, "base_thickness": 0.5, "toe_length": 0.6, "length": 30}
HIGH = {"height": 10, "base_width": 8, "stem_thickness": 0.5, "base_thickness": 1.2, "toe_length": 1.5, "length": 10}
HIGH |= {"front_batter": 0.2, "back_batter": 0.6, "heel_tip_thickness": 0.6}
HIGH |= {"heel_haunch_width": 0.5, "heel_haunch_height": 0.5}


def wall(dimensions, detailed=False):
    return design(Geometry.merge({}, dimensions), SITE, Record(detailed=detailed))


@pytest.mark.parametrize(("dimensions", "language"), [(SMALL, "en"), (LONG, "ja"), (HIGH, "en")])
def test_every_bar_is_marked_bent_and_scheduled(dimensions, language):
    found = wall(dimensions, detailed=True)
    pages = lay_out(sheets(found), TitleBlock(), language)
    words = [text for page in pages if page.code == "RB" for text in texts(page.graphics)]
    for bar in found.bars:
        assert words.count(bar.mark) >= 3  # a face, its bending diagram and the schedule
        assert any(word.startswith(f"{bar.count}-{bar.size}×{bar.length}") for word in words)
    assert f"{sum(bar.mass for bar in found.bars):.1f}" in words
    for page in pages:
        check_sheet(page)
    for figure in (block for block in found.record.blocks if isinstance(block, Figure)):
        assert text_faults(*figure_plate(figure.subject, language)[:2]) == []


def test_the_structure_drawing_is_full_size_and_gives_every_dimension():
    found = wall(HIGH)
    page = lay_out(sheets(found), TitleBlock(), "ja")[0]
    check_dxf(page)
    values = {round(graphic.value) for graphic in page.graphics if isinstance(graphic, Dimension)}
    assert {round(1000 * value) for value in HIGH.values()} <= values
    outlines = read_dxf(sheet_dxf(page)).query('LWPOLYLINE[layer=="D-STR"]')
    areas = [shapely.Polygon(outline.get_points("xy")).area / 1e6 for outline in outlines]
    assert pytest.approx(found.parts[0].outline.area) in areas


def test_a_long_wall_dimensions_its_laps_and_takes_more_sheets():
    pages = lay_out(sheets(wall(LONG)), TitleBlock(first_number=7), "ja")
    assert [page.number for page in pages] == list(range(7, 7 + len(pages)))
    assert pages[1].title == "配筋図（その1）"
    assert {"(継手)", "410"} <= {text for page in pages for text in texts(page.graphics)}  # 31.25 × 13, rounded up


@pytest.mark.parametrize("seed", range(4))
def test_random_walls_fit_their_sheets(seed):
    draw = random.Random(seed).uniform
    height = draw(1.5, 12)
    shape = {"height": height, "base_width": 0.8 * height + 0.5, "stem_thickness": draw(0.3, 0.6)}
    shape |= {"base_thickness": 0.3 + height / 12, "toe_length": draw(0, 0.15) * height, "length": draw(1, 25)}
    for page in lay_out(sheets(wall({key: round(value, 3) for key, value in shape.items()})), TitleBlock(), "ja"):
        check_sheet(page)
