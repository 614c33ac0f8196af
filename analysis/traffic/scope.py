"""Where a deck or a bridge leaves the guideline's range: its span, its load and its minimum members."""

from collections.abc import Iterator

from pydantic import BaseModel

from analysis.record import Note, Record
from analysis.standards.temporary_structures import decking
from analysis.standards.temporary_structures.traffic import MAX_SPAN, WHEEL_LOAD
from analysis.steel.sections import Section, match_sizes, section
from analysis.text import Text
from analysis.traffic.ties import Girders
from analysis.waivers import Waiver, at_least

MIN_GIRDER = section(decking.MIN_SECTION["girder"])
MIN_BEARER = section(decking.MIN_SECTION["bearer"])
MIN_TIE = section(decking.MIN_SECTION["cross_tie"])
MIN_PILE = section(decking.MIN_SECTION["pile"])
MIN_BRACE = section(decking.MIN_SECTION["brace"])


def reaches(member: Section, minimum: Section) -> bool:
    """Whether a section is as strong in bending as another. A rental one counts as what it was rolled as."""
    rolled = (
        match_sizes(member.height, member.width, member.web, member.flange, member.shape) if member.rental else None
    )
    return (rolled or member).zx >= minimum.zx


def hold_to_minimum(record: Record, key: str, name: Text, member: Section, minimum: Section) -> None:
    """Make the pass conditional on a member that is weaker than the guideline asks."""
    if not reaches(member, minimum):
        record.proviso(
            f"{key}.section",
            Text(
                f"{name.ja} {member.label.ja} は最小断面の目安 {minimum.label.ja} を下回る。"
                "断面を大きくするか、この断面でよいことを発注者と確認すること。",
                f"{name.en} {member.label.en} is below the guideline's minimum section, {minimum.label.en}. "
                "Use that one, or have the client accept this.",
            ).changed_by(f"{key}.section"),
        )


def warn_of_light_ties(record: Record, girders: Girders) -> None:
    """Between shallow girders the guideline's minimum cross tie does not fit, and a smaller one is used."""
    if girders.ties and not reaches(girders.tie, MIN_TIE):
        used, minimum, clause = girders.tie.label, MIN_TIE.label, decking.MIN_SECTIONS.text
        text = Text(
            f"横継材は桁のフランジ間に収まる {used.ja} とした。最小断面の目安 {minimum.ja} ({clause.ja}) を下回る。",
            f"The cross ties are {used.en}, to fit between the girders' flanges. That is below the minimum section, "
            f"{minimum.en} ({clause.en}).",
        )
        record.note(Note.WARNING, text.changed_by("girder.section"))


def light_vehicle(conditions: BaseModel) -> Iterator[Waiver]:
    """The waiver of a wheel load below the T load's."""
    fix = Text(
        "通行する車両の重量を規制するか、T荷重で設計すること。",
        "Restrict the vehicles' weight, or design for the T load.",
    )
    return (waiver._replace(fix=fix) for waiver in at_least(conditions, "traffic.wheel_load", WHEEL_LOAD))


def state_range(record: Record, span: float, wheel_load: float) -> None:
    """Of a long span, and of a light vehicle."""
    if span > MAX_SPAN:
        record.proviso(
            "geometry.span",
            Text(
                f"支間 {span:g} m は本計算法の適用範囲 ({MAX_SPAN:g} m 程度まで) を超える。"
                "設計荷重と設計法を別途検討すること。",
                f"The span of {span:g} m is beyond the {MAX_SPAN:g} m or so that this method is meant "
                "for. Its loads and its design need a study of their own.",
            ).changed_by("geometry.span"),
        )
    if wheel_load < WHEEL_LOAD:
        record.note(
            Note.WARNING,
            Text(
                f"後輪荷重 {wheel_load:g} kN は T荷重の {WHEEL_LOAD:g} kN より小さい。"
                "通行する車両の重量を制限すること。",
                f"The wheel load of {wheel_load:g} kN is less than the T load's {WHEEL_LOAD:g} kN; "
                "restrict the vehicles.",
            ).changed_by("traffic.wheel_load"),
        )
