"""What a report's load diagram of a beam shows."""

from typing import NamedTuple


class Spread(NamedTuple):
    """A uniform load between two positions in m, with its symbol and its intensity in kN/m."""

    symbol: str
    start: float
    end: float
    intensity: float


class LoadedBeam(NamedTuple):
    """A beam's supports and unit point loads by their positions in m, and its uniform loads from the lowest up."""

    supports: tuple[float, ...]
    points: tuple[float, ...] = ()
    spreads: tuple[Spread, ...] = ()
