"""Pressure diagrams."""

import re

from analysis.record.charts import Pressure, PressureDiagram
from drawings.figures import WIDEST, figure_plate, render
from drawings.figures.charts import corners

ACTIVE = Pressure("active", [4.06, 11.77, 19.48, 23.54, 22.0, 49.0], [0, 1, 2, 3, 3, 6])
PASSIVE = Pressure("passive", [0, 300.0], [4, 6], resisting=True)


def texts(diagram):
    return {re.sub("<[^>]*>", "", text) for text in re.findall("<text.*?</text>", render(diagram, "en").svg)}


def test_corners_are_ends_kinks_and_both_sides_of_a_step():
    assert corners(ACTIVE.values, ACTIVE.depths) == [0, 2, 3, 4, 5]
    assert corners([0, 5, 5, 10], [0, 1, 1, 2]) == [3]


def test_each_corner_has_its_ordinate_and_its_depth_and_a_smaller_scale_is_named():
    found = texts(PressureDiagram([PASSIVE, ACTIVE], "kN/m", [(4.0, "base")]))
    assert {"4.06", "19.48", "23.54", "22.00", "49.00", "300.00", "2.00", "3.00", "4.00", "base"} <= found
    assert "11.77" not in found
    assert any("1/4" in text for text in found)


def test_many_layers_make_it_taller_and_not_wider():
    steps = Pressure("active", [10 + i // 2 * 3 + i % 2 * 5 for i in range(40)], [(i + 1) // 2 / 2 for i in range(40)])
    few, many = (figure_plate(PressureDiagram([PASSIVE, one], "kN/m"), "ja").box for one in (ACTIVE, steps))
    assert many.height > 1.5 * few.height
    assert many.width <= WIDEST
