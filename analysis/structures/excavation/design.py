"""The whole design: its conditions, the choice of a wall, each case, and the members to build."""

from dataclasses import dataclass, field

from analysis.design import Design
from analysis.inputs import meanings, with_values
from analysis.record import Note, Record
from analysis.record.blocks import Figure
from analysis.structures.excavation import waivers
from analysis.structures.excavation import wall as walls
from analysis.structures.excavation.calculation import Outcome, calculate
from analysis.structures.excavation.choice import choose_wall
from analysis.structures.excavation.conditions import Conditions
from analysis.structures.excavation.drawdown import precautions
from analysis.structures.excavation.geometry import Geometry
from analysis.structures.excavation.level import Level
from analysis.structures.excavation.parts import level_parts, wall_parts
from analysis.structures.excavation.pit import Stage, cases, refuse_misfits
from analysis.text import Text, join


@dataclass(frozen=True, kw_only=True)
class Excavation(Design):
    """A checked pit. `levels` is empty where the supports could not be sized; no proviso is among `precautions`."""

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
class Picture:
    """A figure of the works, in plan or in section."""

    works: Excavation = field(repr=False, compare=False)
    plan: bool


def design(geometry: Geometry, conditions: Conditions, record: Record) -> Excavation:
    """Check a pit through all its stages, choosing the members and the wall length that are left open."""
    refuse_misfits(geometry, conditions)
    pits = cases(geometry, conditions, conditions.ground)
    pits[0].require_soil(pits[0].depth, "the floor")
    wall, length = choose_wall(pits)
    pits[0].require_soil(pits[0].head + length, "the toe of the wall")
    with record.section(Text("設計条件", "Design conditions")):
        figure_at = len(record.blocks)
        pits = cases(geometry, _describe(record, geometry, conditions), conditions.ground)
        with record.section(Text("土留め壁と地盤ばね", "Wall and soil springs")):
            walls.describe(record, pits[0], wall)
    if conditions.cofferdam is None:
        outcome = calculate(record, pits[0], wall, length)
    else:
        for number, pit in enumerate(pits, 1):
            with record.section(
                Text(f"ケース {number} (水深 {pit.depth:g} m)", f"Case {number}, {pit.depth:g} m of water")
            ):
                outcome = calculate(record, pit, wall, length)
        record.keep("wall.length", length, "m")
    waivers.state(record, geometry, conditions, lambda strict: _recheck(geometry, strict, wall, outcome))
    parts = list(wall_parts(geometry, wall, length, outcome.boards))
    parts += [part for level in outcome.levels for part in level_parts(level, geometry, wall)]
    works = Excavation(
        geometry=geometry,
        record=record,
        parts=tuple(parts),
        conditions=conditions,
        wall=wall,
        wall_length=length,
        stages=pits[-1].stages,
        levels=outcome.levels,
        precautions=precautions(pits[-1]),
    )
    if record.detailed:
        record.blocks[figure_at:figure_at] = [
            Figure(_SECTION, Picture(works, False)),
            Figure(_PLAN, Picture(works, True)),
        ]
    return works


def _recheck(geometry: Geometry, conditions: Conditions, wall: walls.Wall, built: Outcome) -> Record:
    """The checks of the same members under other conditions."""
    if built.boards:
        conditions = with_values(conditions, {"lagging.thickness": built.boards.thickness})
    trial = Record()
    for pit in cases(geometry, conditions, conditions.ground):
        calculate(trial, pit, walls.wall_of(pit, wall.section), built.length, built.levels)
    return trial


def _describe(record: Record, geometry: Geometry, conditions: Conditions) -> Conditions:
    """Print the inputs that this pit uses, and return the conditions with their numbers as symbols."""
    supports = geometry.support_type if geometry.strut_depths else None
    used = {
        "support_type": supports,
        "posts": supports == "strut",
        "overdig": supports and not conditions.overdigs,
        "pressure": conditions.method == "conventional" and not conditions.cofferdam,
        "staging": conditions.method == "elastoplastic",
        "bearing": conditions.deck or supports == "anchor",
        "drained": geometry.wall_type == "soldier-pile",
        "lagging": geometry.wall_type == "soldier-pile",
        "bracing": supports == "strut",
        "anchors": supports == "anchor",
        "ties": supports == "tie",
    }
    omit = ["ground", *(name for name, wanted in used.items() if not wanted)]
    record.given(geometry, Text("形状寸法", "Geometry"), omit=omit)
    named = record.given(conditions, Text("荷重と計算法", "Loads and method"), omit=omit)
    flooded = {"water_depth": 0.0} if conditions.cofferdam else {}
    conditions.ground.model_copy(update=flooded).describe(record)
    if geometry.reopened:
        names = join(*(meanings(Geometry)[key].label for key in geometry.reopened), separator=Text("、", "; "))
        record.note(Note.WARNING, join(_REOPENED, names))
    if conditions.cofferdam:
        record.note(Note.ASSUMPTION, _COFFERDAM)
    record.note(Note.NOT_COVERED, _NOT_COVERED)
    return named


_SECTION, _PLAN = Text("断面図", "Section"), Text("平面図", "Plan")
_REOPENED = Text(
    "入力値がモデルと異なるため、モデルの次の寸法は用いず改めて定めた。モデルを結果に合わせること:",
    "As typed dimensions differ from the model's, these of its dimensions were set aside and settled anew. "
    "Bring the model into line:",
)
_COFFERDAM = Text(
    "仮締切の各ケースの深さは水面から測る。荷重は静水圧のみで、流水圧・波圧・洗掘は考慮しない。",
    "In a cofferdam, depths count from the water. Still water is the only load: no current, wave or scour.",
)
_NOT_COVERED = Text(
    "支保工の撤去と埋戻しの段階、地震時、偏土圧、周辺地盤の沈下、部材の継手。",
    "Removal of the supports and backfilling, earthquakes, unequal loads on opposite walls, settlement around the pit, "
    "and splices.",
)
