"""A deck's sheet shows the wall that it stands on, and bolts only where it has them."""

import pytest

from analysis.record import Record
from analysis.structures.road_deck import Conditions, Geometry, borrow, design
from drawings.sheets.layout import TitleBlock, lay_out
from drawings.sheets.table import Notes
from drawings.structures.road_deck import sheets
from tests.drawings.checks import check_sheet


@pytest.mark.parametrize("wall", ["sheet-pile", "soldier-pile"])
@pytest.mark.parametrize(("width", "bolted"), [(3, True), (8, False)])
def test_the_notes_follow_the_wall_and_its_bearer(wall, width, bolted):
    geometry = Geometry.merge(borrow({"plan_width": width, "plan_length": 18, "wall_type": wall}), {})
    drawings = sheets(design(geometry, Conditions(traffic={"wheel_load": 100}), Record()))
    notes = " ".join(line.en for item in drawings[0].items if isinstance(item, Notes) for line in item.lines)
    assert ("Bolts" in notes, "every sheet pile" in notes) == (bolted, wall == "sheet-pile")
    for language in ("ja", "en"):
        for sheet in lay_out(drawings, TitleBlock(), language):
            check_sheet(sheet)
