"""What a model holds that is no structure."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Skipped:
    """Something in a model that is not a structure we know, and why."""

    id: str
    reason: str
    name: str = ""
