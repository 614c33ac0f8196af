"""The soil column (土質柱状図)."""

from itertools import pairwise

from analysis.soil.ground import KIND_NAMES, Ground
from analysis.text import Text, Words, join
from drawings.canvas.graphics import Path
from drawings.canvas.style import DIAGRAM, GROUND, SOILS, TEXT, WATER
from drawings.canvas.view import PAPER, View
from drawings.figures.charts import GRID, ROW, Axis, spread

_HATCHING = {"sand": (45.0,), "clay": (0.0,), "gravel": (45.0, 135.0), "rock": (0.0, 90.0)}
_COLUMN, _NAMES, _GRAPH, _GRAPH_WIDTH = 12.0, 20.0, 72.0, 55.0
_LONGEST_NAME = 14


def soil_column(ground: Ground) -> View:
    """The layers to scale, with their depths, names and N values, and the water table."""
    view, layers = View(scale=PAPER), ground.layers
    height = min(170.0, max(50.0, 9.0 * len(layers), min(100.0, 3.5 * ground.depth)))
    ys = [-height * depth / ground.depth for depth in (0.0, *ground.bottoms)]
    axis = Axis.over([0, 50, *(layer.n_value for layer in layers)], _GRAPH_WIDTH, 9.0)
    rules = [Path(GRID, [complex(_GRAPH + x), complex(_GRAPH + x, -height)]) for x, _ in axis.ticks]
    view.later(lambda plot: plot.add(*rules, faint=True))
    view.rectangle((_GRAPH, 0), (_GRAPH + _GRAPH_WIDTH, -height), TEXT)
    for x, figure in axis.ticks:
        view.text((_GRAPH + x, 2.5), figure)
    view.text((_GRAPH + _GRAPH_WIDTH / 2, 6.5), Text("N値", "SPT N"))
    view.text((-4, 6.5), Text("深度 (m)", "Depth (m)"), "right")
    view.text((_NAMES, 6.5), Text("土質", "Soil"), "left")
    for depth, y, shown in zip((0.0, *ground.bottoms), ys, spread(ys, ROW), strict=True):
        view.text((-4, shown), f"{depth:.2f}", "right")
        view.line([(-3.4, shown), (0, y)], TEXT)
    middles = [(top + bottom) / 2 for top, bottom in pairwise(ys)]
    steps = []
    for number, (layer, shown) in enumerate(zip(layers, spread(middles, ROW), strict=True), 1):
        top, bottom, x = ys[number - 1], ys[number], _GRAPH + axis.at(layer.n_value)
        corners = [(0.0, top), (_COLUMN, top), (_COLUMN, bottom), (0.0, bottom)]
        view.polygon(corners, GROUND, SOILS[layer.kind])
        for angle in _HATCHING[layer.kind]:
            view.hatch(corners, angle, 1.6)
        own = layer.name if len(layer.name) <= _LONGEST_NAME else layer.name[: _LONGEST_NAME - 1] + "…"
        name: Words = " ".join(own.split()) or KIND_NAMES[layer.kind]
        view.line([(_COLUMN, middles[number - 1]), (_NAMES - 1, shown)], TEXT)
        view.text((_NAMES, shown), join(str(number), name), "left")
        view.label((x, middles[number - 1]), f"{layer.n_value:.3g}", "right", DIAGRAM)
        steps += [(x, top), (x, bottom)]
    view.line(steps, DIAGRAM)
    if ground.water_depth is not None and ground.water_depth <= ground.depth:
        y, right = -height * ground.water_depth / ground.depth, _GRAPH + _GRAPH_WIDTH
        view.line([(0, y), (_COLUMN, y)], WATER)
        view.line([(_GRAPH, y), (right + 10, y)], WATER._replace(dash="DASHED"))
        view.water((right + 7, y), f"GL−{ground.water_depth:.2f}")
    return view
