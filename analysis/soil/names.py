"""The soil that a name means, by the grammar of such names.

A name lists one or more beds, and may explain them in brackets. A bed ends in its head noun. What stands before
混り or 質 is only mixed into it, and so is a list that ends in such a word: 砂利・礫混り粘土 is one bed, of clay.
So is what follows 所々 or 少量 after the soil. Words for the origin (盛土, 崖錐) name no soil.
"""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from analysis.soil.layer import SoilKind

Doubt = Literal["", "several soils", "made ground", "rock and soil", "no soil"]

_KANJI = "一-鿿"
_NOUNS: dict[SoilKind, str] = {
    "gravel": "砂?(?:礫|レキ)|砂利|ジャリ|バラス|[玉転砕巨栗捨]石|グリ石|岩(?:[片塊砕屑]|ズリ)"
    r"|\b(?:gravel|cobble|boulder|crushed (?:stone|rock)|rock ?fragment|rockfill)s?\b",
    "sand": r"砂(?!防)|マサ|シラス|\bsands?\b|\bsandy soils?\b",
    "clay": "粘土|粘性|ネンド|シルト|ローム|腐[植食蝕]|有機[質土]|泥(?![流水])|ヘドロ|ピート|[黒赤]ボク"
    r"|\b(?:clay|silt|loam|peat|mud|cohesive|(?:clayey|silty|organic) soil)s?\b",
    # At the start of a word, 岩 may begin a place's name.
    "rock": rf"(?<=\w)岩(?!滓)|岩(?![{_KANJI}])|岩[盤石脈層]|土丹|チャート|メランジ|大理石|ホルンフェルス"
    "|[石亜褐]炭|アグロメレート"
    "|(?:デイサ|ドレラ|アプラ|ペグマタ|マイロナ|カタクレー?サ|ドロマ|ハイアロクラスタ)イト|タフ"
    r"|\b(?:\w+stone|(?:bed)?rock|shale|slate|tuff|chert|granite|granodiorite|diorite|gabbro|andesite|dacite|rhyolite"
    r"|basalt|lava|schist|gneiss|conglomerate|breccia|marble)s?\b",
}
_NOUN = re.compile("|".join(f"(?P<{kind}>{nouns})" for kind, nouns in _NOUNS.items()))
_MIXED = "[混交雑マ][ジザ]リ|[混交雑]リ|混入|混(?![合在])|入リ|[含挟伴][ミムイウ]|含有"
_MIXTURE = re.compile(_MIXED)
_QUALITY = "(?:(?<![変地土])|(?<=粘土|性土))質"  # but not in 変質, 地質 and 土質
_MODIFIER = re.compile(rf"{_MIXED}|{_QUALITY}(?!土(?!砂)|地盤|層|$)")
_IN_PLACES = "所々|処々|所ニヨリ|一部|部分的|局[所部]的?|時々|時折|稀ニ|マレニ"
_AMOUNT = "[少多微]量|若干|僅カ|ワズカ|[点散挟介]在|薄層"
_ASIDE = re.compile(f"(?:(?P<places>{_IN_PLACES})|{_AMOUNT})[ニノ]?")
_LEADING = re.compile("(?:優勢|主体|卓越)")
_EMBANKMENT = r"盛リ?土|\bembankment\b"
_MADE = re.compile(
    rf"{_EMBANKMENT}|表土|埋メ?(?:土|戻シ?土?|立テ?土)|客土|[農水]?耕作?土|\b(?:(?:back)?fill|top ?soil|made ground)\b"
)
_DEPOSIT = re.compile(r"崖[錐錘]性?|崩[積壊]土|堆積[物土層]|残積土|風化土(?!砂)|\b(?:talus|deposits?|residual soil)\b")
_DECAYED = re.compile("風化|破砕|変質|断層|[砂土サト][状化]|weathered|decomposed|fractured|crushed")
_ALTERNATING = re.compile("互層|interbedded|alternating")
_BRACKET = re.compile(r"[(\[{【〔「<]([^()\[\]{}【】〔〕「」<>]*)(?:[)\]}】〕」>]|$)")
_LISTING = "[・、,/&+]|及ビ|オヨビ|[とや]"
_SEPARATOR = re.compile(
    rf"( ?(?:{_LISTING}) ?|[~〜→;:。]|モシクハ|[又マ]タ?ハ|\b(?:and|or|to)\b|(?<![a-z]) | (?![a-z]))"
)
_TRAILER = re.compile(r"\b(?:with|trace|some|containing)\b.*")
_SYMBOLS: dict[SoilKind, str] = {
    "gravel": "G[SFMCOVWP]?(?:-[SFMCOVG]{1,2})?",
    "sand": "S[GFMCOVWP]?(?:-[SFMCOVG]{1,2})?",
    "clay": "[MC][LH]?S?(?:-[SG]{1,2})?|O[LHV]|V[LH][12]?|P[Tt]",
}
_KATAKANA = {code: code + 0x60 for code in range(ord("ぁ"), ord("ゖ") + 1) if chr(code) not in "とや"}
"""Names are compared in katakana, except for the two particles that join beds."""


class Naming(NamedTuple):
    """What a name tells. With "several soils", `kind` is the leading one; with any other doubt it is None."""

    kind: SoilKind | None
    doubt: Doubt
    embankment: bool
    decayed: bool  # weathered or crushed
    mentions_soil: bool  # if only as an admixture


@lru_cache(maxsize=1024)
def read_name(name: str) -> Naming:
    """The soil of a name such as 盛土(砂利・礫混り粘土), 風化花崗岩, "sandy silt" or the symbol SM."""
    name = " ".join(unicodedata.normalize("NFKC", name).split())
    text = name.casefold().translate(_KATAKANA).replace("_", " ")
    kind, doubt = _soil(text)
    if doubt == "no soil" and (symbol := _symbol(name)):
        kind, doubt = symbol, ""
    mentions_soil = any(noun != "rock" for noun in _nouns(text))
    return Naming(kind, doubt, bool(re.search(_EMBANKMENT, text)), bool(_DECAYED.search(text)), mentions_soil)


def _soil(text: str) -> tuple[SoilKind | None, Doubt]:
    parts = [kinds for part in _parts(text) if (kinds := list(_heads(part)))]
    kinds = parts[0] if parts else []
    soils = [kind for kind in kinds if kind != "rock"]
    if _MADE.search(text):  # rock that was dug and placed is rock no more
        soils = next((found for part in parts if (found := [kind for kind in part if kind != "rock"])), [])
        if not soils:
            return None, "made ground"
    elif "rock" in kinds:
        loose = _DEPOSIT.search(text) or re.search(r"岩.*(?<!粘)土(?!丹|砂?[状化])", text)
        if loose or any(kind != "rock" for part in parts for kind in part):
            return None, "rock and soil"
        return "rock", ""
    if not soils:
        return None, "no soil"
    lone = len(kinds) == 1 and _ALTERNATING.search(text) and not (_MADE.search(text) or _DEPOSIT.search(text))
    return soils[0], "several soils" if len(set(soils)) > 1 or lone else ""


def _parts(text: str) -> list[str]:
    """The name without its brackets, and then what each bracket holds, the outer ones first."""
    inside: list[str] = []
    while found := _BRACKET.findall(text):
        inside, text = [*found, *inside], _BRACKET.sub("", text)
    return [text, *inside]


def _heads(text: str) -> Iterator[SoilKind]:
    """The soil of each bed that names one, a leading one (優勢) first."""
    text = re.sub(rf"({_MIXED}|{_QUALITY})[ ・、,]+", r"\1", _TRAILER.sub("", text).strip())
    text = re.sub(rf" (?={_MIXED}|質)", "", text)
    pieces = _SEPARATOR.split(text)
    kept = [pieces[at] for at in range(0, len(pieces), 2) if not _is_admixture(pieces[at::2], pieces[at + 1 :: 2])]
    for bed in sorted(kept, key=lambda bed: not _LEADING.search(bed)):
        yield from _bed(_DEPOSIT.sub("", _MADE.sub("", bed)).strip())


def _is_admixture(beds: list[str], separators: list[str]) -> bool:
    """Whether the first of these is a bare soil in a list that ends in 混り, as 砂利 in 砂利・礫混り粘土."""
    if _MODIFIER.search(beds[0]) or "rock" in _nouns(beds[0])[-1:]:
        return False
    for separator, bed in zip(separators, beds[1:], strict=True):
        if not re.search(_LISTING, separator):
            return False
        if modifier := _MODIFIER.search(bed):
            return bool(_MIXTURE.match(modifier[0]) and _MODIFIER.split(bed)[-1].strip())
    return False


def _bed(text: str) -> list[SoilKind]:
    """The head noun; or, where alternating beds are written as one word, each of them."""
    leading, *rest = _LEADING.split(text)
    if rest and (first := _bed(leading)):
        return [*first, *_bed("".join(rest))]
    if soils := _before_aside(text):
        return soils
    head = _MODIFIER.split(text)[-1]
    nouns = [] if re.search("[状化]$", head) and "岩" not in head else _nouns(head)
    return nouns if _ALTERNATING.search(head) and "rock" not in nouns else nouns[-1:]


def _before_aside(text: str) -> list[SoilKind]:
    """The soil of a bed that ends in an admixture, as 粘土所々砂 and 粘土礫少量 do; else nothing."""
    aside = _ASIDE.search(text)
    if not aside:
        return []
    before, after = text[: aside.start()], text[aside.end() :]
    first, last = _bed(before), _nouns(_MODIFIER.split(after)[-1])[-1:]
    if "rock" in (*first, *last):
        return []
    if not _nouns(after):
        return [] if aside["places"] else _nouns(_MODIFIER.split(before)[-1])[-2:-1]
    if not last or (aside["places"] and not re.match(f"{_MIXED}|[混交雑][ジザ]ル", after)):
        return first
    if aside["places"] or _MIXTURE.search(after):
        return []
    # An amount between two soils may be that of either, as in 礫少量粘土. Gravel is the likelier admixture.
    return sorted([*first, *last], key=lambda kind: kind == "gravel")


def _nouns(text: str) -> list[SoilKind]:
    return [kind for noun in _NOUN.finditer(text) for kind in _NOUNS if noun[kind]]


def _symbol(name: str) -> SoilKind | None:
    """The soil of a name that is only a symbol of the soil classification, such as (SM). Capitals matter."""
    return next((kind for kind, symbols in _SYMBOLS.items() if re.fullmatch(symbols, name.strip("()[]{} "))), None)
