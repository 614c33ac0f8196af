"""A soldier-pile excavation 8 m square and 3 m deep."""

from pathlib import Path

from analysis.structures.excavation import Geometry
from samples.decked import build_under

GEOMETRY = Geometry(
    depth=3.0,
    strut_depths=(1.0,),
    plan_length=8.0,
    plan_width=8.0,
    wall_type="soldier-pile",
    pile_spacing=1.5,
    strut_spacing=3.0,
)


def build(folder: Path) -> None:
    """Write the model and the drawing."""
    build_under(folder, GEOMETRY)
