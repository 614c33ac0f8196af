"""Cantilever retaining walls: an L or an inverted T, as one element or several, or as a drawn section.

A wall's frame starts at the front bottom edge of its base, with x towards the heel, y along it and z up.
"""

from collections.abc import Iterator

from cadplug.model import Model
from cadplug.model.skipped import Skipped
from cadplug.recognise.cantilever_wall.bars import wall_faces
from cadplug.recognise.found import Found
from cadplug.recognise.recogniser import Recogniser


def recognise(model: Model) -> Iterator[Found | Skipped]:
    """The walls of a model, and the near misses."""
    if model.bodies:
        from cadplug.recognise.cantilever_wall.solid import solid_walls

        return solid_walls(model)
    from cadplug.recognise.cantilever_wall.drawn import drawn_walls

    return drawn_walls(model)


RECOGNISER = Recogniser(recognise, reinforced=True, bar_faces=wall_faces)
