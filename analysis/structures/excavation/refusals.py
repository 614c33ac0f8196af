"""Conditions that do not go with the geometry, or that lack what its methods need."""

from analysis.errors import InputError
from analysis.structures.excavation.conditions import Conditions
from analysis.structures.excavation.geometry import Geometry
from analysis.text import Text


def refuse_misfits(geometry: Geometry, conditions: Conditions) -> None:
    """Raise the error of the first."""
    levels = len(geometry.strut_depths)
    for number, layer in enumerate(conditions.ground.layers, 1):
        name = "cohesion" if layer.kind == "clay" else "friction_angle"
        if getattr(layer, name) is None:
            raise InputError(
                Text(
                    f"ground.layers の第 {number} 層 ({layer.kind}) に {name} がない。値を指定すること",
                    f"layer {number} of ground.layers is {layer.kind} and has no {name}; fill it in",
                ),
                "ground.layers",
            )
    for key, entries in (("overdigs", conditions.overdigs), ("staging.preloads", conditions.staging.preloads)):
        if len(entries) not in (0, levels):
            raise InputError(
                Text(
                    f"{key} には geometry.strut_depths の {levels} 段それぞれに値を指定すること",
                    f"give {key} one entry for each of the {levels} levels of geometry.strut_depths",
                ),
                key,
            )
    if any(conditions.staging.preloads) and conditions.method != "elastoplastic":
        raise InputError(
            Text(
                '慣用法では staging.preloads を扱えない。method = "elastoplastic" とすること',
                'the conventional method knows no staging.preloads; set method = "elastoplastic"',
            ),
            "staging.preloads",
        )
    if levels and geometry.support_type == "anchor" and conditions.anchors is None:
        raise InputError(
            Text(
                "グラウンドアンカーには定着地盤の周面摩擦抵抗 anchors.skin_friction が必要である",
                "ground anchors need the friction of the soil they bond to; fill in anchors.skin_friction",
            ),
            "anchors.skin_friction",
        )
    if conditions.cofferdam and (levels or geometry.wall_type != "sheet-pile"):
        raise InputError(
            Text(
                "仮締切は自立式鋼矢板だけを扱う。geometry.strut_depths = [] とすること",
                "a cofferdam must be of self-standing sheet piles; set geometry.strut_depths = []",
            ),
            "cofferdam",
        )
    if conditions.cofferdam and (conditions.surcharge or conditions.deck):
        raise InputError(
            Text(
                "水中の仮締切には上載荷重も路面覆工も載らない。surcharge = 0 とし、deck を削除すること",
                "a cofferdam in open water carries no surcharge and no deck; set surcharge = 0 and remove deck",
            ),
            "cofferdam",
        )
