"""The calculation of falsework: its conditions, the design of its type, and what every type shares."""

from dataclasses import dataclass

from analysis.design import Design
from analysis.inputs import with_values
from analysis.record import Note, Record
from analysis.record.blocks import Topic
from analysis.structures.falsework.conditions import Conditions
from analysis.structures.falsework.frames.design import design_frames
from analysis.structures.falsework.geometry import Geometry
from analysis.structures.falsework.girders.design import design_girders
from analysis.structures.falsework.givens import print_conditions, print_geometry
from analysis.structures.falsework.layout import FalseworkLayout
from analysis.structures.falsework.loads import warn_of_light_loads
from analysis.structures.falsework.slab.design import design_slab
from analysis.structures.falsework.truss.design import design_truss
from analysis.structures.falsework.tube_steel import warn_of_stk400
from analysis.structures.falsework.waivers import waivers
from analysis.text import Text
from analysis.waivers import weigh

_BRACING = Topic(Text("水平荷重を受ける単管", "Bracing pipes"), ("bracing.*",))
_NOT_COVERED = Text(
    "型枠 (せき板と根太)、基礎と地盤の支持力、風荷重、打設順序による偏載。",
    "The formwork itself, the foundations, wind, and uneven loads while the concrete is placed.",
)


@dataclass(frozen=True, kw_only=True)
class Falsework(Design):
    """Checked falsework."""

    layout: FalseworkLayout


def design(geometry: Geometry, conditions: Conditions, record: Record) -> Falsework:
    """Select what is not specified, and check it."""
    with record.section(Text("設計条件", "Design conditions")):
        record.figure(Text("支持するコンクリート", "The concrete to be carried"), geometry)
        sizes = print_geometry(record, geometry, conditions)
        given = print_conditions(record, geometry, conditions)
    layout = _design(record, sizes, given)
    built = with_values(conditions, layout.selected)

    def check(trial: Record, strict: Conditions) -> None:
        _design(trial, geometry, strict)

    weigh(record, built, waivers(built), check)
    warn_of_stk400(record, built, check)
    warn_of_light_loads(record, conditions.loads)
    with record.section(Text("支保工の構成", "The falsework as built")):
        record.figure(layout.title, layout)
    record.note(Note.NOT_COVERED, _NOT_COVERED)
    record.highlight(_BRACING)
    return Falsework(geometry=geometry, record=record, parts=layout.parts, layout=layout)


def _design(record: Record, geometry: Geometry, given: Conditions) -> FalseworkLayout:
    if given.frame:
        return design_frames(record, geometry, given.loads, given.frame, given.bracing)
    if given.slab:
        return design_slab(record, geometry, given.loads, given.slab, given.bracing)
    if given.truss:
        return design_truss(record, geometry, given.loads, given.truss)
    return design_girders(record, geometry, given.loads, given.girder, given.bent, given.bracing)
