"""What a model holds that is no structure."""

from dataclasses import dataclass

from analysis.text import Text


@dataclass(frozen=True)
class Skipped:
    """Something in a model that is not a structure we know, and why."""

    id: str
    reason: Text
    name: str = ""
