"""The search for the cheapest culvert. Its opening and the ground stay where they are."""

from typing import get_args

from analysis.concrete.rebar import LayoutInput
from analysis.errors import InputError
from analysis.search import Search, Values, thicknesses
from analysis.space import Vector
from analysis.standards.structure_design_manual import THICKNESS_STEP
from analysis.structures.box_culvert.concrete import parts
from analysis.structures.box_culvert.conditions import Conditions
from analysis.structures.box_culvert.conditions.bars import Bars
from analysis.structures.box_culvert.geometry import Geometry
from analysis.text import Text

_LAYOUTS = [name for name, field in Bars.model_fields.items() if LayoutInput in get_args(field.annotation)]


def _ranges(box: Geometry, conditions: Conditions) -> dict[str, list[float]]:
    if not (conditions.road or conditions.skew):
        raise InputError(
            Text(
                "縦方向の耐震計算だけでは断面寸法が決まらない。road または skew を加えること",
                "the seismic method alone does not size the cross section; add the table road or skew",
            ),
            "road",
        )
    walls = max(box.left_wall_thickness, box.right_wall_thickness)
    return {
        "geometry.top_thickness": thicknesses(box.top_thickness, 0.2, THICKNESS_STEP),
        "geometry.bottom_thickness": thicknesses(box.bottom_thickness, 0.2, THICKNESS_STEP),
        "geometry.left_wall_thickness, geometry.right_wall_thickness": thicknesses(walls, 0.2, THICKNESS_STEP),
    }


def _invert(box: Geometry) -> Vector:
    return (box.left_wall_thickness - box.right_wall_thickness) / 2, 0.0, box.bottom_thickness


def _cover(present: Geometry, box: Geometry, conditions: Conditions) -> Values:
    """Earth takes the place of the concrete that the top slab loses."""
    lost = present.top_thickness + present.inner_height - box.top_thickness - box.inner_height
    return {"earth_cover": round(conditions.earth_cover + lost, 6)}


SEARCH = Search(
    ranges=_ranges,
    reopened=tuple(f"bars.{name}" for name in _LAYOUTS),
    certain=lambda box, conditions: parts(box, conditions.materials.strength),
    datum=_invert,
    following=_cover,
)
