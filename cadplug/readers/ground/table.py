"""A table with one row for each soil layer, under headings that may stand below a title."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from analysis.soil.log import Remark
from analysis.soil.names import read_name
from analysis.text import Words
from cadplug.files.errors import error_at
from cadplug.readers.ground.columns import UNIT_NOTE, Head, Rows, noted_units, read_head, with_noted_units
from cadplug.readers.ground.errors import row_of
from cadplug.readers.ground.headings import units_of
from cadplug.readers.ground.holes import require_one_hole
from cadplug.readers.ground.quantities import NUMBER, plain, tidy
from cadplug.readers.ground.row import Row
from cadplug.readers.ground.site import Site, with_values_beside
from cadplug.readers.ground.water import WATER, below_the_log, holds_level

_THICK = 50.0  # m; a thicker layer is more likely one in centimetres


def read_table(rows: Rows, place: Words) -> dict[str, Any]:
    """The fields of a `Log`. Every row is a layer, is read for what it says of the site, or is named as dropped."""
    head = read_head(rows, place)
    rows = with_values_beside(rows)
    commas = any(re.fullmatch(r"[0-9]+,[0-9]{1,2}", cell.strip()) for row in rows[head.rows.stop :] for cell in row)
    notes = [
        row for index, row in enumerate(rows) if index not in head.rows and not Row(row, head, "", commas).is_layer()
    ]
    units = [unit for note in (*notes, *([text] for text in head.unused.values())) for unit in noted_units(note)]
    head = with_noted_units(head, units, place)
    table = [Row(cells, head, row_of(place, number), commas) for number, cells in enumerate(rows, 1)]
    body = [(row, row.is_layer()) for row in table[head.rows.stop :]]
    require_one_hole(body)
    strata: list[dict[str, Any]] = []
    for row in (row for row, is_layer in body if is_layer):
        _require_headings(row)
        strata.append(row.stratum(strata[-1]["bottom"] if strata else 0.0))
    if not strata:
        raise error_at(
            place,
            "見出しの下に地層がない。1 層につき 1 行を加えること",
            "has no layer under its headings; add one row for each",
        )
    site = Site(commas, units)
    dropped = list(_read_site(site, table, head))
    depths, read = site.water()
    if listed := ", ".join(dict.fromkeys(units)):
        ja, en = (
            f"単位のない値は注記の単位 ({listed}) によった。",
            f"Values that name no unit are in those noted: {listed}.",
        )
        read.append(Remark(ja=ja, en=en))
    return {
        "elevation": site.collar.metres if site.collar else None,
        "strata": strata,
        "water_depths": depths,
        "unused": _unused(head, [row for row, is_layer in body if is_layer]),
        "remarks": [
            *read,
            *below_the_log(depths, strata[-1]["bottom"]),
            *dropped,
            *_too_thick(head, strata),
            *_mixed_tests(head, strata),
        ],
    }


def _require_headings(row: Row) -> None:
    beyond = row.cells[row.head.width :]
    if any(re.fullmatch(NUMBER, cell.strip()) for cell in beyond) and not WATER.search(plain(" ".join(beyond))):
        raise error_at(
            row.place,
            "数値が見出しより多い。数値はカンマを付けずに書くこと",
            "has more numbers than headings; write numbers without a comma",
        )


def _read_site(site: Site, table: Sequence[Row], head: Head) -> Iterator[Remark]:
    """Read all that is no layer, and remark on what tells nothing."""
    waters = [key for key in head.columns if key.startswith("water")]
    levelled = {head.columns[key].position for key in waters}
    headed = 1 + max((*head.unused, *(column.position for column in head.columns.values())))
    layers = [index for index in range(head.rows.stop, len(table)) if table[index].is_layer()]
    for index, row in enumerate(table):
        if index in head.rows:
            if index == head.rows.start:
                site.read(_beside_headings(row), row.place)
            continue
        lone_level = index > head.rows.start and not any(WATER.search(cell) for cell in row.filled)
        levels = [key for key in waters if row.text(key)] if index in layers or lone_level else []
        for key in levels:
            cell = f"{row.text(key)} {row.unit_beside(key)}".strip()
            site.read_cell(head.columns[key].heading, cell, row.place)
        if index in layers:
            for key in ("collar", "angle"):
                if row.text(key):
                    site.read([head.columns[key].heading, row.text(key)], row.place)
            for position, cell in enumerate(row.cells[:headed]):
                if position not in levelled:
                    site.read([cell], row.place)
            site.read(row.cells[headed:], row.place)
        elif row.filled and not levels and not site.read(row.cells, row.place) and not noted_units(row.cells):
            yield _dropped(row, index + 1, among_layers=layers[0] < index < layers[-1])


def _beside_headings(row: Row) -> list[str]:
    """The cells of the row of headings that hold a number, each with the cell before it."""
    numbered = [at for at, cell in enumerate(row.cells) if re.search(r"(?<![a-z0-9])[0-9]", plain(cell))]
    return list(row.cells[max(numbered[0] - 1, 0) :]) if numbered else []


def _dropped(row: Row, number: int, among_layers: bool) -> Remark:
    """It is a warning if the row may have been meant as a layer or a water level."""
    text = tidy(" ".join(row.cells))[:80]
    for key, column in row.columns.items():
        if (
            number > row.head.rows.stop
            and units_of(key).get(plain(row.text(key)).strip("()[]"), column.factor) != column.factor
        ):
            raise error_at(
                row.place,
                f"「{row.text(key)}」は{column.heading}の単位と思われる。単位は見出しに記すこと",
                f'"{row.text(key)}" may be the unit of {column.heading}; put it in the heading',
            )
    soil = number > row.head.rows.stop and (read_name(row.text("kind") or row.text("name")).kind or text[:1].isdigit())
    water = WATER.search(plain(text)) or "▽" in text or holds_level(plain(text), "")
    doubtful = among_layers or soil or water or UNIT_NOTE.search(plain(text))
    ja, en = f"{number} 行目「{text}」は地層として読んでいない。", f'Row {number}, "{text}", is not read as a layer.'
    return Remark(ja=ja, en=en, dropped=True, warning=bool(doubtful))


def _unused(head: Head, layers: Sequence[Row]) -> list[str]:
    """The headings of the columns that are not read, and the numbers of those that have cells but no heading."""
    taken = {column.position for column in head.columns.values()}
    taken |= {
        column.position + 1 for key, column in head.columns.items() if any(row.unit_beside(key) for row in layers)
    }
    filled = {position for row in layers for position, cell in enumerate(row.cells) if cell.strip()}
    return [head.unused.get(position, f"#{position + 1}") for position in sorted((filled | head.unused.keys()) - taken)]


def _too_thick(head: Head, strata: Sequence[dict[str, Any]]) -> Iterator[Remark]:
    if any(head.columns[key].unit for key in ("thickness", "bottom") if key in head.columns):
        return
    bottoms = [stratum["bottom"] for stratum in strata]
    thickest = max(bottom - top for top, bottom in zip((0.0, *bottoms), bottoms, strict=False))
    if thickest > _THICK:
        ja = f"層厚 {thickest:g} m の層がある。単位が m でなければ見出しに単位を記すこと。"
        en = f"A layer is {thickest:g} m thick. If the table is not in metres, put its unit in the heading."
        yield Remark(ja=ja, en=en, warning=True)


def _mixed_tests(head: Head, strata: Sequence[dict[str, Any]]) -> Iterator[Remark]:
    """An undrained cohesion and a drained friction angle do not add up."""
    c, phi = (head.columns[key].heading if key in head.columns else "" for key in ("cohesion", "friction_angle"))
    both = any(stratum["stated"].cohesion and stratum["stated"].friction_angle for stratum in strata)
    if both and "cu" in plain(c) and "φd" in plain(phi):
        ja = f"非排水の「{c}」と排水の「{phi}」を併用している層がある。どちらか一方とすること。"
        en = f'A layer has both the undrained "{c}" and the drained "{phi}". Keep one of them.'
        yield Remark(ja=ja, en=en, warning=True)
