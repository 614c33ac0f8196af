"""The limit equilibrium of an anchor pile, after Broms. Chang's springs never yield, so any soil holds."""

from typing import NamedTuple

from analysis.mechanics.roots import root
from analysis.record import Record
from analysis.record.numbers import fixed
from analysis.source import customary
from analysis.standards.temporary_structures.lateral_pressure import passive_pressure
from analysis.steel.members import BENDING, STRESS
from analysis.steel.sections import Section
from analysis.structures.excavation.balance import tabulate
from analysis.structures.excavation.diagram import Diagram, Span
from analysis.structures.excavation.pressures import rankine
from analysis.structures.excavation.site import Site
from analysis.text import Text, join

BROMS = customary("Broms の方法", "Broms's method", "geometry.anchor_pile_section", "geometry.anchor_pile_length")
CLAY_FACTOR = 9.0
"""Clay resists with this many times c B."""
WIDTHS = 3.0
"""Other soil resists with the passive pressure on this many widths, which is also the room that a pile needs."""
SLACK_CLAY = 1.5
"""The depth below the ground to which clay resists nothing, in widths."""


class PileLimit(NamedTuple):
    """The stress of a pile whose soil yields, and the embedment below the tie that holds it; None where none does."""

    stress: float | None
    embedment: float | None

    def holds(self, site: Site, embedment: float) -> bool:
        """Whether a pile this long stands, within its allowable stress."""
        if self.stress is None or self.embedment is None:
            return False
        return self.stress <= site.conditions.steel.allowable_stress and self.embedment <= embedment + 1e-9


def solve(record: Record, site: Site, key: str, pile: Section, tie: float, spacing: float, pull: float) -> PileLimit:
    """A pile with a free head at the depth of its `tie`, under `pull` kN."""
    record.say(_METHOD)
    soil = _resistance(site, min(pile.width / 1e3, spacing / WIDTHS), tie)
    if soil.force <= pull:
        return PileLimit(None, None)
    peak = soil.depth_of(pull) if pull > 0 else tie
    if record.detailed:
        caption = Text("せん断力 0 の位置より上の極限地盤反力", "The soil's limit resistance above the zero shear")
        tabulate(record, caption, {Text("地盤反力", "Resistance"): soil}, tie, peak, peak)
    lever = record.let(
        "x",
        peak - tie,
        "m",
        Text("せん断力が 0 となる位置 (タイロッドから)", "Zero shear, below the tie"),
        remark=Text("上表の地盤反力の合計が T に達する位置", "where the resistance in the table adds up to T"),
    )
    resisting = record.symbol("M_p", -soil.between(tie, peak).moment(peak), "kN*m")
    label = Text("最大曲げモーメント", "Greatest moment")
    moment = record.let("M", record.symbol("T", pull, "kN") * lever - resisting, "kN*m", label, f"{key}.moment")
    stress = record.let("σ", moment * 1e6 / record.symbol("Z", pile.zx, "mm3"), STRESS, BENDING, f"{key}.steel_stress")
    if (toe := _toe(soil, tie, pull)) is None:
        return PileLimit(float(stress), None)
    label = Text("水平力とモーメントがつり合う根入れ長", "Embedment at which forces and moments balance")
    return PileLimit(
        float(stress),
        float(
            record.let(
                "d_0", toe - tie, "m", label, f"{key}.embedment", remark=Text("繰返し計算による", "by iteration")
            )
        ),
    )


def _resistance(site: Site, width: float, tie: float) -> Diagram:
    """kN/m, from the tie down to the last known layer. The pile stands clear of any drawdown."""
    spans, stress = [], 0.0
    for part, _ in site.soil(0.0, site.ground.depth):
        top, bottom, layer, _ = part
        cohesion, weight = float(layer.cohesion or 0.0), float(part.effective_weight) * (bottom - top)
        if layer.kind == "clay":
            spans.append(Span(max(top, SLACK_CLAY * width), bottom, *[CLAY_FACTOR * cohesion * width] * 2))
        else:
            k = rankine(layer)
            passive = (passive_pressure(1 / k, vertical, cohesion) for vertical in (stress, stress + weight))
            spans.append(Span(top, bottom, *(WIDTHS * width * pressure for pressure in passive)))
        stress += weight
    return Diagram(spans).between(tie, site.ground.depth)


def _toe(soil: Diagram, tie: float, pull: float) -> float | None:
    """A rigid pile leans on the soil above a pivot, and kicks back below it with what that gives beyond the pull."""

    def turning(force: float) -> float:
        return soil.between(tie, soil.depth_of(force)).moment(tie)

    def spare(leaning: float) -> float:
        return turning(2 * leaning - pull) - 2 * turning(leaning)

    if pull <= 0:
        return tie
    most = (soil.force + pull) / 2
    return soil.depth_of(2 * root(spare, pull, most, 1e-9) - pull) if spare(most) >= 0 else None


def shortfall(site: Site, number: int, found: PileLimit, embedment: float) -> Text:
    """The condition on a pile that does not hold."""
    allowed, misses = site.conditions.steel.allowable_stress, []
    if found.stress and found.stress > allowed:
        numbers = f"{fixed(found.stress, 0)} > {fixed(allowed, 0)} N/mm²"
        misses.append(Text(f"曲げ応力度 {numbers}", f"bending stress {numbers}"))
    if found.embedment is None:
        misses.append(Text("設計に用いた地層の範囲ではつり合わない", "no balance within the layers given"))
    elif found.embedment > embedment:
        numbers = f"{fixed(embedment, 2)} < {fixed(found.embedment, 2)} m"
        misses.append(Text(f"根入れ長 {numbers}", f"embedment {numbers}"))
    missed = join(*misses, separator=Text("、", "; "))
    return Text(
        f"{number} 段の控え杭は、地盤反力の上限を考慮した極限平衡 (Broms の方法) を満足しない ({missed.ja})。"
        "杭を大きく長くするか、タイロッド間隔を詰めるか、水平抵抗を試験で確認すること。",
        f"The anchor piles of level {number} fail by limit equilibrium (Broms), which caps the soil's resistance "
        f"({missed.en}). Use larger and longer piles or closer ties, or test their lateral resistance.",
    ).changed_by("geometry.anchor_pile_section", "geometry.anchor_pile_length")


_METHOD = Text(
    "控え杭は極限平衡 (Broms の方法) でも確認する。タイロッドより下の極限地盤反力は、粘性土で 9 c B "
    "(地表から 1.5 B までは 0)、その他で受働土圧の 3 B 倍とし、杭幅 B は杭間隔の 1/3 以下とする。",
    "Anchor piles are also tried by limit equilibrium (Broms). Below the tie, clay resists with 9 c B, except within "
    "1.5 B of the ground, and other soil with 3 B times its passive pressure. The width B is at most a third of the "
    "spacing.",
)
