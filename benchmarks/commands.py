"""Whole commands beside a yardstick, each in a fresh process and taken in turns."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

from shapely import Polygon

from analysis.space import Frame
from analysis.structures.cantilever_wall import Geometry
from samples.build import IfcModel

ROOT = Path(__file__).parents[1]
LIBRARIES = ("-c", "import ifcopenshell.geom, ezdxf, shapely, pydantic")
_TESSELLATE = """
import sys, ifcopenshell.geom
for _ in ifcopenshell.geom.iterate(ifcopenshell.geom.settings(), ifcopenshell.open(sys.argv[1])): pass
"""
_WALLS = """
model = "walls.ifc"
[[structure]]
kind = "cantilever-wall"
backfill = { unit_weight = 19, friction_angle = 30 }
foundation = { friction_coefficient = 0.6, allowable_bearing = 300 }
loads = { surcharge = 10, seismic_coefficient = 0.15, seismic_surcharge = 0 }
water.back_level = 1.0
"""


class Comparison(NamedTuple):
    """The medians of the ratio and of each side's wall-clock seconds, and the first side's largest process in MB."""

    ratio: float
    seconds: float
    yardstick: float
    megabytes: float


def compare(ours: Sequence[object], yardstick: Sequence[object], turns: int) -> Comparison:
    """Two sets of arguments to Python. A first turn warms the caches and is not counted."""
    runs = [(_run(ours), _run(yardstick)[0]) for _ in range(turns + 1)][1:]
    return Comparison(
        median(seconds / other for (seconds, _), other in runs),
        median(seconds for (seconds, _), _ in runs),
        median(other for _, other in runs),
        max(megabytes for (_, megabytes), _ in runs),
    )


def _run(arguments: Sequence[object]) -> tuple[float, float]:
    """Seconds, and peak MB where the system tells it."""
    with tempfile.TemporaryFile() as errors:
        start, peak = time.perf_counter(), float("nan")
        process = subprocess.Popen(
            [sys.executable, *map(str, arguments)], cwd=ROOT, stdout=subprocess.DEVNULL, stderr=errors
        )
        if sys.platform == "linux":
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode, peak = os.waitstatus_to_exitcode(status), usage.ru_maxrss / 1024
        process.wait()
        seconds = time.perf_counter() - start
        errors.seek(0)
        if (message := errors.read()) or process.returncode not in (0, 1):
            raise RuntimeError(f"{arguments} failed: {message.decode(errors='replace')}")
    return seconds, peak


def cadplug(*arguments: object) -> tuple[object, ...]:
    """The arguments of a command of ours."""
    return "-m", "cadplug", *arguments


def tessellation(folder: Path) -> tuple[object, ...]:
    """ifcopenshell opening and meshing the model of `walls`."""
    return "-c", _TESSELLATE, folder / "walls.ifc"


def walls(folder: Path, count: int) -> tuple[object, ...]:
    """Write a project of L and inverted-T walls that all differ, each with six load cases; return its command."""
    folder.mkdir()
    model = IfcModel("walls")
    for number in range(count):
        height = 2.0 + 4.0 * number / count
        sizes = {"height": round(height, 3), "base_width": round(height * (0.9 + 0.03 * (number % 7)), 1)}
        sizes |= {"stem_thickness": round(0.1 * height + 0.15, 1), "base_thickness": round(0.1 * height + 0.25, 1)}
        outline = Polygon(Geometry.merge({}, sizes | {"toe_length": 0.4 * (number % 2)}).corners)
        model.add(f"W{number}", model.extrusion(outline, 10), frame=Frame((0, 10.5 * number, 0)))
    model.save(folder / "walls.ifc")
    (folder / "project.toml").write_text(_WALLS, encoding="utf-8")
    return cadplug("run", folder, "-o", folder / "out", "--only", "results")
