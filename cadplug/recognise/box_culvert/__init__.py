"""Box culverts: one solid, a solid with an opening, or slabs and walls; or a drawn section with its plan.

A culvert's frame starts on the underside, in the middle of the start face, with y along the barrel and z up.
"""

from collections.abc import Iterator

from cadplug.model import Model
from cadplug.recognise.bar_faces import culvert_faces
from cadplug.recognise.box_culvert.drawn import drawn_culverts
from cadplug.recognise.box_culvert.solid import solid_culverts
from cadplug.recognise.found import Found, Skipped

bar_faces = culvert_faces
"""Where its modelled bars are read."""


def recognise(model: Model) -> Iterator[Found | Skipped]:
    """The culverts of a model, and the near misses."""
    yield from solid_culverts(model)
    yield from drawn_culverts(model)
