"""Where the methods hold, and the minimum members. An excavation beyond either passes only on a condition."""

from analysis.record import Note, Record
from analysis.soil.ground import Layer
from analysis.standards.kinki_common.earth_retaining import (
    CONVENTIONAL_DEPTHS,
    MAX_DEPTH,
    MAX_PILE_SPACING,
    SOFT_COHESION,
    SOFT_N,
)
from analysis.standards.temporary_structures.wall_design import CANTILEVER_DEPTHS
from analysis.structures.excavation.conditions import HEAD_DEPTH
from analysis.structures.excavation.site import Site
from analysis.structures.excavation.wall import Wall, too_light
from analysis.text import Text

LOOSE_N = 7.0
"""Sand is no good ground for a cantilever below this N."""
BARE_HEIGHT = 0.5
"""The soil above the wall head that needs nothing to hold it, m."""


def _soft(layer: Layer) -> bool:
    return layer.n_value <= SOFT_N or (layer.kind == "clay" and (layer.cohesion or 0.0) <= SOFT_COHESION)


def _poor(layer: Layer) -> bool:
    return _soft(layer) or (layer.kind != "clay" and layer.n_value < LOOSE_N)


def _depth_limit(site: Site, base: float, *, cantilever: bool) -> float:
    """The lesser limit holds where bad soil half as thick as that limit lies above the base or within it below."""
    (lesser, greater), bad = (CANTILEVER_DEPTHS, _poor) if cantilever else (CONVENTIONAL_DEPTHS, _soft)
    thickness = site.ground.integral(lambda part: float(bad(part.layer)), site.soil_top, base + lesser)
    return lesser if thickness >= lesser / 2 else greater


def beyond_chang(site: Site) -> bool:
    """Whether the first stage is too tall for a pile on elastic springs."""
    base = site.stages[0].base
    return base > _depth_limit(site, base, cantilever=True) + 1e-9


def check(record: Record, site: Site, wall: Wall) -> None:
    """Check the wall's head, and state what lies outside the method's range or below the minimum members."""
    _check_head(record, site)
    if site.conditions.method == "conventional":
        _conventional_range(record, site)
    elif site.depth > MAX_DEPTH:
        record.proviso("geometry.depth", _too_deep(site))
    if too_light(site, wall.section):
        least = Text("III 型", "type III") if site.watertight else Text("H-300×300", "H-300×300")
        record.proviso(
            "geometry.wall_section",
            below_minimum(Text("土留め壁", "The wall"), wall.section.name, least).changed_by("geometry.wall_section"),
        )
    if not site.watertight and wall.strip > MAX_PILE_SPACING:
        record.proviso("geometry.pile_spacing", _wide_piles(wall.strip))


def _conventional_range(record: Record, site: Site) -> None:
    first = site.stages[0]
    if first.base > CANTILEVER_DEPTHS[0] or site.depth > CONVENTIONAL_DEPTHS[0]:
        record.note(Note.UNVERIFIED, _POOR_GROUND)
    if beyond_chang(site):
        limit = _depth_limit(site, first.base, cantilever=True)
        record.proviso(site.check_key("wall.stage_1.height"), _too_tall(first.base, limit, alone=len(site.stages) == 1))
    if site.geometry.strut_depths and site.depth > (limit := _depth_limit(site, site.depth, cantilever=False)):
        record.proviso("method", _needs_elastoplastic(site.depth, limit))


def _check_head(record: Record, site: Site) -> None:
    """The wall must reach the water that it holds back, and the ground or very nearly."""
    if site.head <= 1e-9 and site.conditions.cofferdam:
        return
    above = site.soil(site.depth, max(site.head, 1e-3))
    if site.watertight and any(part.submerged and level < site.head - 1e-9 for part, level in above):
        record.fail(site.check_key("wall.freeboard"), Text("壁天端の高さ", "Height of the wall"), _OVERTOPPED)
    if site.conditions.cofferdam or site.head <= BARE_HEIGHT:
        return
    label = Text("壁天端より上の地盤の高さ", "Height of the soil above the wall head")
    record.check("wall.head_depth", label, site.head, site.conditions.wall.max_head_depth, "m", source=HEAD_DEPTH)
    if site.conditions.deck:
        record.note(Note.ASSUMPTION, _HELD_BY_THE_DECK)
    else:
        record.proviso("geometry.head_depth", _bare_soil(site.head))


def below_minimum(member: Text, name: str, least: Text) -> Text:
    """The condition on a member that is smaller than the least one."""
    return Text(
        f"{member.ja} ({name}) は、掘削深さ 3 m を超える山留めの最小部材 ({least.ja}) より小さい。"
        "部材を上げるか、公衆に係わらない工事であることを発注者と確認すること。",
        f"{member.en} ({name}) is below the minimum member of an excavation deeper than 3 m, {least.en}. "
        "Use a larger one, or agree with the client that the works cannot affect the public.",
    )


def _too_tall(height: float, limit: float, *, alone: bool) -> Text:
    """A wall that stands `alone` for good is also solved on yielding soil, so only the choice of method is open."""
    fix = _ADOPT_THE_METHOD if alone else _SUPPORT_HIGHER
    return Text(
        f"自立高さ {height:.2f} m は、この地盤での Chang の方法の適用範囲 ({limit:g} m 以下) を超える。{fix.ja}",
        f"The wall stands {height:.2f} m high without support, beyond the {limit:g} m to which Chang's method holds in "
        f"this ground. {fix.en}",
    ).changed_by("method", "geometry.strut_depths")


def _needs_elastoplastic(depth: float, limit: float) -> Text:
    return Text(
        f"掘削深さ {depth:.2f} m は、この地盤での慣用法の適用範囲 ({limit:g} m 以下) を超える。"
        "弾塑性法で照査すること。",
        f"The excavation is {depth:.2f} m deep, beyond the {limit:g} m to which the conventional method holds in this "
        "ground. Check it by the elasto-plastic method.",
    ).changed_by("method")


def _too_deep(site: Site) -> Text:
    return Text(
        f"掘削深さ {site.depth:.2f} m は弾塑性法の適用範囲 ({MAX_DEPTH:g} m 程度以浅) を超える。"
        "側圧と地盤ばねの妥当性を別途検討すること。",
        f"The excavation is {site.depth:.2f} m deep, beyond the {MAX_DEPTH:g} m to which the elasto-plastic method "
        "holds. Its pressures and soil springs need a study of their own.",
    )


def _wide_piles(spacing: float) -> Text:
    return Text(
        f"親杭間隔 {spacing:g} m は上限 ({MAX_PILE_SPACING:g} m) を超える。"
        "間隔を詰めるか、横矢板を入れるまで地山が自立することを確認すること。",
        f"The piles stand {spacing:g} m apart, more than the {MAX_PILE_SPACING:g} m allowed. "
        "Set them closer, or show that the soil between them stands until it is lagged.",
    ).changed_by("geometry.pile_spacing")


def _bare_soil(height: float) -> Text:
    return Text(
        f"壁天端より上の高さ {height:.2f} m の地盤を支えるものがない。"
        "壁を地表まで延ばすか、その部分に法面を設けること。",
        f"Nothing holds the {height:.2f} m of soil above the wall head. Bring the wall up to the ground, or slope it.",
    ).changed_by("geometry.head_depth")


_SUPPORT_HIGHER = Text(
    "1 段目の支保工を上げて自立高さを下げるか、弾塑性法で照査すること。",
    "Raise the first support, or check the excavation by the elasto-plastic method.",
)
_ADOPT_THE_METHOD = Text(
    "応力度と変位は弾塑性法でも照査したが、根入れ長は慣用法による。"
    "弾塑性法を設計法として根入れ部の弾性領域も確認するか、支保工を設けること。",
    "Its stress and displacement were also checked on yielding soil, but its embedment is the conventional method's. "
    "Design it by the elasto-plastic method, which also checks the embedment's elastic share, or support it.",
)
_OVERTOPPED = Text(
    "水位が壁の天端を超え、掘削内に越流する。壁天端を水位より上げること。",
    "The water stands above the head of the wall and floods the excavation. Raise the head above it.",
)
_HELD_BY_THE_DECK = Text(
    "壁天端より上の地盤は、路面覆工の端部の土留め板で支えるものとした。",
    "The soil above the wall head is taken to be held by boards at the edge of the road deck.",
)
_POOR_GROUND = Text(
    "適用範囲の判定では、N ≦ 2 または c ≦ 20 kN/m² の層が掘削底面下 8 m までに計 4 m 以上あれば軟弱地盤とした。"
    "自立時は N < 7 の砂質土も含め、掘削底面下 3 m までに計 1.5 m 以上あれば良質地盤でないものとした。",
    "For the methods' ranges, ground is soft with 4 m of soil of N ≤ 2 or c ≤ 20 kN/m² down to 8 m below the "
    "excavation base. For a cantilever it is poor with 1.5 m of such soil, or of sand with N < 7, down to 3 m below "
    "the excavation base.",
).changed_by("method")
