"""The signs that a table holds more than one borehole, whose layers must not be stacked."""

import re
from collections.abc import Sequence

from analysis.errors import InputError
from analysis.text import Text, Words
from cadplug.files.errors import error_at
from cadplug.readers.ground.columns import is_heading_row
from cadplug.readers.ground.quantities import plain
from cadplug.readers.ground.row import Row

_SERIES = r"(?:[hr][0-9]{1,2}[-. ]?)?(?:b|bh|bv|bor|br)[-. _]*(?:no[-. ]*)?"
_NAME = re.compile(rf"{_SERIES}[0-9]{{1,3}}[a-z']?")
_TITLE = re.compile(
    r"ボーリング|孔 ?[0-9番]|孔名|調査孔|号孔|地点|測点|\b(?:bore ?)?hole\b|\bboring\b|\bsite\b"
    rf"|(?<![a-z0-9])(?:{_SERIES}|no[-. ]*|(?![gew]l|tp|[ad][csg])[a-z]{{1,3}}[-.])[0-9]{{1,3}}(?![0-9.m層])"
)
_NOTE = re.compile(r"[(\[]?(?:注|※|\*|備考|note|remark)")
_SYMBOLS = re.compile("記号|層|symbol|layer")


def require_one_hole(rows: Sequence[tuple[Row, bool]]) -> None:
    """Refuse a second hole among the rows under the headings, each of which comes with whether it is a layer."""
    layers = [row for row, is_layer in rows if is_layer]
    places = [at for at, (_, is_layer) in enumerate(rows) if is_layer]
    for row, is_layer in rows[places[0] : places[-1]] if places else ():
        text = plain(" ".join(row.cells))
        if is_layer or _NOTE.match(text):
            continue
        if is_heading_row(row.cells):
            raise second_hole(row.place, Text("見出しが再び現れる", "the headings come again"))
        if row.is_total():
            raise second_hole(row.place, Text("合計の後に地層が続く", "layers follow a total"))
        if _TITLE.search(text):
            title = " ".join(" ".join(row.cells).split())[:40]
            raise second_hole(row.place, Text(f"地層の間に「{title}」がある", f'"{title}" stands between layers'))
    if layers:
        _compare_columns(layers)


def _compare_columns(layers: Sequence[Row]) -> None:
    head = layers[0].head
    keys = {column.position: key.split()[0] for key, column in head.columns.items()}
    for position in range(max(len(row.cells) for row in layers)):
        key = keys.get(position, "")
        named = [(row, text) for row in layers if (text := plain(row.cell(position))) not in ("", "〃", "同上", "-")]
        names = [text for _, text in named]
        firsts = [at for at, text in enumerate(names) if text == "1"]
        if key == "number" and (again := [at for at in firsts[1:] if at - 1 not in firsts]):
            raise second_hole(named[again[0]][0].place, Text("層番号が 1 に戻る", "the layers' numbers start again"))
        if key in ("", "number") and _are_holes(names, plain(head.unused.get(position, "")), len(layers)):
            key = "hole"
        if key == "hole" and (others := [row for row, text in named if text != names[0]]):
            first, other = (row.cell(position)[:40] for row in (named[0][0], others[0]))
            raise second_hole(
                others[0].place, Text(f"「{first}」の後に「{other}」がある", f'"{other}" follows "{first}"')
            )


def _are_holes(names: Sequence[str], heading: str, layers: int) -> bool:
    """B-1 is a hole, unless its column is of the layers' symbols. No.1 is one only if it spans several layers."""
    spanning = len(set(names)) < layers
    if all(map(_NAME.fullmatch, names)):
        return spanning or not _SYMBOLS.search(heading)
    return spanning and not _SYMBOLS.search(heading) and all(re.fullmatch("no[-. ]*[0-9]+", name) for name in names)


def second_hole(place: Words, sign: Text) -> InputError:
    """The error for a sign of a second borehole."""
    return error_at(
        place,
        f"{sign.ja}ため、2 本のボーリングを含む表と思われる。1 本ごとにファイルかシートを分けること",
        f"{sign.en}, so the table seems to hold two boreholes; give each hole a file or sheet of its own",
    )
