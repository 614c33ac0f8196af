"""The sheets of other excavations than the samples' are legible, and show what was designed."""

import pytest

from analysis.record.blocks import Figure
from drawings.canvas.graphics import Dimension
from drawings.figures import figure_plate
from drawings.sheets.layout import TitleBlock, lay_out
from drawings.structures.excavation import sheets
from tests.analysis.structures.excavation.excavations import ANCHORED, SOLDIER, clay, dig, sand
from tests.drawings.checks import check_sheet, dimension_faults, text_faults, texts

FIRM = {"layers": [sand(2, 10), clay(1, 60, 9), sand(60, 35, phi=36)], "anchors": {"skin_friction": 400.0}}
PITS = {
    "deep trench": {"depth": 14.0, "strut_depths": [1, 3.2, 5.4, 7.6, 9.8, 12], "plan_length": 40, "plan_width": 3},
    "wide excavation": SOLDIER | {"plan_length": 45.0, "plan_width": 30.0, "brace_leg": 1.5, "head_depth": 0.5},
    "anchored sheets": ANCHORED | {"anchor_angle": 45.0, "head_depth": -0.5},
    "tied piles": SOLDIER | {"support_type": "tie", "depth": 6.0, "strut_depths": [1.0, 3.5]},
    "shaft": {"depth": 2.0, "strut_depths": [], "plan_length": 2.0, "plan_width": 2.0},
}


def drawn(works, language="en"):
    pages = lay_out(sheets(works), TitleBlock(), language)
    for page in pages:
        check_sheet(page)
    return [graphic for page in pages for graphic in page.graphics]


@pytest.mark.parametrize(("name", "language"), list(zip(PITS, ["en", "ja"] * 3, strict=False)))
def test_sheets_dimension_the_excavation_and_schedule_its_steel(name, language):
    works = dig(PITS[name], detailed=True, **FIRM)
    graphics, site = drawn(works, language), works.geometry
    measured = {round(graphic.value) for graphic in graphics if isinstance(graphic, Dimension)}
    lengths = (site.plan_length, site.plan_width, site.depth, works.wall_length, *site.strut_depths[:1])
    assert {round(1000 * length) for length in lengths} <= measured
    steel = [part for part in works.parts if part.material == "steel"]
    assert {part.designation for part in steel} <= set(texts(graphics))
    total = sum(part.mass for part in steel)
    assert any(text.replace(".", "", 1).isdigit() and abs(float(text) - total) < 3 for text in texts(graphics))
    for figure in [block for block in works.record.blocks if isinstance(block, Figure)][:2]:
        plate, box, *_ = figure_plate(figure.subject, language)
        assert text_faults(plate, box) + dimension_faults(plate) == []


def test_the_order_of_work_gives_each_stages_base():
    assert {"2600", "5000", "8000", "9000", "Formation"} <= set(texts(drawn(dig())))


@pytest.mark.parametrize("supports", [{"support_type": "tie", "strut_spacing": 1.6}, {}])
def test_a_very_large_excavation_is_drawn_by_its_axes(supports):
    site = {"depth": 4.0, "strut_depths": [1.0], "plan_width": 500.0} | supports
    works = dig(site, [sand(40)])
    assert len(drawn(works)) < 2 * len(works.parts[0].pieces)  # the outline of each sheet takes over twenty lines


def test_the_order_of_work_gives_the_greatest_load_of_all_cases():
    works = dig()
    assert f"{works.record.values['support.level_1.worst.reaction'].value:.1f}" in texts(drawn(works))


def test_an_excavation_without_a_solution_is_drawn_with_a_warning():
    words = " ".join(texts(drawn(dig({}, [clay(60, 6, 1)]))))
    assert "Do not build from this drawing" in words
    assert "The supports are not shown" in words
