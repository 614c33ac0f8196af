"""What names and outlines say about the members of an excavation."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any, TypeVar

from analysis.errors import InputError
from analysis.steel.sections import RENTAL, Section, section
from analysis.steel.sheet_piles import sheet_pile
from analysis.text import Text

Thing = TypeVar("Thing")


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.IGNORECASE)


SHEET = _words(r"(?<!横)矢板|钢板桩|sheet[\s_-]?pil|\bF?SP-?[IV2-6]")
SOLDIER = _words(r"親杭|親ぐい|横矢板|soldier|lagging")
CONCRETE = _words(r"連続壁|連壁|连续墙|地连墙|diaphragm|slurry|secant|SMW")
STRUT = _words(r"切ばり|切梁|切り梁|strut")
WALE = _words(r"腹起|wal(?:e\b|er|ing|es)")
BRACE = _words(r"火打|brace")
ANCHOR_PILE = _words(r"控え|anchor[\s_-]?pile")
DECK = _words(r"覆工|受桁|桁受|deck|girder")
EARTH_RETAINING = _words("|".join(hint.pattern for hint in (SHEET, SOLDIER, CONCRETE, STRUT, WALE)) + "|山留")

_ROLLED = re.compile(r"(?<![A-Z])[HC\[][\s-]*\d{3}(?:\s*[X×*]\s*\d+(?:\.\d+)?){0,3}")
_SHEET_TYPE = re.compile(
    r"(?:SP|TYPE|矢板|PILE)[\s_-]*(VI|IV|V|I{2,3}|[2-6])([LW]?)(?![A-Z\d.])|(VI|IV|V|I{2,3}|[2-6])([LW]?)\s*型"
)


def named_section(text: str) -> Section | None:
    """The rolled section that a text names."""
    if found := _ROLLED.search(unicodedata.normalize("NFKC", text).upper()):
        with suppress(InputError):
            return section(found[0])
    return None


def named_sheet_pile(text: str) -> str | None:
    """The sheet pile that a text names."""
    if found := _SHEET_TYPE.search(unicodedata.normalize("NFKC", text).upper()):
        with suppress(InputError):
            return sheet_pile("".join(filter(None, found.groups()))).name
    return None


def as_rental(row: Section) -> Section:
    """The rental section of that size, if there is one. Its bolt holes weaken it, and no model shows them."""
    return next((twin for twin in RENTAL if row.shape == "H" and twin.sizes == row.sizes), row)


def unlisted(width: float, depth: float) -> str:
    """A name for a section that the catalogue lacks. It is refused until the user specifies one."""
    return f"unlisted {depth * 1e3:.0f}x{width * 1e3:.0f}"


def runs(things: Iterable[Thing], at: Callable[[Thing], float], gap: float) -> list[list[Thing]]:
    """Things in order, split wherever the next lies more than `gap` further on."""
    groups: list[list[Thing]] = []
    for thing in sorted(things, key=at):
        if groups and at(thing) - at(groups[-1][-1]) <= gap:
            groups[-1].append(thing)
        else:
            groups.append([thing])
    return groups


def widest_gap(positions: Sequence[float]) -> float | None:
    """Between neighbours; None for fewer than two."""
    return max((b - a for a, b in pairwise(sorted(positions))), default=None)


def strut_layout(cross: Sequence[float], lengthwise: Sequence[float], length: float, width: float) -> dict[str, Any]:
    """The geometry keys of struts that stand at these offsets from a corner."""
    side, offsets = (length, cross) if cross else (width, lengthwise)
    spacing = widest_gap(offsets) or max(offsets[0], side - offsets[0])
    return {"strut_spacing": spacing, "strut_offsets": list(cross), "long_strut_offsets": list(lengthwise)}


def tidy(geometry: dict[str, Any]) -> dict[str, Any]:
    """To the millimetre, as plain JSON values, and without what was not found for every level."""

    def plain(value: Any) -> Any:
        if isinstance(value, list):
            return [plain(entry) for entry in value]
        return value if isinstance(value, str | bool) else round(float(value), 3) + 0.0

    return {
        key: plain(value)
        for key, value in geometry.items()
        if value is not None and not (isinstance(value, list) and None in value)
    }


def partly_shown(key: str) -> Text:
    """The note for a key of `geometry` whose members only some levels show."""
    ja, en = _MEMBERS[key]
    return Text(
        f"{ja}を読み取れない段があるため、指定のない限り全段で改めて選定した。モデルの部材と照合すること。",
        f"Some levels show no {en}, so unless specified they are selected anew for all. Compare the model's.",
    ).changed_by(f"geometry.{key}")


_MEMBERS = {
    "wale_sections": Text("腹起しの鋼材", "wale sections"),
    "strut_sections": Text("切ばりの鋼材", "strut sections"),
    "brace_sections": Text("火打ちの鋼材", "corner brace sections"),
    "rod_diameters": Text("タイロッド・テンドンの径", "rod diameters"),
}


RENTAL_NOTE = Text(
    "腹起し・切ばり・火打ちの H 形鋼はリース材とみなした。",
    "H sections of wales, struts and braces are taken as rental members.",
)
GROUND_AT_HEAD = Text(
    "モデルに地表面がないため、深さは壁の天端から測った。",
    "The model shows no ground surface, so depths count from the wall head.",
)
