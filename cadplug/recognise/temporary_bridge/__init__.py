"""Temporary bridges: a level of evenly spaced girders on like rows of piles."""

from collections.abc import Iterator

from cadplug.model import Model
from cadplug.model.skipped import Skipped
from cadplug.recognise.found import Found
from cadplug.recognise.recogniser import Recogniser
from cadplug.recognise.temporary_bridge.drawn import drawn_bridges
from cadplug.recognise.temporary_bridge.solid import solid_bridges


def recognise(model: Model) -> Iterator[Found | Skipped]:
    """Each bridge, and each near miss."""
    return solid_bridges(model) if model.bodies else drawn_bridges(model)


RECOGNISER = Recogniser(recognise)
