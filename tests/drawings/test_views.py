"""Scales, packing, dimensions, labels and the generic figures."""

import random
from xml.etree import ElementTree

import pytest

from analysis.record.charts import Chart, Charts, Series
from analysis.soil.ground import Ground, Layer
from analysis.text import Text
from drawings.canvas.dimensions import pitch_runs
from drawings.canvas.graphics import Label, Path
from drawings.canvas.lettering import shift_jis, text_width, wrap
from drawings.canvas.style import OUTLINE
from drawings.canvas.view import View
from drawings.figures import TALLEST, WIDEST, figure_plate, render
from drawings.sheets.layout import Aligned, Drawing, TitleBlock, lay_out
from drawings.sheets.table import Notes, Table
from tests.drawings.checks import advances, check_sheet, dimension_faults, text_faults, texts


def box(width, height):
    view = View(Text("図", "View"))
    view.rectangle((0, 0), (width, height))
    view.dims("below", [0, width])
    return view


def pages(*items, code="VS", block=None):
    return lay_out([Drawing(code, "一般図", items)], block or TitleBlock(), "ja")


@pytest.mark.parametrize(("width", "scale"), [(3, 10), (12, 20), (35, 50), (70, 100), (300, 400), (2000, 5000)])
def test_the_scale_is_the_largest_standard_one_that_fits(width, scale):
    (sheet,) = pages(box(width, 2))
    assert sheet.scale == scale
    assert f"S=1:{scale}" in texts(sheet.graphics)


def test_a_rebar_drawing_takes_more_sheets_rather_than_a_smaller_scale():
    sheets = pages(*(box(30, 9) for _ in range(5)), box(100, 3), code="RB")
    assert [sheet.scale for sheet in sheets] == [50, 50, 50]
    assert sum(texts(sheet.graphics).count("S=1:150") for sheet in sheets) == 1


def test_aligned_views_stay_in_projection():
    side = box(2, 3)
    side.dims("above", [0, 1, 2], total=True)
    (sheet,) = pages(Aligned([[box(8, 3), side], [box(8, 2)]]))
    front, section, plan = (g.points[0] for g in sheet.graphics if isinstance(g, Path) and g.pen == OUTLINE)
    assert (front.imag, front.real) == pytest.approx((section.imag, plan.real))


def test_long_tables_and_long_titles_stay_on_their_sheets():
    table = Table("表", ["No.", "名称"], [[number, "部材" * 30] for number in range(150)], totals=[["合計"]])
    sheets = pages(table, Notes("注記", ["a long remark " * 40]), block=TitleBlock("工事" * 200, "W" * 300))
    assert {str(number) for number in range(150)} <= {text for sheet in sheets for text in texts(sheet.graphics)}
    for sheet in sheets:
        check_sheet(sheet)


def test_equal_bays_read_as_count_pitch_and_sum():
    ends, words = pitch_runs([0.0, 0.1, *(0.225 + 0.25 * i for i in range(21)), 5.3])
    assert ends == pytest.approx([0.0, 0.1, 0.225, 5.225, 5.3])
    assert words == ["", "", "20@250=5000", ""]


@pytest.mark.parametrize("seed", range(3))
def test_crowded_labels_and_dimensions_find_room(seed):
    draw, view = random.Random(seed).uniform, box(2, 2)
    for number in range(10):
        view.mark([[(draw(0, 2), draw(0, 2))]], f"W{number}", "D13@250")
        view.leader((draw(0, 2), draw(0, 2)), "note")
        view.label((1, 1), str(number))
    for side in ("left", "above", "below"):
        view.dims(side, [round(draw(0, 2), 3) for _ in range(15)], total=True)
    graphics, extent, *_ = view.plate(50, "ja", 3.5)
    assert text_faults(graphics, extent.grown(0.1)) + dimension_faults(graphics) == []


def test_a_diagram_states_its_ends_and_its_peak():
    view, xs = View(), [i / 10 for i in range(41)]
    view.diagram([(x, 0) for x in xs], [5 * x * (4 - x) - 8 for x in xs], 1.0)
    assert sorted(texts(view.plate(50, "en", 3.5).graphics)) == ["-8.0", "-8.0", "12.0"]


def test_no_text_is_wider_than_its_estimate():
    assert all(width <= text_width(c) + 1e-9 for c, width in advances().items() if c < "\u0100" or "α" <= c <= "ω")
    assert wrap("one two three", 4.5) == ["one two", "three"]
    assert shift_jis("σ 24 N/mm² 〜 髙") == "σ 24 N/mm2 ～ 髙"


DEPTHS = [i / 4 for i in range(81)]
MOMENT = Chart("M (kN·m)", "z (m)", [Series("M", [z * (12 - z) for z in DEPTHS], DEPTHS, "area")], True, [(3, "strut")])
THIN = [Layer(thickness=0.1, kind="clay", n_value=0, unit_weight=16)] * 30


@pytest.mark.parametrize(
    ("subject", "shown"),
    [
        (MOMENT, {"36.0", "-160.0", "strut"}),
        (Charts([MOMENT] * 7), {"z (m)"}),
        (Chart("x", "y", [Series("a", [0, 1], [0, 0]), Series("b", [0.5], [0], "points")]), {"a", "b"}),
        (Chart("x", "y", [Series("a", [1e-5, 3e-5], [2e6, float("inf")])]), {"2000000"}),
        (
            Ground(layers=[*THIN, Layer(thickness=20, kind="sand", n_value=180, unit_weight=19)], water_depth=2),
            {"23.00", "180", "GL−2.00"},
        ),
    ],
)
def test_generic_figures_fit_the_page_and_state_their_values(subject, shown):
    picture, plate = render(subject, "en"), figure_plate(subject, "en")
    assert picture.width <= WIDEST and picture.height <= TALLEST
    assert shown <= {element.text for element in ElementTree.fromstring(picture.svg)}
    assert text_faults(plate.graphics, plate.box) == []


def test_the_name_of_a_thin_layer_stands_beside_the_chart_and_clear_of_its_axis():
    levels = [(0.1, "表土"), (1.9, "シルト"), (2.1, "砂"), (10, "砂礫")]
    chart = Chart("N", "z", [Series("N", [4, 50], [1, 9], "points")], True, levels)
    labels = {g.text: g.at for g in figure_plate(chart, "ja").graphics if isinstance(g, Label)}
    assert all(labels[name].real > labels["50"].real + 3 for _, name in levels)
    assert labels["50"].imag > labels["表土"].imag > labels["シルト"].imag > labels["砂"].imag + 3
