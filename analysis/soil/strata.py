"""The allowable bearing that is customary for a soil (許容鉛直支持力度の目安), and the layer that a base overloads.

The values are the wall guideline's. Its table has no N for gravel and rock: those here are customary, and rock counts
as soft rock, since a log gives no strength.
"""

import math
from typing import NamedTuple

from analysis.soil.ground import KIND_NAMES, Ground, Layer, Slice, SoilKind
from analysis.standards.retaining_walls.bearing_ground import BEARING_GROUNDS, GroundClass
from analysis.text import Text

_CLASSES: dict[SoilKind, dict[int, GroundClass]] = {
    "rock": {30: "soft-rock"},
    "gravel": {30: "dense-gravel", 20: "loose-gravel"},
    "sand": {30: "dense-sand", 20: "medium-sand"},
    "clay": {15: "very-stiff-clay", 10: "stiff-clay"},
}
"""From each N, the row of the table. A soil below the last N is no bearing stratum (支持層)."""
_REACH = 2.0  # base widths
_SPREAD = 30.0  # degrees at which the base pressure spreads downwards


class Stratum(NamedTuple):
    """A layer under a base, and the pressure in kN/m2 that reaches its top."""

    part: Slice
    load: float

    @property
    def tabled(self) -> float:
        """Its customary bearing."""
        return tabled_bearing(self.part.layer)

    @property
    def name(self) -> Text:
        """Its soil, depth and N. The English one needs an article."""
        soil, at, n = KIND_NAMES[self.part.layer.kind], f"{self.part.top:.2f} m", f"N = {self.part.layer.n_value:g}"
        return Text(f"深度 {at} の{soil.ja} ({n})", f"{soil.en} at {at} ({n})")


def tabled_bearing(layer: Layer) -> float:
    """In kN/m2; 0 for a soil that is no bearing stratum."""
    rows = (row for n_value, row in _CLASSES[layer.kind].items() if layer.n_value >= n_value)
    return next((BEARING_GROUNDS[row].allowable_bearing for row in rows), 0.0)


def strata(ground: Ground, depth: float, width: float, pressure: float) -> list[Stratum]:
    """The known layers that a strip at `depth` loads with `pressure`, from the top. The ground must reach below it."""
    spread = 2 * math.tan(math.radians(_SPREAD)) / width
    parts = ground.slices(depth, min(depth + _REACH * width, ground.depth))
    return [Stratum(part, pressure / (1 + spread * (part.top - depth))) for part in parts]
