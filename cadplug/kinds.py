"""The one table of kinds. Nothing else branches on the kind of a structure.

A kind's code lies in three modules of the same name, which are imported only when it is needed:

- `analysis.<package>`: `Geometry`, `Conditions` and `design(geometry, conditions, record)`;
- `drawings.<package>`: `sheets(design)`, and the figures of its report;
- `cadplug.recognise.<package>`: `recognise(model)`, unless its `source` is "typed".
"""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, Any, Literal, cast

from analysis.text import Text

if TYPE_CHECKING:
    from analysis.design import Design
    from analysis.inputs import Dimensions, Input
    from analysis.record import Record
    from analysis.search import Search


@dataclass(frozen=True)
class Kind:
    """A kind of structure.

    Attributes:
        source: "recognised" kinds are listed by `inspect`; "on request" ones are looked for only when a project
            names them; "typed" ones are never read from a model.
        over: The kind that it stands over. Its package then offers `borrow(geometry)`, which takes its own
            dimensions from that structure's, and may offer `hand_over(design)`, the loads that it puts on it,
            `take_over(conditions)`, the conditions that it must share with it, and `relieve(design)`, those that
            it secures for it.
        searched: `cadplug optimise` takes it. Its package then has a module `search` with a `SEARCH`.
    """

    name: str
    title: Text
    source: Literal["recognised", "on request", "typed"] = "recognised"
    over: str | None = None
    searched: bool = False

    def _module(self, parent: str) -> ModuleType:
        return import_module(f"{parent}.{self.name.replace('-', '_')}")

    @property
    def analysis(self) -> ModuleType:
        """Its engineering."""
        return self._module("analysis.structures")

    @property
    def drawings(self) -> ModuleType:
        """Its sheets and figures."""
        return self._module("drawings.structures")

    @property
    def recogniser(self) -> ModuleType:
        """How it is found in a model."""
        return self._module("cadplug.recognise")

    @property
    def geometry(self) -> "type[Dimensions]":
        """The model of its `geometry` table."""
        return cast("type[Dimensions]", self.analysis.Geometry)

    @property
    def conditions(self) -> "type[Input]":
        """The model of the rest of its `[[structure]]` table."""
        return cast("type[Input]", self.analysis.Conditions)

    @property
    def design(self) -> "Callable[[Any, Any, Record], Design]":
        """Its calculation, from geometry and conditions."""
        return cast("Callable[[Any, Any, Record], Design]", self.analysis.design)

    @property
    def search(self) -> "Search":
        """How its cheapest design is searched for."""
        return cast("Search", import_module(f"{self.analysis.__name__}.search").SEARCH)


KINDS = {
    kind.name: kind
    for kind in (
        Kind("cantilever-wall", Text("片持ばり式擁壁", "Cantilever retaining wall"), searched=True),
        Kind("box-culvert", Text("ボックスカルバート", "Box culvert"), searched=True),
        Kind("segment-ring", Text("シールドトンネル セグメント", "Shield tunnel segment ring")),
        Kind("excavation", Text("山留め", "Earth retaining works"), searched=True),
        Kind("temporary-bridge", Text("仮橋", "Temporary bridge")),
        Kind("road-deck", Text("路面覆工", "Road deck"), "typed", over="excavation"),
        Kind("dewatering", Text("水替工", "Dewatering"), "typed", over="excavation"),
        Kind("falsework", Text("支保工", "Falsework"), "on request"),
        Kind("sheet-pile-splice", Text("鋼矢板の現場継手", "Sheet pile splice"), "typed"),
    )
}
