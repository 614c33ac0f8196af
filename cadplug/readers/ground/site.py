"""What a table says beside its layers: water levels, the ground level and the hole's angle."""

import re
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from analysis.soil.log import Remark
from analysis.soil.names import read_name
from analysis.text import Text, Words
from cadplug.files.errors import error_at
from cadplug.readers.ground.columns import is_heading_row
from cadplug.readers.ground.errors import UnreadableError
from cadplug.readers.ground.holes import second_hole
from cadplug.readers.ground.quantities import LENGTH, plain, tidy
from cadplug.readers.ground.water import (
    COLLAR,
    WATER,
    Level,
    depths_of,
    holds_level,
    is_water_heading,
    means_none,
    read_levels,
    without_holes,
)

PLUMB = 5.0  # degrees from the vertical

_ANGLE = re.compile(r"(?:掘進|削孔|掘削|(?<![^ |]))角度|\binclination\b")
_VALUE = re.compile(r"(?:[a-z]\.?[lp]\.?)?[ +-]*[0-9]")
_STATEMENT = re.compile(rf"(?:{WATER.pattern})[ :=].*[0-9] ?[cm]?m\b")
_LABEL = re.compile(f"(?P<water>{WATER.pattern})|(?P<collar>{COLLAR.pattern})|(?P<angle>{_ANGLE.pattern})")


class _Reading(NamedTuple):
    place: Words
    text: str
    levels: list[Level]


class Site:
    """Gathers them from the cells that are no part of a layer. `units` are the words of the table's notes on units."""

    def __init__(self, commas: bool, units: Sequence[str]) -> None:
        self.commas = commas
        self.collar: Level | None = None
        self._readings: list[_Reading] = []
        self._likely: list[_Reading] = []  # rows with which "no water" cannot be the answer
        self._units = {word for word in units if word in LENGTH}

    def read(self, cells: Sequence[str], place: Words) -> bool:
        """Take what the cells say, and tell whether that was anything."""
        text = " | ".join(plain(cell[:300]).replace("_", " ").replace("|", " ") for cell in cells)
        labels = list(_labels(text))
        reading = _Reading(place, tidy(" ".join(cells))[:80], [])
        found = False
        for label, following in zip(labels, [*labels[1:], None], strict=False):
            value = text[label.end() : following.start() if following else None]
            cell = plain(cells[text.count("|", 0, label.start())])
            alone = is_water_heading(cell) or bool(_STATEMENT.match(cell))
            found |= self._take(label.lastgroup or "", value, reading, alone)
            if label.lastgroup == "water" and holds_level(text, value):
                self._likely.append(reading)
        return found

    def read_cell(self, heading: str, cell: str, place: Words) -> None:
        """Take a cell of a column of water levels."""
        value = f"{WATER.split(plain(heading).replace('_', ' '))[-1]} | {WATER.sub('', plain(cell))}"
        self._take("water", value, _Reading(place, f"{heading} {cell}"[:80], []), alone=True)

    def water(self) -> tuple[list[float], list[Remark]]:
        """The depths of the water, and how each was read."""
        depths, remarks = [], []
        in_depths = {place for place, _, levels in self._readings if any(not level.datum for level in levels)}
        for place, text, levels in self._readings:
            gloss = not self.collar and place in in_depths and all(level.datum for level in levels)
            try:
                own = [] if gloss else depths_of(levels, self.collar)
            except UnreadableError as problem:
                raise problem.about(text).within(place) from None
            depths += own
            listed = ", ".join(f"GL{'+' if depth < 0 else '-'}{abs(depth):g} m" for depth in dict.fromkeys(own))
            ja, en = f"「{text}」は水位 {listed} と読んだ。", f'"{text}" is read as water at {listed}.'
            if not own:
                ja, en = f"「{text}」からは水位をとらない。", f'"{text}" gives no water level.'
            remarks.append(Remark(ja=ja, en=en, dropped=not own))
        if self._likely and not depths:
            place, text, _ = self._likely[0]
            raise error_at(
                place,
                f"「{text}」は水位と思われるが、読み取れない。「地下水位,GL-1.5m」のように書くか、"
                "水位がなければ数値を消すこと",
                f'"{text}" seems to give a water level, but cannot be read; write it as in 地下水位,GL-1.5m, or, if '
                "there is no water, remove the number",
            )
        return list(dict.fromkeys(depths)), list(dict.fromkeys(remarks))

    def _take(self, label: str, value: str, reading: _Reading, alone: bool) -> bool:
        """`alone`: the name fills its cell or opens a statement, so that what follows must be its value."""
        try:
            if label == "angle":
                return self._angle(value)
            levels = read_levels(value, commas=self.commas, datum="el" if label == "collar" else "", units=self._units)
            if levels is None and alone:
                raise UnreadableError(
                    Text(
                        "水位として読めない。「GL-1.5m」または「なし」のように書くこと",
                        "is no water level; write it as in GL-1.5m, or as なし",
                    )
                )
        except UnreadableError as problem:
            raise problem.about(reading.text).within(reading.place) from None
        if label == "water" and levels is not None:
            self._readings.append(reading._replace(levels=levels))
            return True
        if levels and levels[0].datum:
            if self.collar and self.collar.metres != levels[0].metres:
                raise second_hole(reading.place, Text("孔口標高が二つある", "a second ground level"))
            self.collar = levels[0]
        return bool(levels)

    def _angle(self, value: str) -> bool:
        angle = re.match(r"(?:[ |:=()°度]|deg)*([+-]?[0-9]{1,3}(?:\.[0-9]*)?)", value)
        if angle and abs(float(angle[1])) > PLUMB:
            raise UnreadableError(
                Text(
                    "斜めボーリングを示しており、掘進長が深度にならない。深度に直し、角度を 0 とすること",
                    "tells of an inclined hole, whose lengths are no depths; give depths, and angle 0",
                )
            )
        return bool(angle)


def _labels(text: str) -> Iterator[re.Match[str]]:
    """The names in a row. In "water below ground level" the second is only the datum of the first."""
    last = None
    for label in _LABEL.finditer(text):
        between = text[last.end() : label.start()] if last and last.lastgroup == "water" else "|"
        if label.lastgroup != "collar" or re.search("[0-9|]", between) or means_none(between):
            yield (last := label)


def with_values_beside(rows: Sequence[Sequence[str]]) -> list[Sequence[str]]:
    """The rows, in which values that stand under their names, as 1.5 under 地下水位, have moved up beside them."""
    moved = list(rows)
    for index in range(len(moved) - 1):
        names, values = moved[index : index + 2]
        named = [at for at, name in enumerate(names) if _LABEL.search(plain(name[:300]))]
        if not named or is_heading_row(names) or re.search("[0-9]", without_holes(plain(" ".join(names)))):
            continue
        if any(read_name(value[:200]).mentions_soil for value in values):
            continue
        pairs = list(zip_longest(names, values, fillvalue=""))
        if any(_VALUE.match(plain(pairs[at][1])) for at in named) and all(name or not value for name, value in pairs):
            moved[index : index + 2] = [f"{name} {value}" for name, value in pairs], []
    return moved
