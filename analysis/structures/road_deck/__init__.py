"""Road decking (路面覆工) over an excavation: girders under moving T loads, their bearers, and the bolts."""

from analysis.calculation import Calculation, Hosted
from analysis.structures.road_deck.conditions import Conditions
from analysis.structures.road_deck.design import RoadDeck, design
from analysis.structures.road_deck.geometry import Geometry
from analysis.structures.road_deck.hosted import borrow, hand_over, take_over

__all__ = ["CALCULATION", "Conditions", "Geometry", "RoadDeck", "borrow", "design", "hand_over"]

CALCULATION = Calculation(
    Geometry, Conditions, design, hosted=Hosted(borrow=borrow, hand_over=hand_over, take_over=take_over)
)
