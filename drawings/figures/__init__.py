"""The figures of the report. A family registers how its subjects are drawn, and `render` fits them to the page."""

from functools import singledispatch
from typing import NamedTuple

from analysis.record.charts import Chart, Charts, PressureDiagram
from analysis.soil.ground import Ground
from analysis.text import Language, localise
from analysis.traffic.diagram import LoadedBeam
from analysis.traffic.moving import Placement
from drawings.canvas.arrange import headed, in_line
from drawings.canvas.graphics import Plate
from drawings.canvas.style import FIGURE_TEXT
from drawings.canvas.view import View
from drawings.figures.beam_loads import loaded_beam_view, placement_view
from drawings.figures.charts import charts_views
from drawings.figures.ground import soil_column
from drawings.figures.pressures import pressure_view
from drawings.formats.svg import svg
from drawings.sheets.layout import Aligned

WIDEST, TALLEST = 165.0, 215.0
_FIT = (120.0, 75.0)
_GAP, _MARGIN = 5.0, 1.0


class Picture(NamedTuple):
    """A figure and its size in mm."""

    svg: str
    width: float
    height: float


@singledispatch
def draw(subject: object) -> View | Aligned:
    """The figure of a subject. A view's `fit` is the mm that its geometry may take: by default 120 by 75."""
    raise TypeError(f"no figure is registered for {type(subject).__name__}")


draw.register(Chart, lambda chart: charts_views([chart]))
draw.register(Charts, lambda charts: charts_views(charts.charts, charts.height))
draw.register(PressureDiagram, pressure_view)
draw.register(Ground, soil_column)
draw.register(LoadedBeam, loaded_beam_view)
draw.register(Placement, placement_view)


def figure_plate(subject: object, language: Language) -> Plate:
    """A figure at the largest common scale that keeps each view within its `fit` and the whole within the page."""
    figure = draw(subject)
    grid = Aligned([[figure]]) if isinstance(figure, View) else figure
    free = [view for view in grid.views if not view.scale]
    fits = ((view.extent, view.fit or _FIT) for view in free)
    scale = max((1000 * max(box.width / fit[0], box.height / fit[1]) for box, fit in fits), default=0.0) or 100.0
    width = max(sum(view.extent.width for view in row if view and not view.scale) for row in grid.rows)
    height = sum(max((view.extent.height for view in row if view and not view.scale), default=0.0) for row in grid.rows)
    scale = max(scale, 1000 * width / (WIDEST - 20), 1000 * height / (TALLEST - 20))
    for _ in range(4):
        plate = in_line([[_plate(view, scale, language) if view else None for view in row] for row in grid.rows], _GAP)
        box = plate.box.grown(_MARGIN)
        excess = ((box.width - WIDEST, width), (box.height - TALLEST, height))
        shares = [(over + 2) * scale / (1000 * size) for over, size in excess if over > 0 and size]
        if not shares:
            break
        scale /= max(0.6, 1 - max(shares))
    return plate._replace(box=box)


def _plate(view: View, scale: float, language: Language) -> Plate:
    scale = view.scale or scale
    plate, centre = view.plate(scale, language, FIGURE_TEXT), view.extent.centre.real * 1000 / scale
    return headed(plate, localise(view.title, language), 1.1 * FIGURE_TEXT, centre=centre)


def render(subject: object, language: Language) -> Picture:
    """The figure of a subject, at most `WIDEST` by `TALLEST` mm."""
    graphics, box, *_ = figure_plate(subject, language)
    zoom = min(1.0, WIDEST / box.width, TALLEST / box.height)
    return Picture(svg(graphics, box, zoom=zoom, symbols=True), round(box.width * zoom, 2), round(box.height * zoom, 2))
