"""A wing wall as a horizontal cantilever from the barrel: its bars, stresses and cut-off (ウイングの計算)."""

import math
from collections.abc import Callable
from typing import NamedTuple

from analysis.concrete import bending
from analysis.concrete.allowable import LARGEST_BAR, WIDEST_PITCH
from analysis.concrete.rebar import STANDARD_LAYOUTS, BarLayout, distribution_layout
from analysis.concrete.shear import depth_factor, steel_factor
from analysis.errors import InputError
from analysis.mechanics.roots import root
from analysis.record import Record
from analysis.record.charts import Chart, Series
from analysis.record.formula import cos, sin, sqrt
from analysis.structures.box_culvert.bars.cage import Cage
from analysis.structures.box_culvert.bars.choice import MIN_DEPTH
from analysis.structures.box_culvert.conditions import Conditions
from analysis.structures.box_culvert.geometry import MIN_HAUNCH, NOISE, Wing
from analysis.structures.box_culvert.materials import Materials
from analysis.structures.box_culvert.wings.bars import WingBars, WingCage
from analysis.structures.box_culvert.wings.forces import at_section, introduce
from analysis.structures.box_culvert.wings.pressure import WingPressure
from analysis.structures.box_culvert.wings.root import DrawnBars, review_main, review_wall, strip
from analysis.text import Text

_WIDTH = 1000.0
_WALL_BARS = 2.0  # m: the shortest of the road manuals' bars that strengthen the wall


class WingSupport(NamedTuple):
    """What a wing hangs from: the barrel's bars, its wall in m, the corner bars' depth in mm, and the water."""

    cage: Cage
    wall: float
    depth: float
    submerged: bool


class _Limits(NamedTuple):
    concrete: float
    steel: float
    modular_ratio: float


def design(
    record: Record,
    pressure: WingPressure,
    support: WingSupport,
    conditions: Conditions,
    specified_corner: BarLayout | None,
    key: str,
) -> WingCage:
    """Check one wing, choosing the bars left open."""
    wing, materials, cover = pressure.wing, conditions.materials, conditions.bars.wing_cover
    if 1000 * min(wing.thickness, support.wall) - cover < MIN_DEPTH:
        raise InputError("the cover takes up a wing or its wall; thicken it, or lower bars.wing_cover")
    limits = _Limits(materials.compression, materials.tension(support.submerged), materials.modular_ratio)
    road, allowed = conditions.road, (limits.steel, limits.modular_ratio)

    def placed(main: BarLayout, corner: BarLayout) -> WingBars:
        return WingBars(support.cage, WingCage(wing, main, corner, None, 0.0))

    with record.section(Text("荷重と断面力", "Loads and forces")):
        introduce(record, pressure, conditions)
        name = Text("ハンチ端", "End of the haunch")
        shear, moment = at_section(record, pressure, wing.haunch_length, f"{key}.haunch_end", name)
        root_shear, root_moment = at_section(record, pressure, 0.0, f"{key}.root", Text("付根", "Root"))
    with record.section(Text("ハンチ端の応力度", "Stresses at the end of the haunch")):
        d = record.symbol("h", 1000 * wing.thickness, "mm") - record.symbol("c", cover, "mm")
        d = record.let("d", d, "mm", Text("有効高", "Effective depth"))

        def carries(layout: BarLayout) -> bool:
            allowable = materials.shear * depth_factor(d) * steel_factor(layout.area / (10 * float(d)))
            enough = bool(float(shear) / float(d) <= allowable) and layout.area >= 10 * d * conditions.bars.least_ratio
            return enough and _use(layout, moment, d, limits) <= 1

        def drawn(layout: BarLayout) -> DrawnBars:
            count = placed(layout, specified_corner or layout).main_count
            return DrawnBars(layout, count, wing.height(wing.haunch_length), float(moment), float(d))

        main = conditions.bars.wing or _lightest(carries, lambda layout: not road or drawn(layout).holds(*allowed))
        _check_bending(record, main, moment, d, limits, f"{key}.haunch_end")
        if road:
            review_main(record, drawn(main), *allowed, f"{key}.haunch_end.drawn")
        _check_shear(record, main, shear, d, materials, f"{key}.haunch_end")
    with record.section(Text("隅角部の応力度", "Stresses at the corner")):
        moment, corner_d = _corner(record, wing, support.wall, root_shear, root_moment, cover, f"{key}.corner")
        bare = wing.haunch < MIN_HAUNCH - NOISE
        at_corner = limits._replace(concrete=limits.concrete * materials.bare_corner_factor) if bare else limits

        def joins(layout: BarLayout) -> bool:
            return _use(layout, moment, corner_d, at_corner) <= 1

        def in_wall(layout: BarLayout) -> DrawnBars:
            count = placed(main, layout).corner_count
            return DrawnBars(layout, count, wing.root_height, float(root_moment), support.depth)

        corner = specified_corner or _lightest(joins, lambda layout: not road or in_wall(layout).holds(*allowed))
        _check_bending(record, corner, moment, corner_d, at_corner, f"{key}.corner")
        if road:
            review_wall(record, in_wall(corner), *allowed, f"{key}.wall")
    with record.section(Text("主鉄筋の定着位置と構造細目", "Cut-off and details")):
        stop = _cut_off(record, pressure, main, float(d), limits, conditions, f"{key}.cutoff")
        _check_details(record, wing, main, corner, conditions, key)
    return WingCage(wing, main, corner, stop, _WALL_BARS if conditions.road else 0.0)


def _corner(
    record: Record, wing: Wing, wall: float, shear: float, moment: float, cover: float, key: str
) -> tuple[float, float]:
    """The moment at the joint's node, and the effective depth of its diagonal."""
    psi, thickness = record.symbol("ψ", wing.angle, "deg"), record.symbol("T_w", wing.thickness, "m")
    arm = (record.symbol("T_s", wall, "m") + thickness * cos(psi)) / (2 * sin(psi))
    arm = record.let("L", abs(arm) if arm < 0 else arm, "m", Text("付根から格点まで", "From the root to the node"))
    moment = record.let(
        "M", moment + shear * arm, "kN*m", Text("隅角部の曲げモーメント", "Moment at the corner"), f"{key}.moment"
    )
    height = record.let(
        "h",
        sqrt((2 * arm) ** 2 + thickness**2),
        "m",
        Text("部材高（対角線）", "Depth, on the diagonal"),
        f"{key}.depth",
    )
    return moment, record.let(
        "d", height * 10**3 - record.symbol("c", cover, "mm"), "mm", Text("有効高", "Effective depth")
    )


def _lightest(passes: Callable[[BarLayout], bool], as_drawn: Callable[[BarLayout], bool]) -> BarLayout:
    """The lightest that passes and, if one of the standard sizes can, also holds as it is drawn."""
    usual = (each for each in STANDARD_LAYOUTS if each.size.number <= LARGEST_BAR)
    found = next((each for each in usual if passes(each) and as_drawn(each)), None)
    return found or next(filter(passes, STANDARD_LAYOUTS), STANDARD_LAYOUTS[-1])


def _use(layout: BarLayout, moment: float, d: float, limits: _Limits) -> float:
    """The greater of the two stresses over its allowable."""
    found = strip(layout.area, d).stresses(moment, 0.0, limits.modular_ratio)
    return max(found.concrete / limits.concrete, found.steel / limits.steel)


def _check_bending(record: Record, layout: BarLayout, moment: float, d: float, limits: _Limits, key: str) -> None:
    n, b = record.symbol("n", limits.modular_ratio), record.symbol("b", _WIDTH, "mm")
    area = record.let("A_s", layout.area, "mm2", Text(f"鉄筋量 {layout}", f"Steel, {layout}"), f"{key}.steel")
    section, label = strip(layout.area, d), Text("必要鉄筋量", "Steel needed")
    if math.isinf(share := section.required_share(moment, 0.0, *limits)):
        share = section.required_share(moment, 0.0, *limits._replace(concrete=math.inf))
        label = Text(
            "σs に対する必要鉄筋量（σc には部材厚が不足）", "Steel needed for σs; the member is too thin for σc"
        )
    if math.isfinite(share):
        record.let("A_sr", share * layout.area, "mm2", label, f"{key}.required_steel")
    p = record.let("p", area / (b * d), "-", Text("鉄筋比", "Steel ratio"), digits=5)
    k = record.let("k", bending.neutral_axis_ratio(n, p), "-", Text("中立軸比", "Neutral axis ratio"), digits=4)
    j = record.let("j", bending.lever_arm_ratio(k), "-", Text("応力中心間距離比", "Lever arm ratio"), digits=4)
    for quantity, symbol, label, stress, limit in (
        (
            "concrete_stress",
            "σ_c",
            Text("コンクリートの圧縮応力度", "Concrete stress"),
            bending.concrete_stress(moment, k, j, b, d),
            limits.concrete,
        ),
        (
            "steel_stress",
            "σ_s",
            Text("鉄筋の引張応力度", "Steel stress"),
            bending.steel_stress(moment, area, j, d),
            limits.steel,
        ),
    ):
        record.check(
            f"{key}.{quantity}", label, record.let(symbol, stress, "N/mm2", label, f"{key}.{quantity}"), limit, "N/mm2"
        )


def _check_shear(record: Record, layout: BarLayout, shear: float, d: float, materials: Materials, key: str) -> None:
    label = Text("平均せん断応力度", "Mean shear stress")
    stress = bending.mean_shear_stress(shear, record.symbol("b", _WIDTH, "mm"), d)
    stress = record.let("τ_m", stress, "N/mm2", label, f"{key}.shear_stress", digits=3)
    size = record.symbol("C_e", depth_factor(d))
    steel = record.symbol("C_pt", float(steel_factor(layout.area / (10 * float(d)))))
    allowable = size * steel * record.symbol("τ_a1", materials.shear, "N/mm2")
    name = Text("許容せん断応力度", "Allowable shear stress")
    allowable = record.let("τ_a", allowable, "N/mm2", name, f"{key}.allowable_shear_stress", digits=3)
    record.check(f"{key}.shear_stress", label, stress, allowable, "N/mm2")


def _cut_off(
    record: Record, pressure: WingPressure, main: BarLayout, d: float, limits: _Limits, conditions: Conditions, key: str
) -> float | None:
    wing = pressure.wing
    if not conditions.bars.cut_off or 2 * main.spacing > WIDEST_PITCH:
        record.say(Text("主鉄筋はすべて先端まで伸ばす。", "Every main bar runs to the wing's edge."))
        return None
    half = strip(main.area / 2, d).resisting_moment(0.0, *limits)
    label = Text("半数の鉄筋の抵抗曲げモーメント", "Resisting moment of half the bars")
    record.let("M_r", half, "kN*m", label, f"{key}.resisting_moment")
    crossing = wing.haunch_length
    if pressure.moment_per_metre(crossing) > half:
        crossing = root(lambda at: pressure.moment_per_metre(at) - half, crossing, wing.length, 1e-5)
    position = record.let("L'", crossing, "m", Text("付根から MA = Mr となる点まで", "From the root to where MA = Mr"))
    if conditions.wing_loads.shift_cut_off:
        position += record.symbol("d", d, "mm") / 10**3
    anchorage = record.symbol("L_a", conditions.detailing.anchorage(main.size.number) / 1000, "m")
    stop = float(record.let("L", position + anchorage, "m", Text("定着位置", "Cut-off"), f"{key}.position"))
    if record.detailed:
        full = strip(main.area, d).resisting_moment(0.0, *limits)
        at = [wing.haunch_length + (wing.length - wing.haunch_length) * i / 16 for i in range(17)]
        step = min(stop - float(anchorage), wing.length)
        series = [
            Series("MA", at, [pressure.moment_per_metre(x) for x in at]),
            Series("Mr", [at[0], step, step, at[-1]], [full, full, half, half], "dashed"),
        ]
        caption = Text("抵抗曲げモーメントと設計曲げモーメント", "Resisting and design moments")
        record.figure(caption, Chart(Text("付根から (m)", "From the root (m)"), "M (kN·m)", series))
    return stop


def _check_details(
    record: Record, wing: Wing, main: BarLayout, corner: BarLayout, conditions: Conditions, key: str
) -> None:
    cover, light = conditions.bars.wing_cover, distribution_layout(main).size.number
    clear, least = cover - max(main.size.number, corner.size.number) / 2, conditions.detailing.least_cover
    record.check(f"{key}.cover", Text("純かぶり", "Clear cover"), clear, least, "mm", at_least=True)
    gap = 1000 * wing.thickness - 2 * cover - (main.size.number + light) / 2
    record.check(
        f"{key}.layer_gap",
        Text("前面と背面の鉄筋のあき", "Gap between the layers"),
        gap,
        2 * light,
        "mm",
        at_least=True,
    )
    label = Text("鉄筋の最大間隔", "Widest pitch")
    record.check(f"{key}.pitch", label, max(main.spacing, corner.spacing), WIDEST_PITCH, "mm")
    percent = main.area / (10 * (1000 * wing.thickness - cover))
    record.check(
        f"{key}.least_steel", Text("鉄筋比", "Steel ratio"), percent, conditions.bars.least_ratio, "%", at_least=True
    )
