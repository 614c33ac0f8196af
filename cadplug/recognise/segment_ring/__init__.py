"""Shield tunnel linings: one tube, rings of separate segments, or a drawn section.

A tunnel's frame starts on its axis, at the near face of its first ring, with y along the axis and z up.
"""

from collections.abc import Iterator

from cadplug.model import Model
from cadplug.model.skipped import Skipped
from cadplug.recognise.found import Found
from cadplug.recognise.recogniser import Recogniser
from cadplug.recognise.segment_ring.drawn import drawn_rings
from cadplug.recognise.segment_ring.solid import solid_rings


def recognise(model: Model) -> Iterator[Found | Skipped]:
    """The tunnels of a model, and the pipes and shafts that are none."""
    yield from solid_rings(model)
    yield from drawn_rings(model)


RECOGNISER = Recogniser(recognise, reinforced=True)
