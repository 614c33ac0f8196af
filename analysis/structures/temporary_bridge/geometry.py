"""The dimensions of a temporary bridge."""

import math
from collections.abc import Mapping
from typing import Any, Self

from pydantic import model_validator

from analysis.errors import InputError
from analysis.inputs import Dimensions, Input, field
from analysis.text import Text

DEEPEST_EMBEDMENT = 60.0
_MAX_OVERHANG = 0.4  # of the spacing; up to here an outer girder takes no more of a spread load than an inner one


class Pier(Input):
    """One row of piles. Unless it is specified, the embedment is selected automatically."""

    height: float = field("地盤面から杭頭までの高さ", "Height of the pile heads", "m", "h", ge=0.001, le=30)
    embedment: float | None = field("根入れ長", "Embedment", "m", "D_f", default=None, ge=0.001, le=DEEPEST_EMBEDMENT)


class Geometry(Dimensions):
    """Simple spans on rows of piles. Girders and piles are evenly spaced about the centre line."""

    span: float = field("支間 (最大)", "Longest span", "m", "L", ge=2, le=30)
    width: float = field("全幅員", "Width of the deck", "m", "B", ge=2.75, le=40)
    girder_spacing: float = field("主桁の間隔", "Girder spacing", "m", "s", ge=0.5, le=3)
    girders: int | None = field("主桁の本数", "Number of girders", default=None, ge=2, le=60)
    pile_spacing: float | None = field("杭の間隔", "Pile spacing", "m", "l", default=None, ge=0.5, le=12)
    piles: int | None = field("1 橋脚の杭の本数", "Piles in a pier", default=None, ge=2, le=60)
    piers: tuple[Pier, ...] = field("橋脚", "Piers", min_length=1, max_length=100)
    abutments: int = field("橋台の数", "Ends that rest on abutments", default=2, ge=0, le=2)
    span_lengths: tuple[float, ...] | None = field("支間割", "Spans, where they differ", "m", default=None)

    @classmethod
    def merge(cls, measured: Mapping[str, Any], specified: Mapping[str, Any]) -> Self:
        """A specified dimension releases the measured ones that follow from it."""
        follows = {
            "span_lengths": ("span", "piers", "abutments"),
            "girders": ("width", "girder_spacing"),
            "piles": ("width", "girder_spacing", "girders", "pile_spacing"),
            "pile_spacing": ("piles",),
        }
        kept = {key: value for key, value in measured.items() if specified.keys().isdisjoint(follows.get(key, ()))}
        return super().merge(kept, specified)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        count = len(self.piers) + self.abutments - 1
        if count < 1:
            raise InputError(
                Text(
                    "橋脚 1 基だけでは径間ができない。橋脚を加えるか、abutments を 1 以上にすること",
                    "one pier and no abutment carry no span; add a pier or set abutments",
                ),
                "abutments",
            )
        if (given := self.span_lengths) and (len(given) != count or min(given) <= 0 or max(given) > self.span + 1e-6):
            raise InputError(
                Text(f"span 以下の長さを {count} 個並べること", f"must be {count} lengths, none longer than span"),
                "span_lengths",
            )
        if not -0.1 - 1e-9 <= self.overhang / self.girder_spacing <= _MAX_OVERHANG + 1e-9:
            raise InputError(
                Text(
                    f"覆工板が外桁から {self.overhang:.2f} m 張り出すが、適用範囲は主桁間隔の -0.1〜0.4 倍である。"
                    "width、girders、girder_spacing のいずれかを改めること",
                    f"the deck reaches {self.overhang:.2f} m beyond the outer girders, but the method allows "
                    "-0.1 to 0.4 of their spacing; change width, girders or girder_spacing",
                ),
                "width",
            )
        return self

    @property
    def spans(self) -> tuple[float, ...]:
        """The length of each span."""
        return self.span_lengths or (float(self.span),) * (len(self.piers) + self.abutments - 1)

    @property
    def girder_lines(self) -> list[float]:
        """x of each girder. Unless specified, the fewest that the deck may overhang."""
        bays = math.ceil(self.width / self.girder_spacing - 2 * _MAX_OVERHANG - 1e-9)
        return _centred(self.girders or max(1, bays) + 1, self.girder_spacing)

    @property
    def pile_lines(self) -> list[float]:
        """x of each pile. Unless specified, one stands under each girder."""
        reach = 2 * self.girder_lines[-1]
        spacing = self.pile_spacing or (reach / (self.piles - 1) if self.piles else self.girder_spacing)
        return _centred(self.piles or max(2, round(reach / spacing) + 1), spacing)

    @property
    def pile_bay(self) -> float:
        """The distance between neighbouring piles."""
        first, second, *_ = self.pile_lines
        return second - first

    @property
    def overhang(self) -> float:
        """How far the deck reaches beyond an outer girder."""
        return float(self.width) / 2 - self.girder_lines[-1]


def _centred(count: int, spacing: float) -> list[float]:
    return [(number - (count - 1) / 2) * float(spacing) for number in range(count)]
