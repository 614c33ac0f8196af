"""The plan of a route."""

import math
import random

import pytest

from drawings.canvas.graphics import Dot, Path
from drawings.figures import TALLEST, WIDEST, figure_plate
from drawings.figures.route import Plot, Route
from tests.drawings.checks import labels, text_faults, texts


def route(count, bearing, failing=()):
    """Units 10 m apart on a winding line, far from the origin."""
    plots = []
    for i in range(count):
        at = complex(-35_000, 120_000) + complex(10 * i, count * math.sin(6 * i / count)) * 1j ** (bearing / 90)
        verdict = "ng" if i in failing else "not_checked" if i % 17 == 5 else "conditional" if i % 7 == 3 else "ok"
        plots.append(Plot(f"W{i}", (at.real, at.imag, at.real + 6, at.imag + 6), verdict))
    return Route(plots)


@pytest.mark.parametrize("language", ["ja", "en"])
@pytest.mark.parametrize(("count", "bearing"), [(2, 0), (2, 90), (12, 30), (60, 90), (200, 135), (1000, 0), (1000, 90)])
def test_labels_keep_clear_and_the_plan_fits_the_page(count, bearing, language):
    failing = random.Random(count).sample(range(count), count // 10)
    plate = figure_plate(route(count, bearing, failing), language)
    assert not text_faults(plate.graphics, plate.box)
    assert plate.box.width <= WIDEST and plate.box.height <= TALLEST
    assert f"NG ({len(failing)})" in texts(plate.graphics)


def test_few_structures_are_all_labelled_and_of_many_the_failures_are():
    assert {f"W{i}" for i in range(12)} <= set(texts(figure_plate(route(12, 30), "en").graphics))
    shown = texts(figure_plate(route(1000, 0, failing=(3, 500, 998)), "en").graphics)
    assert {"W3", "W500", "W998"} <= set(shown)
    assert any("of the 1000 structures are labelled" in text for text in shown)


def test_the_scale_bar_is_true():
    plots = [Plot("a", (0, 0, 0, 0), "ok"), Plot("b", (700, 0, 700, 0), "ok")]
    graphics = figure_plate(Route(plots), "en").graphics
    a, b, _ = (graphic.centre for graphic in graphics if isinstance(graphic, Dot))
    ends = {label.text: label.at for label in labels(graphics)}
    assert abs(ends["100 m"] - ends["0"]) == pytest.approx(abs(b - a) / 7)
    assert "100 m" not in texts(figure_plate(Route(plots, surveyed=False), "en").graphics)


def test_verdicts_differ_in_shape_even_on_one_spot():
    def shapes(verdict):
        graphics = figure_plate(Route([Plot("1", (5, 5, 5, 5), verdict)] * 2), "en").graphics
        return tuple((type(g), len(g.points)) for g in graphics if isinstance(g, Dot | Path))

    assert len({shapes(verdict) for verdict in ("ok", "ng", "not_checked")}) == 3
