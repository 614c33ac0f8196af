"""Reading and recognising large models, by CPU time and peak memory. Each measurement has a fresh process."""

import multiprocessing
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple, TypeVar

import psutil
from shapely import Polygon

from analysis.space import Frame
from samples.build import DxfModel, IfcModel

T = TypeVar("T")
_PER_DETAIL = 200


class Cost(NamedTuple):
    """CPU seconds and bytes of memory, or the ratios of two costs."""

    time: float
    memory: float


def drawing_scaling(small: int = 20_000, large: int = 200_000) -> Cost:
    """How many times the time and memory of a small drawing a large one takes. Imports are not counted."""
    with tempfile.TemporaryDirectory() as folder:
        paths = [_apart(_drawing, Path(folder, f"{count}.dxf"), count) for count in (small, large)]
        few = [_apart(_surveyed, paths[0], small // _PER_DETAIL)]
        many = _apart(_surveyed, paths[1], large // _PER_DETAIL)
        few += [_apart(_surveyed, paths[0], small // _PER_DETAIL) for _ in range(2)]
    return Cost(many.time / sorted(few)[1].time, many.memory / sorted(few)[1].memory)


def walls_beside_tessellation(count: int = 1000, *, faceted: bool = False) -> float:
    """The time to read and recognise different walls in one IFC, over the time that ifcopenshell takes to mesh them.

    The walls are extrusions, or `faceted` breps.
    """
    with tempfile.TemporaryDirectory() as folder:
        path = _walls(Path(folder, "walls.ifc"), count, faceted=faceted)
        return _apart(_surveyed, path, count).time / _apart(_tessellated, path)


def _apart(work: Callable[..., T], *arguments: object) -> T:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(work, *arguments).result()


def _section(number: int) -> Polygon:
    height, width = 2.5 + 0.05 * (number % 40), 2.4 + 0.05 * (number // 40 % 40)
    return Polygon([(0, 0), (width, 0), (width, 0.5), (0.4, 0.5), (0.4, height), (0, height)])


def _walls(path: Path, count: int, *, faceted: bool) -> Path:
    model = IfcModel("walls")
    for number in range(count):
        solid = _brep(model, _section(number), 10) if faceted else model.extrusion(_section(number), 10)
        model.add(f"W{number}", solid, frame=Frame((0, 10 * number, 0)))
    return model.save(path)


def _brep(model: IfcModel, section: Polygon, length: float) -> object:
    corners = section.exterior.coords[:-1]
    near, far = (list(range(start, start + len(corners))) for start in (0, len(corners)))
    sides = [[b, a, far[a], far[b]] for a, b in pairwise([*near, 0])]
    return model.brep([(x, y, z) for y in (0, length) for x, z in corners], [near, far[::-1], *sides])


def _drawing(path: Path, entities: int) -> Path:
    """Details of 200 entities: a wall in loose lines, its bars, an elevation's mesh, ticks and texts."""
    drawing = DxfModel()
    for number in range(entities // _PER_DETAIL):
        x, y = 20.0 * (number % 32), 10.0 * (number // 32)
        for (a, b), (c, d) in pairwise(_section(number).exterior.coords):
            drawing.line((x + a, y + b), (x + c, y + d))
        for step in range(20):
            drawing.circle((x + 0.1 + 0.11 * step, y + 0.1), 0.008, "BARS")
            drawing.text(f"W{step} D13", (x + 14, y + 0.25 * step))
            drawing.line((x + 5, y + 0.25 * step), (x + 13, y + 0.25 * step), "BARS")
        for step in range(34):
            drawing.line((x + 5 + 0.24 * step, y), (x + 5 + 0.24 * step, y + 4.8), "BARS")
        for step in range(100):
            drawing.line((x + 0.15 * step, y - 1), (x + 0.15 * step + 0.2, y - 1.2), "GROUND")
    return drawing.save(path)


def _surveyed(path: Path, walls: int) -> Cost:
    from cadplug.recognise.reading import read_model
    from cadplug.recognise.survey import survey

    survey(read_model(Path(__file__).parents[1] / f"samples/l-wall/model{path.suffix}"))
    memory, start = psutil.Process().memory_info().rss, time.process_time()
    found = len(survey(read_model(path)).structures)
    if found != walls:
        raise ArithmeticError(f"{found} structures were found, not {walls}")
    return Cost(time.process_time() - start, _peak_memory() - memory)


def _peak_memory() -> int:
    if sys.platform == "win32":
        return psutil.Process().memory_info().peak_wset
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def _tessellated(path: Path) -> float:
    import ifcopenshell.geom

    start = time.process_time()
    file = ifcopenshell.open(path)
    for _ in ifcopenshell.geom.iterate(ifcopenshell.geom.settings(), file):
        pass
    return time.process_time() - start
