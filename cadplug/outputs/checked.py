"""A checked structure, as every writer takes it."""

from collections.abc import Sequence
from dataclasses import dataclass

from analysis.concrete.bars import Bar
from analysis.design import Part
from analysis.space import HOME, Frame
from cadplug.outputs.results import StructureResult
from cadplug.plan import Structure


@dataclass(frozen=True)
class Built:
    """What a design builds, and where its axes lie in those that the recogniser found."""

    parts: Sequence[Part] = ()
    bars: Sequence[Bar] = ()
    frame: Frame = HOME


@dataclass(frozen=True)
class Checked:
    """A structure with its result, and what is to be built unless it could not be checked."""

    structure: Structure
    result: StructureResult
    built: Built | None = None
