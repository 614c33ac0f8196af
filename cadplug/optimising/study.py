"""Each structure of a project as it is, beside the best that the search finds for it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from analysis.design import Design
from analysis.errors import InputError
from analysis.record import Record
from analysis.space import Frame, vector
from analysis.text import Text
from cadplug.optimising.grid import Grid, bounds
from cadplug.optimising.search import Outcome, cheapest, cost, design_of
from cadplug.outputs.quantities import quantities_of
from cadplug.plan import Structure
from cadplug.project import Project
from cadplug.project.optimisation import Prices
from cadplug.running.pool import cores, in_order, workers


@dataclass(frozen=True, kw_only=True)
class Study:
    """The search for structures that are all alike."""

    structures: Sequence[Structure]
    prices: Prices
    present: Design
    grid: Grid
    outcome: Outcome

    @cached_property
    def best(self) -> Design | None:
        """The cheapest candidate that passes."""
        return None if self.outcome.best is None else design_of(self.grid, self.outcome.best)

    def cost(self, design: Design) -> float:
        """Of one structure."""
        return cost(quantities_of(design), self.prices)

    @cached_property
    def better(self) -> Design | None:
        """The best candidate, if it is cheaper than the present design or that one fails."""
        cheaper = self.best and self.cost(self.best) < self.cost(self.present) * (1 - 1e-9)
        return self.best if cheaper or self.present.record.verdict != "ok" else None

    def values(self) -> dict[str, Any]:
        """The conditions that the better design sets, and its bars and members, by path."""
        assert self.outcome.best is not None
        return {**self.grid.search.chosen(self.best), **self.grid.candidate(self.outcome.best)[2]}

    @property
    def frame(self) -> Frame:
        """Where the better design's axes lie in those of the finding, so that its datum stays in place."""
        assert self.best is not None
        old, new = (each.frame.to_world(self.grid.search.datum(each.geometry)) for each in (self.present, self.best))
        return self.best.frame._replace(origin=vector(old - new + self.best.frame.origin))


def studies(
    project: Project, structures: Sequence[Structure], processes: int, progress: Callable[[int, int], None] | None
) -> tuple[list[Study], list[tuple[Structure, InputError]]]:
    """The searches, and the structures that could not be searched with the reason for each."""
    ranges, prices = bounds(project), project.optimise.prices
    groups: dict[object, list[Structure]] = {}
    left = []
    for structure in (each for each in structures if each.entry.kind.searched):
        if reason := _unsearchable(structure):
            left.append((structure, reason))
        else:
            groups.setdefault(structure.likeness(structure.sections[0].geometry), []).append(structure)
    ready = []
    for alike in groups.values():
        first = alike[0]
        try:
            present = first.entry.kind.design(first.sections[0].geometry, first.conditions, Record())
            ready.append((alike, present, Grid(first, ranges)))
        except InputError as error:
            left += [(structure, first.entry.refusing(error)) for structure in alike]
    outcomes = _outcomes([alike[0] for alike, _, _ in ready], ranges, prices, processes, progress)
    found = []
    for (alike, present, grid), outcome in zip(ready, outcomes, strict=True):
        if outcome.calculated:
            found.append(Study(structures=alike, prices=prices, present=present, grid=grid, outcome=outcome))
        else:
            ja, en = outcome.refused.most_common(1)[0][0]
            none = Text(
                f"成立する候補がない。optimise.vary を見直すこと。{ja}",
                f"every candidate is refused; fix optimise.vary. {en}",
            )
            left += [(structure, structure.entry.refusing(InputError(none))) for structure in alike]
    return found, left


def _unsearchable(structure: Structure) -> InputError | None:
    if len(structure.sections) > 1 or (structure.found and structure.found.curved):
        varies = Text(
            "断面が変化するか曲がっている。直線の 1 ブロックを対象に探索すること",
            "it varies or bends along its length; search one straight block of it",
        )
        return structure.entry.refusing(InputError(varies))
    return structure.error


def _outcomes(
    structures: Sequence[Structure],
    ranges: Mapping[str, Sequence[Any]],
    prices: Prices,
    processes: int,
    progress: Callable[[int, int], None] | None,
) -> Iterator[Outcome]:
    if len(structures) == 1:
        yield cheapest(structures[0], ranges, prices, progress)
        return
    calls = [(replace(structure, found=None, host=None), ranges, prices) for structure in structures]
    with workers(min(processes or cores(), len(calls))) as executor:
        for done, outcome in enumerate(in_order(cheapest, calls, executor), 1):
            if progress:
                progress(done, len(calls))
            yield outcome
