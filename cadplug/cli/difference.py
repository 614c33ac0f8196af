"""`diff`."""

import json
from argparse import Namespace
from collections import Counter
from collections.abc import Sequence
from typing import Any

from analysis.record.numbers import ratio_text
from analysis.text import Text, Words, join
from cadplug.cli.terminal import COMMA, VERDICTS, Terminal
from cadplug.outputs.difference import SECTIONS, STATUSES, Change, differences

FORMAT = 1
_CHECKS = 10


def diff(options: Namespace, terminal: Terminal) -> int:
    """Show what changed between two results."""
    structures = differences(options.before, options.after)
    differing = [each for each in structures if each.status != "same"]
    if options.json:
        listed = [each._asdict() | {"changes": [change._asdict() for change in each.changes]} for each in structures]
        print(json.dumps({"format": FORMAT, "structures": listed}, indent=1))
        return int(bool(differing))
    for each in differing:
        pairs = zip((each.before, each.after), each.conditional, strict=True)
        standings = ("conditional" if resting and word == "ok" else word for word, resting in pairs if word)
        verdicts = join(*(VERDICTS.get(word, word) for word in standings), separator=" -> ")
        terminal.say(join(STATUSES[each.status], f"{each.name or each.id} ({each.kind}),", separator=": "), verdicts)
        shown = each.changes if options.all else _in_brief(each.changes)
        for change in shown:
            terminal.say(terminal.padded(SECTIONS[change.section], 11), _line(change), indent=2)
        if rest := len(each.changes) - len(shown):
            more = Text(
                f"ほか {rest} 件の照査と値は --all で表示できる", f"and {rest} more checks and values; --all lists them"
            )
            terminal.say(more, indent=2)
    count = Counter(STATUSES[each.status] for each in structures)
    tally = join(*(Text(f"{ja} {number}", f"{number} {en}") for (ja, en), number in count.items()), separator=COMMA)
    terminal.say(tally if differing else Text("違いはない。", "Nothing differs."))
    return int(bool(differing))


def _in_brief(changes: Sequence[Change]) -> Sequence[Change]:
    """Every check whose verdict changed, and the most critical of the others, but no values."""
    checks = [change for change in changes if change.section == "checks"]
    turned = [change for change in checks if _field(change.before, "verdict") != _field(change.after, "verdict")]
    others = sorted((change for change in checks if change not in turned), key=_criticality, reverse=True)
    return [change for change in changes if change.section not in ("checks", "values")] + turned + others[:_CHECKS]


def _field(item: Any, name: str) -> Any:
    return item.get(name) if isinstance(item, dict) else None


def _criticality(change: Change) -> float:
    ratio = _field(change.after, "ratio")
    return ratio if isinstance(ratio, float) else 0.0


def _line(change: Change) -> Text:
    before, after = _shown(change.before), _shown(change.after)
    if before == after:
        before, after = (json.dumps(value, ensure_ascii=False) for value in (change.before, change.after))
    return join(f"{change.key}:", before, "->", after)


def _shown(item: Any) -> Words:
    match item:
        case None:
            return Text("なし", "none")
        case str():
            return item
        case float():
            return f"{item:.6g}"
        case {"count": count, "size": size, "length": length}:
            return f"{count}-{size}x{length}"
        case {"verdict": str(word)} | {"key": str(word)}:
            ratio = ratio_text(item["ratio"]) if isinstance(item.get("ratio"), float) else ""
            return join(
                VERDICTS.get(word, word), ratio, Text("（対策済み）", "(superseded)") if "superseded_by" in item else ""
            )
    return str(item)
