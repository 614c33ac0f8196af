"""What changed between two `results.json` files."""

import json
import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from operator import attrgetter
from pathlib import Path
from typing import Any, Literal, NamedTuple

from analysis.text import Bilingual, Text
from cadplug.files.errors import error_at
from cadplug.readers.decoding import decode, read_bytes

READS = 1
"""The latest format of `results.json` that is understood here."""

_MAX_BYTES = 2_000_000_000
_NOISE = 1e-9
_OPEN = Bilingual.of(Text("未解決", "open"), "en")

SECTIONS = {
    "result": Text("結果", "result"),
    "conditional": Text("OK の条件", "conditional"),
    "geometry": Text("寸法", "geometry"),
    "bars": Text("鉄筋", "bars"),
    "quantities": Text("数量", "quantities"),
    "checks": Text("照査", "checks"),
    "values": Text("計算値", "values"),
}
STATUSES = {
    "same": Text("変更なし", "same"),
    "changed": Text("変更", "changed"),
    "added": Text("追加", "added"),
    "removed": Text("削除", "removed"),
}

Data = Mapping[str, Any]


class Change(NamedTuple):
    """One item of a structure. `before` or `after` is None where that result lacks it.

    `SECTIONS` names its `section` in both languages.
    """

    section: str
    key: str
    before: Any
    after: Any


class Difference(NamedTuple):
    """One structure, with its verdict in each result, and whether that rests on `conditional` things.

    `STATUSES` names its `status` in both languages.
    """

    id: str
    name: str
    kind: str
    status: Literal["same", "changed", "added", "removed"]
    before: str | None
    after: str | None
    changes: Sequence[Change] = ()
    conditional: tuple[bool, bool] = (False, False)


class _Structure(NamedTuple):
    id: str
    name: str
    kind: str
    verdict: str
    sections: dict[str, Data]


def differences(before: Path, after: Path) -> list[Difference]:
    """Every structure of two results files, or of the folders that hold them."""
    return [_difference(*pair) for pair in _paired(_read(before), _read(after))]


def _read(path: Path) -> list[_Structure]:
    path = path / "results.json" if path.is_dir() else path
    text = decode(read_bytes(path, _MAX_BYTES), path)
    try:
        data = json.loads(text)
        if (version := data["format"]) <= READS:
            return list(map(_structure, data["structures"]))
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise error_at(
            path,
            "照査結果のファイルではない。`cadplug run` が出力した results.json か、そのフォルダを指定すること",
            "is no results file; name a results.json of `cadplug run`, or its folder",
        ) from None
    raise error_at(
        path,
        f"形式 {version} のファイルだが、この cadplug が読めるのは形式 {READS} までである。cadplug を更新すること",
        f"has format {version}, and this cadplug reads format {READS}; update cadplug",
    )


def _structure(data: Data) -> _Structure:
    def table(name: str, key: Callable[[Data], Any], *fields: str) -> Data:
        return {str(key(row)): {field: row[field] for field in fields if field in row} for row in data.get(name, ())}

    def naming(amount: Data) -> str:
        return " ".join(value for value in amount.values() if isinstance(value, str) and value)

    sections = {
        "result": {key: data[key] for key in ("governing", "error") if data.get(key)},
        "conditional": {str(row["key"]): _OPEN for row in data.get("conditional", ())},
        "geometry": dict(data.get("geometry", {})),
        "bars": table("bars", lambda bar: bar["mark"], "count", "size", "length"),
        "quantities": {naming(row): row["amount"] for row in data.get("quantities", ())},
        "checks": table("checks", lambda row: row["key"], "verdict", "ratio", "demand", "limit", "superseded_by"),
        "values": {key: value["value"] for key, value in data.get("values", {}).items()},
    }
    return _Structure(str(data["id"]), str(data.get("name", "")), str(data["kind"]), str(data["verdict"]), sections)


def _paired(old: list[_Structure], new: list[_Structure]) -> Iterator[tuple[_Structure | None, _Structure | None]]:
    """By id; what is left, by a name that only one has; then as the only one left of its kind."""
    earlier: dict[int, _Structure] = {}
    left = dict(enumerate(old))
    keys = [attrgetter("kind", "id"), attrgetter("kind", "name")]
    alone = max(Counter(each.kind for each in old).values(), default=0) == 1
    for key in [*keys, attrgetter("kind")] if alone else keys:
        waiting = {index: each for index, each in enumerate(new) if index not in earlier}
        counts = Counter(map(key, left.values())), Counter(map(key, waiting.values()))
        numbers = {key(each): number for number, each in left.items()}
        for index, each in waiting.items():
            if counts[0][key(each)] == counts[1][key(each)] == 1:
                earlier[index] = left.pop(numbers[key(each)])
    yield from ((earlier.get(index), each) for index, each in enumerate(new))
    yield from ((each, None) for each in left.values())


def _difference(old: _Structure | None, new: _Structure | None) -> Difference:
    resting = (bool(old and old.sections["conditional"]), bool(new and new.sections["conditional"]))
    if old and new:
        changes = [
            Change(section, key, before.get(key), after.get(key))
            for (section, before), after in zip(old.sections.items(), new.sections.values(), strict=True)
            for key in {**before, **after}
            if not _same(before.get(key), after.get(key))
        ]
        changed = changes or old.verdict != new.verdict
        return Difference(*new[:3], "changed" if changed else "same", old.verdict, new.verdict, changes, resting)
    if new:
        return Difference(*new[:3], "added", None, new.verdict, (), resting)
    assert old
    return Difference(*old[:3], "removed", old.verdict, None, (), resting)


def _same(a: Any, b: Any) -> bool:
    if isinstance(a, float) and isinstance(b, float):
        return math.isclose(a, b, rel_tol=_NOISE, abs_tol=_NOISE**2)
    if isinstance(a, dict) and isinstance(b, dict):
        return a.keys() == b.keys() and all(_same(a[key], b[key]) for key in a)
    return bool(a == b)
