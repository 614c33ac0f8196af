"""The calculation of dewatering, in the order of its report."""

from dataclasses import dataclass

from analysis.design import Design
from analysis.record import Note, Record
from analysis.record.blocks import Topic
from analysis.record.formula import greatest
from analysis.source import GEOMETRY
from analysis.structures.dewatering import well
from analysis.structures.dewatering.conditions import Conditions
from analysis.structures.dewatering.geometry import Geometry
from analysis.structures.dewatering.layout import DewateringLayout
from analysis.structures.dewatering.pumps import check_lift, check_pumps
from analysis.structures.dewatering.scope import state_range
from analysis.text import Text

_KEY_CHECKS = (
    Topic(Text("水位の低下", "Lowering of the water"), ("well.water_level",)),
    Topic(Text("ポンプの排水能力", "Capacity of the pumps"), ("pumps.capacity",)),
    Topic(Text("ポンプの揚程", "Head of the pumps"), ("pumps.lift",)),
)
_ASSUMED = Text(
    "均質な不圧帯水層の定常流とし、土留め壁の遮水効果は見込まない。",
    "Flow is steady in one uniform unconfined aquifer, and the wall is not counted on to cut it off.",
)
_NOT_COVERED = Text(
    "雨水、被圧地下水、管路の損失水頭、予備ポンプ、水位低下による周辺の沈下。",
    "Rain, artesian water, losses in the pipes, standby pumps, and settlement round the excavation.",
)


@dataclass(frozen=True, kw_only=True)
class Dewatering(Design):
    """Checked dewatering."""

    layout: DewateringLayout


def design(geometry: Geometry, conditions: Conditions, record: Record) -> Dewatering:
    """Lower the water to its target, which is the excavation base unless specified."""
    with record.section(Text("設計条件", "Design conditions")):
        excavation = record.given(geometry, Text("形状寸法", "Dimensions"))
        site = record.given(conditions, Text("地下水（深さは地表面から）", "Groundwater (depths from the ground)"))
    with record.section(Text("仮想井戸と影響半径", "Equivalent well and radius of influence"), GEOMETRY):
        target = _target_depth(record, excavation, site)
        equivalent = well.equivalent_well(record, excavation, site, target)
    with record.section(well.INFLOW):
        inflow = well.design_inflow(record, site, equivalent)
    with record.section(Text("ポンプ", "Pumps")):
        pumps = check_pumps(record, site.pump, inflow)
        if pumps:
            check_lift(record, site.pump, target + site.well_length)
        radius, influence = float(equivalent.radius), float(equivalent.influence)
        layout = DewateringLayout(geometry, conditions, float(target), radius, influence, float(inflow.design), pumps)
        record.figure(Text("掘削と水位", "The excavation and the water"), layout)
    state_range(record, layout, inflow.unmodified)
    record.note(Note.ASSUMPTION, _ASSUMED)
    record.note(Note.NOT_COVERED, _NOT_COVERED)
    record.highlight(*_KEY_CHECKS)
    return Dewatering(geometry=geometry, record=record, parts=layout.parts, layout=layout)


def _target_depth(record: Record, excavation: Geometry, site: Conditions) -> float:
    """Water that is left above the excavation base fails."""
    target = site.target_depth or record.let(
        "z_t", excavation.depth, "m", Text("計画水位（掘削底面）", "Lowered water, at the excavation base")
    )
    if (level := greatest(target, site.water_depth)) < excavation.depth:
        label = Text("掘削中の水位の深さ", "Depth of the water during the work")
        record.check("well.water_level", label, level, excavation.depth, "m", at_least=True, source=GEOMETRY)
    return target
