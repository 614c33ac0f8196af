"""The report's first chapter: the basis of the design, its inputs and what it does not cover."""

from analysis.inputs import meanings
from analysis.record import Note, Record
from analysis.standards.sewer_seismic_2014 import CRITERIA_SOURCE
from analysis.structures.segment_ring.conditions import Conditions
from analysis.structures.segment_ring.figures import RingInGround
from analysis.structures.segment_ring.geometry import Geometry
from analysis.text import Text

_NOT_COVERED = Text(
    "液状化、地盤の永久ひずみ、立坑との接続部、曲線部、内水圧、ジャッキ推力などの施工時荷重、"
    "ひび割れ幅、アンカー筋の定着。",
    "Liquefaction, permanent ground strain, the connection to a shaft, curves, internal pressure, jack thrust and "
    "other construction loads, crack width, and the bond of the anchor bars.",
)


def state_conditions(record: Record, geometry: Geometry, conditions: Conditions) -> tuple[Geometry, Conditions]:
    """Print the input, and return it as symbols."""
    record.note(Note.NOT_COVERED, _NOT_COVERED)
    other = 3 - conditions.earthquake.level
    record.note(
        Note.NOT_COVERED,
        Text(
            f"レベル{other}地震動に対する照査（本書はレベル{3 - other}のみを扱う）。",
            f"The Level {other} earthquake: this report covers only the other level.",
        ).changed_by("earthquake.level"),
    )
    if not record.detailed:
        return geometry, conditions
    with record.section(Text("設計方針", "Basis")):
        _state_basis(record, conditions.earthquake.level)
    with record.section(Text("形状と諸元", "Dimensions and properties")):
        shape = record.given(geometry, Text("形状寸法", "Dimensions"), omit=("key_positions",))
        given = _state_inputs(record, conditions)
    with record.section(Text("地盤条件", "Ground")):
        conditions.ground.describe(record)
        base = conditions.earthquake.base_depth or conditions.ground.depth
        position = RingInGround(
            conditions.ground, conditions.axis_depth, geometry.outer_diameter, geometry.inner_diameter, base
        )
        record.figure(Text("トンネルの位置", "Position of the tunnel"), position)
    return shape, given


def _state_basis(record: Record, level: int) -> None:
    record.say(
        Text(
            "横断方向は、継手による剛性の低下を見込んだ剛性一様のリング（修正慣用計算法）として解く。"
            "地震時は、横断方向、管軸方向とも応答変位法による。",
            "Across its axis the lining is a ring of uniform rigidity, reduced for its joints. The earthquake is "
            "applied by the response displacement method, across the axis and along it.",
        )
    )
    criterion = (
        Text("許容応力度（割増しあり）", "increased allowable stress")
        if level == 1
        else Text("終局限界状態", "ultimate limit state")
    )
    record.table(
        "",
        [Text("設計対象地震動", "Design earthquake"), Text("耐震性の照査指標", "Criterion")],
        [[Text(f"レベル{level}地震動", f"Level {level}"), criterion]],
        source=CRITERIA_SOURCE,
    )
    record.say(Text("常時は許容応力度で照査する。", "The normal state is checked by allowable stress."))


def _state_inputs(record: Record, conditions: Conditions) -> Conditions:
    """Each table without the fields that have no bearing on this design."""
    level_1, loads = conditions.earthquake.level == 1, conditions.loads
    unused = {
        "earthquake": conditions.earthquake.unused,
        "loads": ("uplift_safety",) * (not _may_float(conditions))
        + ("min_loosening",) * (loads.vertical == "overburden"),
        "materials": (
            "steel_modulus" if level_1 else "seismic_increase",
            *("protective_unit_weight",) * (not conditions.protective_layer),
        ),
        "ring": (),
        "bars": ("outer", "inner"),
        "ring_bolts": () if level_1 else ("allowable",),
        "joint": ("level_2_limit", "connector_strength") if level_1 else (),
        "factors": tuple(type(conditions.factors).model_fields)
        if level_1
        else ("steel_shear",) * (not conditions.bars.hoops_carry_shear),
        "detailing": ("anchorage_stress", "bond_stress", "corner_radius", "stock_length"),
    }
    named = record.given(conditions, Text("位置と防食層", "Position and protective layer"), omit=("ground", *unused))
    labels = meanings(Conditions)
    return named.model_copy(
        update={
            name: record.given(getattr(conditions, name), labels[name].label, omit=omit)
            for name, omit in unused.items()
        }
    )


def _may_float(conditions: Conditions) -> bool:
    ground = conditions.ground
    return ground.water_depth is not None or any(layer.water_depth is not None for layer in ground.layers)
