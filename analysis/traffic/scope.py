"""Where a deck or a bridge leaves the range of 近畿地整 設計便覧: its span, its load and its least members."""

from collections.abc import Iterator

from pydantic import BaseModel

from analysis.record import Note, Record
from analysis.steel.sections import Section, match_sizes, section
from analysis.text import Text
from analysis.waivers import Waiver, at_least

LONGEST_ORDINARY_SPAN = 15.0
T_WHEEL = 100.0
LEAST_GIRDER = section("H-250x250x9x14")
LEAST_BEARER = section("C-250x90x9x13")
LEAST_PILE = section("H-300x300x10x15")
LEAST_BRACE = section("L-100x100x10")


def reaches(row: Section, least: Section) -> bool:
    """Whether a section is as strong in bending as another. A rental one counts as what it was rolled as."""
    rolled = match_sizes(row.height, row.width, row.web, row.flange, row.shape) if row.rental else None
    return (rolled or row).zx >= least.zx


def hold_to_least(record: Record, key: str, name: Text, row: Section, least: Section) -> None:
    """Make the pass conditional on a member that is weaker than table 2-5-1 asks."""
    if not reaches(row, least):
        record.proviso(
            f"{key}.section",
            Text(
                f"{name.ja} {row.label.ja} は最小断面の目安 {least.label.ja} を下回る。"
                "断面を大きくするか、この断面でよいことを発注者と確認すること。",
                f"{name.en} {row.label.en} is below the manual's least section, {least.label.en}. "
                "Use that one, or have the client accept this.",
            ),
        )


def light_vehicle(conditions: BaseModel) -> Iterator[Waiver]:
    """The waiver of a wheel load below the T load's, on a road that is open to the public."""
    cure = Text(
        "通行する車両の重量を規制するか、T荷重で設計すること。",
        "Restrict the vehicles' weight, or design for the T load.",
    )
    return (waiver._replace(cure=cure) for waiver in at_least(conditions, "traffic.wheel_load", T_WHEEL))


def state_range(record: Record, span: float, wheel_load: float) -> None:
    """Of a long span, and of a light vehicle."""
    if span > LONGEST_ORDINARY_SPAN:
        record.proviso(
            "geometry.span",
            Text(
                f"支間 {span:g} m は本計算法の適用範囲 ({LONGEST_ORDINARY_SPAN:g} m 程度まで) を超える。"
                "設計荷重と設計法を別途検討すること。",
                f"The span of {span:g} m is beyond the {LONGEST_ORDINARY_SPAN:g} m or so that this method is meant "
                "for. Its loads and its design need a study of their own.",
            ),
        )
    if wheel_load < T_WHEEL:
        record.note(
            Note.WARNING,
            Text(
                f"後輪荷重 {wheel_load:g} kN は T荷重の {T_WHEEL:g} kN より小さい。通行する車両の重量を制限すること。",
                f"The wheel load of {wheel_load:g} kN is less than the T load's {T_WHEEL:g} kN; restrict the vehicles.",
            ),
        )
