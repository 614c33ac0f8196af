"""What a road deck is designed from."""

from typing import ClassVar, Literal

from analysis.basis import StructureConditions
from analysis.inputs import Input, field
from analysis.standards.kinki_common.road_decks import IMPACT, IMPACT_FACTOR
from analysis.standards.temporary_structures.steel import BOLTS
from analysis.steel.bolts import BoltSize
from analysis.steel.members import Steel
from analysis.structures.road_deck.basis import BOLT_SHEAR, ROAD
from analysis.traffic.bearer import Bearer, SharedBearer
from analysis.traffic.girder import Girder
from analysis.traffic.loads import Traffic


class DeckTraffic(Traffic):
    """The T load, and which way it runs relative to the girders."""

    impact: float = field("衝撃係数", "Impact factor", "-", "i", default=IMPACT, source=IMPACT_FACTOR, ge=0, le=1)
    direction: Literal["both", "across", "along"] = field(
        "桁に対する進行方向",
        "Direction to the girders",
        default="both",
        choices={"both": ("直角と平行", "across and along"), "across": ("直角", "across"), "along": ("平行", "along")},
    )


class Bearers(Input):
    """The bearers (桁受) and their high-strength bolts."""

    bolt: BoltSize = field("取付ボルト (F10T)", "Bolt (F10T)", default="M20")
    bolt_shear: float = field(
        "ボルトの許容せん断応力度 (割増し前)",
        "Bolt shear, before the increase",
        "N/mm2",
        "τ_b",
        default=BOLT_SHEAR,
        source=BOLTS,
        ge=1,
        le=200,
    )
    wall: Bearer = field("土留め側の桁受", "Bearer at the wall", default=Bearer())
    intermediate: SharedBearer = field("中間杭部の桁受", "Bearer on the intermediate piles", default=SharedBearer())
    pit_sheets: int | None = field(
        "土留めの計算で桁 1 本を分担する鋼矢板の枚数",
        "Sheets to a girder, in the wall's design",
        "-",
        default=None,
        ge=1,
        le=10,
    )


class Conditions(StructureConditions):
    """Sections that are not specified are selected automatically."""

    standards: ClassVar = {"road": ROAD}

    traffic: DeckTraffic = field("活荷重", "Live load")
    girder: Girder = field("覆工受桁", "Girder", default=Girder())
    bearer: Bearers = field("桁受", "Bearers", default=Bearers())
    steel: Steel = field("鋼材", "Steel", default=Steel())
