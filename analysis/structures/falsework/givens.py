"""The design conditions as the report prints them: every input that this falsework uses, and no other."""

from collections.abc import Iterator

from analysis.inputs import ORIGINS
from analysis.record import Record
from analysis.record.blocks import Cell
from analysis.structures.falsework.conditions import Conditions
from analysis.structures.falsework.geometry import Geometry
from analysis.text import Text, Words

_STRIPS: tuple[Words, ...] = (
    Text("幅 bs\nm", "Width bs\nm"),
    Text("外側の厚さ to\nm", "Outer depth to\nm"),
    Text("内側の厚さ ti\nm", "Inner depth ti\nm"),
    Text("区分", "Origin"),
)


def print_geometry(record: Record, geometry: Geometry, conditions: Conditions) -> Geometry:
    """Returns it with its numbers as symbols. Only frames under a voided slab count on the voids."""
    unused = [] if conditions.slab and geometry.voids else ["voids", "void_diameter", "solid_length"]
    sizes = record.given(geometry, Text("形状寸法", "Dimensions"), omit=unused + ["height"] * bool(conditions.truss))
    if geometry.overhang:
        origin = ORIGINS[geometry.provenance("overhang").origin]
        rows: Iterator[list[Cell]] = (
            [strip.width, strip.outer_depth, strip.inner_depth, origin] for strip in geometry.overhang
        )
        record.table(Text("張出し部の形状 (先端から)", "The overhang, from its tip"), _STRIPS, rows)
    return sizes


def print_conditions(record: Record, geometry: Geometry, conditions: Conditions) -> Conditions:
    """Returns them with their numbers as symbols."""
    return record.given(conditions, omit=list(_unused(geometry, conditions)))


def _unused(geometry: Geometry, conditions: Conditions) -> Iterator[str]:
    if not (conditions.frame or conditions.slab or conditions.bent):
        yield "bracing"
    if conditions.frame and not conditions.frame.check_supports:
        yield from ("frame.shear", "frame.bearing")
    if not geometry.overhang:
        yield from ("slab.overhang_frame_width", "slab.overhang_frames", "slab.overhang_tiers")
    if conditions.truss and conditions.truss.tied_through:
        yield from ("truss.bolts.anchor_tension", "truss.bolts.tension_anchors")
