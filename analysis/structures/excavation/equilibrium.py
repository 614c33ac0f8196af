"""The limit equilibrium (極限平衡法) of a cantilever.

Chang's springs never yield, so they hold a wall in any soil. Here the soil gives no more than its passive pressure.
"""

from typing import NamedTuple

import numpy as np

from analysis.mechanics.roots import root
from analysis.record import Record
from analysis.record.formula import greatest
from analysis.source import derived
from analysis.space import Array
from analysis.standards.kinki_common.earth_retaining import EMBEDMENT_MARGIN
from analysis.structures.excavation import pressures, working
from analysis.structures.excavation.balance import (
    ACTIVE,
    BALANCE,
    PASSIVE,
    REACH,
    WATER,
    steps,
    tabulate,
    too_deep,
)
from analysis.structures.excavation.diagram import Diagram, Span
from analysis.structures.excavation.site import Site, Stage
from analysis.structures.excavation.wall import Wall
from analysis.text import Text

EQUILIBRIUM = Text("極限平衡", "Limit equilibrium")
_THEORY = derived("力とモーメントのつり合い", "equilibrium of forces and moments")
_SLICE = 0.05  # m


class Limit(NamedTuple):
    """The toe that holds the cantilever, and the greatest moment while the soil in front yields."""

    toe: float
    moment: float


def stand(record: Record, site: Site, wall: Wall, stage: Stage) -> Limit | None:
    """Balance the moments about the wall's foot; None, with a failed check, where no embedment does."""
    with record.section(Text(f"自立時の{EQUILIBRIUM.ja}", f"{EQUILIBRIUM.en} of the cantilever"), source=_THEORY):
        record.say(_METHOD)
        return _stand(record, site, wall, stage)


def _stand(record: Record, site: Site, wall: Wall, stage: Stage) -> Limit | None:
    key, base = site.key(f"stage_{stage.number}"), stage.base
    sides, water = pressures.conventional(site, base, base + REACH), pressures.net_water(site, base, base + REACH)
    active, passive = wall.spread(site, sides.active, base), wall.spread(site, sides.passive, base)
    if site.geometry.strut_depths and not site.watertight and (sides_hold := _side_resistance(site, wall, base)).spans:
        record.say(_SIDES)
        passive += sides_hold
    found = _balance(active - passive + water.above, water)
    needed = None
    if found is not None:
        back = wall.spread(site, pressures.kick_back(site, base, base + 2 * REACH), base)
        needed = (
            _toe_on_both_faces(active - passive + water.down_to(EMBEDMENT_MARGIN * found), back, base)
            if found
            else base
        )
    if found is None or needed is None or base + found > site.ground.depth:
        reason = _NO_BALANCE if found is None or needed is None else too_deep(site, base + found)
        record.fail(site.check_key(f"wall.stage_{stage.number}.balance_depth"), EQUILIBRIUM, reason, source=_THEORY)
        return None
    foot, wet = base + found, water.down_to(found)
    if record.detailed:
        caption = Text("つり合い深さまわりのモーメント", "Moments about the balance depth")
        tabulate(record, caption, {ACTIVE: active, WATER: wet, PASSIVE: passive}, 0.0, foot, foot)
    depth = record.let(
        "d_0",
        found,
        "m",
        BALANCE,
        f"{key}.balance_depth",
        remark=Text("上表のモーメントがつり合う深さ", "where the moments in the table balance"),
    )
    label = Text(
        "背面側の受働土圧も含め、水平力とモーメントがつり合う先端", "Toe in equilibrium with the soil behind it too"
    )
    deepest = greatest(
        record.symbol("H", base, "m") + EMBEDMENT_MARGIN * depth,
        record.let("z_b", needed, "m", label, remark=Text("繰返し計算による", "by iteration")),
    )
    toe = record.let("z_t", deepest, "m", Text("必要な壁先端の深さ", "Toe needed"), f"{key}.limit.toe_depth")
    peak = _peak((active + wet - passive).between(0.0, foot), base)
    record.let(
        "z_m",
        peak,
        "m",
        Text("せん断力が 0 となる深さ", "Depth of zero shear"),
        f"{key}.limit.moment_depth",
        remark=working.FROM_THE_TABLE,
    )
    pushing, resisting = (
        record.symbol(name, -load.between(0.0, peak).moment(peak), "kN*m")
        for name, load in (("M_a", active + wet), ("M_p", passive))
    )
    label = Text("最大曲げモーメント", "Greatest moment")
    return Limit(float(toe), float(record.let("M", pushing - resisting, "kN*m", label, f"{key}.limit.moment")))


def _side_resistance(site: Site, wall: Wall, base: float) -> Diagram:
    """The cohesion of clay on both sides of a soldier pile (側面抵抗), kN/m."""
    clays = (part for part in site.ground.slices(base, base + REACH) if part.layer.kind == "clay")
    held = ((top, bottom, 2 * wall.thickness * float(layer.cohesion or 0.0)) for top, bottom, layer, _ in clays)
    return Diagram(Span(top, bottom, force, force) for top, bottom, force in held)


def _balance(net: Diagram, water: pressures.Water) -> float | None:
    """The least depth below the excavation base about which the loads above it have no moment."""
    base = water.base
    above = net.between(0.0, base)
    force, first_moment = above.force, above.moment(0.0)
    for span in net.between(base, base + REACH).spans:

        def turning(depth: float, span: Span = span, force: float = force, first_moment: float = first_moment) -> float:
            near = span.between(span.top, depth).moment(depth) + water.tapered(depth - base).moment(depth)
            return force * depth - first_moment - near

        for upper, lower in steps(span):
            if turning(lower) <= 0:
                return (root(turning, upper, lower) if turning(upper) > 0 else upper) - base
        force, first_moment = force + span.force, first_moment + span.moment(0.0)
    return None


def _toe_on_both_faces(load: Diagram, back: Diagram, base: float) -> float | None:
    """The shallowest toe of a rigid wall that carries `load` above a pivot and is resisted by `back` below it.

    A fifth more than the balance depth usually holds the toe's kick, but not where it reaches into softer soil.
    """
    steps_at = [depth for depth in load.depths | back.depths if depth > base]
    nodes = np.unique(np.round([*np.arange(base, base + 2 * REACH, _SLICE), *steps_at], 6))
    (force, moment), (kick, kick_moment) = (_running(diagram, nodes) for diagram in (load, back))
    above = load.between(0.0, base)
    force, moment = force + above.force, moment + above.moment(0.0)
    toes = np.interp(kick - force, kick, nodes, right=np.nan)
    spare = moment + np.interp(toes, nodes, kick_moment) - kick_moment
    held = np.flatnonzero((force <= 0) & (spare >= 0))
    if not held.size:
        return None
    pair = slice(max(held[0] - 1, 0), held[0] + 1)
    return float(np.interp(0.0, spare[pair], toes[pair]) if spare[pair][0] < 0 else toes[held[0]])


def _running(load: Diagram, nodes: Array) -> tuple[Array, Array]:
    """The force down to each node, and its moment about the ground."""
    forces = load.on(nodes).mean(axis=1) * np.diff(nodes)
    return np.append(0.0, forces.cumsum()), np.append(0.0, (forces * (nodes[:-1] + nodes[1:]) / 2).cumsum())


def _peak(load: Diagram, base: float) -> float:
    """The depth of the greatest moment. In layered soil the shear can pass zero more than once."""
    shear, zeros = 0.0, [base]
    for span in (load.positive() - (load * -1).positive()).spans:
        if 0 < shear <= -span.force:
            zeros.append((Diagram([span]) * -1).depth_of(shear))
        shear += span.force
    return max(zeros, key=lambda depth: -load.between(0.0, depth).moment(depth))


_METHOD = Text(
    "Chang の方法は受働土圧の上限を考慮しないため、ランキンの主働土圧・水圧と受働土圧のモーメントがつり合う深さを求め、"
    "その 1.2 倍の根入れ長と、そのときの最大曲げモーメントも照査する。",
    "Chang's method knows no limit to the soil's resistance. So the depth is also found at which Rankine's passive "
    "pressure balances the moment of earth and water. The wall needs 1.2 times that embedment, and must carry the "
    "greatest moment of that state.",
)
_SIDES = Text(
    "1 段目の支保工を設置するまでの状態であるため、受働側には親杭の両側面の粘着力 (2 h c) を加える。",
    "As this state lasts only until the first support is in, the passive side includes the cohesion on both sides of "
    "the pile, 2 h c.",
)
_NO_BALANCE = Text(
    "根入れをいくら長くしても受働土圧が側圧とつり合わず、壁が自立しない。"
    "支保工を設ける (上げる) か地盤を改良すること。",
    "No embedment lets the passive pressure balance the load, so the wall cannot stand alone. "
    "Add or raise a support, or improve the soil.",
)
