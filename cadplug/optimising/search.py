"""The cheapest candidate that passes, exactly as trying every one would find it.

Two shortcuts change no answer. Candidates are tried in the order of a lower bound on their cost, so the rest can be
left once that bound passes the best cost. And a calculation stops at a failure that nothing later can make good.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from analysis.design import Design
from analysis.errors import InputError
from analysis.record import Check, Record
from analysis.text import Text, Words
from cadplug.optimising.grid import Choice, Grid
from cadplug.outputs.quantities import Quantity, of_part, quantities_of
from cadplug.plan import Structure
from cadplug.project.optimisation import Prices

_SLACK = 1e-5  # of a cost, for the rounding of quantities


def cost(amounts: Iterable[Quantity], prices: Prices) -> float:
    """At the price of each one's designation, else of its item."""
    return math.fsum(
        amount * prices.designations.get(designation, getattr(prices, item, 0.0))
        for item, designation, amount, _ in amounts
    )


class Obstacle(NamedTuple):
    """Why nothing passes: the governing check of the nearest miss, and how many candidates fail that check."""

    check: Check
    choice: Choice
    count: int  # type: ignore[assignment]


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """What a search found.

    Attributes:
        best: The cheapest candidate that passes.
        calculated: How many candidates were calculated. The others are dearer than the best, or were refused.
        refused: How many cannot be built, or lie outside the method, by reason.
    """

    best: Choice | None
    calculated: int
    refused: Counter[Text]
    obstacle: Obstacle | None


class _Failed(Exception):
    """A candidate has failed for good."""


class _Screening(Record):
    """A record that ends its calculation at the first lasting failure.

    Where the present design is `plain`, a proviso counts as one: no saving may cost a design its plain pass.
    """

    stages = 0

    def __init__(self, *, plain: bool) -> None:
        super().__init__()
        self.heeds_provisos = plain

    def proviso(self, key: str, text: Words) -> None:
        if self.heeds_provisos:
            self.fail(key, text, text)
        super().proviso(key, text)

    def settle(self) -> None:
        if self.failures:
            raise _Failed
        self.stages += 1

    @property
    def failures(self) -> list[Check]:
        return [check for check in self.checks if check.verdict == "ng" and check.superseded_by is None]


def design_of(grid: Grid, choice: Choice, record: Record | None = None) -> Design:
    """A candidate's ordinary calculation."""
    geometry, conditions, _ = grid.candidate(choice)
    return grid.kind.design(geometry, conditions, record or Record())


def cheapest(
    structure: Structure,
    ranges: Mapping[str, Sequence[Any]],
    prices: Prices,
    progress: Callable[[int, int], None] | None = None,
) -> Outcome:
    """Search one structure. Of equally cheap candidates, the first of the grid wins."""
    grid, refused, failed = Grid(structure, ranges), Counter[Text](), Counter[str]()
    present = grid.kind.design(structure.sections[0].geometry, structure.conditions, Record())
    queue = []
    for choice in grid.choices():
        try:
            parts = grid.search.certain(*grid.candidate(choice)[:2])
            queue.append((cost((amount for part in parts for amount in of_part(part)), prices), choice))
        except InputError as error:
            refused[error.text] += 1
    best: tuple[float, Choice] | None = None
    nearest: tuple[tuple[int, float], Check, Choice] | None = None
    calculated = 0
    for tried, (bound, choice) in enumerate(sorted(queue)):
        if best and bound > best[0] * (1 + _SLACK):
            break
        if progress:
            progress(tried, len(queue))
        record = _Screening(plain=not present.record.provisos)
        try:
            design = design_of(grid, choice, record)
            record.settle()
            found = cost(quantities_of(design), prices), choice
            best = min(best or found, found)
        except InputError as error:
            refused[error.text] += 1
            continue
        except _Failed:
            failed.update(check.key for check in record.failures)
            worst = max(record.failures, key=lambda check: check.ratio or math.inf)
            miss = -record.stages, worst.ratio or math.inf
            if nearest is None or miss < nearest[0]:
                nearest = miss, worst, choice
        calculated += 1
    obstacle = Obstacle(nearest[1], nearest[2], failed[nearest[1].key]) if nearest and not best else None
    return Outcome(best=best[1] if best else None, calculated=calculated, refused=refused, obstacle=obstacle)
