"""The beam that carries girders between piles: channels bolted to their sides, or an H section on their heads."""

import math
from collections.abc import Iterator
from typing import Literal, NamedTuple

from analysis.inputs import Input, field
from analysis.record import Record
from analysis.record.formula import greatest
from analysis.source import STATICS, Source, customary
from analysis.standards.kinki_common import temporary_bridges as manual
from analysis.standards.temporary_structures import decking
from analysis.standards.temporary_structures import steel as allowable
from analysis.steel.bolts import BoltSize, bolt_diameter, check_bolt_bearing, check_bolts, hole_diameter
from analysis.steel.members import Steel, check_bending, check_shear
from analysis.steel.sections import CHANNELS, H_SECTIONS, BeamName, Section, section
from analysis.text import Text
from analysis.traffic.girder import MOMENT, SHEAR, Girder, check_deflection, stiffness
from analysis.traffic.scope import MIN_BEARER, reaches
from analysis.waivers import Waiver

BOLT_PITCH = 3
"""In diameters."""
_PITCH = customary("ボルト間隔の慣用値", "customary pitch of bolts")
_CANDIDATES = tuple(
    member for member in (*CHANNELS, *(h for h in H_SECTIONS if h.width >= 200)) if reaches(member, MIN_BEARER)
)


class Seated(NamedTuple):
    """What one line of girders puts on a bearer, kN: at most from one span and from two, and a span's dead load."""

    one_span: float
    both_spans: float
    dead: float
    impact: float


class Influences(NamedTuple):
    """A bearer under a unit load from each girder: its moment (m), its shear, and EI times its deflection (m3).

    `span` is the length for buckling, the deflection's limit and its own weight's moment; `carried` is the length
    of it whose weight goes to one support.
    """

    moment: float
    shear: float
    flexure: float
    span: float
    carried: float


class Bearer(Input):
    """A bearer under the ends of one span's girders."""

    section: BeamName | None = field("鋼材", "Section", default=None)
    bolt_count: int | None = field("取付ボルトの本数", "Bolts at each end", default=None, ge=1, le=40)
    unbraced_length: float | None = field(
        "圧縮フランジの固定点間距離", "Unbraced length of the top flange", "m", "l_b", default=None, ge=0, le=15
    )
    own_weight: bool = field("自重の考慮", "Allow for its own weight", default=True, source=decking.BEARERS)

    @property
    def candidates(self) -> tuple[Section, ...]:
        """The specified section, or else channels before H sections, each from light to heavy."""
        return (section(self.section),) if self.section else _CANDIDATES

    def count(self, member: Section) -> int:
        """How many of this section lie side by side."""
        return 1

    def girder_load(self, record: Record, member: Section, loads: Seated) -> tuple[float, float]:
        """What one line of girders puts on it, and the dead load in that."""
        label = Text("覆工受桁の最大反力", "Greatest girder reaction")
        return record.let("R", loads.one_span, "kN", label, source=decking.BEARERS), loads.dead

    def waivers(self, key: str, name: Text, span: float) -> Iterator[Waiver]:
        """Its lax settings. `key` is the path of its table."""
        if (length := self.unbraced_length) is not None and length < span:
            ja, en = (f" {length:g} m 間隔", f"every {length:g} m") if length else ("全長", "throughout")
            yield Waiver(
                f"{key}.unbraced_length",
                None,
                Text(f"{name.ja}の圧縮フランジは{ja}で固定されているものとした", f"{name.en}: taken as held {en}"),
                Text("横倒れを防ぐ部材を設けるか、断面を見直すこと。", "Brace its top flange, or use a wider section."),
            )
        if not self.own_weight:
            yield Waiver(
                f"{key}.own_weight", True, Text(f"{name.ja}の自重を無視した", f"{name.en}: taken as weightless")
            )


class SharedBearer(Bearer):
    """A bearer between two spans."""

    channels: int = field("溝形鋼の本数", "Channels side by side", default=2, ge=1, le=2)
    load: Literal["both_spans", "one_span"] = field(
        "載荷する径間",
        "Spans loaded",
        default="both_spans",
        choices={"both_spans": ("両側の径間", "both"), "one_span": ("片側の径間", "one")},
    )

    def count(self, member: Section) -> int:
        """A channel on each side of the piles, or one H section."""
        return self.channels if member.shape == "C" else 1

    def girder_load(self, record: Record, member: Section, loads: Seated) -> tuple[float, float]:
        """Of two channels, each seats the girder of its own side."""
        load, dead = loads.one_span, loads.dead
        if self.load == "both_spans":
            load = greatest(2 * load, loads.both_spans) if self.count(member) == 2 else loads.both_spans
            dead = 2 * dead
        return record.let(
            "R", load, "kN", Text("桁 1 列からの荷重", "Load from one line of girders"), source=STATICS
        ), dead

    def waivers(self, key: str, name: Text, span: float) -> Iterator[Waiver]:
        """Those of any bearer, and a load from one side only."""
        yield from super().waivers(key, name, span)
        if self.load == "one_span":
            text = Text(
                f"{name.ja}には片側 1 径間の桁反力だけを載荷した", f"{name.en}: loaded by one span's girders only"
            )
            yield Waiver(f"{key}.load", "both_spans", text)


class Fixing(NamedTuple):
    """The bolts that hold a channel to a pile, and the source of their allowable shear."""

    size: BoltSize
    allowable: float
    threaded: bool
    source: Source | None = None


class Rules(NamedTuple):
    """What a bearer is held to. The girders' table has the limits of deflection."""

    steel: Steel
    girder: Girder
    fixing: Fixing


def check_bearer(
    record: Record, key: str, bearer: Bearer, member: Section, loads: Seated, unit: Influences, rules: Rules
) -> int:
    """Check the beam and its bolts; return the bolts at one end of one channel."""
    count, span = bearer.count(member), record.symbol("l", unit.span, "m")
    member.describe(record)
    load, dead = bearer.girder_load(record, member, loads)
    moment, shear = load * unit.moment, load * unit.shear
    if bearer.own_weight:
        weight = record.let(
            "w", count * record.symbol("w_b", member.weight, "kN/m"), "kN/m", Text("自重", "Own weight"), source=STATICS
        )
        moment, shear = moment + weight * span**2 / 8, shear + weight * record.symbol("l_w", unit.carried, "m")
    moment = record.let("M", moment, "kN*m", MOMENT, f"{key}.moment", source=STATICS)
    shear = record.let("S", shear, "kN", SHEAR, f"{key}.shear", source=STATICS)
    unbraced = span if bearer.unbraced_length is None else min(bearer.unbraced_length, span)
    check_bending(record, key, member, rules.steel, moment, unbraced=unbraced, count=count)
    bolts = _check_ends(record, key, bearer, member, shear, rules)
    label = Text("衝撃を除く活荷重反力", "Live reaction without impact")
    live = record.let("R_l", (load - dead) / (1 + loads.impact), "kN", label, source=STATICS)
    sag = live * unit.flexure * 1000 / stiffness(record, rules.steel, count * member.ix)
    check_deflection(record, key, rules.girder, span, sag, manual.BEARERS)
    return bolts


def _check_ends(record: Record, key: str, bearer: Bearer, member: Section, shear: float, rules: Rules) -> int:
    """The web, and a channel's bolts, which stand in two columns."""
    count, steel = bearer.count(member), rules.steel
    if member.shape == "H":
        check_shear(record, key, member, steel, shear)
        record.say(Text("H形鋼は杭頭に直接載せる。", "The H section rests on the pile heads."))
        return 0
    label = Text("溝形鋼 1 本の反力", "Force on the bolts of one channel")
    force = record.let("S_b", shear / count if count > 1 else shear, "kN", label, f"{key}.bolts.shear", source=STATICS)
    size, allowed, threaded, source = rules.fixing
    bearing = allowable.BEARING * steel.increase
    fewest = float(force) * 1e3 / (bolt_diameter(size) * member.web * float(bearing))
    bolts = check_bolts(
        record,
        f"{key}.bolts",
        force,
        size,
        allowed,
        count=bearer.bolt_count,
        threaded=threaded,
        fewest=fewest,
        source=source,
    )
    check_bolt_bearing(
        record, f"{key}.bolts", force, size, bolts, member.web, bearing, source=allowable.STRUCTURAL_STEEL
    )
    rows = math.ceil(bolts / 2)
    height = record.symbol("n_r", rows) * BOLT_PITCH * record.symbol("d", bolt_diameter(size), "mm")
    clear = record.symbol("h", member.height, "mm") - 2 * record.symbol("t_f", member.flange, "mm")
    label = Text("ボルト列の高さ (間隔 3d)", "Height of the bolt rows, at 3 d")
    record.check(
        f"{key}.bolts.fit",
        label,
        height,
        clear,
        "mm",
        source=_PITCH,
    )
    check_shear(record, key, member, steel, shear, count, rows * hole_diameter(size))
    return bolts
