"""The drawings of a road deck."""

from analysis.structures.road_deck import RoadDeck
from drawings.sheets.layout import Drawing
from drawings.structures.road_deck import figures
from drawings.structures.road_deck.general import general_arrangement

__all__ = ["figures", "sheets"]


def sheets(deck: RoadDeck) -> list[Drawing]:
    """One general arrangement."""
    return [general_arrangement(deck)]
