"""Sums and means over the layers that print their working, and the remarks that explain a value without a formula."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from analysis.record import Record
from analysis.record.numbers import unit_text
from analysis.soil.ground import Ground, Slice
from analysis.source import Source, derived
from analysis.text import Text

MAX_TERMS = 4
"""What fits on the line of a formula. More layers are tabulated."""

ADOPTED = derived("採用値", "as adopted")
"""The source of a size that is checked against what it needs."""
GREATEST = derived("各掘削段階の最大値", "the greatest of the stages")
FROM_THE_TABLE = Text("上表による", "from the table above")


class Stretch(NamedTuple):
    """Soil between two depths, and the value that it has throughout."""

    top: float
    bottom: float
    value: float


def cited(source: Source) -> Text:
    """A source in brackets, to follow a sentence."""
    return Text(f"（{source.text.ja}）", f"({source.text.en})")


def stretches(ground: Ground, value: Callable[[Slice], float], top: float, bottom: float) -> Iterator[Stretch]:
    """A value of each layer between two depths."""
    return (Stretch(part.top, part.bottom, value(part)) for part in ground.slices(top, bottom))


def total(record: Record, parts: Iterable[Stretch], symbol: str, unit: str) -> float:
    """Σ value × thickness."""
    return _sums(record, _merged(parts), symbol, unit, MAX_TERMS)[0]


def mean(record: Record, parts: Iterable[Stretch], symbol: str, unit: str, *, tabulated: bool = False) -> float:
    """The mean by thickness."""
    merged = _merged(parts)
    if len(merged) == 1 and not tabulated:
        return merged[0].value
    weighted, thickness = _sums(record, merged, symbol, unit, 0 if tabulated else MAX_TERMS)
    return weighted / thickness


def _added(parts: list[Stretch]) -> tuple[float, float]:
    """Σ value × thickness and Σ thickness, term by term as the printed formula adds them."""
    weighted = thickness = 0.0
    for top, bottom, value in parts:
        weighted, thickness = weighted + value * (bottom - top), thickness + (bottom - top)
    return weighted, thickness


def _sums(record: Record, parts: list[Stretch], symbol: str, unit: str, max_terms: int) -> tuple[float, float]:
    if not record.detailed:
        return _added(parts)
    if len(parts) > max_terms:
        return _tabulated(record, parts, symbol, unit)
    stem = symbol if "_" in symbol else f"{symbol}_"
    heights = [record.symbol(f"h_{n}", part.bottom - part.top, "m") for n, part in enumerate(parts, 1)]
    values = [record.symbol(f"{stem}{n}", part.value, unit) for n, part in enumerate(parts, 1)]
    return sum(value * height for value, height in zip(values, heights, strict=True)), sum(heights)


def _merged(parts: Iterable[Stretch]) -> list[Stretch]:
    merged: list[Stretch] = []
    for top, bottom, value in parts:
        start = merged.pop().top if merged and merged[-1].value == value else top
        merged.append(Stretch(start, bottom, float(value)))
    return merged


def _tabulated(record: Record, parts: list[Stretch], symbol: str, unit: str) -> tuple[float, float]:
    name = symbol.replace("_", "")
    rows = [(str(n), a, b, b - a, value, value * (b - a)) for n, (a, b, value) in enumerate(parts, 1)]
    weighted, thickness = _added(parts)
    head = (*_HEAD, f"{name}\n{unit_text(unit)}".strip(), f"{name} h")
    record.table("", head, [*rows, (Text("計", "Sum"), None, None, thickness, None, weighted)], [0, 3, 3, 3, 3, 3])
    return record.symbol(f"Σ{name}h", weighted, "m"), record.symbol("Σh", thickness, "m")


_HEAD = (
    Text("区間", "Part"),
    Text("上端\nm", "From\nm"),
    Text("下端\nm", "To\nm"),
    Text("層厚 h\nm", "Thickness h\nm"),
)
