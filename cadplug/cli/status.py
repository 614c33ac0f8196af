"""`status`."""

import json
from argparse import Namespace
from collections import Counter

from analysis.text import Text, join
from cadplug.cli.terminal import COMMA, Terminal, ratio_words
from cadplug.recall.status import State, Status, statuses

FORMAT = 1
_LISTED = 100
_STATES: dict[State, Text] = {
    "ok": Text("OK", "ok"),
    "failing": Text("NG", "failing"),
    "changed": Text("変更あり", "changed"),
    "unchecked": Text("未照査", "unchecked"),
}
_CONDITIONAL = Text("条件付きOK", "OK (条件付きOK, conditional)")
_NONE = Text(
    "認識できる構造物がない。理由は `cadplug inspect` で表示できる", "none is recognised; `cadplug inspect` says why"
)


def status(options: Namespace, terminal: Terminal) -> int:
    """List the state of each structure of an IFC model."""
    structures = statuses(options.model, options.unit)
    count = Counter(structure.status for structure in structures)
    code = int(not structures or count["ok"] < len(structures))
    if options.json:
        print(json.dumps({"format": FORMAT, "structures": [each._asdict() for each in structures]}, indent=1))
        return code
    for each in structures:
        if len(structures) <= _LISTED or each.status != "ok" or each.conditional:
            _say(terminal, each)
    passes = [each for each in structures if each.status == "ok"]
    tally = [
        Text(f"{ja} {count[state]}", f"{count[state]} {en}") for state, (ja, en) in _STATES.items() if count[state]
    ]
    if resting := sum(bool(each.conditional) for each in passes):
        tally[0] = join(tally[0], Text(f"（うち条件付き {resting}）", f" ({resting} conditional)"), separator="")
    total = Text(f"全 {len(structures)} 基:", f"{len(structures)} structure(s):")
    terminal.say(total, join(*tally, separator=COMMA) if tally else _NONE)
    if outdated := sum(each.outdated for each in passes):
        terminal.say(
            Text(
                f"OK のうち {outdated} 基は cadplug の計算が修正される前の照査であり、やり直す必要がある。",
                f"The check of {outdated} that passed predates corrections to cadplug, and should be run again.",
            )
        )
    if count["changed"] or outdated:
        terminal.say(Text("再照査するには:", "To check again:"), f"cadplug run {options.model} -o DIR")
    return code


def _say(terminal: Terminal, each: Status) -> None:
    ratio = ratio_words(each.ratio) if each.status in ("ok", "failing") and each.ratio is not None else ""
    provisos = [proviso["text"] for proviso in each.conditional if each.status == "ok"]
    state = terminal.padded(_CONDITIONAL if provisos else terminal.words(_STATES[each.status]).upper(), 10)
    terminal.say(state, join(join(each.name, each.kind, f"[{each.id}]"), ratio, separator=COMMA))
    for reason in (*provisos, *each.reasons):
        terminal.say(reason, indent=11)
