"""A wing's root with the bars that are drawn there, counted one by one.

A pitch promises more bars than fit between the top's cover and the sloping underside.
"""

from typing import NamedTuple

from analysis.concrete.rebar import BarLayout
from analysis.concrete.section import Section
from analysis.concrete.stresses import SINGLY_REINFORCED
from analysis.record import Record
from analysis.source import GEOMETRY
from analysis.standards.culverts.wings import CANTILEVER, WALL_BARS
from analysis.text import Text


class DrawnBars(NamedTuple):
    """`number` bars at a depth `d` in mm, in a `height` in m, each metre of which carries `moment`."""

    layout: BarLayout
    number: int
    height: float
    moment: float
    d: float

    def stress(self, modular_ratio: float) -> float:
        """Of the bars, of which there must be some."""
        area = self.number * self.layout.size.area / self.height
        return strip(area, self.d).stresses(self.moment, 0.0, modular_ratio).steel

    def holds(self, limit: float, modular_ratio: float) -> bool:
        """Whether there are bars, and they stay within `limit`."""
        return self.number > 0 and self.stress(modular_ratio) <= limit


def strip(area: float, d: float) -> Section:
    """A metre of it, singly reinforced and in pure bending, so that the cover below the bars does not matter."""
    return Section.rectangle(1000.0, float(d) + 50, [(area, d)])


def review_main(record: Record, drawn: DrawnBars, limit: float, modular_ratio: float, key: str) -> None:
    """The road manuals design the root over its whole height. A pass by the pitch alone is conditional."""
    found = _report(record, drawn, limit, modular_ratio, key)
    if found and strip(drawn.layout.area, drawn.d).stresses(drawn.moment, 0.0, modular_ratio).steel <= limit:
        text = Text(
            f"ウイングの主鉄筋 {drawn.layout} は単位幅では足りるが、{found.ja}。ピッチを詰めるか径を上げること。",
            f"A wing's main bars of {drawn.layout} suffice by their pitch, but {found.en}. Use closer or larger bars.",
        )
        record.proviso("wing.main_bars", text.changed_by("bars.wing"))


def review_wall(record: Record, drawn: DrawnBars, limit: float, modular_ratio: float, key: str) -> None:
    """The road manuals strengthen the wall for the wing's moment. A drawn of it only bounds the stress from above."""
    label = Text(
        "側壁の補強鉄筋が受ける付根の曲げモーメント", "The root's moment, on the bars that strengthen the wall"
    )
    record.let("M_s", drawn.moment, "kN*m", label, f"{key}.moment", source=WALL_BARS)
    if found := _report(record, drawn, limit, modular_ratio, key):
        text = Text(
            f"ウイング付根の曲げモーメント {drawn.moment:.0f} kN·m/m を側壁の補強鉄筋 {drawn.layout} で受けると、"
            f"{found.ja}。側壁か補強鉄筋を増すか、側壁を版として照査すること。",
            f"A wing's root moment of {drawn.moment:.0f} kN·m/m falls on the bars of {drawn.layout} that strengthen "
            f"the wall, and {found.en}. Strengthen the wall or those bars, or check the wall as a plate.",
        )
        record.proviso("wing.wall", text.changed_by("bars.long_wing_corner", "bars.short_wing_corner"))


def _report(record: Record, drawn: DrawnBars, limit: float, modular_ratio: float, key: str) -> Text | None:
    """Print the bars and their stress; return what is wrong with them."""
    label = Text(f"図面に配置する {drawn.layout} の本数", f"Bars of {drawn.layout} that are drawn")
    count = record.let("n_s", drawn.number, "-", label, f"{key}.count", digits=0, source=GEOMETRY)
    if not drawn.number:
        return Text("配置できる鉄筋がない", "there is no room for any")
    area = count * record.symbol("a_s", drawn.layout.size.area, "mm2") / record.symbol("h_A", drawn.height, "m")
    record.let(
        "A_s", area, "mm2", Text("その単位幅当りの鉄筋量", "Their steel per metre"), f"{key}.steel", source=CANTILEVER
    )
    label = Text(
        f"その応力度（d = {drawn.d:.0f} mm、許容値 {limit:g}）",
        f"Their stress at d = {drawn.d:.0f} mm; {limit:g} allowed",
    )
    stress = float(
        record.let("σ_s", drawn.stress(modular_ratio), "N/mm2", label, f"{key}.steel_stress", source=SINGLY_REINFORCED)
    )
    if stress <= limit:
        return None
    return Text(
        f"配置できる {drawn.number} 本では応力度が {stress:.1f} N/mm² となり {limit:g} N/mm² を超える",
        f"the {drawn.number} that fit are stressed to {stress:.1f} N/mm², over {limit:g}",
    )
