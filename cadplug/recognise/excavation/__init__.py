"""Excavations: walls round a rectangle, and what holds them apart or ties them back."""

from collections.abc import Iterator

from cadplug.model import Model
from cadplug.model.skipped import Skipped
from cadplug.recognise.excavation.drawn import drawn_excavations
from cadplug.recognise.excavation.solid import solid_excavations
from cadplug.recognise.found import Found
from cadplug.recognise.recogniser import Recogniser


def recognise(model: Model) -> Iterator[Found | Skipped]:
    """Every excavation of a 3D model, or of a drawing that shows one in section."""
    return solid_excavations(model) if model.bodies else drawn_excavations(model)


RECOGNISER = Recogniser(recognise)
