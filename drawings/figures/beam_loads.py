"""Load diagrams of the beams of temporary structures."""

from analysis.traffic.diagram import LoadedBeam
from analysis.traffic.moving import Placement
from drawings.canvas import style
from drawings.canvas.view import View

_WIDTH = 125  # on paper, mm


def placement_view(placement: Placement) -> View:
    """Loads on a span, over their influence line with its ordinate under each."""
    view = View(fit=(_WIDTH, 34), metres=True)
    length, apex = placement.length, placement.apex
    base, depth = -0.07 * length, 0.07 * length
    view.line([(0, 0), (length, 0)])
    for x in (0, length, *[apex] * placement.two_spans):
        view.support((x, 0))
    view.polygon([(0, base), (apex, base - depth), (length, base)], style.DIAGRAM, style.tint(style.DIAGRAM.colour))
    for x, share in placement.loads:
        view.arrow((x, 0), (0, -1), placement.symbol if share == 1 else f"{share:g}{placement.symbol}", 8)
        foot = (x, base - depth * placement.ordinate(x) / placement.peak)
        view.line([(x, base), foot], style.DIAGRAM)
        view.label(foot, f"η = {placement.ordinate(x):.3f}", "below", style.DIAGRAM)
    view.dims("below", [0, length, *(x for x, _ in placement.loads)], total=True)
    return view


def loaded_beam_view(beam: LoadedBeam) -> View:
    """Unit loads, or uniform loads one above another."""
    view = View(fit=(_WIDTH, 30), metres=True)
    left, right = min((*beam.supports, *beam.points)), max((*beam.supports, *beam.points))
    view.line([(left, 0), (right, 0)])
    for x in beam.supports:
        view.support((x, 0))
    for x in beam.points:
        view.arrow((x, 0), (0, -1), "1", 8)
    spreads = [spread for spread in beam.spreads if spread.intensity]
    gap, total = 1.0, sum(spread.intensity for spread in spreads)
    for symbol, start, end, intensity in spreads:
        height = 5 + 10 * intensity / total
        words = f"{symbol} = {intensity:.2f} kN/m"
        view.pressure([(start, 0), (end, 0)], [1, 1], height, "above", words=words, gap=gap, digits=None)
        gap += height + 5
    ends = (x for spread in spreads for x in (spread.start, spread.end))
    view.dims("below", [*beam.supports, *beam.points, *ends], total=True)
    return view
