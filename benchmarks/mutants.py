"""Do the tests hold every limit? `python -m benchmarks.mutants [COUNT [SEED [WORD]]]` tries a random sample.

Each limit, factor, threshold, table entry or default that is drawn is changed by a tenth, up or down, in a copy of the
checkout. It is caught if a test of the engineering then fails. WORD keeps to the files whose path holds it.
"""

import ast
import random
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from importlib.util import cache_from_source
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[1]
_FOLDERS = ("analysis", "cadplug", "drawings", "samples", "tests")
_NO_RULES = re.compile(r"record/|mechanics/|(search|figures|parts|space|plane|text|marks|tables|log|names|layout)\.py")
"""Files that print, store, parse, solve, search or draw, and the catalogue of steel sections."""
_NUMERICAL = re.compile(
    r"TOLERANCE|SAME|NOISE|TOUCH|STEP|POINTS|SAMPLES|ELEMENT|ITERATIONS|ROUNDS|DIGITS|TRIAL|MESH|_TIE$"
)
_SMALLEST = 0.0051
_LONGEST = 600


class Site(NamedTuple):
    """A number in the source. Columns count bytes."""

    path: Path
    line: int
    start: int
    end: int
    value: float


def _rules(tree: ast.Module) -> Iterator[ast.AST]:
    """The expressions that state a rule: constants, defaults of inputs, limits of checks, thresholds and factors."""
    for node in tree.body:
        if isinstance(node, ast.Assign | ast.AnnAssign) and node.value:
            name = ast.unparse(node.targets[0] if isinstance(node, ast.Assign) else node.target)
            if name.isupper() and not _NUMERICAL.search(name):
                yield node.value
    for each in ast.walk(tree):
        if isinstance(each, ast.Call) and ast.unparse(each.func) == "field":
            yield from (keyword.value for keyword in each.keywords if keyword.arg == "default")
        elif isinstance(each, ast.Call) and ast.unparse(each.func).endswith("record.check") and len(each.args) > 3:
            yield each.args[3]
        elif isinstance(each, ast.Compare) and "len(" not in ast.unparse(each):
            sides = (each.left, *each.comparators)
            yield from (side for side in sides if isinstance(side, ast.Constant) and side.value not in (1, 2))
        elif isinstance(each, ast.BinOp) and isinstance(each.op, ast.Mult | ast.Div):
            yield from (side for side in (each.left, each.right) if _is_factor(side))


def _is_factor(node: ast.AST) -> bool:
    """A fraction such as 1.2, as no conversion of units and no half is."""
    return (
        isinstance(node, ast.Constant) and isinstance(node.value, float) and bool(node.value % 1) and node.value != 0.5
    )


def sites(word: str = "") -> list[Site]:
    """Every number that states a rule."""
    found = set()
    for path in (path.relative_to(ROOT) for path in ROOT.glob("analysis/**/*.py")):
        if word in path.as_posix() and not _NO_RULES.search(path.as_posix()):
            for rule in _rules(ast.parse((ROOT / path).read_bytes())):
                indices = {id(node.slice) for node in ast.walk(rule) if isinstance(node, ast.Subscript)}
                for node in ast.walk(rule):
                    if isinstance(node, ast.Constant) and isinstance(value := node.value, int | float):
                        number = not isinstance(value, bool) and id(node) not in indices and value > _SMALLEST
                        if number and node.end_col_offset:
                            found.add(Site(path, node.lineno, node.col_offset, node.end_col_offset, value))
    return sorted(found)


def changed(value: float, sign: int) -> float:
    """By a tenth; a whole number stays whole."""
    return value + sign * max(1, round(value / 10)) if isinstance(value, int) else round(value * (1 + sign / 10), 9)


def is_caught(site: Site, value: float, copy: Path) -> bool:
    """The package's own tests run first, since they nearly always settle it."""
    file = copy / site.path
    source = file.read_bytes()
    lines = source.split(b"\n")
    line = lines[site.line - 1]
    lines[site.line - 1] = line[: site.start] + repr(value).encode() + line[site.end :]
    _rewrite(file, b"\n".join(lines))
    own = next(folder for folder in Path("tests", site.path).parents if (copy / folder).is_dir())
    limits = sorted(path.relative_to(copy) for path in (copy / own).glob("test_*limits*.py"))
    try:
        return any(_fail(tests, copy) for tests in (limits, [own], ["tests/test_pinned.py", "tests/analysis"]) if tests)
    finally:
        _rewrite(file, source)


def _rewrite(file: Path, source: bytes) -> None:
    """Its bytecode goes too, since a change of one digit within a second would not outdate that."""
    file.write_bytes(source)
    Path(cache_from_source(str(file))).unlink(missing_ok=True)


def _fail(tests: list[Path] | list[str], copy: Path) -> bool:
    command = [sys.executable, "-m", "pytest", "-x", "-q", "-p", "no:cacheprovider", *map(str, tests)]
    try:
        return subprocess.run(command, cwd=copy, capture_output=True, timeout=_LONGEST).returncode not in (0, 5)
    except subprocess.TimeoutExpired:
        return False


def main(count: str = "50", seed: str = "0", word: str = "") -> None:
    """Print each trial, and the tally."""
    rng, every, caught = random.Random(int(seed)), sites(word), 0
    sample = rng.sample(every, min(int(count), len(every)))
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder)
        for name in _FOLDERS:
            shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
        shutil.copy(ROOT / "pyproject.toml", copy)
        if _fail(["tests/test_pinned.py", "tests/analysis"], copy):
            sys.exit("The tests fail as it is, so a failure would prove nothing.")
        for site in sample:
            value = changed(site.value, rng.choice((-1, 1)))
            caught += (seen := is_caught(site, value, copy))
            print(f"{'caught' if seen else 'MISSED'}  {site.path}:{site.line}  {site.value} -> {value}", flush=True)
    print(f"{caught} of {len(sample)} caught, out of {len(every)} numbers")


if __name__ == "__main__":
    main(*sys.argv[1:])
