"""`diff`."""

import json
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from analysis.record.numbers import ratio_text
from cadplug.cli.terminal import say
from cadplug.outputs.difference import Change, differences

FORMAT = 1
_CHECKS = 10
_VERDICTS = {"ok": "OK", "ng": "NG", "not_checked": "NOT CHECKED"}


def diff(options: Namespace) -> int:
    """Show what changed between two results."""
    structures = differences(options.before, options.after)
    differing = [each for each in structures if each.status != "same"]
    if options.json:
        listed = [each._asdict() | {"changes": [change._asdict() for change in each.changes]} for each in structures]
        print(json.dumps({"format": FORMAT, "structures": listed}, indent=1))
        return int(bool(differing))
    for each in differing:
        verdicts = " -> ".join(_VERDICTS.get(word, word) for word in (each.before, each.after) if word)
        say(f"{each.status}: {each.name or each.id} ({each.kind}), {verdicts}")
        for line in map(_line, each.changes) if options.all else _in_brief(each.changes):
            say(f"  {line}")
    count = Counter(each.status for each in structures)
    say(", ".join(f"{number} {status}" for status, number in count.items()) if differing else "Nothing differs.")
    return int(bool(differing))


def _in_brief(changes: Sequence[Change]) -> Iterator[str]:
    """Every check whose verdict changed, and the most critical of the others; of the values, only their number."""
    checks = [change for change in changes if change.section == "checks"]
    turned = [change for change in checks if _field(change.before, "verdict") != _field(change.after, "verdict")]
    others = sorted((change for change in checks if change not in turned), key=_criticality, reverse=True)
    shown = [change for change in changes if change.section not in ("checks", "values")] + turned + others[:_CHECKS]
    yield from map(_line, shown)
    if len(shown) < len(changes):
        yield f"and {len(changes) - len(shown)} more checks and values; --all lists them"


def _field(item: Any, name: str) -> Any:
    return item.get(name) if isinstance(item, dict) else None


def _criticality(change: Change) -> float:
    ratio = _field(change.after, "ratio")
    return ratio if isinstance(ratio, float) else 0.0


def _line(change: Change) -> str:
    before, after = _shown(change.before), _shown(change.after)
    if before == after:
        before, after = (json.dumps(value, ensure_ascii=False) for value in (change.before, change.after))
    return f"{change.section:<12}{change.key}: {before} -> {after}"


def _shown(item: Any) -> str:
    match item:
        case None:
            return "none"
        case float():
            return f"{item:.6g}"
        case {"count": count, "size": size, "length": length}:
            return f"{count}-{size}x{length}"
        case {"verdict": str(word)} | {"key": str(word)}:
            ratio = f" {ratio_text(item['ratio'])}" if isinstance(item.get("ratio"), float) else ""
            return _VERDICTS.get(word, word) + ratio + " (superseded)" * ("superseded_by" in item)
    return str(item)
