"""Sheet piles on three levels of struts with corner braces, under a road deck."""

from pathlib import Path

from analysis.structures.excavation import Geometry
from samples.excavations import build_excavation

GEOMETRY = Geometry(
    depth=9.0,
    strut_depths=(1.6, 4.0, 7.0),
    plan_length=14.0,
    plan_width=8.0,
    wall_type="sheet-pile",
    wall_section="IV",
    wall_length=15.0,
    head_depth=0.5,
    strut_spacing=3.0,
    strut_offsets=(4.0, 7.0, 10.0),
    long_strut_offsets=(4.0,),
    brace_leg=2.5,
    wale_sections=("H350L",),
    strut_sections=("H300L",),
    brace_sections=("H300L",),
)


def build(folder: Path) -> None:
    """Write the model, and the drawing of its plan and section."""
    build_excavation(folder, GEOMETRY)
