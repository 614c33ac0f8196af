"""Wing walls of a sluice (樋門翼壁): the U-channel and cut-off sheet pile against sliding, and the conduit axis.

Forces here are totals for the whole wing structure, not per metre.
"""

from functools import lru_cache
from typing import NamedTuple

from analysis.foundations.spread_footing import check_sliding
from analysis.record import Check, Note, Record
from analysis.record.formula import round_up, sqrt
from analysis.soil import chang
from analysis.source import STATICS, Limit, customary
from analysis.standards import example_sluice_wall as example
from analysis.structures.cantilever_wall.limits import limit
from analysis.structures.cantilever_wall.site import Case, Site
from analysis.structures.cantilever_wall.sluice_conditions import SheetPile, UChannel
from analysis.structures.cantilever_wall.stability import Stability
from analysis.text import Text

_SEISMIC_FLOTATION = customary(
    "慣用（常時の浮上り安全率を地震時にも用いる）",
    "customary: the normal flotation factor in an earthquake too",
    "u_channel.flotation_factor",
)


class Slide(NamedTuple):
    """The balance of one case against sliding, and the check that stands for it so far."""

    case: Case
    resistance: float
    driving: float
    required: Limit
    check: Check

    @property
    def margin(self) -> float:
        """The factor of safety over the required one."""
        return float(self.resistance) / abs(float(self.driving)) / float(self.required.value)


def resist_sliding(record: Record, site: Site, states: list[Stability]) -> None:
    """Let the channel, then the pile, take over from each sliding check that failed."""
    channel, pile = site.conditions.u_channel, site.conditions.sheet_pile
    if not (channel or pile):
        return
    run = (channel.wings if channel else 1) * (site.named.length or 0.0)
    with record.section(Text("滑動対策", "Measures against sliding"), example.SLIDING_MEASURES):
        width = run = record.let("L_w", run, "m", Text("擁壁の総延長", "Length of all walls"))
        slides = [
            Slide(s.case, s.resistance * run, record.symbol("ΣH", s.horizontal, "kN") * run, s.required, s.sliding)
            for s in states
            if s.sliding
        ]
        if channel:
            with record.section(Text("U型水路と一体の滑動", "Together with the U-channel")):
                outer = channel.clear_width + 2 * channel.wall_thickness
                outer = record.let("B_u", outer, "m", Text("U型水路の外幅", "Outer width of the channel"))
                slides = _with_channel(record, site, channel, outer, slides)
                width = run + outer
        if pile and slides:
            with record.section(Text("しゃ水矢板", "Cut-off sheet pile")):
                _with_pile(record, pile, record.let("L_s", width, "m", Text("矢板の延長", "Run of the pile")), slides)


def _with_channel(record: Record, site: Site, channel: UChannel, outer: float, slides: list[Slide]) -> list[Slide]:
    wall, foundation = site.named, site.conditions.foundation
    area = outer * wall.base_thickness + 2 * channel.wall_thickness * (wall.height - wall.base_thickness)
    label = Text("U型水路の自重", "Weight of the channel")
    weight = record.let("W_u", site.conditions.materials.unit_weight * area, "kN/m", label, "u_channel.weight")
    record.note(
        Note.ASSUMPTION, Text("U型水路内の水重は考慮しない。", "Water standing inside the U-channel is not counted.")
    )
    record.note(
        Note.NOT_COVERED,
        Text("U型水路の部材と、翼壁との接合部。", "The U-channel's members and its joint with the wings."),
    )
    combined = []
    for case, resistance, driving, required, alone in slides:
        key = f"u_channel.{case.key}"
        with record.section(case.title):
            net = weight
            if case.buoyant:
                pressure = site.water_weight * max(case.back_level, case.front_level)
                uplift = record.let("U_u", pressure * outer, "kN/m", Text("揚圧力", "Uplift"), f"{key}.uplift")
                net = weight - uplift
                if uplift and not case.loaded:
                    _flotation(record, site, channel, case, weight, uplift)
            grip = foundation.friction_coefficient * net
            if site.adhesion and net > 0:
                grip += site.adhesion * outer
            total = resistance + grip * channel.length
            resistance = record.let("R_t", total, "kN", Text("滑動抵抗力", "Resistance"), f"{key}.sliding.resistance")
            total = driving if driving > 0 else abs(driving)
            if case.seismic:
                total += case.kh * weight * channel.length
            driving = record.let("H_t", total, "kN", Text("滑動力", "Driving force"), f"{key}.sliding.driving_force")
            if check := check_sliding(record, f"{key}.sliding", resistance, driving, required):
                if alone.verdict == "ng":
                    record.supersede(alone, check)
                combined.append(Slide(case, resistance, driving, required, check))
    return combined


def _flotation(record: Record, site: Site, channel: UChannel, case: Case, weight: float, uplift: float) -> None:
    key, label = f"u_channel.{case.key}.flotation", Text("U型水路の浮上り", "Flotation of the channel")
    factor = record.let("F_u", weight / uplift, "-", label, f"{key}.safety_factor", source=STATICS)
    required, source = limit(channel, "flotation_factor")
    if case.seismic and source is example.LIMITS:
        source = _SEISMIC_FLOTATION
    if channel.check_flotation or (site.conditions.standard == "sluice" and factor >= required):
        record.check(key, label, factor, required, "-", at_least=True, source=source)
        return
    reason = Text("設計条件により省略した。", "Waived by the design conditions.")
    record.skip(key, label, reason.changed_by("u_channel.check_flotation"))
    if factor < required:
        short = f"{factor:.2f} < {required:.2f}"
        waived = Text(
            f"{case.title.ja}: U型水路単体の浮上り安全率は {short} であるが、照査を省略した。"
            "壁面の摩擦や水路内の水重を含めて浮上りを別途確認すること。",
            f"{case.title.en}: the channel alone has a flotation factor of {short}, and that check was waived. "
            "Confirm flotation with the friction on its walls and the water in it.",
        )
        record.proviso(key, waived.changed_by("u_channel.check_flotation"))


def _with_pile(record: Record, pile: SheetPile, width: float, slides: list[Slide]) -> None:
    """The pile takes what friction leaves of the driving force, as Chang's pile with a hinged head."""
    full = Text(
        "矢板の I と Z は全断面有効とし、継手効率と腐食代は考慮しない。",
        "The pile's I and Z allow for no interlock slip or corrosion.",
    )
    record.note(Note.ASSUMPTION, full)
    worst = min(slides, key=lambda slide: slide.margin)
    embedments = {}
    for slide in (worst, *(slide for slide in slides if slide is not worst and slide.check.verdict == "ng")):
        with record.section(slide.case.title):
            key = "sheet_pile" if slide is worst else f"sheet_pile.{slide.case.key}"
            embedments[slide.case.title] = _pile_in_case(record, pile, width, slide, key)
    deepest = max(embedments, key=lambda title: embedments[title])
    embedment = embedments[deepest if pile.length_for_every_case else worst.case.title]
    with record.section(Text("矢板長", "Length")):
        length = round_up(embedment + pile.head_embedment, 0.1)
        record.let("L_p", length, "m", Text("矢板長", "Length of the pile"), "sheet_pile.length")
    if embedments[deepest] > embedment:
        short = Text(
            f"矢板の根入れ長 {embedment:.2f} m は滑動が最も厳しいケースで決めた。{deepest.ja}では "
            f"{embedments[deepest]:.2f} m が必要である。矢板を長くするか、有限長の杭として確認すること。",
            f"The pile's embedment of {embedment:.2f} m is for the worst case of sliding alone. The case "
            f"'{deepest.en}' needs {embedments[deepest]:.2f} m. Lengthen the pile, or check it as a short one.",
        )
        record.proviso("sheet_pile.length_for_every_case", short.changed_by("sheet_pile.length_for_every_case"))


@lru_cache(maxsize=64)  # the same in every case and candidate
def _converged_beta(modulus: float, stiffness: float) -> float:
    return chang.converged_beta(lambda beta: chang.subgrade_modulus(modulus, beta**-0.5), 1.0, stiffness)


def _pile_in_case(record: Record, pile: SheetPile, width: float, slide: Slide, key: str) -> float:
    """Check the pile, and return the embedment that makes it semi-infinite."""

    def let(symbol: str, value: float, unit: str, ja: str, en: str, name: str = "") -> float:
        return record.let(symbol, value, unit, Text(ja, en), name and f"{key}.{name}")

    driving = slide.driving if slide.driving > 0 else abs(slide.driving)
    total = example.force_on_pile(driving, slide.resistance, slide.required.value)
    total = let("P_s", total, "kN", "矢板が負担する水平力", "Force left to the pile", "total_force")
    force = let("H_s", total / width, "kN/m", "1 m 当り", "Per metre", "force_per_metre")
    let("H_1", force * pile.sheet_width, "kN", "1 枚当り", "Per sheet", "force_per_sheet")
    alpha = record.symbol("α", example.SEISMIC_MODULUS_FACTOR if slide.case.seismic else 1.0)
    unit_width, modulus = record.symbol("D", 1.0, "m"), alpha * chang.deformation_modulus(pile.n_value)
    modulus = let("αE_0", modulus, "kN/m2", "変形係数", "Deformation modulus")
    stiffness = pile.modulus * pile.second_moment
    trial = _converged_beta(float(modulus), float(stiffness))
    loaded = sqrt(unit_width / record.symbol("β", trial, "1/m"))
    loaded = let("B_H", loaded, "m", "換算載荷幅（β は収束値）", "Loaded width, with the converged β")
    subgrade = chang.subgrade_modulus(modulus, loaded)
    subgrade = let("k_H", subgrade, "kN/m3", "水平方向地盤反力係数", "Subgrade modulus", "subgrade_modulus")
    beta = chang.characteristic_value(subgrade, unit_width, stiffness)
    beta = let("β", beta, "1/m", "特性値", "Characteristic value", "characteristic_value")
    moment = let(
        "M_max", chang.free_head_moment(force, beta), "kN*m", "最大曲げモーメント", "Greatest moment", "moment"
    )
    let("l_m", chang.free_head_moment_depth(beta), "m", "その深さ", "Its depth", "moment_depth")
    stress, (allowable, source) = moment / pile.section_modulus / 1000, limit(pile, "allowable_stress")
    label = Text("矢板の曲げ応力度", "Pile bending stress")
    check = record.require(f"{key}.bending_stress", "σ", stress, allowable, "N/mm2", label, source=source)
    moved = chang.free_head_displacement(force, beta, stiffness) * 1000
    (allowable, source), label = limit(pile, "allowable_displacement"), Text("矢板頭部の変位", "Pile head displacement")
    record.require(f"{key}.head_displacement", "δ", moved, allowable, "mm", label, source=source)
    if slide.check.verdict == "ng":
        record.supersede(slide.check, check)
    return let("l_e", example.SEMI_INFINITE / beta, "m", "必要根入れ長", "Embedment needed", "embedment")


def conduit_forces(record: Record, site: Site, states: list[Stability]) -> None:
    """What the wings put on the conduit's axis (函軸), for its longitudinal design."""
    channel = site.conditions.u_channel
    if channel is None or channel.axis_height is None:
        return
    reference = Text(
        "函軸への作用モーメントは底版中心に関する値である。"
        "鉛直力をたて壁中心に作用させる場合は、その偏心を別に加えること。",
        "The moment on the conduit axis is about the centre of the base. Where the vertical force is applied at "
        "the centre of the stem, add that offset.",
    )
    record.note(Note.WARNING, reference)
    run = record.symbol("L_w", channel.wings * (site.shape.length or 0.0), "m")
    with record.section(Text("函軸に作用する力", "Forces on the conduit axis"), example.CONDUIT_AXIS):
        label = Text("作用位置（U型水路の端から）", "Position, from the end of the channel")
        record.let("x_0", channel.length - site.named.stem_thickness / 2, "m", label, "conduit_axis.position")
        for state in states:
            case = state.case
            if case.loaded or case.bare or case.buoyant != bool(site.conditions.water) or state.vertical <= 0:
                continue
            key = f"conduit_axis.{'seismic' if case.seismic else 'normal'}"
            v, h = record.symbol("ΣV", state.vertical, "kN"), record.symbol("ΣH", state.horizontal, "kN")
            moment = (record.symbol("M", state.moment, "kN*m") - h * channel.axis_height) * run
            with record.section(case.title):
                record.let("V_0", v * run, "kN", Text("鉛直力", "Vertical force"), f"{key}.vertical_force")
                record.let("H_0", h * run, "kN", Text("水平力", "Horizontal force"), f"{key}.horizontal_force")
                record.let(
                    "M_0",
                    moment,
                    "kN*m",
                    Text("モーメント（前倒れが正）", "Moment, forwards positive"),
                    f"{key}.moment",
                )
