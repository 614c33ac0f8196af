"""What a deck shares with the excavation under it."""

from collections.abc import Mapping
from typing import Any

from analysis.record.formula import round_up
from analysis.steel.sections import section
from analysis.steel.sheet_piles import sheet_pile
from analysis.structures.road_deck.design import RoadDeck
from analysis.structures.road_deck.geometry import WIDEST_PILE_SPACING


def borrow(excavation: Mapping[str, Any]) -> dict[str, Any]:
    """The deck's dimensions from the excavation's: girders cross it, and the wall bearers span between its piles.

    Intermediate piles stand one to each strut.
    """
    names = {
        "plan_width": "span",
        "plan_length": "length",
        "pile_spacing": "wall_pile_spacing",
        "head_depth": "wall_head_depth",
        "wall_type": "wall_type",
    }
    if (
        excavation.get("support_type", "strut") == "strut"
        and 1 <= (excavation.get("strut_spacing") or 0) <= WIDEST_PILE_SPACING
    ):
        names["strut_spacing"] = "intermediate_pile_spacing"
    taken = {ours: excavation[theirs] for theirs, ours in names.items() if excavation.get(theirs) is not None}
    if "span" in taken:
        taken["pit_width"] = taken["span"]
    if name := excavation.get("wall_section"):
        depth = 2 * sheet_pile(name).height if excavation.get("wall_type") == "sheet-pile" else section(name).height
        taken["wall_thickness"] = depth / 1000
    return taken


def hand_over(deck: RoadDeck) -> dict[str, Any]:
    """The excavation's deck load: a soldier pile takes the reaction, and so many sheet piles share it."""
    return {
        "deck.reaction": round_up(deck.pile_load, 0.001),
        "deck.spacing": round(deck.pile_load / deck.wall_load, 4),
        "bearing.deck_sheets": deck.layout.sheets,
    }


def take_over(excavation: Any) -> dict[str, Any]:
    """The sheets over which the excavation's conditions spread a girder, which a project may specify."""
    return {"bearer.pit_sheets": excavation.bearing.deck_sheets}
