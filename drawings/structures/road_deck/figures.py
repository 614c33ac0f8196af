"""The report's figure of a road deck."""

from analysis.structures.road_deck.layout import DeckLayout
from drawings.canvas.view import View
from drawings.figures import draw
from drawings.structures.road_deck.general import section


@draw.register
def _figure(layout: DeckLayout) -> View:
    return section(layout, "")
