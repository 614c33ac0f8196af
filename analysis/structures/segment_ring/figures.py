"""The subjects of the report's figures. Arrays follow the ring's nodes or elements, clockwise from the crown."""

from dataclasses import dataclass

from analysis.soil.ground import Ground
from analysis.space import Array


@dataclass(frozen=True)
class RingInGround:
    """The ring's place among the layers, in metres."""

    ground: Ground
    axis_depth: float
    outer_diameter: float
    inner_diameter: float
    base_depth: float


@dataclass(frozen=True)
class NormalLoads:
    """Pressures in kN/m2. `side` holds the side pressure at each node from the crown to the invert."""

    vertical: float
    side: Array
    weight: float
    weight_reaction: float
    ground_reaction: float


@dataclass(frozen=True)
class SeismicLoads:
    """At each node, the ground's displacement in mm relative to the invert, and the skin shear τ in kN/m2."""

    displacement: Array
    shear: Array


@dataclass(frozen=True)
class RingDiagrams:
    """Section forces side by side: a title and the values at both ends of each element, shaped (elements, 2)."""

    panels: tuple[tuple[str, Array], ...]
