"""A wing wall as a horizontal cantilever from the barrel: its bars, stresses and cut-off (ウイングの計算)."""

import math
from collections.abc import Callable
from typing import NamedTuple

from analysis.concrete import stresses
from analysis.concrete.allowable import LARGEST_BAR, PITCH, WIDEST_PITCH
from analysis.concrete.rebar import STANDARD_LAYOUTS, BarLayout, distribution_layout
from analysis.concrete.stresses import Limits
from analysis.errors import InputError
from analysis.mechanics.roots import root
from analysis.record import Record
from analysis.record.charts import Chart, Series
from analysis.record.formula import cos, sin, sqrt
from analysis.source import GEOMETRY, customary
from analysis.standards import example_skew_culvert as example
from analysis.standards.culverts.wings import MIN_WALL_BAR_LENGTH
from analysis.structures.box_culvert.bars.cage import Cage
from analysis.structures.box_culvert.bars.choice import MIN_DEPTH
from analysis.structures.box_culvert.bars.details import LAYER_GAP, MIN_RATIO, anchorage
from analysis.structures.box_culvert.conditions import Conditions
from analysis.structures.box_culvert.geometry import MIN_HAUNCH, NOISE, Wing
from analysis.structures.box_culvert.materials import Materials
from analysis.structures.box_culvert.wings.bars import WingBars, WingCage
from analysis.structures.box_culvert.wings.forces import at_section, introduce
from analysis.structures.box_culvert.wings.pressure import WingPressure
from analysis.structures.box_culvert.wings.root import DrawnBars, review_main, review_wall, strip
from analysis.text import Text

_SHIFTED = Text("函体と同様に有効高を加える", "with the effective depth added, as in the barrel")
_AT_THE_LIMIT = Text("σc または σs が許容値に達する値", "at which σc or σs reaches its allowable")
_DIAGONAL = customary("慣用の仮定（接合部の対角線）", "the joint's diagonal, by custom")


class WingSupport(NamedTuple):
    """What a wing hangs from: the barrel's bars, its wall in m, the corner bars' depth in mm, and the water."""

    cage: Cage
    wall: float
    depth: float
    submerged: bool


def design(
    record: Record,
    pressure: WingPressure,
    support: WingSupport,
    conditions: Conditions,
    corner: BarLayout | None,
    key: str,
) -> WingCage:
    """Check one wing, selecting the bars that are not specified. `corner` is what the project gives for its corner."""
    wing, cover = pressure.wing, conditions.bars.wing_cover
    if 1000 * min(wing.thickness, support.wall) - cover < MIN_DEPTH:
        raise InputError(
            Text(
                "ウイングまたはその側壁は、かぶりを除くと有効高が残らない。厚くするか bars.wing_cover を小さくすること",
                "the cover takes up a wing or its wall; thicken it, or lower bars.wing_cover",
            ),
            "bars.wing_cover",
        )
    materials, road = conditions.materials, conditions.road
    limits, n = materials.limits(submerged=support.submerged), materials.modular_ratio

    def placed(main: BarLayout, corner: BarLayout) -> WingBars:
        return WingBars(support.cage, WingCage(wing, main, corner, None, 0.0))

    with record.section(Text("荷重と断面力", "Loads and forces")):
        introduce(record, pressure, conditions)
        name = Text("ハンチ端", "End of the haunch")
        shear, moment = at_section(record, pressure, wing.haunch_length, f"{key}.haunch_end", name)
        root_shear, root_moment = at_section(record, pressure, 0.0, f"{key}.root", Text("付根", "Root"))
    with record.section(Text("ハンチ端の応力度", "Stresses at the end of the haunch"), example.WING_STRESSES):
        d = record.symbol("h", 1000 * wing.thickness, "mm") - record.symbol("c", cover, "mm")
        d, at = record.let("d", d, "mm", Text("有効高", "Effective depth"), source=GEOMETRY), f"{key}.haunch_end"

        def check_main(trial: Record, layout: BarLayout) -> None:
            _check_amount(trial, wing, layout, conditions, key)
            _check_shear(trial, layout, float(shear), float(d), materials, at)
            _check_bending(trial, layout.area, float(moment), float(d), limits, n, at)

        def drawn(layout: BarLayout) -> DrawnBars:
            count = placed(layout, corner or layout).main_count
            return DrawnBars(layout, count, wing.height(wing.haunch_length), float(moment), float(d))

        main = conditions.bars.wing or _lightest(
            check_main, lambda layout: not road or drawn(layout).holds(limits.steel, n)
        )
        _check_bending(record, _steel(record, main, moment, d, limits, n, at), moment, d, limits, n, at)
        if road:
            review_main(record, drawn(main), limits.steel, n, f"{at}.drawn")
        _check_shear(record, main, shear, d, materials, at)
    with record.section(Text("隅角部の応力度", "Stresses at the corner"), example.WING_CORNER):
        at = f"{key}.corner"
        moment, depth = _corner(record, wing, support.wall, root_shear, root_moment, cover, at)
        at_corner = materials.limits(submerged=support.submerged, bare_corner=wing.haunch < MIN_HAUNCH - NOISE)

        def check_corner(trial: Record, layout: BarLayout) -> None:
            _check_bending(trial, layout.area, float(moment), float(depth), at_corner, n, at)

        def in_wall(layout: BarLayout) -> DrawnBars:
            count = placed(main, layout).corner_count
            return DrawnBars(layout, count, wing.root_height, float(root_moment), support.depth)

        corner = corner or _lightest(check_corner, lambda layout: not road or in_wall(layout).holds(limits.steel, n))
        _check_bending(record, _steel(record, corner, moment, depth, at_corner, n, at), moment, depth, at_corner, n, at)
        if road:
            review_wall(record, in_wall(corner), limits.steel, n, f"{key}.wall")
    with record.section(Text("主鉄筋の定着位置と構造細目", "Cut-off and details"), example.WING_CUT_OFF):
        stop = _cut_off(record, pressure, main, float(d), limits, conditions, f"{key}.cutoff")
        _check_details(record, wing, main, corner, conditions, key)
    return WingCage(wing, main, corner, stop, MIN_WALL_BAR_LENGTH if road else 0.0)


def _corner(
    record: Record, wing: Wing, wall: float, shear: float, moment: float, cover: float, key: str
) -> tuple[float, float]:
    """The moment at the joint's node, and the effective depth of its diagonal."""
    psi, thickness = record.symbol("ψ", wing.angle, "deg"), record.symbol("T_w", wing.thickness, "m")
    arm = (record.symbol("T_s", wall, "m") + thickness * cos(psi)) / (2 * sin(psi))
    arm = record.let(
        "L", abs(arm) if arm < 0 else arm, "m", Text("付根から格点まで", "From the root to the node"), source=GEOMETRY
    )
    moment = record.let(
        "M",
        example.corner_moment(moment, shear, arm),
        "kN*m",
        Text("隅角部の曲げモーメント", "Moment at the corner"),
        f"{key}.moment",
    )
    height = record.let(
        "h",
        sqrt((2 * arm) ** 2 + thickness**2),
        "m",
        Text("部材高（対角線）", "Depth, on the diagonal"),
        f"{key}.depth",
        source=_DIAGONAL,
    )
    return moment, record.let(
        "d", height * 10**3 - record.symbol("c", cover, "mm"), "mm", Text("有効高", "Effective depth"), source=GEOMETRY
    )


def _lightest(check: Callable[[Record, BarLayout], None], as_drawn: Callable[[BarLayout], bool]) -> BarLayout:
    """The lightest that passes and, if one of the standard sizes can, also holds as it is drawn."""
    usual = (each for each in STANDARD_LAYOUTS if each.size.number <= LARGEST_BAR)
    found = next((each for each in usual if stresses.lightest([each], check) and as_drawn(each)), None)
    return found or stresses.lightest(STANDARD_LAYOUTS, check) or STANDARD_LAYOUTS[-1]


def _steel(record: Record, layout: BarLayout, moment: float, d: float, limits: Limits, n: float, key: str) -> float:
    """Print the steel that is provided and that which is needed; return the first."""
    label = Text(f"鉄筋量 {layout}", f"Steel, {layout}")
    area = record.symbol("a_s", layout.size.area, "mm2") * 1000 / record.symbol("s", layout.spacing, "mm")
    area = record.let("A_s", area, "mm2", label, f"{key}.steel", source=GEOMETRY)
    section, label = strip(layout.area, d), Text("必要鉄筋量", "Steel needed")
    if math.isinf(share := section.required_share(moment, 0.0, limits.concrete, limits.steel, n)):
        share = section.required_share(moment, 0.0, math.inf, limits.steel, n)
        label = Text(
            "σs に対する必要鉄筋量（σc には部材厚が不足）", "Steel needed for σs; the member is too thin for σc"
        )
    if math.isfinite(share):
        record.let(
            "A_sr", share * layout.area, "mm2", label, f"{key}.required_steel", source=stresses.SINGLY_REINFORCED
        )
    return area


def _check_bending(record: Record, area: float, moment: float, d: float, limits: Limits, n: float, key: str) -> None:
    stresses.check_bending(
        record, key, moment, stresses.singly_reinforced(record, area, d, record.symbol("n", n)), limits
    )


def _check_shear(record: Record, layout: BarLayout, shear: float, d: float, materials: Materials, key: str) -> None:
    name = f"{key}.allowable_shear_stress"
    limit = stresses.corrected_shear(record, materials.shear, layout.area, d, key=name, source=example.WING_STRESSES)
    stresses.check_shear(record, key, shear, d, limit, source=example.WING_STRESSES)


def _cut_off(
    record: Record, pressure: WingPressure, main: BarLayout, d: float, limits: Limits, conditions: Conditions, key: str
) -> float | None:
    wing = pressure.wing
    if not conditions.bars.cut_off or 2 * main.spacing > WIDEST_PITCH:
        record.say(Text("主鉄筋はすべて先端まで伸ばす。", "Every main bar runs to the wing's edge."))
        return None
    allowed = (limits.concrete, limits.steel, conditions.materials.modular_ratio)
    half = strip(main.area / 2, d).resisting_moment(0.0, *allowed)
    label = Text("半数の鉄筋の抵抗曲げモーメント", "Resisting moment of half the bars")
    record.let("M_r", half, "kN*m", label, f"{key}.resisting_moment", remark=_AT_THE_LIMIT)
    crossing = wing.haunch_length
    if pressure.moment_per_metre(crossing) > half:
        crossing = root(lambda at: pressure.moment_per_metre(at) - half, crossing, wing.length, 1e-5)
    position = record.let("L'", crossing, "m", Text("付根から MA = Mr となる点まで", "From the root to where MA = Mr"))
    if conditions.wing_loads.shift_cut_off:
        position += record.symbol("d", d, "mm") / 10**3
    anchored = anchorage(record, conditions.detailing, main.size.number) / 10**3
    remark = _SHIFTED if conditions.wing_loads.shift_cut_off else ""
    stop = float(
        record.let("L", position + anchored, "m", Text("定着位置", "Cut-off"), f"{key}.position", remark=remark)
    )
    if record.detailed:
        full = strip(main.area, d).resisting_moment(0.0, *allowed)
        at = [wing.haunch_length + (wing.length - wing.haunch_length) * i / 16 for i in range(17)]
        step = min(stop - float(anchored), wing.length)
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
    clear, limit = cover - max(main.size.number, corner.size.number) / 2, conditions.detailing.min_cover
    record.check(
        f"{key}.cover",
        Text("純かぶり", "Clear cover"),
        clear,
        limit,
        "mm",
        at_least=True,
        source=conditions.detailing.source_of("min_cover"),
    )
    gap = 1000 * wing.thickness - 2 * cover - (main.size.number + light) / 2
    record.check(
        f"{key}.layer_gap",
        Text("前面と背面の鉄筋のあき", "Gap between the layers"),
        gap,
        2 * light,
        "mm",
        at_least=True,
        source=LAYER_GAP,
    )
    label = Text("鉄筋の最大間隔", "Widest pitch")
    record.check(f"{key}.pitch", label, max(main.spacing, corner.spacing), WIDEST_PITCH, "mm", source=PITCH)
    _check_amount(record, wing, main, conditions, key)


def _check_amount(record: Record, wing: Wing, main: BarLayout, conditions: Conditions, key: str) -> None:
    percent, limit = (
        main.area / (10 * (1000 * wing.thickness - conditions.bars.wing_cover)),
        conditions.bars.min_ratio,
    )
    record.check(
        f"{key}.least_steel", Text("鉄筋比", "Steel ratio"), percent, limit, "%", at_least=True, source=MIN_RATIO
    )
