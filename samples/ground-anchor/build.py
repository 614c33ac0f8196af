"""Soldier piles on two levels of ground anchors."""

from pathlib import Path

from analysis.structures.excavation import Geometry
from samples.excavations import build_excavation

GEOMETRY = Geometry(
    depth=7.0,
    strut_depths=(1.0, 4.0),
    plan_length=15.0,
    plan_width=9.0,
    wall_type="soldier-pile",
    wall_section="H300",
    wall_length=9.5,
    pile_spacing=1.5,
    support_type="anchor",
    strut_spacing=3.0,
    anchor_angle=30.0,
    wale_sections=("H250L",),
    rod_lengths=(9.5, 7.5),
)


def build(folder: Path) -> None:
    """Write the model, and the drawing of its plan and section."""
    build_excavation(folder, GEOMETRY, leave_out=("pedestal", "bracket"))
