"""The columns of a table of layers: where their headings stand, and in which unit each is."""

import re
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from analysis.text import Words
from cadplug.files.errors import error_at
from cadplug.readers.ground.errors import row_of
from cadplug.readers.ground.headings import UNITS, is_of_one_test, is_unit, near_heading, read_heading, units_of
from cadplug.readers.ground.quantities import plain, tidy
from cadplug.readers.ground.water import WATER, is_water_heading

Rows = Sequence[Sequence[str]]

BLANK = ("", "-", "―", "—", "ー", "なし", "無し", "n/a", "na", "none")
_TITLE_ROWS = 50
_UNIT_ROWS = 2
_QUALIFIERS = ("湿潤", "水中", "飽和", "乾燥", "平均", "設計", "最小", "最大", "submerged", "saturated", "dry")
_GROUP = re.compile("強度|強さ|定数|せん断|試験|設計|重量|strength|parameter|propert")
UNIT_NOTE = re.compile(r"単位(?!体積|重量)|\bunits?\b(?![ _]?weight)|\b(?:depths?|lengths?|dimensions) (?:are )?in\b")


class Column(NamedTuple):
    """`factor` turns its numbers into our unit, by the `unit` of its heading or else by a note on the table."""

    position: int
    heading: str
    unit: str
    factor: float


class Head(NamedTuple):
    """The columns by their meaning, the headings of the others by position, and the rows that the headings fill."""

    columns: dict[str, Column]
    unused: dict[int, str]
    width: int
    rows: range


def is_heading_row(row: Sequence[str]) -> bool:
    """Whether a row heads both a depth or thickness and a soil."""
    keys = {heading.key for cell in row if cell and (heading := read_heading(cell))}
    return bool(keys & {"bottom", "thickness"} and keys & {"name", "kind"})


def heading_row(rows: Rows) -> int | None:
    """The index of the first row of headings."""
    return next((index for index, row in enumerate(rows[:_TITLE_ROWS]) if is_heading_row(row)), None)


def read_head(rows: Rows, place: Words) -> Head:
    """The headings, with the units, symbols or second tier in the rows under them."""
    start = heading_row(rows)
    if start is None:
        raise error_at(
            place,
            "「層厚」または「下端深度」と、「土質」の見出しをもつ行がない。見出しを加えること",
            "no row has the headings 層厚 (thickness) or 下端深度 (bottom), and 土質 (soil); add them",
        )
    place = row_of(place, start + 1)
    headings, end = list(rows[start]), start + 1
    for row in rows[end : end + _UNIT_ROWS]:
        if not (_is_unit_row(row, headings) or _is_second_tier(row)):
            break
        headings, end = list(_joined(headings, row, place)), end + 1
    return Head(*_columns(headings, place), len(headings), range(start, end))


def noted_units(row: Sequence[str]) -> list[str]:
    """The units of a note on the whole table, such as (単位: cm). A note that says more is not relied on."""
    text = plain(" ".join(row))
    note = UNIT_NOTE.search(text)
    if not note or any(map(read_heading, re.split(r"[ (\[の]", text[: note.start()]))):
        return []
    words = [word for word in re.split(r"[ :=,、・。.()\[\]]|は|とする", text[note.end() :]) if word]
    return words if all(word in UNITS for word in words) else []


def with_noted_units(head: Head, words: Sequence[str], place: Words) -> Head:
    """The head in which the columns that name no unit have that of the table's notes."""
    columns = dict(head.columns)
    for key, column in head.columns.items():
        noted = {units_of(key)[word]: word for word in words if word in units_of(key) and word != "gl"}
        if noted and not column.unit and key != "water":
            if len(noted) > 1:
                raise error_at(
                    place,
                    f"「{column.heading}」の単位を {'、'.join(noted.values())} のどれとも決められない。"
                    "見出しに単位を記すこと",
                    f'"{column.heading}" may be in {" or ".join(noted.values())}; put its unit in the heading',
                )
            ((factor, unit),) = noted.items()
            columns[key] = column._replace(unit=unit, factor=factor)
    return head._replace(columns=columns)


def _is_unit_row(row: Sequence[str], headings: Sequence[str]) -> bool:
    """A row about water is none, nor is a lone cell that would make nonsense of its heading."""
    filled = [(heading, cell) for heading, cell in zip_longest(headings, row, fillvalue="") if cell.strip()]
    if any(
        WATER.search(plain(cell)) and read_heading(heading) and not is_water_heading(heading)
        for heading, cell in filled
    ):
        return False
    if len(filled) == 1 and read_heading(filled[0][0]) and not read_heading(" ".join(filled[0])):
        return False
    return all(is_unit(cell) for _, cell in filled)


def _is_subheading(cell: str) -> bool:
    return plain(cell) in _QUALIFIERS or read_heading(cell) is not None


def _is_second_tier(row: Sequence[str]) -> bool:
    """Whether a row divides the headings above it, as c and φ do せん断強度."""
    numbered = any(re.match(r"(?:g\.?l\.?)?[ +-]*[0-9]", plain(cell)) for cell in row)
    return not numbered and sum(map(_is_subheading, row)) > 1


def _joined(headings: Sequence[str], row: Sequence[str], place: Words) -> Iterator[str]:
    """Each heading with what stands under it. One that is merged over several columns is in the first of them."""
    cells, group = [*row, *[""] * (len(headings) + 1)], ""
    for at, (heading, cell) in enumerate(zip(headings, cells, strict=False)):
        group = heading if heading.strip() or not cell.strip() else group
        divided = not "".join(headings[at + 1 : at + 2]).strip() and cells[at + 1].strip()
        whole = read_heading(heading) and not divided
        symbol = read_heading(cell) and not (whole or (heading.strip() and read_heading(f"{heading} {cell}")))
        if symbol or plain(cell) in _QUALIFIERS:
            yield _under(group, cell)
        elif is_unit(cell) or not cell.strip():
            yield _with_unit(heading, cell, place)
        else:
            yield heading if whole else f"{group} {cell}"


def _under(group: str, cell: str) -> str:
    """The heading of one column of a group, in the group's unit unless it has its own."""
    if plain(cell) in _QUALIFIERS:
        return f"{cell} {group}"
    if not group.strip() or read_heading(group) or _GROUP.search(plain(group)):
        with_unit = " ".join([cell, *re.findall(r"[(\[][^()\[\]]*[)\]]", plain(group))[-1:]])
        own, both = read_heading(cell), read_heading(with_unit)
        return with_unit if own and not own.unit and both and both.factor else cell
    return f"{group} {cell}"


def _with_unit(heading: str, unit: str, place: Words) -> str:
    """A heading with the unit or symbol that stands under it, unless that is a dash or the heading names it already."""
    bare = plain(unit).strip(" ()[]")
    if bare in BLANK or re.search(rf"[(\[ ]{re.escape(bare)}[)\]]?$", plain(heading)):
        return heading
    own, both = read_heading(heading), read_heading(f"{heading} ({bare})")
    if own and both and own.unit and both.factor not in (None, own.factor):
        raise error_at(
            place,
            f"「{tidy(heading)}」の下に別の単位「{tidy(unit)}」がある。どちらか一方にすること",
            f'"{tidy(heading)}" has the other unit "{tidy(unit)}" under it; keep one',
        )
    return f"{heading} {unit}"


def _columns(headings: Sequence[str], place: Words) -> tuple[dict[str, Column], dict[int, str]]:
    columns: dict[str, Column] = {}
    unused = {}
    for index, text in sorted(enumerate(tidy(text)[:60] for text in headings), key=lambda at: is_of_one_test(at[1])):
        heading = read_heading(text)
        if heading is None:
            if near := near_heading(text):
                raise error_at(
                    place,
                    f"見出し「{text}」は不明である。「{near}」の誤りではないか",
                    f'the heading "{text}" is unknown; did you mean "{near}"?',
                )
            if text:
                unused[index] = text
        elif heading.key in columns and is_of_one_test(text):
            unused[index] = text
        elif heading.factor is None:
            raise error_at(
                place,
                f"「{text}」の単位「{heading.unit}」は不明である。m、kN、度を用いること",
                f'the unit "{heading.unit}" of "{text}" is unknown; use m, kN and degrees',
            )
        elif heading.key in columns and heading.key in ("number", "hole", "water"):
            columns[f"{heading.key} {index}"] = Column(index, text, heading.unit, heading.factor)
        elif heading.key in columns:
            raise error_at(
                place,
                f"「{columns[heading.key].heading}」と「{text}」は同じ意味の見出しである。一方の名前を変えるか、2 "
                "本のボーリングであれば 1 本ごとにファイルかシートを分けること",
                f'"{columns[heading.key].heading}" and "{text}" mean the same; rename one, or, if they are of two '
                "boreholes, give each hole a file or sheet of its own",
            )
        else:
            columns[heading.key] = Column(index, text, heading.unit, heading.factor)
    return columns, unused
