"""The checks of every sample, kept as tables: `tests/pinned/<kind>/<sample>.csv`.

The reference tables hold what the worked examples compute. These hold what it is compared with, and the verdicts.
After a deliberate change, `python -m tests.pins SAMPLE...` writes them anew; review every line of the diff.
"""

import csv
import sys
import tempfile
from pathlib import Path

import cadplug

ROOT = Path(__file__).parents[1]
PINNED = ROOT / "tests" / "pinned"
COLUMNS = ("key", "demand", "sense", "limit", "unit", "verdict", "superseded_by")
SAMPLES = sorted({path.parent.name for path in ROOT.glob("samples/*/project.toml")} - {"route"})
"""`route` only repeats the kinds of the others."""


def _number(value):
    return "" if value is None else f"{value:.6g}"


def tables(sample):
    """The rows of each kind in a sample, as it runs now. A proviso of the pass is a row too."""
    with tempfile.TemporaryDirectory() as out:
        structures = cadplug.run(ROOT / "samples" / sample, out, only="results").structures
    found = {}
    for structure in structures:
        rows = found.setdefault(structure.kind, [])
        for c in structure.checks:
            rows.append([c.key, _number(c.demand), c.sense, _number(c.limit), c.unit, c.verdict, c.superseded_by or ""])
        rows += [[proviso.key, "", "", "", "", "conditional", ""] for proviso in structure.conditional]
    return found


def stored(sample):
    """The rows of each kind in a sample, as they were pinned."""
    found = {}
    for path in PINNED.glob(f"*/{sample}.csv"):
        with path.open(encoding="utf-8", newline="") as file:
            found[path.parent.name] = list(csv.reader(file))[1:]
    return found


def pin(sample):
    for kind, rows in tables(sample).items():
        (PINNED / kind).mkdir(exist_ok=True)
        with (PINNED / kind / f"{sample}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows([COLUMNS, *rows])


if __name__ == "__main__":
    for name in sys.argv[1:] or SAMPLES:
        pin(name)
