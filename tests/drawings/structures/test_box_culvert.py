"""A culvert's sheets show every bar and the right dimensions, and its figures fit the report."""

import pytest

from analysis.record.blocks import Figure
from drawings.canvas.graphics import Dimension, Label, exploded
from drawings.canvas.view import View
from drawings.figures import TALLEST, WIDEST, render
from drawings.sheets.layout import Aligned, TitleBlock, lay_out
from drawings.sheets.sheet import BORDER
from drawings.structures.box_culvert import sheets
from tests.analysis.structures.box_culvert.culverts import GEOMETRY, random_culvert, run


def culvert(name):
    return run(name, detailed=True) if name in GEOMETRY else random_culvert(name, detailed=True)


def texts(graphics):
    return [graphic.text for graphic in exploded(graphics) if isinstance(graphic, Label)]


@pytest.mark.parametrize("name", ["skew-culvert", 7, 11])
def test_every_mark_is_pointed_at_in_some_view(name):
    design = culvert(name)
    items = [item for drawing in sheets(design) for item in drawing.items]
    views = [view for item in items if isinstance(item, View | Aligned) for view in getattr(item, "views", [item])]
    shown = {text for view in views for text in texts(view.plate(50, "ja", 3.5).graphics)}
    assert {bar.mark for bar in design.bars} <= shown


@pytest.mark.parametrize(("name", "language"), [("road-culvert", "ja"), ("culvert-seismic", "en"), (9, "en")])
def test_the_sheets_hold_the_dimensions_within_their_border(name, language):
    design = culvert(name)
    general, *others = lay_out(sheets(design), TitleBlock(), language)
    g, measured = design.geometry, {round(each.value) for each in general.graphics if isinstance(each, Dimension)}
    assert {round(1000 * size) for size in (g.inner_width, g.inner_height, g.outer_width, g.length)} <= measured
    for sheet in (general, *others):
        points = [point for graphic in sheet.graphics for point in graphic.points]
        assert all(BORDER.left <= p.real <= BORDER.right and BORDER.bottom <= p.imag <= BORDER.top for p in points)
    warned = any("not designed" in text for sheet in others for text in texts(sheet.graphics))
    assert warned == (name == "culvert-seismic")


@pytest.mark.parametrize("name", ["skew-culvert", "road-culvert", 6])
def test_the_figures_fit_the_page(name):
    subjects = {
        type(block.subject): block.subject for block in culvert(name).record.blocks if isinstance(block, Figure)
    }
    assert len(subjects) >= 4
    for subject in subjects.values():
        picture = render(subject, "en")
        assert picture.width <= WIDEST + 1
        assert picture.height <= TALLEST + 1
