"""A simply supported H girder under deck panels: what road decks and temporary bridges share."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from shapely import box

from analysis.basis import StructureConditions
from analysis.design import Part, Piece
from analysis.inputs import Input, field
from analysis.record import Note, Record
from analysis.source import SPECIFIED, STATICS, Source
from analysis.space import Frame
from analysis.standards.kinki_common import temporary_bridges as manual
from analysis.standards.kinki_common.road_decks import PANEL_IMPACT
from analysis.standards.temporary_structures import decking
from analysis.steel.members import MODULUS, Steel, check_bending, check_shear
from analysis.steel.sections import GRAVITY, H_SECTIONS, HName, Section, section
from analysis.steel.weights import light_weight
from analysis.text import Text, join
from analysis.traffic.scope import MIN_GIRDER, reaches
from analysis.traffic.ties import SHORTEST_TIED, TIE, Girders, options
from analysis.waivers import Waiver, at_least, at_most

PANEL_WIDTH = 1.0
PANEL_DEPTH = 0.2
MOMENT = Text("曲げモーメント", "Bending moment")
SHEAR = Text("せん断力", "Shear force")
DEFLECTION = Text("活荷重によるたわみ", "Deflection under live load")

_PANEL = Text("覆工板", "Deck panel")
_SEATS_PANELS = tuple(member for member in H_SECTIONS if member.width >= 200 and reaches(member, MIN_GIRDER))


class Forces(NamedTuple):
    """The greatest moment (kN·m) and shear (kN) of a beam."""

    moment: float
    shear: float


class Girder(Input):
    """The girders and the panels on them. Unless the unbraced length is specified, rows of ties are selected."""

    section: HName | None = field("桁の鋼材", "Girder section", default=None)
    panel_weight: float = field(
        "覆工板の重量",
        "Weight of the panels",
        "kN/m2",
        "q_d",
        default=manual.STEEL_PANEL_WEIGHT,
        source=manual.PANELS,
        gt=0,
        le=20,
    )
    weight: float | None = field("桁の自重", "Weight of a girder", "kN/m", "w_g", default=None, gt=0, le=20)
    unbraced_length: float | None = field(
        "圧縮フランジの固定点間距離", "Unbraced length of the top flange", "m", "l_b", default=None, ge=0, le=30
    )
    deflection_ratio: float = field(
        "支間と許容たわみの比",
        "Span over allowable deflection",
        "-",
        "n_δ",
        default=decking.DEFLECTION_RATIO,
        source=decking.DEFLECTION,
        ge=100,
        le=2000,
    )
    max_deflection: float = field(
        "たわみの上限",
        "Greatest deflection",
        "mm",
        "δ_max",
        default=decking.MAX_DEFLECTION,
        source=decking.DEFLECTION,
        ge=0.01,
        le=100,
    )

    @property
    def candidates(self) -> tuple[Section, ...]:
        """The specified section, or those from the minimum upwards that are wide enough to seat two panels."""
        return (section(self.section),) if self.section else _SEATS_PANELS

    def options(self, span: float, spacing: float) -> list[Girders]:
        """The sections and rows of ties to choose from, in order."""
        return options(self.candidates, span, spacing, self.unbraced_length)


def dead_forces(record: Record, girder: Girder, girders: Girders, span: float, spacing: float) -> Forces:
    """Under the panels, the girder's own weight and the ties."""
    weight = record.symbol("w_g", girders.section.weight, "kN/m") if girder.weight is None else girder.weight
    load = record.let(
        "w_d", girder.panel_weight * spacing + weight, "kN/m", Text("死荷重", "Dead load"), source=STATICS
    )
    moment, shear = load * span**2 / 8, load * span / 2
    if girders.ties:
        tie = record.symbol("w_t", girders.tie.weight, "kN/m") * spacing
        tie = record.let("P_t", tie, "kN", Text("横継材 1 本の重量", "Weight of one cross tie"), source=STATICS)
        ordinates = sum(min(x, 1 - x) for x in girders.stations(0.0, 1.0)) * float(span) / 2
        moment = moment + tie * record.symbol("Ση_t", ordinates, "m")
        shear = shear + tie * record.symbol("n_t", girders.ties) / 2
    return Forces(
        record.let("M_d", moment, "kN*m", MOMENT, "girder.dead.moment", source=STATICS),
        record.let("S_d", shear, "kN", SHEAR, "girder.dead.shear", source=STATICS),
    )


def check_stresses(record: Record, girder: Girder, girders: Girders, steel: Steel, span: float, forces: Forces) -> None:
    """Bending, with lateral buckling between the ties or over the length given, and shear."""
    member, ties = girders
    between = float(span) / (ties + 1)
    unbraced = between if girder.unbraced_length is None else min(girder.unbraced_length, span)
    record.keep("girder.tie_rows", ties, "-")
    record.keep("girder.unbraced_length", unbraced, "m")
    if ties:
        tied = Text(
            f"隣り合う桁は、各支間に等間隔で {ties} 列の{TIE.ja} {girders.tie.label.ja} で連結し、"
            f"圧縮フランジを {between:.2f} m 以下の間隔で固定する。",
            f"In each span, {ties} evenly spaced row(s) of cross ties {girders.tie.label.en} join the girders, "
            f"and hold their top flanges every {between:.2f} m or less.",
        )
        record.say(tied)
        record.note(Note.ASSUMPTION, tied.changed_by("girder.unbraced_length"))
    member.describe(record)
    check_bending(record, "girder", member, steel, forces.moment, unbraced=unbraced)
    check_shear(record, "girder", member, steel, forces.shear)


def check_deflection(
    record: Record, key: str, girder: Girder, span: float, sag: float, source: Source = decking.DEFLECTION
) -> None:
    """Check `deflection`, in mm under live load without impact. The girders' limits hold for their bearers too."""
    sag = record.let("δ", sag, "mm", DEFLECTION, f"{key}.deflection", digits=2, source=source)
    if (girder.deflection_ratio, girder.max_deflection) != (decking.DEFLECTION_RATIO, decking.MAX_DEFLECTION):
        source = SPECIFIED
    limit = decking.allowable_deflection(span, girder.deflection_ratio, girder.max_deflection)
    label = Text("許容たわみ", "Allowable deflection")
    limit = record.let("δ_a", limit, "mm", label, f"{key}.allowable_deflection", digits=2, source=source)
    record.check(f"{key}.deflection", DEFLECTION, sag, limit, "mm", source=source)


def girder_waivers(conditions: StructureConditions, girder: Girder, member: Section) -> Iterator[Waiver]:
    """The lax settings of the tables `girder` and `steel`."""
    if (length := girder.unbraced_length) is not None and length < SHORTEST_TIED:
        ja, en = (f" {length:g} m 間隔", f"every {length:g} m") if length else ("全長", "throughout")
        yield Waiver(
            "girder.unbraced_length",
            None,
            Text(
                f"桁の圧縮フランジは{ja}で固定されているものとした", f"The girders' top flanges are taken as held {en}"
            ),
            Text("締結式の覆工板で桁を拘束するか、横継材を設けること。", "Bolt the panels down, or add cross ties."),
        )
    if conditions.standard:
        yield from at_least(conditions, "girder.panel_weight", manual.STEEL_PANEL_WEIGHT)
    yield from light_weight("girder.weight", girder.weight, member)
    yield from at_least(conditions, "girder.deflection_ratio", decking.DEFLECTION_RATIO)
    yield from at_most(conditions, "girder.max_deflection", decking.MAX_DEFLECTION)
    yield from at_most(conditions, "steel.modulus", MODULUS)


def stiffness(record: Record, steel: Steel, second_moment: float) -> float:
    """EI in kN·m2, from I in mm4."""
    value = steel.modulus * record.symbol("I", second_moment, "mm4") / 10**9
    return record.let("EI", value, "kN*m2", Text("曲げ剛性", "Bending stiffness"), digits=0, source=STATICS)


def state_selected(record: Record, members: Iterable[tuple[Text, str | None, Section]]) -> None:
    """Name the members that the design selected. Each comes with its name, what was specified, and its section."""
    if record.detailed and (selected := [join(name, used.label) for name, specified, used in members if not specified]):
        names = join(*selected, separator=Text("、", ", "))
        record.say(
            Text(f"次の部材は照査により選定した: {names.ja}。", f"Selected automatically, by their checks: {names.en}.")
        )


def leave_panels(record: Record) -> None:
    """Say that the panels are taken on trust."""
    reason = Text(
        f"設計荷重 (衝撃係数 {PANEL_IMPACT:g}) と桁間隔に適合する既製品を用いること。",
        f"Use panels that are rated for this load, with an impact of {PANEL_IMPACT:g}, and for this girder spacing.",
    )
    record.skip("panel", _PANEL, reason)


def panels(girder: Girder, length: float, frames: list[Frame]) -> Part:
    """Deck panels (覆工板), each running `length` from the middle of one lower edge."""
    return Part(
        key="panel",
        name=_PANEL,
        role="plate",
        material="steel",
        outline=box(-PANEL_WIDTH / 2, 0, PANEL_WIDTH / 2, PANEL_DEPTH),
        pieces=tuple(Piece(frame, length) for frame in frames),
        designation=f"{PANEL_WIDTH * 1000:.0f}x{length * 1000:.0f}x{PANEL_DEPTH * 1000:.0f}",
        unit_mass=girder.panel_weight * PANEL_WIDTH * 1000 / GRAVITY,
        product="deck_panel",
    )
