"""`status`."""

import json
from argparse import Namespace
from collections import Counter
from typing import get_args

from analysis.record.numbers import ratio_text
from cadplug.cli.terminal import say
from cadplug.recall.status import State, Status, statuses

FORMAT = 1
_LISTED = 100


def status(options: Namespace) -> int:
    """List the state of each structure of an IFC model."""
    structures = statuses(options.model, options.unit)
    count = Counter(structure.status for structure in structures)
    code = int(not structures or count["ok"] < len(structures))
    if options.json:
        print(json.dumps({"format": FORMAT, "structures": [each._asdict() for each in structures]}, indent=1))
        return code
    for each in structures:
        if len(structures) <= _LISTED or each.status != "ok" or each.conditional:
            _say(each)
    passes = [each for each in structures if each.status == "ok"]
    tally = [f"{count[state]} {state}" for state in get_args(State) if state in count]
    if conditional := sum(bool(each.conditional) for each in passes):
        tally[0] += f" ({conditional} conditional)"
    say(f"{len(structures)} structure(s): {', '.join(tally) or 'none is recognised; `cadplug inspect` says why'}")
    if outdated := sum(each.outdated for each in passes):
        say(f"The check of {outdated} that passed predates corrections to cadplug, and should be run again.")
    if count["changed"] or outdated:
        say(f"To check again: cadplug run {options.model} -o DIR")
    return code


def _say(each: Status) -> None:
    ratio = f", ratio {ratio_text(each.ratio)}" * (each.status in ("ok", "failing") and each.ratio is not None)
    provisos = [proviso["text"] for proviso in each.conditional if each.status == "ok"]
    state = "OK (条件付きOK, conditional) " if provisos else each.status.upper()
    say(f"{state:<11}{' '.join(filter(None, (each.name, each.kind)))} [{each.id}]{ratio}")
    for reason in (*provisos, *each.reasons):
        say(f"{'':<11}{reason}")
