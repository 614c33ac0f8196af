"""Cuts, projections, bending diagrams and schedules, against shapes worked out by hand."""

import math

import pytest
import shapely

from analysis.concrete.bars import Row, Shape
from analysis.concrete.detailing import Detailing
from analysis.concrete.rebar import SIZES
from analysis.design import Part, Piece
from analysis.space import HOME, Frame
from drawings.canvas import style
from drawings.canvas.graphics import Path
from drawings.canvas.projection import FRONT, PLAN, SIDE, through
from drawings.canvas.view import PAPER, View
from drawings.details import parts, rebar
from drawings.details.bending import bending_diagrams
from drawings.details.schedules import bar_schedule, material_schedule, steel_schedule
from tests.drawings.checks import texts

ALONG = [(0.0, 0.1 + 0.25 * i, 0.0) for i in range(9)]
BENT = Shape(((0, 0, 2), (0, 0, 0), (1, 0, 0)), (0.2,))
MAIN = Detailing().bar("W1", SIZES[16], "main", "main", [Row(BENT, ALONG)], 250)
CROSS = Detailing().bar(
    "W2", SIZES[13], "distribution", "cross", [Row(Shape(((0, 0, z), (0, 2 + z, z)))) for z in (0.5, 0.75, 1.0)], 250
)


def part(outline, *pieces, **more):
    return Part(
        **{"key": "", "name": "part", "role": "beam", "material": "steel", "outline": outline, "pieces": pieces} | more
    )


def drawn(view, dash="CONTINUOUS"):
    """The lines of a view, in metres."""
    paths = [g for g in view.plate(PAPER, "en", 3.5).graphics if isinstance(g, Path) and g.pen.dash == dash]
    return shapely.MultiLineString([[(p.real, p.imag) for p in (*g.points, *g.points[: g.closed])] for g in paths])


def diagram(bar):
    return [text for plate in bending_diagrams([bar]).cells("en", 3.5) for text in texts(plate.graphics)]


def test_a_section_shows_lying_bars_once_and_only_the_bars_that_it_cuts_as_dots():
    main, cross = rebar.section(View(), [MAIN, CROSS], through(FRONT, (0, 2.6, 0)), reach=0.6)
    assert [shapely.LineString(line).length for line in main.lines] == pytest.approx([2.6 + 0.1 * math.pi], abs=1e-3)
    assert (main.dots, cross.lines, cross.dots) == ([], [], [(0, 0.75), (0, 1.0)])


def test_a_face_shows_what_lies_between_its_depths_with_pitches_to_the_edges():
    view = View()
    view.rectangle((-0.1, 0), (1.1, 2.3))
    main, *others = rebar.face(view, [MAIN, CROSS], PLAN, (-0.1, 0.1))
    assert (len(main.lines), others) == (9, [])
    assert {"100", "8@250=2000", "200", "(W1)", "W1"} <= set(texts(view.plate(50, "en", 3.5).graphics))


def test_an_assembly_draws_lapping_bars_apart():
    upper = Detailing().bar("W3", SIZES[16], "main", "", [Row(Shape(((0, 0, 1), (0, 0, 3))))])
    view = rebar.assembly([MAIN, upper])
    first, second = (g.points for g in view.plate(PAPER, "en", 3.5).graphics if g.pen == style.BAR)
    assert abs(first[0].real - second[0].real) >= 0.03


def test_a_bending_diagram_adds_up_to_the_cut_length():
    assert {"1800", "800", "R=200", "L=314", "9-D16×2920"} <= set(diagram(MAIN))
    square = Detailing(length_along="corners").bar("W1", SIZES[16], "main", "", [Row(BENT)])
    assert {"2000", "1000", "R=200", "1-D16×3000"} <= set(diagram(square))


def test_a_varying_bar_has_a_table_and_a_mean():
    assert {"2500", "2750", "3000", "3-D13×2750 (mean)"} <= set(diagram(CROSS))


def test_schedules_add_up():
    table = bar_schedule([MAIN, CROSS])
    assert table.rows[0][:7] == ["W1", "D16", 2920, 9, "1.56", "4.56", "41.0"]
    assert [row[1] for row in table.totals] == ["8.2", "41.0", "49.2"]
    beams = part(shapely.box(0, 0, 0.1, 0.1), Piece(HOME, 2), Piece(HOME, 2), Piece(HOME, 5), unit_mass=78.5)
    assert [row[2:4] for row in steel_schedule([beams]).rows] == [[5000, 1], [2000, 2]]
    assert steel_schedule([beams]).totals[0][1] == material_schedule([beams]).rows[0][3] == "706.5"


def test_a_nearer_beam_hides_the_one_under_it():
    square, view = shapely.box(-0.1, -0.1, 0.1, 0.1), View()
    lower = part(square, Piece(Frame.along((-1, 0, 0), (1, 0, 0)), 2))
    parts.project(view, [lower, part(square, Piece(Frame.along((0, -1, 1), (0, 1, 1)), 2))], PLAN, hidden=True)
    assert (drawn(view).length, drawn(view, "DASHED").length) == pytest.approx((8.4, 0.4), abs=1e-3)


def test_a_box_shows_its_cell_dashed_and_its_skew_end():
    barrel, view = part(shapely.box(0, 0, 3, 3) - shapely.box(0.5, 0.5, 2.5, 2.5), Piece(HOME, 10, (0, 4 / 3))), View()
    parts.project(view, [barrel], PLAN, hidden=True)
    assert (drawn(view).length, drawn(view, "DASHED").length) == pytest.approx((3 + 10 + 14 + 5, 24), abs=2e-3)
    assert parts.cut(View(), [barrel], through(FRONT, (0, 5, 0))).area == pytest.approx(5)
    assert parts.cut(View(), [barrel], through(SIDE, (1.5, 0, 0))).area == pytest.approx(12, abs=1e-4)
