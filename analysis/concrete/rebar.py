"""Deformed bars of JIS G 3112 (異形棒鋼), and layouts such as D16@250."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Annotated, Any, NamedTuple

from pydantic import PlainSerializer, PlainValidator, WithJsonSchema


class BarSize(NamedTuple):
    """`number` is the φ of detailing rules, and `diameter` the nominal one, in mm; `area` in mm2; `mass` in kg/m."""

    number: int
    diameter: float
    area: float
    mass: float

    def __str__(self) -> str:
        return f"D{self.number}"


SIZES = {
    size.number: size
    for size in (
        BarSize(10, 9.53, 71.33, 0.560),
        BarSize(13, 12.7, 126.7, 0.995),
        BarSize(16, 15.9, 198.6, 1.56),
        BarSize(19, 19.1, 286.5, 2.25),
        BarSize(22, 22.2, 387.1, 3.04),
        BarSize(25, 25.4, 506.7, 3.98),
        BarSize(29, 28.6, 642.4, 5.04),
        BarSize(32, 31.8, 794.2, 6.23),
        BarSize(35, 34.9, 956.6, 7.51),
        BarSize(38, 38.1, 1140.0, 8.95),
        BarSize(41, 41.3, 1340.0, 10.5),
        BarSize(51, 50.8, 2027.0, 15.9),
    )
}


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
        raise ValueError(f"{text!r} is no JIS bar size; use one of {', '.join(map(str, SIZES.values()))}")
    return SIZES[int(match[1])]


def parse_layout(text: Any) -> BarLayout:
    """The layout that a text such as "D16@250", "Ｄ１６＠２５０" or "d16 ctc 250" names."""
    if isinstance(text, BarLayout):
        return text
    match = _LAYOUT.fullmatch(_tidy(text))
    if not match:
        raise ValueError(f'{text!r} is no bar layout; write size and pitch in mm, as in "D16@250"')
    size, spacing = parse_size(f"D{match[1]}"), int(match[2])
    closest = size.number + max(40, 1.5 * size.number)
    if not closest <= spacing <= 600:
        raise ValueError(f"the pitch of {text!r} cannot be built; give {closest:.0f} to 600 mm")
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

DISTRIBUTION_SHARE = 1 / 6


def distribution_layout(main: BarLayout) -> BarLayout:
    """Distribution bars (配力筋) and bars on the compressed face: the lightest with a sixth of the main area."""
    return next(layout for layout in STANDARD_LAYOUTS if layout.area >= DISTRIBUTION_SHARE * main.area)
