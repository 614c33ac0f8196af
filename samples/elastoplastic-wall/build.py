"""A deep trench by the elasto-plastic method."""

from pathlib import Path

from analysis.structures.excavation import Geometry
from samples.excavations import build_excavation

GEOMETRY = Geometry(
    depth=15.0,
    strut_depths=(1.0, 4.0, 7.0, 10.0, 13.0),
    plan_length=20.0,
    plan_width=5.0,
    wall_type="sheet-pile",
    wall_section="III",
    wall_length=18.0,
    strut_spacing=5.0,
    strut_sections=("H300L",),
)


def build(folder: Path) -> None:
    """Write the model, and the drawing of its plan and section."""
    build_excavation(folder, GEOMETRY, leave_out=("wale",))
