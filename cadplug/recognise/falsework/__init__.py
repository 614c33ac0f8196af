"""The concrete that falsework carries. It is looked for only when a project asks for falsework."""

from collections.abc import Iterator

from cadplug.model import Model
from cadplug.model.skipped import Skipped
from cadplug.recognise.falsework.drawn import drawn_concrete
from cadplug.recognise.falsework.solid import solid_concrete
from cadplug.recognise.found import Found
from cadplug.recognise.recogniser import Recogniser


def recognise(model: Model) -> Iterator[Found | Skipped]:
    """Each slab, deck or cantilever with a soffit to stand under."""
    return solid_concrete(model) if model.bodies else drawn_concrete(model)


RECOGNISER = Recogniser(recognise)
