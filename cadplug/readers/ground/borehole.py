"""Borehole exchange XML (ボーリング交換用データ), versions 2.10, 3.00 and 4.00."""

import re
from pathlib import Path
from typing import Any, NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from analysis.errors import InputError
from analysis.soil.log import Remark
from analysis.text import Text
from cadplug.files.errors import error_at
from cadplug.readers.decoding import narrow
from cadplug.readers.ground import water
from cadplug.readers.ground.errors import UnreadableError
from cadplug.readers.ground.penetration import Entry, read_tests
from cadplug.readers.ground.quantities import blow_count, plain, tidy
from cadplug.readers.ground.site import PLUMB

MAX_ELEMENTS = 300_000
_FAR_BELOW = 20.0  # m under the end of the hole, where no water level can have been read


class _Version(NamedTuple):
    layer: str
    soil: str
    symbol: str
    penetration: float  # mm in its unit


_VERSIONS = {
    "2.10": _Version("土質岩種区分", "土質岩種区分1", "土質岩種記号1", 10),
    "3.00": _Version("岩石土区分", "岩石土名", "岩石土記号", 10),
    "4.00": _Version("工学的地質区分名現場土質名", "工学的地質区分名現場土質名", "工学的地質区分名現場土質名記号", 1),
}


def read_borehole(text: str, path: Path) -> dict[str, Any]:
    """The fields of a `Log`."""
    root = _parse(text, path)
    declared = narrow(root.get("DTD_version", "")).strip()
    if declared not in _VERSIONS:
        raise error_at(
            path,
            f"DTD_version「{declared}」には対応していない。{', '.join(_VERSIONS)} のいずれかに変換すること",
            f'DTD_version "{declared}" is not read; convert it to {", ".join(_VERSIONS)}',
        )
    version = _VERSIONS[declared]
    if max(len(root.findall(f".//{tag}")) for tag in ("ボーリング名", "コア情報")) > 1:
        raise error_at(
            path,
            "複数のボーリングを含んでいる。1 本ごとにファイルを分けること",
            "holds more than one borehole; give each a file of its own",
        )
    _require_plumb(root, path)
    elevation = _number(root, ".//孔口標高", path)
    if elevation is not None and not -99 < elevation < 4000:
        elevation = None
    strata = _strata(root, version, path)
    try:
        entries = [_entry(test, version, path) for test in root.iter("標準貫入試験")]
        tests, on_tests = read_tests(entries, "mm" if version.penetration == 1 else "cm")
    except UnreadableError as problem:
        raise InputError(problem.text).within(str(path)) from None
    depths, on_water = _water(root, elevation, strata[-1]["bottom"], path)
    return {
        "name": _text(root, ".//ボーリング名"),
        "elevation": elevation,
        "strata": strata,
        "tests": tests,
        "water_depths": depths,
        "remarks": [*on_tests, *on_water],
    }


def _require_plumb(root: Element, path: Path) -> None:
    for tag in ("掘進角度", "角度"):  # up to version 3.00, and in 4.00
        angle = _number(root, f".//ボーリング基本情報/{tag}", path)
        if angle and abs(angle) > PLUMB:
            raise error_at(
                path,
                f"斜めボーリング（{tag} {angle:g}）であり、掘進長が深度にならない。"
                "地層をプロジェクトファイルに直接指定するか、鉛直に掘ったものであれば角度を 0 に直すこと",
                f"the hole is inclined ({tag} {angle:g}), so its lengths are no depths; specify the layers, or, if it "
                "was drilled straight down, set the angle to 0",
            )


def _parse(text: str, path: Path) -> Element:
    """No external DTD is loaded, and a file that declares anything itself is refused, so nothing can expand."""
    if "<!ENTITY" in text or "<!ATTLIST" in text:
        raise error_at(
            path,
            "ボーリング交換用データにはない XML の実体宣言または属性宣言がある。取り除くこと",
            "declares XML entities or attributes, which a borehole file never does; remove them",
        )
    if text.count("<") > 2 * MAX_ELEMENTS:
        raise error_at(
            path,
            f"要素数が上限の {MAX_ELEMENTS} を超える。ボーリング 1 本分のファイルを指定すること",
            f"has more than the limit of {MAX_ELEMENTS} elements; give one borehole",
        )
    try:
        root = ElementTree.fromstring(text.lstrip())
    except ElementTree.ParseError as error:
        raise error_at(
            path,
            f"XML が途中で切れているか、書式が正しくない（{error}）。出力し直すこと",
            f"is not whole, well-formed XML ({error}); export it again",
        ) from None
    if root.tag != "ボーリング情報":
        raise error_at(
            path,
            "ボーリング交換用データではない（ルート要素が「ボーリング情報」でない）。BED*.XML を指定すること",
            "is not borehole exchange data (its root is not ボーリング情報); give a BED*.XML file",
        )
    return root


def _strata(root: Element, version: _Version, path: Path) -> list[dict[str, Any]]:
    strata = []
    for number, layer in enumerate(root.iter(version.layer), 1):
        bottom = _number(layer, f"{version.layer}_下端深度", path)
        name = _text(layer, f"{version.layer}_{version.soil}") or _text(layer, f"{version.layer}_{version.symbol}")
        if bottom is None and name:
            raise error_at(
                path,
                f"第 {number} 層（{name}）に下端深度がない。記入すること",
                f"layer {number} ({name}) has no 下端深度; fill it in",
            )
        if second := _text(layer, "土質岩種区分_土質岩種区分2"):
            name = f"{name}・{second}互層"
        if bottom is not None:
            strata.append({"bottom": bottom, "name": name})
    if not strata:
        raise error_at(
            path,
            f"地層（{version.layer}）がない。DTD_version を確かめるか、地層をプロジェクトファイルに直接指定すること",
            f"has no layer ({version.layer}); check its DTD_version, or specify the layers",
        )
    return strata


def _entry(test: Element, version: _Version, path: Path) -> Entry:
    remark, written = _text(test, "標準貫入試験_備考"), _text(test, "標準貫入試験_合計打撃回数")
    in_words = None if "/" in written else blow_count(written)
    blows = _total(test, "打撃回数", path) if in_words is None else in_words
    length = _total(test, "貫入量", path)
    depth = _number(test, "標準貫入試験_開始深度", path)
    return Entry(depth, blows, None if length is None else length * version.penetration, f"{remark} {written}")


def _total(test: Element, name: str, path: Path) -> float | None:
    """The total of a test or, where that is blank or 0, the sum of its three intervals."""
    if total := _number(test, f"標準貫入試験_合計{name}", path):
        return total
    tags = (part.tag for part in test if re.fullmatch(f"標準貫入試験_[0-9]+_[0-9]+{name}", part.tag))
    parts = [float(text) for tag in tags if re.fullmatch("[0-9]{1,4}", text := narrow(_text(test, tag)))]
    return sum(parts) if parts else total


def _water(root: Element, elevation: float | None, end: float, path: Path) -> tuple[list[float], list[Remark]]:
    """The depth of each reading. The field is in metres below the collar, so a level above it is negative."""
    depths, remarks = [], []
    for reading in root.iter("孔内水位"):
        text = _text(reading, "孔内水位_孔内水位")
        said = _text(reading, "孔内水位_水位種別備考")
        try:
            levels = _levels(text, elevation)
        except UnreadableError as problem:
            raise problem.about(text[:40], "孔内水位").within(str(path)) from None
        shown = f"{text} {said}".strip()[:60]
        if not levels or (levels == [0] and re.search("水位(?:無|な)し", said)):
            ja, en = f"孔内水位「{shown}」は水位なしとした。", f'The water reading "{shown}" means no water.'
            remarks += [Remark(ja=ja, en=en, dropped=True)] if shown else []
        elif levels[0] > end + _FAR_BELOW and elevation is not None and 0 <= elevation - levels[0] <= end:
            depths.append(depth := round(elevation - levels[0], 6))
            ja = f"孔内水位「{shown}」は孔底より深いため標高とみなし、深度 {depth:g} m とした。"
            en = f'The water reading "{shown}" is far below the hole, and is taken as an elevation: {depth:g} m deep.'
            remarks.append(Remark(ja=ja, en=en, warning=True))
        elif all(-water.HIGHEST <= level <= water.DEEPEST for level in levels):
            depths += levels
        else:
            ja = f"孔内水位「{shown}」は深度として読めないため使用しない。"
            en = f'The water reading "{shown}" is no possible depth, and is not used.'
            remarks.append(Remark(ja=ja, en=en, dropped=True, warning=True))
    return depths, [*dict.fromkeys(remarks), *water.below_the_log(depths, end)]


def _levels(text: str, elevation: float | None) -> list[float]:
    if bare := re.fullmatch(r"(?:0+(?=-))?([+-]?(?:[0-9]{1,9}(?:\.[0-9]*)?|\.[0-9]+))", plain(text)):
        return [] if water.is_placeholder(float(bare[1])) else [float(bare[1])]
    levels = water.read_levels(plain(text))
    if levels is None:
        raise UnreadableError(Text("数値ではない。修正すること", "is no number; mend it"))
    return water.depths_of(levels, None if elevation is None else water.Level(elevation, "el"))


def _text(parent: Element, tag: str) -> str:
    return tidy(parent.findtext(tag) or "")


def _number(parent: Element, tag: str, path: Path) -> float | None:
    text = narrow(_text(parent, tag))
    if text in ("", "-"):
        return None
    if not re.fullmatch(r"[+-]?(?:[0-9]{1,9}(?:\.[0-9]*)?|\.[0-9]+)", text):
        name = tag.rpartition("/")[2]
        raise error_at(
            path,
            f"{name}「{text[:40]}」は数値ではない。修正すること",
            f'{name} is "{text[:40]}", which is no number; mend it',
        )
    return float(text)
