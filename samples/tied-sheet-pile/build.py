"""Sheet piles tied back to anchor piles."""

from pathlib import Path

from analysis.structures.excavation import Geometry
from samples.excavations import build_excavation

GEOMETRY = Geometry(
    depth=4.0,
    strut_depths=(1.0,),
    plan_length=10.0,
    plan_width=10.0,
    wall_type="sheet-pile",
    wall_section="II",
    wall_length=8.0,
    support_type="tie",
    strut_spacing=1.6,
    wale_sections=("C-125x65",),
    rod_diameters=(32.0,),
    rod_lengths=(6.9,),
    anchor_pile_section="H175",
    anchor_pile_length=4.5,
)


def build(folder: Path) -> None:
    """Write the model, and the drawing of its plan and section."""
    build_excavation(folder, GEOMETRY)
