"""What a model holds that is no structure."""

from dataclasses import dataclass

from analysis.text import Text, join


@dataclass(frozen=True)
class Skipped:
    """Something in a model that is not a structure we know, and why."""

    id: str
    reason: Text
    name: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "reason", join(self.reason))
