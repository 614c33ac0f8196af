"""The standard penetration tests of a borehole file, with the ways in which drillers leave a field blank."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import median
from typing import Any, NamedTuple

from analysis.soil.log import DRIVE, MAX_N, Remark
from analysis.text import Text
from cadplug.readers.ground.errors import UnreadableError
from cadplug.readers.ground.quantities import REFUSAL, SINKING, plain

_SHORTEST_DRIVE, _LONGEST_DRIVE = 100.0, 2000.0  # mm, of a test that stops before 50 blows


class Entry(NamedTuple):
    """A test as it is written, with its penetration in mm."""

    depth: float | None
    blows: float | None
    length: float | None
    remark: str


class _Case(NamedTuple):
    ja: str
    en: str
    dropped: bool = False
    warning: bool = False


_SANK = _Case("自沈であり N = 0 とした", "sank under the hammer's weight: N = 0")
_REFUSED = _Case("貫入不能であり N = 50 とした", "met refusal: N = 50")
_NOT_MADE = _Case("記録が空欄のため使用しない", "have no record and are not used", dropped=True)
_NO_BLOWS = _Case("打撃回数が空欄のため N = 0 とした", "have no blow count and are taken as N = 0", warning=True)
_NO_LENGTH = _Case(
    "打撃回数が 0 で貫入量の記録がなく、N = 0 とした", "have 0 blows and no penetration: N = 0", warning=True
)
_SHORT = _Case(
    f"50 回未満で貫入量が {_SHORTEST_DRIVE:g} mm に満たないため、換算せず打撃回数を N 値とした",
    f"stop short of both 50 blows and {_SHORTEST_DRIVE:g} mm; their blows are taken as N, as if for 300 mm",
    warning=True,
)


def read_tests(entries: Sequence[Entry], unit: str) -> tuple[list[dict[str, Any]], list[Remark]]:
    """The fields of each `Penetration`, and a remark for each way of reading other than the plain one."""
    full = [entry.length for entry in entries if entry.length and 0 < (entry.blows or 0) < MAX_N]
    if full and (max(full) < _SHORTEST_DRIVE or median(full) > _LONGEST_DRIVE) and not _all_stopped(entries):
        raise UnreadableError(
            Text(
                f"合計貫入量の単位が、この DTD_version の定める {unit} ではない。どちらかを修正すること",
                f"合計貫入量 is not in {unit}, as this DTD_version requires; mend one of the two",
            )
        )
    tests, cases = [], defaultdict(list)
    for number, entry in enumerate(entries, 1):
        test, case = _read(entry)
        if test is not None:
            if entry.depth is None or None in test.values():
                raise UnreadableError(
                    Text(
                        f"{number} 番目の標準貫入試験に深度、打撃回数または貫入量がない。記入すること",
                        f"penetration test {number} lacks its depth, blows or penetration; fill it in",
                    )
                )
            tests.append({"depth": entry.depth, **test})
        if case:
            cases[case].append("?" if entry.depth is None else f"{entry.depth:g}")
    return tests, [_remark(case, depths) for case, depths in cases.items()]


def _all_stopped(entries: Sequence[Entry]) -> bool:
    """Whether every test of fewer than 50 blows is marked as a refusal, and so says nothing about the unit."""
    return all(REFUSAL.search(plain(entry.remark)) for entry in entries if 0 < (entry.blows or 0) < MAX_N)


def _read(entry: Entry) -> tuple[dict[str, Any] | None, _Case | None]:
    _, blows, length, remark = entry
    remark = plain(remark)
    if not blows and SINKING.search(remark):
        return {"blows": 0, "penetration": length or 0}, _SANK
    stopped = REFUSAL.search(remark) and (length or 0) < _SHORTEST_DRIVE
    if stopped or ((blows or 0) >= MAX_N and not length):
        return {"blows": blows or 0, "penetration": length or 0, "refused": True}, _REFUSED
    if blows is None:
        return ({"blows": 0, "penetration": length}, _NO_BLOWS) if length else (None, _NOT_MADE)
    if not blows:
        return {"blows": 0, "penetration": length or 0}, None if length else _NO_LENGTH
    if blows < MAX_N and length is not None and length < _SHORTEST_DRIVE:
        return {"blows": blows, "penetration": DRIVE}, _SHORT
    return {"blows": blows, "penetration": length}, None


def _remark(case: _Case, depths: list[str]) -> Remark:
    listed = ", ".join(depths[:30]) + ", …" * (len(depths) > 30)
    ja, en = f"深度 {listed} m の標準貫入試験は{case.ja}。", f"The tests at {listed} m {case.en}."
    return Remark(ja=ja, en=en, dropped=case.dropped, warning=case.warning)
