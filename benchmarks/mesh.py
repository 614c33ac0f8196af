"""How the six-stage elasto-plastic analysis grows with its mesh, and how its results settle, by CPU time."""

import time
from pathlib import Path
from typing import NamedTuple

import numpy as np

from analysis.record import Record
from analysis.structures.excavation import Conditions, Geometry, design
from cadplug.project import load
from cadplug.recognise.reading import read_model
from cadplug.recognise.survey import survey

SAMPLE = Path(__file__).parents[1] / "samples" / "elastoplastic-wall"
ELEMENT_LENGTHS = (0.016, 0.008, 0.004, 0.002, 0.001)
"""From where the mesh, and not the checks of the members, takes most of the time; m."""


class Mesh(NamedTuple):
    """The whole design of the sample on one mesh, without its report. `moment` is the wall's greatest, kN·m."""

    elements: int
    seconds: float
    moment: float


def meshes(element_lengths: tuple[float, ...] = ELEMENT_LENGTHS, repeats: int = 5) -> list[Mesh]:
    """The best time on each mesh, taken in turns so that a busy machine slows all alike."""
    [entry], [found] = load(SAMPLE).entries, survey(read_model(SAMPLE / "model.ifc")).structures
    geometry = Geometry.model_validate(found.geometry)
    cases = [entry.with_values({"staging.element_length": length}).conditions() for length in element_lengths]
    turns = [[_timed(geometry, Conditions.model_validate(case)) for case in cases] for _ in range(repeats)]
    return [min(runs) for runs in zip(*turns, strict=True)]


def growth(runs: list[Mesh]) -> float:
    """The exponent n of time ∝ elements^n over the three finest meshes; 1 is linear."""
    elements, seconds = np.log([run[:2] for run in runs[-3:]]).T
    return float(np.polyfit(elements, seconds, 1)[0])


def _timed(geometry: Geometry, conditions: Conditions) -> Mesh:
    start = time.process_time()
    works = design(geometry, conditions, Record())
    elements = round(works.wall_length / conditions.staging.element_length)
    return Mesh(elements, time.process_time() - start, works.record.values["wall.moment"].value)


if __name__ == "__main__":
    measured = meshes()
    for run in measured:
        each = 1e6 * run.seconds / run.elements
        print(f"{run.elements:6d} elements: {1e3 * run.seconds:5.0f} ms, {each:4.1f} us each, M = {run.moment:.3f}")
    print(f"time grows as elements^{growth(measured):.2f}")
