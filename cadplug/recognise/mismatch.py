"""How a recogniser says that a shape is not of its kind."""

from collections.abc import Iterable, Iterator

from analysis.text import Text
from cadplug.model import Body, Region
from cadplug.model.skipped import Skipped


class MismatchError(Exception):
    """A shape is not of a kind. It has a `reason` only if it is near enough to one to be worth telling the user."""

    def __init__(self, reason: Text | None = None) -> None:
        super().__init__(reason.en if reason else "")
        self.reason = reason

    def skipped(self, things: Iterable[Body | Region]) -> Iterator[Skipped]:
        """The bodies or outlines with the reason; none if there is none."""
        if self.reason:
            for thing in things:
                yield Skipped(thing.id, self.reason, thing.name if isinstance(thing, Body) else thing.layer)
