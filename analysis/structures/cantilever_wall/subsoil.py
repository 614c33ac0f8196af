"""The ground under the base: what was taken from a borehole or a table, and whether it bears the wall."""

from analysis.record import Note, Record
from analysis.soil.ground import KIND_NAMES
from analysis.soil.strata import strata
from analysis.source import customary
from analysis.standards.retaining_walls.bearing_ground import (
    BEARING_GROUNDS,
    FRICTION,
    FRICTION_COEFFICIENTS,
    GROUND_CLASSES,
    MAX_HEIGHT_UNTESTED,
)
from analysis.structures.cantilever_wall.borehole import PILE_REACH
from analysis.structures.cantilever_wall.conditions import Conditions
from analysis.text import Text, join

_LOWEST_N = customary(
    f"底面下 {PILE_REACH:g} m の最小値", f"the lowest within {PILE_REACH:g} m below the base", "sheet_pile.n_value"
)
_TABLED_FRICTION = Text(
    "底面の摩擦係数は土質に対する表の値とした。場所打ちとし、砂質土・粘性土では基礎砕石を敷く。",
    "The base friction is the tabled value for its ground: cast in place, and on a bed of crushed stone where that "
    "is sand or clay.",
).changed_by("foundation.friction_coefficient")
_NO_ADHESION = Text(
    "表の摩擦係数には付着力を併用しないため、付着力は考慮していない。考慮するには土質試験による摩擦係数が必要である。",
    "No adhesion goes with a tabled friction coefficient, so the specified adhesion is not counted. "
    "Counting it takes a friction coefficient from soil tests.",
).changed_by("foundation.friction_coefficient")
_TABLED_FILL = Text(
    "裏込め土の土質定数は土質区分に対する表の値であり、土質試験によるものではない。"
    "施工時に裏込め材がこの区分に該当することを確認する。",
    "The backfill's values are the table's for its class, not from soil tests. Confirm on site that the fill is of "
    "that class.",
).changed_by("backfill.unit_weight", "backfill.friction_angle")
_PRESUMED = {
    "backfill.friction_angle": Text("裏込め土の強度定数", "friction angle of the fill"),
    "backfill.unit_weight": Text("裏込め土の単位体積重量", "unit weight of the fill"),
    "foundation.allowable_bearing": Text("許容支持力度", "allowable bearing"),
}


def describe_ground(record: Record, conditions: Conditions) -> None:
    """Print the ground and what was taken from it."""
    ground, foundation, pile = conditions.ground, conditions.foundation, conditions.sheet_pile
    if ground is None or foundation.depth is None:
        return
    ground.require(down_to=foundation.depth + 0.01, purpose="foundation.depth")
    with record.section(Text("基礎地盤の地層", "The ground under the base")):
        ground.describe(record, omit=("submerged_unit_weight", "water_unit_weight"))
        if conditions.origin("foundation.friction_coefficient") == "borehole":
            label, soil = Text("底面の摩擦係数", "Base friction"), KIND_NAMES[ground.layer_at(foundation.depth).kind]
            remark = join(Text("底面の土質:", "soil under the base:"), soil)
            record.let("μ", foundation.friction_coefficient, "-", label, digits=2, source=FRICTION, remark=remark)
        if pile and conditions.origin("sheet_pile.n_value") == "borehole":
            record.let("N", pile.n_value, "-", Text("矢板の N 値", "N at the sheet pile"), digits=1, source=_LOWEST_N)


def question_tables(record: Record, height: float, conditions: Conditions) -> None:
    """Say which soil values are presumed from a table, and whether the table covers this wall."""
    foundation = conditions.foundation
    if foundation.tabled_friction:
        record.note(Note.ASSUMPTION, _TABLED_FRICTION)
        if foundation.adhesion:
            record.note(Note.WARNING, _NO_ADHESION)
    if not conditions.standard:
        return
    if "standard" in (conditions.origin("backfill.unit_weight"), conditions.origin("backfill.friction_angle")):
        record.note(Note.ASSUMPTION, _TABLED_FILL)
    if foundation.soil and conditions.origin("foundation.allowable_bearing") == "standard":
        (ja, en), guide = GROUND_CLASSES[foundation.soil], BEARING_GROUNDS[foundation.soil].guide
        presumed = Text(
            f"許容支持力度は「{ja}」{guide and f'（{guide}）'}に対する表の推定値である。表は、斜面上にない高さ "
            f"{MAX_HEIGHT_UNTESTED:g} m 以下の擁壁で、現地の試験が困難な場合に用いてよい。"
            "床付け時に支持地盤を確認する。",
            f"The allowable bearing is the table's presumed value for {en}{guide and f' ({guide})'}. The table is for "
            f"a wall of up to {MAX_HEIGHT_UNTESTED:g} m that is not on a slope, where testing is impractical. "
            "Confirm the ground when it is exposed.",
        )
        record.note(Note.ASSUMPTION, presumed.changed_by("foundation.allowable_bearing"))
    if height > MAX_HEIGHT_UNTESTED:
        presumed_keys = [key for key in _PRESUMED if conditions.origin(key) == "standard"]
        for key, (ja, en) in _PRESUMED.items():
            same_tests = key == "backfill.unit_weight" and "backfill.friction_angle" in presumed_keys
            if key in presumed_keys and not same_tests:
                beyond = Text(
                    f"{ja}の表は高さ {MAX_HEIGHT_UNTESTED:g} m 以下の擁壁に対するものであるが、"
                    f"擁壁高は {height:g} m である。"
                    "試験により確認すること。",
                    f"The tabled {en} is for walls of up to {MAX_HEIGHT_UNTESTED:g} m, and this one is {height:g} m "
                    "high. Confirm it by tests.",
                )
                record.proviso(key, beyond.changed_by(key))


def question_bearing(record: Record, conditions: Conditions, width: float, pressure: float) -> None:
    """Compare the greatest normal `pressure`, and else the allowable one, with the table's for each layer."""
    ground, depth = conditions.ground, conditions.foundation.depth
    if ground is None or depth is None:
        return
    below = strata(ground, depth, width, pressure)
    weakest = max(below, key=lambda each: each.load - each.tabled)
    overloaded = weakest.load > weakest.tabled
    if not overloaded:
        weakest = min(below, key=lambda each: (each.tabled, each.part.layer.n_value))
    soil, load, tabled, key = weakest.name, weakest.load, weakest.tabled, "foundation.allowable_bearing"
    if overloaded:
        table = Text(f"許容支持力度の目安 {tabled:g} kN/m² を超える", f"more than its tabled {tabled:g} kN/m²")
        table = table if tabled else Text("この層は支持層の目安に満たない", "and is too weak for a bearing stratum")
        text = Text(
            f"{soil.ja} に常時 {load:.0f} kN/m² が作用し、{table.ja}。支持力と沈下を別途照査すること。",
            f"The {soil.en} carries {load:.0f} kN/m², {table.en}. Calculate its bearing and settlement.",
        )
        record.proviso(key, text.changed_by(key))
    elif conditions.foundation.allowable_bearing > tabled:
        text = Text(
            f"{soil.ja} は、設計に用いた許容支持力度の目安に満たない。支持力と沈下を確認する。",
            f"The {soil.en} is weaker than is customary for this allowable bearing. Confirm bearing and settlement.",
        )
        record.note(Note.WARNING, text.changed_by(key))


def tabled_friction(conditions: Conditions) -> float | None:
    """The table's μ for the ground's class or for the layer under the base, whichever is less, if either is known."""
    ground, foundation = conditions.ground, conditions.foundation
    kinds = [BEARING_GROUNDS[foundation.soil].kind] if foundation.soil else []
    if ground is not None and foundation.depth is not None:
        kinds.append(ground.layer_at(foundation.depth).kind)
    return min((FRICTION_COEFFICIENTS[kind] for kind in kinds), default=None)


def groundwater_level(conditions: Conditions) -> float:
    """The height of the ground's water table above the underside of the base; 0 if it is lower, or not known."""
    ground, depth = conditions.ground, conditions.foundation.depth
    if ground is None or depth is None or ground.water_depth is None:
        return 0.0
    return max(round(depth - ground.water_depth, 6), 0.0)
