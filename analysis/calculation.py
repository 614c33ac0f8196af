"""What a kind of structure offers the rest of the program."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from typing import Any

from analysis.basis import StructureConditions
from analysis.design import Design
from analysis.inputs import Dimensions
from analysis.record import Record
from analysis.search import Search, Values


@dataclass(frozen=True, kw_only=True)
class Hosted:
    """How a structure that stands over another, as a deck over an excavation, shares with it, by dotted path.

    Attributes:
        borrow: Its own dimensions, from the host's.
        hand_over: From its design, the loads that it puts on the host.
        take_over: From the host's conditions, those that it must share.
        relieve: From its design, the conditions that it secures for the host.
    """

    borrow: Callable[[Values], Values]
    hand_over: Callable[[Any], Values] | None = None
    take_over: Callable[[Any], Values] | None = None
    relieve: Callable[[Any], Values] | None = None


@dataclass(frozen=True)
class Calculation:
    """A kind's engineering. `analysis.structures.<kind>` names it `CALCULATION`.

    Attributes:
        design: From a geometry and conditions, writing into a record.
        search: How `cadplug optimise` looks for its cheapest design.
    """

    geometry: type[Dimensions]
    conditions: type[StructureConditions]
    design: Callable[[Any, Any, Record], Design]
    _: KW_ONLY
    search: Search | None = None
    hosted: Hosted | None = None
