"""What an analysis hands on: the peaks for the checks, and the curves for the report."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from analysis.record import Record
from analysis.record.charts import Chart, Charts, Series
from analysis.space import Array
from analysis.structures.excavation.diagram import Diagram
from analysis.structures.excavation.pit import Stage
from analysis.text import Text, Words

DEPTH = Text("深さ (m)", "Depth (m)")
AXES = (
    Text("変位 (mm)", "Displacement (mm)"),
    Text("曲げモーメント (kN·m)", "Moment (kN·m)"),
    Text("せん断力 (kN)", "Shear (kN)"),
)


class Peaks(NamedTuple):
    """The greatest magnitudes in a strip of wall: mm, kN·m and kN."""

    displacement: float
    moment: float
    shear: float


def envelope(peaks: Iterable[Peaks]) -> Peaks:
    """The greatest of each."""
    return Peaks(*map(max, zip(*peaks, strict=True)))


class Curves(NamedTuple):
    """Along the wall. Displacement (mm) is towards the pit; a positive moment stretches the pit side."""

    depth: Array
    displacement: Array
    moment: Array
    shear: Array

    @property
    def peaks(self) -> Peaks:
        """The greatest magnitude of each."""
        return Peaks(*(float(np.abs(values).max()) for values in self[1:]))


def outline(label: Words, diagram: Diagram) -> Series:
    """A pressure diagram as a curve."""
    points = [point for span in diagram.spans for point in ((span.first, span.top), (span.last, span.bottom))]
    return Series(label, [p for p, _ in points], [z for _, z in points])


def show_stage(record: Record, stage: Stage, loads: Mapping[Text, Diagram], curves: Curves, *more: Series) -> None:
    """Print the four diagrams of a stage. Loads towards the pit are positive."""
    levels = _levels(stage)
    pressures = [outline(label, load) for label, load in loads.items() if load.force]
    charts = [Chart(Text("荷重 (kN/m)", "Load (kN/m)"), DEPTH, [*pressures, *more], True, levels)]
    for axis, values in zip(AXES, curves[1:], strict=True):
        charts.append(Chart(axis, DEPTH, [Series("", values.tolist(), curves.depth.tolist(), "area")], True, levels))
    caption = Text(
        f"{stage.number} 次掘削の側圧・変位・曲げモーメント・せん断力",
        f"Pressure, displacement, moment and shear in stage {stage.number}",
    )
    record.figure(caption, Charts(charts))


def show_envelope(record: Record, final: Stage, stages: Sequence[Curves]) -> None:
    """Print the least and greatest values of stages that share one mesh."""
    depth = stages[0].depth.tolist()
    charts = []
    for axis, values in zip(AXES, np.array(stages).transpose(1, 0, 2)[1:], strict=True):
        bounds = ((Text("最大", "Greatest"), values.max(axis=0)), (Text("最小", "Least"), values.min(axis=0)))
        series = [Series(label, bound.tolist(), depth, "area") for label, bound in bounds]
        charts.append(Chart(axis, DEPTH, series, True, _levels(final)))
    record.figure(Text("全掘削段階の包絡線", "Envelopes of all stages"), Charts(charts))


def integrate(depth: Array, values: Array) -> Array:
    """The running integral from the first depth."""
    return np.append(0.0, np.cumsum((values[1:] + values[:-1]) / 2 * np.diff(depth)))


def statics(load: Diagram, depth: Array) -> tuple[Array, Array]:
    """The moment and shear that the load above each depth makes there."""
    above = [load.between(-np.inf, z) for z in depth.tolist()]
    moments = [part.moment(z) for part, z in zip(above, depth, strict=True)]
    return np.array(moments), np.array([-part.force for part in above])


def _levels(stage: Stage) -> list[tuple[float, Words]]:
    supports = [(depth, Text(f"{n} 段", f"Level {n}")) for n, depth in enumerate(stage.supports, 1)]
    return [*supports, (stage.floor, Text("掘削面", "Floor"))]
