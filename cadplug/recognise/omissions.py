"""What a model may show at a structure that its calculation leaves out, in the words of the report."""

from analysis.text import Text
from cadplug.recognise.found import Omission

COPING = 0.3
"""What rises no more than this above a wall's crest, in metres, is its coping (笠コンクリート)."""
KERB = 0.6
"""What rises no more than this above a culvert is a kerb (地覆), hardly heavier than the fill it displaces."""
SHORTEST_PILE = 1.2

PILES = Omission(
    "model.piles",
    Text(
        "モデルには底版の下に杭があるが、直接基礎として照査した。"
        "杭の支持力と杭体、および杭反力を受ける底版を別途照査すること。",
        "The model shows piles under it, but it was checked on a spread foundation. "
        "Check the piles, and the base under their reactions, separately.",
    ),
)
WINGS = Omission(
    "model.wings",
    Text(
        "モデルの坑口にウイングがあるが、形状を読み取れず、照査にも荷重にも含めていない。"
        "ウイングと、その重量・土圧を受ける函体を別途照査すること。",
        "The model shows wings at a portal that could not be measured, so they are neither checked nor counted as a "
        "load. Check them and their effect on the barrel separately.",
    ).changed_by("geometry.wings", "geometry.wing_length"),
    unless=("geometry.wings", "geometry.wing_length"),
)
UPPER_WALL = Omission(
    "model.upper_wall",
    Text(
        "モデルには裏込めの上に別の擁壁（二段積み）があるが、その荷重を考慮していない。"
        "上段の擁壁と盛土の荷重に対する安定と、斜面全体のすべりを別途照査すること。",
        "The model shows another wall standing on its backfill, whose load was left out. "
        "Check it under that wall and its fill, and the whole slope for slip, separately.",
    ),
)
DECK = Omission(
    "model.deck",
    Text(
        "モデルには掘削の上に覆工または桁があるが、その反力を土留め壁に載荷していない。"
        "路面覆工と、その反力を受ける土留め壁を別途照査すること。",
        "The model shows a deck or girders over the excavation, but the wall was not loaded by them. "
        "Check the road deck, and the wall under its reaction, separately.",
    ).changed_by("deck"),
    unless=("deck",),
)


def on_top(rise: float | None) -> Omission:
    """A barrier, a parapet or a headwall, with its height above the structure where that is known."""
    ja, en = (f"（高さ {rise:.1f} m）", f", {rise:.1f} m high,") if rise else ("", "")
    text = Text(
        f"モデルには天端に載る防護柵・壁など{ja}があるが、その自重と、衝突荷重・風荷重・土圧を考慮していない。"
        "これらの荷重に対して別途照査すること。",
        f"The model shows a barrier or a wall{en} standing on it. Its weight, and the collision, wind or earth "
        "pressure that it takes, were left out. Check for those loads separately.",
    )
    return Omission("model.barrier", text)


def too_steep(gradient: float, steepest: float) -> tuple[Omission, ...]:
    """An omission if a base falls along its axis by more than the method allows. Both are rise over run."""
    if round(gradient, 3) <= steepest:
        return ()
    text = Text(
        f"底面の縦断勾配 {gradient:.1%} は適用範囲（{steepest:.0%} 以下）を超える。"
        "底面を段切りして水平にするか、縦断方向の滑動を別途照査すること。",
        f"Its base falls {gradient:.1%} along its length, beyond the method's {steepest:.0%}. "
        "Step the base, or check it for sliding lengthwise separately.",
    )
    return (Omission("model.gradient", text),)
