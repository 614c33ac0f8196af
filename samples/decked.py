"""The excavations that the road decks and the dewatering of the samples stand over."""

from pathlib import Path

from analysis.record import Record
from analysis.structures import excavation, road_deck
from cadplug.project import load
from samples.excavations import excavation_drawing, excavation_model

DECKED = excavation.Geometry(
    depth=6.0,
    strut_depths=(1.6, 4.0),
    plan_length=14.0,
    plan_width=7.7,
    wall_type="soldier-pile",
    head_depth=0.5,
    pile_spacing=1.5,
    strut_spacing=3.0,
    long_strut_offsets=(3.55,),  # its posts then stand on the centre line
)


def build_under(folder: Path, geometry: excavation.Geometry = DECKED) -> None:
    """Write both models of an excavation that is designed for the ground and the deck of `decked-excavation`."""
    pit, deck, _ = load(Path(__file__).parent / "decked-excavation").entries
    sizes, rules = deck.geometry(road_deck.borrow(DECKED.model_dump())), deck.conditions()
    assert isinstance(sizes, road_deck.Geometry)
    assert isinstance(rules, road_deck.Conditions)
    loads = road_deck.hand_over(road_deck.design(sizes, rules, Record())) if geometry.head_depth else {}
    conditions = pit.conditions(loads)
    assert isinstance(conditions, excavation.Conditions)
    works = excavation.design(geometry, conditions, Record())
    excavation_model(folder.name, works).save(folder / "model.ifc")
    excavation_drawing(works).save(folder / "model.dxf")
