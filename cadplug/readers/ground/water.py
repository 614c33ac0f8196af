"""Water levels and the ground level, in any of their spellings."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from analysis.soil.log import Remark
from analysis.text import Text
from cadplug.readers.ground.errors import UnreadableError
from cadplug.readers.ground.quantities import LENGTH, number, plain

DEEPEST, HIGHEST = 200.0, 20.0  # m below and above the ground

WATER = re.compile(
    r"(?:地下水[位面]?|孔内水位|水位|被圧水頭)(?:の?(?:深度|深さ|位置))?"
    r"|(?<![a-z])(?:depth (?:to|of) )?(?:(?:ground ?)?water(?: ?(?:table|level|depth)){1,2}|ground ?water"
    r"|water(?= \||$)|g\.?w\.?[lt]\.?|w\.?l\.?)(?![a-z])"
)
COLLAR = re.compile(
    r"(?:孔口|地盤|地表面?)(?:標高|高さ?)|(?<![a-z])(?:(?:collar|ground|surface) (?:level|elevation)|g\.?l\.? ?=)"
    r"|^標高(?= \|)|^g\.?l\.?(?=[ |]+(?:t\.?p|e\.?l))"
)
_ELEVATION = (
    r"(?<![a-z])(?:[taoyknse]\.?p|e\.?l|[dc]\.?l|a?msl|asl|aod|elev(?:ation)?)\.?(?![a-z])"
    "|標高|海抜|(?:東京湾)?(?:平均)?海面"
)
_GROUND = r"(?<![a-z])g\.?l\.?(?![a-z])|地表面?高?|地盤[面高]|地(?=[上下])|孔口|ground(?: level| surface)?|surface"
_UNIT = "|".join(sorted(LENGTH, key=len, reverse=True))
_TOKEN = re.compile(
    rf"(?P<number>[0-9]+(?:[.,][0-9]+)*(?:e[+-]?[0-9]{{1,2}})?|\.[0-9]+)|(?P<elevation>{_ELEVATION})"
    rf"|(?P<ground>{_GROUND})|(?P<unit>(?<![a-z])(?:{_UNIT})(?![a-z]))"
    r"|(?P<down>[-ー―—▲△]|マイナス|下|below|\bbgl\b|深さ|深度|depth)|(?P<up>\+|プラス|上|above)"
    r"|(?P<filler>[\s|:;=(),.\[\]、。・/~〜±▽▼∇]|は|約|より|からの?|付近|程度|以深|単位|approx|about"
    r"|[無清泥]水(?:掘削|掘進|掘り?|削孔)[時中]?"
    r"|初期|最終|最高|安定|自然|平均|設計|想定|常時|(?:測定|調査|観測)日|\b(?:is|at|the|to|in)\b)"
    r"|(?P<word>[a-z]+|以[下上]|.)"
)
_DATE = re.compile(
    r"(?:[0-9]{4}|\b[rhs][0-9]{1,2})([-/.])[0-9]{1,2}\1[0-9]{1,2}(?![0-9])"
    r"|(?<![0-9.])[0-9]{1,2}/[0-9]{1,2}(?:/[0-9]{2,4})?(?![0-9.])"
    r"|(?:令和|平成|昭和|\b[rhs])?[0-9]{1,4}(?:[年月日時分]|回目?)|[0-9]{1,2}:[0-9]{2}(?::[0-9]{2})?"
)
_NONE = re.compile(
    r"な[しい]|無[しい水]?|[せれ]ず|未(?:確認|測定)|不明|測定不[能可]|\b(?:none|no|not|n/?a|nil|dry|unknown)\b"
)
_HOLE = r"(?<![a-z])(?:no\.? ?|b[a-z]?-?)[0-9]{1,3}(?:\+[0-9.]+)?(?![0-9.]| ?[cm]?m\b)(?:孔|地点)?"
_SEARCHED = re.compile(  # how far down the hole went, which is no level
    r"(?:g\.?l\.? ?[-ー]|深[度さ])? ?[0-9][0-9.]{0,6} ?m? ?(?:まで|迄)"
    r"|(?:掘進長|掘削深[度さ]|削孔長|down to)[ |:=]*(?:g\.?l\.? ?[-ー])?[0-9.]+ ?m?"
)
_FROM_GROUND = re.compile(r"(?<![a-z])g\.?l\.?[ |=]*[-ー+±▲][ |]*([0-9]+(?:\.[0-9]+)?)")
_LONE_NUMBER = re.compile(r"\|[ +-]*([0-9]+(?:\.[0-9]+)?) ?(?:[cm]?m)? ?(?=\||$)")
_NO_READING = re.compile(r"9{3,}(?:\.[09]*)?|99\.90?|99\.99+")


class Level(NamedTuple):
    """Metres below the ground or, on a `datum` such as "tp", above that datum. "el" is any datum."""

    metres: float
    datum: str = ""


def means_none(text: str) -> bool:
    """Whether words say that no water was found."""
    return bool(_NONE.search(plain(text)))


def without_holes(text: str) -> str:
    """A `plain` text without the names of holes, such as No.1 and B-2."""
    return re.sub(_HOLE, " ", text)


def holds_level(row: str, value: str) -> bool:
    """Whether a row seems to give a level: anywhere as in GL-1.5, or as a number in a cell of its `value`."""
    found = _FROM_GROUND.findall(_SEARCHED.sub(" ", row)) + _LONE_NUMBER.findall(_SEARCHED.sub(" ", value))
    return any(not is_placeholder(float(each)) for each in found)


def is_placeholder(value: float) -> bool:
    """Whether a number is one of those written for "no reading": -99.99, 999, 9999 and the like."""
    return bool(_NO_READING.fullmatch(f"{abs(value):.10g}"))


def is_water_heading(text: str) -> bool:
    """Whether a text is a name of the water level with no more than its datum and unit."""
    label = WATER.search(text := re.sub(rf"\({_HOLE}\)", "", plain(text).replace("_", " ")))
    return bool(
        label and label.start() <= 4 and not {"number", "word"} & {kind for kind, _ in _tokens(text[label.end() :])}
    )


def read_levels(text: str, *, commas: bool = False, datum: str = "", units: Collection[str] = ()) -> list[Level] | None:
    """The levels in what follows their name, as "(cm) | 150" or "GL-1.5m (T.P.+10.8m)". None if it is other prose.

    Args:
        text: In `plain` letters, with a bar between cells.
        datum: What a number is measured from if the text does not say.
        units: The units of length that the table's notes name, for a text that has none.
    """
    text = without_holes(text)
    tokens = _relevant(_SEARCHED.sub(" ", text) if means_none(text) else text)
    places = [at for at, (kind, _) in enumerate(tokens) if kind == "number"]
    if not places:
        if any(kind == "word" for kind, _ in tokens):
            return [] if means_none(text) else None
        at_surface = re.search(r"地表|地盤面|surface|\| ?g\.?l\.?[ |]*$", text) and "down" not in dict(tokens)
        return [Level(0.0)] if at_surface else []
    if any(kind == "word" for kind, _ in tokens[: places[0]]):
        return None
    if units and "unit" not in dict(tokens):
        if len({LENGTH[unit] for unit in units}) > 1:
            raise UnreadableError(
                Text(
                    f"単位を {'、'.join(sorted(units))} のどれとも決められない。数値の横に単位を記すこと",
                    f"may be in {' or '.join(sorted(units))}; write its unit beside it",
                )
            )
        tokens.append(("unit", min(units)))
    return [level for level in _levels(tokens, places, commas, datum) if level]


def _tokens(text: str) -> list[tuple[str, str]]:
    return [(token.lastgroup or "", token[0]) for token in _TOKEN.finditer(text) if token.lastgroup != "filler"]


def _relevant(text: str) -> list[tuple[str, str]]:
    """The tokens without dates and remarks in brackets, and up to the first other word after a number."""
    text = re.sub(r"([0-9]+) ?m ?([0-9]{1,2}) ?cm", lambda both: f"{both[1]}.{both[2]:0>2}m", _DATE.sub(" ", text))
    text = re.sub(r"^[0-9](?=[ |:]+[a-z.+ -]*[0-9])", "", text)  # the 1 of 地下水位1
    text = re.sub(r"(?<![a-z])(?:(tp|el|gl)(c?m|mm)|(c?m|mm)(tp|el|gl))(?![a-z])", r"\1\3 \2\4", text)
    text = re.sub(r"(?<=[0-9])[ |]*in[ |.]*$", "inch", text)
    text = re.sub(r"[(\[][^()\[\]]*[)\]]", lambda aside: " " if _is_remark(aside[0]) else aside[0], text)
    tokens = _tokens(re.sub(r"(?<=[0-9])( ?(?:m|cm|mm)? ?)-(?= ?[0-9])", r"\1~", text))
    first = next((at for at, (kind, _) in enumerate(tokens) if kind == "number"), len(tokens))
    end = next((at for at in range(first, len(tokens)) if tokens[at][0] == "word"), len(tokens))
    if (
        end < len(tokens)
        and tokens[end - 1][0] == "number"
        and re.fullmatch("[a-z]{1,3}|[尺寸間'\"²³]", tokens[end][1])
    ):
        raise UnreadableError(
            Text(
                f"単位「{tokens[end][1]}」が不明である。m、cm または mm で記すこと",
                f'has the unknown unit "{tokens[end][1]}"; give it in m, cm or mm',
            )
        )
    while first < end - 1 and _is_stray(tokens, end - 1):
        end -= 1
    return tokens[:end]


def _is_stray(tokens: list[tuple[str, str]], at: int) -> bool:
    """Whether a sign after the last number is none of its own: an empty cell's dash, or the 下 of 下流."""
    (previous, _), (kind, word) = tokens[at - 1 : at + 1]
    return kind in ("up", "down") and previous != "ground" and word not in ("above", "below", "bgl")


def _is_remark(aside: str) -> bool:
    kinds = {kind for kind, _ in _tokens(aside)}
    return "word" in kinds and not kinds & {"unit", "elevation", "ground"} and not _NONE.search(aside)


def _levels(tokens: list[tuple[str, str]], places: list[int], commas: bool, datum: str) -> Iterator[Level | None]:
    """A number takes the datum and sign before it and the unit after it; else those of its neighbours."""
    start, marks = 0, dict[str, str]()
    for at in places:
        before = tokens[start:at]
        start = at + 1 + (dict(tokens[at + 1 : at + 2]).keys() == {"unit"})
        after = tokens[at + 1 : None if at == places[-1] else start]
        own = _marks([*before, *after])
        marks = own if own.keys() & {"elevation", "ground", "down", "up"} else marks
        units = [own.get("unit"), *(word for kind, word in (*tokens[at:], *tokens[at::-1]) if kind == "unit"), "m"]
        factor = LENGTH[next(filter(None, units))]
        value = number(tokens[at][1], commas=commas, large=factor < 0.01)
        yield None if factor == 1 and is_placeholder(value) else _level(round(value * factor, 6), marks, datum)


def _marks(tokens: list[tuple[str, str]]) -> dict[str, str]:
    """The last word of each kind. Of two signs, the later one is the number's own."""
    marks: dict[str, str] = {}
    for kind, word in tokens:
        marks.pop({"up": "down", "down": "up"}.get(kind, ""), None)
        marks[kind] = word
    return marks


def _level(metres: float, marks: dict[str, str], datum: str) -> Level:
    if word := marks.get("elevation", "").replace(".", "") or datum:
        return Level(-metres if "down" in marks else metres, word if re.fullmatch(".p|.*dl", word) else "el")
    if "up" in marks:
        return Level(-metres or 0.0)
    if metres and marks.get("down") == "-" and "ground" not in marks:
        raise UnreadableError(
            Text(
                "地表の上とも下とも読める。地表からの深さを符号なしの m で記すか、GL-1.5、GL+0.5 のように書くこと",
                "may be above or below the ground; give metres below it without a sign, or write GL-1.5 or GL+0.5",
            )
        )
    return Level(metres)


def depths_of(levels: Sequence[Level], collar: Level | None) -> list[float]:
    """Metres below the ground. Without a collar, an elevation counts only as the gloss of a depth beside it."""
    depths = [level.metres for level in levels if not level.datum]
    for level in levels:
        if level.datum and collar:
            if len({level.datum, collar.datum} - {"el"}) > 1:
                own, other = level.datum.upper(), collar.datum.upper()
                raise UnreadableError(
                    Text(
                        f"{own} 基準の標高だが、孔口標高は {other} 基準である。基準面をそろえること",
                        f"is an elevation on {own}, but the ground level is on {other}; give both on one datum",
                    )
                )
            depths.append(round(collar.metres - level.metres, 6))
        elif level.datum and not depths:
            raise UnreadableError(
                Text(
                    "標高だが、ファイルに孔口標高がない。GL-1.5 のように地表からの深さで記すか、"
                    "「孔口標高」を加えること",
                    "is an elevation, and the file has no ground level; give the depth below the ground, as in "
                    "GL-1.5, or add the ground level as 孔口標高",
                )
            )
    if any(not -HIGHEST <= depth <= DEEPEST for depth in depths):
        raise UnreadableError(
            Text(
                f"地上 {HIGHEST:g} m から地下 {DEEPEST:g} m の範囲になければならない。単位と基準面を確かめること",
                f"must lie between {HIGHEST:g} m above the ground and {DEEPEST:g} m below it; check its unit and datum",
            )
        )
    return depths


def below_the_log(depths: Sequence[float], end: float) -> list[Remark]:
    """A warning if the water table was found where the hole never went, as with a wrong unit or datum."""
    if not depths or min(depths) <= end:
        return []
    ja = f"地下水位 {min(depths):g} m は地盤資料の下端 {end:g} m より深い。単位と基準面を確認すること。"
    en = f"The water level, at {min(depths):g} m, is below the log's end at {end:g} m; check its unit and datum."
    return [Remark(ja=ja, en=en, warning=True)]
