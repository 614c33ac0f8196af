"""The whole design: its conditions, the choice of a wall, each case, and the members to build."""

from dataclasses import dataclass, field
from functools import partial

from analysis.design import Design
from analysis.inputs import with_values
from analysis.record import Record
from analysis.record.blocks import Figure, Topic
from analysis.structures.excavation import conventional, departures, givens, waivers
from analysis.structures.excavation import wall as walls
from analysis.structures.excavation.calculation import Outcome, calculate
from analysis.structures.excavation.choice import choose_wall
from analysis.structures.excavation.conditions import Conditions
from analysis.structures.excavation.drawdown import precautions
from analysis.structures.excavation.geometry import Geometry
from analysis.structures.excavation.level import Level
from analysis.structures.excavation.parts import level_parts, wall_parts
from analysis.structures.excavation.refusals import refuse_misfits
from analysis.structures.excavation.site import Stage, cases
from analysis.structures.excavation.wall_checks import TOE
from analysis.text import Text


@dataclass(frozen=True, kw_only=True)
class Excavation(Design):
    """A checked excavation. `levels` is empty where no supports could be sized; `precautions` holds no proviso."""

    geometry: Geometry
    conditions: Conditions
    wall: walls.Wall
    wall_length: float
    stages: tuple[Stage, ...]
    levels: tuple[Level, ...]
    precautions: tuple[Text, ...]

    @property
    def toe_depth(self) -> float:
        """Below the ground."""
        return self.geometry.head_depth + self.wall_length


@dataclass(frozen=True)
class GeneralView:
    """A figure of the works, in plan or in section."""

    works: Excavation = field(repr=False, compare=False)
    plan: bool


def design(geometry: Geometry, conditions: Conditions, record: Record) -> Excavation:
    """Check an excavation through all its stages, selecting the members and the wall length that are not specified."""
    refuse_misfits(geometry, conditions)
    sites = cases(geometry, conditions, conditions.ground)
    sites[0].require_soil(sites[0].depth, Text("掘削底面", "the excavation base"))
    wall, length = choose_wall(sites)
    sites[0].require_soil(sites[0].head + length, TOE)
    with record.section(Text("設計条件", "Design conditions")):
        figure_at = len(record.blocks)
        sites = cases(geometry, givens.describe(record, sites[0]), conditions.ground)
        with record.section(Text("土留め壁と地盤ばね", "Wall and soil springs")):
            walls.describe(record, sites[0], wall)
        if conditions.method == "conventional" or not geometry.strut_depths:
            with record.section(Text("土圧係数", "Earth pressure coefficients")):
                conventional.tabulate_coefficients(record, sites[0])
    if conditions.cofferdam is None:
        outcome = calculate(record, sites[0], wall, length)
    else:
        for number, site in enumerate(sites, 1):
            with record.section(
                Text(f"ケース {number} (水深 {site.depth:g} m)", f"Case {number}, {site.depth:g} m of water")
            ):
                outcome = calculate(record, site, wall, length)
        record.keep("wall.length", length, "m")
    record.highlight(*_KEY_CHECKS)
    recheck = partial(_recheck, geometry, wall, outcome)
    waivers.state(record, geometry, conditions, recheck)
    departures.warn(record, conditions, sites, outcome.length, recheck)
    parts = list(wall_parts(geometry, wall, length, outcome.lagging))
    parts += [part for level in outcome.levels for part in level_parts(level, geometry, wall)]
    works = Excavation(
        geometry=geometry,
        record=record,
        parts=tuple(parts),
        conditions=conditions,
        wall=wall,
        wall_length=length,
        stages=sites[-1].stages,
        levels=outcome.levels,
        precautions=precautions(sites[-1]),
    )
    if record.detailed:
        record.blocks[figure_at:figure_at] = [
            Figure(_SECTION, GeneralView(works, False)),
            Figure(_PLAN, GeneralView(works, True)),
        ]
    return works


def _recheck(geometry: Geometry, wall: walls.Wall, built: Outcome, conditions: Conditions) -> Record:
    """The checks of the same members under other conditions."""
    if built.lagging:
        conditions = with_values(conditions, {"lagging.thickness": built.lagging.thickness})
    trial = Record()
    for site in cases(geometry, conditions, conditions.ground):
        calculate(trial, site, walls.wall_of(site, wall.section), built.length, built.levels)
    return trial


_SECTION, _PLAN = Text("断面図", "Section"), Text("平面図", "Plan")
_KEY_CHECKS = (
    Topic(
        Text("根入れ", "Embedment"),
        ("wall.*embedment", "wall.*balance_depth", "wall.*equilibrium", "wall.*elastic_*"),
    ),
    Topic(Text("土留め壁の応力度", "Stress of the wall"), ("wall.*_stress",)),
    Topic(Text("土留め壁の変位", "Displacement of the wall"), ("wall.*displacement*",)),
    Topic(Text("鉛直支持力", "Bearing"), ("wall.*bearing",)),
    Topic(
        Text("ボイリング・パイピング", "Boiling and piping"),
        ("boiling.*", "piping.*", "floor.*boiling", "floor.*piping"),
    ),
    Topic(
        Text("ヒービング・盤ぶくれ", "Heaving and uplift"), ("heaving.*", "uplift.*", "floor.*heaving", "floor.*uplift")
    ),
    Topic(Text("横矢板", "Lagging"), ("lagging*",)),
    Topic(Text("腹起し", "Wales"), ("wale.*",)),
    Topic(Text("切ばり・火打ち", "Struts and corner braces"), ("strut.*", "corner_brace.*")),
    Topic(Text("グラウンドアンカー", "Ground anchors"), ("anchor.*", "pedestal.*", "bracket.*")),
    Topic(Text("タイロッド・控え杭", "Tie rods and anchor piles"), ("tie.*", "anchor_pile.*")),
)
"""A design shows those that it has checks for: a wall either seeps or is lagged, and has one type of support."""
