"""What the heading of a column means, in Japanese or English, and its unit."""

import re
from difflib import get_close_matches
from typing import NamedTuple

from cadplug.readers.ground.quantities import ANGLE, BLOWS, LENGTH, SPEED, STRESS, SUBGRADE, WEIGHT, Units, plain
from cadplug.readers.ground.water import is_water_heading

_DEPTH = {f"{datum}{unit}": LENGTH.get(unit, 1.0) for datum in ("gl-", "g.l.-", "gl") for unit in ("", "m", "cm", "mm")}
_LENGTH: Units = {**LENGTH, **_DEPTH}
_NONE: Units = {}

_COLUMNS: dict[str, tuple[str, Units]] = {
    "number": ("no no. # 番号 層番号 層no 層no. 層 layerno layerno. number", _NONE),
    "hole": (
        "孔番 孔番号 孔名 孔no 孔no. ボーリング ボーリング名 ボーリング番号 ボーリングno ボーリングno. "
        "ボーリング孔 柱状図 調査孔 地点 地点名 調査地点 "
        "hole holeid holeno borehole boreholeid boreholeno boring boringid boringno bh",
        _NONE,
    ),
    "collar": ("孔口標高 collarelevation", _NONE),
    "angle": ("掘進角度 削孔角度 inclination", _NONE),
    "name": ("土質名 土質名称 層名 地層名 地層 土層名 土層 name layer layername soilname description", _NONE),
    "kind": ("土質 土質区分 土質分類 土の種類 kind soil soiltype soilkind type", _NONE),
    "top": ("上端深度 上端深さ 上端 top topdepth depthfrom from", _LENGTH),
    "bottom": ("下端深度 下端深さ 下端 下限深度 深度 深さ bottom bottomdepth depth depthto to", _LENGTH),
    "thickness": ("層厚 厚さ h thickness layerthickness", _LENGTH),
    "n_value": ("n値 平均n値 設計n値 n nvalue spt sptn sptnvalue", BLOWS),
    "unit_weight": ("単位体積重量 湿潤単位体積重量 湿潤重量 単位重量 γ γ値 γt unitweight gamma", WEIGHT),
    "submerged_unit_weight": ("水中単位体積重量 水中単位重量 水中重量 γ' submergedunitweight gamma'", WEIGHT),
    "friction_angle": ("内部摩擦角 せん断抵抗角 摩擦角 φ φ値 ø φd φu frictionangle phi", ANGLE),
    "cohesion": ("粘着力 c c値 cu cd cohesion", STRESS),
    "modulus": ("変形係数 αe0 modulus deformationmodulus", STRESS),
    "subgrade_modulus": ("水平地盤反力係数 水平方向地盤反力係数 kh subgrademodulus", SUBGRADE),
    "shear_wave_velocity": ("せん断弾性波速度 せん断波速度 s波速度 vs shearwavevelocity", SPEED),
    "water": ("地下水位 孔内水位 水位 waterdepth watertable waterlevel groundwater groundwaterlevel", _LENGTH),
}
_KEYS = {word: key for key, (words, _) in _COLUMNS.items() for word in words.split()}
UNITS = {unit for _, units in _COLUMNS.values() for unit in units}
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")


class Heading(NamedTuple):
    """`factor` turns the column's numbers into our unit; it is None if the heading's `unit` is not known."""

    key: str
    unit: str
    factor: float | None


def read_heading(text: str) -> Heading | None:
    """The meaning of a heading such as "単位体積重量 γ (kN/m³)" or "unit_weight", if it has one."""
    text = plain(text[:100])
    if is_water_heading(text):  # whose datum and unit are read with each level
        return Heading("water", "", 1.0)
    unit = "".join(_BRACKETS.findall(text)[-1:]).replace(" ", "").removeprefix("単位").lstrip(":")
    words = _BRACKETS.sub(" ", text).replace("_", " ").split()
    for count in range(min(len(words), 6), 0, -1):
        if not (key := _KEYS.get(_joined(words[:count]))):
            continue
        # After the name may come the same thing's symbol, and a unit without brackets.
        rest = [word for word in (*words[count:], unit) if word and _KEYS.get(word) != key]
        if len(rest) > 1 or (rest and not unit and rest[0] not in UNITS and "/" not in rest[0]):
            return None
        units = _COLUMNS[key][1]
        return Heading(key, "".join(rest), units.get(rest[0]) if rest and units else 1.0)
    glued = re.fullmatch(r"([\u3040-\u9fff]+)([^\u3040-\u9fff].*)", text)
    return read_heading(f"{glued[1]} {glued[2]}") if glued and not glued[2].startswith(" ") else None


def is_of_one_test(text: str) -> bool:
    """Whether a heading names the strength of one kind of test, as φd does. It yields to a plain φ or c."""
    return bool(re.search(r"(?<![a-z])(?:φ[du]|cd)(?![a-z])", plain(text)))


def units_of(key: str) -> Units:
    """The units in which a column may be."""
    return _COLUMNS[key.split()[0]][1]


def is_unit(text: str) -> bool:
    """Whether a cell under a heading holds its unit or symbol."""
    text = plain(text[:100])
    known = text.replace(" ", "") in UNITS or is_water_heading(f"水位 {text}") or read_heading(text) is not None
    return known or bool(_BRACKETS.fullmatch(text)) or "/" in text


def near_heading(text: str) -> str | None:
    """The heading that an unknown one is probably a misspelling of."""
    word = _joined(_BRACKETS.sub(" ", plain(text[:100])).replace("_", " ").split())
    known = [name for name, key in _KEYS.items() if len(name) > 2 and _COLUMNS[key][1]]
    return next(iter(get_close_matches(word, known, 1, 0.86 if word.isascii() else 0.92)), None)


def _joined(words: list[str]) -> str:
    return "".join(words).replace("-", "")
