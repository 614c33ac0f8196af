"""The allowable bearing, held against the layers of `ground` under a road culvert."""

from analysis.record import Note, Record
from analysis.soil.ground import Layer
from analysis.soil.strata import Stratum, strata
from analysis.structures.box_culvert.conditions import Conditions
from analysis.structures.box_culvert.geometry import Geometry
from analysis.text import Text

SOFT_CLAY, LOOSE_SAND = 4, 10  # N up to which a soil is soft ground (軟弱地盤)
PER_BLOW = 10.0  # kN/m2 for each unit of N: the ratio of the table's last rows, continued below them
_KEY = "road.allowable_bearing"


def _is_soft(layer: Layer) -> bool:
    return layer.n_value <= (SOFT_CLAY if layer.kind == "clay" else LOOSE_SAND)


def _bearing(stratum: Stratum) -> float:
    return stratum.tabled or PER_BLOW * stratum.part.layer.n_value


def review(record: Record, geometry: Geometry, conditions: Conditions, pressure: float) -> None:
    """Compare each layer with what the greatest `pressure` adds to the weight of the soil that the box replaces."""
    ground, road, fill = conditions.ground, conditions.road, conditions.fill
    assert road and fill
    if ground is None or road.foundation == "piles":
        return
    depth = float(conditions.earth_cover) + geometry.outer_height
    if ground.depth < depth + 0.01:
        text = Text(
            f"地層は路面から {ground.depth:g} m までで、底面（{depth:.2f} m）の下がないため、"
            "許容支持力度を地層と照合していない。",
            f"The layers end {ground.depth:g} m below the road and do not pass the base, at {depth:.2f} m, "
            "so the allowable bearing is not compared with them.",
        )
        record.note(Note.WARNING, text.changed_by(_KEY, "ground"))
        return
    record.note(Note.UNVERIFIED, _METHOD)
    label = Text(
        "底面位置の土かぶり圧（地層と盛土の小さい方）", "Overburden at the base, the lesser of layers and fill"
    )
    replaced = min(ground.total_stress(depth), float(fill.unit_weight) * depth)
    replaced = record.let("q_0", replaced, "kN/m2", label, "road.bearing.overburden")
    label = Text("地盤反力度の増分", "What the culvert adds to it")
    net = record.let("Δq", record.symbol("q_max", pressure, "kN/m2") - replaced, "kN/m2", label, "road.bearing.net")
    below = strata(ground, depth, geometry.outer_width, float(net))
    worst, weakest = max(below, key=lambda each: each.load - _bearing(each)), min(below, key=_bearing)
    if soft := next((each for each in below if _is_soft(each.part.layer)), None):
        text = Text(
            f"{soft.name.ja} は軟弱で、許容支持力度 {road.allowable_bearing:g} kN/m² の裏付けとならない"
            f"（地盤反力度 {pressure:.0f} kN/m²、底面位置の土かぶり圧 {replaced:.0f} kN/m²）。"
            "支持力と沈下を別途照査し、必要なら置換または改良すること。",
            f"The {soft.name.en} is soft ground, and does not support an allowable bearing of "
            f"{road.allowable_bearing:g} kN/m². The base presses with {pressure:.0f} kN/m², where the soil weighed "
            f"{replaced:.0f}. Calculate its bearing and settlement, and replace or improve it as needed.",
        )
        record.proviso(_KEY, text.changed_by(_KEY))
    elif worst.load > _bearing(worst):
        text = Text(
            f"{worst.name.ja} には土かぶり圧に加えて {worst.load:.0f} kN/m² が作用し、"
            f"許容支持力度の目安 {_bearing(worst):g} kN/m² を超える。支持力と沈下を別途照査すること。",
            f"The {worst.name.en} carries {worst.load:.0f} kN/m² beyond its overburden, more than its customary "
            f"{_bearing(worst):g} kN/m². Calculate its bearing and settlement.",
        )
        record.proviso(_KEY, text.changed_by(_KEY))
    elif road.allowable_bearing > _bearing(weakest) + float(replaced):
        text = Text(
            f"{weakest.name.ja} は、設計に用いた許容支持力度の慣用的な目安に満たない。支持力と沈下を確認する。",
            f"The {weakest.name.en} is weaker than is customary for the allowable bearing that is used. "
            "Confirm bearing and settlement.",
        )
        record.note(Note.WARNING, text.changed_by(_KEY, "ground"))


_METHOD = Text(
    "底面下の地層（深度は路面から）は、地盤反力度から土かぶり圧を引いた増分を、許容支持力度の目安と比べる。"
    f"目安の表に満たない土は {PER_BLOW:g} N kN/m² とし、N 値 {SOFT_CLAY} 以下の粘性土と {LOOSE_SAND} 以下の"
    "その他の土は軟弱地盤とする。",
    "The layers under the base, with depths from the road, carry the ground pressure less the overburden, against the "
    f"customary bearing values. A soil below their table has {PER_BLOW:g} N kN/m². Clay up to N = {SOFT_CLAY}, and "
    f"other soil up to {LOOSE_SAND}, is soft ground.",
).changed_by("ground")
