"""Numbers as people write them into a ground file: with a unit, a decimal comma, or a word for a blow count."""

import re
import unicodedata
from collections.abc import Mapping

from analysis.soil.log import DRIVE, MAX_N
from analysis.text import Text
from cadplug.readers.decoding import narrow
from cadplug.readers.ground.errors import UnreadableError

Units = Mapping[str, float]
"""For each spelling of a unit, in `plain` letters, how many of ours it is."""

_G = 9.80665
LENGTH: Units = {
    unit: factor
    for units, factor in (
        ("m metre metres meter meters メートル", 1.0),
        ("cm センチ センチメートル", 0.01),
        ("mm ミリ ミリメートル", 0.001),
        ("ft feet foot", 0.3048),
        ("inch inches", 0.0254),
    )
    for unit in units.split()
}
WEIGHT: Units = {"kn/m3": 1.0, "n/m3": 1e-3, "kg/m3": _G / 1e3, "kgf/m3": _G / 1e3} | dict.fromkeys(
    ("tf/m3", "t/m3", "ton/m3", "g/cm3", "gf/cm3", "mg/m3"), _G
)
STRESS: Units = (
    {"kn/m2": 1.0, "kpa": 1.0, "mn/m2": 1e3, "mpa": 1e3, "n/mm2": 1e3, "n/m2": 1e-3}
    | dict.fromkeys(("tf/m2", "t/m2", "ton/m2"), _G)
    | dict.fromkeys(("kgf/cm2", "kg/cm2"), 10 * _G)
)
SUBGRADE: Units = {"kn/m3": 1.0, "mn/m3": 1e3, "tf/m3": _G, "kgf/cm3": 1e3 * _G}
SPEED: Units = {"m/s": 1.0, "m/sec": 1.0, "km/s": 1e3}
ANGLE: Units = dict.fromkeys(("deg", "degree", "degrees", "°", "度"), 1.0)
BLOWS: Units = {"回": 1.0, "回/30cm": 1.0, "blows": 1.0, "-": 1.0}

NUMBER = r"[+-]?(?:[0-9]{1,12}(?:\.[0-9]*)?|\.[0-9]+)(?:e[+-]?[0-9]{1,2})?"
SINKING = re.compile("自沈|self.?weight|sank|\\bwo[hr]\\b")
REFUSAL = re.compile("貫入不[能可]|反発|refusal")
_THOUSANDS = r"[+-]?[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]*)?"
_CONTROL = re.compile(r"\x1b\[[0-9;]*m|[\0-\x1f\x7f-\x9f]")
_SPACED = re.compile(r"(?:(?<=^[一-鿿])|(?<= [一-鿿])) (?=[一-鿿](?![一-鿿]))")  # as in 地 下 水 位
_LONGEST_DRIVE = 100  # cm


def tidy(text: str) -> str:
    """One line, with single spaces and no control letters."""
    return " ".join(_CONTROL.sub(" ", text).split())


def plain(text: str) -> str:
    """Words and units in one spelling: narrow, lower case, and with kN/m³ as kn/m3."""
    text = _SPACED.sub("", narrow(unicodedata.normalize("NFKC", tidy(text))).casefold())
    return re.sub("[’′`]", "'", text).replace("^", "")


def number(text: str, *, commas: bool = False, large: bool = False) -> float:
    """A bare number.

    Args:
        commas: The file writes a comma for the decimal point, so that 2.800 may be thousands.
        large: Thousands are usual, as in a modulus or in millimetres. Otherwise 2,800 may be 2.8.
    """
    if re.fullmatch(r"[1-9][0-9]{0,2}(?: [0-9]{3})+(?:[.,][0-9]+)?", text):
        text = text.replace(" ", "")
    doubtful = "." if commas else "" if large else ","
    if doubtful and re.fullmatch(rf"[+-]?[1-9][0-9]{{0,2}}[{doubtful}][0-9]{{3}}", text):
        raise UnreadableError(
            Text(
                "二通りに読める。桁区切りを付けずに書くこと",
                "may be read in two ways; write it without a separator of thousands",
            )
        )
    if not commas and re.fullmatch(_THOUSANDS, text):
        text = text.replace(",", "")
    if not re.fullmatch(NUMBER, text := text.replace(",", ".")):
        raise UnreadableError(Text("数値ではない。数値だけを書くこと", "is no number; write the number alone"))
    return float(text)


def quantity(text: str, units: Units, factor: float, *, commas: bool, large: bool = False) -> float:
    """A number in our unit. A unit of `units` written after it wins over `factor`, which is its column's."""
    text = narrow(text).casefold().strip()
    parts = re.fullmatch(r"([0-9.,+-]+) ?[(\[]?([^0-9.,+\-()\[\]][^()\[\]]*)[)\]]?", text)
    if parts and (unit := plain(parts[2]).replace(" ", "")) in units:
        text, factor = parts[1], units[unit]
    return round(number(text, commas=commas, large=large or factor < 0.01) * factor, 6)


def blow_count(text: str) -> float | None:
    """The N that a word or a fraction stands for: 自沈, 貫入不能, 50以上, or blows over centimetres as in 2/45."""
    text = re.sub("^n ?=|[ ()回]", "", plain(text))
    if SINKING.search(text) or re.fullmatch("<1|1未満", text):
        return 0.0
    if REFUSAL.search(text):
        return MAX_N
    if bound := re.fullmatch(r"[>≥≧]=?([0-9]{1,3})|([0-9]{1,3})(?:以上|超|[<+])", text):
        return min(MAX_N, float(bound[1] or bound[2]))
    if not (drive := re.fullmatch(r"([0-9]{1,3})/([0-9]{1,4})(cm|mm)?", text)):
        return None
    blows, length = int(drive[1]), int(drive[2])
    unit = drive[3] or ("cm" if length < _LONGEST_DRIVE else "mm")
    if not drive[3] and blows < MAX_N and not 30 <= length < _LONGEST_DRIVE and not 300 <= length < 1000:
        return None  # a range, a date, or a length in either unit
    return min(MAX_N, round(blows * DRIVE / max(length * LENGTH[unit] * 1000, 1), 1))
