"""Every figure of docs/benchmarks.md. Run `python -m benchmarks.run [WORD]...` on an idle machine.

With words, only the measurements whose names hold one of them are made.
"""

import compileall
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from benchmarks import mechanics, mesh, reading, word, writing
from benchmarks.commands import LIBRARIES, ROOT, Comparison, cadplug, compare, tessellation, walls

_TURNS = 5
_CORE = "report,drawings,ifc"


def _told(found: Comparison) -> str:
    return f"{found.ratio:.2f} times ({found.seconds:.2f} s beside {found.yardstick:.2f} s), {found.megabytes:.0f} MB"


def measurements(scratch: Path) -> Iterator[tuple[str, Callable[[], str]]]:
    """Each measurement's name, and the function that makes it."""

    def beside_import(*arguments: object) -> str:
        return _told(compare(cadplug(*arguments), LIBRARIES, _TURNS))

    def many_walls() -> str:
        many, few = walls(scratch / "1000", 1000), walls(scratch / "100", 100)
        meshed, grown = compare(many, tessellation(scratch / "1000"), _TURNS), compare(many, few, _TURNS)
        return f"beside their tessellation {_told(meshed)}; beside 100 walls {_told(grown)}"

    wall, out = ROOT / "samples" / "l-wall", ("-o", scratch / "out")
    yield "--help", partial(beside_import, "--help")
    yield "l-wall, every output", partial(beside_import, "run", wall, *out)
    for sample in sorted(path.parent for path in ROOT.glob("samples/*/project.toml")):
        yield f"{sample.name}, {_CORE}", partial(beside_import, "run", sample, *out, "--only", _CORE)
    yield "1,000 walls", many_walls
    search, run = cadplug("optimise", wall, *out), cadplug("run", wall, *out)
    yield "optimise l-wall, beside a full run", lambda: _told(compare(search, run, _TURNS))
    yield "36-element ring", lambda: f"{mechanics.ring_speedup():.0f} times as fast as PyNite"
    yield "48-point M-N curve", lambda: f"{mechanics.mn_curve_speedup():.0f} times as fast as structuralcodes"
    yield "Word table", lambda: f"{word.table_speedup():.0f} times as fast as through python-docx"
    yield "elasto-plastic mesh", lambda: f"time grows as elements^{mesh.growth(mesh.meshes()):.2f}"
    read = reading.walls_beside_tessellation
    yield (
        "reading 1,000 walls",
        lambda: f"extruded {read():.2f}, faceted {read(faceted=True):.2f} of their tessellation",
    )
    editing = "adding {}; removing {}"
    yield "STEP text beside ifcopenshell", lambda: editing.format(*writing.beside_ifcopenshell(scratch / "step"))
    scaling = "{:.1f} times the time, {:.1f} times the memory"
    yield "200,000 entities beside 20,000", lambda: scaling.format(*reading.drawing_scaling())


def main(words: list[str]) -> None:
    """Print a line for each measurement. Our code is compiled first, as installing it would."""
    for package in ("analysis", "cadplug", "drawings"):
        compileall.compile_dir(ROOT / package, quiet=1)
    with tempfile.TemporaryDirectory() as scratch:
        for name, measure in measurements(Path(scratch)):
            if not words or any(each in name for each in words):
                print(f"{name}: {measure()}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
