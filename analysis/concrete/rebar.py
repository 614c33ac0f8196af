"""Deformed bars of JIS G 3112 (異形棒鋼), and layouts such as D16@250."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Annotated, Any, NamedTuple

from pydantic import PlainSerializer, PlainValidator, WithJsonSchema

from analysis.errors import InputError
from analysis.standards.culverts import members
from analysis.standards.kinki_common.concrete import DEFORMED_BARS
from analysis.text import Text


class BarSize(NamedTuple):
    """`number` is the φ of detailing rules, and `diameter` the nominal one, in mm; `area` in mm2; `mass` in kg/m."""

    number: int
    diameter: float
    area: float
    mass: float

    def __str__(self) -> str:
        return f"D{self.number}"


SIZES = {number: BarSize(number, *row) for number, row in DEFORMED_BARS.items()}


@dataclass(frozen=True, slots=True)
class BarLayout:
    """Bars of one size at one pitch, in mm."""

    size: BarSize
    spacing: int

    @property
    def area(self) -> float:
        """mm2 per metre."""
        return self.size.area * 1000 / self.spacing

    def __str__(self) -> str:
        return f"{self.size}@{self.spacing}"


_SIZE = r"D?-?(\d{2})"
_LAYOUT = re.compile(_SIZE + r"(?:[-,]?(?:@|CTC|C\.T\.C\.?|C/C|ピッチ)|[-X×*/,])(\d{2,4})(?:\.0*)?(?:MM)?")


def _tidy(text: object) -> str:
    """Without the differences that keyboards make: width, case, spaces and kinds of dash."""
    return re.sub(r"[‐-―−ー]", "-", re.sub(r"\s", "", unicodedata.normalize("NFKC", str(text)).upper()))


def parse_size(text: Any) -> BarSize:
    """The size that a text such as "D16" names."""
    if isinstance(text, BarSize):
        return text
    match = re.fullmatch(_SIZE, _tidy(text))
    if not match or int(match[1]) not in SIZES:
        sizes = ", ".join(map(str, SIZES.values()))
        raise InputError(
            Text(
                f"{text!r} は JIS の鉄筋径ではない。{sizes} のいずれかとすること",
                f"{text!r} is no JIS bar size; use one of {sizes}",
            )
        )
    return SIZES[int(match[1])]


def parse_layout(text: Any) -> BarLayout:
    """The layout that a text such as "D16@250", "Ｄ１６＠２５０" or "d16 ctc 250" names."""
    if isinstance(text, BarLayout):
        return text
    match = _LAYOUT.fullmatch(_tidy(text))
    if not match:
        raise InputError(
            Text(
                f'{text!r} は配筋の表記ではない。"D16@250" のように径とピッチ（mm）を書くこと',
                f'{text!r} is no bar layout; write size and pitch in mm, as in "D16@250"',
            )
        )
    size, spacing = parse_size(f"D{match[1]}"), int(match[2])
    closest = size.number + max(40, 1.5 * size.number)
    if not closest <= spacing <= 600:
        raise InputError(
            Text(
                f"{text!r} のピッチでは施工できない。{closest:.0f}～600 mm とすること",
                f"the pitch of {text!r} cannot be built; give {closest:.0f} to 600 mm",
            )
        )
    return BarLayout(size, spacing)


SizeInput = Annotated[
    BarSize, PlainValidator(parse_size), PlainSerializer(str), WithJsonSchema({"type": "string", "examples": ["D16"]})
]
LayoutInput = Annotated[
    BarLayout,
    PlainValidator(parse_layout),
    PlainSerializer(str),
    WithJsonSchema({"type": "string", "examples": ["D16@250"]}),
]

STANDARD_LAYOUTS = tuple(
    BarLayout(SIZES[number], spacing)
    for spacing, numbers in ((250, (13, 16, 19, 22, 25, 29)), (125, (22, 25, 29, 32, 35, 38)))
    for number in numbers
)
"""Main bars in rising area. Up to D25@125 they are the sluice manual's set; the rest serve larger members."""

DISTRIBUTION_SHARE = members.DISTRIBUTION_SHARE


def distribution_layout(main: BarLayout) -> BarLayout:
    """Distribution bars (配力筋) and bars on the compressed face: the lightest with a sixth of the main area."""
    return next(layout for layout in STANDARD_LAYOUTS if layout.area >= DISTRIBUTION_SHARE * main.area)
