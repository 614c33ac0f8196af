"""Falsework (支保工): frames, girders, bents, a triangular truss, or frames under a voided slab."""

from dataclasses import dataclass
from typing import ClassVar, Self

from pydantic import model_validator

from analysis.basis import StructureConditions
from analysis.calculation import Calculation
from analysis.design import Design
from analysis.inputs import field, with_values
from analysis.record import Note, Record
from analysis.structures.falsework.bracing import Bracing
from analysis.structures.falsework.frames.design import FrameFalsework, design_frames
from analysis.structures.falsework.geometry import Geometry, Loads
from analysis.structures.falsework.girders.bents import BentFalsework
from analysis.structures.falsework.girders.design import GirderFalsework, design_girders
from analysis.structures.falsework.layout import Layout
from analysis.structures.falsework.slab.design import SlabFalsework, design_slab
from analysis.structures.falsework.truss.conditions import TrussFalsework
from analysis.structures.falsework.truss.design import design_truss
from analysis.structures.falsework.waivers import waivers, warn_of_light_loads
from analysis.text import Text
from analysis.waivers import weigh

__all__ = ["CALCULATION", "Conditions", "Falsework", "Geometry", "design"]


class Conditions(StructureConditions):
    """The table that is present says which falsework it is. Only `girder` and `bent` go together."""

    usual: ClassVar = ("frame", "height")

    loads: Loads = field("荷重", "Loads")
    frame: FrameFalsework | None = field("鳥居型支保工", "Frames under timbers", default=None)
    girder: GirderFalsework | None = field("桁式支保工", "Truss girders", default=None)
    bent: BentFalsework | None = field("簡易鋼ベント", "Steel bents", default=None)
    truss: TrussFalsework | None = field("三角トラス", "Triangular truss", default=None)
    slab: SlabFalsework | None = field("枠組式支保工", "Frames under a voided slab", default=None)
    bracing: Bracing = field("水平荷重を受ける単管", "Bracing pipes", default=Bracing())

    @model_validator(mode="after")
    def _one_method(self) -> Self:
        if sum(table is not None for table in (self.frame, self.girder or self.bent, self.truss, self.slab)) != 1:
            raise ValueError("give exactly one of the tables frame, truss, slab, and girder or bent (or those two)")
        return self


@dataclass(frozen=True, kw_only=True)
class Falsework(Design):
    """Checked falsework."""

    layout: Layout


def design(geometry: Geometry, conditions: Conditions, record: Record) -> Falsework:
    """Choose what is open, and check it."""
    with record.section(Text("設計条件", "Design conditions")):
        record.figure(Text("支持するコンクリート", "The concrete to be carried"), geometry)
        sizes = record.given(geometry, Text("形状寸法", "Dimensions"))
        braced = conditions.frame or conditions.slab or conditions.bent
        given = record.given(conditions, omit=() if braced else ("bracing",))
    layout = _design(record, sizes, given)
    built = with_values(conditions, layout.chosen)
    weigh(record, built, waivers(built), lambda trial, strict: _design(trial, geometry, strict))
    warn_of_light_loads(record, conditions.loads)
    with record.section(Text("支保工の構成", "The falsework as built")):
        record.figure(layout.title, layout)
    record.note(
        Note.NOT_COVERED,
        Text(
            "型枠 (せき板と根太)、基礎と地盤の支持力、風荷重、打設順序による偏載。",
            "The formwork itself, the foundations, wind, and uneven loads while the concrete is placed.",
        ),
    )
    return Falsework(geometry=geometry, record=record, parts=layout.parts, layout=layout)


def _design(record: Record, geometry: Geometry, given: Conditions) -> Layout:
    if given.frame:
        return design_frames(record, geometry, given.loads, given.frame, given.bracing)
    if given.slab:
        return design_slab(record, geometry, given.loads, given.slab, given.bracing)
    if given.truss:
        return design_truss(record, geometry, given.loads, given.truss)
    return design_girders(record, geometry, given.loads, given.girder, given.bent, given.bracing)


CALCULATION = Calculation(Geometry, Conditions, design)
