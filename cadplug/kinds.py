"""The one table of kinds. Nothing else branches on the kind of a structure.

A kind's code lies in three packages of the same name, which are imported only when it is needed:

- `analysis.structures.<package>` has its `CALCULATION`;
- `drawings.structures.<package>` has `sheets(design)`, and registers the figures of its report;
- `cadplug.recognise.<package>` has its `RECOGNISER`, unless its `source` is "specified".
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any, Literal, Protocol, cast

from analysis.text import Text

if TYPE_CHECKING:
    from analysis.basis import StructureConditions
    from analysis.calculation import Calculation, Hosted
    from analysis.design import Design
    from analysis.inputs import Dimensions
    from analysis.record import Record
    from analysis.search import Search
    from drawings.sheets.layout import Drawing


class Drawings(Protocol):
    """A kind's package in `drawings.structures`."""

    def sheets(self, design: "Design") -> "Sequence[Drawing]":
        """The drawings of one design."""


@dataclass(frozen=True)
class Kind:
    """A kind of structure.

    Attributes:
        source: "recognised" kinds are listed by `inspect`; "on request" ones are looked for only when a project
            names them; "specified" ones are never read from a model.
        over: The kind that it stands over. Its calculation is then `hosted`.
        also_called: Words by which a structure's name tells its kind, so that a title need not repeat it.
    """

    name: str
    title: Text
    source: Literal["recognised", "on request", "specified"] = "recognised"
    over: str | None = None
    also_called: tuple[str, ...] = ()

    @property
    def package(self) -> str:
        """The name of its three packages."""
        return self.name.replace("-", "_")

    def without_key(self, name: str) -> str:
        """A structure's name as people are shown it. One that was made from the kind's key loses the key."""
        return name.removesuffix(self.name).strip()

    @property
    def calculation(self) -> "Calculation":
        """Its engineering."""
        return cast("Calculation", import_module(f"analysis.structures.{self.package}").CALCULATION)

    @property
    def drawings(self) -> "Drawings":
        """Its sheets. Importing them registers the figures of its report."""
        return cast("Drawings", import_module(f"drawings.structures.{self.package}"))

    @property
    def geometry(self) -> "type[Dimensions]":
        """The model of its `geometry` table."""
        return self.calculation.geometry

    @property
    def conditions(self) -> "type[StructureConditions]":
        """The model of the rest of its `[[structure]]` table."""
        return self.calculation.conditions

    @property
    def design(self) -> "Callable[[Any, Any, Record], Design]":
        """Its calculation, from geometry and conditions."""
        return self.calculation.design

    @property
    def searched(self) -> bool:
        """Whether `cadplug optimise` takes it."""
        return self.calculation.search is not None

    @property
    def search(self) -> "Search":
        """How its cheapest design is searched for, if it is `searched`."""
        assert self.calculation.search
        return self.calculation.search

    @property
    def hosted(self) -> "Hosted":
        """What it shares with the structure that it stands `over`."""
        assert self.calculation.hosted
        return self.calculation.hosted


KINDS = {
    kind.name: kind
    for kind in (
        Kind("cantilever-wall", Text("片持ばり式擁壁", "Cantilever retaining wall"), also_called=("擁壁",)),
        Kind("box-culvert", Text("ボックスカルバート", "Box culvert"), also_called=("カルバート", "函渠")),
        Kind(
            "segment-ring",
            Text("シールドトンネル セグメント", "Shield tunnel segment ring"),
            also_called=("セグメント",),
        ),
        Kind("excavation", Text("山留め", "Earth retaining works"), also_called=("土留", "山留", "締切")),
        Kind("temporary-bridge", Text("仮橋", "Temporary bridge"), also_called=("桟橋",)),
        Kind("road-deck", Text("路面覆工", "Road deck"), "specified", over="excavation"),
        Kind("dewatering", Text("水替工", "Dewatering"), "specified", over="excavation"),
        Kind("falsework", Text("支保工", "Falsework"), "on request"),
        Kind("sheet-pile-splice", Text("鋼矢板の現場継手", "Sheet pile splice"), "specified", also_called=("継手",)),
    )
}
