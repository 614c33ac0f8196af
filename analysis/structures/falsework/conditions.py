"""What falsework is designed from. Each type's own table is in its folder."""

from typing import ClassVar, Self

from pydantic import model_validator

from analysis.basis import StructureConditions
from analysis.errors import InputError
from analysis.inputs import field
from analysis.structures.falsework.bracing import Bracing
from analysis.structures.falsework.frames.conditions import FrameFalsework
from analysis.structures.falsework.girders.conditions import BentFalsework, GirderFalsework
from analysis.structures.falsework.loads import Loads
from analysis.structures.falsework.slab.conditions import SlabFalsework
from analysis.structures.falsework.truss.conditions import TrussFalsework
from analysis.text import Text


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
            raise InputError(
                Text(
                    "frame、truss、slab、girder、bent のうち 1 つの表だけを書くこと（girder と bent は併用できる）",
                    "give exactly one of the tables frame, truss, slab, and girder or bent (or those two)",
                )
            )
        return self
