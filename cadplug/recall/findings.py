"""Findings that rest on more than a model's solids: on what it stores, or on the bars in it."""

from dataclasses import dataclass

import shapely

from analysis.concrete.bars import Bar
from analysis.space import Frame
from cadplug.recognise.found import Found, Omission

_SAME_LAYER = 0.045  # metres; two layers of main bars lie further apart


class RecalledOmission(Omission):
    """What a drawing showed. It holds for the concrete that was made from it, even once that has been edited."""

    __slots__ = ()


@dataclass(frozen=True, kw_only=True)
class Recalled(Found):
    """A structure that an earlier run had from a drawing or from specified dimensions. Its elements are made anew."""


@dataclass(frozen=True, kw_only=True)
class Reinforced(Found):
    """A structure in which the user has modelled bars.

    Attributes:
        unread: Some of its main bars could not be read as a layout.
        complete: The main bars of every face were read.
        layers_read: The main bars that were read, as lines in its section (x, z).
        longitudinal: It has bars along its axis too.
    """

    unread: bool = False
    complete: bool = False
    layers_read: shapely.Geometry | None = None
    longitudinal: bool = False

    def has(self, bar: Bar, frame: Frame) -> bool:
        """Whether the model's own bars stand for one of ours, whose design lies at `frame`."""
        if self.complete or self.layers_read is None:
            return self.complete
        if bar.role != "main":
            return self.longitudinal
        row = bar.rows[0]
        leg = row.shape.legs.index(max(row.shape.legs))
        ends = frame.carry(next(row.placements())).to_world(row.shape.corners[leg : leg + 2])
        return bool(shapely.distance(self.layers_read, shapely.Point(ends.mean(axis=0)[::2])) < _SAME_LAYER)
