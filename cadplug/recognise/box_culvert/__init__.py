"""Box culverts: one solid, a solid with an opening, or slabs and walls; or a drawn section with its plan.

A culvert's frame starts on the underside, in the middle of the start face, with y along the barrel and z up.
"""

from collections.abc import Iterator

from cadplug.model import Model
from cadplug.model.skipped import Skipped
from cadplug.recognise.box_culvert.bars import culvert_faces
from cadplug.recognise.box_culvert.drawn import drawn_culverts
from cadplug.recognise.box_culvert.solid import solid_culverts
from cadplug.recognise.found import Found
from cadplug.recognise.recogniser import Recogniser


def recognise(model: Model) -> Iterator[Found | Skipped]:
    """The culverts of a model, and the near misses."""
    yield from solid_culverts(model)
    yield from drawn_culverts(model)


RECOGNISER = Recogniser(recognise, reinforced=True, bar_faces=culvert_faces)
