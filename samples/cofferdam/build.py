"""A single-wall cofferdam at five water depths."""

from pathlib import Path

from analysis.structures.excavation import Geometry
from samples.excavations import build_excavation

GEOMETRY = Geometry(
    depth=5.0,
    plan_length=12.0,
    plan_width=8.0,
    wall_type="sheet-pile",
    wall_section="III",
    wall_length=11.0,
)


def build(folder: Path) -> None:
    """Write the model, and the drawing of its plan and section."""
    build_excavation(folder, GEOMETRY)
