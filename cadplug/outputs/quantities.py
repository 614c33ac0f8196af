"""Quantities (数量), from the parts and bars of a design."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from analysis.concrete.bars import Bar
from analysis.design import Design, Part
from analysis.record.numbers import unit_text
from analysis.text import Text, Words

ITEMS = {
    "concrete": Text("コンクリート", "Concrete"),
    "formwork": Text("型枠", "Formwork"),
    "rebar": Text("鉄筋", "Reinforcement"),
    "steel": Text("鋼材", "Steel"),
    "timber": Text("木材", "Timber"),
    "deck_panel": Text("覆工板", "Deck panels"),
    "frame": Text("建枠", "Frames"),
    "jack": Text("ジャッキ", "Jacks"),
    "pump": Text("水中ポンプ", "Pumps"),
    "riser": Text("揚水管", "Risers"),
    "other": Text("その他", "Other"),
}


class Quantity(NamedTuple):
    """An amount of one of `ITEMS`, such as 412.3 kg of the rebar "SD345 D16"."""

    item: str
    designation: str
    amount: float
    unit: str


def of_part(part: Part) -> Iterator[Quantity]:
    """Products by count, concrete and timber by volume, and anything else by mass if it has one, else by count."""
    if part.product:
        yield Quantity(part.product, part.designation, float(len(part.pieces)), "no.")
    elif part.material in ("concrete", "timber"):
        yield Quantity(part.material, part.designation, part.volume, "m3")
    elif part.unit_mass:
        yield Quantity(part.material, part.designation, part.mass, "kg")
    else:
        yield Quantity(part.material, part.designation, float(len(part.pieces)), "no.")
    if part.formwork:
        yield Quantity("formwork", "", part.formwork, "m2")


def of_bar(bar: Bar) -> Quantity:
    """Bars by mass, under their grade and size."""
    return Quantity("rebar", f"{bar.grade} {bar.size}", bar.mass, "kg")


def quantities_of(design: Design) -> tuple[Quantity, ...]:
    """What it takes to build one design."""
    return total([*(amount for part in design.parts for amount in of_part(part)), *map(of_bar, design.bars)])


def total(amounts: Iterable[Quantity]) -> tuple[Quantity, ...]:
    """Like amounts added up, in the order of `ITEMS`."""
    sums: dict[tuple[str, str, str], float] = {}
    for item, designation, amount, unit in amounts:
        sums[item, designation, unit] = sums.get((item, designation, unit), 0.0) + float(amount)
    order = list(ITEMS)
    keys = sorted(sums, key=lambda key: (order.index(key[0]), key[1:]))
    return tuple(Quantity(key[0], key[1], round(sums[key], 6), key[2]) for key in keys)


def unit_words(unit: str) -> Words:
    """A quantity's unit as printed."""
    return Text("個", "no.") if unit == "no." else unit_text(unit)
