"""What a wall takes from layered ground, such as a borehole's. The backfill is placed soil, and is always typed.

The friction coefficients are the road earthworks guideline's, as the Hyogo manual tables them.
"""

from typing import TYPE_CHECKING

from analysis.errors import InputError
from analysis.record import Note, Record
from analysis.soil.ground import KIND_NAMES, Ground
from analysis.soil.strata import strata, tabled_bearing
from analysis.text import Text, join

if TYPE_CHECKING:
    from analysis.structures.cantilever_wall.conditions import Conditions

FRICTION = {"rock": 0.7, "gravel": 0.6, "sand": 0.6, "clay": 0.5}
_PILE_REACH = 3.0  # m, more than the 1/β of a sheet pile
_MOST_N = 50.0


def friction_coefficient(ground: Ground, depth: float) -> float:
    """μ of concrete cast on the layer at `depth`, which must be a bearing stratum."""
    ground.require(down_to=depth + 0.01, purpose="foundation.friction_coefficient")
    layer = ground.layer_at(depth)
    if not tabled_bearing(layer):
        raise InputError(
            f"the base stands on {layer.kind} with N = {layer.n_value:g}, too weak for a customary "
            "foundation.friction_coefficient; give one from a study of the ground"
        )
    return FRICTION[layer.kind]


def pile_n_value(ground: Ground, depth: float) -> float:
    """The least N around the head of a sheet pile under a base at `depth`."""
    ground.require(down_to=depth + _PILE_REACH, purpose="sheet_pile.n_value")
    n_value = min(part.layer.n_value for part in ground.slices(depth, depth + _PILE_REACH))
    if n_value < 1:
        raise InputError(f"a layer under the base has N = {n_value:g}; give sheet_pile.n_value")
    return min(n_value, _MOST_N)


def describe_ground(conditions: "Conditions", record: Record) -> None:
    """Print the ground and what was taken from it."""
    ground, foundation, pile = conditions.ground, conditions.foundation, conditions.sheet_pile
    if ground is None or foundation.depth is None:
        return
    ground.require(down_to=foundation.depth + 0.01, purpose="the base at foundation.depth")
    with record.section(Text("基礎地盤の地層", "The ground under the base")):
        ground.describe(record)
        if "friction_coefficient" not in foundation.model_fields_set:
            label, soil = Text("底面の摩擦係数", "Base friction"), KIND_NAMES[ground.layer_at(foundation.depth).kind]
            source = join(Text("底面の土質:", "soil under the base:"), soil)
            record.let("μ", foundation.friction_coefficient, "-", label, digits=2, remark=source)
            record.note(Note.ASSUMPTION, _TABLED_FRICTION)
            if foundation.adhesion:
                record.note(Note.WARNING, _NO_ADHESION)
        if pile and "n_value" not in pile.model_fields_set:
            source = Text(f"底面下 {_PILE_REACH:g} m の最小値", f"least within {_PILE_REACH:g} m below the base")
            record.let("N", pile.n_value, "-", Text("矢板の N 値", "N at the sheet pile"), digits=1, remark=source)


def question_bearing(conditions: "Conditions", width: float, pressure: float, record: Record) -> None:
    """Compare the greatest normal `pressure`, and else the typed allowable one, with the table's for each layer."""
    ground, depth = conditions.ground, conditions.foundation.depth
    if ground is None or depth is None:
        return
    below = strata(ground, depth, width, pressure)
    weakest = max(below, key=lambda each: each.load - each.tabled)
    overloaded = weakest.load > weakest.tabled
    if not overloaded:
        weakest = min(below, key=lambda each: (each.tabled, each.part.layer.n_value))
    soil, load, tabled = weakest.name, weakest.load, weakest.tabled
    if overloaded:
        table = Text(f"許容支持力度の目安 {tabled:g} kN/m² を超える", f"more than its tabled {tabled:g} kN/m²")
        table = table if tabled else Text("この層は支持層の目安に満たない", "and is too weak for a bearing stratum")
        text = Text(
            f"{soil.ja} に常時 {load:.0f} kN/m² が作用し、{table.ja}。支持力と沈下を別途照査すること。",
            f"The {soil.en} carries {load:.0f} kN/m², {table.en}. Calculate its bearing and settlement.",
        )
        record.proviso("foundation.allowable_bearing", text)
    elif conditions.foundation.allowable_bearing > tabled:
        text = Text(
            f"{soil.ja} は、入力した許容支持力度の慣用的な目安に満たない。支持力と沈下を確認する。",
            f"The {soil.en} is weaker than is customary for the typed allowable bearing. "
            "Confirm bearing and settlement.",
        )
        record.note(Note.WARNING, text)


def tabled_friction(conditions: "Conditions") -> float:
    """The table's μ for the layer under the base or, where that is not known, the table's greatest."""
    ground, depth = conditions.ground, conditions.foundation.depth
    return FRICTION["rock" if ground is None or depth is None else ground.layer_at(depth).kind]


def groundwater_level(conditions: "Conditions") -> float:
    """The height of the ground's water table above the underside of the base; 0 if it is lower, or not known."""
    ground, depth = conditions.ground, conditions.foundation.depth
    if ground is None or depth is None or ground.water_depth is None:
        return 0.0
    return max(round(depth - ground.water_depth, 6), 0.0)


_TABLED_FRICTION = Text(
    "底面の摩擦係数は土質に対する表の値とした。砂質土・粘性土では基礎砕石を敷く（foundation.friction_coefficient）。",
    "The base friction is the tabled value for its ground, on a bed of crushed stone where that is sand or clay "
    "(foundation.friction_coefficient).",
)
_NO_ADHESION = Text(
    "表の摩擦係数には付着力を併用しないため、入力した付着力は考慮していない。"
    "考慮するには、土質試験による foundation.friction_coefficient を入力する。",
    "No adhesion goes with a tabled friction coefficient, so the typed adhesion is not counted. "
    "To count it, give foundation.friction_coefficient from soil tests.",
)
