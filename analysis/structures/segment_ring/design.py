"""The whole calculation of a segment ring, in the order of its report."""

from dataclasses import dataclass

from analysis.design import Design
from analysis.record import Note, Record
from analysis.record.blocks import Topic
from analysis.record.numbers import ratio_text
from analysis.soil.ground import Ground
from analysis.soil.seismic import Motion, ground_motion
from analysis.source import GEOMETRY
from analysis.structures.segment_ring.cage import Cage
from analysis.structures.segment_ring.cases import load_cases
from analysis.structures.segment_ring.checking import Loading, check_ring, find_forces
from analysis.structures.segment_ring.conditions import Conditions
from analysis.structures.segment_ring.earth import unloaded_cases
from analysis.structures.segment_ring.geometry import Geometry
from analysis.structures.segment_ring.givens import state_conditions
from analysis.structures.segment_ring.layout import RingLayout, lay_out, parts_of
from analysis.structures.segment_ring.lining import Lining, lining_of, require_buildable
from analysis.structures.segment_ring.longitudinal import check_longitudinal
from analysis.structures.segment_ring.main_bars import check_cage, choose_cage
from analysis.structures.segment_ring.scope import state_range
from analysis.structures.segment_ring.sensitivity import Sensitivity
from analysis.text import Text

_KEY_CHECKS = (
    Topic(Text("常時の応力度", "Stresses in the normal state"), ("ring*.normal.segment.*", "ring*.normal.joint.*")),
    Topic(Text("浮上り", "Uplift"), ("ring.normal.uplift",)),
    Topic(Text("地震時の主断面", "Segment in an earthquake"), ("ring*.level_1.segment.*", "ring*.segment.governing.*")),
    Topic(Text("地震時の継手部", "Joint in an earthquake"), ("ring*.level_1.joint.*", "ring*.joint.governing.*")),
    Topic(Text("継手金物とアンカー筋", "Connectors and anchor bars"), ("ring*.connector.*", "ring*.anchor.*")),
    Topic(Text("管軸方向のセグメント", "Segments along the axis"), ("longitudinal.segment.*",)),
    Topic(Text("リング継手", "Ring joints"), ("longitudinal.ring_bolt.*", "longitudinal.joint_opening")),
)


@dataclass(frozen=True, kw_only=True)
class RingDesign(Design):
    """A checked ring. Its axes start on the tunnel's axis, at the first ring's near face."""

    geometry: Geometry
    conditions: Conditions
    layout: RingLayout
    cage: Cage


def design(geometry: Geometry, conditions: Conditions, record: Record) -> RingDesign:
    """Check a ring along and across its axis, and select the main bars that are not specified."""
    require_buildable(geometry, conditions)
    invert = conditions.axis_depth + geometry.outer_diameter / 2
    _require_strength(conditions.ground, invert)
    record.highlight(*_KEY_CHECKS)
    with record.section(Text("設計条件", "Design conditions")):
        shape, given = state_conditions(record, geometry, conditions)
        with record.section(Text("断面諸元", "Section properties"), GEOMETRY):
            lining = lining_of(record, shape, given)
    with record.section(Text("地盤モデル", "Ground model")):
        motion = ground_motion(record, conditions.ground, given.earthquake)
        motion.require_above_base(invert, Text("リング", "the ring"), "axis_depth")
    with record.section(Text("管軸方向の検討", "Along the axis")):
        check_longitudinal(record, lining, given, motion)
    cases, sensitivity = load_cases(conditions, geometry.outer_diameter), Sensitivity(geometry, conditions)
    loadings = find_forces(record, lining, given, cases, motion)
    bare = unloaded_cases(conditions, cases, geometry.outer_diameter)
    unloaded = find_forces(Record(), lining, conditions, bare, motion)
    with record.section(Text("配筋", "Reinforcement")):
        cage = choose_cage(record, geometry, conditions, [*loadings, *unloaded], sensitivity.trials)
        check_cage(record, cage)
    check_ring(record, lining, given, cage, loadings)
    if unloaded:
        _check_unloaded(record, lining, given, cage, motion, unloaded)
    record.settle()
    state_range(record, geometry, conditions, cases[0].ground, motion)
    if record.verdict == "ok":
        sensitivity.state(record, cage)
    layout = lay_out(record, geometry, conditions)
    parts, bars = parts_of(geometry, conditions, layout), cage.bars(layout)
    return RingDesign(
        geometry=geometry, conditions=conditions, record=record, layout=layout, cage=cage, parts=parts, bars=bars
    )


def _check_unloaded(
    record: Record, lining: Lining, conditions: Conditions, cage: Cage, motion: Motion, loadings: list[Loading]
) -> None:
    """The cases without the surcharge are printed in full only where they decide."""
    trial = Record()
    check_ring(trial, lining, cage.conditions, cage, loadings)
    worst, so_far = ((found.governing.ratio or 0.0) if found.governing else 0.0 for found in (trial, record))
    if worst > so_far or (trial.verdict == "ng" and record.verdict != "ng"):
        cases = [loading.case for loading in loadings if loading.state == "normal"]
        check_ring(record, lining, conditions, cage, find_forces(record, lining, conditions, cases, motion))
        return
    record.note(
        Note.ASSUMPTION,
        Text(
            f"上載荷重がない場合も照査したが、照査比は最大 {ratio_text(worst)} で支配的でないので、計算は示さない。",
            f"The ring is also checked without the surcharge. That does not govern, with a ratio of at most "
            f"{ratio_text(worst)}, so it is not printed.",
        ),
    )


def _require_strength(ground: Ground, invert: float) -> None:
    """Only the layers down to the invert load the ring; those below, rock among them, need no c and φ."""
    reached = 1 + sum(bottom < invert for bottom in ground.bottoms)
    above = ground.model_copy(update={"layers": ground.layers[:reached]})
    above.require(
        "friction_angle", "cohesion", purpose=Text("リングに作用する荷重の算定", "the load on a segment ring")
    )
