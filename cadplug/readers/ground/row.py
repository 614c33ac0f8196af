"""One row of a table of layers."""

import re
from collections.abc import Sequence
from itertools import takewhile
from typing import Any

from pydantic import ValidationError

from analysis.errors import InputError
from analysis.soil.layer import KIND_NAMES, Layer, LayerValues
from analysis.soil.names import read_name
from analysis.text import Text, Words
from cadplug.files.errors import error_at
from cadplug.readers.decoding import narrow
from cadplug.readers.ground.columns import BLANK, Head, is_heading_row
from cadplug.readers.ground.errors import UnreadableError, broken_rule
from cadplug.readers.ground.headings import units_of
from cadplug.readers.ground.quantities import NUMBER, blow_count, plain, quantity, tidy
from cadplug.readers.ground.water import COLLAR, DEEPEST, WATER, is_water_heading

_TOTAL = ("計", "合計", "total", "sum")
_KINDS = {word: kind for kind, names in KIND_NAMES.items() for word in names}
_SOIL_VALUES = tuple(key for key in Layer.model_fields if key not in ("name", "kind", "thickness", "water_depth"))
_DEPTHS = ("top", "bottom", "thickness")
_MEASURE = re.compile(r"(?:g\.?l\.?)?[ +-]*[0-9.=]")
_ROUNDING = 0.011  # m, by which depths written to the centimetre may disagree
_OR_SECOND_HOLE = Text(
    "。ここから別のボーリングであれば、1 本ごとにファイルかシートを分けること",
    ", or, if a second borehole starts here, give each hole a file or sheet of its own",
)


class Row:
    """A row's cells by their meaning. `commas`: the file writes a comma for the decimal point."""

    def __init__(self, cells: Sequence[str], head: Head, place: Words, commas: bool) -> None:
        self.cells, self.head, self.columns, self.place, self.commas = cells, head, head.columns, place, commas
        self.filled = [plain(cell).replace(" ", "") for cell in cells if plain(cell)]

    def cell(self, position: int) -> str:
        """The text at a position, as it is written."""
        return tidy(self.cells[position]) if position < len(self.cells) else ""

    def text(self, key: str) -> str:
        """The text in a column; empty for a dash."""
        text = self.cell(self.columns[key].position) if key in self.columns else ""
        return "" if narrow(text).casefold() in BLANK else text

    def is_total(self) -> bool:
        """Whether it sums the layers."""
        return bool(self.filled) and self.filled[0].rstrip(":") in _TOTAL

    def is_layer(self) -> bool:
        """Remarks, water levels and totals are not. A row with part of a layer is, and is refused as one."""
        if not self.filled or self.is_total():
            return False
        sized = any(_MEASURE.match(plain(self.text(key))) for key in _DEPTHS)
        measured = sized or any(_MEASURE.match(plain(self.text(key))) for key in _SOIL_VALUES)
        if len(self.filled) == 1:
            return self.filled[0] in _KINDS or (measured and bool(re.fullmatch(NUMBER, self.filled[0])))
        soil = self.text("kind") or self.text("name")
        before_numbers = takewhile(lambda cell: not _MEASURE.match(cell), self.filled)
        if any(is_water_heading(cell) or WATER.match(cell) or COLLAR.match(cell) for cell in before_numbers):
            return sized and read_name(soil).kind is not None
        numbered = any(re.search("[0-9]", plain(self.text(key))) for key in _DEPTHS)
        return measured or bool(
            soil and (numbered or any(map(self.text, _SOIL_VALUES))) and not is_heading_row(self.cells)
        )

    def stratum(self, top: float) -> dict[str, Any]:
        """The fields of a `Stratum` under the depth `top`."""
        upper, bottom = self.span()
        thickness = self._depth("thickness", self.text("thickness"))
        if bottom is None and thickness is None:
            raise error_at(
                self.place, "層厚も深度もない。記入すること", "the layer has no thickness or depth; fill it in"
            )
        bottom = round(top + (thickness or 0), 6) if bottom is None else bottom
        second = _OR_SECOND_HOLE if top > 0 else Text("", "")
        if bottom <= top:
            raise error_at(
                self.place,
                f"この層の下端は {top:g} m より深くなければならない。下端深度を記すこと{second.ja}",
                f"the layer must end below {top:g} m; give the depth of its bottom{second.en}",
            )
        tops = (upper, None if thickness is None else bottom - thickness)
        if any(other is not None and abs(other - top) > _ROUNDING for other in tops):
            raise error_at(
                self.place,
                f"深度と層厚が合わない（上の層の下端は {top:g} m）。修正すること{second.ja}",
                f"depths and thickness disagree (the layer above ends at {top:g} m); mend them{second.en}",
            )
        return {"bottom": bottom, **self._soil()}

    def span(self) -> tuple[float | None, float | None]:
        """The depths of the top and the bottom, which may share a cell as 2.5~6.0."""
        *upper, lower = re.split("[~〜]", narrow(self.text("bottom")), maxsplit=1)
        if upper and upper[0].strip() and not self.text("top"):
            unit = re.sub(r".*[0-9]", "", lower) * upper[0].strip()[-1].isdigit()
            return self._depth("bottom", upper[0].strip() + unit), self._depth("bottom", lower)
        return self._depth("top", self.text("top")), self._depth("bottom", lower)

    def unit_beside(self, key: str) -> str:
        """The unit in the next cell, as in 150 | cm, if that cell is in no other column."""
        beside = self.columns[key].position + 1
        taken = any(column.position == beside for column in self.columns.values())
        unit = plain(self.cell(beside)).strip("()[]")
        return unit if not taken and unit in units_of(key) and unit != "-" else ""

    def _number(self, key: str, text: str) -> float | None:
        strength = self.columns.get(key) if key in ("cohesion", "friction_angle") else None
        if strength and plain(self.cell(strength.position)) in ("なし", "無し", "none"):
            return 0.0
        if not text:
            return None
        if key == "n_value" and (count := blow_count(text)) is not None:
            return count
        units = units_of(key)
        factor = units.get(self.unit_beside(key), self.columns[key].factor)
        try:
            return quantity(text, units, factor, commas=self.commas, large="modulus" in key)
        except UnreadableError as problem:
            raise self._refusal(key, problem.text) from None

    def _depth(self, key: str, text: str) -> float | None:
        """A depth or thickness, which may be written as GL-2.5 m."""
        depth = self._number(key, re.sub(r"(?i)^ *g\.?l\.? ?[-ー±] ?", "", narrow(text)).strip())
        if depth is not None and not 0 <= depth <= DEEPEST:
            raise self._refusal(
                key,
                Text(
                    f"0～{DEEPEST:g} でなければならない。地表からの深さを m 単位で、符号を付けずに記すこと",
                    f"must be 0 to {DEEPEST:g}; give metres below the surface, without a sign",
                ),
            )
        return depth

    def _soil(self) -> dict[str, Any]:
        name, kind = self.text("name"), self.text("kind")
        stated: dict[str, Any] = {key: self._number(key, self.text(key)) for key in _SOIL_VALUES}
        stated["kind"] = _KINDS.get(plain(kind))
        if kind and not stated["kind"]:
            name = f"{kind} ({name})" if name else kind
        try:
            values = LayerValues.model_validate({key: value for key, value in stated.items() if value is not None})
        except ValidationError as error:
            detail = error.errors()[0]
            ja, en = broken_rule(detail)
            rule = Text(
                f"{ja}。値と単位を確かめること", f"{en.replace('Input should', 'must')}; check the value and its unit"
            )
            raise self._refusal(str(detail["loc"][0]), rule) from None
        return {"name": (name or kind)[:200], "stated": values}

    def _refusal(self, key: str, problem: Text) -> InputError:
        return UnreadableError(problem).about(self.text(key)[:40], self.columns[key].heading).within(self.place)
